"""Read a PDF back for the telephone numbers, e-mail addresses and frequencies that anyone could take out of it."""

import io
from collections.abc import Collection, Iterator
from typing import Any
from urllib.parse import unquote

import pypdfium2
from pikepdf import Array, Dictionary, Pdf, String

from generator.values.contact_details import details_on_a_page

_WORDS = ("/URI", "/Alt", "/ActualText", "/Contents", "/T", "/TU", "/V", "/Title", "/Subject", "/Keywords", "/Author")


def disclosed_details(pdf: bytes, withheld: Collection[str]) -> list[str]:
    """The contact details on a PDF's pages, and in its links, bookmarks, tags and properties.

    Pictures are not read.
    """
    with pypdfium2.PdfDocument(pdf) as document:
        # This takes in text that is covered or off the page. A hyphen at the end of a line comes as a control code.
        pages = [page.get_textpage().get_text_range().replace("\x02", "-").replace("\ufffe", "-") for page in document]
    with Pdf.open(io.BytesIO(pdf)) as opened:
        hidden = [unquote(text) for item in opened.objects for text in _words_in(item)]
    return details_on_a_page("\n|\n".join([*pages, *hidden]), withheld)


def _words_in(item: Any) -> Iterator[str]:
    """The text in an object and in its own parts. What it only refers to is an object in its turn."""
    parts: Any
    if isinstance(item, Dictionary):
        yield from (str(item[key]) for key in _WORDS if isinstance(item.get(key), String))
        parts = item.values()
    elif isinstance(item, Array):
        parts = item
    else:
        return
    for part in parts:
        if isinstance(part, Dictionary | Array) and not part.is_indirect:
            yield from _words_in(part)
