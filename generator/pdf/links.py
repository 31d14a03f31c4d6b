"""A PDF's links. Each is taken off its page and written afresh, so that nothing comes along but its address."""

import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any
from urllib.parse import unquote

import pypdfium2
from pikepdf import Array, Dictionary, Name, Page, Pdf, Rectangle, String

from generator.pdf.annotations import HIDDEN, NOT_SHOWN, PRINTS, annotations_of, is_link, set_annotations
from generator.pdf.link_tags import LinkTagger, untag_links
from generator.pdf.places import PageArea, picture_places, tagged_places, untagged_places
from generator.pdf.word_links import margin_links, pictures_by_size
from generator.values.addresses import link_target
from generator.zips import unzip_parts

_NUMBERS_PER_LINE = 8  # in a link's QuadPoints: the x and y of four corners


@dataclass(frozen=True)
class Link:
    """A link, or one line of it."""

    page: int  # counting from 0
    box: PageArea
    target: str


def take_links(pdf: Pdf, more: Sequence[Link] = ()) -> list[Link]:
    """Remove every link from the pages and the tags. Returns those that are allowed, and `more` where there is none."""
    links = []
    had_any = False
    for index, page in enumerate(pdf.pages):
        annotations = annotations_of(page)
        link_annotations = [annotation for annotation in annotations if is_link(annotation)]
        if not link_annotations:
            continue
        had_any = True
        for annotation in link_annotations:
            if target := _target(annotation):
                links += [Link(index, box, target) for box in _boxes(annotation)]
        set_annotations(page, [annotation for annotation in annotations if not is_link(annotation)])
    if had_any:
        untag_links(pdf)
    links = _line_by_line(links)
    return links + [link for link in more if not any(_is_same_place(link, other) for other in links)]


def _target(annotation: Any) -> str:
    """Where a link leads. Empty if it is hidden, does anything but open an address, or is not allowed."""
    action = annotation.get("/A")
    flags = annotation.get("/F")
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
    """The box of each line of a link. One that wraps may list its lines, since its whole box covers other words."""
    try:
        around = Rectangle(annotation.get("/Rect"))
        corners = [float(number) for number in annotation.get("/QuadPoints", ())]
    except (TypeError, ValueError):  # a viewer would pass over it too
        return []
    whole = PageArea(around.llx, around.lly, around.urx, around.ury)
    lines = []
    for index in range(len(corners) // _NUMBERS_PER_LINE):
        numbers = corners[index * _NUMBERS_PER_LINE : (index + 1) * _NUMBERS_PER_LINE]
        across = numbers[0::2]
        up = numbers[1::2]
        line = PageArea(min(across), min(up), max(across), max(up)).shared_with(whole)
        if line.area:
            lines.append(line)
    if not lines and whole.area:
        return [whole]
    return lines


def _line_by_line(links: Iterable[Link]) -> list[Link]:
    """The links, with neighbours on a line joined if they lead to the same place.

    The built-in engine makes a link of each word, and a screen reader would announce them all.
    """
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
    links = []
    with pypdfium2.PdfDocument(pdf) as document:
        for index, page in enumerate(document):
            links += [Link(index, box, targets[text]) for text, box in untagged_places(page, targets)]
    return _line_by_line(links)


def overlooked_links(pdf: bytes, docx: bytes) -> list[Link]:
    """The links of a Word file's headers, footers and pictures, which the built-in engine does not print.

    `pdf` is as an engine left it.
    """
    parts = unzip_parts(docx)
    return links_over(pdf, margin_links(parts)) + _picture_links(pdf, pictures_by_size(parts))


def _picture_links(pdf: bytes, pictures: Mapping[tuple[float, float], list[str]]) -> list[Link]:
    """A link over each linked picture.

    A picture is known by its size, and among those of one size by its turn. In doubt it gets no link.
    """
    linked = {size: targets for size, targets in pictures.items() if any(targets)}
    if not linked:
        return []
    with pypdfium2.PdfDocument(pdf) as document:
        places = [(index, box) for index, page in enumerate(document) for box in picture_places(page)]
    links = []
    for size, targets in linked.items():
        found = [(index, box) for index, box in places if box.measures(*size)]
        if len(set(targets)) == 1:  # a header's is on every page
            links += [Link(index, box, targets[0]) for index, box in found]
        elif len(targets) == len(found):
            links += [Link(index, box, target) for (index, box), target in zip(found, targets, strict=True) if target]
    return links


def with_links(data: bytes, more: Sequence[Link] = ()) -> bytes:
    """A tagged PDF with its allowed links written afresh, and with `more` wherever it has none."""
    with Pdf.open(io.BytesIO(data)) as pdf:
        if not more and not any(map(annotations_of, pdf.pages)):
            return data
        links = take_links(pdf, more)
        with pypdfium2.PdfDocument(data) as drawn:
            for index, on_page in groupby(sorted(links, key=_reading_order), lambda link: link.page):
                _write(pdf, pdf.pages[index], list(on_page), tagged_places(drawn[index]))
        buffer = io.BytesIO()
        pdf.save(buffer, compress_streams=False, deterministic_id=True, fix_metadata_version=False)
        return buffer.getvalue()


def _reading_order(link: Link) -> tuple[int, int, float]:
    return link.page, -round(link.box.top), link.box.left


def _is_same_place(link: Link, other: Link) -> bool:
    return link.page == other.page and link.box.shared_with(other.box).area > link.box.area / 2


def _write(pdf: Pdf, page: Page, links: list[Link], places: dict[int, PageArea]) -> None:
    """Add these links to a page and to its tags. `places` says where each tagged piece of the page is."""
    tagger = LinkTagger(pdf, page, places)
    written = []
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
    page.Annots = Array([*annotations_of(page), *written])
    page.Tabs = Name.S  # the Tab key follows the order of the tags
