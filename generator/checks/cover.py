"""Rules for the cover (200)."""

import re
from collections.abc import Iterator
from datetime import timedelta

from generator.checks.needs import (
    CHART,
    COVER,
    EARLIER_PERIOD,
    EVERY_WORKBOOK,
    PERIOD,
    NotApplicableError,
    NotCheckedError,
    require_known,
)
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan import ics_positions as ics
from generator.plan.cover import Approver, IssuedDeclaration
from generator.plan.organization import Position
from generator.plan.people import people_called
from generator.plan.plan import Plan
from generator.plan.titles import read_title
from generator.values.declarations import RANGES, STATE_CODES
from generator.values.moments import Moment
from generator.values.text import is_known, listed, quoted

_SOURCE = "Guide, appendix C, form 200"


def _is_meant_as_femas(declaration: IssuedDeclaration) -> bool:
    """Whether a declaration is FEMA's: by its issuer or, with none, by the look of its number."""
    if declaration.issuer:
        return declaration.issuer == "FEMA"
    return bool(re.search(r"(?i)\bFEMA\b|\b(?:DR|EM|FM)\W*\d|\d\W*(?:DR|EM|FM)\b", declaration.number))


@rule("declaration-missing", ERROR, source=_SOURCE, example="Only the State's order is listed.", needs=(COVER,))
def stafford_act_incidents_have_a_declaration(plan: Plan) -> Iterator[Problem]:
    """A Stafford Act incident shows its FEMA declaration.

    The number identifies the incident in every record.
    """
    if not plan.cover.is_stafford_act:
        raise NotApplicableError("Stafford Act is not Yes.")
    numbers = [declaration.number for declaration in plan.declarations if _is_meant_as_femas(declaration)]
    # A blank number has a finding of its own.
    if not any(is_known(number) or not number for number in numbers):
        yield Problem(
            plan.form("200").next_rows["declarations"],
            "There is no FEMA declaration. Add its number, such as FEMA-4999-DR-KY, or set Stafford Act to No.",
        )


@rule("declaration-format", ERROR, source=_SOURCE, example="FEMA-4999-KY lacks its type.", reads=(COVER,))
def declarations_can_be_read(plan: Plan) -> Iterator[Problem]:
    """A FEMA declaration has a number, a type (DR, EM or FM) and a real State code.

    A wrong number files the plan under another disaster.
    """
    if not any(map(_is_meant_as_femas, plan.declarations)):
        raise NotApplicableError("There is no FEMA declaration.")
    cells_read = {declaration.number.source for declaration in plan.declarations if declaration.number.data}
    for declaration in plan.declarations:
        number = declaration.number
        if number.data and number.data.state not in STATE_CODES:
            message = f"{number} has no such State code as {number.data.state}. Type the postal code."
            yield Problem(number.source, message)
        elif not number.data and is_known(number) and number.valid and _is_meant_as_femas(declaration):
            is_a_remark = number.source in cells_read and not re.search(r"\d{4}", number)
            if not is_a_remark:
                yield Problem(number.source, f"{quoted(number)} is not a FEMA declaration. Type it as FEMA-4999-DR-KY.")


@rule(
    "declaration-range",
    WARNING,
    source="OpenFEMA's list of declarations",
    example="FEMA-3555-DR-KY is an EM number.",
    reads=(COVER,),
)
def declarations_are_in_range(plan: Plan) -> Iterator[Problem]:
    """A declaration's number lies in its type's range.

    A number out of range is usually a slip of the type or of a digit.
    """
    if not any(declaration.number.data for declaration in plan.declarations):
        raise NotApplicableError("There is no FEMA declaration.")
    for declaration in plan.declarations:
        number = declaration.number
        if number.data and not number.data.in_range:
            kind = number.data.type
            message = f"{number} is unusual: {kind} numbers are {RANGES[kind]}. Check the number and type."
            yield Problem(number.source, message)


@rule(
    "period-invalid", ERROR, source=_SOURCE, example="A period runs from 1900 to 0700 on the same date.", reads=(COVER,)
)
def period_ends_after_it_starts(plan: Plan) -> Iterator[Problem]:
    """The period ends after it starts.

    Every form and every reporting time depends on it.
    """
    stated = plan.cover.stated_period
    if stated is None:
        raise NotCheckedError("The cover gives no period that can be used.")
    if stated.end <= stated.start:
        yield Problem(
            plan.cover.end_date.source,
            f"The period ends at {Moment.of(stated.end)}, which is not after its start at {Moment.of(stated.start)}. "
            "Correct the end date or time.",
        )


@rule(
    "period-gap",
    WARNING,
    source="Guide, chapter 7",
    example="The last period ended at 0700 and this one starts at 0900.",
    needs=(PERIOD, EARLIER_PERIOD),
)
def periods_follow_on(plan: Plan) -> Iterator[Problem]:
    """A period starts when the previous one ends.

    In a gap no plan is in force, and in an overlap two are.
    """
    previous = plan.history[-1]
    if not (plan.period and previous.period and previous.period.end > previous.period.start):
        raise NotCheckedError(f"The period of {previous.name} could not be read.")
    gap = plan.period.start - previous.period.end
    if abs(gap) > timedelta(minutes=1):
        cell = plan.cover.start_date if abs(gap) >= timedelta(days=1) else plan.cover.start_time
        fault = "gap" if gap > timedelta() else "overlap"
        yield Problem(
            cell.source,
            f"This period starts at {Moment.of(plan.period.start)}, but {previous.name} ended at "
            f"{Moment.of(previous.period.end)}. Close the {fault}, unless it is meant.",
        )


@rule("period-long", WARNING, source="Guide, chapter 7", example="A period runs for seven days.", needs=(PERIOD,))
def periods_last_six_days_at_most(plan: Plan) -> Iterator[Problem]:
    """A period lasts no more than six days.

    A longer one is a slip in a date, or a cue to end action planning.
    """
    if plan.period and plan.period.length > timedelta(days=6):
        yield Problem(
            plan.cover.end_date.source,
            f"The period runs from {plan.period}, over six days. Check the dates, or consider ending action planning.",
        )


@rule("plan-number-sequence", ERROR, source=_SOURCE, example="Period 3's cover still says plan 2.", reads=(COVER,))
def plans_are_numbered_in_sequence(plan: Plan) -> Iterator[Problem]:
    """The plan's number is the previous plan's plus one.

    Two plans with one number cannot be told apart in the field or in the archive.
    """
    number = plan.cover.plan_number
    if number.data is None:
        raise NotCheckedError("The cover gives no plan number that can be used.")
    if not plan.history:
        if number.data > 1:
            raise NotCheckedError("There is no folder for the period before.")
        return
    previous = plan.history[-1]
    if previous.plan_number is None:
        raise NotCheckedError(f"The plan number of {previous.name} could not be read.")
    if number.data != previous.plan_number + 1:
        yield Problem(
            number.source,
            f"This is plan {number.data}, but {previous.name} was plan {previous.plan_number}. "
            f"Type {previous.plan_number + 1}.",
        )


@rule("usng-missing", ERROR, source=_SOURCE, example="The field office has an address only.", needs=(COVER,))
def facility_has_a_grid_reference(plan: Plan) -> Iterator[Problem]:
    """The field office has a U.S. National Grid reference.

    It can be found when street signs are gone.
    """
    usng = plan.cover.facility_usng
    if usng.valid and not is_known(usng):
        yield Problem(usng.source, "The facility has no grid reference. Type its USNG, such as 16S FH 86218 30243.")
    require_known(usng, "Facility USNG")


USNG_INVALID = Rule(
    "usng-invalid",
    ERROR,
    "Every grid reference exists.",
    "A wrong letter or a dropped digit moves a place by miles.",
    _SOURCE,
    "16S FH 8621 30243 has groups of unequal length.",
    reads=(EVERY_WORKBOOK,),
)


@rule("approver-missing", ERROR, source=_SOURCE, example="The Approvers sheet lists only the FCO.", needs=(COVER,))
def those_in_command_approve(plan: Plan) -> Iterator[Problem]:
    """The FCO and the SCO or TCO approve a FEMA plan. Under NIMS, or with other titles, anyone in command may.

    Each needs a block to sign, with their name in it.
    """
    if not all(approver.role for approver in plan.approvers):
        raise NotCheckedError("An approver has no Role.")
    nameless = [approver for approver in plan.approvers if approver.name.is_blank]
    # A 207 that is damaged, or missing with nothing in its place, has a finding of its own.
    awaits_chart = not plan.is_whole("207") and (plan.has("207") or not plan.prints("203"))
    if not awaits_chart:
        yield from (_no_name(approver, plan) for approver in nameless)
    yield from _absent_approvers(plan)
    if nameless and awaits_chart:
        raise NotCheckedError(
            "An approver's name is to come from the 207, which is missing or could not be read whole."
        )


def _no_name(approver: Approver, plan: Plan) -> Problem:
    """The problem of an approver whose name is neither typed nor found on the 207."""
    fault = f"{approver.role} has no name here, and none can be taken from the 207."
    command = _named_command(plan)
    if approver.position and approver.position.holders:
        remedy = "Type the approver's name, or delete the row if it is not needed."
    elif command and not any(_is_charted_command(other, plan) for other in plan.approvers):
        titles = listed((position.label for position in command), "or")
        remedy = f"Change the Role to {titles}, who is in command on the 207, or type the approver's name."
    else:
        remedy = "Type the approver's name, here or beside that position on the 207."
    return Problem(approver.name.source, f"{fault} {remedy}")


def _named_command(plan: Plan) -> list[Position]:
    """The positions in command for which the 207 names someone."""
    return [position for position in plan.organization.command if any(one.is_someone for one in position.people)]


def _is_charted_command(approver: Approver, plan: Plan) -> bool:
    """Whether the 207 has an approver in command, or as a deputy there, by their role or by their name."""
    at_the_top = [position for position in plan.organization.filled if position.top is None]
    people = [person for position in at_the_top for person in position.people if person.name]
    holders = plan.organization.people_titled(approver.role)
    is_named = is_known(approver.name) and bool(people_called(approver.name, people))
    return is_named or any(holder in people for holder in holders)


def _absent_approvers(plan: Plan) -> Iterator[Problem]:
    """The problem of an Approvers sheet that lacks a role which must approve."""
    next_row = plan.form("200").next_rows["approvers"]
    no_sheet = "" if next_row.row else " There is no such sheet yet, so add one with the headings Role and Name."
    command = plan.organization.command
    groups = []  # someone from each must approve
    for group in plan.profile.approvals:
        groups.append({read_title(title).key: title for title in group})
    command_roles = {position.role.key for position in command}
    has_own_titles = bool(command) and not any(command_roles & group.keys() for group in groups)
    if groups and not has_own_titles:
        roles = {approver.ics_role.key for approver in plan.approvers}
        absent = [f"the {listed(group.values(), 'or')}" for group in groups if not roles & group.keys()]
        if absent:
            message = f"The plan needs {listed(absent)} to approve it. Add a row with that Role on the Approvers sheet."
            yield Problem(next_row, message + no_sheet)
    elif not any(map(_is_in_command, plan.approvers)):
        if plan.approvers and not plan.is_whole("207"):
            raise NotCheckedError("Without the 207, it is not known who is in command.")
        titles = listed((position.label for position in command), "or") or listed(plan.profile.approvers)
        message = f"Someone in command must approve the plan. On the Approvers sheet, add a row with the Role {titles}."
        yield Problem(next_row, message + no_sheet)


def _is_in_command(approver: Approver) -> bool:
    """Whether an approver is in command, or is the deputy of someone who is."""
    position = approver.position
    return ics.is_command(approver.ics_role.key) or (position is not None and position.top is None)


@rule(
    "approver-mismatch",
    WARNING,
    source="Guide, chapter 6",
    example="The cover has last week's SCO.",
    reads=(COVER, CHART),
)
def approvers_are_on_the_chart(plan: Plan) -> Iterator[Problem]:
    """An approver's name is the one on the 207.

    Otherwise one of the two is out of date.
    """
    command = _named_command(plan)
    is_command_left_out = bool(command) and not any(_is_charted_command(one, plan) for one in plan.approvers)
    for approver in plan.approvers:
        if not is_known(approver.name):
            continue
        holders = plan.organization.people_titled(approver.role)
        in_the_box = [person for holder in holders for person in plan.organization.position_of(holder).people]
        names = [person.name for person in holders if person.is_someone]
        if names and not any(person.is_called(approver.name) for person in in_the_box):
            yield Problem(
                approver.name.source,
                f"The cover names {approver.name} as {approver.role}, but the 207 names {listed(names)}. Correct one "
                "of them.",
            )
        elif not names and is_command_left_out and ics.is_command(approver.ics_role.key):
            in_command = listed(f"{position.names} as {position.label}" for position in command)
            yield Problem(
                approver.name.source,
                f"The cover names {approver.name} as {approver.role}, but in command the 207 has {in_command}. "
                f"Correct the Role and Name, or add {approver.name} to the 207.",
            )
    are_all_charted = all(plan.organization.people_titled(approver.role) for approver in plan.approvers)
    if not plan.approvers or not are_all_charted:
        raise NotCheckedError("Not every approver's role is on the 207.")
