from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

TIMEFRAMES = ("12 hours", "24 hours", "48 hours", "72 hours", "After 72 hours")
STRUCTURES = ("Single Residences", "Nonresidential Commercial Property", "Other Minor Structures", "Other")
_CASUALTIES = ("Fatalities", "With Injuries/Illness", "Trapped/In Need of Rescue", "Missing")
PUBLIC = (
    *_CASUALTIES,
    "Evacuated",
    "Sheltering in Place",
    "In Temporary Shelters",
    "Have Received Mass Immunizations",
    "Require Immunizations",
    "In Quarantine",
)
RESPONDERS = (
    *_CASUALTIES,
    "Sheltering in Place",
    "Have Received Immunizations",
    "Require Immunizations",
    "In Quarantine",
)
THREATS = (
    "No Likely Threat",
    "Potential Future Threat",
    "Mass Notifications in Progress",
    "Mass Notifications Completed",
    "No Evacuation(s) Imminent",
    "Planning for Evacuation",
    "Planning for Shelter-in-Place",
    "Evacuation(s) in Progress",
    "Shelter-in-Place in Progress",
    "Repopulation in Progress",
    "Mass Immunization in Progress",
    "Mass Immunization Complete",
    "Quarantine in Progress",
    "Area Restriction in Effect",
)


def _caption(label: str) -> Field:
    """The column that names each row. A new workbook has it filled in."""
    return Field(label, replace(kinds.NAME, width=38), required=True, is_content=False)


def _people_table(name: str, caption: str, rows: tuple[str, ...]) -> Table:
    """A table that counts people by their status."""
    counts = (Field("This Period", kinds.AMOUNT, carry=Carry.CLEAR), Field("Total to Date", kinds.AMOUNT))
    return Table(name, (_caption(caption), *counts), starter_rows=rows)


FORM = Form(
    number="209",
    title="Incident Status Summary",
    slug="status_summary",
    prepared_by="Situation Unit Leader",
    tips=(
        "Fill in what applies, and leave the rest blank.",
        "Resource totals come from the 211 and 210. Use the Resources sheet only for what has not checked in there.",
    ),
    fields=(
        Field("Report Version", kinds.only_printed(kinds.choice("Initial", "Update", "Final")), carry=Carry.CLEAR),
        Field("Report Number", carry=Carry.CLEAR),
        Field("Incident Commanders", hint="If blank, they come from the 207."),
        Field("Incident Management Organization"),
        Field("Incident Start", kinds.MOMENT, also="Incident Start Date/Time"),
        Field("Incident Size", also="Current Incident Size or Area Involved"),
        Field("Percent Contained"),
        Field("Percent Completed"),
        Field("Incident Definition"),
        Field("Complexity Level", also="Incident Complexity Level"),
        Field("Report From", kinds.MOMENT, hint="If blank, the start of the period.", carry=Carry.SHIFT),
        Field("Report To", kinds.MOMENT, hint="If blank, the end of the period.", carry=Carry.SHIFT),
        Field("Date/Time Submitted", kinds.MOMENT, carry=Carry.CLEAR),
        Field("Approved By", kinds.NAME),
        Field("Approved By Position", kinds.NAME),
        *(
            Field(label)
            for label in ("Sent To", "State", "County", "City", "Unit or Other", "Jurisdiction", "Ownership")
        ),
        Field("Longitude", kinds.only_printed(kinds.LONGITUDE)),
        Field("Latitude", kinds.only_printed(kinds.LATITUDE)),
        Field("USNG", kinds.only_printed(kinds.USNG)),
        *(
            Field(label)
            for label in ("Legal Description", "Location Description", "UTM Coordinates", "Geospatial Data")
        ),
        Field("Significant Events", kinds.LONG, carry=Carry.CLEAR),
        Field("Materials or Hazards", kinds.LONG),
        Field("Threat Remarks", kinds.LONG),
        Field("Weather Concerns", kinds.LONG, carry=Carry.CLEAR),
        Field("Strategic Objectives", kinds.LONG),
        Field("Strategic Discussion", kinds.LONG),
        Field("Planned Actions", kinds.LONG, carry=Carry.CLEAR),
        Field("Projected Final Size"),
        Field("Anticipated Completion Date", kinds.WHEN),
        Field("Demobilization Start Date", kinds.WHEN),
        Field("Costs to Date"),
        Field("Projected Final Cost"),
        shared.REMARKS,
        Field("Cooperating Organizations", kinds.LONG),
    ),
    tables=(
        Table(
            "Damage",
            (_caption("Structure"), *(Field(label, kinds.AMOUNT) for label in ("Threatened", "Damaged", "Destroyed"))),
            starter_rows=STRUCTURES,
        ),
        _people_table("Public", "Public Status", PUBLIC),
        _people_table("Responders", "Responder Status", RESPONDERS),
        Table(
            "Threats",
            (_caption("Threat Management"), Field("Active", kinds.YES_NO, prints=False)),
            starter_rows=THREATS,
        ),
        Table(
            "Outlook",
            (
                _caption("Timeframe"),
                *(
                    Field(label, kinds.LONG, carry=Carry.CLEAR)
                    for label in ("Projected Activity", "Threat Summary", "Critical Resource Needs")
                ),
            ),
            starter_rows=TIMEFRAMES,
        ),
        Table(
            "Resources",
            (
                Field("Agency", kinds.NAME, required=True),
                Field("Kind", hint="Leave blank for personnel who belong to no resource."),
                Field("Resources", kinds.AMOUNT, prints=False),
                Field("Personnel", kinds.AMOUNT, prints=False),
            ),
        ),
    ),
    derived="Resource totals come from the 211 and 210, and the commanders from the 207.",
)
