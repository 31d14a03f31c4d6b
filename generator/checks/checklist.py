"""The Guide's checklists, line by line: which rule checks each, or why none needs to."""

from dataclasses import dataclass
from enum import StrEnum

from generator.checks.review import Review
from generator.findings import Level


class Outcome(StrEnum):
    PASSED = "Passed"
    FAILED = "Failed"
    ADVICE = "Warning"
    WAIVED = "Waived"
    NOT_APPLICABLE = "Not applicable"
    NOT_CHECKED = "Not checked"  # its form is missing or unreadable
    PERSON = "For a person"


@dataclass(frozen=True)
class Item:
    text: str
    rules: tuple[str, ...] = ()
    built_in: bool = False  # true by construction
    needs: str = ""  # a form without which the line does not apply
    goes_with: str = ""  # a rule without which the line does not apply

    @property
    def is_for_a_person(self) -> bool:
        return not self.rules and not self.built_in


def _ruled(text: str, rules: str, needs: str = "") -> Item:
    return Item(text, tuple(rules.split()), needs=needs)


def _built(text: str, goes_with: str = "") -> Item:
    return Item(text, built_in=True, goes_with=goes_with)


# Each heading, with the form that its lines are about and the part of the Guide that they come from.
CHECKLIST: dict[tuple[str, str, str], tuple[Item, ...]] = {
    ("The whole plan", "", "Chapter 6, table 7; appendix D"): (
        _ruled(
            "Every file was read",
            "workbook-unreadable workbook-duplicate workbook-unrecognized workbook-open attachment-unreadable",
        ),
        _ruled(
            "Every required value is there and can be read", "column-missing value-missing value-invalid cell-error"
        ),
        _ruled("Nothing typed was left out unawares", "column-unknown row-hidden row-struck print-incomplete"),
        _ruled("The required forms are there", "form-missing"),
        _ruled("Air operations have a 220", "air-summary-missing"),
        _built("The forms are in the order of assembly, and the pages are numbered"),
        _ruled("Incident name, period and plan number agree throughout", "header-mismatch"),
        _ruled("Each form names its preparer", "preparer-missing"),
        _ruled("The plan uses plain language and ICS terms", "term-nonstandard"),
        _ruled("Each waiver and each rule setting is in use", "waiver-unused rule-setting-ignored"),
    ),
    ("Cover (200)", "200", "Chapter 6; appendix C"): (
        _built("It shows the title, plan number, incident name and period"),
        Item("The incident's name says what kind of disaster it is", goes_with="declaration-missing"),
        _ruled("Plans are numbered in sequence", "plan-number-sequence"),
        _ruled("The period is sound and follows on from the last", "period-invalid period-gap period-long"),
        _ruled(
            "The FEMA declaration is there and well formed", "declaration-missing declaration-format declaration-range"
        ),
        Item("The State's and other partners' declarations are all listed", goes_with="declaration-missing"),
        _ruled("The facility has a grid reference, and every reference exists", "usng-missing usng-invalid"),
        _ruled("Each approver has a block to sign", "approver-missing approver-mismatch"),
        _built("Logos print in grey"),
    ),
    ("Objectives (202)", "202", "Chapter 4; appendices A and C"): (
        _ruled("There are objectives, and nothing else is on the list", "objective-none objective-not-objective"),
        _ruled("Each has its own number, and keeps it", "objective-number objective-renumbered objective-reused"),
        _ruled("A revision has a new letter and replaces the original", "objective-superseded objective-reworded"),
        _built("Achieved and retired objectives are left off, and the rest print in row order"),
        _ruled("None has vanished or passed its date", "objective-dropped objective-overdue"),
        _ruled("Each starts with an action and has no vague modifier", "objective-weak-verb objective-modifier"),
        Item("They are in order of priority, measurable, and state outcomes"),
        _ruled("There is a weather message and a safety message", "weather-missing safety-message-missing"),
        Item("The weather and safety messages suit this period, and can be acted on"),
    ),
    ("Assignments (215 and 204)", "204", "Chapters 5 and 6, table 8; appendices C and D"): (
        _built("The 204s share one layout, and follow the order of the chart"),
        _ruled("Every assignment was decided", "assignment-undecided"),
        _ruled(
            "Each names an active objective, and each objective has work",
            "assignment-no-objective assignment-unknown-objective objective-unsupported",
        ),
        Item("The tasks truly serve the objectives, and a crew can act on each"),
        _ruled(
            "Each resource is on its unit's list, and each unit has work",
            "assignment-unknown-unit unit-leader-ambiguous unit-no-assignments",
        ),
        _built("A resource has one line in a unit, and no block is blank"),
        _built("The Objective column does not print on the 204"),
        _ruled(
            "No office work and no objective numbers are in the text",
            "assignment-administrative assignment-objective-number",
        ),
        _ruled(
            "Identifiers, names and numbers are sound",
            "resource-ambiguous resource-double-booked name-inconsistent phone-invalid",
        ),
        _ruled(
            "Each says who leads, and where and when to report",
            "assignment-blank reporting-location-vague reporting-time-outside reporting-date-missing",
        ),
        _ruled("Assigned resources have checked in", "resource-not-checked-in", "211"),
        _ruled("Logistical needs are on hand", "resource-shortfall"),
        _ruled("Hazards, hospitals and channels name known units", "reference-unknown"),
        _ruled("Each unit has a safety analysis", "safety-analysis-missing", "215A"),
        Item("Needs, safety, coordination and special communications are described well enough"),
    ),
    ("Organization (207)", "207", "Chapter 6; appendix C"): (
        _ruled("Each position is listed once, under a real superior", "position-duplicate reports-to-invalid"),
        _ruled("Titles and designators are standard", "position-nonstandard ics-role-unknown designator-style"),
        _built("Deputies are in their principal's box; command and Operations each have a chart"),
        _ruled("Deputies lead no staff, and spans of control hold", "deputy-has-reports span-of-control"),
        _ruled(
            "At Level I or II, it is geographic and stops at supervisors",
            "organization-not-geographic position-below-level",
        ),
        Item("It shows the organization as it really is, arranged to suit the incident's level"),
    ),
    ("Telephone plan (205A)", "205A", "Chapter 6; appendices C and D"): (
        _ruled("Each leader in Operations can be reached", "contact-missing"),
        _ruled("Names and positions match the chart, and it is no directory", "contact-mismatch contact-directory"),
        _ruled("Coordinating officers give desk numbers", "contact-leader-desk"),
        _ruled("No personal numbers or addresses are shown", "contact-personal"),
        _built("It gives the facility's address and grid reference", goes_with="usng-missing"),
    ),
    ("Radio plan (205)", "205", "Appendix D"): (
        _ruled("Each unit has a channel, and each frequency can be read", "radio-unit-missing radio-frequency-invalid"),
        _ruled("Channels agree with the 217A", "radio-channel-unknown", "217A"),
        Item("Every frequency and talkgroup in use is listed"),
    ),
    ("Medical plan (206)", "206", "Chapter 6; appendices C and D"): (
        _built("It has the blocks of the standard form"),
        _ruled("It gives the emergency number and the procedures", "emergency-number-missing procedures-missing"),
        _ruled("Each division has a nearest hospital", "hospital-missing medical-coverage"),
        Item("Aid stations, urgent care and assigned ambulances are all listed"),
        Item("The procedures are enough to act on"),
    ),
    ("Meetings (230)", "230", "Chapter 6; appendices C and D"): (
        _ruled("The four planning meetings are listed, by their standard names", "meeting-missing meeting-name"),
        _ruled(
            "They are in order, in the period, and clear of other meetings",
            "meeting-order meeting-outside meeting-conflict",
        ),
        _ruled("Only meetings are listed", "meeting-not-meeting"),
        Item("Strategy, team and public meetings are listed"),
    ),
    ("Map", "map", "Chapter 6; appendices B, C and D"): (
        _ruled("There is a map, and it reads in black and white", "map-missing map-color"),
        _ruled(
            "The drawn map shows every division, area and facility",
            "map-unit-missing map-area-unknown map-position-far",
            "map",
        ),
        Item("It shows today's organization, key facilities, designated counties, scale, north, date and legend"),
    ),
}


def outcome(item: Item, form: str, review: Review) -> Outcome:
    """How a line under `form`'s heading stands. A line that was not checked never counts as passed."""
    plan = review.plan
    own = [finding for finding in review.findings if finding.rule in item.rules]
    if any(finding.blocks for finding in own):
        return Outcome.FAILED
    if own:
        return Outcome.WAIVED if all(finding.waived for finding in own) else Outcome.ADVICE
    names = [item.goes_with] if item.goes_with else item.rules
    if names and all(review.levels[name] is Level.OFF for name in names):
        return Outcome.NOT_APPLICABLE
    forms = [sheet.form for sheet in plan.worksheets] if form == "204" else plan.filled(form)
    if not all(one.is_whole for one in (*forms, *plan.filled(item.needs))):
        return Outcome.PERSON if item.is_for_a_person else Outcome.NOT_CHECKED
    if item.needs and not plan.has(item.needs):
        return Outcome.NOT_APPLICABLE
    if form and not plan.prints(form):
        return Outcome.NOT_CHECKED if form in plan.profile.required else Outcome.NOT_APPLICABLE
    if any(review.skipped[name].is_applicable for name in item.rules if name in review.skipped):
        return Outcome.NOT_CHECKED
    return Outcome.PERSON if item.is_for_a_person else Outcome.PASSED
