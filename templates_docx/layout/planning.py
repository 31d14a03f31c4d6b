"""The Planning Section's forms: briefing, objectives, organization, messages and meetings."""

from generator.documents.side_by_side import OWN_TITLE_SHARES, USUAL_SHARES
from generator.documents.wordml import TWO_COLUMNS
from templates_docx.layout.blocks import (
    NEW_PAGE,
    Block,
    Column,
    LayoutCell,
    block,
    cell,
    each,
    either,
    heading,
    if_any,
    labelled,
    listing,
    open_row,
    pen,
    picture,
    row,
    spare_rows,
    tag,
    text_block,
    value,
)
from templates_docx.layout.common import (
    HEADER,
    PREPARER_AND_POSITION,
    form,
    incident,
    incident_number,
    moment,
    prepared_by,
    short_period,
    signed,
    signed_as,
    site_safety_plan,
)
from templates_docx.layout.cover import SIGNATURE_LINE
from templates_docx.layout.package import inserted


def _objectives(label: str, height: float) -> Block:
    numbered = row(
        cell(7, "<b>{{ row.number }}</b>", style="Large", align="right"),
        cell(93, value("row.objective"), style="Large"),
    )
    return block(
        heading(cell(1, label)),
        *each("row in objectives", numbered),
        open_row(height, cell(1)),
        ruled=False,
        padding=2.5,
    )


def _attachments(label: str) -> Block:
    """The 202's tick boxes for the parts of the plan."""

    def boxes(share: float, *names: str) -> LayoutCell:
        return cell(share, *(f"{{{{ tick('{name}' in included) }}}} {name}" for name in names))

    others = (
        "Other Attachments:",
        "{%p for name in other_attachments %}",
        "{{ tick(name) }} {{ name or pen }}",
        "{%p endfor %}",
    )
    return block(
        heading(cell(1, label)),
        row(
            cell(3),
            boxes(22, "ICS 203", "ICS 204", "ICS 205", "ICS 205A", "ICS 206"),
            boxes(33, "ICS 207", "ICS 208", "Map/Chart", "Weather Forecast/Tides/Currents"),
            cell(42, *others),
        ),
        ruled=False,
        padding=2,
    )


BRIEFING = form(
    "201",
    row(incident(38), incident_number(26), moment(36, "<b>3. Date/Time Initiated:</b>", "date_time_initiated")),
    block(row(cell(1, "<b>4. Map/Sketch:</b>")), closed=False),
    picture("sketch"),
    block(open_row(240, cell(1, value("map_notes")))),
    text_block(
        "<b>5. Situation Summary and Health and Safety Briefing</b> (for briefings or transfer of command):",
        130,
        value("situation_summary"),
        ("Spaced", value("health_and_safety_briefing")),
        "",
    ),
    NEW_PAGE,
    _objectives("<b>7. Current and Planned Objectives:</b>", 150),
    listing(
        "<b>8. Current and Planned Actions, Strategies, and Tactics:</b>",
        "actions",
        390,
        Column(16, "Time", "time"),
        Column(84, "Actions", "actions"),
    ),
    NEW_PAGE,
    block(row(cell(1, "<b>9. Current Organization:</b>")), closed=False),
    inserted("chart"),
    NEW_PAGE,
    listing(
        "<b>10. Resource Summary:</b>",
        "resources",
        560,
        Column(22, "Resource", "resource"),
        Column(16, "Resource Identifier", "resource_identifier"),
        Column(12, "Date/Time Ordered", "date_time_ordered"),
        Column(12, "ETA", "eta"),
        Column(8, "Arrived", (value("box(row.arrived)"),), "center", "☐"),
        Column(30, "Notes (location/assignment/status)", "notes"),
        padding=8,
    ),
    signatures=(prepared_by(6),),
    paged=True,
)

OBJECTIVES = form(
    "202",
    row(
        incident(34),
        labelled(15, "<b>2. Date Prepared:</b>", "date_of(date_time_prepared)"),
        labelled(15.5, "<b>3. Time Prepared:</b>", "time_of(date_time_prepared)"),
        short_period(4, 35.5),
    ),
    _objectives("<b>5. Incident Objectives</b> (in order of priority):", 130),
    text_block(
        "<b>6. Weather Forecast for Operational Period:</b>",
        80,
        value("weather"),
        *if_any("situational_awareness", "<b>Situational Awareness:</b> {{ situational_awareness }}", "Spaced"),
        "",
    ),
    text_block(
        "<b>7. General Safety Message:</b>",
        80,
        value("safety_message"),
        *if_any("command_emphasis", "<b>Command Emphasis:</b> {{ command_emphasis }}", "Spaced"),
        *if_any(
            "site_safety_plan_required", "<b>Site Safety Plan Required?</b>  {{ yes_no(site_safety_plan_required) }}"
        ),
        *if_any("site_safety_plan_location", "<b>Site Safety Plan Located at:</b> {{ site_safety_plan_location }}"),
        "",
    ),
    _attachments("<b>8. Attachments</b> (checked if included in this plan):"),
    signatures=(
        prepared_by(9),
        row(cell(1, "<b>10. Approved by:</b>  Unified Coordination Group, on the cover sheet")),
    ),
    adapted=True,
)

NIMS_OBJECTIVES = form(
    "202",
    HEADER,
    _objectives("<b>3. Objective(s):</b>", 150),
    text_block(
        "<b>4. Operational Period Command Emphasis:</b>",
        90,
        value("command_emphasis"),
        *if_any("safety_message", "<b>Safety:</b> {{ safety_message }}", "Spaced"),
        "",
    ),
    text_block(
        "General Situational Awareness",
        70,
        value("situational_awareness"),
        *if_any("weather", "<b>Weather:</b> {{ weather }}", "Spaced"),
        "",
    ),
    site_safety_plan(5),
    _attachments("<b>6. Incident Action Plan</b> (the items checked below are included in this Incident Action Plan):"),
    block(prepared_by(7), padding=3),
    block(
        heading(cell(1, "<b>8. Approved by Incident Commander:</b>")),
        *each(
            "row in approvers",
            row(
                cell(55, pen("Name:", "joined(row.name, row.role, row.agency)"), valign="center"),
                cell(43, ("Hairline", ""), SIGNATURE_LINE),
                cell(2),
            ),
        ),
        ruled=False,
    ),
    signatures=(),
    profile="nims",
)


def _side(side: str, shares: tuple[int, ...]) -> LayoutCell:
    """Half a line of the 203: a heading across, or a label with what stands beside it."""
    label_share, unit_share, name_share = shares
    cells = [cell(label_share, value(f"{side}.label"), style="Small", align="right")]
    if unit_share:
        cells.append(cell(unit_share, value(f"{side}.unit"), style="Small"))
    cells.append(cell(name_share, value(f"{side}.name"), style="Small"))
    spanning = cell(sum(shares), f"<b>{value(f'{side}.heading')}</b>", style="Small", shaded=True)
    return either(f"{side}.heading", spanning, *cells)


def _two_columns(shares: tuple[tuple[int, ...], ...]) -> Block:
    """One page of the 203."""
    left, right = shares
    return block(
        *each("left, right in side_by_side(page.left, page.right)", row(_side("left", left), _side("right", right))),
        spare_rows(600, *(cell(share, style="Small") for share in (*left, *right) if share)),
        padding=1.9,
        title=TWO_COLUMNS,
    )


ORGANIZATION_LIST = form(
    "203",
    HEADER,
    tag("for page in pages"),
    tag("if not loop.first"),
    NEW_PAGE,
    tag("endif"),
    tag("if own_titles"),
    _two_columns(OWN_TITLE_SHARES),
    tag("else"),
    _two_columns(USUAL_SHARES),
    tag("endif"),
    tag("endfor"),
    signatures=(prepared_by(9),),
)

ORGANIZATION_CHART = form(
    "207",
    HEADER,
    block(row(cell(1, "<b>3. Organization Chart</b>")), closed=False),
    inserted("chart"),
    signatures=(prepared_by(4),),
    landscape=True,
)

SAFETY_MESSAGE = form(
    "208",
    HEADER,
    text_block(
        "<b>3. Safety Message/Expanded Safety Message, Safety Plan, Site Safety Plan:</b>",
        540,
        ("Large", value("safety_message")),
        "",
    ),
    site_safety_plan(4),
    signatures=(prepared_by(5),),
)

GENERAL_MESSAGE = form(
    "213",
    row(cell(1, "<b>1. Incident Name</b> (Optional):  {{ incident_name }}")),
    block(
        row(labelled(1, "<b>2. To</b> (Name and Position):", "to")),
        row(labelled(1, "<b>3. From</b> (Name and Position):", "from")),
        row(
            labelled(70, "<b>4. Subject:</b>", "subject"),
            labelled(16, "<b>5. Date:</b>", "date"),
            labelled(14, "<b>6. Time:</b>", "time"),
        ),
        padding=3,
    ),
    text_block("<b>7. Message:</b>", 250, value("message")),
    block(signed("<b>8. Approved by:</b>", "approved_by", "approved_by_position"), padding=3),
    text_block("<b>9. Reply:</b>", 250, value("reply")),
    signatures=(signed("<b>10. Replied by:</b>", "replied_by", "replied_by_position"),),
    date="date_time_replied",
)

_LOG_COLUMNS = (Column(18, "Date/Time", "date_time"), Column(82, "Notable Activities", "notable_activities"))
ACTIVITY_LOG = form(
    "214",
    HEADER,
    block(
        row(
            labelled(30, "<b>3. Name:</b>", "name"),
            labelled(35, "<b>4. ICS Position:</b>", "ics_position"),
            labelled(35, "<b>5. Home Agency</b> (and Unit):", "home_agency"),
        )
    ),
    listing(
        "<b>6. Resources Assigned:</b>",
        "resources",
        132,
        Column(30, "Name", "name"),
        Column(35, "ICS Position", "ics_position"),
        Column(35, "Home Agency (and Unit)", "home_agency"),
        padding=2.3,
    ),
    listing("<b>7. Activity Log:</b>", "activities", 396, *_LOG_COLUMNS, padding=2.3),
    tag("if blank"),
    NEW_PAGE,
    listing("<b>7. Activity Log</b> (continuation):", "activities", 590, *_LOG_COLUMNS, padding=2.3),
    tag("endif"),
    signatures=(prepared_by(8),),
    paged=True,
)

MEETING_SCHEDULE = form(
    "230",
    HEADER,
    listing(
        "<b>3. Meeting Schedule:</b>",
        "meetings",
        560,
        Column(13, "<b>Date/Time</b>", (value("lines(row.date, row.time, row.minutes and row.minutes ~ ' min')"),)),
        Column(22, "<b>Meeting Name</b>", ("<b>{{ row.meeting }}</b>",)),
        Column(25, "<b>Purpose</b>", "purpose"),
        Column(23, "<b>Attendees</b>", "attendees"),
        Column(17, "<b>Location</b>", "location"),
        padding=7,
    ),
    signatures=(signed_as("<b>4. Prepared by</b> (Situation Unit Leader):", PREPARER_AND_POSITION),),
)

MEETING_SUMMARY = form(
    "231",
    HEADER,
    block(
        row(labelled(60, "<b>3. Meeting Name:</b>", "meeting"), labelled(40, "<b>4. Date/Time:</b>", "date_time")),
        row(labelled(60, "<b>5. Location:</b>", "location"), labelled(40, "<b>6. Facilitator:</b>", "facilitator")),
        padding=3,
    ),
    text_block("<b>7. Purpose:</b>", 30, value("purpose")),
    text_block("<b>8. Attendees:</b>", 50, value("attendees")),
    listing("<b>9. Agenda:</b>", "agenda", 180, Column(55, "Topic", "topic"), Column(45, "Briefed By", "briefed_by")),
    text_block("<b>10. Minutes:</b>", 200, value("minutes")),
    signatures=(prepared_by(11),),
    adapted=True,
)


def _sites(number: int, title: str, table: str, site: str) -> tuple[Block, Block]:
    columns = (
        Column(8, "Site #", "site_number"),
        Column(10, "Priority", "priority"),
        Column(37, "Site Name and Location", site),
        Column(45, "Issues", "issues"),
    )
    narrative = text_block("Narrative:", 70, value(f"{table}_narrative"))
    return listing(f"<b>{number}. {title}:</b>", table, 180, *columns), narrative


RESOURCES_AT_RISK = form(
    "232",
    HEADER,
    *_sites(3, "Environmentally Sensitive Areas and Wildlife Issues", "environmental", "sensitive_area"),
    *_sites(4, "Archaeo-Cultural and Socio-Economic Issues", "cultural", "cultural_or_economic_site"),
    signatures=(prepared_by(5),),
    adapted=True,
)

ACTION_TRACKER = form(
    "233",
    row(incident()),
    listing(
        "",
        "actions",
        450,
        Column(5, "<b>2. No.</b>", "number", "center"),
        Column(33, "<b>3. Item</b>", "item"),
        Column(13, "<b>4. For/POC</b>", "for_poc"),
        Column(
            7.5, "<b>5. Briefed POC (X)</b>", (value("'X' if row.briefed_poc == 'Yes' else row.briefed_poc"),), "center"
        ),
        Column(8, "<b>6. Start Date</b>", "start_date"),
        Column(17.5, "<b>7. Status</b>", "status"),
        Column(8, "<b>8. Target Date</b>", "target_date"),
        Column(8, "<b>9. Actual Date</b>", "actual_date"),
        padding=1,
    ),
    signatures=(),
    landscape=True,
    paged=True,
)
