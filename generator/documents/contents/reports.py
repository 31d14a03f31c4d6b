"""Pages that are not ICS forms: the quality checklist, and plain reports made of lists."""

from collections.abc import Sequence
from itertools import groupby

from generator.checks.grouping import FindingGroup, group_findings
from generator.checks.outcomes import LineResult, Outcome, answer_checklist
from generator.checks.review import Review
from generator.documents.contents.common import header_context
from generator.documents.document import Context, Document
from generator.file_names import safe_name
from generator.findings import Finding, Source, tally
from generator.plan import ics_positions as ics
from generator.plan.plan import Plan
from generator.plan.settings import Waiver
from generator.values.text import counted, joined, lines

_GROUPS_SHOWN = 5


def section(title: str, rows: Sequence[Sequence[str]], headings: Sequence[str] = (), empty: str = "None") -> Context:
    """A list of one to four columns. A single column has no heading."""
    cells = [[str(text) for text in row] for row in rows]
    return {"title": title, "headings": list(headings) if cells else [], "rows": cells or [[empty]]}


def report(plan: Plan, title: str, sections: list[Context], form: str = "report") -> Document:
    """A page of plain lists under a title. `section` makes each list."""
    return Document(
        form, title, safe_name(title), "report", header_context(plan) | {"title": title, "sections": sections}
    )


def missing_parts(plan: Plan, findings: list[Finding]) -> list[Document]:
    """A page for the draft, if anything that belongs in it could not be read."""
    rows = []
    for finding in findings:
        if finding.blocks and finding.rule in ("workbook-unreadable", "attachment-unreadable"):
            source = finding.source
            form = f"(ICS {source.form})" if source.form[:1].isdigit() else ""
            rows.append((lines(source.file, form), finding.message))
    if not rows:
        return []
    listed = section("These files could not be read, so what they hold is missing", rows, ("File", "Cause and remedy"))
    return [report(plan, "Missing from this draft", [listed], "notice")]


def quality_checklist(review: Review) -> Document:
    """The QA checklist with each line's result, and the plan's objectives, waivers and own rules."""
    plan = review.plan
    errors, warnings, waived = tally(review.findings)
    totals = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}, {waived} waived"
    chief = plan.organization.in_role(ics.PLANNING)
    answers = answer_checklist(review)
    verdict = f"Plan {plan.cover.plan_number} is {'a draft' if errors else 'ready for review'}: {totals}."
    if unchecked := sum(answer.outcome is Outcome.NOT_CHECKED for answer in answers):
        verdict += f" Check by hand the {counted(unchecked, 'line')} marked Not checked."
    context = {
        "verdict": verdict,
        "sections": [
            {"title": title, "lines": [_line(result) for result in results]}
            for title, results in groupby(answers, lambda result: result.section)
        ],
        "objectives": [
            objective.as_text() | {"assignments": _serving(plan, objective.number)}
            for objective in plan.active_objectives
        ],
        "waivers": [_waiver(waiver, review.findings) for waiver in plan.waivers],
        "rules": [setting.as_text() for setting in plan.rule_settings],
        "reviewer": chief.names if chief else "",
    }
    return Document(
        "checklist", "Quality Assurance Checklist", "qa-checklist", "qa_checklist", header_context(plan) | context
    )


def _waiver(waiver: Waiver, findings: list[Finding]) -> Context:
    """A row of the list of waivers. One that does nothing says so, since the checklist is filed as a record."""
    is_idle = any(
        finding.rule in ("waiver-unused", "value-missing") and _is_same_row(finding.source, waiver.source)
        for finding in findings
    )
    return waiver.as_text() | {"rule": lines(waiver.rule, "(waives nothing)" if is_idle else "")}


def _is_same_row(first: Source, second: Source) -> bool:
    return (first.file, first.sheet, first.row) == (second.file, second.sheet, second.row)


def _line(result: LineResult) -> Context:
    """A line of the checklist, with the first of its findings. Errors come before the rest."""
    groups = group_findings(sorted(result.findings, key=lambda finding: not finding.blocks))
    notes = [_note(group) for group in groups[:_GROUPS_SHOWN]]
    if unshown := sum(len(group.findings) for group in groups[_GROUPS_SHOWN:]):
        notes.append(f"• {unshown} more in findings.xlsx")
    return {
        "result": "☐" if result.outcome is Outcome.PERSON else result.outcome.replace("-", " ").capitalize(),
        "stands_out": bool(result.findings) or result.outcome is Outcome.NOT_CHECKED,
        "text": f"{result.text}. ({result.reason})" if result.reason else result.text,
        "findings": lines(*notes),
    }


def _note(group: FindingGroup) -> str:
    """One entry of the checklist. Its address is one that a waiver's Applies To takes."""
    first = group.first
    rule = f"{first.rule} (waived)" if first.waived else first.rule
    address = joined(first.source.file, group.places) or "the plan"
    count = f" ({group.count})" if group.count else ""
    return f"• {rule}, {address}{count}: {group.message}"


def _serving(plan: Plan, number: str) -> str:
    """The resources that work on an objective, unit by unit."""
    texts = []
    for work in plan.assignment_lists:
        names = dict.fromkeys(assignment.resource for assignment in work.assignments if number in assignment.serves)
        if names:
            texts.append(f"{work.unit.name}: {', '.join(names)}")
    return lines(*texts) or "None"
