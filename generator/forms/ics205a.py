from dataclasses import replace

from generator.forms.declaration import Field, Form, Suggest, Table
from generator.values import kinds
from generator.values.text import has_phrase
from generator.values.value import Parsed, Typed

_LISTED_TYPES = kinds.choice(
    "Desk|Office|Landline|Desk Phone",
    "Government Cell|Gov Cell|Govt Cell|Work Cell|Government Mobile|Agency Cell",
    "Satellite|Sat|Sat Phone|Satellite Phone",
    "Personal",
    others=True,
)


def _parse_phone_type(typed: Typed) -> Parsed:
    """Any wording that calls a phone personal means Personal, so that its number can be withheld."""
    says_personal = any(has_phrase(typed.text, word) for word in ("personal", "pers", "home", "private", "own"))
    if says_personal and not any(has_phrase(typed.text, word) for word in ("not", "non")):
        return Parsed("Personal", "Personal")
    return _LISTED_TYPES.parse(typed)


_PHONE_TYPE = replace(_LISTED_TYPES, parse=_parse_phone_type)

FORM = Form(
    number="205A",
    title="Communications List",
    slug="telephone",
    prepared_by="Resources Unit Leader",
    tips=(
        "List supervisors, unit leaders and those above them. This is not the office directory.",
        "Leave Name and Agency blank to take them from the 207.",
        "Under the FEMA profile, give desk numbers for the coordinating officers. Personal phones and e-mail "
        "addresses never print.",
    ),
    tables=(
        Table(
            "Contacts",
            (
                Field(
                    "Position",
                    replace(kinds.NAME, width=40),
                    required=True,
                    hint="As on the 207.",
                    also="Incident Assigned Position|Title|Role|Position/Title",
                    suggests=Suggest.POSITIONS,
                ),
                Field("Name", kinds.PEOPLE),
                Field("Agency", kinds.NAME, also="Organization"),
                Field(
                    "Phone",
                    kinds.CONTACT,
                    required=True,
                    also="Phone Number|Telephone|Telephone Number|Number|Contact|Contact Number|Method(s) of Contact",
                ),
                Field(
                    "Phone Type",
                    _PHONE_TYPE,
                    also="Type",
                ),
                Field("Email", replace(kinds.TEXT, width=32), hint="A work address.", also="Email Address"),
            ),
            also="Basic Local Communications Information",
        ),
    ),
    other_titles="Incident Telephone Communications Plan|Telephone Communications Plan|Telephone Plan",
    adapted_from="the booklet under the NIMS profile; under FEMA's, chapter 6 and appendix C of the Guide",
    derived="Blank names and agencies come from the 207.",
)
