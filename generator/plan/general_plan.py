"""The tasks of the general plan, which looks weeks ahead."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.values.moments import Moment
from generator.values.text import fold
from generator.values.value import Value

_A_TOTAL = re.compile(r"(?:sub ?|grand )?totals?\b.*|.*\b(?:sub)?totals?")


@dataclass(frozen=True, eq=False)
class Task(Entry):
    """A row of the general plan."""

    name: Value
    start: Value[Moment]
    end: Value[Moment]
    persons: Value[Decimal]
    cost: Value[Decimal]

    @property
    def is_backwards(self) -> bool:
        """Whether it ends before it starts."""
        first, last = day_of(self.start), day_of(self.end)
        return bool(first and last and last < first)

    @property
    def days(self) -> tuple[date, date] | None:
        """Its first and last day. None unless both are dates, and in that order."""
        first, last = day_of(self.start), day_of(self.end)
        return (first, last) if first and last and first <= last else None

    @property
    def is_a_total(self) -> bool:
        """Whether the row is a sum that staff typed under the tasks, and so must not be counted again."""
        return not (self.start or self.end) and bool(_A_TOTAL.fullmatch(fold(self.name)))


def day_of(value: Value[Moment]) -> date | None:
    """The day in a cell, or None if it holds no date."""
    return value.data.day if value.data else None


def read_tasks(form: FilledForm) -> list[Task]:
    return [
        Task(row.source, row.cells, row["task"], row["start"], row["end"], row["persons"], row["cost"])
        for row in form.tables["tasks"]
    ]


def by_phase(tasks: Sequence[Task]) -> list[list[Task]]:
    """The tasks of each phase, in the order in which the phases first appear."""
    phases: dict[str, list[Task]] = {}
    for task in tasks:
        phases.setdefault(fold(task["phase"]) or task["phase"], []).append(task)
    return list(phases.values())


def total_cost(tasks: Sequence[Task]) -> Decimal | None:
    """The sum of the tasks' costs, without the rows that are totals. None if no task has a figure."""
    costs = [task.cost.data for task in tasks if task.cost.data is not None and not task.is_a_total]
    return sum(costs, Decimal()) if costs else None


def most_persons(tasks: Sequence[Task], first: date, last: date) -> Decimal:
    """The most persons at work on any one day from `first` to `last`."""
    staffed = [(*task.days, task.persons.data) for task in tasks if task.days and task.persons.data]

    def persons_on(day: date) -> Decimal:
        return sum((persons for start, end, persons in staffed if start <= day <= end), Decimal())

    # The number can rise only on a day when a task starts.
    starts = [start for start, _, _ in staffed if first <= start <= last]
    return max(persons_on(day) for day in {first, *starts})
