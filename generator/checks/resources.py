"""Rules for the resources behind the assignments."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import combinations

from generator.checks.needs import (
    APPROVED_WORK,
    CHART,
    CHECK_INS,
    PERIOD,
    SAFETY_ANALYSIS,
    SOUND_CHART,
    NotApplicableError,
    NotCheckedError,
)
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import Assignment
from generator.plan.demobilization import by_last_work_day
from generator.plan.phone_listings import people_in
from generator.plan.plan import Plan
from generator.plan.titles import read_unit_shift
from generator.values.moments import Moment
from generator.values.names import person_key
from generator.values.text import did_you_mean, fold, is_known, nearest, quoted

_SHORTEST_SHIFT = timedelta(hours=4)
_ADDRESS_WORDS = {
    "street": "st", "saint": "st", "avenue": "ave", "road": "rd", "drive": "dr", "lane": "ln", "court": "ct",
    "boulevard": "blvd", "highway": "hwy", "parkway": "pkwy", "route": "rte", "rt": "rte",
    "north": "n", "south": "s", "east": "e", "west": "w",
}  # fmt: skip


def _by_resource(plan: Plan) -> dict[str, list[Assignment]]:
    """The approved assignments of each resource, by its key."""
    assignments = defaultdict(list)
    for assignment in plan.approved:
        if assignment.resource_key:
            assignments[assignment.resource_key].append(assignment)
    return assignments


def _other_leader(assignments: list[Assignment], plan: Plan) -> tuple[Assignment, Assignment] | None:
    """Two assignments of one shift that different people lead. None if each shift has one leader."""
    led = [assignment for assignment in assignments if is_known(assignment.leader)]
    for first, other in combinations(led, 2):
        if person_key(other.leader) == person_key(first.leader) or _is_change_of_shift(first, other, plan):
            continue
        # A near spelling with the same number is for name-inconsistent to report.
        has_same_number = bool(first.contact) and other.contact == first.contact
        if not (has_same_number and nearest(other.leader, [first.leader], cutoff=75)):
            return first, other
    return None


def _is_change_of_shift(first: Assignment, other: Assignment, plan: Plan) -> bool:
    """Whether two assignments name different shifts, or report a shift's length apart."""
    shifts = {_shift_of(first, plan), _shift_of(other, plan)}
    if len(shifts) == 2 and "" not in shifts:
        return True
    first_due, other_due = first.due(plan.period), other.due(plan.period)
    if isinstance(first_due, datetime) and isinstance(other_due, datetime):
        return abs(first_due - other_due) >= _SHORTEST_SHIFT
    return len(shifts) == 2  # a row marked Night, and one that is not


def _shift_of(assignment: Assignment, plan: Plan) -> str:
    """The shift that a row names with its unit or its time, as in `Zone 1 (Night)` or `Night 1800`, or nothing."""
    typed = plan.units.shift_in(assignment.division_group)
    if typed is None and assignment.time.data is None:
        typed = read_unit_shift(assignment.time)
    return typed.shift if typed else ""


@rule(
    "resource-ambiguous",
    WARNING,
    source="Guide, chapter 5",
    example="Two crews are both called Debris Crew.",
    reads=(APPROVED_WORK,),
)
def each_resource_has_its_own_identifier(plan: Plan) -> Iterator[Problem]:
    """One identifier means one resource, with one leader on each shift.

    Two crews under one name are merged on the 204. Leaders who report four or more hours apart count as two shifts.
    """
    for assignments in _by_resource(plan).values():
        differently_led = _other_leader(assignments, plan)
        if differently_led is None:
            continue
        first, other = differently_led
        yield Problem(
            other.resource.source,
            f"{other.resource} is led by {quoted(other.leader)} here, and by {quoted(first.leader)} in "
            f"{first.leader.source}. Number them if they are two resources. If it is a change of shift, give "
            "each row its shift's Reporting Time. Otherwise correct the leader.",
        )


@rule(
    "resource-double-booked",
    WARNING,
    source="Guide, chapter 5",
    example="One crew reports to Divisions A and C at 0700.",
    reads=(APPROVED_WORK,),
)
def a_resource_is_in_one_place(plan: Plan) -> Iterator[Problem]:
    """A resource does not report to two units at the same time.

    One supervisor would wait for a crew that never comes.
    """
    for assignments in _by_resource(plan).values():
        if _other_leader(assignments, plan):
            continue
        booked: dict[datetime | str, Assignment] = {}
        for assignment in assignments:
            if not is_known(assignment.time):
                continue
            first = booked.setdefault(assignment.due(plan.period), assignment)
            if first.division_group != assignment.division_group:
                yield Problem(
                    assignment.time.source,
                    f"{assignment.resource} also reports to {first.division_group} at {assignment.time} "
                    f"({first.time.source}). Change one time, or assign another resource.",
                )


@rule(
    "leader-double-booked",
    WARNING,
    source="Guide, chapter 5",
    example="One leader is due at six places at 0800.",
    reads=(APPROVED_WORK,),
)
def a_leader_is_in_one_place(plan: Plan) -> Iterator[Problem]:
    """A leader is not due at two places at the same time.

    One of their crews would wait with nobody to lead it.
    """
    booked: dict[tuple[str, datetime | str], Assignment] = {}
    for assignment in plan.approved:
        if not (is_known(assignment.time) and is_known(assignment.location)):
            continue
        for leader, when in _leaders_due(assignment, plan):
            first = booked.setdefault((person_key(leader), when), assignment)
            # One resource in two units has a finding of its own.
            is_reported = first.resource_key == assignment.resource_key and first.unit is not assignment.unit
            if _place_key(first.location) != _place_key(assignment.location) and not is_reported:
                clash = f"{leader} is also due at {quoted(first.location)} at the same time ({first.location.source})."
                yield Problem(assignment.leader.source, f"{clash} Change a time, or name another leader.")


def _place_key(location: str) -> str:
    """An address in the form in which it is compared: `20 N Cedar St.` equals `20 North Cedar Street`."""
    return " ".join(_ADDRESS_WORDS.get(word, word) for word in fold(location).split())


def _leaders_due(assignment: Assignment, plan: Plan) -> list[tuple[str, datetime | str]]:
    """Each of an assignment's leaders, and when they report. Where each shift has a line, so may its time."""
    leaders = people_in(assignment.leader)
    times = assignment.time.split("\n")
    if len(leaders) > 1 and len(times) == len(leaders):
        return [(leader, fold(time)) for leader, time in zip(leaders, times, strict=True) if is_known(leader)]
    return [(leader, assignment.due(plan.period)) for leader in leaders if is_known(leader)]


@rule(
    "safety-analysis-missing",
    WARNING,
    source="Guide, chapter 6",
    example="The 215A does not mention Division D.",
    needs=(SAFETY_ANALYSIS, CHART),
    reads=(APPROVED_WORK, SOUND_CHART),
)
def every_unit_has_a_safety_analysis(plan: Plan) -> Iterator[Problem]:
    """Where there is a 215A, it covers each unit that has work.

    A unit that it leaves out gets no safety notes on its 204.
    """
    units_with_work = [work.unit for work in plan.assignment_lists if work.lines and work.unit.leader]
    for unit in units_with_work:
        if plan.is_placed(unit) and not any(hazard.applies_to(unit) for hazard in plan.hazards):
            yield Problem(
                plan.form("215A").next_rows["hazards"],
                f"The 215A has nothing for {unit.name}. Add a row with its hazards and mitigations.",
                cause="The 215A has nothing for these units. Add rows with their hazards and mitigations.",
                about=(unit.name,),
            )


@rule(
    "resource-not-checked-in",
    WARNING,
    source="Guide, chapter 5",
    example="Pump Crew 2 has work and is not on the 211.",
    needs=(CHECK_INS,),
    reads=(APPROVED_WORK,),
)
def assigned_resources_have_arrived(plan: Plan) -> Iterator[Problem]:
    """Where there is a 211, each assigned resource is on it and can work.

    A plan may count only on what is here, or confirmed to arrive.
    """
    checked_in = {fold(check_in.name): check_in for check_in in plan.check_ins}
    assigned = {key: assignments[0].resource for key, assignments in _by_resource(plan).items()}
    spare = [check_in.name for key, check_in in checked_in.items() if key not in assigned]
    for key, name in assigned.items():
        if key not in checked_in:
            hint = did_you_mean(name, spare, cutoff=80)
            yield Problem(
                name.source,
                f"{name} is not on the 211.{hint} Check it in, or confirm that it will arrive.",
                cause="" if hint else "These are not on the 211. Check them in, or confirm that they will arrive.",
            )
            continue
        check_in = checked_in[key]
        status_cell = check_in.status.source  # on the 211, or on the 210 if it has changed
        if not check_in.is_on_incident:
            message = f"{name} has been released ({status_cell}). Assign another resource, or correct that status."
            yield Problem(name.source, message)
        elif check_in.is_out_of_service:
            remedy = "Assign another resource or, once it can work, change that status."
            yield Problem(name.source, f"{name} is out of service ({status_cell}). {remedy}")


@rule(
    "resource-timed-out",
    WARNING,
    source="Planning Section Chief's job aid, release of resources",
    example="A crew whose last work day was yesterday has work today.",
    needs=(CHECK_INS, PERIOD),
    reads=(APPROVED_WORK,),
)
def no_work_follows_the_last_work_day(plan: Plan) -> Iterator[Problem]:
    """No resource has work after its Last Work Day on the 211.

    It will be on its way home, and the work will not be done.
    """
    dated = by_last_work_day(plan)
    if not (dated and plan.period):
        raise NotApplicableError("The 211 gives no Last Work Day.")
    assignments = [assignment for assignment in plan.approved if assignment.resource_key in dated]
    for assignment in assignments:
        check_in = dated[assignment.resource_key]
        day = plan.period.start.date()
        due = assignment.due(plan.period)
        if isinstance(due, datetime) and due > plan.period.start:
            day = due.date()
        # One that has been released has a finding of its own.
        if check_in.is_on_incident and check_in.last_day and check_in.last_day < day:
            yield Problem(
                assignment.resource.source,
                f"{assignment.resource} has work on {Moment(day)}, but its last work day is {check_in.last_work_day} "
                f"({check_in.last_work_day.source}). Assign another resource or, if it was extended, change that day.",
            )
    for assignment in assignments:
        check_in = dated[assignment.resource_key]
        if check_in.last_day is None and (is_known(check_in.last_work_day) or not check_in.last_work_day.valid):
            raise NotCheckedError(f"The Last Work Day of {check_in.name} is not a date.")
