"""The delegation of authority."""

from generator.documents.contents.common import as_typed
from generator.documents.document import Document
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan


def delegation(plan: Plan, book: FilledForm) -> Document:
    """The workbook, with a line to sign for the official and for each person who accepts."""
    document = as_typed(plan, book)
    accepting = [name for name in book.details["delegated_to"].splitlines() if name.strip()] or [""]
    document.context["signers"] = [
        {"act": "Delegated by", "name": book.details["delegated_by"]},
        *({"act": "Accepted by", "name": name} for name in accepting),
    ]
    return document
