"""What a Word file says about its tables that the engines leave out of their tags. Lengths are in twips."""

from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

from generator.documents.wordml import CHART_BOX, TWO_COLUMNS, W, child, column_span
from generator.office_xml import parse_xml
from generator.zips import unzip_parts

_OFF = ("0", "false", "off")
_PRINTED_WITHOUT_TEXT = tuple(W + name for name in ("drawing", "pict", "object", "sym", "numPr", "noBreakHyphen"))


@dataclass(frozen=True)
class WordCell:
    """A cell, with its edges measured from the table's left."""

    left: int
    right: int
    has_text: bool
    is_merged_up: bool = False  # it is the lower part of the cell above
    chart_place: tuple[int, int] | None = None  # the number and level of the chart's box whose title it holds


@dataclass(frozen=True)
class WordRow:
    """A row, and whether it holds headings."""

    cells: list[WordCell]
    is_heading: bool


@dataclass(frozen=True)
class WordTable:
    """A table of the Word file, to be matched with one in the tags."""

    rows: list[WordRow]  # without the blank ones, which have no tags
    has_two_columns: bool = False  # that are read one after the other


def word_tables(docx: bytes) -> list[WordTable]:
    """The body's tables that have any text, in order. One inside another comes after it."""
    body = parse_xml(unzip_parts(docx)["word/document.xml"])
    return [_table(table) for table in body.iter(W + "tbl") if _has_text(table)]


def _table(table: Any) -> WordTable:
    widths = [_number(column.get(W + "w")) for column in table.iterfind(f"{W}tblGrid/{W}gridCol")]
    stops = [0, *accumulate(widths)]
    elements = [row for row in _children(table, "tr") if not _is_blank(row)]
    rows = [WordRow(_cells(row, stops), _is_heading(row)) for row in elements]
    if len(rows) > 1 and _is_bold_line(elements[0]) and not _is_bold_line(elements[1]):
        first_edges = [cell.left for cell in rows[0].cells]
        second_edges = [cell.left for cell in rows[1].cells]
        if len(first_edges) > 1 and first_edges == second_edges:  # headings that nobody told Word to repeat
            rows[0] = replace(rows[0], is_heading=True)
    caption = child(table, "tblPr", "tblCaption")
    has_two_columns = caption is not None and caption.get(W + "val") == TWO_COLUMNS
    return WordTable(rows, has_two_columns)


def _children(parent: Any, name: str) -> list[Any]:
    """A table's rows or a row's cells, with those that are inside content controls."""
    found = []
    for element in parent:
        if element.tag == W + name:
            found.append(element)
        elif element.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            found += _children(element, name)
    return found


def _is_blank(row: Any) -> bool:
    return not _has_text(row) and next(row.iter(*_PRINTED_WITHOUT_TEXT), None) is None


def _cells(row: Any, stops: list[int]) -> list[WordCell]:
    """A row's cells. `stops` are the edges of the table's columns, and are added to if the row needs more."""
    skipped = child(row, "trPr", "gridBefore")
    column = 0 if skipped is None else _number(skipped.get(W + "val"))
    cells = []
    for cell in _children(row, "tc"):
        following = column + column_span(cell)
        while len(stops) <= following:  # the grid is missing, or too short
            stops.append(stops[-1] + 1)
        merge = child(cell, "tcPr", "vMerge")
        is_merged_up = merge is not None and merge.get(W + "val") != "restart"
        has_text = _has_text(cell)
        place = _chart_place(cell) if has_text else None
        cells.append(WordCell(stops[column], stops[following], has_text, is_merged_up, place))
        column = following
    return cells


def _chart_place(cell: Any) -> tuple[int, int] | None:
    """The number and level of the chart's box that starts in a cell, from its bookmark. None if no box does."""
    bookmark = child(cell, "p", "bookmarkStart")
    if bookmark is None:
        return None
    match = CHART_BOX.fullmatch(bookmark.get(W + "name", ""))
    if match is None:
        return None
    return int(match[1]), int(match[2])


def _is_heading(row: Any) -> bool:
    """Whether a row repeats on each page, or is styled as its table's first."""
    repeats = child(row, "trPr", "tblHeader")
    if _is_on(repeats):
        return True
    look = child(row, "trPr", "cnfStyle")
    return look is not None and look.get(W + "val", "").startswith("1")


def _is_on(setting: Any) -> bool:
    """Whether a setting such as bold is there, and not turned off."""
    return setting is not None and setting.get(W + "val") not in _OFF


def _is_bold_line(row: Any) -> bool:
    """Whether every cell has text, and all of it is bold."""
    runs = (text.getparent() for text in row.iter(W + "t") if (text.text or "").strip())
    is_bold = all(_is_on(child(run, "rPr", "b")) for run in runs)
    return is_bold and all(map(_has_text, _children(row, "tc")))


def _has_text(element: Any) -> bool:
    return any((text.text or "").strip() for text in element.iter(W + "t"))


def _number(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0
