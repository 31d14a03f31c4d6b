"""Finding the sheets of a workbook that are copies of another of its sheets, and choosing which one prints."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.values.text import fold
from generator.workbook.contents import Workbook
from generator.workbook.copies import is_named_like_a_copy, repeats_details, repeats_rows
from generator.workbook.layout import Layout


@dataclass(frozen=True)
class CopiedSheet:
    layout: Layout
    original: str  # the name of the sheet that prints
    is_identical: bool


def find_copied_sheets(layouts: list[Layout], read_alone: Callable[[Layout], Workbook]) -> list[CopiedSheet]:
    """The sheets to leave out. `read_alone` gives what one sheet says, as if the workbook had no other."""
    rivals = [one for one in layouts if any(other is not one and _are_alike(one, other) for other in layouts)]
    kept: list[tuple[Layout, Workbook]] = []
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


def _are_alike(one: Layout, other: Layout) -> bool:
    """Whether both hold the same table, or both hold only labelled fields."""
    if one.tables or other.tables:
        return bool({found.table.key for found in one.tables} & {found.table.key for found in other.tables})
    return bool(one.fields and other.fields)


def _texts(layout: Layout) -> list[tuple[str, bool]]:
    return [(cell.text, cell.marks.struck) for cell in layout.sheet.cells()]


def _preference(layout: Layout) -> tuple[bool, bool, bool]:
    """The sheet that is on view and still has our name for it sorts first. Otherwise the leftmost does."""
    our_names = [fold(found.table.name) for found in layout.tables] or ["details"]
    return layout.sheet.hidden, fold(layout.sheet.name) not in our_names, is_named_like_a_copy(layout.sheet.name)
