"""What a build makes besides the plan: the working forms, the changes, the calendar and, on request, the packet."""

import json

from generator.cycle.calendar import meetings_calendar
from generator.cycle.changes import changes_page, snapshot
from generator.cycle.packet import packet_documents
from generator.documents.contents import working_documents
from generator.documents.document import Document
from generator.errors import IapError
from generator.pdf.cache import Cache, cache_key
from generator.plan.export import export_form
from generator.plan.loading import load_plan
from generator.plan.plan import Plan


def companion_documents(plan: Plan, cache: Cache, with_packet: bool) -> list[Document]:
    return working_documents(plan) + _changes(plan, cache) + (packet_documents(plan) if with_packet else [])


def _changes(plan: Plan, cache: Cache) -> list[Document]:
    """None for the first period, or when the previous one cannot be read."""
    try:
        previous = plan.folder.earlier[-1]
        key = cache_key("snapshot", *(part for path in previous.workbooks for part in (path.name, path.read_bytes())))
        old = cache.remember(key, lambda: json.dumps(snapshot(load_plan(previous.path, with_history=False))).encode())
    except (IndexError, OSError, IapError):
        return []
    return [changes_page(plan, json.loads(old), previous.path.name)]


def calendar_file(plan: Plan, cache: Cache) -> dict[str, bytes]:
    if not any(meeting.start for meeting in plan.meetings):
        return {}
    key = cache_key("calendar", plan.name, *(json.dumps(export_form(plan.form(number))) for number in ("200", "230")))
    return {"meetings.ics": cache.remember(key, lambda: meetings_calendar(plan))}
