"""Fields and tables that more than one form has."""

from dataclasses import replace

from generator.forms.declaration import Carry, Field, Suggest, Table
from generator.values import kinds

BRANCH = Field("Branch", kinds.BRANCH)
UNIT = Field(
    "Division/Group",
    kinds.UNIT,
    required=True,
    also="Division|Group|Div|Div/Group|Div/Grp|Division or Group|Division, Group, or Other|Unit",
    suggests=Suggest.UNITS,
)
RESOURCE = Field(
    "Resource Identifier",
    kinds.NAME,
    required=True,
    hint="Give each resource its own: Debris Crew #3.",
    also="Resource|Resource ID|Identifier|Resource Name|Resource Name or Identifier|Resource Number|Name/ID",
)
LEADER = Field("Leader", kinds.PEOPLE, also="Leader Name|Leader's Name|Contact Name|Team Leader|Crew Leader|POC")
CONTACT = Field(
    "Contact",
    kinds.CONTACT,
    also="Phone|Phone Number|Telephone|Contact Number|Contact Phone|Contact Info|Contact Information"
    "|Contact Number(s)/Frequency|Incident Contact Information|Primary Contact Information",
)
PERSONS = Field(
    "Persons",
    kinds.HEAD_COUNT,
    also="# of Persons|Number of Persons|People|Personnel|Head Count|# Pers|Total Number of Personnel|Quantity|Qty",
)
ORDER_NUMBER = Field("Order Request Number", kinds.SHORT, also="Order Number|Order Request|Request Number")
REMARKS = Field("Remarks", kinds.LONG, also="Notes|Comments")
SITE_SAFETY_PLAN = (
    Field("Site Safety Plan Required", kinds.YES_NO, prints=False, is_content=False),
    Field("Site Safety Plan Location", also="Approved Site Safety Plan(s) Located At"),
)
RADIO = (
    Field("RX Frequency", kinds.FREQUENCY, also="RX Freq|RX Freq N or W|Receive Frequency|RX|Frequency"),
    Field("RX Bandwidth", kinds.choice("N|Narrow", "W|Wide", others=True), also="N/W", offered=False),
    Field("RX Tone", kinds.TONE, also="RX Tone/NAC|RX Tone, CC/TS/TG|Receive Tone"),
    Field("TX Frequency", kinds.TRANSMIT_FREQUENCY, also="TX Freq|TX Freq N or W|Transmit Frequency|TX"),
    Field("TX Bandwidth", kinds.choice("N|Narrow", "W|Wide", others=True), also="N/W", offered=False),
    Field("TX Tone", kinds.TONE, also="TX Tone/NAC|TX Tone, CC/TS/TG|Transmit Tone"),
    Field(
        "Mode",
        kinds.choice("A|Analog", "D|Digital", "M|Mixed", others=True),
        hint="Analog, digital or mixed.",
        also="Mode A, D or M",
    ),
)
CHANNEL_NAME = Field(
    "Name",
    kinds.NAME,
    required=True,
    also="Channel Name|Channel Name/Trunked Radio System Talkgroup|Talkgroup|Channel/Repeater Name",
)
PROGRESS = Field(
    "Progress",
    kinds.PROGRESS,
    hint="Typed during the period. It never prints in the plan. Complete work does not go on to the next period.",
    also="Work Progress|Progress Status",
    carry=Carry.CLEAR,
)
RESULT = Field(
    "Result",
    replace(kinds.LONG, width=40),
    hint="Typed during the period: what was done, in figures if you can. It never prints in the plan.",
    also="Outcome|Accomplishments",
    carry=Carry.CLEAR,
)
ASSIGNMENTS = Table(
    "Assignments",
    (
        Field(
            "Objective",
            kinds.OBJECTIVE_NUMBERS,
            also="Obj|Objective Number|Incident Objective",
            suggests=Suggest.OBJECTIVES,
        ),
        BRANCH,
        UNIT,
        RESOURCE,
        Field("Kind/Type", kinds.SHORT, also="Kind|Type|Resource Type|Kind and Type|Category/Kind/Type"),
        LEADER,
        CONTACT,
        PERSONS,
        Field(
            "Work Assignment",
            kinds.LONG,
            required=True,
            hint="What to do and where, so that the crew can act on it.",
            also="Assignment|Task|Work|Work Assignment & Special Instructions",
        ),
        Field("Reporting Location", hint="A street address or rally point.", also="Location|Report To|Report Location"),
        Field("Reporting Time", kinds.DUE, also="Time|Report Time|Requested Arrival Time", carry=Carry.SHIFT),
        Field(
            "Additional Information",
            kinds.LONG,
            hint="Safety and security concerns.",
            also="Additional Info|Remarks|Notes|Comments|Special Instructions",
        ),
        Field(
            "Status",
            kinds.choice(
                "Proposed|Propose|Pending|Pending Approval|Awaiting Approval|Draft|Requested|Submitted|Tentative",
                "Approved|Approve|Appr|Apprvd|Yes|Y|True|OK|Okay|Go|Accepted|Confirmed|✓|✔|☑|√",
                "Disapproved|Disapprove|Not Approved|Rejected|Denied|Declined|No|N|False|No Go|Cancelled|Canceled",
                "Retained|Retain",
                "Other",
            ),
            hint="Set at the tactics meeting. Leave the whole column blank if every row is approved.",
            also="Approval|Approval Status|Decision",
            stays_in_view=True,
        ),
        Field("Special Equipment", also="Special Equipment & Supplies|Equipment"),
        Field("Overhead Positions"),
    ),
    also="Work Assignments|Resources Assigned|Worksheet",
    results=(PROGRESS, RESULT),
)
STATUS = kinds.choice(
    "Assigned|Asgn|Committed|Deployed|Working",
    "Available|Avail|Staged|Staging|In Staging",
    "Out of Service|O/S|OOS|Unavailable",
    "O/S Rest|Out of Service Rest|OOS Rest|Rest",
    "O/S Pers|O/S Personnel|Out of Service Personnel|OOS Pers",
    "O/S Mech|O/S Mechanical|Out of Service Mechanical|OOS Mech",
    "Released|Demobilized|Demob|Demobed|Demobbed|Checked Out",
)
CARD_TYPES = kinds.choice(
    "Crew/Team|Crew|Team|219-2",
    "Engine|219-3",
    "Helicopter|219-4",
    "Personnel|Overhead|219-5",
    "Fixed-Wing|219-6",
    "Equipment|219-7",
    "Miscellaneous Equipment/Task Force|Task Force|Miscellaneous|219-8",
    "Generic|219-10",
    "Header|219-1",
)
POSITIONS = Table(
    "Positions",
    (
        Field(
            "Position",
            replace(kinds.NAME, width=42),
            required=True,
            also="Title|Position/Title|ICS Position|Role",
            suggests=Suggest.POSITIONS,
            is_content=False,
        ),
        Field("Name", kinds.PEOPLE),
        Field("Agency", kinds.NAME, also="Organization", is_content=False),
        Field(
            "Reports To",
            replace(kinds.NAME, width=36),
            hint="Another position. Leave blank for command, and where an ICS title has its usual superior.",
            also="Supervisor|Reports",
            suggests=Suggest.POSITIONS,
            prints=False,
            is_content=False,
        ),
        Field("Deputy", kinds.PEOPLE, hint="The deputy's name.", also="Deputy Name"),
        Field(
            "ICS Role",
            replace(kinds.NAME, width=30),
            hint="Only for a title of your own: the ICS position that it stands for, such as Operations Section Chief.",
            also="ICS Title|ICS Equivalent|Equivalent ICS Position",
            prints=False,
            is_content=False,
        ),
        Field(
            "Unit",
            hint="Only if the title does not say it: the unit on the 215 that this position leads.",
            also="Unit Led|Leads|Leads Unit",
            suggests=Suggest.UNITS,
            prints=False,
            is_content=False,
        ),
    ),
    also="Organization|Chart",
)
