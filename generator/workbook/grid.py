"""A sheet as plain cells, whatever file format it came from."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal

from generator import limits
from generator.errors import UnreadableFileError
from generator.findings import column_letters
from generator.values.moments import Moment
from generator.values.text import clean
from generator.values.value import Raw

Address = tuple[int, int]  # row and column, from 1
Span = tuple[int, int, int, int]  # first row, first column, last row, last column

_ERROR_TEXT = re.compile(r"#(?:REF!|VALUE!|DIV/0!|NAME\?|N/A|NULL!|NUM!|SPILL!|CALC!|ERROR!)|Err:5\d\d")


@dataclass
class Marks:
    """What a cell's value does not tell."""

    number_format: str = ""
    serial: float | None = None  # the number behind a date or a time
    error: str = ""  # #REF!, or the text of a formula with no stored result
    struck: bool = False
    partly_struck: bool = False


@dataclass(frozen=True)
class Cell:
    row: int
    column: int
    raw: Raw
    text: str
    marks: Marks


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)  # filled cells only
    hidden_rows: set[int] = field(default_factory=set)
    merges: list[Span] = field(default_factory=list)
    asides: list[tuple[Address, str]] = field(default_factory=list)  # notes and text boxes

    def put(self, address: Address, raw: Raw, marks: Marks) -> None:
        if marks.error:
            raw = marks.error
        elif isinstance(raw, date | timedelta) and marks.serial in range(2, 2401):
            raw, marks.number_format = int(marks.serial or 0), ""  # 0600 typed into a time cell is day 600
        text = shown(raw, marks.number_format)
        if len(text) > limits.CELL_CHARACTERS:
            raise UnreadableFileError(
                f"Cell {self.name}!{cell_name(address)} holds more than {limits.CELL_CHARACTERS:,} characters, "
                "which is the limit. Move the text to a Word file in the attachments folder."
            )
        if _ERROR_TEXT.fullmatch(text):
            marks.error = text
        if text:
            self.rows.setdefault(address[0], {})[address[1]] = Cell(*address, raw, text, marks)

    def cells(self) -> list[Cell]:
        return [self.rows[row][column] for row in sorted(self.rows) for column in sorted(self.rows[row])]


def cell_name(address: Address) -> str:
    return f"{column_letters(address[1])}{address[0]}"


def check_size(sheet: str, filled: list[Address]) -> None:
    """Refuse a sheet past the limits, before its values are loaded."""
    if len(filled) > limits.CELLS or len({row for row, _ in filled}) > limits.ROWS:
        raise UnreadableFileError(
            f"Sheet {sheet} is past the limit of {limits.ROWS:,} filled rows or {limits.CELLS:,} filled cells. "
            "Copy only this period's rows into a new workbook."
        )
    if filled and max(row for row, _ in filled) * max(column for _, column in filled) > limits.EXTENT:
        farthest = max(filled, key=lambda address: address[0] * address[1])
        raise UnreadableFileError(
            f"Sheet {sheet} has a value far from the rest, in {cell_name(farthest)}, which is past the limit. "
            "Delete it, or move it up to the other rows."
        )


def shown(raw: Raw, number_format: str = "") -> str:
    """The text that a person sees in the cell, with dates and times in the plan's own style."""
    if isinstance(raw, str):
        return clean(raw)
    if isinstance(raw, bool):
        return str(raw).upper()
    if isinstance(raw, datetime):
        moment = Moment.of(min(raw, datetime(9999, 1, 1)))
        return moment.time_text if raw.year <= 1900 else str(moment) if moment.minutes else moment.date_text
    if isinstance(raw, date):
        return Moment(raw).date_text
    if isinstance(raw, time):
        return Moment.of(datetime.combine(date(2000, 1, 1), raw)).time_text
    if isinstance(raw, timedelta):
        hours, minutes = divmod(round(raw.total_seconds() / 60), 60)
        return f"{hours:02}{minutes:02}" if 0 <= hours <= 24 else f"{hours}:{minutes:02}"
    return _number(raw, number_format)


def _number(number: float, number_format: str) -> str:
    """Keep the zeros, commas, dollar and percent signs that the format shows, and never round a digit away."""
    amount = Decimal(f"{number:.15g}")
    pattern = re.sub(r'\[(?!\$\$)[^\]]*\]|"[^"$]*"|[_*\\].|\[\$|-\w+\]', "", number_format.split(";")[0])
    digits = re.search(r"[#,]*(0+)(?:\.(0+))?", pattern)
    if not digits or not amount.is_finite() or re.search(r"[Ee/-]|0 +0", pattern):
        return f"{amount:f}"
    amount = (amount * 100).normalize() if "%" in pattern else amount
    padded = amount.quantize(Decimal(1).scaleb(-len(digits[2] or "")), ROUND_HALF_UP, Context(prec=400))
    whole, point, places = f"{padded if padded == amount else amount:{',' if ',' in digits[0] else ''}f}".partition(".")
    prefix, suffix = "$" if "$" in pattern else "", "%" if "%" in pattern else ""
    return f"{prefix}{whole.zfill(len(digits[1]))}{point}{places}{suffix}"


def password_protected() -> UnreadableFileError:
    return UnreadableFileError(
        "The workbook is password-protected. In Excel choose File, Info, Protect Workbook, Encrypt with Password, "
        "clear the password and save."
    )


def too_much_content() -> UnreadableFileError:
    return UnreadableFileError(
        f"Unpacked, the workbook's cells are over the limit of {limits.CONTENT_BYTES // limits.MEGABYTE} MB. "
        "Copy only this period's rows into a new workbook."
    )
