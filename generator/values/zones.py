"""The time zones of the States and territories, as people abbreviate them."""

from functools import cache
from zoneinfo import ZoneInfo, available_timezones

_ZONES = {
    "America/New_York": "EST EDT ET Eastern",
    "America/Chicago": "CST CDT CT Central",
    "America/Denver": "MST MDT MT Mountain",
    "America/Los_Angeles": "PST PDT PT Pacific",
    "America/Anchorage": "AKST AKDT AKT Alaska",
    "America/Phoenix": "Arizona",
    "America/Puerto_Rico": "AST Atlantic",
    "Pacific/Honolulu": "HST Hawaii",
    "Pacific/Guam": "ChST Chamorro",
    "Pacific/Pago_Pago": "SST Samoa",
    "UTC": "UTC GMT Zulu Z",
}
ZONE_WORDS = {word.lower(): key for key, words in _ZONES.items() for word in words.split()}


@cache
def zone_named(text: str) -> ZoneInfo | None:
    """The zone for `EDT`, `Eastern Daylight Time` or `America/New_York`; None for anything else."""
    first_word = text.lower().partition(" ")[0].strip("(),")
    if key := ZONE_WORDS.get(first_word):
        return ZoneInfo(key)
    if "/" in text:
        key = next((key for key in available_timezones() if key.lower() == text.lower()), None)
    return ZoneInfo(key) if key else None
