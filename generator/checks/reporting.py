"""Rules for where and when crews report."""

import re
from collections.abc import Iterator
from datetime import timedelta

from generator.checks.needs import (
    APPROVED_WORK,
    PERIOD,
    NotApplicableError,
    NotCheckedError,
)
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.values.moments import dates_in
from generator.values.text import fold, is_known, quoted

_FAR_OUTSIDE = timedelta(hours=3)  # crews often report before the period starts
_NO_PLACE = re.compile(r"(?:(?:branch|div|division|esf) \w{1,4} ?)+|field|various")


@rule(
    "reporting-time-outside",
    WARNING,
    source="Guide, chapter 5",
    example="A reporting time still has yesterday's date.",
    needs=(PERIOD,),
    reads=(APPROVED_WORK,),
)
def crews_report_during_the_period(plan: Plan) -> Iterator[Problem]:
    """A reporting time is in the period, or within three hours of it.

    A time outside it is usually left over from an earlier plan.
    """
    period = plan.period
    assert period
    for assignment in plan.approved:
        time = assignment.time
        if time.data is None:
            continue
        if time.data.minutes is not None:
            when = time.data.when or period.place(time.data.minutes, _FAR_OUTSIDE)
            is_outside = period.distance_to(when) > _FAR_OUTSIDE
        else:
            is_outside = time.data.day is not None and not period.start.date() <= time.data.day <= period.end.date()
        if is_outside:
            cause = f"These reporting times are outside the period, {period}. Correct them."
            message = f"{time} is outside the period, {period}. Correct the reporting time."
            yield Problem(time.source, message, cause=cause)
    for assignment in plan.approved:
        if not assignment.time.valid:
            raise NotCheckedError(f"{assignment.time.source} could not be read.")
    if not any(assignment.time.data for assignment in plan.approved):
        raise NotCheckedError("No reporting time is a date or a time of day.")


@rule(
    "reporting-date-missing",
    WARNING,
    source="Guide, chapter 5",
    example="0700, in a period of three days.",
    needs=(PERIOD,),
    reads=(APPROVED_WORK,),
)
def long_periods_need_dates(plan: Plan) -> Iterator[Problem]:
    """In a period of more than a day, a reporting time has a date.

    0700 comes round more than once.
    """
    period = plan.period
    assert period
    if period.length <= timedelta(days=1):
        raise NotApplicableError("The period is no longer than a day.")
    for assignment in plan.approved:
        time = assignment.time
        if time.data and not time.data.day and not dates_in(time):
            advice = "The period is longer than a day. Add the date, as in {day:%m/%d/%Y} {time}, or type Daily {time}."
            message = advice.format(day=period.start, time=time)
            cause = advice.format(day=period.start, time="0700")
            yield Problem(time.source, message, cause=cause)


@rule(
    "reporting-location-vague",
    WARNING,
    source="Guide, chapter 5",
    example="The reporting location is Division A.",
    reads=(APPROVED_WORK,),
)
def crews_report_to_a_place(plan: Plan) -> Iterator[Problem]:
    """A reporting location is a place, not the name of a unit.

    A division may span several counties.
    """
    remedy = "Type an address or a rally point."
    for assignment in plan.approved:
        place = assignment.location
        if not is_known(place):
            continue
        unit = plan.units.exactly(place)
        # A unit in a team's own words, such as Warehouse or Staging Area, may well be a place.
        names_an_ics_unit = unit and unit.kind not in ("staging", "")
        if names_an_ics_unit or _NO_PLACE.fullmatch(fold(place)):
            cause = f"These name a unit, and not a place to report to. {remedy}"
            yield Problem(place.source, f"{quoted(place)} is not a place to report to. {remedy}", cause=cause)
