"""The planning cycle, worked backwards from the deadline for the plan."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

from generator.plan.period import Period
from generator.profiles.meetings import StandardMeeting
from generator.profiles.profile import Profile
from generator.values.moments import Moment

USUAL_START = Moment(minutes=7 * 60)
_USUAL_DEADLINE = 18 * 60
_PREPARATION = timedelta(hours=2)
_BRIEFING_LEAD = timedelta(hours=1)  # before the period starts
_LEAST_TIME_TO_PLAN = timedelta(hours=8)  # from the period's start to the usual deadline
_HANDOVER = timedelta(hours=2)  # from the deadline to the next period, if the usual deadline is too late
_ANY_DAY = datetime(2000, 1, 10)  # stands in when no date is known


@dataclass(frozen=True)
class Step:
    """One point in the planning cycle: a meeting, or a time by which something is due."""

    name: str
    moment: Moment
    meeting: StandardMeeting | None = None

    def as_row(self) -> dict[str, str]:
        """A row of the 230."""
        assert self.meeting
        return {
            "date": self.moment.date_text,
            "time": self.moment.time_text,
            "minutes": str(self.meeting.minutes),
            "meeting": self.name,
            "purpose": self.meeting.purpose,
            "attendees": self.meeting.attendees,
        }


def plan_cycle(
    profile: Profile, deadline: Moment | None, period: Period | None, start: Moment | None = None
) -> list[Step]:
    """This period's briefing and the steps that make the next plan, in time order.

    A `start` moves the period. The steps have dates only if one of the arguments gives a date.
    """
    dated_deadline = deadline.when if deadline else None
    is_dated = bool(period or dated_deadline or (start and start.day))
    if start or not period:
        period = _period_starting(start or USUAL_START, period, dated_deadline)
    due = _when_due(deadline, period)

    timed: list[tuple[datetime, str, StandardMeeting | None]] = []
    for meeting in profile.meetings:
        if meeting.hours_before_deadline is None:
            when = period.start - _BRIEFING_LEAD
        else:
            when = due - timedelta(hours=meeting.hours_before_deadline)
        timed.append((when, meeting.name, meeting))
    timed.append((due - _PREPARATION, "Prepare and check the plan", None))
    timed.append((due, "Deadline: the plan is complete", None))

    steps = []
    for when, name, held in sorted(timed, key=lambda step: step[0]):
        moment = Moment.of(when)
        if not is_dated:
            moment = Moment(minutes=moment.minutes)
        steps.append(Step(name, moment, held))
    return steps


def _period_starting(start: Moment, stated: Period | None, deadline: datetime | None) -> Period:
    """A period that opens at `start`, and lasts as long as the stated one or else a day."""
    if start.day:
        day = start.day
    elif stated:
        day = stated.start.date()
    else:
        day = (deadline or _ANY_DAY).date()
    opens = datetime.combine(day, time()) + timedelta(minutes=start.minutes or 0)
    length = stated.length if stated else timedelta(days=1)
    return Period(opens, opens + length)


def _when_due(deadline: Moment | None, period: Period) -> datetime:
    """When the next plan must be complete: at the deadline if it has a time, or else at the usual hour."""
    if deadline and deadline.minutes is not None:
        return deadline.when or period.place(deadline.minutes, -timedelta(minutes=1))
    usual = period.place(_USUAL_DEADLINE, -_LEAST_TIME_TO_PLAN)
    if usual < period.end:
        return usual
    return period.end + period.slack - _HANDOVER
