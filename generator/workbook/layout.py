"""Find the tables and labelled fields on a sheet by their text, wherever staff have put them."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from generator.forms.declaration import PREPARATION, RESTATED, Field, Form, Table
from generator.values.text import fold
from generator.workbook.grid import Address, Cell, Sheet
from generator.workbook.labels import Labels, is_own_label, names_table, working_table_on
from generator.workbook.wording import DETAILS_HEADINGS, is_our_wording

_HEADING_PAIRS = ({"field", "label", "item", "name"}, {"value", "entry", "answer"})
_COMMON = frozenset(item.key for item in (*PREPARATION, *RESTATED))

Line = dict[int, Cell]


@dataclass
class FoundTable:
    table: Table
    headings: Line
    columns: dict[int, Field]
    lines: dict[int, Line] = field(default_factory=dict)

    @cached_property
    def results(self) -> dict[int, Field]:
        """The columns of results. They play no part in finding a table, so adding them changes nothing else."""
        return _match_columns(self.headings, _labels(self.table.results))

    def cells_in(self, column: int) -> list[Cell]:
        """The filled cells of a column, from its heading down."""
        return [line[column] for line in (self.headings, *self.lines.values()) if column in line]


@dataclass
class FoundField:
    field: Field
    address: Address  # where the value is, or belongs
    cell: Cell | None


@dataclass
class SheetLayout:
    sheet: Sheet
    tables: list[FoundTable] = field(default_factory=list)
    fields: list[FoundField] = field(default_factory=list)
    strays: list[list[Cell]] = field(default_factory=list)  # typed, and part of neither
    labels: list[Cell] = field(default_factory=list)  # the cells by which the tables and fields were found
    title_rows: set[int] = field(default_factory=set)  # where a title may stand: above a header or the first label

    @property
    def matches(self) -> int:
        return len(self.fields) + sum(len(found.columns) for found in self.tables)

    @property
    def result_cells(self) -> set[Address]:
        """The filled cells of the columns of results, with their headings."""
        return {cell.address for found in self.tables for column in found.results for cell in found.cells_in(column)}


@cache
def _labels(fields: tuple[Field, ...]) -> Labels:
    return Labels(fields)


def find_layout(sheet: Sheet, form: Form) -> SheetLayout:
    return _Finder(sheet, form).find()


class _Finder:
    def __init__(self, sheet: Sheet, form: Form) -> None:
        self.sheet = sheet
        self.form = form
        self.layout = SheetLayout(sheet)
        self.working = working_table_on(sheet.name, form)
        self.details = _labels(() if self.working else form.details)
        tables = (self.working,) if self.working else form.plan_tables
        self.table_labels = [(table, _labels(table.columns)) for table in tables]
        self.lines = _with_merged_cells(sheet)
        self.used_columns = sorted({column for line in sheet.rows.values() for column in line})
        self.merged_to = {(top, left): right for top, left, _, right in sheet.merges}

    def find(self) -> SheetLayout:
        preamble: dict[int, Line] = {}
        current: FoundTable | None = None
        title, heading_end = "", 0
        for number, line in self.lines.items():
            if number <= heading_end or not line:  # an emptied line held the value of the label above it
                continue
            if heading := self._heading(line, title, current):
                heading_end = number + self._join_second_heading_row(heading, number + 1)
                if current and len(current.lines.get(number - 1, ())) == 1 and names_table(title, heading.table):
                    del current.lines[number - 1]
                self.layout.title_rows.update((number - 1, number))
                self.layout.labels += [heading.headings[column] for column in (*heading.columns, *heading.results)]
                self.layout.tables.append(current := heading)
            elif current is None:
                preamble[number] = line
            elif line.keys() <= current.results.keys() and not self._is_footer(line):
                current.lines[number] = line
            elif self._is_field_below(number, line, current):
                self._take_field_below(number, line)
            elif self._is_footer(line):
                self.layout.strays += filter(None, [self._take_fields(dict(line), {})])
            elif len(line) == 1 and self._is_banner(next(iter(line.values())), current):
                self.layout.strays.append(list(line.values()))
            else:
                current.lines[number] = line
            title = next(iter(line.values())).text if len(line) == 1 else ""
        self._read_details(preamble)
        if self.working:  # they would be carried on to the Details sheet. The reader's ledger reports them instead
            self.layout.strays.clear()
        return self.layout

    def _heading(self, line: Line, title: str, current: FoundTable | None) -> FoundTable | None:
        """The table that this row is the header of, if any."""
        scored = []
        for table, labels in self.table_labels:
            columns = _match_columns(line, labels)
            if not columns:
                continue
            named = names_table(self.sheet.name, table) or names_table(title, table)
            results = _match_columns(line, _labels(table.results))
            mostly_labels = len(columns) >= 2 and len(columns) > 0.6 * (len(line) - len(results))
            if current:
                repeated = len(columns) >= 2 and columns.items() <= current.columns.items()
                likely = mostly_labels or repeated
                named = named or current.table is table
            elif self.sheet.is_named("Details"):
                likely = mostly_labels
            else:
                has_required = any(item.required for item in columns.values())
                likely = len(columns) >= (2 if has_required or named else 3) or (named and self._is_lone(line, table))
            if likely:
                own = sum(is_own_label(line[column].text, item) for column, item in columns.items())
                scored.append((len(columns) + 1.5 * named + own / 10, FoundTable(table, dict(line), columns)))
        scored.sort(key=lambda pair: -pair[0])
        if not scored or (len(scored) > 1 and scored[0][0] == scored[1][0]):
            return None
        return scored[0][1]

    def _is_lone(self, line: Line, table: Table) -> bool:
        """Whether one known label is enough: no later row has more, so this is not a title."""
        labels = _labels(table.columns)
        first = next(iter(line.values()))
        later = [other for number, other in self.lines.items() if first.row < number < first.row + 30]
        return not self.details.find(first.text) and all(not _match_columns(other, labels) for other in later)

    def _join_second_heading_row(self, found: FoundTable, number: int) -> bool:
        """Take in a row such as `Air | Ground` under `Travel Time`."""
        lower = self.sheet.rows.get(number, {})
        labels = _labels(found.table.columns)
        results = {column: lower[column] for column in _match_columns(lower, _labels(found.table.results))}
        joined, uppers = {}, []
        for column, cell in lower.items():
            if column in results:
                continue
            upper = max((left for left in found.headings if left <= column), default=None)
            both = f"{found.headings[upper].text} {cell.text}" if upper else cell.text
            if labels.find(both):
                joined[column] = replace(cell, text=both)
                uppers += [found.headings[upper]] if upper else []
            elif column not in found.columns and labels.find(cell.text, [item.key for item in found.columns.values()]):
                joined[column] = cell
            else:
                return False
        if len(joined) < 2:
            return False
        self.layout.labels += [*uppers, *(found.headings[column] for column in found.columns)]
        found.headings |= joined | results
        found.columns = _match_columns(found.headings, labels)
        return True

    def _is_footer(self, line: Line) -> bool:
        """`Prepared by` and the like, beneath a table."""
        text = next(iter(line.values())).text
        item = self.details.find(text) or self.details.find(text.partition(":")[0])
        return item is not None and item.key in _COMMON and len(fold(text).split()) > 1

    def _is_field_below(self, number: int, line: Line, current: FoundTable) -> bool:
        """Whether this is one of the form's own labels beneath a table, such as Weather beneath the objectives."""
        label = next(iter(line.values()))
        item = self.details.find(label.text)
        if item is None or item.key in _COMMON or len(line) > 2 or current.table.starter_rows:
            return False
        is_set_apart = number - 1 not in current.lines
        column = current.columns.get(label.column)
        could_be_a_row = column is not None and column.required and column.kind.is_text
        return not could_be_a_row or (is_set_apart and bool(current.lines)) or label.text.endswith(":")

    def _take_field_below(self, number: int, line: Line) -> None:
        """Its value is beside it, or else alone in the next row."""
        below = self.lines.get(number + 1, {})
        is_value = len(below) == 1 and not self._is_label(next(iter(below.values())))
        self.layout.strays += filter(None, [self._take_fields(dict(line), below if is_value else {})])

    def _is_label(self, cell: Cell) -> bool:
        is_table_name = any(fold(cell.text) == fold(table.name) for table in self.form.tables)
        return is_table_name or self.details.find(cell.text) is not None

    def _is_banner(self, cell: Cell, current: FoundTable) -> bool:
        """A note merged across the table."""
        right = self.merged_to.get((cell.row, cell.column), 0)
        return not current.table.has_section_rows and sum(cell.column <= c <= right for c in current.columns) > 1

    def _read_details(self, lines: dict[int, Line]) -> None:
        help_column = 0
        for number, line in lines.items():
            if not line:
                continue
            after_first_field = bool(self.layout.fields)
            if self.layout.tables or not after_first_field:
                self.layout.title_rows.add(number)
            texts = [fold(cell.text) for cell in line.values()]
            if len(texts) >= 2 and all(text in words for text, words in zip(texts, _HEADING_PAIRS, strict=False)):
                help_column = list(line)[2] if texts[2:3] == [fold(DETAILS_HEADINGS[2])] else 0
                self.layout.labels += list(line.values())[:2]
                continue
            line.pop(help_column, None)
            for cell in list(line.values()):
                if cell.column >= len(DETAILS_HEADINGS) and is_our_wording(cell.text, self.form):
                    del line[cell.column]  # our help is no value, even when its heading has been deleted
            rest = self._take_fields(line, lines.get(number + 1, {}))
            rest = [cell for cell in rest if not is_our_wording(cell.text, self.form)]
            # A label with a value is kept for the next period. Anything less is left to the reader's ledger.
            if len(rest) >= 3 if self.layout.tables else len(rest) >= 2 or (rest and after_first_field):
                self.layout.strays.append(rest)

    def _take_fields(self, line: Line, below: Line) -> list[Cell]:
        """Record each label on the row with its value, and return the cells that are left."""
        labels_across = len(line) >= 3 and all(self.details.find(cell.text) for cell in line.values())
        rest = []
        while line:
            cell = line.pop(min(line))
            label, colon, inline = cell.text.partition(":")
            item = self.details.find(label) if colon and inline.strip(" *") else None
            if item and (item.key in _COMMON or not self.layout.tables):
                value = replace(cell, raw=inline.strip(), text=inline.strip())
                self.layout.fields.append(FoundField(item, (cell.row, cell.column), value))
            elif item := self.details.find(cell.text):
                column = self._column_after(cell)
                beside = line.get(column)
                is_label = beside and beside.text.endswith(":") and self.details.find(beside.text)
                typed = None if labels_across or is_label else line.pop(column, None)
                if typed is None and (labels_across or self.layout.tables):
                    typed = below.pop(cell.column, None)
                self.layout.labels.append(cell)
                address = (typed.row, typed.column) if typed else (cell.row, column)
                self.layout.fields.append(FoundField(item, address, typed))
            else:
                rest.append(cell)
                beside = None if self.layout.tables else line.get(self._column_after(cell))
                if beside and (not self.details.find(beside.text) or len(line) == 1):
                    rest.append(line.pop(beside.column))
        return rest

    def _column_after(self, label: Cell) -> int:
        """The next column with anything in it, so that a blank column between labels and values is no matter."""
        right = self.merged_to.get((label.row, label.column), label.column)
        index = bisect_right(self.used_columns, right)
        return self.used_columns[index] if index < len(self.used_columns) else right + 1


def _match_columns(line: Line, labels: Labels) -> dict[int, Field]:
    """A column's own label wins over another name for it."""
    known = {column: item for column, cell in line.items() if (item := labels.find(cell.text))}
    columns: dict[int, Field] = {}
    for column in sorted(known, key=lambda column: (not is_own_label(line[column].text, known[column]), column)):
        if item := labels.find(line[column].text, [taken.key for taken in columns.values()]):
            columns[column] = item
    return columns


def _with_merged_cells(sheet: Sheet) -> dict[int, Line]:
    """The filled rows in order. A cell merged down several rows applies to each."""
    numbers = sorted(sheet.rows)
    lines = {number: dict(sheet.rows[number]) for number in numbers}
    for top, left, bottom, _ in sheet.merges:
        if anchor := sheet.rows.get(top, {}).get(left):
            for number in numbers[bisect_left(numbers, top + 1) : bisect_right(numbers, bottom)]:
                lines[number].setdefault(left, anchor)
    return {number: dict(sorted(line.items())) for number, line in lines.items()}
