"""Maps and attachments as they come: PDFs, pictures and Word files. A bad one is a problem, never a failure."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from generator import limits
from generator.documents.pictures import read_pictures
from generator.errors import UnreadableFileError
from generator.findings import Problem, Source
from generator.plan.plan import Plan
from generator.zips import read_office_file

if TYPE_CHECKING:
    from PIL.Image import Image

_WORD_SUFFIXES = (".docx", ".doc", ".docm", ".dotx")
_COLOURED_SHARE = 0.02  # of a map: a logo or a few pins in colour do not count
_LEAST_COLOUR = 40  # of 255: a pixel whose red, green and blue differ by less counts as grey
_MAP_PAGES_JUDGED = 5
_PREVIEW_SIDE = 300  # pixels


def supplied_files(plan: Plan) -> Iterator[tuple[Source, Path]]:
    """The maps, then the attachments that print as they come."""
    for path in plan.supplied.maps:
        yield Source("map", plan.folder.relative(path)), path
    for path in plan.supplied.attachments:
        if path not in plan.page_workbooks:
            yield Source("attachment", plan.folder.relative(path)), path


def _pictures_on_forms(plan: Plan) -> list[tuple[Source, Path]]:
    """The logos, the forms' sketches, and the cover's picture."""
    pictures = [("200", path) for path in plan.folder.shared_files("logos")]
    pictures += plan.supplied.sketches.items()
    if plan.supplied.cover_picture:
        pictures.append(("200", plan.supplied.cover_picture))
    return [(Source(form, plan.folder.relative(path)), path) for form, path in pictures]


def read_supplied(path: Path) -> tuple[str, bytes]:
    """The file's kind (pdf, word or picture) and its bytes. Raises UnreadableFileError."""
    data = limits.read_bounded(path, limits.ATTACHMENT_BYTES, "Save a smaller copy, or split it.")
    if b"%PDF-" in data[:1024]:
        return "pdf", data
    if path.suffix.lower() in _WORD_SUFFIXES:
        return "word", read_office_file(path, limits.ATTACHMENT_BYTES)
    return "picture", data


def examine_supplied(plan: Plan) -> list[Problem]:
    """What can be told of the maps, attachments and logos without converting them."""
    problems = []
    for source, path in (*supplied_files(plan), *_pictures_on_forms(plan)):
        try:
            previews = preview(path, _MAP_PAGES_JUDGED if source.form == "map" else 0)
        except UnreadableFileError as error:
            problems.append(Problem(source, str(error), "attachment-unreadable"))
        else:
            if source.form == "map" and any(map(uses_colour, previews)):
                message = "This map uses colour, which a photocopy loses. Ask for one with black and white patterns."
                problems.append(Problem(source, message, "map-color"))
    subfolders: list[Path] = []
    for name in ("maps", "attachments"):
        subfolders += (plan.folder.path / name).glob("[!.]*/")
    for folder in sorted(subfolders):
        if folder.is_dir():
            message = "Files in a folder within this folder do not print. Move them up a level, if they should."
            problems.append(Problem(Source(file=plan.folder.relative(folder)), message, "workbook-unrecognized"))
    return problems


def preview(path: Path, most_pages: int) -> list["Image"]:
    """Small pictures of its first pages; none for a Word file. Raises UnreadableFileError."""
    kind, data = read_supplied(path)
    if kind == "word":
        return []
    if kind == "picture":
        return read_pictures(data, _PREVIEW_SIDE, first_only=True)
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(data) as document:
            if len(document) > limits.ATTACHMENT_PAGES:
                raise UnreadableFileError(
                    f"The PDF has {len(document)} pages, over the limit of {limits.ATTACHMENT_PAGES}. Attach a part "
                    "of it."
                )
            pages = [document[index] for index in range(min(len(document), most_pages))]
            return [page.render(_PREVIEW_SIDE / max(page.get_size())).to_pil().convert("RGB") for page in pages]
    except pypdfium2.PdfiumError as error:
        if re.search("(?i)password|security", str(error)):
            raise UnreadableFileError("The PDF needs a password. Open it, and print it to a new PDF.") from error
        raise damaged_pdf() from error


def damaged_pdf() -> UnreadableFileError:
    """The error to raise for a PDF that cannot be read."""
    return UnreadableFileError("The PDF is damaged or has no pages. Get a new copy, or print it to a new PDF.")


def uses_colour(picture: "Image") -> bool:
    """Whether more than a little of a picture is in colour."""
    from PIL import ImageChops

    red, green, blue = picture.convert("RGB").split()
    spread = ImageChops.lighter(ImageChops.difference(red, green), ImageChops.difference(green, blue))
    spread = ImageChops.lighter(spread, ImageChops.difference(red, blue))
    coloured_pixels = sum(spread.histogram()[_LEAST_COLOUR:])
    return coloured_pixels > _COLOURED_SHARE * picture.width * picture.height
