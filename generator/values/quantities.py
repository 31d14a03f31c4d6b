"""Quantities with their units, such as `40 cases` or `1 1/2 tons`."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from generator.values.numbers import amount_text
from generator.values.text import fold, quoted
from generator.values.value import InvalidValueError, Parsed, Typed, WordsError

_DIGITS = r"(?:\d{1,3}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{1,6})?"
_COUNTING_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_MULTIPLES = {"k": 1000, "hundred": 100, "thousand": 1000, "million": 1_000_000}
_QUANTITY = re.compile(
    r"(?:~|about|approx(?:\.|imately)?|est\.?|up to|at least)? ?(?P<dollars>\$)?"
    r"(?:(?:(?P<whole>\d{1,6})[ -])?(?P<top>[1-7])/(?P<bottom>[2348])"
    rf"|(?P<digits>\d{{1,3}}(?: 000)+\b|{_DIGITS}|\.\d{{1,6}})"
    rf"|(?P<word>{'|'.join(_COUNTING_WORDS)})\b)"
    r"(?![\d/:]|[,.]\d|x\d|[-–]| ?(?:[-–]|to|or) ?\d)"  # a range or a size is no single number
    rf"(?: ?(?P<multiple>{'|'.join(_MULTIPLES)})\b)?\+?(?P<words>.*)",
    re.ASCII | re.IGNORECASE | re.DOTALL,
)
_NOTHING = ("none", "nil", "-", "–", "—")
# Each measure, and the other ways that it is written in the singular.
_OTHER_SPELLINGS = {
    "": "ea each unit pc piece item qty total",
    "acre": "ac",
    "bag": "",
    "barrel": "bbl",
    "bottle": "btl",
    "box": "bx",
    "carton": "ctn",
    "case": "cs",
    "cubic yard": "cy cuyd",
    "day": "",
    "dozen": "doz dz",
    "foot": "ft feet",
    "gallon": "gal",
    "hour": "hr",
    "kilogram": "kg kilo",
    "liter": "l litre ltr",
    "meter": "metre",
    "mile": "mi",
    "pack": "pk pkg package",
    "pair": "pr",
    "pallet": "plt",
    "person": "people pax personnel",
    "pound": "lb",
    "roll": "",
    "ton": "",
    "truckload": "tl",
    "yard": "yd",
}
_TOTALS = ("total", "totals", "total copies", "grand total", "subtotal", "sub total", "sum")
_COLLECTIVE_NUMBERS = ("dozen", "gross", "score")
# Where the unit ends, and words about it begin: 5 pallets of water, 12 on site.
_AFTER_THE_UNIT = re.compile(
    r"\b(?:of|for|on|onsite|in|at|from|by|here|now|only|left|ready|available|avail|staged|needed|required|more"
    r"|minimum|min|max|working|usable)\b"
)
# The measure that each spelling stands for.
MEASURES = {spelling: name for name, others in _OTHER_SPELLINGS.items() for spelling in others.split()}
MEASURES |= {name: name for name in _OTHER_SPELLINGS if name}


class Quantity(NamedTuple):
    """A number, and what it counts."""

    number: Decimal
    words: str  # what follows the number, as typed


def leading_quantity(text: str) -> Quantity | None:
    """The number that `text` starts with, and the words after it. None if it starts with no single number."""
    match = _QUANTITY.fullmatch(_with_plain_fractions(text).strip())
    if not match:
        return None
    if match["top"]:
        number = Decimal(match["whole"] or 0) + round(Decimal(match["top"]) / Decimal(match["bottom"]), 3)
    elif match["word"]:
        number = Decimal(_COUNTING_WORDS.index(match["word"].lower()))
    else:
        number = Decimal(re.sub("[, ]", "", match["digits"]))
    if match["multiple"]:
        number *= _MULTIPLES[match["multiple"].lower()]
    return Quantity(number, "dollars" if match["dollars"] else match["words"].strip())


def _with_plain_fractions(text: str) -> str:
    """`1 1/2` for `1½`."""
    spelled = re.sub(" ?([¼½¾⅓⅔])", lambda match: " " + unicodedata.normalize("NFKC", match[1]), text)
    return spelled.replace("\N{FRACTION SLASH}", "/")


def parse_amount(typed: Typed) -> Parsed:
    """`12`, `5 truckloads` or `2 cases + 4 cases`. The words print as typed, and the data is the number."""
    remedy = "Start with one number, as in 12 or 5 pallets."
    if not isinstance(typed.raw, str | int | float) or re.fullmatch(r"-[\d.,]+", typed.text):
        raise InvalidValueError(f"{quoted(typed.text)} is not a quantity. {remedy}")
    if typed.text.lower() in _NOTHING:
        return Parsed(typed.text, Decimal())
    terms = _terms(typed.text)
    units = {_unit(term.words) for term in terms} - {""}
    if not terms or len(units) > 1:
        raise WordsError(f"{quoted(typed.text)} is not one quantity, so it is left out of totals. {remedy}")
    total = sum((term.number for term in terms), Decimal())
    if re.fullmatch(_DIGITS, typed.text):
        return Parsed(amount_text(total), total)
    if re.search(r"\bper\b", typed.text, re.IGNORECASE):  # a rate says nothing of how many are needed
        return Parsed(typed.text)
    return Parsed(typed.text, total)


def unit_of(text: str) -> str:
    """The unit of a quantity, in the singular and spelled out: `gallon` for `500 gals`. Empty if it has none."""
    for term in _terms(text):
        if unit := _unit(term.words):
            return unit
    return ""


def in_the_unit_of(quantity: str, number: Decimal) -> str:
    """A number with the unit of `quantity`, as that was typed: `400 gal` for `600 gal`. One of them is `1 gallon`."""
    amount = amount_text(number)
    term = next((term for term in _terms(quantity) if _unit(term.words)), None)
    if term is None:
        return amount
    if number == 1:
        return f"{amount} {_unit(term.words)}"
    remark = _AFTER_THE_UNIT.search(term.words.lower())
    unit = term.words[: remark.start()] if remark else term.words
    return f"{amount} {unit.strip(' ,;:-')}"


def may_differ_in_unit(required: str, on_hand: str, item: str) -> bool:
    """Whether two quantities of an item may be in different units, so that one cannot be taken from the other.

    A number alone counts the item itself. Only where it falls short of `40 cases` is it taken to be cases too.
    """
    required_unit, on_hand_unit = unit_of(required), unit_of(on_hand)
    if required_unit == on_hand_unit:
        return False
    if required_unit and on_hand_unit:
        return True
    only_unit = required_unit or on_hand_unit
    item_words = {MEASURES.get(word, word) for word in map(singular, fold(item).split())}
    if set(only_unit.split()) <= item_words:  # 40 cots, of the item Cots
        return False
    if on_hand_unit or required_unit in _COLLECTIVE_NUMBERS:
        return True
    says_each = any(fold(term.words).partition(" ")[0] in MEASURES for term in _terms(on_hand))
    needed = sum(term.number for term in _terms(required))
    held = sum(term.number for term in _terms(on_hand))
    return says_each or held >= needed


def is_total(label: str) -> bool:
    """Whether a row's label says that it adds up the rows above."""
    return fold(label) in _TOTALS


def are_side_by_side_lists(items: str, quantities: str) -> bool:
    """Whether two cells are like `Tarps, rope` and `10, 5`, where each quantity is of another item."""
    count = len(_terms(quantities))
    if count < 2:
        return False
    names = re.split(r"[+\n;,&/]| and ", without_remarks(items))
    return len([name for name in names if name.strip()]) >= count


def _terms(text: str) -> list[Quantity]:
    """Each quantity of a sum; none at all unless every part is one."""
    terms = []
    for part in re.split(r"(?:\+|\n|;|, | and | & )(?= ?\d)", without_remarks(text)):
        term = leading_quantity(part)
        if term is None:
            return []
        terms.append(term)
    return terms


def without_remarks(text: str) -> str:
    """`text` without remarks in brackets. A bare number in brackets is no remark."""
    return re.sub(r" ?\((?!\d+\))[^()]*\)", "", text)


def _unit(words: str) -> str:
    """The unit that the words after a number name: `pallet` for `plts of water`."""
    spelled = re.sub(r"\bcu(?:bic)? y(?:ar)?d", "cuyd", fold(words.replace("%", " percent ")))
    names = [singular(word) for word in _AFTER_THE_UNIT.split(spelled)[0].split()]
    if names and names[0] in MEASURES:
        return MEASURES[names[0]]
    return " ".join(names)


def singular(word: str) -> str:
    """The singular of a regular lower-case noun."""
    if word in MEASURES or word.endswith(("ss", "us")) or len(word) < 3:
        return word
    if word.endswith("ies"):
        return word.removesuffix("ies") + "y"
    if word.endswith(("xes", "ches", "shes", "sses", "buses")):
        return word.removesuffix("es")
    return word.removesuffix("s")
