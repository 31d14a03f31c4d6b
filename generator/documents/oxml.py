"""What python-docx has no API for, written through its oxml layer. Lengths are in points."""

import copy
from collections.abc import Mapping
from typing import Any

from docx.document import Document
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, nspfxmap, qn
from docx.oxml.table import CT_Tc
from docx.shape import InlineShape
from docx.shared import Length, Pt
from docx.table import Table, _Cell, _Row
from docx.text.paragraph import Paragraph
from docx.text.run import Run
from lxml import etree

from generator.documents.wordml import SIDES, twips

_GREY = "D9D9D9"
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_BAR = """
<wp:anchor {namespaces} xmlns:wps="{shapes}" distT="0" distB="0" distL="0" distR="0" simplePos="0"
    relativeHeight="1" behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1">
  <wp:simplePos x="0" y="0"/>
  <wp:positionH relativeFrom="page"><wp:posOffset>{x}</wp:posOffset></wp:positionH>
  <wp:positionV relativeFrom="page"><wp:posOffset>{y}</wp:posOffset></wp:positionV>
  <wp:extent cx="{width}" cy="{height}"/>
  <wp:wrapNone/>
  <wp:docPr id="{number}" name="Frame {number}"/>
  <a:graphic><a:graphicData uri="{shapes}"><wps:wsp>
    <wps:cNvSpPr/>
    <wps:spPr>
      <a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>
      <a:prstGeom prst="rect"><a:avLst/></a:prstGeom>
      <a:solidFill><a:srgbClr val="000000"/></a:solidFill>
      <a:ln><a:noFill/></a:ln>
    </wps:spPr>
    <wps:bodyPr/>
  </wps:wsp></a:graphicData></a:graphic>
</wp:anchor>
"""


def element(name: str, /, **attributes: object) -> Any:
    """A new element of Word's own namespace."""
    return OxmlElement(f"w:{name}", {qn(f"w:{key}"): str(value) for key, value in attributes.items()})


def borders(name: str, widths: Mapping[str, float]) -> Any:
    """The rules of a table, cell or paragraph, by side. A width of 0 removes a rule."""
    rules = element(name)
    for side in (*SIDES, "insideH", "insideV"):
        if widths.get(side):
            rules.append(element(side, val="single", sz=round(widths[side] * 8), space=0, color="000000"))
        elif side in widths:
            rules.append(element(side, val="nil"))
    return rules


def format_table(table: Table, width: float, edges: Mapping[str, float], across: float, down: float) -> None:
    """Give a table of fixed layout its width, its rules and its cells' margins."""
    properties: Any = table._tbl.tblPr
    properties.remove_all("w:tblW", "w:tblLook")
    properties.insert(0, element("tblW", w=twips(width), type="dxa"))
    if edges:
        properties.tblLayout.addprevious(borders("tblBorders", edges))
    margins = element("tblCellMar")
    for side, margin in zip(SIDES, (down, across, down, across), strict=True):
        margins.append(element(side, w=twips(margin), type="dxa"))
    properties.append(margins)


def repeat_on_each_page(row: _Row) -> None:
    row._tr.get_or_add_trPr().append(element("tblHeader"))


def mark_as_headings(row: _Row) -> None:
    """Say that a row holds column headings, as Word does for a table's style. Nothing changes on the page."""
    row._tr.get_or_add_trPr().insert(0, element("cnfStyle", val="100000000000"))


def set_title(table: Table, title: str) -> None:
    """Set the title in a table's alternative text."""
    table._tbl.tblPr.append(element("tblCaption", val=title))


def add_bookmark(paragraph: Paragraph, number: int, name: str) -> None:
    paragraph._p.append(element("bookmarkStart", id=number, name=name))
    paragraph._p.append(element("bookmarkEnd", id=number))


def keep_on_one_page(row: Any) -> None:
    """Forbid a row to split between pages."""
    if row.find(f"{qn('w:trPr')}/{qn('w:cantSplit')}") is None:
        row.get_or_add_trPr().insert(0, element("cantSplit"))


def add_empty_row(table: Table) -> _Row:
    """Add a row with no cells. `Table.add_row` gives it one for each column of the grid."""
    return _Row(table._tbl.add_tr(), table)


def new_cell(row: _Row) -> _Cell:
    """A cell with one empty paragraph, which is not yet in its row."""
    return _Cell(CT_Tc.new(), row.table)


def add_copy(row: _Row, cell: _Cell, width: Length, span: int) -> None:
    """Add a copy of a new cell that covers `span` columns of the grid."""
    copied: Any = copy.deepcopy(cell._tc)
    properties = copied.get_or_add_tcPr()
    properties.insert(0, element("tcW", w=width.twips, type="dxa"))
    if span > 1:
        properties.insert(1, element("gridSpan", val=span))
    row._tr.append(copied)


def format_cell(cell: _Cell, edges: Mapping[str, float], shaded: bool, turned: bool) -> None:
    """Give a cell its own rules, a grey ground or sideways text."""
    properties = cell._tc.get_or_add_tcPr()
    if edges:
        properties.append(borders("tcBorders", edges))
    if shaded:
        properties.append(element("shd", val="clear", color="auto", fill=_GREY))
    if turned:
        properties.append(element("textDirection", val="btLr"))


def set_style_id(paragraph: Paragraph, style_id: str) -> None:
    """Give a paragraph a style. Unlike `Paragraph.style`, this does not need the document to have it."""
    paragraph._p.style = style_id


def make_field(run: Run, instruction: str) -> None:
    """Turn a run into a field, such as PAGE."""
    field = element("fldSimple", instr=instruction)
    run._r.addprevious(field)
    field.append(run._r)


def make_link(run: Run, relationship: str) -> None:
    """Turn a run into a link. `relationship` is the id under which its part holds the address."""
    link = OxmlElement("w:hyperlink", {qn("r:id"): relationship}, {**nspfxmap("w"), **nspfxmap("r")})
    run._r.addprevious(link)
    link.append(run._r)


def describe_picture(shape: InlineShape, description: str) -> None:
    """Give a picture the text that a screen reader says for it."""
    shape._inline.docPr.set("descr", description)


def remove_paragraph(paragraph: Paragraph) -> None:
    paragraph._p.getparent().remove(paragraph._p)


def add_bar(run: Run, number: int, box: tuple[float, float, float, float]) -> None:
    """Draw a black rectangle behind the text. `box` is its left, top, width and height on the page."""
    x, y, width, height = (Pt(length) for length in box)
    xml = _BAR.format(
        namespaces=nsdecls("wp", "a"), shapes=_SHAPES, number=number, x=x, y=y, width=width, height=height
    )
    anchor: Any = parse_xml(xml)
    run._r.add_drawing(anchor)


def set_default_font(document: Document, family: str, size: float, language: str) -> None:
    parent = document.styles.element
    for name in ("docDefaults", "rPrDefault", "rPr"):
        parent.insert(0, element(name))
        parent = parent[0]
    parent.append(element("rFonts", ascii=family, hAnsi=family, cs=family))
    parent.append(element("sz", val=round(size * 2)))
    parent.append(element("lang", val=language))


def clear_defaults(document: Document) -> None:
    """Remove the properties and settings of python-docx's default document, and ask for today's Word layout."""
    document.core_properties._element.clear()
    document.element.body.sectPr.clear()
    settings = document.settings.element
    settings.clear()
    settings.append(element("compat"))
    uri = "http://schemas.microsoft.com/office/word"
    settings[0].append(element("compatSetting", name="compatibilityMode", uri=uri, val=15))


def drop_unused_namespaces(root: Any) -> None:
    """Leave a part only the namespaces that it uses, since each one slows the built-in engine."""
    root.attrib.clear()  # these only name namespaces that a reader may ignore
    etree.cleanup_namespaces(root, keep_ns_prefixes=["r"])  # a link needs r
