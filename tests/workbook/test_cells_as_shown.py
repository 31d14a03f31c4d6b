"""What a cell shows is what is read, in each file format."""

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from generator.forms import all_forms
from generator.workbook.opening import open_workbook
from generator.workbook.reader import read_form
from tests.kit import needs_libreoffice, saved_by_libreoffice, sheet


def rich(before, text, after="", **font):
    return CellRichText(*filter(None, [before, TextBlock(InlineFont(**font), text), after]))


PHONE = r"[<=9999999]###\-####;\(###\)\ ###\-####"
ACCOUNTING = r'_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)'
SHOWN = [
    (12, '"E-"0', "E-12"),
    (12, r"\E\-000", "E-012"),
    (1.5, '0.0" hrs"', "1.5 hrs"),
    (2.25, 'General" kW"', "2.25 kW"),
    (6011234, r"00000\-0000", "00601-1234"),
    (2025550100, PHONE, "(202) 555-0100"),
    (5550100, PHONE, "555-0100"),
    (1.5, "# ?/?", "1 1/2"),
    (0.375, "# ?/8", "3/8"),
    (-1200, "#,##0;(#,##0)", "(1,200)"),
    (-5, "0;[Red]0", "-5"),
    (0, '0;-0;"none"', "none"),
    (1234.5, ACCOUNTING, "$1,234.50"),
    (0, ACCOUNTING, "$0.00"),
    (5, "[$-409]0", "5"),
    (700, "0000", "0700"),
    (154.28, "0.0000", "154.2800"),
    (154.2875, "0.00", "154.2875"),
    (154.2875, '0" MHz"', "154.2875 MHz"),
    (0.155, "0%", "15.5%"),
    (100 / 3, "0.0", "33.3"),
    (2025550100, "0.00E+00", "2025550100"),
    (7, ";;;", "7"),
    (0.1 + 0.2, "General", "0.3"),
    ("A", '"Division "@', "Division A"),
    (rich("10", "3", " gallons", vertAlign="superscript"), "@", "10³ gallons"),
    (rich("10", "-6", vertAlign="superscript"), "@", "10⁻⁶"),
    (rich("10", "1.5", vertAlign="superscript"), "@", "10^(1.5)"),
    (rich("H", "2", "S and\nsmoke", vertAlign="subscript"), "@", "H₂S and\nsmoke"),
    (rich("1", "st", " Street", vertAlign="superscript"), "@", "1st Street"),
]
ROWS = """
    Division/Group | Resource Identifier | Work Assignment | Leader | Reporting Time | Persons
    A | Crew 1 | Dig. | =H2 | ='Other sheet'!$B$9 | =D2
    A | Crew 2 | Dig. | =INDEX(H1:H9,3) | =TEXT(H3,"0000") | =F4-4
    A | Crew 3 | Dig. | =B2 | =H4+I4 | 4
    A | Crew 4
    A | Crew 5
    A | Crew 6"""


@pytest.fixture(scope="module")
def typed(tmp_path_factory):
    workbook = openpyxl.Workbook()
    for row, (value, number_format, _) in enumerate(SHOWN, 1):
        workbook.active.cell(row, 1, value).number_format = number_format
    assignments = workbook.create_sheet("Assignments")
    for row in sheet(ROWS):
        assignments.append(row)
    assignments["E2"].number_format = assignments["E4"].number_format = "hh:mm"
    assignments["C5"] = rich("Go ", "north ", "south.", strike=True)
    assignments["C6"] = CellRichText(TextBlock(InlineFont(strike=True), "North. "), TextBlock(InlineFont(), "South."))
    assignments["C7"] = "North."
    assignments["C6"].font = assignments["C7"].font = Font(strike=True)
    workbook.create_sheet("Other sheet")
    workbook.save(path := tmp_path_factory.mktemp("typed") / "typed.xlsx")
    return path


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def saved(request, typed):
    """The sheets, once a spreadsheet program has worked out the formulas and saved them."""
    folder = saved_by_libreoffice([typed], request.param, typed.parent / request.param)
    return open_workbook(folder / f"typed.{request.param}")


def test_a_cell_reads_as_it_shows(typed):
    assert [cell.text for cell in open_workbook(typed)[0].cells()] == [text for *_, text in SHOWN]


@needs_libreoffice
def test_a_cell_reads_as_it_shows_in_each_format(saved):
    assert [cell.text for cell in saved[0].cells()] == [text for *_, text in SHOWN]


@needs_libreoffice
def test_a_formula_that_points_at_an_empty_cell_is_never_a_zero(saved):
    book = read_form(all_forms()["215"], "215", saved[1:])
    rows = book.tables["assignments"][:3]
    assert [(row["leader"], row["reporting_time"]) for row in rows] == [("", ""), ("", ""), ("Crew 1", "")]
    reported = {problem.source.cell for problem in book.problems if problem.rule == "cell-error"}
    assert {"D3", "E3", "E4"} <= reported
    assert rows[0]["persons"] == "" or "F2" in reported
    assert rows[1]["persons"] == "0"


@needs_libreoffice
def test_a_part_struck_through_prints_with_a_warning(saved):
    book = read_form(all_forms()["215"], "215", saved[1:])
    assert [row["work_assignment"] for row in book.tables["assignments"][3:]] == ["Go north south.", "North. South."]
    assert [problem.source.cell for problem in book.problems if problem.rule == "row-struck"] == ["C5", "C6", "C7"]
