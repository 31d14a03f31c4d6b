"""Quantities with their units, and counts of people."""

import re
from decimal import Decimal

from generator.values.numbers import amount_text
from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

_AMOUNT = r"(?:\d{1,3}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{1,6})?"
_LEADING_AMOUNT = re.compile(rf"({_AMOUNT})(?![\d/:–-]|[,.]\d)", re.ASCII)
_ROLE_THEN_COUNT = re.compile(r"\D+?(?:[-–—:=(×]| x) ?(\d{1,5})\)?|[^\d]+s (\d{1,5})", re.ASCII)


def parse_amount(typed: Typed) -> Parsed:
    """`12`, `5 truckloads`, or `2 SV + 4 SA`, which counts as 6. The words print as typed."""
    matches = [_LEADING_AMOUNT.match(part.strip()) for part in typed.text.split("+")]
    if not all(matches) or not isinstance(typed.raw, str | int | float):
        raise InvalidValueError(
            f"{quoted(typed.text)} is not a quantity. Start with one number, as in 12 or 5 pallets."
        )
    total = sum((Decimal(match[1].replace(",", "")) for match in matches if match), Decimal())
    return Parsed(amount_text(total) if re.fullmatch(_AMOUNT, typed.text) else typed.text, total)


def parse_head_count(typed: Typed) -> Parsed:
    """A count of people, or of each role. Words, such as `varies` or `4-6`, print as typed and count as nobody."""
    if not isinstance(typed.raw, str) or re.fullmatch(rf"-?{_AMOUNT}", typed.text):
        return parse_amount(typed)
    parts = [part.strip() for part in re.split(r"[+;\n]|, ", typed.text) if part.strip()]
    counts = [_count(part) for part in parts]
    if not counts or None in counts:
        return Parsed(typed.text)
    return Parsed(typed.text, sum(filter(None, counts), Decimal()))


def _count(part: str) -> Decimal | None:
    if match := _LEADING_AMOUNT.match(part):
        return Decimal(match[1].replace(",", ""))
    if match := _ROLE_THEN_COUNT.fullmatch(part):
        return Decimal(match[1] or match[2])
    return None
