from generator.forms.declaration import Field, Form
from generator.values import kinds

FORM = Form(
    number="213",
    title="General Message",
    slug="message",
    prepared_by="Any sender",
    tips=("Use one workbook for each message: iap add 213 --label TEXT. A message prints in the plan.",),
    fields=(
        Field("To", hint="Name and position."),
        Field("From", hint="Name and position."),
        Field("Subject"),
        Field("Date", kinds.only_printed(kinds.DATE)),
        Field("Time", kinds.only_printed(kinds.TIME), date_key="date"),
        Field("Message", kinds.LONG, required=True),
        Field("Approved By", kinds.NAME),
        Field("Approved By Position", kinds.NAME),
        Field("Reply", kinds.LONG),
        Field("Replied By", kinds.NAME),
        Field("Replied By Position", kinds.NAME),
        Field("Date/Time Replied", kinds.MOMENT),
    ),
    many=True,
    known_by=("subject", "to", "from", "date", "time"),
    carried=False,
)
