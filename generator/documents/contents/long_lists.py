"""Divide a very long working form into parts. An engine needs about 6 MB for each page that it holds at once."""

from dataclasses import replace

from generator.documents.document import Context, Document
from generator.findings import Source
from generator.values.value import Value

# The key of each form's long list, and how many of its rows make a part of about twenty pages. All else on the form,
# such as the 214's resources, repeats in each part.
_LISTS = {
    "210": ("changes", 300),
    "211": ("check_ins", 200),
    "214": ("activities", 400),
    "218": ("vehicles", 200),
    "219": ("cards", 40),
    "233": ("actions", 200),
}


def in_parts(document: Document) -> list[Document]:
    """The document as it is or, if its list would fill more than two parts, those parts."""
    if document.form not in _LISTS:
        return [document]
    key, size = _LISTS[document.form]
    rows: list[Context] = document.context[key]
    if len(rows) <= 2 * size:
        return [document]

    in_the_list = _cells_of(rows)
    parts = []
    for number, start in enumerate(range(0, len(rows), size), 1):
        own_rows = rows[start : start + size]
        elsewhere = in_the_list - _cells_of(own_rows)
        part = replace(
            document,
            part=number,
            context=document.context | {key: own_rows},
            expected=[value for value in document.expected if value.source not in elsewhere],
            problems=document.problems if number == 1 else [],
        )
        parts.append(part)
    return parts


def _cells_of(rows: list[Context]) -> set[Source]:
    return {value.source for row in rows for value in row.values() if isinstance(value, Value)}
