"""The meeting schedule as a calendar file, with a reminder before each meeting.

A calendar that imports the file again takes an event's new version only if its SEQUENCE and DTSTAMP have risen
(RFC 5545). So each event is numbered on from its last version, which the earlier files supply.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING

from generator.files import sha256
from generator.plan.meetings import Meeting
from generator.plan.plan import Plan
from generator.values.text import fold, lines

if TYPE_CHECKING:
    from icalendar import Calendar, Event

_REMINDER = timedelta(minutes=-15)
_USUAL_MINUTES = 30
_ZONE_MARGIN = timedelta(days=2)  # the time zone is described for this long before and after the meetings
_CONTENT = "X-IAP-CONTENT"  # a checksum of all that an event says


@dataclass(frozen=True, order=True)
class _Version:
    sequence: int
    stamp: datetime
    content: str


@dataclass(frozen=True)
class Calendars:
    """Two iCalendar files: the one to hand out, and the one to keep for numbering its events next time."""

    current: bytes
    versions: bytes  # the last version of every event that there has been, in case one comes back


def meetings_calendar(plan: Plan, earlier: Iterable[bytes] = ()) -> Calendars:
    """The plan's meetings as a calendar, with each event numbered on from the `earlier` files.

    Without a time zone on the cover, times are those of whichever calendar opens it.
    """
    calendar = _new_calendar()
    versions = _last_versions(earlier)
    starts = {meeting: meeting.start for meeting in plan.meetings if meeting.start}
    seen = Counter[str]()
    for meeting, start in starts.items():
        event = _event(plan, meeting, start)
        name = fold(str(event["summary"]))
        seen[name] += 1
        # The same meeting keeps its identifier when its time changes, so that importing again moves it.
        uid = sha256(f"{plan.name} {name} {seen[name]}".encode())[:32]
        content = sha256(event.to_ical())[:16]
        if uid in versions:
            versions[uid] = _following(versions[uid], content)
        else:
            # The first stamp comes from the plan and not the clock, so that the same plan gives the same file.
            versions[uid] = _Version(0, min(starts.values()).replace(tzinfo=UTC), content)
        calendar.add_component(_numbered(event, uid, versions[uid]))
    if plan.period and plan.period.zone and starts:
        first_day = (min(starts.values()) - _ZONE_MARGIN).date()
        last_day = (max(starts.values()) + _ZONE_MARGIN).date()
        calendar.add_missing_timezones(first_day, last_day)
    return Calendars(bytes(calendar.to_ical()), _as_calendar(versions))


def _new_calendar() -> "Calendar":
    from icalendar import Calendar

    calendar = Calendar()
    calendar.add("prodid", "-//IAP Generator//Meeting schedule//EN")
    calendar.add("version", "2.0")
    return calendar


def _event(plan: Plan, meeting: Meeting, start: datetime) -> "Event":
    from icalendar import Alarm, Event

    name = f"EXERCISE: {meeting.name}" if plan.is_exercise else str(meeting.name)
    zone = plan.period.zone if plan.period else None
    end = start + timedelta(minutes=meeting.minutes.data or _USUAL_MINUTES)
    attendees = f"Attendees: {meeting.attendees}" if meeting.attendees else ""
    event = Event()
    event.add("dtstart", start.replace(tzinfo=zone))
    event.add("dtend", end.replace(tzinfo=zone))
    event.add("summary", name)
    event.add("location", str(meeting.location))
    event.add("description", lines(plan.cover.incident_name, meeting.purpose, attendees))
    alarm = Alarm()
    alarm.add("action", "DISPLAY")
    alarm.add("description", name)
    alarm.add("trigger", _REMINDER)
    event.add_component(alarm)
    return event


def _numbered(event: "Event", uid: str, version: _Version) -> "Event":
    event.add("uid", uid)
    event.add("sequence", version.sequence)
    event.add("dtstamp", version.stamp)
    event.add(_CONTENT, version.content)
    return event


def _following(last: _Version, content: str) -> _Version:
    """The last version if the event is as it was, or else the next, which is later even if the clock says not."""
    if content == last.content:
        return last
    now = datetime.now(UTC).replace(microsecond=0)
    return _Version(last.sequence + 1, max(now, last.stamp + timedelta(seconds=1)), content)


def _last_versions(calendars: Iterable[bytes]) -> dict[str, _Version]:
    """The latest version of each event in these files, by its identifier."""
    from icalendar import Calendar

    versions: dict[str, _Version] = {}
    for data in calendars:
        try:
            for event in Calendar.from_ical(data).walk("VEVENT"):
                stamp = event.decoded("dtstamp").astimezone(UTC)
                version = _Version(int(event.get("sequence", 0)), stamp, str(event.get(_CONTENT, "")))
                uid = str(event["uid"])
                versions[uid] = max(version, versions.get(uid, version))
        except (ValueError, KeyError, AttributeError, TypeError):
            continue  # a damaged copy; the others hold the same versions
    return versions


def _as_calendar(versions: dict[str, _Version]) -> bytes:
    from icalendar import Event

    calendar = _new_calendar()
    for uid, version in sorted(versions.items()):
        calendar.add_component(_numbered(Event(), uid, version))
    return bytes(calendar.to_ical())
