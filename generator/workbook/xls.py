"""Read an Excel 97 workbook with xlrd, which keeps error cells, strikes and hidden rows."""

import io
import struct
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from generator.values.value import Raw
from generator.workbook.damage import failure_means_damage
from generator.workbook.grid import Address, Marks, Sheet, check_size, password_protected
from generator.workbook.rich_text import Height, Run, mark_runs

_HEIGHTS = {1: Height.RAISED, 2: Height.LOWERED}
_START_RECORD = 0x0809
_FORMULA_RECORD = 0x0006
_LATEST_DAY = 100_000  # a larger number in a date's cell is no date
_BOLD = 600  # a weight
_WORKSHEET = b"\x10\x00"


def read_xls(data: bytes) -> list[Sheet]:
    """Every sheet of an .xls file's bytes. Raises UnreadableFileError."""
    with failure_means_damage():
        try:
            book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise password_protected() from error
            raise
        container = CompDoc(data, logfile=io.StringIO())
        records = container.get_named_stream("Workbook") or container.get_named_stream("Book") or b""
    formulas = _formula_cells(records)
    return [_sheet(book, stored, formulas.get(number, set())) for number, stored in enumerate(book.sheets())]


def _formula_cells(records: bytes) -> dict[int, set[Address]]:
    """The cells that hold formulas, by the number of their worksheet. xlrd gives only the results."""
    cells: dict[int, set[Address]] = {}
    sheet_number = -1
    position = 0
    while position + 8 <= len(records):
        kind, length, row, column = struct.unpack_from("<4H", records, position)
        if kind == _START_RECORD and records[position + 6 : position + 8] == _WORKSHEET:
            sheet_number += 1
        elif kind == _FORMULA_RECORD:
            cells.setdefault(sheet_number, set()).add((row + 1, column + 1))
        position += 4 + length
    return cells


def _runs(book: Any, text: str, font_changes: list[tuple[int, int]]) -> list[Run]:
    """The text cut where its font changes. Each change is a position and a font's number."""
    ends = [start for start, _ in font_changes[1:]] + [len(text)]
    runs = []
    for (start, number), end in zip(font_changes, ends, strict=True):
        with failure_means_damage():
            font = book.font_list[number]
        height = _HEIGHTS.get(font.escapement, Height.NORMAL)
        runs.append(Run(text[start:end], bool(font.struck_out), height, font.weight >= _BOLD))
    return runs


def _sheet(book: Any, stored: Any, formulas: set[Address]) -> Sheet:
    """One of xlrd's sheets as one of ours. xlrd counts rows and columns from 0."""
    sheet = Sheet(stored.name, hidden=bool(stored.visibility))
    sheet.hidden_rows = {row + 1 for row, about in stored.rowinfo_map.items() if about.hidden}
    hidden_columns = [column + 1 for column, about in stored.colinfo_map.items() if about.hidden]
    sheet.hidden_columns = [range(column, column + 1) for column in hidden_columns]
    sheet.merges = [(top + 1, left + 1, bottom, right) for top, bottom, left, right in stored.merged_cells]
    sheet.notes = [((row + 1, column + 1), note.text) for (row, column), note in stored.cell_note_map.items()]
    filled = []
    for row in range(stored.nrows):
        for column, kind in enumerate(stored.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                filled.append((row + 1, column + 1))
    check_size(sheet.name, filled)
    for row, column in filled:
        raw, marks = _cell(book, stored, row - 1, column - 1)
        if (row, column) in formulas:
            marks.formula = ""
        sheet.put((row, column), raw, marks)
    return sheet


def _cell(book: Any, stored: Any, row: int, column: int) -> tuple[Raw, Marks]:
    """What a cell stores, and its marks. `row` and `column` count from 0."""
    cell = stored.cell(row, column)
    with failure_means_damage():
        style = book.xf_list[cell.xf_index]
        font = book.font_list[style.font_index]
        number_format = book.format_map[style.format_key].format_str
    marks = Marks(number_format or "", struck=bool(font.struck_out), bold=font.weight >= _BOLD)
    link = stored.hyperlink_map.get((row, column))
    if link and link.type == "url":
        marks.link = "#".join(filter(None, (link.url_or_path, link.textmark)))
    if font_changes := stored.rich_text_runlist_map.get((row, column)):
        mark_runs(marks, _runs(book, str(cell.value), [(0, style.font_index), *font_changes]))
    raw: Raw = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        marks.error = xlrd.error_text_from_code.get(cell.value, "#N/A")
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        raw = bool(cell.value)
    elif cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _LATEST_DAY:
        marks.serial = cell.value
        raw = xlrd.xldate_as_datetime(cell.value, book.datemode if cell.value > 1 else 0)
    return raw, marks
