"""Read a converted form back, and find what did not reach its pages."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from generator.values.moments import Moment
from generator.values.value import Value

_SIGNATURE_CAPTION, _SIGNATURE_END = "Approver’s signature", "Date"
_SIGNATURE_HEIGHT = 23
# Spaces and hyphens come and go where lines break.
_IGNORED = re.compile("[\\s\x00-\x1f\\-\xad\u200b-\u200d\u2010\ufffe]")
# Scripts whose letters are drawn in another order or shape than they are typed. Only their fonts are checked.
_SHAPED = re.compile("[\u0590-\u109f\u1780-\u18af\u1a00-\u1c4f\ufb1d-\ufdff\ufe70-\ufeff]")

SignatureLine = tuple[int, float, float, float, float]  # page index, left, bottom, right, top


@dataclass(frozen=True)
class Reading:
    pages: list[str]  # the text inside each page's edges, as it is compared
    signature_lines: list[SignatureLine]


def comparable(text: str) -> str:
    """Case is left out, since a user's template may print in capitals."""
    return _IGNORED.sub("", unicodedata.normalize("NFKD", text)).casefold()


def read_back(pdf: bytes, signed: bool = False) -> Reading:
    import pypdfium2

    pages, lines = [], list[SignatureLine]()
    with pypdfium2.PdfDocument(pdf) as document:
        for index, page in enumerate(document):
            text = page.get_textpage()
            pages.append(comparable(text.get_text_bounded()))
            lines += _signature_lines(text, index) if signed else []
    return Reading(pages, lines)


def _signature_lines(text: Any, page: int) -> list[SignatureLine]:
    """The space over each rule whose caption asks for an approver's signature."""
    lines, captions = [], text.search(_SIGNATURE_CAPTION, match_case=True)
    while caption := captions.get_next():
        left, _, _, top = text.get_charbox(caption[0])
        end = text.search(_SIGNATURE_END, index=sum(caption), match_case=True).get_next()
        right = text.get_charbox(sum(end) - 1)[2] if end and end[0] < sum(caption) + 4 else left + 200
        lines.append((page, round(left, 1), round(top + 1, 1), round(right, 1), round(top + 1 + _SIGNATURE_HEIGHT, 1)))
    return lines


def not_printed(expected: Iterable[Value], reading: Reading) -> list[Value]:
    """The values that are not on the pages. A text that is typed twice must be there twice."""
    whole, wanted = "\n".join(reading.pages), Counter[str]()

    def is_there(text: str) -> bool:
        wanted[text] += 1
        return whole.count(text) >= wanted[text] or _runs_over_pages(text, reading.pages)

    cells = {(value, value.source): value for value in expected if value}
    return [value for value in cells.values() if not all(map(is_there, _pieces(value)))]


def _pieces(value: Value) -> list[str]:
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
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if text[:middle] in page else (low, middle - 1)
    return low
