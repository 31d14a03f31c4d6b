"""Dates and times. Dates are month first; nothing ambiguous is guessed."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from itertools import product

from generator.values.dates import YEARS, dates_in, first_date, is_time_not_year, nearest_date
from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed, WordsError
from generator.values.zones import ZONE_WORDS

__all__ = ["DAY_MINUTES", "WEEKDAY", "Moment", "dates_in"]

DAY_MINUTES = 24 * 60
_HALF_DAY_MINUTES = 12 * 60
_SERIAL_DAYS_LIMIT = 110_000  # past the last of YEARS; a much larger number would overflow a date
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_SERIAL_DAYS = range(36526, 73051)  # 2000 to 2099: a date whose cell lost its format

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAY = re.compile(r"\b(?:mon|tues?|wed(?:s|nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?", re.IGNORECASE)
_FILLER = re.compile(rf"{WEEKDAY.pattern}|\b(?:at|on|the)\b|[,@()]")
# Only in a date cell, or before a time, are 3-14 and 3.14 surely dates.
_MONTH_AND_DAY = re.compile(r"(?P<month>0?[1-9]|[1-3]\d)[-.](?P<day>\d\d?)\.?")
_DAY_BEFORE_A_TIME = re.compile(
    r"(?<![\d:/.-])(1[0-2]|0?[1-9])-([0-3]?\d)(?=,? (?:at |@ ?)?(?:\d{3,4}|\d\d?:\d\d|\d\d? ?[ap]))"
)
_CLOCK = re.compile(
    r"t?(?P<hour>\d{1,2}?)(?:[:.h ]?(?P<minute>\d\d)(?::\d\d(?:\.\d+)?)?)?"
    r" ?(?P<half>[ap])?(?(half)\.? ?(?:m\.?)?)"
    rf" ?(?:hours|hrs?\.?|h)? ?(?P<zone>{'|'.join(ZONE_WORDS)}|local|lt|l)?"
    r"(?: standard| daylight(?: savings?)?)?(?: time)?",
    re.ASCII,
)
_NO_TIME_OF_DAY = re.compile(r"24/7|[1-9]\d? ?(?:hours?|hrs?\.?)")
_RANGE = re.compile(r"(?:from )?(?P<start>.+?) ?(?:[-–—]+|\b(?:to|until|till?|thru|through)\b) ?(?P<end>.+)")


class MidnightError(WordsError):
    """Midnight is plain to a reader, but does not say which day it belongs to."""


@dataclass(frozen=True)
class Moment:
    """A day, a time of day, or both. `minutes` runs to 1440, which is 2400."""

    day: date | None = None
    minutes: int | None = None
    zone: str = ""
    until: int | None = None  # the end of a range, such as 1300-1400, in minutes

    @classmethod
    def of(cls, when: datetime) -> "Moment":
        """The day and the minute of `when`."""
        rounded = when + timedelta(seconds=1)  # Excel's fractions fall just short of the minute
        return cls(rounded.date(), rounded.hour * 60 + rounded.minute)

    @property
    def date_text(self) -> str:
        """The day as 03/15/2027, or nothing."""
        return f"{self.day:%m/%d/%Y}" if self.day else ""

    @property
    def time_text(self) -> str:
        """The time as 0700, or nothing."""
        return _clock_text(self.minutes)

    @property
    def range_text(self) -> str:
        """The time, with its end if it has one."""
        return "-".join(_clock_text(minutes) for minutes in (self.minutes, self.until) if minutes is not None)

    @property
    def length(self) -> int | None:
        """The minutes from the start of a range to its end, which may be past midnight."""
        if self.minutes is None or self.until is None:
            return None
        length = (self.until - self.minutes) % DAY_MINUTES
        return DAY_MINUTES if length == 0 else length

    @property
    def when(self) -> datetime | None:
        """The day and time together, or None unless both are known."""
        if self.day is None or self.minutes is None:
            return None
        return datetime.combine(self.day, time()) + timedelta(minutes=self.minutes)

    def __str__(self) -> str:
        return f"{self.date_text} {self.range_text}".strip()


def _clock_text(minutes: int | None) -> str:
    return "" if minutes is None else f"{minutes // 60:02}{minutes % 60:02}"


def parse_date(typed: Typed) -> Parsed:
    """Read a date. A time typed with it stays in the data, and does not print."""
    moment = _dated_moment(typed)
    return _unless_small_hours(typed, Parsed(moment.date_text, moment))


def _dated_moment(typed: Typed) -> Moment:
    no_date = WordsError(f"{quoted(typed.text)} is not a date. Type it as 03/15/2027.")
    if re.fullmatch(r"\d{1,4}", typed.text):
        raise no_date
    moment = _moment(_with_a_slash(typed), "a date. Type it as 03/15/2027", expects_time=False)
    if moment.day is None:
        raise no_date
    return moment


def _with_a_slash(typed: Typed) -> Typed:
    """`3/14` for `3-14` or `3.14`."""
    match = _MONTH_AND_DAY.fullmatch(_FILLER.sub("", typed.text.lower()).strip())
    if not match:
        return typed
    month, day = match["month"], match["day"]
    if isinstance(typed.raw, float) and day in ("1", "2", "3"):
        raise WordsError(
            f"{quoted(typed.text)} could be {month}/{day} or {month}/{day}0, since Excel drops a last zero. "
            "Type it with a slash."
        )
    return typed._replace(text=typed.text.replace(match[0], f"{month}/{day}"))


def parse_date_with_any_time(typed: Typed) -> Parsed:
    """A date that has no time cell beside it, so a time typed with it prints too."""
    moment = _dated_moment(typed)
    return _unless_small_hours(typed, Parsed(str(moment), moment))


def parse_time(typed: Typed) -> Parsed:
    """One time of day."""
    moment = _time_of_day(typed)
    if moment.until is not None:
        raise InvalidValueError(f"{quoted(typed.text)} is two times. Type only one here, such as 0700.")
    return Parsed(moment.time_text, moment)


def parse_time_of_any_hour(typed: Typed) -> Parsed:
    """One time, in a cell where morning and afternoon are both likely."""
    return _unless_small_hours(typed, parse_time(typed))


def parse_time_or_range(typed: Typed) -> Parsed:
    """A time of day, or a start and an end."""
    moment = _time_of_day(typed)
    return _unless_small_hours(typed, Parsed(moment.range_text, moment))


def parse_duration(typed: Typed) -> Parsed:
    """A length of time, as typed. Excel stores 0:20 as a time of day, which would print as 0020."""
    if isinstance(typed.raw, time | timedelta | datetime) and re.fullmatch(r"\d{4}", typed.text):
        return Parsed(f"{int(typed.text[:2])}:{typed.text[2:]}")
    return Parsed(typed.text)


def parse_sunset(typed: Typed) -> Parsed:
    """A time of day, which is not in the morning."""
    parsed = parse_time(typed)
    is_morning = 3 * 60 <= parsed.data.minutes < 12 * 60  # in the far north, the sun may set after midnight
    if is_morning:
        evening = _clock_text(parsed.data.minutes + _HALF_DAY_MINUTES)
        raise InvalidValueError(f"{quoted(typed.text)} is in the morning. Type {evening} for the evening.")
    return parsed


def _time_of_day(typed: Typed) -> Moment:
    moment = _moment(typed, "a time. Type four digits on the 24-hour clock, such as 0700")
    if moment.minutes is None:
        raise InvalidValueError(f"{quoted(typed.text)} has no time of day. Type four digits, such as 0700.")
    return moment


def _unless_small_hours(typed: Typed, parsed: Parsed) -> Parsed:
    """Return `parsed`, or warn that `1:30`, with no AM or PM, is read as the middle of the night."""
    minutes = parsed.data.minutes
    is_small_hours = minutes is not None and 1 * 60 <= minutes < 6 * 60
    if not is_small_hours or re.search(r"\d ?[ap]", typed.text.lower()):
        return parsed
    if re.search(r"(?<![\d:])[1-5]:\d\d|^[1-5] ?(?:[-–]|to)", typed.text):
        night = _clock_text(minutes)
        afternoon = _clock_text(minutes + _HALF_DAY_MINUTES)
        raise InvalidValueError(
            f"{quoted(typed.text)} has no AM or PM, and is read as {night}. Type {night} or {afternoon}.", parsed
        )
    return parsed


def parse_moment(typed: Typed) -> Parsed:
    """Read a date, a time of day, or both."""
    return _unless_small_hours(typed, _date_or_time(typed))


def _date_or_time(typed: Typed) -> Parsed:
    moment = _moment(typed, "a date and time. Type it as 03/15/2027 0700")
    day = moment.day
    if day and moment.minutes is None and typed.near and not isinstance(typed.raw, str):
        _warn_of_time_as_year(day, typed.near)
    return Parsed(str(moment), moment)


def _warn_of_time_as_year(day: date, near: date) -> None:
    """Warn where Excel has taken the time in `Mar 14 2030` for the year, and read it as the time."""
    if is_time_not_year(day.year, day.month, day.day, near):
        hour, minute = divmod(day.year, 100)
        meant = Moment(nearest_date(day.month, day.day, near), hour * 60 + minute)
        raise InvalidValueError(
            f"Excel stored this as a date in the year {day.year}. It prints as {meant}. "
            "Type the date with its year, and then the time.",
            reading=Parsed(str(meant), meant),
        )


def parse_moment_or_text(typed: Typed) -> Parsed:
    """A moment where it is one; anything else, such as `Day 0700, night 1900`, prints as typed."""
    try:
        parsed = _date_or_time(typed)
    except MidnightError:
        raise
    except WordsError:
        return Parsed(typed.text)
    if parsed.data.until is not None:
        return Parsed(typed.text)
    return _unless_small_hours(typed, parsed)


def _moment(typed: Typed, expected: str, expects_time: bool = True) -> Moment:
    """Read whatever the cell stores. If it is no moment, the error says that it is not `expected`."""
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
        if typed.near and moment and moment.day and abs(moment.day.year - typed.near.year) > 1:
            moment = None  # more likely 4/15/27 without its slashes than a day in 2013
    else:
        moment = _from_text(typed.text, typed.near, expects_time)
        if moment is None and isinstance(raw, str):
            raise WordsError(f"{quoted(typed.text)} is not {expected}.")
    if moment is None:
        raise InvalidValueError(f"{quoted(typed.text)} is not {expected}.")
    return moment


def _from_serial(days: float) -> Moment | None:
    """The moment for Excel's count of days, whose fraction is the time. None if it is out of range."""
    if not 0 <= days < _SERIAL_DAYS_LIMIT:
        return None
    moment = Moment.of(_EXCEL_DAY_ZERO + timedelta(days=days))
    if days < 3:  # a time of day on Excel's day zero, or 24:00 on the day after
        is_end_of_day = days > 0 and moment.minutes == 0
        return Moment(minutes=DAY_MINUTES if is_end_of_day else moment.minutes)
    if moment.day is None or moment.day.year not in YEARS:
        return None
    has_time = days % 1 != 0
    return moment if has_time else Moment(moment.day)


def _from_text(text: str, near: date | None, expects_time: bool) -> Moment | None:
    """Take the date out of the text, and read the rest as a time or a range. None if other words are left."""
    rest = " ".join(text.lower().split())
    rest = re.sub(r"\b([ecmp])\.([sd])\.t\b\.?", r"\1\2t", rest)  # E.S.T.
    if _NO_TIME_OF_DAY.fullmatch(rest):
        return None
    day = None
    rest = _DAY_BEFORE_A_TIME.sub(r"\1/\2", rest)
    if found := first_date(rest, near, expects_time):
        day = found.day
        rest = f"{rest[: found.start]} {rest[found.end :]}"
        _refuse_wrong_weekday(day, rest, text)
    elif re.search(r"\b(mon|tue|wed|thu|fri|sat|sun)", rest):
        return None  # with no date beside it, the weekday carries meaning
    rest = " ".join(_FILLER.sub(" ", rest).split())
    if day:
        rest = rest.strip("-–/. ")
        if not rest:
            return Moment(day)
    rest = re.sub(r"\b(?:12(?::00)? ?)?noon\b", "12:00 pm", rest)
    if rest in ("midnight", "12 midnight"):
        raise MidnightError("Midnight could start the day or end it. Type 0000 for the start or 2400 for the end.")
    if clock := _CLOCK.fullmatch(rest):
        return Moment(day, _minutes(clock, text), _zone(clock))
    times = _range(rest, text)
    return replace(times, day=day) if times else None


def _refuse_wrong_weekday(day: date, rest: str, text: str) -> None:
    """Refuse `Mon 3/14` where that is a Sunday, since either half may be the one that is meant."""
    typed = []
    for word in WEEKDAY.findall(rest):
        typed += [name for name in _WEEKDAYS if name.lower().startswith(word[:3])]
    actual = _WEEKDAYS[day.weekday()]
    if typed and actual not in typed:
        days_ahead = (_WEEKDAYS.index(typed[0]) - day.weekday()) % 7
        if days_ahead > 3:  # the week before is closer
            days_ahead -= 7
        closest = day + timedelta(days=days_ahead)
        raise InvalidValueError(
            f"{quoted(text)} names two days: {Moment(day)} is a {actual}, and {typed[0]} is {Moment(closest)}. "
            "Correct the weekday or the date."
        )


def _range(rest: str, text: str) -> Moment | None:
    """The start and end of `1300-1400` or `1-2 pm`; None for anything else, or where the hours are unclear.

    Of the ways to read it, the shortest range is taken.
    """
    match = _RANGE.fullmatch(re.sub(r"(?:12 )?midnight$", "2400", rest))
    if not match:
        return None
    first, last = _CLOCK.fullmatch(match["start"]), _CLOCK.fullmatch(match["end"])
    if not first or not last:
        return None
    try:
        starts = _readings(first, last, text)
        ends = _readings(last, first, text)
    except InvalidValueError:
        return None
    zone = _zone(first) or _zone(last)
    ranges = [Moment(None, start, zone, end) for start, end in product(starts, ends)]
    if _is_twelve_hour(last) and not first["half"]:  # 12:30-1:15 ends in the afternoon
        ranges += [Moment(None, start, zone, end + _HALF_DAY_MINUTES) for start, end in product(starts, ends)]
    return min(ranges, key=lambda moment: moment.length or 0, default=None)


def _readings(clock: re.Match[str], other: re.Match[str], text: str) -> list[int]:
    """What one end of a range may mean, in minutes. Where only the other end says AM or PM, this one may be either."""
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    fits_twelve_hour_clock = 1 <= hour <= 12 and not clock["hour"].startswith("0")
    if other["half"] and not clock["half"] and fits_twelve_hour_clock:
        if minute >= 60:
            return []
        morning = hour % 12 * 60 + minute
        return [morning, morning + _HALF_DAY_MINUTES]
    if not clock["minute"] and not clock["half"]:  # the 7 of 6:30-7
        if not other["minute"]:
            return []
        hours = [hour, hour + 12] if hour < 12 else [hour]
        return [candidate * 60 for candidate in hours if 0 < candidate <= 24]
    return [_minutes(clock, text)]


def _is_twelve_hour(clock: re.Match[str]) -> bool:
    """Whether this is written like 1:15, which may be in the afternoon."""
    return not clock["half"] and bool(re.match(r"(?:[1-9]|1[01]):", clock[0]))


def _zone(clock: re.Match[str]) -> str:
    return clock["zone"].upper() if clock["zone"] in ZONE_WORDS else ""


def _minutes(clock: re.Match[str], text: str) -> int:
    """The minutes since midnight. Raises InvalidValueError, quoting `text`, for an unclear or impossible time."""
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
