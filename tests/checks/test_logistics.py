"""A need reaches a 204, or a finding says why it does not."""

import pytest

from generator.documents.contents.requests import draft_requests
from tests.kit import page_texts

HEADINGS = "Division/Group | Resource Identifier | Item | Required | On Hand\n"


def with_need(period, unit, resource):
    return period.add("215", "Needs", f"{HEADINGS}{unit} | {resource} | Pumps | 2 | 2")


@pytest.mark.parametrize(
    ("unit", "resource", "cell", "words"),
    [
        ("", "Water Taem 1", "B2", 'its need of "Pumps" is on no 204. Did you mean Water Team 1?'),
        ("TBD", "Pump Crew 9", "B2", "Pump Crew 9 has no assignment"),
        ("O", "Water Team 1", "A2", 'Water Team 1 works in Division A, and not in "Division O"'),
        ("Divison A", "", "A2", "Did you mean Division A?"),
        ("Z", "TBD", "A2", '"Division Z" has no assignment'),
        ("Branch I", "TBD", "A2", '"Branch I"'),
        ("A, O", "", "A2", 'is more than one unit, so its need of "Pumps" is on no 204. Type a row for each unit'),
        ("All", "", "A2", '"All" is more than one unit'),
    ],
)
def test_a_need_that_is_on_no_204_is_reported(period, unit, resource, cell, words):
    with_need(period, unit, resource)
    assert not any(work.needs for work in period.plan().assignment_lists)
    assert period.findings() == [("need-unassigned", f"215 Needs!{cell}")]
    assert words in period.messages()


@pytest.mark.parametrize(
    ("unit", "resource"), [("", "water team 1"), ("Div A", "Water Team 1"), ("A", ""), ("A", "A hired truck")]
)
def test_a_need_that_is_on_a_204_is_not(period, unit, resource):
    assert with_need(period, unit, resource).findings() == []
    assert [need.item for need in period.plan().assignment_lists[0].needs] == ["Pumps"]


@pytest.mark.parametrize(("unit", "resource"), [("", ""), ("TBD", "TBD"), ("O", ""), ("O", "Debris Crew 2")])
def test_nor_is_a_general_need_or_one_whose_work_is_not_approved(period, unit, resource):
    with_need(period.set("215", "Assignments", "J4", "Disapproved"), unit, resource)
    assert "need-unassigned" not in dict(period.findings())


@pytest.mark.parametrize(
    ("item", "required", "on_hand"), [("Tarps\nRope", "10\n5", "2\n5"), ("Tarps and rope", "10, 5", "7")]
)
def test_the_quantities_of_several_items_are_not_added_up(period, item, required, on_hand):
    with_need(period, "A", "")
    for cell, text in {"C2": item, "D2": required, "E2": on_hand}.items():
        period.set("215", "Needs", cell, text)
    assert period.findings() == [("resource-shortfall", "215 Needs!C2")]
    assert "is several items, so no shortfall is worked out. Type a row for each." in period.messages()
    assert draft_requests(period.plan()) == []


def test_the_quantities_of_one_item_are(period):
    with_need(period, "A", "").set("215", "Needs", "D2", "10\n5")
    assert "Pumps: 10 + 5 required and 2 on hand, so 13 short." in period.messages()


def test_a_need_of_two_units_that_reaches_only_the_first_is_reported(period):
    with_need(period.set("215", "Assignments", "C3", "Shelters"), "Shelters, Div A", "")
    assert ("need-unassigned", "215 Needs!A2") in period.findings()
    assert "is only on the 204 of Shelters. Type a row for each unit" in period.messages()


@pytest.mark.parametrize("unit", ["Div A - north end", "Division A (Night)", "Div A, by the bridge"])
def test_a_part_or_a_shift_of_a_unit_is_one_unit(period, unit):
    assert with_need(period, unit, "").findings() == []


def test_a_misspelled_resource_is_reported_though_its_unit_is_given(period):
    assert with_need(period, "A", "Water Taem 1").findings() == [("need-unassigned", "215 Needs!B2")]
    assert "Did you mean Water Team 1?" in period.messages()


def test_blank_cells_under_a_named_row_are_reported_until_they_say_not_applicable(period):
    with_need(period, "A", "").add("215", "Needs", "| | Gloves | 9 | 9")
    assert period.findings() == [("need-unassigned", "215 Needs!A3")]
    assert 'If it is for "Division A", as above, type that again.' in period.messages()
    assert period.set("215", "Needs", "A3", "N/A").findings() == []


def test_a_ditto_mark_gets_one_finding(period):
    with_need(period, "A", "").add("215", "Needs", '" | | Gloves | 9 | 9')
    assert [place for _, place in period.findings()] == ["215 Needs!A3"]
    assert "only a ditto mark" in period.messages()


@pytest.mark.parametrize(
    ("row", "words"), [("Div A | | pumps | 2 | 2", "Needs!C2, and both are counted"), ("| | TOTAL | 2 | 2", "adds up")]
)
def test_a_need_that_is_counted_twice_is_reported(period, row, words):
    with_need(period, "A", "").add("215", "Needs", row)
    assert period.findings() == [("need-repeated", "215 Needs!C3")]
    assert words in period.messages()


@pytest.mark.parametrize("row", ["A (Night) | | Pumps | 2 | 2", "A | Water Team 1 | Pumps | 2 | 2"])
def test_the_same_item_for_another_shift_or_resource_is_no_repeat(period, row):
    assert with_need(period, "A", "").add("215", "Needs", row).findings() == []


def test_a_units_own_need_is_not_taken_for_that_of_the_resource_above(period):
    built = with_need(period, "A", "Water Team 1").add("215", "Needs", "A | | Diesel | 9 | 9").build()
    assert "Water Team 1: Pumps (2 required, 2 on hand) Division A: Diesel (9" in " ".join(page_texts(built.pdf))


@pytest.mark.parametrize("unit", ["N/A", '"'])
def test_the_request_for_a_need_of_no_unit_is_the_incidents(period, unit):
    [request] = draft_requests(with_need(period, unit, "N/A").set("215", "Needs", "E2", 1).plan())
    assert ("the-incident" in request.stem, request.context["delivery_location"]) == (True, "")
    assert request.context["order"][0]["description"] == "Pumps (2 required, 1 on hand)"


def test_a_request_gives_the_leader_of_each_shift_their_own_title(period):
    period.add("207", "Positions", "Pumps Foreman (Day) | Flo Instance\nPumps Foreman (Night) | Gus Specimen")
    with_need(period.set("215", "Assignments", "C3", "Pumps"), "Pumps", "").set("215", "Needs", "E2", 1)
    [request] = draft_requests(period.plan())
    assert request.context["requested_by"] == "Flo Instance, Pumps Foreman (Day); Gus Specimen, Pumps Foreman (Night)"


def test_a_need_that_cannot_be_counted_prints_as_typed_and_never_as_zero(period):
    with_need(period, "A", "").add("215", "Needs", "A | | Diapers | 10-12 | 4 \n A | | Towels | 50 | TBD")
    for cell, text in {"C2": "Tarps\nRope", "D2": "10\n5", "E2": "2\n5"}.items():
        period.set("215", "Needs", cell, text)
    built = period.detail("200", "Profile", "NIMS").build(packet=True)
    assert "print-incomplete" not in [finding.rule for finding in built.findings]
    assert "Tarps / Rope (10 / 5 required, 2 / 5 on hand)" in " ".join(page_texts(built.pdf))
    summary = " ".join(page_texts(built.pdf.parent / "working" / "packet" / "Resource-summary.pdf"))
    assert "Diapers 10-12 4 TBD Towels 50 TBD TBD" in summary
