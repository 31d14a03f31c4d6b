"""Checked-in resources: the 211, with each one's status changes from the 210."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from generator.plan.entry import Entry, cells_of, entry_of
from generator.plan.period import Period, combined
from generator.values.moments import Moment
from generator.values.text import fold
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class CheckIn(Entry):
    """A resource on the 211, with its status as it now stands."""

    name: Value
    agency: Value
    kind: str  # with its type: Engine 3
    is_person: bool  # a single member of staff, and no crew or machine
    persons: Value[Decimal]
    last_work_day: Value[Moment]
    changes: tuple[Entry, ...]  # its rows on the 210, the oldest first
    status: Value  # after those changes

    @property
    def last_day(self) -> date | None:
        """Its Last Work Day, or None unless that is a date."""
        return self.last_work_day.data.day if self.last_work_day.data else None

    @property
    def is_on_incident(self) -> bool:
        return self.status != "Released"

    @property
    def is_out_of_service(self) -> bool:
        """Whether it is here but cannot work, for whatever reason."""
        return self.status == "Out of Service" or self.status.startswith("O/S")


def read_check_ins(rows: Sequence[Row], changes: Sequence[Row], period: Period | None) -> tuple[CheckIn, ...]:
    """Each row of the 211, with its `changes` from the 210."""
    changes_of = defaultdict(list)
    for change in _in_order_of_events(changes, period):
        changes_of[fold(change["resource_identifier"])].append(entry_of(change))
    # A resource that checked in twice left in between, so the changes belong to its last stay.
    latest = {fold(row["resource_identifier"]): row for row in rows}
    check_ins = []
    for row in rows:
        name = fold(row["resource_identifier"])
        is_last_stay = latest[name] is row
        check_ins.append(_check_in(row, changes_of[name] if is_last_stay else []))
    return tuple(check_ins)


def _check_in(row: Row, changes: list[Entry]) -> CheckIn:
    kind = row["kind"] or row["category"] or "Other"
    return CheckIn(
        row.source,
        cells_of(row),
        name=row["resource_identifier"],
        agency=row["agency"],
        kind=f"{kind} {row['type']}".strip(),
        is_person=any(fold(row[key]) in ("overhead", "personnel") for key in ("category", "kind")),
        persons=row["persons"],
        last_work_day=row["last_work_day"],
        changes=tuple(changes),
        status=changes[-1]["new_status"] if changes else row["status"],
    )


def _in_order_of_events(changes: Sequence[Row], period: Period | None) -> Sequence[Row]:
    """The changes by their times. Unless all have one, the sheet's order is the order of events."""
    times: dict[Row, datetime] = {}
    for change in changes:
        time = change["time"].data
        if when := combined(change["date"], change["time"]):
            times[change] = when
        elif period and time:
            times[change] = period.place(time.minutes)
        else:
            return changes
    return sorted(changes, key=times.__getitem__)
