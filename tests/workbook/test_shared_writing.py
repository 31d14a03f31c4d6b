"""`new`, `add` and `next` with one workbook for the whole plan."""

import shutil

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.workbook.protection import WorkbookProtection

from generator import pipeline
from generator.forms import all_forms
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.workbook.collection import read_workbooks
from generator.workbook.entries import Entries
from generator.workbook.folder import PeriodFolder
from generator.workbook.shared_writer import NewTabs, write_shared_workbook
from generator.zips import unzip_parts, zip_parts
from tests.audits import office_faults
from tests.kit import ROOT, iap, page_texts
from tests.workbook.shared_kit import exported, found, save, tabs_of

OURS, THEIRS = "incident_action_plan.xlsx", "Flood IAP.xlsx"


@pytest.fixture
def folder(tmp_path, period):
    return save(tmp_path / "shared" / "period-01", tabs_of(period))


def read(folder):
    return read_workbooks(PeriodFolder(folder))


def edit(path, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(path)


def files(folder):
    return [path.name for path in PeriodFolder(folder).workbooks]


def test_every_form_blank_in_one_workbook_reads_as_empty_with_no_problem(tmp_path):
    forms = [NewTabs(form, Entries(), "Engine 211: [north]") for form in all_forms().values()]
    (tmp_path / OURS).write_bytes(write_shared_workbook(forms))
    workbooks = read(tmp_path)
    books = [book for books in workbooks.by_form.values() for book in books]
    assert workbooks.problems == []
    assert {book.form.number: len(book.tabs) for book in books if not book.has_content} == {
        number: len(form.sheet_names) for number, form in all_forms().items()
    }


def test_new_writes_one_workbook_whose_front_tab_leads_to_every_other(tmp_path):
    iap("new", tmp_path / "one", "--one-workbook")
    iap("new", tmp_path / "many")
    period = tmp_path / "one" / "period-01"
    front, *others = openpyxl.load_workbook(period / OURS).worksheets
    links = [cell.hyperlink.location for row in front for cell in row if cell.hyperlink]
    assert links == [f"'{sheet.title}'!A1" for sheet in others if sheet.sheet_state == "visible"]
    assert ("ICS 206 Medical Plan", "Safety Officer") in [row[:2] for row in front.values]
    assert (files(period), exported(period), office_faults(period)) == ([OURS], exported(tmp_path / "many"), [])


def test_the_whole_example_says_the_same_in_one_workbook(tmp_path):
    source = ROOT / "workbooks" / "example" / "period-02"
    shutil.copytree(source / "maps", tmp_path / "maps")
    books = [book for books in read(source).by_form.values() for book in books]
    (tmp_path / OURS).write_bytes(write_shared_workbook([NewTabs(book.form, book.as_entries()) for book in books]))
    assert (exported(tmp_path), read(tmp_path).problems) == (exported(source), [])


def test_a_note_on_the_front_tab_is_reported_and_is_no_change_to_the_plan(folder):
    iap("next", folder)
    later = folder.with_name("period-02")
    before = take_fingerprint(load_plan(later))

    def scribble(workbook):
        workbook["Start Here"]["A30"] = "Route 9 is closed"
        workbook["IAP Lists"]["A3"] = "Division Z"

    edit(later / THEIRS, scribble)
    assert [(one.rule, one.source.place) for one in read(later).problems] == [("column-unknown", "Start Here!A30")]
    assert take_fingerprint(load_plan(later)) == before
    assert "Route 9 is closed" in iap("next", later).output


def test_next_keeps_one_workbook_and_carries_what_separate_ones_would(period, folder):
    tabs = tabs_of(period) | {"Lunch": "Sandwiches | 40", "213 Fuel": "Subject | Fuel \n Message | Send more."}
    tabs["215 Branch II"] = tabs.pop("215 Assignments")
    tabs["215 notes"] = "Ask about Route 9"
    save(folder, period.books["205"], "ics_205.xlsx")
    save(folder, {name: rows for name, rows in tabs.items() if not name.startswith("205 ")})
    said = " ".join(iap("next", folder).output.split())
    iap("next", period.write())
    later = folder.with_name("period-02")
    workbook = openpyxl.load_workbook(later / THEIRS)
    assert (files(later), exported(later)) == ([THEIRS, "ics_205.xlsx"], exported(period.path.parent))
    assert [name for name in workbook.sheetnames if name.startswith(("213", "215"))] == [
        "215 Assignments Branch II",
        "215 Needs Branch II",
        "215 Details Branch II",
        "215 notes",
    ]
    assert workbook["Lunch"]["B1"].value == "40"
    assert "Left in period-01: Flood IAP.xlsx (tab 213 Fuel)" in said


def test_next_copies_a_tab_that_it_cannot_read(period, folder):
    tabs = tabs_of(period)
    tabs["215 Assignments"][0][6] = "Job"
    iap("next", save(folder, tabs))
    later = folder.with_name("period-02")
    assert openpyxl.load_workbook(later / THEIRS)["215 Assignments"]["G2"].value == "Restart the pumps."
    assert (files(later), ("column-missing", "215 Assignments!K1") in found(later)) == ([THEIRS], True)


def test_a_new_incident_keeps_the_arrangement_unless_asked_for_one_workbook(period, folder, tmp_path):
    iap("new", tmp_path / "kept", "--from", folder)
    iap("new", tmp_path / "gathered", "--from", period.write(), "--one-workbook")
    iap("new", tmp_path / "separate", "--from", period.write())
    assert [files(tmp_path / name / "period-01") for name in ("kept", "gathered")] == [[THEIRS], [OURS]]
    assert exported(tmp_path / "kept") == exported(tmp_path / "gathered") == exported(tmp_path / "separate")


def test_add_gives_a_teams_file_tabs_and_changes_none_of_theirs(folder):
    def decorate(workbook):
        tab = workbook["206 Hospitals"]
        tab["A2"].comment = Comment("Call first", "Pat Example")
        chart = BarChart()
        chart.add_data(Reference(tab, 1, 1, 1, 3))
        tab.add_chart(chart)

    edit(folder / THEIRS, decorate)
    (folder / THEIRS).chmod(0o666)
    before, findings, faults = unzip_parts((folder / THEIRS).read_bytes()), found(folder), office_faults(folder)
    fingerprint = take_fingerprint(load_plan(folder))
    assert "215 Assignments Branch II" in iap("add", "215", folder, "--label", "Branch II").output
    for _ in range(2):
        iap("add", "214", folder)
    after = unzip_parts((folder / THEIRS).read_bytes())
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
    assert (files(folder), found(folder), office_faults(folder)) == ([THEIRS], findings, faults)
    assert [book.label for book in read(folder).by_form["214"]] == ["", "2"]
    assert take_fingerprint(load_plan(folder)) == fingerprint
    assert (folder / THEIRS).stat().st_mode & 0o666 == 0o666
    workbook = openpyxl.load_workbook(folder / THEIRS)
    added = workbook["215 Assignments Branch II"]
    assert (added["A4"].font.b, added["A5"].number_format, added.print_title_rows) == (True, "@", "$4:$4")
    assert sum(bool(sheet.sheet_view.tabSelected) for sheet in workbook) <= 1


def test_add_lists_the_form_on_the_front_tab_and_the_drop_downs_follow_it(tmp_path):
    iap("new", tmp_path, "--one-workbook")
    iap("add", "217A", tmp_path)
    workbook = openpyxl.load_workbook(tmp_path / "period-01" / OURS)
    front = workbook["Start Here"]
    assert front.cell(front.max_row, 3).hyperlink.location == "'217A Channels'!A1"
    assert any("'217A Channels'!$D:$D" in str(value) for row in workbook["IAP Lists"].values for value in row)
    assert office_faults(tmp_path) == []
    assert "(tab 217A Channels) is already" in iap("add", "217A", tmp_path).output


def _lock(path):
    path.with_name(f"~${path.name}").touch()


def _protect(path):
    edit(path, lambda workbook: setattr(workbook, "security", WorkbookProtection(lockStructure=True)))


def _sign(path):
    path.write_bytes(zip_parts(unzip_parts(path.read_bytes()) | {"_xmlsignatures/origin.sigs": b""}))


@pytest.mark.parametrize(("guard", "reason"), [(_lock, "is open"), (_protect, "is protected"), (_sign, "is digitally")])
def test_add_leaves_a_file_that_it_cannot_safely_change(folder, guard, reason):
    guard(folder / THEIRS)
    before = (folder / THEIRS).read_bytes()
    assert f"{THEIRS} {reason}" in iap("add", "211", folder).output
    assert ((folder / THEIRS).read_bytes(), files(folder)) == (before, [THEIRS, "ics_211_check_in.xlsx"])


def test_add_can_be_asked_for_a_separate_workbook(folder):
    iap("add", "225", folder, "--separate")
    assert files(folder) == [THEIRS, "ics_225_performance.xlsx"]


def test_one_workbook_builds_the_same_pages(period, folder, tmp_path):
    built = pipeline.build(folder, tmp_path / "out", engine="builtin")
    assert page_texts(built.pdf) == page_texts(period.build().pdf)
