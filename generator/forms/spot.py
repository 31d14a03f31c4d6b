from generator.forms.declaration import Field, Form
from generator.values import kinds

FORM = Form(
    number="spot",
    title="Spot Report",
    slug="spot_report",
    prepared_by="Any reporter",
    tips=(
        "Report at once an event that may change current operations, such as severe weather or a spill.",
        "Use one workbook for each event: iap add spot --label TEXT. The situation report lists them all.",
        "If it is news of a critical requirement, tell the leaders first, and then record that here.",
    ),
    fields=(
        Field("Subject", kinds.NAME, required=True, hint="A few words: Levee boil at Larkspur.", also="Event|Title"),
        Field(
            "Date/Time", kinds.MOMENT, hint="When it happened: 03/15/2027 0940.", also="Date/Time of Event|When|Time"
        ),
        Field("Location", also="Where|Place"),
        Field("What Happened", kinds.LONG, required=True, also="Description|Report|Narrative"),
        Field("Effect on Operations", kinds.LONG, hint="On objectives, work and safety.", also="Effect|Impact"),
        Field("Action Taken", kinds.LONG, hint="And any help that is needed.", also="Actions|Response"),
        Field("Source", hint="Who saw it, or passed it on.", also="Reported By"),
        Field("Confirmed", kinds.YES_NO, hint="Whether it has been checked.", also="Verified", prints=False),
        Field(
            "Critical Requirement",
            hint="The one on the collection plan that this is news of, if any.",
            also="CIR|Critical Information Requirement",
        ),
        Field("Leaders Notified", hint="Who was told, and when.", also="Notified"),
    ),
    many=True,
    known_by=("subject", "date_time", "location"),
    carried=False,
    other_titles="Spotrep",
    adapted_from="appendix E of the Guide",
)
