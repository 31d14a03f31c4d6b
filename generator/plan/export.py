"""The plan as JSON: normalized values, with no file names or cell addresses."""

from typing import Any

from generator.plan.assignment_lists import AssignmentList
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan

FORMAT_VERSION = 1


def export_plan(plan: Plan) -> dict[str, Any]:
    """What `iap export` writes. The keys are public."""
    period = None
    if plan.period:
        period = {"start": plan.period.start.isoformat(), "end": plan.period.end.isoformat()}
    forms = {}
    for number in sorted(plan.forms):
        if plan.has(number):
            forms[number] = [export_form(form) for form in plan.filled(number) if form.has_content]
    drawn_maps = 1 if plan.geography.is_drawn else 0
    return {
        "format_version": FORMAT_VERSION,
        "profile": plan.profile.name,
        "incident_name": str(plan.cover.incident_name),
        "plan_number": plan.cover.plan_number.data,
        "period": period,
        "declarations": plan.declaration_numbers,
        "forms": forms,
        "assignment_lists": [_export_assignment_list(assignment_list) for assignment_list in plan.assignment_lists],
        "results": export_results(plan),
        "maps": len(plan.supplied.maps) + drawn_maps,
        "attachments": len(plan.supplied.attachments),
    }


def _export_assignment_list(assignment_list: AssignmentList) -> dict[str, Any]:
    return {
        "unit": assignment_list.unit.name,
        "branch": assignment_list.branch,
        "resources": [str(line.first.resource) for line in assignment_list.lines],
    }


def export_results(plan: Plan) -> dict[str, list[dict[str, str]]]:
    """The objectives and assignments that have a result."""
    objectives = []
    for objective in plan.objectives:
        result = plan.results.of(objective)
        if result.is_typed:
            objectives.append({"number": str(objective.number), "result": str(result.text)})
    assignments = []
    for assignment in plan.assignments:
        result = plan.results.of(assignment)
        if result.is_typed:
            assignments.append(
                {
                    "unit": assignment.unit.name,
                    "resource": str(assignment.resource),
                    "work_assignment": str(assignment.work),
                    "progress": str(result.progress),
                    "result": str(result.text),
                }
            )
    return {"objectives": objectives, "assignments": assignments}


def export_form(form: FilledForm) -> dict[str, Any]:
    """The values that are filled in, with no trace of where they were typed."""
    offered = [item.key for item in form.form.details if item.offered]
    exported: dict[str, Any] = {"details": {key: str(form.details[key]) for key in offered if form.details[key]}}
    for table, entries in form.tables.items():
        exported[table] = [{key: str(value) for key, value in entry.cells.items() if value} for entry in entries]
    return exported
