"""What a template can print besides plain text: pictures, drawings, formatted text and links."""

import io
from typing import Any

from docx.blkcntnr import BlockItemContainer
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt
from docxtpl import DocxTemplate, InlineImage, RichText
from lxml import etree
from markupsafe import Markup, escape

from generator.documents import oxml
from generator.documents.document import Context, Drawing
from generator.documents.free_content import SIDE_PADDING, FreeContent, placed_rows, within
from generator.documents.measuring import Measurer, points
from generator.documents.placed import GAP, PAGE_BREAK, Picture, Text
from generator.documents.tables import add_table, add_text
from generator.documents.wordml import LINK_COLOUR, RULE, child
from generator.values.addresses import link_target

_ROOM_FOR_HEADER_AND_FOOTER = 150  # points, besides the margins
_LETTER_WIDTH, _LETTER_HEIGHT = 612, 792  # for a template that states no size


class DescribedImage(InlineImage):  # type: ignore[misc]
    """A picture with the text that a screen reader says for it."""

    def __init__(self, template: DocxTemplate, picture: Picture) -> None:
        super().__init__(template, io.BytesIO(picture.data), Pt(picture.width), Pt(picture.height))
        self.description = picture.description

    def __html__(self) -> str:
        return str(super().__html__()).replace("<wp:docPr ", f'<wp:docPr descr="{escape(self.description)}" ')


def _as_tables(drawing: Drawing) -> Markup:
    """A drawing's XML, for a `{{p ... }}` tag."""
    body = oxml.element("body")
    container = BlockItemContainer(body, None)  # type: ignore[arg-type]
    edges = dict.fromkeys(("bottom", "insideH"), RULE) if drawing.is_ruled else {}
    for number, rows in enumerate(drawing.pages):
        if number:
            add_text(container, PAGE_BREAK)
        # No cell margins: LibreOffice makes a row taller if they leave a narrow cell no room for text.
        add_table(container, rows, edges, across=0, down=0)
    if drawing.is_ruled:
        add_text(container, GAP)
    return _as_markup(body)


def _laid_out(content: FreeContent, document: Document) -> Markup:
    """The XML of paragraphs and tables, as wide as the template's page, for a `{{p ... }}` tag."""
    size, margins = (child(document.element.body, "sectPr", name) for name in ("pgSz", "pgMar"))
    width = points(size, "w", _LETTER_WIDTH) - points(margins, "left") - points(margins, "right")
    height = points(size, "h", _LETTER_HEIGHT) - points(margins, "top") - points(margins, "bottom")
    height -= _ROOM_FOR_HEADER_AND_FOOTER
    measure = Measurer(document.styles.element)
    body = oxml.element("body")
    container = BlockItemContainer(body, document)
    for block in content.blocks:
        if isinstance(block, Text):
            add_text(container, within(block, width - 4 * SIDE_PADDING, height))
            continue
        styles = {text.style for row in block.rows for cell in row for text in cell.paragraphs}
        rows = placed_rows(block, width, max(measure.named(style).size for style in styles))
        if block.is_ruled:
            edges = dict.fromkeys(("top", "bottom", "insideH", "insideV"), RULE)
            add_table(container, rows, edges, across=SIDE_PADDING, down=2)
        else:
            add_table(container, rows, {}, across=0, down=0)
        add_text(container, GAP)
    return _as_markup(body)


def _as_markup(body: Any) -> Markup:
    return Markup("".join(etree.tostring(element, encoding="unicode") for element in body))


def rich(text: object, **formats: object) -> RichText:
    """Text for a `{{r ... }}` tag, in any of the formats of docxtpl's RichText."""
    # RichText escapes its text, but not its formats.
    escaped = {name: str(escape(value)) if isinstance(value, str) else value for name, value in formats.items()}
    return RichText(str(text), **escaped)


def for_docxtpl(context: Context, template: DocxTemplate) -> Context:
    """The context with its pictures and drawings as docxtpl takes them, and the helpers that add to the file."""

    def link(text: object, address: object = "") -> RichText:
        """A link for a `{{r ... }}` tag. What is no web, mail or telephone address stays plain text."""
        target = link_target(str(address or text))
        if not target:
            return rich(text)
        # `build_url_id` serves only the body, and a link may be in a header or footer.
        url_id = template.current_rendering_part.relate_to(target, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return rich(text, url_id=url_id, underline=True, color=LINK_COLOUR)

    def converted(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: converted(item) for key, item in value.items()}
        if isinstance(value, list):
            return [converted(item) for item in value]
        if isinstance(value, Picture):
            return DescribedImage(template, value)
        if isinstance(value, Drawing):
            return _as_tables(value)
        if isinstance(value, FreeContent):
            return _laid_out(value, template.get_docx())
        return value

    return {"rich": rich, "link": link, **converted(context)}
