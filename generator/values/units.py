"""Names of branches, divisions and groups. `A`, `Div. A` and `Division A` are one unit."""

import re
from functools import lru_cache

from generator.values.text import fold, listed
from generator.values.value import Parsed, Typed

ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
ROMAN += [f"X{numeral}" for numeral in ROMAN]
_PROGRAMS = {
    "ia": "individual assistance",
    "pa": "public assistance",
    "hm": "hazard mitigation",
    "air": "air operations",
    "air ops": "air operations",
    "dec": "disaster emergency communications",
}
_KIND_WORDS = re.compile(r"\b(?:divisions?|divs?|groups?|grp|branch|br)\b")
_DESIGNATOR = r"(?:[A-Z]{1,2}|\d{1,3})"
_SEPARATOR = r"(?: ?[,/&+] ?(?:AND )?| AND )"


@lru_cache(maxsize=1024)
def unit_key(name: str) -> str:
    """What is left of a name without its kind. Two spellings of one unit share it."""
    if len(members := divisions_in(name)) > 1:
        return " ".join(member.removeprefix("Division ").lower() for member in members)
    key = " ".join(_KIND_WORDS.sub(" ", fold(name)).split())
    return _PROGRAMS.get(key, key)


def branch_key(name: str) -> str:
    key = unit_key(name)
    return ROMAN[int(key) - 1].lower() if key.isascii() and key.isdigit() and 1 <= int(key[:3]) <= len(ROMAN) else key


def divisions_in(name: str) -> list[str]:
    """`Division A` and `Division B` for `Divisions A and B`; empty when `name` is not lettered or numbered."""
    text = " ".join(name.upper().split())
    rest = re.sub(r"\b(?:DIVISIONS?|DIVS?)\b[.:\- ]*", "", text).strip()
    if not re.fullmatch(rf"{_DESIGNATOR}(?:{_SEPARATOR}{_DESIGNATOR})*", rest, re.ASCII):
        return []
    if rest == text and (rest.lower() in _PROGRAMS or (len(rest) == 2 and rest.isalpha() and rest[0] != rest[1])):
        return []  # IA or PA is a program, not a division
    return [f"Division {letter}" for letter in re.split(_SEPARATOR, rest)]


def unit_name(text: str) -> str:
    letters = [division.removeprefix("Division ") for division in divisions_in(text)]
    if len(letters) > 2:
        return f"Division {', '.join(letters[:-1])}, and {letters[-1]}"
    return f"Division {listed(letters)}" if letters else " ".join(text.split())


def branch_name(text: str) -> str:
    key = unit_key(text).upper()
    return f"Branch {key}" if key in ROMAN or key.isdigit() else " ".join(text.split())


def parse_unit(typed: Typed) -> Parsed:
    return Parsed(unit_name(typed.text))


def parse_branch(typed: Typed) -> Parsed:
    return Parsed(branch_name(typed.text))
