"""Read an Excel 97 workbook with xlrd, which keeps error cells, strikes and hidden rows."""

import io
from typing import Any

import xlrd

from generator.values.value import Raw
from generator.workbook.grid import Marks, Sheet, check_size, password_protected


def read_xls(data: bytes) -> list[Sheet]:
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise password_protected() from error
        raise
    return [_sheet(book, stored) for stored in book.sheets()]


def _sheet(book: Any, stored: Any) -> Sheet:
    sheet = Sheet(stored.name, hidden=bool(stored.visibility))
    sheet.hidden_rows = {row + 1 for row, about in stored.rowinfo_map.items() if about.hidden}
    sheet.merges = [(top + 1, left + 1, bottom, right) for top, bottom, left, right in stored.merged_cells]
    sheet.asides = [((row + 1, column + 1), note.text) for (row, column), note in stored.cell_note_map.items()]
    filled = [
        (row + 1, column + 1)
        for row in range(stored.nrows)
        for column, kind in enumerate(stored.row_types(row))
        if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
    ]
    check_size(sheet.name, filled)
    for row, column in filled:
        cell = stored.cell(row - 1, column - 1)
        style = book.xf_list[cell.xf_index]
        runs = stored.rich_text_runlist_map.get((row - 1, column - 1), [])
        marks = Marks(
            book.format_map[style.format_key].format_str or "",
            struck=bool(book.font_list[style.font_index].struck_out),
            partly_struck=any(book.font_list[font].struck_out for _, font in runs),
        )
        raw: Raw = cell.value
        if cell.ctype == xlrd.XL_CELL_ERROR:
            marks.error = xlrd.error_text_from_code.get(cell.value, "#N/A")
        elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
            raw = bool(cell.value)
        elif cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 100_000:
            marks.serial = cell.value
            raw = xlrd.xldate_as_datetime(cell.value, book.datemode if cell.value > 1 else 0)
        sheet.put((row, column), raw, marks)
    return sheet
