"""The Situation Unit's products: the situation report and its briefing, the spot report and the collection plan."""

from templates_docx.layout.blocks import (
    Column,
    block,
    cell,
    column_headings,
    entry_rows,
    heading,
    if_any,
    labelled,
    listing,
    pen,
    row,
    tag,
    tag_row,
    text_block,
    value,
)
from templates_docx.layout.common import HEADER, footer_row, form, prepared_by, signed_as
from templates_docx.layout.package import Layout
from templates_docx.layout.results import results_by_objective

_NO_FINDING = "'Nothing reported' if row.is_critical else 'Not reported'"
_ELEMENTS = (
    Column(26, "Element", ("{{ row.element }}{% if row.is_critical %} <b>(critical)</b>{% endif %}",)),
    Column(33, "Finding", (value(f"lines(row.finding, row.see_also) or ({_NO_FINDING})"),)),
    Column(12, "Unit of Measure", "unit_of_measure"),
    Column(18, "Source", "source"),
    Column(11, "Time", "time"),
)
_UNITS = (
    Column(34, "Division/Group", "name"),
    Column(12, "Resources", "resources", "center"),
    Column(14, "Persons", "persons", "center"),
    Column(40, "Assignments", (value("'' if in_plan else row.progress"),)),
)
_TOTAL = row(
    cell(34, "<b>Total</b>"),
    cell(12, "<b>{{ total.resources }}</b>", align="center"),
    cell(14, "<b>{{ total.persons }}</b>", align="center"),
    cell(40, "<b>{{ '' if in_plan else total.progress }}</b>"),
)
_EVENTS = (
    Column(12, "Date/Time", "date_time"),
    Column(
        26,
        "Subject and Location",
        (
            value("row.subject"),
            *if_any("row.location", value("row.location")),
            *if_any("row.notes", "<b>({{ row.notes }})</b>"),
        ),
    ),
    Column(62, "Event and Effect", (value("lines(row.what_happened, row.effect_on_operations)"),)),
)
_NOT_IN_THE_PLAN = "Not part of the plan. See the Situation Unit for the whole report."


SITUATION_REPORT = form(
    "sitrep",
    HEADER,
    block(row(cell(1, "<b>3. Information As Of:</b> {{ as_of }}")), padding=3),
    text_block("<b>4. Summary:</b>", 110, value("summary")),
    text_block("<b>5. Outlook for the Next Period:</b>", 50, value("outlook")),
    listing("<b>6. Essential Elements of Information:</b>", "elements", 130, *_ELEMENTS, padding=2),
    tag("if events"),
    block(
        heading(cell(1, "<b>7. Spot Reports:</b>")), column_headings(_EVENTS), *entry_rows("events", _EVENTS), padding=2
    ),
    tag("else"),
    block(
        row(
            cell(
                1,
                f"<b>7. Spot Reports:</b> {{% if in_plan %}}{_NOT_IN_THE_PLAN}{{% elif not blank %}}None{{% endif %}}",
            ),
        ),
        padding=3,
    ),
    tag("endif"),
    block(
        heading(cell(1, "<b>8. Resources:</b>")),
        column_headings(_UNITS),
        *entry_rows("units", _UNITS),
        tag_row("if blank"),
        *[row(*(cell(column.share) for column in _UNITS))] * 4,
        tag_row("endif"),
        _TOTAL,
        tag_row("if checked_in"),
        row(cell(1, "<b>Checked in:</b> {{ checked_in }}")),
        tag_row("endif"),
        tag_row("if shortfalls"),
        row(cell(1, "<b>Shortfalls:</b> {{ shortfalls }}")),
        tag_row("endif"),
        padding=2,
    ),
    tag("if not objectives"),
    text_block("<b>9. Objectives and Results:</b>", 110, *if_any("in_plan", _NOT_IN_THE_PLAN), ""),
    tag("endif"),
    *results_by_objective("<b>9. Objectives and Results:</b> {{ progress }}"),
    signatures=(prepared_by(10), signed_as("<b>11. Approved by:</b>", "approved_by")),
    adapted=True,
    paged=True,
)

UPDATE_BRIEFING = Layout(
    "update_briefing",
    "SITUATION UPDATE BRIEFING",
    block(HEADER),
    (
        tag("for section in sections"),
        block(
            heading(cell(1, "<b>{{ section.title }}</b>", style="Heading2", shaded=True)),
            row(
                cell(
                    1,
                    tag("for point in section.points"),
                    "<b>{{ point.label }}</b>{{ ' ' if point.label }}{{ point.text }}",
                    tag("endfor"),
                    *if_any("section.left_out", "{{ section.left_out }} more in the situation report."),
                )
            ),
            padding=2,
        ),
        tag("endfor"),
    ),
    block(
        row(cell(1, "Taken from the situation report. Three dots mark text that goes on there.", style="Small")),
        footer_row("Update Briefing", pen("Information as of:", "as_of")),
        padding=3,
    ),
)

SPOT_REPORT = form(
    "spot",
    HEADER,
    block(
        row(labelled(70, "<b>3. Subject:</b>", "subject"), labelled(30, "<b>4. Date/Time of Event:</b>", "date_time")),
        row(labelled(1, "<b>5. Location:</b>", "location")),
        padding=3,
    ),
    text_block("<b>6. What Happened:</b>", 170, value("what_happened")),
    text_block("<b>7. Effect on Operations:</b>", 120, value("effect_on_operations")),
    text_block("<b>8. Action Taken, and Help Needed:</b>", 120, value("action_taken")),
    block(
        row(labelled(70, "<b>9. Source:</b>", "source"), labelled(30, "<b>10. Confirmed?</b>", "yes_no(confirmed)")),
        row(
            labelled(50, "<b>11. Critical Information Requirement:</b>", "critical_requirement"),
            labelled(50, "<b>12. Leaders Notified</b> (who and when):", "leaders_notified"),
        ),
        padding=3,
    ),
    signatures=(prepared_by(13),),
    adapted=True,
)

COLLECTION_PLAN = form(
    "collection-plan",
    HEADER,
    listing(
        "<b>3. Information Requirements:</b> Tell leaders at once of any news of a critical one.",
        "requirements",
        400,
        Column(28, "Requirement", "requirement"),
        Column(10, "Essential or Critical", "type", "center"),
        Column(19, "Source", "source"),
        Column(12, "Unit of Measure", "unit_of_measure"),
        Column(15, "Schedule", "schedule"),
        Column(16, "Collected By", "collected_by"),
    ),
    signatures=(prepared_by(4),),
    landscape=True,
    adapted=True,
)
