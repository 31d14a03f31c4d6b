"""The plan as JSON: normalized values, with no file names or cell addresses."""

from typing import Any

from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan

FORMAT_VERSION = 1


def export_plan(plan: Plan) -> dict[str, Any]:
    period = plan.period
    return {
        "format_version": FORMAT_VERSION,
        "profile": plan.profile.name,
        "incident_name": str(plan.cover.incident_name),
        "plan_number": plan.cover.plan_number.data,
        "period": period and {"start": period.start.isoformat(), "end": period.end.isoformat()},
        "declarations": plan.declaration_numbers,
        "forms": {
            number: [export_form(form) for form in forms if form.has_content]
            for number, forms in sorted(plan.forms.items())
            if plan.has(number)
        },
        "assignment_lists": [
            {"unit": one.unit.name, "branch": one.branch, "resources": [str(line.first.resource) for line in one.lines]}
            for one in plan.assignment_lists
        ],
        "results": export_results(plan),
        "maps": len(plan.supplied.maps) + plan.geography.is_drawn,
        "attachments": len(plan.supplied.attachments),
    }


def export_results(plan: Plan) -> dict[str, list[dict[str, str]]]:
    """The objectives and assignments that have a result."""
    results = plan.results
    return {
        "objectives": [
            {"number": str(one.number), "result": str(results.of(one).text)}
            for one in plan.objectives
            if results.of(one).is_typed
        ],
        "assignments": [
            {
                "unit": one.unit.name,
                "resource": str(one.resource),
                "work_assignment": str(one.work),
                "progress": str(results.of(one).progress),
                "result": str(results.of(one).text),
            }
            for one in plan.assignments
            if results.of(one).is_typed
        ],
    }


def export_form(form: FilledForm) -> dict[str, Any]:
    """The values that are filled in, with no trace of where they were typed."""
    offered = [item.key for item in form.form.details if item.offered]
    exported: dict[str, Any] = {"details": {key: str(form.details[key]) for key in offered if form.details[key]}}
    for table, entries in form.tables.items():
        exported[table] = [{key: str(value) for key, value in entry.cells.items() if value} for entry in entries]
    return exported
