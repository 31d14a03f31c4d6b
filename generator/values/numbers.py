"""Numbers that are really text: plan and objective numbers, lengths of time, frequencies and tones."""

import re
from decimal import Decimal

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

_WHOLE_CTCSS_TONES = {"67", "77", "100", "123", "150"}
_OBJECTIVE = re.compile(r"(?P<number>\d{1,4}(?:\.\d{1,3})*)[.\- ]?\(?(?P<letter>[a-z]{0,2})\)?[.):]?", re.ASCII)
_OBJECTIVE_WORDS = re.compile(r"\b(?:objectives?|obj|nos?|number)(?![a-z])\.?|#")


def parse_plan_number(typed: Typed) -> Parsed:
    match = re.fullmatch(r"(?:iap|plan|number|no|op|[ #.:-])*(\d{1,4})(?:\.0*)?", typed.text.lower(), re.ASCII)
    if not match or int(match[1]) == 0:
        raise InvalidValueError(f"{quoted(typed.text)} is not a plan number. Type a whole number; the first plan is 1.")
    return Parsed(f"{int(match[1]):02}", int(match[1]))


def objective_number(text: str) -> tuple[str, str] | None:
    """The number and revision letter of `2a`; None when `text` is not an objective number."""
    match = _OBJECTIVE.fullmatch(_OBJECTIVE_WORDS.sub("", text.lower()).strip())
    return (re.sub(r"^0+(?=\d)", "", match["number"]), match["letter"]) if match else None


def parse_objective_number(typed: Typed) -> Parsed:
    if not (number := objective_number(typed.text)):
        raise InvalidValueError(
            f"{quoted(typed.text)} is not an objective number. Type a number, with a letter if it was revised: 2 or 2a."
        )
    return Parsed("".join(number), number)


def parse_objective_numbers(typed: Typed) -> Parsed:
    if not isinstance(typed.raw, str | int | float):
        raise InvalidValueError(
            f"Excel turned these objective numbers into a date or time ({typed.text}). Type them with commas: 1, 2."
        )
    text = _OBJECTIVE_WORDS.sub("", typed.text.lower())
    text = re.sub(r"(?<![\d.])(\d{1,3}) ?[-–] ?(\d{1,3})(?![\w.])", _spell_out_range, text, flags=re.ASCII)
    parts = [part.strip() for part in re.split(r"[,;/&+\n]|\band\b| (?=\d)", text)]
    numbers = [objective_number(part) for part in parts if part]
    if not numbers or None in numbers:
        raise InvalidValueError(f"{quoted(typed.text)} is not a list of objective numbers. Type them as 1, 2a, 4.")
    unique = tuple(dict.fromkeys("".join(number) for number in numbers if number))
    return Parsed(", ".join(unique), unique)


def _spell_out_range(match: re.Match[str]) -> str:
    return ",".join(map(str, range(int(match[1]), int(match[2]) + 1))) or match[0]


def amount_text(amount: Decimal | int) -> str:
    return f"{Decimal(amount).normalize():f}"


def parse_minutes(typed: Typed) -> Parsed:
    match = re.fullmatch(
        r"(?:(\d{1,2}(?:\.\d+)?) ?(?:hours?|hrs?|h)\.? ?)?(?:(\d{1,4})(?:\.0+)? ?(?:minutes?|mins?|m)?\.?)?",
        re.sub(r"^(\d\d?):(\d\d)$", r"\1h\2", typed.text.lower()),
        re.ASCII,
    )
    if match and not isinstance(typed.raw, str | int | float) and len(typed.text) == 4:  # an Excel time, 0:45
        minutes = int(typed.text[:2]) * 60 + int(typed.text[2:])
    else:
        minutes = round(float(match[1] or 0) * 60) + int(match[2] or 0) if match else 0
    if not minutes:
        raise InvalidValueError(f"{quoted(typed.text)} is not a length of time. Type the minutes, such as 45.")
    return Parsed(str(minutes), minutes)


def parse_frequency(typed: Typed) -> Parsed:
    """Megahertz to four places or more, then N or W where the bandwidth is given."""
    text = f"{typed.raw:.6f}" if isinstance(typed.raw, float) else typed.text.lower()
    match = re.fullmatch(
        r"(\d{1,4}(?:\.\d{1,6})?) ?(?:mhz)? ?\(?(?:([nw])(?:arrow|ide|b|fm)?(?:band)?)?\)?", text, re.ASCII
    )
    if not match or not 1 <= Decimal(match[1]) < 6000:
        raise InvalidValueError(
            f"{quoted(typed.text)} is not a radio frequency. Type megahertz, then N or W if known: 154.2800 N."
        )
    megahertz = Decimal(match[1])
    whole, _, places = amount_text(megahertz).partition(".")
    return Parsed(f"{whole}.{places:0<4} {(match[2] or '').upper()}".strip(), megahertz)


def parse_tone(typed: Typed) -> Parsed:
    """As typed, with the zero that Excel drops from 123.0 put back."""
    return Parsed(f"{typed.text}.0" if typed.text in _WHOLE_CTCSS_TONES else typed.text)
