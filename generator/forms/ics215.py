from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="215",
    title="Operational Planning Worksheet",
    slug="worksheet",
    prepared_by="Operations Section Chief",
    tips=(
        "One row for each resource in each division. Approved rows become the 204s.",
        "Name the objective that each row serves. Objective numbers do not print on the 204.",
        "List only resources that are on hand or confirmed to arrive in time.",
        "A reporting location is a place, not the name of a division.",
        "If the period is longer than a day, give a date with each reporting time.",
        "Leave out office work by chiefs, directors and supervisors.",
        "Once the plan is signed, fill in Progress and Result as reports come in. They make no revision.",
        'Each branch can have a workbook of its own: iap add 215 --label "Branch II".',
    ),
    tables=(
        shared.ASSIGNMENTS,
        Table(
            "Needs",
            (
                replace(shared.UNIT, required=False),
                replace(shared.RESOURCE, required=False, hint="Leave blank if the whole unit needs it."),
                Field("Item", replace(kinds.TEXT, width=40), required=True, also="Need|Logistical Need|Description"),
                Field("Required", kinds.AMOUNT, required=True, also="Req|Quantity Required"),
                Field("On Hand", kinds.AMOUNT, also="Have|Quantity On Hand"),
            ),
            also="Logistical Needs|Logistics",
        ),
    ),
    many=True,
    adapted_from="the booklet under the NIMS profile; under FEMA's, chapter 5 of the Guide",
    derived="Differences and totals are computed.",
)
