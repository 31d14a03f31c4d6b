"""Fit a filled form to its pages: set its margins, break its tables between pages and fill each page."""

import copy
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from docx.document import Document
from docx.shared import Twips

from generator.documents import oxml
from generator.documents.flow import MeasuredTable, Piece, is_gap, read_flow
from generator.documents.measuring import Measurer, points
from generator.documents.paging import Page, paginate, stays_whole
from generator.documents.placed import GAP, PAGE_BREAK
from generator.documents.shrinking import shrink_picture
from generator.documents.stretching import fill_page
from generator.documents.tables import add_text
from generator.documents.word_files import footers, headers
from generator.documents.wordml import W, child, twips

_LARGEST_MARGIN = 0.35  # of the page's height


def fit_to_pages(document: Document, measure: Measurer, slack: float) -> int:
    """Fit the form, and return its number of pages. `slack` is left free on each, in case an estimate is short."""
    width, height = _make_room_for_header_and_footer(document, measure)
    capacity = height - slack
    body = document.element.body
    flow = [pieces for pieces in read_flow(body, width, measure) if pieces]
    for pieces in flow:
        shrink_picture(pieces, capacity)
    passages = [paginate(pieces, capacity) for pieces in flow]
    _write_pages(document, passages, capacity)
    for pages in passages:
        for page, following in zip(pages, [*pages[1:], None], strict=True):
            if not page.pieces:
                continue
            if following is not None and following.runs_on:  # a row runs over the foot, so the page is full
                fill_page(page, free=0, is_continued=False, measure=measure)
            else:
                fill_page(page, free=capacity - page.used, is_continued=following is not None, measure=measure)
    return sum(map(len, passages))


def _make_room_for_header_and_footer(document: Document, measure: Measurer) -> tuple[float, float]:
    """Widen the margins to hold them, which the built-in engine does not. Returns the body's width and height."""
    section = document.sections[0]
    size, margins = (child(document.element.body.sectPr, name) for name in ("pgSz", "pgMar"))
    width = points(size, "w") - points(margins, "left") - points(margins, "right")

    def margin(side: str, distance: str, parts: list[Any]) -> Twips:
        needed = points(margins, distance) + max((measure.content(part, width) for part in parts), default=0)
        wanted = max(needed, points(margins, side))
        return Twips(twips(min(wanted, points(size, "h") * _LARGEST_MARGIN)))

    section.top_margin = margin("top", "header", headers(document))
    section.bottom_margin = margin("bottom", "footer", footers(document))
    return width, points(size, "h") - points(margins, "top") - points(margins, "bottom")


def _write_pages(document: Document, passages: Sequence[list[Page]], capacity: float) -> None:
    """Write the body again, with a table of its own for each page's part of a block."""
    body = document.element.body
    end = body.sectPr
    replaced = set(body) - {end}
    for pages in passages:
        for number, pieces in enumerate(_between_breaks(pages)):
            if number:
                if is_gap(end.getprevious()):  # on a full page it would fall on a page of its own
                    body.remove(end.getprevious())
                add_text(document, PAGE_BREAK)
            for block, group in groupby(pieces, lambda piece: piece.block):
                if block:
                    end.addprevious(_table(block, list(group), capacity))
                    if block.gap:
                        add_text(document, GAP)
                else:
                    for piece in group:
                        end.addprevious(piece.element)
                        replaced.remove(piece.element)
    for element in replaced:
        element.clear()  # or lxml spends time on keeping its content usable
        body.remove(element)


def _between_breaks(pages: list[Page]) -> list[list[Piece]]:
    """The pieces from each page break that must be written to the next, in the template's order."""
    stretches: list[list[Piece]] = []
    for page in pages:
        if not page.runs_on:
            stretches.append([])
        stretches[-1] += page.pieces
    return [sorted(pieces, key=lambda piece: piece.order) for pieces in stretches]


def _table(block: MeasuredTable, rows: list[Piece], capacity: float) -> Any:
    """One page's part of a table, under a copy of its headings."""
    table = oxml.element("tbl")
    for shared in (*block.element.iterchildren(W + "tblPr", W + "tblGrid"), *block.headings):
        table.append(copy.deepcopy(shared))
    for row in rows:
        table.append(row.element)
        if row.element.tag == W + "tr" and stays_whole(row.height, capacity):
            oxml.keep_on_one_page(row.element)
    return table
