"""Read the workbooks in the attachments folder. Whatever of them will not print is reported."""

import logging
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from generator import limits
from generator.errors import UnreadableFileError
from generator.findings import Problem, Source, column_letters
from generator.plan.pages.arranging import arrange
from generator.plan.pages.page import BlankRows, OwnPage, PageBlock, PagePicture, PageText, PageWorkbook
from generator.values.addresses import link_target
from generator.values.text import clean, fold, quoted
from generator.values.value import Value
from generator.workbook.drawings import Drawn, read_drawings
from generator.workbook.folder import PeriodFolder
from generator.workbook.grid import Address, Cell, Sheet
from generator.workbook.identify import identify
from generator.workbook.layout import find_layout
from generator.workbook.opening import SUFFIXES, is_open_elsewhere, open_workbook

_UNNAMED = re.compile(r"(?:sheet|hoja|feuil|tabelle) ?\d*|", re.IGNORECASE)
_LONGEST_SHEET_NAME = 31  # Excel's limit
_LABELS_OF_A_FORM = 5  # fewer may be a team's own headings


def is_page_workbook(path: Path) -> bool:
    """Whether an attachment is a spreadsheet, and so prints as the team's own pages."""
    return path.suffix.lower() in SUFFIXES


def read_page_workbooks(folder: PeriodFolder) -> tuple[list[PageWorkbook], list[Problem]]:
    """Each workbook among the attachments, and the problems met. One that cannot be read has no pages."""
    workbooks = []
    problems: list[Problem] = []
    for path in filter(is_page_workbook, folder.files("attachments")):
        source = Source("attachment", folder.relative(path))
        try:
            workbooks.append(_read_workbook(path, source, problems))
        except UnreadableFileError as error:
            workbooks.append(PageWorkbook(path))
            problems.append(Problem(source, str(error), "attachment-unreadable"))
        except Exception:  # the rest of the plan must still print
            logging.getLogger(__name__).exception("Could not read %s", source.file)
            workbooks.append(PageWorkbook(path))
            message = (
                "This workbook could not be read, through a fault of this program and not of the workbook. "
                "Please report it. Meanwhile, save it as a PDF."
            )
            problems.append(Problem(source, message, "attachment-unreadable", is_our_fault=True))
    return workbooks, problems


def _read_workbook(path: Path, source: Source, problems: list[Problem]) -> PageWorkbook:
    """Make a page of each sheet that has anything to print, and add what is wrong to `problems`."""
    sheets = open_workbook(path)
    data = limits.read_bounded(path, limits.WORKBOOK_BYTES, "Remove some pictures, and save it again.")
    drawings = read_drawings(data, [sheet.name for sheet in sheets])
    pages = []
    for sheet in sheets:
        reader = _SheetReader(sheet, drawings.get(sheet.name, []), replace(source, sheet=sheet.name))
        title = Value(_title(sheet.name, path.stem), reader.source)
        if blocks := _without_title(reader.blocks(), title):
            pages.append(OwnPage(title, tuple(blocks)))
        problems += reader.problems
    problems += _workbook_problems(path, sheets, source, prints=bool(pages))
    return PageWorkbook(path, tuple(pages), tuple(sheets), drawings)


def _title(sheet_name: str, file_stem: str) -> str:
    """The sheet's name, or the file's where the sheet has none of its own or only as much of it as Excel allows."""
    name, stem = clean(sheet_name), clean(file_stem)
    is_cut_short = len(sheet_name) >= _LONGEST_SHEET_NAME - 1 and fold(stem).startswith(fold(name))
    return stem if _UNNAMED.fullmatch(name) or is_cut_short else name


def _without_title(blocks: list[PageBlock], title: str) -> list[PageBlock]:
    """The blocks without a first line that only repeats the page's title."""
    if len(blocks) < 2:
        return blocks
    first = blocks[0]
    if not isinstance(first, PageText) or first.link or first.value.casefold() != title.casefold():
        return blocks
    return blocks[2:] if isinstance(blocks[1], BlankRows) else blocks[1:]


def _workbook_problems(path: Path, sheets: list[Sheet], source: Source, prints: bool) -> Iterator[Problem]:
    if is_open_elsewhere(path):
        message = "This workbook is open in Excel, so anything not yet saved is missing. Save it, and run this again."
        yield Problem(source, message, "workbook-open")
    if not prints:
        message = "This workbook has nothing to print yet, so it adds no page. Type in it, or remove it."
        yield Problem(source, message, "workbook-unrecognized")
    form = identify(path, sheets)
    if form and sum(find_layout(sheet, form).matches for sheet in sheets) >= _LABELS_OF_A_FORM:
        message = (
            f"This looks like an {form.name}, but here it prints as plain pages and is not checked. "
            "If it is that form, move it up into the period folder."
        )
        yield Problem(source, message, "workbook-unrecognized")


class _SheetReader:
    """Turns one sheet into blocks, and gathers a problem for whatever of it will not print as it looks."""

    def __init__(self, sheet: Sheet, drawings: list[Drawn], source: Source) -> None:
        self.source = source
        self.problems: list[Problem] = []
        self._sheet = sheet
        self._drawings = drawings

    def blocks(self) -> list[PageBlock]:
        """The sheet's paragraphs, tables and pictures. A hidden sheet has none."""
        sheet = self._sheet
        if sheet.hidden:
            if sheet.rows or self._drawings:
                message = "This sheet is hidden, so it does not print. If it should, unhide it."
                self._report("row-hidden", (0, 0), message)
            return []
        self._report_notes()
        floating = list(filter(None, map(self._floating, self._drawings)))
        return arrange({cell.address: self._text(cell) for cell in self._printing_cells()}, sheet.merges, floating)

    def _printing_cells(self) -> Iterator[Cell]:
        """The cells in reading order, less those of hidden columns and of rows that are struck through."""
        # Excel stores a picture that is placed in a cell as the error #VALUE!.
        pictured = {drawn.address for drawn in self._drawings if drawn.picture}
        hidden_columns: dict[int, Cell] = {}
        for number, row in sorted(self._sheet.rows.items()):
            shown = []
            for cell in (row[column] for column in sorted(row)):
                if self._sheet.hides_column(cell.column):
                    hidden_columns.setdefault(cell.column, cell)
                elif not (cell.marks.error and cell.address in pictured):
                    shown.append(cell)
            if shown and self._row_prints(number, shown):
                yield from shown
        for column, cell in hidden_columns.items():
            message = (
                f"Column {column_letters(column)} is hidden, so it does not print: {quoted(cell.text)}. "
                "If it should, unhide it."
            )
            self._report("row-hidden", cell.address, message)

    def _row_prints(self, number: int, cells: list[Cell]) -> bool:
        """Whether a row prints, which it does unless all of it is struck through. Strikes and hiding are reported."""
        first = cells[0]
        if all(cell.marks.struck and not cell.marks.partly_struck for cell in cells):
            message = (
                f"Row {number} is struck through, so it is left out: {quoted(first.text)}. "
                "Delete it, or remove the strike."
            )
            self._report("row-struck", first.address, message)
            return False
        for cell in cells:
            if cell.marks.struck or cell.marks.partly_struck:
                message = f"{quoted(cell.text)} has struck-through text, which still prints. Delete what is wrong."
                self._report("row-struck", cell.address, message)
        if number in self._sheet.hidden_rows:
            message = f"Row {number} is hidden, and it is included: {quoted(first.text)}. Unhide it, or delete it."
            self._report("row-hidden", first.address, message)
        return True

    def _text(self, cell: Cell) -> PageText:
        """A cell as it prints. An error in it, or a link that is not allowed, is reported."""
        marks = cell.marks
        if marks.error.startswith("="):
            message = (
                f"The formula {quoted(marks.error)} has no stored result. Open the workbook in Excel and save it, "
                "or type the value itself."
            )
            self._report("cell-error", cell.address, message)
        elif marks.error:
            message = f"This cell shows the error {marks.error}. Mend the formula, or type the value itself."
            self._report("cell-error", cell.address, message)
        link = link_target(marks.link)
        if marks.link and not link:
            message = (
                f"The link to {quoted(marks.link)} is left out, and only the cell's text prints. "
                "Link to an address that starts with https://, http://, mailto: or tel:."
            )
            self._report("value-invalid", cell.address, message, is_harmless=True)
        weights = ((cell.text, True),) if marks.bold else marks.weights
        is_number = isinstance(cell.raw, int | float) and not isinstance(cell.raw, bool)
        return PageText(Value(cell.text, self._at(cell.address)), weights, link, is_number)

    def _floating(self, drawn: Drawn) -> PageText | PagePicture | None:
        """A picture or a text box. Any other drawing is reported, and gives None."""
        if drawn.picture:
            return PagePicture(self._at(drawn.address), drawn)
        if text := clean(drawn.text):
            return PageText(Value(text, self._at(drawn.address)))
        message = (
            "A chart or picture here cannot be printed. Copy it, and paste it back as a picture. "
            "In an .xls workbook, save as .xlsx first."
        )
        self._report("print-incomplete", drawn.address, message, is_harmless=True)
        return None

    def _report_notes(self) -> None:
        boxes = {fold(drawn.text) for drawn in self._drawings}
        for address, text in self._sheet.notes:
            if fold(text) and fold(text) not in boxes:
                message = f"The note {quoted(clean(text))} does not print. If it should, type it in a cell."
                self._report("column-unknown", address, message)

    def _at(self, address: Address) -> Source:
        return replace(self.source, row=address[0], column=address[1])

    def _report(self, rule: str, address: Address, message: str, is_harmless: bool = False) -> None:
        self.problems.append(Problem(self._at(address), message, rule, is_harmless=is_harmless))
