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
    for item in fields:
        if item.date_key:
            _pair_date_with_time(item, row, problems)
    for item in fields:
        if item.minutes_key:
            _take_length_from_range(item, row, problems)


def _take_length_from_range(item: Field, row: Row, problems: list[Problem]) -> None:
    """Fill the minutes from a range: `1300-1400` lasts 60. Where they are typed too, they must agree."""
    time = row[item.key]
    minutes = row[item.minutes_key]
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


def _pair_date_with_time(item: Field, row: Row, problems: list[Problem]) -> None:
    """Fill a blank date or time from the other cell, if that holds both. Where both are typed they must agree."""
    time = row[item.key]
    day = row[item.date_key]
    in_time_cell = time.data or Moment()
    in_date_cell = day.data or Moment()
    if in_time_cell.day and day.is_blank:
        row[item.date_key] = Value(in_time_cell.date_text, time.source, in_time_cell)
    elif in_date_cell.minutes is not None and time.is_blank:
        row[item.key] = Value(in_date_cell.range_text, day.source, in_date_cell)
    elif _disagree(in_time_cell, in_date_cell):
        message = (
            f"{item.label} says {in_time_cell}, but the date in {day.source.cell} says {in_date_cell}. "
            "Keep only the date there, and only the time here."
        )
        problems.append(Problem(time.source, message, "value-invalid"))
        row[item.key] = Value(time, time.source, valid=False)


def _disagree(in_time_cell: Moment, in_date_cell: Moment) -> bool:
    """Whether the two cells give different days or different times. Midnight in a date's cell is no time."""
    if in_time_cell.day and in_date_cell.day and in_time_cell.day != in_date_cell.day:
        return True
    if not in_date_cell.minutes or in_time_cell.minutes is None:
        return False
    return in_date_cell.minutes != in_time_cell.minutes
