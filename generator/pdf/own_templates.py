"""What is wrong with a team's own template, as it was used for one form."""

import logging
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from generator.documents.document import Document
from generator.findings import Problem, Source
from generator.pdf.proof import SIGNATURE_CAPTION, SignatureLine
from generator.values.text import listed, quoted
from generator.values.value import Value

if TYPE_CHECKING:
    from generator.documents.omissions import Omission

_LEAST_LENGTH = 6  # characters: a shorter value is part of a longer text by chance
_log = logging.getLogger(__name__)


def omission_problems(
    document: Document, file: str, template: bytes, shipped: bytes, reported: Collection[Source]
) -> list[Problem]:
    """An error for each typed value that the template has no tag for, and a warning for each other tag that it lost.

    The cells in `reported` are already known to be missing from the page.
    """
    # Imported here, since most plans have no template of their own.
    from generator.documents.omissions import omissions
    from generator.documents.template_errors import TemplateError

    try:
        omitted = omissions(template, shipped, document.context)
    except TemplateError as error:  # it computes with the data, so only its page can be proved
        _log.info("The tags of %s could not be compared with the shipped ones: %s", file, error)
        return []
    problems = []
    keys_with_errors = set()
    others: dict[str, Omission] = {}  # by key, the first omission that loses no typed value
    for omission in omitted:
        values = [] if omission.is_printed_elsewhere else _typed_in(omission, document.expected)
        problems += [_lost(value, omission, document, file) for value in values if value.source not in reported]
        if values:
            keys_with_errors.add(omission.datum.key)
        elif not omission.is_by_design:
            others.setdefault(omission.datum.key, omission)
    for key, omission in others.items():
        if key not in keys_with_errors:
            problems.append(_left_out(omission, document, file))
    return problems


def _typed_in(omission: "Omission", expected: Sequence[Value]) -> list[Value]:
    """The values that must print and that the omitted text holds."""
    text = omission.datum.text
    if isinstance(text, Value):
        return [value for value in expected if value and value.source == text.source][:1]
    return [value for value in expected if len(value) >= _LEAST_LENGTH and value in text]


def _lost(value: Value, omission: "Omission", document: Document, file: str) -> Problem:
    """The error for a typed value that the template has no tag for."""
    lost = f"did not reach the page of the {document.name}. Add the tag for {omission.datum.key} to {file}."
    return Problem(value.source, f"{quoted(value)} {lost}", "print-incomplete", cause=f"These {lost}")


def _left_out(omission: "Omission", document: Document, file: str) -> Problem:
    """The warning for a tag that the standard template has, and this one lacks."""
    key = omission.datum.key
    where = " in one of its places" if omission.is_printed_elsewhere else ""
    message = (
        f"This template leaves out {key}{where}, which the standard one prints. Put the tag back or, if you "
        "mean to leave it out, put omit(…) around the name in the tag."
    )
    return Problem(Source(document.form, file), message, "print-incomplete", is_harmless=True)


def signature_problems(document: Document, file: str, lines: Sequence[SignatureLine]) -> list[Problem]:
    """A problem if some approvers have no line, so that their signature fields have no size."""
    without_line = document.signers[len(lines) :]
    if not without_line:
        return []
    message = (
        f"There is nothing for the {listed(without_line)} to click, since the page has no caption {SIGNATURE_CAPTION} "
        "for them. Put those words beneath each approver's line in the template."
    )
    return [Problem(Source(document.form, file), message, "signature-line-missing")]
