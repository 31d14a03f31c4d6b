"""What a build makes besides the plan: the working forms, the changes, the calendar and, on request, the packet."""

import json
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from generator.cycle.calendar import meetings_calendar
from generator.cycle.changes import changes_page, not_compared_page, require_comparable, snapshot
from generator.cycle.earlier_work import workbook_contents
from generator.cycle.packet import packet_documents
from generator.documents.contents import working_documents
from generator.documents.contents.results import report_sheets, results_pages
from generator.documents.contents.situation import situation_pages
from generator.documents.document import Document
from generator.errors import IapError, ReadError
from generator.files import read_if_present, write_atomically
from generator.output.folder import PlanFolder
from generator.pdf.cache import Cache, cache_key
from generator.plan.export import export_form
from generator.plan.loading import load_plan
from generator.plan.plan import Plan

_CALENDAR = "meetings.ics"


def companion_documents(plan: Plan, cache: Cache, with_packet: bool) -> list[Document]:
    """Every document that is printed to `working/`."""
    documents = working_documents(plan) + results_pages(plan) + situation_pages(plan) + _changes(plan, cache)
    if with_packet:
        documents += packet_documents(plan) + report_sheets(plan)
    return documents


def _changes(plan: Plan, cache: Cache) -> list[Document]:
    """The page of changes since the previous plan, if there is one. If either cannot be read, the page says so."""
    try:
        earlier = plan.folder.earlier
        if not earlier:
            return []
        require_comparable(plan)
        previous = earlier[-1]
        key = cache_key("snapshot", *workbook_contents(previous))
        old = cache.remember(key, lambda: json.dumps(snapshot(_whole_plan(previous.path))).encode())
    except (ReadError, OSError) as error:
        name = plan.history[-1].name if plan.history else "the period before"
        return [not_compared_page(plan, name, str(error))]
    except IapError:  # it has no cover
        return []
    return [changes_page(plan, json.loads(old), previous.path.name)]


def _whole_plan(directory: Path) -> Plan:
    """Read an earlier plan. Raises ReadError if it cannot be compared."""
    plan = load_plan(directory, with_history=False)
    require_comparable(plan)
    return plan


def calendar_file(plan: Plan, folder: PlanFolder, cache: Cache) -> dict[str, bytes]:
    """The calendar, with each event numbered on from the builds and revisions before this one."""
    if not any(meeting.start for meeting in plan.meetings):
        return {}
    versions_file = replace(folder, revision=0).state / "events.ics"
    versions = read_if_present(versions_file)
    earlier = [versions] if versions else []
    for revision in range(folder.revision + 1):
        with suppress(ReadError):  # these only stand in for the list of versions, should it be lost
            calendar = read_if_present(replace(folder, revision=revision).path / _CALENDAR)
            if calendar:
                earlier.append(calendar)
    forms = (json.dumps(export_form(plan.form(number))) for number in ("200", "230"))
    key = cache_key("calendar", plan.name, *forms, *earlier)
    entry = cache.get(key) or cache.put(key, asdict(meetings_calendar(plan, earlier)))
    if entry["versions"] != versions:
        write_atomically(versions_file, entry["versions"])
    return {_CALENDAR: entry["current"]}
