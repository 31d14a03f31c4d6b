from generator.forms import shared
from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    number="206",
    title="Medical Plan",
    slug="medical",
    prepared_by="Safety Officer",
    tips=(
        "Say whether 911 works everywhere in the incident area. Where it does not, give the local number.",
        "List emergency rooms across the whole area, not only the one near the field office.",
        "Under Serves, name the divisions for which a hospital is the closest. It then prints on their 204s.",
        "The procedures should tell anyone what to do, and whom to tell, when someone is hurt.",
    ),
    fields=(
        Field(
            "Emergency Number",
            kinds.CONTACT,
            hint="911, or the number for each municipality.",
            also="Emergency Phone|Emergency Phone Number",
        ),
        Field(
            "Emergency Procedures",
            kinds.LONG,
            also="Special Medical Emergency Procedures|Medical Emergency Procedures|Emergency Medical "
            "Procedures|Procedures",
        ),
        Field(
            "Aviation Used", kinds.YES_NO, hint="Yes, if aircraft are used for rescue.", prints=False, is_content=False
        ),
        Field("Approved By", kinds.NAME, hint="The Safety Officer's name.", is_content=False),
    ),
    tables=(
        Table(
            "Aid Stations",
            (
                Field("Name", kinds.NAME, required=True, also="Aid Station|Medical Aid Station"),
                Field("Location", also="Address"),
                shared.CONTACT,
                Field("Paramedics On Site", kinds.YES_NO, also="Paramedics", prints=False),
            ),
            also="Medical Aid Stations",
        ),
        Table(
            "Transportation",
            (
                Field(
                    "Service",
                    kinds.NAME,
                    required=True,
                    hint="Say whether it is air or ground.",
                    also="Ambulance Service",
                ),
                Field("Location", also="Address"),
                shared.CONTACT,
                Field(
                    "Level",
                    kinds.choice("ALS|Advanced Life Support", "BLS|Basic Life Support", others=True),
                    also="Level of Service",
                ),
            ),
            also="Ambulances",
        ),
        Table(
            "Hospitals",
            (
                Field("Name", kinds.NAME, required=True, also="Hospital|Hospital Name"),
                Field("Address", also="Address, Latitude & Longitude if Helipad|Location"),
                Field("USNG", kinds.USNG),
                shared.CONTACT,
                Field("Travel Time Air", kinds.DURATION, also="Air"),
                Field("Travel Time Ground", kinds.DURATION, also="Ground"),
                Field("Trauma Level", kinds.SHORT, hint="I to V, or No.", also="Trauma Center|Trauma"),
                Field("Burn Center", kinds.YES_NO, prints=False),
                Field("Helipad", kinds.YES_NO, prints=False),
                Field(
                    "Serves",
                    hint="Division A, Division C; a branch; or All.",
                    also="Units Served|Divisions Served",
                    suggests=Suggest.UNITS,
                ),
            ),
        ),
    ),
)
