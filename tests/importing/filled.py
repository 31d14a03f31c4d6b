"""An invented incident, as partners would type it into FEMA's forms."""

INCIDENT = "Example River Flood"
PERIOD = {"Date From": "3/20/27", "Time From": "07:00", "Date To": "3/21/27", "Time To": "0659"}
WORK = (
    "Clear debris from Route 9 between Mill Road and the river bridge, working from the north end.\n"
    "Stack vegetation apart from building material, and flag any drums or tanks for the hazmat team. "
    "Report progress to the supervisor every two hours."
)
REPORTING = "Reporting Location Special Equipment and Supplies Remarks Notes Information"
SAFETY_MESSAGE = "3 Safety MessageExpanded Safety Message Safety Plan Site Safety Plan"


def rows(patterns, text, first=1):
    """Fields for the lines of `text`, whose cells are divided by |."""
    values = {}
    for number, line in enumerate(text.strip().splitlines(), first):
        for pattern, cell in zip(patterns.split("|"), line.split("|"), strict=False):
            if cell.strip():
                values[pattern.format(n=number)] = cell.strip()
    return values


def channels(text):
    return rows(
        "Ch Row{n}|FunctionRow{n}|Channel NameTrunked Radio System TalkgroupRow{n}|AssignmentRow{n}"
        "|RX Freq N or WRow{n}|RX ToneNACRow{n}|TX Freq N or WRow{n}|TX ToneNACRow{n}|Mode A D or MRow{n}"
        "|RemarksRow{n}",
        text,
    )


def resources(text):
    return rows("Resource IdentifierRow{n}_2|LeaderRow{n}|Number of Persons, Row {n}", text)


FILLED = {
    "201": {
        "Incident Name": INCIDENT,
        "Date": "3/19/2027",
        "Time": "0430",
        "7 Current and Planned Objectives": "- Evacuate Mill Road\n- Close the river bridge",
        **rows("TimeRow{n}|ActionsRow{n}", "0445 | Set up command at Station 1\n0510 | Ordered two boats"),
        "Incident Commanders": "Ida Example",
        "Planning Section Chief_2": "Oda Model",
        "Operations Section Chief_2": "Pia Sample",
        **rows("ResourceRow{n}|Resource IdentifierRow{n}|DateTime OrderedRow{n}|ETARow{n}", "Boat | B-1 | 0510 | 0600"),
        "Check Box1": True,
        "Notes locationassignmentstatus": "At the ramp",
        "6 Prepared by Name": "Ida Example",
        "6 Prepared by Name_2": "Ida Example",
    },
    "202": {
        "1 Incident Name_5": INCIDENT,
        **PERIOD,
        "3 Objectives": "1. Restore drinking water to Mill Town\nby 1800.\n\n2) Clear debris from main roads:\n"
        "a. Route 9\nb. Mill Road",
        "4 Operational Period Command Emphasis": "Life safety comes first.",
        "General Situational Awareness": "Rain ends by noon. High 54 °F.",
        "No": True,
        "7 Prepared by Name": "Pia Sample",
        "PositionTitle_5": "PSC",
        "DateTime_5": "3/19/27 1800",
    },
    "203": {
        "1 Incident Name": INCIDENT,
        **PERIOD,
        "ICUCs": "Ida Example",
        "ICUCsRow1": "County Sheriff",
        "3 Incident Commanders and Command StaffRow2": "Sid Second",
        "Deputy_2": "Dee Standin",
        "Safety Officer_3": "Sam Careful",
        "AgencyOrganizationRow1": "Example Power",
        "NameRow1": "Rex Delegate",
        "Operations Section Chief 1": "Oda Model",
        "Operations Section Staging Area 1": "Fairground",
        "Operations Section Staging Area 2": "Stu Waiting",
        "Branch Director 1": "I",
        "Branch Director 2": "Bea Specimen",
        "Division/Group Identifier 1": "A",
        "DivisionGroup Name 1": "Abe Instance",
        "DivisionGroup Identifier 2": "Water",
        "DivisionGroup Name 2": "Wyn Pattern",
        "Air Ops Branch Dir": "Ava Flyer",
        "Planning Section Chief": "Pia Sample",
        "Planning Section Resources Unit": "Rae Counter",
        "Technical SpecialistsRow1": "Hydrology",
        "5 Planning SectionRow8": "Hal Gauge",
        "Logistics Section Chief": "Lou Stock",
        "Service Branch Communications Unit": "Cam Radio",
        "Finance/Adminsitration Section Chief": "Fin Ledger",
        "9 Prepared by Name": "Rae Counter",
        "DateTime_6": "3/19/27 1800",
    },
    "204": {
        "1 Incident Name_7": INCIDENT,
        **PERIOD,
        "3 Branch": "I",
        "3 Division": "A",
        "3 Group": "N/A",
        **resources("Debris Crew 1 | Kim Dummy | 6\nLoader 4 | Lee Mock | 1"),
        "Contact eg phone pager radio frequency etc": "(202) 555-0112",
        "Contact eg phone pager radio frequency etc_2": "TAC 1",
        REPORTING: "Fairground gate, 0700",
        f"{REPORTING}_2": "Route 9 at Mill Road 07:30",
        "6 Work Assignments": WORK,
        "7 Special Instructions": "Stay out of moving water.",
        "Name/Function1": "Dispatch",
        "Primary Contact indicate cell pager or radio frequencysystemchannel 1": "202-555-0150",
        "9 Prepared by Name_2": "Rae Counter",
        "DateTime_7": "3/19/27 1800",
    },
    "205": {
        "1 Incident Name_8": INCIDENT,
        **PERIOD,
        "2 Date/Time Prepared": "3/19/2027\n1800",
        "DateTime_8": "3/19/27 18:00",
        **channels("""
            1 | Command | CMD 1 | All | 155.7525 N | 156.7 | 159.4725 N | 156.7 | A | Repeater on Knob Hill
            2 | Tactical | TAC 1 | Div A, Water Group | 154.2800 N | CSQ | 154.2800 N | 156.7 | A"""),
        "5 Special Instructions": "Use plain language.",
        "6 Prepared by Communications Unit Leader Name": "Cam Radio",
    },
    "205A": {
        "1 Incident Name_9": INCIDENT,
        **PERIOD,
        **rows(
            "Incident Assigned PositionRow{n}|Name AlphabetizedRow{n}|Methods of Contact phone pager cell etcRow{n}",
            """
            Incident Commander | Example, Ida | Cell 202.555.0100
            | | ida@example.gov
            OSC | Model, Oda | (202) 555-0101
            Div A Supervisor | Instance, Abe | 202-555-0103""",
        ),
        "4 Prepared by Name": "Cam Radio",
        "DateTime_9": "3/19/27 1800",
    },
    "206": {
        "1 Incident Name_10": INCIDENT,
        **PERIOD,
        **rows("NameRow{n}|LocationRow{n}|Contact NumbersFrequencyRow{n}", "Base Aid | Fairground | 202-555-0160"),
        "Paramedics on Site - Yes, Row 1": True,
        "Ambulance ServiceRow1": "Example EMS (ground)",
        "Check Box1 Level of Service - ALS": True,
        "Check Box1 Level of Service - BLS": True,
        **rows(
            "Hospital NameRow{n}|Address Latitude Longitude if HelipadRow{n}|AirRow{n}|GroundRow{n}",
            "North Hospital | 1 Example Way | 10 min | 25 min\nSouth Hospital | 2 Sample Road | N/A | 40",
        ),
        "Check Box Trauma Center 1": True,
        "Trauma Center - Level (Row 1)": "II",
        "Check Box Trauma Center 2": True,
        "Check Box Burn Center No 1": True,
        "Check Box Helipad Yes 1": True,
        "Special Medical Emergency Procedures": "Call 911, then tell your supervisor.",
        "7 Prepared by Medical Unit Leader Name": "Mel Medic",
        "8 Approved by Safety Officer Name": "Sam Careful",
        "DateTime_10": "3/19/27 1800",
    },
    "207": {
        "1 Incident Name_11": INCIDENT,
        "Incident Commanders_2": "Ida Example",
        "Operations Section ChiefRow1": "Oda Model",
        "undefined_27": "Branch I Director\nBea Specimen",
        "Situation Unit Ldr": "Sal Watcher",
    },
    "208": {
        "1 Incident Name_12": INCIDENT,
        **PERIOD,
        SAFETY_MESSAGE: "Wear a life vest near water.\n\nDrink often.",
        "Site Safety Plan Required? Yes": True,
        "4 Site Safety Plan Required Yes No Approved Site Safety Plans Located At": "Command post",
        "5 Prepared by Name": "Sam Careful",
        "DateTime_12": "3/19/27 1800",
    },
    "210": rows(
        "3 Resource NumberRow{n}|4 New Status Available Assigned OSRow{n}|5 From Assignment and StatusRow{n}"
        "|6 To Assignment and StatusRow{n}|7 Time and Date of ChangeRow{n}|7 Time and Date of ChangeRow{n}_2",
        "Loader 4 | Assigned | Staging | Division A | 0730 | 3/20/27",
    ),
    "211": {
        "1 Incident Name": INCIDENT,
        "Check-In Location - Base": True,
        "Check-In Location - ICP": True,
        "Start Date": "3/19/27",
        "Start Time": "0600",
        "R1 State": "KY",
        **rows(
            "R{n} Agency {n}|R{n} Resource Name or ID {n}|R{n} Date/Time Check In {n}|R{n} Total Personnel {n}",
            "County | Debris Crew 1 | 3/19 0615 | 6\nCounty | Loader 4 | 3/19 0640 | 1",
        ),
    },
    "213": {
        "2 To Name and Position": "Oda Model, OSC",
        "3 From Name and Position": "José Peña, Public Works",
        "4 Subject": "Bridge closed",
        "5 Date": "3/20/27",
        "6 Time": "0815",
        "7 Message": "=The river bridge is closed.\nUse Route 12.",
    },
    "214": {
        "1 Incident Name_19": INCIDENT,
        "1 Incident Name_20": INCIDENT,
        **PERIOD,
        "3 Name": "Abe Instance",
        "4 ICS Position": "Division A Supervisor",
        "NameRow1_3": "Kim Dummy",
        **rows("DateTimeRow{n}|Notable ActivitiesRow{n}", "0700 | Briefed the crews\n3/20 0915 | Opened one lane"),
        "DateTimeRow1_2": "1400",
        "Notable ActivitiesRow1_2": "Opened both lanes",
    },
    "215A": {
        "1 Incident Name_21": INCIDENT,
        **PERIOD,
        "Date": "3/19/27",
        "Time": "1500",
        **rows(
            "5 Incident AreaRow{n}|6 HazardsRisksRow{n}|7 MitigationsRow{n}",
            "Div A | Downed lines | Treat all as live\nAll | Cold water | Wear life vests",
        ),
        "8 Prepared by Safety Officer Name": "Sam Careful",
    },
    "218": rows(
        "Incident ID NoRow{n}|Vehicle or Equipment ClassificationRow{n}|Incident Start Date and TimeRow{n}",
        "V-1 | Pickup | 3/19/27 0800",
    ),
    "220": {
        "1 Incident Name_23": INCIDENT,
        **PERIOD,
        "3 Sunrise": "0742",
        "3 Sunset": "1951",
        "NameAir Operations Branch Director": "Ava Flyer",
        "Phone NumberAir Operations Branch Director": "202-555-0170",
        "AMAirAir RotaryWing Flight Following": "123.025",
        **rows("FAA NRow{n}|MakeModelRow{n}|BaseRow{n}|StartRow{n}", "N000EX | Bell 407 | Fairground | 0800"),
        **rows("CategoryKindType and FunctionRow{n}|Mission StartRow{n}|Fly ToRow{n}", "Survey | 0830 | Mill Town"),
        "11 Prepared by Name": "Ava Flyer",
        "DateTime_18": "3/19/27 1800",
    },
    "221": {
        "4 Resource or Personnel Released": "Boat B-1",
        "Planned Release Date": "3/21/27",
        "Planned Release Time": "0900",
        "Check Box Supply Unit": True,
        "Name Supply Unit": "Lou Stock",
        "Check Box Other Section/Staff 1": True,
        "Other Section/Staff UnitOtherRow1": "Boat Inspector",
        "Room Overnight No": True,
        "Destination": "Example City",
    },
}
