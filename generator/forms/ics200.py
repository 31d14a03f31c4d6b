from dataclasses import replace

from generator.forms.declaration import INCIDENT_NAME, INCIDENT_NUMBER, PLAN_AND_PERIOD, Carry, Field, Form, Table
from generator.profiles import DEFAULT_PROFILE, PROFILES
from generator.values import kinds

_WAYS_OF_DELIVERY = ("Paper|Print|Printed|Hard Copy|Paper Copy", "E-mail|Emailed", "Posted online|Online")

FORM = Form(
    number="200",
    title="Cover Sheet",
    slug="cover",
    prepared_by="Situation Unit Leader",
    tips=(
        "The incident name, plan number and period are typed here once. They print on every form.",
        "List every declaration: FEMA's, the State's and any Tribe's.",
        "Under the FEMA profile, the Federal and the State or Tribal Coordinating Officers sign. Under NIMS, whoever "
        "is in command does.",
        "Logos go in the incident's logos folder. Under the FEMA profile, pictures print in grey.",
        "A waiver lets the plan go out clean despite a finding. Command decides it, and the checklist records it.",
        "On the Rules sheet, a team makes a rule an Error, a Warning or Off. That lasts from period to period.",
        "The Distribution sheet lists who gets the plan. It prints apart, and you may change it after signing.",
    ),
    fields=(
        INCIDENT_NAME,
        INCIDENT_NUMBER,
        Field("Plan Title", kinds.NAME, hint="Leave blank for the usual title.", also="Title"),
        *PLAN_AND_PERIOD,
        Field("Time Zone", kinds.TIME_ZONE, hint="EDT, Central, Arizona or America/Chicago.", also="Zone|TZ"),
        Field(
            "Profile",
            kinds.choice(*(profile.label for profile in PROFILES.values())),
            hint=", or ".join(profile.summary for profile in PROFILES.values()) + ".",
            default=DEFAULT_PROFILE.label,
            placeholders=False,
            prints=False,
            is_content=False,
        ),
        Field(
            "Incident Level",
            kinds.only_printed(kinds.choice("I|1|Level I|Level 1", "II|2|Level II|Level 2", "III|3|Level III|Level 3")),
            also="Level",
        ),
        Field(
            "Stafford Act",
            kinds.SWITCH,
            hint="No, if there is no Presidential declaration.",
            also="Stafford Act Incident",
            default="Yes",
            prints=False,
            is_content=False,
        ),
        Field("Facility Name", kinds.NAME, hint="Joint Field Office, or Incident Command Post.", also="Facility"),
        Field("Facility Address", also="Address|JFO Address|JFO/IOF Address"),
        Field("Facility USNG", kinds.USNG, also="USNG|JFO USNG|USNG Coordinates"),
        Field(
            "Exercise",
            kinds.SWITCH,
            hint="Yes marks every page EXERCISE.",
            default="No",
            placeholders=False,
            prints=False,
            is_content=False,
        ),
        Field(
            "Add Forms",
            hint="Working forms to print in the plan as well: 232, 209.",
            also="Additional Forms|Extra Forms|Include Forms",
            prints=False,
        ),
        Field(
            "Form Order",
            hint="Only to change the usual order: 200, welcome.xlsx, 202, map. The rest follow as usual.",
            also="Order|Order of Assembly|Plan Order",
            prints=False,
        ),
        Field(
            "Revision Reason",
            kinds.LONG,
            hint="Only when a signed plan is changed: why. It prints on the revision's page of changes.",
            also="Reason for Revision",
            carry=Carry.CLEAR,
            prints=False,
        ),
        Field(
            "Cover Picture",
            kinds.NAME,
            hint="The name of a picture file in the period's or the incident's folder: river.jpg.",
            also="Cover Photo|Cover Image",
            prints=False,
        ),
        Field("Cover Message", kinds.LONG, hint="A line or two, to print beneath the title.", also="Cover Text"),
        Field(
            "Plan Link",
            kinds.NAME,
            hint="The web address where the plan is posted. It prints with a QR code.",
            also="Plan URL|IAP Link|QR Code",
        ),
        Field(
            "Contents",
            kinds.SWITCH,
            hint="Yes adds a table of contents after the cover.",
            also="Table of Contents|TOC",
            prints=False,
        ),
        Field(
            "Public Attachments",
            hint="The maps and attachments that you have seen to be fit for the public copy: map.pdf, shelters.pdf.",
            also="Public Files",
            carry=Carry.CLEAR,  # tomorrow's map.pdf is another file, which nobody has looked through
            prints=False,
        ),
    ),
    tables=(
        Table(
            "Declarations",
            (
                Field(
                    "Issuer",
                    kinds.choice("FEMA|Federal|Presidential", "State", "Tribe", others=True),
                    also="Issued By|Declared By",
                    prints=False,
                ),
                Field(
                    "Number",
                    kinds.LONG,
                    required=True,
                    hint="FEMA-4999-DR-KY, or a State's order number.",
                    also="Declaration|Declaration Number",
                ),
            ),
        ),
        Table(
            "Approvers",
            (
                Field(
                    "Role",
                    kinds.NAME,
                    required=True,
                    hint="Federal Coordinating Officer, State Coordinating Officer or Incident Commander.",
                    also="Position|Title",
                ),
                Field("Name", kinds.NAME, hint="If blank, it comes from the 207."),
                Field("Agency", kinds.NAME, also="Organization"),
            ),
            also="Approvals|Signatures",
        ),
        Table(
            "Waivers",
            (
                Field(
                    "Rule",
                    kinds.NAME,
                    required=True,
                    hint="The rule's name, as the finding shows it: map-missing.",
                    also="Rule Name",
                    prints=False,
                ),
                Field(
                    "Applies To",
                    hint="A form, file, cell, unit or resource. Blank waives every finding of the rule.",
                    prints=False,
                ),
                Field("Reason", kinds.LONG, required=True, also="Justification", prints=False),
                Field("Approved By", kinds.NAME, required=True, prints=False),
            ),
            carry=Carry.CLEAR,
        ),
        Table(
            "Rules",
            (
                Field(
                    "Rule",
                    kinds.NAME,
                    required=True,
                    hint="The rule's name, as a finding shows it: span-of-control.",
                    also="Rule Name",
                    prints=False,
                ),
                Field(
                    "Level",
                    kinds.choice("Error|Errors|Block", "Warning|Warnings|Warn|Advice", "Off|Ignore|Disabled|None"),
                    required=True,
                    also="Severity",
                    placeholders=False,
                    prints=False,
                ),
                Field("Reason", kinds.LONG, hint="It prints on the QA checklist.", also="Justification", prints=False),
            ),
            also="Team Rules|Rule Levels",
        ),
        Table(
            "Distribution",
            (
                Field(
                    "Recipient",
                    replace(kinds.NAME, width=42),
                    required=True,
                    hint="A position, unit, person or agency, or All supervisors.",
                    also="To|Send To|Distribute To|Who|Name|Position",
                    prints=False,
                ),
                Field("Copies", kinds.COPIES, also="Number of Copies|# Copies|Quantity|Qty", prints=False),
                Field(
                    "How",
                    replace(kinds.choice(*_WAYS_OF_DELIVERY, others=True), width=30),
                    also="Method|Delivery|Delivery Method|Format|Via",
                    prints=False,
                ),
            ),
            also="Distro|Recipients",
            is_working=True,
        ),
    ),
    other_titles="Cover|IAP Cover Sheet|Cover Page",
    adapted_from="FEMA's Incident Action Planning Guide (2015), chapter 6 and appendix C",
)
