"""Names of branches, divisions and groups. `A`, `Div. A` and `Division A` are one unit."""

import re
from functools import lru_cache

from generator.files import natural_order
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
    return word[:-1] if len(word) > 2 and word.endswith("s") and not word.endswith(("ss", "is", "us")) else word


def as_digits(word: str) -> str:
    """`2` for the folded word `two`, `second` or `2nd`. Any other word stays as it is."""
    return _DIGITS.get(word) or re.sub(r"(?<=\d)(?:st|nd|rd|th)$", "", word)


def designator_key(kind: str, designator: str) -> str:
    """The same for each way of writing a unit's letter or number: `A` and `Alpha`, or a branch's `II` and `2`."""
    key = _SPOKEN.get(designator.lower(), designator.lower())
    if kind != "division" and key.upper() in ROMAN and (kind == "branch" or len(key) > 1):
        return str(ROMAN.index(key.upper()) + 1)
    return key.lstrip("0") or key


def designator_order(key: str) -> tuple[int, list[tuple[int, str]]]:
    """A sort key for designators, under which 9 comes before 10, and Z before AA."""
    return len(key) if key.isalpha() else 0, natural_order(key)


@lru_cache(maxsize=1024)
def unit_key(name: str) -> str:
    """What is left of a name without its kind. Two spellings of one unit share it."""
    if len(members := divisions_in(name)) > 1:
        return " ".join(member.removeprefix("Division ").lower() for member in members)
    key = " ".join(_KIND_WORDS.sub(" ", fold(name)).split())
    return PROGRAMS.get(key, key)


def branch_key(name: str) -> str:
    key = as_digits(re.sub(r"^(?:no|number) ", "", unit_key(name)))
    return ROMAN[int(key) - 1].lower() if key.isascii() and key.isdigit() and 1 <= int(key[:3]) <= len(ROMAN) else key


def divisions_in(name: str) -> list[str]:
    """`Division A` and `Division B` for `Divisions A and B`; empty when `name` is not lettered or numbered."""
    text = " ".join(name.upper().split())
    rest = re.sub(r"\b(?:DIVISIONS?|DIVS?)\b[.:\- ]*", "", text).strip()
    if not re.fullmatch(rf"{_DESIGNATOR}(?:{_SEPARATOR}{_DESIGNATOR})*", rest, re.ASCII):
        return []
    if rest == text and (rest.lower() in PROGRAMS or (len(rest) == 2 and rest.isalpha() and rest[0] != rest[1])):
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
