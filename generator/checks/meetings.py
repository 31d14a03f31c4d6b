"""Rules for the meeting schedule (230)."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import combinations, pairwise

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.profiles import PROFILES
from generator.values.moments import Moment
from generator.values.text import fold, quoted
from generator.values.value import Row

_SOURCE = "Guide, appendix C, form 230"
_NOT_A_MEETING = re.compile(r"\b(?:deadlines?|due|cut ?off|breakfast|lunch|dinner|supper|meals?|submit\w*|print\w*)\b")
_A_MEETING = re.compile(r"\b(?:meeting|briefing|call|conference|working lunch)\b")
_DAY = timedelta(days=1)


def _timed(plan: Plan) -> dict[Row, datetime]:
    return {row: start for row in plan.rows("230", "meetings") if (start := plan.meeting_start(row))}


def _in_cycle(plan: Plan) -> dict[Row, datetime]:
    """The timed meetings, less those that meeting-outside or meeting-not-meeting reports."""
    return {
        row: start
        for row, start in _timed(plan).items()
        if not (plan.period and plan.period.distance_to(start) > _DAY) and not _is_no_meeting(row["meeting"])
    }


def _is_no_meeting(name: str) -> bool:
    words = fold(name)
    return bool(
        re.search(r"\b(?:deadlines?|due)\b", words) or (_NOT_A_MEETING.search(words) and not _A_MEETING.search(words))
    )


@rule("meeting-missing", ERROR, source=_SOURCE, example="There is no Planning Meeting.")
def the_four_meetings_are_listed(plan: Plan) -> Iterator[Problem]:
    """The staff, tactics and planning meetings and the operations briefing are listed.

    The next plan is made in them.
    """
    rows = plan.rows("230", "meetings")
    held = {plan.profile.meeting_meant_by(row["meeting"]) for row in rows}
    for meeting in plan.profile.meetings if plan.is_whole("230") and all(row["meeting"] for row in rows) else ():
        if meeting not in held:
            message = f"The {meeting.name} is not on the schedule. Add it; iap schedule works out the times."
            yield Problem(plan.book("230").table_source("meetings"), message)


@rule("meeting-name", WARNING, source=_SOURCE, example="Ops Brief.")
def meetings_have_standard_names(plan: Plan) -> Iterator[Problem]:
    """A standard meeting has its standard name.

    Newcomers from any agency then know what it is for.
    """
    standard = [meeting for profile in PROFILES.values() for meeting in profile.meetings]
    for name in (row["meeting"] for row in plan.rows("230", "meetings")):
        meeting = plan.profile.meeting_meant_by(name)
        if meeting and not any(one.is_named(name) for one in standard):
            yield Problem(name.source, f"{quoted(name)} is not the standard name. Type {meeting.name}.")


@rule("meeting-not-meeting", WARNING, source=_SOURCE, example="215s due.")
def only_meetings_are_listed(plan: Plan) -> Iterator[Problem]:
    """The schedule lists only meetings and briefings.

    Deadlines and meals hide them.
    """
    for name in (row["meeting"] for row in plan.rows("230", "meetings") if _is_no_meeting(row["meeting"])):
        yield Problem(name.source, f"{quoted(name)} is not a meeting. Delete the row.")


@rule(
    "meeting-order",
    WARNING,
    source="Guide, chapters 4 to 6",
    example="The Planning Meeting comes before the tactics meeting.",
)
def the_cycle_runs_in_order(plan: Plan) -> Iterator[Problem]:
    """The staff meeting comes before the tactics meeting, and that before the planning meeting.

    Each works from what the one before decided.
    """
    timed = sorted(_in_cycle(plan).items(), key=lambda pair: pair[1])
    cycle = [
        [pair for pair in timed if meeting.is_meant_by(pair[0]["meeting"])] for meeting in plan.profile.meetings[:3]
    ]
    for earlier, later in pairwise(held for held in cycle if held):
        (first, first_start), (second, second_start) = earlier[0], later[-1]
        if second_start < first_start:
            yield Problem(
                second["time"].source,
                f"The {second['meeting']} at {second['time']} comes before the {first['meeting']} at {first['time']}. "
                "Hold it afterwards.",
            )
            return


@rule("meeting-conflict", WARNING, source=_SOURCE, example="A press briefing overlaps the Planning Meeting.")
def nothing_overlaps_the_cycle(plan: Plan) -> Iterator[Problem]:
    """No other meeting overlaps one of the four standard ones.

    The same people are needed in both.
    """
    spans = {
        row: (start, start + timedelta(minutes=row["minutes"].data or 1)) for row, start in _in_cycle(plan).items()
    }
    for pair in combinations(spans, 2):
        standard, other = sorted(pair, key=lambda row: plan.profile.meeting_meant_by(row["meeting"]) is None)
        overlap = spans[standard][0] < spans[other][1] and spans[other][0] < spans[standard][1]
        if overlap and plan.profile.meeting_meant_by(standard["meeting"]):
            yield Problem(
                other["time"].source,
                f"{other['meeting']} at {other['time']} overlaps the {standard['meeting']} at {standard['time']}. "
                "Move it.",
            )


@rule("meeting-outside", WARNING, source=_SOURCE, example="A meeting still has last week's date.")
def meetings_are_near_the_period(plan: Plan) -> Iterator[Problem]:
    """A meeting is within a day of the period.

    One further off is usually left over from an earlier plan.
    """
    for row, start in _timed(plan).items():
        if plan.period and plan.period.distance_to(start) > _DAY:
            message = f"{Moment.of(start)} is over a day from the period, {plan.period}. Correct the date."
            yield Problem(row["date"].source, message)
