"""Draw an organization chart with table cells and their borders, so that it stays editable and searchable."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from generator.documents import wordml
from generator.documents.document import Drawing

_NARROWEST, _WIDEST = 100, 170  # a column, in points
_GAP, _INDENT = 4, 10
_LEVELS = 8  # the boxes in a column that one page holds beneath its head
_TIDY_LEVELS = (4, 6)  # a longer column is split: at the first if there is room to treat all alike, else the second
_LINE = 0.75


@dataclass(frozen=True)
class Box:
    title: str
    names: str
    staff: tuple["Box", ...] = ()

    @property
    def size(self) -> int:
        return 1 + sum(box.size for box in self.staff)


@dataclass
class _Family:
    """A head with its staff hanging beneath it, in one column or several. Without a head they hang from the bus."""

    head: Box | None
    staff: tuple[Box, ...]
    width: int = 1

    @property
    def columns(self) -> list[list[Box]]:
        total, columns, done = sum(box.size for box in self.staff), [list[Box]() for _ in range(self.width)], 0
        for box in self.staff:
            columns[(2 * done + box.size - 1) * self.width // (2 * total)].append(box)
            done += box.size
        return columns

    @property
    def depth(self) -> int:
        return max(sum(box.size for box in column) for column in self.columns)


@dataclass
class _Canvas:
    """Table rows by number. A box takes two rows, so that a line can meet its side between title and name."""

    width: float
    texts: dict[int, dict[tuple[float, float], tuple[str, bool]]] = field(default_factory=lambda: defaultdict(dict))
    uprights: dict[int, set[float]] = field(default_factory=lambda: defaultdict(set))
    floors: dict[int, list[tuple[float, float]]] = field(default_factory=lambda: defaultdict(list))

    def box(self, box: Box, left: float, right: float, row: int) -> None:
        left, right = round(left), round(right)
        self.texts[row][left, right], self.texts[row + 1][left, right] = (box.title, True), (box.names, False)
        for side in (left, right):
            self.down(side, row, row + 2)
        self.across(left, right, row)
        self.across(left, right, row + 2)

    def down(self, x: float, top: int, bottom: int) -> None:
        for row in range(top, bottom):
            self.uprights[row].add(round(x))

    def across(self, left: float, right: float, above_row: int) -> None:
        self.floors[above_row - 1].append((round(left), round(right)))

    @property
    def height(self) -> int:
        return max((*self.uprights, 0)) + 1

    def as_xml(self) -> str:
        """A small chart is spread out, with roomier boxes."""
        levels = sum(map(bool, self.texts.values())) / 2
        room = 0 if levels > 8 else 2 if levels > 5 else 5
        return wordml.table([self._row(number, room) for number in range(self.height)], {}, (2, 0))

    def _row(self, number: int, room: float) -> wordml.Row:
        floors, ceilings, texts = self.floors[number], self.floors[number - 1], self.texts[number]
        ends = {x for span in (*floors, *ceilings) for x in span if not any(a < x < b for a, b in texts)}
        cells = []
        for left, right in pairwise(sorted({0, self.width, *self.uprights[number], *ends})):
            drawn = {
                "top": any(a <= left and right <= b for a, b in ceilings),
                "left": left in self.uprights[number],
                "bottom": any(a <= left and right <= b for a, b in floors),
                "right": right in self.uprights[number],
            }
            text, is_title = texts.get((left, right), (None, False))
            style = "ChartGap" if text is None else "ChartTitle" if is_title else "ChartName"
            edges = {side: _LINE for side, is_drawn in drawn.items() if is_drawn}
            side = "after" if text is not None and not is_title else "before"
            spacing = f'<w:spacing w:{side}="{wordml.twips(room + 1.5)}"/>' if room and (text or not texts) else ""
            cells.append(wordml.Cell(left, right, wordml.paragraph(wordml.run(text or ""), style, spacing), edges))
        return wordml.Row(cells)


def draw_charts(charts: Sequence[tuple[list[Box], list[Box], list[Box]]], width: float) -> Drawing:
    """Each chart is its heads, the staff beside the trunk and the line beneath. Each starts a page, and may run on."""
    pages = [
        _draw(heads, advisers if number == 0 else [], families, width).as_xml()
        for heads, advisers, line in charts
        for number, families in enumerate(list(_pages(line, int(width // _NARROWEST))) or [[]])
    ]
    return Drawing(wordml.PAGE_BREAK.join(pages))


def _families(boxes: Sequence[Box], room: int) -> list[_Family]:
    """Where there are too many for one row, those with no staff are stacked."""
    leaves = tuple(box for box in boxes if not box.staff)
    if len(boxes) <= room or len(leaves) < 2:
        return [_Family(box, box.staff) for box in boxes]
    families = [_Family(box, box.staff) for box in boxes if box.staff]
    families.insert(0 if not boxes[0].staff else len(families), _Family(None, leaves))
    return families


def _widened(families: list[_Family], room: int, depth: int) -> list[_Family]:
    while sum(family.width for family in families) < room:
        deep = [family for family in families if family.depth > depth and family.width < len(family.staff)]
        if not deep:
            break
        max(deep, key=lambda family: family.depth).width += 1
    return families


def _pages(boxes: list[Box], room: int) -> Iterator[list[_Family]]:
    page: list[_Family] = []
    for family in _families(boxes, room):
        _widened([family], room, _LEVELS)
        if sum(other.width for other in page) + family.width > room:
            yield page
            page = []
        page.append(family)
    if page:
        short, tall = _TIDY_LEVELS
        all_fit = sum(max(1, math.ceil(family.depth / short)) for family in page) < room
        yield _widened(page, room - 1, short if all_fit else tall)


def _draw(heads: list[Box], advisers: list[Box], families: list[_Family], width: float) -> _Canvas:
    canvas, centre, row = _Canvas(width), width / 2, 1
    if heads:
        step = min(_WIDEST + 20, (width - 2 * _GAP) / len(heads))
        lefts = [centre + step * (index - len(heads) / 2) for index in range(len(heads))]
        for head, left in zip(heads, lefts, strict=True):
            canvas.box(head, left + _GAP, left + step - _GAP, row)
        row += 2
        if len(heads) > 1:
            for left in lefts:
                canvas.down(left + step / 2, row, row + 1)
            canvas.across(lefts[0] + step / 2, lefts[-1] + step / 2, row := row + 1)
    trunk_top = row
    if advisers:
        room, half = int(centre // _NARROWEST), (len(advisers) + 1) // 2
        for side, boxes in ((-1, advisers[:half]), (1, advisers[half:])):
            group = _families(boxes, room)
            group = _widened(group if len(group) <= room else [_Family(None, tuple(boxes))], room, 1)
            span = min(centre - 2 * _GAP, _WIDEST * sum(family.width for family in group))
            _hang(canvas, group, centre + _GAP if side > 0 else centre - _GAP - span, span, row + 1)
        canvas.down(centre, trunk_top, row + 1)
        row = canvas.height
    if families:
        span = min(width - 2 * _GAP, _WIDEST * sum(family.width for family in families))
        canvas.down(centre, trunk_top, row + 1 if heads else 0)
        _hang(canvas, families, centre - span / 2, span, row + 1)
    return canvas


def _hang(canvas: _Canvas, families: list[_Family], left: float, span: float, bus: int) -> None:
    """Hang the families from a line above row `bus`, which runs to the trunk."""
    step, drops = span / max(1, sum(family.width for family in families)), [canvas.width / 2]
    for family in families:
        right = left + step * family.width
        if family.head:
            canvas.box(family.head, left + _GAP, right - _GAP, bus + 1)
            drops.append((left + right) / 2)
            canvas.down(drops[-1], bus, bus + 1)
        for index, column in enumerate(family.columns):
            edge = left + step * index + _GAP
            _stack(canvas, column, edge, edge + step - 2 * _GAP, bus + 3 if family.head else bus)
            drops += [edge + _INDENT / 2] if column and not family.head else []
        left = right
    canvas.across(min(drops), max(drops), bus)


def _stack(canvas: _Canvas, boxes: Sequence[Box], left: float, right: float, top: int) -> int:
    """Boxes one under another, each joined to a spine that starts at row `top`. Returns the row after them."""
    spine, row = left + _INDENT / 2, top
    edge = min(left + _INDENT, right - 50)
    for box in boxes:
        canvas.box(box, edge, right, row + 1)
        canvas.down(min(spine, edge), top, row + 2)
        canvas.across(min(spine, edge), edge, row + 2)
        row = _stack(canvas, box.staff, edge, right, row + 3)
    return row
