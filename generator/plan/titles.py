"""Position titles: their usual spellings, their rank, the unit that they name, and whom they report to."""

import re
from dataclasses import dataclass
from functools import lru_cache

from generator.files import safe_name, unique_names
from generator.values.text import fold
from generator.values.units import branch_key, branch_name, unit_key, unit_name

FCO, SCO, TCO = (f"{level} coordinating officer" for level in ("federal", "state", "tribal"))
COMMANDER = "incident commander"
OPERATIONS, PLANNING, LOGISTICS, FINANCE = SECTIONS = tuple(
    f"{name} section chief" for name in ("operations", "planning", "logistics", "finance administration")
)
AIR_OPERATIONS, SUPPORT, SERVICE = "branch air operations", "branch support", "branch service"

_ACRONYMS = {
    "fco": FCO, "sco": SCO, "tco": TCO, "ic": COMMANDER, "uc": COMMANDER, "dfco": f"deputy {FCO}",
    "osc": OPERATIONS, "psc": PLANNING, "lsc": LOGISTICS, "fsc": FINANCE, "fasc": FINANCE,
    "so": "safety officer", "sofr": "safety officer", "pio": "public information officer",
    "lno": "liaison officer", "lofr": "liaison officer", "sitl": "situation unit leader",
    "resl": "resources unit leader", "docl": "documentation unit leader", "coml": "communications unit leader",
    "medl": "medical unit leader", "aobd": "air operations branch director",
}  # fmt: skip
_WORDS = {
    "ops": "operations", "admin": "administration", "ldr": "leader", "dir": "director", "mgr": "manager",
    "sup": "supervisor", "supv": "supervisor", "resource": "resources", "comms": "communications",
    "comp": "compensation", "info": "information", "dep": "deputy", "asst": "assistant", "demob": "demobilization",
    "commanders": "commander", "plans": "planning", "and": "", "s": "",
}  # fmt: skip
_SAME_AS = {
    "finance section chief": FINANCE, "finance chief": FINANCE, "operations chief": OPERATIONS,
    "planning chief": PLANNING, "logistics chief": LOGISTICS, "unified commander": COMMANDER,
    "unified incident commander": COMMANDER, "territorial coordinating officer": SCO,
    "commonwealth coordinating officer": SCO,
}  # fmt: skip
_SUPERIORS = {
    PLANNING: "situation|resources|documentation|demobilization|planning support|gis|environmental",
    SUPPORT: "supply|facilities|ground support",
    SERVICE: "communications|medical|food",
    LOGISTICS: "ordering",
    FINANCE: "time|procurement|compensation claims|cost|human resources|training",
}
_DEFAULT_SUPERIOR = {
    **{f"{unit} unit leader": chief for chief, units in _SUPERIORS.items() for unit in units.split("|")},
    SUPPORT: LOGISTICS, SERVICE: LOGISTICS, "branch external support": LOGISTICS, "technical specialist": PLANNING,
    "unit air support": AIR_OPERATIONS, "unit air tactical": AIR_OPERATIONS,
    "helibase manager": "unit air support", "helicopter coordinator": "unit air tactical",
}  # fmt: skip
_STANDARD = re.compile(
    r"(?:officer|advisor|adviser|manager|coordinator|specialist|representative|liaison|counsel|chief of staff"
    r"|section chief|(?:unit|force|team|crew|squad) leader|incident commander|area commander|administrator|recorder)\b"
)
_BELOW_SUPERVISOR = re.compile(r"\b(?:(?:force|team|crew|squad) leader|specialist|recorder|clerk|technician)\b")


@dataclass(frozen=True)
class Title:
    key: str  # the same for every spelling, and for a deputy and the principal
    is_deputy: bool = False
    unit: str = ""  # Division A, Branch I, Sheltering Group
    kind: str = ""  # division, group, branch or staging
    branch: str = ""  # of `Branch I, Division A Supervisor`

    @property
    def is_command(self) -> bool:
        return self.key in (FCO, SCO, TCO) or self.key.endswith(COMMANDER)

    @property
    def is_standard(self) -> bool:
        return bool(self.unit or _STANDARD.search(self.key))

    @property
    def is_below_supervisor(self) -> bool:
        return not self.unit and bool(_BELOW_SUPERVISOR.search(self.key))


@lru_cache(maxsize=2048)
def read_title(text: str) -> Title:
    plain = re.sub(r"\(.*?\)", " ", text).strip() or text
    words = [_WORDS.get(word, word) for word in fold(plain).split()]
    rest = " ".join(word for word in words if word not in ("", "deputy", "acting"))
    key = _ACRONYMS.get(rest) or _SAME_AS.get(rest, rest)
    is_deputy = "deputy" in words or key.startswith("deputy ")
    key = key.removeprefix("deputy ")
    if "assistant" in words:
        return Title(key, is_deputy)
    spelled = key.title() if rest in _ACRONYMS else re.sub(r"^DIVS\b", "Division Supervisor", plain)
    name = re.sub(r"(?i)\b(?:deputy|dep|acting|supervisor|supv?|director|dir|manager|mgr)\b\.?", " ", spelled)
    name = " ".join(name.split()).strip(" ,:-–")
    if name != spelled and unit_key(name):
        if match := re.fullmatch(r"(?i)(branch \w+)?[ ,/:-]*(\bdiv(?:ision)?s?\b.*|.*\bdivision)", name):
            unit = unit_name(match[2])
            return Title(f"unit {unit_key(unit)}", is_deputy, unit, "division", match[1] or "")
        if re.search(r"(?i)\bgroup\b", name):
            return Title(f"unit {unit_key(name)}", is_deputy, name, "group")
        if re.search(r"(?i)\bbranch\b", name):
            unit = branch_name(re.sub(r"(?i)^operations (?=branch \w)", "", name))
            return Title(f"branch {branch_key(unit)}", is_deputy, unit, "branch")
        if re.search(r"(?i)\bstaging\b", name):
            return Title(f"unit {unit_key(name)}", is_deputy, name, "staging")
    return Title(key, is_deputy)


def usual_superiors(key: str) -> list[str]:
    """The chain above a position when Reports To is blank, nearest first. Command is above its end."""
    if key.startswith("assistant "):
        superior = key.removeprefix("assistant ")
    elif key.endswith("technical specialist"):
        superior = PLANNING
    else:
        superior = _DEFAULT_SUPERIOR.get(key) or (OPERATIONS if key.startswith(("unit ", "branch ")) else "")
    return [superior, *usual_superiors(superior)] if superior else []


def signing_names(roles: list[str]) -> list[str]:
    """A short name for each approver's signature field: FCO, SCO, or IC and IC-2."""
    short = {key: acronym.upper() for acronym, key in reversed(_ACRONYMS.items())}
    names = []
    for role in roles:
        title = read_title(role)
        name = "Deputy-" * title.is_deputy + (short.get(title.key) or safe_name(title.key.title()) or "Approver")
        names.append(name)
    return unique_names(names)
