from dataclasses import replace

from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="collection-plan",
    title="Information Collection Plan",
    slug="collection_plan",
    prepared_by="Situation Unit Leader",
    tips=(
        "One row for each thing that leaders need to know. Each becomes a row of the situation report.",
        "Essential: a standard item, reported in every period.",
        "Critical: leaders asked for it, and are told at once of any news. Record that with: iap add spot",
    ),
    tables=(
        Table(
            "Requirements",
            (
                Field(
                    "Requirement",
                    replace(kinds.NAME, width=44),
                    required=True,
                    hint="What is to be known: Shelter population.",
                    also="Information Requirement|Element|Essential Element|Item",
                ),
                Field(
                    "Type",
                    kinds.choice(
                        "Essential|EEI|Essential Element|Essential Element of Information|E",
                        "Critical|CIR|CCIR|Critical Requirement|Critical Information Requirement|C",
                    ),
                    hint="Essential, unless leaders must be told at once.",
                    also="Kind|Essential or Critical|EEI/CIR|Category",
                    default="Essential",
                    placeholders=False,
                ),
                Field("Source", hint="Who has the information.", also="Sources|Information Source"),
                Field("Unit of Measure", hint="People, miles or percent. N/A for words.", also="Measure|Unit|Units"),
                Field(
                    "Schedule", hint="Daily at 1100, or as it happens.", also="When|Frequency|Collection Schedule|Due"
                ),
                Field("Collected By", hint="A position.", also="Who Collects|Collector|Responsible|Assigned To|Owner"),
            ),
            also="Information Requirements",
        ),
    ),
    other_titles="Collection Plan",
    adapted_from="appendix E of the Guide",
)
