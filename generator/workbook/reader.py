"""Read a form's fields and tables from its sheets. Whatever is typed is either read or reported."""

from dataclasses import replace
from datetime import date

from generator.findings import Problem, Source, column_letters
from generator.forms.declaration import Carry, Field, Form
from generator.values.addresses import shows_address
from generator.values.kinds import AMOUNT, BRANCH, HEAD_COUNT, LONG, UNIT
from generator.values.personal import personal_details
from generator.values.text import clean, counted, did_you_mean, listed, nearest, quoted
from generator.values.value import Row, Value
from generator.workbook.cells import complete_times, read_value
from generator.workbook.contents import Workbook
from generator.workbook.copied_sheets import CopiedSheet, find_copied_sheets, find_old_sheets
from generator.workbook.grid import Cell, Sheet
from generator.workbook.labels import names_table, working_table_on
from generator.workbook.layout import FoundField, FoundTable, Line, SheetLayout, find_layout
from generator.workbook.ledger import Ledger
from generator.workbook.tab_claims import resembled_form
from generator.workbook.titles import is_title
from generator.workbook.wording import INSTRUCTIONS_MARK, INSTRUCTIONS_SHEET, is_our_wording, without_lists

ASIDE_NOTICE = "The note or text box"  # how the message about one starts
LINK_NOTICE = "The link behind"
_ABOUT_ONE_CELL = ("cell-error", "value-invalid", "column-unknown")


def read_form(
    form: Form, file: str, sheets: list[Sheet], near: date | None = None, incident: str = "", as_tabs: bool = False
) -> Workbook:
    """What the sheets say. A date with no year is the one closest to `near`. A title may name the `incident`.

    With `as_tabs`, the sheets are only this form's part of a shared workbook.
    """
    sheets = without_lists(sheets)
    layouts = [find_layout(sheet, form) for sheet in sheets if sheet.rows]
    every_layout = layouts = [layout for layout in layouts if not _is_instructions(layout, form)]
    reader = _Reader(Workbook.empty(form, file), sheets, near)
    if as_tabs:
        reader.workbook.tabs = tuple(sheet.name for sheet in sheets)
    for old in find_old_sheets(layouts, form, near):
        if _read_alone(form, old, near).has_content:
            reader.report_old(old.sheet)
            layouts = [layout for layout in layouts if layout is not old]
    copies = find_copied_sheets(layouts, lambda layout: _read_alone(form, layout, near))
    for copy in copies:
        reader.report_copy(copy)
    reader.read([layout for layout in layouts if not any(layout is copy.layout for copy in copies)])
    reader.report_open_cells(layouts, incident)
    for sheet in sheets:
        reader.report_asides(sheet)
    reader.workbook.sheets = sheets
    _keep_results_out_of_the_plan(reader.workbook, every_layout)
    return reader.workbook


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
    reader = _Reader(Workbook.empty(form), [layout.sheet], near)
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


class _Reader:
    def __init__(self, workbook: Workbook, sheets: list[Sheet], near: date | None) -> None:
        self.ledger = Ledger(sheets)
        self.near = near
        self.workbook = workbook
        self.form = workbook.form
        self.problems = workbook.problems
        self.unfilled: list[Problem] = []  # these matter only once the workbook has content

    def read(self, layouts: list[SheetLayout]) -> None:
        for layout in layouts:
            self.ledger.settle(layout.sheet, layout.labels)
            if not layout.matches:
                self._report_unmatched(layout.sheet)
            elif layout.sheet.hidden:
                message = "This sheet is hidden, and it is included. Unhide it, or delete it if it is out of date."
                self._report("row-hidden", layout.sheet, (1, 1), message)
            for found in layout.tables:
                self._read_table(layout.sheet, found)
        self._read_details([layout for layout in layouts if layout.matches])
        if self.workbook.has_content:
            self.problems += self.unfilled

    def report_old(self, sheet: Sheet) -> None:
        source = self._source(sheet, sheet.cells()[0].address)
        message = (
            f"By its name, sheet {quoted(sheet.name)} is out of date, so it does not print. Delete it or, "
            "if it is for this period, rename it."
        )
        self.problems.append(Problem(source, message, "workbook-duplicate"))
        self.workbook.left_out.append(Value(f"the sheet {sheet.name}", source))
        self.ledger.settle(sheet, sheet.cells())

    def report_copy(self, copy: CopiedSheet) -> None:
        sheet = copy.layout.sheet
        source = self._source(sheet, sheet.cells()[0].address)
        message = (
            f"Sheets {copy.original} and {sheet.name} are copies of each other, and only {copy.original} prints. "
            "Put any changes into one of them, and delete the other."
        )
        self.problems.append(Problem(source, message, "workbook-duplicate", is_harmless=copy.is_identical))
        self.workbook.left_out.append(Value(f"a copy of {copy.original}", source))
        self.ledger.settle(sheet, sheet.cells())

    def report_open_cells(self, layouts: list[SheetLayout], incident: str) -> None:
        """Report each cell that nothing has read or reported, unless it is our own wording or a title."""
        title_rows = {layout.sheet.name: layout.title_rows for layout in layouts}
        names = {str(value) for item, value, _ in self.workbook.fields() if item.kind in (BRANCH, UNIT)}
        names |= {incident, self.workbook.details["incident_name"]}
        for sheet, cell in self.ledger.open_cells():
            if is_our_wording(cell.text, self.form):
                continue
            if cell.row in title_rows.get(sheet.name, ()) and is_title(cell.text, self.form, names):
                continue
            message = (
                f"{quoted(cell.text)} does not print from this cell. If it should, move it under a column heading "
                "or beside a label. If not, delete it."
            )
            self._report("column-unknown", sheet, cell.address, message)
            self._leave_out(sheet, cell)

    def _leave_out(self, sheet: Sheet, cell: Cell) -> None:
        self.workbook.left_out.append(Value(cell.text, self._source(sheet, cell.address)))

    def _read_cell(self, item: Field, sheet: Sheet, cell: Cell | None, source: Source) -> Value:
        if cell:
            self.ledger.settle(sheet, [cell])
        if cell and cell.marks.link and not shows_address(cell.text, cell.marks.link):
            self._report_link(cell, source)
        if cell and cell.marks.doubtful_zero:
            is_quantity = item.kind.name in (AMOUNT.name, HEAD_COUNT.name)
            message = (
                f"{item.label} is a formula that shows {cell.text}, as it does when it points at an empty cell. "
                f"It is read as {'0' if is_quantity else 'blank'}. Type the value itself, or clear the cell."
            )
            self.problems.append(Problem(source, message, "cell-error", is_harmless=True))
            if not is_quantity:
                cell = None
        return read_value(item, cell, source, self.problems, self.near)

    def _report_link(self, cell: Cell, source: Source) -> None:
        link = cell.marks.link
        may_be_personal = personal_details(link) or link.lower().startswith("tel:")  # findings are printed and filed
        target = "a telephone number or personal address" if may_be_personal else link
        message = (
            f"{LINK_NOTICE} {quoted(cell.text)}, to {target}, does not print. If it should, type the address in the "
            "cell, where it also shows on paper. Then right-click the cell and choose Remove Hyperlink."
        )
        self.problems.append(Problem(source, message, "column-unknown"))

    def report_asides(self, sheet: Sheet) -> None:
        for address, text in sheet.notes:
            if clean(text):
                message = f"{ASIDE_NOTICE} {quoted(clean(text))} does not print. If it should, type it in a cell."
                self._report("column-unknown", sheet, address, message)

    def _source(self, sheet: Sheet, address: tuple[int, int]) -> Source:
        return Source(self.form.number, sheet.file or self.workbook.file, sheet.name, *address)

    def _report(self, rule: str, sheet: Sheet, address: tuple[int, int], message: str) -> None:
        self.problems.append(Problem(self._source(sheet, address), message, rule))

    def _report_unmatched(self, sheet: Sheet) -> None:
        self.workbook.added_sheets.append(sheet)
        first = sheet.cells()[0]
        table = next((table for table in self.form.tables if sheet.is_named(table.name)), None)
        if table and len(sheet.cells()) > 2:
            labels = listed(item.label for item in table.columns if item.offered)
            message = f"This sheet has no header row, so nothing on it prints. Add a row with the headings {labels}."
            self._report("column-missing", sheet, (first.row, first.column), message)
        elif sheet.is_named("Details"):
            message = (
                "Nothing on this sheet prints, since no row starts with one of this form's labels. Type each label, "
                f"such as {self.form.details[0].label}, with its value in the cell to its right."
            )
            self._report("column-unknown", sheet, (first.row, first.column), message)
        elif not (table and names_table(first.text, table)):
            names = listed(self.form.sheet_names, "or")
            message = (
                f"Sheet {sheet.name} has none of this form's labels, so nothing on it prints. If it should, "
                f"give it the name and headings of {names}."
            )
            if (other := resembled_form(sheet)) and other.number != self.form.number:
                message += f" If it is the {other.name}, save it by itself, with {other.number} in the file's name."
            self._report("column-unknown", sheet, (first.row, first.column), message)
        else:
            return  # an empty table's title, and perhaps a note, which the ledger still holds
        self.ledger.settle(sheet, sheet.cells())

    def _read_details(self, layouts: list[SheetLayout]) -> None:
        home = max(layouts, key=lambda layout: len(layout.fields), default=None)
        free_cell = Source(self.form.number, self.workbook.file, "Details", 1, 2)
        if home and home.fields:
            free_cell = self._source(home.sheet, (max(home.sheet.rows) + 1, home.fields[0].address[1]))
        elif home and self.workbook.tabs:  # there is no Details tab, but labels are also read beneath a table
            free_cell = self._source(home.sheet, (max(home.sheet.rows) + 2, 2))
        elif self.workbook.tabs:
            free_cell = replace(free_cell, sheet=self.workbook.tabs[0])
        details = self.workbook.details
        for item in self.form.details:
            details[item.key] = read_value(item, None, replace(free_cell, absent_label=item.label), self.problems)
        details.source = replace(free_cell, row=0, column=0)
        typed: dict[str, Cell] = {}
        for layout in layouts:
            for found in layout.fields:
                self._read_field(layout.sheet, found, typed)
        complete_times(self.form.details, details, self.problems)
        for layout in layouts:
            for cells in layout.strays:
                self._report_stray(layout, cells)
        for item in self.form.details:
            if item.required and details[item.key].is_blank:
                self._report_blank([item], details)

    def _read_field(self, sheet: Sheet, found: FoundField, typed: dict[str, Cell]) -> None:
        item, cell, details = found.field, found.cell, self.workbook.details
        if cell and not self._is_live(sheet, found.address[0], [cell], cell, item.label):
            cell = None
        earlier = typed.get(item.key)
        if earlier and (cell is None or cell.text == earlier.text):
            self.ledger.settle(sheet, filter(None, [cell]))
            return
        value = self._read_cell(item, sheet, cell, self._source(sheet, found.address))
        if not earlier:
            details[item.key] = value
            typed |= {item.key: cell} if cell else {}
        elif item.kind is LONG and details[item.key].source.sheet == sheet.name:
            details[item.key] = details[item.key].reworded(f"{details[item.key]}\n{value}")
        elif value != details[item.key]:
            message = (
                f"{item.label} is typed twice: {quoted(value)} here, and {quoted(details[item.key])} in "
                f"{details[item.key].source.place}. Delete the one that is wrong."
            )
            self._report("value-invalid", sheet, found.address, message)
            self.workbook.left_out.append(value)

    def _report_stray(self, layout: SheetLayout, cells: list[Cell]) -> None:
        first, details = cells[0], self.workbook.details
        address = (first.row, first.column)
        self.ledger.settle(layout.sheet, cells)
        if first.text in details.added:
            for cell in cells:
                self._leave_out(layout.sheet, cell)
        details.added.setdefault(first.text, " ".join(cell.text for cell in cells[1:]))
        absent = {item.label: item for item in self.form.details if details[item.key].source.absent_label}
        meant = nearest(first.text, absent, 80) if len(cells) > 1 else None
        if meant and absent[meant].required:
            details[absent[meant].key] = Value("", self._source(layout.sheet, address), valid=False)
            message = f"There is no {meant} label. If {quoted(first.text)} is meant to be it, type {meant} here."
            self._report("column-missing", layout.sheet, address, message)
            return
        remedy = "move it under a column heading" if layout.tables else "type it in the cell beside its label"
        message = (
            f"{quoted(' '.join(cell.text for cell in cells))} is under no label of this form, so it does not print."
            f"{f' Did you mean {meant}?' if meant else ''} If it should print, {remedy}."
        )
        self._report("column-unknown", layout.sheet, address, message)

    def _read_table(self, sheet: Sheet, found: FoundTable) -> None:
        table = found.table
        heading_row = max(cell.row for cell in found.headings.values())
        self.workbook.table_sources[table.key] = self._source(
            sheet, (max(found.lines, default=heading_row) + 1, min(found.columns))
        )
        rows = [row for number, line in found.lines.items() if (row := self._read_row(sheet, found, number, line))]
        self.workbook.tables[table.key] += rows
        labelled = [row for row in rows if not (table.has_section_rows and is_section_row(row))]
        absent = [item for item in table.columns if item not in found.columns.values()]
        unknown = sorted(
            {column for line in found.lines.values() for column in line} - {*found.columns, *found.results}
        )
        for item in absent:
            if item.required and any(row[item.key].is_blank for row in labelled):
                self._report_missing_column(sheet, found, item, unknown)
                for row in rows:
                    row[item.key] = Value(row[item.key], row[item.key].source, valid=False)
        for column in unknown:
            self._report_unknown_column(sheet, found, column, [*absent, *table.results])
        for row in labelled:
            if blank := [item for item in table.columns if item.required and row[item.key].is_blank]:
                self._report_blank(blank, row)

    def _read_row(self, sheet: Sheet, found: FoundTable, number: int, line: Line) -> Row | None:
        table = found.table
        cells = {item.key: line[column] for column, item in found.columns.items() if column in line}
        results = {item: line[column] for column, item in found.results.items() if column in line}
        if results and all(cell.row != number for cell in cells.values()):  # blank, or merged from above
            self._report_results_of_nothing(sheet, results, "this row is otherwise empty")
            cells, results = {}, {}
            line = {column: cell for column, cell in line.items() if column not in found.columns | found.results}
            if not line:
                return None
        row = Row({}, self._source(sheet, (number, min(found.columns))))
        for column in line.keys() - found.columns.keys() - found.results.keys():
            heading = found.headings[column].text if column in found.headings else f"Column {column_letters(column)}"
            row.added[heading + " (2)" * (heading in row.added)] = line[column].text
        if not cells:
            self.workbook.added_rows.setdefault(table.key, []).append(row)
            if table.carry is Carry.CLEAR:
                for added in line.values():
                    self._leave_out(sheet, added)
            return None
        wordiest = max((item for item in table.columns if item.key in cells), key=lambda i: (i.required, i.kind.width))
        live = self._is_live(sheet, number, list(cells.values()), cells[wordiest.key], "This row", table.struck_status)
        if not live and not table.struck_status:
            self._report_results_of_nothing(sheet, results, "this row is struck through")
            return None
        row.results = {item.key: self._read_result(item, sheet, cell) for item, cell in results.items()}
        column_of = {item.key: column for column, item in found.columns.items()}
        for item in table.columns:
            if cell := cells.get(item.key):
                source = self._source(sheet, (cell.row, cell.column))
            elif item.key in column_of:
                source = self._source(sheet, (number, column_of[item.key]))
            else:
                source = replace(self._source(sheet, (number, max(found.headings) + 1)), absent_label=item.label)
            row[item.key] = self._read_cell(item, sheet, cell, source)
        if not live and row["status"] == table.columns[-1].default:
            row["status"] = Value(table.struck_status, row["status"].source, table.struck_status)
        complete_times(table.columns, row, self.problems)
        return row

    def _read_result(self, item: Field, sheet: Sheet, cell: Cell) -> Value:
        """A Progress or Result. One that is struck through has been taken back, and is blank."""
        source = self._source(sheet, cell.address)
        is_taken_back = cell.marks.struck and not cell.marks.partly_struck
        if cell.marks.struck or cell.marks.partly_struck:
            outcome = "is struck through, so it counts as blank" if is_taken_back else "has struck text, which is read"
            message = f"{item.label} {outcome}. Delete what is wrong, or remove the strike."
            self.problems.append(Problem(source, message, "row-struck", in_plan=False))
            self.ledger.settle(sheet, [cell])
        return self._read_cell(item, sheet, None if is_taken_back else cell, source)

    def _report_results_of_nothing(self, sheet: Sheet, results: dict[Field, Cell], reason: str) -> None:
        self.ledger.settle(sheet, results.values())
        for item, cell in results.items():
            message = (
                f"This {item.label} is not read, since {reason}. Move it to the row that it is about, or delete it."
            )
            self._report("column-unknown", sheet, cell.address, message)

    def _is_live(self, sheet: Sheet, number: int, cells: list[Cell], main: Cell, what: str, status: str = "") -> bool:
        """Report hiding and striking. False when the entry is struck through."""
        if main.marks.struck and not main.marks.partly_struck:
            outcome = f"counts as {status.lower()}" if status else "is left out"
            remedy = f"Set its Status to {status}" if status else "Delete it"
            message = f"{what} is struck through, so it {outcome}: {quoted(main.text)}. {remedy}, or remove the strike."
            self._report("row-struck", sheet, (main.row, main.column), message)
            self.ledger.settle(sheet, cells)
            return False
        if struck := next((cell for cell in cells if cell.marks.struck or cell.marks.partly_struck), None):
            message = f"{quoted(struck.text)} has struck-through text, which still prints. Delete what is wrong."
            self._report("row-struck", sheet, (struck.row, struck.column), message)
        if number in sheet.hidden_rows:
            message = f"Row {number} is hidden, and it is included: {quoted(main.text)}. Unhide it, or delete it."
            self._report("row-hidden", sheet, (number, cells[0].column), message)
        return True

    def _report_missing_column(self, sheet: Sheet, found: FoundTable, item: Field, unknown: list[int]) -> None:
        spare = {found.headings[column].text: column for column in unknown if column in found.headings}
        message = f"There is no {item.label} column."
        if meant := nearest(item.label, spare, 60):
            unknown.remove(spare[meant])
            self.ledger.settle(sheet, found.cells_in(spare[meant]))
            address = (found.headings[spare[meant]].row, spare[meant])
            message += f" If {quoted(meant)} is meant to be it, type {item.label} as its heading."
        else:
            address = (found.headings[min(found.columns)].row, max(found.headings) + 1)
            message += f" Add one with the heading {item.label}, and fill it in."
        self._report("column-missing", sheet, address, message)

    def _report_unknown_column(self, sheet: Sheet, found: FoundTable, column: int, absent: list[Field]) -> None:
        cell, *below = cells = found.cells_in(column)
        self.ledger.settle(sheet, cells)
        if column in found.headings:
            suggestion = did_you_mean(cell.text, [item.label for item in absent])
            message = f"The {quoted(cell.text)} column does not print.{suggestion}"
        else:
            message = f"{quoted(cell.text)} is in a column with no heading, which does not print."
            if below:
                message += f" So is the text in {counted(len(below), 'more cell')} below it."
        message += " If it should, use one of the form's headings or move the text into one of its columns."
        if column not in found.headings and self.workbook.file.lower().endswith(".csv"):
            message += (
                " If a comma or semicolon in a cell has pushed the rest of the row into the wrong columns, "
                "put quotation marks around that cell's text."
            )
        self._report("column-unknown", sheet, (cell.row, column), message)

    def _report_blank(self, blank: list[Field], row: Row) -> None:
        labels = listed(item.label for item in blank)
        remedy = "Fill it in" if len(blank) == 1 else "Fill them in"
        message = f"{labels} {'is' if len(blank) == 1 else 'are'} blank. {remedy}"
        message += "." if row is self.workbook.details else ", or delete the row."
        if len(blank) == 1 and blank[0].help and blank[0].help != LONG.hint:
            message += f" Hint: {blank[0].help}"
        self.unfilled.append(Problem(row[blank[0].key].source, message, "value-missing"))


def is_section_row(row: Row) -> bool:
    return sum(map(bool, row.values.values())) == 1
