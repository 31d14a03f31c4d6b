"""Rules for the cover's Distribution sheet. It is no part of the plan, so they never make a draft."""

import re
from collections.abc import Iterator

from generator.checks.needs import APPROVED_WORK, CHART, NotApplicableError, Prerequisite
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.distribution import Recipient, recipients, total_copies, typed_totals
from generator.plan.plan import Plan
from generator.plan.units import Unit
from generator.values.text import fold, has_phrase, listed

_WHOLE_FIELD = re.compile(r"\b(?:supervisors|sups|divs|field (?:staff|leaders)|all (?:staff|personnel)|everyone)\b")
_MOST_NAMED = 8


def _require_recipients(plan: Plan) -> None:
    if not recipients(plan):
        raise NotApplicableError("The Distribution sheet is empty.")


_RECIPIENTS = Prerequisite("200", _require_recipients)


@rule(
    "distribution-incomplete",
    WARNING,
    source="Guide, chapter 6, on printing and distributing the plan",
    example="Division B has work, and is not on the Distribution sheet.",
    needs=(_RECIPIENTS, APPROVED_WORK, CHART),
)
def every_unit_gets_the_plan(plan: Plan) -> Iterator[Problem]:
    """Where there is a distribution list, it reaches each unit that has a 204.

    The plan is written for the supervisors, who pass it on to their crews.
    """
    units = [work.unit for work in plan.assignment_lists if work.lines and work.unit.leader]
    reached = {unit for recipient in recipients(plan) for unit in _reached_by(recipient, units, plan)}
    names = [unit.name for unit in units if unit not in reached]
    if names:
        shown = names[:_MOST_NAMED]
        if len(names) > _MOST_NAMED:
            shown.append(f"{len(names) - _MOST_NAMED} more")
        message = (
            f"No row takes the plan to {listed(shown)}. Add each unit or its leader, or one row for All supervisors."
        )
        yield Problem(plan.form("200").next_rows["distribution"], message, in_plan=False)


def _reached_by(recipient: Recipient, units: list[Unit], plan: Plan) -> set[Unit]:
    """The units that a row names. A leader's copies reach the units beneath only if there are enough to pass on."""
    (coverage,) = plan.coverage.of_anyone([recipient.name])
    named = set(coverage.units) & set(units)
    if not named and _WHOLE_FIELD.search(fold(recipient.name)):
        return set(units)
    position = plan.organization.titled(recipient.name)
    if position and (recipient.copies.data or 1) < len(named):
        named = set()
    for unit in units:
        people = [person for leader in unit.leaders for person in leader.people if person.name]
        if position in unit.leaders or any(has_phrase(recipient.name, person.name) for person in people):
            named.add(unit)
    return named


@rule(
    "distribution-total",
    WARNING,
    source="This product: nothing typed is lost or misread",
    example="A row says Total 40, and the others come to 43.",
    needs=(_RECIPIENTS,),
)
def a_typed_total_is_right(plan: Plan) -> Iterator[Problem]:
    """A total that is typed on the Distribution sheet agrees with its rows.

    The printed list adds them up itself, so a different total means that a row is wrong or missing.
    """
    total = total_copies(recipients(plan))
    for typed in typed_totals(plan):
        if typed.data not in (None, total):
            message = f"The rows come to {total}, which prints, and not to {typed}. Correct them, or delete this row."
            yield Problem(typed.source, message, in_plan=False)
