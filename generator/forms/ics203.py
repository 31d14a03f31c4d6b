from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="203",
    title="Organization Assignment List",
    slug="assignment_list",
    prepared_by="Resources Unit Leader",
    tips=("Names and positions come from the 207. List only the representatives of other agencies here.",),
    tables=(
        Table(
            "Representatives",
            (
                Field("Agency", kinds.NAME, required=True, also="Agency/Organization|Organization"),
                Field("Name", kinds.PEOPLE, required=True),
            ),
            also="Agency Representatives",
        ),
    ),
    derived="Every position comes from the 207, so this workbook is optional.",
)
