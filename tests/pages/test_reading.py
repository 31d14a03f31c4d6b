"""What a sheet in the attachments folder is understood as, and what is said of the rest."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font

from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.pages.page import PagePicture, PageTable, PageText
from tests.kit import ROOT
from tests.pages.kit import add_picture, workbook

FILE = "attachments/notes.xlsx"


def pages_of(period, change=None, **sheets):
    (book,) = period.file(FILE, workbook(change, **sheets)).plan().page_workbooks.values()
    return book.pages


def outline(page):
    """Each paragraph's text, and each table's numbers of heading rows and other rows."""
    kinds = {
        PageText: lambda block: str(block.value),
        PageTable: lambda block: (block.heading_rows, len(block.rows) - block.heading_rows),
        PagePicture: lambda block: "picture",
    }
    return [kinds[type(block)](block) for block in page.blocks if type(block) in kinds]


@pytest.mark.parametrize(
    ("typed", "blocks"),
    [
        ("Sign in.\n\n| | Parking\nNorth lot.", ["Sign in.", "Parking", "North lot."]),
        ("Lots\nLot | Spaces\nNorth | 12\nSouth | 8\nLock up at night.", ["Lots", (1, 2), "Lock up at night."]),
        ("Lot | Spaces\nNorth | 12\nSouth", [(0, 3)]),
        ("*Lot | *Spaces\nNorth | 12", [(1, 1)]),
        ("Place: | County Hall\nOpen: | Daily\nAsk for: | Ana", [(0, 3)]),
        ("Ana | 202-555-0100 | Day\nBen | 202-555-0101 | Night", [(0, 2)]),
        ("Site 1 | Shelter | Open\nSite 2 | Kitchen | Open", [(0, 2)]),
        ("Site | Day 1 | Day 2\nNorth | 12 | 14", [(1, 1)]),
        ("Site | Type | Beds\nA | Hall | 4\n\nB | Gym | 9", [(1, 2)]),
        ("Site | Type | Beds\n*East\nA | Hall | 4\n\n*West\nB | Gym | 9", [(1, 4)]),
        ("Site | Type | Beds\nA | Hall | 4\n\nLot | Use | Spaces\nNorth | Cars | 9", [(1, 1), (1, 1)]),
        ("A | B | C | D\na | b | c | d\n\n*Lots\n*Lot | *Use\nNorth | Cars", [(1, 1), "Lots", (1, 1)]),
        ("*Notes\n\nSign in.", ["Sign in."]),
    ],
)  # fmt: skip
def test_single_cells_are_paragraphs_and_the_rest_are_tables(period, typed, blocks):
    (page,) = pages_of(period, Notes=typed)
    assert outline(page) == blocks


@pytest.mark.parametrize(
    ("typed", "are_lists"),
    [
        ("Today:\n1. | Sandbags\n2. | Pumps\nThank you\n\n• | Rest\n| - | Drink", [True, True]),
        ("1 | Sandbags\n2 | Pumps", [True]),
        ("No. | Task\n1. | Sandbags\n2. | Pumps", [False]),
        ("1 | Sandbags\n2 | Pumps | North", [False]),
        ("12 | Cots\n4 | Pumps", [False]),
    ],
)
def test_a_bullet_or_number_beside_its_text_is_a_list(period, typed, are_lists):
    (page,) = pages_of(period, Notes=typed)
    assert [block.is_list for block in page.blocks if isinstance(block, PageTable)] == are_lists
    assert len(list(page.texts())) == len(list(filter(str.strip, typed.replace("\n", "|").split("|"))))


@pytest.mark.parametrize(
    ("typed", "columns"),
    [
        ("*Gate | *Guard | | *Lot | *Use\nNorth | Ana | | A | Cars\n| | | B | Vans", 5),
        ("*Gate | *Guard | | *Gate | *Guard\nNorth | Ana | | South | Ben", 5),
        ("*Gate | *Guard | | *Opens | *Closes\nNorth | Ana | | 0700 | 1900", 4),
    ],
)
def test_tables_side_by_side_keep_the_gap_between_them(period, typed, columns):
    (page,) = pages_of(period, Notes=typed)
    assert {len(row) for row in page.blocks[0].rows} == {columns}


def test_merged_cells_give_two_rows_of_headings_and_repeat_downwards(period):
    def merge(book):
        for cells in ("A1:A2", "B1:C1", "A3:A4"):
            book.active.merge_cells(cells)

    (page,) = pages_of(period, merge, Notes="County | Hours\n| Open | Close\nCedar | 0700 | 1900\n| 0800 | 2000")
    (table,) = page.blocks
    assert [table.heading_over(column) for column in range(3)] == ["County", "Hours Open", "Hours Close"]
    assert [row[0].text.value for row in table.rows[2:]] == ["Cedar", "Cedar"]


def test_a_page_is_titled_by_its_sheet_or_else_its_file(period):
    pages = pages_of(period, Work_Sites="One", Sheet2="Two", Sheet3="")
    assert [page.title for page in pages] == ["Work Sites", "notes"]
    assert period.findings() == []


def test_bold_words_stay_bold(period):
    def bold(book):
        book.active["A1"] = CellRichText(["Do  ", TextBlock(InlineFont(b=True), "not"), " drive. Do not wade."])

    (page,) = pages_of(period, bold, Notes="")
    assert page.blocks[0].stretches() == [("Do ", False), ("not", True), (" drive. Do not wade.", False)]


def test_a_picture_keeps_its_place_and_a_small_one_its_cell(period):
    def add(book):
        add_picture(book.active, "A2")
        add_picture(book.active, "B9", (60, 60))

    (page,) = pages_of(period, add, Notes="Above" + "\n" * 6 + "Below\n*Lot | *Code\nNorth")
    assert outline(page) == ["Above", "picture", "Below", (1, 1)]
    assert len(page.blocks[-1].rows[1][1].pictures) == 1


@pytest.mark.parametrize(
    "typed", ["Parking | | | | Lodging", "\n".join(["Codes", *[""] * 10, "Parking | | | | Lodging"])]
)
def test_pictures_side_by_side_stay_with_their_captions(period, typed):
    def add(book):
        add_picture(book.active, "D2", (240, 240))
        add_picture(book.active, "A3", (240, 240))

    (page,) = pages_of(period, add, Notes=typed)
    columns = zip(*page.blocks[-1].rows, strict=True)
    held = [{cell.text.value if cell.text else cell.pictures[0].source.column for cell in cells} for cells in columns]
    assert held == [{"Parking", 1}, {"Lodging", 4}]
    assert len(page.without_pictures().blocks[-1].rows) == 1


def test_pictures_beside_a_table_are_not_taken_into_it(period):
    def add(book):
        add_picture(book.active, "E2", (240, 240))
        add_picture(book.active, "J2", (240, 240))

    (page,) = pages_of(period, add, Notes="*Lot | *Use\nNorth | Cars")
    assert outline(page) == [(1, 1), "picture", "picture"]


def _chart(sheet):
    chart = BarChart()
    chart.add_data(Reference(sheet, 2, 1, 2, 3))
    sheet.add_chart(chart, "D2")


def _strike(*cells):
    for cell in cells:
        cell.font = Font(strike=True)


@pytest.mark.parametrize(
    ("change", "rule", "place", "absent"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[2], "hidden", True), "row-hidden", "A2", ""),
        (lambda sheet: setattr(sheet.column_dimensions["C"], "hidden", True), "row-hidden", "C1", "Gate 4"),
        (lambda sheet: _strike(*sheet[2]), "row-struck", "A2", "North"),
        (lambda sheet: _strike(sheet["B2"]), "row-struck", "B2", ""),
        (lambda sheet: sheet.cell(2, 2, "#REF!"), "cell-error", "B2", ""),
        (lambda sheet: sheet.cell(2, 2, "=B3*2"), "cell-error", "B2", ""),
        (lambda sheet: setattr(sheet["A2"], "comment", Comment("Floods", "")), "column-unknown", "A2", ""),
        (lambda sheet: setattr(sheet["A2"], "hyperlink", "file:///C:/lots.exe"), "value-invalid", "A2", ""),
        (_chart, "print-incomplete", "D2", ""),
    ],
)
def test_whatever_does_not_print_as_it_looks_is_reported(period, change, rule, place, absent):
    typed = "Lot | Spaces | Gate\nNorth | 12 | Gate 4\nSouth | 8 | Gate 5"
    (page,) = pages_of(period, lambda book: change(book.active), Notes=typed)
    assert period.findings() == [(rule, f"attachment Notes!{place}")]
    texts = [text.value for text, _ in page.texts()]
    assert "South" in texts and absent not in texts
    assert not any(text.link for text, _ in page.texts())


def test_a_hidden_sheet_does_not_print(period):
    pages = pages_of(period, lambda book: setattr(book["Old"], "sheet_state", "hidden"), Notes="New", Old="Stale")
    assert [page.title for page in pages] == ["Notes"]
    assert period.findings() == [("row-hidden", "attachment Old")]


def test_a_damaged_workbook_is_an_error_and_the_plan_still_prints(period):
    built = period.file(FILE, b"PK not a workbook").build()
    assert [(one.rule, one.source.file) for one in built.findings] == [("attachment-unreadable", FILE)]
    assert built.draft and built.contents[1].form == "notice"


def test_a_form_in_the_attachments_folder_is_pointed_out(period):
    period.file("attachments/ics_205.xlsx", (ROOT / "workbooks/example/period-01/ics_205_radio.xlsx").read_bytes())
    assert "move it up into the period folder" in period.messages()


@pytest.mark.parametrize(
    "typed",
    ["Call her at home, 202-555-0177.", "*Name | *Home phone\nAna | 202-555-0177", "Personal cell: | 202-555-0177"],
)
def test_a_personal_number_is_withheld_here_and_on_the_forms(period, typed):
    (page,) = pages_of(period.set("215", "Assignments", "F2", "(202) 555-0177"), Notes=typed)
    assert not any("0177" in text.value for text, _ in page.texts())
    assert period.plan().approved[0]["contact"] == "(withheld)"
    assert [rule for rule, place in period.findings() if place.startswith("attachment")] == ["contact-personal"]


def test_saving_a_page_again_is_no_change_to_the_plan_and_an_edit_is(period):
    def fingerprint(typed, change=None):
        found = take_fingerprint(period.file(FILE, workbook(change, Notes=typed)).plan())
        return found.cells, found.values

    first = fingerprint("Sign in.")
    assert fingerprint("Sign in.", lambda book: setattr(book.properties, "creator", "SharePoint")) == first
    edits = [fingerprint("Sign out."), fingerprint("*Sign in.")]
    edits.append(fingerprint("Sign in.", lambda book: add_picture(book.active, "A3")))
    assert not set(first) & {checksum for edit in edits for checksum in edit}
