"""Turn a layout into a Word file, with only the parts and styles that it needs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from generator.documents import wordml
from generator.documents.wordml import HAIRLINE, NAMESPACE, twips
from generator.files import zip_parts
from templates_docx.layout.blocks import NEW_PAGE, Block, paragraph

MARGIN = 36
_TITLE_HEIGHT = 18
_FRAME = 1.5
_OPEN_XML = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_OPEN_XML}/officeDocument/2006/relationships"
_CENTRED = '<w:jc w:val="center"/>'
_SIGNATURE_RULE = wordml.borders("pBdr", {"top": 0.75})

# By name: size, line height, space before and after, bold, and other paragraph properties.
_STYLES: dict[str, tuple[float, float, float, float, bool, str]] = {
    "Normal": (9, 11, 0, 0, False, ""),
    "Small": (8, 10, 0, 0, False, ""),
    "Large": (11, 14, 0, 3, False, ""),
    "Wall": (20, 25, 2, 2, False, ""),
    "Poster": (36, 44, 6, 6, False, ""),
    "Figure": (8, 10, 0, 0, False, f'<w:ind w:left="-50" w:right="-50"/>{_CENTRED}'),
    "Spaced": (9, 11, 3, 3, False, ""),
    "Form Title": (12, _TITLE_HEIGHT, 0, 0, True, _CENTRED),
    "heading 1": (26, 31, 0, 6, True, f'{_CENTRED}<w:outlineLvl w:val="0"/>'),
    "heading 2": (9, 11, 0, 0, False, '<w:outlineLvl w:val="1"/>'),
    "Cover Name": (20, 24, 0, 6, True, _CENTRED),
    "Cover Text": (13, 17, 0, 0, False, _CENTRED),
    "Cover Label": (9, 12, 0, 2, True, _CENTRED),
    "Signature Line": (8, 10, 24, 0, False, ""),
    "Chart Title": (8, 9.5, 1.5, 0, True, _CENTRED),
    "Chart Name": (8, 9.5, 0, 1.5, False, _CENTRED),
    "Chart Gap": (8, 6, 0, 0, False, ""),
    "Picture": (9, 0, 0, 16, False, _CENTRED),
    "Hairline": (8, 1, 0, 0, False, ""),
    "Open Block": (9, 11, 0, 0, False, ""),
    "Spare Row": (9, 11, 0, 0, False, ""),
}


@dataclass(frozen=True)
class Layout:
    stem: str
    title: str
    header: Block | None
    body: Sequence[Block | str]
    footer: Block
    landscape: bool = False
    paper: tuple[float, float] = (612, 792)

    def as_docx(self) -> bytes:
        width, height = reversed(self.paper) if self.landscape else self.paper
        inner = width - 2 * MARGIN
        header = wordml.paragraph(self._frame(width, height) + wordml.run(self.title), "FormTitle")
        header += self.header.as_band(inner, is_header=True) if self.header else ""
        orientation = ' w:orient="landscape"' if self.landscape else ""
        margins = " ".join(f'w:{side}="{twips(MARGIN)}"' for side in (*wordml.SIDES, "header", "footer"))
        section = (
            '<w:sectPr><w:headerReference w:type="default" r:id="header1"/>'
            f'<w:footerReference w:type="default" r:id="footer1"/><w:pgSz w:w="{twips(width)}" w:h="{twips(height)}"'
            f'{orientation}/><w:pgMar {margins} w:gutter="0"/></w:sectPr>'
        )
        return _package(
            self.title or "Cover Sheet",
            {
                "document": f"<w:body>{self._body(inner)}{section}</w:body>",
                "header1": header,
                "footer1": self.footer.as_band(inner, is_header=False),
                "styles": _styles(),
                "settings": '<w:compat><w:compatSetting w:name="compatibilityMode" '
                'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>',
            },
        )

    def _body(self, width: float) -> str:
        xml = ""
        for part, following in zip(self.body, [*self.body[1:], None], strict=True):
            xml += part if isinstance(part, str) else part.as_xml(width) + (HAIRLINE if following != NEW_PAGE else "")
        return xml

    def _frame(self, width: float, height: float) -> str:
        """The form's outline, on every page. The built-in engine draws only filled shapes."""
        top, bottom = MARGIN + _TITLE_HEIGHT, height - MARGIN - 1
        bars: list[tuple[float, ...]] = [(x - _FRAME / 2, top, _FRAME, bottom - top) for x in (MARGIN, width - MARGIN)]
        bars += [(MARGIN - _FRAME / 2, y - _FRAME / 2, width - 2 * MARGIN + _FRAME, _FRAME) for y in (top, bottom)]
        return "".join(_bar(number, *bar) for number, bar in enumerate(bars, 1))


def inserted(name: str) -> str:
    """The place of a drawing that the product makes."""
    return paragraph(f"{{{{p {name} }}}}") + HAIRLINE


def _bar(number: int, *box: float) -> str:
    x, y, width, height = (round(length * 12700) for length in box)
    return (
        '<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="1" '
        'behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{x}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{y}</wp:posOffset></wp:positionV>'
        f'<wp:extent cx="{width}" cy="{height}"/><wp:wrapNone/><wp:docPr id="{number}" name="Frame {number}"/>'
        '<a:graphic><a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"><wps:wsp>'
        f'<wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:solidFill><a:srgbClr val="000000"/></a:solidFill>'
        "<a:ln><a:noFill/></a:ln></wps:spPr><wps:bodyPr/></wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing>"
        "</w:r>"
    )


def _styles() -> str:
    xml = (
        '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
        '<w:sz w:val="18"/><w:lang w:val="en-US"/></w:rPr></w:rPrDefault></w:docDefaults>'
    )
    for name, (size, line, before, after, bold, others) in _STYLES.items():
        default, based_on = (' w:default="1"', "") if name == "Normal" else ("", '<w:basedOn w:val="Normal"/>')
        height = f'w:line="{twips(line)}" w:lineRule="exact"' if line else 'w:line="240" w:lineRule="auto"'
        rule = _SIGNATURE_RULE if name == "Signature Line" else ""
        xml += (
            f'<w:style w:type="paragraph"{default} w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
            f'{based_on}<w:qFormat/><w:pPr><w:widowControl w:val="0"/>{rule}'
            f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}" {height}/>{others}</w:pPr>'
            f'<w:rPr>{"<w:b/>" if bold else ""}<w:sz w:val="{round(size * 2)}"/></w:rPr></w:style>'
        )
    return xml


def _package(title: str, contents: dict[str, str]) -> bytes:
    kinds = {name: name.removesuffix("1") for name in contents}
    roots = {name: {"header": "hdr", "footer": "ftr"}.get(kind, kind) for name, kind in kinds.items()}
    media_type = "application/vnd.openxmlformats-"
    overrides = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{media_type}officedocument.wordprocessingml.'
        f'{"document.main" if kind == "document" else kind}+xml"/>'
        for name, kind in kinds.items()
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_OPEN_XML}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{media_type}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{overrides}'
        f'<Override PartName="/docProps/core.xml" ContentType="{media_type}package.core-properties+xml"/></Types>',
        "_rels/.rels": _links(
            ("document", f"{_RELATIONSHIPS}/officeDocument", "word/document.xml"),
            ("core", f"{_OPEN_XML}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ),
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{_OPEN_XML}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escape(title)}</dc:title></cp:coreProperties>',
        "word/_rels/document.xml.rels": _links(
            *((name, f"{_RELATIONSHIPS}/{kind}", f"{name}.xml") for name, kind in kinds.items() if name != "document")
        ),
        **{f"word/{name}.xml": _part(root, contents[name]) for name, root in roots.items()},
    }
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return zip_parts({name: (declaration + xml).encode() for name, xml in parts.items()})


def _part(root: str, content: str) -> str:
    """With only the namespaces that it uses, since each one slows the built-in engine."""
    namespaces = {
        "r": _RELATIONSHIPS,
        "a": f"{_OPEN_XML}/drawingml/2006/main",
        "wp": f"{_OPEN_XML}/drawingml/2006/wordprocessingDrawing",
        "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
    }
    used = "".join(
        f' xmlns:{prefix}="{uri}"' for prefix, uri in namespaces.items() if re.search(f"[< ]{prefix}:", content)
    )
    return f'<w:{root} xmlns:w="{NAMESPACE}"{used}>{content}</w:{root}>'


def _links(*links: tuple[str, str, str]) -> str:
    entries = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>' for name, kind, target in links)
    return f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships">{entries}</Relationships>'
