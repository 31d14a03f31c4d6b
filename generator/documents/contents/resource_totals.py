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
    return {
        "units": [_totals(plan, one.unit.name, one.assignments) for one in plan.assignment_lists if one.lines],
        "total": _totals(plan, "Total", plan.approved),
        "checked_in": _checked_in(plan),
        "shortfalls": "; ".join(_shortfall(need) for need in plan.needs if need.shortfall),
    }


def _totals(plan: Plan, name: str, assignments: Sequence[Assignment]) -> Context:
    """A resource counts once however many tasks it has, with the largest head count that any of them gives."""
    persons: dict[object, Decimal | None] = {}
    for one in assignments:
        key = one.resource_key or one
        counts = [count for count in (persons.get(key), one.persons.data) if count is not None]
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
    return amount_text(sum(known)) + " or more" * (len(known) < len(counts))


def _checked_in(plan: Plan) -> str:
    """Blank without a check-in list."""
    if not plan.check_ins:
        return ""
    present = [one for one in plan.check_ins if one.is_on_incident]
    counts = [Decimal(1) if one.is_person and one.persons.data is None else one.persons.data for one in present]
    statuses = Counter("Out of Service" if one.status.startswith("O/S") else str(one.status) for one in present)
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
    return f"{need.item}, {amount_text(need.shortfall)} short" + (f" ({whose})" if whose else "")
