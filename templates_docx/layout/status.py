"""The Incident Status Summary (209)."""

from generator.documents.matrix import SUMMARY_COLUMNS
from templates_docx.layout.blocks import (
    NEW_PAGE,
    Block,
    LayoutCell,
    LayoutRow,
    block,
    cell,
    each,
    heading,
    labelled,
    open_row,
    pen,
    row,
    section_title,
    spare_rows,
    tag,
    text_block,
    value,
)
from templates_docx.layout.common import form, incident_number

_KIND_SHARE = 3.9  # room for four digits
_PERSONNEL_SHARE = 7  # of each of the last two columns
_AGENCY_SHARE = 100 - 2 * _PERSONNEL_SHARE - _KIND_SHARE * SUMMARY_COLUMNS


def _fields(*fields: tuple[float, str, str]) -> LayoutRow:
    """A row of labelled values. Each is given as its share, its label and its key."""
    return row(*(labelled(share, f"<b>{label}:</b>", name, "Small") for share, label, name in fields))


def _outlook(label: str, key: str, height: float) -> Block:
    """A block with a line for each timeframe, which prints one column of the Outlook table."""
    line = row(cell(24, "<b>{{ row.timeframe }}:</b>"), cell(76, value(f"row.{key}")))
    return block(
        heading(cell(1, label)), *each("row in outlook", line), open_row(height, cell(1)), ruled=False, padding=1
    )


def _small(share: float, text: str, align: str = "") -> LayoutCell:
    return cell(share, text, style="Small", align=align)


def _people(label: str, this_period: str, total: str) -> tuple[LayoutCell, ...]:
    return _small(30, label), _small(10, this_period, "center"), _small(10, total, "center")


def _threats(part: str) -> tuple[str | tuple[str, str], ...]:
    """A tick box for each threat in a slice of the list, such as `:6`."""
    return (
        f"{{%p for row in threats[{part}] %}}",
        "{{ box(row.active) }} {{ row.threat_management }}",
        "{%p endfor %}",
        ("Hairline", ""),
    )


def _commitment(agency: str, figures: str, others: str, total: str) -> tuple[LayoutCell, ...]:
    """A row of the resource summary. In `figures`, # stands for the number of each kind's column."""
    kinds = (cell(_KIND_SHARE, figures.replace("#", str(n)), style="Figure") for n in range(SUMMARY_COLUMNS))
    return (
        _small(_AGENCY_SHARE, agency),
        *kinds,
        _small(_PERSONNEL_SHARE, others, "center"),
        _small(_PERSONNEL_SHARE, total, "center"),
    )


_COUNTS = ("A. # This Reporting Period", "B. Total # to Date")
STATUS_SUMMARY = form(
    "209",
    row(labelled(60, "<b>*1. Incident Name:</b>", "incident_name"), incident_number(40)),
    block(
        row(
            cell(
                24,
                "<b>*3. Report Version:</b>",
                value("choices(report_version, 'Initial', 'Update', 'Final')"),
                "Rpt # (if used): {{ report_number }}",
                style="Small",
            ),
            labelled(28, "<b>*4. Incident Commander(s) & Agency or Organization:</b>", "incident_commanders", "Small"),
            labelled(22, "<b>5. Incident Management Organization:</b>", "incident_management_organization", "Small"),
            cell(
                26,
                "<b>*6. Incident Start Date/Time:</b>",
                "Date: {{ date_of(incident_start) }}",
                "Time: {{ time_of(incident_start) }}",
                "Time Zone: {{ time_zone }}",
                style="Small",
            ),
        ),
        row(
            labelled(24, "<b>7. Current Incident Size or Area Involved:</b>", "incident_size", "Small"),
            cell(
                16,
                "<b>8. Percent (%)</b>",
                "Contained: {{ percent_contained }}",
                "Completed: {{ percent_completed }}",
                style="Small",
            ),
            labelled(17, "<b>*9. Incident Definition:</b>", "incident_definition", "Small"),
            labelled(17, "<b>10. Incident Complexity Level:</b>", "complexity_level", "Small"),
            cell(
                26,
                "<b>*11. For Time Period:</b>",
                "From Date/Time: {{ report_from }}",
                "To Date/Time: {{ report_to }}",
                style="Small",
            ),
        ),
    ),
    section_title("Approval & Routing Information"),
    block(
        row(
            cell(
                62,
                "<b>*12. Prepared By:</b>",
                pen("Print Name:", "prepared_by"),
                pen("ICS Position:", "prepared_by_position"),
                pen("Date/Time Prepared:", "date_time_prepared"),
                style="Small",
            ),
            cell(
                38,
                "<b>*13. Date/Time Submitted:</b>",
                value("date_time_submitted"),
                "Time Zone: {{ time_zone }}",
                style="Small",
            ),
        ),
        row(
            cell(
                62,
                "<b>*14. Approved By:</b>",
                pen("Print Name:", "approved_by"),
                pen("ICS Position:", "approved_by_position"),
                pen("Signature:"),
                style="Small",
            ),
            labelled(38, "<b>*15. Primary Location, Organization, or Agency Sent To:</b>", "sent_to", "Small"),
        ),
    ),
    section_title("Incident Location Information"),
    block(
        _fields((1, "*16. State", "state"), (1, "*17. County/Parish/Borough", "county"), (1, "*18. City", "city")),
        _fields(
            (1, "19. Unit or Other", "unit_or_other"),
            (1, "*20. Incident Jurisdiction", "jurisdiction"),
            (1, "21. Incident Location Ownership", "ownership"),
        ),
        row(
            cell(1, "<b>22. Longitude:</b> {{ longitude }}", "<b>Latitude:</b> {{ latitude }}", style="Small"),
            *_fields(
                (1, "23. US National Grid Reference", "usng"), (1, "24. Legal Description", "legal_description")
            ).cells,
        ),
        _fields(
            (2, "*25. Short Location or Area Description", "location_description"),
            (1, "26. UTM Coordinates", "utm_coordinates"),
        ),
        _fields((1, "27. Note any electronic geospatial data included or attached", "geospatial_data")),
    ),
    section_title("Incident Summary"),
    text_block("<b>*28. Significant Events for the Time Period Reported:</b>", 50, value("significant_events")),
    text_block("<b>29. Primary Materials or Hazards Involved:</b>", 30, value("materials_or_hazards")),
    block(
        heading(cell(1, "<b>30. Damage Assessment Information:</b>")),
        heading(
            _small(40, "A. Structural Summary"),
            *(_small(20, label, "center") for label in ("B. # Threatened (72 hrs)", "C. # Damaged", "D. # Destroyed")),
        ),
        *each(
            "row in damage",
            row(
                _small(40, value("row.structure")),
                *(_small(20, value(f"row.{key}"), "center") for key in ("threatened", "damaged", "destroyed")),
            ),
        ),
    ),
    NEW_PAGE,
    section_title("Additional Incident Decision Support Information"),
    block(
        heading(
            *_people("<b>*31. Public Status Summary:</b>", *_COUNTS),
            *_people("<b>*32. Responder Status Summary:</b>", *_COUNTS),
        ),
        row(
            _small(50, "C. Indicate Number of Civilians (Public) Below:"),
            _small(50, "C. Indicate Number of Responders Below:"),
        ),
        *each(
            "left, right in side_by_side(public, responders)",
            row(
                *_people(value("left.public_status"), value("left.this_period"), value("left.total_to_date")),
                *_people(value("right.responder_status"), value("right.this_period"), value("right.total_to_date")),
            ),
        ),
        row(
            *_people(
                "<b>N. Total # Civilians (Public) Affected:</b>",
                value("public_total.this_period"),
                value("public_total.total_to_date"),
            ),
            *_people(
                "<b>N. Total # Responders Affected:</b>",
                value("responders_total.this_period"),
                value("responders_total.total_to_date"),
            ),
        ),
        padding=1,
    ),
    block(
        row(
            labelled(50, "<b>33. Life, Safety, and Health Status/Threat Remarks:</b>", "threat_remarks"),
            cell(
                50,
                "<b>*34. Life, Safety, and Health Threat Management</b> (Check if Active):",
                *_threats(":6"),
                style="Small",
                without="bottom",
            ),
        ),
        row(
            labelled(50, "<b>35. Weather Concerns:</b>", "weather_concerns"),
            cell(50, *_threats("6:"), style="Small", without="top"),
        ),
    ),
    _outlook(
        "<b>36. Projected Incident Activity, Potential, Movement, Escalation, or Spread:</b>", "projected_activity", 20
    ),
    text_block("<b>37. Strategic Objectives:</b>", 60, value("strategic_objectives")),
    NEW_PAGE,
    _outlook("<b>38. Current Incident Threat Summary and Risk Information:</b>", "threat_summary", 40),
    _outlook("<b>39. Critical Resource Needs:</b>", "critical_resource_needs", 40),
    text_block("<b>40. Strategic Discussion:</b>", 70, value("strategic_discussion")),
    text_block("<b>41. Planned Actions for Next Operational Period:</b>", 50, value("planned_actions")),
    block(
        *(
            row(cell(1, f"<b>{label}:</b> {value(name)}"))
            for label, name in (
                ("42. Projected Final Incident Size/Area", "projected_final_size"),
                ("43. Anticipated Incident Management Completion Date", "anticipated_completion_date"),
                ("44. Projected Significant Resource Demobilization Start Date", "demobilization_start_date"),
                ("45. Estimated Incident Costs to Date", "costs_to_date"),
                ("46. Projected Final Incident Cost Estimate", "projected_final_cost"),
            )
        ),
        padding=3,
    ),
    text_block("<b>47. Remarks:</b>", 70, value("remarks")),
    tag("for sheet in sheets"),
    NEW_PAGE,
    section_title("Incident Resource Commitment Summary"),
    block(
        heading(
            cell(_AGENCY_SHARE, without="bottom"),
            _small(
                _KIND_SHARE * SUMMARY_COLUMNS,
                "<b>49. Resources</b> (in each box, # of resources above and # of personnel below):",
            ),
            cell(_PERSONNEL_SHARE, without="bottom"),
            cell(_PERSONNEL_SHARE, without="bottom"),
        ),
        heading(
            cell(_AGENCY_SHARE, "<b>48. Agency or Organization:</b>", style="Small", without="top"),
            *(
                cell(_KIND_SHARE, value(f"sheet.kinds[{n}]"), style="Small", turned=True)
                for n in range(SUMMARY_COLUMNS)
            ),
            cell(
                _PERSONNEL_SHARE,
                "<b>50. Additional Personnel</b> not assigned to a resource",
                style="Small",
                turned=True,
                without="top",
            ),
            cell(_PERSONNEL_SHARE, "<b>51. Total Personnel</b>", style="Small", turned=True, without="top"),
            height=105,
        ),
        *each(
            "row in sheet.rows",
            row(*_commitment(value("row.agency"), value("row.figures[#]"), value("row.others"), value("row.total"))),
        ),
        spare_rows(380, *_commitment("", "", "", "")),
        padding=3,
    ),
    block(
        row(
            *_commitment(
                "<b>52. Total Resources</b>", value("sheet.figures[#]"), value("sheet.others"), value("sheet.total")
            )
        ),
        *each("note in sheet.notes", row(_small(1, value("note")))),
        padding=3,
    ),
    tag("endfor"),
    text_block(
        "<b>53. Additional Cooperating and Assisting Organizations Not Listed Above:</b>",
        50,
        value("cooperating_organizations"),
    ),
    signatures=(row(_small(1, "* Required when applicable.")),),
    paged=True,
)
