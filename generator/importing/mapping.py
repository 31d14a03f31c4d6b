"""How an official PDF's fields are mapped to a workbook's cells."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from generator.importing.transcript import NO_PLACE, Transcript


@dataclass(frozen=True)
class Joined:
    """Several text fields that make one cell."""

    names: tuple[str, ...]
    separator: str = " "


@dataclass(frozen=True)
class Ticks:
    """Check boxes, each with the word that it stands for."""

    names: tuple[str, ...]
    words: tuple[str, ...]
    is_exclusive: bool = False


@dataclass(frozen=True)
class Caption:
    """Words that are printed on the form. They do not make a row filled."""

    text: str


CellSource = str | Joined | Ticks | Caption  # a string is the name of one text field
RowSources = Mapping[str, CellSource]


def names_in(source: CellSource) -> tuple[str, ...]:
    """The names of the PDF's fields that a source reads."""
    if isinstance(source, Caption):
        return ()
    return (source,) if isinstance(source, str) else source.names


def tick(name: str, word: str = "Yes") -> Ticks:
    """One check box, which gives `word` when it is ticked."""
    return Ticks((name,), (word,))


def yes_or_no(yes: str, no: str) -> Ticks:
    """Two check boxes, of which only one may be ticked."""
    return Ticks((yes, no), ("Yes", "No"), is_exclusive=True)


@dataclass(frozen=True)
class Detail:
    """A cell of the Details sheet. Where a key is mapped twice, the first that is filled is taken."""

    block: str
    key: str
    source: CellSource


@dataclass(frozen=True)
class Rows:
    """Rows of a table. A row with nothing but `runs_on` columns continues the row above it."""

    block: str
    table: str
    rows: Sequence[RowSources]
    runs_on: tuple[str, ...] = ()


@dataclass(frozen=True)
class Unplaced:
    """A field that no cell is meant for."""

    block: str
    source: CellSource
    remedy: str = NO_PLACE


MappedPart = Detail | Rows | Unplaced


@dataclass(frozen=True)
class OfficialForm:
    """One of FEMA's fillable PDFs.

    A key that the workbook lacks is for `arrange`, which reshapes the transcript and returns any further ones. What it
    leaves under such a key is reported.
    """

    number: str
    parts: tuple[MappedPart, ...]
    arrange: Callable[[Transcript], list[Transcript] | None] | None = None
    label_key: str = ""  # the detail that names the workbook, where there are many
    other_names: Mapping[str, str] = field(default_factory=dict)  # the mapped name of each field of another edition

    @cached_property
    def sources(self) -> list[CellSource]:
        """The source of every cell, in the order of the parts."""
        found: list[CellSource] = []
        for part in self.parts:
            if isinstance(part, Rows):
                for row in part.rows:
                    found += row.values()
            else:
                found.append(part.source)
        return found

    @cached_property
    def names(self) -> frozenset[str]:
        """The names of all the fields that are mapped."""
        return frozenset(name for source in self.sources for name in names_in(source))


def grid(
    last: int, misnamed: Mapping[str, str] | None = None, first: int = 1, **columns: CellSource
) -> list[RowSources]:
    """Rows whose fields have the row's number at each `{n}`. `misnamed` gives the names that break the pattern."""

    def name_in_row(pattern: str, number: int) -> str:
        name = pattern.format(n=number)
        return (misnamed or {}).get(name, name)

    def in_row(source: CellSource, number: int) -> CellSource:
        if isinstance(source, Caption):
            return source
        if isinstance(source, str):
            return name_in_row(source, number)
        return replace(source, names=tuple(name_in_row(name, number) for name in source.names))

    keyed = {key.rstrip("_"): source for key, source in columns.items()}  # from_ stands for from
    return [{key: in_row(source, number) for key, source in keyed.items()} for number in range(first, last + 1)]


def heading(incident_name: str, period_block: int = 2) -> tuple[MappedPart, ...]:
    """The incident's name and the operational period."""
    block = f"{period_block}. Operational Period"
    return (
        Detail("1. Incident Name", "incident_name", incident_name),
        Detail(block, "period_start_date", "Date From"),
        Detail(block, "period_start_time", "Time From"),
        Detail(block, "period_end_date", "Date To"),
        Detail(block, "period_end_time", "Time To"),
    )


def preparer(block_number: int, name: str, position: str = "", when: str = "") -> tuple[MappedPart, ...]:
    """The Prepared by block, from the names of those of its fields that the form has."""
    sources = {"prepared_by": name, "prepared_by_position": position, "date_time_prepared": when}
    return tuple(Detail(f"{block_number}. Prepared by", key, source) for key, source in sources.items() if source)


def page_number(name: str) -> Unplaced:
    """The IAP Page box, which is not imported."""
    return Unplaced("IAP Page", name, "The plan numbers its own pages.")
