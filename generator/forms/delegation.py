from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="delegation",
    title="Delegation of Authority",
    slug="delegation",
    prepared_by="Planning Section Chief",
    tips=(
        "Write down what the delegating official hands over at the initial incident briefing. Both then sign the page.",
        "It carries into each period until you delete it. Change it only when the official issues a new one.",
    ),
    fields=(
        Field("Delegated By", kinds.NAME, required=True, hint="The official's name.", also="From|Delegating Official"),
        Field(
            "Delegated By Position",
            kinds.NAME,
            hint="Regional Administrator, or the agency administrator's title.",
            also="Delegated By Title",
        ),
        Field("Delegated To", kinds.PEOPLE, required=True, hint="As on the 207. One name to a line.", also="To"),
        Field(
            "Delegated To Position",
            kinds.PEOPLE,
            hint="Federal Coordinating Officer, or Incident Commander. One line for each name.",
            also="Delegated To Title",
        ),
        Field("Effective", kinds.MOMENT, hint="When command passes: 03/15/2027 0700.", also="Effective Date/Time"),
        Field(
            "Expires",
            kinds.WHEN,
            hint="A date, or words: until rescinded.",
            also="Expiration|Expiration Date|Valid Until",
        ),
        Field(
            "Authority",
            kinds.LONG,
            required=True,
            hint="What is handed over, for which area, and under which law or agreement.",
            also="Authority Delegated|Scope|Scope of Work",
        ),
        Field(
            "Leader's Intent",
            kinds.LONG,
            hint="How the incident is to be managed, and what success looks like.",
            also="Intent|Leaders Intent|Expectations",
        ),
        Field(
            "Spending Authority",
            kinds.LONG,
            hint="Who may spend, and how much.",
            also="Fiscal Constraints|Spending Limit",
        ),
        Field("Resource Ordering", kinds.LONG, hint="Where resources and supplies are ordered.", also="Ordering"),
        Field("Public Information", kinds.LONG, hint="Who may release what."),
        Field(
            "Transition",
            kinds.LONG,
            hint="How command passes to the team, and back.",
            also="Transfer of Command|Transition Procedures",
        ),
    ),
    tables=(
        Table("Priorities", (Field("Priority", kinds.LONG, required=True, hint="The most important first."),)),
        Table(
            "Limits",
            (
                Field(
                    "Limit",
                    kinds.LONG,
                    required=True,
                    hint="What the team must not do, or must ask about.",
                    also="Constraint",
                ),
            ),
            also="Constraints|Limitations",
        ),
    ),
    other_titles="Letter of Expectation",
    adapted_from="the Guide's account of the initial incident briefing, and the U.S. Fire Administration's guides",
)
