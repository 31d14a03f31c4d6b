"""Read a converted form back, and find what did not reach its pages."""

import contextlib
import re
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from generator.values.moments import Moment
from generator.values.value import Value

SIGNATURE_CAPTION, _SIGNATURE_END = "Approver’s signature", "Date"
_SIGNATURE_WIDTH, _SIGNATURE_HEIGHT = 200, 23
_LEAST_TAB = 8  # points: wider than a space
# Spaces and hyphens come and go where lines break.
_IGNORED = re.compile("[\\s\x00-\x1f\\-\xad\u200b-\u200d\u2010\ufffe]")
# Scripts whose letters are drawn in another order or shape than they are typed. Only their fonts are checked.
_SHAPED = re.compile("[\u0590-\u109f\u1780-\u18af\u1a00-\u1c4f\ufb1d-\ufdff\ufe70-\ufeff]")
_NOT_PLAIN = re.compile("[^\x00-\xff]")

SignatureLine = tuple[int, float, float, float, float]  # page index, left, bottom, right, top


@dataclass(frozen=True)
class Reading:
    """What was read back from a form's PDF."""

    pages: list[str]  # the text inside each page's edges, as it is compared
    signature_lines: list[SignatureLine]
    has_boxes: bool = False  # where a font lacked a character, which text extraction may not show


def comparable(text: str) -> str:
    """The text as the proof compares it: without spaces, hyphens or case, since a template may print in capitals."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", text)).casefold()


def read_back(pdf: bytes, signed: bool = False) -> Reading:
    """Read each page's text and, on a form that is to be `signed`, find the signature lines."""
    import pypdfium2

    pages = []
    dated: list[SignatureLine] = []
    undated: list[SignatureLine] = []
    with pypdfium2.PdfDocument(pdf) as document:
        for index, page in enumerate(document):
            text = page.get_textpage()
            pages.append(comparable(text.get_text_bounded()))
            if signed:
                with_date, without_date = _signature_lines(text, index)
                dated += with_date
                undated += without_date
    # A caption without its Date is someone's own words, unless the template has no other kind.
    return Reading(pages, dated or undated, _shows_glyph_zero(pdf))


def _shows_glyph_zero(pdf: bytes) -> bool:
    """Whether the built-in engine drew a box for a missing character. LibreOffice finds another font by itself."""
    for start in re.finditer(rb"<<\s*/Length \d+\s*/Filter /FlateDecode\s*>>\s*stream\n", pdf):
        with contextlib.suppress(zlib.error):
            if b"(\\000\\000)" in zlib.decompressobj().decompress(memoryview(pdf)[start.end() :]):
                return True
    return False


def _signature_lines(text: Any, page: int) -> tuple[list[SignatureLine], list[SignatureLine]]:
    """The space over each caption that asks for an approver's signature: those that end in Date, and the others."""
    dated: list[SignatureLine] = []
    undated: list[SignatureLine] = []
    for start, length in _captions(text):
        left, _, _, top = text.get_charbox(start)
        right = _end_of_date(text, start + length)
        left, bottom = round(left, 1), round(top + 1, 1)
        if right is None:
            undated.append((page, left, bottom, left + _SIGNATURE_WIDTH, bottom + _SIGNATURE_HEIGHT))
        else:
            dated.append((page, left, bottom, round(right, 1), bottom + _SIGNATURE_HEIGHT))
    return dated, undated


def _captions(text: Any) -> list[tuple[int, int]]:
    """The start and length of each caption. It may be in capitals, or have a straight apostrophe."""
    found = set()
    for spelling in (SIGNATURE_CAPTION, SIGNATURE_CAPTION.replace("’", "'")):
        search = text.search(spelling)
        found |= set(iter(search.get_next, None))
    # Within a sentence, the words are someone's own.
    return sorted(caption for caption in found if text.get_text_range(caption[0], 1).isupper())


def _end_of_date(text: Any, caption_end: int) -> float | None:
    """The right edge of the word Date, if it follows a caption after a tab."""
    found = text.search(_SIGNATURE_END, index=caption_end).get_next()
    if not found:
        return None
    start, length = found
    if start >= caption_end + 4:  # more than white space lies between
        return None
    gap = text.get_charbox(start)[0] - text.get_charbox(caption_end - 1)[2]
    if 0 <= gap < _LEAST_TAB:
        return None
    return float(text.get_charbox(start + length - 1)[2])


def not_printed(expected: Iterable[Value], reading: Reading) -> list[Value]:
    """The values that are not on the pages. A text that is typed twice must be there twice."""
    exact = _Pages(reading.pages)
    cells = {(value, value.source): value for value in expected if value}
    missing = [value for value in cells.values() if not all(map(exact.take, _pieces(value)))]
    if not missing:
        return []

    # LibreOffice draws the letters that it takes from another font after the rest of their line.
    plain = _Pages([_NOT_PLAIN.sub("", page) for page in reading.pages])
    on_the_pages = Counter(exact.whole)

    def is_only_reordered(value: Value) -> bool:
        text = comparable(value)
        moved = Counter(_NOT_PLAIN.findall(text))
        return bool(moved) and plain.take(_NOT_PLAIN.sub("", text)) and moved <= on_the_pages

    return [value for value in missing if not is_only_reordered(value)]


class _Pages:
    """A form's text, and how often each value has been looked for in it."""

    def __init__(self, pages: list[str]) -> None:
        self.pages = pages
        self.whole = "\n".join(pages)
        self.wanted: Counter[str] = Counter()

    def take(self, text: str) -> bool:
        """Whether there is one more of `text` on the pages."""
        self.wanted[text] += 1
        return self.whole.count(text) >= self.wanted[text] or _runs_over_pages(text, self.pages)


def _pieces(value: Value) -> list[str]:
    """The texts that must each be on the page for a value to count as printed."""
    if isinstance(value.data, Moment):  # a form may have one blank for the date and another for the time
        return [comparable(piece) for piece in value.split()]
    if _SHAPED.search(value):
        return list(dict.fromkeys(re.findall("[a-z0-9]+", value.lower())))
    return [comparable(value)]


def _runs_over_pages(text: str, pages: list[str]) -> bool:
    """Whether `text` starts on one page and goes on, unbroken, through those that follow."""
    pages = [page.replace(text, "\n") for page in pages]
    for first in range(len(pages) - 1):
        rest = text
        for page in pages[first:]:
            length = _longest_start(rest, page)
            rest = rest[length:]
            if not length or not rest:
                break
        if not rest:
            return True
    return False


def _longest_start(text: str, page: str) -> int:
    """How many of the text's first characters stand together on the page."""
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        if text[:middle] in page:
            low = middle
        else:
            high = middle - 1
    return low
