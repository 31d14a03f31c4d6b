"""Workbooks that prevent mistakes: drop-downs, tints, what stays in view, and how they print."""

import io

import openpyxl
import pytest

from generator.forms import all_forms
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.workbook.entries import Entries
from generator.workbook.writer import write_workbook
from tests.kit import iap, needs_libreoffice, page_texts, saved_by_libreoffice


def column_of(sheet, heading):
    return next(cell.column_letter for cell in sheet[4] if cell.value.removesuffix(" *") == heading)


def offered(workbook, name, heading):
    """What a column's drop-down lists. It must take other text too."""
    sheet = workbook[name]
    (rule,) = (rule for rule in sheet.data_validations.dataValidation if f"{column_of(sheet, heading)}5" in rule.sqref)
    lists, cells = rule.formula1.rsplit("!", 1)
    assert (rule.type, rule.showErrorMessage, workbook[lists.strip("'")].sheet_state) == ("list", False, "hidden")
    return [cell.value for (cell,) in workbook[lists.strip("'")][cells] if cell.value]


def converted(path, kind, tmp_path):
    return saved_by_libreoffice([path], kind, tmp_path) / f"{path.stem}.{kind}"


def test_next_and_add_offer_the_incidents_own_values(period):
    period.add("202", "Objectives", "3 | Open the shelter | Achieved")
    period.add("207", "Positions", "Yard Boss | Jo Mock | State | Branch I Director")
    period.add("215", "Assignments", "1 | I | Yard | Loader 1 | | | Fill bags. | Depot | 0730 | Approved")
    iap("next", period.write())
    iap("add", "204", period.path.parent)
    later = period.path.with_name("period-02")
    books = {path.stem.split("_")[1]: openpyxl.load_workbook(path) for path in later.glob("*.xlsx")}
    for number in ("215", "204"):
        assert offered(books[number], "Assignments", "Division/Group") == ["Division A", "Division O", "Yard"]
        assert offered(books[number], "Assignments", "Objective") == ["1", "2"]
    assert offered(books["205"], "Channels", "Name") == ["TAC 1"]
    assert offered(books["205A"], "Contacts", "Position") == offered(books["207"], "Positions", "Reports To")
    assert offered(books["205A"], "Contacts", "Position")[-2:] == ["Division O Supervisor", "Yard Boss"]


def test_the_hidden_sheet_is_neither_reported_nor_carried_nor_signed_for(period):
    iap("next", period.write())
    iap("next", period.path.parent)
    later = period.path.with_name("period-03")
    workbook = openpyxl.load_workbook(later / "ics_215.xlsx")
    assert workbook.sheetnames == ["Assignments", "Needs", "Details", "Instructions", "IAP Lists"]
    before = take_fingerprint(load_plan(later))
    workbook["IAP Lists"]["A9"] = "Division Z"
    workbook.save(later / "ics_215.xlsx")
    assert (take_fingerprint(load_plan(later)), load_plan(later).problems) == (before, ())


def test_a_required_cell_is_tinted_only_in_a_started_row_and_status_stays_in_view():
    sheet = openpyxl.load_workbook(io.BytesIO(write_workbook(all_forms()["215"], Entries())))["Assignments"]
    tints = {str(one.sqref): one.rules[0].formula[0] for one in sheet.conditional_formatting}
    required = [column_of(sheet, name) for name in ("Division/Group", "Resource Identifier", "Work Assignment")]
    assert tints == {f"{c}5:{c}2000": f"AND(LEN(TRIM({c}5))=0,COUNTA($A5:$Q5)>0)" for c in required}
    assert (column_of(sheet, "Status"), sheet.freeze_panes) == ("A", "B5")


@needs_libreoffice
def test_in_one_workbook_the_drop_downs_follow_what_is_typed(tmp_path):
    iap("new", tmp_path / "flood", "--one-workbook")
    path = next(tmp_path.rglob("*.xlsx"))
    workbook = openpyxl.load_workbook(path)
    workbook["202 Objectives"]["A5"], workbook["202 Objectives"]["C5"] = "1", "Achieved"
    workbook["202 Objectives"]["A9"] = "2a"
    workbook["207 Positions"]["A70"] = "Sheltering Group Supervisor (Night)"
    workbook["215 Assignments"]["D5"], workbook["215 Assignments"]["D6"] = "a", "Pumps"
    workbook["205 Channels"]["D5"] = "TAC 1"
    workbook.save(path)
    saved = openpyxl.load_workbook(converted(path, "xlsx", tmp_path), data_only=True)
    assert offered(saved, "215 Assignments", "Objective") == ["2a"]
    assert offered(saved, "206 Hospitals", "Serves") == ["Division A", "Division B", "Sheltering Group", "Pumps"]
    assert offered(saved, "205A Contacts", "Position")[-1] == "Sheltering Group Supervisor (Night)"
    assert offered(saved, "205 Channels", "Name") == ["TAC 1"]


@needs_libreoffice
@pytest.mark.parametrize("count", [0, 30])
def test_a_workbook_prints_one_page_wide_and_ends_with_its_last_row(tmp_path, count):
    rows = [{"status": "Approved", "overhead_positions": "Scout"}] * count
    (path := tmp_path / "215.xlsx").write_bytes(write_workbook(all_forms()["215"], Entries({}, {"assignments": rows})))
    pages = page_texts(converted(path, "pdf", tmp_path))
    assert (len(pages), pages[0].count("Approved"), pages[0].count("Scout")) == (4, count, count)
    assert "Overhead Positions" in pages[0]


def test_help_in_an_earlier_wording_is_not_reported(period):
    earlier = "03/15/2027 1800. The cover's serves every form that gives none."
    assert period.add("202", "Details", f"Date/Time Prepared | 03/19/2027 1800 | {earlier}").findings() == []
    assert [rule for rule, _ in period.set("202", "Details", "C4", "Our own note").findings()] == ["column-unknown"]
