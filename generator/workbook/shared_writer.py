"""Write one workbook for several forms, with a front tab that leads to each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from generator.findings import column_letters
from generator.forms.declaration import Form
from generator.workbook import wording
from generator.workbook.entries import Entries
from generator.workbook.form_sheets import (
    HEADING_ROW,
    FormSheets,
    rows_of,
    sheet_order,
    shown_fields,
    write_added_sheet,
)
from generator.workbook.grid import SHEET_NAME_LENGTH, Sheet
from generator.workbook.lists_sheet import Lists, PlacedTable
from generator.workbook.styles import new_workbook, put_text, set_up_printing, to_bytes
from generator.workbook.suggestions import Suggestions, suggestions_in, without
from generator.workbook.tab_names import free_label, tab_name

_FRONT_SHEET = "Start Here"
_FRONT_WIDTHS = (48, 32, *[22] * 7)
_TAB_COLOURS = ("1F3864", "C55A11", "548235", "7030A0")  # in turn, so that a form's tabs are seen to belong together


@dataclass(frozen=True)
class NewTabs:
    """One form as tabs that are yet to be written."""

    form: Form
    entries: Entries
    label: str = ""

    @property
    def titles(self) -> dict[str, str]:
        """The name of each tab, by the name that the form has for that sheet."""
        return {name: tab_name(self.form, name, self.label) for name in sheet_order(self.form)}

    def placed_tables(self) -> list[PlacedTable]:
        """Where each table will be, for the drop-downs to follow."""
        placed = []
        for table in self.form.tables:
            rows = rows_of(table, self.entries)
            fields = shown_fields(self.entries.columns_of(table), rows)
            columns = {key: column for column, key in enumerate(fields, 1)}
            title = self.titles[table.name]
            placed.append(PlacedTable(self.form.number, table.key, title, columns, HEADING_ROW, len(rows)))
        return placed

    def write(self, workbook: Workbook, lists: Lists, front: str, position: int) -> None:
        """Add the tabs. They link back to the tab named `front`, if there is one."""
        sheets = FormSheets(self.form, self.entries, lists, wording.tab_note(self.form, has_front=bool(front)))
        for name, title in self.titles.items():
            sheet = sheets.write(workbook, name, title)
            sheet.sheet_properties.tabColor = _TAB_COLOURS[position % len(_TAB_COLOURS)]
            if front:
                _link(sheet, 2, 1, front)
            if name == "Details":
                _write_tips(sheet, self.form)


def write_shared_workbook(
    forms: Sequence[NewTabs], others: Sequence[Sheet] = (), suggestions: Suggestions | None = None
) -> bytes:
    """The bytes of one .xlsx file for all the forms.

    `others` are tabs of staff's own. The drop-downs follow the tabs, and also offer the `suggestions`.
    """
    forms = _with_free_labels(forms)
    followed = suggestions_in([(tabs.form, tabs.entries) for tabs in forms])
    placed = [table for tabs in forms for table in tabs.placed_tables()]
    lists = Lists(without(suggestions or {}, followed), placed)
    workbook = new_workbook("Incident Action Plan")
    front = _start_front_tab(workbook, _FRONT_SHEET)
    for position, tabs in enumerate(forms):
        write_front_row(front, front.max_row + 1, tabs)
        tabs.write(workbook, lists, _FRONT_SHEET, position)
    added = [sheet for tabs in forms for sheet in tabs.entries.added_sheets]
    for sheet in (*added, *others):
        write_added_sheet(workbook, sheet, free_title(sheet.name, (*workbook.sheetnames, wording.LISTS_SHEET)))
    lists.write(workbook)
    return to_bytes(workbook)


def free_title(name: str, taken: Iterable[str]) -> str:
    """`name`, with a number after it if another tab has that name."""
    folded = {title.casefold() for title in taken}
    title = name[:SHEET_NAME_LENGTH]
    number = 1
    while title.casefold() in folded:
        number += 1
        ending = f" ({number})"
        title = name[: SHEET_NAME_LENGTH - len(ending)] + ending
    return title


def _start_front_tab(workbook: Workbook, title: str) -> Worksheet:
    sheet: Worksheet = workbook.create_sheet(title)
    put_text(sheet, 1, 1, wording.FRONT_TITLE, "IAP Title")
    for row, note in enumerate(wording.FRONT_NOTES, 2):
        put_text(sheet, row, 1, note, "IAP Note")
    heading_row = sheet.max_row + 2
    for column, heading in enumerate((*wording.FRONT_HEADINGS, "", "", "", ""), 1):
        put_text(sheet, heading_row, column, heading, "IAP Heading")
    set_up_printing(sheet)
    return sheet


def write_front_row(front: Worksheet, row: int, tabs: NewTabs) -> None:
    """Write a form's row on the front tab: its name, who fills it in, and a link to each of its tabs."""
    for column, width in enumerate(_FRONT_WIDTHS, 1):  # the row's height is worked out from these
        front.column_dimensions[column_letters(column)].width = width
    put_text(front, row, 1, tabs.form.name, "IAP Label")
    put_text(front, row, 2, tabs.form.prepared_by, "IAP Text")
    for column, title in enumerate(tabs.titles.values(), 3):
        put_text(front, row, column, title, "IAP Link")
        _link(front, row, column, title)


def _link(sheet: Worksheet, row: int, column: int, title: str) -> None:
    """Make a cell a link to the tab named `title`."""
    cell = sheet.cell(row, column)
    cell.hyperlink = Hyperlink(cell.coordinate, f"{quote_sheetname(title)}!A1")


def _write_tips(sheet: Worksheet, form: Form) -> None:
    first = sheet.max_row + 2
    put_text(sheet, first, 1, wording.TIPS_HEADING, "IAP Help")
    for row, tip in enumerate(wording.tips_by_heading(form)["This form"], first):
        put_text(sheet, row, 2, tip, "IAP Help")


def _with_free_labels(forms: Sequence[NewTabs]) -> list[NewTabs]:
    """The same forms, labelled so that no two would have the same names for their tabs."""
    named: list[NewTabs] = []
    for tabs in forms:
        taken = [other.label for other in named if other.form is tabs.form]
        named.append(NewTabs(tabs.form, tabs.entries, free_label(tabs.form, tabs.label, taken)))
    return named
