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
    for start in range(0, len(kinds) or 1, columns):
        shown = [*kinds[start : start + columns], *[""] * columns][:columns]
        long = [kind for kind in shown if text_width(kind, 8) > _HEADING_POINTS or "\n" in kind]
        headings = [f"See note {long.index(kind) + 1}" if kind in long else kind for kind in shown]
        yield shown, {"kinds": headings, "notes": [f"Note {n}: {kind}" for n, kind in enumerate(long, 1)]}


def figures(amounts: Sequence[str], notes: list[str]) -> str:
    """One under another. A number that would be split over two lines is moved to the sheet's notes."""
    shown = []
    for amount in amounts:
        if len(amount) > _DIGITS:
            notes.append(f"Note {len(notes) + 1}: {amount}")
        shown.append(amount if len(amount) <= _DIGITS else f"n.{len(notes)}")
    return "\n".join(shown)
