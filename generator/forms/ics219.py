from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="219",
    title="Resource Status Card",
    slug="t_cards",
    prepared_by="Resources Unit Leader",
    tips=("Every resource on the 211 gets a card. Add a row here only for what the 211 does not ask.",),
    tables=(
        Table(
            "Cards",
            (
                shared.RESOURCE,
                Field(
                    "Card",
                    kinds.only_printed(shared.CARD_TYPES),
                    hint="If blank, it is chosen from the kind on the 211.",
                    prints=False,
                ),
                Field("Last Day Worked", kinds.WHEN, also="LDW"),
                Field("Members", hint="The names or numbers within a crew, team or task force."),
                Field("Manifest", kinds.YES_NO, prints=False),
                Field("Total Weight", kinds.SHORT),
                Field("ETD", kinds.WHEN),
                Field("ETA", kinds.WHEN),
                Field("Destination Point"),
                Field("Manufacturer"),
                Field("Transportation Needs"),
                Field("Date/Time Ordered", kinds.WHEN),
                shared.REMARKS,
            ),
        ),
    ),
    other_titles="T-Cards|T-Card",
    derived="The front comes from the 211 and the back from the 210, so this workbook is optional.",
)
