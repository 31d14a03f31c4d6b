"""Waivers on the cover workbook, by which command lets a plan go out despite a finding."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from generator.checks.needs import COVER, NotApplicableError, Prerequisite
from generator.checks.rule import WARNING, Rule
from generator.checks.waiver_scope import findings_in_scope
from generator.findings import Finding, Problem
from generator.plan.plan import Plan
from generator.plan.settings import Waiver
from generator.values.text import did_you_mean, is_known, listed, quoted
from generator.values.value import Value


def _require_waiver(plan: Plan) -> None:
    if not plan.waivers:
        raise NotApplicableError("There is no waiver.")


WAIVER_UNUSED = Rule(
    "waiver-unused",
    WARNING,
    "Each waiver names a rule that can be waived, and matches a finding.",
    "A stale waiver would hide a new mistake.",
    "This product: waivers are part of the record",
    "map-missing is waived, and the map has since arrived.",
    reads=(COVER, Prerequisite("", _require_waiver)),
)


def apply_waivers(
    plan: Plan, findings: list[Finding], rules: Mapping[str, Rule], unchecked: Collection[str]
) -> tuple[list[Finding], list[Problem]]:
    """The findings with the waived ones marked, and a problem for each waiver that did nothing.

    A waiver of a rule that is `unchecked` may yet be needed, and is left alone.
    """
    waived: set[Finding] = set()
    unused = []
    for waiver in plan.waivers:
        if not (waiver.rule and waiver.reason and waiver.approved_by):
            continue  # value-missing says so
        if refusal := _refusal(waiver, rules) or _missing_scope(waiver, plan):
            unused.append(refusal)
            continue
        name = waiver.rule_name
        scope = waiver.applies_to
        of_rule = [finding for finding in findings if finding.rule == name]
        covered, unplaced = findings_in_scope(scope, of_rule, plan)
        waived.update(covered)
        if not of_rule and name in unchecked:
            continue
        if not of_rule:
            unused.append(_unused(waiver.rule, f"There is no {name} finding to waive. Delete this row."))
        elif not covered:
            unused.append(_unused(scope, _scope_message(waiver, unplaced, of_rule[0])))
    return [replace(finding, waived=finding in waived) for finding in findings], unused


def _refusal(waiver: Waiver, rules: Mapping[str, Rule]) -> Problem | None:
    """Why a waiver does not count, whatever it applies to. None if it does."""
    name = waiver.rule_name
    if name not in rules:
        hint = did_you_mean(name, rules, cutoff=60)
        return _unused(waiver.rule, f"There is no rule {quoted(waiver.rule)}.{hint} iap rules lists them.")
    if not rules[name].waivable:
        message = f"{name} cannot be waived, since the plan would be missing something. Fix it, and delete this row."
        return _unused(waiver.rule, message)
    for cell in (waiver.reason, waiver.approved_by):
        if not is_known(cell):
            message = "This waiver does not count until it has a reason and the name of who approved it. Type them."
            return _unused(cell, message)
    return None


def _missing_scope(waiver: Waiver, plan: Plan) -> Problem | None:
    """A problem if Applies To may be under another heading, where it would pass for blank and waive everything."""
    if not waiver.applies_to.source.absent_label:
        return None
    sheet = (waiver.source.file, waiver.source.sheet)
    unknown_columns = [problem.source for problem in plan.problems if problem.rule == "column-unknown"]
    if not any((source.file, source.sheet) == sheet for source in unknown_columns):
        return None
    message = "Nothing is waived, since this sheet has a column that is not understood, and none headed Applies To."
    return _unused(waiver.rule, f"{message} Correct the heading, or add that column.")


def _scope_message(waiver: Waiver, unplaced: list[str], example: Finding) -> str:
    """What to say of a waiver whose Applies To covers none of its rule's findings."""
    words = [word for word in unplaced if word] or [waiver.applies_to]
    fault = f"No {waiver.rule_name} finding is about {listed(map(quoted, words))}"
    address = f", such as {example.source}" if str(example.source) else ""
    return (
        f"{fault}, so nothing is waived. Type a finding's address{address}, or its form, unit or resource, with "
        "commas between them. To waive them all, clear the cell."
    )


def _unused(cell: Value, message: str) -> Problem:
    return Problem(cell.source, message, WAIVER_UNUSED.name)
