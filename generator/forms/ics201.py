from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import INCIDENT_NAME, INCIDENT_NUMBER, Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="201",
    title="Incident Briefing",
    slug="briefing",
    prepared_by="Initial Incident Commander",
    tips=(
        "On the first day this workbook builds alone, before there is a cover or a plan.",
        "A picture in the maps folder whose name holds the word sketch prints in block 4.",
        "iap new --from turns its objectives and organization into a first plan.",
    ),
    fields=(
        replace(INCIDENT_NAME, required=False, hint="Needed only while there is no cover workbook."),
        INCIDENT_NUMBER,
        Field("Date/Time Initiated", kinds.MOMENT),
        Field("Map Notes", kinds.LONG, hint="Words to go with the sketch.", also="Map/Sketch"),
        Field("Situation Summary", kinds.LONG, also="Situation|Situation Summary and Health and Safety Briefing"),
        Field("Health and Safety Briefing", kinds.LONG, also="Safety Briefing"),
        Field(
            "Exercise",
            kinds.SWITCH,
            hint="Yes marks every page, while there is no cover workbook.",
            prints=False,
            is_content=False,
        ),
    ),
    tables=(
        Table(
            "Objectives",
            (
                Field("Number", kinds.OBJECTIVE_NUMBER, also="#"),
                Field("Objective", kinds.LONG, required=True, also="Current and Planned Objectives"),
            ),
        ),
        Table(
            "Actions",
            (
                Field("Time", kinds.WHEN),
                Field(
                    "Actions", kinds.LONG, required=True, also="Current and Planned Actions, Strategies, and Tactics"
                ),
            ),
        ),
        Table("Organization", shared.POSITIONS.columns, also="Positions|Current Organization"),
        Table(
            "Resources",
            (
                Field("Resource", kinds.NAME, required=True),
                Field("Resource Identifier", kinds.NAME),
                Field("Date/Time Ordered", kinds.WHEN),
                Field("ETA", kinds.WHEN),
                Field("Arrived", kinds.YES_NO, prints=False),
                Field("Notes", kinds.LONG, hint="Location, assignment and status."),
            ),
            also="Resource Summary",
        ),
    ),
    carried=False,
)
