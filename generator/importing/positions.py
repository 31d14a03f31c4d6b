"""Turn the boxes of an official chart or list into rows of positions."""

import re

from generator.importing.mapping import Caption, CellSource, RowSources
from generator.importing.transcript import Answer, Answers, Transcript, text_of
from generator.plan.ics_positions import is_usual
from generator.plan.titles import read_title
from generator.values.text import fold, lines
from generator.values.units import KIND_OF_WORD, divisions_in, unit_name

ADD_BY_HAND = "It does not give both a title and a name that can be told apart. Add a row for it to the organization."
_BETWEEN_TITLE_AND_NAME = re.compile(r"\n|: ?| [-–—=] |, ")


def post(title: str, name: CellSource, **others: CellSource) -> RowSources:
    """The row of a position whose title is printed on the form."""
    return {"position": Caption(title), "name": name, **others}


def is_ics_title(text: str) -> bool:
    """Whether the text is one of the usual ICS titles."""
    return is_usual(read_title(text).key)


def names_its_kind(unit: str) -> bool:
    """Whether a unit's name has a word such as Branch, Division or Group."""
    return any(word in KIND_OF_WORD for word in fold(unit).split())


def with_kind(unit: str, kind: str) -> str:
    """`Group 2` for `2`, and `Debris Group` for `Debris`. A name that says its kind stays as it is."""
    unit = " ".join(unit.split())
    if names_its_kind(unit):
        return unit
    return f"{kind} {unit}" if is_designator(unit) else f"{unit} {kind}"


def is_designator(text: str) -> bool:
    """Whether the text is only a letter or a number, such as A, IV or 2."""
    return bool(re.fullmatch(r"[A-Za-z]|[IVX]+|\d+[A-Z]?", text))


def division_or_group(identifier: str) -> str:
    """The full name of a unit. Letters and numbers name divisions, and words name groups."""
    return unit_name(identifier) if divisions_in(identifier) else with_kind(identifier, "Group")


def titled_row(box: Answer, superior: str = "") -> Answers | None:
    """The row for `Title: Name`, or the two on a line each. A title that ICS lacks needs a colon and a superior."""
    parts = [part.strip() for part in _BETWEEN_TITLE_AND_NAME.split(box.text, maxsplit=1)]
    if len(parts) < 2 or not all(parts):
        return None
    title, name = parts
    if is_ics_title(name) and not is_ics_title(title):
        title, name = name, title
    if not is_ics_title(title) and not (superior and box.text.startswith(f"{title}:")):
        return None
    row = {"position": box.reworded(title), "name": box.reworded(name)}
    if superior:
        row["reports_to"] = box.reworded(superior)
    return row


def add_position(rows: list[Answers], row: Answers) -> None:
    """Add a row, or a further name to the row that has its title, as for a unified command."""
    for other in rows:
        is_same_post = all(text_of(other, key) == text_of(row, key) for key in ("position", "reports_to"))
        if is_same_post and "name" in row and "deputy" not in row:
            other["name"] = row["name"].reworded(lines(text_of(other, "name"), row["name"].text))
            return
    rows.append(row)


def add_missing_superiors(transcript: Transcript, table: str) -> None:
    """Put a row with no name above those who report to a position that was left blank."""
    rows: list[Answers] = []
    titles = {text_of(row, "position") for row in transcript.rows(table)}
    for row in transcript.rows(table):
        if "reports_to" in row and row["reports_to"].text not in titles:
            titles.add(row["reports_to"].text)
            rows.append({"position": row["reports_to"]})
        rows.append(row)
    transcript.tables[table] = rows
