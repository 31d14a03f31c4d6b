"""The planning packet's wall displays."""

from templates_docx.layout.blocks import (
    BodyPart,
    Column,
    block,
    cell,
    column_headings,
    entry_rows,
    heading,
    if_any,
    listing,
    row,
    tag,
    tag_row,
    value,
)
from templates_docx.layout.package import Layout
from templates_docx.layout.work_analysis import STRATEGY_PARAGRAPHS


def _sheet(stem: str, title: str, *body: BodyPart) -> Layout:
    """A display on ANSI C paper, 22 by 17 inches."""
    header = block(row(cell(1, f"<b>{title}:</b> {value('joined(incident_name, period)')}", style="Wall")), padding=6)
    footer = block(row(cell(1, "Page <page> of <pages>")))
    return Layout(stem, "", header, body, footer, landscape=True, paper=(17 * 72, 22 * 72))


def _wall(stem: str, title: str, table: str, *columns: Column, above: tuple[BodyPart, ...] = ()) -> Layout:
    """A display that is one list, beneath whatever is `above` it."""
    return _sheet(stem, title, *above, listing("", table, 100, *columns, style="Wall", padding=6))


_PRIORITIES = (
    Column(8, "<b>Rank</b>", (("Poster", "<b>{{ row.rank }}</b>"),), "center"),
    Column(
        62,
        "<b>Incident priority</b>",
        (("Poster", value("row.priority")), *if_any("row.guidance", value("row.guidance"))),
    ),
    Column(19, "<b>Set by</b>", "set_by"),
    Column(11, "<b>Objectives</b>", "objective", "center"),
)
WALL_OBJECTIVES = _wall(
    "wall_objectives",
    "Incident Objectives",
    "objectives",
    Column(8, "<b>No.</b>", (("Poster", "<b>{{ row.number }}</b>"),), "center"),
    Column(92, "<b>Objective, in order of priority</b>", (("Poster", value("row.objective")),)),
    above=(
        tag("if priorities"),
        block(
            column_headings(_PRIORITIES, "Wall"),
            *entry_rows("priorities", _PRIORITIES, "Wall"),
            padding=6,
        ),
        tag("endif"),
    ),
)

_AVAILABILITY = "row.availability and 'Availability: ' ~ row.availability"
_STRATEGIES = (
    Column(27, "<b>Strategy</b>", STRATEGY_PARAGRAPHS),
    Column(26, "<b>Tactics</b>", "tactics"),
    Column(21, "<b>Resources and Cost</b>", (value(f"lines(row.resources, {_AVAILABILITY}, row.cost)"),)),
    Column(17, "<b>Constraints</b>", "constraints"),
    Column(9, "<b>Decision</b>", "decision"),
)
WALL_WORK_ANALYSIS = _sheet(
    "wall_234",
    "Work Analysis Matrix (ICS 234, adapted)",
    tag("for objective in objectives"),
    block(
        heading(
            cell(1, "<b>Objective {{ objective.number }}: {{ objective.objective }}</b>", style="Wall", shaded=True)
        ),
        column_headings(_STRATEGIES, "Wall"),
        *entry_rows("objective.strategies", _STRATEGIES, "Wall"),
        tag_row("if not objective.strategies"),
        row(*(cell(column.share, style="Wall") for column in _STRATEGIES), height=110),
        tag_row("endif"),
        padding=6,
    ),
    tag("endfor"),
)
WALL_WORKSHEET = _wall(
    "wall_215",
    "Operational Planning Worksheet (ICS 215)",
    "assignments",
    Column(5, "<b>Obj.</b>", "objective", "center"),
    Column(12, "<b>Division/Group</b>", "division_group"),
    Column(16, "<b>Resource</b>", (value("lines(row.resource_identifier, row.leader)"),)),
    Column(6, "<b>Persons</b>", "persons", "center"),
    Column(35, "<b>Work Assignment</b>", "work_assignment"),
    Column(17, "<b>Reporting</b>", (value("lines(row.reporting_location, row.reporting_time)"),)),
    Column(9, "<b>Status</b>", "status"),
)
WALL_SAFETY = _wall(
    "wall_215a",
    "Safety Analysis (ICS 215A)",
    "hazards",
    Column(18, "<b>Incident Area</b>", "incident_area"),
    Column(41, "<b>Hazards/Risks</b>", "hazards_risks"),
    Column(41, "<b>Mitigations</b>", "mitigations"),
)
