"""Find the tables and labelled fields on a sheet by their text, wherever staff have put them."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from generator.forms.declaration import PREPARATION, RESTATED, Field, Form, Table
from generator.values.text import fold
from generator.workbook.grid import Address, Cell, Sheet
from generator.workbook.labels import Labels, is_main_label, names_table, working_table_on
from generator.workbook.wording import DETAILS_HEADINGS, is_our_wording

_HEADINGS_OVER_LABELS = {"field", "label", "item", "name"}
_HEADINGS_OVER_VALUES = {"value", "entry", "answer"}
_LEAST_SHARE_OF_LABELS = 0.6  # of a row's cells, for it to be mostly labels
_ROWS_BELOW_A_TITLE = 30  # how far a table's header may be from its title
# A row's score as a table's header is a point for each label, and these.
_POINTS_FOR_BEING_NAMED = 1.5
_MAIN_LABELS_PER_POINT = 10
_ON_EVERY_FORM = frozenset(item.key for item in (*PREPARATION, *RESTATED))

Line = dict[int, Cell]  # the filled cells of a row, by column


@dataclass
class FoundTable:
    """A table on a sheet: its headings, the field that each column holds, and its lines by row number."""

    table: Table
    headings: Line
    columns: dict[int, Field]
    lines: dict[int, Line] = field(default_factory=dict)

    @cached_property
    def results(self) -> dict[int, Field]:
        """The columns of results. They play no part in finding a table, so adding them changes nothing else."""
        return _match_columns(self.headings, _labels(self.table.results))

    @property
    def heading_row(self) -> int:
        """The number of the header's row, or of the lower one if it takes two."""
        return max(cell.row for cell in self.headings.values())

    @property
    def last_row(self) -> int:
        """The number of the last filled row, which in an empty table is the header's."""
        return max(self.lines, default=self.heading_row)

    def cells_in(self, column: int) -> list[Cell]:
        """The filled cells of a column, from its heading down."""
        return [line[column] for line in (self.headings, *self.lines.values()) if column in line]


@dataclass
class FoundField:
    """A label on a sheet, with the cell of its value if that is filled."""

    field: Field
    address: Address  # where the value is, or belongs
    cell: Cell | None


@dataclass
class SheetLayout:
    """What was found of one form on one sheet."""

    sheet: Sheet
    tables: list[FoundTable] = field(default_factory=list)
    fields: list[FoundField] = field(default_factory=list)
    unlabelled: list[list[Cell]] = field(default_factory=list)  # typed, and part of neither
    labels: list[Cell] = field(default_factory=list)  # the cells by which the tables and fields were found
    title_rows: set[int] = field(default_factory=set)  # where a title may stand: above a header or the first label

    @property
    def matches(self) -> int:
        """How many of the form's labels and headings the sheet has."""
        return len(self.fields) + sum(len(found.columns) for found in self.tables)

    @property
    def result_cells(self) -> set[Address]:
        """The filled cells of the columns of results, with their headings."""
        addresses: set[Address] = set()
        for found in self.tables:
            for column in found.results:
                addresses.update(cell.address for cell in found.cells_in(column))
        return addresses


@cache
def _labels(fields: tuple[Field, ...]) -> Labels:
    return Labels(fields)


def find_layout(sheet: Sheet, form: Form) -> SheetLayout:
    """Find the form's tables and labelled fields on a sheet."""
    return _Finder(sheet, form).find()


class _Finder:
    """Goes down a sheet once, and sorts its rows into headers, table rows and labelled fields."""

    def __init__(self, sheet: Sheet, form: Form) -> None:
        self.sheet = sheet
        self.form = form
        self.layout = SheetLayout(sheet)
        self.working = working_table_on(sheet.name, form)
        if self.working:  # nothing else is read from its sheet
            self.details = _labels(())
            tables: tuple[Table, ...] = (self.working,)
        else:
            self.details = _labels(form.details)
            tables = form.plan_tables
        self.table_labels = [(table, _labels(table.columns)) for table in tables]
        self.lines = _with_merged_cells(sheet)
        self.used_columns = sorted({column for line in sheet.rows.values() for column in line})
        self.merged_to = {(top, left): right for top, left, _, right in sheet.merges}

    def find(self) -> SheetLayout:
        above_the_tables: dict[int, Line] = {}
        current: FoundTable | None = None
        title = ""  # the text of the line above, if that has a single cell
        last_heading_row = 0
        for number, line in self.lines.items():
            if number <= last_heading_row or not line:  # an emptied line held the value of the label above it
                continue
            if found := self._table_headed_by(line, title, current):
                has_two_rows = self._join_second_heading_row(found, number + 1)
                last_heading_row = number + 1 if has_two_rows else number
                if current and len(current.lines.get(number - 1, ())) == 1 and names_table(title, found.table):
                    del current.lines[number - 1]  # it is the new table's title, and no row of the last
                self.layout.title_rows.update((number - 1, number))
                self.layout.labels += [found.headings[column] for column in (*found.columns, *found.results)]
                self.layout.tables.append(found)
                current = found
            elif current is None:
                above_the_tables[number] = line
            else:
                self._place_below_header(number, line, current)
            title = _first_cell(line).text if len(line) == 1 else ""
        self._find_details(above_the_tables)
        if self.working:  # they would be carried on to the Details sheet. The reader's ledger reports them instead
            self.layout.unlabelled.clear()
        return self.layout

    def _place_below_header(self, number: int, line: Line, current: FoundTable) -> None:
        """Take a line as a row of the current table, unless it is a labelled field or a note."""
        has_only_results = line.keys() <= current.results.keys()
        if has_only_results and not self._is_footer(line):
            current.lines[number] = line
        elif self._is_field_below(number, line, current):
            self._take_field_below(number, line)
        elif self._is_footer(line):
            self._keep_unlabelled(self._take_fields(dict(line), {}))
        elif len(line) == 1 and self._is_banner(_first_cell(line), current):
            self._keep_unlabelled(list(line.values()))
        else:
            current.lines[number] = line

    def _keep_unlabelled(self, cells: list[Cell]) -> None:
        if cells:
            self.layout.unlabelled.append(cells)

    def _table_headed_by(self, line: Line, title: str, current: FoundTable | None) -> FoundTable | None:
        """The table that this row is the header of. None if there is none, or if two fit equally well."""
        scored = []
        for table, labels in self.table_labels:
            columns = _match_columns(line, labels)
            if not columns:
                continue
            is_named = names_table(self.sheet.name, table) or names_table(title, table)
            if not self._may_be_header(line, table, columns, is_named, current):
                continue
            score: float = len(columns)
            if is_named or (current and current.table is table):
                score += _POINTS_FOR_BEING_NAMED
            main_labels = sum(is_main_label(line[column].text, item) for column, item in columns.items())
            score += main_labels / _MAIN_LABELS_PER_POINT
            scored.append((score, FoundTable(table, dict(line), columns)))
        if not scored:
            return None
        best_score = max(score for score, _ in scored)
        best = [found for score, found in scored if score == best_score]
        return best[0] if len(best) == 1 else None

    def _may_be_header(
        self, line: Line, table: Table, columns: dict[int, Field], is_named: bool, current: FoundTable | None
    ) -> bool:
        """Whether a row has enough of a table's labels. More are needed inside another table, or on Details."""
        if len(columns) == 1:
            is_first_table = current is None and not self.sheet.is_named("Details")
            return is_first_table and is_named and self._is_one_label_enough(line, table)
        results = _match_columns(line, _labels(table.results))
        is_mostly_labels = len(columns) > _LEAST_SHARE_OF_LABELS * (len(line) - len(results))
        if current:
            repeats_the_header = columns.items() <= current.columns.items()
            return is_mostly_labels or repeats_the_header
        if self.sheet.is_named("Details"):
            return is_mostly_labels
        return len(columns) >= 3 or is_named or any(item.required for item in columns.values())

    def _is_one_label_enough(self, line: Line, table: Table) -> bool:
        """Whether a row with one of the table's labels is its header. It is a title if a later row has any."""
        first = _first_cell(line)
        if self.details.find(first.text):
            return False
        labels = _labels(table.columns)
        later = [other for number, other in self.lines.items() if first.row < number < first.row + _ROWS_BELOW_A_TITLE]
        return not any(_match_columns(other, labels) for other in later)

    def _join_second_heading_row(self, found: FoundTable, number: int) -> bool:
        """Add a row such as `Air | Ground` under `Travel Time` to the header. False if the row is no such thing."""
        lower = self.sheet.rows.get(number, {})
        labels = _labels(found.table.columns)
        results = {column: lower[column] for column in _match_columns(lower, _labels(found.table.results))}
        taken = [item.key for item in found.columns.values()]
        joined = {}
        upper_cells = []
        for column, cell in lower.items():
            if column in results:
                continue
            upper_column = max((left for left in found.headings if left <= column), default=None)
            both = f"{found.headings[upper_column].text} {cell.text}" if upper_column else cell.text
            if labels.find(both):
                joined[column] = replace(cell, text=both)
                if upper_column:
                    upper_cells.append(found.headings[upper_column])
            elif column not in found.columns and labels.find(cell.text, taken):
                joined[column] = cell
            else:
                return False
        if len(joined) < 2:
            return False
        self.layout.labels += upper_cells
        self.layout.labels += [found.headings[column] for column in found.columns]
        found.headings |= joined | results
        found.columns = _match_columns(found.headings, labels)
        return True

    def _is_footer(self, line: Line) -> bool:
        """Whether a line beneath a table starts with `Prepared by` or the like."""
        text = _first_cell(line).text
        item = self.details.find(text) or self.details.find(text.partition(":")[0])
        return item is not None and item.key in _ON_EVERY_FORM and len(fold(text).split()) > 1

    def _is_field_below(self, number: int, line: Line, current: FoundTable) -> bool:
        """Whether this is one of the form's own labels beneath a table, such as Weather beneath the objectives."""
        label = _first_cell(line)
        item = self.details.find(label.text)
        if item is None or item.key in _ON_EVERY_FORM or len(line) > 2 or current.table.starter_rows:
            return False
        is_set_apart = bool(current.lines) and number - 1 not in current.lines
        column = current.columns.get(label.column)
        could_be_a_row = column is not None and column.required and column.kind.is_text
        return not could_be_a_row or is_set_apart or label.text.endswith(":")

    def _take_field_below(self, number: int, line: Line) -> None:
        """Record a label beneath a table. Its value is beside it, or else alone in the next row."""
        below = self.lines.get(number + 1, {})
        is_value = len(below) == 1 and not self._is_label(_first_cell(below))
        self._keep_unlabelled(self._take_fields(dict(line), below if is_value else {}))

    def _is_label(self, cell: Cell) -> bool:
        is_table_name = any(fold(cell.text) == fold(table.name) for table in self.form.tables)
        return is_table_name or self.details.find(cell.text) is not None

    def _is_banner(self, cell: Cell, current: FoundTable) -> bool:
        """Whether a cell is a note that is merged across several of the table's columns."""
        if current.table.has_section_rows:
            return False
        right = self.merged_to.get(cell.address, 0)
        covered = [column for column in current.columns if cell.column <= column <= right]
        return len(covered) > 1

    def _find_details(self, lines: dict[int, Line]) -> None:
        """Find the labelled fields above the first table, or on the whole of a sheet that has none."""
        help_column = 0
        for number, line in lines.items():
            if not line:
                continue
            after_first_field = bool(self.layout.fields)
            if self.layout.tables or not after_first_field:
                self.layout.title_rows.add(number)
            cells = list(line.values())
            if _is_details_header(cells):
                help_column = _help_column(line)
                self.layout.labels += cells[:2]
                continue
            line.pop(help_column, None)
            for cell in list(line.values()):
                if cell.column >= len(DETAILS_HEADINGS) and is_our_wording(cell.text, self.form):
                    del line[cell.column]  # our help is no value, even when its heading has been deleted
            rest = self._take_fields(line, lines.get(number + 1, {}))
            rest = [cell for cell in rest if not is_our_wording(cell.text, self.form)]
            # A label with a value is kept for the next period. Anything less is left to the reader's ledger.
            if self.layout.tables:
                fewest_cells = 3
            elif after_first_field:
                fewest_cells = 1
            else:
                fewest_cells = 2
            if len(rest) >= fewest_cells:
                self._keep_unlabelled(rest)

    def _take_fields(self, line: Line, below: Line) -> list[Cell]:
        """Record each label on the row with its value, and return the cells that are left.

        `line` is emptied, and a value that is taken from the row `below` is removed from that.
        """
        is_row_of_labels = len(line) >= 3 and all(self.details.find(cell.text) for cell in line.values())
        rest = []
        while line:
            cell = line.pop(min(line))
            if found := self._field_within(cell):
                self.layout.fields.append(found)
            elif item := self.details.find(cell.text):
                column = self._column_after(cell)
                value = None
                if not is_row_of_labels and not self._is_label_with_colon(line.get(column)):
                    value = line.pop(column, None)
                if value is None and (is_row_of_labels or self.layout.tables):
                    value = below.pop(cell.column, None)
                self.layout.labels.append(cell)
                address = value.address if value else (cell.row, column)
                self.layout.fields.append(FoundField(item, address, value))
            else:
                rest.append(cell)
                # It may be a label of staff's own, whose value must not be taken for one of our labels.
                beside = None if self.layout.tables else line.get(self._column_after(cell))
                if beside and (not self.details.find(beside.text) or len(line) == 1):
                    rest.append(line.pop(beside.column))
        return rest

    def _field_within(self, cell: Cell) -> FoundField | None:
        """The field of a cell that holds both a label and its value, as in `Incident Name: Spring Flood`."""
        label, _, value = cell.text.partition(":")
        if not value.strip(" *"):
            return None
        item = self.details.find(label)
        if item is None or (self.layout.tables and item.key not in _ON_EVERY_FORM):
            return None
        return FoundField(item, cell.address, replace(cell, raw=value.strip(), text=value.strip()))

    def _is_label_with_colon(self, cell: Cell | None) -> bool:
        return cell is not None and cell.text.endswith(":") and self.details.find(cell.text) is not None

    def _column_after(self, label: Cell) -> int:
        """The next column with anything in it, so that a blank column between labels and values is no matter."""
        right = self.merged_to.get((label.row, label.column), label.column)
        index = bisect_right(self.used_columns, right)
        return self.used_columns[index] if index < len(self.used_columns) else right + 1


def _first_cell(line: Line) -> Cell:
    return next(iter(line.values()))


def _is_details_header(cells: list[Cell]) -> bool:
    """Whether a row starts with `Field | Value` or the like."""
    if len(cells) < 2:
        return False
    return fold(cells[0].text) in _HEADINGS_OVER_LABELS and fold(cells[1].text) in _HEADINGS_OVER_VALUES


def _help_column(header: Line) -> int:
    """The column that is headed Help, after Field and Value. 0 if there is none."""
    columns = list(header)
    if len(columns) > 2 and fold(header[columns[2]].text) == fold(DETAILS_HEADINGS[2]):
        return columns[2]
    return 0


def _match_columns(line: Line, labels: Labels) -> dict[int, Field]:
    """The field that each cell of a row names, by column. A field's main label wins over another name for it."""
    with_main_label = []
    with_other_label = []
    for column, cell in line.items():
        item = labels.find(cell.text)
        if item is None:
            continue
        if is_main_label(cell.text, item):
            with_main_label.append(column)
        else:
            with_other_label.append(column)
    columns: dict[int, Field] = {}
    for column in sorted(with_main_label) + sorted(with_other_label):
        taken = [item.key for item in columns.values()]
        if item := labels.find(line[column].text, taken):
            columns[column] = item
    return columns


def _with_merged_cells(sheet: Sheet) -> dict[int, Line]:
    """The filled rows in order. A cell merged down several rows applies to each."""
    numbers = sorted(sheet.rows)
    lines = {number: dict(sheet.rows[number]) for number in numbers}
    for top, left, bottom, _ in sheet.merges:
        if anchor := sheet.rows.get(top, {}).get(left):
            filled_rows_below = numbers[bisect_left(numbers, top + 1) : bisect_right(numbers, bottom)]
            for number in filled_rows_below:
                lines[number].setdefault(left, anchor)
    return {number: dict(sorted(line.items())) for number, line in lines.items()}
