"""What a profile says. No other code asks which profile it has."""

from collections.abc import Mapping
from dataclasses import dataclass

from generator.findings import Level
from generator.profiles.meetings import StandardMeeting
from generator.profiles.occasional_meetings import OccasionalMeeting


@dataclass(frozen=True)
class Profile:
    """One kind of plan: its forms and their order, who signs it, its meetings, and the levels of its rules."""

    label: str  # as it is chosen on the cover
    summary: str
    plan_title: str
    example: str  # the folder under workbooks/ that iap new --example copies

    order: tuple[str, ...]
    required: frozenset[str]
    templates: Mapping[str, str]  # by form, the ending of its template's name, where it has a layout of its own
    worksheet_is_matrix: bool  # the 215 has a column for each kind of resource
    contacts_by_name: bool  # the 205A is alphabetical, and not in the chart's order
    charts_operations_apart: bool  # a large Operations Section has its own page of the 207, even if one would do

    signed_form: str
    approvers: tuple[str, ...]  # what a new cover lists
    approvals: tuple[tuple[str, ...], ...]  # one role of each group must approve. With none, anyone in command may

    positions: tuple[str, ...]  # what a new 207 lists
    meetings: tuple[StandardMeeting, ...]
    occasional_meetings: tuple[OccasionalMeeting, ...]
    facility_kind: str  # the map symbol of the facility on the cover
    stafford_act: bool  # what a new cover says

    withholds_personal_details: bool
    prints_grey: bool  # logos, sketches, the cover's picture and those on a team's own pages
    levels: Mapping[str, Level]  # by rule, where it is not the rule's own

    @property
    def name(self) -> str:
        """Its name as it is typed after --profile."""
        return self.label.lower()

    def place_of(self, number: str) -> str:
        """Whether a form is required in the plan, optional in it, or a working form outside it."""
        if number in self.required:
            return "required"
        return "optional" if number in self.order else "working"

    def meeting_meant_by(self, text: str) -> StandardMeeting | None:
        """The meeting of the planning cycle that `text` names, or None."""
        return next((meeting for meeting in self.meetings if meeting.is_meant_by(text)), None)

    def occasional_meeting_meant_by(self, text: str) -> OccasionalMeeting | None:
        """The occasional meeting that `text` names, or None."""
        return next((meeting for meeting in self.occasional_meetings if meeting.is_meant_by(text)), None)


def general_staff(operations: tuple[str, ...], planning: tuple[str, ...]) -> tuple[str, ...]:
    """The positions of the four sections, with a profile's own additions to Operations and Planning."""
    return (
        "Operations Section Chief", *operations,
        "Planning Section Chief", "Situation Unit Leader", "Resources Unit Leader", "Documentation Unit Leader",
        *planning,
        "Logistics Section Chief", "Support Branch Director", "Supply Unit Leader", "Facilities Unit Leader",
        "Ground Support Unit Leader", "Service Branch Director", "Communications Unit Leader", "Medical Unit Leader",
        "Food Unit Leader",
        "Finance/Administration Section Chief", "Time Unit Leader", "Procurement Unit Leader",
        "Compensation/Claims Unit Leader", "Cost Unit Leader",
    )  # fmt: skip
