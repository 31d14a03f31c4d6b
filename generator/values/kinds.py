"""The kinds of value that a form may declare."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.values import moments, numbers, phones, positions, quantities, units
from generator.values.text import did_you_mean, fold, listed, quoted
from generator.values.value import InvalidValueError, Parsed, Typed


def _as_typed(typed: Typed) -> Parsed:
    return Parsed(typed.text)


def _one_line(typed: Typed) -> Parsed:
    return Parsed(" ".join(typed.text.split()))


@dataclass(frozen=True)
class Kind:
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
    spellings = {
        _choice_key(spelling): name
        for name, option in zip(names, options, strict=True)
        for spelling in option.split("|")
    }

    def parse(typed: Typed) -> Parsed:
        if name := spellings.get(_choice_key(typed.text)):
            return Parsed(name, name)
        if others:
            return Parsed(typed.text)
        raise InvalidValueError(
            f"{quoted(typed.text)} is not one of the choices.{did_you_mean(typed.text, names)} "
            f"Type {listed(names, 'or')}."
        )

    width = min(28, max(10, *(len(name) + 4 for name in names)))
    return Kind("choice or text" if others else "choice", parse, width=width, choices=names)


def _choice_key(text: str) -> str:
    return fold(text).replace(" ", "") or text


TEXT = Kind("text", is_text=True)
SHORT = Kind("text", width=13, is_text=True)
LONG = Kind("text", hint="Alt+Enter starts a new line.", width=52, is_text=True)
NAME = Kind("name", _one_line, width=26, is_text=True)
PEOPLE = Kind("name", width=26, is_text=True)  # one person to a line
DATE = Kind("date", moments.parse_date, "Month first: 03/15/2027.", 13)
TIME = Kind("time", moments.parse_time_or_range, "24-hour clock: 0700.", 10)
ONE_TIME = Kind("time", moments.parse_time, "24-hour clock: 0700.", 10)
MOMENT = Kind("date and time", moments.parse_moment, "03/15/2027 0700.", 18)
WHEN = Kind("time or text", moments.parse_moment_or_text, "0700, 03/15/2027 0700, or words.", 18)
MINUTES = Kind("minutes", numbers.parse_minutes, "How long it lasts: 45.", 10)
AMOUNT = Kind("quantity", quantities.parse_amount, "A number, with a unit if you like: 5 pallets.", 12)
HEAD_COUNT = Kind("head count", quantities.parse_head_count, "6, or 2 SV + 4 SA.", 11)
PLAN_NUMBER = Kind("plan number", numbers.parse_plan_number, "The first plan is 1.", 10)
OBJECTIVE_NUMBER = Kind(
    "objective number", numbers.parse_objective_number, "2, or 2a once revised.", 11, rule="objective-number"
)
OBJECTIVE_NUMBERS = Kind("objective numbers", numbers.parse_objective_numbers, "Numbers from the 202: 1, 2a.", 12)
FREQUENCY = Kind("frequency", numbers.parse_frequency, "Megahertz: 154.2800 N.", 15, rule="radio-frequency-invalid")
TONE = Kind("tone", numbers.parse_tone, "156.7, a NAC, or CSQ.", 11)
CONTACT = Kind("phone or contact", phones.parse_contact, "With the area code: 202-555-0100.", 19)
USNG = Kind("grid reference", positions.parse_usng, "16S FH 86218 30243.", 22, rule="usng-invalid")
LATITUDE = Kind("latitude", positions.parse_latitude, "38.2009.", 13)
LONGITUDE = Kind("longitude", positions.parse_longitude, "Negative for west: -84.8733.", 13)
BRANCH = Kind("branch", units.parse_branch, "As on the 207: I, or Individual Assistance.", 14)
UNIT = Kind("division or group", units.parse_unit, "As on the 207: A, or Sheltering Group.", 18)
YES_NO = choice("Yes|Y|X|True|T|1|✓|✔|☑|☒|√|Checked", "No|N|False|F|0|☐|None")
