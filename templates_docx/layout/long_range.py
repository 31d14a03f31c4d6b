"""Papers that outlast one operational period: the delegation, the general plan and the demobilization plan."""

from templates_docx.layout.blocks import (
    Column,
    block,
    cell,
    each,
    heading,
    labelled,
    listing,
    pen,
    row,
    text_block,
    unruled,
    value,
)
from templates_docx.layout.common import form, incident, incident_number, prepared_by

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
