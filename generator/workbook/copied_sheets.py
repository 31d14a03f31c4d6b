"""Finding the sheets of a workbook that are out of date or copies of another, and so must not print."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from generator.forms.declaration import Form
from generator.workbook.contents import Workbook
from generator.workbook.copies import is_named_like_a_copy, repeats_details, repeats_rows
from generator.workbook.layout import SheetLayout
from generator.workbook.old_names import day_named, says_it_is_old


@dataclass(frozen=True)
class CopiedSheet:
    """A sheet that is left out because it repeats another."""

    layout: SheetLayout
    original: str  # the name of the sheet that prints
    is_identical: bool


def find_old_sheets(layouts: list[SheetLayout], form: Form, near: date | None) -> list[SheetLayout]:
    """The sheets whose names call them old, or give a day before the period while a like sheet's does not."""
    if form.is_log:
        return []
    # A sheet that is named for no day counts as the latest.
    days = [(layout, day_named(layout.sheet.name, form, near) or date.max) for layout in layouts if layout.matches]
    old = []
    for layout, day in days:
        has_successor = any(later > day and _are_alike(layout, other) for other, later in days)
        if says_it_is_old(layout.sheet.name, form) or (near and day < near and has_successor):
            old.append(layout)
    return old


def find_copied_sheets(layouts: list[SheetLayout], read_alone: Callable[[SheetLayout], Workbook]) -> list[CopiedSheet]:
    """The sheets to leave out. `read_alone` gives what one sheet says, as if the workbook had no other."""
    rivals = []
    for layout in layouts:
        if any(other is not layout and _are_alike(layout, other) for other in layouts):
            rivals.append(layout)
    kept: list[tuple[SheetLayout, Workbook]] = []
    copies = []
    for layout in sorted(rivals, key=_preference):
        content = read_alone(layout)
        repeats = repeats_rows if layout.tables else repeats_details
        for original, original_content in kept:
            if _are_alike(layout, original) and repeats(content, original_content):
                is_identical = _texts(layout) == _texts(original)
                copies.append(CopiedSheet(layout, original.sheet.name, is_identical))
                break
        else:
            kept.append((layout, content))
    return copies


def _are_alike(one: SheetLayout, other: SheetLayout) -> bool:
    """Whether both hold the same table, or both hold only labelled fields."""
    if one.tables or other.tables:
        return bool({found.table.key for found in one.tables} & {found.table.key for found in other.tables})
    return bool(one.fields and other.fields)


def _texts(layout: SheetLayout) -> list[tuple[str, bool]]:
    """The text of each cell outside the results, and whether it is struck through."""
    results = layout.result_cells
    return [(cell.text, cell.marks.struck) for cell in layout.sheet.cells() if cell.address not in results]


def _preference(layout: SheetLayout) -> tuple[bool, bool, bool]:
    """A sort key that puts first the sheet that is on view and still has our name for it."""
    our_names = [found.table.name for found in layout.tables] or ["Details"]
    sheet = layout.sheet
    return sheet.hidden, not any(map(sheet.is_named, our_names)), is_named_like_a_copy(sheet.name)
