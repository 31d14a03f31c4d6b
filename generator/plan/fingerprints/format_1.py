"""Format 1, which is only ever recomputed: a checksum of the values as the first release read them, and of the files.

The parsers have improved since. This module undoes each known difference, and nothing else may depend on it.
"""

import json
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from generator.files import read_file, sha256
from generator.forms.declaration import Field
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.fingerprints.sources import shaping_forms
from generator.plan.plan import Plan
from generator.plan.privacy import WITHHELD
from generator.values import kinds
from generator.values.declarations import split_declarations
from generator.values.moments import WEEKDAY, Moment
from generator.values.text import clean
from generator.values.value import InvalidValueError, Parsed, Typed, Value
from generator.workbook.grid import Cell, shown
from generator.workbook.reader import read_form

_Spelling = Callable[[Field, Value[Any]], str]

# The fields, columns and sheets that the release did not read.
_ADDED_SINCE = {
    "200": (
        "rules",
        "distribution",
        "revision_reason",
        "cover_picture",
        "cover_message",
        "plan_link",
        "contents",
        "public_attachments",
    ),
    "201": ("ics_role", "unit"),
    "207": ("ics_role", "unit"),
    "211": ("last_work_day",),
}
_NEXT_PHONE = re.compile(r"(\d{3}-\d{3}-\d{4}(?: x\d+)?)(?: ?[/,;] ?|\n| or | )(?=\d{3}-)")
_FREQUENCY = re.compile(r"(\d{1,4}(?:\.\d{1,6})?) ?(?:mhz)? ?\(?(?:([nw])(?:arrow|ide|b|fm)?(?:band)?)?\)?")
_WHOLE_TONES = ("67", "77", "100", "123", "150")


def matches(plan: Plan, fingerprint: str) -> bool:
    """Whether the release's reading of the sources, or today's, gives this fingerprint."""
    paths = [*plan.folder.files("maps"), *plan.supplied.attachments, *plan.folder.shared_files("logos")]
    files = [sha256(read_file(path)) for path in paths]
    for spelling in (_release_spelling(plan), lambda item, value: str(value)):
        if sha256(json.dumps([_forms(plan, spelling), files], sort_keys=True).encode()) == fingerprint:
            return True
    return False


def _forms(plan: Plan, spelling: _Spelling) -> dict[str, list[dict[str, Any]]]:
    """By number, the values of each workbook that shapes the plan, less its empty tables."""
    forms: dict[str, list[dict[str, Any]]] = {}
    for form in shaping_forms(plan):
        book = _book(form, spelling)
        forms.setdefault(form.form.number, []).append({key: part for key, part in book.items() if part})
    return forms


def _book(form: FilledForm, spelling: _Spelling) -> dict[str, Any]:
    """One workbook's filled values, by table, without what the release did not read."""
    added = _ADDED_SINCE.get(form.form.number, ())

    def filled(fields: Iterable[Field], entry: Entry) -> dict[str, str]:
        read = [item for item in fields if entry[item.key] and item.key not in added]
        return {item.key: spelling(item, entry[item.key]) for item in read}

    book: dict[str, Any] = {}
    for table in form.form.tables:
        if table.key not in added:
            book[table.key] = [filled(table.columns, entry) for entry in form.tables[table.key]]
    book["details"] = filled((item for item in form.form.details if item.offered), form.details)
    if form.form.number == "200":
        places = _last_places(form)
        book["declarations"].sort(key=lambda row: places.get(row.get("number", ""), 0))
    return book


def _last_places(cover: FilledForm) -> dict[str, int]:
    """Where each declaration stood in the release's order. One that is typed twice stood in its last place."""
    numbers: list[str] = []
    for row in read_form(cover.form, cover.file, list(cover.sheets)).tables["declarations"]:
        found, rest = split_declarations(row["number"])
        numbers += [*map(str, found), rest] if found else [str(row["number"])]
    return {number: place for place, number in enumerate(numbers)}


def _release_spelling(plan: Plan) -> _Spelling:
    """A function that spells a value of this plan as the release did."""
    sheets = {(form.file, sheet.name): sheet for form in plan.every_form() for sheet in form.sheets}

    def spelling(item: Field, value: Value[Any]) -> str:
        sheet = sheets.get((value.source.file, value.source.sheet))
        cell = sheet.at((value.source.row, value.source.column)) if sheet else None
        text = str(value)
        if cell and WITHHELD not in text:
            text = _from_cell(item, text, cell)
        if item.kind is kinds.PEOPLE:
            return " ".join(text.split())
        if item.kind is kinds.CONTACT:
            return _NEXT_PHONE.sub(r"\1, ", text)
        return text

    return spelling


def _from_cell(item: Field, today: str, cell: Cell) -> str:
    """What the release made of a cell that reads as `today` now."""
    typed = _shown(cell)
    if item.kind.name == kinds.FREQUENCY.name:
        return _frequency(f"{cell.raw:.6f}" if isinstance(cell.raw, float) else typed) or today
    if item.kind is kinds.DURATION and not isinstance(cell.raw, str | int | float):
        return typed
    if item.kind.name == kinds.TONE.name:
        return f"{typed}.0" if typed in _WHOLE_TONES else typed
    if item.kind.name == kinds.DUE.name and isinstance(cell.raw, str):
        year = re.match(r"\d\d/\d\d/\d\d(\d\d)", today)
        has_year = year and re.search(rf"20{year[1]}\b|\d[/.-]\w+[/.-]{year[1]}\b", typed)
        if year and not has_year:
            return typed
    if today == typed and not item.kind.is_text and WEEKDAY.search(typed):  # a wrong weekday was passed over
        with suppress(InvalidValueError):
            plain = WEEKDAY.sub("", typed)
            if isinstance((parsed := _despite_doubt(item, plain)).data, Moment) and parsed.data.day:
                return parsed.text
    if typed != cell.text:  # a number format that did not show
        with suppress(InvalidValueError):
            return item.kind.parse(Typed(cell.raw, typed)).text
        return typed
    return today


def _despite_doubt(item: Field, text: str) -> Parsed:
    """What a text is read as, even if it now gets a warning."""
    try:
        return item.kind.parse(Typed(text, text))
    except InvalidValueError as error:
        if error.reading is None:
            raise
        return error.reading


def _frequency(text: str) -> str | None:
    """A frequency as the release printed it, or None. Any plain number was megahertz."""
    if not (match := _FREQUENCY.fullmatch(text.lower())) or not 1 <= Decimal(match[1]) < 6000:
        return None
    whole, _, places = f"{Decimal(match[1]).normalize():f}".partition(".")
    return f"{whole}.{places:0<4} {(match[2] or '').upper()}".strip()


def _shown(cell: Cell) -> str:
    """A cell's text as the release saw it. Of a number format, only zeros, commas, dollar and percent signs showed."""
    if isinstance(cell.raw, str):
        return clean(cell.raw)
    if isinstance(cell.raw, bool) or not isinstance(cell.raw, int | float):
        return shown(cell.raw)
    amount = Decimal(f"{cell.raw:.15g}")
    pattern = re.sub(r'\[(?!\$\$)[^\]]*\]|"[^"$]*"|[_*\\].|\[\$|-\w+\]', "", cell.marks.number_format.split(";")[0])
    digits = re.search(r"[#,]*(0+)(?:\.(0+))?", pattern)
    if not digits or not amount.is_finite() or re.search(r"[Ee/-]|0 +0", pattern):
        return f"{amount:f}"
    if "%" in pattern:
        amount = (amount * 100).normalize()
    padded = amount.quantize(Decimal(1).scaleb(-len(digits[2] or "")), ROUND_HALF_UP, Context(prec=400))
    style = ",f" if "," in digits[0] else "f"
    whole, point, places = format(padded if padded == amount else amount, style).partition(".")
    prefix = "$" if "$" in pattern else ""
    suffix = "%" if "%" in pattern else ""
    return f"{prefix}{whole.zfill(len(digits[1]))}{point}{places}{suffix}"
