"""A PDF's links. Each is taken off its page and written afresh, so that nothing comes along but its address."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any
from urllib.parse import unquote

import pypdfium2
from pikepdf import Array, Dictionary, Name, Page, Pdf, Rectangle, String

from generator.files import unzip_parts
from generator.pdf.annotations import HIDDEN, NOT_SHOWN, PRINTS, annotations_of, set_annotations
from generator.pdf.link_tags import LinkTagger, untag_links
from generator.pdf.places import PageArea, picture_places, tagged_places, untagged_places
from generator.pdf.word_links import margin_links, pictures_by_size
from generator.values.addresses import link_target


@dataclass(frozen=True)
class Link:
    """A link, or one line of it."""

    page: int  # counting from 0
    box: PageArea
    target: str


def take_links(pdf: Pdf, more: Sequence[Link] = ()) -> list[Link]:
    """Remove every link from the pages and the tags. Returns those that are allowed, and `more` where there is none."""
    links, had_any = [], False
    for index, page in enumerate(pdf.pages):
        annotations = annotations_of(page)
        own = [one for one in annotations if one.get("/Subtype") == Name.Link]
        if own:
            had_any = True
            links += [Link(index, box, target) for one in own if (target := _target(one)) for box in _boxes(one)]
            set_annotations(page, [one for one in annotations if one.get("/Subtype") != Name.Link])
    if had_any:
        untag_links(pdf)
    links = _line_by_line(links)
    return links + [link for link in more if not any(_is_same_place(link, other) for other in links)]


def _target(annotation: Any) -> str:
    action, flags = annotation.get("/A"), annotation.get("/F")
    if isinstance(flags, int) and flags & (HIDDEN | NOT_SHOWN):
        return ""
    if not isinstance(action, Dictionary) or action.get("/S") != Name.URI or not isinstance(action.get("/URI"), String):
        return ""
    stored = bytes(action.URI)
    try:
        return link_target(stored.decode("utf-8-sig").rstrip("\0"))
    except UnicodeDecodeError:  # it is in one of the PDF's own encodings
        return link_target(str(action.URI))


def _boxes(annotation: Any) -> list[PageArea]:
    """A link that wraps may list its lines, since the box around them all covers other words too."""
    try:
        around = Rectangle(annotation.get("/Rect"))
        corners = [float(number) for number in annotation.get("/QuadPoints", ())]
    except (TypeError, ValueError):  # a viewer would pass over it too
        return []
    whole = PageArea(around.llx, around.lly, around.urx, around.ury)
    lines = []
    for start in range(0, len(corners) - 7, 8):
        across, up = corners[start : start + 8 : 2], corners[start + 1 : start + 8 : 2]
        lines.append(PageArea(min(across), min(up), max(across), max(up)).shared_with(whole))
    return [box for box in lines if box.area] or [whole] * bool(whole.area)


def _line_by_line(links: Iterable[Link]) -> list[Link]:
    """The built-in engine makes a link of each word, and a screen reader would announce them all."""
    joined: list[Link] = []
    for link in links:
        last = joined[-1] if joined else None
        if last and (last.page, last.target) == (link.page, link.target) and link.box.continues(last.box):
            joined[-1] = replace(last, box=last.box.joined_to(link.box))
        else:
            joined.append(link)
    return joined


def links_over(pdf: bytes, targets: Mapping[str, str]) -> list[Link]:
    """A link wherever one of these texts stands outside the tags, as in a header or on a drawn map."""
    if not targets:
        return []
    with pypdfium2.PdfDocument(pdf) as document:
        return _line_by_line(
            Link(index, box, targets[text])
            for index, page in enumerate(document)
            for text, box in untagged_places(page, targets)
        )


def overlooked_links(pdf: bytes, docx: bytes) -> list[Link]:
    """The links of a Word file's headers, footers and pictures, which the built-in engine does not print.

    `pdf` is as an engine left it.
    """
    parts = unzip_parts(docx)
    return links_over(pdf, margin_links(parts)) + _picture_links(pdf, pictures_by_size(parts))


def _picture_links(pdf: bytes, pictures: Mapping[tuple[float, float], list[str]]) -> list[Link]:
    """A picture is known by its size, and among those of one size by its turn. In doubt it gets no link."""
    linked = {size: targets for size, targets in pictures.items() if any(targets)}
    if not linked:
        return []
    with pypdfium2.PdfDocument(pdf) as document:
        places = [(index, box) for index, page in enumerate(document) for box in picture_places(page)]
    links = []
    for size, targets in linked.items():
        found = [(index, box) for index, box in places if box.measures(*size)]
        in_turn = targets[:1] * len(found) if len(set(targets)) == 1 else targets  # a header's is on every page
        if len(in_turn) == len(found):
            links += [Link(*place, target) for place, target in zip(found, in_turn, strict=True) if target]
    return links


def with_links(data: bytes, more: Sequence[Link] = ()) -> bytes:
    """A tagged PDF with its allowed links written afresh, and with `more` wherever it has none."""
    with Pdf.open(io.BytesIO(data)) as pdf:
        if not more and not any(map(annotations_of, pdf.pages)):
            return data
        links = take_links(pdf, more)
        with pypdfium2.PdfDocument(data) as drawn:
            for index, own in groupby(sorted(links, key=_reading_order), lambda link: link.page):
                _write(pdf, pdf.pages[index], list(own), tagged_places(drawn[index]))
        pdf.save(buffer := io.BytesIO(), compress_streams=False, deterministic_id=True, fix_metadata_version=False)
        return buffer.getvalue()


def _reading_order(link: Link) -> tuple[int, int, float]:
    return link.page, -round(link.box.top), link.box.left


def _is_same_place(link: Link, other: Link) -> bool:
    return link.page == other.page and link.box.shared_with(other.box).area > link.box.area / 2


def _write(pdf: Pdf, page: Page, links: list[Link], places: dict[int, PageArea]) -> None:
    tagger, written = LinkTagger(pdf, page, places), []
    for link in links:
        annotation = Dictionary(
            Type=Name.Annot,
            Subtype=Name.Link,
            Rect=[round(edge, 2) for edge in link.box],
            Border=[0, 0, 0],
            F=PRINTS,  # PDF/A asks for this
            A=Dictionary(S=Name.URI, URI=link.target),
            Contents=unquote(link.target),  # what a screen reader says
        )
        written.append(pdf.make_indirect(annotation))
        tagger.tag(written[-1], link.box)
    page.Annots, page.Tabs = Array([*annotations_of(page), *written]), Name.S
