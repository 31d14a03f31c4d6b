"""Open and save Word files with python-docx."""

import io
from typing import Any

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part, XmlPart

from generator.zips import unzip_parts, zip_parts


def saved(document: Document) -> bytes:
    """The file's bytes, without the time stamps that would make each save differ."""
    buffer = io.BytesIO()
    document.save(buffer)
    return zip_parts(unzip_parts(buffer.getvalue()))


def headers(document: Document) -> list[Any]:
    """The root element of each header."""
    return _related(document, RELATIONSHIP_TYPE.HEADER)


def footers(document: Document) -> list[Any]:
    """The root element of each footer."""
    return _related(document, RELATIONSHIP_TYPE.FOOTER)


def text_parts(document: Document) -> list[Any]:
    """The root element of each part that holds text. Changes to them are saved with the document."""
    footnotes = _related(document, RELATIONSHIP_TYPE.FOOTNOTES)
    return [document.element, *headers(document), *footers(document), *footnotes]


def _related(document: Document, kind: str) -> list[Any]:
    """The root element of each of the document's parts of one kind."""
    roots = []
    for link in list(document.part.rels.values()):
        if link.reltype != kind or link.is_external:
            continue
        part = link.target_part
        if not isinstance(part, XmlPart):  # python-docx keeps footnotes as bytes
            part = _parsed(part)
            document.part.load_rel(kind, part, link.rId)
        roots.append(part.element)
    return roots


def _parsed(part: Part) -> XmlPart:
    """A part that was kept as bytes, parsed and with the same links."""
    parsed: XmlPart = XmlPart.load(part.partname, part.content_type, part.blob, part.package)
    for link in part.rels.values():
        target = link.target_ref if link.is_external else link.target_part
        parsed.load_rel(link.reltype, target, link.rId, link.is_external)
    return parsed
