"""Turn a chart's pages into tables. Cells and borders stay editable and searchable, and every engine draws them."""

from dataclasses import replace
from itertools import pairwise

from generator.documents.chart.grid import RULE, TEXT_MARGIN, TEXT_SPACE, Grid, PlacedBox
from generator.documents.chart.paging import ChartPage
from generator.documents.document import Drawing
from generator.documents.placed import PlacedCell, PlacedRow, Span, Text

_FIRST_BOOKMARK = 10_000  # clear of a template's own
Bookmarks = dict[PlacedBox, tuple[int, str]]


def as_drawing(pages: list[ChartPage]) -> Drawing:
    """The chart as one table for each page."""
    tables = []
    bookmarks = _bookmarks([grid for page in pages for grid in page.grids])
    for number, page in enumerate(pages, 1):
        rows = [_row(grid, row, page.padding, bookmarks) for grid in page.grids for row in range(grid.row_count)]
        if number > 1:  # in the room that the block's label takes on the first page
            caption = Text((Span(f"Chart page {number} of {len(pages)}", bold=True),))
            rows.insert(0, PlacedRow([PlacedCell(0, page.grids[0].width, [caption])]))
        tables.append(rows)
    return Drawing(tables)


def _bookmarks(grids: list[Grid]) -> Bookmarks:
    """A hidden bookmark for each box, from which the PDF's tags take its place in the reading order and its level."""
    bookmarks: Bookmarks = {}
    for grid in grids:
        heads = [box.node for box in grid.boxes if box.node.is_repeat or not box.node.superior]
        levels = dict.fromkeys(heads, 0)
        under_the_trunk = 1 if len(heads) == 1 else 0  # under joint heads, they belong to no one of them
        for box in grid.boxes:  # each comes before its staff
            level = levels.get(box.node, under_the_trunk)
            levels |= dict.fromkeys(box.node.staff, level + 1)
            number = _FIRST_BOOKMARK + len(bookmarks)
            bookmarks[box] = (number, f"_Chart{number}_{level}")
    return bookmarks


def _row(grid: Grid, row: int, padding: float, bookmarks: Bookmarks) -> PlacedRow:
    """One row of the grid, divided into cells wherever a line meets it."""
    boxes = {(box.left, box.right): box for box in grid.boxes if row in (box.row, box.row + 1)}
    uprights = {line.x for line in grid.uprights if line.top <= row < line.bottom}
    uprights |= {side for sides in boxes for side in sides}
    above, below = _lines_along(grid, row), _lines_along(grid, row + 1)
    ends = {x for line in above + below for x in line}
    ends = {x for x in ends if not any(left < x < right for left, right in boxes)}  # a box is never divided
    cells = []
    for left, right in pairwise(sorted({0, grid.width, *uprights, *ends})):
        is_drawn = {
            "top": any(start <= left and right <= end for start, end in above),
            "left": left in uprights,
            "bottom": any(start <= left and right <= end for start, end in below),
            "right": right in uprights,
        }
        box = boxes.get((round(left), round(right)))
        if box is None:
            content = Text(style="ChartGap", space_before=padding or None)
        elif row == box.row:
            content = Text((Span(box.title),), "ChartTitle", space_before=padding + TEXT_SPACE, indent=TEXT_MARGIN)
            content = replace(content, bookmark=bookmarks[box])
        else:
            content = Text((Span(box.names),), "ChartName", space_after=padding + TEXT_SPACE, indent=TEXT_MARGIN)
        edges = {side: RULE for side in is_drawn if is_drawn[side]}
        is_shaded = box is not None and box.node in grid.department_heads
        cells.append(PlacedCell(left, right, [content], edges, shaded=is_shaded))
    return PlacedRow(cells)


def _lines_along(grid: Grid, row: int) -> list[tuple[int, int]]:
    """The crossbars and the edges of boxes along the top of a row."""
    crossbars = [(line.left, line.right) for line in grid.crossbars if line.row == row]
    return crossbars + [(box.left, box.right) for box in grid.boxes if row in (box.row, box.row + 2)]
