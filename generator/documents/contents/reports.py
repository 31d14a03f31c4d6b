"""Pages that are not ICS forms: the quality checklist, and plain reports made of lists."""

from collections.abc import Sequence

from generator.checks.checklist import CHECKLIST, Item, Outcome, outcome
from generator.documents.contents.common import header_context, plain
from generator.documents.document import Context, Document
from generator.files import safe_name
from generator.findings import Finding, tally
from generator.plan import titles
from generator.plan.plan import Plan
from generator.values.text import counted, lines

_FINDINGS_SHOWN = 5


def section(title: str, rows: Sequence[Sequence[str]], headings: Sequence[str] = (), empty: str = "None") -> Context:
    """A list of one to four columns. A single column has no heading."""
    cells = [[str(text) for text in row] for row in rows]
    return {"title": title, "headings": list(headings) if cells else [], "rows": cells or [[empty]]}


def report(plan: Plan, title: str, sections: list[Context], form: str = "report") -> Document:
    return Document(
        form, title, safe_name(title), "report", header_context(plan) | {"title": title, "sections": sections}
    )


def missing_parts(plan: Plan, findings: list[Finding]) -> list[Document]:
    """A page for the draft, if anything that belongs in it could not be read."""
    unread = [f for f in findings if f.blocks and f.rule in ("workbook-unreadable", "attachment-unreadable")]
    rows = [(lines(f.source.file, f.source.form[:1].isdigit() * f"(ICS {f.source.form})"), f.message) for f in unread]
    listed = section("These files could not be read, so what they hold is missing", rows, ("File", "Cause and remedy"))
    return [report(plan, "Missing from this draft", [listed], "notice")] if unread else []


def quality_checklist(plan: Plan, findings: list[Finding]) -> Document:
    errors, warnings, waived = tally(findings)
    totals = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}, {waived} waived"
    chief = plan.organization.get(titles.PLANNING)
    context = {
        "verdict": f"Plan {plan.cover['plan_number']} is {'a draft' if errors else 'ready for review'}: {totals}.",
        "sections": [
            {"title": title, "lines": [_line(item, form, plan, findings) for item in items]}
            for (title, form, _), items in CHECKLIST.items()
        ],
        "objectives": [plain(row) | {"assignments": _serving(plan, row["number"])} for row in plan.active_objectives],
        "waivers": [plain(row) for row in plan.rows("200", "waivers")],
        "rules": [setting.as_text() for setting in plan.rule_settings],
        "reviewer": chief.names if chief else "",
    }
    return Document(
        "checklist", "Quality Assurance Checklist", "qa-checklist", "qa_checklist", header_context(plan) | context
    )


def _line(item: Item, form: str, plan: Plan, findings: list[Finding]) -> Context:
    result = outcome(item, form, plan, findings)
    own = sorted((finding for finding in findings if finding.rule in item.rules), key=lambda f: not f.blocks)
    notes = [
        f"• {f.rule}{' (waived)' * f.waived}, {f.source or 'the plan'}: {f.message}" for f in own[:_FINDINGS_SHOWN]
    ]
    more = f"• {len(own) - _FINDINGS_SHOWN} more in findings.xlsx" if len(own) > _FINDINGS_SHOWN else ""
    return {
        "result": "☐" if result is Outcome.PERSON else result.value,
        "stands_out": bool(own),
        "text": item.text,
        "findings": lines(*notes, more),
    }


def _serving(plan: Plan, number: str) -> str:
    by_unit = {
        unit.name: dict.fromkeys(
            row["resource_identifier"] for row in unit.rows if number in (row["objective"].data or ())
        )
        for unit in plan.assignment_lists
    }
    return lines(*(f"{unit}: {', '.join(names)}" for unit, names in by_unit.items() if names)) or "None"
