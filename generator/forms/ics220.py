from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

POSITIONS = (
    "Air Operations Branch Director",
    "Air Support Group Supervisor",
    "Air Tactical Group Supervisor",
    "Helicopter Coordinator",
    "Helibase Manager",
)
NETS = (
    "Air/Air Fixed-Wing",
    "Air/Air Rotary-Wing – Flight Following",
    "Air/Ground",
    "Command",
    "Deck Coordinator",
    "Take-Off & Landing Coordinator",
    "Air Guard",
)
_CAPTION = replace(kinds.NAME, width=40)

FORM = Form(
    number="220",
    title="Air Operations Summary",
    slug="air_operations",
    prepared_by="Air Operations Branch Director",
    tips=(
        "The plan needs this form whenever the 207 has an Air Operations Branch.",
        "Blank names and numbers come from the 207 and 205A.",
    ),
    fields=(
        Field("Sunrise", kinds.SUNRISE, carry=Carry.CLEAR),
        Field("Sunset", kinds.SUNSET, carry=Carry.CLEAR),
        Field("Remarks", kinds.LONG, hint="Safety notes, hazards and special equipment."),
        Field("Medivac Aircraft", also="Medivac|Medevac"),
        Field("New Incident Aircraft", also="New Incident"),
        Field("TFR Number", hint="The temporary flight restriction.", also="Temporary Flight Restriction Number"),
        Field("TFR Altitude", also="Altitude"),
        Field("TFR Center Point", also="Center Point"),
        Field(
            "Air Tactical Aircraft",
            hint="Category, kind and type, make and model, N number, base.",
            also="Air Tactical Group Supervisor Aircraft",
        ),
        Field("Other Fixed-Wing Aircraft", kinds.LONG),
    ),
    tables=(
        Table(
            "Personnel",
            (
                Field("Position", _CAPTION, required=True, is_content=False),
                Field("Name", kinds.PEOPLE),
                Field("Phone", kinds.CONTACT, also="Phone Number"),
            ),
            starter_rows=POSITIONS,
        ),
        Table(
            "Frequencies",
            (
                Field("Use", _CAPTION, required=True, also="Function", is_content=False),
                Field("AM", kinds.FREQUENCY),
                Field("FM", kinds.FREQUENCY),
            ),
            starter_rows=NETS,
        ),
        Table(
            "Helicopters",
            (
                Field("FAA Number", kinds.SHORT, required=True, also="FAA N#|N#|Tail Number"),
                Field("Kind/Type", also="Category/Kind/Type"),
                Field("Make/Model"),
                Field("Base"),
                Field("Available", kinds.WHEN, carry=Carry.SHIFT),
                Field("Start", kinds.DUE, carry=Carry.SHIFT),
                shared.REMARKS,
            ),
        ),
        Table(
            "Missions",
            (
                Field("Function", kinds.TEXT, required=True, also="Category/Kind/Type and Function"),
                Field(
                    "Instructions",
                    kinds.LONG,
                    hint="Passengers, cargo or instructions.",
                    also="Name of Personnel or Cargo or Instructions for Tactical Aircraft",
                ),
                Field("Mission Start", kinds.DUE, carry=Carry.SHIFT),
                Field("Fly From"),
                Field("Fly To"),
            ),
            also="Tasks",
        ),
    ),
    derived="Blank names and numbers come from the 207 and 205A.",
)
