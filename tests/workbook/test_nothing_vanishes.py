"""Each filled cell, and each file, is either used, our own wording, a title, or reported."""

import copy
import functools
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.cycle.next_period import start_next_period
from generator.forms import all_forms
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from generator.workbook.grid import Marks
from generator.workbook.identify import identify
from generator.workbook.opening import open_workbook
from generator.workbook.reader import read_form
from generator.workbook.titles import is_title
from generator.workbook.wording import without_lists
from tests.kit import ROOT, SHARED, needs_shared

NOTE = "ALL CREWS: the Route 9 bridge is closed."
SHIPPED = sorted(path for path in (ROOT / "workbooks").rglob("*.xlsx") if path.parent.name != "attachments")


@functools.cache
def opened(path):
    return without_lists(open_workbook(path))


def problems_in(folder):
    return read_workbooks(PeriodFolder(folder)).problems


def assert_accounted_for(path, sheet_number, address, sentence):
    sheets = list(opened(path))
    form = identify(path, sheets)
    sheet = sheets[sheet_number] = copy.copy(sheets[sheet_number])
    sheet.rows = {number: dict(row) for number, row in sheet.rows.items()}
    sheet.put(address, sentence, Marks())
    sheet.rows[address[0]] = dict(sorted(sheet.rows[address[0]].items()))
    book = read_form(form, path.name, sheets)

    def is_there(source):
        return (source.sheet, source.row, source.column) == (sheet.name, *address)

    is_used = any(is_there(value.source) and value for _, value, _ in book.fields())
    is_reported = any(is_there(problem.source) or sentence[:12] in problem.message for problem in book.problems)
    is_whole_sheet_reported = sheet in book.added_sheets and any(p.source.sheet == sheet.name for p in book.problems)
    is_column_reported = any(
        (p.source.sheet, p.source.column, p.rule) == (sheet.name, address[1], "column-unknown") for p in book.problems
    )
    assert is_used or is_reported or is_whole_sheet_reported or is_column_reported

    rows = [book.details, *(row for rows in (*book.tables.values(), *book.added_rows.values()) for row in rows)]
    kept = [*book.left_out, *(text for row in rows for pair in row.added.items() for text in pair)]
    assert is_used or sheet in book.added_sheets or any(sentence in text for text in kept) or not book.is_whole


@settings(max_examples=400, deadline=None)
@given(st.data(), st.sampled_from(SHIPPED), st.sampled_from([NOTE, "Bridge Closed", "Assignments are cancelled"]))
def test_a_sentence_typed_in_any_cell_is_used_or_reported(data, path, sentence):
    number = data.draw(st.integers(0, len(opened(path)) - 1))
    cells = opened(path)[number].cells()
    row = data.draw(st.integers(1, 6) | st.integers(1, cells[-1].row + 3))
    column = data.draw(st.integers(1, max(cell.column for cell in cells) + 2))
    assert_accounted_for(path, number, (row, column), sentence)


def test_our_own_wording_raises_nothing(tmp_path):
    with zipfile.ZipFile(ROOT / "tests/released/format-1.zip") as released:
        released.extractall(tmp_path, [name for name in released.namelist() if "/sources/" in name])
    folders = {path.parent for path in (*SHIPPED, *tmp_path.rglob("*.xlsx"))}
    assert len(folders) > 3
    for folder in folders:
        problems = [problem for problem in problems_in(folder) if problem.source.file.endswith(".xlsx")]
        assert [problem for problem in problems if problem.rule.startswith(("column-", "workbook-"))] == []


@needs_shared
def test_the_samples_raise_nothing():
    for name in ("as-typed/period-02", "plain/period-01"):
        assert {problem.rule for problem in problems_in(SHARED / "samples" / name)} <= {"workbook-open"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("OPERATIONAL PLANNING WORKSHEET (ICS 215)", True),
        ("ICS-215 CG, Branch II, page 2 of 3", True),
        ("Cedar Creek Flood: Operational Period 4, March 14, 2027", True),
        ("Example County Emergency Management", True),
        ("Needs", True),
        ("Crew Roster", True),
        ("Do not use this list", False),
        ("ICS 215: Route 9 closed", False),
        ("Evacuate Division A", False),
        ("Evacuate Example County", False),
        ("No assignments for Division B", False),
        ("Operations 202-555-0100", False),
        ("0700", False),
    ],
)
def test_a_title_says_nothing_that_a_crew_would_need(text, expected):
    assert is_title(text, all_forms()["215"], ["Cedar Creek Flood"]) == expected


def test_a_note_above_a_header_is_a_warning_and_the_next_period_says_that_it_stays_behind(period):
    period.books["215"]["Assignments"].insert(0, [NOTE])
    assert period.findings() == [("column-unknown", "215 Assignments!A1")]
    assert any(NOTE in line and "Assignments!A1" in line for line in start_next_period(period.path).attention)


@pytest.mark.parametrize(("name", "cell"), [("Details", "C5"), ("Details", "A2"), ("Instructions", "B6")])
def test_text_typed_among_our_own_is_a_warning_at_its_cell(tmp_path, name, cell):
    workbook = openpyxl.load_workbook(next(path for path in SHIPPED if path.name.startswith("ics_202")))
    workbook[name][cell] = NOTE
    workbook.save(tmp_path / "ics_202.xlsx")
    assert [(p.rule, p.source.place) for p in problems_in(tmp_path)] == [("column-unknown", f"{name}!{cell}")]


@pytest.mark.parametrize("name", ["Safety/ics_208.xlsx", "a/b/notes.pdf", "fonts/ics_208.xlsx", "notes.txt", "memo"])
def test_a_file_that_nothing_reads_is_a_warning(period, name):
    found = read_workbooks(PeriodFolder(period.file(name, b"text").write()))
    assert [(problem.rule, problem.source.file) for problem in found.problems] == [("workbook-unrecognized", name)]
    assert found.unread == [name]


def test_a_full_folder_is_one_warning_and_a_built_plan_is_none(period):
    for number in range(40):
        period.file(f"Photos/{number}.jpg", b"")
    period.file("output/plan/.iap/written.json", b"{}").file("output/plan/plan.pdf", b"").file("Build plan.cmd", b"")
    assert [problem.source.file for problem in problems_in(period.write())] == ["Photos"]
