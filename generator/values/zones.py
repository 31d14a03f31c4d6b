"""The time zones of the States and territories, as people abbreviate them."""

import re
from datetime import date, datetime, time
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from generator.values.text import fold, quoted
from generator.values.value import Parsed, Typed, WordsError

_ZONES = {
    "America/New_York": "EST EDT ET Eastern",
    "America/Chicago": "CST CDT CT Central",
    "America/Denver": "MST MDT MT Mountain",
    "America/Los_Angeles": "PST PDT PT Pacific",
    "America/Anchorage": "AKST AKDT AKT Alaska",
    "America/Phoenix": "Arizona",
    "America/Puerto_Rico": "AST Atlantic",
    "Pacific/Honolulu": "HST HAST Hawaii",
    "Pacific/Guam": "ChST Chamorro Guam",
    "Pacific/Pago_Pago": "SST Samoa",
    "UTC": "UTC GMT Zulu Z",
}
ZONE_WORDS = {word.lower(): key for key, words in _ZONES.items() for word in words.split()}
_PLACES = {"arizona": "arizona", "az": "arizona", "phoenix": "arizona", "puerto rico": "ast", "virgin islands": "ast"}
_OFFSET = re.compile(r"(?:utc|gmt)? ?(?P<sign>[-+−–]) ?(?P<hours>0?\d|1[012])(?::?00)?", re.ASCII)


def parse_zone(typed: Typed) -> Parsed:
    """The text as typed, and its zone on the period's first day."""
    text = " ".join(typed.text.split())
    zone = zone_named(text, typed.near)
    if zone is None and fold(text) not in ("local", "local time", "l", "lt"):
        raise WordsError(
            f"{quoted(text)} is not a known time zone, so the meeting calendar has none. "
            "Type one such as EDT, Central or America/Chicago."
        )
    return Parsed(text, zone)


def zone_named(text: str, day: date | None = None) -> ZoneInfo | None:
    """The zone for `EDT`, `Eastern Daylight Time`, `UTC-5` or `America/New_York`; None for anything else.

    `MST` on a `day` when the Mountain States keep daylight time is Arizona's, which does not.
    """
    key = _zone_key(str(text))
    if key is None:
        return None
    zone = ZoneInfo(key)
    says_standard = re.search(r"\bmst\b|mountain standard", text.lower().replace(".", ""))
    says_daylight = "MDT" in text.upper()
    if says_standard and not says_daylight and day and datetime.combine(day, time(12), zone).dst():
        return ZoneInfo("America/Phoenix")
    return zone


@cache
def _zone_key(text: str) -> str | None:
    """The time zone database's name for the zone that `text` names, or None."""
    if "/" in text:
        for key in available_timezones():
            if key.lower() == text.lower():
                return key
    if offset := _OFFSET.fullmatch(text.lower()):
        sign = "-" if offset["sign"] == "+" else "+"  # these zones are named with the opposite sign
        return f"Etc/GMT{sign}{int(offset['hours'])}"
    words = fold(re.sub(r"(?i:utc|gmt) ?[-+−–] ?[\d:]+|\.", "", text))
    places = [word for place, word in _PLACES.items() if f" {place} " in f" {words} "]
    for word in (*places, *words.split()):
        if word in ZONE_WORDS:
            return ZONE_WORDS[word]
    return None
