from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="217A",
    title="Communications Resource Availability Worksheet",
    slug="channels",
    prepared_by="Communications Unit Leader",
    tips=(
        "List every channel that the incident may use. The 205 can then name one instead of retyping it.",
        "A row with a single cell is a heading or a note.",
    ),
    fields=(Field("Frequency Band"), Field("Description")),
    tables=(
        Table(
            "Channels",
            (
                Field("Channel", kinds.SHORT, also="Ch|Ch #|Pg No|Channel Number"),
                Field("Configuration", kinds.SHORT, also="Channel Configuration"),
                Field("Display Name", kinds.SHORT),
                shared.CHANNEL_NAME,
                Field("Eligible Users"),
                *shared.RADIO,
                shared.REMARKS,
            ),
            has_section_rows=True,
        ),
    ),
)
