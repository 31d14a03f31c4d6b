from generator.importing.mapping import (
    Detail,
    Joined,
    OfficialForm,
    Ticks,
    Unplaced,
    heading,
    page_number,
    preparer,
    yes_or_no,
)
from generator.importing.objectives import arrange_objectives

_CONTENTS = ("ICS 203", "ICS 204", "ICS 205", "ICS 205A", "ICS 206", "ICS 207", "ICS 208", "Map/Chart")
_OTHERS = (1, 2, 3, 4)
_TICKED_BY_THE_BUILD = "The build ticks what is in the plan. Put any other document in the attachments folder."

OFFICIAL = OfficialForm(
    "202",
    (
        *heading("1 Incident Name_5"),
        Detail("3. Objectives", "objectives", "3 Objectives"),
        Detail("4. Command Emphasis", "command_emphasis", "4 Operational Period Command Emphasis"),
        Detail("4. General Situational Awareness", "situational_awareness", "General Situational Awareness"),
        Detail("5. Site Safety Plan Required", "site_safety_plan_required", yes_or_no("Yes", "No")),
        Detail(
            "5. Site Safety Plan Located At",
            "site_safety_plan_location",
            "5 Site Safety Plan Required Yes No Approved Site Safety Plans Located at",
        ),
        Unplaced(
            "6. Incident Action Plan",
            Ticks(
                (*_CONTENTS, "Weather Forecast/Tides/Current", *(f"Check {n}" for n in _OTHERS)),
                (*_CONTENTS, "Weather Forecast/Tides/Currents", *(f"Other Attachment {n}" for n in _OTHERS)),
            ),
            _TICKED_BY_THE_BUILD,
        ),
        Unplaced(
            "6. Other Attachments", Joined(tuple(f"Other Attachments {n}" for n in _OTHERS), "; "), _TICKED_BY_THE_BUILD
        ),
        *preparer(7, "7 Prepared by Name", "PositionTitle_5", "DateTime_5"),
        Unplaced(
            "8. Approved by Incident Commander",
            "8 Approved by Incident Commander Name",
            "Who approves comes from the cover's Approvers sheet, or from the 207. Check that one of them says this.",
        ),
        page_number("IAP Page"),
    ),
    arrange_objectives,
)
