"""The findings as the page lists them: by who fixes them, with one entry for each cause, and no more than will load."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from generator.checks.grouping import FindingGroup, group_findings
from generator.files import sha256
from generator.findings import Finding, Source, tally
from generator.forms import who_prepares
from generator.review_page.typed_rows import TypedRow, TypedRows, shortened
from generator.values.text import counted, joined

MOST_ENTRIES = 100  # for each person
MOST_ROWS = 40  # for each entry
MOST_CELLS_IN_ALL = 6000
MOST_CHARACTERS_IN_ALL = 300_000
_MESSAGE_CHARACTERS = 1200
_LEVELS = ("error", "warning", "waived")


@dataclass(frozen=True)
class ReviewEntry:
    """One group of findings, with the rows that it points at."""

    key: str  # the same from build to build, so that a reader keeps their place
    level: str
    rule: str
    file: str
    places: str
    count: str
    message: str
    rows: list[TypedRow]
    rows_left_out: int


@dataclass(frozen=True)
class Owner:
    """Someone who prepares a form, and what they have to fix."""

    name: str
    findings: list[Finding]
    entries: list[ReviewEntry]
    entries_left_out: int

    @property
    def key(self) -> str:
        return short_key(self.name)

    @property
    def errors(self) -> int:
        return tally(self.findings)[0]


def short_key(*texts: str) -> str:
    """Something safe to use as an element's id, whatever the texts hold."""
    return sha256(repr(texts).encode())[:10]


def totals(findings: list[Finding]) -> str:
    """The findings counted in words, such as `2 errors, 1 waived`. Empty if there is none."""
    errors, warnings, waived = tally(findings)
    parts = []
    if errors:
        parts.append(counted(errors, "error"))
    if warnings:
        parts.append(counted(warnings, "warning"))
    if waived:
        parts.append(f"{waived} waived")
    return joined(*parts)


def list_by_owner(findings: list[Finding], typed: TypedRows) -> list[Owner]:
    """The findings, by who prepares the form. Owners with errors come first, and so do each one's errors."""
    groups: dict[str, list[FindingGroup]] = defaultdict(list)
    entries: dict[str, list[ReviewEntry]] = defaultdict(list)
    maker = _EntryMaker(typed)
    for group in sorted(group_findings(findings), key=lambda group: _LEVELS.index(_level(group.first))):
        name = who_prepares(group.first.source.form)
        groups[name].append(group)
        if len(entries[name]) < MOST_ENTRIES:
            entries[name].append(maker.entry(group))
    owners = []
    for name, their_groups in groups.items():
        their_findings = [finding for group in their_groups for finding in group.findings]
        entries_left_out = len(their_groups) - len(entries[name])
        owners.append(Owner(name, their_findings, entries[name], entries_left_out))
    return owners


def _level(finding: Finding) -> str:
    return "waived" if finding.waived else finding.severity.value


class _EntryMaker:
    """Gives each entry its rows, for as long as the page has room for them."""

    def __init__(self, typed: TypedRows) -> None:
        self._typed = typed
        self._cells = 0  # shown so far
        self._characters = 0
        self._keys = Counter[str]()

    def entry(self, group: FindingGroup) -> ReviewEntry:
        by_row: dict[int, list[Source]] = defaultdict(list)
        for finding in group.findings:
            if finding.source.row:
                by_row[finding.source.row].append(finding.source)
        rows = []
        for number in sorted(by_row)[:MOST_ROWS]:
            if row := self._typed.row(by_row[number]):
                rows.append(row)

        message = self._typed.withhold(group.message)
        for row in rows:
            message = row.withhold(message)
        shown = []
        for row in rows:
            if self._take_room(row, is_first=row is rows[0]):
                shown.append(row)
        rows_left_out = len(rows) - len(shown) + max(len(by_row) - MOST_ROWS, 0)

        first = group.first
        key = short_key(first.rule, first.source.file, first.source.sheet, self._typed.withhold(first.cause) or message)
        self._keys[key] += 1
        return ReviewEntry(
            f"{key}-{self._keys[key]}",
            _level(first),
            first.rule,
            first.source.file,
            group.places,
            group.count,
            shortened(message, _MESSAGE_CHARACTERS),
            shown,
            rows_left_out,
        )

    def _take_room(self, row: TypedRow, is_first: bool) -> bool:
        """Count a row as shown, and return True, if the page has room for it.

        Half the room is kept for first rows, so that a few long entries do not leave the rest with none.
        """
        share = 1 if is_first else 0.5
        cells = self._cells + len(row.cells)
        characters = self._characters + row.characters
        if cells > share * MOST_CELLS_IN_ALL or characters > share * MOST_CHARACTERS_IN_ALL:
            return False
        self._cells = cells
        self._characters = characters
        return True
