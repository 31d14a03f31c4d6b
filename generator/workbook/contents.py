"""What one workbook says."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from generator.findings import Problem, Source
from generator.forms.declaration import Field, Form
from generator.values.value import Row, Value
from generator.workbook.entries import Entries
from generator.workbook.grid import Address, Sheet
from generator.workbook.labels import working_table_on


def blank_row(fields: tuple[Field, ...], source: Source) -> Row:
    """A row with an empty value for each field."""
    return Row({item.key: Value("", source) for item in fields}, source)


def name_in_messages(file: str, tabs: tuple[str, ...]) -> str:
    """What to call a form's workbook: its file, and its first tab if the file holds other forms too."""
    return f"{file} (tab {tabs[0]})" if tabs else file


def files_of(file: str, sheets: Iterable[Sheet]) -> list[str]:
    """A workbook's file, and any further CSV files that its sheets came from."""
    return list(dict.fromkeys([file, *(sheet.file for sheet in sheets if sheet.file)]))


@dataclass(eq=False)
class Workbook:
    """One form as it was read from a file, or from its tabs of a shared one, with the problems that were met."""

    form: Form
    file: str
    details: Row
    tables: dict[str, list[Row]]
    table_sources: dict[str, Source] = field(default_factory=dict)  # where each table's next row would go
    problems: list[Problem] = field(default_factory=list)
    readable: bool = True
    sheets: list[Sheet] = field(default_factory=list)  # all its cells, as they are stored
    result_cells: dict[str, set[Address]] = field(default_factory=dict)  # which of those hold results, by sheet
    added_sheets: list[Sheet] = field(default_factory=list)
    added_rows: dict[str, list[Row]] = field(default_factory=dict)  # filled only under staff's own headings
    left_out: list[Value] = field(default_factory=list)  # text that neither prints nor goes on to the next period
    tabs: tuple[str, ...] = ()  # the names of its sheets, if it shares its file with other forms
    label: str = ""  # what the names of those tabs add, such as Branch II

    @classmethod
    def empty(cls, form: Form, file: str = "") -> "Workbook":
        """A workbook of the form with every value blank and no rows."""
        source = Source(form.number, file)
        return cls(form, file, blank_row(form.details, source), {table.key: [] for table in form.tables})

    @property
    def source(self) -> Source:
        """The place for a finding about the whole workbook."""
        return Source(self.form.number, self.file, self.tabs[0] if self.tabs else "")

    @property
    def name(self) -> str:
        """What messages call it."""
        return name_in_messages(self.file, self.tabs)

    def table_source(self, key: str) -> Source:
        """The place for a finding about a table: its next free row, or else the sheet that should hold it."""
        if key in self.table_sources:
            return self.table_sources[key]
        return self.source if self.tabs else Source(self.form.number, self.file, self.form.table(key).name)

    def fields(self) -> Iterator[tuple[Field, Value, Row]]:
        """Every value, with its declaration and its row."""
        for item in self.form.details:
            yield item, self.details[item.key], self.details
        for table in self.form.tables:
            for row in self.tables[table.key]:
                for item in table.columns:
                    yield item, row[item.key], row

    @property
    def has_content(self) -> bool:
        """Whether anything has been filled in since it was issued, besides who prepares it."""
        return any(value and item.is_content and value != item.default for item, value, _ in self.fields())

    @property
    def results(self) -> list[Value]:
        """Each Progress and Result that is filled in."""
        results = []
        for rows in self.tables.values():
            for row in rows:
                results += [value for value in row.results.values() if value]
        return results

    @property
    def is_whole(self) -> bool:
        """Whether it opened, with every required column that the form's own pages need."""
        faults = (problem for problem in self.problems if not working_table_on(problem.source.sheet, self.form))
        return not any(problem.rule in ("column-missing", "workbook-unreadable") for problem in faults)

    def as_entries(self) -> Entries:
        """Its values, as a new workbook would take them, with any results."""
        content = self.as_json()
        for key, rows in self.tables.items():
            for texts, row in zip(content[key], rows, strict=True):
                texts |= _filled_texts(row.results)
        return Entries(content.pop("details"), content)

    def as_json(self) -> dict[str, Any]:
        """The values that are filled in, with no trace of where they were typed."""
        details = {item.key: self.details[item.key] for item in self.form.details if item.offered}
        content: dict[str, Any] = {"details": _filled_texts(details)}
        for key, rows in self.tables.items():
            content[key] = [_filled_texts(row.values) for row in rows]
        return content


def _filled_texts(values: dict[str, Value[Any]]) -> dict[str, str]:
    return {key: str(value) for key, value in values.items() if value}
