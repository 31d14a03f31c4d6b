from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FACTORS = (
    "Knowledge of the Job/Professional Competence",
    "Ability To Obtain Performance/Results",
    "Planning/Preparedness",
    "Using Resources",
    "Adaptability/Attitude",
    "Communication Skills",
    "Ability To Work on a Team",
    "Consideration for Personnel/Team Welfare",
    "Directing Others",
    "Judgment/Decisions Under Stress",
    "Initiative",
    "Physical Ability for the Job",
    "Adherence to Safety",
)

FORM = Form(
    number="225",
    title="Incident Personnel Performance Rating",
    slug="performance",
    prepared_by="The person's supervisor",
    tips=(
        "Rate only the work on this incident, and discuss the rating before the person leaves.",
        "1 is unacceptable, 3 met the standard, and 5 exceeded it.",
    ),
    fields=(
        Field("Name", kinds.NAME, required=True),
        Field("Home Unit", also="Home Unit Name and Address"),
        Field("Incident Agency", also="Incident Agency and Address"),
        Field("Position Held", kinds.NAME, also="Position Held on Incident"),
        Field("Assigned From", kinds.NOTED_DATE),
        Field("Assigned To", kinds.NOTED_DATE),
        Field(
            "Complexity Level",
            kinds.only_printed(kinds.choice("1|Type 1", "2|Type 2", "3|Type 3", "4|Type 4", "5|Type 5")),
            also="Incident Complexity Level",
        ),
        Field("Incident Definition"),
        shared.REMARKS,
        Field("Rater Home Unit", hint="The rater is whoever is named under Prepared By."),
    ),
    tables=(
        Table(
            "Ratings",
            (
                Field("Factor", replace(kinds.NAME, width=48), required=True, also="Rating Factor", is_content=False),
                Field("Rating", kinds.only_printed(kinds.choice("1", "2", "3", "4", "5", "N/A")), prints=False),
            ),
            starter_rows=FACTORS,
        ),
    ),
    many=True,
    known_by=("name", "position_held", "assigned_from", "prepared_by"),
    carried=False,
    other_titles="Performance Rating",
)
