"""The Operations Section's forms: assignment lists, worksheets, safety analysis and air operations."""

from generator.documents.matrix import WORKSHEET_COLUMNS
from generator.documents.wordml import PAIRED_ROW
from templates_docx.layout.blocks import (
    NEW_PAGE,
    Column,
    LayoutCell,
    block,
    cell,
    column_names,
    each,
    heading,
    if_any,
    labelled,
    listing,
    open_row,
    pen,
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
    period,
    prepared_at,
    prepared_by,
    short_period,
    signed_as,
)

_LEADERS = ("chief", "director", "supervisor")
_EXTRAS = (
    *if_any("row.additional_information", "<b>Note:</b> {{ row.additional_information }}"),
    *if_any("row.special_equipment", "<b>Equipment:</b> {{ row.special_equipment }}"),
    *if_any("row.overhead_positions", "<b>Overhead:</b> {{ row.overhead_positions }}"),
)
_WORK_OR_THE_SAME = value(
    "'Same work as the first resource.' if shares_work and not loop.first else row.work_assignment"
)
_WHOSE_WORK = "<b>{{ 'All resources' if shares_work else row.resource_identifier }}:</b> {{ row.work_assignment }}"
_RESOURCE = ("<b>{{ row.resource_identifier }}</b>", *if_any("row.kind_type", value("row.kind_type")), ("Hairline", ""))
# One time follows the last line of an address that has several, which saves a page in five on a long list.
_WHERE_AND_WHEN = (
    "{{ row.reporting_location }}"
    r"{{ '   ' if '\n' in row.reporting_location and '\n' not in row.reporting_time else '\n' }}"
    "<b>Report:</b> {{ row.reporting_time }}"
)


def _or_not_applicable(share: float, label: str, name: str) -> LayoutCell:
    """A labelled value that prints N/A where there is none, except on the blank form."""
    return labelled(share, label, f"{name} or not_applicable")


ASSIGNMENT_LIST = form(
    "204",
    row(
        incident(31),
        short_period(2, 27),
        labelled(20, "<b>3. Branch:</b>", "branch"),
        cell(22, "<b>4. Division/Group:</b>", ("Large", "<b>{{ unit }}</b>")),
    ),
    block(
        row(
            cell(14, "<b>5. Operations Personnel:</b>"),
            *(
                cell(
                    28.67,
                    f"<b>{value(f'{key}.role')}:</b>",
                    f"{{%p for person in {key}.people %}}",
                    value("joined(person.name, person.contact if person.contact != person.name else '')"),
                    "{%p endfor %}",
                )
                for key in _LEADERS
            ),
        )
    ),
    listing(
        "<b>6. Resources and Work Assignments:</b>",
        "resources",
        230,
        Column(14.5, "Resource Identifier", _RESOURCE),
        Column(11, "Leader", "leader"),
        Column(10.5, "Contact", "contact"),
        Column(6, "Persons", "persons", "center"),
        Column(33.5, "Work Assignment", (_WORK_OR_THE_SAME, *_EXTRAS, ("Hairline", ""))),
        Column(16, "Reporting Location", "reporting_location"),
        Column(8.5, "Report Time", "reporting_time"),
        padding=2,
    ),
    block(
        open_row(
            50,
            _or_not_applicable(30, "<b>7. Logistical Needs:</b>", "needs"),
            _or_not_applicable(35, "<b>8. Safety Considerations:</b>", "safety"),
            _or_not_applicable(
                35,
                "<b>9. Special Instructions and Coordination:</b>",
                "lines(special_instructions, staging_area and 'Staging area: ' ~ staging_area)",
            ),
        ),
        open_row(
            36,
            _or_not_applicable(50, "<b>10. Nearest Hospital:</b>", "hospital"),
            _or_not_applicable(50, "<b>11. Special Communications:</b>", "communications"),
        ),
    ),
    signatures=(prepared_by(12),),
    landscape=True,
    adapted=True,
)

NIMS_ASSIGNMENT_LIST = form(
    "204",
    row(
        incident(30),
        short_period(2, 37),
        cell(
            33,
            "<b>3. Branch:</b> {{ branch }}",
            "<b>Division:</b> {{ division }}",
            "<b>Group:</b> {{ group }}",
            "<b>Staging Area:</b> {{ staging_area or not_applicable }}",
        ),
    ),
    block(
        column_names(cell(30, "<b>4. Operations Personnel:</b>"), cell(45, "Name"), cell(25, "Contact Number(s)")),
        *each(
            "person in personnel",
            row(
                cell(30, value("person.role"), align="right"),
                cell(45, pen("", "person.name")),
                cell(25, pen("", "person.contact")),
            ),
        ),
        ruled=False,
        padding=2,
    ),
    listing(
        "<b>5. Resources Assigned:</b>",
        "resources",
        160,
        Column(20, "Resource Identifier", _RESOURCE),
        Column(17, "Leader", "leader"),
        Column(8, "# of Persons", "persons", "center"),
        Column(18, "Contact (e.g., phone, pager, radio frequency, etc.)", "contact"),
        Column(
            37,
            "Reporting Location, Special Equipment and Supplies, Remarks, Notes, Information",
            (_WHERE_AND_WHEN, *_EXTRAS, ("Hairline", "")),
        ),
        padding=2,
    ),
    block(
        heading(cell(1, "<b>6. Work Assignments:</b>")),
        *each(
            "row in (resources[:1] if shares_work else resources)",
            row(cell(1, _WHOSE_WORK, style=PAIRED_ROW)),
        ),
        open_row(90, cell(1, value("'' if resources else not_applicable"))),
        ruled=False,
        padding=0.75,
    ),
    text_block(
        "<b>7. Special Instructions:</b>",
        70,
        *if_any("special_instructions", value("special_instructions")),
        *if_any("safety", "<b>Safety:</b> {{ safety }}"),
        *if_any("needs", "<b>Logistical needs:</b> {{ needs }}"),
        *if_any("hospital", "<b>Nearest hospital:</b> {{ hospital }}"),
        value("'' if special_instructions or safety or needs or hospital else not_applicable"),
    ),
    listing(
        "<b>8. Communications</b> (radio and/or phone contact numbers needed for this assignment):",
        "contacts",
        60,
        Column(38, "Name/Function", "name"),
        Column(62, "Primary Contact: indicate cell, pager, or radio (frequency/system/channel)", "contact"),
        padding=1.5,
    ),
    signatures=(prepared_by(9),),
    profile="nims",
)

WORKSHEET = form(
    "215",
    row(incident(38), prepared_at(2, 28), short_period(3, 34)),
    listing(
        "<b>4. Work Assignments:</b>",
        "assignments",
        290,
        Column(5.8, "Objective", "objective", "center"),
        Column(8, "Branch", "branch"),
        Column(9, "Division/Group", "division_group"),
        Column(12, "Resource Identifier", _RESOURCE),
        Column(10.5, "Contact", (value("lines(row.leader, row.contact)"),)),
        Column(4.5, "Qty.", "persons", "center"),
        Column(
            28.7,
            "Work Assignment and Additional Information",
            (value("row.work_assignment"), *_EXTRAS, ("Hairline", "")),
        ),
        Column(14, "Reporting Location and Time", (value("lines(row.reporting_location, row.reporting_time)"),)),
        Column(7.5, "Status", "status"),
        style="Small",
        padding=2,
    ),
    listing(
        "<b>5. Logistical Needs:</b>",
        "needs",
        70,
        Column(18, "Division/Group", "division_group"),
        Column(20, "Resource Identifier", "resource_identifier"),
        Column(32, "Item", "item"),
        Column(10, "Required", "required", "center"),
        Column(10, "On Hand", "on_hand", "center"),
        Column(10, "Difference", "shortfall", "center"),
        style="Small",
        padding=2,
    ),
    block(row(cell(1, "<b>6. Totals:</b>  {{ totals }}"))),
    signatures=(prepared_by(7),),
    landscape=True,
    adapted=True,
)

# The booklet's 215: the columns before and after those for the kinds of resource.
_BEFORE = ((7, "3. Branch"), (8, "4. Division, Group, or Other"), (27, "5. Work Assignment & Special Instructions"))
_AFTER = (
    (7.8, "7. Overhead Position(s)"),
    (8, "8. Special Equipment & Supplies"),
    (9, "9. Reporting Location"),
    (7.8, "10. Requested Arrival Time"),
)
_KIND_SHARE = 3.2
_CAPTION_SHARE = 4.4  # of the column that says Req., Have and Need


def _matrix_row(before: list[str], figures: str, after: list[str]) -> list[LayoutCell]:
    """A row of the booklet's 215. In `figures`, # stands for the number of each kind's column."""

    def cells(columns: tuple[tuple[float, str], ...], texts: list[str]) -> list[LayoutCell]:
        return [cell(share, text, style="Small") for (share, _), text in zip(columns, texts, strict=True)]

    kinds = [cell(_KIND_SHARE, figures.replace("#", str(n)), style="Figure") for n in range(WORKSHEET_COLUMNS)]
    return [
        *cells(_BEFORE, before),
        cell(_CAPTION_SHARE, "Req.", "Have", "Need", style="Small"),
        *kinds,
        *cells(_AFTER, after),
    ]


def _totals() -> list[LayoutCell]:
    labels = ("11. Total Resources Required", "12. Total Resources Have on Hand", "13. Total Resources Need To Order")
    width = sum(share for share, _ in _BEFORE) + _CAPTION_SHARE
    caption = cell(width, *(f"<b>{label}</b>" for label in labels), style="Small", align="right", shaded=True)
    figures = (cell(_KIND_SHARE, value(f"sheet.totals[{n}]"), style="Figure") for n in range(WORKSHEET_COLUMNS))
    return [caption, *figures, cell(sum(share for share, _ in _AFTER))]


NIMS_WORKSHEET = form(
    "215",
    HEADER,
    tag("for sheet in sheets"),
    tag("if not loop.first"),
    NEW_PAGE,
    tag("endif"),
    block(
        heading(
            *(cell(share, f"<b>{label}</b>", style="Small", valign="bottom") for share, label in _BEFORE),
            cell(_CAPTION_SHARE, "<b>6. Resources</b>", style="Small", turned=True, valign="center"),
            *(
                cell(_KIND_SHARE, value(f"sheet.kinds[{n}]"), style="Small", turned=True)
                for n in range(WORKSHEET_COLUMNS)
            ),
            *(cell(share, f"<b>{label}</b>", style="Small", valign="bottom") for share, label in _AFTER),
            height=105,
        ),
        *each(
            "row in sheet.rows",
            row(
                *_matrix_row(
                    [value("row.branch"), value("row.division_group"), value("row.work")],
                    value("row.figures[#]"),
                    [
                        value(f"row.{key}")
                        for key in ("overhead_positions", "special_equipment", "reporting_location", "reporting_time")
                    ],
                )
            ),
        ),
        spare_rows(240, *_matrix_row([""] * 3, "", [""] * 4)),
        row(*_totals()),
        *each("note in sheet.notes", row(cell(1, value("note"), style="Small"))),
    ),
    tag("endfor"),
    signatures=(prepared_by(14),),
    landscape=True,
    profile="nims",
)

SAFETY_ANALYSIS = form(
    "215A",
    row(incident(60), incident_number(40)),
    listing(
        "",
        "hazards",
        540,
        Column(18, "<b>5. Incident Area</b>", "incident_area"),
        Column(41, "<b>6. Hazards/Risks</b>", "hazards_risks"),
        Column(41, "<b>7. Mitigations</b>", "mitigations"),
        padding=9,
    ),
    signatures=(
        signed_as("<b>8. Prepared by</b> (Safety Officer):", PREPARER_AND_POSITION),
        signed_as("<b>Prepared by</b> (Operations Section Chief):", "operations_section_chief"),
    ),
    second_header=row(prepared_at(3, 34), *period(4)),
)

AIR_OPERATIONS = form(
    "220",
    row(incident(30), *period(2, 52), cell(18, "<b>3. Sunrise:</b> {{ sunrise }}", "<b>Sunset:</b> {{ sunset }}")),
    block(
        open_row(
            50,
            labelled(
                41, "<b>4. Remarks</b> (safety notes, hazards, air operations special equipment, etc.):", "remarks"
            ),
            cell(
                37,
                "<b>5. Ready Alert Aircraft:</b>",
                "Medivac: {{ medivac_aircraft }}",
                "New Incident: {{ new_incident_aircraft }}",
            ),
            cell(
                22,
                "<b>6. Temporary Flight Restriction Number:</b> {{ tfr_number }}",
                "Altitude: {{ tfr_altitude }}",
                "Center Point: {{ tfr_center_point }}",
            ),
        )
    ),
    block(
        heading(
            cell(17, "<b>7. Personnel:</b>"),
            cell(14, "Name"),
            cell(10, "Phone Number"),
            cell(21, "<b>8. Frequencies:</b>"),
            cell(8, "AM", align="center"),
            cell(8, "FM", align="center"),
            cell(22, "<b>9. Fixed-Wing</b> (category/kind/type, make/model, N#, base):"),
        ),
        *each(
            "person, net, aircraft in side_by_side(personnel, frequencies, fixed_wing)",
            row(
                *(
                    cell(share, value(name), style="Small")
                    for share, name in (
                        (17, "person.position"),
                        (14, "person.name"),
                        (10, "person.phone"),
                        (21, "net.use"),
                        (8, "net.am"),
                        (8, "net.fm"),
                    )
                ),
                cell(22, value("aircraft.text"), style="Small", without="top bottom"),
            ),
        ),
        padding=2,
    ),
    listing(
        "<b>10. Helicopters:</b>",
        "helicopters",
        120,
        Column(10, "FAA N#", "faa_number"),
        Column(15, "Category/Kind/Type", "kind_type"),
        Column(14, "Make/Model", "make_model"),
        Column(17, "Base", "base"),
        Column(10, "Available", "available"),
        Column(10, "Start", "start"),
        Column(24, "Remarks", "remarks"),
        padding=2,
    ),
    tag("if missions or blank"),
    NEW_PAGE,
    listing(
        "<b>12. Task/Mission/Assignment:</b>",
        "missions",
        400,
        Column(22, "Category/Kind/Type and Function", "function"),
        Column(38, "Name of Personnel or Cargo (if applicable) or Instructions for Tactical Aircraft", "instructions"),
        Column(10, "Mission Start", "mission_start"),
        Column(15, "Fly From", "fly_from"),
        Column(15, "Fly To", "fly_to"),
        padding=2.5,
    ),
    tag("endif"),
    signatures=(prepared_by(11),),
    landscape=True,
    paged=True,
)
