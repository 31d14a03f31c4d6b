"""Read what was typed into a PDF: its fields, and the comments and signatures on its pages."""

import io
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from pathlib import Path
from typing import Any

import pypdfium2
from pypdf import PageObject, PdfReader
from pypdf.generic import ContentStream, DictionaryObject, NullObject, StreamObject, create_string_object

from generator.errors import UnreadableFileError
from generator.limits import ATTACHMENT_BYTES, ATTACHMENT_PAGES, read_bounded
from generator.values.text import clean

TICKED = "ticked"
_PUSH_BUTTON = 1 << 16
_NOT_WRITING = ("/Widget", "/Link", "/Popup")
_DRAWINGS = ("/Ink", "/Stamp", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine", "/StrikeOut", "/FileAttachment")
_DAMAGED = "The PDF is damaged. Ask for it again, or open it in a PDF viewer and save a copy."

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # or it prints each repair that it makes


@dataclass(frozen=True)
class FieldBox:
    """A field, where it shows on one page."""

    name: str
    text: str  # blank if it is not filled
    page: int


@dataclass(frozen=True)
class Mark:
    """Something on a page that is no field's value, and so can only be reported."""

    what: str
    text: str
    page: int  # 0 if it is on none
    is_signature: bool = False


@dataclass
class FormPage:
    """What one page of a PDF holds."""

    number: int
    boxes: list[FieldBox] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    printed: str = ""  # its own text, without that of its fields
    is_picture: bool = False


@dataclass
class PdfForm:
    """All that was read from a PDF."""

    pages: list[FormPage]
    marks: list[Mark]  # those on no page


def read_pdf_form(path: Path) -> PdfForm:
    """The PDF's pages. Raises UnreadableFileError, with a remedy, if it cannot be read or this program wrote it."""
    data = read_bounded(path, ATTACHMENT_BYTES, "Ask for the form alone.")
    if not data:
        raise UnreadableFileError("The file is empty (0 bytes). Copy or download it again.")
    if b"%PDF-" not in data[:1024]:
        raise UnreadableFileError(
            "The file is not a PDF. Only FEMA's fillable PDF forms are imported. A workbook needs no import: "
            "put it in the period folder."
        )
    try:
        return _read(data)
    except UnreadableFileError:
        raise
    except Exception as error:  # pypdf raises errors of every kind on a broken file
        logging.getLogger(__name__).info("Could not read %s: %r", path.name, error)
        raise UnreadableFileError(_DAMAGED) from error


def _read(data: bytes) -> PdfForm:
    reader = PdfReader(io.BytesIO(data))
    if reader.is_encrypted and not reader.decrypt(""):
        raise UnreadableFileError("The PDF needs a password. Ask for a copy that opens without one.")
    if _string(_get(reader.trailer, "/Info", "/Producer")).startswith("IAP Generator"):
        raise UnreadableFileError(
            "This PDF was printed by IAP Generator, and is not a fillable form. Use the workbooks that it was built "
            "from: iap next carries them on, and iap new --from starts another incident with them."
        )
    if len(reader.pages) > ATTACHMENT_PAGES:
        raise UnreadableFileError(f"The PDF has over {ATTACHMENT_PAGES} pages. Ask for the form alone.")
    texts = _printed_texts(data)
    pages = [_read_page(page, number, texts.get(number, "")) for number, page in enumerate(reader.pages, 1)]
    return PdfForm(pages, _fields_on_no_page(reader, pages))


def _fields_on_no_page(reader: PdfReader, pages: list[FormPage]) -> list[Mark]:
    """A mark for each filled field whose text no page shows."""
    shown = {(box.name, box.text) for page in pages for box in page.boxes}
    marks = []
    for form_field in _fields(_get(reader.root_object, "/AcroForm", "/Fields"), set()):
        text = _typed(form_field)
        if text and (_name(form_field), text) not in shown:
            marks.append(Mark(f"The field {_name(form_field)}, which is on no page", text, 0))
    return marks


def _read_page(source: PageObject, number: int, printed: str) -> FormPage:
    page = FormPage(number, printed=printed)
    for annotation in _dictionaries(_get(source, "/Annots")):
        kind = _get(annotation, "/Subtype")
        if kind == "/Widget":
            _read_widget(annotation, page)
        elif kind not in _NOT_WRITING:
            text = _string(_get(annotation, "/Contents")) or _without_markup(_string(_get(annotation, "/RC")))
            if text:
                page.marks.append(Mark("A comment, or text typed over the form", text, number))
            elif kind in _DRAWINGS:
                page.marks.append(Mark("A drawing, stamp or attached file", "", number))
    has_pictures = bool(_get(source, "/Resources", "/XObject"))
    page.is_picture = has_pictures and not page.boxes and not page.printed.strip()
    return page


def _printed_texts(data: bytes) -> dict[int, str]:
    """Each page's text by its number. PDFium reads it many times faster than pypdf."""
    try:
        with pypdfium2.PdfDocument(data) as document:
            return {number: page.get_textpage().get_text_range() for number, page in enumerate(document, 1)}
    except pypdfium2.PdfiumError:  # the text only helps to word a refusal, so this must not cost the fields
        return {}


def _read_widget(widget: DictionaryObject, page: FormPage) -> None:
    """Add a field's box to the page, or a mark if it is a signature or shows text that it does not store."""
    kind = _inherited(widget, "/FT")
    name = _name(widget)
    if kind == "/Sig":
        if signature := _inherited(widget, "/V"):
            page.marks.append(Mark("A signature", _string(_get(signature, "/Name")), page.number, is_signature=True))
    elif kind == "/Btn":
        flags = _inherited(widget, "/Ff") or 0
        if not flags & _PUSH_BUTTON:
            page.boxes.append(FieldBox(name, _tick(widget), page.number))
    else:
        text = _typed(widget)
        page.boxes.append(FieldBox(name, text, page.number))
        drawn = "" if text else _drawn_text(widget)
        if drawn:
            page.marks.append(Mark(f"Text that shows in the field {name} but is not saved in it", drawn, page.number))


def _get(holder: Any, *keys: str) -> Any:
    """The entry that a path of keys leads to, with references followed. None if it is absent."""
    for key in keys:
        if not isinstance(holder, DictionaryObject) or key not in holder:
            return None
        holder = holder[key]
    return None if isinstance(holder, NullObject) else holder


def _dictionaries(array: Any) -> list[DictionaryObject]:
    items = (item.get_object() for item in array or ())
    return [item for item in items if isinstance(item, DictionaryObject)]


def _fields(array: Any, seen: set[int]) -> Iterator[DictionaryObject]:
    """The fields at the ends of the form's tree."""
    for node in _dictionaries(array):
        if id(node) in seen:
            continue
        seen.add(id(node))
        if kids := _get(node, "/Kids"):
            yield from _fields(kids, seen)
        else:
            yield node


def _inherited(widget: DictionaryObject, key: str) -> Any:
    """A widget's own entry, or that of the nearest field above it."""
    seen = set()
    holder = widget
    while holder is not None and id(holder) not in seen:
        value = _get(holder, key)
        if value is not None:
            return value
        seen.add(id(holder))
        holder = _get(holder, "/Parent")
    return None


def _name(widget: DictionaryObject) -> str:
    """The field's own name. Programs that join PDFs put another name above it, or a count after it."""
    return re.sub(r"[+#]\d+$", "", _string(_inherited(widget, "/T")))


def _string(value: Any) -> str:
    """Any PDF value as clean text, whichever way it is stored and encoded."""
    if isinstance(value, list):
        return ", ".join(_string(item.get_object()) for item in value)
    if isinstance(value, StreamObject):
        value = value.get_data()
    raw = value if isinstance(value, bytes) else getattr(value, "original_bytes", b"")
    if raw.startswith(b"\xef\xbb\xbf"):  # PDF 2.0 allows UTF-8, which pypdf takes for PDFDocEncoding
        return clean(raw.decode("utf-8-sig", "replace"))
    if isinstance(value, bytes):
        decoded = create_string_object(bytes(value))
        return clean(decoded if isinstance(decoded, str) else value.decode("cp1252", "replace"))
    return "" if value is None else clean(str(value))


def _typed(widget: DictionaryObject) -> str:
    """The text of a field that is typed in or chosen from a list."""
    if _inherited(widget, "/FT") in ("/Btn", "/Sig"):
        return ""
    return _string(_inherited(widget, "/V")) or _without_markup(_string(_inherited(widget, "/RV")))


def _without_markup(rich_text: str) -> str:
    broken = re.sub(r"(?i)</(?:p|div|li)>|<br\s*/?>", "\n", re.sub(r">\n<", "><", rich_text))
    return clean(unescape(re.sub(r"<[^>]*>", "", broken)))


def _tick(widget: DictionaryObject) -> str:
    """The text of a check box: `ticked`, with the choice if it is one of several. Empty if it is not ticked."""
    look = _string(_get(widget, "/AS")).lstrip("/")
    value = _string(_inherited(widget, "/V")).lstrip("/")
    buttons_in_group = _get(widget, "/Parent", "/Kids") or ()
    is_one_of_several = "/T" not in widget and len(buttons_in_group) > 1
    if is_one_of_several and f"/{value}" not in (_get(widget, "/AP", "/N") or ()):
        value = ""  # it names another button of the group
    for state in (look, value):  # some programs set only the one, and some only the other
        if state.lower() not in ("", "off", "false"):
            return f"{TICKED}: {state}" if is_one_of_several else TICKED
    return ""


def _drawn_text(widget: DictionaryObject) -> str:
    """The text in a field's stored picture of itself."""
    look = _get(widget, "/AP", "/N")
    if not isinstance(look, StreamObject) or not re.search(rb"T[jJ]", look.get_data()):
        return ""
    shown = []
    for operands, operator in ContentStream(look, None).operations:
        if operator == b"Tj":
            shown.append(_string(operands[0]))
        elif operator == b"TJ":
            shown.append("".join(part for part in operands[0] if isinstance(part, str)))
    return clean(" ".join(shown))
