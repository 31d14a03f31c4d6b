from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="233",
    title="Incident Open Action Tracker",
    slug="open_actions",
    prepared_by="Planning Section Chief",
    tips=("Track what command has asked for that is not a work assignment. Give each item one owner.",),
    is_log=True,
    tables=(
        Table(
            "Actions",
            (
                Field("Number", kinds.SHORT, also="#"),
                Field("Item", kinds.LONG, required=True),
                Field("For/POC", also="POC|Owner"),
                Field("Briefed POC", kinds.YES_NO, prints=False),
                Field("Start Date", kinds.NOTED_DATE),
                Field("Status"),
                Field("Target Date", kinds.NOTED_DATE),
                Field("Actual Date", kinds.NOTED_DATE),
            ),
        ),
    ),
    other_titles="Open Action Tracker",
)
