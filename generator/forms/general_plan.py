from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="general-plan",
    title="General Plan",
    slug="general_plan",
    prepared_by="Planning Section Chief",
    tips=(
        "Use it when the response will last more than two weeks. It is of no use for one week or less.",
        "Give each task its first and last day. The timeline and the totals are made from them.",
        "Update it every three or four days, and have command approve it again. Its dates never move by themselves.",
    ),
    fields=(
        Field(
            "Date Updated",
            kinds.NOTED_DATE,
            hint="When the tasks were last reviewed.",
            also="Updated|Last Updated|As Of",
            is_content=False,
        ),
        Field("Assumptions", kinds.LONG, hint="What the dates and costs depend on."),
        Field("Approved By", kinds.PEOPLE, hint="Who in command approved it.", is_content=False),
        Field("Date Approved", kinds.NOTED_DATE, also="Approval Date", is_content=False),
    ),
    tables=(
        Table(
            "Tasks",
            (
                Field("Task", kinds.LONG, required=True, also="Activity"),
                Field(
                    "Phase",
                    kinds.NAME,
                    hint="Optional. Tasks of one phase print together, with their cost.",
                    prints=False,
                ),
                Field("Responsible", kinds.NAME, hint="A position, unit or agency.", also="Lead|Owner"),
                Field("Start", kinds.NOTED_DATE, also="Start Date|First Day"),
                Field("End", kinds.NOTED_DATE, also="End Date|Last Day|Finish"),
                Field("Resources", kinds.LONG, hint="The crews and equipment that it takes.", also="Resources Needed"),
                Field("Persons", kinds.HEAD_COUNT, also="People|Personnel|Number of Persons"),
                Field("Cost", kinds.COST, also="Estimated Cost|Cost Estimate"),
            ),
            also="Timeline",
        ),
    ),
    adapted_from="the Planning Section Chief's job aid, on developing the general plan",
    derived="The timeline, the most persons at work in each week or month, and the costs come from the tasks.",
)
