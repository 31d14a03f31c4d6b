"""Lay a finished plan out for a copier that prints on both sides of portrait Letter paper."""

import io
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from pikepdf import Array, Dictionary, Matrix, Name, OutlineItem, Page, Pdf, Rectangle, Stream

from generator.pdf.annotations import HIDDEN, PRINTS, annotations_of, is_link, move_annotation, set_annotations
from generator.pdf.letter_pages import clipping, saved, transformation, upright
from generator.pdf.metadata import describe
from generator.pdf.part import About, Part
from generator.pdf.stamps import Stamper
from generator.pdf.tags import TagTree

_WIDTH, _HEIGHT = 612, 792  # Letter, in points
_SIGNATURE_KEYS = ("/AcroForm", "/Perms", "/DSS")
_OTHER_SIZE_KEYS = ("/CropBox", "/BleedBox", "/TrimBox", "/ArtBox", "/Rotate", "/UserUnit")


def for_the_copier(
    plan: bytes, is_pulled_out: Callable[[str], bool], last_sheet: Part | None, about: About, mark: str
) -> bytes:
    """The plan's own pages, with their numbers, marks and signatures, and then `last_sheet`.

    A part shares no sheet with another if `is_pulled_out` says so of its bookmark. `mark` goes on the added pages.
    """
    with Pdf.open(io.BytesIO(plan)) as pdf:
        tags = TagTree(pdf, keep=True)
        stamper = Stamper(pdf)
        for page in pdf.pages:
            _draw_annotations(pdf, page, tags)
        for key in _SIGNATURE_KEYS:
            if key in pdf.Root:
                del pdf.Root[key]

        fronts = _front_sides(pdf, is_pulled_out)
        added = 0
        for index in fronts:
            is_on_a_back = (index + added) % 2 == 1
            if is_on_a_back:
                pdf.pages.insert(index + added, stamper.blank_page(_WIDTH, _HEIGHT, mark))
                added += 1
        with ExitStack() as open_until_saved:
            if last_sheet:
                source = open_until_saved.enter_context(Pdf.open(io.BytesIO(last_sheet.pdf)))
                _append(pdf, source, last_sheet.title, tags, stamper, mark)
            if len(pdf.pages) % 2:  # or a second copy could start on the back of the first
                pdf.pages.append(stamper.blank_page(_WIDTH, _HEIGHT, mark))
            for page in pdf.pages:
                _set_on_portrait_letter(pdf, page)
            describe(pdf, about, archival=False)
            pdf.Root.ViewerPreferences.Duplex = Name.DuplexFlipLongEdge
            return saved(pdf)


def _front_sides(pdf: Pdf, is_pulled_out: Callable[[str], bool]) -> list[int]:
    """The index of each page that must start a sheet, the one after the last included.

    The bookmarks say where the parts are, since a signed plan may have been printed by another engine or release.
    """
    bookmarks = list(pdf.open_outline().root)
    starts = [_page_index(bookmark) for bookmark in bookmarks]
    fronts = {len(pdf.pages)}
    for bookmark, start, end in zip(bookmarks, starts, [*starts[1:], len(pdf.pages)], strict=False):
        if is_pulled_out(bookmark.title):
            fronts |= {start, end}
    return sorted(fronts)


def _page_index(bookmark: Any) -> int:
    return Page(bookmark.destination[0]).index


def _append(pdf: Pdf, source: Pdf, title: str, tags: TagTree, stamper: Stamper, mark: str) -> None:
    """Add the pages of `source` at the end, with their tags, the mark and a bookmark."""
    first = len(pdf.pages)
    pdf.pages.extend(source.pages)
    tags.add_section(source, pdf.pages[first:], title)
    for page in pdf.pages[first:]:
        stamper.stamp(page, "", mark, has_page_box=False)
    with pdf.open_outline() as outline:
        outline.root.append(OutlineItem(title, first))


def _draw_annotations(pdf: Pdf, page: Page, tags: TagTree) -> None:
    """Make signatures a part of the page. A copier may leave annotations out, and this file cannot be verified."""
    annotations = annotations_of(page)
    links = []
    drawn = b""
    for annotation in annotations:
        if is_link(annotation):
            links.append(annotation)
            continue
        tags.remove_annotation(annotation)
        appearance = annotation.get("/AP", Dictionary()).get("/N")
        flags = int(annotation.get("/F", 0))
        would_print = flags & PRINTS and not flags & HIDDEN
        place = Rectangle(annotation.Rect)
        if would_print and isinstance(appearance, Stream) and appearance.read_bytes() and place.width and place.height:
            appearance.Subtype = Name.Form
            name = page.add_resource(appearance, Name.XObject, Name(f"/IAPDrawn{appearance.objgen[0]}"))
            drawn += page.calc_form_xobject_placement(
                appearance, name, place, invert_transformations=False, allow_shrink=True, allow_expand=True
            )
    if drawn:
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ\n/Artifact BMC\n%sEMC\n" % drawn)
    set_annotations(page, links)


def _set_on_portrait_letter(pdf: Pdf, page: Page) -> None:
    """Fit a page to portrait Letter. A landscape one gets its top at the left, where the staple is."""
    box, matrix = upright(page)
    shown = matrix.transform(box)
    if shown.width > shown.height:
        matrix = matrix @ Matrix(0, 1, -1, 0, shown.height, 0)
        shown = matrix.transform(box)
    scale = min(1, _WIDTH / shown.width, _HEIGHT / shown.height)
    left = (_WIDTH - shown.width * scale) / 2
    bottom = (_HEIGHT - shown.height * scale) / 2
    matrix = matrix @ Matrix(scale, 0, 0, scale, left, bottom)
    if matrix != Matrix() or box != Rectangle(page.mediabox):
        page.contents_add(b"q " + transformation(matrix) + clipping(box), prepend=True)
        page.contents_add(b"\nQ\n")
        _move_patterns(pdf, page, matrix)
        for link in annotations_of(page):
            move_annotation(link, matrix)
    for key in _OTHER_SIZE_KEYS:
        if key in page:
            del page.obj[key]
    page.MediaBox = Array([0, 0, _WIDTH, _HEIGHT])


def _move_patterns(pdf: Pdf, page: Page, matrix: Matrix) -> None:
    """Give a page copies of its patterns, moved by `matrix`.

    A map's hatching is fixed to the paper, and would not turn with its legend. Other pages may share it.
    """
    moved = Dictionary()
    for name, pattern in page.Resources.get("/Pattern", Dictionary()).items():
        if isinstance(pattern, Stream):
            entries = {
                key: value for key, value in pattern.items() if key not in ("/Length", "/Filter", "/DecodeParms")
            }
            moved[name] = pdf.make_stream(pattern.read_bytes(), Dictionary(entries))
        else:
            moved[name] = pdf.make_indirect(Dictionary(dict(pattern.items())))
        moved[name].Matrix = (Matrix(pattern.get("/Matrix", Matrix().as_array())) @ matrix).as_array()
    if len(moved):
        page.Resources = Dictionary(dict(page.Resources.items()) | {"/Pattern": moved})
