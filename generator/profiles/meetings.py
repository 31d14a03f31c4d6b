"""The standard meetings of the planning cycle, under each profile."""

from dataclasses import dataclass, replace

from generator.values.text import fold


@dataclass(frozen=True)
class StandardMeeting:
    """A meeting that every period has, with its usual time, length and agenda."""

    name: str
    other_names: str  # separated by |
    hours_before_deadline: int | None  # None for the briefing, which is timed from the period's start
    minutes: int
    purpose: str
    attendees: str
    facilitator: str
    agenda: tuple[tuple[str, str], ...]  # each topic, and who briefs it

    def is_named(self, text: str) -> bool:
        """Whether `text` is this meeting's standard name."""
        return fold(text) == fold(self.name)

    def is_meant_by(self, text: str) -> bool:
        """Whether `text` is this meeting, under its own name or a familiar one."""
        return _name_key(text) in map(_name_key, (self.name, *self.other_names.split("|")))


def _name_key(name: str) -> str:
    """A meeting's name without its brackets, or the words that only say when or how it is held."""
    noise = ("meeting", "mtg", "the", "daily", "morning", "evening", "am", "pm", "day", "night", "call", "and")
    return "".join(word for word in fold(name.partition("(")[0]).split() if word not in noise)


_UCG = "Unified Coordination Group"
_IC = "Incident Commander"
_PSC = "Planning Section Chief"
_OSC = "Operations Section Chief"
_LSC = "Logistics Section Chief"
_SITL = "Situation Unit Leader"
_RESL = "Resources Unit Leader"
_SOFR = "Safety Officer"
_FSC = "Finance/Administration Section Chief"

_STAFF = StandardMeeting(
    name="Command and General Staff Meeting",
    other_names="C&GS|C&G|CGS|Command Staff|General Staff|C&G Staff|Staff",
    hours_before_deadline=8,
    minutes=45,
    purpose="Set the objectives for the next period",
    attendees="Command and General Staff",
    facilitator=_PSC,
    agenda=(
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
    name="Operations Tactics Meeting",
    other_names="Tactics|Ops Tactics|Operational Tactics|Tactical|Objective Strategies|Objectives Strategies"
    "|Pre-Planning",
    hours_before_deadline=6,
    minutes=60,
    purpose="Review and approve the work assignments on the 215s",
    attendees="Operations, Logistics, Resources Unit, Safety",
    facilitator=_OSC,
    agenda=(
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
    name="Planning Meeting",
    other_names="Plans|Plan|IAP|IAP Planning|IAP Approval",
    hours_before_deadline=3,
    minutes=45,
    purpose="Agree to support the plan, and approve it",
    attendees="Command and General Staff",
    facilitator=_PSC,
    agenda=(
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
    name="Operations Briefing",
    other_names="Ops Briefing|Ops Brief|Operations Brief|Operational Briefing|Operational Period Briefing"
    "|Shift Briefing|Shift Brief|Briefing",
    hours_before_deadline=None,
    minutes=30,
    purpose="Present the plan to those who will carry it out",
    attendees="Branch directors, division and group supervisors",
    facilitator=_OSC,
    agenda=(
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
