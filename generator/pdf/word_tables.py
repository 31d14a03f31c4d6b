"""What a Word file says about its tables that the engines leave out of their tags. Lengths are in twips."""

from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

from generator.documents.wordml import CHART_BOX, TWO_COLUMNS, W, child, column_span
from generator.files import unzip_parts
from generator.office_xml import parse_xml

_OFF = ("0", "false", "off")
_PRINTED_WITHOUT_TEXT = tuple(W + name for name in ("drawing", "pict", "object", "sym", "numPr", "noBreakHyphen"))


@dataclass(frozen=True)
class WordCell:
    left: int
    right: int
    has_text: bool
    is_merged_up: bool = False  # it is the lower part of the cell above
    chart_place: tuple[int, int] | None = None  # the number and level of the chart's box whose title it holds


@dataclass(frozen=True)
class WordRow:
    cells: list[WordCell]
    is_heading: bool


@dataclass(frozen=True)
class WordTable:
    rows: list[WordRow]  # without the blank ones, which have no tags
    has_two_columns: bool = False  # that are read one after the other


def word_tables(docx: bytes) -> list[WordTable]:
    """The body's tables that have any text, in order. One inside another comes after it."""
    body = parse_xml(unzip_parts(docx)["word/document.xml"])
    return [_table(table) for table in body.iter(W + "tbl") if _has_text(table)]


def _table(table: Any) -> WordTable:
    widths = [_number(column.get(W + "w")) for column in table.iterfind(f"{W}tblGrid/{W}gridCol")]
    stops = [0, *accumulate(widths)]
    elements = [row for row in _own(table, "tr") if not _is_blank(row)]
    rows = [WordRow(_cells(row, stops), _is_heading(row)) for row in elements]
    if len(rows) > 1 and _is_bold_line(elements[0]) and not _is_bold_line(elements[1]):
        edges = [[cell.left for cell in row.cells] for row in rows[:2]]
        if len(edges[0]) > 1 and edges[0] == edges[1]:  # headings that nobody told Word to repeat
            rows[0] = replace(rows[0], is_heading=True)
    caption = child(table, "tblPr", "tblCaption")
    return WordTable(rows, caption is not None and caption.get(W + "val") == TWO_COLUMNS)


def _own(parent: Any, name: str) -> list[Any]:
    """A table's rows or a row's cells, with those that are inside content controls."""
    found = []
    for element in parent:
        if element.tag == W + name:
            found.append(element)
        elif element.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            found += _own(element, name)
    return found


def _is_blank(row: Any) -> bool:
    return not _has_text(row) and next(row.iter(*_PRINTED_WITHOUT_TEXT), None) is None


def _cells(row: Any, stops: list[int]) -> list[WordCell]:
    skipped = child(row, "trPr", "gridBefore")
    column = 0 if skipped is None else _number(skipped.get(W + "val"))
    cells = []
    for cell in _own(row, "tc"):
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
    bookmark = child(cell, "p", "bookmarkStart")
    if bookmark is None or not (match := CHART_BOX.fullmatch(bookmark.get(W + "name", ""))):
        return None
    return int(match[1]), int(match[2])


def _is_heading(row: Any) -> bool:
    repeats, look = child(row, "trPr", "tblHeader"), child(row, "trPr", "cnfStyle")
    if repeats is not None and repeats.get(W + "val") not in _OFF:
        return True
    return look is not None and look.get(W + "val", "").startswith("1")


def _is_bold_line(row: Any) -> bool:
    """Whether every cell has text, and all of it is bold."""
    weights = (child(text.getparent(), "rPr", "b") for text in row.iter(W + "t") if (text.text or "").strip())
    is_bold = all(weight is not None and weight.get(W + "val") not in _OFF for weight in weights)
    return is_bold and all(map(_has_text, _own(row, "tc")))


def _has_text(element: Any) -> bool:
    return any((text.text or "").strip() for text in element.iter(W + "t"))


def _number(text: str | None) -> int:
    return int(text) if text and text.isdecimal() else 0
