"""Render a template with docxtpl."""

import io
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import jinja2
from docx.document import Document
from docxtpl import DocxTemplate
from lxml import etree
from markupsafe import Markup, escape

from generator.documents.document import Context
from generator.documents.inserts import for_docxtpl
from generator.documents.marks import unmarked
from generator.documents.sandbox import Sandbox
from generator.documents.template_errors import MISMATCHED, NOT_WORD, TemplateError, explain, misplaced
from generator.documents.word_files import text_parts
from generator.documents.wordml import NAMESPACE, W, column_span
from generator.office_xml import parse_xml

_OFF = ("0", "false", "off")
_PROPERTY_LENGTH = 200  # python-docx refuses a property of over 255 characters
# Word shows only the text that is directly in a run's text element.
_MISPLACED = etree.XPath(
    "descendant::text()[parent::w:p or parent::w:tc or parent::w:body or parent::w:hdr or parent::w:ftr]"
    "[normalize-space()]",
    namespaces={"w": NAMESPACE},
)


def render(template: bytes, context: Context) -> Document:
    """The filled document. Raises TemplateError."""
    try:
        renderer = _Renderer(io.BytesIO(unmarked(template)))  # it may have been made from a draft's Word file
        document: Document = renderer.get_docx()
    except Exception as error:  # python-docx fails in many ways on a damaged file
        raise TemplateError(NOT_WORD) from error
    values = for_docxtpl(context, renderer)
    try:
        renderer.render(values, _FOR_XML, autoescape=True)
        parts = text_parts(document)
    except etree.XMLSyntaxError as error:
        raise TemplateError(MISMATCHED) from error
    except Exception as error:  # a template's expression can fail in any way
        raise TemplateError(explain(error, renderer.source, values)) from error
    for part in parts:
        _check_placement(part)
    _drop_left_to_right_marks(document.styles.element, parts)
    return document


def _drop_left_to_right_marks(styles: Any, parts: Iterable[Any]) -> None:
    """Remove the marks that say a paragraph is not right-to-left.

    LibreOffice puts one on each paragraph, and the built-in engine then writes its text twice.
    """
    if any(mark.get(W + "val") not in _OFF for mark in styles.iter(W + "bidi")):
        return  # here the marks overrule a style
    for part in (styles, *parts):
        for mark in [mark for mark in part.iter(W + "bidi") if mark.get(W + "val") in _OFF]:
            mark.getparent().remove(mark)


def _check_placement(part: Any) -> None:
    """Raise TemplateError if a tag put text outside a run, or elements inside a text."""
    if outside_a_run := _MISPLACED(part):
        raise TemplateError(misplaced(outside_a_run[0]))
    for text in part.iter(W + "t"):
        if len(text):
            raise TemplateError(misplaced(text.xpath("string()")))


def _printable(value: Any) -> Any:
    """What a tag prints for a value. Raises TypeError for a helper that was named but not called."""
    if callable(value) and not isinstance(value, jinja2.Undefined):
        raise TypeError("a helper needs brackets after its name")
    return "" if value is None else value


def _as_xml(value: Any) -> Markup:
    """A value as XML that docxtpl leaves alone. It would turn `{_{` into `{{`, and it may fill footnotes twice."""
    return Markup(str(escape(_printable(value))).replace("_", "&#95;").replace("{", "&#123;"))


def _as_property(value: Any) -> str:
    return str(_printable(value))[:_PROPERTY_LENGTH]


_FOR_XML = Sandbox(_as_xml, autoescape=True)
_FOR_PROPERTIES = Sandbox(_as_property, autoescape=False)


@lru_cache(maxsize=256)
def _patched(xml: str) -> str:
    """A part's XML, with its tags made whole for Jinja."""
    return str(DocxTemplate("").patch_xml(xml))


class _Renderer(DocxTemplate):  # type: ignore[misc]
    """docxtpl, made strict about broken XML, and quick when one template is filled many times."""

    source = ""  # what is being filled, with one paragraph to a line as in Jinja's errors

    def patch_xml(self, src_xml: str) -> str:
        patched = _patched(src_xml)
        self.source = patched.replace("<w:p>", "\n<w:p>").replace("<w:p ", "\n<w:p ")
        return patched

    def fix_tables(self, xml: str) -> Any:
        """Parse the body, and mend the grids that a loop over cells has outgrown.

        On its own, docxtpl drops whatever it cannot parse, and also changes the grid around a nested table.
        """
        body = parse_xml(xml.encode())
        for table in list(body.iter(W + "tbl")):
            grid = table.find(W + "tblGrid")
            if grid is not None and not _fills_grid(table, len(grid.findall(W + "gridCol"))):
                mended = super().fix_tables(etree.tostring(table, encoding="unicode", with_tail=False))
                table.replace(grid, mended.find(W + "tblGrid"))
        return body

    def render_properties(self, context: Context, jinja_env: Sandbox | None = None) -> None:
        """Fill the title and the other properties, which are plain text."""
        properties = self.get_docx().core_properties
        self.source = " ".join((properties.title, properties.subject, properties.author, properties.comments))
        super().render_properties(context, _FOR_PROPERTIES)


def _fills_grid(table: Any, columns: int) -> bool:
    """Whether a table's widest row covers exactly this many columns."""
    widths = (sum(map(column_span, row.iterchildren(W + "tc"))) for row in table.iterchildren(W + "tr"))
    return max(widths, default=columns) == columns
