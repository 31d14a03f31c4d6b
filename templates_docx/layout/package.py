"""Write a layout as a Word file with python-docx, with only the parts and styles that it needs."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENTATION
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from generator.documents import oxml
from generator.documents.placed import GAP, PAGE_BREAK, Text
from generator.documents.tables import add_text
from generator.documents.word_files import saved, text_parts
from templates_docx.layout.blocks import NEW_PAGE, Block, BodyPart, paragraph
from templates_docx.layout.styles import TITLE_HEIGHT, ParagraphStyle, add_styles, replace_styles

MARGIN = 36
_FRAME = 1.5
_NEEDED_PARTS = (
    RELATIONSHIP_TYPE.OFFICE_DOCUMENT,
    RELATIONSHIP_TYPE.CORE_PROPERTIES,
    RELATIONSHIP_TYPE.STYLES,
    RELATIONSHIP_TYPE.SETTINGS,
)


@dataclass(frozen=True)
class Layout:
    """One template. `stem` names its file, and `title` stands above the frame of every page."""

    stem: str
    title: str
    header: Block | None
    body: Sequence[BodyPart]
    footer: Block
    landscape: bool = False
    paper: tuple[float, float] = (612, 792)
    styles: Mapping[str, ParagraphStyle] = field(default_factory=dict)  # besides those that every template has

    def as_docx(self) -> bytes:
        """The template as a Word file."""
        document = docx.Document(io.BytesIO(_empty_document()))
        add_styles(document, self.styles)
        document.core_properties.title = self.title or "Cover Sheet"
        width, height = reversed(self.paper) if self.landscape else self.paper
        inner = width - 2 * MARGIN

        section = document.sections[0]
        section.page_width, section.page_height = Pt(width), Pt(height)
        if self.landscape:
            section.orientation = WD_ORIENTATION.LANDSCAPE

        title = section.header.paragraphs[0]
        title.style = "Form Title"
        _add_frame(title, width, height)
        title.add_run(self.title)
        if self.header:
            self.header.add_as_band(section.header, inner, is_header=True)

        self._add_body(document, inner)

        oxml.remove_paragraph(section.footer.paragraphs[0])
        self.footer.add_as_band(section.footer, inner, is_header=False)

        for part in (*text_parts(document), document.styles.element, document.settings.element):
            oxml.drop_unused_namespaces(part)
        return saved(document)

    def _add_body(self, document: Document, width: float) -> None:
        for part, following in zip(self.body, [*self.body[1:], None], strict=True):
            if isinstance(part, Block):
                part.add_to(document, width)
                if following != NEW_PAGE:
                    add_text(document, GAP)
            elif part == NEW_PAGE:
                add_text(document, PAGE_BREAK)
            elif isinstance(part, str):
                add_text(document, paragraph(part, "Small"))
            else:
                for text in part:
                    add_text(document, text)


def inserted(name: str) -> tuple[Text, ...]:
    """The place of a drawing that the product makes."""
    return paragraph(f"{{{{p {name} }}}}"), GAP


def _add_frame(title: Paragraph, width: float, height: float) -> None:
    """Draw the form's outline on every page, as four bars: the built-in engine draws only filled shapes."""
    top, bottom = MARGIN + TITLE_HEIGHT, height - MARGIN - 1
    half = _FRAME / 2
    uprights = [(x - half, top, _FRAME, bottom - top) for x in (MARGIN, width - MARGIN)]
    crossbars = [(MARGIN - half, y - half, width - 2 * MARGIN + _FRAME, _FRAME) for y in (top, bottom)]
    for number, bar in enumerate([*uprights, *crossbars], 1):
        oxml.add_bar(title.add_run(), number, bar)


@cache
def _empty_document() -> bytes:
    """python-docx's default document, without the theme, styles and settings that would slow the engine."""
    document = docx.Document()
    for links in (document.part.package.rels, document.part.rels):
        for key, link in list(links.items()):
            if link.reltype not in _NEEDED_PARTS:
                del links[key]
    document.element.body.clear_content()
    oxml.clear_defaults(document)
    replace_styles(document)
    section = document.sections[0]
    section.top_margin = section.bottom_margin = section.left_margin = section.right_margin = Pt(MARGIN)
    section.header_distance = section.footer_distance = Pt(MARGIN)
    section.gutter = Pt(0)
    return saved(document)
