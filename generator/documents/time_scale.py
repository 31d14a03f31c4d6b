"""The scale of a timeline: weeks while they fit, then months. Lengths are in points."""

import math
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

MOST_COLUMNS = 12
_LEAST_STEP = 2.2  # a mark that is any narrower is lost in a photocopy


@dataclass(frozen=True)
class TimeScale:
    """Columns of weeks or months, and where each day falls between `left` and `right`."""

    edges: tuple[date, ...]  # the first day of each column, and the day after the last
    months: int  # in each column; 0 for a week
    left: float
    right: float

    @classmethod
    def covering(cls, first: date, last: date, left: float, right: float) -> "TimeScale":
        """The finest scale that holds these days. Weeks start on Monday."""
        monday = first - timedelta(days=first.weekday())
        weeks = (last - monday).days // 7 + 1
        if weeks <= MOST_COLUMNS:
            return cls(tuple(monday + timedelta(weeks=week) for week in range(weeks + 1)), 0, left, right)
        start, end = _month_number(first), _month_number(last)
        months = (end - start) // MOST_COLUMNS + 1
        numbers = range(start, end + months + 1, months)
        return cls(tuple(map(_first_day_of, numbers)), months, left, right)

    @property
    def caption(self) -> str:
        """The words above the columns, which say how long each is."""
        if self.months > 1:
            return f"Each column is {self.months} months"
        return "Month" if self.months else "Week starting Monday"

    @property
    def columns(self) -> list[tuple[date, date]]:
        """Each column's first and last day."""
        return [(first, following - timedelta(days=1)) for first, following in pairwise(self.edges)]

    def label(self, day: date) -> str:
        """The heading of the column that starts on this day."""
        return f"{day:%b}\n{day.year}" if self.months else f"{day.month}/{day.day}"

    def place(self, day: date) -> float:
        """Where a day starts."""
        return self._at(self._step_of(day))

    def bar(self, first: date, last: date) -> tuple[float, float]:
        """The ends of a bar for these days. It always has some length."""
        start = min(self._step_of(first), self._steps - 1)
        end = max(self._step_of(last + timedelta(days=1)), start + 1)
        return self._at(start), self._at(end)

    @property
    def _days(self) -> int:
        return (self.edges[-1] - self.edges[0]).days

    @property
    def _steps(self) -> int:
        """The number of places at which a bar can end: one for each day, unless those would be too narrow."""
        return min(self._days, math.floor((self.right - self.left) / _LEAST_STEP))

    def _step_of(self, day: date) -> int:
        return round((day - self.edges[0]).days * self._steps / self._days)

    def _at(self, step: int) -> float:
        return round(self.left + (self.right - self.left) * step / self._steps, 1)


def _month_number(day: date) -> int:
    """A day's month, counted from January of the year 0."""
    return day.year * 12 + day.month - 1


def _first_day_of(month_number: int) -> date:
    year, months_past = divmod(month_number, 12)
    return date(year, months_past + 1, 1)
