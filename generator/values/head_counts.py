"""The Persons cell, which holds a count of people, a count for each role, or a quantity of something else."""

import re
from decimal import Decimal
from typing import NamedTuple

from generator.values.quantities import MEASURES, leading_quantity, parse_amount, singular, without_remarks
from generator.values.text import fold
from generator.values.value import Parsed, Typed

_PEOPLE = re.compile(
    r"person|people|personnel|pax|pers|ppl|staff|crew|total|adult|member|trainee|employee|lead|chief|boss|captain"
    r"|nurse|medic|paramedic|tech|aide|pilot|deputy|cook|guard|clerk|mechanic|analyst|chaplain|police|overhead"
    r"|\w{2,}(?:er|or|ist|ian|ant)|\w*m[ae]n"
)
# Things that would otherwise pass for people: by their ending, as initials, or in a list of roles.
_THINGS = re.compile(
    r"(?:bull)?dozer|generator|trailer|container|(?:air)?tanker|tender|excavator|loader|grader|tractor|helicopter"
    r"|chipper|skidder|pumper|ladder|heater|cooler|filter|charger|computer|printer|repeater|tower|barrier|diaper"
    r"|shower|water|cylinder|canister|respirator|ventilator|compressor|hydrant|litter|stretcher|dumpster|shelter"
    r"|mre|atv|utv|suv|uas|uav|aed|kw|gpm|mw|sq|cu|ml|oz"
    r"|engine|truck|vehicle|van|bus|boat|ambulance|aircraft|pump|radio|cot|blanket|meal|tarp|kit|sandbag|dog|canine"
)
_PARTS = re.compile(r"\+(?= ?\w)|[;&\n]|, | and |(?<!\d)/|(?<=\d)/(?=[A-Za-z])| / ")
_COUNT_THEN_ROLE = re.compile(r"(?<=[A-Za-z]) (?=\d+ [A-Za-z])")  # where `2 RN 1 LPN` divides
_ROLE_THEN_COUNT = re.compile(r"(?P<role>.*?[^\W\d].*?) ?(?P<mark>[-–—:=(×]| x| ) ?(?P<count>\d{1,5})\)?")


class _Part(NamedTuple):
    """One count in the cell, such as the `2 RN` of `2 RN + 1 LPN`."""

    number: Decimal
    is_people: bool | None  # None where the words do not say
    is_total: bool = False


def parse_head_count(typed: Typed) -> Parsed:
    """Read how many people a cell counts. The data is None for `5,000 liters`, `varies` or `4-6`."""
    if not isinstance(typed.raw, str) or re.fullmatch(r"-?\d{1,12}(?:,\d{3})*(?:\.\d{1,6})?", typed.text):
        plain = parse_amount(typed)
        return Parsed(plain.text, _people_in(plain.text))
    return Parsed(typed.text, _people_in(typed.text))


def _people_in(text: str) -> Decimal | None:
    """The total that the text states, or else the sum of its counts of people. None if any part is unreadable."""
    pieces = _pieces(text)
    parts = []
    for piece in pieces:
        part = _read_part(piece, is_listed=len(pieces) > 1)
        if part is None:
            return None
        parts.append(part)
    if not any(part.is_people for part in parts):
        return None
    if totals := [part.number for part in parts if part.is_total]:
        return totals[-1]
    return sum((part.number for part in parts if part.is_people is not False), Decimal())


def _pieces(text: str) -> list[str]:
    """The cell cut up so that each piece has one count. `Health and Safety – 2` stays whole."""
    plain = re.sub(r"(?<=\d)-(?=person|man|member)", " ", without_remarks(text))
    pieces: list[str] = []
    words = ""
    for fragment in _PARTS.split(plain):
        words = f"{words} {fragment}".strip()
        if not re.search(r"\d", fragment):
            continue  # its count is still to come
        if words[0].isdigit() and "type" not in words.lower():
            pieces += _COUNT_THEN_ROLE.split(words)
        else:
            pieces.append(words)
        words = ""
    if words:
        pieces.append(words)
    return pieces


def _read_part(piece: str, is_listed: bool) -> _Part | None:
    """Read `2 nurses` or `Nurses: 2`; None for anything else. `is_listed` says that the cell has other pieces."""
    if re.match(r"\d+/\d", piece):
        return None  # 1/4 is a leader and four others, or one of four
    if quantity := leading_quantity(piece):
        return _Part(quantity.number, _names_people(quantity.words), is_total=fold(quantity.words) == "total")
    match = _ROLE_THEN_COUNT.fullmatch(piece)
    if not match or match["role"][0].isdigit():
        return None
    role = match["role"]
    is_people = _names_people(role)
    is_plural_role = is_people and role.endswith("s")
    if match["mark"] == " " and not is_listed and not is_plural_role:
        return None  # Type 2 and Crew 2 are names
    is_shift = fold(role) in ("day", "days")
    return _Part(Decimal(match["count"]), is_shift or is_people is not False, is_total=fold(role) == "total")


def _names_people(words: str) -> bool | None:
    """Whether these words after a number mean people. None if they are not known either way."""
    nouns = re.split(r"\b(?:of|per|for|with|on|in|from)\b", fold(words))[0].split()
    if not nouns:
        return True
    first, last = singular(nouns[0]), singular(nouns[-1])
    if nouns[-1] in ("crews", "teams", "squads") or _THINGS.fullmatch(last) or _is_measure(last):
        return False
    if _PEOPLE.fullmatch(last):
        return True
    if _is_measure(first) or _THINGS.fullmatch(first):
        return False
    if _PEOPLE.fullmatch(first) or re.fullmatch(r"[A-Z][A-Z\d-]{1,4}s?", words):  # initials, such as RN or EMT-P
        return True
    return None


def _is_measure(word: str) -> bool:
    """Whether a word is a unit, such as `gallon`, that never counts people."""
    return word in MEASURES and MEASURES[word] != "person" and word not in ("total", "day", "each", "ea")
