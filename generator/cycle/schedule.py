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
_ANY_DAY = datetime(2000, 1, 10)  # stands in when no date is known


@dataclass(frozen=True)
class Step:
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
    """In time order: this period's briefing, and the steps that make the next plan. Dated only if a date is known."""
    dated = deadline.when if deadline else None
    is_dated = bool(period or dated or (start and start.day))
    if start or not period:
        given = start or USUAL_START
        day = given.day or (period.start if period else dated or _ANY_DAY).date()
        opens = datetime.combine(day, time()) + timedelta(minutes=given.minutes or 0)
        period = Period(opens, opens + (period.length if period else timedelta(days=1)))
    if deadline and deadline.minutes is not None:
        due = dated or period.place(deadline.minutes, -timedelta(minutes=1))
    else:
        due = period.place(_USUAL_DEADLINE, -timedelta(hours=8))
        due = due if due < period.end else period.end + period.slack - timedelta(hours=2)
    steps: list[tuple[datetime, str, StandardMeeting | None]] = [
        (period.start - timedelta(hours=1) if hours is None else due - timedelta(hours=hours), meeting.name, meeting)
        for meeting in profile.meetings
        for hours in [meeting.hours_before_deadline]
    ]
    steps += [(due - _PREPARATION, "Prepare and check the plan", None), (due, "Deadline: the plan is complete", None)]
    return [
        Step(name, Moment.of(when) if is_dated else Moment(minutes=Moment.of(when).minutes), meeting)
        for when, name, meeting in sorted(steps, key=lambda step: step[0])
    ]
