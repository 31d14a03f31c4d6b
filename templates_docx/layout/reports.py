"""Pages that are not ICS forms: the quality checklist, the packet's worksheets and notices."""

from templates_docx.layout.blocks import (
    Block,
    Column,
    block,
    cell,
    column_headings,
    each,
    heading,
    list_rows,
    row,
    tag,
    value,
)
from templates_docx.layout.common import HEADER, foot, signed_as
from templates_docx.layout.package import Layout


def _unpadded(label: str, table: str, *columns: Column, style: str = "", padding: float = 1.5) -> Block:
    """A list with no spare rows."""
    rows = list_rows(table, 0, columns, style)[:-1]
    return block(
        heading(cell(1, f"<b>{label}</b>", style=style, shaded=True)),
        column_headings(columns, style),
        *rows,
        padding=padding,
    )


def _report(stem: str, title: str, name: str, *body: Block | str) -> Layout:
    return Layout(stem, title, block(HEADER), body, block(foot(name), padding=3))


def _if_any(name: str, one: Block) -> tuple[Block | str, ...]:
    return tag(f"if {name}"), one, tag("endif")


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

_SECTION_COLUMNS = {2: (30, 70), 3: (26, 37, 37), 4: (40, 20, 20, 20)}
REPORT = _report(
    "report",
    "{{ title|upper }}",
    "Page <page>",
    tag("for section in sections"),
    *(
        part
        for count, shares in _SECTION_COLUMNS.items()
        for part in (
            tag(f"if section.headings|length == {count}"),
            _unpadded(
                value("section.title"),
                "section.rows",
                *(
                    Column(share, value(f"section.headings[{n}]"), (value(f"row[{n}]"),))
                    for n, share in enumerate(shares)
                ),
                padding=2.5,
            ),
            tag("endif"),
        )
    ),
    tag("if not section.headings"),
    block(
        heading(cell(1, "<b>{{ section.title }}</b>", style="Heading2", shaded=True)),
        *each("row in section.rows", row(cell(1, value("row[0]")))),
        padding=2.5,
    ),
    tag("endif"),
    tag("endfor"),
)
