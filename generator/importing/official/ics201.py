from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Rows,
    grid,
    preparer,
    tick,
)
from generator.importing.objectives import arrange_objectives
from generator.importing.positions import ADD_BY_HAND, add_position, post, titled_row
from generator.importing.transcript import Transcript

_SKETCH = (
    "4 MapSketch include sketch showing the total area of operations the incident sitearea impacted and threatened "
    "areas overflight results trajectories impacted shorelines or other graphics depicting situational status and "
    "resource assignment"
)
_SITUATION = (
    "5 Situation Summary and Health and Safety Briefing for briefings or transfer of command Recognize potential "
    "incident Health and Safety Hazards and develop necessary measures remove hazard provide personal protective "
    "equipment warn people of the hazard to protect responders from those hazards"
)
_MORE_POSITIONS = (
    "9 Current Organization fill in additional organization as appropriate Incident Commanders Operations Section "
    "Chief Planning Section Chief Logistics Section Chief FinanceAdministration Section Chief Safety Officer Public "
    "Information Officer Liaison Officer"
)
_NOTES = "Notes locationassignmentstatus"
_MISNAMED = {f"{_NOTES}Row1": _NOTES} | {f"{_NOTES}Row{row}": f"{_NOTES}_{row}" for row in range(2, 8)}


def _arrange(transcript: Transcript) -> None:
    """Turn the block of objectives into rows, and each line of further positions into a row of the organization."""
    arrange_objectives(transcript)
    if more := transcript.details.pop("more_positions", None):
        for line in filter(None, more.text.split("\n")):
            if row := titled_row(more.reworded(line)):
                add_position(transcript.rows("organization"), row)
            else:
                transcript.leave(more.reworded(line), ADD_BY_HAND)


OFFICIAL = OfficialForm(
    "201",
    (
        Detail("1. Incident Name", "incident_name", "Incident Name"),
        Detail("2. Incident Number", "incident_number", "Incident Number"),
        Detail("3. Date/Time Initiated", "date_time_initiated", Joined(("Date", "Time"))),
        Detail("4. Map/Sketch", "map_notes", _SKETCH),
        Detail("5. Situation Summary", "situation_summary", _SITUATION),
        *preparer(6, "6 Prepared by Name", "PositionTitle", "DateTime"),
        *preparer(6, "6 Prepared by Name_2", "PositionTitle_2", "DateTime_2"),
        *preparer(6, "6 Prepared by Name_3", "PositionTitle_3", "DateTime_3"),
        *preparer(6, "6 Prepared by Name_4", "PositionTitle_4", "DateTime_4"),
        Detail("7. Current and Planned Objectives", "objectives", "7 Current and Planned Objectives"),
        Rows("8. Current and Planned Actions", "actions", grid(22, time="TimeRow{n}", actions="ActionsRow{n}")),
        Rows(
            "9. Current Organization",
            "organization",
            (
                post("Incident Commander", "Incident Commanders"),
                post("Liaison Officer", "Liaison Officer"),
                post("Safety Officer", "Safety Officer"),
                post("Public Information Officer", "Public Information Officer"),
                # Each chief's field is named for the box beside it.
                post("Operations Section Chief", "Planning Section Chief_2"),
                post("Planning Section Chief", "Operations Section Chief_2"),
                post("Logistics Section Chief", "FinanceAdministration Section Chief"),
                post("Finance/Administration Section Chief", "Logistics Section Chief"),
            ),
        ),
        Detail("9. Current Organization", "more_positions", _MORE_POSITIONS),
        Rows(
            "10. Resource Summary",
            "resources",
            grid(
                17,
                _MISNAMED,
                resource="ResourceRow{n}",
                resource_identifier="Resource IdentifierRow{n}",
                date_time_ordered="DateTime OrderedRow{n}",
                eta="ETARow{n}",
                arrived=tick("Check Box{n}"),
                notes=_NOTES + "Row{n}",
            ),
            runs_on=("notes",),
        ),
    ),
    _arrange,
)
