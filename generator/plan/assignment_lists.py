"""The 204s, derived from the approved rows of the worksheets."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from generator.plan.assignments import Assignment, Need, UnitEntry, Worksheet
from generator.plan.units import Unit, Units
from generator.values.text import fold, listed
from generator.values.units import unit_key
from generator.values.value import Value


@dataclass(frozen=True)
class ResourceLine:
    """One resource in one division, with each assignment that gives it work there."""

    assignments: tuple[Assignment, ...]
    needs: tuple[Need, ...] = ()

    @property
    def first(self) -> Assignment:
        return self.assignments[0]

    def distinct(self, key: str) -> list[Value[Any]]:
        """The different things that its rows say in one column."""
        values: dict[str, Value[Any]] = {}
        for assignment in self.assignments:
            if value := assignment[key]:
                values.setdefault(fold(value) or value, value)
        return list(values.values())


@dataclass(frozen=True)
class AssignmentList:
    """One 204: a unit's resources, with their work and their needs."""

    unit: Unit
    branch: str = ""
    lines: tuple[ResourceLine, ...] = ()
    notes: tuple[UnitEntry, ...] = ()  # from the 204's Units sheet
    unit_needs: tuple[Need, ...] = ()  # those of no one resource
    worksheets: tuple[Worksheet, ...] = ()  # those that feed it

    @property
    def assignments(self) -> list[Assignment]:
        return [assignment for line in self.lines for assignment in line.assignments]

    @property
    def needs(self) -> list[Need]:
        """The needs of each resource, and then the unit's own."""
        resource_needs = [need for line in self.lines for need in line.needs]
        return [*resource_needs, *self.unit_needs]


def derive_assignment_lists(worksheets: Sequence[Worksheet], units: Units) -> tuple[AssignmentList, ...]:
    """A list for each unit that has work or instructions, in the chart's order."""
    groups = _assignments_by_line(worksheets)
    needs_of = _share_out_needs(worksheets, [group[0] for group in groups])
    all_lines = [ResourceLine(tuple(group), tuple(needs_of[group[0]])) for group in groups]
    all_notes = [note for sheet in worksheets for note in sheet.notes]
    lists = []
    for unit in units.all:
        lines = tuple(line for line in all_lines if line.first.unit is unit)
        notes = tuple(note for note in all_notes if note.unit is unit)
        entries: list[UnitEntry] = [assignment for line in lines for assignment in line.assignments]
        entries += notes
        if not entries:
            continue
        feeders = tuple(sheet for sheet in worksheets if any(sheet.form.holds(entry.source) for entry in entries))
        branch = _branch_name(unit, units, entries)
        lists.append(AssignmentList(unit, branch, lines, notes, tuple(needs_of[unit]), feeders))
    return tuple(lists)


def _branch_name(unit: Unit, units: Units, entries: Sequence[UnitEntry]) -> str:
    """A unit's branch on the chart, or else the first that its rows name."""
    if charted := listed(branch.name for branch in units.branches_of(unit)):
        return charted
    return next((str(entry.branch) for entry in entries if entry.branch), "")


def _assignments_by_line(worksheets: Sequence[Worksheet]) -> list[list[Assignment]]:
    """The approved assignments, with those of one resource in one division together."""
    lines: dict[object, list[Assignment]] = defaultdict(list)
    for sheet in worksheets:
        for assignment in sheet.approved:
            resource = assignment.resource_key or assignment  # a row with no known resource has a line to itself
            lines[assignment.unit, unit_key(assignment.division_group), resource].append(assignment)
    return list(lines.values())


def _share_out_needs(worksheets: Sequence[Worksheet], firsts: list[Assignment]) -> dict[Assignment | Unit, list[Need]]:
    """Each need under the first assignment of the line that has it, or else under its unit."""
    by_resource = defaultdict(list)
    for assignment in firsts:
        if assignment.resource_key:
            by_resource[assignment.resource_key].append(assignment)
    needs_of: dict[Assignment | Unit, list[Need]] = defaultdict(list)
    for sheet in worksheets:
        on_sheet = {assignment.resource_key for assignment in sheet.assignments} - {""}
        for need in sheet.needs:
            resource = fold(need.resource)
            served = by_resource[resource]
            if need.division_group:
                served = [assignment for assignment in served if assignment.unit is need.unit]
            if served:
                needs_of[served[0]].append(need)
            elif need.unit and resource not in on_sheet:  # a listed resource that has no line was turned down
                needs_of[need.unit].append(need)
    return needs_of
