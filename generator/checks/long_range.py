"""Rules for the papers that outlast a period: the delegation, the general plan and the demobilization plan."""

import re
from collections.abc import Iterator
from datetime import timedelta

from generator.checks.needs import (
    CHART,
    CHECK_INS,
    DELEGATION,
    DEMOBILIZATION_PLAN,
    GENERAL_PLAN,
    PERIOD,
    NotApplicableError,
    NotCheckedError,
    require_known,
)
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.demobilization import leaving_soon
from generator.plan.general_plan import day_of, read_tasks
from generator.plan.phone_listings import people_in
from generator.plan.plan import Plan
from generator.values.names import person_key
from generator.values.text import did_you_mean, is_known, quoted

_JOB_AID = "Planning Section Chief's job aid"
_BETWEEN_UPDATES = timedelta(days=4)
_SEVERAL_NAMES = re.compile(r" and |[&/;]")


@rule(
    "delegation-mismatch",
    WARNING,
    source="Guide, chapter 3",
    example="Authority was delegated to a coordinating officer who has since been relieved.",
    needs=(DELEGATION, CHART),
)
def authority_is_held_by_someone_here(plan: Plan) -> Iterator[Problem]:
    """Where there is a delegation, those whom it names are on the chart.

    Authority is given to a person, so a new commander needs a new delegation.
    """
    named = plan.form("delegation").details["delegated_to"]
    require_known(named, "Delegated To")
    charted = {person_key(person.name): person.name for person in plan.organization.people}
    for name in filter(is_known, people_in(named)):
        without_title = name.partition(",")[0]
        if person_key(name) not in charted and person_key(without_title) not in charted:
            hint = did_you_mean(name, list(charted.values()), cutoff=80)
            if _SEVERAL_NAMES.search(name):
                hint = " If this is more than one person, put each name on a line of its own."
            yield Problem(
                named.source,
                f"{quoted(name)} is not on the 207.{hint} Correct the name or, if command has changed hands, ask for "
                "a new delegation.",
            )


@rule(
    "delegation-expired",
    WARNING,
    source="U.S. Fire Administration's planning guides, on delegations",
    example="The delegation ends at noon, and the period runs until tomorrow.",
    needs=(DELEGATION, PERIOD),
)
def authority_lasts_through_the_period(plan: Plan) -> Iterator[Problem]:
    """Where there is a delegation, it lasts to the end of the period.

    Without it, the team has no authority to assign work or to spend.
    """
    expires = plan.form("delegation").details["expires"]
    if not expires.valid:
        raise NotCheckedError("Expires could not be read.")
    if not (expires and plan.period):
        return
    if not (expires.data and expires.data.day):
        raise NotCheckedError("Expires gives no date.")
    if expires.data.when:
        ends_too_soon = expires.data.when < plan.period.end
    else:  # a date alone lasts through that day
        ends_too_soon = expires.data.day < plan.period.end.date()
    if ends_too_soon:
        yield Problem(
            expires.source,
            f"The delegation expires {expires}, before this period ends. Ask for a new one, and type its date here.",
        )


@rule(
    "general-plan-dates",
    WARNING,
    source=f"{_JOB_AID}, general plan",
    example="A task starts on 04/10/2027 and ends on 04/01/2027.",
    needs=(GENERAL_PLAN,),
)
def each_task_has_its_days(plan: Plan) -> Iterator[Problem]:
    """Each task of a general plan has a start, and an end that is no earlier.

    Otherwise it has no bar on the timeline, and its people are not counted.
    """
    for task in read_tasks(plan.form("general-plan")):
        if task.is_a_total:
            continue
        if task.is_backwards:
            message = f"{quoted(task.name)} ends on {task.end}, before it starts on {task.start}. Correct one date."
            yield Problem(task.end.source, message)
        elif task.start.is_blank or task.end.is_blank:
            label, cell = ("Start", task.start) if task.start.is_blank else ("End", task.end)
            yield Problem(cell.source, f"{quoted(task.name)} has no {label}, so it has no bar. Type a date, or TBD.")


@rule(
    "general-plan-stale",
    WARNING,
    source=f"{_JOB_AID}, general plan",
    example="The general plan was last updated six days ago.",
    needs=(GENERAL_PLAN, PERIOD),
)
def the_general_plan_is_current(plan: Plan) -> Iterator[Problem]:
    """A general plan was updated in the four days before the period.

    Resources are ordered and costs are estimated from it.
    """
    updated = plan.form("general-plan").details["date_updated"]
    if updated.is_blank:
        yield Problem(updated.source, "Date Updated is blank. Type the day on which the tasks were last reviewed.")
        return
    day = day_of(updated)
    if day is None or plan.period is None:
        raise NotCheckedError("Date Updated is not a date.")
    age = plan.period.start.date() - day
    if age > _BETWEEN_UPDATES:
        yield Problem(
            updated.source,
            f"The general plan was updated {age.days} days before this period. Review its tasks, and change this date.",
        )


@rule(
    "general-plan-unapproved",
    WARNING,
    source=f"{_JOB_AID}, general plan",
    example="The general plan was updated after command approved it.",
    needs=(GENERAL_PLAN,),
)
def the_general_plan_is_approved(plan: Plan) -> Iterator[Problem]:
    """Command has approved the general plan since its last update.

    It sets what people outside the response expect.
    """
    details = plan.form("general-plan").details
    approved = day_of(details["date_approved"])
    updated = day_of(details["date_updated"])
    if not is_known(details["approved_by"]):
        message = "Nobody is named as approving the general plan. Submit it to command, and type who approved it."
        yield Problem(details["approved_by"].source, message)
    elif not (approved and updated):
        raise NotCheckedError("Date Approved or Date Updated is not a date.")
    elif approved < updated:
        yield Problem(
            details["date_approved"].source,
            f"The general plan was approved on {details['date_approved']} and updated on {details['date_updated']}. "
            "Submit it to command again, and change this date.",
        )


@rule(
    "demob-plan-unapproved",
    WARNING,
    source=f"{_JOB_AID}, release of resources",
    example="A crew leaves tomorrow, and nobody has approved the demobilization plan.",
    needs=(DEMOBILIZATION_PLAN, CHECK_INS, PERIOD),
)
def releases_follow_an_approved_plan(plan: Plan) -> Iterator[Problem]:
    """Where there is a demobilization plan, command has approved it before anyone is due to leave.

    Resources are released under an approved plan.
    """
    approver = plan.form("demob-plan").details["approved_by"]
    if is_known(approver):
        return
    leaving = leaving_soon(plan)
    if not leaving:
        raise NotApplicableError("Nobody is due to leave in the next five days.")
    yield Problem(
        approver.source,
        f"The last work day of {leaving[0].name} is {leaving[0].last_work_day}, and nobody is named as approving the "
        "demobilization plan. Submit it to command, and type who approved it.",
    )
