"""The meeting schedule (230)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from generator.plan.entry import Entry, cells_of
from generator.plan.period import Period, combined
from generator.profiles.meetings import StandardMeeting
from generator.profiles.occasional_meetings import OccasionalMeeting
from generator.profiles.profile import Profile
from generator.values.moments import Moment
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Meeting(Entry):
    """A row of the 230, with when it starts and which known meeting it is."""

    name: Value
    date: Value[Moment]
    time: Value[Moment]
    minutes: Value[int]
    purpose: Value
    attendees: Value
    location: Value
    start: datetime | None  # None when its date or time cannot be told
    standard: StandardMeeting | None  # which meeting of the planning cycle it is, if any
    occasional: OccasionalMeeting | None  # which of the other meetings that have an agenda it is, if any


def read_meetings(rows: Sequence[Row], period: Period | None, profile: Profile) -> tuple[Meeting, ...]:
    """The 230's rows. A strategy meeting may stand in for one of the cycle, but not if that is listed as well."""
    meetings = [_read_meeting(row, period, profile) for row in rows]
    listed = {meeting.standard for meeting in meetings if not meeting.occasional}
    for index, meeting in enumerate(meetings):
        if meeting.occasional and meeting.standard in listed:
            meetings[index] = replace(meeting, standard=None)
    return tuple(meetings)


def _read_meeting(row: Row, period: Period | None, profile: Profile) -> Meeting:
    standard = profile.meeting_meant_by(row["meeting"])
    return Meeting(
        row.source,
        cells_of(row),
        name=row["meeting"],
        date=row["date"],
        time=row["time"],
        minutes=row["minutes"],
        purpose=row["purpose"],
        attendees=row["attendees"],
        location=row["location"],
        start=_start(row["date"], row["time"], period, standard),
        standard=standard,
        occasional=profile.occasional_meeting_meant_by(row["meeting"]),
    )


def _start(
    date: Value[Moment], time: Value[Moment], period: Period | None, standard: StandardMeeting | None
) -> datetime | None:
    """When a meeting starts. With no date it is in the period, though the briefing may come just before."""
    if not (date.is_blank and period and time.data and time.data.minutes is not None):
        return combined(date, time)
    if standard and standard.hours_before_deadline is None:
        return period.place(time.data.minutes)
    return period.nearest(time.data.minutes)
