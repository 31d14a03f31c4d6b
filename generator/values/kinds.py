"""The kinds of value that a form may declare."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from generator.values import (
    head_counts,
    moments,
    money,
    numbers,
    phones,
    positions,
    progress,
    quantities,
    radio,
    units,
    zones,
)
from generator.values.text import choice_key, did_you_mean, listed, quoted
from generator.values.value import InvalidValueError, Parsed, Typed, WordsError

# The width of a drop-down's column, in characters.
_NARROWEST_CHOICE = 10
_WIDEST_CHOICE = 28
_CHOICE_MARGIN = 4


def _as_typed(typed: Typed) -> Parsed:
    return Parsed(typed.text)


def _one_line(typed: Typed) -> Parsed:
    return Parsed(" ".join(typed.text.split()))


@dataclass(frozen=True)
class Kind:
    """A kind of value: how its cells are read, and how a workbook presents them."""

    name: str
    parse: Callable[[Typed], Parsed] = _as_typed
    hint: str = ""
    width: int = 24  # of its column in a workbook, in characters
    choices: tuple[str, ...] = ()
    rule: str = "value-invalid"  # the finding when `parse` refuses a cell
    is_text: bool = False  # free text keeps every word, even one that looks like a placeholder


def choice(*options: str, others: bool = False) -> Kind:
    """A drop-down. Each option is `Name|other spelling|...`. With `others`, any other text is kept as typed."""
    names = tuple(option.split("|")[0] for option in options)
    spellings = {}
    for name, option in zip(names, options, strict=True):
        for spelling in option.split("|"):
            spellings[choice_key(spelling)] = name

    def parse(typed: Typed) -> Parsed:
        if name := spellings.get(choice_key(typed.text)):
            return Parsed(name, name)
        if others:
            return Parsed(typed.text, typed.text)
        raise InvalidValueError(
            f"{quoted(typed.text)} is not one of the choices.{did_you_mean(typed.text, names)} "
            f"Type {listed(names, 'or')}."
        )

    longest = max(len(name) for name in names)
    width = min(max(longest + _CHOICE_MARGIN, _NARROWEST_CHOICE), _WIDEST_CHOICE)
    return Kind("choice or text" if others else "choice", parse, width=width, choices=names)


def only_printed(kind: Kind) -> Kind:
    """`kind` for a value that nothing depends on: whatever cannot be read stays as typed, with a warning."""
    return _forgiving(kind, InvalidValueError)


def or_words(kind: Kind) -> Kind:
    """`kind`, or words that stay as typed with a warning. An impossible or ambiguous value is still an error."""
    return _forgiving(kind, WordsError)


def _forgiving(kind: Kind, forgiven: type[InvalidValueError]) -> Kind:
    """`kind`, except that a cell refused with a `forgiven` error stays as typed, with a warning."""

    def parse(typed: Typed) -> Parsed:
        try:
            return kind.parse(typed)
        except forgiven as error:
            if error.reading:
                raise
            raise InvalidValueError(f"{error} Until then it stays as typed.", Parsed(typed.text)) from error

    return replace(kind, parse=parse)


TEXT = Kind("text", is_text=True)
SHORT = Kind("text", width=13, is_text=True)
DURATION = replace(SHORT, parse=moments.parse_duration)
LONG = Kind("text", hint="Alt+Enter starts a new line.", width=52, is_text=True)
NAME = Kind("name", _one_line, width=26, is_text=True)
PEOPLE = Kind("name", width=26, is_text=True)  # one person to a line
DATE = Kind("date", moments.parse_date, "Month first: 03/15/2027.", 13)
NOTED_DATE = only_printed(replace(DATE, parse=moments.parse_date_with_any_time))
TIME = Kind("time", moments.parse_time_or_range, "24-hour clock: 0700.", 10)
ONE_TIME = replace(TIME, parse=moments.parse_time_of_any_hour)
SUNRISE = only_printed(replace(TIME, parse=moments.parse_time))
SUNSET = only_printed(replace(TIME, parse=moments.parse_sunset))
MOMENT = only_printed(Kind("date and time", moments.parse_moment, "03/15/2027 0700.", 18))
# When a crew or an aircraft is due.
DUE = or_words(Kind("time or text", moments.parse_moment_or_text, "0700, 03/15/2027 0700, or words.", 18))
WHEN = only_printed(DUE)
TIME_ZONE = or_words(replace(NAME, parse=zones.parse_zone))
MINUTES = only_printed(Kind("minutes", numbers.parse_minutes, "How long it lasts: 45.", 10))
AMOUNT = or_words(Kind("quantity", quantities.parse_amount, "A number, with a unit if you like: 5 pallets.", 12))
HEAD_COUNT = or_words(Kind("head count", head_counts.parse_head_count, "6, or 2 SV + 4 SA.", 11))
COPIES = only_printed(Kind("whole number", numbers.parse_copies, "How many: 3.", 10))
COST = or_words(Kind("cost", money.parse_cost, "In dollars, for the whole task: $25,000.", 15))
PLAN_NUMBER = Kind("plan number", numbers.parse_plan_number, "The first plan is 1.", 10)
OBJECTIVE_NUMBER = Kind(
    "objective number", numbers.parse_objective_number, "2, or 2a once revised.", 11, rule="objective-number"
)
OBJECTIVE_NUMBERS = Kind("objective numbers", numbers.parse_objective_numbers, "Numbers from the 202: 1, 2a.", 12)
FREQUENCY = or_words(
    Kind("frequency", radio.parse_frequency, "Megahertz: 154.2800 N.", 15, rule="radio-frequency-invalid")
)
TRANSMIT_FREQUENCY = or_words(replace(FREQUENCY, parse=radio.parse_transmit_frequency))
TONE = Kind("tone", radio.parse_tone, "156.7, a NAC, or CSQ.", 11)
CONTACT = Kind("phone or contact", phones.parse_contact, "With the area code: 202-555-0100.", 19)
USNG = Kind("grid reference", positions.parse_usng, "16S FH 86218 30243.", 22, rule="usng-invalid")
LATITUDE = Kind("latitude", positions.parse_latitude, "38.2009.", 13)
LONGITUDE = Kind("longitude", positions.parse_longitude, "Negative for west: -84.8733.", 13)
BRANCH = Kind("branch", units.parse_branch, "As on the 207: I, or Individual Assistance.", 14)
UNIT = Kind("division or group", units.parse_unit, "As on the 207: A, or Sheltering Group.", 18)
PROGRESS = Kind("choice", progress.parse_progress, width=15, choices=progress.STAGES)
# A switch changes how the plan is made; any other yes or no only ticks a box.
SWITCH = choice("Yes|Y|X|True|T|1|✓|✔|☑|☒|√|Checked|Sí|Required", "No|N|False|F|0|☐|None|Not Required")
YES_NO = only_printed(SWITCH)
