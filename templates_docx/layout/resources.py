"""The Resources Unit's forms, and the check-out and rating of those who leave."""

from generator.forms.ics221 import SIGN_OFFS
from templates_docx.layout.blocks import (
    NEW_PAGE,
    Block,
    Column,
    LayoutCell,
    band,
    block,
    cell,
    each,
    heading,
    labelled,
    list_rows,
    listing,
    open_row,
    pen,
    row,
    tag,
    text_block,
    value,
)
from templates_docx.layout.common import HEADER, foot, form, incident, incident_number, moment, prepared_by, signed_as
from templates_docx.layout.package import Layout

STATUS_CHANGE = form(
    "210",
    HEADER,
    listing(
        "",
        "changes",
        470,
        Column(19, "<b>3. Resource Number</b>", "resource_identifier"),
        Column(14, "<b>4. New Status</b> (Available, Assigned, O/S)", "new_status"),
        Column(23, "<b>5. From</b> (Assignment and Status)", "from"),
        Column(23, "<b>6. To</b> (Assignment and Status)", "to"),
        Column(9, "<b>7. Time</b> of Change", "time"),
        Column(12, "<b>Date</b> of Change", "date"),
        padding=2.5,
    ),
    text_block("<b>8. Comments:</b>", 100, value("comments")),
    signatures=(prepared_by(9),),
)

_RESOURCE_COLUMNS = (
    Column(2.8, "State", "state"),
    Column(5.6, "Agency", "agency"),
    Column(6.3, "Category", "category"),
    Column(7.2, "Kind", "kind"),
    Column(2.6, "Type", "type"),
    Column(8.4, "Resource Name or Identifier", "resource_identifier"),
    Column(2.6, "ST or TF", "st_or_tf"),
)
_ARRIVAL_COLUMNS = (
    Column(4.8, "<b>6. Order Request #</b>", "order_request_number"),
    Column(6.6, "<b>7. Date/Time Check-In</b>", "date_time_check_in"),
    Column(7.5, "<b>8. Leader’s Name</b>", "leader"),
    Column(3.8, "<b>9. Total Number of Personnel</b>", "persons", "center"),
    Column(7.9, "<b>10. Incident Contact Information</b>", "contact"),
    Column(6, "<b>11. Home Unit or Agency</b>", "home_unit"),
    Column(6, "<b>12. Departure Point, Date and Time</b>", "departure_point"),
    Column(4, "<b>13. Method of Travel</b>", "method_of_travel"),
    Column(
        7,
        "<b>14. Incident Assignment</b> and Last Work Day",
        (value("lines(row.incident_assignment, row.last_work_day)"),),
    ),
    Column(5.5, "<b>15. Other Qualifications</b>", "other_qualifications"),
    Column(5.4, "<b>16. Data Provided to Resources Unit</b>", "data_provided"),
)
_CHECK_IN_COLUMNS = (*_RESOURCE_COLUMNS, *_ARRIVAL_COLUMNS)
CHECK_IN = form(
    "211",
    row(
        incident(24),
        incident_number(14),
        labelled(
            40,
            "<b>3. Check-In Location:</b>",
            "choices(check_in_location, 'Base', 'Staging Area', 'ICP', 'Helibase', other='Other')",
        ),
        moment(22, "<b>4. Start Date/Time:</b>", "start_date_time"),
    ),
    block(
        band("Check-In Information"),
        heading(
            cell(
                35.5,
                "<b>5. List single resource personnel (overhead) by agency and name, OR list resources by the "
                "following format:</b>",
                style="Small",
            ),
            *(cell(column.share, without="bottom") for column in _ARRIVAL_COLUMNS),
        ),
        heading(
            *(
                cell(column.share, column.heading, style="Small", turned=True, valign="center")
                for column in _RESOURCE_COLUMNS
            ),
            *(
                cell(column.share, column.heading, style="Small", turned=True, valign="center", without="top")
                for column in _ARRIVAL_COLUMNS
            ),
            height=84,
        ),
        *list_rows("check_ins", 300, _CHECK_IN_COLUMNS, "Small"),
        padding=4,
    ),
    signatures=(prepared_by(17),),
    landscape=True,
    paged=True,
)


def _both_sides(*cells: LayoutCell) -> tuple[LayoutCell, ...]:
    """The same cells on a T-card's front and back, with a gap between them for the fold."""
    return *cells, cell(3, without="top bottom"), *cells


def _card_field(share: float, label: str, key: str) -> LayoutCell:
    return cell(share, f"<b>{label}</b> {value(f'card.{key}')}", style="Small")


_CARD_FRONT = (
    "{%p for line in front %}",
    "<b>{{ line.label }}:</b> {{ line.text }}",
    "{%p endfor %}",
    ("Hairline", ""),
)
_CARD_BACK = (
    "<b>Incident Location:</b> {{ change.location }}",
    "<b>Time:</b> {{ change.time }}",
    "<b>Status:</b> {{ change.status }}",
    "<b>Notes:</b> {{ change.notes }}",
)
T_CARDS = Layout(
    "ics_219_t_cards",
    "RESOURCE STATUS CARDS (ICS 219)",
    block(row(cell(1, "<b>Incident Name:</b> {{ incident_name }}"))),
    (
        tag("for card in cards"),
        tag("if loop.index0 and loop.index0 is even"),
        NEW_PAGE,
        tag("endif"),
        block(
            row(*_both_sides(cell(48.5, "<b>{{ card.title }}</b>", shaded=True, align="center"))),
            row(
                *_both_sides(
                    _card_field(12, "ST/Unit:", "unit"),
                    _card_field(14, "LDW:", "last_day_worked"),
                    _card_field(9.5, "# Pers:", "persons"),
                    _card_field(13, "Order #:", "order_request_number"),
                )
            ),
            row(
                *_both_sides(
                    _card_field(12, "Agency:", "agency"),
                    _card_field(17, "{{ card.kind_label }}:", "kind"),
                    _card_field(19.5, "{{ card.name_label }}:", "name"),
                )
            ),
            row(
                cell(48.5, "Front", style="Small", align="center"),
                cell(3, without="top bottom"),
                cell(48.5, "Back", style="Small", align="center"),
            ),
            *each(
                "front, change in card.panels",
                row(
                    cell(48.5, *_CARD_FRONT, style="Small"),
                    cell(3, without="top bottom"),
                    cell(48.5, *_CARD_BACK, style="Small"),
                ),
            ),
            row(
                *_both_sides(
                    cell(
                        48.5,
                        "<b>Prepared by:</b> {{ joined(prepared_by, prepared_by_position) }}",
                        "<b>Date/Time:</b> {{ date_time_prepared }}",
                        style="Small",
                    )
                )
            ),
            padding=1,
        ),
        block(open_row(8, cell(1))),
        tag("endfor"),
    ),
    block(foot("ICS 219, Page <page>"), padding=3),
)


def _sign_offs(section: str) -> Block:
    """One section's list of the units that sign a check-out."""
    title = "OTHER SECTION/STAFF" if section == "Other" else f"{section.upper()} SECTION"
    leader = {"Logistics": "Manager", "Other": "Other"}.get(section, "Leader")
    columns = (
        Column(6, "", (value("box(row.required)"),), "center", "☐"),
        Column(24, f"<b>Unit/{leader}</b>", "unit"),
        Column(28, "<b>Remarks</b>", "remarks"),
        Column(21, "<b>Name</b>", "name"),
        Column(21, "<b>Signature</b>", ("",)),
    )
    height = 16 * (len(SIGN_OFFS[section]) + 1.6)
    return listing(f"<b>{title}</b>", f"sign_offs['{section}']", height, *columns, padding=1.5)


CHECK_OUT = form(
    "221",
    row(incident(60), incident_number(40)),
    block(
        row(
            moment(34, "<b>3. Planned Release Date/Time:</b>", "planned_release"),
            labelled(40, "<b>4. Resource or Personnel Released:</b>", "resource_released"),
            labelled(26, "<b>5. Order Request Number:</b>", "order_request_number"),
        ),
        row(
            cell(
                1,
                "<b>6. Resource or Personnel:</b> release takes effect once each checked unit below, and the "
                "Demobilization Unit Leader, has signed.",
            )
        ),
    ),
    *map(_sign_offs, SIGN_OFFS),
    text_block("<b>7. Remarks:</b>", 40, value("remarks")),
    block(
        row(
            cell(
                50,
                "<b>8. Travel Information:</b>",
                pen("Estimated Time of Departure:", "estimated_departure"),
                pen("Destination:", "destination"),
                pen("Travel Method:", "travel_method"),
                pen("Manifest: {{ yes_no(manifest) }}  Number:", "manifest_number"),
            ),
            cell(
                50,
                "Room Overnight: {{ yes_no(room_overnight) }}",
                pen("Actual Release Date/Time:", "actual_release"),
                pen("Estimated Time of Arrival:", "estimated_arrival"),
                pen("Contact Information While Traveling:", "contact_while_traveling"),
                pen("Area/Agency/Region Notified:", "region_notified"),
            ),
        ),
        ruled=False,
    ),
    block(
        row(cell(1, "<b>9. Reassignment Information:</b>  {{ yes_no(reassigned) }}")),
        row(
            cell(50, pen("Incident Name:", "reassignment_incident_name"), pen("Location:", "reassignment_location")),
            cell(
                50,
                pen("Incident Number:", "reassignment_incident_number"),
                pen("Order Request Number:", "reassignment_order_number"),
            ),
        ),
        ruled=False,
    ),
    signatures=(prepared_by(10),),
)

_SCALE = (
    (7, "N/A"),
    (15, "1 – Unacceptable"),
    (7, "2"),
    (15, "3 – Met Standards"),
    (7, "4"),
    (15, "5 – Exceeded Expectations"),
)
PERFORMANCE_RATING = form(
    "225",
    row(
        cell(
            1,
            "<b>THIS RATING IS TO BE USED ONLY FOR DETERMINING AN INDIVIDUAL’S PERFORMANCE ON AN INCIDENT/EVENT</b>",
            align="center",
        )
    ),
    block(
        row(
            labelled(50, "<b>4. Home Unit Name and Address:</b>", "home_unit"),
            labelled(50, "<b>5. Incident Agency and Address:</b>", "incident_agency"),
        ),
        row(
            labelled(26, "<b>6. Position Held on Incident:</b>", "position_held"),
            cell(24, "<b>7. Date(s) of Assignment:</b>", "From: {{ assigned_from }}", "To: {{ assigned_to }}"),
            labelled(28, "<b>8. Incident Complexity Level:</b>", "choices(complexity_level, '1', '2', '3', '4', '5')"),
            labelled(22, "<b>9. Incident Definition:</b>", "incident_definition"),
        ),
    ),
    block(
        band("10. Evaluation"),
        heading(
            cell(34, "<b>Rating Factors</b>"),
            *(cell(share, f"<b>{label}</b>", style="Small", align="center") for share, label in _SCALE),
        ),
        *each(
            "row in ratings",
            row(
                cell(34, "<b>{{ row.factor }}</b>{{ row.other }}"),
                *(
                    cell(share, value(f"tick(row.rating == '{label.split()[0]}')"), align="center", valign="center")
                    for share, label in _SCALE
                ),
            ),
        ),
        padding=4,
    ),
    text_block("<b>24. Remarks:</b>", 120, value("remarks")),
    block(
        row(cell(1, "<b>25. Rated Individual</b> (This rating has been discussed with me):")),
        row(cell(60, pen("Signature:")), cell(40, pen("Date/Time:"))),
        ruled=False,
        padding=3,
    ),
    block(
        signed_as("<b>26. Rated by:</b>", "prepared_by"),
        row(
            cell(45, pen("Home Unit:", "rater_home_unit")),
            cell(55, pen("Position Held on This Incident:", "prepared_by_position")),
        ),
        ruled=False,
        padding=3,
    ),
    signatures=(),
    second_header=row(labelled(30, "<b>1. Name:</b>", "name"), incident(46, 2), incident_number(24, 3)),
)
