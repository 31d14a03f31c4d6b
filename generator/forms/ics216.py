from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="216",
    title="Radio Requirements Worksheet",
    slug="radio_requirements",
    prepared_by="Communications Unit Leader",
    tips=("List what each division or group needs. They print four across.",),
    fields=(shared.BRANCH, Field("Agency"), Field("Tactical Frequency")),
    tables=(
        Table(
            "Requirements",
            (
                shared.UNIT,
                Field("Agency"),
                Field("ID Number", kinds.SHORT, also="ID"),
                Field("Radio Requirements", kinds.LONG, required=True),
            ),
        ),
    ),
    adapted_from="the block list of a third party's rendition",
)
