"""Rules for the cover (200)."""

import re
from collections.abc import Iterator
from datetime import timedelta

from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan import titles
from generator.plan.period import Period
from generator.plan.plan import Plan
from generator.values.declarations import RANGES, STATE_CODES
from generator.values.moments import Moment
from generator.values.text import fold, is_known, listed, quoted
from generator.values.value import Row

_SOURCE = "Guide, appendix C, form 200"


def _is_meant_as_femas(row: Row) -> bool:
    if row["issuer"]:
        return str(row["issuer"]) == "FEMA"
    return bool(re.search(r"(?i)\bFEMA\b|\b(?:DR|EM|FM)\W*\d|\d\W*(?:DR|EM|FM)\b", row["number"]))


@rule("declaration-missing", ERROR, source=_SOURCE, example="Only the State's order is listed.")
def stafford_act_incidents_have_a_declaration(plan: Plan) -> Iterator[Problem]:
    """A Stafford Act incident shows its FEMA declaration.

    The number identifies the incident in every record.
    """
    rows = plan.rows("200", "declarations")
    stated = any(_is_meant_as_femas(row) and (is_known(row["number"]) or not row["number"]) for row in rows)
    if plan.is_whole("200") and plan.cover["stafford_act"] == "Yes" and not stated:
        yield Problem(
            plan.book("200").table_source("declarations"),
            "There is no FEMA declaration. Add its number, such as FEMA-4999-DR-KY, or set Stafford Act to No.",
        )


@rule("declaration-format", ERROR, source=_SOURCE, example="FEMA-4999-KY lacks its type.")
def declarations_can_be_read(plan: Plan) -> Iterator[Problem]:
    """A FEMA declaration has a number, a type (DR, EM or FM) and a real State code.

    A wrong number files the plan under another disaster.
    """
    rows = plan.rows("200", "declarations")
    read = {row["number"].source for row in rows if row["number"].data}
    for row in rows:
        number = row["number"]
        if number.data and number.data.state not in STATE_CODES:
            yield Problem(
                number.source, f"{number} has no such State code as {number.data.state}. Type the postal code."
            )
        elif not number.data and is_known(number) and number.valid and _is_meant_as_femas(row):
            is_a_remark = number.source in read and not re.search(r"\d{4}", number)
            if not is_a_remark:
                yield Problem(number.source, f"{quoted(number)} is not a FEMA declaration. Type it as FEMA-4999-DR-KY.")


@rule(
    "declaration-range", WARNING, source="OpenFEMA's list of declarations", example="FEMA-3555-DR-KY is an EM number."
)
def declarations_are_in_range(plan: Plan) -> Iterator[Problem]:
    """A declaration's number lies in its type's range.

    A number out of range is usually a slip of the type or of a digit.
    """
    for number in plan.declarations:
        if number.data and not number.data.in_range:
            kind = number.data.type
            yield Problem(
                number.source, f"{number} is unusual: {kind} numbers are {RANGES[kind]}. Check the number and type."
            )


@rule("period-invalid", ERROR, source=_SOURCE, example="A period runs from 1900 to 0700 on the same date.")
def period_ends_after_it_starts(plan: Plan) -> Iterator[Problem]:
    """The period ends after it starts.

    Every form and every reporting time depends on it.
    """
    if (stated := Period.stated(plan.cover)) and plan.period is None:
        yield Problem(
            plan.cover["period_end_date"].source,
            f"The period ends at {Moment.of(stated.end)}, which is not after its start at {Moment.of(stated.start)}. "
            "Correct the end date or time.",
        )


@rule(
    "period-gap",
    WARNING,
    source="Guide, chapter 7",
    example="The last period ended at 0700 and this one starts at 0900.",
)
def periods_follow_on(plan: Plan) -> Iterator[Problem]:
    """A period starts when the previous one ends.

    In a gap no plan is in force, and in an overlap two are.
    """
    previous = plan.history[-1] if plan.history else None
    if plan.period and previous and previous.period and previous.period.end > previous.period.start:
        gap = plan.period.start - previous.period.end
        if abs(gap) > timedelta(minutes=1):
            key = "period_start_date" if abs(gap) >= timedelta(days=1) else "period_start_time"
            yield Problem(
                plan.cover[key].source,
                f"This period starts at {Moment.of(plan.period.start)}, but {previous.name} ended at "
                f"{Moment.of(previous.period.end)}. Close the {'gap' if gap > timedelta() else 'overlap'}, unless it "
                "is meant.",
            )


@rule("period-long", WARNING, source="Guide, chapter 7", example="A period runs for seven days.")
def periods_last_six_days_at_most(plan: Plan) -> Iterator[Problem]:
    """A period lasts no more than six days.

    A longer one is a slip in a date, or a cue to end action planning.
    """
    if plan.period and plan.period.length > timedelta(days=6):
        yield Problem(
            plan.cover["period_end_date"].source,
            f"The period runs from {plan.period}, over six days. Check the dates, or consider ending action planning.",
        )


@rule("plan-number-sequence", ERROR, source=_SOURCE, example="Period 3's cover still says plan 2.")
def plans_are_numbered_in_sequence(plan: Plan) -> Iterator[Problem]:
    """The plan's number is the previous plan's plus one.

    Two plans with one number cannot be told apart in the field or in the archive.
    """
    number, previous = plan.cover["plan_number"], plan.history[-1] if plan.history else None
    if number.data and previous and previous.plan_number and number.data != previous.plan_number + 1:
        yield Problem(
            number.source,
            f"This is plan {number.data}, but {previous.name} was plan {previous.plan_number}. "
            f"Type {previous.plan_number + 1}.",
        )


@rule("usng-missing", ERROR, source=_SOURCE, example="The field office has an address only.")
def facility_has_a_grid_reference(plan: Plan) -> Iterator[Problem]:
    """The field office has a U.S. National Grid reference.

    It can be found when street signs are gone.
    """
    usng = plan.cover["facility_usng"]
    if plan.is_whole("200") and usng.valid and not is_known(usng):
        yield Problem(usng.source, "The facility has no grid reference. Type its USNG, such as 16S FH 86218 30243.")


USNG_INVALID = Rule(
    "usng-invalid",
    ERROR,
    "Every grid reference exists.",
    "A wrong letter or a dropped digit moves a place by miles.",
    _SOURCE,
    "16S FH 8621 30243 has groups of unequal length.",
)


@rule("approver-missing", ERROR, source=_SOURCE, example="The Approvers sheet lists only the FCO.")
def those_in_command_approve(plan: Plan) -> Iterator[Problem]:
    """The FCO and the SCO or TCO approve a FEMA plan. An Incident Commander approves a NIMS plan.

    Each needs a block to sign.
    """
    roles = {titles.read_title(row["role"]).key for row in plan.approvers}
    groups = plan.profile.approvals or (plan.profile.approvers,)
    absent = [
        f"the {listed(group, 'or the')}"
        for group in groups
        if not any(role.endswith(titles.read_title(title).key) for role in roles for title in group)
    ]
    if absent and plan.is_whole("200") and "" not in roles:
        yield Problem(
            plan.book("200").table_source("approvers"),
            f"The plan needs {listed(absent)} to approve it. Add a row with that Role on the Approvers sheet.",
        )


@rule("approver-mismatch", WARNING, source="Guide, chapter 6", example="The cover has last week's SCO.")
def approvers_are_on_the_chart(plan: Plan) -> Iterator[Problem]:
    """An approver's name is the one on the 207.

    Otherwise one of the two is out of date.
    """
    for row in plan.approvers:
        position = plan.organization.titled(row["role"])
        holders = position.holders + position.deputies if position else []
        names = [holder.name for holder in holders if is_known(holder.name)]
        if is_known(row["name"]) and names and fold(row["name"]) not in map(fold, names):
            yield Problem(
                row["name"].source,
                f"The cover names {row['name']} as {row['role']}, but the 207 names {listed(names)}. Correct one of "
                "them.",
            )
