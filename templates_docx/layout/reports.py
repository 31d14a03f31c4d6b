"""Pages that are not ICS forms: the quality checklist, the packet's worksheets and notices."""

from templates_docx.layout.blocks import (
    Block,
    Column,
    block,
    cell,
    column_headings,
    each,
    entry_rows,
    heading,
    row,
    tag,
    value,
)
from templates_docx.layout.common import HEADER, foot, signed_as
from templates_docx.layout.package import Layout


def _unpadded(label: str, table: str, *columns: Column, style: str = "", padding: float = 1.5) -> Block:
    """A list with no spare rows."""
    return block(
        heading(cell(1, f"<b>{label}</b>", style=style, shaded=True)),
        column_headings(columns, style),
        *entry_rows(table, columns, style),
        padding=padding,
    )


def _report(stem: str, title: str, name: str, *body: Block | str) -> Layout:
    return Layout(stem, title, block(HEADER), body, block(foot(name), padding=3))


def _if_any(name: str, shown: Block) -> tuple[Block | str, ...]:
    """A block that is there only when `name` has a value."""
    return tag(f"if {name}"), shown, tag("endif")


QA_CHECKLIST = _report(
    "qa_checklist",
    "QUALITY ASSURANCE CHECKLIST",
    "Checklist, Page <page>",
    block(
        row(
            cell(
                1,
                ("Large", "<b>{{ verdict }}</b>"),
                "An empty box is for a person to judge. The program never ticks it.",
            )
        ),
        padding=4,
    ),
    tag("for section in sections"),
    block(
        heading(cell(1, "<b>{{ section.title }}</b>", style="Heading2", shaded=True)),
        *each(
            "row in section.lines",
            row(
                cell(
                    15,
                    "{% if row.stands_out %}<b>{{ row.result }}</b>{% else %}{{ row.result }}{% endif %}",
                    align="center",
                ),
                cell(85, value("lines(row.text, row.findings)")),
            ),
        ),
    ),
    tag("endfor"),
    *_if_any(
        "objectives",
        _unpadded(
            "Objectives and the assignments that serve them",
            "objectives",
            Column(7, "No.", "number", "center"),
            Column(38, "Objective", "objective"),
            Column(55, "Assignments", "assignments"),
        ),
    ),
    *_if_any(
        "waivers",
        _unpadded(
            "Waivers",
            "waivers",
            Column(23, "Rule", "rule"),
            Column(18, "Applies To", "applies_to"),
            Column(39, "Reason", "reason"),
            Column(20, "Approved By", "approved_by"),
        ),
    ),
    *_if_any(
        "rules",
        _unpadded(
            "The team's own rules",
            "rules",
            Column(27, "Rule", "rule"),
            Column(14, "Level", "level"),
            Column(59, "Reason", "reason"),
        ),
    ),
    block(signed_as("<b>Reviewed by</b> (Planning Section Chief):", "reviewer"), padding=10),
)

CONTENTS = _report(
    "contents",
    "CONTENTS",
    "Contents",
    block(
        heading(
            cell(88, "<b>Part of the plan</b>", shaded=True), cell(12, "<b>IAP Page</b>", shaded=True, align="right")
        ),
        *each(
            "row in parts",
            row(cell(88, value("row.title"), style="Large"), cell(12, value("row.page"), style="Large", align="right")),
        ),
        padding=2,
    ),
)


def _section_with(*shares: float) -> tuple[Block | str, ...]:
    """A report's section, for when it has as many columns as there are shares."""
    columns = [
        Column(share, value(f"section.headings[{index}]"), (value(f"row[{index}]"),))
        for index, share in enumerate(shares)
    ]
    table = _unpadded(value("section.title"), "section.rows", *columns, padding=2.5)
    return _if_any(f"section.headings|length == {len(shares)}", table)


REPORT = _report(
    "report",
    "{{ title|upper }}",
    "Page <page>",
    tag("for section in sections"),
    *_section_with(30, 70),
    *_section_with(26, 37, 37),
    *_section_with(40, 20, 20, 20),
    tag("if not section.headings"),
    block(
        heading(cell(1, "<b>{{ section.title }}</b>", style="Heading2", shaded=True)),
        *each("row in section.rows", row(cell(1, value("row[0]")))),
        padding=2.5,
    ),
    tag("endif"),
    tag("endfor"),
)
