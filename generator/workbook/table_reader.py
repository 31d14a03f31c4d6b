"""Read the rows of one table on a sheet."""

from dataclasses import replace
from functools import cached_property

from generator.findings import Problem, Source, column_letters
from generator.forms.declaration import Carry, Field
from generator.values.text import counted, did_you_mean, nearest, quoted
from generator.values.value import Row, Value
from generator.workbook.cells import complete_times
from generator.workbook.grid import Cell, Sheet
from generator.workbook.layout import FoundTable, Line
from generator.workbook.reading import WorkbookReading

_LIKENESS_OF_A_MISSPELLING = 60  # out of 100


class TableReader:
    """Reads one table that was found on a sheet."""

    def __init__(self, reading: WorkbookReading, sheet: Sheet, found: FoundTable) -> None:
        self.reading = reading
        self.workbook = reading.workbook
        self.sheet = sheet
        self.found = found
        self.table = found.table
        self.column_of = {item.key: column for column, item in found.columns.items()}
        self.known_columns = {*found.columns, *found.results}

    def read(self) -> None:
        """Add the table's rows to the workbook, and report its missing and unknown columns and its blank cells."""
        found = self.found
        table = self.table
        self.workbook.table_sources[table.key] = self._place(found.last_row + 1, min(found.columns))
        rows = []
        for number, line in found.lines.items():
            if row := self._read_row(number, line):
                rows.append(row)
        self.workbook.tables[table.key] += rows

        entries = [row for row in rows if not (table.has_section_rows and _is_section_row(row))]
        absent = [item for item in table.columns if item not in found.columns.values()]
        unknown = self._unknown_columns()
        for item in absent:
            if item.required and any(row[item.key].is_blank for row in entries):
                self._report_missing_column(item, unknown)
                for row in rows:
                    row[item.key] = Value(row[item.key], row[item.key].source, valid=False)
        for column in unknown:
            self._report_unknown_column(column, [*absent, *table.results])
        for row in entries:
            blank = [item for item in table.columns if item.required and row[item.key].is_blank]
            if blank:
                self.reading.report_blank(blank, row)

    def _place(self, row_number: int, column: int) -> Source:
        return self.reading.source(self.sheet, (row_number, column))

    def _read_row(self, number: int, line: Line) -> Row | None:
        """Read one line. None if it is struck out, or has nothing under the form's own headings."""
        table = self.table
        cells = {item.key: line[column] for column, item in self.found.columns.items() if column in line}
        results = {item: line[column] for column, item in self.found.results.items() if column in line}
        if results and all(cell.row != number for cell in cells.values()):  # blank, or merged from above
            self._report_unread_results(results, "this row is otherwise empty")
            cells = {}
            line = {column: cell for column, cell in line.items() if column not in self.known_columns}
            if not line:
                return None

        row = Row({}, self._place(number, min(self.found.columns)), added=self._added_texts(line))
        if not cells:
            self.workbook.added_rows.setdefault(table.key, []).append(row)
            if table.carry is Carry.CLEAR:
                for added in line.values():
                    self.reading.leave_out(self.sheet, added)
            return None

        main = self._main_cell(cells)
        self.reading.report_strikes_and_hiding(
            self.sheet, number, list(cells.values()), main, "This row", table.struck_status
        )
        if main.is_struck_out and not table.struck_status:
            self._report_unread_results(results, "this row is struck through")
            return None
        row.results = {item.key: self._read_result(item, cell) for item, cell in results.items()}
        for item in table.columns:
            cell = cells.get(item.key)
            row[item.key] = self.reading.read_cell(item, self.sheet, cell, self._place_of(item, cell, number))
        if main.is_struck_out and row["status"] == table.columns[-1].default:
            row["status"] = Value(table.struck_status, row["status"].source, table.struck_status)
        complete_times(table.columns, row, self.workbook.problems)
        return row

    def _added_texts(self, line: Line) -> dict[str, str]:
        """What a line has in columns of staff's own, by their headings, from the left."""
        texts = {}
        for column in sorted(line.keys() - self.known_columns):
            texts[self._added_headings[column]] = line[column].text
        return texts

    @cached_property
    def _added_headings(self) -> dict[int, str]:
        """A distinct heading for each filled column of staff's own. One that is used again gets a number."""
        headings: dict[int, str] = {}
        used = set()
        for column in self._unknown_columns():
            cell = self.found.headings.get(column)
            typed = cell.text if cell else f"Column {column_letters(column)}"
            heading = typed
            number = 1
            while heading in used:
                number += 1
                heading = f"{typed} ({number})"
            used.add(heading)
            headings[column] = heading
        return headings

    def _unknown_columns(self) -> list[int]:
        """The filled columns that are none of the form's, from the left."""
        filled = {column for line in self.found.lines.values() for column in line}
        return sorted(filled - self.known_columns)

    def _main_cell(self, cells: dict[str, Cell]) -> Cell:
        """The cell that stands for its row: the one in the widest required column, or else in the widest."""
        filled = [item for item in self.table.columns if item.key in cells]
        main = max(filled, key=lambda item: (item.required, item.kind.width))
        return cells[main.key]

    def _place_of(self, item: Field, cell: Cell | None, row_number: int) -> Source:
        """Where a row's value is, or belongs. A column that the sheet lacks belongs after its last."""
        if cell:
            return self._place(cell.row, cell.column)
        if item.key in self.column_of:
            return self._place(row_number, self.column_of[item.key])
        return replace(self._place(row_number, max(self.found.headings) + 1), absent_label=item.label)

    def _read_result(self, item: Field, cell: Cell) -> Value:
        """Read a Progress or Result. One that is struck through has been taken back, and is blank."""
        source = self._place(cell.row, cell.column)
        if cell.has_struck_text:
            outcome = (
                "is struck through, so it counts as blank" if cell.is_struck_out else "has struck text, which is read"
            )
            message = f"{item.label} {outcome}. Delete what is wrong, or remove the strike."
            self.workbook.problems.append(Problem(source, message, "row-struck", in_plan=False))
            self.reading.ledger.settle(self.sheet, [cell])
        return self.reading.read_cell(item, self.sheet, None if cell.is_struck_out else cell, source)

    def _report_unread_results(self, results: dict[Field, Cell], reason: str) -> None:
        self.reading.ledger.settle(self.sheet, results.values())
        for item, cell in results.items():
            message = (
                f"This {item.label} is not read, since {reason}. Move it to the row that it is about, or delete it."
            )
            self.reading.report("column-unknown", self.sheet, cell.address, message)

    def _report_missing_column(self, item: Field, unknown: list[int]) -> None:
        """Report that a required column is absent. A column that may be meant as it is taken out of `unknown`."""
        headings = self.found.headings
        unknown_by_heading = {headings[column].text: column for column in unknown if column in headings}
        message = f"There is no {item.label} column."
        if meant := nearest(item.label, unknown_by_heading, _LIKENESS_OF_A_MISSPELLING):
            column = unknown_by_heading[meant]
            unknown.remove(column)
            self.reading.ledger.settle(self.sheet, self.found.cells_in(column))
            address = (headings[column].row, column)
            message += f" If {quoted(meant)} is meant to be it, type {item.label} as its heading."
        else:
            address = (headings[min(self.found.columns)].row, max(headings) + 1)
            message += f" Add one with the heading {item.label}, and fill it in."
        self.reading.report("column-missing", self.sheet, address, message)

    def _report_unknown_column(self, column: int, absent: list[Field]) -> None:
        """Report a filled column that is none of the form's. Its heading may be meant as one of those `absent`."""
        cells = self.found.cells_in(column)
        self.reading.ledger.settle(self.sheet, cells)
        cell, *below = cells
        has_heading = column in self.found.headings
        if has_heading:
            suggestion = did_you_mean(cell.text, [item.label for item in absent])
            message = f"The {quoted(cell.text)} column does not print.{suggestion}"
        else:
            message = f"{quoted(cell.text)} is in a column with no heading, which does not print."
            if below:
                message += f" So is the text in {counted(len(below), 'more cell')} below it."
        message += " If it should, use one of the form's headings or move the text into one of its columns."
        if not has_heading and self.workbook.file.lower().endswith(".csv"):
            message += (
                " If a comma or semicolon in a cell has pushed the rest of the row into the wrong columns, "
                "put quotation marks around that cell's text."
            )
        self.reading.report("column-unknown", self.sheet, (cell.row, column), message)


def _is_section_row(row: Row) -> bool:
    """Whether only one cell is filled, as in a heading or a footnote."""
    filled = [value for value in row.values.values() if value]
    return len(filled) == 1
