from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    "233",
    "Incident Open Action Tracker",
    "open_actions",
    "Planning Section Chief",
    tips=("Track what command has asked for that is not a work assignment. Give each item one owner.",),
    tables=(
        Table(
            "Actions",
            (
                Field("Number", kinds.SHORT, also="#"),
                Field("Item", kinds.LONG, True),
                Field("For/POC", also="POC|Owner"),
                Field("Briefed POC", kinds.YES_NO, prints=False),
                Field("Start Date", kinds.DATE),
                Field("Status"),
                Field("Target Date", kinds.DATE),
                Field("Actual Date", kinds.DATE),
            ),
        ),
    ),
    other_titles="Open Action Tracker",
)
