"""A transcript as a workbook, and as that workbook will be read, for comparing with those in the folder."""

import tempfile
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from generator.forms.declaration import Table
from generator.importing.transcript import Answers, Transcript
from generator.values.value import Row
from generator.workbook.contents import Workbook
from generator.workbook.entries import Entries
from generator.workbook.opening import open_workbook
from generator.workbook.reader import read_form
from generator.workbook.suggestions import Suggestions
from generator.workbook.writer import write_workbook

# A blank Objective is an error, but a 204 that has no such column is excused, and the official one has none.
_NOT_ON_THE_204 = frozenset({"objective"})


@dataclass(frozen=True)
class Draft:
    """One PDF form three ways: as it was transcribed, as entries to write, and as the workbook that they make."""

    transcript: Transcript
    entries: Entries
    book: Workbook

    def as_file(self, kept: dict[str, str], suggestions: Suggestions) -> bytes:
        """The workbook, with the `kept` details of the blank one that it replaces."""
        entries = replace(self.entries, details=kept | self.entries.details)
        return write_workbook(self.transcript.form, entries, suggestions)


def draft_of(transcript: Transcript, first_day: date | None) -> Draft:
    """Write a transcript's workbook in a temporary folder, and read it back.

    A date with no year is the one closest to `first_day`.
    """
    form = transcript.form
    tables = {table.key: _rows(table, transcript.tables.get(table.key, [])) for table in form.tables}
    omitted = _NOT_ON_THE_204 if form.number == "204" else frozenset()
    entries = Entries(_texts(transcript.details), tables, omitted_columns=omitted)
    data = write_workbook(form, entries)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / form.file_name
        path.write_bytes(data)
        book = read_form(form, path.name, open_workbook(path), first_day)
    return Draft(transcript, entries, book)


def _texts(answers: Answers) -> dict[str, str]:
    return {key: answer.text for key, answer in answers.items()}


def _rows(table: Table, answers: list[Answers]) -> list[dict[str, str]]:
    """A table's rows: first those that a new workbook lists, filled in where the PDF has them, and then the rest."""
    first = table.columns[0].key
    typed = [_texts(row) for row in answers]
    rows = []
    for caption in table.starter_rows:
        filled = [row for row in typed if row.get(first) == caption]
        rows += filled if filled else [{first: caption}]
    return rows + [row for row in typed if row.get(first) not in table.starter_rows]


def holds(book: Workbook, other: Workbook) -> bool:
    """Whether `book` says all that `other` does, but for its heading and preparer. It may say more."""
    if any(_differs(book.details, other.details, item.key) for item in book.form.fields):
        return False
    for key, rows in other.tables.items():
        unmatched = list(book.tables[key])
        for row in rows:
            twin = _row_holding(row, unmatched)
            if twin is None:
                return False
            unmatched.remove(twin)
    return True


def _row_holding(wanted: Row, rows: list[Row]) -> Row | None:
    """The first of the rows that says all that `wanted` does."""
    for row in rows:
        if not any(_differs(row, wanted, key) for key in wanted.values):
            return row
    return None


def _differs(row: Row, other: Row, key: str) -> bool:
    """Whether `row` lacks what `other` says. A cell that joins several pages has each on lines of its own."""
    return bool(other[key]) and f"\n{other[key]}\n" not in f"\n{row[key]}\n"
