"""The situation report's resource totals: those at work, those checked in, and what is short."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from generator.documents.contents.results import stages_reached
from generator.documents.document import Context
from generator.plan.assignments import Assignment, Need
from generator.plan.plan import Plan
from generator.values.numbers import amount_text
from generator.values.text import counted, joined


def resource_totals(plan: Plan) -> Context:
    """The totals for each unit and for the whole plan, the check-in count and the shortfalls."""
    return {
        "units": [_totals(plan, work.unit.name, work.assignments) for work in plan.assignment_lists if work.lines],
        "total": _totals(plan, "Total", plan.approved),
        "checked_in": _checked_in(plan),
        "shortfalls": "; ".join(_shortfall(need) for need in plan.needs if need.shortfall),
    }


def _totals(plan: Plan, name: str, assignments: Sequence[Assignment]) -> Context:
    """One row of totals.

    A resource counts once however many tasks it has, with the largest head count that any of them gives.
    """
    persons: dict[object, Decimal | None] = {}
    for assignment in assignments:
        key = assignment.resource_key or assignment  # one that names no resource counts by itself
        counts = [count for count in (persons.get(key), assignment.persons.data) if count is not None]
        persons[key] = max(counts, default=None)
    return {
        "name": name,
        "resources": str(len(persons)) if persons else "",
        "persons": _head_count(list(persons.values())),
        "progress": stages_reached(plan, assignments),
    }


def _head_count(counts: Sequence[Decimal | None]) -> str:
    """The sum, which must not pass for the whole if some counts are not known."""
    known = [count for count in counts if count is not None]
    if not known:
        return "Not given" if counts else ""
    total = amount_text(sum(known))
    return total if len(known) == len(counts) else f"{total} or more"


def _checked_in(plan: Plan) -> str:
    """How many resources and persons are checked in, by status. Blank without a check-in list."""
    if not plan.check_ins:
        return ""
    present = [check_in for check_in in plan.check_ins if check_in.is_on_incident]
    counts = []
    statuses = Counter[str]()
    for check_in in present:
        count = check_in.persons.data
        counts.append(Decimal(1) if check_in.is_person and count is None else count)
        status = "Out of Service" if check_in.is_out_of_service else str(check_in.status)
        statuses[status] += 1
    persons = f"{_head_count(counts)} persons" if any(counts) else ""
    parts = [
        joined(counted(len(present), "resource"), persons),
        joined(*(f"{count} {status.lower() or 'with no status'}" for status, count in statuses.most_common())),
    ]
    if released := len(plan.check_ins) - len(present):
        parts.append(f"{released} more released")
    return "; ".join(filter(None, parts))


def _shortfall(need: Need) -> str:
    whose = need.resource or need.division_group
    text = f"{need.item}, {need.shortfall_text} short"
    return f"{text} ({whose})" if whose else text
