"""Which units a free-text cell names: a channel's Assignment, a hospital's Serves, a hazard's Incident Area."""

import re
from functools import lru_cache

from generator.plan.organization import Organization, Position
from generator.values.text import fold, has_phrase

_EVERYONE = re.compile(
    r"(?:all|every|everyone|entire|whole|any|incident ?wide)"
    r"(?: (?:and|the|incident|operations|field|divisions?|groups?|units?|branches|areas?|staff|personnel|resources))*"
)
_LETTER_RANGE = re.compile(r"\b([A-Z]) ?(?:-|–|THROUGH|THRU|TO) ?([A-Z])\b")


def _spell_out(match: re.Match[str]) -> str:
    return ", ".join(map(chr, range(ord(match[1]), ord(match[2]) + 1))) or match[0]


@lru_cache(maxsize=1024)
def units_named(text: str, organization: Organization) -> frozenset[Position]:
    """The units named, each with those beneath it."""
    if _EVERYONE.fullmatch(fold(text)):
        return frozenset(organization.units)
    named = {unit for unit in organization.units if has_phrase(text, unit.unit)}
    kind = ""
    upper = re.sub(r"\(.*?\)", "", text.upper())
    for piece in re.split(r"[,;/&+\n]|\bAND\b", upper if "BRANCH" in upper else _LETTER_RANGE.sub(_spell_out, upper)):
        words = fold(piece).split()
        if words and words[0] in ("branch", "branches", "division", "divisions", "div", "divs"):
            kind, words = "branch" if words[0].startswith("b") else "division", words[1:]
        name = " ".join(words)
        if unit := name and (organization.unit_named(f"{kind} {name}".strip()) or organization.unit_named(name)):
            named.add(unit)
    if re.search(r"(?i)\bbranch \w+\W+div", text):  # in "Branch I, Division A" the branch only says where A is
        named = {unit for unit in named if not any(other is not unit and unit in other.chain for other in named)}
    return frozenset(box for unit in named for box in unit.walk())
