"""Links from the table of contents to the plan's own pages."""

import io
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import groupby

import pypdfium2
from pikepdf import Array, Dictionary, Name, Pdf
from pypdfium2 import raw

from generator.pdf.annotations import PRINTS, annotations_of
from generator.pdf.link_tags import LinkTagger
from generator.pdf.places import PageArea, tagged_places
from generator.pdf.proof import comparable


def with_page_links(data: bytes, lines: Sequence[tuple[str, int]]) -> bytes:
    """A table of contents with a link over each title and its page number.

    Until `resolve_page_links`, a link holds only the index of its page, since that is in another PDF.
    """
    with Pdf.open(io.BytesIO(data)) as pdf, pypdfium2.PdfDocument(data) as drawn:
        for index, found in groupby(_find(drawn, lines), lambda line: line[0]):
            page = pdf.pages[index]
            tagger, links = LinkTagger(pdf, page, tagged_places(drawn[index])), []
            for _, box, (title, number) in found:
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
            page.Annots, page.Tabs = Array([*annotations_of(page), *links]), Name.S
        pdf.save(buffer := io.BytesIO(), compress_streams=False, deterministic_id=True, fix_metadata_version=False)
        return buffer.getvalue()


def _find(
    document: pypdfium2.PdfDocument, lines: Sequence[tuple[str, int]]
) -> Iterator[tuple[int, PageArea, tuple[str, int]]]:
    """Each line's page and box. One that a team's template words otherwise is not found, and gets no link."""
    letters, places = "", list[tuple[int, PageArea]]()
    for index, page in enumerate(document):
        text = page.get_textpage()
        for number in range(text.count_chars()):
            letter = comparable(chr(raw.FPDFText_GetUnicode(text, number))).replace(".", "")
            letters += letter
            places += [(index, PageArea(*text.get_charbox(number, loose=True)))] * len(letter)
    end = 0
    for title, number in lines:
        wanted = comparable(f"{title}{number}").replace(".", "")  # a template may lead to the number with dots
        if (start := letters.find(wanted, end)) >= 0:
            end, index = start + len(wanted), places[start][0]
            yield (
                index,
                reduce(PageArea.joined_to, (box for on, box in places[start:end] if on == index)),
                (title, number),
            )


def resolve_page_links(pdf: Pdf) -> None:
    """Point the links of a table of contents at their pages, once all of those are there."""
    for annotation in (one for page in pdf.pages for one in annotations_of(page)):
        destination = annotation.get("/Dest")
        if isinstance(destination, Array) and isinstance(destination[0], int):
            destination[0] = pdf.pages[destination[0]].obj
