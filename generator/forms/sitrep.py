from dataclasses import replace

from generator.forms.declaration import Carry, Field, Form, Table
from generator.values import kinds

FORM = Form(
    number="sitrep",
    title="Situation Report",
    slug="sitrep",
    prepared_by="Situation Unit Leader",
    tips=(
        "Keep it in the folder of the period that it reports on. The Summary is on the Details sheet.",
        "Do not retype results. They come from Progress and Result on the 215s, and Result on the 202.",
        "The elements come from the collection plan, if there is one. You may add others.",
        "Start the Summary with what matters most. The one-page update briefing may have to shorten it.",
    ),
    fields=(
        Field(
            "Summary",
            kinds.LONG,
            required=True,
            hint="What happened in this period.",
            also="Situation Summary|Executive Summary|Current Situation",
            carry=Carry.CLEAR,
        ),
        Field(
            "Outlook",
            kinds.LONG,
            hint="Changes in weather and conditions, and the shortfalls and surpluses expected next period.",
            also="Next Period|Outlook for the Next Period",
            carry=Carry.CLEAR,
        ),
        Field("As Of", kinds.MOMENT, also="Information As Of", carry=Carry.CLEAR, is_content=False),
        Field("Approved By", kinds.NAME, carry=Carry.CLEAR, is_content=False),
    ),
    tables=(
        Table(
            "Elements",
            (
                Field(
                    "Element",
                    replace(kinds.NAME, width=44),
                    required=True,
                    hint="As on the collection plan: Shelter population.",
                    also="Requirement|Essential Element|Essential Element of Information|EEI|Item",
                    is_content=False,
                ),
                Field(
                    "Finding",
                    kinds.LONG,
                    hint="The figure, or a few words. Type UNK if nobody knows yet.",
                    also="Status|Current Status|Figure|Report|Update",
                    carry=Carry.CLEAR,
                ),
                Field("Unit of Measure", also="Measure|Unit|Units", is_content=False),
                Field("Source", hint="Only if it is not the collection plan's.", is_content=False),
                Field("Time", kinds.WHEN, hint="When it was true: 1100.", also="Date/Time|As Of", carry=Carry.CLEAR),
            ),
            also="Essential Elements|Essential Elements of Information|EEIs",
        ),
    ),
    other_titles="Sit Rep",
    adapted_from="chapter 7 and appendix E of the Guide",
    derived="Objectives and results come from the 202 and the 215s, resource totals from the 215s, 211 and 210, and "
    "events from the spot reports. An update briefing of one page is made from it.",
)
