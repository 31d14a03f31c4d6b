"""Fill a template, and fit the result to its pages."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from lxml import etree

from generator.documents.document import Context
from generator.documents.fitting import fit_to_pages
from generator.documents.fonts import Font
from generator.documents.measuring import Measure
from generator.documents.runs import prepare_text
from generator.documents.template import BODY, Template
from generator.documents.wordml import W
from generator.files import zip_parts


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
    is_like_ours = b'"Hairline"' in parts["word/styles.xml"] and len(sections) == 1
    if is_like_ours and all(sections[0].find(W + tag) is not None for tag in ("pgSz", "pgMar")):
        headers, footers = ([tree for name, tree in trees.items() if kind in name] for kind in ("header", "footer"))
        pages = fit_to_pages(body, headers, footers, measure, slack)
    parts |= {name: etree.tostring(tree, encoding="UTF-8", standalone=True) for name, tree in trees.items()}
    return Filled(zip_parts(parts), pages)
