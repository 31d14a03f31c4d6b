"""Waivers on the cover workbook, by which command lets a plan go out despite a finding."""

from collections.abc import Mapping
from dataclasses import replace

from generator.checks.rule import WARNING, Rule
from generator.findings import Finding, Problem, Source
from generator.forms import find_form
from generator.plan.plan import Plan
from generator.values.text import did_you_mean, fold, has_phrase, is_known, quoted
from generator.values.units import unit_name
from generator.values.value import Row

WAIVER_UNUSED = Rule(
    "waiver-unused",
    WARNING,
    "Each waiver names a rule that can be waived, and matches a finding.",
    "A stale waiver would hide a new mistake.",
    "This product: waivers are part of the record",
    "map-missing is waived, and the map has since arrived.",
)
_NAMING_KEYS = ("resource_identifier", "division_group", "branch", "position", "name", "number", "meeting", "area")


def rule_name(waiver: Row) -> str:
    return fold(waiver["rule"]).replace(" ", "-")


def apply_waivers(
    plan: Plan, findings: list[Finding], rules: Mapping[str, Rule]
) -> tuple[list[Finding], list[Problem]]:
    """The findings with the waived ones marked, and a problem for each waiver that did nothing."""
    waived: set[Finding] = set()
    unused = []
    for waiver in plan.rows("200", "waivers"):
        name = rule_name(waiver)
        matches = [finding for finding in findings if finding.rule == name and _covers(waiver, finding, plan)]
        if not all(waiver[key] for key in ("rule", "reason", "approved_by")):
            continue  # value-missing says so
        source = waiver["rule"].source
        if name not in rules:
            message = f"There is no rule {quoted(waiver['rule'])}.{did_you_mean(name, rules, 60)} iap rules lists them."
        elif not rules[name].waivable:
            message = (
                f"{name} cannot be waived, since the plan would be missing something. Fix it, and delete this row."
            )
        elif undecided := [key for key in ("reason", "approved_by") if not is_known(waiver[key])]:
            source = waiver[undecided[0]].source
            message = "This waiver does not count until it has a reason and the name of who approved it. Type them."
        elif matches:
            waived.update(matches)
            continue
        elif any(finding.rule == name for finding in findings):
            source = waiver["applies_to"].source
            message = f"No {name} finding is about {quoted(waiver['applies_to'])}. Type its form, file, cell or unit."
        else:
            message = f"There is no {name} finding to waive. Delete this row."
        unused.append(Problem(source, message, WAIVER_UNUSED.name))
    return [replace(finding, waived=finding in waived) for finding in findings], unused


def _covers(waiver: Row, finding: Finding, plan: Plan) -> bool:
    scope = waiver["applies_to"]
    if not is_known(scope) or fold(scope) in ("all", "any", "plan", "whole plan"):
        return True
    parts = (part.strip() for part in scope.replace(";", ",").replace("\n", ",").split(","))
    if fold(scope) == fold(str(finding.source)):
        return True
    return any(_is_about(part, finding, plan) for part in (scope, *parts) if part)


def _is_about(scope: str, finding: Finding, plan: Plan) -> bool:
    source = finding.source
    if form := find_form(scope):
        return form.number == source.form or {form.number, source.form} == {"204", "215"}
    places = (source.file, source.file.rpartition(".")[0], source.sheet, source.cell, source.place)
    if fold(scope) in map(fold, filter(None, (*places, f"{source.file} {source.place}"))):
        return True
    names = {fold(name) for name in _names_in_row(plan, source)}
    if names & {fold(scope), fold(unit_name(scope)), fold(scope).removeprefix("objective ")}:
        return True
    statement = finding.message.partition(" Did you mean ")[0]
    return len(scope) > 2 and has_phrase(statement, scope)


def _names_in_row(plan: Plan, source: Source) -> list[str]:
    line = (source.file, source.sheet, source.row)
    rows = (row for book in plan.books(source.form) for rows in book.tables.values() for row in rows)
    return [
        row[key]
        for row in rows
        if (row.source.file, row.source.sheet, row.source.row) == line
        for key in _NAMING_KEYS
        if row.values.get(key)
    ]
