"""One workbook while it is being read: what the readers of its tables and of its details share."""

from datetime import date

from generator.findings import Problem, Source
from generator.forms.declaration import Field
from generator.values.addresses import shows_address
from generator.values.kinds import AMOUNT, HEAD_COUNT, LONG
from generator.values.personal import personal_details
from generator.values.text import listed, quoted
from generator.values.value import Row, Value
from generator.workbook.cells import read_value
from generator.workbook.contents import Workbook
from generator.workbook.grid import Address, Cell, Sheet
from generator.workbook.ledger import Ledger

LINK_NOTICE = "The link behind"  # how the message about one starts


class WorkbookReading:
    """The workbook that is being filled and the ledger of its cells, with the ways to read or report a cell."""

    def __init__(self, workbook: Workbook, sheets: list[Sheet], near: date | None) -> None:
        self.workbook = workbook
        self.ledger = Ledger(sheets)
        self.near = near  # a date with no year is the one closest to this
        self.unfilled: list[Problem] = []  # these matter only once the workbook has content

    def source(self, sheet: Sheet, address: Address) -> Source:
        """The place of a cell, as a finding gives it."""
        return Source(self.workbook.form.number, sheet.file or self.workbook.file, sheet.name, *address)

    def report(self, rule: str, sheet: Sheet, address: Address, message: str) -> None:
        """Add a problem at a cell."""
        self.workbook.problems.append(Problem(self.source(sheet, address), message, rule))

    def leave_out(self, sheet: Sheet, cell: Cell) -> None:
        """Record that a cell's text neither prints nor goes on to the next period."""
        self.workbook.left_out.append(Value(cell.text, self.source(sheet, cell.address)))

    def read_cell(self, item: Field, sheet: Sheet, cell: Cell | None, source: Source) -> Value:
        """Settle a cell and return its value. A hidden link and a doubtful 0 are reported."""
        if cell:
            self.ledger.settle(sheet, [cell])
            if cell.marks.link and not shows_address(cell.text, cell.marks.link):
                self._report_link(cell, source)
            if cell.marks.doubtful_zero:
                is_quantity = item.kind.name in (AMOUNT.name, HEAD_COUNT.name)
                read_as = "0" if is_quantity else "blank"
                message = (
                    f"{item.label} is a formula that shows {cell.text}, as it does when it points at an empty cell. "
                    f"It is read as {read_as}. Type the value itself, or clear the cell."
                )
                self.workbook.problems.append(Problem(source, message, "cell-error", is_harmless=True))
                if not is_quantity:
                    cell = None
        return read_value(item, cell, source, self.workbook.problems, self.near)

    def report_strikes_and_hiding(
        self, sheet: Sheet, row_number: int, cells: list[Cell], main: Cell, subject: str, status: str = ""
    ) -> None:
        """Report a row or a field that is hidden, or struck through in whole or in part.

        It counts as struck out when its `main` cell is. The message then starts with `subject`, and names the `status`
        that such a row takes, if it is not simply left out.
        """
        if main.is_struck_out:
            outcome = f"counts as {status.lower()}" if status else "is left out"
            remedy = f"Set its Status to {status}" if status else "Delete it"
            message = (
                f"{subject} is struck through, so it {outcome}: {quoted(main.text)}. {remedy}, or remove the strike."
            )
            self.report("row-struck", sheet, main.address, message)
            self.ledger.settle(sheet, cells)
            return
        struck = [cell for cell in cells if cell.has_struck_text]
        if struck:
            message = f"{quoted(struck[0].text)} has struck-through text, which still prints. Delete what is wrong."
            self.report("row-struck", sheet, struck[0].address, message)
        if row_number in sheet.hidden_rows:
            message = f"Row {row_number} is hidden, and it is included: {quoted(main.text)}. Unhide it, or delete it."
            self.report("row-hidden", sheet, (row_number, cells[0].column), message)

    def report_blank(self, blank: list[Field], row: Row) -> None:
        """Note the required cells of a row that are blank. They are reported only if the workbook has content."""
        labels = listed(item.label for item in blank)
        message = f"{labels} is blank. Fill it in" if len(blank) == 1 else f"{labels} are blank. Fill them in"
        message += "." if row is self.workbook.details else ", or delete the row."
        if len(blank) == 1 and blank[0].help and blank[0].help != LONG.hint:
            message += f" Hint: {blank[0].help}"
        self.unfilled.append(Problem(row[blank[0].key].source, message, "value-missing"))

    def _report_link(self, cell: Cell, source: Source) -> None:
        link = cell.marks.link
        may_be_personal = personal_details(link) or link.lower().startswith("tel:")  # findings are printed and filed
        target = "a telephone number or personal address" if may_be_personal else link
        message = (
            f"{LINK_NOTICE} {quoted(cell.text)}, to {target}, does not print. If it should, type the address in the "
            "cell, where it also shows on paper. Then right-click the cell and choose Remove Hyperlink."
        )
        self.workbook.problems.append(Problem(source, message, "column-unknown"))
