"""Fit a filled form to its pages: margins that hold the header and footer, and blocks stretched to fill the page."""

import copy
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from generator.documents.measuring import Measure, points, style_name
from generator.documents.wordml import OPEN_BLOCK, RULE, SPARE_ROW, W, twips

_WHOLE_ROW_SHARE = 0.4  # of a page: a shorter row moves to the next page rather than split
_LINE = 11


@dataclass
class _Stretch:
    """A block that can take up spare space. Its height in the template is its share of that space."""

    row: Any
    share: float
    filled: float  # by its own text, or by the rows of its list
    row_height: float = 0  # for a list that is padded with ruled rows


@dataclass
class _Page:
    used: float = 0
    stretches: list[_Stretch] = field(default_factory=list)
    last_row: Any = None


def fit_to_pages(body: Any, headers: list[Any], footers: list[Any], measure: Measure, slack: float) -> int:
    """Returns the number of pages expected. `slack` is left free, in case the estimate is short."""
    section = body.find(W + "sectPr")
    size, margins = section.find(W + "pgSz"), section.find(W + "pgMar")
    width = points(size, "w") - points(margins, "left") - points(margins, "right")
    for side, distance, parts in (("top", "header", headers), ("bottom", "footer", footers)):
        needed = points(margins, distance) + max((measure.content(part, width) for part in parts), default=0)
        margins.set(W + side, str(twips(min(max(needed, points(margins, side)), points(size, "h") * 0.35))))
    pager = _Pager(points(size, "h") - points(margins, "top") - points(margins, "bottom"), measure, slack)
    for element in list(body):
        if element.tag == W + "tbl":
            pager.add_table(element)
        elif element.tag == W + "p":
            if element.find(f"{W}pPr/{W}pageBreakBefore") is not None:
                pager.finish_page()
                pager.turn_page()
            pager.page.used += measure.paragraph(element, width)
    pager.finish_page()
    return pager.count


class _Pager:
    def __init__(self, capacity: float, measure: Measure, slack: float) -> None:
        self.capacity, self.measure, self.slack = capacity, measure, slack
        self.page, self.count = _Page(), 1

    def turn_page(self, used: float = 0) -> None:
        self.page, self.count = _Page(used), self.count + 1

    def add_table(self, table: Any) -> None:
        rows = table.findall(W + "tr")
        heading = sum(self.measure.row(row) for row in rows if _repeats(row))
        listed = 0.0
        for row in (row for row in rows if not _repeats(row)):
            marker = next((name for name in map(style_name, row.iter(W + "p")) if name in (OPEN_BLOCK, SPARE_ROW)), "")
            height = self.measure.row(row, with_minimum=not marker)
            share = _take_height(row) if marker else 0
            if marker == SPARE_ROW and listed:
                row.set("spare", "")  # needed only if this page turns out to have room
            else:
                self._place(row, height, heading, is_first=not listed)
            if marker == SPARE_ROW:
                self.page.stretches.append(_Stretch(row, share, listed or height, height))
            elif marker:
                self.page.stretches.append(_Stretch(row, share, height))
            listed += height

    def _place(self, row: Any, height: float, heading: float, is_first: bool) -> None:
        stays_whole = height < self.capacity * _WHOLE_ROW_SHARE
        if stays_whole:
            _row_properties(row).insert(0, etree.Element(W + "cantSplit"))
        opening = heading if is_first else 0
        if self.page.used and self.page.used + opening + (height if stays_whole else 3 * _LINE) > self.capacity - 2:
            if is_first and (gap := row.getparent().getprevious()) is not None and style_name(gap) == "Hairline":
                etree.SubElement(gap[0], W + "pageBreakBefore")  # or the headings would be stranded
                self.finish_page()
            self._drop_spare_rows()
            self.turn_page(heading + is_first)
        else:
            self.page.used += opening
        while self.page.used + height > self.capacity and self.capacity - heading > 3 * _LINE:
            height -= (self.capacity - self.page.used - 4) // _LINE * _LINE
            self._drop_spare_rows()
            self.turn_page(heading)
        self.page.used += height
        self.page.last_row = row

    def _drop_spare_rows(self) -> None:
        for stretch in self.page.stretches:
            if stretch.row.attrib.pop("spare", None) is not None:
                stretch.row.getparent().remove(stretch.row)

    def finish_page(self) -> None:
        page = self.page
        free = self.capacity - page.used - self.slack
        extras = _share_out(page.stretches, free)
        blocks = [stretch for stretch in page.stretches if not stretch.row_height]
        left_over = max(free, 0.0)
        for stretch, extra in zip(page.stretches, extras, strict=True):
            if stretch.row_height and (count := int(extra // stretch.row_height)):
                widening = 0 if blocks else extra / count - stretch.row_height
                last = _add_spare_rows(stretch.row, count, widening)
                if page.last_row is not None and page.last_row.getparent() is last.getparent():
                    page.last_row = last
                left_over -= count * (stretch.row_height + widening)
        for stretch, extra in zip(blocks, _share_out(blocks, left_over), strict=True):
            _add_space(stretch.row, extra, stretch.filled)
        self._drop_spare_rows()
        if page.stretches and page.last_row is not None:
            _open_at_foot(page.last_row.getparent())


def _share_out(stretches: list[_Stretch], free: float) -> list[float]:
    """How much each grows, so that together they fill `free` and come as near as they can to their shares."""
    low, high = 0.0, 100.0
    for _ in range(30):
        scale = (low + high) / 2
        fits = sum(max(stretch.share * scale - stretch.filled, 0) for stretch in stretches) <= free
        low, high = (scale, high) if fits else (low, scale)
    return [max(stretch.share * low - stretch.filled, 0) for stretch in stretches]


def _repeats(row: Any) -> bool:
    return row.find(f"{W}trPr/{W}tblHeader") is not None


def _row_properties(row: Any) -> Any:
    if row.find(W + "trPr") is None:
        row.insert(len(row.findall(W + "tblPrEx")), etree.Element(W + "trPr"))
    return row.find(W + "trPr")


def _take_height(row: Any) -> float:
    height = row.find(f"{W}trPr/{W}trHeight")
    if height is not None:
        height.getparent().remove(height)
    return points(height, default=_LINE)


def _add_space(row: Any, extra: float, filled: float) -> None:
    if extra > 1:
        attributes = {W + "val": str(twips(filled + extra - RULE)), W + "hRule": "atLeast"}
        etree.SubElement(_row_properties(row), W + "trHeight", attributes)


def _add_spare_rows(spare: Any, count: int, widening: float) -> Any:
    """Returns the last. The engines agree on the height that spacing gives a row, but not on a stated height."""
    properties = next(paragraph for paragraph in spare.iter(W + "p") if style_name(paragraph) == SPARE_ROW)[0]
    if widening and properties.find(W + "spacing") is None:
        properties.insert(1, etree.Element(W + "spacing"))
    if widening:
        spacing = properties.find(W + "spacing")
        spacing.set(W + "after", str(int((points(spacing, "after") + widening) * 20)))
    is_placed = spare.attrib.pop("spare", None) is None
    for _ in range(count - (not is_placed)):
        spare.addprevious(copy.deepcopy(spare))
    return spare


def _open_at_foot(table: Any) -> None:
    """The footer's rule closes the page's last block, which hides whatever slack is left."""
    if (rule := table.find(f"{W}tblPr/{W}tblBorders/{W}bottom")) is not None:
        rule.attrib.clear()
        rule.set(W + "val", "nil")
