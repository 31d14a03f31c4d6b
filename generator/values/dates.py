"""Finding dates in text. Dates are month first, and one with no year is the nearest to the period."""

import re
from datetime import date
from typing import NamedTuple

from generator.values.text import quoted
from generator.values.value import InvalidValueError
from generator.values.zones import ZONE_WORDS

YEARS = range(1950, 2200)
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_HALF_YEAR_DAYS = 183
_CENTURY_PIVOT = 70  # a two-digit year below this is in the 2000s
_CLOSE_DAYS = 45  # a day this close to the period belongs to the incident, not to another year

_MONTH_NAMES = [name[:length] for name in _MONTHS for length in range(3, len(name) + 1)]
_MONTH = rf"(?P<month>{'|'.join(_MONTH_NAMES)})(?![a-z])\.?"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_YEAR = r"['’]?(?P<year>\d{4}|\d{2})(?![\d:])"
_TIME = r"\d{3}|\d\d?[:.]\d\d|\d\d? ?[ap]\.?m\b|noon"
# What follows a number to show that it is a time of day, and not a year.
_CLOCK_WORD = re.compile(rf" ?(?:[ap]\.? ?m|hours|hrs?|local|{'|'.join(ZONE_WORDS)})\b|[aphl]\b")


def _patterns(*patterns: str) -> list[re.Pattern[str]]:
    """Compile the patterns so that none starts inside a number or a time."""
    return [re.compile(rf"(?<![\d:]){pattern}", re.ASCII) for pattern in patterns]


_CERTAIN_YEAR = _patterns(
    r"(?P<year>\d{4})[-/.](?P<month>\d{1,2})[-/.](?P<day>\d{1,2})(?![\d/])",
    rf"(?<!\d/)(?P<month>\d{{1,2}}) ?(?P<mark>[-/.\\]) ?(?P<day>\d{{1,2}}) ?(?P=mark) ?{_YEAR}",
    rf"(?<![/.-])(?P<month>\d{{1,2}})[-.](?P<day>\d{{1,2}})[-/.]{_YEAR}",
    r"(?P<month>\d{1,2})/(?P<day>\d{1,2})[-.](?P<year>\d\d)(?![\d:/])",
    rf"{_DAY}(?P<mark>[-/.]?){_MONTH}(?P=mark){_YEAR}",
)
# The last number of these may be a time of day, as in 14 Mar 0730.
_YEAR_OR_TIME = _patterns(
    rf"{_DAY}(?: day)?(?: of)?[-/ .]*{_MONTH}[-/ ,]*{_YEAR}",
    rf"\b{_MONTH}[-/ ]*{_DAY}[-/ ,]+{_YEAR}",
    r"(?<!/)(?P<month>\d\d?)/(?P<day>\d\d?)[-. ,]+(?P<year>\d{4})(?![\d:])",
)
_YEAR_FIRST = _patterns(
    rf"(?P<year>20\d\d)[-/ ]{_MONTH}[-/ ]{_DAY}(?!\d)",
    r"(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)(?!\d)",
)
_NO_YEAR = _patterns(
    rf"\b{_DAY}(?: of)?[-/ ]?{_MONTH}",
    rf"\b{_MONTH}[-/ ]?{_DAY}\b(?!:)",
    r"(?<!/)(?P<month>\d\d?)/(?P<day>\d\d?)(?![\d/])",
)
_SEVERAL_DAYS = re.compile(
    rf"\d\d? ?[-–/&] ?\d\d? {_MONTH}|[a-z]{{3,9}}\.? \d\d? ?[-–] ?(?P<last>\d\d?)(?:$|,? 20\d\d$)", re.ASCII
)


class FoundDate(NamedTuple):
    """A date, and where it stands in the text."""

    day: date
    start: int
    end: int


def first_date(text: str, near: date | None, may_hold_time: bool) -> FoundDate | None:
    """The date in a cell's lower-case text, or None. Raises InvalidValueError for one that cannot be."""
    matches = _matches(text, near, may_hold_time)
    if not matches or _is_several_days(text, near):
        return None
    first = matches[0]
    try:
        return FoundDate(_date(first, near), *first.span())
    except InvalidValueError:
        if first.re in _NO_YEAR and first["month"].isdigit() and re.search("[a-z]{4}", text):
            return None  # among words, 13/14 is no date
        raise


def dates_in(text: str, near: date | None = None) -> list[FoundDate]:
    """Each real date in running text. One with no year counts only if there is a `near`."""
    found: list[FoundDate] = []
    for match in _matches(text.lower(), near, may_hold_time=True):
        if any(match.start() < other.end and other.start < match.end() for other in found):
            continue
        try:
            found.append(FoundDate(_date(match, near), *match.span()))
        except InvalidValueError:
            continue
    return sorted(found, key=lambda found_date: found_date.start)


def nearest_date(month: int, day: int, near: date) -> date | None:
    """The date with this month and day that is closest to `near`; None if there is none within half a year."""
    for year in (near.year, near.year + 1, near.year - 1):
        candidate = _real_date(year, month, day)
        if candidate and abs((candidate - near).days) <= _HALF_YEAR_DAYS:
            return candidate
    return None


def is_time_not_year(number: int, month: int, day: int, near: date) -> bool:
    """Whether the 2030 of `Mar 14 2030` is a time of day, since it makes no sense as the year."""
    nearest = nearest_date(month, day, near)
    if nearest is None or not _is_clock(number) or abs(number - near.year) <= 1:
        return False
    return number > near.year or abs((nearest - near).days) <= _CLOSE_DAYS


def _is_several_days(text: str, near: date | None) -> bool:
    """Whether this is like `14-15 Mar` or `Mar 14-15`. In 2027, `Mar 14-27` is one day."""
    match = _SEVERAL_DAYS.match(text)
    if match is None:
        return False
    if not match["last"]:
        return True
    return near is not None and int(match["last"]) != near.year % 100


def _is_clock(number: int) -> bool:
    """Whether a number could be a time on the 24-hour clock."""
    return number <= 2400 and number % 100 < 60


def _matches(text: str, near: date | None, may_hold_time: bool) -> list[re.Match[str]]:
    """Everything that looks like a date, the surest first."""

    def matches_of(patterns: list[re.Pattern[str]]) -> list[re.Match[str]]:
        return [match for pattern in patterns for match in pattern.finditer(text)]

    with_year = [match for match in matches_of(_YEAR_OR_TIME) if not _ends_in_time(match, near, may_hold_time)]
    year_first = [match for match in matches_of(_YEAR_FIRST) if not (may_hold_time and _starts_with_time(match, near))]
    return [*matches_of(_CERTAIN_YEAR), *with_year, *year_first, *matches_of(_NO_YEAR)]


def _starts_with_time(match: re.Match[str], near: date | None) -> bool:
    """Whether the 2030 of `2030 Mar 14` is a time of day."""
    has_space_after_year = match[0][4] == " "
    is_whole_cell = match[0] == match.string
    if near is None or not has_space_after_year or not is_whole_cell:
        return False
    return is_time_not_year(int(match["year"]), _month(match), int(match["day"]), near)


def _ends_in_time(match: re.Match[str], near: date | None, may_hold_time: bool) -> bool:
    """Whether the number that stands where the year would is a time of day."""
    number = int(match["year"])
    before, after = match.string[: match.start()], match.string[match.end() :]
    if _CLOCK_WORD.match(after) and not re.search(r"\d", before):
        return True
    if len(match["year"]) == 2:
        return False
    if number not in YEARS:
        return _is_clock(number)
    range_end = re.match(r" ?(?:[-–]|to) ?(\d{4})", after)
    starts_range = range_end is not None and int(range_end[1]) > number
    has_time_before = re.search(rf"(?:{_TIME})(?: ?hrs)?\W*(?:on )?$", before)
    has_time_after = re.match(rf"\W*(?:at |from )?(?:{_TIME})", after) and not starts_range
    if near is None or not may_hold_time or has_time_before or has_time_after:
        return False
    return is_time_not_year(number, _month(match), int(match["day"]), near)


def _month(match: re.Match[str]) -> int:
    """The month's number, whether it was typed as one or as the start of its name."""
    if match["month"].isdigit():
        return int(match["month"])
    return next(number for number, name in enumerate(_MONTHS, 1) if name.startswith(match["month"]))


def _date(match: re.Match[str], near: date | None) -> date:
    """The date that a match stands for. Raises InvalidValueError if it has the day first, or cannot be."""
    month, day = _month(match), int(match["day"])
    typed_year = match.groupdict().get("year")
    year = int(typed_year or 0)
    if typed_year and len(typed_year) == 2:
        year += 2000 if year < _CENTURY_PIVOT else 1900
    if 12 < month <= 31 and day <= 12:
        remedy = f"{day:02}/{month:02}"
        if year:
            remedy += f"/{year}"
        raise InvalidValueError(
            f"{quoted(match[0])} has the day first. Dates are month first (month/day/year): type {remedy}."
        )
    if typed_year:
        found = _real_date(year, month, day)
    elif near:
        found = nearest_date(month, day, near)
    else:
        raise InvalidValueError(
            f"{quoted(match[0])} has no year, and no date on the cover gives one. Type the year too, as in 03/15/2027."
        )
    if found is None:
        raise InvalidValueError(
            f"There is no such date as {quoted(match[0])}. Type month/day/year, such as 03/15/2027."
        )
    return found


def _real_date(year: int, month: int, day: int) -> date | None:
    """The date, or None if there is no such day or its year is outside `YEARS`."""
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None
