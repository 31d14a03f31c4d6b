"""The operational period."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from generator.values.moments import Moment
from generator.values.value import Row, Value
from generator.values.zones import zone_named


def combined(day: Value[Moment], time: Value[Moment]) -> datetime | None:
    """A date cell and a time cell as one wall-clock time; None unless both could be read."""
    if not day.data or not time.data:
        return None
    return Moment(day.data.day, time.data.minutes).when


@dataclass(frozen=True)
class Period:
    """When an operational period starts and ends, as the clocks at the incident show it."""

    start: datetime
    end: datetime
    zone: ZoneInfo | None = None

    @classmethod
    def stated(cls, details: Row) -> "Period | None":
        """The period on a Details sheet, even if it is backwards. None unless both its ends can be read."""
        start = combined(details["period_start_date"], details["period_start_time"])
        end = combined(details["period_end_date"], details["period_end_time"])
        if not (start and end):
            return None
        return cls(start, end, zone_named(details.values.get("time_zone", ""), start.date()))

    @property
    def slack(self) -> timedelta:
        """The minute between a period that ends at :59 and the next one."""
        is_a_minute_short = (self.end - self.start) % timedelta(minutes=30) == timedelta(minutes=29)
        return timedelta(minutes=1) if is_a_minute_short else timedelta()

    @property
    def length(self) -> timedelta:
        """How long it is by the clock, so that a day is 24 hours even when the clocks change."""
        return self.end - self.start + self.slack

    @property
    def elapsed(self) -> timedelta:
        """The time that really passes, which differs from `length` when the clocks change."""
        zone = self.zone or UTC
        start = self.start.replace(tzinfo=zone).astimezone(UTC)
        end = self.end.replace(tzinfo=zone).astimezone(UTC)
        return end - start + self.slack

    def following(self, length: timedelta | None = None) -> "Period":
        """The next period, which is as long as this one unless a `length` is given."""
        start = self.end + self.slack
        return Period(start, start + (length or self.length) - self.slack, self.zone)

    def distance_to(self, when: datetime) -> timedelta:
        """How long before or after the period a moment is. Zero inside it."""
        return max(self.start - when, when - self.end, timedelta())

    def place(self, minutes: int, early: timedelta = timedelta(hours=2)) -> datetime:
        """The first moment that shows this time of day, from a little before the period starts."""
        earliest = self.start - early
        when = earliest.replace(hour=0, minute=0) + timedelta(minutes=minutes)
        return when if when >= earliest else when + timedelta(days=1)

    def nearest(self, minutes: int) -> datetime:
        """The first moment in the period that shows this time of day or, if there is none, the closest outside it."""
        after = self.place(minutes, timedelta())
        return min(after, after - timedelta(days=1), key=self.distance_to)

    def __str__(self) -> str:
        return f"{Moment.of(self.start)} to {Moment.of(self.end)}"
