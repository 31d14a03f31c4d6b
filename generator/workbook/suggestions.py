"""The incident's own values that a workbook offers in its drop-downs, and the columns that they come from."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from generator.forms.declaration import Form, Suggest
from generator.values.text import fold, is_known
from generator.values.units import unit_name
from generator.workbook.entries import Entries

Suggestions = Mapping[Suggest, Sequence[str]]

ENDED = ("Achieved", "Retired")  # an objective with such a Status takes no more work
_SUPERVISOR = re.compile(r"(?!deputy)(?P<unit>.*(?:div|group).*?) supervisor", re.IGNORECASE)


@dataclass(frozen=True)
class Origin:
    """A column whose values belong in a list."""

    suggest: Suggest
    form: str
    table: str
    column: str

    @property
    def holds_titles_of_leaders(self) -> bool:
        """Whether a value must be taken out of a title: Division A out of Division A Supervisor."""
        return self.suggest is Suggest.UNITS and self.column == "position"


ORIGINS = (
    Origin(Suggest.UNITS, "207", "positions", "position"),
    Origin(Suggest.UNITS, "207", "positions", "unit"),
    Origin(Suggest.UNITS, "215", "assignments", "division_group"),
    Origin(Suggest.UNITS, "204", "assignments", "division_group"),
    Origin(Suggest.OBJECTIVES, "202", "objectives", "number"),
    Origin(Suggest.POSITIONS, "207", "positions", "position"),
    Origin(Suggest.CHANNELS, "217A", "channels", "name"),
    Origin(Suggest.CHANNELS, "205", "channels", "name"),
)


def suggestions_in(forms: Sequence[tuple[Form, Entries]], units: Iterable[str] = ()) -> Suggestions:
    """Each list as these forms give it, with any further `units`."""
    lists: dict[Suggest, list[str]] = {suggest: [] for suggest in Suggest}
    for origin in ORIGINS:
        for form, entries in forms:
            if form.number == origin.form:
                lists[origin.suggest] += [_value(origin, row) for row in entries.tables.get(origin.table, [])]
    lists[Suggest.UNITS] += units
    return {suggest: _distinct(values) for suggest, values in lists.items()}


def without(every: Suggestions, some: Suggestions) -> Suggestions:
    """The values of `every` that `some` lacks."""
    known = {suggest: set(map(fold, values)) for suggest, values in some.items()}
    remaining = {}
    for suggest, values in every.items():
        remaining[suggest] = [value for value in values if fold(value) not in known[suggest]]
    return remaining


def _value(origin: Origin, row: Mapping[str, str]) -> str:
    """What one row adds to a list. Empty if it adds nothing."""
    text = " ".join(row.get(origin.column, "").split())
    if origin.holds_titles_of_leaders:
        match = _SUPERVISOR.match(text)
        text = match["unit"] if match else ""
    if origin.suggest is Suggest.OBJECTIVES and row.get("status") in ENDED:
        return ""
    return unit_name(text) if origin.suggest is Suggest.UNITS and is_known(text) else text


def _distinct(values: Iterable[str]) -> list[str]:
    """The first spelling of each value, without blanks and placeholders."""
    first: dict[str, str] = {}
    for value in filter(is_known, values):
        first.setdefault(fold(value), value)
    return list(first.values())
