from dataclasses import replace

from generator.forms.declaration import Field, Form, Table
from generator.values import kinds

FORM = Form(
    "205A",
    "Communications List",
    "telephone",
    "Resources Unit Leader",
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
                    True,
                    "As on the 207.",
                    "Incident Assigned Position|Title|Role|Position/Title",
                ),
                Field("Name", kinds.PEOPLE),
                Field("Agency", kinds.NAME, also="Organization"),
                Field(
                    "Phone",
                    kinds.CONTACT,
                    True,
                    also="Phone Number|Telephone|Telephone Number|Number|Contact|Contact Number|Method(s) of Contact",
                ),
                Field(
                    "Phone Type",
                    kinds.choice(
                        "Desk|Office|Landline|Desk Phone",
                        "Government Cell|Gov Cell|Govt Cell|Work Cell|Government Mobile|Agency Cell",
                        "Satellite|Sat|Sat Phone|Satellite Phone",
                        "Personal|Personal Cell|Personal Phone|Personal Mobile|Home|Home Phone|Private|Own Cell",
                        others=True,
                    ),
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
