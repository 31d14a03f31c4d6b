"""Write the workbook with which a team starts a page of its own."""

from openpyxl.worksheet.datavalidation import DataValidation

from generator.findings import column_letters
from generator.workbook.grid import SHEET_NAME_LENGTH
from generator.workbook.styles import new_workbook, put_text, set_up_printing, to_bytes
from generator.workbook.tab_names import NOT_IN_A_SHEET_NAME

_COLUMN_WIDTHS = (60, *[22] * 7)
_ROWS = 60
_HINT = (
    "A cell alone in its row prints as a paragraph, and as a heading if it is bold. Rows of several cells print as "
    "a table. Pictures and links print too. Each sheet is a page, titled with its name."
)


def write_page_workbook(title: str) -> bytes:
    """The file, with one empty sheet. Its help is a hint on the first cell, since any text would print."""
    workbook = new_workbook(title)
    name = " ".join(NOT_IN_A_SHEET_NAME.sub(" ", title).split())[:SHEET_NAME_LENGTH].strip("'")
    sheet = workbook.create_sheet(name or "Page")
    for column, width in enumerate(_COLUMN_WIDTHS, 1):
        dimension = sheet.column_dimensions[column_letters(column)]
        dimension.width = width
        dimension.number_format = "@"
        for row in range(1, _ROWS + 1):
            put_text(sheet, row, column, "", "IAP Text")
    sheet.add_data_validation(DataValidation(showInputMessage=True, sqref="A1", promptTitle="Type here", prompt=_HINT))
    set_up_printing(sheet)
    sheet.sheet_view.showGridLines = True
    return to_bytes(workbook)
