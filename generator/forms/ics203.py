from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    "203",
    "Organization Assignment List",
    "assignment_list",
    "Resources Unit Leader",
    tips=("Names and positions come from the 207. List only the representatives of other agencies here.",),
    tables=(
        Table(
            "Representatives",
            (
                Field("Agency", kinds.NAME, True, also="Agency/Organization|Organization"),
                Field("Name", kinds.PEOPLE, True),
            ),
            also="Agency Representatives",
        ),
    ),
    derived="Every position comes from the 207, so this workbook is optional.",
)
