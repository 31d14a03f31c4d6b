"""Add a form's tabs to a shared workbook that a team is using, or else leave it untouched and say why."""

import os
import stat
import zipfile
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from generator.errors import IapError
from generator.files import read_file, write_atomically
from generator.forms.declaration import Form
from generator.workbook.grafting import CannotGraftError, Graft
from generator.workbook.grid import Sheet
from generator.workbook.identify import identify
from generator.workbook.layout import FoundTable, find_layout
from generator.workbook.lists_sheet import Lists, PlacedTable
from generator.workbook.opening import is_open_elsewhere, read_sheets
from generator.workbook.shared_writer import NewTabs, free_title, write_front_row
from generator.workbook.styles import new_workbook, to_bytes
from generator.workbook.suggestions import Suggestions
from generator.workbook.tab_names import free_label
from generator.workbook.tabs import SharedWorkbook, divide
from generator.workbook.wording import LISTS_SHEET, is_front_tab, is_lists_sheet, without_lists


def add_tabs(path: Path, tabs: NewTabs, suggestions: Suggestions) -> list[str]:
    """Add a form's tabs to a shared workbook, and return their names.

    The drop-downs follow the workbook's own tabs, and also offer the `suggestions`. Raises CannotGraftError, with the
    file as it was, if adding them is not safe.
    """
    theirs = read_file(path)
    _refuse_if_not_ours_to_write(path, theirs)
    before = read_sheets(theirs)
    shared = _divided(path, before)
    taken = [other.label for other in shared.forms if other.form is tabs.form]
    tabs = replace(tabs, label=free_label(tabs.form, tabs.label, taken))
    titles = list(tabs.titles.values())
    grafted = _grafted(theirs, before, shared, tabs, suggestions)
    _check(path, before, read_sheets(grafted), titles)
    if read_file(path) != theirs:
        raise CannotGraftError("was saved by someone else just now")
    mode = stat.S_IMODE(path.stat().st_mode)
    try:
        write_atomically(path, grafted)
    except IapError as error:  # Windows refuses while any program has it open
        raise CannotGraftError("could not be saved, perhaps because it is open") from error
    path.chmod(mode)  # or the rest of the team might no longer be able to save it
    return titles


def _refuse_if_not_ours_to_write(path: Path, data: bytes) -> None:
    if path.suffix.lower() not in (".xlsx", ".xlsm") or not zipfile.is_zipfile(BytesIO(data)):
        raise CannotGraftError("is not an .xlsx file")
    if is_open_elsewhere(path):
        raise CannotGraftError("is open")
    if not os.access(path, os.W_OK) or path.is_symlink():
        raise CannotGraftError("is read-only, or a link to another file")


def _divided(path: Path, sheets: list[Sheet]) -> SharedWorkbook:
    sheets = without_lists(sheets)
    if shared := divide(path, sheets, identify(path, sheets)):
        return shared
    raise CannotGraftError("is one form's own workbook")


def _grafted(theirs: bytes, sheets: list[Sheet], shared: SharedWorkbook, tabs: NewTabs, values: Suggestions) -> bytes:
    """The team's file with the new tabs, fresh lists for the drop-downs, and a new row on its front tab."""
    old_lists = next((sheet.name for sheet in sheets if is_lists_sheet(sheet)), "")
    lists_name = old_lists or free_title(LISTS_SHEET, (sheet.name for sheet in sheets))
    lists = Lists(values, [*_placed_tables(shared), *tabs.placed_tables()], lists_name)
    front = shared.fronts[0] if shared.fronts else None
    ours = new_workbook(tabs.form.name)
    tabs.write(ours, lists, front.name if front else "", len(shared.forms))
    lists.write(ours)
    if front:
        write_front_row(ours.create_sheet(front.name), max(front.rows) + 1, tabs)
    graft = Graft(theirs, to_bytes(ours))
    for title in tabs.titles.values():
        if free_title(title, graft.titles) != title:
            raise CannotGraftError(f"already has a tab named {title}")
        graft.add_sheet(title)
    if lists_name in ours.sheetnames:
        if old_lists:
            graft.replace_sheet(lists_name)
        else:
            graft.add_sheet(lists_name)
    if front:
        graft.add_row(front.name, max(front.rows) + 1)
    return graft.to_bytes()


def _placed_tables(shared: SharedWorkbook) -> list[PlacedTable]:
    """Where each table is on the team's tabs."""
    placed = []
    for tabs in shared.forms:
        for sheet in tabs.sheets:
            placed += [_placed(tabs.form, sheet, found) for found in find_layout(sheet, tabs.form).tables]
    return placed


def _placed(form: Form, sheet: Sheet, found: FoundTable) -> PlacedTable:
    return PlacedTable(
        form.number,
        found.table.key,
        sheet.name,
        columns={item.key: column for column, item in found.columns.items()},
        heading_row=found.heading_row,
        rows=found.last_row - found.heading_row,
        can_grow=found.last_row == max(sheet.rows),
    )


def _check(path: Path, before: list[Sheet], after: list[Sheet], titles: list[str]) -> None:
    """Read the result back: each of their tabs must be as it was, and the new ones must make a form by themselves."""
    now = {sheet.name: sheet for sheet in after}
    theirs = [sheet for sheet in without_lists(before) if not is_front_tab(sheet)]
    if any(sheet != now.get(sheet.name) for sheet in theirs):
        raise CannotGraftError("would not read the same with more tabs in it")
    expected = _tabs_by_form(_divided(path, before)) | {frozenset(titles)}
    if _tabs_by_form(_divided(path, after)) != expected:
        raise CannotGraftError("has tabs that the new ones would be mixed up with")


def _tabs_by_form(shared: SharedWorkbook) -> set[frozenset[str]]:
    return {frozenset(sheet.name for sheet in tabs.sheets) for tabs in shared.forms}
