"""Rules for the meeting schedule (230)."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import combinations, pairwise

from generator.checks.needs import (
    MEETING_TIMES,
    PERIOD,
    SCHEDULE,
    NotCheckedError,
)
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.meetings import Meeting
from generator.plan.plan import Plan
from generator.profiles import PROFILES
from generator.values.moments import Moment
from generator.values.text import fold, quoted

_SOURCE = "Guide, appendix C, form 230"
_NOT_A_MEETING = re.compile(r"\b(?:deadlines?|due|cut ?off|breakfast|lunch|dinner|supper|meals?|submit\w*|print\w*)\b")
_DEADLINE = re.compile(r"\b(?:deadlines?|due)\b")  # no meeting, even if it names one
_A_MEETING = re.compile(r"\b(?:meeting|briefing|call|conference|working lunch)\b")
_DAY = timedelta(days=1)


def _in_cycle(plan: Plan) -> dict[Meeting, datetime]:
    """When each meeting starts, less those that meeting-outside or meeting-not-meeting reports."""
    starts = {}
    for meeting in plan.meetings:
        if not meeting.start or _is_no_meeting(meeting.name):
            continue
        if plan.period and plan.period.distance_to(meeting.start) > _DAY:
            continue
        starts[meeting] = meeting.start
    return starts


def _is_no_meeting(name: str) -> bool:
    """Whether a row's name is that of a deadline, a meal or a chore."""
    words = fold(name)
    if _DEADLINE.search(words):
        return True
    return bool(_NOT_A_MEETING.search(words)) and not _A_MEETING.search(words)


@rule("meeting-missing", ERROR, source=_SOURCE, example="There is no Planning Meeting.", needs=(SCHEDULE,))
def the_four_meetings_are_listed(plan: Plan) -> Iterator[Problem]:
    """The staff, tactics and planning meetings and the operations briefing are listed.

    The next plan is made in them.
    """
    if not all(meeting.name for meeting in plan.meetings):
        raise NotCheckedError("A meeting has no name.")
    held = {meeting.standard for meeting in plan.meetings}
    for standard in plan.profile.meetings:
        if standard in held:
            continue
        message = f"The {standard.name} is not on the schedule. Add it; iap schedule works out the times."
        yield Problem(plan.form("230").next_rows["meetings"], message, about=(standard.name,))


@rule("meeting-name", WARNING, source=_SOURCE, example="Ops Brief.", reads=(SCHEDULE,))
def meetings_have_standard_names(plan: Plan) -> Iterator[Problem]:
    """A standard meeting has its standard name.

    Newcomers from any agency then know what it is for.
    """
    every_standard = [standard for profile in PROFILES.values() for standard in profile.meetings]
    for meeting in plan.meetings:
        if meeting.occasional:
            continue
        name = meeting.name.partition("(")[0]  # brackets may say which shift's it is
        if meeting.standard and not any(standard.is_named(name) for standard in every_standard):
            message = f"{quoted(meeting.name)} is not the standard name. Type {meeting.standard.name}."
            yield Problem(meeting.name.source, message)


@rule("meeting-not-meeting", WARNING, source=_SOURCE, example="215s due.", reads=(SCHEDULE,))
def only_meetings_are_listed(plan: Plan) -> Iterator[Problem]:
    """The schedule lists only meetings and briefings.

    Deadlines and meals hide them.
    """
    for meeting in plan.meetings:
        if _is_no_meeting(meeting.name):
            yield Problem(meeting.name.source, f"{quoted(meeting.name)} is not a meeting. Delete the row.")


@rule(
    "meeting-order",
    WARNING,
    source="Guide, chapters 4 to 6",
    example="The Planning Meeting comes before the tactics meeting.",
    reads=(MEETING_TIMES, PERIOD),
)
def the_cycle_runs_in_order(plan: Plan) -> Iterator[Problem]:
    """The staff meeting comes before the tactics meeting, and that before the planning meeting.

    Each works from what the one before decided.
    """
    starts = _in_cycle(plan)
    in_order = sorted(starts, key=lambda meeting: starts[meeting])
    steps = []
    for standard in plan.profile.meetings[:3]:  # the staff, tactics and planning meetings
        sittings = [meeting for meeting in in_order if meeting.standard is standard]
        if sittings:
            steps.append(sittings)
    if len(steps) < 2:
        raise NotCheckedError("Fewer than two of these meetings are in the period.")
    for earlier, later in pairwise(steps):
        # Where a meeting is held twice, one sitting in the right order is enough.
        first = earlier[0]
        second = later[-1]
        # With no dates, the cycle may just as well run through one day by the clock.
        is_undated = first.date.is_blank and second.date.is_blank
        runs_by_the_clock = is_undated and starts[first].time() < starts[second].time()
        if starts[second] < starts[first] and not runs_by_the_clock:
            yield Problem(
                second.time.source,
                f"The {second.name} at {second.time} comes before the {first.name} at {first.time}. "
                "Hold it afterwards.",
            )
            return


@rule(
    "meeting-conflict",
    WARNING,
    source=_SOURCE,
    example="A press briefing overlaps the Planning Meeting.",
    reads=(MEETING_TIMES, PERIOD),
)
def nothing_overlaps_the_cycle(plan: Plan) -> Iterator[Problem]:
    """No other meeting overlaps one of the four standard ones.

    The same people are needed in both.
    """
    starts = _in_cycle(plan)
    ends = {meeting: start + timedelta(minutes=meeting.minutes.data or 1) for meeting, start in starts.items()}
    for first, second in combinations(starts, 2):
        if first.standard:
            standard, other = first, second
        elif second.standard:
            standard, other = second, first
        else:
            continue
        if starts[standard] < ends[other] and starts[other] < ends[standard]:
            message = f"{other.name} at {other.time} overlaps the {standard.name} at {standard.time}. Move it."
            yield Problem(other.time.source, message)


@rule(
    "meeting-outside",
    WARNING,
    source=_SOURCE,
    example="A meeting still has last week's date.",
    needs=(PERIOD,),
    reads=(MEETING_TIMES,),
)
def meetings_are_near_the_period(plan: Plan) -> Iterator[Problem]:
    """A meeting is within a day of the period.

    One further off is usually left over from an earlier plan.
    """
    for meeting in plan.meetings:
        if plan.period and meeting.start and plan.period.distance_to(meeting.start) > _DAY:
            yield Problem(
                meeting.date.source,
                f"{Moment.of(meeting.start)} is over a day from the period, {plan.period}. Correct the date.",
                cause=f"These meetings are over a day from the period, {plan.period}. Correct their dates.",
            )
