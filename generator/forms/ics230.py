from dataclasses import replace

from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="230",
    title="Daily Meeting Schedule",
    slug="meetings",
    prepared_by="Situation Unit Leader",
    tips=(
        "Every period lists the staff, tactics and planning meetings and the operations briefing, under their "
        "standard names.",
        "Add strategy, team and public meetings, clear of those four.",
        "Deadlines and meals are not meetings. Leave them out.",
        "iap schedule --deadline 1800 works the times out for you.",
    ),
    tables=(
        Table(
            "Meetings",
            (
                Field("Date", kinds.or_words(kinds.DATE), carry=Carry.SHIFT),
                Field(
                    "Time",
                    kinds.or_words(kinds.TIME),
                    required=True,
                    also="Date/Time|Start|Start Time",
                    carry=Carry.SHIFT,
                    date_key="date",
                    minutes_key="minutes",
                ),
                Field("Minutes", kinds.MINUTES, also="Duration|Length"),
                Field("Meeting", replace(kinds.NAME, width=38), required=True, also="Meeting Name|Name"),
                Field("Purpose", replace(kinds.TEXT, width=40)),
                Field("Attendees", replace(kinds.TEXT, width=40), also="Participants"),
                Field("Location", also="Room|Place"),
            ),
            also="Meeting Schedule|Schedule",
        ),
    ),
    other_titles="Meeting Schedule",
)
