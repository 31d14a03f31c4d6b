"""Read a form's fields and tables from its sheets. Whatever is typed is either read or reported."""

from dataclasses import replace
from datetime import date

from generator.findings import Problem
from generator.forms.declaration import Form
from generator.values.kinds import BRANCH, UNIT
from generator.values.text import clean, listed, quoted
from generator.values.value import Value
from generator.workbook.contents import Workbook
from generator.workbook.copied_sheets import CopiedSheet, find_copied_sheets, find_old_sheets
from generator.workbook.details_reader import DetailsReader
from generator.workbook.grid import Sheet
from generator.workbook.labels import names_table, working_table_on
from generator.workbook.layout import SheetLayout, find_layout
from generator.workbook.reading import WorkbookReading
from generator.workbook.tab_claims import resembled_form
from generator.workbook.table_reader import TableReader
from generator.workbook.titles import is_title
from generator.workbook.wording import INSTRUCTIONS_MARK, INSTRUCTIONS_SHEET, is_our_wording, without_lists

NOTE_NOTICE = "The note or text box"  # how the message about one starts
_ABOUT_ONE_CELL = ("cell-error", "value-invalid", "column-unknown")


def read_form(
    form: Form, file: str, sheets: list[Sheet], near: date | None = None, incident: str = "", as_tabs: bool = False
) -> Workbook:
    """Read the sheets as one workbook of the form.

    A date with no year is the one closest to `near`. A title may name the `incident`. With `as_tabs`, the sheets are
    only this form's part of a shared workbook.
    """
    sheets = without_lists(sheets)
    all_layouts = [find_layout(sheet, form) for sheet in sheets if sheet.rows]
    all_layouts = [layout for layout in all_layouts if not _is_instructions(layout, form)]
    workbook = Workbook.empty(form, file)
    if as_tabs:
        workbook.tabs = tuple(sheet.name for sheet in sheets)
    reader = _SheetReader(workbook, sheets, near)

    current = all_layouts
    for old in find_old_sheets(all_layouts, form, near):
        if _read_alone(form, old, near).has_content:
            reader.report_old(old.sheet)
            current = [layout for layout in current if layout is not old]
    originals = current
    for copy in find_copied_sheets(current, lambda layout: _read_alone(form, layout, near)):
        reader.report_copy(copy)
        originals = [layout for layout in originals if layout is not copy.layout]

    reader.read(originals)
    reader.report_open_cells(current, incident)
    for sheet in sheets:
        reader.report_notes(sheet)
    workbook.sheets = sheets
    _keep_results_out_of_the_plan(workbook, all_layouts)
    return workbook


def _keep_results_out_of_the_plan(workbook: Workbook, layouts: list[SheetLayout]) -> None:
    """Note which cells hold results, and see that no problem in one of them can make the plan a draft."""
    workbook.result_cells = {layout.sheet.name: layout.result_cells for layout in layouts}
    for sheet in workbook.sheets:
        if working_table_on(sheet.name, workbook.form):  # all of it is passed over, as a result is
            workbook.result_cells[sheet.name] = {cell.address for cell in sheet.cells()}
    for index, problem in enumerate(workbook.problems):
        source = problem.source
        is_result = (source.row, source.column) in workbook.result_cells.get(source.sheet, ())
        if is_result and not source.absent_label and problem.rule in _ABOUT_ONE_CELL:
            workbook.problems[index] = replace(problem, in_plan=False)


def _read_alone(form: Form, layout: SheetLayout, near: date | None) -> Workbook:
    """Read one sheet as if the workbook had no other."""
    reader = _SheetReader(Workbook.empty(form), [layout.sheet], near)
    reader.read([layout])
    return reader.workbook


def _is_instructions(layout: SheetLayout, form: Form) -> bool:
    """Whether this is our sheet of tips, whatever has been typed on it since."""
    sheet = layout.sheet
    cells = sheet.cells()
    has_our_tips = sheet.name == INSTRUCTIONS_SHEET and any(is_our_wording(cell.text, form) for cell in cells)
    if not (has_our_tips or cells[0].text.startswith(INSTRUCTIONS_MARK)):
        return False
    return not layout.matches or all(len(line) == 1 for line in sheet.rows.values())


class _SheetReader:
    """Fills a workbook from its sheets, and reports the sheets and cells that are left out."""

    def __init__(self, workbook: Workbook, sheets: list[Sheet], near: date | None) -> None:
        self.workbook = workbook
        self.form = workbook.form
        self.reading = WorkbookReading(workbook, sheets, near)

    def read(self, layouts: list[SheetLayout]) -> None:
        """Read the tables and the labelled fields of these sheets."""
        for layout in layouts:
            self.reading.ledger.settle(layout.sheet, layout.labels)
            if not layout.matches:
                self._report_unmatched(layout.sheet)
            elif layout.sheet.hidden:
                message = "This sheet is hidden, and it is included. Unhide it, or delete it if it is out of date."
                self.reading.report("row-hidden", layout.sheet, (1, 1), message)
            for found in layout.tables:
                TableReader(self.reading, layout.sheet, found).read()
        DetailsReader(self.reading).read([layout for layout in layouts if layout.matches])
        if self.workbook.has_content:
            self.workbook.problems += self.reading.unfilled

    def report_old(self, sheet: Sheet) -> None:
        """Leave out a sheet whose name says that it is out of date."""
        source = self.reading.source(sheet, sheet.cells()[0].address)
        message = (
            f"By its name, sheet {quoted(sheet.name)} is out of date, so it does not print. Delete it or, "
            "if it is for this period, rename it."
        )
        self.workbook.problems.append(Problem(source, message, "workbook-duplicate"))
        self.workbook.left_out.append(Value(f"the sheet {sheet.name}", source))
        self.reading.ledger.settle(sheet, sheet.cells())

    def report_copy(self, copy: CopiedSheet) -> None:
        """Leave out a sheet that is a copy of another."""
        sheet = copy.layout.sheet
        source = self.reading.source(sheet, sheet.cells()[0].address)
        message = (
            f"Sheets {copy.original} and {sheet.name} are copies of each other, and only {copy.original} prints. "
            "Put any changes into one of them, and delete the other."
        )
        self.workbook.problems.append(Problem(source, message, "workbook-duplicate", is_harmless=copy.is_identical))
        self.workbook.left_out.append(Value(f"a copy of {copy.original}", source))
        self.reading.ledger.settle(sheet, sheet.cells())

    def report_open_cells(self, layouts: list[SheetLayout], incident: str) -> None:
        """Report each cell that nothing has read or reported, unless it is our own wording or a title."""
        title_rows = {layout.sheet.name: layout.title_rows for layout in layouts}
        names = {str(value) for item, value, _ in self.workbook.fields() if item.kind in (BRANCH, UNIT)}
        names |= {incident, self.workbook.details["incident_name"]}
        for sheet, cell in self.reading.ledger.open_cells():
            if is_our_wording(cell.text, self.form):
                continue
            if cell.row in title_rows.get(sheet.name, ()) and is_title(cell.text, self.form, names):
                continue
            message = (
                f"{quoted(cell.text)} does not print from this cell. If it should, move it under a column heading "
                "or beside a label. If not, delete it."
            )
            self.reading.report("column-unknown", sheet, cell.address, message)
            self.reading.leave_out(sheet, cell)

    def report_notes(self, sheet: Sheet) -> None:
        """Report each note and text box, since none prints."""
        for address, text in sheet.notes:
            if clean(text):
                message = f"{NOTE_NOTICE} {quoted(clean(text))} does not print. If it should, type it in a cell."
                self.reading.report("column-unknown", sheet, address, message)

    def _report_unmatched(self, sheet: Sheet) -> None:
        """Report a sheet that has none of the form's labels, and keep it for the next period."""
        self.workbook.added_sheets.append(sheet)
        first = sheet.cells()[0]
        table = next((table for table in self.form.tables if sheet.is_named(table.name)), None)
        if table and len(sheet.cells()) > 2:
            labels = listed(item.label for item in table.columns if item.offered)
            message = f"This sheet has no header row, so nothing on it prints. Add a row with the headings {labels}."
            self.reading.report("column-missing", sheet, first.address, message)
        elif sheet.is_named("Details"):
            message = (
                "Nothing on this sheet prints, since no row starts with one of this form's labels. Type each label, "
                f"such as {self.form.details[0].label}, with its value in the cell to its right."
            )
            self.reading.report("column-unknown", sheet, first.address, message)
        elif table and names_table(first.text, table):
            return  # an empty table's title, and perhaps a note, which the ledger still holds
        else:
            names = listed(self.form.sheet_names, "or")
            message = (
                f"Sheet {sheet.name} has none of this form's labels, so nothing on it prints. If it should, "
                f"give it the name and headings of {names}."
            )
            other = resembled_form(sheet)
            if other and other.number != self.form.number:
                message += f" If it is the {other.name}, save it by itself, with {other.number} in the file's name."
            self.reading.report("column-unknown", sheet, first.address, message)
        self.reading.ledger.settle(sheet, sheet.cells())
