"""Share a page's free space among its open blocks and spare rows, so that the form reaches its footer."""

import copy
from dataclasses import dataclass
from typing import Any

from docx.enum.table import WD_ROW_HEIGHT_RULE
from docx.shared import Twips

from generator.documents.bisection import largest_that_fits
from generator.documents.flow import Piece
from generator.documents.measuring import Measurer, cell_width, is_turned, padding, rule_width
from generator.documents.paging import Page
from generator.documents.wordml import OPEN_BLOCK, SPARE_ROW, W, child, twips

_LARGEST_SCALE = 100.0  # no block grows to more than this many times its share


@dataclass
class _Stretch:
    """An open block, or a list that spare rows can lengthen."""

    piece: Piece
    filled: float  # by its own text, or by the rows of its list


def fill_page(page: Page, free: float, is_continued: bool, measure: Measurer) -> None:
    """Use up `free` points. `is_continued` says that the passage goes on, on the next page."""
    blocks = [_Stretch(piece, piece.height) for piece in page.pieces if piece.marker == OPEN_BLOCK]
    lists = [_Stretch(piece, _listed(page, piece)) for piece in page.pieces if piece.marker == SPARE_ROW]
    last = max(page.pieces, key=lambda piece: piece.order)
    table = last.element.getparent() if last.block else None
    is_ruled = table is not None and rule_width(table, "insideV") > 0
    can_stretch = bool(blocks or lists)
    last_row_may_grow = is_continued and (is_ruled or bool(last.marker))
    reaches_footer = can_stretch or last_row_may_grow
    if reaches_footer and table is not None:
        free += _open_at_foot(table)
        if is_continued and last.block:  # no gap is written before a page break
            free += last.block.gap
    free = max(free, 0)

    extras = _share_out([*lists, *blocks], free)
    for stretch, extra in zip(lists, extras, strict=False):
        free -= _add_spare_rows(stretch, extra, measure, use_all=not blocks)
    for stretch, extra in zip(blocks, _share_out(blocks, free), strict=True):
        _set_height(stretch.piece.element, stretch.filled, extra)
    if reaches_footer and not blocks and table is not None:
        _lengthen(table[-1], free, measure)


def _listed(page: Page, spare: Piece) -> float:
    """The height of the rows of its table that are above a spare row."""
    return sum(piece.height for piece in page.pieces if piece.block is spare.block and piece.order < spare.order)


def _share_out(stretches: list[_Stretch], free: float) -> list[float]:
    """How much each grows, so that together they fill `free` and come as near as they can to their shares."""

    def growth(scale: float) -> list[float]:
        extras = []
        for stretch in stretches:
            present = stretch.filled or stretch.piece.height  # an empty list has one spare row
            extras.append(max(stretch.piece.share * scale - present, 0))
        return extras

    scale = largest_that_fits(lambda scale: sum(growth(scale)) <= free, below=_LARGEST_SCALE)
    return growth(scale)


def _add_spare_rows(stretch: _Stretch, extra: float, measure: Measurer, use_all: bool) -> float:
    """Pad a list with as many spare rows as `extra` holds. Returns the room that they take."""
    spare = stretch.piece.element
    height = stretch.piece.height
    added = int(extra // height)
    already_placed = 0 if stretch.filled else 1  # an empty list was counted as one spare row
    widening = 0.0
    if added and use_all:
        left_for_each = (extra - added * height) / (added + already_placed)
        widening = int(left_for_each * 20) / 20  # Word counts in twentieths of a point
        _lengthen(spare, widening, measure)
    for _ in range(added + already_placed):
        spare.addprevious(copy.deepcopy(spare))
    spare.getparent().remove(spare)
    return added * height + (added + already_placed) * widening


def _set_height(row: Any, filled: float, extra: float) -> None:
    """Make an open block taller in a way that leaves room to type in Word."""
    if extra > 0.5:
        row.trHeight_val = Twips(twips(filled + extra - rule_width(row.getparent(), "insideH")))
        row.trHeight_hRule = WD_ROW_HEIGHT_RULE.AT_LEAST


def _lengthen(row: Any, extra: float, measure: Measurer) -> None:
    """Make a row taller by space after its tallest cell's text, which every engine measures alike."""
    across = padding(row.getparent()).across
    cells = [cell for cell in row.iterchildren(W + "tc") if child(cell, "p") is not None and not is_turned(cell)]
    if extra < 0.05 or not cells:
        return
    tallest = max(cells, key=lambda cell: measure.content(cell, cell_width(cell) - across))
    paragraph = tallest.findall(W + "p")[-1]
    after = measure.style_of(paragraph).after + extra
    paragraph.get_or_add_pPr().spacing_after = Twips(twips(after))


def _open_at_foot(table: Any) -> float:
    """Remove a table's last rule, since the footer's closes it. Returns the room that this frees."""
    width = rule_width(table, "bottom")
    if (rule := child(table, "tblPr", "tblBorders", "bottom")) is not None:
        rule.attrib.clear()
        rule.set(W + "val", "nil")
    return width
