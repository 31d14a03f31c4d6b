"""Checked-in resources: the 211, with each one's status changes from the 210."""

from dataclasses import dataclass, field
from datetime import datetime

from generator.plan.period import Period, combined
from generator.values.text import fold
from generator.values.value import Row


@dataclass
class Resource:
    check_in: Row
    changes: list[Row] = field(default_factory=list)  # the oldest first

    @property
    def name(self) -> str:
        return str(self.check_in["resource_identifier"])

    @property
    def status(self) -> str:
        return str(self.changes[-1]["new_status"] if self.changes else self.check_in["status"])

    @property
    def is_on_incident(self) -> bool:
        return self.status != "Released"

    @property
    def kind(self) -> str:
        kind = self.check_in["kind"] or self.check_in["category"] or "Other"
        return f"{kind} {self.check_in['type']}".strip()


def checked_in(check_ins: list[Row], changes: list[Row], period: Period | None) -> list[Resource]:
    def when(change: Row) -> datetime | None:
        dated = combined(change["date"], change["time"])
        return dated or (period.place(change["time"].data.minutes) if period and change["time"].data else None)

    if all(map(when, changes)):  # without times, the sheet's order is the order of events
        changes = sorted(changes, key=lambda change: when(change) or datetime.min)
    resources = [Resource(row) for row in check_ins]
    by_name = {fold(resource.name): resource for resource in resources}
    for change in changes:
        if resource := by_name.get(fold(change["resource_identifier"])):
            resource.changes.append(change)
    return resources
