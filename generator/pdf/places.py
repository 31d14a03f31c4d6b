"""Where on a PDF's pages its words and its tagged pieces are."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from generator.pdf.proof import comparable

_UNTAGGED = -1
_SAME_SIZE = 0.2  # points
_NOT_LINES = (raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM)


class PageArea(NamedTuple):
    """A box on a page, in points from the page's bottom left corner."""

    left: float
    bottom: float
    right: float
    top: float

    def measures(self, width: float, height: float) -> bool:
        """Whether it has this size, very nearly."""
        return abs(self.right - self.left - width) < _SAME_SIZE and abs(self.top - self.bottom - height) < _SAME_SIZE

    @property
    def area(self) -> float:
        return max(self.right - self.left, 0) * max(self.top - self.bottom, 0)

    def shared_with(self, other: "PageArea") -> "PageArea":
        """The box that both cover. Its area is 0 if they do not meet."""
        return PageArea(
            max(self.left, other.left),
            max(self.bottom, other.bottom),
            min(self.right, other.right),
            min(self.top, other.top),
        )

    def joined_to(self, other: "PageArea") -> "PageArea":
        """The smallest box around both."""
        return PageArea(
            min(self.left, other.left),
            min(self.bottom, other.bottom),
            max(self.right, other.right),
            max(self.top, other.top),
        )

    def continues(self, earlier: "PageArea") -> bool:
        """Whether this comes straight after `earlier` on one line."""
        height = self.top - self.bottom
        shared = self.shared_with(earlier)
        is_level = shared.top - shared.bottom > height / 2
        return is_level and abs(self.left - earlier.right) < height / 2


def tagged_places(page: pypdfium2.PdfPage) -> dict[int, PageArea]:
    """The box around each tagged piece of text or picture, by its number on the page."""
    places: dict[int, PageArea] = {}
    for piece in page.get_objects(_NOT_LINES, max_depth=1):
        number = raw.FPDFPageObj_GetMarkedContentID(piece)
        if number != _UNTAGGED:
            box = PageArea(*piece.get_bounds())
            places[number] = box.joined_to(places.get(number, box))
    return places


def picture_places(page: pypdfium2.PdfPage) -> list[PageArea]:
    """The box of each picture on a page, in the order in which they are drawn."""
    return [PageArea(*picture.get_bounds()) for picture in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], max_depth=1)]


def untagged_places(page: pypdfium2.PdfPage, texts: Iterable[str]) -> Iterator[tuple[str, PageArea]]:
    """Each character's box, wherever one of the texts stands outside the tags. It may run over several lines."""
    characters = page.get_textpage()
    letters = ""
    indexes: list[int] = []  # the character on the page that each of the letters comes from
    for index in range(characters.count_chars()):
        if _is_untagged(characters, index):
            letter = comparable(chr(raw.FPDFText_GetUnicode(characters, index)))
            letters += letter
            indexes += [index] * len(letter)
    for text in sorted(texts, key=len, reverse=True):  # one address may be the start of another
        wanted = comparable(text)
        while wanted and wanted in letters:
            start = letters.index(wanted)
            end = start + len(wanted)
            letters = letters[:start] + "\n" * len(wanted) + letters[end:]  # so that they are not found again
            for index in range(indexes[start], indexes[end - 1] + 1):
                box = PageArea(*characters.get_charbox(index, loose=True))
                if box.area:
                    yield text, box


def _is_untagged(characters: Any, index: int) -> bool:
    piece = raw.FPDFText_GetTextObject(characters, index)
    return bool(piece) and raw.FPDFPageObj_GetMarkedContentID(piece) == _UNTAGGED
