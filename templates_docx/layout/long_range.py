"""Papers that outlast one operational period: the delegation, the general plan and the demobilization plan."""

from dataclasses import replace

from templates_docx.layout.blocks import (
    Block,
    Column,
    LayoutRow,
    block,
    cell,
    column_headings,
    each,
    entry_rows,
    heading,
    labelled,
    listing,
    pen,
    row,
    spare_list_rows,
    tag_row,
    text_block,
    unruled,
    value,
)
from templates_docx.layout.common import HEADER, form, incident, incident_number, prepared_by
from templates_docx.layout.styles import TIMELINE_STYLES

_RANK = Column(6, "No.", (value("loop.index"),), "center")

DELEGATION = form(
    "delegation",
    row(incident(66), incident_number(34)),
    block(
        row(
            labelled(50, "<b>3. Delegated By:</b>", "lines(delegated_by, delegated_by_position)"),
            labelled(50, "<b>4. Delegated To:</b>", "lines(delegated_to, delegated_to_position)"),
        ),
        row(labelled(50, "<b>5. Effective:</b>", "effective"), labelled(50, "<b>6. Expires:</b>", "expires")),
        padding=3,
    ),
    text_block("<b>7. Authority:</b>", 50, value("authority")),
    text_block("<b>8. Leader's Intent:</b>", 50, value("leader_s_intent")),
    listing("<b>9. Priorities:</b>", "priorities", 54, _RANK, Column(94, "Priority", "priority"), padding=2),
    listing("<b>10. Limits:</b>", "limits", 54, _RANK, Column(94, "Limit", "limit"), padding=2),
    block(
        row(
            labelled(50, "<b>11. Spending Authority:</b>", "spending_authority"),
            labelled(50, "<b>12. Resource Ordering:</b>", "resource_ordering"),
            height=44,
        ),
        row(
            labelled(50, "<b>13. Public Information:</b>", "public_information"),
            labelled(50, "<b>14. Transition:</b>", "transition"),
            height=44,
        ),
        padding=3,
    ),
    block(
        heading(cell(1, "<b>15. Signatures:</b>")),
        *each(
            "row in signers",
            unruled(cell(44, pen("{{ row.act }}:", "row.name")), cell(34, pen("Signature:")), cell(22, pen("Date:"))),
        ),
        ruled=False,
        padding=6,
    ),
    signatures=(prepared_by(16),),
    adapted=True,
    paged=True,
)


def _approved_by(number: int) -> LayoutRow:
    return unruled(
        cell(50, pen(f"<b>{number}. Approved by:</b>  Name:", "approved_by")),
        cell(30, pen("Signature:")),
        cell(20, pen("Date:", "date_approved")),
    )


GENERAL_PLAN = replace(
    form(
        "general-plan",
        HEADER,
        block(
            row(
                labelled(20, "<b>3. Date Updated:</b>", "date_updated"),
                labelled(40, "<b>4. Time Frame:</b>", "time_frame"),
                labelled(40, "<b>5. Estimated Cost:</b>", "total_cost"),
                height=28,
            )
        ),
        "{{p timeline }}",
        text_block("<b>7. Assumptions:</b>", 30, value("assumptions")),
        signatures=(prepared_by(8), _approved_by(9)),
        landscape=True,
        adapted=True,
        paged=True,
    ),
    styles=TIMELINE_STYLES,
)


def _resources(label: str, table: str, *columns: Column) -> Block:
    """A list that is made from the 211, over a note that says why it is empty or what it lacks."""
    return block(
        heading(cell(1, label)),
        column_headings(columns, "Small"),
        *entry_rows(table, columns, "Small"),
        tag_row(f"if {table}_note"),
        row(cell(1, value(f"{table}_note"))),
        tag_row("endif"),
        tag_row("if blank"),
        spare_list_rows(54, columns, "Small"),
        tag_row("endif"),
        padding=2,
    )


_RESOURCE = (
    Column(22, "Resource", "name"),
    Column(20, "Kind and Agency", "kind"),
    Column(8, "Persons", "persons", "center"),
    Column(12, "Last Work Day", "last_work_day", "center"),
)
_RELEASE = "☐\xa0Release  ☐\xa0Reassign  ☐\xa0Keep"

DEMOBILIZATION_PLAN = form(
    "demob-plan",
    HEADER,
    text_block("<b>3. General Information:</b>", 30, value("general_information")),
    listing(
        "<b>4. Responsibilities:</b>",
        "responsibilities",
        40,
        Column(30, "Position", "position"),
        Column(70, "Responsibility", "responsibility"),
        padding=2,
    ),
    listing(
        "<b>5. Release Priorities:</b>",
        "release_priorities",
        40,
        _RANK,
        Column(54, "Resources", "resources"),
        Column(40, "Reason", "reason"),
        padding=2,
    ),
    listing(
        "<b>6. Release Procedures:</b>",
        "procedures",
        40,
        _RANK,
        Column(69, "Procedure", "procedure"),
        Column(25, "Where", "where"),
        padding=2,
    ),
    _resources(
        "<b>7. Leaving in the Next Five Days</b>{{ leaving_by and ' (last work day by ' ~ leaving_by ~ ')' }}:",
        "leaving",
        *_RESOURCE,
        Column(19, "Assigned To", "assigned_to"),
        Column(19, "Home Unit and Travel", "travel"),
    ),
    _resources(
        "<b>8. Checked In With No Assignment</b> (for command to decide):",
        "unassigned",
        *_RESOURCE,
        Column(10, "Status", "status"),
        Column(28, "Decision", (_RELEASE,), "center", _RELEASE),
    ),
    text_block("<b>9. Travel Information:</b>", 30, value("travel_information")),
    signatures=(prepared_by(10), _approved_by(11)),
    adapted=True,
    paged=True,
)
