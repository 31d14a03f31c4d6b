"""What to put in a new workbook."""

from dataclasses import dataclass, field, replace

from generator.forms.declaration import Field, Table
from generator.workbook.grid import Sheet


@dataclass
class Entries:
    """The text for a new workbook, by field key. Any other key is a label or heading that staff added."""

    details: dict[str, str] = field(default_factory=dict)
    tables: dict[str, list[dict[str, str]]] = field(default_factory=dict)  # an absent table gets its starter rows
    added_sheets: list[Sheet] = field(default_factory=list)
    note: str = ""  # shown under each sheet's title
    omitted_columns: frozenset[str] = frozenset()  # the keys of those to leave off the sheets, unless they are filled

    def columns_of(self, table: Table) -> tuple[Field, ...]:
        """The table's columns, with those that are to be omitted marked as not offered."""
        return tuple(
            replace(item, offered=False) if item.key in self.omitted_columns else item
            for item in table.workbook_columns
        )
