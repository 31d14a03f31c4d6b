"""What a number or a text looks like under an Excel number format."""

import re
from decimal import Decimal
from functools import lru_cache

from xlfmt import format_value

# Quoted text, an escaped or a padding character, and a colour or a condition: none of it stands for digits.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_LANGUAGE = re.compile(r"\[\$-[^\]]*\]")
_LAST_DIGIT = re.compile(r"[0#?](?=[^0#?;]*(?:;|$))")
_MOST_TYPED_DIGITS = 11  # a fraction with more is the tail of a calculation, such as 33.3333333333333


def formatted_number(number: float, number_format: str) -> str:
    """The number as its cell shows it, except that no typed digit and no minus sign is hidden."""
    amount = Decimal(f"{number:.15g}")
    plain = f"{amount:f}"
    number_format = _LANGUAGE.sub("", number_format)
    if not amount.is_finite() or not _shows_digits(number_format):
        return plain
    if len(amount.as_tuple().digits) <= _MOST_TYPED_DIGITS:
        number_format = _with_room_for(_decimal_places(amount, number_format), number_format)
    try:
        text = " ".join(format_value(number, number_format).split())
        if not any(character.isalnum() for character in text):  # a zero shown as a dash, or a hidden number
            text = " ".join(format_value(number, number_format.partition(";")[0]).split())
    except (ArithmeticError, ValueError):
        return plain
    if not any(character.isalnum() for character in text):
        return plain
    if number < 0 and re.fullmatch(r"[$\d,.% ]+", text):  # only its colour says that it is negative
        text = f"-{text}"
    return re.sub(r"^(-?)\.(?=\d)", r"\g<1>0.", text)  # a leading point is easily missed


def formatted_text(text: str, number_format: str) -> str:
    """The text with any words that a format such as `"Division "@` puts around it."""
    if not text.strip() or number_format == "@" or "@" not in _codes(number_format):
        return text
    return str(format_value(text, _LANGUAGE.sub("", number_format)))


@lru_cache(maxsize=256)
def _codes(number_format: str) -> str:
    """The format with its literal parts blanked out, so that positions stay the same."""
    return _LITERAL.sub(lambda literal: " " * len(literal[0]), number_format)


def _shows_digits(number_format: str) -> bool:
    """Whether a format is one to apply. General, dates and scientific notation, which cuts digits, are not."""
    codes = _codes(number_format).lower()
    if number_format.lower() == "general" or re.search(r"e[+-]|[dhmsy]", codes):
        return False
    return bool(re.search(r"[0#?]|general", codes)) or '"' in number_format


def _decimal_places(amount: Decimal, number_format: str) -> int:
    if "%" in _codes(number_format):
        amount *= 100
    return len(f"{amount.normalize():f}".partition(".")[2])


def _with_room_for(places: int, number_format: str) -> str:
    """The format with optional decimal places added to each section, so that nothing is rounded."""
    codes = _codes(number_format)
    if not places or "/" in codes:
        return number_format
    for last_digit in reversed(list(_LAST_DIGIT.finditer(codes))):
        end = last_digit.end()
        section = codes[:end].rpartition(";")[2]
        point = "" if "." in section else "."
        number_format = f"{number_format[:end]}{point}{'#' * places}{number_format[end:]}"
    return number_format
