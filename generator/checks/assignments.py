"""Rules for the work assignments on the 215s and 204s."""

import re
from collections.abc import Iterator

from generator.checks.needs import (
    APPROVED_WORK,
    OBJECTIVES,
    WORKSHEETS,
    NotCheckedError,
)
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import Assignment
from generator.plan.plan import Plan
from generator.values.text import fold, listed, quoted
from generator.values.value import Value

_SOURCE = "Guide, table 8 and appendix C, form 204"
_LEADER = re.compile(r"\b(?:chief|director|supervisor|manager|osc|opbd|divs)\b")
_OFFICE_WORK = re.compile(
    r"\b(?:time ?sheets?|time ?cards?|(?:attend|chair)\w*(?: \w+){0,3} (?:meetings?|briefings?|calls?)|data entry"
    r"|paperwork|administrative|personnel management|performance (?:reviews?|evaluations?)|travel vouchers?"
    r"|(?:write|prepare|submit|compile|review)(?: \w+){0,3} reports?|(?:manage|supervise|oversee)(?: \w+){0,2} "
    r"(?:staff|personnel))\b"
)
_OBJECTIVE_NUMBER = re.compile(r"(?i)\b(?:objectives?|obj\.?) ?(?:no\.? ?|number |#)?\d+[a-z]?\b")


@rule(
    "assignment-no-objective",
    ERROR,
    source="Guide, chapter 5",
    example="An approved row's Objective is blank.",
    reads=(APPROVED_WORK,),
)
def assignments_name_an_objective(plan: Plan) -> Iterator[Problem]:
    """Each approved assignment on a 215 names the objective that it serves.

    Work that serves no objective does not belong in the plan.
    """
    active = listed((objective.number for objective in plan.active_objectives), "or") or "a number from the 202"
    sheets_without_the_column = set()
    for assignment in plan.approved:
        cell = assignment.objective.source
        if assignment.objective.data or not assignment.objective.valid:
            continue
        if cell.absent_label:  # an absent column is one mistake, and none at all on a 204
            is_first = (cell.file, cell.sheet) not in sheets_without_the_column
            sheets_without_the_column.add((cell.file, cell.sheet))
            if cell.form != "215" or not is_first:
                continue
        cause = f"These assignments serve no objective. Type {active}."
        yield Problem(cell, f"{assignment.subject} serves no objective. Type {active}.", cause=cause)
    if sheets_without_the_column:
        raise NotCheckedError("Some assignments are on a sheet with no Objective column.")


@rule(
    "assignment-unknown-objective",
    ERROR,
    source="Guide, chapter 5",
    example="A row names objective 2, now 2a.",
    needs=(OBJECTIVES,),
    reads=(APPROVED_WORK,),
)
def assignments_name_active_objectives(plan: Plan) -> Iterator[Problem]:
    """An approved assignment names only active objectives.

    Work for an achieved or mistyped objective is wasted or misdirected.
    """
    active = {str(objective.number): objective for objective in plan.active_objectives}
    numbers = {str(objective.number) for objective in plan.objectives if objective.family}
    if not active or len(numbers) < len(plan.objectives):
        raise NotCheckedError("The objectives' own numbers must be put right first.")
    if not any(assignment.serves for assignment in plan.approved):
        raise NotCheckedError("No approved assignment names an objective.")
    statuses = {str(objective.number): objective.status.lower() for objective in plan.objectives}
    for assignment in plan.approved:
        for number in assignment.serves:
            if number in active:
                continue
            family = re.sub("[a-z]+$", "", number)
            revisions = [other for other in active if active[other].family == family]
            remedy = f"Did you mean {revisions[0]}?" if revisions else f"Type {listed(active, 'or')}."
            message = f"Objective {number} is {statuses.get(number, 'not on the 202')}. {remedy}"
            yield Problem(assignment.objective.source, message)


@rule(
    "assignment-undecided",
    ERROR,
    source="Guide, chapter 5",
    example="A row is still Proposed after the tactics meeting.",
    reads=(WORKSHEETS,),
)
def every_assignment_is_decided(plan: Plan) -> Iterator[Problem]:
    """Every assignment has been approved, disapproved, retained or handled in another way.

    An undecided row is left off the 204, so its crew would get no orders.
    """
    remedy = "Set Status to Approved, Disapproved, Retained or Other."
    for assignment in plan.undecided:
        if not assignment.status.valid:
            continue
        state = f"is still {assignment.status}" if assignment.status else "has no Status, while other rows do"
        yield Problem(
            assignment.status.source,
            f"{assignment.subject} {state}, so it is left off the 204. {remedy}",
            cause=f"Each of these assignments {state}, so it is left off the 204. {remedy}",
        )


@rule("assignment-blank", WARNING, source=_SOURCE, example="A crew has no reporting time.", reads=(APPROVED_WORK,))
def assignments_have_no_blank_blocks(plan: Plan) -> Iterator[Problem]:
    """Each assignment has a leader, a contact, a reporting location and a reporting time.

    A blank prints as TBD, and someone must then find out by phone.
    """
    absent_columns = set()
    lines = [line for assignment_list in plan.assignment_lists for line in assignment_list.lines]
    for line in lines:
        labels = []
        cells = []
        for label, value in _blocks(line.first).items():
            cell = value.source
            column = (cell.file, cell.sheet, label)
            if column in absent_columns:
                continue  # an absent column is one mistake
            if all(_blocks(assignment)[label].is_blank for assignment in line.assignments):
                labels.append(label)
                cells.append(cell)
                if cell.absent_label:
                    absent_columns.add(column)
        if labels:
            lack = f"no {listed(labels, 'or')}, so TBD prints. Fill it in, or type TBD, N/A or UNK."
            yield Problem(cells[0], f"{line.first.subject} has {lack}", cause=f"Each of these assignments has {lack}")


def _blocks(assignment: Assignment) -> dict[str, Value]:
    """What a 204 never leaves blank, by label."""
    return {
        "Leader": assignment.leader,
        "Contact": assignment.contact,
        "Reporting Location": assignment.location,
        "Reporting Time": assignment.time,
    }


@rule(
    "assignment-administrative",
    WARNING,
    source=_SOURCE,
    example="Branch I Director: approve timesheets.",
    reads=(APPROVED_WORK,),
)
def office_work_is_left_out(plan: Plan) -> Iterator[Problem]:
    """The 204 lists no office work of a chief, director or supervisor.

    It is for field work that serves an objective.
    """
    for assignment in plan.approved:
        work = _OFFICE_WORK.search(fold(assignment.work))
        if work and _LEADER.search(fold(f"{assignment.resource} {assignment.kind_type}")):
            yield Problem(
                assignment.work.source,
                f"This looks like office work ({quoted(work[0])}) for {assignment.resource}. Leave it out, or "
                "set its Status to Other.",
            )


@rule(
    "assignment-objective-number",
    WARNING,
    source=_SOURCE,
    example="Clear Route 9 (Objective 3).",
    reads=(APPROVED_WORK,),
)
def objective_numbers_stay_off_the_204(plan: Plan) -> Iterator[Problem]:
    """The text of an assignment holds no objective number.

    Crews need the task; the link to objectives belongs on the 215.
    """
    remedy = "would print on the 204. Keep it in the Objective column only."
    for assignment in plan.approved:
        for text in (assignment.work, assignment.information):
            if found := _OBJECTIVE_NUMBER.search(text):
                yield Problem(text.source, f"{quoted(found[0])} {remedy}", cause=f"An objective's number {remedy}")
