from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="211",
    title="Incident Check-In List",
    slug="check_in",
    prepared_by="Resources Unit Leader",
    tips=(
        "Name each resource as the 215 does, so that the two can be compared.",
        "The T-cards and the 209's resource totals are made from this list.",
    ),
    fields=(
        Field(
            "Check-In Location", kinds.choice("Base", "Staging Area", "ICP", "Helibase", others=True), is_content=False
        ),
        Field("Start Date/Time", kinds.MOMENT, is_content=False),
    ),
    is_log=True,
    tables=(
        Table(
            "Check-Ins",
            (
                *(Field(label, kinds.SHORT) for label in ("State", "Agency", "Category", "Kind", "Type")),
                shared.RESOURCE,
                Field("ST or TF", kinds.SHORT, hint="Strike team or task force."),
                shared.ORDER_NUMBER,
                Field("Date/Time Check-In", kinds.WHEN, also="Check-In Time|Checked In"),
                shared.LEADER,
                shared.PERSONS,
                shared.CONTACT,
                Field("Home Unit", also="Home Unit or Agency|Home Base"),
                Field("Departure Point", also="Departure Point, Date and Time"),
                Field("Method of Travel", kinds.SHORT),
                Field("Incident Assignment", also="Assignment"),
                Field("Other Qualifications"),
                Field("Data Provided", kinds.WHEN, also="Data Provided to Resources Unit"),
                Field(
                    "Last Work Day",
                    kinds.NOTED_DATE,
                    hint="The last day that it may work: 03/28/2027. The 204 shows it when it is near.",
                    also="LWD|Last Working Day|Last Day Worked|LDW",
                ),
                Field(
                    "Status",
                    shared.STATUS,
                    hint="At the start of this period. The 210 records changes after that.",
                    prints=False,
                ),
            ),
            also="Resources|Check-In Information",
        ),
    ),
    other_titles="Check-In List",
)
