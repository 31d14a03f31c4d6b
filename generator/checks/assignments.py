"""Rules for the work assignments on the 215s and 204s."""

import re
from collections.abc import Iterator
from datetime import timedelta

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import undecided_rows
from generator.plan.organization import Organization
from generator.plan.plan import Plan
from generator.values.moments import dates_in
from generator.values.text import did_you_mean, fold, is_known, listed, quoted
from generator.values.units import unit_key
from generator.values.value import Row

_SOURCE = "Guide, table 8 and appendix C, form 204"
_LEADER = re.compile(r"\b(?:chief|director|supervisor|manager|osc|opbd|divs)\b")
_OFFICE_WORK = re.compile(
    r"\b(?:time ?sheets?|time ?cards?|(?:attend|chair)\w*(?: \w+){0,3} (?:meetings?|briefings?|calls?)|data entry"
    r"|paperwork|administrative|personnel management|performance (?:reviews?|evaluations?)|travel vouchers?"
    r"|(?:write|prepare|submit|compile|review)(?: \w+){0,3} reports?|(?:manage|supervise|oversee)(?: \w+){0,2} "
    r"(?:staff|personnel))\b"
)
_OBJECTIVE_NUMBER = re.compile(r"(?i)\b(?:objectives?|obj\.?) ?(?:no\.? ?|number |#)?\d+[a-z]?\b")
_FAR_OUTSIDE = timedelta(hours=3)  # crews often report before the period starts


@rule(
    "assignment-no-objective",
    ERROR,
    source="Guide, chapter 5",
    example="An approved row's Objective is blank.",
)
def assignments_name_an_objective(plan: Plan) -> Iterator[Problem]:
    """Each approved assignment on a 215 names the objective that it serves.

    Work that serves no objective does not belong in the plan.
    """
    active = listed((row["number"] for row in plan.active_objectives), "or") or "a number from the 202"
    sheets = set()
    for row in plan.approved:
        value = row["objective"]
        if value.valid and not value.data and (row.source.form == "215" or not value.source.absent_label):
            sheet = (row.source.file, row.source.sheet)
            if not (value.source.absent_label and sheet in sheets):  # an absent column is one mistake
                yield Problem(
                    value.source, f"{row['resource_identifier'] or 'This row'} serves no objective. Type {active}."
                )
            sheets.add(sheet)


@rule("assignment-unknown-objective", ERROR, source="Guide, chapter 5", example="A row names objective 2, now 2a.")
def assignments_name_active_objectives(plan: Plan) -> Iterator[Problem]:
    """An approved assignment names only active objectives.

    Work for an achieved or mistyped objective is wasted or misdirected.
    """
    rows = plan.rows("202", "objectives")
    active = [row["number"] for row in plan.active_objectives]
    numbers = [row["number"] for row in rows]
    if not (plan.is_whole("202") and active and all(n.data for n in numbers) and len(set(numbers)) == len(numbers)):
        return
    ended = {row["number"]: row["status"].lower() for row in rows}
    for row in plan.approved:
        for number in row["objective"].data or ():
            if number not in active:
                revised = [other for other in active if other.data[0] == re.sub("[a-z]+$", "", number)]
                remedy = f"Did you mean {revised[0]}?" if revised else f"Type {listed(active, 'or')}."
                yield Problem(
                    row["objective"].source, f"Objective {number} is {ended.get(number, 'not on the 202')}. {remedy}"
                )


@rule(
    "assignment-undecided",
    ERROR,
    source="Guide, chapter 5",
    example="A row is still Proposed after the tactics meeting.",
)
def every_assignment_is_decided(plan: Plan) -> Iterator[Problem]:
    """Every assignment has been approved, disapproved, retained or handled in another way.

    An undecided row is left off the 204, so its crew would get no orders.
    """
    for row in (row for book in plan.worksheets for row in undecided_rows(book) if row["status"].valid):
        state = f"is still {row['status']}" if row["status"] else "has no Status, while other rows do"
        yield Problem(
            row["status"].source,
            f"{row['resource_identifier'] or 'This row'} {state}, so it is left off the 204. "
            "Set Status to Approved, Disapproved, Retained or Other.",
        )


@rule("assignment-unknown-unit", ERROR, source=_SOURCE, example="A row says Division Q, and the 207 has none.")
def assignments_go_to_charted_units(plan: Plan) -> Iterator[Problem]:
    """An assignment's division or group is on the 207, under the branch that the row gives.

    Otherwise its 204 has no supervisor to hand it to.
    """
    organization = plan.organization
    for unit in plan.assignment_lists if plan.is_whole("207") else []:
        rows = [row for row in (*unit.rows, *unit.notes) if row["division_group"] and row["division_group"].valid]
        if unit.leader is None and rows:
            others = f" {len(rows) - 1} more rows say the same." if len(rows) > 2 else ""
            yield Problem(
                rows[0]["division_group"].source,
                f"{unit.name} is not on the organization chart.{_unit_meant(rows[0], plan)} Correct it, or add its "
                f"supervisor to the 207.{others}",
            )
        elif unit.leader and not unit.leader.prints and rows:
            yield Problem(
                rows[0]["division_group"].source,
                f"{unit.name} has no supervisor's name on the organization chart. Type a name, or TBD, in "
                f"{unit.leader.rows[0]['name'].source}.",
            )
        elif unit.leader and organization.is_placed(unit.leader):
            yield from (problem for row in rows if (problem := _wrong_branch(row, organization)))


def _unit_meant(row: Row, plan: Plan) -> str:
    """A unit with no work, or in the row's own branch, is the likeliest."""
    typed, busy = row["division_group"], {unit.leader for unit in plan.assignment_lists}
    branch = plan.organization.branch_named(row["branch"])
    units = sorted(
        (unit for unit in plan.organization.units if unit.prints),
        key=lambda unit: (unit in busy, unit.branch is not branch, _letter_distance(typed, unit.unit)),
    )
    # A word that they share, such as Group, says nothing about which was meant.
    named = [unit.unit for unit in units if len(unit_key(unit.unit)) > 2]
    return did_you_mean(typed, named, key=unit_key) or did_you_mean(typed, [unit.unit for unit in units], 65)


def _letter_distance(one: str, other: str) -> int:
    ours, theirs = unit_key(one), unit_key(other)
    if {ours, theirs} in ({"q", "o"}, {"0", "o"}, {"1", "i"}):
        return 0
    return abs(ord(ours) - ord(theirs)) if len(ours) == len(theirs) == 1 else 99


def _wrong_branch(row: Row, organization: Organization) -> Problem | None:
    unit, typed = organization.unit_named(row["division_group"]), row["branch"]
    if not (unit and is_known(typed) and typed.valid) or organization.branch_named(typed) in unit.chain:
        return None
    if unit.branch is None:
        message = f"On the 207, {unit.unit} is under no branch. Clear this cell, or correct Reports To on the 207."
    else:
        message = f"On the 207, {unit.unit} is under {unit.branch.unit}, not {typed}. Correct the branch or the unit."
    return Problem(typed.source, message)


@rule("assignment-blank", WARNING, source=_SOURCE, example="A crew has no reporting time.")
def assignments_have_no_blank_blocks(plan: Plan) -> Iterator[Problem]:
    """Each assignment has a leader, a contact, a reporting location and a reporting time.

    A blank prints as TBD, and someone must then find out by phone.
    """
    labels = {
        "leader": "Leader",
        "contact": "Contact",
        "reporting_location": "Reporting Location",
        "reporting_time": "Reporting Time",
    }
    absent = set()
    for line in (line for unit in plan.assignment_lists for line in unit.lines):
        row = line.rows[0]
        blank = [key for key in labels if all(other[key].is_blank for other in line.rows)]
        blank = [key for key in blank if (row.source.file, row.source.sheet, key) not in absent]
        absent |= {(row.source.file, row.source.sheet, key) for key in blank if row[key].source.absent_label}
        if blank:
            yield Problem(
                row[blank[0]].source,
                f"{row['resource_identifier'] or 'This row'} has no {listed((labels[key] for key in blank), 'or')}, "
                "so TBD prints. Fill it in, or type TBD, N/A or UNK.",
            )


@rule(
    "assignment-administrative",
    WARNING,
    source=_SOURCE,
    example="Branch I Director: approve timesheets.",
)
def office_work_is_left_out(plan: Plan) -> Iterator[Problem]:
    """The 204 lists no office work of a chief, director or supervisor.

    It is for field work that serves an objective.
    """
    for row in plan.approved:
        work = _OFFICE_WORK.search(fold(row["work_assignment"]))
        if work and _LEADER.search(fold(f"{row['resource_identifier']} {row['kind_type']}")):
            yield Problem(
                row["work_assignment"].source,
                f"This looks like office work ({quoted(work[0])}) for {row['resource_identifier']}. Leave it out, or "
                "set its Status to Other.",
            )


@rule("assignment-objective-number", WARNING, source=_SOURCE, example="Clear Route 9 (Objective 3).")
def objective_numbers_stay_off_the_204(plan: Plan) -> Iterator[Problem]:
    """The text of an assignment holds no objective number.

    Crews need the task; the link to objectives belongs on the 215.
    """
    for text in (row[key] for row in plan.approved for key in ("work_assignment", "additional_information")):
        if found := _OBJECTIVE_NUMBER.search(text):
            yield Problem(
                text.source, f"{quoted(found[0])} would print on the 204. Keep it in the Objective column only."
            )


@rule(
    "reporting-time-outside", WARNING, source="Guide, chapter 5", example="A reporting time still has yesterday's date."
)
def crews_report_during_the_period(plan: Plan) -> Iterator[Problem]:
    """A reporting time is in the period, or within three hours of it.

    A time outside it is usually left over from an earlier plan.
    """
    for time in (row["reporting_time"] for row in plan.approved if row["reporting_time"].data):
        if not plan.period:
            return
        moment = time.data
        if moment.minutes is None:
            outside = not plan.period.start.date() <= moment.day <= plan.period.end.date()
        else:
            outside = (
                plan.period.distance_to(moment.when or plan.period.place(moment.minutes, _FAR_OUTSIDE)) > _FAR_OUTSIDE
            )
        if outside:
            yield Problem(time.source, f"{time} is outside the period, {plan.period}. Correct the reporting time.")


@rule("reporting-date-missing", WARNING, source="Guide, chapter 5", example="0700, in a period of three days.")
def long_periods_need_dates(plan: Plan) -> Iterator[Problem]:
    """In a period of more than a day, a reporting time has a date.

    0700 comes round more than once.
    """
    if plan.period and plan.period.length > timedelta(days=1):
        for time in (row["reporting_time"] for row in plan.approved):
            if time.data and not time.data.day and not dates_in(time):
                yield Problem(
                    time.source,
                    f"The period is longer than a day. Add the date, as in {plan.period.start:%m/%d/%Y} {time}, or "
                    f"type Daily {time}.",
                )


@rule("reporting-location-vague", WARNING, source="Guide, chapter 5", example="The reporting location is Division A.")
def crews_report_to_a_place(plan: Plan) -> Iterator[Problem]:
    """A reporting location is a place, not the name of a unit.

    A division may span several counties.
    """
    for place in (row["reporting_location"] for row in plan.approved if is_known(row["reporting_location"])):
        names_a_unit = re.fullmatch(r"(?:(?:branch|div|division|esf) \w{1,4} ?)+|field|various", fold(place))
        unit = plan.organization.unit_named(place)
        if names_a_unit or (unit and unit.title.kind != "staging"):
            yield Problem(
                place.source, f"{quoted(place)} is not a place to report to. Type an address or a rally point."
            )


@rule("unit-no-assignments", WARNING, source="Guide, appendix D", example="Division C has a supervisor and no work.")
def every_unit_has_work(plan: Plan) -> Iterator[Problem]:
    """Each division and group on the 207 has an assignment.

    Its 215 may not have been handed in.
    """
    if not (plan.assignment_lists and plan.worksheets_are_whole):
        return
    organization = plan.organization
    waiting = [row for book in plan.worksheets for row in undecided_rows(book)]
    busy = {unit.leader for unit in plan.assignment_lists if unit.lines}
    busy |= {organization.unit_named(row["division_group"]) for row in waiting}
    idle = [unit for unit in organization.field_units if not busy & {*unit.walk()} and not unit.is_air_staff]
    # A unit that is not on the chart has its own finding, and may be this one misspelt.
    for unit in idle if len(idle) > sum(unit.leader is None for unit in plan.assignment_lists) else []:
        yield Problem(
            unit.label.source, f"{unit.unit} has no approved assignment. Add its work on a 215, or take it off the 207."
        )
