"""Knowing a copy of a workbook or of a sheet by what it says, even after one of the two was edited."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from generator.forms.declaration import Field, Table
from generator.values import kinds
from generator.values.text import fold, is_known, nearest
from generator.values.units import unit_key
from generator.values.value import Row
from generator.workbook.contents import Workbook

_COPY_NAME = re.compile(
    r"\(\d+\)|conflict|-(?:desktop|laptop)-|auto(?:saved|recovered)|(?<![a-z])(?:copy|old|backup|bak)(?![a-z])",
    re.IGNORECASE,
)
_NAMING_KINDS = (kinds.NAME.name, kinds.UNIT.name, kinds.OBJECTIVE_NUMBER.name)
_LIKENESS_OF_AN_ENTRY = 90  # out of 100: two log entries that are so alike are one
_LIKENESS_OF_A_MESSAGE = 75
_MOST_CANDIDATES = 50  # a copy keeps its rows in much the same order, so a row's twin is among the first still unpaired
# Rows with other names are still one channel if they put the same users on the same number of the radio's dial.
_CHANNEL_PLACE = ("zone", "channel", "assignment")
# Rows with the same name are still different things if they differ in every column of one of these groups.
_TELLING_COLUMNS = (
    ("branch",),
    ("division_group",),
    ("resource_identifier",),
    ("leader", "reporting_time"),  # the day shift and the night shift
    ("name",),
    ("phone_type",),
    ("date",),
    ("date_time",),
    ("new_status",),
    ("incident_id",),
    ("id_number",),
    ("order_request_number",),
)


def is_named_like_a_copy(name: str) -> bool:
    """Whether a name is like `205 (2)` or `205 - Copy`. That makes no copy, but helps to choose between two."""
    return bool(_COPY_NAME.search(name))


def is_copy(one: Workbook, other: Workbook) -> bool:
    """Whether two workbooks of a form are versions of the same one."""
    if one.form.known_by:
        return _is_same_document(one, other)
    if not one.form.many:
        return repeats_rows(one, other) or (not any(one.tables.values()) and repeats_details(one, other))
    # Two branches may well need the same things, so needs count only where there is no work to compare.
    tables = [table for table in one.form.tables if _is_about_units(table)]
    if any(book.tables[table.key] for book in (one, other) for table in tables):
        return repeats_rows(one, other, tables)
    return repeats_rows(one, other)


def repeats_rows(one: Workbook, other: Workbook, tables: Sequence[Table] = ()) -> bool:
    """Whether the two list mostly the same things, in these tables or else in all."""
    overlap = _Overlap()
    for table in tables or one.form.tables:
        if one.tables[table.key] and other.tables[table.key]:
            overlap.add(table, one.tables[table.key], other.tables[table.key])
    return overlap.is_copy


def repeats_details(one: Workbook, other: Workbook) -> bool:
    """Whether the two fill in mostly the same labels. Who prepared them counts only where nothing else is filled."""
    for fields in (one.form.fields, one.form.details):
        ours = {item.key for item in fields if _is_typed(one.details, item)}
        theirs = {item.key for item in fields if _is_typed(other.details, item)}
        if ours or theirs:
            return 2 * len(ours & theirs) > min(len(ours), len(theirs))
    return False


def _is_typed(row: Row, item: Field) -> bool:
    return bool(row[item.key]) and row[item.key] != item.default


def _is_long(item: Field) -> bool:
    return item.kind.is_text and item.kind.width >= kinds.LONG.width


def _is_about_units(table: Table) -> bool:
    return any(item.required and item.kind.name == kinds.UNIT.name for item in table.columns)


@dataclass
class _Overlap:
    """How many rows two lists have in common."""

    ours: int = 0
    theirs: int = 0
    shared: int = 0  # about the same thing in both
    unchanged: int = 0  # and the same in every required cell

    def add(self, table: Table, ours: list[Row], theirs: list[Row]) -> None:
        """Count a table's rows, pairing off the unchanged first, then the edited, then renamed channels."""
        self.ours += len(ours)
        self.theirs += len(theirs)
        required = [item for item in table.columns if item.required] or list(table.columns)
        ours_left, theirs_left = _unpaired(ours, theirs, required, lambda one, other: not _are_told_apart(one, other))
        self.unchanged += len(ours) - len(ours_left)

        subject = _subject(required)
        is_edit = partial(_is_edit, table=table, subject=subject)
        ours_left, theirs_left = _unpaired(ours_left, theirs_left, subject, is_edit)

        if set(_CHANNEL_PLACE) <= {item.key for item in table.columns}:
            place = [item for item in table.columns if item.key in ("zone", "channel")]
            ours_left, _ = _unpaired(ours_left, theirs_left, place, _have_same_users)
        self.shared += len(ours) - len(ours_left)

    @property
    def is_copy(self) -> bool:
        """Whether most of the longer list is shared, or half of the shorter with a row that is unchanged."""
        shorter, longer = sorted((self.ours, self.theirs))
        return 2 * self.shared > longer or (self.unchanged > 0 and 2 * self.shared >= shorter)


def _unpaired(
    ours: list[Row], theirs: list[Row], fields: list[Field], may_pair: Callable[[Row, Row], bool]
) -> tuple[list[Row], list[Row]]:
    """What is left of each list, once rows that say the same under `fields` have been paired off."""
    waiting: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in theirs:
        waiting[_texts(row, fields)].append(row)
    ours_left = []
    for row in ours:
        candidates = waiting[_texts(row, fields)]
        for twin in candidates[:_MOST_CANDIDATES]:
            if may_pair(row, twin):
                candidates.remove(twin)
                break
        else:
            ours_left.append(row)
    return ours_left, [row for rows in waiting.values() for row in rows]


def _subject(required: list[Field]) -> list[Field]:
    """The columns that say what a row is about: its names, or failing those its short texts."""
    names = [item for item in required if item.kind.name in _NAMING_KINDS]
    short = [item for item in required if not _is_long(item)]
    return names or short or required


def _texts(row: Row, fields: list[Field]) -> tuple[str, ...]:
    return tuple(fold(row[item.key]) for item in fields)


def _differ(one: Row, other: Row, key: str) -> bool:
    """Whether both rows say something under `key`, and not the same."""
    ours, theirs = one.values.get(key, ""), other.values.get(key, "")
    return is_known(ours) and is_known(theirs) and fold(ours) != fold(theirs)


def _are_told_apart(one: Row, other: Row) -> bool:
    """Whether two rows differ in every column of one group of `_TELLING_COLUMNS`."""
    return any(all(_differ(one, other, key) for key in keys) for keys in _TELLING_COLUMNS)


def _have_same_users(one: Row, other: Row) -> bool:
    return is_known(one["channel"]) and unit_key(one["assignment"]) == unit_key(other["assignment"])


def _is_edit(one: Row, other: Row, table: Table, subject: list[Field]) -> bool:
    """Whether two rows on one subject are versions of each other. Without a name, half their cells must agree."""
    if _are_told_apart(one, other):
        return False
    if subject[0].kind.name in _NAMING_KINDS:
        return True
    keys = [item.key for item in table.columns if item not in subject and one[item.key] and other[item.key]]
    differing = [key for key in keys if _differ(one, other, key)]
    return 2 * len(differing) <= len(keys)


def _is_same_document(one: Workbook, other: Workbook) -> bool:
    """Whether two workbooks are one message or one person's form, perhaps added to or reworded."""
    keys = one.form.known_by
    if any(_differ(one.details, other.details, key) for key in keys):
        return False
    one_is_named = bool(one.details[keys[0]])
    other_is_named = bool(other.details[keys[0]])
    shorter, longer = sorted((_statements(one), _statements(other)), key=len)
    if shorter.issubset(longer) and one_is_named == other_is_named:
        return True
    if not (one_is_named and other_is_named):
        return False
    fewer, more = sorted((_entries(one), _entries(other)), key=len)
    if fewer:  # a log that goes on in a second workbook is no copy
        repeated = [entry for entry in fewer if nearest(entry, more, _LIKENESS_OF_AN_ENTRY) is not None]
        return 2 * len(repeated) >= len(fewer)
    if all(one.details[key] and other.details[key] for key in keys):
        return True
    our_text = _main_text(one)
    their_text = _main_text(other)
    if not our_text or not their_text:
        return True
    return nearest(our_text, [their_text], _LIKENESS_OF_A_MESSAGE) is not None


def _statements(book: Workbook) -> set[tuple[str, str]]:
    """Each filled value that counts as content, with its field's key."""
    return {(item.key, fold(value)) for item, value, _ in book.fields() if value and item.is_content}


def _entries(book: Workbook) -> list[str]:
    """Each row that has a required long text, such as an activity, as one line."""
    entries = []
    for table in book.form.tables:
        if any(item.required and _is_long(item) for item in table.columns):
            for row in book.tables[table.key]:
                entries.append(" ".join(value for value in row.values.values() if value))
    return entries


def _main_text(book: Workbook) -> str:
    """The required long fields, such as a message, as one text."""
    return " ".join(book.details[item.key] for item in book.form.fields if item.required and _is_long(item))
