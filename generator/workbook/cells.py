"""Turn cells into values. Any cell gives a value or a problem, and an unreadable one keeps its text."""

from generator.findings import Problem, Source
from generator.forms.declaration import Field
from generator.values.moments import Moment
from generator.values.text import placeholder, quoted
from generator.values.value import InvalidValueError, Row, Typed, Value
from generator.workbook.grid import Cell


def read_value(item: Field, cell: Cell | None, source: Source, problems: list[Problem]) -> Value:
    if cell is None:
        return Value(item.default, source, item.default or None)
    if cell.marks.error:
        problems.append(Problem(source, _error_message(item, cell.marks.error), "cell-error"))
        return Value(cell.text, source, valid=False)
    stand_in = placeholder(cell.text) if item.placeholders else None
    if stand_in and (not item.kind.is_text or cell.text.upper() == stand_in):
        return Value(stand_in, source)
    try:
        text, data = item.kind.parse(Typed(cell.raw, cell.text))
    except InvalidValueError as error:
        problems.append(Problem(source, f"{item.label}: {error}", item.kind.rule))
        return Value(cell.text, source, valid=False)
    return Value(text, source, data)


def _error_message(item: Field, error: str) -> str:
    if error.startswith("="):
        return (
            f"{item.label} is the formula {quoted(error)}, with no stored result. Open the workbook in Excel and "
            "save it, or type the value itself. To type text that starts with =, put an apostrophe first."
        )
    return f"{item.label} shows the error {error}. Mend the formula, or type the value itself."


def pair_dates_with_times(fields: tuple[Field, ...], row: Row, problems: list[Problem]) -> None:
    """A date typed with its time, in either cell, fills the other one. Where both are typed they must agree."""
    for item in (item for item in fields if item.date_key):
        time, day = row[item.key], row[item.date_key]
        in_time, in_date = (value.data or Moment() for value in (time, day))
        if in_time.day and day.is_blank:
            row[item.date_key] = Value(in_time.date_text, time.source, in_time)
        elif in_date.minutes is not None and time.is_blank:
            row[item.key] = Value(in_date.time_text, day.source, in_date)
        elif (in_time.day and in_date.day and in_time.day != in_date.day) or (
            in_date.minutes and in_time.minutes is not None and in_date.minutes != in_time.minutes
        ):
            message = (
                f"{item.label} says {in_time}, but the date in {day.source.cell} says {in_date}. "
                "Keep only the date there, and only the time here."
            )
            problems.append(Problem(time.source, message, "value-invalid"))
            row[item.key] = Value(time, time.source, valid=False)
