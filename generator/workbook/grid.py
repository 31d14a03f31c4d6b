"""A sheet as plain cells, whatever file format it came from."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from generator import limits
from generator.errors import UnreadableFileError
from generator.findings import column_letters
from generator.values.moments import Moment
from generator.values.text import clean, fold
from generator.values.value import Raw
from generator.workbook.damage import DamagedFileError
from generator.workbook.number_formats import formatted_number, formatted_text

Address = tuple[int, int]  # row and column, from 1
Span = tuple[int, int, int, int]  # first row, first column, last row, last column
SheetPicker = Callable[[list[str]], Collection[str]]  # given the names of all sheets, those that are needed

SHEET_NAME_LENGTH = 31  # Excel's limit

_TIMES_TYPED_AS_NUMBERS = range(2, 2401)  # 0600 typed into a time cell is stored as day 600
_ERROR_TEXT = re.compile(r"#(?:REF!|VALUE!|DIV/0!|NAME\?|N/A|NULL!|NUM!|SPILL!|CALC!|ERROR!)|Err:5\d\d")
_LINK_FORMULA = re.compile(r'\s*HYPERLINK\(\s*"([^"#][^"]*)"\s*[,;)]', re.IGNORECASE)


@dataclass
class Marks:
    """What a cell's value does not tell."""

    number_format: str = ""
    serial: float | None = None  # the number behind a date or a time
    error: str = ""  # #REF!, or the text of a formula with no stored result
    struck: bool = False
    partly_struck: bool = False
    rich_text: str = ""  # the text with its superscripts and subscripts, where it has any
    formula: str | None = None  # without its =, and empty where the file does not spell it out
    doubtful_zero: bool = False  # a formula's 0 that may stand for an empty cell
    bold: bool = False  # all of it
    weights: tuple[tuple[str, bool], ...] = ()  # where only some is bold: each stretch of text, and whether it is
    link: str = ""  # where a click on it leads, outside the workbook


@dataclass(frozen=True)
class Cell:
    """A filled cell: what it stores, the text that it shows, and its marks."""

    row: int
    column: int
    raw: Raw
    text: str
    marks: Marks

    @property
    def address(self) -> Address:
        return self.row, self.column

    @property
    def is_struck_out(self) -> bool:
        """Whether all of its text is struck through."""
        return self.marks.struck and not self.marks.partly_struck

    @property
    def has_struck_text(self) -> bool:
        """Whether any of its text is struck through."""
        return self.marks.struck or self.marks.partly_struck


@dataclass
class Sheet:
    """The filled cells of one sheet, and what is hidden, merged or noted there."""

    name: str
    hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)  # filled cells only
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[Span] = field(default_factory=list)
    notes: list[tuple[Address, str]] = field(default_factory=list)  # notes and text boxes
    topic: str = ""  # in a shared workbook, the name that it would have in its form's own: Details for 205 Details
    file: str = ""  # set for a CSV file, since a form may be made of several

    def is_named(self, name: str) -> bool:
        """Whether the sheet has this name, or would have it in its form's own workbook."""
        return fold(self.topic or self.name) == fold(name)

    def put(self, address: Address, raw: Raw, marks: Marks) -> None:
        """Store a cell, unless it shows nothing. Raises UnreadableFileError if its text is past the limit."""
        if marks.error:
            raw = marks.error
        elif marks.rich_text and isinstance(raw, str):
            raw = marks.rich_text
        elif isinstance(raw, date | timedelta) and marks.serial in _TIMES_TYPED_AS_NUMBERS:
            raw = int(marks.serial or 0)
            marks.number_format = ""
        text = shown(raw, marks.number_format)
        if len(text) > limits.CELL_CHARACTERS:
            raise UnreadableFileError(
                f"Cell {self.name}!{cell_name(address)} holds more than {limits.CELL_CHARACTERS:,} characters, "
                "which is the limit. Move the text to a Word file in the attachments folder."
            )
        if _ERROR_TEXT.fullmatch(text):
            marks.error = text
        if marks.formula:
            link = _LINK_FORMULA.match(marks.formula)
            if link:
                marks.link = link[1]
        if text:
            row, column = address
            self.rows.setdefault(row, {})[column] = Cell(row, column, raw, text, marks)

    def at(self, address: Address) -> Cell | None:
        """The cell at an address, or None if it is empty."""
        row, column = address
        return self.rows.get(row, {}).get(column)

    def hides_column(self, column: int) -> bool:
        return any(column in columns for columns in self.hidden_columns)

    def remove(self, cell: Cell) -> None:
        del self.rows[cell.row][cell.column]
        if not self.rows[cell.row]:
            del self.rows[cell.row]

    def cells(self) -> list[Cell]:
        """The filled cells, row by row from the left."""
        return [self.rows[row][column] for row in sorted(self.rows) for column in sorted(self.rows[row])]


def cell_name(address: Address) -> str:
    """The name that Excel gives a cell, such as B12."""
    row, column = address
    return f"{column_letters(column)}{row}"


@lru_cache(maxsize=8192)
def parse_address(name: str) -> Address:
    """The row and column of a cell name such as B12."""
    match = re.fullmatch(r"([A-Z]+)([0-9]+)", name.upper())
    if not match:
        raise DamagedFileError
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]), column


def check_size(sheet: str, filled: list[Address]) -> None:
    """Refuse a sheet past the limits, before its values are loaded."""
    if len(filled) > limits.CELLS or len({row for row, _ in filled}) > limits.ROWS:
        raise UnreadableFileError(
            f"Sheet {sheet} is past the limit of {limits.ROWS:,} filled rows or {limits.CELLS:,} filled cells. "
            "Copy only this period's rows into a new workbook."
        )
    last_row = max((row for row, _ in filled), default=0)
    last_column = max((column for _, column in filled), default=0)
    if last_row * last_column > limits.EXTENT:
        farthest = max(filled, key=lambda address: address[0] * address[1])
        raise UnreadableFileError(
            f"Sheet {sheet} has a value far from the rest, in {cell_name(farthest)}, which is past the limit. "
            "Delete it, or move it up to the other rows."
        )


def shown(raw: Raw, number_format: str = "") -> str:
    """The text that a person sees in the cell, with dates and times in the plan's own style."""
    if isinstance(raw, str):
        return clean(formatted_text(raw, number_format))
    if isinstance(raw, bool):
        return str(raw).upper()
    if isinstance(raw, datetime):
        moment = Moment.of(min(raw, datetime(9999, 1, 1)))
        if raw.year <= 1900:  # Excel stores a time with no date on its first day
            return moment.time_text
        return str(moment) if moment.minutes else moment.date_text
    if isinstance(raw, date):
        return Moment(raw).date_text
    if isinstance(raw, time):
        return Moment.of(datetime.combine(date(2000, 1, 1), raw)).time_text
    if isinstance(raw, timedelta):
        hours, minutes = divmod(round(raw.total_seconds() / 60), 60)
        return f"{hours:02}{minutes:02}" if 0 <= hours <= 24 else f"{hours}:{minutes:02}"
    return clean(formatted_number(raw, number_format))


def password_protected() -> UnreadableFileError:
    """The error to raise for a workbook that needs a password."""
    return UnreadableFileError(
        "The workbook is password-protected. In Excel choose File, Info, Protect Workbook, Encrypt with Password, "
        "clear the password and save."
    )


def too_much_content() -> UnreadableFileError:
    """The error to raise for a workbook whose cells unpack to more than the limit."""
    return UnreadableFileError(
        f"Unpacked, the workbook's cells are over the limit of {limits.CONTENT_BYTES // limits.MEGABYTE} MB. "
        "Copy only this period's rows into a new workbook."
    )
