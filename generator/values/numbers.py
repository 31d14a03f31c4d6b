"""Numbers that are really text: plan numbers, objective numbers and lengths of time."""

import re
from decimal import Decimal

from generator.values.text import quoted
from generator.values.value import InvalidValueError, Parsed, Typed

ALL_OBJECTIVES = "all"  # starts the data of an assignment that serves every objective but those that follow
ALL_EXCEPT = "All except "

_OBJECTIVE = re.compile(r"(?P<number>\d{1,4}(?:\.\d{1,3})*)[.\- ]?\(?(?P<letter>[a-z]{0,2})\)?[.):]?", re.ASCII)
_OBJECTIVE_RANGE = re.compile(
    r"(?<![\d.])(?P<family>(?:\d{1,3}\.)*)(?P<first>\d{1,3}) ?(?:[-–—]|to|thru|through) ?(?P=family)(?P<last>\d{1,3})"
    r"(?![\w.])",
    re.ASCII,
)
_PLAN_NUMBER = re.compile(
    r"(?:iap|plan|number|no|operational|ops?|period|[ #.:-])*(\d{1,4})(?:\.0*|st|nd|rd|th)?", re.ASCII
)
_LENGTH = re.compile(
    r"(?:(?P<hours>\d{0,2}\.\d+|\d\d?) ?(?:hours?|hrs?|h)\.?,? ?(?:and )?)?"
    r"(?:(?P<minutes>\d{1,4})(?:\.0+)? ?(?:minutes?|mins?|m|['’])?\.?)?",
    re.ASCII,
)
_ALL_EXCEPT = re.compile(
    r"(?:(?:all|every\w*)[ ,(-]*)?(?:except(?:ing)?(?: for)?|but(?: not)?|not|excl(?:uding|\.)?|other than|less|minus"
    r"|without|apart from)[ :]*(?P<numbers>\d[^()]*)\)?"
)
_OBJECTIVE_WORDS = re.compile(r"\b(?:objectives?|objs?|nos?|number)(?![a-z])\.?|#")


def parse_plan_number(typed: Typed) -> Parsed:
    """Read `3`, `IAP #3` or `3rd`, which print as 03."""
    match = _PLAN_NUMBER.fullmatch(typed.text.lower())
    if not match or int(match[1]) == 0:
        raise InvalidValueError(f"{quoted(typed.text)} is not a plan number. Type a whole number; the first plan is 1.")
    return Parsed(f"{int(match[1]):02}", int(match[1]))


def parse_copies(typed: Typed) -> Parsed:
    """Read a whole number of copies, such as `3` or `3 sets`."""
    match = re.fullmatch(r"(\d{1,5}|\d{1,2},\d{3})(?:\.0+)?(?: ?(?:cop(?:y|ies)|sets?))?", typed.text.lower(), re.ASCII)
    if not match:
        raise InvalidValueError(
            f"{quoted(typed.text)} is not a number of copies, so the total leaves it out. Type one whole number."
        )
    copies = int(match[1].replace(",", ""))
    return Parsed(str(copies), copies)


def objective_number(text: str) -> tuple[str, str] | None:
    """The number and revision letter of `2a`; None when `text` is not an objective number."""
    match = _OBJECTIVE.fullmatch(_OBJECTIVE_WORDS.sub("", text.lower()).strip())
    if not match:
        return None
    without_leading_zeros = re.sub(r"^0+(?=\d)", "", match["number"])
    return without_leading_zeros, match["letter"]


def parse_objective_number(typed: Typed) -> Parsed:
    """Read one objective's number. The data is the number and its revision letter."""
    number = objective_number(typed.text)
    if not number:
        raise InvalidValueError(
            f"{quoted(typed.text)} is not an objective number. Type a number, with a letter if it was revised: 2 or 2a."
        )
    return Parsed("".join(number), number)


def parse_objective_numbers(typed: Typed) -> Parsed:
    """Read `1, 2a`, `1-3`, `All` or `All except 2`. The data is the numbers, after ALL_OBJECTIVES for the last two."""
    if not isinstance(typed.raw, str | int | float):
        raise InvalidValueError(
            f"Excel turned these objective numbers into a date or time ({typed.text}). Type them with commas: 1, 2."
        )
    text = _OBJECTIVE_WORDS.sub("", typed.text.lower())
    if text.strip(" .") in ("all", "every", "all incident"):
        return Parsed("All", (ALL_OBJECTIVES,))
    exception = _ALL_EXCEPT.fullmatch(text.strip())
    if exception:
        text = exception["numbers"].replace(" or ", ",")
    text = _OBJECTIVE_RANGE.sub(_spell_out_range, text)
    parts = [part.strip() for part in re.split(r"[,;/&+\n]|\band\b| (?=\d)", text)]
    numbers = [objective_number(part) for part in parts if part]
    if not numbers or None in numbers:
        raise InvalidValueError(f"{quoted(typed.text)} is not a list of objective numbers. Type them as 1, 2a, 4.")
    unique = tuple(dict.fromkeys("".join(number) for number in numbers if number))
    if exception:
        return Parsed(f"{ALL_EXCEPT}{', '.join(unique)}", (ALL_OBJECTIVES, *unique))
    return Parsed(", ".join(unique), unique)


def _spell_out_range(match: re.Match[str]) -> str:
    """`1,2,3` for `1-3`."""
    numbers = range(int(match["first"]), int(match["last"]) + 1)
    if not numbers:
        return "?"  # no objective number, so a range that runs backwards is refused
    return ",".join(f"{match['family']}{number}" for number in numbers)


def amount_text(amount: Decimal | int) -> str:
    """A number in plain digits, with no zeros at the end of its fraction."""
    return f"{Decimal(amount).normalize():f}"


def parse_minutes(typed: Typed) -> Parsed:
    """A length of time, such as `45`, `1:30` or `half an hour`, in minutes."""
    text = re.sub(r"^(\d\d?):(\d\d)(?::00)?$", r"\1h\2", typed.text.lower())
    if not isinstance(typed.raw, str | int | float):  # an Excel time, whose text is 0045
        text = re.sub(r"^(\d\d)(\d\d)$", r"\1h\2", text)
    text = re.sub(r" ?(?:½|1/2|\bhalf(?: an)?)(?=[ -]?h)[ -]?", ".5", text)
    text = re.sub(r"^(?:an|one) (?=h)", "1", text)
    minutes = 0
    if match := _LENGTH.fullmatch(text):
        minutes = round(float(match["hours"] or 0) * 60) + int(match["minutes"] or 0)
    if not minutes:
        raise InvalidValueError(f"{quoted(typed.text)} is not a length of time. Type the minutes, such as 45.")
    return Parsed(str(minutes), minutes)
