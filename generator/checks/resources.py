"""Rules for the resources behind the assignments."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.plan import Plan
from generator.values.numbers import amount_text
from generator.values.text import did_you_mean, fold, is_known, nearest
from generator.values.value import Row


def _rows_by_resource(plan: Plan) -> list[list[Row]]:
    rows = defaultdict(list)
    for row in plan.approved:
        if is_known(row["resource_identifier"]):
            rows[fold(row["resource_identifier"])].append(row)
    return list(rows.values())


def _other_leader(rows: list[Row]) -> tuple[Row, Row] | None:
    """The first row that is led, and one led by someone else. A near spelling with one number is name-inconsistent."""
    led = [row for row in rows if is_known(row["leader"])]
    for row in led[1:]:
        respelt = nearest(row["leader"], [led[0]["leader"]], 75) and row["contact"] == led[0]["contact"] != ""
        if fold(row["leader"]) != fold(led[0]["leader"]) and not respelt:
            return led[0], row
    return None


@rule("resource-ambiguous", WARNING, source="Guide, chapter 5", example="Two crews are both called Debris Crew.")
def each_resource_has_its_own_identifier(plan: Plan) -> Iterator[Problem]:
    """One identifier means one resource, with one leader.

    Two crews under one name are merged on the 204.
    """
    for first, other in filter(None, map(_other_leader, _rows_by_resource(plan))):
        yield Problem(
            other["resource_identifier"].source,
            f"{other['resource_identifier']} is led by {other['leader']} here, and by {first['leader']} in "
            f"{first['leader'].source}. Number them if they are two resources; otherwise correct the leader.",
        )


@rule(
    "resource-double-booked",
    WARNING,
    source="Guide, chapter 5",
    example="One crew reports to Divisions A and C at 0700.",
)
def a_resource_is_in_one_place(plan: Plan) -> Iterator[Problem]:
    """A resource does not report to two units at the same time.

    One supervisor would wait for a crew that never comes.
    """
    for rows in _rows_by_resource(plan):
        booked: dict[datetime | str, Row] = {}
        for row in rows if not _other_leader(rows) else []:
            time = row["reporting_time"]
            undated = time.data and plan.period and not time.data.day
            when = plan.period.place(time.data.minutes) if undated and plan.period else time.data and time.data.when
            first = booked.setdefault(when or fold(time), row)
            if is_known(time) and first["division_group"] != row["division_group"]:
                yield Problem(
                    time.source,
                    f"{row['resource_identifier']} also reports to {first['division_group']} at {time} "
                    f"({first['reporting_time'].source}). Change one time, or assign another resource.",
                )


@rule("resource-shortfall", WARNING, source="Guide, chapter 5", example="Six pumps are required and four are on hand.")
def needs_are_on_hand(plan: Plan) -> Iterator[Problem]:
    """What an assignment requires is on hand.

    Logistics must order the rest, or the work must change.
    """
    for need in plan.needs:
        if need.shortfall:
            row = need.row
            yield Problem(
                row["on_hand"].source,
                f"{row['item']}: {row['required']} required and {row['on_hand'] or 'none'} on hand, so "
                f"{amount_text(need.shortfall)} short. Send Logistics the draft 213RR from the working folder.",
            )


@rule("safety-analysis-missing", WARNING, source="Guide, chapter 6", example="The 215A does not mention Division D.")
def every_unit_has_a_safety_analysis(plan: Plan) -> Iterator[Problem]:
    """Where there is a 215A, it covers each unit that has work.

    A unit that it leaves out gets no safety notes on its 204.
    """
    for unit in plan.assignment_lists if plan.is_whole("215A") else []:
        if unit.leader and unit.lines and plan.leaves_out(unit.leader, "215A", "hazards", "incident_area"):
            source = plan.book("215A").table_source("hazards")
            yield Problem(source, f"The 215A has nothing for {unit.name}. Add a row with its hazards and mitigations.")


@rule(
    "resource-not-checked-in", WARNING, source="Guide, chapter 5", example="Pump Crew 2 has work and is not on the 211."
)
def assigned_resources_have_arrived(plan: Plan) -> Iterator[Problem]:
    """Where there is a 211, each assigned resource is on it and can work.

    A plan may count only on what is here, or confirmed to arrive.
    """
    known = {fold(resource.name): resource for resource in plan.resources}
    assigned = {
        fold(rows[0]["resource_identifier"]): rows[0]["resource_identifier"] for rows in _rows_by_resource(plan)
    }
    spare = [resource.name for key, resource in known.items() if key not in assigned]
    for key, name in assigned.items() if plan.is_whole("211") else []:
        if key not in known:
            yield Problem(
                name.source,
                f"{name} is not on the 211.{did_you_mean(name, spare, 80)} Check it in, or confirm that it will "
                "arrive.",
            )
        elif not known[key].is_on_incident:
            yield Problem(name.source, f"{name} has been released. Assign another resource, or correct the 210.")
