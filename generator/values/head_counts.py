"""The Persons cell, which holds a count of people, a count for each role, or a quantity of something else."""

import re
from decimal import Decimal
from typing import NamedTuple

from generator.values.quantities import MEASURES, leading_quantity, parse_amount, singular, without_asides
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
    number: Decimal
    is_people: bool | None  # None where the words do not say
    is_total: bool = False


def parse_head_count(typed: Typed) -> Parsed:
    """The text as typed. The data is the number of people: None for `5,000 liters`, `varies` or `4-6`."""
    if not isinstance(typed.raw, str) or re.fullmatch(r"-?\d{1,12}(?:,\d{3})*(?:\.\d{1,6})?", typed.text):
        plain = parse_amount(typed)
        return Parsed(plain.text, _people_in(plain.text))
    return Parsed(typed.text, _people_in(typed.text))


def _people_in(text: str) -> Decimal | None:
    pieces = _pieces(text)
    parts = [part for piece in pieces if (part := _read_part(piece, is_listed=len(pieces) > 1))]
    if len(parts) < len(pieces) or not any(part.is_people for part in parts):
        return None
    if totals := [part.number for part in parts if part.is_total]:
        return totals[-1]
    return sum((part.number for part in parts if part.is_people is not False), Decimal())


def _pieces(text: str) -> list[str]:
    """The cell cut up so that each piece has one count. `Health and Safety – 2` stays whole."""
    pieces: list[str] = []
    words = ""
    for piece in _PARTS.split(re.sub(r"(?<=\d)-(?=person|man|member)", " ", without_asides(text))):
        words = f"{words} {piece}".strip()
        if re.search(r"\d", piece):
            pieces += _COUNT_THEN_ROLE.split(words) if words[0].isdigit() and "type" not in words.lower() else [words]
            words = ""
    return [*pieces, words] if words else pieces


def _read_part(piece: str, is_listed: bool) -> _Part | None:
    if re.match(r"\d+/\d", piece):
        return None  # 1/4 is a leader and four others, or one of four
    if quantity := leading_quantity(piece):
        return _Part(quantity.number, _names_people(quantity.words), fold(quantity.words) == "total")
    if not (match := _ROLE_THEN_COUNT.fullmatch(piece)) or match["role"][0].isdigit():
        return None
    is_people = _names_people(match["role"])
    if match["mark"] == " " and not is_listed and not (is_people and match["role"].endswith("s")):
        return None  # Type 2 and Crew 2 are names
    is_shift = fold(match["role"]) in ("day", "days")
    return _Part(Decimal(match["count"]), is_shift or is_people is not False, fold(match["role"]) == "total")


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
    return word in MEASURES and MEASURES[word] != "person" and word not in ("total", "day", "each", "ea")
