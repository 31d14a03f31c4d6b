"""Findings for a person to read: one cause on many rows is one entry, with its count and its cells."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from generator.findings import Finding, Source
from generator.values.text import listed

# These are found cell by cell while reading or printing. Many in one column are one habit, such as dates day first.
_CELL_BY_CELL = frozenset(
    {"value-invalid", "cell-error", "row-hidden", "row-struck", "usng-invalid", "radio-frequency-invalid"}
)
_MANY = 4  # this many in a column are grouped
_MOST_PLACES = 60  # the cells and ranges that one group lists


@dataclass(frozen=True)
class FindingGroup:
    """Findings of one rule, on one sheet, with one cause. Most groups have a single finding."""

    findings: tuple[Finding, ...]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def count(self) -> str:
        """`31 cells`, or `3 findings` where they all point at the row to add. Nothing for a single finding."""
        if len(self.findings) == 1:
            return ""
        noun = "cells" if len(self._sources) == len(self.findings) else "findings"
        return f"{len(self.findings)} {noun}"

    @property
    def message(self) -> str:
        """One message for them all: the one that they share, or their cause, or else the first one's."""
        if len({finding.message for finding in self.findings}) == 1:
            return self.first.message
        if not self.first.cause:
            return f"The first of them, in {self.first.source.cell}: {self.first.message}"
        subjects = [finding.about[0] for finding in self.findings if finding.about]
        return f"{self.first.cause} They are {listed(subjects)}." if subjects else self.first.cause

    @property
    def places(self) -> str:
        """The sheet and its cells, as Excel writes them: `Assignments!H5:H9, H12`."""
        runs = _runs_down_columns(self._sources)
        ranges = [_range_text(run) for run in runs[:_MOST_PLACES]]
        unshown = sum(len(run) for run in runs[_MOST_PLACES:])
        if unshown:
            ranges.append(f"and {unshown} more")
        parts = (self.first.source.sheet, ", ".join(ranges))
        return "!".join(part for part in parts if part)

    @property
    def _sources(self) -> list[Source]:
        return sorted({finding.source for finding in self.findings}, key=lambda source: (source.column, source.row))


def group_findings(findings: Sequence[Finding]) -> list[FindingGroup]:
    """The groups, each where its first finding stood."""
    in_column = Counter(map(_column_of, findings))
    groups: dict[Hashable, list[Finding]] = defaultdict(list)
    for finding in findings:
        column = _column_of(finding)
        if finding.rule in _CELL_BY_CELL and in_column[column] >= _MANY:
            groups[column].append(finding)
        else:
            groups[_sheet_of(finding), finding.cause or finding.message].append(finding)
    return [FindingGroup(tuple(members)) for members in groups.values()]


def _runs_down_columns(sources: Sequence[Source]) -> list[list[Source]]:
    """The cells, divided into runs in which each lies directly under the one before."""
    runs: list[list[Source]] = []
    for source in sources:
        previous = runs[-1][-1] if runs else None
        if previous and source.column == previous.column and source.row == previous.row + 1:
            runs[-1].append(source)
        else:
            runs.append([source])
    return runs


def _range_text(run: Sequence[Source]) -> str:
    if len(run) == 1:
        return run[0].cell
    return f"{run[0].cell}:{run[-1].cell}"


def _sheet_of(finding: Finding) -> Hashable:
    """A key that findings share when they have the same rule, standing and sheet."""
    source = finding.source
    return finding.rule, finding.severity, finding.waived, source.form, source.file, source.sheet


def _column_of(finding: Finding) -> Hashable:
    """A key that findings share when they are in the same column too."""
    return _sheet_of(finding), finding.source.column
