"""The DRAFT and EXERCISE marks of a Word file: text boxes in its headers, which float in the margins of every page.

A form is printed before the plan is known to be a draft, so the marks are added to the finished file. It is not opened
with python-docx, which would parse and write the whole body.
"""

import copy
import posixpath
import re
from html import escape
from typing import Any

from lxml import etree

from generator.documents.wordml import NAMESPACE, W, child
from generator.office_xml import parse_xml
from generator.zips import unzip_parts, zip_parts

_NAME = "IAP Mark"  # of the text boxes. Word keeps it when it saves the file.
_FIRST_ID = 2_000_000  # of the text boxes, clear of a template's own drawings
_DOCUMENT, _LINKS, _TYPES = "word/document.xml", "word/_rels/document.xml.rels", "[Content_Types].xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_HEADER_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.header+xml"
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_EMU = 12700  # to the point
_WIDTH, _HEIGHT = 170 * _EMU, 36 * _EMU
# Each box's edge of the page, and the space above its text, which puts the mark near the PDF's stamp. A box
# touches the edge so that it suits any size of paper, and because LibreOffice may ignore an offset.
_PLACES = {"top": 13 * _EMU, "bottom": 8 * _EMU}
_TEXT_BOX = f"""
<w:r xmlns:w="{NAMESPACE}" xmlns:wp="{_DRAWING}" xmlns:wps="{_SHAPES}"
    xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><w:drawing>
  <wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{{number}}" behindDoc="0"
      locked="0" layoutInCell="0" allowOverlap="1">
    <wp:simplePos x="0" y="0"/>
    <wp:positionH relativeFrom="page"><wp:align>center</wp:align></wp:positionH>
    <wp:positionV relativeFrom="page"><wp:align>{{edge}}</wp:align></wp:positionV>
    <wp:extent cx="{_WIDTH}" cy="{_HEIGHT}"/>
    <wp:wrapNone/>
    <wp:docPr id="{{number}}" name="{_NAME} {{number}}"/>
    <a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp>
      <wps:cNvSpPr txBox="1"/>
      <wps:spPr>
        <a:xfrm><a:off x="0" y="0"/><a:ext cx="{_WIDTH}" cy="{_HEIGHT}"/></a:xfrm>
        <a:prstGeom prst="rect"><a:avLst/></a:prstGeom>
        <a:noFill/>
        <a:ln><a:noFill/></a:ln>
      </wps:spPr>
      <wps:txbx><w:txbxContent><w:p>
        <w:pPr>
          <w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>
          <w:ind w:left="0" w:right="0" w:firstLine="0"/>
          <w:jc w:val="center"/>
        </w:pPr>
        <w:r>
          <w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/><w:b/><w:color w:val="000000"/><w:sz w:val="28"/></w:rPr>
          <w:t>{{mark}}</w:t>
        </w:r>
      </w:p></w:txbxContent></wps:txbx>
      <wps:bodyPr lIns="0" tIns="{{inset}}" rIns="0" bIns="0"/>
    </wps:wsp></a:graphicData></a:graphic>
  </wp:anchor>
</w:drawing></w:r>
"""
_HAIRLINE = (
    f'<w:p xmlns:w="{NAMESPACE}"><w:pPr><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/></w:pPr>'
    "</w:p>"
)
# Once a word processor has saved it, a box may be wrapped with a fallback, and may share its run with text.
_MARKS = etree.XPath(
    f"//wp:docPr[starts-with(@name, '{_NAME}')]/ancestor::*[parent::w:r][1]",
    namespaces={"w": NAMESPACE, "wp": _DRAWING},
)
_HEADER_PART = re.compile(r"word/header\w*\.xml")

Parts = dict[str, bytes]


def marked(docx: bytes, mark: str) -> bytes:
    """The Word file with `mark` at the head and foot of every page."""
    if not mark:
        return docx
    parts = unzip_parts(docx)
    _add_missing_headers(parts)
    number = _FIRST_ID
    for name in sorted(set(_header_names(parts).values())):
        header = parse_xml(parts[name])
        paragraph = _anchor_paragraph(header)
        for edge in _PLACES:
            number += 1
            paragraph.append(_text_box(paragraph, mark, number, edge))
        parts[name] = _as_bytes(header)
    return zip_parts(parts)


def unmarked(docx: bytes) -> bytes:
    """A Word file without the marks of an earlier build, for when it comes back as an attachment or a template."""
    parts = unzip_parts(docx)
    names = [name for name, data in parts.items() if _HEADER_PART.fullmatch(name) and _NAME.encode() in data]
    for name in names:
        header = parse_xml(parts[name])
        for box in _MARKS(header):
            box.getparent().remove(box)
        parts[name] = _as_bytes(header)
    return zip_parts(parts) if names else docx


def _text_box(paragraph: Any, mark: str, number: int, edge: str) -> Any:
    """A run for this paragraph, with a box that shows the mark at one edge of the page."""
    xml = _TEXT_BOX.format(mark=escape(mark), number=number, edge=edge, inset=_PLACES[edge])
    run = parse_xml(re.sub(r">\s+<", "><", xml).encode())
    size = child(paragraph, "pPr", "rPr", "sz")
    if size is not None:  # a run in a larger size could make the paragraph taller
        run.insert(0, run.makeelement(W + "rPr"))
        run[0].append(copy.deepcopy(size))
    return run


def _anchor_paragraph(header: Any) -> Any:
    """A paragraph outside any table, frame or text box, since those would hold the mark inside themselves."""
    for paragraph in header.iter(W + "p"):
        is_enclosed = next(paragraph.iterancestors(W + "tc", W + "txbxContent"), None) is not None
        if not is_enclosed and child(paragraph, "pPr", "framePr") is None:
            return paragraph
    header.append(parse_xml(_HAIRLINE.encode()))
    return header[-1]


def _header_names(parts: Parts) -> dict[str, str]:
    """The name of each header's part, by the id of the link to it."""
    names = {
        link.get("Id"): posixpath.normpath(posixpath.join("/word", link.get("Target", ""))).lstrip("/")
        for link in parse_xml(parts[_LINKS])
        if link.get("Type") == f"{_RELATIONSHIPS}/header"
    }
    return {link: name for link, name in names.items() if name in parts}


def _add_missing_headers(parts: Parts) -> None:
    """Give every kind of page a header. Later sections take from the first the headers that they lack."""
    kinds = ["default"]
    if b"titlePg" in parts[_DOCUMENT]:
        kinds.append("first")
    if b"evenAndOddHeaders" in parts.get("word/settings.xml", b""):
        kinds.append("even")
    has_one_section = parts[_DOCUMENT].count(b"<w:sectPr") == 1
    if kinds == ["default"] and has_one_section and _has_default_header(parts):
        return  # as with the shipped templates, whose bodies then need not be parsed
    document = parse_xml(parts[_DOCUMENT])
    sections = list(document.iter(W + "sectPr"))
    if not sections:
        sections.append(etree.SubElement(child(document, "body"), W + "sectPr"))
    for section in sections:
        if child(section, "headerReference") is not None:
            break
        if (margins := child(section, "pgMar")) is not None:
            margins.set(W + "header", "0")  # or a header that starts below the top margin would push the text down
    present = {reference.get(W + "type") for reference in sections[0].iterchildren(W + "headerReference")}
    for kind in kinds:
        if kind not in present:
            attributes = {W + "type": kind, f"{{{_RELATIONSHIPS}}}id": _add_empty_header(parts)}
            sections[0].insert(0, document.makeelement(W + "headerReference", attributes))
    parts[_DOCUMENT] = _as_bytes(document)


def _has_default_header(parts: Parts) -> bool:
    return re.search(rb'<w:headerReference [^>]*w:type="default"', parts[_DOCUMENT]) is not None


def _add_empty_header(parts: Parts) -> str:
    """Add a header with nothing in it to the file, and return the id of the link to it."""
    number = 1
    while f"word/header{number}.xml" in parts:
        number += 1
    name, link_id = f"header{number}.xml", f"markHeader{number}"
    parts[f"word/{name}"] = f'<w:hdr xmlns:w="{NAMESPACE}"/>'.encode()
    entries = (
        (_LINKS, "Relationship", {"Id": link_id, "Type": f"{_RELATIONSHIPS}/header", "Target": name}),
        (_TYPES, "Override", {"PartName": f"/word/{name}", "ContentType": _HEADER_TYPE}),
    )
    for part, tag, attributes in entries:
        root = parse_xml(parts[part])
        etree.SubElement(root, etree.QName(etree.QName(root).namespace, tag), attributes)
        parts[part] = _as_bytes(root)
    return link_id


def _as_bytes(root: Any) -> bytes:
    return bytes(etree.tostring(root, encoding="UTF-8", standalone=True))
