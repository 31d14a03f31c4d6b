"""Write a form's sheets from its declaration: one for each table, and Details."""

from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from generator.findings import column_letters
from generator.forms.declaration import Field, Form, Table
from generator.workbook import wording
from generator.workbook.entries import Entries
from generator.workbook.grid import Sheet
from generator.workbook.lists_sheet import Lists
from generator.workbook.styles import put_text, set_up_printing, style_column

HEADING_ROW = 4
_ROWS_OF_A_BLANK_TABLE = 15  # with a style of their own, for a program that ignores a column's
_GUIDED_ROWS = 2000
_WIDEST_PAGE = 200  # characters; more would print too small to read
_NARROW_COLUMN = 13  # characters; no column gives way beyond this
_LEAST_SHARE_KEPT = 0.4  # of what a column could give up
_MOST_FIELDS_BEHIND_TABLES = 6  # with more, Details is the first sheet
_HEADING_HEIGHT = 32  # points
_DETAILS_WIDTHS = (30, 70, 64)
_LONGEST_HINT_TITLE = 32  # Excel's limits
_LONGEST_HINT = 255
_STILL_BLANK = PatternFill("solid", "F8CBAD", "F8CBAD")


def sheet_order(form: Form) -> list[str]:
    """The names of a form's sheets. Details comes first only where most of the form is on it."""
    tables = [table.name for table in form.tables]
    if len(form.fields) > _MOST_FIELDS_BEHIND_TABLES:
        return ["Details", *tables]
    return [*tables, "Details"]


def rows_of(table: Table, entries: Entries) -> list[dict[str, str]]:
    """The rows to write in a table: its entries, or else its starter rows."""
    return entries.tables.get(table.key, [{table.columns[0].key: text} for text in table.starter_rows])


def shown_fields(declared: tuple[Field, ...], rows: list[dict[str, str]]) -> dict[str, Field]:
    """The fields to show in order, by the key of their entries: those offered or filled, then staff's own."""
    ordered = sorted(declared, key=lambda item: not item.stays_in_view)
    shown = {item.key: item for item in ordered if item.offered or any(row.get(item.key) for row in rows)}
    declared_keys = {item.key for item in declared}
    for row in rows:
        shown |= {label: Field(label) for label in row if label not in declared_keys}
    return shown


@dataclass(frozen=True)
class FormSheets:
    """Writes the sheets of one form, with their entries, hints and drop-downs."""

    form: Form
    entries: Entries
    lists: Lists
    note: str  # under each title

    def write(self, workbook: Workbook, name: str, title: str) -> Worksheet:
        """Add the sheet that the form calls `name`, with `title` on its tab."""
        sheet: Worksheet = workbook.create_sheet(title)
        put_text(sheet, 1, 1, wording.sheet_title(self.form, name), "IAP Title")
        put_text(sheet, 2, 1, self.note, "IAP Note")
        put_text(sheet, 3, 1, self.entries.note, "IAP Note")
        set_up_printing(sheet, HEADING_ROW)
        if name == "Details":
            self._write_details(sheet)
        else:
            self._write_table(sheet, next(table for table in self.form.tables if table.name == name))
        return sheet

    def _write_table(self, sheet: Worksheet, table: Table) -> None:
        rows = rows_of(table, self.entries)
        fields = shown_fields(self.entries.columns_of(table), rows)
        widths = _widths(fields)
        first = HEADING_ROW + 1
        last = len(rows) + _GUIDED_ROWS
        cells_in_a_section_row = 1 if table.has_section_rows else 0
        is_started = f"COUNTA($A{first}:${column_letters(len(fields))}{first})>{cells_in_a_section_row}"
        if not rows:
            rows = [{} for _ in range(_ROWS_OF_A_BLANK_TABLE)]
        for column, (key, item) in enumerate(fields.items(), 1):
            # The whole column is shaded. Shaded cells would print, as pages of empty rows.
            style_column(sheet, column, widths[column - 1], "IAP Input")
            if column > 1:  # keep the shade from beside the title and the notes
                for number in range(1, HEADING_ROW):
                    put_text(sheet, number, column, "", "IAP Note")
            put_text(sheet, HEADING_ROW, column, _label(item), "IAP Heading")
            for number, row in enumerate(rows, first):
                put_text(sheet, number, column, row.get(key, ""), "IAP Input")
            letter = column_letters(column)
            cells = f"{letter}{first}:{letter}{last}"
            self._guide(sheet, item, cells)
            if item.required:
                _tint_while_blank(sheet, cells, is_started)
        sheet.row_dimensions[HEADING_ROW].height = _HEADING_HEIGHT
        columns_in_view = sum(item.stays_in_view for item in fields.values())
        sheet.freeze_panes = f"{column_letters(columns_in_view + 1)}{first}"

    def _write_details(self, sheet: Worksheet) -> None:
        for column, (heading, width) in enumerate(zip(wording.DETAILS_HEADINGS, _DETAILS_WIDTHS, strict=True), 1):
            put_text(sheet, HEADING_ROW, column, heading, "IAP Heading")
            sheet.column_dimensions[column_letters(column)].width = width
        fields = shown_fields(self.form.details, [self.entries.details])
        is_started = f"COUNTA($B${HEADING_ROW + 1}:$B${HEADING_ROW + len(fields)})>0"
        for row, (key, item) in enumerate(fields.items(), HEADING_ROW + 1):
            put_text(sheet, row, 1, _label(item), "IAP Label")
            put_text(sheet, row, 2, self.entries.details.get(key, item.default), "IAP Input")
            put_text(sheet, row, 3, item.help, "IAP Help")
            self._guide(sheet, item, f"B{row}")
            if item.required:
                _tint_while_blank(sheet, f"B{row}", is_started)

    def _guide(self, sheet: Worksheet, item: Field, cells: str) -> None:
        """Give cells a hint that shows when they are clicked, and a drop-down if there is anything to offer."""
        suggested = self.lists.range_of(item.suggests) if item.suggests else ""
        if not (item.help or item.kind.choices or suggested):
            return
        validation = DataValidation(allow_blank=True, showInputMessage=bool(item.help), sqref=cells)
        validation.promptTitle = item.label[:_LONGEST_HINT_TITLE]
        if item.help:
            validation.prompt = item.help[:_LONGEST_HINT]
        if item.kind.choices:
            choices = ",".join(item.kind.choices)
            validation.type = "list"
            validation.formula1 = f'"{choices}"'
            validation.showErrorMessage = item.kind.name == "choice"
            validation.errorStyle = "warning"
            validation.error = "That is not one of the choices. Keep it anyway?"
        elif suggested:
            validation.type = "list"
            validation.formula1 = suggested
            validation.showErrorMessage = False
        sheet.add_data_validation(validation)


def _label(item: Field) -> str:
    return f"{item.label} *" if item.required else item.label


def _widths(fields: dict[str, Field]) -> list[int]:
    """Each column's usual width. In a table too wide for a page, the widest give way, and their text wraps."""
    usual = []
    least = []
    for item in fields.values():
        heading_width = max(len(word) for word in item.label.split()) + 3
        width = max(item.kind.width, heading_width + 1)
        usual.append(width)
        least.append(max(heading_width, min(width, _NARROW_COLUMN)))
    slack = sum(usual) - sum(least)
    if not slack:
        return usual
    share_that_fits = (_WIDEST_PAGE - sum(least)) / slack
    share = min(max(share_that_fits, _LEAST_SHARE_KEPT), 1)
    return [round(narrowest + share * (width - narrowest)) for narrowest, width in zip(least, usual, strict=True)]


def _tint_while_blank(sheet: Worksheet, cells: str, is_started: str) -> None:
    """Turn required cells orange while they are blank and the formula `is_started` holds."""
    is_blank = f"LEN(TRIM({cells.partition(':')[0]}))=0"
    rule = Rule("expression", formula=[f"AND({is_blank},{is_started})"], dxf=DifferentialStyle(fill=_STILL_BLANK))
    sheet.conditional_formatting.add(cells, rule)


def write_added_sheet(workbook: Workbook, added: Sheet, title: str) -> None:
    """Write a sheet of staff's own, with its values and strikes but no other formatting."""
    sheet = workbook.create_sheet(title)
    for cell in added.cells():
        written = put_text(sheet, cell.row, cell.column, cell.text, "IAP Text")
        if not isinstance(cell.raw, str):
            written.number_format = cell.marks.number_format or "General"
            written.value = cell.raw
        if cell.marks.struck:  # or a row that was struck out would print again
            written.font = Font("Calibri", 11, strike=True)
        sheet.column_dimensions[column_letters(cell.column)].width = 24
    set_up_printing(sheet)
    sheet.sheet_view.showGridLines = True
