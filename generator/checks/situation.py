"""Rules for what comes back during the period: results, the situation report, spot reports and what to collect.

None of them can make the plan a draft, whatever level a team gives it, since the plan is signed by then.
"""

from collections.abc import Iterator

from generator.checks.needs import (
    APPROVED_WORK,
    COLLECTION_PLAN,
    EARLIER_PERIOD,
    SITUATION_REPORT,
    SPOT_REPORTS,
    WORKSHEETS,
    NotApplicableError,
    NotCheckedError,
)
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import Decision
from generator.plan.history import work_key
from generator.plan.plan import Plan
from generator.plan.situation import elements_of, events_of, is_critical_news, says_something
from generator.values.progress import NOT_STARTED
from generator.values.text import counted, did_you_mean, fold, listed, quoted

_SOURCE = "Guide, appendix E"
_HOW_IT_IS_COLLECTED = ("source", "unit_of_measure", "schedule", "collected_by")


@rule(
    "result-missing",
    WARNING,
    source="Guide, chapter 7 and appendix E",
    example="There is a situation report, and Debris Crew 2 has no Progress.",
    needs=(SITUATION_REPORT, APPROVED_WORK),
)
def every_assignment_is_reported_on(plan: Plan) -> Iterator[Problem]:
    """Once there is a situation report, each assignment has its Progress.

    The next period's objectives and tactics follow from the results of this one's work.
    """
    for work in plan.assignment_lists:
        unreported = [assignment for assignment in work.assignments if plan.results.of(assignment).progress.is_blank]
        if not unreported:
            continue
        first, *rest = unreported
        others = f" and {counted(len(rest), 'more assignment')}" if rest else ""
        message = (
            f"{work.unit.name} has no Progress for {first.subject}{others}. Ask its supervisor, and type "
            "Complete, Partial or Not Started under the heading Progress, which you can add if it is not there."
        )
        yield Problem(first.resource.source, message, in_plan=False, about=(work.unit.name,))


@rule(
    "result-unplanned",
    WARNING,
    source="Guide, chapter 7",
    example="A Disapproved assignment is marked Complete.",
    needs=(WORKSHEETS,),
)
def results_are_of_approved_work(plan: Plan) -> Iterator[Problem]:
    """Only work that is in the plan has been carried out.

    Otherwise the result is in the wrong row, or the work was changed in the field and Planning must hear of it.
    """
    reported = [assignment for assignment in plan.assignments if plan.results.of(assignment).is_typed]
    if not reported:
        raise NotApplicableError("No result is typed yet.")
    for assignment in reported:
        result = plan.results.of(assignment)
        if assignment.decision is not Decision.APPROVED and result.progress.data != NOT_STARTED:
            message = (
                f"{assignment.subject} has a result, but its work is not approved. If the result belongs to another "
                "row or period, move it or clear it. If the work was added in the field, tell the Planning Section."
            )
            cell = result.progress if result.progress else result.text
            yield Problem(cell.source, message, in_plan=False)


@rule(
    "work-already-complete",
    WARNING,
    source="Guide, chapter 7",
    example="Debris Crew 1 reported its road open after iap next had carried the work forward.",
    needs=(WORKSHEETS, EARLIER_PERIOD),
)
def complete_work_is_not_assigned_again(plan: Plan) -> Iterator[Problem]:
    """No assignment repeats one that the period before has as Complete.

    Results often come in after the next period has been opened, and the resource is then free for other work.
    """
    earlier = plan.history[-1]
    if earlier.completed is None:
        raise NotCheckedError(f"The assignments of {earlier.name} could not be read.")
    is_unclear = False
    for assignment in plan.assignments:
        if assignment.decision is Decision.DECLINED:
            continue
        key = work_key(assignment.resource, assignment.work)
        if key in earlier.completed.unclear:
            is_unclear = True
        if key in earlier.completed.certain:
            message = (
                f"{assignment.subject} completed this work in {earlier.name}. Delete the row and its needs, or give "
                "the resource new work. If the work is to be done again, say so in its wording."
            )
            yield Problem(assignment.work.source, message, in_plan=False)
    if is_unclear:
        raise NotCheckedError(f"A Progress in {earlier.name} is not understood. iap check on that folder says which.")


@rule(
    "element-unreported",
    WARNING,
    source=_SOURCE,
    example="The collection plan asks for the shelter population, and the situation report does not give it.",
    needs=(SITUATION_REPORT,),
)
def every_essential_element_is_reported(plan: Plan) -> Iterator[Problem]:
    """The situation report gives every essential element of information.

    Leaders decide on these in every period. A critical requirement is reported only when there is news.
    """
    elements = elements_of(plan)
    if not elements:
        message = (
            "The report has no elements of information. List them here, or start a list with: iap add collection-plan"
        )
        yield Problem(plan.form("sitrep").next_rows["elements"], message, in_plan=False)
    asked_for = {fold(row["requirement"]) for row in plan.form("collection-plan").tables["requirements"]}
    unasked = [element.name for element in elements if fold(element.name) not in asked_for]
    for element in elements:
        if element.is_critical or not element.name or not element.finding.is_blank:
            continue
        if element.name.source.form == "sitrep":
            message = f"{quoted(element.name)} has no Finding. Type it, or UNK if nobody knows yet."
            yield Problem(element.finding.source, message, in_plan=False)
        else:
            hint = did_you_mean(element.name, unasked, cutoff=85)
            message = (
                f"{quoted(element.name)} is not in the situation report.{hint} Give it a row there, in these words."
            )
            yield Problem(element.name.source, message, in_plan=False)
    if not plan.form("collection-plan").is_whole:
        raise NotCheckedError(f"{plan.form('collection-plan').name} could not be read in full.")


@rule(
    "collection-incomplete",
    WARNING,
    source=_SOURCE,
    example="Nobody is named to collect the shelter population.",
    needs=(COLLECTION_PLAN,),
)
def every_requirement_can_be_collected(plan: Plan) -> Iterator[Problem]:
    """Each information requirement has a source, a unit of measure, a schedule and someone to collect it.

    Without them, figures come late or cannot be compared from one period to the next.
    """
    book = plan.form("collection-plan")
    columns = [item for item in book.form.table("requirements").columns if item.key in _HOW_IT_IS_COLLECTED]
    for row in book.tables["requirements"]:
        blank = [item for item in columns if row[item.key].is_blank]
        if row["requirement"] and blank:
            labels = listed((item.label for item in blank), "or")
            message = f"{quoted(row['requirement'])} has no {labels}. Fill in each, or type N/A where none applies."
            yield Problem(row[blank[0].key].source, message, in_plan=False)


@rule(
    "critical-not-notified",
    WARNING,
    source="Guide, chapter 3",
    example="A spot report names a critical requirement, and Leaders Notified is blank.",
    needs=(SPOT_REPORTS,),
)
def leaders_hear_of_critical_news(plan: Plan) -> Iterator[Problem]:
    """A spot report on a critical information requirement says which leaders were told.

    They asked to hear of these at once.
    """
    for event in events_of(plan):
        if is_critical_news(event) and not says_something(event["leaders_notified"]):
            message = (
                f"This is news of a critical requirement, {quoted(event['critical_requirement'])}. Tell the leaders "
                "now, and type who was told and when."
            )
            yield Problem(event["leaders_notified"].source, message, in_plan=False)
