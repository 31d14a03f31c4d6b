"""Each rule fires alone, at the right cell, on one mistake; and stays quiet on the nearest thing that is right."""

import json

import pytest
from openpyxl.styles import Font

from generator.checks import RULES
from generator.checks.checklist import CHECKLIST
from tests.kit import Period, iap, picture

A, O, P, C, M = "Assignments", "Objectives", "Positions", "Contacts", "Meetings"  # noqa: E741
WAIVERS = "Rule | Applies To | Reason | Approved By\n"
COPIES = "Recipient | Copies | How\n"
NEEDS = "Division/Group | Item | Required | On Hand\n"
REQUIREMENTS = "Requirement | Type | Source | Unit of Measure | Schedule | Collected By\n"
CHECK_INS = "Resource Identifier | Leader\nWater Team 1\nDebris Crew 1\n"
FACILITIES = "Name | Kind | Latitude | Longitude\nDivision A Office | Division Office | 38.2 | -84.8\n"


def before(period, change=lambda earlier: earlier):
    """Write an earlier period, changed."""
    change(Period(period.path.parent, 1)).write()
    return period


def progressed(period, *stages):
    for row, text in enumerate(("Progress", *stages), 1):
        period.set("215", A, f"K{row}", text)
    return period


def reported_on(period):
    """With a collection plan, a spot report, results and a situation report."""
    period.add("collection-plan", "Requirements", REQUIREMENTS + "Roads closed | EEI | County | roads | Daily | SITL")
    period.add("spot", "Details", "Subject | Slide \n What Happened | Route 9 is shut. \n Critical Requirement | Roads")
    period.detail("spot", "Leaders Notified", "FCO, at 0910").detail("sitrep", "Summary", "The river is falling.")
    period.add("sitrep", "Elements", "Element | Finding\nRoads closed | 12")
    return progressed(period, "Partial", "Partial", "Not Started")


def hide(workbook):
    workbook[A].row_dimensions[3].hidden = True


def strike(workbook):
    for cell in workbook[A][3]:
        cell.font = Font(strike=True)


def formula(workbook):
    workbook[A]["E2"] = "=Staff!A1"


def functional(period):
    period.books["207"][P][4:] = [["Water Group Supervisor", "Abe Instance"]]
    period.books["205A"][C][3:] = [["Water Group Supervisor", None, "202-555-0103"]]
    for row in period.books["215"][A][1:]:
        row[1:3] = [None, "Water Group"]
    return period.drop("205").drop("206", "Hospitals", 3).set("206", "Hospitals", "B2", "All")


def eight_units(period):
    for name in "BCDEFG":
        period.add("207", P, f"Staging Area {name} Manager | TBD | | Branch I Director")
    return period


def analysed(period, rows=""):
    heading = "Objective | Strategy | Kind | Decision | Resources | Availability | Cost"
    return period.add("234", "Strategies", f"{heading}\n1 | Restart the plant\n2 | Open one lane first\n{rows}")


def timed(period, day):
    rows = f"Resource Identifier | Last Work Day\nWater Team 1 | {day}\nDebris Crew 1\nDebris Crew 2"
    return period.add("211", "Check-Ins", rows)


def delegated(period):
    details = "Delegated By | Ray Example\nDelegated To | Fay Example\nAuthority | The flood.\nExpires | 03/22/2027"
    return period.add("delegation", "Details", f"{details}\nPrepared By | Pat Example")


def forecast(period, rows="Pump out the town | 03/21/2027 | 04/10/2027"):
    details = "Date Updated | 03/17/2027\nApproved By | Fay Example\nDate Approved | 03/17/2027"
    period.add("general-plan", "Details", f"{details}\nPrepared By | Pat Example")
    return period.add("general-plan", "Tasks", f"Task | Start | End | Persons | Cost | Phase\n{rows}")


def winding_down(period, approver="Fay Example"):
    details = (
        f"General Information | Go home rested.\nApproved By | {approver}\nDate Approved\nPrepared By | Pat Example"
    )
    return period.add("demob-plan", "Details", details)


def drawn(period, rows="Division O Office | Division Office | 38.3 | -84.7"):
    return period.add("map", "Facilities", FACILITIES + rows)


def same_crew(period):
    period.books["215"][A][3][3:6] = period.books["215"][A][2][3:6]
    return period


def long_period(period, end):
    for row in (2, 3, 4):
        period.set("215", A, f"I{row}", "03/21/2027 0730")
    return period.detail("200", "Period End Date", end)


MISTAKES = [
    ("workbook-unreadable", "206", lambda p: p.drop("206").file("ics_206.xlsx", b"not a workbook")),
    ("workbook-duplicate", "202", lambda p: p.add("202 (1)", O, "Number | Objective\n1 | Restore power")),
    ("workbook-unrecognized", "", lambda p: p.add("notes", "Sheet1", "Buy | coffee")),
    ("workbook-open", "202", lambda p: p.file("~$ics_202.xlsx", b"lock")),
    ("column-missing", "215 Assignments!G1", lambda p: p.set("215", A, "G1", "Wrok Asignment")),
    ("column-unknown", "215 Assignments!K1", lambda p: p.set("215", A, "K1", "Vehicle").set("215", A, "K2", "Van")),
    ("value-missing", "215 Assignments!G2", lambda p: p.set("215", A, "G2", None)),
    ("value-invalid", "200 Details!B3", lambda p: p.detail("200", "Period Start Date", "21/03/2027")),
    ("value-invalid", "200 Details!B11", lambda p: p.detail("200", "Add Forms", "299")),
    ("value-invalid", "215 Assignments!J2", lambda p: p.set("215", A, "J2", "Aproved?!x")),
    ("cell-error", "215 Assignments!E2", lambda p: p.set("215", A, "E2", "#REF!")),
    ("cell-error", "215 Assignments!E2", lambda p: p.touch("215", formula)),
    ("row-hidden", "215 Assignments!A3", lambda p: p.touch("215", hide)),
    ("row-struck", "215 Assignments!G3", lambda p: p.touch("215", strike)),
    *(("form-missing", form, lambda p, form=form: p.drop(form)) for form in ("202", "205A", "206", "207", "230")),
    ("form-missing", "204", lambda p: p.drop("215")),
    ("header-mismatch", "202 Details!B4", lambda p: p.detail("202", "Incident Name", "Example River Floods")),
    (
        "header-mismatch",
        "202 Details!B4",
        lambda p: p.detail("202", "Date From", "3/20/27").detail("202", "Date To", "3/21/27"),
    ),
    (
        "header-mismatch",
        "206 Details!B4",
        lambda p: p.detail("206", "Operational Period", "3/20/27 0700 - 3/21/27 0659"),
    ),
    ("attachment-unreadable", "attachment", lambda p: p.file("attachments/a.pdf", b"%PDF-1.4 cut short")),
    ("preparer-missing", "202 Details!B3", lambda p: p.detail("202", "Prepared By", None)),
    (
        "name-inconsistent",
        "215 Assignments!E3",
        lambda p: p.set("215", A, "E3", "John Reyes").set("215", A, "F3", "2025550111"),
    ),
    ("term-nonstandard", "215 Assignments!G2", lambda p: p.set("215", A, "G2", "Report 10-8 on arrival.")),
    ("term-nonstandard", "215 Assignments!G2", lambda p: p.set("215", A, "G2", "Report to the sector commander.")),
    ("waiver-unused", "200 Waivers!A2", lambda p: p.add("200", "Waivers", WAIVERS + "map-missing | | None yet | FCO")),
    ("rule-setting-ignored", "200 Rules!B2", lambda p: p.add("200", "Rules", "Rule | Level\ncell-error | Off")),
    (
        "declaration-missing",
        "200 Declarations!A3",
        lambda p: p.set("200", "Declarations", "A2", "State").set("200", "Declarations", "B2", "EO 14"),
    ),
    ("declaration-format", "200 Declarations!B2", lambda p: p.set("200", "Declarations", "B2", "FEMA-4999-KY")),
    ("declaration-format", "200 Declarations!B2", lambda p: p.set("200", "Declarations", "B2", "FEMA-4999-DR-ZZ")),
    ("declaration-range", "200 Declarations!B2", lambda p: p.set("200", "Declarations", "B2", "FEMA-3555-DR-KY")),
    ("period-invalid", "200 Details!B5", lambda p: p.detail("200", "Period End Date", "03/21/2027")),
    ("period-gap", "200 Details!B4", lambda p: before(p).detail("200", "Period Start Time", "0900")),
    ("period-long", "200 Details!B5", lambda p: long_period(p, "03/29/2027")),
    ("plan-number-sequence", "200 Details!B2", lambda p: before(p).detail("200", "Plan Number", "1")),
    ("usng-missing", "200 Details!B9", lambda p: p.detail("200", "Facility USNG", None)),
    ("usng-invalid", "200 Details!B9", lambda p: p.detail("200", "Facility USNG", "16S ZZ 86218 30243")),
    ("approver-missing", "200 Approvers!A3", lambda p: p.drop("200", "Approvers", 3)),
    (
        "approver-missing",
        "200 Approvers!A3",
        lambda p: p.detail("200", "Profile", "NIMS").drop("200", "Approvers").add("200", "Approvers", "Role\nOSC"),
    ),
    ("approver-mismatch", "200 Approvers!B2", lambda p: p.set("200", "Approvers", "B2", "Someone Else")),
    ("objective-none", "202 Objectives!A4", lambda p: p.set("202", O, "C2", "Achieved").set("202", O, "C3", "Retired")),
    ("objective-number", "202 Objectives!A3", lambda p: p.set("202", O, "A3", "1")),
    ("objective-number", "202 Objectives!A3", lambda p: p.set("202", O, "A3", "two")),
    ("objective-superseded", "202 Objectives!A3", lambda p: p.add("202", O, "2a | Clear debris from all roads")),
    ("objective-renumbered", "202 Objectives!A3", lambda p: before(p, lambda e: e.set("202", O, "A3", "5"))),
    ("objective-reused", "202 Objectives!A3", lambda p: before(p, lambda e: e.set("202", O, "C3", "Achieved"))),
    (
        "objective-reworded",
        "202 Objectives!B3",
        lambda p: before(p).set("202", O, "B3", "Clear debris from every road"),
    ),
    ("objective-dropped", "202 Objectives!A4", lambda p: before(p, lambda e: e.add("202", O, "3 | Open shelters"))),
    ("objective-weak-verb", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Continue to restore water")),
    ("objective-weak-verb", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Restoration of water")),
    ("objective-modifier", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Quickly restore water")),
    ("objective-not-objective", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Priority: life safety")),
    ("objective-not-objective", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Maintain situational awareness")),
    (
        "objective-not-objective",
        "202 Objectives!B2",
        lambda p: p.set("202", O, "B2", "Water Team 1 will report to the plant"),
    ),
    ("objective-overdue", "202 Objectives!B2", lambda p: p.set("202", O, "B2", "Restore water by 12 March")),
    ("objective-unsupported", "202 Objectives!A4", lambda p: p.add("202", O, "3 | Open shelters")),
    ("weather-missing", "202 Details!B1", lambda p: p.detail("202", "Weather", None)),
    ("safety-message-missing", "202 Details!B2", lambda p: p.detail("202", "Safety Message", None)),
    ("assignment-no-objective", "215 Assignments!A2", lambda p: p.set("215", A, "A2", None)),
    ("assignment-unknown-objective", "215 Assignments!A2", lambda p: p.set("215", A, "A2", "9")),
    ("assignment-undecided", "215 Assignments!J4", lambda p: p.set("215", A, "J4", "Proposed")),
    ("assignment-undecided", "215 Assignments!J2", lambda p: p.set("215", A, "J2", None)),
    ("assignment-unknown-unit", "215 Assignments!C4", lambda p: p.set("215", A, "C4", "Q")),
    ("assignment-unknown-unit", "215 Assignments!B4", lambda p: p.set("215", A, "B4", "II")),
    ("assignment-blank", "215 Assignments!I2", lambda p: p.set("215", A, "I2", None)),
    (
        "assignment-administrative",
        "215 Assignments!G2",
        lambda p: p.set("215", A, "D2", "Branch Director").set("215", A, "G2", "Approve timesheets."),
    ),
    (
        "assignment-objective-number",
        "215 Assignments!G2",
        lambda p: p.set("215", A, "G2", "Restart the pumps (Objective 1)."),
    ),
    ("resource-ambiguous", "215 Assignments!D4", lambda p: p.set("215", A, "D4", "Debris Crew 1")),
    (
        "resource-double-booked",
        "215 Assignments!I4",
        same_crew,
    ),
    (
        "leader-double-booked",
        "215 Assignments!E4",
        lambda p: p.set("215", A, "E4", "Kim Dummy").set("215", A, "F4", "202-555-0112").set("215", A, "H4", "Mill"),
    ),
    ("phone-inconsistent", "215 Assignments!F2", lambda p: p.set("215", A, "E2", "Abe Instance")),
    ("reporting-time-outside", "215 Assignments!I2", lambda p: p.set("215", A, "I2", "03/20/2027 0730")),
    (
        "reporting-date-missing",
        "215 Assignments!I2",
        lambda p: long_period(p, "03/24/2027").set("215", A, "I2", "0730"),
    ),
    ("reporting-location-vague", "215 Assignments!H2", lambda p: p.set("215", A, "H2", "Division A")),
    ("unit-no-assignments", "207 Positions!A7", lambda p: p.drop("215", A, 4)),
    ("resource-shortfall", "215 Needs!D2", lambda p: p.add("215", "Needs", NEEDS + "A | Pump | 3 | 2")),
    ("need-unassigned", "215 Needs!A2", lambda p: p.add("215", "Needs", NEEDS + "Z | Pump | 3 | 3")),
    ("need-repeated", "215 Needs!B2", lambda p: p.add("215", "Needs", NEEDS + "A | Total | 3 | 3")),
    (
        "safety-analysis-missing",
        "215A Hazards!A3",
        lambda p: p.add("215A", "Hazards", "Incident Area | Hazards/Risks\nA | Mud"),
    ),
    ("resource-not-checked-in", "215 Assignments!D4", lambda p: p.add("211", "Check-Ins", CHECK_INS)),
    ("resource-timed-out", "215 Assignments!D2", lambda p: timed(p, "03/20/2027")),
    (
        "delegation-mismatch",
        "delegation Details!B2",
        lambda p: delegated(p).set("delegation", "Details", "B2", "Al Gone"),
    ),
    ("delegation-expired", "delegation Details!B4", lambda p: delegated(p).detail("delegation", "Expires", "3/21")),
    ("general-plan-dates", "general-plan Tasks!C2", lambda p: forecast(p, "Pump | 04/10/2027 | 04/01/2027")),
    ("general-plan-dates", "general-plan Tasks!C2", lambda p: forecast(p, "Pump | 04/10/2027")),
    (
        "general-plan-stale",
        "general-plan Details!B1",
        lambda p: forecast(p).detail("general-plan", "Date Updated", "3/16"),
    ),
    (
        "general-plan-unapproved",
        "general-plan Details!B3",
        lambda p: forecast(p).detail("general-plan", "Date Updated", "3/20"),
    ),
    ("demob-plan-unapproved", "demob-plan Details!B2", lambda p: winding_down(timed(p, "03/26/2027"), "")),
    ("position-duplicate", "207 Positions!A8", lambda p: p.add("207", P, "Division A Supervisor | Sam Second | FEMA")),
    ("reports-to-invalid", "207 Positions!D6", lambda p: p.set("207", P, "D6", "Branch IV Director")),
    ("reports-to-invalid", "207 Positions!D6", lambda p: p.set("207", P, "D5", "Division A Supervisor")),
    ("deputy-has-reports", "207 Positions!D5", lambda p: p.set("207", P, "D5", "Deputy Operations Section Chief")),
    ("position-nonstandard", "207 Positions!A8", lambda p: p.add("207", P, "Logistics Czar | Sam Second")),
    (
        "ics-role-unknown",
        "207 Positions!F8",
        lambda p: p.set("207", P, "F1", "ICS Role").add("207", P, "Money Czar | Sam Second | | | | Finance Cheif"),
    ),
    (
        "unit-leader-ambiguous",
        "215 Assignments!C5",
        lambda p: p.add("207", P, "Water Supply Manager | TBD\nWater Quality Advisor | TBD").add(
            "215", A, "1 | | Water | Tanker 1 | TBD | TBD | Haul water. | Depot | 0800 | Approved"
        ),
    ),
    (
        "reference-unknown",
        "215A Hazards!A2",
        lambda p: p.add("215A", "Hazards", "Incident Area | Hazards/Risks\nDiv Q | Mud"),
    ),
    ("designator-style", "207 Positions!A8", lambda p: p.add("207", P, "Branch 2 Director | TBD")),
    ("span-of-control", "207 Positions!A5", eight_units),
    ("position-below-level", "207 Positions!A8", lambda p: p.add("207", P, "Debris Crew Leader | Sam Second")),
    ("organization-not-geographic", "207 Positions!A4", functional),
    (
        "air-summary-missing",
        "207 Positions!A8",
        lambda p: p.add("207", P, "Air Operations Branch Director | Sam Second").add(
            "205A", C, "Air Operations Branch Director | | 202-555-0105"
        ),
    ),
    ("contact-missing", "205A Contacts!A6", lambda p: p.drop("205A", C, 6)),
    ("contact-missing", "205A Contacts!A6", lambda p: p.set("205A", C, "A6", "Division O Supervsor")),
    ("contact-mismatch", "205A Contacts!B5", lambda p: p.set("205A", C, "B5", "Someone Else")),
    ("contact-personal", "205A Contacts!C5", lambda p: p.set("205A", C, "D5", "Personal")),
    ("contact-personal", "205A Contacts!E5", lambda p: p.set("205A", C, "E5", "nobody.invented@gmail.com")),
    ("contact-leader-desk", "205A Contacts!D2", lambda p: p.set("205A", C, "D2", "Government Cell")),
    ("contact-directory", "205A Contacts!A7", lambda p: p.add("205A", C, "Mail Room | | 202-555-0105")),
    ("phone-invalid", "215 Assignments!F2", lambda p: p.set("215", A, "F2", "202-555-011")),
    ("radio-frequency-invalid", "205 Channels!C2", lambda p: p.set("205", "Channels", "C2", "154,28")),
    ("radio-unit-missing", "205 Channels!A3", lambda p: p.set("205", "Channels", "B2", "Division A")),
    (
        "radio-channel-unknown",
        "205 Channels!C2",
        lambda p: p.add("217A", "Channels", "Name | RX Frequency\nTAC 1 | 154.2950"),
    ),
    ("hospital-missing", "206 Hospitals!A2", lambda p: p.drop("206", "Hospitals", 2).drop("206", "Hospitals", 2)),
    ("emergency-number-missing", "206 Details!B1", lambda p: p.detail("206", "Emergency Number", None)),
    ("procedures-missing", "206 Details!B2", lambda p: p.detail("206", "Emergency Procedures", None)),
    ("medical-coverage", "206 Hospitals!B2", lambda p: p.set("206", "Hospitals", "B3", None)),
    ("meeting-missing", "230 Meetings!A5", lambda p: p.drop("230", M, 5)),
    ("meeting-name", "230 Meetings!D2", lambda p: p.set("230", M, "D2", "Ops Brief")),
    ("meeting-not-meeting", "230 Meetings!D6", lambda p: p.add("230", M, "03/21/2027 | 1200 | | Lunch")),
    ("meeting-order", "230 Meetings!B5", lambda p: p.set("230", M, "B5", "1100")),
    ("meeting-conflict", "230 Meetings!B6", lambda p: p.add("230", M, "03/21/2027 | 1515 | 30 | Press Briefing")),
    ("meeting-outside", "230 Meetings!A5", lambda p: p.set("230", M, "A5", "03/14/2027")),
    ("result-missing", "215 Assignments!D3", lambda p: reported_on(p).set("215", A, "K3", None)),
    ("result-unplanned", "215 Assignments!K3", lambda p: reported_on(p).set("215", A, "J3", "Retained")),
    ("work-already-complete", "215 Assignments!G2", lambda p: before(p, lambda old: progressed(old, "Complete"))),
    ("element-unreported", "sitrep Elements!B2", lambda p: reported_on(p).set("sitrep", "Elements", "B2", None)),
    (
        "element-unreported",
        "collection-plan Requirements!A2",
        lambda p: reported_on(p).set("sitrep", "Elements", "A2", "Road closures"),
    ),
    (
        "collection-incomplete",
        "collection-plan Requirements!E2",
        lambda p: reported_on(p).set("collection-plan", "Requirements", "E2", None),
    ),
    (
        "critical-not-notified",
        "spot Details!B4",
        lambda p: reported_on(p).detail("spot", "Leaders Notified", "Not yet"),
    ),
    ("strategy-unknown-objective", "234 Strategies!A4", lambda p: analysed(p, "9 | Wait")),
    ("strategy-missing", "234 Strategies!A3", lambda p: analysed(p).drop("234", "Strategies", 3)),
    ("strategy-undecided", "234 Strategies!D2", lambda p: analysed(p, "1 | Haul water")),
    ("alternative-incomplete", "234 Strategies!F4", lambda p: analysed(p, "1 | Haul | Alt | Chosen | 2 tankers")),
    ("distribution-incomplete", "200 Distribution!A3", lambda p: p.add("200", "Distribution", COPIES + "Div A | 2")),
    (
        "distribution-total",
        "200 Distribution!B3",
        lambda p: p.add("200", "Distribution", COPIES + "All | 9\nTotal | 8"),
    ),
    ("map-missing", "map", lambda p: p.drop("maps/map.png")),
    ("map-color", "map", lambda p: p.file("maps/map.png", picture(colour="red"))),
    ("map-unit-missing", "map Facilities!A3", lambda p: drawn(p, "")),
    ("map-area-unknown", "map Areas!A2", lambda p: drawn(p).add("map", "Areas", "Area | Division\nFranklin | A")),
    ("map-position-far", "map Facilities!C4", lambda p: drawn(p).add("map", "Facilities", "Base | Camp | 38.2 | 84.9")),
]

SOUND = {
    "reports": reported_on,
    "results and no situation report": lambda p: progressed(p, "Complete"),
    "work that was partly done the day before": lambda p: before(p, lambda old: progressed(old, "Partial")),
    "no news of a critical requirement": lambda p: reported_on(p).add(
        "collection-plan", "Requirements", "Dam fails | CIR | Owner | N/A | At once | SITL"
    ),
    "the plan as it is": lambda p: p,
    "an unchanged earlier period": before,
    "an unreadable earlier period": lambda p: before(p, lambda e: e.drop("200").drop("202").file("ics_202.xlsx", b"x")),
    "a header that agrees": lambda p: p.detail("202", "Incident Name", "EXAMPLE RIVER FLOOD").detail(
        "202", "Plan Number", "#02"
    ),
    "a period in one cell": lambda p: p.detail("206", "Operational Period", "21 Mar 27 0700 to 22 Mar 27 0659"),
    "no declaration outside the Stafford Act": lambda p: p.drop("200", "Declarations").detail(
        "200", "Stafford Act", "No"
    ),
    "a Tribal officer signs": lambda p: p.set("200", "Approvers", "A3", "TCO").set("200", "Approvers", "B3", "Tia"),
    "objectives in a new order": lambda p: before(p, lambda e: e.books["202"][O].append(e.books["202"][O].pop(1)) or e),
    "a revision": lambda p: before(p, lambda e: e.add("202", O, "3 | Open shelters")).add(
        "202", O, "3 | Open shelters | Achieved"
    ),
    "a date still to come": lambda p: p.set("202", O, "B2", "Restore water lost on 03/12/2027 by March 30"),
    "quantities and ranges": lambda p: p.set(
        "215", A, "G2", "Load 10-20 pallets for private sector sites, zip code 4."
    ),
    "one leader of two crews at one place": lambda p: p.set("215", A, "E4", "Kim Dummy").set(
        "215", A, "F4", "202-555-0112"
    ),
    "one leader at two places in turn": lambda p: (
        p.set("215", A, "E4", "Kim Dummy")
        .set("215", A, "F4", "(202) 555-0112")
        .set("215", A, "H4", "Mill")
        .set("215", A, "I4", "1300")
    ),
    "two numbers in one cell": lambda p: p.set("215", A, "E2", "Abe Instance").set(
        "215", A, "F2", "202-555-0111, 202-555-0103"
    ),
    "a shared desk phone": lambda p: p.set("215", A, "F3", "202-555-0111"),
    "placeholders": lambda p: p.set("215", A, "E2", "TBD").set("215", A, "F2", "unk").set("215", A, "I2", "N/A"),
    "a time in words": lambda p: p.set("215", A, "I2", "Day 0700, night 1900"),
    "reporting before the period": lambda p: p.set("215", A, "I2", "03/21/2027 0530"),
    "a turned-down row's mistakes": lambda p: p.add("215", A, "9 | I | Z | Crew 9 | | 555 | Rest. | | | Disapproved"),
    "one crew in two units in turn": lambda p: same_crew(p).set("215", A, "I4", "1300"),
    "needs on hand": lambda p: p.add("215", "Needs", NEEDS + "A | Pump | 3 | 3"),
    "a safety analysis for the branch": lambda p: p.add(
        "215A", "Hazards", "Incident Area | Hazards/Risks\nBranch I | Mud"
    ),
    "everyone checked in": lambda p: p.add("211", "Check-Ins", CHECK_INS + "debris crew #2"),
    "joint holders": lambda p: p.add("207", P, "Division A Supervisor | Sam Second | State"),
    "unfilled positions": lambda p: p.add("207", P, "Air Operations Branch Director\nDivision Z Supervisor"),
    "a crew leader at Level III": lambda p: (
        functional(p).detail("200", "Incident Level", "III").add("207", P, "Crew Leader | Sam Second")
    ),
    "a unit for its leader": lambda p: p.set("205A", C, "A5", "Div A").set("205A", C, "A4", "Branch 1"),
    "a work address": lambda p: p.set("205A", C, "E5", "abe@agency.example"),
    "a channel from the 217A": lambda p: p.set("205", "Channels", "C2", None).add(
        "217A", "Channels", "Name | RX Frequency\nTAC 1 | 154.28"
    ),
    "a meeting straight after another": lambda p: p.add("230", M, "03/21/2027 | 1545 | 30 | Press Briefing"),
    "a drawn map": lambda p: drawn(p.drop("maps/map.png")),
    "a hospital found from the map": lambda p: (
        drawn(p).set("206", "Hospitals", "B3", None).set("206", "Hospitals", "C3", "16S FH 86218 30243")
    ),
    "FEMA's rules under NIMS": lambda p: (
        p.detail("200", "Profile", "NIMS")
        .set("200", "Approvers", "A2", "Incident Commander")
        .drop("200", "Declarations")
        .drop("maps/map.png")
        .drop("230")
        .detail("202", "Weather", None)
        .set("205A", C, "D5", "Personal")
    ),
}


@pytest.fixture
def today(tmp_path):
    return Period(tmp_path / "flood", 2)


@pytest.mark.parametrize(("rule", "place", "mistake"), MISTAKES, ids=[case[0] for case in MISTAKES])
def test_one_mistake_gives_one_finding_at_its_cell(today, rule, place, mistake):
    assert mistake(today).findings() == [(rule, place)]


@pytest.mark.parametrize("change", SOUND.values(), ids=SOUND)
def test_a_sound_plan_has_no_finding(today, change):
    assert change(today).findings() == []


def test_every_rule_has_a_mistake_that_fires_it():
    elsewhere = {name for name, rule in RULES.items() if rule.needs_build} | {"rule-failed"}  # see test_checklist.py
    assert {case[0] for case in MISTAKES} == set(RULES) - elsewhere


def test_every_rule_is_documented_and_on_the_checklist():
    assert all(rule.what and rule.why and rule.source and rule.example for rule in RULES.values())
    assert {name for section in CHECKLIST for line in section.lines for name in line.rules} == set(RULES)


@pytest.mark.parametrize(
    ("mistake", "advice"),
    [
        (lambda p: p.set("215", A, "C4", "Q"), "Division Q is not on the organization chart. Did you mean Division O?"),
        (lambda p: p.add("207", P, "Debris Group Supervisor | TBD").set("215", A, "C4", "Debri"), "mean Debris Group?"),
        (lambda p: p.drop("maps/map.png").add("map", "Areas", "Area"), "facilities or areas in incident_map.xlsx"),
        (lambda p: p.set("202", O, "A3", "2a"), "Objective 2 is not on the 202. Did you mean 2a?"),
        (lambda p: p.detail("200", "Period Start Date", "21/03/2027"), "type 03/21/2027"),
        (lambda p: p.set("207", P, "D6", "Branch I Directr"), "Did you mean Branch I Director?"),
        (lambda p: drawn(p).add("map", "Facilities", "Base | Camp | 38.2 | 84.9"), "latitude 38.2, longitude -84.9?"),
        (lambda p: drawn(p).add("map", "Facilities", "Base | Camp | -84.9 | 38.2"), "latitude 38.2, longitude -84.9?"),
    ],
)
def test_a_message_gives_the_nearest_valid_value(today, mistake, advice):
    assert advice in mistake(today).messages()


def test_each_stray_spelling_of_the_incident_is_found(today):
    today.detail("202", "Incident Name", "Exmple River Flood").detail("206", "Incident", "Example Flood")
    assert today.findings() == [("header-mismatch", "202 Details!B4"), ("header-mismatch", "206 Details!B4")]


@pytest.mark.parametrize(
    "verb",
    ["Winterize", "Dewater", "Pre-stage", "Bring", "Station", "Enhance", "Shelter", "Stage", "Ration", "Monetize"],
)
def test_an_unusual_but_sound_verb_raises_no_alarm(today, verb):
    assert today.set("202", O, "B2", f"{verb} the county's pumps").findings() == []


@pytest.mark.parametrize(("place", "is_reported"), [("20 N. Cedar St", False), ("21 North Cedar Street", True)])
def test_an_address_that_is_abbreviated_is_the_same_place(today, place, is_reported):
    today.set("215", A, "E4", "Kim Dummy").set("215", A, "F4", "202-555-0112")
    today.set("215", A, "H3", "20 North Cedar Street").set("215", A, "H4", place)
    assert today.findings() == [("leader-double-booked", "215 Assignments!E4")] * is_reported


@pytest.mark.parametrize(("number", "is_reported"), [("202-555-0112", False), ("202-555-0112 x13", True)])
def test_a_number_without_its_extension_is_the_same_number(today, number, is_reported):
    today.set("215", A, "F3", "202-555-0112 x12").set("215", A, "E4", "Kim Dummy").set("215", A, "F4", number)
    assert today.findings() == [("phone-inconsistent", "215 Assignments!F4")] * is_reported


def test_a_delegation_whose_end_is_undecided_is_not_said_to_last(period):
    delegated(period).detail("delegation", "Expires", "TBD")
    checklist = json.loads(iap("check", period.write(), "--json").stdout)["checklist"]
    assert [line["outcome"] for line in checklist if line["rules"] == ["delegation-expired"]] == ["not-checked"]
