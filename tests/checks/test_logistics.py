"""A need reaches a 204, or a finding says why it does not."""

import pytest

from generator.documents.contents.requests import draft_requests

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
        ("Branch I", "TBD", "A2", '"Branch I" has no assignment'),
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
