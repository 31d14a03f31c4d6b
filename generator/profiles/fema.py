"""FEMA's field-office plan, after its Incident Action Planning Guide (2015)."""

from generator.profiles.meetings import FEMA_MEETINGS
from generator.profiles.occasional_meetings import occasional_meetings
from generator.profiles.profile import Profile, general_staff

_FEDERAL = "Federal Coordinating Officer"
_STATE = "State Coordinating Officer"
_TRIBAL = "Tribal Coordinating Officer"
_COMMAND_STAFF = ("Chief of Staff", "Safety Officer", "External Affairs Officer", "Liaison Officer")
_OPERATIONS = (
    "Branch I Director",
    "Division A Supervisor",
    "Division B Supervisor",
    "Individual Assistance Branch Director",
    "Public Assistance Branch Director",
    "Hazard Mitigation Branch Director",
    "Air Operations Branch Director",
)
_PLANNING = ("Planning Support Unit Leader", "GIS Unit Leader")

PROFILE = Profile(
    label="FEMA",
    summary="FEMA's field-office plan",
    plan_title="Joint Incident Action Plan",
    example="example",
    order=("200", "202", "205", "205A", "207", "map", "204", "220", "206", "230", "208", "213"),
    required=frozenset({"200", "202", "205A", "207", "map", "204", "206", "230"}),
    templates={},
    worksheet_is_matrix=False,
    contacts_by_name=False,
    charts_operations_apart=True,
    signed_form="200",
    approvers=(_FEDERAL, _STATE),
    approvals=((_FEDERAL,), (_STATE, _TRIBAL)),
    positions=(_FEDERAL, _STATE, _TRIBAL, *_COMMAND_STAFF, *general_staff(_OPERATIONS, _PLANNING)),
    meetings=FEMA_MEETINGS,
    occasional_meetings=occasional_meetings(
        command="Unified Coordination Group", leader=_FEDERAL, hands_over="Regional Administrator"
    ),
    facility_kind="Joint Field Office",
    stafford_act=True,
    withholds_personal_details=True,
    prints_grey=True,
    levels={},
)
