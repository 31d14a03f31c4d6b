from generator.forms import shared
from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="210",
    title="Resource Status Change",
    slug="status_changes",
    prepared_by="Resources Unit Leader",
    tips=(
        "Name each resource as the 211 does. Its latest change shows on its T-card.",
        "A resource marked Released leaves the 209's totals.",
    ),
    is_log=True,
    tables=(
        Table(
            "Changes",
            (
                shared.RESOURCE,
                Field("New Status", shared.STATUS, required=True, also="Status"),
                Field("From", hint="Assignment and status."),
                Field("To", hint="Assignment and status."),
                Field("Time", kinds.or_words(kinds.TIME), date_key="date"),
                Field("Date", kinds.or_words(kinds.DATE)),
            ),
            carry=Carry.CLEAR,
        ),
    ),
    fields=(Field("Comments", kinds.LONG, carry=Carry.CLEAR),),
)
