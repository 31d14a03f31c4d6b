from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    number="205",
    title="Incident Radio Communications Plan",
    slug="radio",
    prepared_by="Communications Unit Leader",
    tips=(
        "Give every division and group a channel. The channel then prints on its 204.",
        "With a 217A in the folder, a channel's name is enough: its frequencies and tones are filled in.",
    ),
    fields=(Field("Special Instructions", kinds.LONG),),
    tables=(
        Table(
            "Channels",
            (
                Field("Zone", kinds.SHORT, also="Zone Grp|Zone Group"),
                Field("Channel", kinds.SHORT, also="Ch|Ch #|Channel Number"),
                Field("Function", kinds.SHORT),
                replace(shared.CHANNEL_NAME, suggests=Suggest.CHANNELS),
                Field(
                    "Assignment",
                    hint="Who uses it: Division A, Branch II, or All.",
                    also="Assigned To",
                    suggests=Suggest.UNITS,
                ),
                *shared.RADIO,
                shared.REMARKS,
            ),
            also="Basic Radio Channel Use",
        ),
    ),
    other_titles="Radio Communications Plan|Radio Plan",
    derived="A channel's blank frequencies, tones and mode come from the 217A.",
)
