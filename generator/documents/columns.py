"""Share a list's width among its columns by what they hold. Lengths are in points."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from docx.shared import Twips

from generator.documents import oxml
from generator.documents.flow import heading_rows, marker_of
from generator.documents.fonts import TICK_BOXES
from generator.documents.measuring import Measurer, cell_width, is_turned, padding, points, rule_width
from generator.documents.metrics import count_lines, text_width, typed_lines, widest_word
from generator.documents.wordml import W, child, column_span, twips

# The longest text that should not wrap, in multiples of its type size.
_SHORT_VALUE = 11  # a name, or a shift and its telephone number
_SHORT_LINE = 16  # one of several lines that were typed in a cell
_LONG_LIST = 12  # rows; a shorter list keeps the form's proportions unless a short value would wrap
# The least of its width in the template that a column keeps.
_USUALLY_KEPT = 0.72
_KEPT_FOR_SHORT_VALUES = 0.6  # by a column that does not use its width
_LEVELLED_HEIGHT = 3  # lines; a typed line that takes more is running text
_ALLOWANCE = 1.5  # for error in the widths of letters


@dataclass
class _ListColumn:
    """A column's width, and what its cells ask for."""

    official: float  # its width in the template
    width: float
    needed: float = 0  # so that no word and no short line wraps
    wanted: float = 0  # so that nothing wraps


def fit_columns(body: Any, measure: Measurer) -> None:
    """Widen the columns of a form's lists where short values would wrap, and keep their cells' lines level."""
    alike = defaultdict(list)  # lists whose columns line up in the template still do afterwards
    for table in body.iterchildren(W + "tbl"):
        if _is_ruled_list(table):
            alike[tuple(points(line, "w") for line in _grid(table))].append(table)
    for widths, tables in alike.items():
        _fit_together(tables, [_ListColumn(width, width) for width in widths], measure)


def _grid(table: Any) -> list[Any]:
    """The elements that hold a table's column widths."""
    return list(table.iterfind(f"{W}tblGrid/{W}gridCol"))


def _is_ruled_list(table: Any) -> bool:
    """Whether it has a heading over each of its columns, and rules between them."""
    columns = len(_grid(table))
    headings = [row for row in heading_rows(table) if len(row.findall(W + "tc")) == columns]
    if columns < 2 or not headings or _has_fixed_places(table):
        return False
    # LibreOffice saves a table's rules as borders of its cells.
    own_rule = child(headings[0], "tc", "tcPr", "tcBorders", "right")
    return rule_width(table, "insideV") > 0 or points(own_rule, "sz") > 0


def _fit_together(tables: list[Any], columns: list[_ListColumn], measure: Measurer) -> None:
    """Give the same widths to tables that share their columns."""
    entries = []
    for table in tables:
        across = padding(table).across
        headings = heading_rows(table)
        for row in table.iterchildren(W + "tr"):
            cells = row.findall(W + "tc")
            starts = accumulate(map(column_span, cells), initial=0)
            for start, cell in zip(starts, cells, strict=False):
                if column_span(cell) == 1 and start < len(columns):
                    _measure_cell(columns[start], cell, across, measure, is_heading=row in headings)
            if len(cells) == len(columns) and row not in headings and not marker_of(row):
                entries.append((row, across))
    if not entries:
        return
    _share_width(columns, is_long=len(entries) >= _LONG_LIST)
    if any(column.width != column.official for column in columns):
        for table in tables:
            _set_widths(table, columns)
    for row, across in entries:
        _level_lines(row, across, measure)


def _has_fixed_places(table: Any) -> bool:
    """Whether it has what needs its width: sideways text, a picture, a line for a pen or a row that is indented."""
    if next(table.iter(W + "tabs", W + "gridBefore", W + "drawing"), None) is not None:
        return True
    return any(map(is_turned, table.iter(W + "tc")))


def _measure_cell(column: _ListColumn, cell: Any, across: float, measure: Measurer, is_heading: bool) -> None:
    """Raise what a column needs and wants to what this cell does."""
    for paragraph in cell.iterchildren(W + "p"):
        style = measure.style_of(paragraph)
        margins = across + style.indent
        lines = typed_lines(measure.runs(paragraph, style))
        short = style.size * (_SHORT_LINE if len(lines) > 1 else _SHORT_VALUE)
        for line in lines:
            whole = sum(text_width(*run) for run in line)
            is_meant_to_wrap = is_heading or any(box in text for text, _, _ in line for box in TICK_BOXES)
            unbroken = whole
            if is_meant_to_wrap or whole > short:
                unbroken = min(widest_word(line), short)
            needed = unbroken + margins + _ALLOWANCE
            if unbroken + margins <= column.official:  # the allowance alone is no reason to grow
                needed = min(needed, column.official)
            column.needed = max(column.needed, needed)
            wanted = needed if is_meant_to_wrap else whole + margins + _ALLOWANCE
            column.wanted = max(column.wanted, wanted)


def _share_width(columns: list[_ListColumn], is_long: bool) -> None:
    """Give short values the width that is unused, then some from running text.

    In a long list, where it saves pages, running text gets unused width too.
    """
    # For each column, the width that it keeps when it gives up what is unused, and when its running text may wrap.
    unused = [max(column.wanted, column.official * _KEPT_FOR_SHORT_VALUES) for column in columns]
    wrapping = [max(column.needed, column.official * _USUALLY_KEPT) for column in columns]
    for column in sorted(columns, key=lambda column: column.needed):
        _grow(column, column.needed, columns, unused)
        _grow(column, column.needed, columns, wrapping)
    if is_long:
        floors = [max(column.wanted, column.official * _USUALLY_KEPT) for column in columns]
        for column in sorted(columns, key=lambda column: column.wanted):
            _grow(column, column.wanted, columns, floors)


def _grow(column: _ListColumn, goal: float, columns: list[_ListColumn], floors: list[float]) -> None:
    """Widen a column towards `goal`. The others give in proportion to what they have above their floors."""
    spare = [
        0 if other is column else max(other.width - floor, 0) for other, floor in zip(columns, floors, strict=True)
    ]
    taken = min(goal - column.width, sum(spare))
    if taken > 0:
        column.width += taken
        for other, available in zip(columns, spare, strict=True):
            other.width -= taken * available / sum(spare)


def _set_widths(table: Any, columns: list[_ListColumn]) -> None:
    """Write the widths into a table's grid and cells. The last column takes up any error of rounding."""
    widths = [twips(column.width) for column in columns]
    widths[-1] += twips(sum(column.official for column in columns)) - sum(widths)
    for line, width in zip(_grid(table), widths, strict=True):
        line.w = Twips(width)
    for row in table.iterchildren(W + "tr"):
        start = 0
        for cell in row.iterchildren(W + "tc"):
            end = start + column_span(cell)
            cell.width = Twips(sum(widths[start:end]))
            start = end


def _level_lines(row: Any, across: float, measure: Measurer) -> None:
    """Keep cells with as many typed lines as each other level, so that a long name does not shift the next number."""
    groups = defaultdict(list)
    for cell in row.iterchildren(W + "tc"):
        paragraphs = cell.findall(W + "p")
        breaks = list(cell.iter(W + "br"))
        if len(paragraphs) != 1 or not breaks:
            continue
        style = measure.style_of(paragraphs[0])
        width = cell_width(cell) - across - style.indent
        heights = [count_lines(line, width) for line in typed_lines(measure.runs(paragraphs[0], style))]
        if max(heights) <= _LEVELLED_HEIGHT:
            groups[len(breaks)].append((breaks, heights))
    for cells in groups.values():
        for breaks, heights in cells:
            for index, line_break in enumerate(breaks):
                if heights[index] < max(other[index] for _, other in cells):
                    line_break.addnext(oxml.element("br"))
