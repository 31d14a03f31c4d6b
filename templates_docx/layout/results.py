"""The pages that bring results back from the field."""

from templates_docx.layout.blocks import (
    BodyPart,
    Column,
    block,
    cell,
    column_headings,
    each,
    entry_rows,
    heading,
    if_any,
    labelled,
    open_row,
    row,
    tag,
    value,
)
from templates_docx.layout.common import HEADER, foot, signed_as
from templates_docx.layout.package import Layout

_TO_REPORT = (
    Column(18, "Resource", (value("lines(row.resource_identifier, row.leader)"),)),
    Column(31, "Work Assignment", "work_assignment"),
    Column(15, "Progress", ("☐\xa0Complete", "☐\xa0Partial", "☐\xa0Not\xa0Started")),
    Column(36, "Result: what was done, in figures", ("",)),
)
REPORT_SHEET = Layout(
    "report_sheet",
    "PROGRESS REPORT",
    block(
        HEADER,
        row(labelled(34, "<b>3. Division/Group:</b>", "unit"), labelled(66, "<b>4. Supervisor:</b>", "supervisor")),
    ),
    (
        block(
            heading(
                cell(1, "<b>5. Assignments:</b> Return this sheet to the Situation Unit before the tactics meeting.")
            ),
            column_headings(_TO_REPORT),
            *each("row in assignments", row(*(column.filled("") for column in _TO_REPORT), height=58)),
            padding=3,
        ),
        block(
            open_row(45, cell(1, "<b>6. Work or resources changed in the field:</b>")),
            open_row(45, cell(1, "<b>7. Supplies used, and shortfalls or surpluses for the next period:</b>")),
            open_row(45, cell(1, "<b>8. Changes in weather, hazards and other conditions:</b>")),
            padding=3,
        ),
    ),
    block(signed_as("<b>9. Reported by:</b>", ""), foot("Report, Page <page>", date=""), padding=3),
)

_REPORTED = (
    Column(22, "Resource and Unit", (value("lines(row.resource, row.unit, row.note)"),)),
    Column(34, "Work Assignment", "work"),
    Column(13, "Progress", (value("row.progress or 'Not reported'"),)),
    Column(31, "Result", "result"),
)


def results_by_objective(label: str = "") -> tuple[BodyPart, ...]:
    """Each objective, with a row for each of its assignments. The `label` joins the first heading, to stay with it."""
    above = if_any("loop.first", label) if label else ()
    title = cell(1, *above, "<b>{{ one.title }}{{ ':' if one.objective }}</b> {{ one.objective }}", shaded=True)
    summary = cell(
        1, "{{ one.progress }} {{ one.listed_above }}", *if_any("one.result", "<b>Result:</b> {{ one.result }}")
    )
    work = entry_rows("one.assignments", _REPORTED)
    return (
        tag("for one in objectives"),
        tag("if one.assignments"),
        block(heading(title), heading(summary), column_headings(_REPORTED), *work, padding=2),
        tag("else"),
        block(heading(title), row(summary), padding=2),
        tag("endif"),
        tag("endfor"),
    )


RESULTS = Layout(
    "results",
    "RESULTS OF THE PERIOD",
    block(HEADER),
    (block(row(cell(1, "<b>{{ progress }}</b>", style="Large")), padding=4), *results_by_objective()),
    block(foot("Results, Page <page>", date=""), padding=3),
)
