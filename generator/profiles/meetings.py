"""The standard meetings of the planning cycle, under each profile."""

from dataclasses import dataclass, replace

from generator.values.text import fold


@dataclass(frozen=True)
class StandardMeeting:
    name: str
    other_names: str  # separated by |
    hours_before_deadline: int | None  # None for the briefing, which is timed from the period's start
    minutes: int
    purpose: str
    attendees: str
    facilitator: str
    agenda: tuple[tuple[str, str], ...]  # each topic, and who briefs it

    def is_named(self, text: str) -> bool:
        return fold(text) == fold(self.name)

    def is_meant_by(self, text: str) -> bool:
        """Whether `text` is this meeting, under its own name or a familiar one."""
        return _core(text) in map(_core, (self.name, *self.other_names.split("|")))


def _core(name: str) -> str:
    noise = ("meeting", "mtg", "the", "daily", "morning", "evening", "am", "pm", "day", "night", "call", "and")
    return "".join(word for word in fold(name.partition("(")[0]).split() if word not in noise)


_UCG, _IC = "Unified Coordination Group", "Incident Commander"
_PSC, _OSC, _LSC = "Planning Section Chief", "Operations Section Chief", "Logistics Section Chief"
_SITL, _RESL, _SOFR = "Situation Unit Leader", "Resources Unit Leader", "Safety Officer"
_FSC = "Finance/Administration Section Chief"

_STAFF = StandardMeeting(
    "Command and General Staff Meeting",
    "C&GS|C&G|CGS|Command Staff|General Staff|C&G Staff|Staff",
    8,
    45,
    "Set the objectives for the next period",
    "Command and General Staff",
    _PSC,
    (
        ("Roll call", _PSC),
        ("Opening remarks", _UCG),
        ("The situation now", _SITL),
        ("Status, constraints and shortfalls", _OSC),
        ("Objectives for the next period, in priority order", _PSC),
        ("Guidance for meeting them", _UCG),
        ("Discussion", _PSC),
        ("Closing remarks", _UCG),
    ),
)
_TACTICS = StandardMeeting(
    "Operations Tactics Meeting",
    "Tactics|Ops Tactics|Operational Tactics|Tactical|Objective Strategies|Objectives Strategies|Pre-Planning",
    6,
    60,
    "Review and approve the work assignments on the 215s",
    "Operations, Logistics, Resources Unit, Safety",
    _OSC,
    (
        ("The objectives", _OSC),
        ("Draft work assignments and resource identifiers", _OSC),
        ("Shortfalls and excess resources", _RESL),
        ("Logistical needs", _LSC),
        ("Safety of each assignment", _SOFR),
        ("Limits and needs of supporting agencies", "Liaison Officer"),
        ("Approval of the 215s", _OSC),
        ("Changes to the incident map", _OSC),
    ),
)
_PLANNING = StandardMeeting(
    "Planning Meeting",
    "Plans|Plan|IAP|IAP Planning|IAP Approval",
    3,
    45,
    "Agree to support the plan, and approve it",
    "Command and General Staff",
    _PSC,
    (
        ("The agenda", _PSC),
        ("Opening remarks", _UCG),
        ("The situation now", _SITL),
        ("The objectives", _PSC),
        ("The draft assignment lists", _OSC),
        ("Whether the plan meets the objectives", _PSC),
        ("Open actions", _PSC),
        ("Each section's comments and commitment", _PSC),
        ("Approval of the plan, and final direction", _UCG),
    ),
)
_BRIEFING = StandardMeeting(
    "Operations Briefing",
    "Ops Briefing|Ops Brief|Operations Brief|Operational Briefing|Operational Period Briefing|Shift Briefing"
    "|Shift Brief|Briefing",
    None,
    30,
    "Present the plan to those who will carry it out",
    "Branch directors, division and group supervisors",
    _OSC,
    (
        ("The objectives", _OSC),
        ("Weather", _SITL),
        ("The situation now", _SITL),
        ("Assignments, unit by unit", _OSC),
        ("Communications", "Communications Unit Leader"),
        ("Logistics", _LSC),
        ("Safety", _SOFR),
        ("Finance", _FSC),
        ("Other items", "Technical specialists"),
    ),
)
FEMA_MEETINGS = (_STAFF, _TACTICS, _PLANNING, _BRIEFING)

NIMS_MEETINGS = (
    replace(
        _STAFF,
        other_names=f"{_STAFF.other_names}|Strategy|Objectives|Unified Command Objectives",
        agenda=tuple((topic, _IC if who == _UCG else who) for topic, who in _STAFF.agenda),
    ),
    replace(
        _TACTICS,
        name="Tactics Meeting",
        other_names=f"{_TACTICS.other_names}|{_TACTICS.name}",
        agenda=(
            ("The objectives", _PSC),
            ("Primary and alternative strategies", _OSC),
            ("The draft 215: work, resources and reporting places", _OSC),
            ("Resources on hand", _RESL),
            ("Hazards and mitigations on the 215A", _SOFR),
            ("What must be ordered, and whether it can arrive in time", _LSC),
        ),
    ),
    replace(
        _PLANNING,
        agenda=(
            ("Objectives and policy", _IC),
            ("The situation and weather", _SITL),
            ("Resource status", _RESL),
            ("Boundaries, tactics and resources for each unit", _OSC),
            ("Communications, medical and traffic support", _LSC),
            ("Costs", _FSC),
            ("Other agencies' concerns", "Liaison Officer"),
            ("Safety", _SOFR),
            ("Public information", "Public Information Officer"),
            ("Approval of the plan", _IC),
            ("Deadlines for the plan's parts", _PSC),
        ),
    ),
    replace(
        _BRIEFING,
        name="Operational Period Briefing",
        other_names=f"{_BRIEFING.other_names}|{_BRIEFING.name}",
        facilitator=_PSC,
        agenda=(
            ("The situation now", _SITL),
            ("Objectives and changes to the plan", _PSC),
            ("Organization: who holds each position (ICS 203)", _PSC),
            ("Weather", _SITL),
            ("Assignments, unit by unit", _OSC),
            ("Safety", _SOFR),
            ("Communications", "Communications Unit Leader"),
            ("Medical plan: getting care for an injured responder (ICS 206)", "Medical Unit Leader"),
            ("Logistics", _LSC),
            ("Finance", _FSC),
            ("Public information: media and public meetings", "Public Information Officer"),
            ("Liaison: what assisting and cooperating agencies need", "Liaison Officer"),
            ("Closing remarks", _IC),
            ("Breakout locations: where each division and group meets next", _PSC),
        ),
    ),
)
