"""The pages that bring results back: each unit's sheet to report on, and the results under their objectives."""

from collections import Counter
from collections.abc import Sequence

from generator.documents.contents.common import header_context
from generator.documents.document import Context, Document
from generator.files import safe_name
from generator.plan.assignment_lists import AssignmentList
from generator.plan.assignments import Assignment, Decision
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.values.progress import STAGES
from generator.values.text import counted, joined
from generator.values.value import Value

REPORT_SHEET = "report-sheet"  # the `form` of a document that ends an extract


def report_sheets(plan: Plan) -> list[Document]:
    """One for each 204, in their order. Results that are already typed are not on it."""
    return [_report_sheet(plan, work) for work in plan.assignment_lists] if "204" in plan.order else []


def _report_sheet(plan: Plan, work: AssignmentList) -> Document:
    context = header_context(plan) | {
        "unit": work.unit.name,
        "supervisor": joined(*(leader.names for leader in work.unit.leaders)),
        "assignments": [one.as_text() for one in work.assignments],
    }
    expected = [value for one in work.assignments for value in (one.resource, one.work)]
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
    return [value for result in plan.results.by_row.values() for value in (result.progress, result.text)]


def results_context(plan: Plan) -> Context:
    """Each objective with its work, and then the work that serves none of them.

    Work that serves several objectives is listed under the first, and counted under each.
    """
    unplanned = [
        one for one in plan.assignments if one.decision is not Decision.APPROVED and plan.results.of(one).is_typed
    ]
    work = [*plan.approved, *unplanned]
    objectives = [one for one in plan.objectives if one.is_active or plan.results.of(one).is_typed]
    unlisted, groups = work, []
    for objective in objectives:
        serving = [one for one in work if objective.number in one.serves]
        own = [one for one in unlisted if objective.number in one.serves]
        unlisted = [one for one in unlisted if objective.number not in one.serves]
        groups.append(_objective(plan, objective) | _work(plan, own, serving))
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
    above = len(serving) - len(listed)
    return {
        "progress": _tally(plan, serving),
        "stages": stages_reached(plan, serving),
        "listed_above": f"({above} listed under an earlier objective)" if above else "",
        "assignments": [_assignment(plan, one) for one in listed],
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
    stages = Counter(plan.results.of(one).progress.data for one in assignments)
    return joined(*(f"{stages[one]} {(one or 'not reported').lower()}" for one in (*STAGES, None) if stages[one]))
