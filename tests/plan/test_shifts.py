"""A shift with a unit's name means that unit, unless the chart has a unit of that very name."""

import pytest

from generator.documents.contents import form_documents
from tests.kit import sheet, text_of

CAPTAINS = "Zone 1 Captain (Day) | Abe Instance | Field Boss \n Zone 1 Captain (Night) | Cora Mock | Field Boss"


def staffed(period, leaders, day, night, served="Zone 1"):
    """A NIMS plan in which one engine works two shifts. The channel, hospital and hazard are for `served`."""
    period.detail("200", "Profile", "NIMS").drop("205A")
    period.books["200"]["Approvers"] = sheet("Role | Name \n County Manager")
    period.books["207"]["Positions"] = sheet(
        f"""Position | Name | Reports To | Unit
        County Manager | Ada Example
        Field Boss | Bo Sample | County Manager
        {leaders}"""
    )
    period.books["215"]["Assignments"] = sheet(
        f"""Objective|Division/Group|Resource Identifier|Leader|Contact|Work Assignment|Reporting Time|Location
        1 | {day} | Engine 11 | Gus Dummy | 202-555-0111 | Foam the pile. | 0700 | Mill gate
        2 | {night} | Engine 11 | Ida Model | 202-555-0112 | Patrol and hold. | 1900 | Mill gate"""
    )
    period.books["206"]["Hospitals"] = sheet(f"Name | Serves \n North Hospital | {served}")
    period.set("205", "Channels", "B2", served)
    return period.add("215A", "Hazards", f"Incident Area | Hazards/Risks | Mitigations \n {served} | Smoke | Masks")


def lists(period):
    return {one.context["unit"]: one.context for one in form_documents(period.plan(), "204")}


def resources(context):
    return [line["resource_identifier"] for line in context["resources"]]


def is_served(context):
    return "TAC 1" in context["communications"] and "North" in context["hospital"] and "Smoke" in context["safety"]


@pytest.mark.parametrize(
    ("unit", "day", "night", "shifts"),
    [
        ("Zone 1", "Zone 1 (Day)", "Zone 1 (Night)", ("Day", "Night")),
        ("Zone 1", "Day Shift Zone 1", "Night Shift: Zone 1", ("Day Shift", "Night Shift")),
        ("Zone 1", "Zone 1 Day", "Night Zone 1", ("Day", "Night")),
        ("Zone 1", "Zone 1 0700-1900", "Zone 1 [2nd shift]", ("0700-1900", "2nd shift")),
        ("Division A", "Division A - Day", "Div A nights", ("Day", "nights")),
        ("Division A", "A (Day)", "A/Night", ("Day", "Night")),
        ("Division A", "Division A Shift 1", "Division A B Shift", ("Shift 1", "B Shift")),
        ("Pumps", "Pumps (Day)", "Pumps night", ("Day", "night")),
        ("Debris Group", "Day Debris Group", "Debris, nights", ("Day", "nights")),
        ("Day Care Group", "Day Care Group (AM)", "Day Care Group - PM", ("AM", "PM")),
    ],
)
def test_every_shift_is_on_the_units_one_204(period, unit, day, night, shifts):
    leaders = CAPTAINS.replace("Zone 1 Captain", f"{unit} Supervisor")
    found = lists(staffed(period, leaders, day, night, served=unit))
    assert list(found) == [unit]
    assert resources(found[unit]) == [f"Engine 11 ({shift})" for shift in shifts]
    assert len(found[unit]["supervisor"]["people"]) == 2
    assert is_served(found[unit])


@pytest.mark.parametrize(
    "leaders",
    [
        "Zone 1 Captain | Abe Instance | Field Boss",
        "Zone 1 Day Captain | Abe Instance | Field Boss \n Zone 1 Night Captain | Cora Mock | Field Boss",
        "Yard Hand | Abe Instance | Field Boss | Zone 1",
    ],
)
def test_the_chart_may_mark_its_shifts_otherwise_or_not_at_all(period, leaders):
    found = lists(staffed(period, leaders, "Zone 1 Day", "Zone 1 Night"))
    assert list(found) == ["Zone 1"]
    assert is_served(found["Zone 1"])


def test_the_shift_prints_with_its_task_its_need_and_its_instructions(period):
    staffed(period, CAPTAINS, "Zone 1 (Day)", "Zone 1 (Night)")
    period.add("215", "Needs", "Division/Group | Item | Required | On Hand \n Zone 1 nights | Lamps | 2 | 2")
    period.add("204", "Units", "Division/Group | Special Instructions \n Zone 1 - Night | Work in pairs.")
    (text,) = text_of(period.build(), "204")
    assert "Engine 11 (Day): Foam the pile. Engine 11 (Night): Patrol and hold." in text
    assert "(nights) Lamps" in text
    assert "(Night) Work in pairs." in text


@pytest.mark.parametrize(
    ("day", "night"), [("Day Operations Group", "Night Operations Group"), ("Care Group", "Day Care Group")]
)
def test_a_unit_may_have_such_a_word_in_its_own_name(period, day, night):
    leaders = f"{day} Supervisor | Abe Instance | Field Boss \n {night} Supervisor | Cora Mock | Field Boss"
    found = lists(staffed(period, leaders, day, night, served=day))
    assert {unit: resources(context) for unit, context in found.items()} == {day: ["Engine 11"], night: ["Engine 11"]}
    assert (is_served(found[day]), is_served(found[night])) == (True, False)


def test_an_uncharted_name_is_not_taken_for_another_units_shift(period):
    staffed(period, "Care Group Supervisor | Abe Instance | Field Boss", "Care Group", "Day Care Group", "All")
    assert "Day Care Group is not on the organization chart." in period.messages()


def test_the_shifts_of_an_uncharted_unit_are_reported_as_that_unit(period):
    staffed(period, CAPTAINS, "Zone 7 (Day)", "Zone 7 (Night)")
    assert list(lists(period)) == ["Zone 7"]
    assert "Zone 7 is not on the organization chart." in period.messages()


@pytest.mark.parametrize(
    "leaders",
    [
        "Sun Boss | Abe Instance | Field Boss | Zone 1 (Day) \n Moon Boss | Cora Mock | Field Boss | Zone 1 (Night)",
        "Zone 1 Captain (Day) | Abe Instance | Field Boss \n Zone 1 Chief (Night) | Cora Mock | Field Boss",
    ],
)
def test_separate_day_and_night_units_each_get_what_is_for_both(period, leaders):
    found = lists(staffed(period, leaders, "Zone 1 (Day)", "Zone 1 (Night)"))
    supervisors = {unit: context["supervisor"]["name"].partition(",")[0] for unit, context in found.items()}
    assert supervisors == {"Zone 1 (Day)": "Abe Instance", "Zone 1 (Night)": "Cora Mock"}
    assert all(map(is_served, found.values()))


def test_a_channel_for_one_shift_reaches_that_shifts_own_unit(period):
    leaders = "Sun Boss | Abe | Field Boss | Zone 1 (Day) \n Moon Boss | Cora | Field Boss | Zone 1 (Night)"
    found = lists(staffed(period, leaders, "Zone 1 (Day)", "Zone 1 (Night)", served="Zone 1 (Night)"))
    assert is_served(found["Zone 1 (Night)"])
    other = found["Zone 1 (Day)"]["communications"]
    assert not other or "for Zone 1 (Night)" in other


def test_a_units_shift_on_the_205a_is_that_shifts_leader(period):
    staffed(period, CAPTAINS, "Zone 1", "Zone 1")
    period.add("205A", "Contacts", "Position | Phone \n Zone 1 nights | 202-555-0154")
    assert lists(period)["Zone 1"]["supervisor"]["contact"] == "TBD\n202-555-0154"


def test_a_row_with_a_shift_still_says_which_branch_its_division_is_in(period):
    period.set("207", "Positions", "D7", None).set("215", "Assignments", "C4", "O (Night)")
    assert period.findings() == []


@pytest.mark.parametrize(
    ("units", "times", "is_reported"),
    [
        (("Zone 1", "Zone 1"), ("0700", "1900"), False),
        (("Zone 1", "Zone 1"), ("Day 0700", "Night 1900"), False),
        (("Zone 1 (Day)", "Zone 1 (Night)"), ("TBD", "TBD"), False),
        (("Zone 1", "Zone 1 (Night)"), ("TBD", "TBD"), False),
        (("Zone 1", "Zone 1"), ("0700", "0800"), True),
        (("Zone 1", "Zone 1"), ("0700", "TBD"), True),
        (("Zone 1 (Night)", "Zone 1 nights"), ("1900", "1900"), True),
    ],
)
def test_a_resource_may_have_a_leader_for_each_shift(period, units, times, is_reported):
    staffed(period, CAPTAINS, *units).set("215", "Assignments", "G2", times[0]).set(
        "215", "Assignments", "G3", times[1]
    )
    assert (("resource-ambiguous", "215 Assignments!C3") in period.findings()) is is_reported


def test_two_leaders_on_the_second_shift_are_reported(period):
    staffed(period, CAPTAINS, "Zone 1", "Zone 1")
    period.add("215", "Assignments", "2 | Zone 1 | Engine 11 | Jo Third | 202-555-0113 | Mop up. | 1900 | Mill gate")
    assert ("resource-ambiguous", "215 Assignments!C4") in period.findings()
