"""Dates and times. Dates are month first; nothing ambiguous is guessed."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed
from generator.values.zones import ZONE_WORDS

DAY_MINUTES = 24 * 60
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_YEARS = range(1950, 2200)
_SERIAL_DAYS = range(36526, 73051)  # 2000 to 2099: a date whose cell lost its format
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905

_MONTH = r"(?P<month>jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?P<rest>[a-z]*)\.?"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_YEAR = r"['’]?(?P<year>\d{4}|\d{2})(?![\d:])"
_DATES = [
    re.compile(rf"(?<![\d:]){pattern}", re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d{1,2})[-/.](?P<day>\d{1,2})(?!\d)",
        rf"(?P<month>\d{{1,2}}) ?[-/.] ?(?P<day>\d{{1,2}}) ?[-/.] ?{_YEAR}",
        rf"{_DAY}(?: of)?[-/ .]*{_MONTH}[-/ ,]*{_YEAR}",
        rf"\b{_MONTH}[-/ ]*{_DAY}[-/ ,]+{_YEAR}",
        rf"(?P<year>20\d\d)[-/ ]{_MONTH}[-/ ]{_DAY}(?!\d)",
        r"(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)(?!\d)",
    )
]
_YEARLESS_DATES = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"\b{_DAY} {_MONTH}",
        rf"\b{_MONTH} {_DAY}\b",
        r"(?<![\d/])(?P<month>\d\d?)/(?P<day>\d\d?)(?![\d/])",
    )
]
_FILLER = re.compile(r"\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?|at\b|on\b)|[,@()]")
_CLOCK = re.compile(
    r"t?(?P<hour>\d{1,2}?)(?:[:.h ]?(?P<minute>\d\d)(?::\d\d(?:\.\d+)?)?)?"
    r" ?(?P<half>[ap])?(?(half)\.? ?(?:m\.?)?)"
    rf" ?(?:hours|hrs?\.?|h)? ?(?P<zone>{'|'.join(ZONE_WORDS)}|local|lt|l)?(?: time)?",
    re.ASCII,
)


class NotAMomentError(InvalidValueError):
    """The text does not look like a date or a time at all."""


@dataclass(frozen=True)
class Moment:
    """A day, a time of day, or both. `minutes` runs to 1440, which is 2400."""

    day: date | None = None
    minutes: int | None = None
    zone: str = ""

    @classmethod
    def of(cls, when: datetime) -> "Moment":
        rounded = when + timedelta(seconds=1)  # Excel's fractions fall just short of the minute
        return cls(rounded.date(), rounded.hour * 60 + rounded.minute)

    @property
    def date_text(self) -> str:
        return f"{self.day:%m/%d/%Y}" if self.day else ""

    @property
    def time_text(self) -> str:
        return "" if self.minutes is None else f"{self.minutes // 60:02}{self.minutes % 60:02}"

    @property
    def when(self) -> datetime | None:
        """None unless both the day and the time are known."""
        if self.day is None or self.minutes is None:
            return None
        return datetime.combine(self.day, time()) + timedelta(minutes=self.minutes)

    def __str__(self) -> str:
        return f"{self.date_text} {self.time_text}".strip()


def parse_date(typed: Typed) -> Parsed:
    moment = _moment(typed, "a date. Type it as 03/15/2027, with the year")
    if moment.day is None:
        raise InvalidValueError(f"{quoted(typed.text)} has no date. Type it as 03/15/2027.")
    return Parsed(moment.date_text, moment)


def parse_time(typed: Typed) -> Parsed:
    moment = _moment(typed, "a time. Type four digits on the 24-hour clock, such as 0700")
    if moment.minutes is None:
        raise InvalidValueError(f"{quoted(typed.text)} has no time of day. Type four digits, such as 0700.")
    return Parsed(moment.time_text, moment)


def parse_moment(typed: Typed) -> Parsed:
    moment = _moment(typed, "a date and time. Type it as 03/15/2027 0700")
    return Parsed(str(moment), moment)


def parse_moment_or_text(typed: Typed) -> Parsed:
    """A moment where it is one; anything else, such as `Day 0700, night 1900`, prints as typed."""
    try:
        return parse_moment(typed)
    except NotAMomentError:
        return Parsed(typed.text)


def dates_in(text: str, near: date | None = None) -> list[tuple[date, int, int]]:
    """Each real date in running text, with its start and end. One with no year counts only if there is a `near`."""
    found: list[tuple[date, int, int]] = []
    for pattern in (*_DATES, *(_YEARLESS_DATES if near else ())):
        for match in pattern.finditer(text.lower()):
            if any(match.start() < end and start < match.end() for _, start, end in found):
                continue
            try:
                found.append((_date(match, near), match.start(), match.end()))
            except InvalidValueError:
                continue
    return sorted(found, key=lambda item: item[1])


def _moment(typed: Typed, expected: str) -> Moment:
    raw = typed.raw
    moment: Moment | None = None
    if isinstance(raw, datetime):
        moment = _from_serial((raw - _EXCEL_DAY_ZERO) / timedelta(days=1))
    elif isinstance(raw, date):
        moment = _from_serial((raw - _EXCEL_DAY_ZERO.date()).days)
    elif isinstance(raw, time):
        moment = Moment(minutes=(raw.hour * 3600 + raw.minute * 60 + raw.second + 1) // 60)
    elif isinstance(raw, timedelta):
        days = raw / timedelta(days=1)
        moment = Moment(minutes=round(days * DAY_MINUTES)) if 0 <= days <= 1 else None
    elif isinstance(raw, float) and 0 < raw < 1:
        moment = Moment(minutes=round(raw * DAY_MINUTES))
    elif isinstance(raw, int | float) and _SERIAL_DAYS.start <= raw < _SERIAL_DAYS.stop:
        moment = _from_serial(raw)
    else:
        moment = _from_text(typed.text)
        if moment is None and isinstance(raw, str):
            raise NotAMomentError(f"{quoted(typed.text)} is not {expected}.")
    if moment is None:
        raise InvalidValueError(f"{quoted(typed.text)} is not {expected}.")
    return moment


def _from_serial(days: float) -> Moment | None:
    if not 0 <= days < 110_000:
        return None
    moment = Moment.of(_EXCEL_DAY_ZERO + timedelta(days=days))
    if days < 3:  # a time of day on Excel's day zero, or 24:00 on the day after
        return Moment(minutes=moment.minutes or (DAY_MINUTES if days else 0))
    if moment.day is None or moment.day.year not in _YEARS:
        return None
    return moment if days % 1 else Moment(moment.day)


def _from_text(text: str) -> Moment | None:
    rest = " ".join(text.lower().split())
    day = None
    if match := next(filter(None, (pattern.search(rest) for pattern in _DATES)), None):
        day = _date(match)
        rest = f"{rest[: match.start()]} {rest[match.end() :]}"
    elif re.search(r"\b(mon|tue|wed|thu|fri|sat|sun)", rest):
        return None  # with no date beside it, the weekday carries meaning
    rest = " ".join(_FILLER.sub(" ", rest).split())
    if day:
        rest = rest.strip("-–/ ")
        if not rest:
            return Moment(day)
    if rest in ("noon", "12 noon", "12:00 noon"):
        return Moment(day, 12 * 60)
    if rest in ("midnight", "12 midnight"):
        raise InvalidValueError("Midnight could start the day or end it. Type 0000 for the start or 2400 for the end.")
    if not (clock := _CLOCK.fullmatch(rest)):
        return None
    zone = clock["zone"] if clock["zone"] in ZONE_WORDS else ""
    return Moment(day, _minutes(clock, text), zone.upper())


def _minutes(clock: re.Match[str], text: str) -> int:
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    if clock["half"]:
        if hour > 12 and clock["half"] == "a":
            raise InvalidValueError(f"{quoted(text)} mixes the 24-hour clock with AM. Type four digits, such as 0700.")
        if hour <= 12:
            hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    elif clock["minute"] is None:
        if 1 <= hour <= 24:
            raise InvalidValueError(
                f"{quoted(text)} could be {hour:02}00 or 00{hour:02}. Type all four digits, as text."
            )
        hour, minute = 0, hour  # Excel dropped the zeros of 0030
    if minute > 59 or hour * 60 + minute > DAY_MINUTES:
        raise InvalidValueError(f"{quoted(text)} is not a time of day. Type four digits from 0000 to 2400.")
    return hour * 60 + minute


def _date(match: re.Match[str], near: date | None = None) -> date:
    day = int(match["day"])
    if match["month"].isdigit():
        month = int(match["month"])
    else:
        name = match["month"] + match["rest"]
        month = next((n for n, full in enumerate(_MONTHS, 1) if full.startswith(name)), 0)
    if near and "year" not in match.groupdict():
        year = near.year + round((near.month - month) / 12)
    else:
        year = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0)
    if 12 < month <= 31 and day <= 12:
        raise InvalidValueError(
            f"{quoted(match[0])} has the day first. Dates are month first (month/day/year): "
            f"type {day:02}/{month:02}/{year}."
        )
    try:
        if year in _YEARS:
            return date(year, month, day)
    except ValueError:
        pass
    raise InvalidValueError(f"There is no such date as {quoted(match[0])}. Type month/day/year, such as 03/15/2027.")
