"""The standard positions of ICS: their keys, their mnemonics, their other spellings, and whom they report to."""

import re

FCO = "federal coordinating officer"
SCO = "state coordinating officer"
TCO = "tribal coordinating officer"
COMMANDER = "incident commander"
OPERATIONS = "operations section chief"
PLANNING = "planning section chief"
LOGISTICS = "logistics section chief"
FINANCE = "finance administration section chief"
SECTIONS = (OPERATIONS, PLANNING, LOGISTICS, FINANCE)
AIR_OPERATIONS = "branch air operations"
SUPPORT = "branch support"
SERVICE = "branch service"
SAFETY = "safety officer"
INFORMATION = "public information officer"
LIAISON = "liaison officer"
COMMAND_STAFF = (SAFETY, INFORMATION, LIAISON, "external affairs officer", "chief of staff")

MNEMONICS = {
    "fco": FCO, "sco": SCO, "tco": TCO, "ic": COMMANDER, "uc": COMMANDER, "ict": COMMANDER, "iric": COMMANDER,
    "dfco": f"deputy {FCO}", "dpic": f"deputy {COMMANDER}", "aa": "agency administrator",
    "osc": OPERATIONS, "psc": PLANNING, "lsc": LOGISTICS, "fsc": FINANCE, "fasc": FINANCE,
    "so": SAFETY, "sof": SAFETY, "sofr": SAFETY, "pio": INFORMATION, "lno": LIAISON, "lofr": LIAISON,
    "sitl": "situation unit leader", "resl": "resources unit leader", "docl": "documentation unit leader",
    "dmob": "demobilization unit leader", "envl": "environmental unit leader", "thsp": "technical specialist",
    "sckn": "status check in recorder", "fobs": "field observer", "giss": "gis specialist",
    "coml": "communications unit leader", "medl": "medical unit leader", "fdul": "food unit leader",
    "supl": "supply unit leader", "spul": "supply unit leader", "facl": "facilities unit leader",
    "gsul": "ground support unit leader", "ordm": "ordering manager", "bcmg": "base camp manager",
    "subd": "support branch director", "svbd": "service branch director",
    "time": "time unit leader", "proc": "procurement unit leader", "cost": "cost unit leader",
    "compensation": "compensation claims unit leader",
    "stam": "staging area manager", "aobd": "air operations branch director",
    "atgs": "air tactical group supervisor", "asgs": "air support group supervisor",
    "divs": "division supervisor", "opbd": "branch director",
}  # fmt: skip
# Signature fields with a short name. Programs pass these names to iap sign, so the list does not grow.
_SIGNS_AS = "fco sco tco ic osc psc lsc fsc so pio lno sitl resl docl coml medl"
FIELD_NAMES = {MNEMONICS[mnemonic]: mnemonic.upper() for mnemonic in _SIGNS_AS.split()}
ABBREVIATIONS = {
    "ops": "operations", "admin": "administration", "ldr": "leader", "dir": "director", "mgr": "manager",
    "sup": "supervisor", "supv": "supervisor", "resource": "resources", "comms": "communications",
    "comp": "compensation", "info": "information", "asst": "assistant", "demob": "demobilization",
    "commanders": "commander", "plans": "planning", "coord": "coordinator", "sect": "section", "and": "", "s": "",
    "logs": "logistics", "sec": "section", "chf": "chief", "ofcr": "officer", "offr": "officer", "cmdr": "commander",
    "supr": "supervisor", "supvr": "supervisor", "spvr": "supervisor",
}  # fmt: skip
_SECTION_NAMES = {
    "operations": OPERATIONS, "planning": PLANNING, "logistics": LOGISTICS, "finance": FINANCE,
    "finance administration": FINANCE, "fin": FINANCE, "fin administration": FINANCE, "log": LOGISTICS,
}  # fmt: skip
_SECTION_ENDINGS = ("", " section", " chief", " section chief")
SAME_AS = {
    **{f"{name}{end}": key for name, key in _SECTION_NAMES.items() for end in _SECTION_ENDINGS},
    "unified commander": COMMANDER, "unified incident commander": COMMANDER,
    "territorial coordinating officer": SCO, "commonwealth coordinating officer": SCO,
    "safety": SAFETY, "liaison": LIAISON, "public information": INFORMATION, "information officer": INFORMATION,
}  # fmt: skip

_UNITS_UNDER = {
    PLANNING: ("situation", "resources", "documentation", "demobilization", "planning support", "gis", "environmental"),
    SUPPORT: ("supply", "facilities", "ground support"),
    SERVICE: ("communications", "medical", "food"),
    LOGISTICS: ("ordering",),
    FINANCE: ("time", "procurement", "compensation claims", "cost", "human resources", "training"),
}
_USUAL_SUPERIOR = {
    **{f"{unit} unit leader": chief for chief, units in _UNITS_UNDER.items() for unit in units},
    SUPPORT: LOGISTICS, SERVICE: LOGISTICS, "branch external support": LOGISTICS,
    "unit air support": AIR_OPERATIONS, "unit air tactical": AIR_OPERATIONS,
    "helibase manager": "unit air support", "helicopter coordinator": "unit air tactical",
    "status check in recorder": "resources unit leader", "field observer": "situation unit leader",
    "gis specialist": "situation unit leader", "ordering manager": "supply unit leader",
    "base camp manager": "facilities unit leader",
    "division supervisor": OPERATIONS, "group supervisor": OPERATIONS, "division group supervisor": OPERATIONS,
}  # fmt: skip
_STANDARD_RANK = re.compile(
    r"(?:officer|advisor|adviser|manager|coordinator|specialist|representative|liaison|counsel|chief of staff"
    r"|section chief|(?:unit|force|team|crew|squad) leader|incident commander|area commander|administrator|recorder)\b"
)


def is_command(key: str) -> bool:
    """Whether a position is a coordinating officer or an incident commander, and no deputy or assistant."""
    return key in (FCO, SCO, TCO) or (key.endswith(COMMANDER) and not key.startswith(("deputy ", "assistant ")))


def is_usual(key: str) -> bool:
    """Whether ICS itself has this position, and so a place for it on the chart."""
    return is_command(key) or key in SECTIONS or key in COMMAND_STAFF or bool(usual_superiors(key))


def has_standard_rank(key: str) -> bool:
    """Whether a title is at least formed as ICS forms them, like Equal Rights Advisor."""
    return is_usual(key) or bool(_STANDARD_RANK.search(key))


def usual_superiors(key: str) -> list[str]:
    """The chain above a position when Reports To is blank, nearest first. Command is above its end."""
    if key.startswith(("assistant ", "deputy ")):
        superior = key.partition(" ")[2]
        return [superior, *usual_superiors(superior)] if is_usual(superior) else []
    if key in _USUAL_SUPERIOR:
        superior = _USUAL_SUPERIOR[key]
    elif is_specialist(key):
        superior = PLANNING
    elif key.startswith(("unit ", "branch ")):
        superior = OPERATIONS
    else:
        return []
    return [superior, *usual_superiors(superior)]


def is_specialist(key: str) -> bool:
    """Whether a position is a technical specialist of any kind."""
    return key.endswith("technical specialist")
