"""A copy of a workbook or of a sheet is known by what it says, and is never merged with the original."""

import copy

import pytest

from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from tests.kit import sheet

A = "Assignments"
HEADING = "Branch | Division/Group | Resource Identifier | Leader | Work Assignment | Reporting Time\n"


def read(period):
    return read_workbooks(PeriodFolder(period.write()))


def duplicates(found):
    return [problem for problem in found.problems if problem.rule == "workbook-duplicate"]


def column(found, form, table, key):
    return sorted(row[key] for book in found.by_form[form] for row in book.tables[table])


def revise(period, form="215"):
    period.set(form, A, "G2", "Stand by.").set(form, A, "J3", "Disapproved")


@pytest.mark.parametrize("form", ["215", "204"])
@pytest.mark.parametrize(
    "name", ["ics_{}_v2", "ics_{} OLD", "ics_{}(Autosaved)", "ics_{}-WS4821", "{}", "Copy of ics_{}", "Book1"]
)
def test_a_stale_workbook_is_left_out_whatever_its_name(period, form, name):
    period.books[form] = period.books.pop("215")
    stale = f"{name.format(form)}.xlsx"
    period.file(stale, (period.write() / f"ics_{form}.xlsx").read_bytes())
    revise(period, form)
    found = read(period)
    (problem,) = duplicates(found)
    assert stale in problem.message and f"ics_{form}.xlsx" in problem.message and not problem.is_harmless
    assert column(found, form, "assignments", "work_assignment") == ["Open Mill Road.", "Open Route 9.", "Stand by."]
    assert found.unread == [stale]


def test_a_copy_is_known_with_every_order_changed_or_with_many_rows_added(period):
    period.books["215 b"] = copy.deepcopy(period.books["215"])
    for row in (2, 3, 4):
        period.set("215", A, f"G{row}", "Stay out.")
    assert len(duplicates(read(period))) == 1
    period.set("215", A, "G2", "Restart the pumps.")
    period.add("215", A, "\n".join(f"1 | I | A | Crew {n} | | | Fill sandbags." for n in range(30)))
    assert len(duplicates(read(period))) == 1


def test_a_stale_215_saved_as_a_204_is_left_out(period):
    period.books["204"] = copy.deepcopy(period.books["215"])
    revise(period)
    found = read(period)
    (problem,) = duplicates(found)
    assert "ics_204.xlsx" in problem.message and "ics_215.xlsx" in problem.message and not problem.is_harmless
    assert column(found, "204", "assignments", "leader") == []
    assert "Stand by." in column(found, "215", "assignments", "work_assignment")


def test_an_exact_copy_is_only_a_warning(period):
    period.books["215 again"] = period.books["215"]
    found = read(period)
    assert [problem.is_harmless for problem in duplicates(found)] == [True]
    assert len(found.by_form["215"]) == 1


@pytest.mark.parametrize(
    "rows",
    [
        "II | C | Water Team 1 | Jon Reyes | Then test the wells.",
        "II | A | Water Team 1 | Jon Reyes | Restart the pumps.",
        "I | A | Water Team 1 | Jon Reyes | Then test the wells.",
        "I | A | Water Team 1 | Ann Night | Restart the pumps. | 1900\nI | A | Debris Crew 1 | Bo Late | Rest. | 1900",
        "I | A | Water Team 2 | Jon Reyes | Restart the pumps. | 0730",
    ],
)
@pytest.mark.parametrize(("form", "name"), [("215 (1)", A), ("215", "Assignments (2)")])
def test_further_work_is_no_copy(period, rows, form, name):
    found = read(period.add(form, name, HEADING + rows))
    assert duplicates(found) == []
    assert len(column(found, "215", "assignments", "leader")) == 3 + len(rows.splitlines())


@pytest.mark.parametrize("name", ["{} (2)", "Sheet2"])
@pytest.mark.parametrize(
    ("form", "table", "cell", "key"),
    [
        ("215", A, "G2", "work_assignment"),
        ("205", "Channels", "C2", "rx_frequency"),
        ("206", "Hospitals", "B2", "serves"),
        ("205A", "Contacts", "C2", "phone"),
        ("202", "Objectives", "B2", "objective"),
        ("230", "Meetings", "B2", "time"),
    ],
)
def test_a_stale_sheet_is_left_out(period, name, form, table, cell, key):
    stale = copy.deepcopy(period.books[form][table])
    period.set(form, table, cell, "1555")
    expected = column(read(period), form, table.lower(), key)
    period.books[form] = {name.format(table): stale, **period.books[form]}
    found = read(period)
    (problem,) = duplicates(found)
    assert problem.source.sheet == name.format(table) and f"only {table} prints" in problem.message
    assert column(found, form, table.lower(), key) == expected


EARLIER_CREWS = HEADING + "I | A | Saw Crew 8 | Al Before | Cut trees.\nI | A | Saw Crew 9 | Bo Before | Cut trees."


@pytest.mark.parametrize(
    "name",
    ["OLD - do not use", "yesterday", "Old", "Branch I (old)", "Previous assignments", "Superseded", "3-19", "Mar 19"],
)
def test_a_sheet_that_is_named_as_old_is_left_out_whatever_it_says(period, name):
    found = read(period.add("215", name, EARLIER_CREWS))
    (problem,) = duplicates(found)
    assert (problem.source.sheet, problem.is_harmless) == (name, False)
    assert len(column(found, "215", "assignments", "leader")) == 3


@pytest.mark.parametrize("name", ["215 OLD", "215_branch_I_do_not_use", "215 Yesterday"])
def test_a_workbook_that_is_named_as_old_is_left_out_whatever_it_says(period, name):
    found = read(period.add(name, A, EARLIER_CREWS))
    assert [problem.source.file for problem in duplicates(found)] == [f"ics_{name}.xlsx"]
    assert len(column(found, "215", "assignments", "leader")) == 3


@pytest.mark.parametrize("name", ["Branch II", "Old Town", "Archive Recovery", "Div 1-2", "3-20", "Backup crews"])
def test_a_sheet_for_a_branch_or_a_place_is_not_old(period, name):
    found = read(period.add("215", name, EARLIER_CREWS))
    assert (duplicates(found), len(column(found, "215", "assignments", "leader"))) == ([], 5)


def test_a_log_keeps_its_earlier_days(period):
    period.books["214"] = {"Details": [["Name", "Al"]], "Yesterday": log("Al", "0700 Briefing")["Activities"]}
    assert column(read(period), "214", "activities", "notable_activities") == ["Briefing"]


@pytest.mark.parametrize(("users", "is_copy"), [(("Div A", "Div O"), True), (("Div C", "Div D"), False)])
def test_other_channels_on_the_same_numbers_are_a_copy_only_for_the_same_users(period, users, is_copy):
    heading = "Channel | Name | Assignment\n"
    period.books["205"]["Channels"] = sheet(heading + "1 | TAC 1 | Division A\n2 | TAC 2 | Division O")
    period.add("205", "Sheet2", heading + "1 | FIRE 7 | {}\n2 | FIRE 8 | {}".format(*users))
    assert len(duplicates(read(period))) == is_copy


def test_old_and_new_weather_are_never_joined(period):
    period.books["202"]["Details (2)"] = copy.deepcopy(period.books["202"]["Details"])
    found = read(period.detail("202", "Weather", "Storms."))
    assert found.by_form["202"][0].details["weather"] == "Storms."
    assert [problem.source.sheet for problem in duplicates(found)] == ["Details (2)"]


def test_a_long_text_beside_a_table_is_not_joined_to_another_sheets(period):
    period.books["202"]["Objectives"].insert(0, ["Weather", "Storms."])
    found = read(period)
    assert "\n" not in found.by_form["202"][0].details["weather"]
    assert "Weather is typed twice" in found.problems[0].message


@pytest.mark.parametrize(
    ("form", "first", "second"),
    [
        ("202", "Weather | Dry.\nPrepared By | Pat", "Safety Message | Rest.\nPrepared By | Pat"),
        ("205A", "Position | Name | Phone\nDriver | Al | 911", "Position | Name | Phone\nDriver | Bo | 911"),
        ("215A", "Incident Area | Hazards/Risks\nAll | Heat", "Incident Area | Hazards/Risks\nAll | Snakes"),
        ("230", "Date | Time | Meeting\n3/20/27 | 0600 | Brief", "Date | Time | Meeting\n3/21/27 | 0600 | Brief"),
    ],
)
def test_a_sheet_that_continues_another_is_no_copy(period, form, first, second):
    period.books[form] = {"Page 1": sheet(first), "Page 2": sheet(second)}
    assert read(period).problems == []


def log(name, *activities):
    rows = [["Date/Time", "Notable Activities"], *(activity.split(" ", 1) for activity in activities)]
    return {"Details": [["Name", name], ["ICS Position", "Driver"]], "Activities": rows}


def message(subject, text, *more):
    return {"Details": [["To", "Al"], ["From", "Bo"], ["Subject", subject], ["Message", text], *more]}


@pytest.mark.parametrize(
    ("form", "first", "second", "is_copy"),
    [
        ("214", log("Al", "0700 Briefing"), log("Bo", "0700 Briefing"), False),
        ("214", log("Al", "0700 Briefing"), log("Al", "1300 Drove to the depot"), False),
        ("214", log("Al", "0700 Briefing", "0800 Fuel"), log("Al", "0700 Briefing", "0900 Depot"), True),
        ("213", message("Fuel", "Send 40 gallons."), message("Water", "Send 40 gallons."), False),
        ("213", message("Fuel", "Send 40 gallons."), message("Fuel", "The pump at the depot is mended."), False),
        ("213", message("Fuel", "Send 40 gallons."), message("Fuel", "Send 60 gallons.", ["Reply", "Sent."]), True),
    ],
)
def test_a_document_is_a_copy_only_of_itself(period, form, first, second, is_copy):
    period.books |= {form: first, f"{form} (1)": second}
    found = read(period)
    assert (len(duplicates(found)), len(found.by_form[form])) == ((1, 1) if is_copy else (0, 2))
