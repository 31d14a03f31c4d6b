"""Radio, telephone and medical plans."""

from templates_docx.layout.blocks import (
    Block,
    Column,
    block,
    cell,
    column_headings,
    each,
    entry_row,
    heading,
    if_any,
    labelled,
    listing,
    row,
    spare_list_rows,
    spare_rows,
    tag,
    tag_row,
    text_block,
    value,
)
from templates_docx.layout.common import (
    HEADER,
    PREPARER_AND_POSITION,
    form,
    incident,
    prepared_at,
    prepared_by,
    short_period,
    signed_as,
    yes_no,
)

_TUNING = (
    Column(9, "RX Freq N or W", "rx_frequency"),
    Column(7, "RX Tone/NAC", "rx_tone"),
    Column(9, "TX Freq N or W", "tx_frequency"),
    Column(7, "TX Tone/NAC", "tx_tone"),
    Column(6, "Mode (A, D, or M)", "mode", "center"),
)
_CHANNEL_NAME = "Channel Name/Trunked Radio System Talkgroup"

RADIO_PLAN = form(
    "205",
    row(incident(36), prepared_at(2, 28), short_period(3, 36)),
    listing(
        "<b>4. Basic Radio Channel Use:</b>",
        "channels",
        250,
        Column(5, "Zone Grp.", "zone", "center"),
        Column(4, "Ch #", "channel", "center"),
        Column(9.5, "Function", "function"),
        Column(14, _CHANNEL_NAME, "name"),
        Column(13, "Assignment", "assignment"),
        *_TUNING,
        Column(16.5, "Remarks", "remarks"),
        padding=5,
    ),
    text_block("<b>5. Special Instructions:</b>", 80, value("special_instructions")),
    signatures=(signed_as("<b>6. Prepared by</b> (Communications Unit Leader):", PREPARER_AND_POSITION),),
    landscape=True,
)

_WAYS_TO_REACH = (value("lines(row.phone ~ (row.phone_type and ' (' ~ row.phone_type ~ ')'), row.email)"),)
TELEPHONE_PLAN = form(
    "205A",
    HEADER,
    block(
        row(
            labelled(70, "<b>3. Facility:</b>", "joined(facility_name, facility_address)"),
            labelled(30, "<b>USNG:</b>", "facility_usng"),
        )
    ),
    listing(
        "<b>4. Contacts</b> (in the order of the organization chart):",
        "contacts",
        540,
        Column(33, "Position", "position"),
        Column(19, "Name", "name"),
        Column(12, "Agency", "agency"),
        Column(36, "Phone and E-mail", _WAYS_TO_REACH),
        padding=2,
    ),
    signatures=(prepared_by(5),),
    title="Incident Telephone Communications Plan",
    adapted=True,
    notice=True,
)

NIMS_COMMUNICATIONS_LIST = form(
    "205A",
    HEADER,
    listing(
        "<b>3. Basic Local Communications Information:</b>",
        "contacts",
        570,
        Column(32, "Incident Assigned Position", "position"),
        Column(28, "Name (Alphabetized)", (value("joined(row.name, row.agency)"),)),
        Column(40, "Method(s) of Contact (phone, pager, cell, etc.)", _WAYS_TO_REACH),
        padding=2.5,
    ),
    signatures=(prepared_by(4),),
    profile="nims",
    notice=True,
)

_CONTACT = Column(19, "Contact Number(s)/Frequency", "contact")
MEDICAL_PLAN = form(
    "206",
    HEADER,
    listing(
        "<b>3. Medical Aid Stations:</b>",
        "aid_stations",
        90,
        Column(28, "Name", "name"),
        Column(37, "Location", "location"),
        _CONTACT,
        yes_no(16, "Paramedics on Site?", "paramedics_on_site"),
        padding=1.5,
    ),
    listing(
        "<b>4. Transportation</b> (indicate air or ground):",
        "transportation",
        60,
        Column(28, "Ambulance Service", "service"),
        Column(37, "Location", "location"),
        _CONTACT,
        Column(16, "Level of Service", (value("choices(row.level, 'ALS', 'BLS')"),), "center", "☐\xa0ALS  ☐\xa0BLS"),
        padding=1.5,
    ),
    listing(
        "<b>5. Hospitals:</b>",
        "hospitals",
        130,
        Column(21, "Hospital Name", (value("lines(row.name, row.serves and 'Serves: ' ~ row.serves)"),)),
        Column(24, "Address, Latitude & Longitude if Helipad", (value("lines(row.address, row.usng, row.position)"),)),
        Column(14, "Contact Number(s)/ Frequency", "contact"),
        Column(7.5, "Travel Time: Air", "travel_time_air", "center"),
        Column(8, "Travel Time: Ground", "travel_time_ground", "center"),
        Column(10, "Trauma Center", "trauma_center", blank="☐\xa0Yes Level:"),
        yes_no(7.75, "Burn Center", "burn_center"),
        yes_no(7.75, "Helipad", "helipad"),
        padding=1.5,
    ),
    text_block(
        "<b>6. Special Medical Emergency Procedures:</b>",
        130,
        *if_any("emergency_number", "<b>Emergency number: {{ emergency_number }}</b>", "Large"),
        value("emergency_procedures"),
        closed=False,
    ),
    block(
        row(
            cell(
                1,
                "{{ box(aviation_used) }} Check box if aviation assets are utilized for rescue. If assets are used, "
                "coordinate with Air Operations.",
            )
        )
    ),
    signatures=(
        signed_as("<b>7. Prepared by</b> (Medical Unit Leader):", PREPARER_AND_POSITION),
        signed_as("<b>8. Approved by</b> (Safety Officer):", "approved_by"),
    ),
)

_REQUIREMENT = (
    (7, "<b>9.</b> Agency", "agency"),
    (6, "ID No.", "id_number"),
    (12, "Radio Requirements", "radio_requirements"),
)


def _four_units() -> Block:
    """The 216's table, which has four units side by side."""
    titles = []
    headings = []
    entries = []
    for index in range(4):
        name, agency = value(f"four[{index}].name"), value(f"four[{index}].agency")
        titles.append(cell(25, f"<b>8. Division/Group:</b> {name}", f"Agency: {agency}"))
        for share, label, key in _REQUIREMENT:
            headings.append(cell(share, label, style="Small"))
            entries.append(cell(share, value(f"line[{index}].{key}"), style="Small"))
    return block(
        heading(*titles),
        heading(*headings),
        *each("line in side_by_side(four[0].rows, four[1].rows, four[2].rows, four[3].rows)", row(*entries)),
        spare_rows(340, *(cell(entry.share) for entry in entries)),
        padding=3,
    )


RADIO_REQUIREMENTS = form(
    "216",
    row(
        incident(50),
        labelled(25, "<b>2. Date Prepared:</b>", "date_of(date_time_prepared)"),
        labelled(25, "<b>3. Time Prepared:</b>", "time_of(date_time_prepared)"),
    ),
    block(
        row(
            labelled(22, "<b>4. Branch:</b>", "branch"),
            labelled(28, "<b>5. Agency:</b>", "agency"),
            short_period(6, 30),
            labelled(20, "<b>7. Tactical Frequency:</b>", "tactical_frequency"),
        )
    ),
    tag("for four in units"),
    _four_units(),
    tag("endfor"),
    signatures=(prepared_by(10),),
    landscape=True,
    adapted=True,
)

_CHANNELS = (
    Column(5, "Pg No", "channel", "center"),
    Column(10, "Channel Configuration", "configuration"),
    Column(16, _CHANNEL_NAME, (value("lines(row.name, row.display_name)"),)),
    Column(12, "Eligible Users", "eligible_users"),
    *_TUNING,
    Column(19, "Remarks", "remarks"),
)
CHANNEL_AVAILABILITY = form(
    "217A",
    row(labelled(35, "<b>Frequency Band:</b>", "frequency_band"), labelled(65, "<b>Description:</b>", "description")),
    block(
        column_headings(_CHANNELS, "Small"),
        *each(
            "row in channels",
            tag_row("if row.section"),
            row(cell(1, "<b>{{ row.section }}</b>", style="Small", shaded=True)),
            tag_row("else"),
            entry_row(_CHANNELS, "Small"),
            tag_row("endif"),
        ),
        spare_list_rows(380, _CHANNELS, "Small"),
        padding=3,
    ),
    signatures=(
        row(
            cell(
                1,
                "A frequency has four decimal places, then N (narrow band) or W (wide band). Mode is A (analog), D "
                "(digital) or M (mixed).",
                style="Small",
            )
        ),
    ),
    landscape=True,
    paged=True,
)
