from generator.forms import shared
from generator.forms.declaration import Carry, Field, Form
from generator.values import kinds

FORM = Form(
    number="208",
    title="Safety Message/Plan",
    slug="safety",
    prepared_by="Safety Officer",
    tips=("Name this period's hazards and what to do about each. Left empty, the form does not print.",),
    fields=(
        Field(
            "Safety Message",
            kinds.LONG,
            also="Message|Safety Message/Expanded Safety Message, Safety Plan, Site Safety Plan",
            carry=Carry.CLEAR,
        ),
        *shared.SITE_SAFETY_PLAN,
    ),
    other_titles="Safety Message|Safety Plan",
)
