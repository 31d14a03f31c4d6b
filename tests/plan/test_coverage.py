"""Cells that name units, and other cells whose meaning depends on the rest of the plan."""

import pytest

from generator import pipeline
from generator.documents.contents import form_documents
from tests.kit import sheet

HAZARDS = "Incident Area | Hazards/Risks\n"


def on_each_204(period, key):
    return {one.context["unit"][-1]: one.context[key] for one in form_documents(period.plan(), "204")}


@pytest.mark.parametrize(
    ("area", "expected"),
    [
        ("All except Division O", {"A": "Mud", "O": ""}),
        ("Div. Alpha", {"A": "Mud", "O": ""}),
        ("All Divs", {"A": "Mud", "O": "Mud"}),
        ("Branch 1", {"A": "Mud", "O": "Mud"}),
        ("Div O - north end", {"A": "", "O": "(Div O - north end) Mud"}),
        ("Div Q", {"A": "(Div Q) Mud", "O": "(Div Q) Mud"}),
        ("A shift", {"A": "(A shift) Mud", "O": "(A shift) Mud"}),
        ("All others", {"A": "(All others) Mud", "O": "(All others) Mud"}),
        ("TBD", {"A": "(TBD) Mud", "O": "(TBD) Mud"}),
    ],
)
def test_a_hazard_prints_where_it_applies_and_in_doubt_everywhere(period, area, expected):
    assert on_each_204(period.add("215A", "Hazards", f"{HAZARDS}{area} | Mud"), "safety") == expected


def test_hospitals_and_channels_honour_an_exception(period):
    period.set("206", "Hospitals", "B2", "All but O").set("205", "Channels", "B2", "Branch I except Div A")
    assert on_each_204(period, "hospital") == {"A": "North Hospital", "O": "South Hospital"}
    assert on_each_204(period, "communications")["A"] == ""


@pytest.mark.parametrize(
    "rest",
    [
        "All others", "All other divisions", "Others", "The rest", "Everyone else", "Remaining divisions", "Elsewhere",
        "All other areas", "Rest of Branch I", "All others not listed", "Divisions not named above",
    ],
)  # fmt: skip
def test_all_others_are_the_units_that_no_other_row_names(period, rest):
    period.set("206", "Hospitals", "B3", rest)
    assert on_each_204(period, "hospital") == {"A": "North Hospital", "O": "South Hospital"}
    assert period.findings() == []


@pytest.mark.parametrize("first", ["All", "Div A - north end", "Backup for Div A", "Div A (backup)"])
def test_a_unit_that_is_served_only_in_part_is_among_all_others(period, first):
    period.set("206", "Hospitals", "B2", first).set("206", "Hospitals", "B3", "All others")
    assert on_each_204(period, "hospital")["A"].endswith("\nSouth Hospital")


def test_all_others_on_the_205_are_those_with_no_channel_of_that_function(period):
    period.books["205"]["Channels"] = sheet(
        "Name | Function | Assignment \n CMD | Command | Branch I \n T1 | Tactical | A \n T2 | Tactical | All others"
    )
    channels = on_each_204(period, "communications")
    assert ("T2" in channels["A"], "T2" in channels["O"]) == (False, True)


@pytest.mark.parametrize("typed", ["All except 3", "all but #3", "All (except 3)", "All except 3-4", "Not 3 or 4"])
def test_an_assignment_may_serve_all_objectives_but_some(period, typed):
    period.add("202", "Objectives", "3a | Open shelters\n4 | Close roads | Achieved")
    period.set("215", "Assignments", "A2", typed).set("215", "Assignments", "A3", "3a")
    assert period.plan().approved[0].serves == ("1", "2")
    assert [rule for rule, place in period.findings() if place.startswith("215")] == []


@pytest.mark.parametrize(
    ("required", "on_hand", "short"),
    [
        ("20", "2 dozen", None), ("2 dozen", "20", None), ("5 dozen", "3", None), ("10 pallets", "40", None),
        ("20", "3 crates", None), ("20 cases", "6 each", None), ("20", "12 cots", 8), ("20 cots", "30", 0),
        ("20", "12 on site", 8), ("40 cases", "12", 28), ("10 pallets", "0", 10),
    ],
)  # fmt: skip
def test_a_number_alone_is_not_compared_with_packs_of_the_item(period, required, on_hand, short):
    period.add("215", "Needs", f"Division/Group | Item | Required | On Hand\nA | Cots | {required} | {on_hand}")
    assert period.plan().needs[0].shortfall == (short or 0)
    assert ("different units" in period.messages()) == (short is None)


def test_a_channel_may_be_for_command_or_a_section(period):
    period.add("205", "Channels", "CMD 1 | Command and Logistics\nAIR 1 | Air to ground\nOPS 2 | OSC, Branch I")
    assert period.findings() == []


def test_leaving_out_one_division_of_a_joint_unit_leaves_the_unit_in(period):
    period.set("207", "Positions", "A7", "Division N and O Supervisor")
    period.add("215A", "Hazards", f"{HAZARDS}All except Div N | Mud")
    assert on_each_204(period, "safety")["O"] == "(All except Div N) Mud"


@pytest.mark.parametrize("unit", ["Div. Alpha", "division a", "Div A - north end"])
def test_an_assignments_unit_may_be_spelled_out_or_qualified(period, unit):
    assert period.set("215", "Assignments", "C2", unit).findings() == []
    assert period.plan().approved[0].unit.name == "Division A"


def test_an_assignment_may_serve_all_objectives(period):
    period.add("202", "Objectives", "3 | Open shelters").set("215", "Assignments", "A2", "All")
    assert (period.findings(), period.plan().approved[0].serves) == ([], ("1", "2", "3"))


@pytest.mark.parametrize(
    ("form", "name", "cell", "text", "secret"),
    [
        ("205A", "Contacts", "C5", "202-555-0110 (home)", "555-0110"),
        ("215", "Assignments", "G2", "Send photos to nobody.invented@gmail.com.", "gmail"),
        ("215", "Assignments", "G2", "After hours, call her personal cell (202) 555-0177.", "555-0177"),
        ("215", "Assignments", "F2", "202-555-0111; home: 202.555.0178", "0178"),
        ("215", "Assignments", "G2", "Call Dev at home, 202-555-0171", "555-0171"),
        ("215", "Assignments", "F2", "nurse.jo at gmail dot com", "gmail"),
        ("215", "Assignments", "F2", "H: 202-555-0164 W: 202-555-0165", "0164"),
        ("202", "Details", "B2", "Report injuries to 202-555-0179, personal.", "555-0179"),
    ],
)
def test_personal_details_are_withheld_and_reported_in_any_cell(period, form, name, cell, text, secret):
    assert period.set(form, name, cell, text).findings() == [("contact-personal", f"{form} {name}!{cell}")]
    assert secret not in str(pipeline.export(period.path))


@pytest.mark.parametrize(
    "text", ["Call Oak Nursing Home 202-555-0180.", "Call 202-555-0180, Home Supply Co.", "Bring personal gear."]
)
def test_the_word_home_alone_withholds_nothing(period, text):
    assert period.set("215", "Assignments", "G2", text).findings() == []


def test_a_work_number_beside_a_personal_one_still_prints(period):
    period.set("215", "Assignments", "F2", "202-555-0111 (work), 202-555-0178 (home)")
    assert period.plan().approved[0].contact == "202-555-0111 (work), (withheld) (home)"


def test_the_plan_is_named_for_its_first_declaration_even_if_that_is_repeated(period):
    period.add("200", "Declarations", "State | Order 14\nFEMA | DR-4999-KY")
    assert period.plan().name == "FEMA-4999-DR-KY_IAP-01"


def test_different_units_are_never_subtracted(period):
    period.add("215", "Needs", "Division/Group | Item | Required | On Hand\nA | Water | 40 cases | 2 pallets")
    assert period.plan().needs[0].shortfall == 0
    assert "different units" in period.messages()


@pytest.mark.parametrize(
    ("tactics", "planning", "expected"), [("1300", "1600", []), ("1600", "1300", ["meeting-order"])]
)
def test_undated_meetings_are_in_order_in_a_period_that_spans_midnight(period, tactics, planning, expected):
    period.detail("200", "Period Start Time", "1800").detail("200", "Period End Time", "1759")
    for row in period.books["230"]["Meetings"][1:]:
        row[0] = None
    period.set("230", "Meetings", "B4", tactics).set("230", "Meetings", "B5", planning)
    assert [rule for rule, _ in period.findings()] == expected


def test_mst_in_july_is_arizonas_time(period):
    period.detail("200", "Period Start Date", "07/14/2027").detail("200", "Period End Date", "07/15/2027")
    assert str(period.detail("200", "Time Zone", "MST").plan().period.zone) == "America/Phoenix"
