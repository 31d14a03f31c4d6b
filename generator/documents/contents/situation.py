"""The situation report and the spot report."""

from collections.abc import Sequence
from dataclasses import replace

from generator.documents.contents.common import as_typed
from generator.documents.contents.resource_totals import resource_totals
from generator.documents.contents.results import results_context, typed_results
from generator.documents.contents.update_briefing import update_briefing
from generator.documents.document import Context, Document
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.results import Results
from generator.plan.situation import InformationElement, elements_of, events_of, is_critical_news
from generator.values.text import fold


def written_in_the_period(plan: Plan, book: FilledForm) -> Document:
    """The workbook as typed. The cover's time of preparation is from before the period, and so does not serve."""
    document = as_typed(plan, book)
    document.context["date_time_prepared"] = book.details["date_time_prepared"]
    return document


def situation_report(plan: Plan, book: FilledForm) -> Document:
    """The whole report or, where Add Forms puts it in the plan, the report without results and spot reports."""
    if "sitrep" not in plan.order:
        return _whole_report(plan, book)
    document = _report(replace(plan, results=Results()), book)  # so that not even a team's template can print one
    document.context |= {"in_plan": True, "objectives": [], "progress": ""}
    return document


def situation_pages(plan: Plan) -> list[Document]:
    """What goes in `working/` with a report: its update briefing, and its whole text if the plan has only a part."""
    if not plan.has("sitrep"):
        return []
    report = _whole_report(plan, plan.form("sitrep"))
    briefing = update_briefing(plan, report.context)
    return [report, briefing] if "sitrep" in plan.order else [briefing]


def _whole_report(plan: Plan, book: FilledForm) -> Document:
    """The report with its results and spot reports."""
    document = _report(plan, book)
    document.context |= results_context(plan)
    events = events_of(plan)
    document.context["events"] = [_event(event) for event in events]
    _point_to_spot_reports(document.context["elements"], events)
    document.expected += typed_results(plan)
    return document


def _report(plan: Plan, book: FilledForm) -> Document:
    """The workbook, with the resource totals and the elements of information."""
    document = written_in_the_period(plan, book)
    document.context |= resource_totals(plan)
    document.context |= {
        "elements": [_element(element) for element in elements_of(plan)],
        "events": [],
        "in_plan": False,
    }
    return document


def _element(element: InformationElement) -> Context:
    return {
        "element": element.name,
        "is_critical": element.is_critical,
        "finding": element.finding,
        "unit_of_measure": element.unit,
        "source": element.source,
        "time": element.time,
        "see_also": "",
    }


def _event(event: Entry) -> Context:
    """A spot report as typed, with notes that say whether it is critical and whether it is in doubt."""
    is_critical = is_critical_news(event)
    notes = ["critical"] if is_critical else []
    if event["confirmed"] == "No":
        notes.append("not confirmed")
    elif event["confirmed"] not in ("", "Yes"):
        notes.append(f"confirmed: {event['confirmed']}")
    return event.as_text() | {"is_critical": is_critical, "notes": ", ".join(notes)}


def _point_to_spot_reports(elements: list[Context], events: Sequence[Entry]) -> None:
    """Fill in each element's `see_also`, so that none says "Nothing reported" when a spot report has news of it."""
    named_by_events = {fold(event["critical_requirement"]) for event in events if is_critical_news(event)}
    # News that is worded differently from every element could be of any critical one.
    has_unplaced_news = bool(named_by_events - {fold(element["element"]) for element in elements})
    for element in elements:
        if fold(element["element"]) in named_by_events:
            element["see_also"] = "Reported: see the spot reports"
        elif has_unplaced_news and element["is_critical"] and not element["finding"]:
            element["see_also"] = "Check the critical spot reports"
