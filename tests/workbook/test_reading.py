"""Workbooks as staff really save them."""

import zipfile
from datetime import date

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from generator import limits, pipeline
from generator.errors import UnreadableFileError
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from generator.workbook.opening import open_workbook
from generator.zips import unzip_parts, zip_parts
from tests.kit import Period, needs_libreoffice, saved_by_libreoffice

A = "Assignments"


def rewritten(period, form, change):
    """Change the XML of a saved workbook."""
    path = period.write() / f"ics_{form}.xlsx"
    path.write_bytes(zip_parts({name: change(name, data) for name, data in unzip_parts(path.read_bytes()).items()}))
    return path


def titled(period):
    period.books["215"][A][:0] = [["OPERATIONAL PLANNING WORKSHEET"], [], ["Example River Flood, Branch I"], []]


def reordered(period):
    period.books["215"][A] = [[None, None, *reversed(row)] for row in period.books["215"][A]]


def interrupted(period):
    rows = period.books["215"][A]
    rows[3:3] = [[]] * 30 + [list(rows[0])]


def relabelled(period):
    for cell, label in {
        "A1": "OBJECTIVE:",
        "C1": "4. Division, Group, or Other",
        "D1": "Resource\nIdentifier *",
        "G1": "Work\xa0Assignment",
    }.items():
        period.set("215", A, cell, label)


def merged(period):
    period.touch("215", lambda workbook: [workbook[A].merge_cells(cells) for cells in ("B2:B4", "C2:C3", "J2:J4")])


def in_1904(period):
    period.detail("200", "Period Start Date", date(2027, 3, 20)).touch(
        "200", lambda workbook: setattr(workbook, "epoch", CALENDAR_MAC_1904)
    )


def typed_into_a_time_cell(period):
    period.detail("200", "Period Start Time", 700)
    period.touch("200", lambda workbook: setattr(workbook["Details"]["B4"], "number_format", "hh:mm"))


def renamed(period):
    period.books["215"]["Sheet1"] = period.books["215"].pop(A)
    period.books["Branch I (rev 2) 215"] = period.books.pop("215")


def wrong_dimension(period):
    rewritten(period, "215", lambda _, data: data.replace(b'<dimension ref="A1:J4"', b'<dimension ref="A1:B2"'))


def strict(period):
    def change(_, data):
        for old, new in (
            (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
            (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
        ):
            data = data.replace(b"schemas.openxmlformats.org/" + old, b"purl.oclc.org/ooxml/" + new)
        return data

    rewritten(period, "215", change)


def formatted_to_the_last_row(period):
    rows = b"".join(
        b'<row r="%d" s="0" customFormat="1"><c r="A%d" s="0"/></row>' % (n, n) for n in range(5, 1_048_577)
    )
    rewritten(period, "215", lambda _, data: data.replace(b"</sheetData>", rows + b"</sheetData>"))


@pytest.mark.parametrize(
    "habit",
    [
        titled,
        reordered,
        interrupted,
        relabelled,
        merged,
        in_1904,
        typed_into_a_time_cell,
        renamed,
        wrong_dimension,
        strict,
        formatted_to_the_last_row,
    ],
)
def test_a_habit_does_not_change_the_plan(tmp_path, period, habit):
    habit(period)
    assert pipeline.export(period.write()) == pipeline.export(Period(tmp_path / "clean").write())
    assert period.findings() == []


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xls", "ods", "xlsx"])
def test_each_file_format_reads_the_same_and_keeps_error_cells(tmp_path, period, kind):
    def break_a_cell(workbook):
        workbook["Channels"]["D2"] = "=1/0"

    expected = pipeline.export(period.write())
    saved = saved_by_libreoffice(period.touch("205", break_a_cell).write().glob("*.xlsx"), kind, tmp_path)
    exported = pipeline.export(saved)
    assert exported["forms"] | {"205": None} == expected["forms"] | {"205": None}
    assert [(f.rule, f.source.cell) for f in pipeline.check(saved) if f.rule != "map-missing"] == [("cell-error", "D2")]


def test_what_will_not_print_is_reported(period):
    def annotate(workbook):
        workbook[A]["G2"].comment = Comment("Bring waders", "")
        workbook.create_sheet("Late additions")["B2"] = "Crew 9 arrives at noon"

    period.touch("215", annotate).detail("202", "Tide Table", "High at 1400")
    assert sorted(period.findings()) == [
        ("column-unknown", "202 Details!A4"),
        ("column-unknown", "215 Assignments!G2"),
        ("column-unknown", "215 Late additions!B2"),
    ]


def test_a_struck_objective_counts_as_achieved(period):
    period.touch("202", lambda workbook: setattr(workbook["Objectives"]["B2"], "font", Font(strike=True)))
    assert [row["number"] for row in period.plan().active_objectives] == ["2"]


COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "it is a PDF"),
        (b"PK\x03\x04 cut short", "damaged"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "password"),
        (COMPOUND + "DRMEncryptedDataSpace".encode("utf-16-le"), "sensitivity label"),
    ],
)
def test_a_file_that_cannot_be_opened_is_refused_with_its_cause(tmp_path, data, cause):
    (path := tmp_path / "ics_202.xlsx").write_bytes(data)
    with pytest.raises(UnreadableFileError, match=cause):
        open_workbook(path)


@pytest.mark.parametrize(
    "limit", ["WORKBOOK_BYTES", "UNPACKED_BYTES", "CONTENT_BYTES", "ROWS", "CELLS", "EXTENT", "CELL_CHARACTERS"]
)
def test_a_workbook_past_a_limit_is_refused(period, monkeypatch, limit):
    path = period.write() / "ics_215.xlsx"
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(UnreadableFileError, match="limit"):
        open_workbook(path)


def test_an_xls_renamed_as_xlsx_is_not_called_a_bad_zip(tmp_path):
    (path := tmp_path / "ics_202.xlsx").write_bytes(COMPOUND + bytes(600))
    assert not zipfile.is_zipfile(path)
    with pytest.raises(UnreadableFileError, match="Open it in Excel and save it again"):
        open_workbook(path)


def test_a_workbook_is_known_by_its_title_cell(period):
    period.books["205"]["Details"].insert(0, ["ICS 205 Incident Radio Communications Plan"])
    (period.write() / "ics_205.xlsx").rename(period.path / "Book1.xlsx")
    assert period.plan().channels[0].name == "TAC 1"


def test_the_order_of_files_does_not_matter(tmp_path):
    exports = []
    for first, second in (("215 a", "215 b"), ("215 b", "215 a")):
        period = Period(tmp_path / first)
        heading, *rows = period.books.pop("215")[A]
        period.books |= {first: {A: [heading, rows[0]]}, second: {A: [heading, *rows[1:]]}}
        exports.append(pipeline.export(period.write()))
    assert exports[0] == exports[1]


@pytest.mark.parametrize("place", ["xlsx._styles", "grid.shown", "reader.find_layout"])
def test_a_fault_of_ours_is_not_blamed_on_the_workbook(period, monkeypatch, caplog, place):
    def fail(*_):
        raise KeyError("a slip")

    monkeypatch.setattr(f"generator.workbook.{place}", fail)
    problems = read_workbooks(PeriodFolder(period.write())).problems
    assert {(problem.rule, problem.is_our_fault) for problem in problems} == {("workbook-unreadable", True)}
    assert "a fault of this program and not of the workbook" in problems[0].message
    assert "KeyError: 'a slip'" in caplog.text


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"</sheetData>", b""),
        (b'<row r="2"', b'<row r="two"'),
        (b'<c r="A2"', b'<c r="?"'),
        (b"worksheets/sheet1", b"worksheets/lost"),
    ],
)
def test_a_damaged_workbook_is_not_blamed_on_us(period, old, new):
    path = rewritten(period, "215", lambda _, data: data.replace(old, new))
    (problem,) = read_workbooks(PeriodFolder(path.parent)).problems
    assert "damaged" in problem.message and not problem.is_our_fault
