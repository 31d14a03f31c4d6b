from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

SITE_ROLES = (
    "Incident Commander",
    "HM Group Supervisor",
    "Technical Specialist",
    "Safety Officer",
    "Entry Leader",
    "Site Access Control Leader",
    "Assistant Safety Officer",
    "Decontamination Leader",
    "Safe Refuge Area Manager",
    "Environmental Health",
)
PROPERTIES = (
    "Container Type",
    "Quantity",
    "Physical State",
    "pH",
    "IDLH",
    "Flash Point",
    "Ignition Temperature",
    "Vapor Pressure",
    "Vapor Density",
    "Specific Gravity",
    "LEL",
    "UEL",
)
MAP_FEATURES = ("Weather", "Command Post", "Zones", "Assembly Areas", "Escape Routes", "Other")

FORM = Form(
    number="208HM",
    title="Site Safety and Control Plan",
    slug="site_safety",
    prepared_by="Assistant Safety Officer, Hazardous Materials",
    tips=(
        "Complete it and brief the entry team before anyone enters the exclusion zone.",
        "A picture in the maps folder whose name holds the words site map prints in block 30.",
    ),
    fields=(
        Field("Incident Location"),
        *(Field(role, kinds.NAME) for role in SITE_ROLES),
        Field("Other Position 1", hint="Position and name."),
        Field("Other Position 2", hint="Position and name."),
        Field("Hazard Comment", kinds.LONG),
        *(Field(f"{hazard} Instruments") for hazard in ("LEL", "O2", "Toxicity", "Radiological")),
        Field("Monitoring Comment", kinds.LONG),
        Field("Standard Decontamination", kinds.YES_NO, prints=False),
        Field("Decontamination Comment", kinds.LONG),
        *(Field(f"{net} Frequency") for net in ("Command", "Tactical", "Entry")),
        Field("Medical Monitoring", kinds.YES_NO, prints=False),
        Field("Medical Treatment In Place", kinds.YES_NO, prints=False),
        Field("Medical Comment", kinds.LONG),
        Field("Site Map Notes", kinds.LONG),
        *(Field(f"Map Shows {feature}", kinds.YES_NO, prints=False) for feature in MAP_FEATURES),
        Field("Entry Objectives", kinds.LONG),
        Field("SOP Modifications", kinds.YES_NO, prints=False),
        Field("SOP Comment", kinds.LONG),
        Field("Emergency Procedures", kinds.LONG),
        Field("Safety Briefing Completed", kinds.WHEN, carry=Carry.CLEAR),
    ),
    tables=(
        Table(
            "Teams",
            (
                Field(
                    "Team",
                    kinds.choice("Entry|Entry Team", "Decontamination|Decon|Decon Team|Decontamination Team"),
                    required=True,
                    placeholders=False,
                    prints=False,
                ),
                Field("Name", kinds.NAME, required=True),
                Field("PPE Level", kinds.SHORT),
            ),
        ),
        Table(
            "Materials",
            (Field("Material", kinds.NAME, required=True), *(Field(label, kinds.SHORT) for label in PROPERTIES)),
        ),
    ),
)
