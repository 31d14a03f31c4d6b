"""A cell whose parts are formatted differently: struck through, bold, raised or lowered."""

from dataclasses import dataclass
from enum import Enum, auto

from generator.workbook.grid import Marks

_PLAIN = "0123456789+-−=() "


class Height(Enum):
    """Where text stands on its line: as usual, as a superscript or as a subscript."""

    NORMAL = auto()
    RAISED = auto()
    LOWERED = auto()


_CHARACTERS = {
    Height.RAISED: str.maketrans(_PLAIN, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ "),
    Height.LOWERED: str.maketrans(_PLAIN, "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ "),
}


@dataclass(frozen=True)
class Run:
    """A stretch of a cell's text in one format."""

    text: str
    struck: bool = False
    height: Height = Height.NORMAL
    bold: bool = False


def mark_runs(marks: Marks, runs: list[Run]) -> None:
    """Record how much of the cell is struck through or bold, and its text where raising or lowering changes that."""
    visible = [run for run in runs if run.text.strip()]
    if not visible:
        return
    marks.struck = all(run.struck for run in visible)
    marks.partly_struck = any(run.struck for run in visible) and not marks.struck
    if len({run.height for run in visible}) > 1:
        marks.rich_text = "".join(map(_as_characters, runs))
    marks.bold = all(run.bold for run in visible)
    if any(run.bold for run in visible) and not marks.bold:
        marks.weights = tuple((_as_characters(run) if marks.rich_text else run.text, run.bold) for run in visible)


def _as_characters(run: Run) -> str:
    """A run's text, with 10³ and H₂S in characters of their own. Letters, as in 1st, stay on the line."""
    if run.height is Height.NORMAL:
        return run.text
    if run.height is Height.RAISED and run.text.strip() == "o":
        return run.text.replace("o", "°")
    if run.height is Height.RAISED and any(character.isdigit() for character in run.text):
        is_exponent_with_no_characters = not set(run.text.strip()) <= set(_PLAIN + ",")
        if is_exponent_with_no_characters:
            return run.text.replace(run.text.strip(), f"^({run.text.strip()})")
    return run.text.translate(_CHARACTERS[run.height])
