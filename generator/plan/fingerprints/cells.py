"""What a sheet's cells hold, spelled the same whichever program saved it. This must never change."""

from datetime import date, datetime, time, timedelta

from generator.values.value import Raw
from generator.workbook.grid import Cell, Sheet


def stored_sheet(sheet: Sheet, cells: list[Cell]) -> list[object]:
    """These cells of a sheet, as JSON can hold them."""
    held = [(*cell.address, _stored(cell.raw), _number_format(cell), cell.marks.struck) for cell in cells]
    return [sheet.name, sheet.hidden, sorted(sheet.merges), held]


def _stored(raw: Raw) -> str:
    """What a cell stores, spelled the same whichever program saved it."""
    if isinstance(raw, str | bool):
        return f"text {raw}"
    if isinstance(raw, int | float):
        return f"number {raw:.15g}"
    if isinstance(raw, timedelta):
        return f"seconds {round(raw.total_seconds())}"
    if isinstance(raw, time):
        return f"seconds {round(raw.hour * 3600 + raw.minute * 60 + raw.second + raw.microsecond / 1e6)}"
    moment = raw if isinstance(raw, datetime) else datetime.combine(raw, time())
    return f"moment {round((moment - datetime(1900, 1, 1)).total_seconds())}"


def _number_format(cell: Cell) -> str:
    """The format, where it can change what prints, without the quoting that each program does in its own way."""
    code = cell.marks.number_format.replace('"', "").replace("\\", "")
    if code.lower() in ("general", "@") or isinstance(cell.raw, date | time | timedelta):
        return ""
    if isinstance(cell.raw, str) and "@" not in code:
        return ""
    return code
