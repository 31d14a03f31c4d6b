from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    "215A",
    "Incident Action Plan Safety Analysis",
    "safety_analysis",
    "Safety Officer",
    tips=("Go through the 215 unit by unit. Each row prints on the 204s of the units that it names.",),
    fields=(Field("Operations Section Chief", kinds.NAME, hint="If blank, it comes from the 207.", is_content=False),),
    tables=(
        Table(
            "Hazards",
            (
                Field(
                    "Incident Area",
                    kinds.TEXT,
                    True,
                    "Division A, Branch II, or All.",
                    "Division/Group|Area|Unit|Division",
                    suggests=Suggest.UNITS,
                ),
                Field("Hazards/Risks", kinds.LONG, True, also="Hazard|Risk|Hazards and Risks"),
                Field("Mitigations", kinds.LONG),
            ),
        ),
    ),
    other_titles="Safety Analysis",
)
