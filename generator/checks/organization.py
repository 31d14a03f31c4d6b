"""Rules for the organization chart (207)."""

import re
from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan import titles
from generator.plan.plan import Plan
from generator.values.text import did_you_mean, fold, is_known, quoted
from generator.values.units import ROMAN, branch_key, divisions_in, unit_key

_SOURCE = "Guide, appendix C, form 207"
_SPAN = 7
_RANKS = {"division": "Supervisor", "group": "Supervisor", "branch": "Director", "unit": "Leader", "section": "Chief"}


@rule("position-duplicate", ERROR, source=_SOURCE, example="Division A Supervisor is on two rows.")
def positions_are_listed_once(plan: Plan) -> Iterator[Problem]:
    """A position is listed once. Joint holders from different agencies share its box.

    Two supervisors for one unit leave its crews unsure whom to follow.
    """
    for position in plan.organization.positions:
        held = [row for row in position.rows if row["name"] and not titles.read_title(row["position"]).is_deputy]
        several = position.title.key.endswith(("specialist", "representative")) or "assistant" in position.title.key
        for index, row in enumerate(held if position.label else []):
            for earlier in held[:index]:
                joint = several or (
                    row["agency"] and earlier["agency"] and fold(row["agency"]) != fold(earlier["agency"])
                )
                if not joint or fold(row["name"]) == fold(earlier["name"]):
                    yield Problem(
                        row["position"].source,
                        f"{row['position']} is already in {earlier['position'].source.cell}. Delete one row, move one "
                        "name to Deputy or, for joint holders, give each a different Agency.",
                    )
                    break


@rule("reports-to-invalid", ERROR, source=_SOURCE, example="A division reports to Branch IV, which is not listed.")
def superiors_exist(plan: Plan) -> Iterator[Problem]:
    """Reports To names another position on the chart, with no loop.

    The chart and the order of the 204s are drawn from it.
    """
    for link in plan.organization.bad_links:
        if link.cause == "unknown":
            others = [position.label for position in plan.organization.positions if position is not link.position]
            message = f"{quoted(link.reports_to)} is not on the chart.{did_you_mean(link.reports_to, others)}"
            yield Problem(link.reports_to.source, f"{message} Type a position from this sheet, or add a row for it.")
        elif link.cause == "loop":
            yield Problem(
                link.reports_to.source,
                f"{link.position.label} reports to {link.reports_to}, which leads back to {link.position.label}. "
                "Name a position higher up.",
            )


@rule("deputy-has-reports", ERROR, source=_SOURCE, example="Branch I reports to the Deputy Operations Section Chief.")
def deputies_lead_no_staff(plan: Plan) -> Iterator[Problem]:
    """A deputy shares the principal's box and has no organization beneath.

    A deputy stands in for the principal, and is not another level.
    """
    for link in plan.organization.bad_links:
        if link.cause == "deputy" and link.principal:
            message = f"{link.position.label} reports to a deputy. Type {link.principal.label} instead."
            yield Problem(link.reports_to.source, message)


@rule("position-nonstandard", WARNING, source=_SOURCE, example="Division A Boss.")
def titles_are_ics_titles(plan: Plan) -> Iterator[Problem]:
    """Positions have ICS titles.

    Staff from any agency then know who does what.
    """
    for position in plan.organization.filled:
        label = position.label
        if label and not position.title.is_standard:
            kind = next((word for word in fold(label).split() if word in _RANKS), "")
            hint = f" A {kind} is led by a {_RANKS[kind]}." if kind else did_you_mean(label, plan.profile.positions)
            yield Problem(label.source, f"{quoted(label)} is not an ICS title.{hint} Use the standard title.")


@rule("designator-style", WARNING, source="Guide, appendix B", example="Branch 2, or Division 3.")
def designators_follow_the_convention(plan: Plan) -> Iterator[Problem]:
    """Geographic branches have Roman numerals, and divisions have letters.

    They must match the map and the radio.
    """
    for unit in (unit for unit in plan.organization.units if unit.prints):
        key = unit_key(unit.unit)
        if unit.title.kind == "branch" and re.fullmatch(r"\d+|[a-z]", key) and key.upper() not in ROMAN:
            numeral = branch_key(key).upper() if key.isdigit() else "I"
            yield Problem(
                unit.label.source,
                f"Branches take Roman numerals. Type Branch {numeral} for {unit.unit}, here and on the 215s.",
            )
        elif unit.title.kind == "division" and not re.fullmatch(r"[a-z]{1,2}(?: [a-z]{1,2})*", key):
            yield Problem(
                unit.label.source,
                f"Divisions take letters, as in Division A. Rename {unit.unit}, here and on the 215s.",
            )


@rule("span-of-control", WARNING, source="Guide, glossary", example="Nine divisions report to one branch director.")
def nobody_leads_more_than_seven(plan: Plan) -> Iterator[Problem]:
    """Within a section, no more than seven positions report to one.

    Nobody can follow more in an emergency.
    """
    for position in plan.organization.filled:
        if position.section and len(position.staff) > _SPAN:
            yield Problem(
                position.label.source,
                f"{len(position.staff)} positions report to the {position.label}; the usual limit is {_SPAN}. "
                "Add a branch, or move some under another.",
            )


@rule("position-below-level", WARNING, source=_SOURCE, example="A Level II chart lists a crew leader.")
def large_incidents_stop_at_supervisors(plan: Plan) -> Iterator[Problem]:
    """On Level I and II incidents, the chart stops at unit leaders and supervisors.

    Lower positions crowd it, and are on the 204s already.
    """
    level = plan.cover["incident_level"]
    for position in plan.organization.filled if level in ("I", "II") else []:
        if position.title.is_below_supervisor:
            message = f"A Level {level} chart stops at unit leaders and supervisors. Take {position.label} off it."
            yield Problem(position.label.source, message)


@rule(
    "organization-not-geographic",
    WARNING,
    source=_SOURCE,
    example="A Level I incident has only groups.",
)
def large_incidents_are_geographic(plan: Plan) -> Iterator[Problem]:
    """On Level I and II incidents, Operations is organized by geography.

    Each locality then has one supervisor to turn to.
    """
    level, units = plan.cover["incident_level"], [unit for unit in plan.organization.units if unit.prints]
    geographic = any(
        unit.title.kind == "division" or divisions_in(unit.unit) or branch_key(unit.unit).upper() in ROMAN
        for unit in units
    )
    if level in ("I", "II") and plan.is_whole("207") and not geographic:
        chief = plan.organization.get(titles.OPERATIONS)
        yield Problem(
            chief.label.source if chief else plan.book("207").table_source("positions"),
            f"Operations has no geographic branch or division, as is usual at Level {level}. Add them, unless there "
            "is good reason not to.",
        )


@rule(
    "air-summary-missing",
    ERROR,
    source="Guide, table 7",
    example="The 207 has an Air Operations Branch, and there is no 220.",
)
def air_operations_have_a_summary(plan: Plan) -> Iterator[Problem]:
    """Where there is an Air Operations Branch, the plan has a 220.

    Pilots need its frequencies, restrictions and missions.
    """
    branch = plan.organization.get(titles.AIR_OPERATIONS)
    if branch and any(is_known(h.name) for h in branch.holders) and not plan.has("220") and plan.book("220").readable:
        remedy = f"Fill in {plan.book('220').file}" if plan.books("220") else "Add one with iap add 220"
        yield Problem(
            branch.label.source, f"There is an Air Operations Branch and no Air Operations Summary (220). {remedy}."
        )
