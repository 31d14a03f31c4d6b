"""Open and save Word files with python-docx."""

import io
from typing import Any

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import XmlPart

from generator.files import unzip_parts, zip_parts


def saved(document: Document) -> bytes:
    """The file's bytes, without the time stamps that would make each save differ."""
    buffer = io.BytesIO()
    document.save(buffer)
    return zip_parts(unzip_parts(buffer.getvalue()))


def headers(document: Document) -> list[Any]:
    return _related(document, RELATIONSHIP_TYPE.HEADER)


def footers(document: Document) -> list[Any]:
    return _related(document, RELATIONSHIP_TYPE.FOOTER)


def text_parts(document: Document) -> list[Any]:
    """The root element of each part that holds text. Changes to them are saved with the document."""
    footnotes = _related(document, RELATIONSHIP_TYPE.FOOTNOTES)
    return [document.element, *headers(document), *footers(document), *footnotes]


def _related(document: Document, kind: str) -> list[Any]:
    roots = []
    for link in list(document.part.rels.values()):
        if link.reltype != kind or link.is_external:
            continue
        part = link.target_part
        if not isinstance(part, XmlPart):  # python-docx keeps footnotes as bytes
            links = part.rels.values()
            part = XmlPart.load(part.partname, part.content_type, part.blob, part.package)
            for own in links:
                target = own.target_ref if own.is_external else own.target_part
                part.load_rel(own.reltype, target, own.rId, own.is_external)
            document.part.load_rel(kind, part, link.rId)
        roots.append(part.element)
    return roots
