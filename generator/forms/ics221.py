from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

SIGN_OFFS = {
    "Logistics": ("Supply Unit", "Communications Unit", "Facilities Unit", "Ground Support Unit", "Security Manager"),
    "Finance/Administration": ("Time Unit",),
    "Other": (),
    "Planning": ("Documentation Leader", "Demobilization Leader"),
}

FORM = Form(
    number="221",
    title="Demobilization Check-Out",
    slug="check_out",
    prepared_by="Demobilization Unit Leader",
    tips=("Use one workbook for each resource. Mark the units that must sign before it leaves.",),
    fields=(
        Field("Resource Released", kinds.NAME, required=True, also="Resource or Personnel Released"),
        Field("Planned Release", kinds.MOMENT, also="Planned Release Date/Time"),
        shared.ORDER_NUMBER,
        shared.REMARKS,
        Field("Estimated Departure", kinds.WHEN, also="Estimated Time of Departure"),
        Field("Destination"),
        Field("Travel Method"),
        Field("Manifest", kinds.YES_NO, prints=False),
        Field("Manifest Number"),
        Field("Room Overnight", kinds.YES_NO, prints=False),
        Field("Actual Release", kinds.MOMENT, also="Actual Release Date/Time"),
        Field("Estimated Arrival", kinds.WHEN, also="Estimated Time of Arrival"),
        Field("Contact While Traveling", kinds.CONTACT, also="Contact Information While Traveling"),
        Field("Region Notified", also="Area/Agency/Region Notified"),
        Field("Reassigned", kinds.YES_NO, prints=False),
        *(Field(f"Reassignment {label}") for label in ("Incident Name", "Incident Number", "Location", "Order Number")),
    ),
    tables=(
        Table(
            "Sign-Offs",
            (
                Field("Unit", kinds.NAME, required=True, is_content=False),
                Field(
                    "Section",
                    kinds.only_printed(
                        kinds.choice("Logistics", "Finance/Administration|Finance", "Other", "Planning")
                    ),
                    hint="Only for a unit that you add.",
                    prints=False,
                ),
                Field("Required", kinds.YES_NO, prints=False),
                shared.REMARKS,
                Field("Name", kinds.NAME),
            ),
            starter_rows=tuple(unit for units in SIGN_OFFS.values() for unit in units),
        ),
    ),
    many=True,
    known_by=("resource_released", "order_request_number"),
    carried=False,
)
