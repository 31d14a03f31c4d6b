from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="204",
    title="Assignment List",
    slug="assignments",
    prepared_by="Resources Unit Leader",
    tips=(
        "The 204s are made from the approved rows of the 215s. Do not retype those here.",
        "Use Units for what a division or group needs beyond its assignments.",
        "Use Assignments only if your team does not use the 215.",
    ),
    tables=(
        Table(
            "Units",
            (
                shared.BRANCH,
                shared.UNIT,
                Field("Special Instructions", kinds.LONG, hint="Coordination, safety and support for the whole unit."),
                Field(
                    "Communications",
                    kinds.LONG,
                    hint="Only what the 205 and 205A do not already say.",
                    also="Special Communications",
                ),
                Field("Staging Area"),
            ),
        ),
        shared.ASSIGNMENTS,
    ),
    many=True,
    adapted_from="the booklet under the NIMS profile; under FEMA's, table 8 and appendix C of the Guide",
    derived="One per division or group: assignments and needs from the 215s, leaders from the 207, numbers from the "
    "205A, channels from the 205, hazards from the 215A and the hospital from the 206.",
)
