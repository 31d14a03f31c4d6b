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

_MARGIN = 36
_KEPT_KEYS = ("/Type", "/Parent", "/Contents", "/Resources", "/Group", "/StructParents")
_Placement = Callable[[float, float], tuple[tuple[int, int], Matrix]]


def saved(pdf: Pdf) -> bytes:
    buffer = io.BytesIO()
    pdf.save(
        buffer,
        deterministic_id=True,
        min_version="1.7",
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return buffer.getvalue()


def _placement(width: float, height: float) -> tuple[tuple[int, int], Matrix]:
    """The paper's size, and the way from a box at the origin to the middle of it."""
    paper = (792, 612) if width > height else (612, 792)
    scale = min((paper[0] - 2 * _MARGIN) / width, (paper[1] - 2 * _MARGIN) / height)
    return paper, Matrix(scale, 0, 0, scale, (paper[0] - width * scale) / 2, (paper[1] - height * scale) / 2)


def _wall_placement(width: float, height: float) -> tuple[tuple[int, int], Matrix]:
    """ANSI C paper, which is Letter doubled each way. The page brings its own margins."""
    paper = (1584, 1224) if width > height else (1224, 1584)
    scale = min(paper[0] / width, paper[1] / height)
    return paper, Matrix().scaled(scale, scale)


def transformation(matrix: Matrix) -> bytes:
    """The operator that moves what is drawn after it."""
    return " ".join(f"{number:.6f}" for number in matrix.shorthand).encode() + b" cm "


def pictures_on_letter(pictures: Sequence["Image"], description: str, are_photos: bool) -> bytes:
    with Pdf.new() as pdf:
        for picture in pictures:
            if are_photos:
                picture.info.clear()  # a phone's photo says where it was taken
                picture.save(buffer := io.BytesIO(), "JPEG", quality=85)
            image = pdf.make_stream(
                buffer.getvalue() if are_photos else zlib.compress(picture.tobytes(), 3),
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
    try:
        with Pdf.open(io.BytesIO(data)) as pdf:
            links = take_links(pdf, more_links)
            is_marked_up = any(map(annotations_of, pdf.pages))
            archival = not is_marked_up and _is_archival(pdf)
            keeps_tags = not is_marked_up and _has_portable_tags(pdf)
            if is_marked_up:
                _flatten(pdf)
            pictured = [description * ("/Font" not in page.get("/Resources", {})) for page in pdf.pages]
            moves = [_move_to_paper(pdf, page, place, in_place=keeps_tags) for page in pdf.pages]
            links = [moved for link in links if (moved := _moved_link(link, *moves[link.page]))]
            if not keeps_tags:
                tag_whole_pages(
                    pdf, [description] * len(pictured) if description.startswith("Incident Map") else pictured
                )
            return with_links(saved(pdf), links), len(pdf.pages), archival
    except (pikepdf.PdfError, pikepdf.PasswordError, ValueError, TypeError, LookupError, ArithmeticError) as error:
        raise damaged_pdf() from error


def tagged_as_figure(data: bytes, description: str) -> bytes:
    with Pdf.open(io.BytesIO(data)) as pdf:
        tag_whole_pages(pdf, [description] * len(pdf.pages))
        return saved(pdf)


def _flatten(pdf: Pdf) -> None:
    """Fields of the same name in two attachments would otherwise share one value."""
    if "/AcroForm" in pdf.Root:
        widgets = [note for page in pdf.pages for note in annotations_of(page) if note.get("/Subtype") == Name.Widget]
        if any("/AP" not in widget and "/V" in widget for widget in widgets):
            pdf.Root.AcroForm.NeedAppearances = True
        pdf.generate_appearance_streams()
    pdf.flatten_annotations("screen")


def _is_archival(pdf: Pdf) -> bool:
    """It says that it is PDF/A, embeds its fonts, and needs no other colour space than the plan's."""
    claim = pdf.Root.Metadata.read_bytes() if isinstance(pdf.Root.get("/Metadata"), pikepdf.Stream) else b""
    if (
        pdf.is_encrypted
        or "/OCProperties" in pdf.Root
        or not re.search(rb"pdfaid:part\s*(?:>|=\s*[\"'])\s*[123]", claim)
    ):
        return False
    profiles = [intent.get("/DestOutputProfile") for intent in pdf.Root.get("/OutputIntents", Array())]
    fonts = [one for one in pdf.objects if isinstance(one, Dictionary) and one.get("/Type") == Name.Font]
    simple = (font for font in fonts if font.get("/Subtype") not in (Name.Type0, Name.Type3))
    return all(profile is None or profile.get("/N") == 3 for profile in profiles) and all(
        any(key.startswith("/FontFile") for key in font.get("/FontDescriptor", Dictionary()).keys())  # noqa: SIM118
        for font in simple
    )


def _has_portable_tags(pdf: Pdf) -> bool:
    """Patterns do not move with a page's content, and tags inside a drawing have numbers of their own."""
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
    turn = Matrix().rotated(-(int(page.get("/Rotate", 0)) // 90 * 90 % 360))
    turned = turn.transform(box)
    return box, turn @ Matrix().translated(-turned.llx, -turned.lly)


def _move_to_paper(pdf: Pdf, page: pikepdf.Page, place: _Placement, in_place: bool) -> tuple[Rectangle, Matrix]:
    """Returns the part of the page that is kept, and the way that it was moved."""
    box, to_origin = upright(page)
    shown = to_origin.transform(box)
    paper, placement = place(shown.width, shown.height)
    opening = b"q " + transformation(to_origin @ placement)
    if in_place:
        page.contents_add(
            opening + f"{box.llx:f} {box.lly:f} {box.width:f} {box.height:f} re W n\n".encode(), prepend=True
        )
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
    """None if it lay on a part of the page that was cropped away."""
    shown = link.box.shared_with(PageArea(kept.llx, kept.lly, kept.urx, kept.ury))
    if not shown.area:
        return None
    moved = matrix.transform(Rectangle(*shown))
    return replace(link, box=PageArea(moved.llx, moved.lly, moved.urx, moved.ury))
