"""Set pictures and foreign PDF pages upright on Letter paper, tagged, and clear of the margins that are stamped."""

import io
import re
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import pikepdf
from pikepdf import Array, Dictionary, Matrix, Name, Pdf, Rectangle

from generator.pdf.annotations import annotations_of
from generator.pdf.links import Link, take_links, with_links
from generator.pdf.places import PageArea
from generator.pdf.supplied import damaged_pdf
from generator.pdf.tags import tag_whole_pages

if TYPE_CHECKING:
    from PIL.Image import Image

_MARGIN = 36  # points, as are the sizes of paper
_LETTER = (612, 792)
_ANSI_C = (1224, 1584)  # Letter, doubled each way
_PDF_A_CLAIM = re.compile(rb"pdfaid:part\s*(?:>|=\s*[\"'])\s*[123]")
_KEPT_KEYS = ("/Type", "/Parent", "/Contents", "/Resources", "/Group", "/StructParents")
_Placement = Callable[[float, float], tuple[tuple[int, int], Matrix]]


def saved(pdf: Pdf) -> bytes:
    """A PDF's bytes, compressed, and the same each time."""
    buffer = io.BytesIO()
    pdf.save(
        buffer,
        deterministic_id=True,
        min_version="1.7",
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return buffer.getvalue()


def _turned_to_suit(paper: tuple[int, int], width: float, height: float) -> tuple[int, int]:
    """The paper's width and height: landscape for something that is wider than it is tall."""
    short_side, long_side = paper
    return (long_side, short_side) if width > height else (short_side, long_side)


def _placement(width: float, height: float) -> tuple[tuple[int, int], Matrix]:
    """The size of Letter paper, and the way from a box at the origin to the middle of it."""
    paper_width, paper_height = _turned_to_suit(_LETTER, width, height)
    scale = min((paper_width - 2 * _MARGIN) / width, (paper_height - 2 * _MARGIN) / height)
    left = (paper_width - width * scale) / 2
    bottom = (paper_height - height * scale) / 2
    return (paper_width, paper_height), Matrix(scale, 0, 0, scale, left, bottom)


def _wall_placement(width: float, height: float) -> tuple[tuple[int, int], Matrix]:
    """The size of ANSI C paper, and the way to fill it with a page. The page brings its own margins."""
    paper_width, paper_height = _turned_to_suit(_ANSI_C, width, height)
    scale = min(paper_width / width, paper_height / height)
    return (paper_width, paper_height), Matrix().scaled(scale, scale)


def transformation(matrix: Matrix) -> bytes:
    """The operator that moves what is drawn after it."""
    return " ".join(f"{number:.6f}" for number in matrix.shorthand).encode() + b" cm "


def clipping(box: Rectangle) -> bytes:
    """The operators that hide whatever is drawn outside `box` after them."""
    return f"{box.llx:f} {box.lly:f} {box.width:f} {box.height:f} re W n\n".encode()


def pictures_on_letter(pictures: Sequence["Image"], description: str, are_photos: bool) -> bytes:
    """A PDF with a page for each picture. Photos are stored as JPEG, and others without loss."""
    with Pdf.new() as pdf:
        for picture in pictures:
            if are_photos:
                picture.info.clear()  # a phone's photo says where it was taken
                buffer = io.BytesIO()
                picture.save(buffer, "JPEG", quality=85)
                encoded = buffer.getvalue()
            else:
                encoded = zlib.compress(picture.tobytes(), level=3)
            image = pdf.make_stream(
                encoded,
                Type=Name.XObject,
                Subtype=Name.Image,
                Width=picture.width,
                Height=picture.height,
                BitsPerComponent=8,
                ColorSpace=Name.DeviceGray if picture.mode == "L" else Name.DeviceRGB,
                Filter=Name.DCTDecode if are_photos else Name.FlateDecode,
            )
            paper, placement = _placement(*picture.size)
            page = pdf.add_blank_page(page_size=paper)
            page.Resources = Dictionary(XObject=Dictionary(Picture=image))
            page.Contents = pdf.make_stream(transformation(Matrix().scaled(*picture.size) @ placement) + b"/Picture Do")
        tag_whole_pages(pdf, [description] * len(pictures))
        return saved(pdf)


def pdf_on_letter(data: bytes, description: str, more_links: Sequence[Link] = ()) -> tuple[bytes, int, bool]:
    """The pages, flattened but for their links, with their count and whether they meet PDF/A.

    Raises UnreadableFileError.
    """
    return _on_paper(data, description, more_links, _placement)


def pdf_for_the_wall(data: bytes, description: str) -> bytes:
    """Pages of the plan, enlarged to 22 by 17 inches. Text and lines stay sharp."""
    return _on_paper(data, description, (), _wall_placement)[0]


def _on_paper(data: bytes, description: str, more_links: Sequence[Link], place: _Placement) -> tuple[bytes, int, bool]:
    """The pages moved onto the paper that `place` chooses, with their count and whether they meet PDF/A."""
    try:
        with Pdf.open(io.BytesIO(data)) as pdf:
            links = take_links(pdf, more_links)
            is_marked_up = any(map(annotations_of, pdf.pages))
            archival = not is_marked_up and _is_archival(pdf)
            keeps_tags = not is_marked_up and _has_portable_tags(pdf)
            if is_marked_up:
                _flatten(pdf)
            descriptions = [description if _is_a_figure(page, description) else "" for page in pdf.pages]
            moves = [_move_to_paper(pdf, page, place, in_place=keeps_tags) for page in pdf.pages]
            moved_links = []
            for link in links:
                kept, matrix = moves[link.page]
                if moved := _moved_link(link, kept, matrix):
                    moved_links.append(moved)
            if not keeps_tags:
                tag_whole_pages(pdf, descriptions)
            return with_links(saved(pdf), moved_links), len(pdf.pages), archival
    except (pikepdf.PdfError, pikepdf.PasswordError, ValueError, TypeError, LookupError, ArithmeticError) as error:
        raise damaged_pdf() from error


def _is_a_figure(page: pikepdf.Page, description: str) -> bool:
    """Whether a screen reader should describe a page instead of reading it: it has no text, or is a map."""
    return "/Font" not in page.get("/Resources", {}) or description.startswith("Incident Map")


def tagged_as_figure(data: bytes, description: str) -> bytes:
    """The PDF with each page tagged as one figure, which has this description."""
    with Pdf.open(io.BytesIO(data)) as pdf:
        tag_whole_pages(pdf, [description] * len(pdf.pages))
        return saved(pdf)


def _flatten(pdf: Pdf) -> None:
    """Draw fields and comments into their pages. Like-named fields of two attachments would share one value."""
    if "/AcroForm" in pdf.Root:
        widgets = [note for page in pdf.pages for note in annotations_of(page) if note.get("/Subtype") == Name.Widget]
        if any("/AP" not in widget and "/V" in widget for widget in widgets):
            pdf.Root.AcroForm.NeedAppearances = True
        pdf.generate_appearance_streams()
    pdf.flatten_annotations("screen")


def _is_archival(pdf: Pdf) -> bool:
    """Whether a PDF says that it is PDF/A, embeds its fonts, and needs no colour space but the plan's."""
    metadata = pdf.Root.get("/Metadata")
    claim = metadata.read_bytes() if isinstance(metadata, pikepdf.Stream) else b""
    if pdf.is_encrypted or "/OCProperties" in pdf.Root or not _PDF_A_CLAIM.search(claim):
        return False
    profiles = [intent.get("/DestOutputProfile") for intent in pdf.Root.get("/OutputIntents", Array())]
    is_rgb = all(profile is None or profile.get("/N") == 3 for profile in profiles)
    fonts = [item for item in pdf.objects if isinstance(item, Dictionary) and item.get("/Type") == Name.Font]
    return is_rgb and not any(_lacks_its_font_file(font) for font in fonts)


def _lacks_its_font_file(font: Dictionary) -> bool:
    if font.get("/Subtype") in (Name.Type0, Name.Type3):
        return False  # the first only points to another font, and the second is drawn in the PDF itself
    keys = font.get("/FontDescriptor", Dictionary()).keys()
    return not any(key.startswith("/FontFile") for key in keys)


def _has_portable_tags(pdf: Pdf) -> bool:
    """Whether a PDF has tags that will still hold once its pages are moved.

    Patterns do not move with a page's content, and tags inside a drawing have numbers of their own.
    """
    tree = pdf.Root.get("/StructTreeRoot")
    if not isinstance(tree, Dictionary) or "/ParentTree" not in tree or "/K" not in tree:
        return False
    for page in pdf.pages:
        resources = page.get("/Resources", Dictionary())
        drawings = [drawing for _, drawing in resources.get("/XObject", Dictionary()).items()]
        nested = any("/StructParents" in drawing or "/StructParent" in drawing for drawing in drawings)
        if nested or len(resources.get("/Pattern", Dictionary())) or "/StructParents" not in page:
            return False
    return True


def upright(page: pikepdf.Page) -> tuple[Rectangle, Matrix]:
    """The part of a page that a viewer shows, and the way to set that at the origin, turned as the viewer turns it."""
    box = Rectangle(page.cropbox) & Rectangle(page.mediabox)
    quarter_turns = int(page.get("/Rotate", 0)) // 90 % 4  # clockwise
    turn = Matrix().rotated(-90 * quarter_turns)
    turned = turn.transform(box)
    return box, turn @ Matrix().translated(-turned.llx, -turned.lly)


def _move_to_paper(pdf: Pdf, page: pikepdf.Page, place: _Placement, in_place: bool) -> tuple[Rectangle, Matrix]:
    """Put a page on its new paper. Returns the part of it that is kept, and the way that it was moved.

    `in_place` leaves its content where its tags expect it. Otherwise the whole page becomes one drawing.
    """
    box, to_origin = upright(page)
    shown = to_origin.transform(box)
    paper, placement = place(shown.width, shown.height)
    opening = b"q " + transformation(to_origin @ placement)
    if in_place:
        page.contents_add(opening + clipping(box), prepend=True)
        page.contents_add(b"\nQ\n")
    else:
        drawing = page.as_form_xobject(handle_transformations=False)
        drawing.write(drawing.read_bytes())  # it would otherwise read the page's content when saved
        drawing.BBox = box.as_array()
        page.Resources = Dictionary(XObject=Dictionary(Original=drawing))
        page.Contents = pdf.make_stream(opening + b"/Original Do Q")
    for key in set(page.obj.keys()) - set(_KEPT_KEYS):
        del page.obj[key]
    page.MediaBox = Array([0, 0, *paper])
    return box, to_origin @ placement


def _moved_link(link: Link, kept: Rectangle, matrix: Matrix) -> Link | None:
    """A link at its place on the new paper. None if it lay on a part of the page that was cropped away."""
    shown = link.box.shared_with(PageArea(kept.llx, kept.lly, kept.urx, kept.ury))
    if not shown.area:
        return None
    moved = matrix.transform(Rectangle(*shown))
    return replace(link, box=PageArea(moved.llx, moved.lly, moved.urx, moved.ury))
