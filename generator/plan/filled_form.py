"""One workbook as the plan keeps it. Printing and exporting go by its declaration, and so need no code for a field."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from generator.findings import Source
from generator.forms import all_forms
from generator.forms.declaration import PREPARATION, Field, Form
from generator.plan.entry import Entry, entry_of
from generator.values.value import Value
from generator.workbook.contents import Workbook, name_in_messages
from generator.workbook.grid import Address, Sheet


@dataclass(frozen=True, eq=False)
class FilledForm:
    """A form's declaration, with the rows that staff typed in it."""

    form: Form
    file: str
    details: Entry
    tables: Mapping[str, tuple[Entry, ...]]
    next_rows: Mapping[str, Source]  # by table, where another row would be typed
    has_content: bool  # False while it is as it was issued, but for who prepares it
    is_readable: bool
    is_whole: bool  # it opened, with every required column
    sheets: tuple[Sheet, ...]  # its cells as they are stored, for the fingerprint and the review page
    result_cells: Mapping[str, Set[Address]]  # by sheet, those of them that the fingerprint passes over
    tabs: tuple[str, ...] = ()  # the names of its sheets, if it shares its file with other forms

    @classmethod
    def of(cls, workbook: Workbook) -> "FilledForm":
        """The workbook's rows as they now stand."""
        tables = {key: tuple(map(entry_of, rows)) for key, rows in workbook.tables.items()}
        return cls(
            workbook.form,
            workbook.file,
            entry_of(workbook.details),
            MappingProxyType(tables),
            MappingProxyType({key: workbook.table_source(key) for key in tables}),
            workbook.has_content,
            workbook.readable,
            workbook.is_whole,
            tuple(workbook.sheets),
            MappingProxyType(workbook.result_cells),
            workbook.tabs,
        )

    @classmethod
    def empty(cls, number: str) -> "FilledForm":
        """The form with nothing typed in it."""
        return cls.of(Workbook.empty(all_forms()[number]))

    @property
    def name(self) -> str:
        """What a message calls the workbook."""
        return name_in_messages(self.file, self.tabs)

    @property
    def source(self) -> Source:
        """Where a finding about the whole form points: its file, and its first tab in a shared one."""
        return Source(self.form.number, self.file, self.tabs[0] if self.tabs else "")

    def holds(self, source: Source) -> bool:
        """Whether something was typed in this workbook, or on these tabs of a shared one."""
        return source.file == self.file and (not self.tabs or source.sheet in self.tabs)

    @property
    def prepared_by(self) -> Value:
        return self.details["prepared_by"]

    def prepared_as(self, other: "FilledForm") -> "FilledForm":
        """This form with the preparer of another, from which it is derived."""
        cells = dict(self.details.cells)
        for item in PREPARATION:
            if not cells[item.key]:
                cells[item.key] = other.details[item.key]
        return replace(self, details=Entry(self.details.source, cells))

    def values(self) -> Iterator[tuple[Field, Value[Any], Entry]]:
        """Every value, with its declaration and its row."""
        sheets: list[tuple[tuple[Field, ...], tuple[Entry, ...]]] = [(self.form.details, (self.details,))]
        sheets += [(table.columns, self.tables[table.key]) for table in self.form.tables]
        for fields, entries in sheets:
            for entry in entries:
                for item in fields:
                    yield item, entry[item.key], entry
