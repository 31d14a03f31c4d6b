from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds

FORM = Form(
    number="demob-plan",
    title="Demobilization Plan",
    slug="demob_plan",
    prepared_by="Demobilization Unit Leader",
    tips=(
        "Say who does what, which resources go first, and the steps by which each leaves. Command then approves it.",
        "Do not list resources here. Type each one's Last Work Day on the 211, and the lists are made from that.",
    ),
    fields=(
        Field(
            "General Information",
            kinds.LONG,
            hint="Who may release a resource, and how much notice it gets.",
            also="General|Overview",
        ),
        Field(
            "Travel Information",
            kinds.LONG,
            hint="Rest before driving, and whom to call on the way home.",
            also="Travel",
        ),
        Field("Approved By", kinds.PEOPLE, hint="Who in command approved it.", is_content=False),
        Field("Date Approved", kinds.NOTED_DATE, also="Approval Date", is_content=False),
    ),
    tables=(
        Table(
            "Responsibilities",
            (
                Field("Position", kinds.NAME, required=True, also="Who", suggests=Suggest.POSITIONS),
                Field("Responsibility", kinds.LONG, required=True, also="Duty|Duties"),
            ),
        ),
        Table(
            "Release Priorities",
            (
                Field(
                    "Resources",
                    kinds.LONG,
                    required=True,
                    hint="Those that go first are at the top.",
                    also="Priority|Release Priority",
                ),
                Field("Reason", kinds.LONG),
            ),
        ),
        Table(
            "Procedures",
            (
                Field("Procedure", kinds.LONG, required=True, hint="One step to a row, in order.", also="Step"),
                Field("Where", hint="Where it is done, or with whom.", also="Location"),
            ),
            also="Release Procedures",
        ),
    ),
    other_titles="Demob Plan",
    adapted_from="the Planning Section Chief's job aid, on recommending the release of resources",
    derived="Who leaves in the next five days, and who has no assignment, come from the 211, the 210 and the 215s.",
)
