"""Papers that outlast one operational period: the delegation, the general plan and the demobilization plan."""

from collections.abc import Sequence

from generator.documents.contents.common import as_typed, is_blank
from generator.documents.contents.numbering import drop_typed_numbers
from generator.documents.document import Context, Document
from generator.documents.timeline import draw_timeline, scale_for
from generator.plan.check_ins import CheckIn
from generator.plan.demobilization import LOOK_AHEAD, by_last_work_day, leaving_soon, unassigned
from generator.plan.filled_form import FilledForm
from generator.plan.general_plan import Task, by_phase, read_tasks, total_cost
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.money import dollars
from generator.values.text import counted, fold, joined, lines


def delegation(plan: Plan, book: FilledForm) -> Document:
    """The workbook, with a line to sign for the official and for each person who accepts."""
    document = as_typed(plan, book)
    drop_typed_numbers(document, "priorities", "priority")
    drop_typed_numbers(document, "limits", "limit")
    accepting = [name for name in book.details["delegated_to"].splitlines() if name.strip()] or [""]
    document.context["signers"] = [
        {"act": "Delegated by", "name": book.details["delegated_by"]},
        *({"act": "Accepted by", "name": name} for name in accepting),
    ]
    return document


def general_plan(plan: Plan, book: FilledForm) -> Document:
    """The workbook, with its tasks on a timeline and their total cost."""
    document = as_typed(plan, book)
    tasks = read_tasks(book)
    scale = scale_for(tasks)
    today = plan.period.start.date() if plan.period else None
    if not (scale and today and scale.edges[0] < today < scale.edges[-1]):
        today = None
    document.context |= {
        "timeline": draw_timeline(tasks, scale, today),
        "time_frame": _time_frame(tasks),
        "total_cost": _total_cost(tasks),
    }
    document.expected += [phase_tasks[0]["phase"] for phase_tasks in by_phase(tasks)]
    return document


def _time_frame(tasks: Sequence[Task]) -> str:
    """From the first day of any task to the last, or empty if none has dates."""
    days = [day for task in tasks for day in task.days or ()]
    if not days:
        return ""
    length = (max(days) - min(days)).days + 1
    return f"{Moment(min(days))} to {Moment(max(days))} ({counted(length, 'day')})"


def _total_cost(tasks: Sequence[Task]) -> str:
    """The sum, which says so if it is not of every task."""
    total = total_cost(tasks)
    if total is None:
        return ""
    uncounted = sum(task.cost.data is None and not task.is_a_total for task in tasks)
    if not uncounted:
        return dollars(total)
    return f"{dollars(total)}, not counting {counted(uncounted, 'task')} with no figure"


def demobilization_plan(plan: Plan, book: FilledForm) -> Document:
    """The workbook, with who leaves soon and who has no work."""
    document = as_typed(plan, book)
    drop_typed_numbers(document, "release_priorities", "resources")
    drop_typed_numbers(document, "procedures", "procedure")
    dated = by_last_work_day(plan)
    leaving = leaving_soon(plan)
    idle = unassigned(plan)
    undated = [check_in for check_in in dated.values() if check_in.is_on_incident and check_in.last_day is None]
    idle_note = "" if idle or is_blank(plan) else "None"
    document.context |= {
        "leaving_by": str(Moment(plan.period.start.date() + LOOK_AHEAD)) if plan.period else "",
        "leaving": [_resource(plan, check_in, dated=check_in) for check_in in leaving],
        "leaving_note": _check_in_note(plan) or _undated_note(plan, undated, bool(leaving)),
        "unassigned": [_resource(plan, check_in, dated.get(fold(check_in.name))) for check_in in idle],
        "unassigned_note": _check_in_note(plan) or idle_note,
    }
    document.expected += [check_in.name for check_in in (*leaving, *idle)]
    return document


def _resource(plan: Plan, check_in: CheckIn, dated: CheckIn | None) -> Context:
    """A line of either list. `dated` is the row of the 211 that gives its last work day."""
    key = fold(check_in.name)
    units = [assignment.unit.name for assignment in plan.approved if assignment.unit and assignment.resource_key == key]
    return {
        "name": check_in.name,
        "kind": joined(check_in.kind if check_in.kind != "Other" else "", check_in.agency),
        "persons": check_in.persons,
        "status": check_in.status,
        "last_work_day": _last_work_day(plan, dated) if dated else "",
        "assigned_to": joined(*dict.fromkeys(units)) or "No assignment",
        "travel": joined(check_in["home_unit"], check_in["method_of_travel"]),
    }


def _last_work_day(plan: Plan, check_in: CheckIn) -> str:
    """The day as typed, with a note if it is before this period."""
    is_past = plan.period and check_in.last_day and check_in.last_day < plan.period.start.date()
    return lines(check_in.last_work_day, "(past)" if is_past else "")


def _check_in_note(plan: Plan) -> str:
    """Why the lists cannot be relied on, if they cannot."""
    if is_blank(plan) or plan.is_whole("211"):
        return ""
    if all(form.is_whole for form in plan.filled("211")):
        return "There is no check-in list (211)."
    return "The check-in list (211) could not be read in full."


def _undated_note(plan: Plan, undated: Sequence[CheckIn], is_anyone_leaving: bool) -> str:
    """What the list of who leaves cannot show."""
    if is_blank(plan):
        return ""
    if plan.period is None:
        return "The cover gives no period to count the days from."
    if undated:
        return f"Last Work Day is not a date for: {joined(*(check_in.name for check_in in undated))}."
    if not by_last_work_day(plan):
        return "The 211 gives no Last Work Day."
    return "" if is_anyone_leaving else "None"
