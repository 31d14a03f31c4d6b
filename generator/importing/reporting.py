"""Finding the time in the 204's one box for a reporting location, equipment and remarks."""

import re

_CLOCK = r"(?:[01]\d|2[0-3]):?[0-5]\d"
_TIME = rf"(?P<time>{_CLOCK})(?: ?(?:hrs|hours))?"
# Only a time that is set off from the place: the 1200 of `Room 1200` is none.
_PLACE = r"(?P<place>.*?[^\s,;])(?:,? at |,? ?@ ?|[,;] | [-–—] |\n| (?=0\d{3}|\d\d:))"
_FLAGS = re.IGNORECASE | re.DOTALL
_TIME_LAST = re.compile(rf"{_PLACE}{_TIME}\.?", _FLAGS)
_TIME_FIRST = re.compile(rf"{_TIME}(?: at | ?@ ?|[,;] | [-–—] |\n)(?P<place>\S.*)", _FLAGS)
_TIME_THEN_REMARKS = re.compile(rf"{_PLACE}{_TIME}(?:[,;.]\s+|\n)(?P<remarks>\S.*)", _FLAGS)
# What cannot be the number of a house or a room.
_SURELY_A_TIME = re.compile(r"(?<![\w-])(?:0\d[0-5]\d\b|\d\d:\d\d|\d{4} ?(?:hrs|hours)\b)", _FLAGS)
_PERHAPS_A_TIME = re.compile(rf"(?<![\w-]){_CLOCK}\b")
_KEYS = {"place": "reporting_location", "time": "reporting_time", "remarks": "additional_information"}


def split_reporting(text: str) -> dict[str, str]:
    """The place, the time and any remarks after it, by their columns' keys. Empty unless there is plainly one time."""
    match = _TIME_LAST.fullmatch(text)
    if not match:
        match = _TIME_FIRST.fullmatch(text) or _TIME_THEN_REMARKS.fullmatch(text)
        if not match or not _SURELY_A_TIME.match(text, match.start("time")):
            return {}
    before, after = text[: match.start("time")], text[match.end("time") :]
    if _SURELY_A_TIME.search(before) or _PERHAPS_A_TIME.search(after):
        return {}
    return {_KEYS[name]: part for name, part in match.groupdict().items()}
