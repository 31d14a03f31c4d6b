from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Rows,
    Unplaced,
    grid,
    heading,
    page_number,
    preparer,
)
from generator.importing.positions import with_kind
from generator.importing.reporting import split_reporting
from generator.importing.transcript import Answers, Transcript, text_of
from generator.values.text import applies, has_phrase
from generator.values.units import divisions_in, unit_name

_CONTACT = "Contact eg phone pager radio frequency etc"
_REPORTING = "Reporting Location Special Equipment and Supplies Remarks Notes Information"
_MISNAMED = {
    f"{column}Row{row}": f"{column}{ending}"
    for column in (_CONTACT, _REPORTING)
    for row, ending in ((1, ""), (2, "_2"), (3, "_3"))
}
_FROM_THE_CHART = "The 204 takes its leaders from the 207, and their numbers from the 205A. Check that they say this."


def _arrange(transcript: Transcript) -> None:
    """Put the unit and its one work assignment on the row of each resource, and its notes on a row of Units."""
    details = transcript.details
    unit = _take_unit(transcript)
    transcript.label = text_of(unit, "division_group")
    rows = transcript.rows("assignments")
    work = details.pop("work_assignment", None)
    if work and not rows:
        rows.append({"resource_identifier": work.reworded("TBD")})
    for row in rows:
        row |= unit
        if work:
            row["work_assignment"] = work
        if typed := row.get("reporting_location"):
            row |= {key: typed.reworded(text) for key, text in split_reporting(typed.text).items()}
    notes: Answers = {key: details.pop(key) for key in ("special_instructions", "staging_area") if key in details}
    if contacts := [row["contact"] for row in transcript.tables.pop("communications", [])]:
        notes["communications"] = contacts[0].reworded("\n".join(contact.text for contact in contacts))
    if notes or (unit and not rows):
        transcript.rows("units").append(unit | notes)


def _take_unit(transcript: Transcript) -> Answers:
    """The Branch and Division/Group cells. A list with no division or group is its staging area's, or its branch's."""
    named = {}
    for key in ("branch", "division", "group"):
        box = transcript.details.pop(key, None)
        if box and applies(box.text) and box.text.strip("-–— "):  # N/A or a dash names nothing
            named[key] = box
    cells = {"branch": named["branch"]} if "branch" in named else {}
    staging = transcript.details.get("staging_area")
    if division := named.get("division"):
        name = unit_name(division.text) if divisions_in(division.text) else with_kind(division.text, "Division")
        cells["division_group"] = division.reworded(name)
        transcript.leave(
            named.get("group"), f"A 204 is for one unit, and this one is {name}'s. Correct that if need be."
        )
    elif group := named.get("group"):
        cells["division_group"] = group.reworded(with_kind(group.text, "Group"))
    elif staging and applies(staging.text):
        name = staging.text if has_phrase(staging.text, "staging") else f"{staging.text} Staging Area"
        cells["division_group"] = staging.reworded(name)
    elif branch := named.get("branch"):
        cells["division_group"] = branch.reworded(with_kind(branch.text, "Branch"))
    return cells


OFFICIAL = OfficialForm(
    "204",
    (
        *heading("1 Incident Name_7"),
        Detail("3. Branch", "branch", "3 Branch"),
        Detail("3. Division", "division", "3 Division"),
        Detail("3. Group", "group", "3 Group"),
        Detail("3. Staging Area", "staging_area", "3 Staging Area"),
        Unplaced("4. Operations Section Chief", "Operations Section Chief_3", _FROM_THE_CHART),
        Unplaced("4. Branch Director", "Branch Director_4", _FROM_THE_CHART),
        Unplaced("4. Division/Group Supervisor", "DivisionGroup Supervisor", _FROM_THE_CHART),
        Rows(
            "5. Resources Assigned",
            "assignments",
            grid(
                10,
                _MISNAMED,
                resource_identifier="Resource IdentifierRow{n}_2",
                leader="LeaderRow{n}",
                persons="Number of Persons, Row {n}",
                contact=_CONTACT + "Row{n}",
                reporting_location=_REPORTING + "Row{n}",
            ),
            runs_on=("contact", "reporting_location"),
        ),
        Detail("6. Work Assignments", "work_assignment", "6 Work Assignments"),
        Detail("7. Special Instructions", "special_instructions", "7 Special Instructions"),
        Rows(
            "8. Communications",
            "communications",
            grid(
                4,
                contact=Joined(
                    ("Name/Function{n}", "Primary Contact indicate cell pager or radio frequencysystemchannel {n}"),
                    ": ",
                ),
            ),
        ),
        *preparer(9, "9 Prepared by Name_2", "PositionTitle_7", "DateTime_7"),
        page_number("IAP Page_3"),
    ),
    _arrange,
)
