"""Make a page's one flexible picture, such as the cover's, as small as the rest of the page needs."""

from collections.abc import Sequence

from generator.documents.flow import Piece
from generator.documents.measuring import EMU_PER_POINT, style_name
from generator.documents.paging import Page
from generator.documents.wordml import FLEXIBLE_PICTURE, W

_LEAST_HEIGHT = 50  # points
_LEFT_OPEN = 24  # points, so that the blocks of a full page do not touch their rules


def shrink_picture(pieces: Sequence[Piece], capacity: float) -> None:
    """Shrink the picture that has the flexible style, if there is one, until the pieces fit on one page."""
    flexible = (piece for piece in pieces if piece.block is None and style_name(piece.element) == FLEXIBLE_PICTURE)
    piece = next(flexible, None)
    if piece is None:
        return
    drawing = piece.element.find(f".//{W}drawing")
    if drawing is None:
        return
    page = Page()
    for member in pieces:
        page.add(member)
    extents = [element for element in drawing.iter("{*}extent", "{*}ext") if element.get("cy")]
    height = int(extents[0].get("cy")) / EMU_PER_POINT
    cut = min(page.used + _LEFT_OPEN - capacity, height - _LEAST_HEIGHT)
    if cut > 0:
        piece.height -= cut
        for extent in extents:
            for side in ("cx", "cy"):
                length = int(extent.get(side)) * (height - cut) / height
                extent.set(side, str(round(length)))
