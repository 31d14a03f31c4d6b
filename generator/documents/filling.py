"""Fill a template, and fit the result to its pages."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import docx
from docx.document import Document

from generator.documents.columns import fit_columns
from generator.documents.document import Context
from generator.documents.fitting import fit_to_pages
from generator.documents.fonts import UNUSUAL, Font, choose_fonts
from generator.documents.measuring import Measure
from generator.documents.runs import prepare_text
from generator.documents.template import render
from generator.documents.word_files import saved, text_parts
from generator.documents.wordml import HAIRLINE, W
from generator.errors import UnreadableFileError


@dataclass(frozen=True)
class Filled:
    docx: bytes
    expected_pages: int | None  # None for a template that is not laid out like the shipped ones


def fill_template(template: bytes, context: Context, fonts: Mapping[str, Font | None], slack: float) -> Filled:
    """Fill and fit one form. `slack` is the space to leave free at the foot of a page, in points.

    Raises TemplateError.
    """
    document = render(template, context)
    measure = Measure(document.styles.element)
    can_be_fitted = _is_like_the_shipped_templates(document)
    if can_be_fitted:
        for table in document.element.body.iterchildren(W + "tbl"):
            fit_columns(table, measure)
    for part in text_parts(document):
        prepare_text(part, fonts, measure)
    pages = fit_to_pages(document, measure, slack) if can_be_fitted else None
    return Filled(saved(document), pages)


def _is_like_the_shipped_templates(document: Document) -> bool:
    if document.styles.element.get_by_id(HAIRLINE) is None or len(document.sections) != 1:
        return False
    section = document.sections[0]
    return section.page_height is not None and section.top_margin is not None


def prepare_word_file(data: bytes, own_fonts: Sequence[Path]) -> tuple[bytes, dict[str, Font | None]]:
    """Someone else's Word file with its text made ready for the built-in engine, and the fonts that it then needs.

    Raises UnreadableFileError.
    """
    try:
        document = docx.Document(io.BytesIO(data))
        parts = text_parts(document)
    except Exception as error:  # python-docx fails in many ways on a damaged file
        raise UnreadableFileError("The Word file is damaged. Open it in Word and save it again.") from error
    text = "".join(element.text or "" for part in parts for element in part.iter(W + "t"))
    fonts = choose_fonts(UNUSUAL.findall(text), own_fonts)
    measure = Measure(document.styles.element)
    for part in parts:
        prepare_text(part, fonts, measure)
    return saved(document), fonts
