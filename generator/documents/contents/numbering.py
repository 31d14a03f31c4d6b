"""Lists whose rows the template numbers, and which staff may have numbered too."""

import re

from generator.documents.document import Document
from generator.values.value import Value


def without_number(text: Value, number: int) -> Value:
    """`text` without a leading `2.` or `2)`, if that is the `number` that prints beside it anyway."""
    return text.reworded(re.sub(rf"^\(?{number}[.)] +(?=\S)", "", text))


def drop_typed_numbers(document: Document, table: str, column: str) -> None:
    """Take the rows' own numbers off one column, both on the page and in what the proof looks for."""
    for number, row in enumerate(document.context[table], 1):
        printed = row[column] = without_number(row[column], number)
        document.expected = [printed if value.source == printed.source else value for value in document.expected]
