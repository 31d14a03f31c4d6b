"""Fill a template, and fit the result to its pages."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from lxml import etree

from generator.documents.document import Context
from generator.documents.fitting import fit_to_pages
from generator.documents.fonts import UNUSUAL, Font, choose_fonts
from generator.documents.measuring import Measure
from generator.documents.runs import prepare_text
from generator.documents.template import BODY, TEXT_PART, Template
from generator.documents.wordml import HAIRLINE_STYLE, W
from generator.files import unzip_parts, zip_parts
from generator.office_xml import parse_xml


@dataclass(frozen=True)
class Filled:
    docx: bytes
    expected_pages: int | None  # None for a template that is not laid out like the shipped ones


@lru_cache(maxsize=64)
def compile_template(data: bytes) -> tuple[Template, Measure]:
    template = Template(data)
    return template, Measure(template.styles)


def fill_template(data: bytes, context: Context, fonts: Mapping[str, Font | None], slack: float) -> Filled:
    """Raises TemplateError. `slack` is the space to leave free at the foot of a page, in points."""
    template, measure = compile_template(data)
    trees, parts = template.fill(context)
    for tree in trees.values():
        prepare_text(tree, fonts, measure)
    body, pages = trees[BODY].find(W + "body"), None
    sections = list(body.iter(W + "sectPr"))
    is_like_ours = HAIRLINE_STYLE in parts["word/styles.xml"] and len(sections) == 1
    if is_like_ours and all(sections[0].find(W + tag) is not None for tag in ("pgSz", "pgMar")):
        headers, footers = ([tree for name, tree in trees.items() if kind in name] for kind in ("header", "footer"))
        pages = fit_to_pages(body, headers, footers, measure, slack)
    return Filled(_saved(parts, trees), pages)


def prepare_word_file(docx: bytes, own_fonts: Sequence[Path]) -> tuple[bytes, dict[str, Font | None]]:
    """Someone else's Word file with its text made ready for the built-in engine, and the fonts that it then needs."""
    parts = unzip_parts(docx)
    trees = {name: parse_xml(data) for name, data in parts.items() if TEXT_PART.fullmatch(name)}
    text = "".join(text for tree in trees.values() for text in tree.itertext())
    fonts, measure = (
        choose_fonts(UNUSUAL.findall(text), own_fonts),
        Measure(parse_xml(parts.get("word/styles.xml", b"<styles/>"))),
    )
    for tree in trees.values():
        prepare_text(tree, fonts, measure)
    return _saved(parts, trees), fonts


def _saved(parts: dict[str, bytes], trees: dict[str, Any]) -> bytes:
    return zip_parts(
        parts | {name: etree.tostring(tree, encoding="UTF-8", standalone=True) for name, tree in trees.items()}
    )
