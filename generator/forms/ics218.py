from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="218",
    title="Support Vehicle/Equipment Inventory",
    slug="vehicles",
    prepared_by="Ground Support Unit Leader",
    tips=("Add a row when a vehicle arrives, and its release time when it leaves.",),
    fields=(Field("Category", also="Vehicle/Equipment Category"),),
    tables=(
        Table(
            "Vehicles",
            (
                shared.ORDER_NUMBER,
                Field("Incident ID", kinds.SHORT, also="Incident ID No"),
                Field("Classification", kinds.TEXT, required=True, also="Vehicle or Equipment Classification"),
                Field("Make", kinds.SHORT, also="Vehicle or Equipment Make"),
                Field("Kind/Type", also="Category/Kind/Type, Capacity, or Size"),
                Field("Features", also="Vehicle or Equipment Features"),
                Field("Owner", also="Agency or Owner|Agency"),
                Field("Operator", also="Operator Name or Contact"),
                Field("License", kinds.SHORT, also="Vehicle License or ID No"),
                Field("Incident Assignment", also="Assignment"),
                Field("Start", kinds.WHEN, also="Incident Start Date and Time"),
                Field("Release", kinds.WHEN, also="Incident Release Date and Time"),
            ),
        ),
    ),
)
