"""Write a form's workbook from its declaration: blank, or with entries."""

import math

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from generator.findings import column_letters
from generator.forms.declaration import Field, Form, Table
from generator.workbook import wording
from generator.workbook.entries import Entries
from generator.workbook.grid import Sheet
from generator.workbook.styles import new_workbook, put_text, set_up_printing, to_bytes

_HEADING_ROW = 4
_SPARE_ROWS = 25
_VALIDATED_ROWS = 2000
_WIDEST_PAGE = 200  # characters; more would print too small to read


def write_workbook(form: Form, entries: Entries) -> bytes:
    workbook = new_workbook(form.name)
    for table in form.tables:
        _write_table(_titled(workbook, table.name, form, entries), table, entries)
    details = _titled(workbook, "Details", form, entries)
    _write_details(details, form, entries)
    if len(form.fields) > 6 or not form.tables:
        workbook.move_sheet(details, -len(form.tables))
    for added in entries.added_sheets:
        _write_added(workbook.create_sheet(added.name), added)
    _write_instructions(workbook.create_sheet(wording.INSTRUCTIONS_SHEET), form)
    return to_bytes(workbook)


def _titled(workbook: Workbook, name: str, form: Form, entries: Entries) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(name)
    put_text(sheet, 1, 1, wording.sheet_title(form, name), "IAP Title")
    put_text(sheet, 2, 1, wording.sheet_note(form), "IAP Note")
    put_text(sheet, 3, 1, entries.note, "IAP Note")
    set_up_printing(sheet, _HEADING_ROW)
    return sheet


def _label(item: Field) -> str:
    return f"{item.label} *" if item.required else item.label


def _guide(sheet: Worksheet, item: Field, cells: str) -> None:
    """A hint when the cell is clicked, and a drop-down where there are choices."""
    if not (item.help or item.kind.choices):
        return
    validation = DataValidation(allow_blank=True, showInputMessage=bool(item.help), sqref=cells)
    validation.promptTitle, validation.prompt = item.label[:32], item.help[:255] or None
    if item.kind.choices:
        validation.type, validation.formula1 = "list", f'"{",".join(item.kind.choices)}"'
        validation.showErrorMessage, validation.errorStyle = item.kind.name == "choice", "warning"
        validation.error = "That is not one of the choices. Keep it anyway?"
    sheet.add_data_validation(validation)


def _with_added(declared: tuple[Field, ...], rows: list[dict[str, str]]) -> dict[str, Field]:
    """The fields to show, by the key of their entries: those offered or filled, then staff's own."""
    shown = {item.key: item for item in declared if item.offered or any(row.get(item.key) for row in rows)}
    keys = {item.key for item in declared}
    return shown | {label: Field(label) for row in rows for label in row if label not in keys}


def _write_table(sheet: Worksheet, table: Table, entries: Entries) -> None:
    rows = entries.tables.get(table.key, [{table.columns[0].key: text} for text in table.starter_rows])
    for column, (key, item) in enumerate(_with_added(table.columns, rows).items(), 1):
        letter = column_letters(column)
        put_text(sheet, _HEADING_ROW, column, _label(item), "IAP Heading")
        dimension = sheet.column_dimensions[letter]
        dimension.width = max(item.kind.width, *(len(word) + 4 for word in item.label.split()))
        dimension.number_format = "@"  # for rows below the shaded ones
        for number, row in enumerate([*rows, *[{}] * _SPARE_ROWS], _HEADING_ROW + 1):
            put_text(sheet, number, column, row.get(key, ""), "IAP Input")
        _guide(sheet, item, f"{letter}{_HEADING_ROW + 1}:{letter}{len(rows) + _VALIDATED_ROWS}")
    sheet.row_dimensions[_HEADING_ROW].height = 32
    width = sum(dimension.width for dimension in sheet.column_dimensions.values())
    sheet.page_setup.fitToWidth = math.ceil(width / _WIDEST_PAGE)
    sheet.print_options.headings = width > _WIDEST_PAGE  # row numbers join the halves of a row


def _write_details(sheet: Worksheet, form: Form, entries: Entries) -> None:
    for column, (heading, width) in enumerate(zip(wording.DETAILS_HEADINGS, (30, 70, 64), strict=True), 1):
        put_text(sheet, _HEADING_ROW, column, heading, "IAP Heading")
        sheet.column_dimensions[column_letters(column)].width = width
    for row, (key, item) in enumerate(_with_added(form.details, [entries.details]).items(), _HEADING_ROW + 1):
        text = entries.details.get(key, item.default)
        put_text(sheet, row, 1, _label(item), "IAP Label")
        put_text(sheet, row, 2, text, "IAP Input")
        put_text(sheet, row, 3, item.help, "IAP Help")
        _guide(sheet, item, f"B{row}")


def _write_added(sheet: Worksheet, added: Sheet) -> None:
    for cell in added.cells():
        written = put_text(sheet, cell.row, cell.column, cell.text, "IAP Text")
        if not isinstance(cell.raw, str):
            written.number_format = cell.marks.number_format or "General"
            written.value = cell.raw
        sheet.column_dimensions[column_letters(cell.column)].width = 24


def _write_instructions(sheet: Worksheet, form: Form) -> None:
    sheet.column_dimensions["A"].width = 125
    put_text(sheet, 1, 1, wording.instructions_title(form), "IAP Title")
    put_text(sheet, 2, 1, wording.who_fills_it_in(form), "IAP Note")
    row = 4
    for heading, tips in wording.tips_by_heading(form).items():
        put_text(sheet, row, 1, heading, "IAP Heading")
        for number, tip in enumerate(tips, row + 1):
            put_text(sheet, number, 1, tip, "IAP Text")
        row += len(tips) + 2
    set_up_printing(sheet)
