from dataclasses import replace

from generator.forms import shared
from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="202",
    title="Incident Objectives",
    slug="objectives",
    prepared_by="Situation Unit Leader",
    tips=(
        "Row order is priority: put the most urgent objective first, whatever its number.",
        "An objective keeps its number for the whole incident. A new one takes the next unused number.",
        "To reword objective 2, mark it Retired and add 2a.",
        "Mark a finished objective Achieved. Only active ones print.",
        "Start with an action that can be measured, such as Provide, Restore or Complete. Leave out priorities and "
        "goals.",
        "Once the plan is signed, say under Result how far each objective got. That makes no revision. Change its "
        "Status only in the next period's workbook.",
        "Keep the weather to this period, and the safety message to what field staff can act on.",
    ),
    fields=(
        Field(
            "Weather",
            kinds.LONG,
            also="Weather Forecast|Weather Forecast for Operational Period|Weather Message",
            carry=Carry.CLEAR,
        ),
        Field(
            "Safety Message", kinds.LONG, also="General Safety Message|General/Safety Message|Safety", carry=Carry.CLEAR
        ),
        Field("Command Emphasis", kinds.LONG, also="Operational Period Command Emphasis", carry=Carry.CLEAR),
        Field("Situational Awareness", kinds.LONG, also="General Situational Awareness", carry=Carry.CLEAR),
        *shared.SITE_SAFETY_PLAN,
    ),
    tables=(
        Table(
            "Objectives",
            (
                Field(
                    "Number",
                    kinds.OBJECTIVE_NUMBER,
                    required=True,
                    also="#|Objective Number|Tracking Number|Obj Number",
                    placeholders=False,
                ),
                Field(
                    "Objective",
                    replace(kinds.LONG, width=90),
                    required=True,
                    also="Incident Objective|Description|Objective Text",
                ),
                Field(
                    "Status",
                    kinds.choice(
                        "Active|Open|Current|Ongoing|In Progress|In Process|In Work|WIP|Working|Underway|Started|New"
                        "|Not Started|Continuing|Continue|Continued|Carried Over|Carry Over|Carried Forward|Pending"
                        "|On Track|Behind|Delayed|At Risk|Not Met|Unmet|Partly Met|Partially Met|Partial|Incomplete"
                        "|Not Achieved|Not Complete|Partially Complete|Partially Achieved",
                        "Achieved|Complete|Completed|Done|Met|Accomplished|Finished|Closed",
                        "Retired|Superseded|Replaced|Cancelled|Canceled|Dropped|Withdrawn|Deleted|Removed|Rescinded",
                    ),
                    default="Active",
                    placeholders=False,
                    prints=False,
                ),
            ),
            struck_status="Achieved",
            results=(shared.RESULT,),
        ),
    ),
    other_titles="Objectives",
    adapted_from="the booklet under the NIMS profile; under FEMA's, the Guide and the older ten-block 202",
    derived="The attachments are ticked from what is in the plan.",
)
