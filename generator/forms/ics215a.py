from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    number="215A",
    title="Incident Action Plan Safety Analysis",
    slug="safety_analysis",
    prepared_by="Safety Officer",
    tips=("Go through the 215 unit by unit. Each row prints on the 204s of the units that it names.",),
    fields=(Field("Operations Section Chief", kinds.NAME, hint="If blank, it comes from the 207.", is_content=False),),
    tables=(
        Table(
            "Hazards",
            (
                Field(
                    "Incident Area",
                    kinds.TEXT,
                    required=True,
                    hint="Division A, Branch II, or All.",
                    also="Division/Group|Area|Unit|Division",
                    suggests=Suggest.UNITS,
                ),
                Field("Hazards/Risks", kinds.LONG, required=True, also="Hazard|Risk|Hazards and Risks"),
                Field("Mitigations", kinds.LONG),
            ),
        ),
    ),
    other_titles="Safety Analysis",
)
