from dataclasses import replace

from generator.forms.declaration import Carry, Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    number="214",
    title="Activity Log",
    slug="activity_log",
    prepared_by="Each unit or person",
    tips=("Record what someone would need to know later: tasks finished, injuries, decisions, difficulties.",),
    fields=(
        Field("Name", kinds.NAME, is_content=False),
        Field("ICS Position", kinds.NAME, is_content=False),
        Field("Home Agency", also="Home Agency and Unit", is_content=False),
    ),
    is_log=True,
    tables=(
        Table(
            "Resources",
            (
                Field("Name", kinds.NAME, required=True, is_content=False),
                Field("ICS Position", kinds.NAME, is_content=False, suggests=Suggest.POSITIONS),
                Field("Home Agency", also="Home Agency and Unit", is_content=False),
            ),
            also="Resources Assigned",
        ),
        Table(
            "Activities",
            (
                Field("Date/Time", kinds.WHEN, also="Time"),
                Field("Notable Activities", replace(kinds.LONG, width=90), required=True, also="Activity"),
            ),
            also="Activity Log|Log",
            carry=Carry.CLEAR,
        ),
    ),
    many=True,
    known_by=("name",),
)
