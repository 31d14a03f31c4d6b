"""The standard plan of the NIMS ICS forms booklet."""

from generator.findings import Level
from generator.profiles.meetings import NIMS_MEETINGS
from generator.profiles.occasional_meetings import occasional_meetings
from generator.profiles.profile import Profile, general_staff

_COMMAND = ("Incident Commander", "Safety Officer", "Public Information Officer", "Liaison Officer")
_OPERATIONS = (
    "Staging Area Manager",
    "Branch I Director",
    "Division A Supervisor",
    "Division B Supervisor",
    "Air Operations Branch Director",
)
# What FEMA's Guide asks of its own field offices, and NIMS does not.
_RULES_OFF = (
    "assignment-administrative",
    "assignment-no-objective",
    "assignment-objective-number",
    "contact-directory",
    "contact-leader-desk",
    "contact-missing",
    "contact-personal",
    "declaration-missing",
    "deputy-has-reports",
    "logo-color",
    "map-color",
    "map-missing",
    "meeting-missing",
    "objective-dropped",
    "objective-renumbered",
    "objective-reused",
    "objective-reworded",
    "organization-not-geographic",
    "position-below-level",
    "position-nonstandard",
    "safety-message-missing",
    "usng-missing",
    "weather-missing",
)

PROFILE = Profile(
    label="NIMS",
    summary="the standard NIMS booklet",
    plan_title="Incident Action Plan",
    example="example_nims",
    order=("200", "202", "203", "204", "205", "205A", "206", "207", "208", "220", "230", "map", "213"),
    required=frozenset({"200", "202", "203", "204"}),
    templates=dict.fromkeys(("202", "204", "205A", "215"), "_nims"),
    worksheet_is_matrix=True,
    contacts_by_name=True,
    charts_operations_apart=False,
    signed_form="202",
    approvers=("Incident Commander",),
    approvals=(),
    positions=(*_COMMAND, *general_staff(_OPERATIONS, ("Demobilization Unit Leader",))),
    meetings=NIMS_MEETINGS,
    occasional_meetings=occasional_meetings(
        command="Incident Commander",
        leader="Incident Commander",
        hands_over="Agency Administrator or outgoing commander",
    ),
    facility_kind="Incident Command Post",
    stafford_act=False,
    withholds_personal_details=False,
    prints_grey=False,
    levels=dict.fromkeys(_RULES_OFF, Level.OFF),
)
