"""Small pictures of the plan's pages. They are cached by part, so a rebuild draws only the forms that changed."""

import base64
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from generator.pdf.cache import Cache, CacheEntry, cache_key
from generator.pdf.part import Part, first_pages
from generator.pdf.workers import Workers

MOST_PICTURES = 150
_LONG_SIDE = 264  # pixels
_QUALITY = 45


@dataclass(frozen=True)
class PagePreview:
    number: int  # in the plan
    title: str  # of its part
    address: str  # the picture itself, as a data URL
    pages_after: int  # the pages of its part that follow it and have no picture


def page_pictures(parts: Sequence[Part], cache: Cache, workers: Workers) -> list[PagePreview]:
    """In a plan that is too long to show whole, each part has its first few pages.

    A part beyond even that has an entry with no picture.
    """
    depth = _pages_of_each(parts)
    drawings = {part: _start(part.pdf, min(part.pages, depth), cache, workers) for part in parts[:MOST_PICTURES]}
    # The workers take the parts from the front, so this process takes them from the back.
    drawn = {part: drawings[part]() for part in reversed(drawings)}
    pictures = []
    for part, first in first_pages(parts).items():
        addresses = [f"data:image/webp;base64,{base64.b64encode(one).decode()}" for one in drawn.get(part, {}).values()]
        *earlier, last = addresses or [""]
        pictures += [PagePreview(number, part.title, address, 0) for number, address in enumerate(earlier, first)]
        pictures.append(PagePreview(first + len(earlier), part.title, last, part.pages - len(earlier) - 1))
    return pictures


def _pages_of_each(parts: Sequence[Part]) -> int:
    """The most pages that every part can have without passing the limit."""
    depths = range(1, MOST_PICTURES + 1)
    return max((n for n in depths if sum(min(part.pages, n) for part in parts) <= MOST_PICTURES), default=1)


def _start(pdf: bytes, pages: int, cache: Cache, workers: Workers) -> Callable[[], CacheEntry]:
    key = cache_key("page pictures", str(pages), pdf)
    if entry := cache.get(key):
        return lambda: entry
    drawing = workers.start(partial(draw_pages, pdf, pages))
    return lambda: cache.put(key, drawing.result())


def draw_pages(pdf: bytes, pages: int) -> CacheEntry:
    """The first pages as WebP files, in order."""
    import PIL.WebPImagePlugin  # noqa: F401 (or Pillow loads all its formats to find this one)
    import pypdfium2

    pictures = {}
    with pypdfium2.PdfDocument(pdf) as document:
        for index in range(pages):
            page = document[index]
            # Drawn large and then reduced, or every thin rule would be a black line.
            picture = page.render(2 * _LONG_SIDE / max(page.get_size())).to_pil().reduce(2)
            picture.save(buffer := io.BytesIO(), "WEBP", quality=_QUALITY, method=1)
            pictures[str(index)] = buffer.getvalue()
    return pictures
