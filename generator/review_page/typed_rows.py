"""The row that a finding points at, as it was typed, less what the plan withholds."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from generator.errors import IapError
from generator.findings import Source, column_letters
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.plan.privacy import WITHHELD, withholder
from generator.plan.settings import withholds_personal_details
from generator.values.personal import PHONE, personal_details
from generator.values.text import fold, has_phrase
from generator.values.value import Value
from generator.workbook.grid import Sheet
from generator.workbook.layout import FoundTable, find_layout
from generator.workbook.opening import open_workbook
from generator.workbook.wording import is_our_wording

MOST_CELLS = 24
CELL_CHARACTERS = 300
_MARKED_CHARACTERS = 1000
_HEADING_CHARACTERS = 60
_PERSONAL_WORDS = frozenset({"personal", "pers", "home", "private", "own"})
_LINE_WORDS = frozenset({"cell", "cellphone", "mobile", "phone", "telephone", "number", "line", "e", "mail", "email"})

Withhold = Callable[[str], str]


@dataclass(frozen=True)
class TypedCell:
    """One cell of a row, as the page shows it. It is marked if a finding points at it."""

    column: str  # its letters
    heading: str
    text: str
    is_marked: bool


@dataclass(frozen=True)
class TypedRow:
    """One row of a sheet, as the page shows it."""

    number: int
    cells: list[TypedCell]
    cells_left_out: int
    withhold: Withhold  # for a message that quotes the row

    @property
    def characters(self) -> int:
        return sum(len(cell.heading) + len(cell.text) for cell in self.cells)


def shortened(text: str, length: int) -> str:
    """`text`, cut to `length` characters and an ellipsis if it is longer."""
    return text if len(text) <= length else f"{text[:length].rstrip()}…"


class TypedRows:
    """Finds rows in a plan's workbooks. `withhold` takes the plan's personal details out of any other text."""

    def __init__(self, plan: Plan) -> None:
        self._folder = plan.folder.path
        self._is_private = withholds_personal_details(plan.profile, plan.rule_settings)
        self.withhold: Withhold = withholder(plan.withheld) if self._is_private else str
        self._as_printed = _cells_with_something_withheld(plan)
        self._sheets = {(form.file, sheet.name): sheet for form in plan.every_form() for sheet in form.sheets}
        for path, workbook in plan.page_workbooks.items():
            self._sheets |= {(plan.folder.relative(path), sheet.name): sheet for sheet in workbook.sheets or ()}
        self._opened: set[str] = set()
        self._tables: dict[tuple[str, str, str], list[FoundTable]] = {}

    def row(self, sources: Sequence[Source]) -> TypedRow | None:
        """The one row that these cells are in, with each of them marked. None if it is empty or cannot be read."""
        source = sources[0]
        sheet = self._sheet(source)
        if sheet is None or source.row not in sheet.rows:
            return None
        marked = {cell.column for cell in sources if cell.column}
        headings = self._headings(sheet, source)
        texts = {column: cell.text for column, cell in sheet.rows[source.row].items()}
        withhold = self._withholder_for(texts, headings or _first_row(sheet))
        if not headings:
            texts = _without_our_help(texts, source.form)

        columns = sorted(texts.keys() | marked)
        marked_first = sorted(columns, key=lambda column: column not in marked)
        shown = sorted(marked_first[:MOST_CELLS])
        cells = []
        for column in shown:
            text = self._as_printed.get((source.file, source.sheet, source.row, column), texts.get(column, ""))
            # Text is cut last, since half a number would not be recognized.
            text = shortened(withhold(text), _MARKED_CHARACTERS if column in marked else CELL_CHARACTERS)
            heading = shortened(withhold(headings.get(column, "")), _HEADING_CHARACTERS)
            cells.append(TypedCell(column_letters(column), heading, text, column in marked))
        return TypedRow(source.row, cells, len(columns) - len(shown), withhold)

    def _sheet(self, source: Source) -> Sheet | None:
        """The sheet as the build read it. A file that the plan left out, such as a second copy, is opened now."""
        if (source.file, source.sheet) not in self._sheets and source.file not in self._opened:
            self._opened.add(source.file)
            try:
                sheets = open_workbook(self._folder / source.file)
            except (IapError, OSError):
                return None
            self._sheets = {(source.file, sheet.name): sheet for sheet in sheets} | self._sheets
        return self._sheets.get((source.file, source.sheet))

    def _headings(self, sheet: Sheet, source: Source) -> dict[int, str]:
        """The headings of the table that a row is in, by column. Empty for a row that is in no table."""
        key = (source.file, source.sheet, source.form)
        if key not in self._tables:
            form = all_forms().get(source.form)
            self._tables[key] = find_layout(sheet, form).tables if form else []
        for table in self._tables[key]:
            if source.row in table.lines:
                return {column: cell.text for column, cell in table.headings.items()}
        return {}

    def _withholder_for(self, texts: Mapping[int, str], headings: Mapping[int, str]) -> Withhold:
        """What takes personal details out of a row's text, with those that only the row gives away.

        The plan never reads a struck-out row or a column headed `Home phone`, and so does not know their numbers.
        """
        if not self._is_private:
            return self.withhold
        row_is_personal = any(_marks_its_row(text, headings.get(column, "")) for column, text in texts.items())
        readings = []
        for column, text in texts.items():
            heading = headings.get(column, "")
            readings.append(Value(f"{heading}: {text}"))
            if row_is_personal or _says_personal(heading):
                addresses = [word for word in text.split() if "@" in word]
                numbers = re.findall(PHONE, text)
                readings += [Value(f"personal: {detail}") for detail in (*addresses, *numbers)]
        in_this_row = withholder(filter(personal_details, readings))
        return lambda text: self.withhold(in_this_row(text))


def _without_our_help(texts: dict[int, str], form_number: str) -> dict[int, str]:
    """A row of a label and its value, less our own help beside them, which nobody typed."""
    form = all_forms().get(form_number)
    if form is None:
        return texts
    value_column = min(texts) + 1
    return {column: text for column, text in texts.items() if column <= value_column or not is_our_wording(text, form)}


def _says_personal(text: str) -> bool:
    """Whether `text` has a word such as Personal or Home, and does not deny it."""
    words = set(fold(text).split())
    return bool(words & _PERSONAL_WORDS) and not words & {"not", "non"}


def _marks_its_row(text: str, heading: str) -> bool:
    """Whether a cell calls the number beside it personal. `Home phone` does, and `Oak Nursing Home` does not."""
    is_about_a_line = has_phrase(heading, "type") or set(fold(text).split()) <= _PERSONAL_WORDS | _LINE_WORDS
    return is_about_a_line and _says_personal(text)


def _first_row(sheet: Sheet) -> dict[int, str]:
    return {column: cell.text for column, cell in sheet.rows[min(sheet.rows)].items()}


def _cells_with_something_withheld(plan: Plan) -> dict[tuple[str, str, int, int], str]:
    """What the plan prints for each cell that it withholds from, by file, sheet, row and column.

    It may withhold a whole cell that looks like no telephone number.
    """
    if not plan.withheld:
        return {}
    printed = {}
    for form in plan.every_form():
        for _, value, _ in form.values():
            if WITHHELD in value:
                source = value.source
                printed[source.file, source.sheet, source.row, source.column] = str(value)
    return printed
