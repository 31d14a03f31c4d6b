"""The meeting schedule as a calendar file, with a reminder before each meeting."""

from datetime import UTC, timedelta

from generator.files import sha256
from generator.plan.plan import Plan
from generator.values.text import fold, lines

_REMINDER = timedelta(minutes=-15)
_USUAL_MINUTES = 30


def meetings_calendar(plan: Plan) -> bytes:
    """Without a time zone on the cover, times are those of whichever calendar opens it."""
    from icalendar import Alarm, Calendar, Event

    calendar, zone = Calendar(), plan.period.zone if plan.period else None
    calendar.add("prodid", "-//IAP Generator//Meeting schedule//EN")
    calendar.add("version", "2.0")
    timed = {meeting: meeting.start for meeting in plan.meetings if meeting.start}
    seen: list[str] = []
    for meeting, start in timed.items():
        event, alarm, name = Event(), Alarm(), "EXERCISE: " * plan.is_exercise + meeting.name
        seen.append(fold(name))
        # The same meeting keeps its identifier when its time changes, so that importing again moves it.
        event.add("uid", sha256(f"{plan.name} {seen[-1]} {seen.count(seen[-1])}".encode())[:32])
        event.add("dtstamp", min(timed.values()).replace(tzinfo=UTC))
        event.add("dtstart", start.replace(tzinfo=zone))
        event.add("dtend", (start + timedelta(minutes=meeting.minutes.data or _USUAL_MINUTES)).replace(tzinfo=zone))
        event.add("summary", name)
        event.add("location", str(meeting.location))
        attendees = meeting.attendees and f"Attendees: {meeting.attendees}"
        event.add("description", lines(plan.cover.incident_name, meeting.purpose, attendees))
        for key, value in (("action", "DISPLAY"), ("description", name), ("trigger", _REMINDER)):
            alarm.add(key, value)
        event.add_component(alarm)
        calendar.add_component(event)
    if zone and timed:
        margin = timedelta(days=2)
        calendar.add_missing_timezones((min(timed.values()) - margin).date(), (max(timed.values()) + margin).date())
    return bytes(calendar.to_ical())
