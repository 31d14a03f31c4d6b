"""The pages that bring results back: each unit's sheet to report on, and the results under their objectives."""

from collections import Counter
from collections.abc import Sequence

from generator.documents.contents.common import header_context
from generator.documents.document import Context, Document
from generator.file_names import safe_name
from generator.plan.assignment_lists import AssignmentList
from generator.plan.assignments import Assignment, Decision
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.values.progress import STAGES
from generator.values.text import counted, joined
from generator.values.value import Value

REPORT_SHEET = "report-sheet"  # the `form` of a document that ends an extract


def report_sheets(plan: Plan) -> list[Document]:
    """A sheet to report on for each 204, in their order. Results that are already typed are not on it."""
    return [_report_sheet(plan, work) for work in plan.assignment_lists] if "204" in plan.order else []


def _report_sheet(plan: Plan, work: AssignmentList) -> Document:
    context = header_context(plan) | {
        "unit": work.unit.name,
        "supervisor": joined(*(leader.names for leader in work.unit.leaders)),
        "assignments": [assignment.as_text() for assignment in work.assignments],
    }
    expected = [value for assignment in work.assignments for value in (assignment.resource, assignment.work)]
    title = report_sheet_title(work.unit.name)
    return Document(REPORT_SHEET, title, safe_name(title), "report_sheet", context, expected)


def report_sheet_title(unit: str) -> str:
    return f"Progress Report: {unit}"


def results_pages(plan: Plan) -> list[Document]:
    """The working page of results, once any is typed. A situation report takes its place."""
    if not plan.results.by_row or plan.has("sitrep"):
        return []
    context = header_context(plan) | results_context(plan)
    return [Document("results", "Results", "Results", "results", context, typed_results(plan))]


def typed_results(plan: Plan) -> list[Value]:
    """The cells of results that the proof looks for."""
    return [value for result in plan.results.by_row.values() for value in (result.progress, result.text)]


def results_context(plan: Plan) -> Context:
    """Each objective with its work, and then the work that serves none of them.

    Work that serves several objectives is listed under the first, and counted under each.
    """
    work = list(plan.approved)
    for assignment in plan.assignments:  # work that is not in the plan shows only if it has a result
        if assignment.decision is not Decision.APPROVED and plan.results.of(assignment).is_typed:
            work.append(assignment)
    groups = []
    unlisted = work
    for objective in plan.objectives:
        if not (objective.is_active or plan.results.of(objective).is_typed):
            continue
        serving = [assignment for assignment in work if objective.number in assignment.serves]
        listed_here = [assignment for assignment in unlisted if objective.number in assignment.serves]
        unlisted = [assignment for assignment in unlisted if objective.number not in assignment.serves]
        groups.append(_objective(plan, objective) | _work(plan, listed_here, serving))
    if unlisted:
        other = {
            "number": "",
            "title": "Work that names none of these objectives" if groups and len(unlisted) < len(work) else "All work",
            "objective": "",
            "result": "",
        }
        groups.append(other | _work(plan, unlisted, unlisted))
    return {"objectives": groups, "progress": _tally(plan, work) if work else ""}


def _objective(plan: Plan, objective: Objective) -> Context:
    standing = "" if objective.is_active else f" ({objective.status.lower()})"
    return {
        "number": objective.number,
        "title": f"Objective {objective.number}{standing}",
        "objective": objective.text,
        "result": plan.results.of(objective).text,
    }


def _work(plan: Plan, listed: Sequence[Assignment], serving: Sequence[Assignment]) -> Context:
    """The work under one objective. All that is `serving` it is counted, though only some is `listed` here."""
    above = len(serving) - len(listed)
    return {
        "progress": _tally(plan, serving),
        "stages": stages_reached(plan, serving),
        "listed_above": f"({above} listed under an earlier objective)" if above else "",
        "assignments": [_assignment(plan, assignment) for assignment in listed],
    }


def _assignment(plan: Plan, assignment: Assignment) -> Context:
    result = plan.results.of(assignment)
    return {
        "unit": assignment.unit.name,
        "resource": assignment.resource,
        "work": assignment.work,
        "note": "" if assignment.decision is Decision.APPROVED else "(not in the plan)",
        "progress": result.progress,
        "result": result.text,
    }


def _tally(plan: Plan, assignments: Sequence[Assignment]) -> str:
    """Such as `5 assignments: 2 complete, 1 partial, 2 not reported`."""
    if not assignments:
        return "No assignment names this objective"
    return f"{counted(len(assignments), 'assignment')}: {stages_reached(plan, assignments)}"


def stages_reached(plan: Plan, assignments: Sequence[Assignment]) -> str:
    """Such as `2 complete, 1 partial, 2 not reported`."""
    counts = Counter(plan.results.of(assignment).progress.data for assignment in assignments)
    parts = [f"{counts[stage]} {stage.lower()}" for stage in STAGES if counts[stage]]
    if counts[None]:
        parts.append(f"{counts[None]} not reported")
    return joined(*parts)
