"""The operational period."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from generator.values.moments import Moment
from generator.values.value import Row, Value
from generator.values.zones import zone_named


def combined(day: Value[Moment], time: Value[Moment]) -> datetime | None:
    """A date cell and a time cell as one wall-clock time; None unless both could be read."""
    return Moment(day.data.day, time.data.minutes).when if day.data and time.data else None


@dataclass(frozen=True)
class Period:
    """Times are as the clocks at the incident show them."""

    start: datetime
    end: datetime
    zone: ZoneInfo | None = None

    @classmethod
    def stated(cls, details: Row) -> "Period | None":
        start = combined(details["period_start_date"], details["period_start_time"])
        end = combined(details["period_end_date"], details["period_end_time"])
        if not (start and end):
            return None
        return cls(start, end, zone_named(details.values.get("time_zone", ""), start.date()))

    @property
    def slack(self) -> timedelta:
        """The minute between a period that ends at :59 and the next one."""
        return timedelta(minutes=1 if (self.end - self.start) % timedelta(minutes=30) == timedelta(minutes=29) else 0)

    @property
    def length(self) -> timedelta:
        """By the clock, so a day is 24 hours even when the clocks change."""
        return self.end - self.start + self.slack

    @property
    def elapsed(self) -> timedelta:
        start, end = (when.replace(tzinfo=self.zone or UTC).astimezone(UTC) for when in (self.start, self.end))
        return end - start + self.slack

    def following(self, length: timedelta | None = None) -> "Period":
        start = self.end + self.slack
        return Period(start, start + (length or self.length) - self.slack, self.zone)

    def distance_to(self, when: datetime) -> timedelta:
        """Zero inside the period."""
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
