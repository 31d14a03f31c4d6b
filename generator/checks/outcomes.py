"""How each line of the checklist stands. A line passes only when all its rules ran and passed."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from generator.checks.checklist import CHECKLIST, ChecklistLine, ChecklistSection
from generator.checks.needs import Prerequisite, require_known
from generator.checks.review import Review, Skipped, main_reason, unmet
from generator.findings import Finding, Level
from generator.plan.plan import Plan


class Outcome(StrEnum):
    """How a line of the checklist stands. PERSON means that no rule judges it, and a person must."""

    PASSED = "passed"
    FAILED = "failed"
    WARNING = "warning"
    WAIVED = "waived"
    OFF = "off"
    NOT_APPLICABLE = "not-applicable"
    NOT_CHECKED = "not-checked"
    PERSON = "person"


@dataclass(frozen=True)
class LineResult:
    """A line of the checklist, with its outcome for one plan."""

    section: str
    text: str
    rules: tuple[str, ...]
    outcome: Outcome
    reason: str = ""  # why it is off, does not apply or was not checked
    findings: tuple[Finding, ...] = ()

    def as_json(self) -> dict[str, Any]:
        return {
            "section": self.section,
            "text": self.text,
            "rules": list(self.rules),
            "outcome": self.outcome.value,
            "reason": self.reason or None,
        }


def answer_checklist(review: Review) -> list[LineResult]:
    """Every line of the checklist, with its outcome."""
    results = []
    for section in CHECKLIST:
        for line in section.lines:
            findings = _findings_of(line, review)
            outcome, reason = _outcome(line, section, findings, review)
            results.append(LineResult(section.title, line.text, line.rules, outcome, reason, findings))
    return results


def _findings_of(line: ChecklistLine, review: Review) -> tuple[Finding, ...]:
    """The findings of a line's rules. A line about certain cells has only those of its cells."""
    findings = [finding for finding in review.findings if finding.rule in line.rules]
    if line.cells is None:
        return tuple(findings)
    cells = line.cells(review.plan).values()
    of_cells = []
    for finding in findings:
        source = finding.source
        # A template that leaves a tag out is reported at its own file, with the text that it lost.
        is_lost_by_template = finding.rule == "print-incomplete" and source.form == line.form and not source.cell
        if is_lost_by_template or any(source == cell.source for cell in cells):
            of_cells.append(finding)
    return tuple(of_cells)


def _outcome(
    line: ChecklistLine, section: ChecklistSection, findings: tuple[Finding, ...], review: Review
) -> tuple[Outcome, str]:
    """A line's outcome, and the reason if it is off, does not apply or was not checked."""
    if line.goes_with and review.levels[line.goes_with] is Level.OFF:
        return Outcome.OFF, _why_off(line.goes_with, review.plan)
    if any(finding.blocks for finding in findings):
        return Outcome.FAILED, ""
    if any(not finding.waived for finding in findings):
        return Outcome.WARNING, ""
    if findings:
        return Outcome.WAIVED, ""
    for name in line.rules:
        if review.levels[name] is Level.OFF:
            return Outcome.OFF, _why_off(name, review.plan)
    if skipped := _why_not_checked(line, section, review):
        outcome = Outcome.NOT_CHECKED if skipped.is_applicable else Outcome.NOT_APPLICABLE
        return outcome, skipped.reason
    if not line.rules:
        return Outcome.PERSON, ""
    return Outcome.PASSED, ""


def _why_off(name: str, plan: Plan) -> str:
    if any(setting.rule_name == name and setting.level.data is Level.OFF for setting in plan.rule_settings):
        return f"The Rules sheet turns {name} off."
    return f"The {plan.profile.label} profile does not ask for this."


def _why_not_checked(line: ChecklistLine, section: ChecklistSection, review: Review) -> Skipped | None:
    """Why a line cannot pass: a rule did not run, its section's form is lacking, or one of its cells says nothing."""

    def require_cells(plan: Plan) -> None:
        if line.cells:
            for label, value in line.cells(plan).items():
                require_known(value, label)

    if review.plan.is_briefing and section.need:
        return Skipped("On the first day there is only a 201.", is_applicable=False)
    reasons = [review.why_not_checked(name) for name in line.rules]
    if section.need:
        reasons.append(unmet([section.need], review.plan))
    reasons.append(unmet([Prerequisite("", require_cells)], review.plan))
    return main_reason([reason for reason in reasons if reason])
