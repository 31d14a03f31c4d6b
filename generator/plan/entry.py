"""A row of a workbook as the plan keeps it: read, completed from the other forms, and never changed again."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from generator.findings import Source
from generator.values.value import Row, Value

Cells = Mapping[str, Value[Any]]


@dataclass(frozen=True, eq=False)
class Entry:
    """A table row, or a Details sheet.

    Each thing of ICS, such as an Assignment, is an Entry with a typed field for whatever the product reasons about.
    `cells` holds every declared column by its key, so that a column that is only printed needs no code.
    """

    source: Source
    cells: Cells

    def __getitem__(self, key: str) -> Value[Any]:
        return self.cells[key]

    def as_text(self) -> dict[str, str]:
        """Every column, as a template takes it. Each text still knows its cell, for the proof."""
        return dict(self.cells)


def entry_of(row: Row) -> Entry:
    return Entry(row.source, cells_of(row))


def cells_of(row: Row) -> Cells:
    """The row's values as they now stand, in a mapping that cannot be changed."""
    return MappingProxyType(dict(row.values))
