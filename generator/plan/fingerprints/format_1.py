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
# In a number format: colours, locales, quoted words and padding, but for any dollar sign in them.
_FORMAT_DECORATION = re.compile(r'\[(?!\$\$)[^\]]*\]|"[^"$]*"|[_*\\].|\[\$|-\w+\]')
_FORMAT_DIGITS = re.compile(r"[#,]*(?P<whole>0+)(?:\.(?P<places>0+))?")
_FORMAT_NOT_UNDERSTOOD = re.compile(r"[Ee/-]|0 +0")  # exponents, fractions and groups of digits


def matches(plan: Plan, fingerprint: str) -> bool:
    """Whether the release's reading of the sources, or today's, gives this fingerprint."""
    paths = [*plan.folder.files("maps"), *plan.supplied.attachments, *plan.folder.shared_files("logos")]
    files = [sha256(read_file(path)) for path in paths]
    for spelling in (_release_spelling(plan), _todays_spelling):
        sources = json.dumps([_forms(plan, spelling), files], sort_keys=True)
        if sha256(sources.encode()) == fingerprint:
            return True
    return False


def _todays_spelling(item: Field, value: Value[Any]) -> str:
    return str(value)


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
        if found:
            numbers += [str(declaration) for declaration in found]
            numbers.append(rest)
        else:
            numbers.append(str(row["number"]))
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
        figure = f"{cell.raw:.6f}" if isinstance(cell.raw, float) else typed
        return _frequency(figure) or today
    is_stored_as_a_time = not isinstance(cell.raw, str | int | float)
    if item.kind is kinds.DURATION and is_stored_as_a_time:
        return typed
    if item.kind.name == kinds.TONE.name:
        return f"{typed}.0" if typed in _WHOLE_TONES else typed
    if item.kind.name == kinds.DUE.name and isinstance(cell.raw, str) and _is_year_supplied(today, typed):
        return typed
    if today == typed and (date := _date_despite_its_weekday(item, typed)):
        return date
    has_format_that_did_not_show = typed != cell.text
    if has_format_that_did_not_show:
        with suppress(InvalidValueError):
            return item.kind.parse(Typed(cell.raw, typed)).text
        return typed
    return today


def _is_year_supplied(today: str, typed: str) -> bool:
    """Whether today's reading is a date with a year that was not typed. The release left such a date as it was."""
    date = re.match(r"\d\d/\d\d/\d\d(?P<year>\d\d)", today)
    if not date:
        return False
    in_full = rf"20{date['year']}\b"
    after_day_and_month = rf"\d[/.-]\w+[/.-]{date['year']}\b"
    return not re.search(f"{in_full}|{after_day_and_month}", typed)


def _date_despite_its_weekday(item: Field, typed: str) -> str | None:
    """The date in a text that also names a weekday, or None. The release passed over a weekday that was wrong."""
    if item.kind.is_text or not WEEKDAY.search(typed):
        return None
    try:
        parsed = _despite_doubt(item, WEEKDAY.sub("", typed))
    except InvalidValueError:
        return None
    if isinstance(parsed.data, Moment) and parsed.data.day:
        return parsed.text
    return None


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
    match = _FREQUENCY.fullmatch(text.lower())
    if not match:
        return None
    megahertz = Decimal(match[1])
    if not 1 <= megahertz < 6000:
        return None
    whole, _, places = f"{megahertz.normalize():f}".partition(".")
    bandwidth = (match[2] or "").upper()
    return f"{whole}.{places:0<4} {bandwidth}".strip()


def _shown(cell: Cell) -> str:
    """A cell's text as the release saw it."""
    if isinstance(cell.raw, str):
        return clean(cell.raw)
    if isinstance(cell.raw, bool) or not isinstance(cell.raw, int | float):
        return shown(cell.raw)
    return _formatted(Decimal(f"{cell.raw:.15g}"), cell.marks.number_format)


def _formatted(amount: Decimal, number_format: str) -> str:
    """A number as the release showed it. Of its format, only zeros, commas, dollar and percent signs counted."""
    for_positive_numbers = number_format.split(";")[0]
    pattern = _FORMAT_DECORATION.sub("", for_positive_numbers)
    digits = _FORMAT_DIGITS.search(pattern)
    if not digits or not amount.is_finite() or _FORMAT_NOT_UNDERSTOOD.search(pattern):
        return f"{amount:f}"
    if "%" in pattern:
        amount = (amount * 100).normalize()

    last_place = Decimal(1).scaleb(-len(digits["places"] or ""))
    rounded = amount.quantize(last_place, ROUND_HALF_UP, Context(prec=400))
    if rounded == amount:  # zeros were added, but no digit was ever rounded away
        amount = rounded
    style = ",f" if "," in digits[0] else "f"
    whole, point, places = format(amount, style).partition(".")
    whole = whole.zfill(len(digits["whole"]))
    prefix = "$" if "$" in pattern else ""
    suffix = "%" if "%" in pattern else ""
    return f"{prefix}{whole}{point}{places}{suffix}"
