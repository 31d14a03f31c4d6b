"""Sums of money, which are added up, so nothing doubtful is taken for one."""

import re
from decimal import Decimal

from generator.values.text import quoted
from generator.values.value import Parsed, Typed, WordsError

_MULTIPLES = {"": 1, "k": 10**3, "thousand": 10**3, "m": 10**6, "million": 10**6, "b": 10**9, "billion": 10**9}
_SUM = re.compile(
    r"\$? *(?P<digits>(?:\d{1,3}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{1,6})?)"
    rf" *(?P<multiple>{'|'.join(_MULTIPLES)})(?: *(?:dollars|usd))?",
    re.ASCII,
)
_LARGEST = 10**12


def parse_cost(typed: Typed) -> Parsed:
    """`1200`, `$1,200` or `$1.2 million`, as dollars. A rate or a range is words."""
    text = typed.text.lower().strip()
    if type(typed.raw) in (int, float) and ("$" in text or _SUM.fullmatch(text)):
        text = f"{typed.raw:.2f}"  # what the cell holds, since its format may round it
    if text in ("none", "no cost"):
        return Parsed(typed.text, Decimal())
    amount = None
    if match := _SUM.fullmatch(text):
        amount = Decimal(match["digits"].replace(",", "")) * _MULTIPLES[match["multiple"]]
    if amount is None or amount >= _LARGEST:
        raise WordsError(
            f"{quoted(typed.text)} is not one sum of dollars, so it is left out of the total. "
            "Type the whole cost, as in $25,000 or $1.2 million."
        )
    return Parsed(dollars(amount), amount)


def dollars(amount: Decimal) -> str:
    """An amount as `$1,200`, with cents only if there are any."""
    return f"${amount:,.2f}".removesuffix(".00")
