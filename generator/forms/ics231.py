from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="231",
    title="Meeting Summary",
    slug="meeting_summary",
    prepared_by="Documentation Unit Leader",
    tips=(
        "Each build writes an agenda for the standard meetings. Use this workbook for minutes, or for another meeting.",
    ),
    fields=(
        Field("Meeting", kinds.NAME, required=True, also="Meeting Name"),
        Field("Date/Time", kinds.WHEN),
        Field("Location"),
        Field("Facilitator", kinds.NAME),
        Field("Purpose", kinds.LONG),
        Field("Attendees", kinds.LONG),
        Field("Minutes", kinds.LONG),
    ),
    tables=(Table("Agenda", (Field("Topic", kinds.LONG, required=True), Field("Briefed By"))),),
    carried=False,
    adapted_from="a vendor's description of the form",
    derived="An agenda for each standard meeting comes from the 230 and the profile. So does one for an initial "
    "briefing and for a command, strategy or Unified Coordination Group meeting, if the 230 lists it.",
)
