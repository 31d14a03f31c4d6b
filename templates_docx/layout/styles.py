"""The templates' paragraph styles. Lengths are in points."""

from dataclasses import dataclass
from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_LINE_SPACING, WD_PARAGRAPH_ALIGNMENT
from docx.shared import Pt

from generator.documents import oxml

TITLE_HEIGHT = 18


@dataclass(frozen=True)
class _Style:
    size: float
    line: float  # exact, so that every engine gives a line the same height; 0 for as tall as what it holds
    before: float = 0
    after: float = 0
    bold: bool = False
    centred: bool = False
    overhang: float = 0  # into its cell's margins
    rule_above: float = 0
    heading_level: int = 0


# A layout names a style without its spaces.
_STYLES = {
    "Normal": _Style(9, 11),
    "Small": _Style(8, 10),
    "Large": _Style(11, 14, after=3),
    "Wall": _Style(20, 25, before=2, after=2),
    "Poster": _Style(36, 44, before=6, after=6),
    "Figure": _Style(8, 10, centred=True, overhang=2.5),
    "Spaced": _Style(9, 11, before=3, after=3),
    "Form Title": _Style(12, TITLE_HEIGHT, bold=True, centred=True),
    "Heading 1": _Style(26, 31, after=6, bold=True, centred=True, heading_level=1),
    "Heading 2": _Style(9, 11, heading_level=2),
    "Cover Name": _Style(20, 24, after=6, bold=True, centred=True),
    "Cover Text": _Style(13, 17, centred=True),
    "Cover Label": _Style(9, 12, after=2, bold=True, centred=True),
    "Signature Line": _Style(8, 10, before=24, rule_above=0.75),
    "Chart Title": _Style(8, 9.5, before=1.5, bold=True, centred=True),
    "Chart Name": _Style(8, 9.5, after=1.5, centred=True),
    "Chart Gap": _Style(8, 6),
    "Picture": _Style(9, 0, after=16, centred=True),
    "Hairline": _Style(8, 1),
    "Open Block": _Style(9, 11),
    "Spare Row": _Style(9, 11),
    "Paired Row": _Style(9, 11),
}


def replace_styles(document: Document) -> None:
    """Give the document these styles and no others."""
    document.styles.element.clear()
    oxml.set_default_font(document, "Arial", _STYLES["Normal"].size, "en-US")
    for name, wanted in _STYLES.items():
        style: Any = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=True)
        if name == "Normal":
            style.element.default = True
        else:
            style.base_style = document.styles["Normal"]
        style.quick_style = True
        style.font.size = Pt(wanted.size)
        style.font.bold = wanted.bold or None
        _format_paragraphs(style, wanted)


def _format_paragraphs(style: Any, wanted: _Style) -> None:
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
    if wanted.overhang:
        layout.left_indent = layout.right_indent = Pt(-wanted.overhang)
    if wanted.centred:
        layout.alignment = WD_PARAGRAPH_ALIGNMENT.CENTER
    if wanted.heading_level:
        style.element.pPr.append(oxml.element("outlineLvl", val=wanted.heading_level - 1))
