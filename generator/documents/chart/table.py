"""Write a chart's pages as Word tables. Cells and borders stay editable and searchable, and every engine draws them."""

from itertools import pairwise

from generator.documents import wordml
from generator.documents.chart.grid import RULE, TEXT_MARGIN, TEXT_SPACE, Grid
from generator.documents.chart.paging import Page
from generator.documents.document import Drawing


def as_drawing(pages: list[Page]) -> Drawing:
    tables = []
    for number, page in enumerate(pages, 1):
        rows = [_row(grid, row, page.padding) for grid in page.grids for row in range(grid.row_count)]
        if number > 1:  # in the room that the block's label takes on the first page
            caption = wordml.paragraph(wordml.run(f"Chart page {number} of {len(pages)}", bold=True))
            rows.insert(0, wordml.Row([wordml.Cell(0, page.grids[0].width, caption)]))
        # No cell margins: LibreOffice makes a row taller if they leave a narrow cell no room for text.
        tables.append(wordml.table(rows, {}, (0, 0)))
    return Drawing(wordml.PAGE_BREAK.join(tables))


def _row(grid: Grid, row: int, padding: float) -> wordml.Row:
    """A row is divided into cells wherever a line meets it."""
    boxes = {(box.left, box.right): box for box in grid.boxes if row in (box.row, box.row + 1)}
    uprights = {line.x for line in grid.uprights if line.top <= row < line.bottom}
    uprights |= {side for sides in boxes for side in sides}
    above, below = _lines_along(grid, row), _lines_along(grid, row + 1)
    ends = {x for line in above + below for x in line if not any(left < x < right for left, right in boxes)}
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
            content = _paragraph("", "ChartGap", "before", padding)
        elif row == box.row:
            content = _paragraph(box.title, "ChartTitle", "before", padding + TEXT_SPACE)
        else:
            content = _paragraph(box.names, "ChartName", "after", padding + TEXT_SPACE)
        cells.append(wordml.Cell(left, right, content, {side: RULE for side in is_drawn if is_drawn[side]}))
    return wordml.Row(cells)


def _lines_along(grid: Grid, row: int) -> list[tuple[int, int]]:
    """The crossbars and the edges of boxes along the top of a row."""
    crossbars = [(line.left, line.right) for line in grid.crossbars if line.row == row]
    return crossbars + [(box.left, box.right) for box in grid.boxes if row in (box.row, box.row + 2)]


def _paragraph(text: str, style: str, side: str, space: float) -> str:
    spacing = f'<w:spacing w:{side}="{wordml.twips(space)}"/>' if space else ""
    margin = wordml.twips(TEXT_MARGIN)
    indents = f'<w:ind w:left="{margin}" w:right="{margin}"/>' if text else ""
    return wordml.paragraph(wordml.run(text), style, spacing + indents)
