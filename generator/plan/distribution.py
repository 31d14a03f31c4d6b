"""Who gets the plan: the cover's Distribution sheet, which is no part of the plan itself."""

from dataclasses import dataclass

from generator.plan.entry import Entry
from generator.plan.plan import Plan
from generator.values.quantities import is_total
from generator.values.text import fold
from generator.values.value import Value


@dataclass(frozen=True, eq=False)
class Recipient(Entry):
    """Someone who gets the plan, with how many copies and by what means."""

    name: Value
    copies: Value[int]
    how: Value


def recipients(plan: Plan) -> list[Recipient]:
    """The rows of the sheet, less any on which staff have added it up."""
    return [row for row in _rows(plan) if not is_total(row.name)]


def typed_totals(plan: Plan) -> list[Value[int]]:
    """What staff have typed as the whole list's total."""
    return [row.copies for row in _rows(plan) if is_total(row.name) and not fold(row.name).startswith("sub")]


def total_copies(rows: list[Recipient]) -> int:
    """The sum of the copies. A number that cannot be read counts as none."""
    return sum(row.copies.data or 0 for row in rows)


def _rows(plan: Plan) -> list[Recipient]:
    rows = plan.form("200").tables["distribution"]
    return [Recipient(row.source, row.cells, row["recipient"], row["copies"], row["how"]) for row in rows]
