"""Names of branches, divisions and groups. `A`, `Div. A` and `Division A` are one unit."""

import re
from functools import lru_cache

from generator.file_names import natural_order
from generator.values.text import fold, listed
from generator.values.value import Parsed, Typed

ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
ROMAN += [f"X{numeral}" for numeral in ROMAN]
PROGRAMS = {
    "ia": "individual assistance",
    "pa": "public assistance",
    "hm": "hazard mitigation",
    "air": "air operations",
    "air ops": "air operations",
    "dec": "disaster emergency communications",
}
_KINDS = {
    "division": "division divisions div divs",
    "group": "group groups grp grps",
    "branch": "branch branches br",
    "zone": "zone zones",
    "district": "district districts dist",
    "sector": "sector sectors",
}
KIND_OF_WORD = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_PHONETIC = """alpha alfa bravo charlie delta echo foxtrot golf hotel india juliet juliett kilo lima mike november
    oscar papa quebec romeo sierra tango uniform victor whiskey xray yankee zulu""".split()  # noqa: SIM905
_NUMBER_WORDS = "one two three four five six seven eight nine ten".split()  # noqa: SIM905
_ORDINAL_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_DIGITS = {word: str(n) for words in (_NUMBER_WORDS, _ORDINAL_WORDS) for n, word in enumerate(words, 1)}
_SPOKEN = {word: word[0] for word in _PHONETIC} | _DIGITS
_KIND_WORDS = re.compile(r"\b(?:divisions?|divs?|groups?|grp|branch|br)\b")
_DESIGNATOR = r"(?:[A-Z]{1,2}|\d{1,3})"
_SEPARATOR = r"(?: ?[,/&+] ?(?:AND )?| AND )"


def singular(word: str) -> str:
    """A folded word without its plural ending, for comparing: `shelters` and `shelter` give the same."""
    if len(word) > 4 and word.endswith("ies"):
        return f"{word[:-3]}y"
    if len(word) > 2 and word.endswith("s") and not word.endswith(("ss", "is", "us")):
        return word[:-1]
    return word


def as_digits(word: str) -> str:
    """`2` for the folded word `two`, `second` or `2nd`. Any other word stays as it is."""
    return _DIGITS.get(word) or re.sub(r"(?<=\d)(?:st|nd|rd|th)$", "", word)


def designator_key(kind: str, designator: str) -> str:
    """A key shared by each way of writing a unit's letter or number: `A` and `Alpha`, or a branch's `II` and `2`."""
    key = _SPOKEN.get(designator.lower(), designator.lower())
    # I, V and X alone are letters, except in a branch's name. A division's are always letters.
    may_be_roman = kind == "branch" or (kind != "division" and len(key) > 1)
    if may_be_roman and key.upper() in ROMAN:
        return str(ROMAN.index(key.upper()) + 1)
    return key.lstrip("0") or key


def designator_order(key: str) -> tuple[int, list[tuple[int, str]]]:
    """A sort key for designators, under which 9 comes before 10, and Z before AA."""
    letters = len(key) if key.isalpha() else 0
    return letters, natural_order(key)


@lru_cache(maxsize=1024)
def unit_key(name: str) -> str:
    """What is left of a name without its kind. Two spellings of one unit share it."""
    members = divisions_in(name)
    if len(members) > 1:
        return " ".join(member.removeprefix("Division ").lower() for member in members)
    key = " ".join(_KIND_WORDS.sub(" ", fold(name)).split())
    return PROGRAMS.get(key, key)


def branch_key(name: str) -> str:
    """A key shared by each way of writing a branch: `Branch II`, `2` and `Second Branch`."""
    key = as_digits(re.sub(r"^(?:no|number) ", "", unit_key(name)))
    number = re.fullmatch(r"0*([1-9][0-9]?)", key)
    if number and int(number[1]) <= len(ROMAN):
        return ROMAN[int(number[1]) - 1].lower()
    return key


def divisions_in(name: str) -> list[str]:
    """`Division A` and `Division B` for `Divisions A and B`; empty when `name` is not lettered or numbered."""
    text = " ".join(name.upper().split())
    rest = re.sub(r"\b(?:DIVISIONS?|DIVS?)\b[.:\- ]*", "", text).strip()
    if not re.fullmatch(rf"{_DESIGNATOR}(?:{_SEPARATOR}{_DESIGNATOR})*", rest, re.ASCII):
        return []
    says_division = rest != text
    is_initials = len(rest) == 2 and rest.isalpha() and rest[0] != rest[1]
    if not says_division and (rest.lower() in PROGRAMS or is_initials):
        return []  # IA or PA is a program, not a division
    return [f"Division {letter}" for letter in re.split(_SEPARATOR, rest)]


def unit_name(text: str) -> str:
    """A unit's name as it prints: `Division A` for `A` or `Div. A`, and any other as typed."""
    letters = [division.removeprefix("Division ") for division in divisions_in(text)]
    if len(letters) > 2:
        return f"Division {', '.join(letters[:-1])}, and {letters[-1]}"
    return f"Division {listed(letters)}" if letters else " ".join(text.split())


def branch_name(text: str) -> str:
    """A branch's name as it prints: `Branch II` for `II`, and one with no number as typed."""
    key = unit_key(text).upper()
    return f"Branch {key}" if key in ROMAN or key.isdigit() else " ".join(text.split())


def parse_unit(typed: Typed) -> Parsed:
    """Read a Division or Group cell."""
    return Parsed(unit_name(typed.text))


def parse_branch(typed: Typed) -> Parsed:
    """Read a Branch cell."""
    return Parsed(branch_name(typed.text))
