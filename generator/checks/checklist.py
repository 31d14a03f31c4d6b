"""The Guide's checklists, line by line: which rules check each, or that a person must.

Rules that can be turned off have a line to themselves, so that no line passes in part.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from generator.checks import needs
from generator.checks.needs import Prerequisite
from generator.plan.plan import Plan
from generator.values.value import Value


@dataclass(frozen=True)
class ChecklistLine:
    """One thing to check, and the rules that check it."""

    text: str
    rules: tuple[str, ...] = ()  # with none, it is for a person to judge
    cells: Callable[[Plan], Mapping[str, Value]] | None = None  # by label, where it is about these alone
    form: str = ""  # whose pages must show those cells
    goes_with: str = ""  # a rule without which the line does not apply


@dataclass(frozen=True)
class ChecklistSection:
    """The lines of the checklist under one heading."""

    title: str
    source: str  # in the Guide
    lines: tuple[ChecklistLine, ...]
    need: Prerequisite | None = None  # the form that all its lines are about


def _line(text: str, *rules: str) -> ChecklistLine:
    return ChecklistLine(text, rules)


def _plan_and_period(plan: Plan) -> dict[str, Value]:
    cover = plan.cover
    return {
        "Incident Name": cover.incident_name,
        "Plan Number": cover.plan_number,
        "Period Start Date": cover.start_date,
        "Period Start Time": cover.start_time,
        "Period End Date": cover.end_date,
        "Period End Time": cover.end_time,
    }


def _facility(plan: Plan) -> dict[str, Value]:
    return {"Facility Address": plan.cover.facility_address, "Facility USNG": plan.cover.facility_usng}


_READ_AND_PRINTED = ("value-missing", "value-invalid", "cell-error", "print-incomplete")

CHECKLIST = (
    ChecklistSection(
        "The whole plan",
        "Chapter 6, table 7; appendix D",
        (
            _line("Every workbook, map and attachment could be opened", "workbook-unreadable", "attachment-unreadable"),
            _line("No workbook or sheet is a copy of another", "workbook-duplicate"),
            _line("Every file is a known form, in its right place", "workbook-unrecognized"),
            _line("No workbook is still open", "workbook-open"),
            _line("Every column and value can be read", "column-missing", "value-invalid", "cell-error"),
            _line("Every required value is there", "value-missing"),
            _line("Everything typed is under a label that prints", "column-unknown"),
            _line("No row is hidden", "row-hidden"),
            _line("Nothing is struck through", "row-struck"),
            _line("Every value reached its page", "print-incomplete"),
            _line("The required forms are there", "form-missing"),
            _line("Air operations have a 220", "air-summary-missing"),
            _line("The forms are in the standard order of assembly", "assembly-order"),
            _line("The pages are numbered", "page-number-wrong"),
            _line("Incident name, period and plan number agree throughout", "header-mismatch"),
            _line("Each form names its preparer", "preparer-missing"),
            _line("The plan uses plain language and ICS terms", "term-nonstandard"),
            _line("Every grid reference exists", "usng-invalid"),
            _line("Every phone number can be dialled", "phone-invalid"),
            _line("Each person's name is spelled one way", "name-inconsistent"),
            _line("Each person has one number", "phone-inconsistent"),
            _line("Hazards, hospitals and channels name known units", "reference-unknown"),
            _line("Each waiver is in use", "waiver-unused"),
            _line("Each row of the Rules sheet was applied", "rule-setting-ignored"),
            _line("The program met no fault of its own in any rule", "rule-failed"),
        ),
    ),
    ChecklistSection(
        "Cover (200)",
        "Chapter 6; appendix C",
        (
            ChecklistLine(
                "It shows the plan number, incident name and period", _READ_AND_PRINTED, _plan_and_period, "200"
            ),
            ChecklistLine("The incident's name says what kind of disaster it is", goes_with="declaration-missing"),
            _line("Plans are numbered in sequence", "plan-number-sequence"),
            _line("The period ends after it starts", "period-invalid"),
            _line("The period follows on from the last", "period-gap"),
            _line("The period is six days at most", "period-long"),
            _line("The FEMA declaration is there", "declaration-missing"),
            _line("Each FEMA declaration is well formed", "declaration-format"),
            _line("Each FEMA declaration's number is in its type's range", "declaration-range"),
            ChecklistLine(
                "The State's and other partners' declarations are all listed", goes_with="declaration-missing"
            ),
            _line("The facility has a grid reference", "usng-missing"),
            _line("Those who must approve are listed", "approver-missing"),
            _line("The approvers' names match the chart", "approver-mismatch"),
            _line("Each approver has a line to sign", "signature-line-missing"),
            _line("Logos print in grey", "logo-color"),
            _line("The distribution list reaches every unit that has work", "distribution-incomplete"),
            _line("Any total typed on that list is right", "distribution-total"),
        ),
        needs.COVER,
    ),
    ChecklistSection(
        "Objectives (202)",
        "Chapter 4; appendices A and C",
        (
            _line("There are objectives", "objective-none"),
            _line("Nothing else is on the list", "objective-not-objective"),
            _line("Each has its own number", "objective-number"),
            _line("Each keeps its number", "objective-renumbered"),
            _line("No ended objective's number is used again", "objective-reused"),
            _line("A revision replaces the original", "objective-superseded"),
            _line("A reworded objective has a new letter", "objective-reworded"),
            _line("None has vanished", "objective-dropped"),
            _line("None has passed its date", "objective-overdue"),
            _line("Each starts with an action", "objective-weak-verb"),
            _line("None has a vague modifier", "objective-modifier"),
            _line("They are in order of priority, measurable, and state outcomes"),
            _line("There is a weather message", "weather-missing"),
            _line("There is a safety message", "safety-message-missing"),
            _line("The weather and safety messages suit this period, and can be acted on"),
        ),
        needs.OBJECTIVES,
    ),
    ChecklistSection(
        "Strategies (234)",
        "Chapters 4 and 5",
        (
            _line("Strategies and priorities name current objectives", "strategy-unknown-objective"),
            _line("Each objective has a strategy", "strategy-missing"),
            _line("One is chosen for each", "strategy-undecided"),
            _line(
                "Each open alternative gives its resources, their availability and its cost", "alternative-incomplete"
            ),
            _line("Alternatives were weighed, and the chosen strategies are feasible, safe and fit together"),
        ),
        needs.WORK_ANALYSIS,
    ),
    ChecklistSection(
        "Assignments (215 and 204)",
        "Chapters 5 and 6, table 8; appendices C and D",
        (
            _line("Every assignment was decided", "assignment-undecided"),
            _line("Each names an objective", "assignment-no-objective"),
            _line("The objectives that they name are active", "assignment-unknown-objective"),
            _line("Each objective has work", "objective-unsupported"),
            _line("The tasks truly serve the objectives, and a crew can act on each"),
            _line("Each resource is on the list of a unit that is on the chart", "assignment-unknown-unit"),
            _line("No unit could have either of two leaders", "unit-leader-ambiguous"),
            _line("Each unit has work", "unit-no-assignments"),
            _line("No office work is listed", "assignment-administrative"),
            _line("No objective numbers are in the text", "assignment-objective-number"),
            _line("Each identifier means one resource", "resource-ambiguous"),
            _line("No resource is due in two units at once", "resource-double-booked"),
            _line("No leader is due at two places at once", "leader-double-booked"),
            _line("No leader, contact, reporting location or time is left blank", "assignment-blank"),
            _line("No reporting location is only a unit's name", "reporting-location-vague"),
            _line("Reporting times that are dates or times of day are in the period", "reporting-time-outside"),
            _line("In a period of more than a day, reporting times have dates", "reporting-date-missing"),
            _line("Assigned resources have checked in", "resource-not-checked-in"),
            _line("No work is assigned after a resource's last work day", "resource-timed-out"),
            _line("Logistical needs are on hand", "resource-shortfall"),
            _line("Each need belongs to a resource or a unit that has work", "need-unassigned"),
            _line("No need is counted twice", "need-repeated"),
            _line("Each unit has a safety analysis", "safety-analysis-missing"),
            _line("Needs, safety, coordination and special communications are described well enough"),
        ),
        needs.WORKSHEETS,
    ),
    ChecklistSection(
        "Organization (207)",
        "Chapter 6; appendix C",
        (
            _line("Each position is listed once", "position-duplicate"),
            _line("Each reports to a real superior", "reports-to-invalid"),
            _line("Titles are standard", "position-nonstandard"),
            _line("Each ICS Role is a position of ICS", "ics-role-unknown"),
            _line("Branches have numerals, and divisions have letters", "designator-style"),
            _line("Deputies lead no staff", "deputy-has-reports"),
            _line("Spans of control hold", "span-of-control"),
            _line("At Level I or II, Operations is geographic", "organization-not-geographic"),
            _line("At Level I or II, it stops at supervisors", "position-below-level"),
            _line("It shows the organization as it really is, arranged to suit the incident's level"),
        ),
        needs.CHART,
    ),
    ChecklistSection(
        "Telephone plan (205A)",
        "Chapter 6; appendices C and D",
        (
            _line("Each leader in Operations can be reached", "contact-missing"),
            _line("Names match the chart", "contact-mismatch"),
            _line("It lists only positions on the chart", "contact-directory"),
            _line("Coordinating officers give desk numbers", "contact-leader-desk"),
            _line("No personal numbers or addresses are shown", "contact-personal"),
            ChecklistLine(
                "It gives the facility's address and grid reference",
                ("usng-invalid", "cell-error", "print-incomplete"),
                _facility,
                "205A",
                goes_with="usng-missing",
            ),
        ),
        needs.CONTACTS,
    ),
    ChecklistSection(
        "Radio plan (205)",
        "Appendix D",
        (
            _line("Each unit has a channel", "radio-unit-missing"),
            _line("Each frequency can be read", "radio-frequency-invalid"),
            _line("Channels agree with the 217A", "radio-channel-unknown"),
            _line("Every frequency and talkgroup in use is listed"),
        ),
        needs.RADIO_PLAN,
    ),
    ChecklistSection(
        "Medical plan (206)",
        "Chapter 6; appendices C and D",
        (
            _line("It gives the emergency number", "emergency-number-missing"),
            _line("It gives the procedures", "procedures-missing"),
            _line("It lists a hospital", "hospital-missing"),
            _line("Each division has a nearest hospital", "medical-coverage"),
            _line("Aid stations, urgent care and assigned ambulances are all listed"),
            _line("The procedures are enough to act on"),
        ),
        needs.MEDICAL_PLAN,
    ),
    ChecklistSection(
        "Meetings (230)",
        "Chapter 6; appendices C and D",
        (
            _line("The four planning meetings are listed", "meeting-missing"),
            _line("They have their standard names", "meeting-name"),
            _line("They are in order", "meeting-order"),
            _line("They are clear of other meetings", "meeting-conflict"),
            _line("Each meeting is in or near the period", "meeting-outside"),
            _line("Only meetings are listed", "meeting-not-meeting"),
            _line("Strategy, team and public meetings are listed"),
        ),
        needs.SCHEDULE,
    ),
    ChecklistSection(
        "Map",
        "Chapter 6; appendices B, C and D",
        (
            _line("There is a map", "map-missing"),
            _line("A supplied map reads in black and white", "map-color"),
            _line("The drawn map shows every division", "map-unit-missing"),
            _line("Each of its areas is in the boundary file", "map-area-unknown"),
            _line("Each of its facilities is at the incident", "map-position-far"),
            _line("It shows today's organization, key facilities, designated counties, scale, north, date and legend"),
        ),
        needs.ANY_MAP,
    ),
    ChecklistSection(
        "Results and reports",
        "Chapters 3 and 7; appendix E",
        (
            _line("No work that is complete is assigned again", "work-already-complete"),
            _line("Each information requirement says how it is collected", "collection-incomplete"),
            _line("Leaders were told of critical news", "critical-not-notified"),
            _line("Results are of approved work", "result-unplanned"),
            _line("The situation report has each assignment's progress", "result-missing"),
            _line("It gives each essential element of information", "element-unreported"),
        ),
    ),
    ChecklistSection(
        "Delegation, general plan and demobilization plan",
        "Chapter 3; Planning Section Chief's job aid",
        (
            _line("Authority was delegated to someone on the chart", "delegation-mismatch"),
            _line("The delegation lasts through the period", "delegation-expired"),
            _line("Each task of the general plan has its dates", "general-plan-dates"),
            _line("The general plan was updated in the last four days", "general-plan-stale"),
            _line("Command has approved the general plan as it stands", "general-plan-unapproved"),
            _line("Resources leave under an approved demobilization plan", "demob-plan-unapproved"),
        ),
    ),
)
