"""The columns of kinds of resource on the 215 and 209: a fixed number to a sheet, with their names turned sideways."""

from collections.abc import Iterator, Sequence

from generator.documents.document import Context
from generator.documents.metrics import text_width

WORKSHEET_COLUMNS = 12
SUMMARY_COLUMNS = 16
_HEADING_POINTS = 96
_DIGITS = 4


def matrix_sheets(kinds: Sequence[str], columns: int) -> Iterator[tuple[list[str], Context]]:
    """Each sheet's kinds, padded with blanks, and its headings. A name that is too long becomes a note."""
    for start in range(0, max(len(kinds), 1), columns):  # with no kinds, there is still one sheet
        shown = list(kinds[start : start + columns])
        shown += [""] * (columns - len(shown))
        long = [kind for kind in shown if text_width(kind, 8) > _HEADING_POINTS or "\n" in kind]
        headings = [f"See note {long.index(kind) + 1}" if kind in long else kind for kind in shown]
        notes = [f"Note {number}: {kind}" for number, kind in enumerate(long, 1)]
        yield shown, {"kinds": headings, "notes": notes}


def figures(amounts: Sequence[str], notes: list[str]) -> str:
    """A cell's numbers, one under another. One that would be split over two lines is added to `notes` instead."""
    shown = []
    for amount in amounts:
        if len(amount) > _DIGITS:
            notes.append(f"Note {len(notes) + 1}: {amount}")
            shown.append(f"n.{len(notes)}")
        else:
            shown.append(amount)
    return "\n".join(shown)
