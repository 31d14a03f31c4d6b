"""The templates' paragraph styles. Lengths are in points."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_LINE_SPACING, WD_PARAGRAPH_ALIGNMENT
from docx.shared import Pt

from generator.documents import oxml

TITLE_HEIGHT = 18


@dataclass(frozen=True)
class ParagraphStyle:
    """The type and spacing of one of Word's named styles."""

    size: float
    line: float  # exact, so that every engine gives a line the same height; 0 for as tall as what it holds
    before: float = 0
    after: float = 0
    bold: bool = False
    centred: bool = False
    indent: float = 0  # on both sides; less than 0 reaches into its cell's margins
    rule_above: float = 0
    heading_level: int = 0


# A layout names a style without its spaces.
_STYLES = {
    "Normal": ParagraphStyle(9, 11),
    "Small": ParagraphStyle(8, 10),
    "Large": ParagraphStyle(11, 14, after=3),
    "Wall": ParagraphStyle(20, 25, before=2, after=2),
    "Poster": ParagraphStyle(36, 44, before=6, after=6),
    "Figure": ParagraphStyle(8, 10, centred=True, indent=-2.5),
    "Spaced": ParagraphStyle(9, 11, before=3, after=3),
    "Form Title": ParagraphStyle(12, TITLE_HEIGHT, bold=True, centred=True),
    "Heading 1": ParagraphStyle(26, 31, after=6, bold=True, centred=True, heading_level=1),
    "Heading 2": ParagraphStyle(9, 11, heading_level=2),
    "Cover Name": ParagraphStyle(20, 24, after=6, bold=True, centred=True),
    "Cover Text": ParagraphStyle(13, 17, centred=True),
    "Cover Label": ParagraphStyle(9, 12, after=2, bold=True, centred=True),
    "Signature Line": ParagraphStyle(8, 10, before=24, rule_above=0.75),
    "Chart Title": ParagraphStyle(8, 9.5, before=1.5, bold=True, centred=True),
    "Chart Name": ParagraphStyle(8, 9.5, after=1.5, centred=True),
    "Chart Gap": ParagraphStyle(8, 6),
    "Picture": ParagraphStyle(9, 0, after=16, centred=True),
    "Hairline": ParagraphStyle(8, 1),
    "Open Block": ParagraphStyle(9, 11),
    "Spare Row": ParagraphStyle(9, 11),
    "Paired Row": ParagraphStyle(9, 11),
}
COVER_STYLES = {
    "Open Block": ParagraphStyle(8, 1),  # the cover's hold nothing, and give way to its picture
    "Cover Picture": ParagraphStyle(1, 0, before=6, centred=True),
    "Cover Message": ParagraphStyle(11, 14, before=6, centred=True, indent=24),
    "Cover Link": ParagraphStyle(9, 11, before=4, centred=True, indent=10),
    "QR Code": ParagraphStyle(1, 0, centred=True),
}
TIMELINE_STYLES = {"Timeline Bar": ParagraphStyle(1, 1, rule_above=5)}  # a heavy rule over an empty line
OWN_PAGE_STYLES = {
    "Page Text": ParagraphStyle(10.5, 13.5, before=4, after=3, indent=6),
    "Page Heading": ParagraphStyle(12, 15, before=10, after=3, bold=True, indent=6, heading_level=2),
    "Page Cell": ParagraphStyle(9, 11),
    "Page Column Heading": ParagraphStyle(9, 11, bold=True),
    "Page Picture": ParagraphStyle(9, 0, before=4, after=4, centred=True),
}


def replace_styles(document: Document) -> None:
    """Give the document these styles and no others."""
    document.styles.element.clear()
    oxml.set_default_font(document, "Arial", _STYLES["Normal"].size, "en-US")
    add_styles(document, _STYLES)


def add_styles(document: Document, styles: Mapping[str, ParagraphStyle]) -> None:
    """Add styles, each in place of any that has its name."""
    for name, wanted in styles.items():
        if name in document.styles:
            document.styles[name].delete()
        style: Any = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=True)
        if name == "Normal":
            style.element.default = True
        else:
            style.base_style = document.styles["Normal"]
        style.quick_style = True
        style.font.size = Pt(wanted.size)
        style.font.bold = wanted.bold or None
        _format_paragraphs(style, wanted)


def _format_paragraphs(style: Any, wanted: ParagraphStyle) -> None:
    layout = style.paragraph_format
    layout.widow_control = False
    if wanted.rule_above:
        style.element.pPr.append(oxml.borders("pBdr", {"top": wanted.rule_above}))
    layout.space_before = Pt(wanted.before)
    layout.space_after = Pt(wanted.after)
    if wanted.line:
        layout.line_spacing = Pt(wanted.line)
        layout.line_spacing_rule = WD_LINE_SPACING.EXACTLY
    else:
        layout.line_spacing_rule = WD_LINE_SPACING.SINGLE
    if wanted.indent:
        layout.left_indent = layout.right_indent = Pt(wanted.indent)
    if wanted.centred:
        layout.alignment = WD_PARAGRAPH_ALIGNMENT.CENTER
    if wanted.heading_level:
        style.element.pPr.append(oxml.element("outlineLvl", val=wanted.heading_level - 1))
