"""Meetings that a team holds when it needs them. One has an agenda if the 230 lists it, and no rule asks for it."""

import re
from dataclasses import dataclass

from generator.values.text import fold

# Words that say when or how a meeting is held, and not which one it is.
_NOISE = re.compile(
    r"meetings?|mtg|meet|session|sync|huddle|call|conference|teleconference|vtc|virtual|the|and|of|daily|weekly"
    r"|morning|afternoon|evening|am|pm|day|night|shift|first|second|ics|form|no|\d\d?(?:st|nd|rd|th)?|\d{4}"
)
_SPELLINGS = {"brief": "briefing", "coord": "coordination", "grp": "group", "cmd": "command", "strategies": "strategy"}


@dataclass(frozen=True)
class OccasionalMeeting:
    """A meeting outside the daily cycle, with its agenda."""

    name: str
    other_names: str  # separated by |
    purpose: str
    attendees: str
    facilitator: str
    agenda: tuple[tuple[str, str], ...]  # each topic, and who briefs it

    def is_meant_by(self, text: str) -> bool:
        """Whether `text` is this meeting. A note may follow its name, in brackets or after a dash or colon."""
        names = {_name_key(name) for name in (self.name, *self.other_names.split("|"))}
        without_note = re.split(r"[(\[:,]| [-–—] ", text)[0]
        return _name_key(without_note) in names


def _name_key(name: str) -> str:
    """A meeting's name with its abbreviations spelled out, and without the words that say when or how it is held."""
    words = fold(name.replace("'s", "").replace("’s", "")).split()
    return "".join(_SPELLINGS.get(word, word) for word in words if not _NOISE.fullmatch(word))


_PSC = "Planning Section Chief"
_OSC = "Operations Section Chief"
_LSC = "Logistics Section Chief"
_SITL = "Situation Unit Leader"
_FSC = "Finance/Administration Section Chief"
_UCG = "Unified Coordination Group"


def occasional_meetings(command: str, leader: str, hands_over: str) -> tuple[OccasionalMeeting, ...]:
    """The meetings in a profile's titles: who commands, who leads them, and who gives the team the incident."""
    return _initial_briefing(leader, hands_over), _command(command), _strategy(command), _COORDINATION_GROUP


def _initial_briefing(leader: str, hands_over: str) -> OccasionalMeeting:
    """The briefing at which the team takes over, after the Guide's chapter 3."""
    return OccasionalMeeting(
        name="Initial Incident Briefing",
        other_names="Initial Briefing|Incident Briefing|201 Briefing|201 Incident Briefing|Initial 201 Briefing"
        "|In-Briefing|Team In-Briefing|IMAT In-Briefing|IMT In-Briefing|Agency Administrator Briefing|AA Briefing"
        "|Regional Administrator Briefing|RA Briefing|Transfer of Command|Transfer of Command Briefing",
        purpose="Give the incoming team what it needs to take over the incident",
        attendees=f"{hands_over}, {leader}, Command and General Staff",
        facilitator=hands_over,
        agenda=(
            ("What happened, and how far it reaches (ICS 201 and map)", hands_over),
            ("People: rescues, deaths, injuries, the displaced and their shelters", hands_over),
            ("Damage to infrastructure, utilities and communications", hands_over),
            ("Who is responding, and from which facilities", hands_over),
            ("Resources here, on the way and ordered, with any military support", hands_over),
            ("Declarations, agreements and plans that apply", hands_over),
            ("The written delegation of authority: intent, priorities and limits", hands_over),
            ("Questions from the incoming team", "Command and General Staff"),
            ("When and how the team takes over", leader),
        ),
    )


def _command(command: str) -> OccasionalMeeting:
    """The command meeting, after the Fire Administration's guides to unified command and to setting objectives."""
    return OccasionalMeeting(
        name="Command Meeting",
        other_names="Unified Command|UC|IC/UC|UC/IC|IC|Incident Command|Incident Commanders|Commanders|Initial Command"
        "|Initial Unified Command|Initial UC|Objectives|Command Objectives|Unified Command Objectives|UC Objectives"
        "|IC/UC Objectives|Incident Objectives|Initial Objectives",
        purpose="Agree how the agencies will run the incident together, and what it must achieve",
        attendees=f"{command}, with the {_PSC} to record decisions",
        facilitator=command,
        agenda=(
            ("Each agency's authority, concerns and limits", command),
            ("One set of priorities", command),
            ("Objectives that follow from them", command),
            ("The organization, its facilities, and who leads each section", command),
            ("How resources are ordered, and who pays", command),
            ("What may be released, what is sensitive, and who speaks for command", command),
            ("The length and start of the operational period", command),
            ("Decisions and open actions, read back", _PSC),
        ),
    )


def _strategy(command: str) -> OccasionalMeeting:
    """The strategy meeting, after the Guide's chapter 5 and the Fire Administration's guide to it."""
    return OccasionalMeeting(
        name="Strategy Meeting",
        other_names="Initial Strategy|Initial Strategy and Information Sharing|Strategy Development|Strategy Review"
        "|Strat|Operations Strategy|Ops Strategy|Incident Strategy|Command Strategy|Strategic|Strategic Planning",
        purpose="Choose how each objective will be met",
        attendees=f"{command}, Command and General Staff, branch directors",
        facilitator=_PSC,
        agenda=(
            ("What has changed in the situation", _SITL),
            ("Priorities, objectives and limits, and why any has changed", command),
            ("The proposed strategy for each objective (ICS 234)", _OSC),
            ("Alternatives, with what speaks for and against each", _PSC),
            ("Whether the resources can be had in time", _LSC),
            ("Risks to responders and the public", "Safety Officer"),
            ("What each would cost", _FSC),
            ("The choice for each objective", _OSC),
            ("Open actions, and the time of the tactics meeting", _PSC),
        ),
    )


# After the Guide's chapter 4.
_COORDINATION_GROUP = OccasionalMeeting(
    name="Unified Coordination Group Meeting",
    other_names="UCG|Unified Coordination|Unified Coordinating Group|Unified Command Group|UC Group|Initial UCG"
    "|UCG Briefing|UCG Objectives|UCG Update|UCG Strategy|Initial Unified Coordination Group"
    "|Unified Coordination Group Briefing|Unified Coordination Group Objectives",
    purpose="Review the priorities, and agree the objectives for the next period",
    attendees=f"{_UCG}, {_OSC}, {_PSC}",
    facilitator=_PSC,
    agenda=(
        ("The main issues and needs, as each member sees them", _UCG),
        ("Progress on this period's objectives", _OSC),
        ("Whether the priorities still hold", _UCG),
        ("Objectives to keep, revise, retire or add, and their order", _UCG),
        ("What limits the work, and guidance for working within it", _UCG),
        ("The 202 to take to the Command and General Staff Meeting", _PSC),
    ),
)
