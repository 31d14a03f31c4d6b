"""Rules for the Needs sheet of the 215."""

from collections.abc import Iterator, Sequence

from generator.checks.needs import APPROVED_WORK, WORKSHEETS, NotApplicableError, NotCheckedError
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import Need
from generator.plan.plan import Plan
from generator.values.dittos import is_ditto
from generator.values.quantities import is_total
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
    """A need names one resource or one unit that has a row among the assignments.

    Otherwise it is missing from a 204, and the crew is not told of it.
    """
    if not plan.needs:
        raise NotApplicableError("No needs are listed.")
    on_a_204 = {need for work in plan.assignment_lists for need in work.needs}
    for need in plan.needs:
        if is_ditto(need.division_group) or is_ditto(need.resource):
            continue  # another finding asks for the value itself
        if _names_several_units(need, plan):
            yield _shared_need(need, need in on_a_204)
        elif need in on_a_204:
            yield from _misspelled_resource(need, plan)
        elif is_known(need.resource):
            yield from _resource_without_work(need, plan)
        elif is_known(need.division_group):
            yield from _unit_without_work(need, plan)
    for sheet in plan.worksheets:
        yield from _blanks_that_may_mean_as_above(sheet.needs)


def _its(need: Need) -> str:
    """Such as `its need of "Pumps"`."""
    return f"its need of {quoted(need.item)}" if need.item else "this row"


def _names_several_units(need: Need, plan: Plan) -> bool:
    """Whether its Division/Group is like `A, B` or `All`, and is not also the name of one unit."""
    text = need.division_group
    if not is_known(text) or plan.units.exactly(text) or plan.units.shift_in(text):
        return False
    return len(plan.coverage.of_units(text).units) > 1


def _shared_need(need: Need, is_on_a_204: bool) -> Problem:
    where = f"only on the 204 of {need.unit.name}" if need.unit and is_on_a_204 else "on no 204"
    message = (
        f"{quoted(need.division_group)} is more than one unit, so {_its(need)} is {where}. "
        "Type a row for each unit, with its share."
    )
    return Problem(need.division_group.source, message)


def _misspelled_resource(need: Need, plan: Plan) -> Iterator[Problem]:
    """The problem, if the resource has no work but is spelled much like one that has. A hired truck needs no row."""
    if not is_known(need.resource):
        return
    if any(assignment.resource_key == fold(need.resource) for assignment in plan.assignments):
        return
    of_its_unit = (assignment.resource for assignment in plan.assignments if assignment.unit is need.unit)
    if hint := did_you_mean(need.resource, of_its_unit, cutoff=85):
        message = f"{need.resource} has no assignment.{hint} Correct the name, or give it work."
        yield Problem(need.resource.source, message)


def _blanks_that_may_mean_as_above(needs: Sequence[Need]) -> Iterator[Problem]:
    """A problem for each row with no unit or resource that comes after a row that has one."""
    owner = ""
    for need in needs:
        if need.division_group or need.resource:
            owner = next(filter(is_known, (need.resource, need.division_group)), "")
        elif owner and not is_total(need.item):
            message = (
                f"This row names no unit or resource, so it is on no 204. If it is for {quoted(owner)}, as above, "
                "type that again. If it is for no one unit, type N/A under Division/Group."
            )
            yield Problem(need.division_group.source, message)


def _resource_without_work(need: Need, plan: Plan) -> Iterator[Problem]:
    """The problem, unless the resource has a row in the unit named. That row may be waiting for approval."""
    rows = [assignment for assignment in plan.assignments if assignment.resource_key == fold(need.resource)]
    lost = f"so {_its(need)} is on no 204."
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
            f"{quoted(need.division_group)} has no assignment, so {_its(need)} is on no 204.{hint} "
            "Name the unit that needs it. If it is for no one unit, type N/A."
        )
        yield Problem(need.division_group.source, message)


@rule(
    "need-repeated",
    WARNING,
    source="Guide, chapter 5",
    example="The row for a shelter's 40 cots was pasted twice.",
    needs=(WORKSHEETS,),
)
def each_need_is_listed_once(plan: Plan) -> Iterator[Problem]:
    """No row of the Needs sheet repeats another, or adds up the others.

    Every row is counted, so Logistics would order the same things twice.
    """
    if not plan.needs:
        raise NotApplicableError("No needs are listed.")
    first_with: dict[tuple[str, ...], Need] = {}
    for need in plan.needs:
        cells = (need.division_group, need.resource, need.item, need.required, need.on_hand)
        first = first_with.setdefault(tuple(map(fold, cells)), need)
        if is_total(need.item):
            message = "This row adds up the others, but it is counted as one more item. Delete it."
            yield Problem(need.item.source, message)
        elif first is not need:
            message = (
                f"This row is the same as {first.item.source}, and both are counted. "
                "Delete one, or make them one row with the whole quantity."
            )
            yield Problem(need.item.source, message)
