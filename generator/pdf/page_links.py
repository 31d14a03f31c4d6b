"""Links from the table of contents to the plan's own pages."""

import io
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import groupby
from typing import NamedTuple

import pypdfium2
from pikepdf import Array, Dictionary, Name, Pdf
from pypdfium2 import raw

from generator.pdf.annotations import PRINTS, annotations_of
from generator.pdf.link_tags import LinkTagger
from generator.pdf.places import PageArea, tagged_places
from generator.pdf.proof import comparable


class _ContentsLine(NamedTuple):
    """A line of the table, and where it printed."""

    title: str
    number: int  # of the page that it leads to
    on_page: int  # of the table itself, counting from 0
    box: PageArea


def with_page_links(data: bytes, lines: Sequence[tuple[str, int]]) -> bytes:
    """A table of contents with a link over each title and its page number.

    Until `resolve_page_links`, a link holds only the index of its page, since that is in another PDF.
    """
    with Pdf.open(io.BytesIO(data)) as pdf, pypdfium2.PdfDocument(data) as drawn:
        for index, found in groupby(_find(drawn, lines), lambda line: line.on_page):
            page = pdf.pages[index]
            tagger = LinkTagger(pdf, page, tagged_places(drawn[index]))
            links = []
            for title, number, _, box in found:
                link = Dictionary(
                    Type=Name.Annot,
                    Subtype=Name.Link,
                    Rect=[round(edge, 2) for edge in box],
                    Border=[0, 0, 0],
                    F=PRINTS,
                    Dest=[number - 1, Name.Fit],
                    Contents=f"{title}, page {number}",
                )
                links.append(pdf.make_indirect(link))
                tagger.tag(links[-1], box)
            page.Annots = Array([*annotations_of(page), *links])
            page.Tabs = Name.S  # the Tab key follows the order of the tags
        buffer = io.BytesIO()
        pdf.save(buffer, compress_streams=False, deterministic_id=True, fix_metadata_version=False)
        return buffer.getvalue()


def _find(document: pypdfium2.PdfDocument, lines: Sequence[tuple[str, int]]) -> Iterator[_ContentsLine]:
    """Each line's page and box. One that a team's template words otherwise is not found, and gets no link."""
    letters = ""
    places: list[tuple[int, PageArea]] = []  # the page and box of each of the letters
    for index, page in enumerate(document):
        text = page.get_textpage()
        for number in range(text.count_chars()):
            letter = comparable(chr(raw.FPDFText_GetUnicode(text, number))).replace(".", "")
            letters += letter
            places += [(index, PageArea(*text.get_charbox(number, loose=True)))] * len(letter)
    end = 0
    for title, number in lines:
        wanted = comparable(f"{title}{number}").replace(".", "")  # a template may lead to the number with dots
        start = letters.find(wanted, end)
        if start < 0:
            continue
        end = start + len(wanted)
        first_page, _ = places[start]
        boxes = [box for index, box in places[start:end] if index == first_page]
        yield _ContentsLine(title, number, first_page, reduce(PageArea.joined_to, boxes))


def resolve_page_links(pdf: Pdf) -> None:
    """Point the links of a table of contents at their pages, once all of those are there."""
    for page in pdf.pages:
        for annotation in annotations_of(page):
            destination = annotation.get("/Dest")
            if isinstance(destination, Array) and isinstance(destination[0], int):
                destination[0] = pdf.pages[destination[0]].obj
