"""Turn cells into values. Any cell gives a value or a problem, and an unreadable one keeps its text."""

from datetime import date

from generator.findings import Problem, Source
from generator.forms.declaration import Field
from generator.values.moments import Moment
from generator.values.text import placeholder, quoted
from generator.values.value import InvalidValueError, Row, Typed, Value
from generator.workbook.grid import Cell


def read_value(
    item: Field, cell: Cell | None, source: Source, problems: list[Problem], near: date | None = None
) -> Value:
    """The value of one cell. A date with no year is the one closest to `near`."""
    if cell is None:
        return Value(item.default, source, item.default or None)
    if cell.marks.error:
        problems.append(Problem(source, _error_message(item, cell.marks.error), "cell-error"))
        return Value(cell.text, source, valid=False)
    stand_in = placeholder(cell.text) if item.placeholders else None
    if stand_in and (not item.kind.is_text or cell.text.upper() == stand_in):
        return Value(stand_in, source)
    try:
        text, data = item.kind.parse(Typed(cell.raw, cell.text, near))
    except InvalidValueError as error:
        problems.append(Problem(source, f"{item.label}: {error}", item.kind.rule, is_harmless=bool(error.reading)))
        if error.reading is None:
            return Value(cell.text, source, valid=False)
        text, data = error.reading
    return Value(text, source, data)


def _error_message(item: Field, error: str) -> str:
    if error.startswith("="):
        return (
            f"{item.label} is the formula {quoted(error)}, with no stored result. Open the workbook in Excel and "
            "save it, or type the value itself. To type text that starts with =, put an apostrophe first."
        )
    return f"{item.label} shows the error {error}. Mend the formula, or type the value itself."


def complete_times(fields: tuple[Field, ...], row: Row, problems: list[Problem]) -> None:
    """Share out what was typed in one cell of a row but belongs in several: a date, a time and a length."""
    _pair_dates_with_times(fields, row, problems)
    for item in fields:
        if item.minutes_key:
            _take_length_from_range(item, row, problems)


def _take_length_from_range(item: Field, row: Row, problems: list[Problem]) -> None:
    """`1300-1400` starts at 1300 and lasts 60 minutes. Where the minutes are typed too, they must agree."""
    time, minutes = row[item.key], row[item.minutes_key]
    if not time.data or time.data.length is None:
        return
    length = time.data.length
    if minutes.is_blank:
        row[item.minutes_key] = Value(str(length), time.source, length)
    elif minutes.data is None:
        return  # the minutes are words, so the range prints whole
    elif minutes.data != length:
        message = (
            f"{item.label} says {time}, which is {length} minutes, but {minutes.source.cell} says {minutes}. "
            "Correct one of them, or clear the minutes."
        )
        problems.append(Problem(time.source, message, "value-invalid"))
        return
    row[item.key] = time.reworded(time.data.time_text)


def _pair_dates_with_times(fields: tuple[Field, ...], row: Row, problems: list[Problem]) -> None:
    """A date typed with its time, in either cell, fills the other one. Where both are typed they must agree."""
    for item in (item for item in fields if item.date_key):
        time, day = row[item.key], row[item.date_key]
        in_time, in_date = (value.data or Moment() for value in (time, day))
        if in_time.day and day.is_blank:
            row[item.date_key] = Value(in_time.date_text, time.source, in_time)
        elif in_date.minutes is not None and time.is_blank:
            row[item.key] = Value(in_date.range_text, day.source, in_date)
        elif (in_time.day and in_date.day and in_time.day != in_date.day) or (
            in_date.minutes and in_time.minutes is not None and in_date.minutes != in_time.minutes
        ):
            message = (
                f"{item.label} says {in_time}, but the date in {day.source.cell} says {in_date}. "
                "Keep only the date there, and only the time here."
            )
            problems.append(Problem(time.source, message, "value-invalid"))
            row[item.key] = Value(time, time.source, valid=False)
