"""WordprocessingML for paragraphs and tables, written as text. Lengths are in points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import pairwise
from typing import Any

NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f"{{{NAMESPACE}}}"
SIDES = ("top", "left", "bottom", "right")
RULE = 0.5
# The page fitter finds the rows that it may stretch or repeat by these paragraph styles.
OPEN_BLOCK, SPARE_ROW = "OpenBlock", "SpareRow"
PAIRED_ROW = "PairedRow"  # a row that stays on the page of the same row of the table before
HAIRLINE = "Hairline"  # the thin paragraph between two tables
HAIRLINE_STYLE = b'"Hairline"'  # only a file that was made from a shipped template has it
# Word breaks an over-long word by itself. The built-in engine must be told where, and turns this comment into a break.
WRAP_POINT = "wrap"


def twips(points: float) -> int:
    return round(points * 20)


def child(element: Any, *names: str) -> Any:
    """The element at the end of this path, or None. It is several times quicker than `find`."""
    for name in names:
        if (element := next(element.iterchildren(W + name), None)) is None:
            return None
    return element


def column_span(cell: Any) -> int:
    """How many columns of its table's grid a cell covers."""
    span = child(cell, "tcPr", "gridSpan")
    return 1 if span is None else int(span.get(W + "val"))


def run(text: str, bold: bool = False) -> str:
    properties = "<w:rPr><w:b/></w:rPr>" if bold else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(text, quote=False)}</w:t></w:r>' if text else ""


def paragraph(runs: str = "", style: str = "", properties: str = "") -> str:
    properties = (f'<w:pStyle w:val="{style}"/>' if style else "") + properties
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>" if properties else f"<w:p>{runs}</w:p>"


PAGE_BREAK = paragraph(style="Hairline", properties="<w:pageBreakBefore/>")


def borders(tag: str, widths: Mapping[str, float]) -> str:
    """A width of 0 removes a border."""
    lines = "".join(
        f'<w:{side} w:val="single" w:sz="{round(widths[side] * 8)}" w:space="0" w:color="000000"/>'
        if widths[side]
        else f'<w:{side} w:val="nil"/>'
        for side in (*SIDES, "insideH", "insideV")
        if side in widths
    )
    return f"<w:{tag}>{lines}</w:{tag}>" if lines else ""


@dataclass(frozen=True)
class Cell:
    left: float
    right: float
    content: str
    edges: Mapping[str, float] = field(default_factory=dict)
    properties: str = ""


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    height: float = 0  # always "at least": an exact height cuts text off
    repeats: bool = False  # at the top of each page that the table continues on


def table(rows: Sequence[Row], edges: Mapping[str, float], padding: tuple[float, float] = (3, 1.5)) -> str:
    """Rows may be divided differently: the grid is made of every cell's edges. `padding` is across, then down."""
    stops = sorted({twips(x) for row in rows for cell in row.cells for x in (cell.left, cell.right)})
    grid = "".join(f'<w:gridCol w:w="{right - left}"/>' for left, right in pairwise(stops))
    margins = "".join(f'<w:{side} w:w="{twips(padding[side in ("top", "bottom")])}" w:type="dxa"/>' for side in SIDES)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{stops[-1] - stops[0]}" w:type="dxa"/><w:jc w:val="center"/>'
        f'{borders("tblBorders", edges)}<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(_row(row, stops) for row in rows)}</w:tbl>"
    )


def _row(row: Row, stops: list[int]) -> str:
    properties = f'<w:trHeight w:val="{twips(row.height)}" w:hRule="atLeast"/>' if row.height else ""
    properties += "<w:tblHeader/>" if row.repeats else ""
    cells = ""
    for cell in row.cells:
        left, right = twips(cell.left), twips(cell.right)
        span = stops.index(right) - stops.index(left)
        spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
        cells += (
            f'<w:tc><w:tcPr><w:tcW w:w="{right - left}" w:type="dxa"/>{spanned}'
            f"{borders('tcBorders', cell.edges)}{cell.properties}</w:tcPr>{cell.content}</w:tc>"
        )
    return f"<w:tr><w:trPr>{properties}</w:trPr>{cells}</w:tr>" if properties else f"<w:tr>{cells}</w:tr>"
