"""Join the PDFs that belong in one workbook, such as the two pages of a long 205."""

from dataclasses import replace
from itertools import combinations

from generator.forms.declaration import Field, Table
from generator.importing.drafts import Draft, holds
from generator.importing.headings import heading_differences
from generator.importing.transcript import Answers, Transcript, first_answer, text_of
from generator.values import kinds
from generator.values.text import fold, listed, nearest, quoted
from generator.values.units import unit_key
from generator.workbook.copies import is_copy, repeats_rows

_REWORDED = 75  # how alike, out of 100, two texts are when one is a new version of the other


def by_workbook(drafts: list[Draft]) -> list[list[Draft]]:
    """The drafts in groups, one for each workbook."""
    groups: list[list[Draft]] = []
    for draft in drafts:
        for group in groups:
            if _share_a_workbook(group[0], draft):
                group.append(draft)
                break
        else:
            groups.append([draft])
    return groups


def _share_a_workbook(one: Draft, other: Draft) -> bool:
    form = one.book.form
    if form is not other.book.form:
        return False
    if not form.many or _say_the_same(one, other):
        return True
    if form.known_by:
        return is_copy(one.book, other.book)
    return bool(one.transcript.label) and unit_key(one.transcript.label) == unit_key(other.transcript.label)


def _say_the_same(one: Draft, other: Draft) -> bool:
    return holds(one.book, other.book) and holds(other.book, one.book)


def why_not_joined(group: list[Draft]) -> str:
    """Why these are not pages of one form, and what to do. Blank if they are."""
    for one, other in combinations(group, 2):
        files = listed(dict.fromkeys(file.name for draft in (one, other) for file in draft.transcript.files))
        name = f"ICS {one.book.form.number}"
        if differences := heading_differences(one.book.details, other.book.details):
            label, ours, theirs = differences[0]
            return (
                f"Two copies of the {name}, in {files}, differ in {label}: {quoted(ours)} and {quoted(theirs)}. "
                "Import only the one for this period."
            )
        if _are_versions(one, other):
            return f"There are two versions of one {name} in {files}. Import only the one that is current."
    return ""


def _are_versions(one: Draft, other: Draft) -> bool:
    """Whether one draft is an edit of the other, and not a further page of it."""
    form = one.book.form
    if _say_the_same(one, other):
        return False
    if form.known_by:
        return True
    lists = [table for table in form.tables if not _has_captions(table) and table.key != "units"]
    if any(one.book.tables[table.key] and other.book.tables[table.key] for table in lists):
        return repeats_rows(one.book, other.book, lists)
    for item in form.fields:
        ours = one.book.details[item.key]
        theirs = other.book.details[item.key]
        if _is_long(item) and ours and ours != theirs and nearest(ours, [theirs], _REWORDED):
            return True
    return False


def _has_captions(table: Table) -> bool:
    """Whether its first column only says what a row is for, so that each page may repeat it."""
    return not table.columns[0].is_content


def _is_long(item: Field) -> bool:
    return item.kind is kinds.LONG


def join(group: list[Draft]) -> Transcript:
    """One transcript with the rows of all. What two pages repeat is taken once, and where they clash the first wins."""
    first, *others = group
    joined = replace(
        first.transcript,
        files=list(dict.fromkeys(file for draft in group for file in draft.transcript.files)),
        details=dict(first.transcript.details),
        tables={key: [dict(row) for row in rows] for key, rows in first.transcript.tables.items()},
        leftovers=[leftover for draft in group for leftover in draft.transcript.leftovers],
        notes=list(dict.fromkeys(note for draft in group for note in draft.transcript.notes)),
    )
    for draft in others:
        _add_details(joined, draft, first)
        for table in joined.form.tables:
            _add_rows(joined, table, draft.transcript.tables.get(table.key, []))
    return joined


def _add_details(joined: Transcript, draft: Draft, first: Draft) -> None:
    """Add a further page's details. A long text goes on below the first; another value that differs is left."""
    for item in joined.form.details:
        answer = draft.transcript.details.get(item.key)
        if answer is None:
            continue
        kept = joined.details.setdefault(item.key, answer)
        is_among_its_lines = f"\n{answer.text}\n" in f"\n{kept.text}\n"
        reads_the_same = draft.book.details[item.key] == first.book.details[item.key]
        if is_among_its_lines or reads_the_same:
            continue
        if _is_long(item):
            joined.details[item.key] = kept.reworded(f"{kept.text}\n{answer.text}")
        else:
            joined.leave(answer, f"{kept.file.name} says {quoted(kept.text)} for this, and the workbook has that.")


def _add_rows(joined: Transcript, table: Table, rows: list[Answers]) -> None:
    """Add a further page's rows, less those that an earlier page has."""
    earlier = list(joined.rows(table.key))
    first_key = table.columns[0].key
    for row in rows:
        namesakes = [other for other in earlier if fold(text_of(other, first_key)) == fold(text_of(row, first_key))]
        if namesakes and _has_captions(table):
            _merge_captioned_row(joined, row, namesakes)
        elif not any(other.keys() == row.keys() and _agree(other, row) for other in namesakes):
            joined.rows(table.key).append(row)


def _merge_captioned_row(joined: Transcript, row: Answers, namesakes: list[Answers]) -> None:
    """Complete the earlier row that has the same caption. If the two clash, the later one is left."""
    for other in namesakes:
        if _agree(other, row):
            other.update(row | other)
            return
    if any(_repeats_lines(other, row) for other in namesakes):
        return
    whole_row = first_answer(row).reworded(", ".join(answer.text for answer in row.values()))
    other_file = first_answer(namesakes[0]).file
    joined.leave(whole_row, f"{other_file.name} fills this in differently, and the workbook has what it says.")


def _agree(one: Answers, other: Answers) -> bool:
    """Whether two rows say the same wherever both are filled."""
    return all(one[key].text.casefold() == other[key].text.casefold() for key in one.keys() & other.keys())


def _repeats_lines(one: Answers, other: Answers) -> bool:
    """Whether each line of `other` is in `one` already, as one commander is among those of a unified command."""
    return all(set(answer.text.split("\n")) <= set(text_of(one, key).split("\n")) for key, answer in other.items())
