"""Boxes and lines on numbered rows, and how tall those rows are. Lengths are in points.

A box takes two rows, so that a line can meet its side between the title and the names. Other rows are gaps.
"""

from dataclasses import dataclass, field
from functools import lru_cache

from generator.documents.chart.tree import ChartPart, Node
from generator.documents.metrics import count_lines

RULE = 0.75
TEXT_MARGIN = 2  # on either side of a box's text
# These four agree with the templates' styles Chart Title, Chart Name and Chart Gap.
TEXT_SPACE = 1.5  # above a title, and below the names
LINE_HEIGHT = 9.5
_FONT_SIZE = 8
_GAP_HEIGHT = 6

_WRAP_ALLOWANCE = 1.5  # an engine may break a line that only just fits
_LONGEST_REFERENCE = "chart page\N{NO-BREAK SPACE}000"  # boxes are measured before the pages are numbered


@dataclass(frozen=True)
class PlacedBox:
    """A node's box, with its place and its text."""

    node: Node
    left: int
    right: int
    row: int  # of its title
    title: str
    names: str


@dataclass(frozen=True)
class Upright:
    """A line from the top of row `top` to the top of row `bottom`."""

    x: int
    top: int
    bottom: int


@dataclass(frozen=True)
class Crossbar:
    """A line along the top of a row."""

    left: int
    right: int
    row: int


@lru_cache(maxsize=8192)
def _text_height(text: str, box_width: int, bold: bool) -> float:
    room = box_width - 2 * TEXT_MARGIN - _WRAP_ALLOWANCE
    return count_lines([(text, _FONT_SIZE, bold)], room) * LINE_HEIGHT + TEXT_SPACE


@dataclass
class Grid:
    """One part of a chart, once it is arranged."""

    width: float
    rest: ChartPart | None = None  # the members for whom there was no room
    boxes: list[PlacedBox] = field(default_factory=list)
    uprights: list[Upright] = field(default_factory=list)
    crossbars: list[Crossbar] = field(default_factory=list)
    department_heads: frozenset[Node] = frozenset()  # shaded, to show that they are equals wherever they stand
    tier_count: int = 0  # the rows in which those stand

    def add_box(self, node: Node, left: float, right: float, row: int) -> None:
        title = node.title_text(_LONGEST_REFERENCE)
        names = node.names_text([f"on {_LONGEST_REFERENCE}" for _ in node.continued_in])
        self.boxes.append(PlacedBox(node, round(left), round(right), row, title, names))

    def add_upright(self, x: float, top: int, bottom: int) -> None:
        self.uprights.append(Upright(round(x), top, bottom))

    def add_crossbar(self, left: float, right: float, row: int) -> None:
        self.crossbars.append(Crossbar(round(left), round(right), row))

    @property
    def continuations(self) -> list[ChartPart]:
        """The parts that carry on from this one, in reading order."""
        parts = []
        for box in self.boxes:
            parts += [part for part in box.node.continued_in if part is not self.rest]
        if self.rest:
            parts.append(self.rest)
        return parts

    @property
    def next_row(self) -> int:
        """The first row beneath every box."""
        return max((box.row + 2 for box in self.boxes), default=0)

    @property
    def row_count(self) -> int:
        """The number of rows, with a last gap that holds the lower edge of the last boxes."""
        return self.next_row + 1

    def height(self, padding: float = 0) -> float:
        """The height of all the rows, with `padding` added to each."""
        rows = [float(_GAP_HEIGHT)] * self.row_count
        for box in self.boxes:
            width = box.right - box.left
            rows[box.row] = max(rows[box.row], _text_height(box.title, width, bold=True))
            rows[box.row + 1] = max(rows[box.row + 1], _text_height(box.names, width, bold=False))
        return sum(rows) + len(rows) * (RULE + padding)
