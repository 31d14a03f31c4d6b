"""One spreadsheet with a tab for each form reads like the separate workbooks."""

import json

import openpyxl
import pytest

from generator import pipeline
from generator.errors import IapError
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.fingerprints.sources import unreadable_workbooks
from generator.plan.loading import load_plan
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from tests.kit import Period, iap, sheet
from tests.workbook.shared_kit import exported, found, save, tabs_of

LOG = "Name | {}\n\nDate/Time | Notable Activities\n0800 | {}"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "shared" / "period-01"


@pytest.fixture
def tabs(period):
    return tabs_of(period)


@pytest.mark.parametrize("name", ["Flood IAP", "Highway 211 Fire", "ICS 202-230", "ics_200 and the rest", "Map room"])
def test_the_tabs_export_like_separate_workbooks_whatever_the_file_is_called(period, folder, tabs, name):
    save(folder, tabs, f"{name}.xlsx")
    assert (exported(folder), found(folder)) == (exported(period.write()), [])


def test_tabs_as_a_team_names_them_with_details_and_tables_together(period, folder):
    books = period.books

    def together(form, *names):
        return [row for name in names or books[form] for row in (*books[form][name], [])]

    tabs = {
        "Cover": together("200"),
        "ICS 202": together("202", "Objectives", "Details"),
        "ICS-205": together("205"),
        "205a": together("205A"),
        "Medical Plan": books["206"]["Details"],
        "Hospitals": books["206"]["Hospitals"],
        "Org Chart": together("207"),
        "215 Assignments II": together("215"),
        "Sheet3": [["ICS 230 Daily Meeting Schedule"], *together("230")],
        "Sheet4": [],
    }
    save(folder, tabs)
    assert (exported(folder), found(folder)) == (exported(period.write()), [])


def test_a_label_beneath_a_table_may_have_its_value_beneath_it(folder, tabs):
    tabs["205 Channels"] += [[], ["Special Instructions:"], ["Use plain language."]]
    assert exported(save(folder, tabs))["forms"]["205"][0]["details"]["special_instructions"] == "Use plain language."
    assert found(folder) == []


def test_each_label_is_a_215_of_its_own_with_its_own_statuses_and_preparer(folder, tabs):
    heading, *rows = tabs.pop("215 Assignments")
    del tabs["215 Details"]
    tabs["215 Assignments Branch I"] = [heading, *rows[:2]]
    tabs["215 Details I"] = "Prepared By | Ann Example"
    tabs["215 Assignments Individual Assi"] = [heading[:-1], rows[2][:-1]]
    tabs["215 Needs Individual Assistance"] = "Division/Group | Item | Required \n O | Saws | 2"
    plan = load_plan(save(folder, tabs))
    assert [(str(one.prepared_by), len(one.tables["needs"])) for one in plan.filled("215")] == [
        ("Ann Example", 0),
        ("", 1),
    ]
    assert [(len(one.lines), len(one.worksheets)) for one in plan.assignment_lists] == [(2, 1), (1, 1)]


def test_one_details_tab_serves_every_215(folder, tabs):
    heading, *rows = tabs.pop("215 Assignments")
    tabs |= {"215 North": [heading, *rows[:2]], "215 South": [heading, rows[2]]}
    assert [one.prepared_by for one in load_plan(save(folder, tabs)).filled("215")] == ["Pat Example"] * 2


@pytest.mark.parametrize("names", [("214 Ann", "214 Bob"), ("Sheet8", "Sheet9"), ("214", "214 (2)")])
def test_two_peoples_logs_stay_apart(folder, tabs, names):
    for name, person in zip(names, ("Ann Example", "Bob Sample"), strict=True):
        tabs[name] = "ICS 214 Activity Log\n" + LOG.format(person, f"{person} arrived.")
    logs = exported(save(folder, tabs))["forms"]["214"]
    assert [(log["details"]["name"], len(log["activities"])) for log in logs] == [("Ann Example", 1), ("Bob Sample", 1)]


@pytest.mark.parametrize("name", ["Lunch", "Room 204", "Notes on ICS 205", "Objectives met", "Maps to order"])
def test_a_tab_that_is_no_form_is_reported(period, folder, tabs, name):
    save(folder, tabs | {name: "See ICS 206 first \n Sandwiches | 40"})
    assert (found(folder), exported(folder)) == ([("workbook-unrecognized", f"{name}!A1")], exported(period.write()))


def test_a_forms_tab_without_its_headings_is_an_error_there(folder, tabs):
    del tabs["206 Hospitals"][0]
    assert ("column-missing", "206 Hospitals!A1") in found(save(folder, tabs))


@pytest.mark.parametrize("name", ["215 Assignments (2)", "215 OLD", "215 Assignments 3-12"])
def test_a_copied_or_old_tab_does_not_print(period, folder, tabs, name):
    copy = [list(row) for row in tabs["215 Assignments"]]
    copy[1][6] = "Yesterday's work."
    save(folder, {name: copy} | tabs)
    assert [(rule, place.partition("!")[0]) for rule, place in found(folder)] == [("workbook-duplicate", name)]
    assert exported(folder) == exported(period.write())


def test_tabs_stand_beside_separate_workbooks_and_a_copy_is_known(period, folder, tabs):
    save(folder, period.books["205"], "ics_205.xlsx")
    save(folder, tabs)
    (finding,) = pipeline.check(folder)
    assert finding.message.startswith("Flood IAP.xlsx (tab 205 Details) says the same as ics_205.xlsx")
    save(folder, tabs | {"205 Channels": tabs["205 Channels"][:1]})
    assert (exported(folder), found(folder)) == (exported(period.write()), [])


@pytest.mark.parametrize("file", ["ics_215.xlsx", "Operations.xlsx"])
@pytest.mark.parametrize("name", ["For the 204", "204", "ICS 205 notes"])
def test_a_forms_own_workbook_may_mention_another_form(period, folder, tabs, file, name):
    own = {name: [["ICS 215"], *tabs.pop("215 Assignments")], "Details": tabs.pop("215 Details")}
    save(folder, own | {"207 changes": "Ask about Division O"}, file)
    save(folder, tabs)
    assert (exported(folder), found(folder)) == (exported(period.write()), [("column-unknown", "207 changes!A1")])


def test_a_forms_own_workbook_may_keep_another_form_to_look_things_up_in(period):
    period.books["215"]["205"] = period.books["205"]["Channels"]
    assert period.findings() == [("column-unknown", "215 205!A1")]


def test_findings_name_the_tab_and_can_be_waived_by_it(folder, tabs):
    tabs["215 Assignments"][1][6] = None
    output = folder.parent / "output"
    pipeline.build(save(folder, tabs), output, engine="builtin")
    links = openpyxl.load_workbook(next(output.rglob("findings.xlsx"))).active
    link = next(cell.hyperlink for row in links for cell in row if cell.hyperlink)
    assert (link.location, link.target.rpartition("/")[2]) == ("'215 Assignments'!G2", "Flood%20IAP.xlsx")
    for scope in ("Flood IAP.xlsx, 215 Assignments!G2", "215 Assignments", "215"):
        tabs["200 Waivers"] = (
            f"Rule | Applies To | Reason | Approved By \n value-missing | {scope} | Oral | Fay Example"
        )
        assert [one.waived for one in pipeline.check(save(folder, tabs))] == [True]


def test_status_tells_the_forms_of_one_file_apart(folder, tabs):
    tabs["215 Assignments"][1][6] = None
    lines = json.loads(iap("status", save(folder, tabs), "--json").output)["forms"]
    assert [(line["form"], line["tabs"]) for line in lines if line["state"] == "has errors"] == [
        ("215", ["215 Details", "215 Assignments"])
    ]
    assert "Flood IAP.xlsx (tab 206 Details)" in iap("status", folder).output


def test_an_open_workbook_is_reported_once(folder, tabs):
    (save(folder, tabs) / "~$Flood IAP.xlsx").touch()
    assert found(folder) == [("workbook-open", "Flood IAP.xlsx")]


@pytest.mark.parametrize("name", ["Flood IAP.xlsx", "Highway 211 Fire.xlsx"])
def test_earlier_periods_are_read_from_their_tabs(folder, tabs, name):
    save(folder, tabs, name)
    later = tabs_of(Period(folder.parent, 2))
    later["205 Channels"][1][0] = "TAC 9"
    (earlier,) = load_plan(save(folder.with_name("period-02"), later, name)).history
    assert (earlier.plan_number, len(earlier.objectives)) == (1, 2)
    assert "TAC 9" in iap("diff", folder.parent).output


def test_an_earlier_period_is_read_without_the_tabs_of_other_forms(folder, tabs):
    tabs["Sheet3"] = [["Incident Objectives"], *tabs.pop("202 Objectives")]
    workbooks = read_workbooks(PeriodFolder(save(folder, tabs)), only=["202"])
    forms = workbooks.shared["Flood IAP.xlsx"].forms
    assert {one.form.number for one in forms if any(tab.rows for tab in one.sheets)} == {"200", "202"}
    assert len(workbooks.by_form["202"][0].tables["objectives"]) == 2


def test_a_shared_workbook_that_will_not_open_is_named_as_the_cause(folder, tabs):
    (save(folder, tabs) / "Flood IAP.xlsx").write_bytes(b"")
    with pytest.raises(IapError, match=r"Flood IAP\.xlsx could not be read\. The file is empty"):
        load_plan(folder)
    later = save(folder.with_name("period-02"), tabs_of(Period(folder.parent, 2)))
    assert not load_plan(later).history[0].is_readable


def test_a_shared_workbook_that_will_not_open_is_not_taken_for_a_changed_plan(period):
    assert unreadable_workbooks(period.file("Operations.xlsx", b"").plan()) == ["Operations.xlsx"]


def test_only_the_plans_own_tabs_are_in_its_fingerprint(folder, tabs):
    before = take_fingerprint(load_plan(save(folder, tabs)))
    tabs |= {"214 Ann": LOG.format("Ann Example", "Arrived."), "Lunch": "Sandwiches | 40"}
    assert take_fingerprint(load_plan(save(folder, tabs))) == before
    tabs["205 Channels"] += sheet("TAC 2 | Branch I")
    after = take_fingerprint(load_plan(save(folder, tabs)))
    assert after.cells != before.cells and after.values != before.values


@pytest.mark.parametrize("name", ["ICS 203", "Org 203"])
def test_a_tab_of_positions_may_be_numbered_203(period, folder, tabs, name):
    tabs[name] = tabs.pop("207 Positions")
    assert (exported(save(folder, tabs)), found(folder)) == (exported(period.write()), [])


@pytest.mark.parametrize("heading", ["Agency | Name", "Agency | Name | Title"])
def test_a_tab_of_representatives_stays_the_203s(folder, tabs, heading):
    plan = load_plan(save(folder, tabs | {"ICS 203": f"{heading} \n Relief | Ray Mock"}))
    assert [row["name"] for row in plan.form("203").tables["representatives"]] == ["Ray Mock"]


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        ("Position | Name \n Safety Officer | Sam Mock", "start its name with 207."),
        ("Position | Name | Phone \n Safety Officer | Sam Mock | 202-555-0100", "start its name with 205A."),
        ("Shelter | Count \n High school | 40", "put the form's number in its name"),
    ],
)
def test_a_tab_of_no_form_is_told_which_form_it_resembles(folder, tabs, rows, advice):
    (finding,) = pipeline.check(save(folder, tabs | {"Ours": rows}))
    assert advice in finding.message


def test_a_cover_tab_with_a_name_of_its_own_is_pointed_out(folder, tabs):
    others = {name: rows for name, rows in tabs.items() if not name.startswith("200")}
    with pytest.raises(IapError, match=r"If a tab of Flood IAP\.xlsx gives"):
        load_plan(save(folder, others))
    with pytest.raises(IapError, match=r'Tab "Incident Info" of Flood IAP\.xlsx has a cover'):
        load_plan(save(folder, others | {"Incident Info": tabs["200 Details"]}))


def test_a_team_with_no_tab_of_approvers_is_told_what_to_add(folder, tabs):
    advice = "add one with the headings Role and Name"
    (finding,) = pipeline.check(save(folder, tabs | {"200 Approvers": "Role | Name"}))
    assert advice not in finding.message
    del tabs["200 Approvers"]
    (finding,) = pipeline.check(save(folder, tabs))
    assert advice in finding.message
