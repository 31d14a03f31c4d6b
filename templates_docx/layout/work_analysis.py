"""The work analysis matrix (234)."""

from templates_docx.layout.blocks import (
    Column,
    LayoutRow,
    block,
    cell,
    column_headings,
    entry_rows,
    heading,
    if_any,
    row,
    tag,
    tag_row,
    value,
)
from templates_docx.layout.common import HEADER, form, prepared_by

_PRIORITIES = (
    Column(5, "Rank", "rank", "center"),
    Column(33, "Priority", "priority"),
    Column(18, "Set By", "set_by"),
    Column(9, "Objectives", "objective", "center"),
    Column(35, "Guidance", "guidance"),
)
STRATEGY_PARAGRAPHS = (
    *if_any("row.kind", "<b>{{ row.kind }}</b>"),
    value("row.strategy"),
    *if_any("row.also_serves", "(Also for {{ row.also_serves }})"),
)
_DECISION = "{% if row.is_chosen %}<b>{{ row.decision }}</b>{% else %}{{ row.decision }}{% endif %}"
_STRATEGIES = (
    Column(20, "Strategy (how)", STRATEGY_PARAGRAPHS),
    Column(20, "Tactics (who, what, where, when)", "tactics"),
    Column(
        15,
        "Resources",
        (value("row.resources"), *if_any("row.availability", "<b>Availability:</b> {{ row.availability }}")),
    ),
    Column(9, "Cost", "cost"),
    Column(12, "Constraints", "constraints"),
    Column(12, "Pros and Cons", "pros_and_cons"),
    Column(12, "Decision", (_DECISION, *if_any("row.reason", value("row.reason")))),
)


def _rows(table: str, columns: tuple[Column, ...], lines_for_a_pen: int, height: float) -> tuple[LayoutRow, ...]:
    """A list's rows. Where it has none, there are empty ones to write in."""
    empty = row(*(cell(column.share) for column in columns), height=height)
    return (
        *entry_rows(table, columns),
        tag_row(f"if not {table}"),
        *[empty] * lines_for_a_pen,
        tag_row("endif"),
    )


WORK_ANALYSIS = form(
    "234",
    HEADER,
    block(
        heading(cell(1, "<b>3. Incident Priorities</b> (most important first)<b>:</b>")),
        column_headings(_PRIORITIES),
        *_rows("priorities", _PRIORITIES, 3, 20),
        padding=3,
    ),
    tag("for objective in objectives"),
    block(
        heading(cell(1, "<b>4. Objective {{ objective.number }}:</b> {{ objective.objective }}", shaded=True)),
        column_headings(_STRATEGIES),
        *_rows("objective.strategies", _STRATEGIES, 2, 62),
        padding=3,
    ),
    tag("endfor"),
    signatures=(prepared_by(5),),
    landscape=True,
    adapted=True,
    paged=True,
)
