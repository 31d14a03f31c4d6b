"""Phone numbers inside a contact cell, which may also hold words, radio channels and conference codes."""

import re
from collections.abc import Iterator

from generator.values.value import Parsed, Typed

_GAP = r"[ ./\-–—−]{0,3}"
_TEN_DIGITS = re.compile(
    rf"(?<![\d+])(?<!\d[.-])(?P<open>[(\[] ?)?(?:\+? ?1{_GAP})?(?P<inner>[(\[] ?)?"
    r"(?P<area>[2-9]\d\d) ?(?P<area_close>[)\]])?"
    rf"{_GAP}(?P<exchange>\d{{3}}){_GAP}(?P<line>\d{{4}})(?!\d|[.-]\d)"
    r"(?:,? ?(?i:extension|ext|x)[.:]? ?(?P<extension>\d{1,6}))?(?P<close> ?[)\]])?",
    re.ASCII,
)
_NORMALIZED = re.compile(r"\d{3}-\d{3}-\d{4}(?: x\d+)?", re.ASCII)
_CODE = re.compile(r"(?i:\b(?:code|pin|passcode|id|access|conference|conf|ext|x)\b\W{0,4}|,,)[\d -]+#?|[\d ]+#")
_ADDRESS = re.compile(r"(?:https?://|www\.)\S+|\S+@\S+\.\w+|\b\w+\.(?:us|com|gov|org|net)/\S+")
# Numbers that are not dialled on the public network, and dates.
_OTHER_NUMBERS = re.compile(
    r"\b(?:dsn|tg|tgid|talk ?group|zoom|teams|webex|meeting|mmsi|radio)\b\W{0,4}\d[\d -]*"
    r"|(?<![\d.-])(?:\d\d?[-.]\d\d?[-.]20\d\d|20\d\d-\d\d-\d\d)(?![\d-])",
    re.IGNORECASE,
)
# Iridium, Globalstar, Thuraya and Inmarsat, whose numbers are usually given without the plus.
_SATELLITE = re.compile(r"(?:011|001?)?(?:881[6-9]\d{8}|88216\d{8}|870\d{9})")
_NOT_PHONES = re.compile(r"\S+@\S+|(?<![\d.-])\d{1,4}\.\d{3,5}(?![\d-]|\.\d)|\b[012]\d[0-5]\d ?- ?[012]\d[0-5]\d\b")
# A number with letters for its last digits: 1-800-555-SHOT.
_LETTERED = re.compile(
    r"(?<![\w-])(?:1[ .-]?)?\(?[2-9]\d\d\)?[ .-]?"
    r"(?P<local>\d{3} [A-Z]{4}\b|(?:\d{1,3}[.-]?){0,2}"
    r"(?!(?i:ext)(?![A-Za-z]))[A-Za-z]{2}\w*(?:[.-]\w+)*)"
)
_DIGIT_RUN = re.compile(r"\+?\(?\d[\d ().\-]{5,}\d", re.ASCII)
_INTERNATIONAL = re.compile(r"(?:\+|\b011 ?)[2-9][\d ().-]*")
_LOCAL_DIGITS = 7  # in a number without its area code


def parse_contact(typed: Typed) -> Parsed:
    """Each North American number as 202-555-0100, with the rest as typed. The data is the numbers."""
    text = typed.text
    protected = [match.span() for pattern in (_INTERNATIONAL, _CODE) for match in pattern.finditer(text)]
    addresses = [match.span() for match in _ADDRESS.finditer(text)]

    def rewrite(match: re.Match[str]) -> str:
        if any(start <= match.start() < end for start, end in addresses):
            return match[0]
        if match[0].isdigit() and any(start <= match.start() < end for start, end in protected):
            return match[0]
        if _INTERNATIONAL.fullmatch(text[: match.start()].rpartition(";")[2].strip()):
            return match[0]
        number = f"{match['area']}-{match['exchange']}-{match['line']}"
        if match["extension"]:
            number += f" x{match['extension']}"
        # A bracket stays only if its partner is outside the number, as in `(202-555-0100 at night)`.
        before, after = text[: match.start()], text[match.end() :]
        is_left_open = match["open"] and not (match["area_close"] or match["close"])
        if is_left_open and after.count(")") > after.count("("):
            number = f"({number}"
        if match["close"] and before.count("(") > before.count(")"):
            number = f"{number})"
        return number

    normalized = _TEN_DIGITS.sub(rewrite, text)
    normalized = re.sub(rf"({_NORMALIZED.pattern})(?: ?[/,;] ?| or | )(?=\d{{3}}-)", r"\1, ", normalized)
    return Parsed(normalized, tuple(_NORMALIZED.findall(normalized)))


def undiallable(text: str) -> Iterator[str]:
    """Each run of digits in `text` that is meant as a phone number but cannot be dialled."""
    rest = re.sub(r"(?<![\d-])(?:9-)?(?:1-)?[2-9]\d\d-\d{3}-\d{4}\b(?!-\d)", ";", text)
    rest = _LETTERED.sub(_keep_if_too_short, rest)
    for pattern in (_ADDRESS, _CODE, _OTHER_NUMBERS, _NOT_PHONES):
        rest = pattern.sub(";", rest)
    for run in _DIGIT_RUN.findall(rest):
        if sum(map(str.isdigit, run)) >= _LOCAL_DIGITS and not _can_be_dialled(run):
            yield run


def _keep_if_too_short(lettered: re.Match[str]) -> str:
    """Keep a number with letters, to be reported, only if it is too short. Extra letters do no harm when dialled."""
    length = sum(map(str.isalnum, lettered["local"]))
    return lettered[0] if length < _LOCAL_DIGITS else ";"


def _can_be_dialled(text: str) -> bool:
    import phonenumbers

    if _SATELLITE.fullmatch(re.sub(r"\D", "", text)):
        return True
    try:
        return phonenumbers.is_valid_number(phonenumbers.parse(text, "US"))
    except phonenumbers.NumberParseException:
        return False
