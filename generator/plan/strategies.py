"""The work analysis (234): command's priorities, and the ways in which each objective could be met."""

from dataclasses import dataclass

from generator.plan.assignments import objectives_served
from generator.plan.entry import Entry
from generator.plan.plan import Plan
from generator.values.value import Value


@dataclass(frozen=True, eq=False)
class Priority(Entry):
    """One of command's priorities, with the objectives that serve it."""

    objective: Value[tuple[str, ...]]
    serves: tuple[str, ...]  # the objectives' numbers, with All spelled out


@dataclass(frozen=True, eq=False)
class Strategy(Entry):
    """One way to meet an objective, and what was decided about it."""

    objective: Value[tuple[str, ...]]
    serves: tuple[str, ...]
    text: Value
    decision: Value

    @property
    def is_alternative(self) -> bool:
        return self["kind"] == "Alternative"

    @property
    def is_chosen(self) -> bool:
        return self.decision == "Chosen"

    @property
    def is_set_aside(self) -> bool:
        """Whether it has been decided against."""
        return self.decision in ("Not Chosen", "Ruled Out")


def priorities(plan: Plan) -> list[Priority]:
    """Command's priorities, the most important first."""
    rows = plan.form("234").tables["priorities"]
    return [Priority(row.source, row.cells, row["objective"], _serves(row, plan)) for row in rows]


def strategies(plan: Plan) -> list[Strategy]:
    """The strategies on the 234, whatever was decided about them."""
    return [
        Strategy(row.source, row.cells, row["objective"], _serves(row, plan), row["strategy"], row["decision"])
        for row in plan.form("234").tables["strategies"]
    ]


def _serves(row: Entry, plan: Plan) -> tuple[str, ...]:
    active = [str(objective.number) for objective in plan.active_objectives if objective.family]
    return objectives_served(row["objective"].data or (), active)
