"""Find every telephone number, e-mail address and radio frequency in a text, for the public copy.

Where a number might be one or might not, it is taken for one. Short codes such as 911 are public, and are not.
"""

import re
from collections.abc import Collection, Iterator

from generator.values.addresses import find_addresses

_GAP = r"[\s./\-–—−]{0,3}"
_EXTENSION = r"(?:,? ?(?:extension|ext|x)[.:]? ?\d{1,6})?"
_MORE_ENDINGS = r"(?:(?: ?/ ?-?|(?:,| or) -)\d{4}(?![\d-]|\.\d))*"  # 202-555-0100/0101
_ROUND_RANGE = r"\d[05]0 ?[-–] ?[1-9]\d00 (?!(?:or|and|for|to|in|at|on|if|after|ext)\b)(?-i:[a-z]{2})"  # 500-1000 cots
_AT = r"(?: ?[(\[{]at[)\]}] ?| at | @ )"
_DOT = r"(?: ?[(\[{]dot[)\]}] ?| dot )"
_ENDING = r"(?:gov|mil|org|com|net|edu|us)\b"

# These are sure enough to be looked for on a finished page, where the text of neighbouring cells runs together.
_UNMISTAKABLE = (
    r"(?<![\d.])(?:\(\d{3}\) ?|\d{3}[.-])\d{3}[.-]\d{4}(?!\d)",
    r"(?:mailto:)?[\w.+%'’-]{1,64}(?:@|%40)(?:[\w-]+\.)+[a-z]{2,}",
    r"(?<![\w.])\d[\d,]*\.\d+ ?[kmg]hz\b",
    r"\btel:[+\d(][\d().%-]+",
)
_IN_ANY_CELL = (
    rf"(?:(?<![\w+])\+ ?|\b011[ -]?)[1-9](?:[ ().-]{{0,2}}\d){{7,14}}{_EXTENSION}",  # international
    r"(?<!\d)(?:881[6-9]|88216|870)(?:[ .-]?\d){8,9}(?!\d)",  # satellite
    rf"(?<!\d)(?:1{_GAP})?(?:[(\[] ?\d{{3}} ?[)\]]|[02-9]\d\d){_GAP}\d{{3}}{_GAP}\d{{4}}(?!\d)"
    rf"{_MORE_ENDINGS}{_EXTENSION}",
    # With no area code.
    rf"(?<!\d)(?<!\d[.-])(?!{_ROUND_RANGE})[2-9]\d\d ?[-–—−] ?\d{{4}}(?!\d){_MORE_ENDINGS}{_EXTENSION}",
    # With letters for digits: 1-800-555-SHOT, or 1-800-RED-CROSS.
    r"(?<![\w-])(?:1[ .-])?(?:\([2-9]\d\d\) ?|[2-9]\d\d[.-])(?:\d{3}[ .-](?-i:[A-Z][A-Z\d]{3,})|\d{3}-[a-z]{4})\b",
    r"(?<![\w-])(?:1[ .-])?\(?8(?:00|33|44|55|66|77|88)\)?[ .-]"
    r"(?-i:(?=(?:[A-Z\d][ -]?){7})[A-Z\d]+(?:[ -][A-Z\d]{2,}\b){0,2})",
    rf"[\w.+-]{{1,64}}(?:{_AT}(?:[\w-]+{_DOT})+|(?: ?[(\[{{]at[)\]}}] ?| @ )(?:[\w-]+\.)+){_ENDING}",
    r"(?<![\w.])\d[\d,]*(?:\.\d+)? ?(?:[kmg]hz|megahertz|kilohertz)\b(?! (?:band|radios?|system|trunk))",
    *_UNMISTAKABLE,
)
_SURE = re.compile("|".join(_UNMISTAKABLE), re.IGNORECASE)
_GENERAL = re.compile("|".join(_IN_ANY_CELL), re.IGNORECASE)

_TELEPHONE_WORDS = r"(?:tele|cell ?|sat ?)?phones?|tel|ph|cell|mobile|fax|pager|dsn|ext|extension|hotline"
_ABOUT_TELEPHONES = re.compile(rf"\b(?:{_TELEPHONE_WORDS}|contacts?)\b", re.IGNORECASE)
_AFTER_A_TELEPHONE_WORD = re.compile(
    rf"\b(?:(?:call|dial|text|{_TELEPHONE_WORDS})\b\D{{0,25}}?(?P<local>(?<!\d)\d{{3}}[ .-]?\d{{4}})"
    r"|(?:ext\.?:? ?|extension |x)(?P<extension>\d{3,6}))(?!\d)",
    re.IGNORECASE,
)
# What only the word before it marks: a conference call's code, a digital tone, a frequency in kilohertz.
_AFTER_ITS_NAME = re.compile(
    r"\b(?:(?:pin|pass ?code|(?:access|conference|participant|meeting) (?:code|id))\b(?: is)?\W{0,3}"
    r"(?P<code>\d(?:[ -]?\d){3,}#?)"
    r"|(?:nac|dcs|dpl|tg|tgid|talk ?group)[ :]{0,2}(?P<tone>\$[\dA-F]{3}|D?\d{3,}[NI]?)\b"
    r"|freq(?:uency|\.)?[ :]{1,2}(?P<frequency>\d{3,5})(?![\d.,]?\d)"
    r"|e-?mail\b[ :]{1,2}(?P<address>(?!us |me |them )[\w.+-]{1,64} at (?:[\w-]+\.)+[a-z]{2,}))",
    re.IGNORECASE,
)
_BARE_LOCAL_NUMBER = re.compile(r"[2-9]\d\d ?(?!\d000)\d{4}")
_HOURS_OR_NUMBER = re.compile(r"(?P<hours>[012]\d[0-5]\d ?[-–] ?[012]\d[0-5]\d\b)|\d(?:[ .-]?\d){3,}")

_ABOUT_FREQUENCIES = re.compile(r"\b(?:freq\w*|[km]hz|rx|tx|tones?|ctcss)\b", re.IGNORECASE)
_ABOUT_RADIO = re.compile(
    rf"{_ABOUT_FREQUENCIES.pattern}|\b(?:radios?|channels?|ch|simplex|repeaters?|[vu]?hf|(?-i:[AF]M)|pl|tac\w*|guard"
    r"|monitor\w*|tune\w*|air.to.\w+|unicom|ctaf|net|[ul]sb|ssb|marine \d+)\b",
    re.IGNORECASE,
)
_DECIMAL = re.compile(r"(?<![\d.,])\d{1,5}\.(?P<places>\d{1,6})(?!\d|\.\d)")
_ANY_FIGURE = re.compile(r"(?<![\d.])(?:\d+\.\d+|\d{3,})")
_BANDS = ((108, 174), (216, 225), (380, 520), (758, 960))  # megahertz: where incidents' radios work
_AIR_BAND = (118, 137)
_LOWEST_FREQUENCY = 2  # megahertz
_LOWEST_VHF = 30  # megahertz
_LOOK_BACK = 20  # characters
_PHONE_DIGITS = 10  # with the area code
_AMOUNT_BEFORE = re.compile(
    r"(?:\$ ?|(?<![\w)])[-−]|\b[NSEW] ?|\b(?:mile(?:post| marker)?|mm|mp|cfr|section|§) ?"
    r"|\b(?:limit|threshold|exceeds?|aqi|magnitude)(?: of| is|:)? )$",
    re.IGNORECASE,
)
_AMOUNT_AFTER = re.compile(
    r" ?(?:[%°'’]|(?:ft|feet|foot|in|inch(?:es)?|mi|miles?|acres?|gal\w*|tons?|lbs?|pounds?|k?m|meters?|mph|cfs|hours?"
    r"|million|billion|percent|degrees?|cubic|square|pp[mb]|[µμum]g|mb|psi)\b)",
    re.IGNORECASE,
)
_ABOUT_AMOUNTS = re.compile(
    r"[$%]|\b(?:costs?|price|rate|amount|total|acres|acreage|miles?|milepost|tons|gallons|hours|feet|ft|elevation"
    r"|stage|crest|level|weight|lon|long|longitude)\b",
    re.IGNORECASE,
)
_LETTERS_BEFORE = re.compile(r"[^\W\d_]+$")
_PARTICLE_SIZE = re.compile(r"\bPM[ -]2\.5$", re.IGNORECASE)
_LATITUDE_BEFORE = re.compile(r"(?<![\d.])\d\d?\.\d{4,}°? ?[NS]?,? ?$")

_Span = tuple[int, int]  # where it starts and ends in the text


def find_contact_details(text: str, heading: str = "", frequencies: Collection[float] = ()) -> list[_Span]:
    """Where each contact detail stands in a cell's text, in order.

    `heading` is the cell's label, and `frequencies` are those known from other cells.
    """
    places = [match.span() for match in _GENERAL.finditer(text)]
    for pattern in (_AFTER_A_TELEPHONE_WORD, _AFTER_ITS_NAME):
        places += [match.span(match.lastgroup or 0) for match in pattern.finditer(text)]
    places += _frequencies(text, heading, frequencies)
    if _BARE_LOCAL_NUMBER.fullmatch(text) and not _ABOUT_AMOUNTS.search(heading):
        places.append((0, len(text)))
    if _ABOUT_TELEPHONES.search(heading):
        places += [match.span() for match in _HOURS_OR_NUMBER.finditer(text) if not match["hours"]]
    if _ABOUT_FREQUENCIES.search(heading):
        places += [match.span() for match in _ANY_FIGURE.finditer(text)]
    # The digits of a web address are no number to dial, unless they are written as one.
    for address in find_addresses(text):
        if address.target.startswith("http"):
            places = [(start, end) for start, end in places if start < address.start or end > address.end]
    return _merged(places + [match.span() for match in _SURE.finditer(text)])


def _frequencies(text: str, heading: str, known: Collection[float]) -> Iterator[_Span]:
    """The numbers with a decimal point that are frequencies, though they have no unit."""
    is_about_radio = bool(_ABOUT_RADIO.search(f"{heading} {text}") or _ABOUT_TELEPHONES.search(heading))
    for match in _DECIMAL.finditer(text):
        if float(match[0]) in known or _looks_like_a_frequency(match, heading, is_about_radio):
            yield match.span()


def _looks_like_a_frequency(decimal: re.Match[str], heading: str, is_about_radio: bool) -> bool:
    """Whether a number's size and the words around it make it a frequency, and not an amount or a longitude."""
    text = decimal.string
    number = float(decimal[0])
    before = text[max(decimal.start() - _LOOK_BACK, 0) : decimal.start()]
    if _AMOUNT_BEFORE.search(before) or _AMOUNT_AFTER.match(text, decimal.end()):
        return False
    if is_about_radio and number >= _LOWEST_FREQUENCY and not _is_part_of_a_word(decimal[0], before):
        return True
    if _ABOUT_AMOUNTS.search(heading) and decimal[0] == text:
        return False
    is_in_a_band = any(low <= number <= high for low, high in _BANDS)
    if not is_in_a_band or _LATITUDE_BEFORE.search(before):
        return False
    return len(decimal["places"]) > 1 or _AIR_BAND[0] <= number <= _AIR_BAND[1]


def _is_part_of_a_word(number: str, before: str) -> bool:
    """Whether a small number ends a word, as in PM2.5. In RX7.29 or Red46.5, only a space may be missing."""
    if float(number) >= _LOWEST_VHF:
        return False
    if letters := _LETTERS_BEFORE.search(before):
        return not _ABOUT_RADIO.fullmatch(letters[0])
    return bool(_PARTICLE_SIZE.search(before + number))


def _merged(places: list[_Span]) -> list[_Span]:
    """The places in order, with those that touch or overlap made one."""
    merged: list[_Span] = []
    for start, end in sorted(places):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def frequencies_in(details: Collection[str]) -> set[float]:
    """The frequencies among details that were found. A tone, with its one decimal place, is too like any amount."""
    frequencies = set()
    for detail in details:
        for match in _DECIMAL.finditer(detail):
            number = float(match[0])
            if len(match["places"]) > 1 and not number.is_integer():
                frequencies.add(number)
    return frequencies


def details_on_a_page(text: str, withheld: Collection[str]) -> list[str]:
    """The unmistakable details in a page's text, and any of those that were `withheld`, however it is punctuated."""
    found = _SURE.findall(text)
    frequencies = frequencies_in(withheld)
    found += [match[0] for match in _DECIMAL.finditer(text) if float(match[0]) in frequencies]
    withheld_numbers = {_phone_digits(detail) for detail in withheld}
    for match in re.finditer(rf"(?<!\d)(?=(1?\d{{3}}\)?{_GAP}\d{{3}}{_GAP}\d{{4}})(?!\d))", text):
        if _phone_digits(match[1]) in withheld_numbers:
            found.append(match[1])
    distinct = dict.fromkeys(found)
    # A number may have been found twice: with its opening bracket, and without.
    return [detail for detail in distinct if f"({detail}" not in distinct]


def _phone_digits(detail: str) -> str:
    """The digits of a phone number, without its country code or extension."""
    without_extension = detail.partition("x")[0]
    return re.sub(r"\D", "", without_extension)[-_PHONE_DIGITS:]
