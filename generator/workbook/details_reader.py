"""Read the labelled fields of a form, on whichever of its sheets they are."""

from dataclasses import replace

from generator.findings import Source
from generator.values.kinds import LONG
from generator.values.text import nearest, quoted
from generator.values.value import Value
from generator.workbook.cells import complete_times, read_value
from generator.workbook.grid import Cell, Sheet
from generator.workbook.layout import FoundField, SheetLayout
from generator.workbook.reading import WorkbookReading

_LIKENESS_OF_A_MISSPELLING = 80  # out of 100


class DetailsReader:
    """Reads the value beside each label, and reports text that has no label."""

    def __init__(self, reading: WorkbookReading) -> None:
        self.reading = reading
        self.workbook = reading.workbook
        self.form = reading.workbook.form
        self._first_cells: dict[str, Cell] = {}  # where each field was first filled in, by its key

    def read(self, layouts: list[SheetLayout]) -> None:
        """Fill the workbook's details from the labels on these sheets."""
        details = self.workbook.details
        free_cell = self._free_cell(layouts)
        for item in self.form.details:
            details[item.key] = read_value(
                item, None, replace(free_cell, absent_label=item.label), self.workbook.problems
            )
        details.source = replace(free_cell, row=0, column=0)
        for layout in layouts:
            for found in layout.fields:
                self._read_field(layout.sheet, found)
        complete_times(self.form.details, details, self.workbook.problems)
        for layout in layouts:
            for cells in layout.unlabelled:
                self._report_unlabelled(layout, cells)
        for item in self.form.details:
            if item.required and details[item.key].is_blank:
                self.reading.report_blank([item], details)

    def _free_cell(self, layouts: list[SheetLayout]) -> Source:
        """Where the value of a label that the workbook lacks could be typed."""
        fullest = max(layouts, key=lambda layout: len(layout.fields), default=None)
        if fullest and fullest.fields:
            _, value_column = fullest.fields[0].address
            return self.reading.source(fullest.sheet, (max(fullest.sheet.rows) + 1, value_column))
        if fullest and self.workbook.tabs:  # there is no Details tab, but labels are also read beneath a table
            return self.reading.source(fullest.sheet, (max(fullest.sheet.rows) + 2, 2))
        sheet_name = self.workbook.tabs[0] if self.workbook.tabs else "Details"
        return Source(self.form.number, self.workbook.file, sheet_name, 1, 2)

    def _read_field(self, sheet: Sheet, found: FoundField) -> None:
        """Read the value of one label. A long text may go on under a second; any other value must agree."""
        item = found.field
        cell = found.cell
        details = self.workbook.details
        if cell:
            row_number, _ = found.address
            self.reading.report_strikes_and_hiding(sheet, row_number, [cell], cell, item.label)
            if cell.is_struck_out:
                cell = None
        earlier = self._first_cells.get(item.key)
        if earlier and cell is None:
            return
        if earlier and cell and cell.text == earlier.text:
            self.reading.ledger.settle(sheet, [cell])
            return
        value = self.reading.read_cell(item, sheet, cell, self.reading.source(sheet, found.address))
        kept = details[item.key]
        if not earlier:
            details[item.key] = value
            if cell:
                self._first_cells[item.key] = cell
        elif item.kind is LONG and kept.source.sheet == sheet.name:
            details[item.key] = kept.reworded(f"{kept}\n{value}")
        elif value != kept:
            message = (
                f"{item.label} is typed twice: {quoted(value)} here, and {quoted(kept)} in "
                f"{kept.source.place}. Delete the one that is wrong."
            )
            self.reading.report("value-invalid", sheet, found.address, message)
            self.workbook.left_out.append(value)

    def _report_unlabelled(self, layout: SheetLayout, cells: list[Cell]) -> None:
        """Report a row that is under none of the form's labels, and keep it as a label and value of staff's own."""
        label, *values = cells
        details = self.workbook.details
        self.reading.ledger.settle(layout.sheet, cells)
        if label.text in details.added:
            for cell in cells:
                self.reading.leave_out(layout.sheet, cell)
        else:
            details.added[label.text] = " ".join(cell.text for cell in values)

        absent = {item.label: item for item in self.form.details if details[item.key].source.absent_label}
        meant = nearest(label.text, absent, _LIKENESS_OF_A_MISSPELLING) if values else None
        if meant and absent[meant].required:
            details[absent[meant].key] = Value("", self.reading.source(layout.sheet, label.address), valid=False)
            message = f"There is no {meant} label. If {quoted(label.text)} is meant to be it, type {meant} here."
            self.reading.report("column-missing", layout.sheet, label.address, message)
            return
        text = " ".join(cell.text for cell in cells)
        message = f"{quoted(text)} is under no label of this form, so it does not print."
        if meant:
            message += f" Did you mean {meant}?"
        remedy = "move it under a column heading" if layout.tables else "type it in the cell beside its label"
        self.reading.report("column-unknown", layout.sheet, label.address, f"{message} If it should print, {remedy}.")
