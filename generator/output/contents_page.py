"""The table of contents, whose lines lead to their pages."""

from collections.abc import Sequence
from dataclasses import replace

from generator.documents.contents.common import header_context
from generator.documents.document import Document
from generator.output.contents import in_order
from generator.pdf.part import Part, first_pages
from generator.pdf.printer import Printed, Printer
from generator.plan.plan import Plan

_BEFORE_IT = ("200", "revision", "notice")
_MOST_TRIES = 3


def contents_page(plan: Plan, forms: Sequence[Printed], others: Sequence[Part], printer: Printer) -> list[Printed]:
    """The table for a plan of these forms and other parts, if the cover asks for one."""
    if not plan.cover.has_contents or plan.is_briefing:
        return []
    from generator.pdf.page_links import with_page_links

    form_parts = [form.as_part() for form in forms if form.output.pdf]
    parts = in_order(plan, [*form_parts, *others])
    starts = [(part.title, first) for part, first in first_pages(parts).items() if part.form not in _BEFORE_IT]
    own_pages = 1
    for _ in range(_MOST_TRIES):  # its own length moves every page that it lists
        lines = [(title, first + own_pages) for title, first in starts]
        (printed,) = printer.print([_document(plan, lines)])
        if len(printed.output.reading.pages) == own_pages:
            break
        own_pages = len(printed.output.reading.pages)
    if printed.output.pdf:
        printed.output = replace(printed.output, pdf=with_page_links(printed.output.pdf, lines))
    return [printed]


def _document(plan: Plan, lines: Sequence[tuple[str, int]]) -> Document:
    parts = [{"title": title, "page": str(page)} for title, page in lines]
    return Document("contents", "Contents", "Contents", "contents", header_context(plan) | {"parts": parts})
