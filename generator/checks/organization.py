"""Rules for the organization chart (207)."""

import re
from collections.abc import Iterator

from generator.checks.needs import (
    CHART,
    COVER,
    NotApplicableError,
    NotCheckedError,
)
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan import ics_positions as ics
from generator.plan.organization import LinkFault, Position
from generator.plan.people import Person
from generator.plan.plan import Plan
from generator.plan.units import GEOGRAPHIC_KINDS
from generator.profiles import PROFILES
from generator.values.names import person_key
from generator.values.text import did_you_mean, fold, is_known, listed, nearest, quoted
from generator.values.units import ROMAN, branch_key, unit_key

_SOURCE = "Guide, appendix C, form 207"
_SPAN = 7
_RANKS = {"division": "Supervisor", "group": "Supervisor", "branch": "Director", "unit": "Leader", "section": "Chief"}


@rule("position-duplicate", ERROR, source=_SOURCE, example="Division A Supervisor is on two rows.", reads=(CHART,))
def positions_are_listed_once(plan: Plan) -> Iterator[Problem]:
    """A position is listed once. Joint holders from different agencies share its box.

    Two supervisors for one unit leave its crews unsure whom to follow.
    """
    for position in plan.organization.positions:
        if not position.label:
            continue
        for index, person in enumerate(position.holders):
            clashing = [holder for holder in position.holders[:index] if not _may_share(holder, person)]
            if clashing:
                earlier = clashing[0]
                yield Problem(
                    person.label.source,
                    f"{person.label} is already in {earlier.label.source.cell}. Delete one row, or tell the two apart: "
                    "by a shift or a place in brackets after the title, by Agency, or by moving a name to Deputy.",
                )


def _may_share(first: Person, second: Person) -> bool:
    """Whether two rows may hold one position."""
    if first.title.shift != second.title.shift:
        return True
    if person_key(first.name) == person_key(second.name):
        return False
    key = first.title.key
    if first.title.is_deputy or key.endswith(("specialist", "representative")) or "assistant" in key:
        return True  # there may be several of these
    if not (first.agency and second.agency):
        return False
    return fold(first.agency) != fold(second.agency)


@rule(
    "reports-to-invalid",
    ERROR,
    source=_SOURCE,
    example="A division reports to Branch IV, which is not listed.",
    reads=(CHART,),
)
def superiors_exist(plan: Plan) -> Iterator[Problem]:
    """Reports To names another position on the chart, with no loop.

    The chart and the order of the 204s are drawn from it.
    """
    for link in plan.organization.bad_links:
        typed = link.person.reports_to
        label = link.person.label
        if link.fault is LinkFault.LOOP:
            message = f"{label} reports to {typed}, which leads back to {label}. Name a position higher up."
        elif link.fault is LinkFault.AMBIGUOUS:
            message = f"{quoted(typed)} is more than one position. Type {listed(dict.fromkeys(link.choices), 'or')}."
        else:
            others = [person.label for person in plan.organization.people if person is not link.person]
            message = (
                f"{quoted(typed)} is not on the chart.{did_you_mean(typed, others)} "
                "Type a position from this sheet, or add a row for it."
            )
        yield Problem(typed.source, message)


@rule(
    "deputy-has-reports",
    ERROR,
    source=_SOURCE,
    example="Branch I reports to the Deputy Operations Section Chief.",
    reads=(CHART,),
)
def deputies_lead_no_staff(plan: Plan) -> Iterator[Problem]:
    """A deputy shares the principal's box and has no organization beneath.

    A deputy stands in for the principal, and is not another level.
    """
    for position in plan.organization.positions:
        deputy = position.superior
        if not (deputy and deputy.holder.title.is_deputy):
            continue
        principal = deputy.superior
        if principal and position.holder.reports_to:
            yield Problem(
                position.holder.reports_to.source,
                f"{position.label} reports to a deputy. Type {principal.label} instead.",
                cause=f"These positions report to a deputy. Type {principal.label} instead.",
            )


@rule("position-nonstandard", WARNING, source=_SOURCE, example="Division A Boss.", reads=(CHART,))
def titles_are_ics_titles(plan: Plan) -> Iterator[Problem]:
    """Positions have ICS titles.

    Staff from any agency then know who does what.
    """
    for position in plan.organization.filled:
        label = position.label
        if not label or ics.has_standard_rank(position.holder.title.key) or position.holder.ics_role:
            continue
        remedy = "say under ICS Role which ICS position it is, or turn this rule off on the cover's Rules sheet."
        if standard := _standard_title(position, plan):
            yield Problem(label.source, f"{quoted(label)} is not an ICS title. Type {standard}, {remedy}")
        else:
            cause = f"These are not ICS titles. For each, {remedy}"
            yield Problem(label.source, f"{quoted(label)} is not an ICS title. Either {remedy}", cause=cause)


def _standard_title(position: Position, plan: Plan) -> str | None:
    """The ICS title that a position's own resembles, if there is one."""
    title = position.holder.title
    if title.subject != position.label:
        for word in fold(title.subject).split():
            if word in _RANKS:
                return f"{title.subject} {_RANKS[word]}"
    return nearest(position.label, plan.profile.positions, cutoff=75)


@rule("ics-role-unknown", WARNING, source=_SOURCE, example="An ICS Role is Operations Cheif.", reads=(CHART,))
def ics_roles_are_ics_positions(plan: Plan) -> Iterator[Problem]:
    """An ICS Role is a position of ICS.

    It decides which section a team's own title heads, and who is in command.
    """
    # A row may give a deputy too. Its first person stands for it.
    rows = {person.source: person for person in reversed(plan.organization.people) if is_known(person.ics_role)}
    for person in rows.values():
        usual = [title for profile in PROFILES.values() for title in profile.positions]
        is_a_slip = nearest(person.ics_role, usual, cutoff=90) is not None
        if not ics.is_usual(person.role.key) and (is_a_slip or not ics.has_standard_rank(person.role.key)):
            hint = did_you_mean(person.ics_role, usual) or " Type one such as Operations Section Chief, or nothing."
            message = f"{quoted(person.ics_role)} is not a position of ICS, so it means nothing here.{hint}"
            yield Problem(person.ics_role.source, message)


@rule("designator-style", WARNING, source="Guide, appendix B", example="Branch 2, or Division 3.", reads=(CHART,))
def designators_follow_the_convention(plan: Plan) -> Iterator[Problem]:
    """Geographic branches have Roman numerals, and divisions have letters.

    They must match the map and the radio.
    """
    for position in plan.organization.filled:
        title = position.holder.title
        if position.section != ics.OPERATIONS or not ics.is_usual(title.key):
            continue
        key = unit_key(title.unit)
        if title.kind == "branch" and re.fullmatch(r"\d+|[a-z]", key) and key.upper() not in ROMAN:
            numeral = branch_key(key).upper() if key.isdigit() else "I"
            message = f"Branches take Roman numerals. Type Branch {numeral} for {title.unit}, here and on the 215s."
            yield Problem(position.label.source, message)
        elif title.kind == "division" and not re.fullmatch(r"[a-z]{1,2}(?: [a-z]{1,2})*", key):
            yield Problem(
                position.label.source,
                f"Divisions take letters, as in Division A. Rename {title.unit}, here and on the 215s.",
                cause="Divisions take letters, as in Division A. Rename these, here and on the 215s.",
            )


@rule(
    "span-of-control",
    WARNING,
    source="Guide, glossary",
    example="Nine divisions report to one branch director.",
    reads=(CHART,),
)
def nobody_leads_more_than_seven(plan: Plan) -> Iterator[Problem]:
    """Within a section, no more than seven positions report to one.

    Nobody can follow more in an emergency.
    """
    organization = plan.organization
    for position in organization.filled:
        reports = organization.staff_of(position)
        staff = [report for report in reports if report.holders or organization.staff_of(report)]
        if len(staff) > _SPAN and (position.section or organization.department_of(position)):
            yield Problem(
                position.label.source,
                f"{len(staff)} positions report to the {position.label}; the usual limit is {_SPAN}. "
                "Add a branch, or move some under another.",
            )


@rule(
    "position-below-level",
    WARNING,
    source=_SOURCE,
    example="A Level II chart lists a crew leader.",
    needs=(COVER,),
    reads=(CHART,),
)
def large_incidents_stop_at_supervisors(plan: Plan) -> Iterator[Problem]:
    """On Level I and II incidents, the chart stops at unit leaders and supervisors.

    Lower positions crowd it, and are on the 204s already.
    """
    limit = f"A Level {_large_level(plan)} chart stops at unit leaders and supervisors."
    for position in plan.organization.filled:
        if position.role.is_below_supervisor:
            message = f"{limit} Take {position.label} off it."
            yield Problem(position.label.source, message, cause=f"{limit} Take these positions off it.")


def _large_level(plan: Plan) -> str:
    """The incident's level, for the rules that only Levels I and II have."""
    if plan.cover.level not in ("I", "II"):
        raise NotApplicableError("The cover does not give Level I or II.")
    return plan.cover.level


@rule(
    "organization-not-geographic",
    WARNING,
    source=_SOURCE,
    example="A Level I incident has only groups.",
    needs=(COVER, CHART),
)
def large_incidents_are_geographic(plan: Plan) -> Iterator[Problem]:
    """On Level I and II incidents, Operations is organized by geography.

    Each locality then has one supervisor to turn to.
    """
    level = _large_level(plan)
    units = [unit for unit in plan.units.all if unit.leader and unit.leader.prints]
    if not any(unit.kind in GEOGRAPHIC_KINDS or branch_key(unit.name).upper() in ROMAN for unit in units):
        chief = plan.organization.in_role(ics.OPERATIONS)
        yield Problem(
            chief.label.source if chief else plan.form("207").next_rows["positions"],
            f"Operations has no geographic branch or division, as is usual at Level {level}. Add them, unless there "
            "is good reason not to.",
        )


@rule(
    "air-summary-missing",
    ERROR,
    source="Guide, table 7",
    example="The 207 has an Air Operations Branch, and there is no 220.",
    reads=(CHART,),
)
def air_operations_have_a_summary(plan: Plan) -> Iterator[Problem]:
    """Where there is an Air Operations Branch, the plan has a 220.

    Pilots need its frequencies, restrictions and missions.
    """
    branch = plan.organization.in_role(ics.AIR_OPERATIONS)
    if not (branch and any(person.is_someone for person in branch.holders)):
        raise NotApplicableError("The 207 has no Air Operations Branch.")
    summary = plan.form("220")
    if not summary.is_readable:
        raise NotCheckedError(f"{summary.name} could not be read.")
    if not summary.has_content:
        remedy = f"Fill in {summary.name}" if summary.file else "Add one with iap add 220"
        message = f"There is an Air Operations Branch and no Air Operations Summary (220). {remedy}."
        yield Problem(branch.label.source, message)
