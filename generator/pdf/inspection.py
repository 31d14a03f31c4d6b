"""Reopen the finished plan with pypdf, which had no part in writing it, and compare it with what was assembled."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from generator.findings import Problem, Source
from generator.pdf.part import Part, first_pages
from generator.pdf.supplied import uses_colour

_TOLERANCE = 0.5  # points


@dataclass(frozen=True)
class Bookmark:
    title: str
    page: int | None  # counting from 1; None if it leads nowhere


@dataclass(frozen=True)
class SignatureField:
    name: str
    role: str
    page: int | None  # counting from 1; None if it is on no page
    rectangle: tuple[float, ...]  # left, bottom, right and top, in points


@dataclass(frozen=True)
class Inspection:
    """What a finished PDF was found to hold."""

    pages: int
    bookmarks: tuple[Bookmark, ...]
    signature_fields: tuple[SignatureField, ...]
    stamps: tuple[str, ...]  # what is stamped in each page's margins
    is_first_page_grey: bool  # whether its pictures are


def inspect_pdf(pdf: bytes) -> Inspection:
    """Read a PDF's outline, fields and stamps, but not its other text. Raises pypdf's errors if it is damaged."""
    from pypdf import PdfReader

    reader = PdfReader(io.BytesIO(pdf), strict=True)
    bookmarks = []
    for item in reader.outline:
        if not isinstance(item, list):  # a list holds the bookmarks beneath the one before
            index = reader.get_destination_page_number(item)
            bookmarks.append(Bookmark(str(item.title), None if index is None else index + 1))
    fields = tuple(_signature_fields(reader))
    stamps = tuple(_stamps(reader))
    return Inspection(len(reader.pages), tuple(bookmarks), fields, stamps, _has_only_grey_pictures(reader.pages[0]))


def _stamps(reader: Any) -> Iterator[str]:
    """The text of each page's last content stream, where it is in the stamps' font. Extracting all takes seconds."""
    characters: dict[bytes, str] = {}
    for page in reader.pages:
        font = page["/Resources"].get("/Font", {}).get("/IAPStamp")
        if font is None or not isinstance(page["/Contents"], list):
            yield ""
            continue
        if not characters:
            table = font.get_object()["/ToUnicode"].get_data().partition(b"bfchar")[2]
            characters = {code: chr(int(text, 16)) for code, text in re.findall(rb"<(\w{4})> <(\w{4})>", table)}
        shown = re.findall(rb"/IAPStamp [^<]*<(\w*)> Tj", page["/Contents"][-1].get_object().get_data())
        yield "\n".join("".join(characters[code] for code in re.findall(rb"\w{4}", codes)) for codes in shown)


def _has_only_grey_pictures(page: Any) -> bool:
    for reference in page["/Resources"].get("/XObject", {}).values():
        drawing = reference.get_object()
        may_have_colour = drawing.get("/Subtype") == "/Image" and drawing.get("/ColorSpace") != "/DeviceGray"
        if may_have_colour and uses_colour(drawing.decode_as_image()):
            return False
    return True


def _signature_fields(reader: Any) -> Iterator[SignatureField]:
    if "/AcroForm" not in reader.root_object:
        return
    page_of = {}
    for number, page in enumerate(reader.pages, 1):
        for annotation in page.annotations or ():
            page_of[getattr(annotation, "idnum", None)] = number
    for reference in reader.root_object["/AcroForm"]["/Fields"]:
        field = reference.get_object()
        if field.get("/FT") == "/Sig":
            rectangle = tuple(float(edge) for edge in field.get("/Rect", ()))
            yield SignatureField(str(field.get("/T")), str(field.get("/TU")), page_of.get(reference.idnum), rectangle)


def differences(found: Inspection, parts: Sequence[Part], signable: bool) -> list[Problem]:
    """A problem for each way in which a PDF is not these parts in this order. `signable` is as for `assemble`."""
    pages = sum(part.pages for part in parts)
    sentences = {
        "assembly-order": list(_bookmark_differences(found.bookmarks, parts)),
        "page-number-wrong": list(_number_differences(found.stamps, parts)),
        "print-incomplete": list(_field_differences(found.signature_fields, parts if signable else ())),
    }
    if found.pages != pages:
        sentences["assembly-order"].insert(0, f"The PDF has {found.pages} pages, and its parts have {pages}.")
    problems = [
        Problem(Source(), f"{sentence} This is a fault of this program. Build again.", rule, is_our_fault=True)
        for rule, of_the_rule in sentences.items()
        for sentence in of_the_rule
    ]
    if parts[0].form == "200" and not found.is_first_page_grey:
        message = "A picture in the cover's template is in colour. Move it to the logos folder, where it turns grey."
        problems.append(Problem(Source("200"), message, "logo-color"))
    return problems


def _number_differences(stamps: Sequence[str], parts: Sequence[Part]) -> Iterator[str]:
    for number, stamp in enumerate(stamps, 1):
        is_cover = number == 1 and parts[0].form == "200"
        if not is_cover and f"IAP Page {number} of {len(stamps)}" not in stamp.split("\n"):
            yield f"Page {number} does not have its number."
            return


def _bookmark_differences(found: Sequence[Bookmark], parts: Sequence[Part]) -> Iterator[str]:
    starts = first_pages(parts)
    for bookmark, part in zip_longest(found, parts):
        if bookmark is None:
            yield f"{part.title} has no bookmark."
        elif part is None:
            yield f"The bookmark {bookmark.title} belongs to no part of the plan."
        elif bookmark.title != part.title:
            yield f"The bookmark {bookmark.title} is where {part.title} should be."
        elif bookmark.page != starts[part]:
            yield f"{part.title} should start on page {starts[part]}, and its bookmark leads to {_page(bookmark.page)}."


def _field_differences(found: Sequence[SignatureField], parts: Sequence[Part]) -> Iterator[str]:
    unmatched = list(found)
    for part, start in first_pages(parts).items():
        for role, line in part.signatures:
            field = next((field for field in unmatched if field.role == role), None)
            if field is None:
                yield f"The {role} has no signature field."
                continue
            unmatched.remove(field)
            if line is None:  # the template has no line, so the field is invisible
                continue
            page, rectangle = start + line[0], line[1:]
            if field.page != page:
                yield f"The signature field of the {role} is on {_page(field.page)}, and the line is on page {page}."
            elif not _is_same_place(field.rectangle, rectangle):
                yield f"The signature field of the {role} is not on its line."
    for field in unmatched:
        yield f"The signature field {field.name} belongs to no approver."


def _is_same_place(found: Sequence[float], wanted: Sequence[float]) -> bool:
    return len(found) == len(wanted) and all(abs(a - b) <= _TOLERANCE for a, b in zip(found, wanted, strict=True))


def _page(number: int | None) -> str:
    return "no page" if number is None else f"page {number}"
