"""Rules for the Needs sheet of the 215."""

from collections.abc import Iterator

from generator.checks.needs import APPROVED_WORK, WORKSHEETS, NotApplicableError, NotCheckedError
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import Need
from generator.plan.plan import Plan
from generator.values.text import did_you_mean, fold, is_known, listed, quoted


@rule(
    "resource-shortfall",
    WARNING,
    source="Guide, chapter 5",
    example="Six pumps are required and four are on hand.",
    reads=(APPROVED_WORK,),
)
def needs_are_on_hand(plan: Plan) -> Iterator[Problem]:
    """What an assignment requires is on hand.

    Logistics must order the rest, or the work must change.
    """
    if not plan.needs:
        raise NotApplicableError("No needs are listed.")
    for need in plan.needs:
        amounts = f"{need.item}: {_on_one_line(need.required)} required and {_on_one_line(need.on_hand)} on hand"
        if need.has_several_items:
            message = f"{quoted(need.item)} is several items, so no shortfall is worked out. Type a row for each."
            yield Problem(need.item.source, message)
        elif need.mixes_units:
            message = f"{amounts}. These are different units, so no shortfall is worked out. Give both in one unit."
            yield Problem(need.on_hand.source, message)
        elif need.shortfall:
            remedy = "Send Logistics the draft 213RR from the working folder."
            yield Problem(need.on_hand.source, f"{amounts}, so {need.shortfall_text} short. {remedy}")
    for need in plan.needs:
        if not need.is_counted:
            raise NotCheckedError(f"It is not known how much is short of {need.item}.")


def _on_one_line(quantity: str) -> str:
    """A quantity for a message. Those on separate lines of a cell are added up."""
    return " + ".join(filter(None, quantity.splitlines())) or "none"


@rule(
    "need-unassigned",
    WARNING,
    source="Guide, chapter 5",
    example="Pumps are listed for Water Taem 1, which has no assignment.",
    needs=(WORKSHEETS,),
)
def each_need_belongs_to_some_work(plan: Plan) -> Iterator[Problem]:
    """A need that names a resource or a unit matches a row of the assignments.

    Otherwise it prints on no 204, and the crew is not told of it.
    """
    if not plan.needs:
        raise NotApplicableError("No needs are listed.")
    on_a_204 = {need for work in plan.assignment_lists for need in work.needs}
    for need in plan.needs:
        if need in on_a_204:
            continue
        if is_known(need.resource):
            yield from _resource_without_work(need, plan)
        elif is_known(need.division_group):
            yield from _unit_without_work(need, plan)


def _resource_without_work(need: Need, plan: Plan) -> Iterator[Problem]:
    """The problem, unless the resource has a row in the unit named. That row may be waiting for approval."""
    rows = [assignment for assignment in plan.assignments if assignment.resource_key == fold(need.resource)]
    lost = f"so its need of {quoted(need.item)} is on no 204."
    if not rows:
        hint = did_you_mean(need.resource, (assignment.resource for assignment in plan.assignments))
        message = f"{need.resource} has no assignment, {lost}{hint} Correct the name, or give it work."
        yield Problem(need.resource.source, message)
    elif need.division_group and not any(row.unit is need.unit for row in rows):
        units = listed(dict.fromkeys(row.unit.name for row in rows))
        message = (
            f"{need.resource} works in {units}, and not in {quoted(need.division_group)}, {lost} "
            "Correct this cell, or clear it."
        )
        yield Problem(need.division_group.source, message)


def _unit_without_work(need: Need, plan: Plan) -> Iterator[Problem]:
    """The problem, unless the unit has a row. That row may be waiting for approval."""
    units = dict.fromkeys(assignment.unit for assignment in plan.assignments)
    if need.unit not in units:
        hint = "" if need.unit else did_you_mean(need.division_group, (unit.name for unit in units), cutoff=80)
        message = (
            f"{quoted(need.division_group)} has no assignment, so its need of {quoted(need.item)} is on no 204.{hint} "
            "Name the unit that needs it, or clear this cell."
        )
        yield Problem(need.division_group.source, message)
