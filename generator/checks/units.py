"""Rules for the units that work is assigned to, and for the cells that name them."""

from collections.abc import Iterator

from generator.checks.needs import (
    APPROVED_WORK,
    CHART,
    EVERY_WORKBOOK,
    SOUND_CHART,
    NotApplicableError,
    NotCheckedError,
)
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan import ics_positions as ics
from generator.plan.coverage import Coverage, designator_of
from generator.plan.plan import Plan
from generator.plan.units import Unit, title_holds
from generator.values.text import did_you_mean, is_known, listed, quoted
from generator.values.units import unit_key
from generator.values.value import Value

_SOURCE = "Guide, table 8 and appendix C, form 204"
_MISTAKEN_FOR_EACH_OTHER = ({"q", "o"}, {"0", "o"}, {"1", "i"})
_FAR_APART = 99  # more than any two letters are


@rule(
    "assignment-unknown-unit",
    ERROR,
    source=_SOURCE,
    example="A row says Division Q, and the 207 has none.",
    needs=(CHART,),
    reads=(APPROVED_WORK, SOUND_CHART),
)
def assignments_go_to_charted_units(plan: Plan) -> Iterator[Problem]:
    """An assignment's division or group is on the 207, under the branch that the row gives.

    Otherwise its 204 has no supervisor to hand it to.
    """
    for assignment_list in plan.assignment_lists:
        unit = assignment_list.unit
        for entry in (*assignment_list.assignments, *assignment_list.notes):
            cell = entry.division_group
            if not cell or not cell.valid or unit.rivals:
                continue
            if unit.leader is None:
                yield Problem(
                    cell.source,
                    f"{unit.name} is not on the organization chart.{_unit_meant(unit, entry.branch, plan)} Correct it "
                    f"or, on the 207, add its leader or type {unit.name} under Unit for whoever leads it.",
                )
            elif not unit.is_staffed:
                yield Problem(
                    cell.source,
                    f"{unit.name} has no supervisor's name on the organization chart. Type a name, or TBD, in "
                    f"{unit.leader.holder.name.source}.",
                    is_harmless=not ics.is_usual(unit.leader.holder.title.own_key),  # its 204 says Vacant
                )
            elif plan.organization.is_placed(unit.leader):
                yield from _wrong_branch(unit, entry.branch, plan)


def _unit_meant(unknown: Unit, typed_branch: str, plan: Plan) -> str:
    """A suggestion for a unit that is not on the chart. One with no work, or in the same branch, is the likeliest."""
    busy = {work.unit for work in plan.assignment_lists}
    branch = plan.units.branch_named(typed_branch)
    units = sorted(
        (unit for unit in plan.units.all if unit.is_staffed),
        key=lambda unit: (unit in busy, plan.units.branch_of(unit) is not branch, _letter_distance(unknown, unit)),
    )
    # A bare 2 is read as Division 2, even where the chart has a Zone 2.
    designator = designator_of(unknown)
    alike = [unit.name for unit in units if designator and designator_of(unit) == designator and unit.kind != "branch"]
    if alike:
        return f" Did you mean {listed(alike, 'or')}?"
    # A word that they share, such as Group, says nothing about which was meant.
    names = [unit.name for unit in units if _is_named_in_words(unit.name)]
    names += [position.holder.title.subject for position in plan.organization.filled if not position.role.unit]
    if hint := did_you_mean(unknown.name, names, key=unit_key):
        return hint
    return did_you_mean(unknown.name, [unit.name for unit in units], cutoff=65)


def _is_named_in_words(name: str) -> bool:
    """Whether a unit has a name like Debris Group, and not just a letter or two like Division A."""
    return len(unit_key(name)) > 2


def _letter_distance(unit: Unit, other: Unit) -> int:
    """How far apart two units' letters are in the alphabet. Those that look alike count as the same."""
    key = unit_key(unit.name)
    other_key = unit_key(other.name)
    if {key, other_key} in _MISTAKEN_FOR_EACH_OTHER:
        return 0
    if len(key) == 1 and len(other_key) == 1:
        return abs(ord(key) - ord(other_key))
    return _FAR_APART


def _wrong_branch(unit: Unit, typed: Value, plan: Plan) -> Iterator[Problem]:
    """The problem of a row whose Branch is not above its unit on the 207."""
    if not is_known(typed) or not typed.valid:
        return
    named = plan.units.branch_named(typed)
    if named:
        is_above_unit = named.leader in unit.chain
    else:
        is_above_unit = any(title_holds(position, typed) for position in unit.chain)
    if is_above_unit:
        return
    if branch := plan.units.branch_of(unit):
        message = f"On the 207, {unit.name} is under {branch.name}, not {typed}. Correct the branch or the unit."
    else:
        message = f"On the 207, {unit.name} is under no branch. Clear this cell, or correct Reports To on the 207."
    yield Problem(typed.source, message)


@rule(
    "unit-leader-ambiguous",
    ERROR,
    source=_SOURCE,
    example="Work goes to Water, and the 207 has both a Water Supply Manager and a Water Quality Adviser.",
    needs=(CHART,),
    reads=(APPROVED_WORK,),
)
def every_unit_has_one_leader(plan: Plan) -> Iterator[Problem]:
    """Only one position on the 207 can be the leader of a unit that has work.

    With a choice of two, its 204 names neither.
    """
    for assignment_list in plan.assignment_lists:
        unit = assignment_list.unit
        if not unit.rivals:
            continue
        labels = listed(f"{rival.label} ({rival.label.source.cell})" for rival in unit.rivals)
        if all(is_known(rival.holder.unit) for rival in unit.rivals):
            remedy = f"Leave {unit.name} under Unit for only one of them."
        else:
            remedy = f"In the 207's Unit column, type {unit.name} for the one who does."
        for entry in (*assignment_list.assignments, *assignment_list.notes):
            yield Problem(entry.division_group.source, f"On the 207, {labels} could each lead {unit.name}. {remedy}")


@rule(
    "unit-no-assignments",
    WARNING,
    source="Guide, appendix D",
    example="Division C has a supervisor and no work.",
    needs=(CHART, APPROVED_WORK),
)
def every_unit_has_work(plan: Plan) -> Iterator[Problem]:
    """Each division and group on the 207 has an assignment.

    Its 215 may not have been handed in.
    """
    busy = {assignment.unit for assignment in (*plan.approved, *plan.undecided)}
    at_or_above_work = {position for unit in busy for position in unit.chain}
    idle = [
        (unit, unit.leader)
        for unit in plan.units.in_the_field
        if unit.leader and unit.leader not in at_or_above_work and not unit.leader.is_air_staff
    ]
    # A unit that is not on the chart has its own finding, and may be one of these misspelt.
    uncharted = [unit for unit in busy if unit.leader is None and not unit.rivals]
    if idle and len(idle) <= len(uncharted):
        raise NotCheckedError("Some work is assigned to a unit that is not on the 207.")
    for unit, leader in idle:
        yield Problem(
            leader.label.source,
            f"{unit.name} has no approved assignment. Add its work on a 215, or take it off the 207.",
            cause="These units have no approved assignment. Add their work on a 215, or take them off the 207.",
            about=(unit.name,),
        )


@rule(
    "reference-unknown",
    WARNING,
    source="This product: nothing typed is lost or misread",
    example="A hazard is for Div Q, and the 207 has none.",
    needs=(CHART,),
    reads=(EVERY_WORKBOOK,),
)
def cells_name_known_units(plan: Plan) -> Iterator[Problem]:
    """Every word of a hazard's Incident Area, a hospital's Serves and a channel's Assignment can be placed.

    They decide which 204s show the row. A hazard that cannot be placed prints on every 204.
    """
    if not (plan.hazards or plan.medical.hospitals or plan.channels):
        raise NotApplicableError("There are no hazards, hospitals or channels.")
    for hazard in plan.hazards:
        yield from _unplaced(hazard.area, "this hazard prints on every 204", plan)
    for hospital in plan.medical.hospitals:
        yield from _unplaced(hospital.serves, "it puts this hospital on no 204", plan)
    for channel in plan.channels:
        yield from _unplaced(channel.assignment, "it puts this channel on no 204", plan)


def _unplaced(coverage: Coverage, outcome: str, plan: Plan) -> Iterator[Problem]:
    """The problem of a cell with words that name no unit. `outcome` says what that does to the 204s."""
    if not coverage.unplaced or not coverage.text.valid:
        return
    names = [unit.name for unit in plan.units.all if unit.is_staffed]
    names_in_words = [name for name in names if _is_named_in_words(name)]
    hint = did_you_mean(coverage.unplaced[0], names_in_words, cutoff=75, key=unit_key)
    example = f" (such as {names[0]})" if names else ""
    yield Problem(
        coverage.text.source,
        f"{listed(map(quoted, coverage.unplaced))} cannot be placed on the 207, so {outcome}.{hint} Name units"
        f"{example}, All, or All except some, and put other words in brackets after them.",
    )
