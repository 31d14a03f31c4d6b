"""The Logistics Section's forms: resource requests and vehicles."""

from dataclasses import replace

from templates_docx.layout.blocks import (
    Column,
    LayoutRow,
    block,
    cell,
    column_headings,
    heading,
    labelled,
    list_rows,
    listing,
    pen,
    row,
    value,
)
from templates_docx.layout.common import form, incident, incident_number, prepared_at, prepared_by


def _beside(plain: LayoutRow, label: str = "") -> LayoutRow:
    """The row with the side strip that says whose part of the request it is."""
    if plain.tag:
        return plain
    share = sum(part.share for part in plain.cells) * 0.03
    strip = cell(share, f"<b>{label}</b>" if label else "", align="center", turned=True, without="top bottom")
    return replace(plain, cells=(strip, *plain.cells))


_ORDER = (
    Column(11, "Qty.", "quantity", "center"),
    Column(9, "Kind", "kind"),
    Column(6, "Type", "type"),
    Column(38, "Detailed Item Description", "description"),
    Column(14, "Arrival Date and Time: Requested", "requested_arrival"),
    Column(14, "Arrival Date and Time: Estimated", "estimated_arrival"),
    Column(8, "Cost", "cost"),
)
RESOURCE_REQUEST = form(
    "213RR",
    row(
        incident(44),
        labelled(22, "<b>2. Date/Time:</b>", "date_time_prepared"),
        labelled(34, "<b>3. Resource Request Number:</b>", "resource_request_number"),
    ),
    block(
        _beside(heading(cell(100, "<b>4. Order:</b>"))),
        _beside(column_headings(_ORDER)),
        *map(_beside, list_rows("order", 130, _ORDER)),
        _beside(
            row(
                labelled(50, "<b>5. Requested Delivery/Reporting Location:</b>", "delivery_location"),
                labelled(50, "<b>6. Suitable Substitutes and/or Suggested Sources:</b>", "substitutes"),
                height=52,
            ),
            "Requestor",
        ),
        _beside(
            row(
                labelled(38, "<b>7. Requested by Name/Position:</b>", "requested_by"),
                labelled(26, "<b>8. Priority:</b>", "choices(priority, 'Urgent', 'Routine', 'Low')"),
                labelled(36, "<b>9. Section Chief Approval:</b>", "section_chief_approval"),
            )
        ),
    ),
    block(
        _beside(
            row(
                labelled(30, "<b>10. Logistics Order Number:</b>", "logistics_order_number"),
                labelled(34, "<b>11. Supplier Phone/Fax/Email:</b>", "supplier_contact"),
                labelled(36, "<b>12. Name of Supplier/POC:</b>", "supplier"),
            )
        ),
        _beside(row(labelled(100, "<b>13. Notes:</b>", "notes"), height=48), "Logistics"),
        _beside(
            row(
                cell(64, pen("<b>14. Approval Signature of Auth Logistics Rep:</b> {{ logistics_approver }}")),
                cell(36, f"<b>15. Date/Time:</b> {value('logistics_date_time')}"),
            )
        ),
    ),
    block(_beside(row(cell(100, "<b>16. Order placed by:</b>  {{ choices(order_placed_by, 'SPUL', 'PROC') }}")))),
    block(
        _beside(
            row(labelled(100, "<b>17. Reply/Comments from Finance:</b>", "finance_comments"), height=44), "Finance"
        ),
        _beside(
            row(
                cell(64, pen("<b>18. Finance Section Signature:</b> {{ finance_approver }}")),
                cell(36, f"<b>19. Date/Time:</b> {value('finance_date_time')}"),
            )
        ),
    ),
    signatures=(),
    landscape=True,
    paged=True,
)

VEHICLE_INVENTORY = form(
    "218",
    row(
        incident(30),
        incident_number(18),
        prepared_at(3, 26),
        labelled(26, "<b>4. Vehicle/Equipment Category:</b>", "category"),
    ),
    listing(
        "<b>5. Vehicle/Equipment Information</b>",
        "vehicles",
        370,
        Column(7, "Order Request Number", "order_request_number"),
        Column(7, "Incident ID No.", "incident_id"),
        Column(10, "Vehicle or Equipment Classification", "classification"),
        Column(8, "Vehicle or Equipment Make", "make"),
        Column(9, "Category/Kind/Type, Capacity, or Size", "kind_type"),
        Column(9, "Vehicle or Equipment Features", "features"),
        Column(8, "Agency or Owner", "owner"),
        Column(10, "Operator Name or Contact", "operator"),
        Column(8, "Vehicle License or ID No.", "license"),
        Column(9, "Incident Assignment", "incident_assignment"),
        Column(7.5, "Incident Start Date and Time", "start"),
        Column(7.5, "Incident Release Date and Time", "release"),
        style="Small",
        padding=7,
    ),
    signatures=(prepared_by(6),),
    landscape=True,
)
