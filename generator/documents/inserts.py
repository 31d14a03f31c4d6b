"""What a template can print besides plain text: pictures, drawings, formatted text and links."""

import io
from typing import Any

from docx.blkcntnr import BlockItemContainer
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt
from docxtpl import DocxTemplate, InlineImage, RichText
from lxml import etree
from markupsafe import Markup, escape

from generator.documents import oxml
from generator.documents.document import Context, Drawing, Picture
from generator.documents.placed import PAGE_BREAK
from generator.documents.tables import add_table, add_text

_LINK_SCHEMES = ("https://", "http://", "mailto:", "tel:")
_LINK_COLOUR = "0000EE"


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
    for number, rows in enumerate(drawing.pages):
        if number:
            add_text(container, PAGE_BREAK)
        # No cell margins: LibreOffice makes a row taller if they leave a narrow cell no room for text.
        add_table(container, rows, edges={}, across=0, down=0)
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
        target = str(address or text)
        if not target.lower().startswith(_LINK_SCHEMES):
            return rich(text)
        # `build_url_id` serves only the body, and a link may be in a header or footer.
        url_id = template.current_rendering_part.relate_to(target, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        return rich(text, url_id=url_id, underline=True, color=_LINK_COLOUR)

    def converted(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: converted(item) for key, item in value.items()}
        if isinstance(value, list):
            return [converted(item) for item in value]
        if isinstance(value, Picture):
            return DescribedImage(template, value)
        if isinstance(value, Drawing):
            return _as_tables(value)
        return value

    return {"rich": rich, "link": link, **converted(context)}
