"""Fill a template, and fit the result to its pages."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from docx.document import Document
from lxml import etree

from generator.documents.columns import fit_columns
from generator.documents.document import Context
from generator.documents.fitting import fit_to_pages
from generator.documents.fonts import UNUSUAL, Font, choose_fonts
from generator.documents.links import link_addresses
from generator.documents.measuring import Measurer
from generator.documents.page_numbers import number_pages_as_part
from generator.documents.runs import prepare_text
from generator.documents.template import render
from generator.documents.word_files import saved, text_parts
from generator.documents.wordml import HAIRLINE, child
from generator.office_xml import parse_xml
from generator.zips import unzip_parts, zip_parts

_TEXT_PART = re.compile(r"word/(?:document|header\d*|footer\d*|footnotes)\.xml")


@dataclass(frozen=True)
class Filled:
    """A filled form, and the number of pages that it was fitted to."""

    docx: bytes
    expected_pages: int | None  # None for a template that is not laid out like the shipped ones


def fill_template(
    template: bytes, context: Context, fonts: Mapping[str, Font | None], slack: float, part: int = 0
) -> Filled:
    """Fill and fit one form. `slack` is the space to leave free at the foot of a page, in points.

    `part` is its number, if it is one part of a very long form. Raises TemplateError.
    """
    document = render(template, context)
    if part:
        number_pages_as_part(document, part)
    measure = Measurer(document.styles.element)
    can_be_fitted = _is_like_the_shipped_templates(document)
    if can_be_fitted:
        fit_columns(document.element.body, measure)
    for root in text_parts(document):
        prepare_text(root, fonts, measure)
    pages = fit_to_pages(document, measure, slack) if can_be_fitted else None
    link_addresses(document)
    return Filled(saved(document), pages)


def _is_like_the_shipped_templates(document: Document) -> bool:
    """Whether the fitter can work on it: it has the shipped styles, and one section with a size and margins."""
    if document.styles.element.get_by_id(HAIRLINE) is None or len(document.sections) != 1:
        return False
    return all(child(document.element.body, "sectPr", name) is not None for name in ("pgSz", "pgMar"))


def prepare_word_file(data: bytes, own_fonts: Sequence[Path]) -> tuple[bytes, dict[str, Font | None]]:
    """Someone else's Word file with its text made ready for the built-in engine, and the fonts that it then needs.

    It is not opened with python-docx, which refuses a file over one dangling link that Word and the engines pass over.
    """
    parts = unzip_parts(data)
    trees = {name: parse_xml(xml) for name, xml in parts.items() if _TEXT_PART.fullmatch(name)}
    text = "".join(text for tree in trees.values() for text in tree.itertext())
    fonts = choose_fonts(UNUSUAL.findall(text), own_fonts)
    measure = Measurer(parse_xml(parts.get("word/styles.xml", b"<styles/>")))
    for name, tree in trees.items():
        prepare_text(tree, fonts, measure)
        parts[name] = etree.tostring(tree, encoding="UTF-8", standalone=True)
    return zip_parts(parts), fonts
