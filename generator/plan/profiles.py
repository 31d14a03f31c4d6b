"""What differs between FEMA's field-office plan and the standard NIMS plan."""

from dataclasses import dataclass

from generator.plan.meetings import FEMA_MEETINGS, NIMS_MEETINGS, StandardMeeting


@dataclass(frozen=True)
class Profile:
    name: str
    plan_title: str
    order: tuple[str, ...]
    required: frozenset[str]
    approvers: tuple[str, ...]
    positions: tuple[str, ...]  # what a new 207 lists
    meetings: tuple[StandardMeeting, ...]

    def place_of(self, number: str) -> str:
        """Whether a form is required in the plan, optional in it, or a working form outside it."""
        return "required" if number in self.required else "optional" if number in self.order else "working"

    def meeting_meant_by(self, text: str) -> StandardMeeting | None:
        return next((meeting for meeting in self.meetings if meeting.is_meant_by(text)), None)


def _general_staff(operations: tuple[str, ...], planning: tuple[str, ...]) -> tuple[str, ...]:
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


_GEOGRAPHIC = ("Branch I Director", "Division A Supervisor", "Division B Supervisor")

FEMA = Profile(
    "fema",
    "Joint Incident Action Plan",
    order=("200", "202", "205", "205A", "207", "map", "204", "220", "206", "230", "208", "213"),
    required=frozenset({"200", "202", "205A", "207", "map", "204", "206", "230"}),
    approvers=("Federal Coordinating Officer", "State Coordinating Officer"),
    positions=(
        "Federal Coordinating Officer", "State Coordinating Officer", "Tribal Coordinating Officer",
        "Chief of Staff", "Safety Officer", "External Affairs Officer", "Liaison Officer",
        *_general_staff(
            (*_GEOGRAPHIC, "Individual Assistance Branch Director", "Public Assistance Branch Director",
             "Hazard Mitigation Branch Director", "Air Operations Branch Director"),
            ("Planning Support Unit Leader", "GIS Unit Leader"),
        ),
    ),
    meetings=FEMA_MEETINGS,
)  # fmt: skip
NIMS = Profile(
    "nims",
    "Incident Action Plan",
    order=("200", "202", "203", "204", "205", "205A", "206", "207", "208", "220", "230", "map", "213"),
    required=frozenset({"200", "202", "203", "204"}),
    approvers=("Incident Commander",),
    positions=(
        "Incident Commander", "Safety Officer", "Public Information Officer", "Liaison Officer",
        *_general_staff(
            ("Staging Area Manager", *_GEOGRAPHIC, "Air Operations Branch Director"), ("Demobilization Unit Leader",)
        ),
    ),
    meetings=NIMS_MEETINGS,
)  # fmt: skip
PROFILES = {profile.name: profile for profile in (FEMA, NIMS)}
