"""Paragraphs and tables that no template lays out, such as a team's own page. Lengths are in points.

A table's width is shared out only when a template is filled, since a team's template may have other margins and type.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from generator.documents.bisection import largest_that_fits
from generator.documents.metrics import text_width, typed_lines, widest_word
from generator.documents.placed import PlacedCell, PlacedRow, Span, Text

SIDE_PADDING = 3
_ALLOWANCE = 1.5  # for error in the widths of letters
# In multiples of the type size:
_SHORT_LINE = 11  # the longest line that should not wrap, such as a name or a telephone number
_RUNNING_TEXT = 12  # the narrowest column in which sentences are still easy to read


@dataclass(frozen=True)
class FreeCell:
    """A cell that covers `span` columns, and has no width yet."""

    paragraphs: tuple[Text, ...]
    span: int = 1
    shaded: bool = False


@dataclass(frozen=True)
class FreeTable:
    """A table, or a list with bullets, whose columns have no widths yet."""

    rows: tuple[tuple[FreeCell, ...], ...]  # the cells of each cover every column
    heading_rows: int = 0
    is_ruled: bool = True
    first_width: float = 0  # of a list: the column of its bullets, which takes no share of the rest


@dataclass(frozen=True)
class FreeContent:
    """Paragraphs and tables for a `{{p ... }}` tag."""

    blocks: tuple[Text | FreeTable, ...]


@dataclass
class ColumnNeeds:
    """The widths that a column's text asks for."""

    least: float = 0  # so that no word is cut
    comfortable: float = 0  # so that no short line wraps, and sentences have some room
    most: float = 0  # so that nothing wraps
    length: float = 0  # of all its text, laid end to end


def column_needs(table: FreeTable, size: float) -> list[ColumnNeeds]:
    """How wide each column should be in type of this size. A cell over several columns takes what they give it."""
    empty = 2 * (size + SIDE_PADDING)
    column_count = sum(cell.span for cell in table.rows[0])
    columns = [ColumnNeeds(empty, empty, empty) for _ in range(column_count)]
    for number, row in enumerate(table.rows):
        index = 0
        for cell in row:
            if cell.span == 1:
                for paragraph in cell.paragraphs:
                    _measure_paragraph(columns[index], paragraph, size, is_heading=number < table.heading_rows)
            index += cell.span
    return columns


def _measure_paragraph(column: ColumnNeeds, paragraph: Text, size: float, is_heading: bool) -> None:
    """Raise a column's needs to those of this paragraph."""
    margins = 2 * SIDE_PADDING + _ALLOWANCE
    picture = max((span.picture.width for span in paragraph.spans if span.picture), default=0)
    for line in typed_lines([(span.text, size, span.bold or is_heading) for span in paragraph.spans]):
        whole = max(sum(text_width(*run) for run in line), picture)
        least = max(min(widest_word(line), size * _RUNNING_TEXT), picture)
        if is_heading:
            comfortable = least
        elif whole <= size * _SHORT_LINE:
            comfortable = whole
        else:
            comfortable = size * _RUNNING_TEXT
        column.least = max(column.least, least + margins)
        column.comfortable = max(column.comfortable, column.least, min(comfortable, whole) + margins)
        column.most = max(column.most, whole + margins)
        column.length += whole


def share_width(columns: Sequence[ColumnNeeds], width: float) -> list[float]:
    """Each column's width. Whole words come first, then short lines, and the rest goes where the most text is."""
    least = [column.least for column in columns]
    comfortable = [column.comfortable for column in columns]
    most = [column.most for column in columns]
    if sum(most) <= width:
        return _scaled(most, width)
    if sum(least) >= width:
        return _scaled(least, width)
    if sum(comfortable) >= width:
        share = (width - sum(least)) / (sum(comfortable) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, comfortable, strict=True)]

    def widths(scale: float) -> list[float]:
        # Widths in proportion to the square root of the text give the fewest lines.
        return [min(max(scale * column.length**0.5, column.comfortable), column.most) for column in columns]

    scale = largest_that_fits(lambda scale: sum(widths(scale)) <= width, below=width)
    return _scaled(widths(scale), width)


def _scaled(widths: list[float], total: float) -> list[float]:
    return [width * total / sum(widths) for width in widths]


def placed_rows(table: FreeTable, width: float, size: float) -> list[PlacedRow]:
    """The table at this width, in type of this size."""
    if table.first_width:
        widths = [table.first_width, width - table.first_width]
    else:
        widths = share_width(column_needs(table, size), width)
    edges = list(accumulate(widths, initial=0.0))
    rows = []
    for number, row in enumerate(table.rows):
        is_heading = number < table.heading_rows
        valign = "bottom" if is_heading else ""
        cells = []
        index = 0
        for cell in row:
            left, right = edges[index], edges[index + cell.span]
            paragraphs = [within(text, right - left - 2 * SIDE_PADDING) for text in cell.paragraphs]
            cells.append(PlacedCell(left, right, paragraphs, shaded=cell.shaded, valign=valign))
            index += cell.span
        rows.append(PlacedRow(cells, repeats=is_heading))
    return rows


def within(text: Text, width: float, height: float = float("inf")) -> Text:
    """A paragraph whose pictures fit a box."""
    spans = (Span(picture=span.picture.within(width, height)) if span.picture else span for span in text.spans)
    return replace(text, spans=tuple(spans))
