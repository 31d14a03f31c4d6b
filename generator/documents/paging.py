"""Decide which rows of a form go on which page. Lengths are in points."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from generator.documents.flow import LINE, MeasuredTable, Piece
from generator.documents.wordml import SPARE_ROW

_WHOLE_ROW_SHARE = 0.4  # of a page: a shorter row moves to the next page rather than split
_CLOSING_SHARE = 0.5  # of a page: closing blocks that are taller deserve a page of their own
_LEAST_START = 3 * LINE  # of a row that splits
_BREAK_HEIGHT = 1  # of the hairline that starts a page
_SPLIT_DOUBT = 6  # engines differ by a line in where they split a row


@dataclass
class Page:
    """The pieces that one page has been dealt, and the room that they take."""

    used: float = 0
    pieces: list[Piece] = field(default_factory=list)  # those that end on it
    blocks: set[MeasuredTable] = field(default_factory=set)
    runs_on: bool = False  # it starts in the middle of a row, so the engine breaks the page by itself

    def needs(self, piece: Piece) -> float:
        """The room that a piece would take here, with its table's headings if they are not here yet."""
        if piece.block is None:
            return piece.height
        if piece.block not in self.blocks:
            return piece.block.overhead + piece.height
        return 0 if piece.marker == SPARE_ROW else piece.height  # a spare row is kept only if there is room

    def add(self, piece: Piece) -> None:
        self.used += self.needs(piece)
        self.pieces.append(piece)
        if piece.block:
            self.blocks.add(piece.block)

    @property
    def entries(self) -> list[Piece]:
        """The page's pieces that are entries of a list."""
        return [piece for piece in self.pieces if piece.is_listed]


def stays_whole(height: float, capacity: float) -> bool:
    """Whether a row is short enough to move to the next page rather than split."""
    return height < capacity * _WHOLE_ROW_SHARE


def paginate(pieces: Sequence[Piece], capacity: float) -> list[Page]:
    """The pages of one passage. Its closing blocks take a row of the list with them, rather than stand alone."""
    pages = _deal(pieces, capacity)
    for entry in _company_for_closing_blocks(pages):
        closing = Page()
        for piece in pieces[pieces.index(entry) + 1 :]:
            closing.add(piece)
        if closing.used <= capacity * _CLOSING_SHARE:
            again = _deal(pieces, capacity, break_before=entry)
            if len(again) == len(pages):
                return again
    return pages


def _company_for_closing_blocks(pages: list[Page]) -> list[Piece]:
    """The entries that could move to the last page, best first: the last of the longest list, or of any."""
    if len(pages) < 2 or pages[-1].runs_on:
        return []
    lengths: dict[MeasuredTable | None, float] = defaultdict(float)
    for page in pages:
        for entry in page.entries:
            lengths[entry.block] += entry.height
    longest = max(lengths, key=lambda block: lengths[block], default=None)
    if any(entry.block is longest for entry in pages[-1].entries):
        return []
    movable = pages[-2].entries[1:]  # the page before keeps one
    company = [entry for entry in movable if entry.block is longest][-1:]
    if not pages[-1].entries:
        company += movable[-1:]
    return company


def _deal(pieces: Sequence[Piece], capacity: float, break_before: Piece | None = None) -> list[Page]:
    """Deal the pieces out in order, starting a page where one is full and at `break_before`."""
    pages = [Page()]
    for index, piece in enumerate(pieces):
        is_stranded = piece.stays_with_next and _would_end_page(pages[-1], pieces[index:], capacity)
        if piece is break_before or is_stranded or _must_turn(pages[-1], piece, capacity):
            pages.append(Page(_BREAK_HEIGHT))
        for member in piece.with_partner:
            _place(pages, member, capacity)
    return pages


def _would_end_page(page: Page, rest: Sequence[Piece], capacity: float) -> bool:
    """Whether the headings at the start of `rest` would be parted from what they head, and could move on with it."""
    headings = list(takewhile(lambda piece: piece.stays_with_next, rest))
    if len(headings) == len(rest) or not page.pieces or page.pieces[-1].stays_with_next:
        return False
    trial = Page(page.used, list(page.pieces), set(page.blocks))
    for heading in headings:
        trial.add(heading)
    headed = rest[len(headings)]
    fits_a_new_page = trial.used - page.used + Page().needs(headed) < capacity
    return fits_a_new_page and _must_turn(trial, headed, capacity)


def _must_turn(page: Page, piece: Piece, capacity: float) -> bool:
    """Whether a piece must start a new page, rather than fit on this one or split at its foot."""
    needed = sum(map(page.needs, piece.with_partner))
    is_page_empty = not any(placed.block or placed.height > _BREAK_HEIGHT for placed in page.pieces)
    if not needed or is_page_empty:
        return False
    if piece.partner and page.runs_on:  # its list would have to come after the rows that are paired with it
        return True
    if page.used + needed <= capacity:
        return False
    if piece.block is None or stays_whole(sum(member.height for member in piece.with_partner), capacity):
        return True
    if piece.partner and piece.block in page.blocks:  # a split would part the page's other pairs
        return True
    row_top = page.used + page.needs(piece) - piece.height
    return row_top + _LEAST_START > capacity


def _place(pages: list[Page], piece: Piece, capacity: float) -> None:
    """Add a piece, and the pages that it runs on to."""
    page = pages[-1]
    takes_room = page.needs(piece) > 0
    page.add(piece)
    if piece.block is None or not takes_room:
        return
    left_over = page.used - capacity
    room = capacity - piece.block.overhead - _SPLIT_DOUBT
    while left_over > 0 and room > _LEAST_START:
        page.pieces.remove(piece)
        if stays_whole(piece.height, capacity):  # only the second row of a pair gets here
            left_over = piece.height
        carried = math.ceil(left_over / LINE) * LINE
        page = Page(capacity - room + carried, [piece], {piece.block}, runs_on=True)
        pages.append(page)
        left_over = carried - room // LINE * LINE
