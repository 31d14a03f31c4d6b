"""Radio frequencies and tones."""

import re
from decimal import Decimal

from generator.values.numbers import amount_text
from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed, WordsError

_WHOLE_CTCSS_TONES = {"67", "77", "100", "123", "150"}
_MEGAHERTZ = {"khz": Decimal("0.001"), "mhz": Decimal(1), "ghz": Decimal(1000)}
_KILOHERTZ = range(1600, 30000)  # with no unit, such a number is a high-frequency channel in kilohertz
_WITH_BANDWIDTH = re.compile(r"[\d.]+ ?(?:mhz)? ?\(?(?:(?P<bandwidth>[nw])(?:arrow|ide|b|fm)?(?:band)?)?\)?", re.ASCII)
_FREQUENCY = re.compile(
    r"(?:(?:rx|tx|am|fm|vhf|uhf|hf):? )?(?P<number>\d{1,6}(?:\.\d{1,6})?) ?(?P<unit>[kmg]hz)?"
    r"(?P<rest>(?:[ (/+–−-]|,? |[nw]|[af]m\b|[ul]sb\b).*)?",
    re.ASCII,
)
# What stands in place of a frequency on a system that has none to program.
_SYSTEM_WORDS = re.compile(
    r"\b(?:trunk\w*|talk ?groups?|tg|tgid|simplex|duplex|same|ch|chan|channel|p25|dmr|nxdn|digital|encrypted|see"
    r"|none|only|varies|various|system|(?:pre)?programmed|satellite|cell\w*)(?![a-z])|^[-–—]+$"
)
_OFFSET = re.compile(
    r"(?:(?:offset|shift|duplex|dup|rx):? ?)?(?P<sign>[-+−–]|plus|minus|up|down) ?"
    r"(?:(?P<number>\d{0,4}\.?\d{1,4}) ?(?P<unit>[km])?(?:hz)?)?(?: ?\(?(?:offset|shift|split)\)?)?",
    re.ASCII,
)
_USUAL_OFFSETS = (0.6, 1.6, 3, 5, 600)
_WIDEST_OFFSET = 50  # megahertz
_LOWEST_KILOHERTZ = 100
_HIGHEST_MEGAHERTZ = 6000
_REMEDY = "Type megahertz, then N or W if known: 154.2800 N."


def parse_frequency(typed: Typed) -> Parsed:
    """Read a frequency, whose data is megahertz. Plain ones print as `154.2800 N`, and the rest as typed."""
    is_number = isinstance(typed.raw, int | float)
    text = " ".join(typed.text.lower().split())
    if isinstance(typed.raw, float):
        text = f"{typed.raw:.6f}"
    match = _FREQUENCY.fullmatch(text)
    if not match or re.match(r" \d+$", match["rest"] or ""):  # 154 280 has a space for its point
        return _in_words(typed, text)
    number = Decimal(match["number"])
    unit = match["unit"]
    if not unit:
        unit = "khz" if int(number) in _KILOHERTZ else "mhz"
    megahertz = number * _MEGAHERTZ[unit]
    is_in_range = 1 <= megahertz < _HIGHEST_MEGAHERTZ or (unit == "khz" and number >= _LOWEST_KILOHERTZ)
    if not is_in_range:
        raise InvalidValueError(f"{quoted(typed.text)} is not a radio frequency. {_REMEDY}")
    plain = _WITH_BANDWIDTH.fullmatch(text)
    if plain and unit == "mhz" and ("." in text or is_number or plain["bandwidth"]):
        whole, _, places = amount_text(megahertz).partition(".")
        printed = f"{whole}.{places:0<4}"
        if plain["bandwidth"]:
            printed += f" {plain['bandwidth'].upper()}"
        return Parsed(printed, megahertz)
    reading = Parsed(typed.text, megahertz)
    if plain and unit == "khz" and number >= 10000:  # 15428 may be 154.28 without its point
        raise InvalidValueError(
            f"{quoted(typed.text)} is read as kilohertz. Type kHz after it if so, or else put in the decimal point.",
            reading,
        )
    return reading


def parse_transmit_frequency(typed: Typed) -> Parsed:
    """A frequency, or a repeater's offset such as `-600` or `+5 MHz`, which prints as typed."""
    if offset_of(typed.text) is not None:
        return Parsed(typed.text)
    if typed.raw in _USUAL_OFFSETS:
        raise InvalidValueError(
            f"{quoted(typed.text)} may be an offset whose plus sign Excel dropped. Type the frequency itself.",
            Parsed(typed.text),
        )
    return parse_frequency(typed)


def offset_of(text: str) -> Decimal | None:
    """A repeater's offset in megahertz, which is 0 where only its direction is typed. None for anything else."""
    match = _OFFSET.fullmatch(text.lower())
    if not match:
        return None
    size = Decimal(match["number"] or 0)
    is_kilohertz = match["unit"] == "k" or (not match["unit"] and size % 100 == 0)
    if is_kilohertz:
        size /= 1000
    if size > _WIDEST_OFFSET:
        return None
    return size if match["sign"] in ("+", "plus", "up") else -size


def _in_words(typed: Typed, text: str) -> Parsed:
    """Accept words such as `Trunked`. A mistyped number is refused, since radios are programmed from it."""
    if _SYSTEM_WORDS.search(text) and not text[0].isdigit():
        return Parsed(typed.text)
    message = f"{quoted(typed.text)} is not a radio frequency. {_REMEDY}"
    if isinstance(typed.raw, str) and re.match(r"[a-z]{2}", text):
        raise WordsError(message)
    raise InvalidValueError(message)


def parse_tone(typed: Typed) -> Parsed:
    """Read a tone as typed. A cell that stores a number gets back the zero that Excel drops from 123.0."""
    if not isinstance(typed.raw, str) and typed.text in _WHOLE_CTCSS_TONES:
        return Parsed(f"{typed.text}.0")
    return Parsed(typed.text)
