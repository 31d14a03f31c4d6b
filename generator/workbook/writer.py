"""Write a form's own workbook: blank, or with entries."""

from openpyxl.worksheet.worksheet import Worksheet

from generator.forms.declaration import Form, Suggest
from generator.workbook import wording
from generator.workbook.entries import Entries
from generator.workbook.form_sheets import FormSheets, sheet_order, write_added_sheet
from generator.workbook.lists_sheet import Lists
from generator.workbook.styles import new_workbook, put_text, set_up_printing, to_bytes
from generator.workbook.suggestions import Suggestions


def write_workbook(form: Form, entries: Entries, suggestions: Suggestions | None = None) -> bytes:
    """The bytes of a form's .xlsx file, with these entries. Its drop-downs offer the `suggestions`."""
    workbook = new_workbook(form.name)
    lists = Lists(suggestions or {})
    sheets = FormSheets(form, entries, lists, wording.sheet_note(form))
    for name in sheet_order(form):
        sheets.write(workbook, name, name)
    for added in entries.added_sheets:
        write_added_sheet(workbook, added, added.name)
    _write_instructions(workbook.create_sheet(wording.INSTRUCTIONS_SHEET), form)
    used = {item.suggests for table in form.tables for item in table.columns} | {item.suggests for item in form.fields}
    lists.write(workbook, [suggest for suggest in Suggest if suggest in used])
    return to_bytes(workbook)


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
