"""A filled form's body as the measured pieces that are dealt out to pages. Lengths are in points."""

from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from generator.documents.measuring import Measurer, points, rule_width, style_name
from generator.documents.wordml import HAIRLINE, OPEN_BLOCK, PAIRED_ROW, SPARE_ROW, W, child

LINE = 11  # the height of a line of the usual text
_MARKERS = (OPEN_BLOCK, SPARE_ROW, PAIRED_ROW)


@dataclass(eq=False)
class MeasuredTable:
    """A table of the form, with what each page's part of it repeats."""

    element: Any
    headings: list[Any]  # the rows that it repeats on each page
    overhead: float  # what it takes on each of its pages besides its rows: headings, last rule and gap
    gap: float = 0  # the height of the hairline that follows it


@dataclass(eq=False)
class Piece:
    """A paragraph, or a row of a table."""

    element: Any
    height: float
    block: MeasuredTable | None = None
    marker: str = ""  # the style that makes it an open block, a spare row or a paired row
    share: float = 0  # of the page's free space, for an open block or a spare row
    is_listed: bool = False  # it is one entry of a list
    partner: "Piece | None" = None  # the paired row that goes wherever it goes
    order: int = 0  # its place in the body

    @property
    def stays_with_next(self) -> bool:
        """Whether it is a heading that should not end a page."""
        paragraph = child(self.element, "tc", "p") if self.block else self.element
        return paragraph is not None and _is_on(child(paragraph, "pPr", "keepNext"))

    @property
    def with_partner(self) -> list["Piece"]:
        """This piece, and its partner if it has one."""
        return [self, self.partner] if self.partner else [self]


def read_flow(body: Any, width: float, measure: Measurer) -> list[list[Piece]]:
    """Measure the body, and return its passages: the pieces between the template's own page breaks.

    Open blocks and spare rows lose their stated heights, which become their shares.
    """
    passages: list[list[Piece]] = [[]]
    pieces: list[Piece] = []  # of the latest table or paragraph
    order = 0
    for element in body:
        if element.tag == W + "sectPr" or is_gap(element):
            continue
        if _starts_page(element) and passages[-1]:
            passages.append([])
        before = pieces
        if element.tag == W + "tbl":
            pieces = _rows(element, measure)
        elif element.tag == W + "p":
            pieces = [Piece(element, measure.paragraph(element, width))]
        else:
            pieces = [Piece(element, 0)]
        for piece in pieces:
            order += 1
            piece.order = order
        partners = _pair(before, pieces)
        passages[-1] += [piece for piece in pieces if piece not in partners]
    return passages


def heading_rows(table: Any) -> list[Any]:
    """The rows at the top of a table that repeat on each page."""
    return list(takewhile(lambda row: child(row, "trPr", "tblHeader") is not None, table.iterchildren(W + "tr")))


def marker_of(row: Any) -> str:
    """The style that makes a row an open block, a spare row or a paired row. Empty for an ordinary row."""
    for style in row.iter(W + "pStyle"):
        name: str = style.get(W + "val")
        if name in _MARKERS:
            return name
    return ""


def _is_on(setting: Any) -> bool:
    return setting is not None and setting.get(W + "val") not in ("0", "false")


def _starts_page(element: Any) -> bool:
    return _is_on(child(element, "pPr", "pageBreakBefore"))


def is_gap(element: Any) -> bool:
    """Whether it is the hairline that follows a table."""
    if element is None or element.tag != W + "p" or style_name(element) != HAIRLINE or _starts_page(element):
        return False
    previous = element.getprevious()
    return previous is not None and previous.tag == W + "tbl"


def _rows(table: Any, measure: Measurer) -> list[Piece]:
    """A piece for each of a table's rows but its headings."""
    headings = heading_rows(table)
    if len(headings) == len(table.findall(W + "tr")):
        headings = []
    overhead = sum(map(measure.row, headings)) + rule_width(table, "bottom") - rule_width(table, "insideH")
    block = MeasuredTable(table, headings, overhead)
    if is_gap(table.getnext()):
        block.gap = measure.paragraph(table.getnext(), 0)
        block.overhead += block.gap

    pieces = []
    for row in table:
        if row.tag == W + "tr" and row not in headings:
            marker = marker_of(row)
            share = _take_height(row) if marker in (OPEN_BLOCK, SPARE_ROW) else 0
            pieces.append(Piece(row, measure.row(row), block, marker, share))
        elif row.tag in (W + "sdt", W + "customXml"):  # rows inside a content control
            pieces.append(Piece(row, 0, block))
    if headings or any(piece.marker == SPARE_ROW for piece in pieces):
        for piece in takewhile(lambda piece: not piece.marker, pieces):
            piece.is_listed = True
    return pieces


def _take_height(row: Any) -> float:
    """Remove a row's stated height, and return it."""
    height = child(row, "trPr", "trHeight")
    if height is not None:
        height.getparent().remove(height)
    return points(height, default=LINE)


def _pair(first_table: list[Piece], second_table: list[Piece]) -> set[Piece]:
    """Give each entry of a list its paired row in the next table. Returns those rows."""
    entries = [piece for piece in first_table if piece.is_listed]
    partners = [piece for piece in second_table if piece.marker == PAIRED_ROW]
    if len(entries) != len(partners):
        return set()
    for entry, partner in zip(entries, partners, strict=True):
        entry.partner = partner
    return set(partners)
