"""Which findings a waiver's Applies To covers.

Things of one sort add up: `Division A, Division B` is both. Things of different sorts narrow each other:
`215, Debris Crew 2` is that crew on the 215. With any word that cannot be placed, nothing is covered.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from generator.findings import Finding, Source
from generator.forms import find_form
from generator.plan.plan import Plan
from generator.plan.references import Vocabulary, read_reference
from generator.plan.units import Unit
from generator.values.text import fold
from generator.values.value import Value

_EVERY_FINDING = ("all", "any", "plan", "the plan", "whole plan", "the whole plan", "everything")
_NAMING_KEYS = {  # the columns that say what a row is about, and the sort of thing that each holds
    "resource_identifier": "resource", "division_group": "unit", "position": "position", "name": "person",
    "leader": "person", "number": "name", "meeting": "name", "area": "name", "item": "name",
}  # fmt: skip
_CELLS = re.compile(  # H5, $H$5, or Assignments!H5:H9
    r"(?:'?(?P<sheet>[^!']+)'?!)?\$?(?P<column>[A-Z]{1,2})\$?(?P<row>\d+)(?::(?P=column)(?P<last>\d+))?"
)
# row 5, or Assignments rows 5 to 9
_ROWS = re.compile(r"(?:(?P<sheet>.+?) )?rows? (?P<row>\d+)(?: ?(?:-|–|to) ?(?P<last>\d+))?", re.IGNORECASE)
_COUNT = re.compile(r"\(\d+ (?:cells|findings)\)|\(waived\)|[•:]\s*$|^\s*•")  # pasted along with an address
_EXCEPT = re.compile(r"\b(?:except(?: for)?|excluding|other than|but(?: not)?|not)\b", re.IGNORECASE)
_NEXT_ITEM = re.compile(r"[;\n]|(?<=\d)\s*,(?=[^,!]+\.(?:xls[xmb]?|ods)\b)", re.IGNORECASE)  # or a file after a cell

_Covered = set[Finding]
_Names = dict[Finding, dict[str, str]]  # what each finding is about, and the sort of each name


def findings_in_scope(scope: Value, findings: Sequence[Finding], plan: Plan) -> tuple[_Covered, list[str]]:
    """The findings that `scope` covers, and the words in it that could not be placed."""
    if not scope:
        return set(findings), []
    names = _names_by_finding(findings, plan)

    def read(text: str) -> _ScopeReader:
        reader = _ScopeReader(findings, plan, names)
        reader.read(text)
        return reader

    text = _COUNT.sub(" ", scope)
    whole = read(text)
    if _EXCEPT.search(text) and not whole.is_a_name(text):
        before, after = _EXCEPT.split(text, maxsplit=1)
        kept = read(before.strip() or "all")
        excepted = read(after)
        if unplaced := kept.unplaced + excepted.unplaced:
            return set(), unplaced
        return kept.covered.difference(*excepted.by_sort.values()), []
    if whole.unplaced:
        return set(), whole.unplaced
    # Read as one, two addresses would also cover the first one's cell in the second one's file.
    items = [read(item) for item in _NEXT_ITEM.split(text) if fold(item)]
    if all(not item.unplaced and item.by_sort.keys() == whole.by_sort.keys() for item in items):
        return {finding for item in items for finding in item.covered}, []
    return whole.covered, []


class _ScopeReader:
    """Reads one scope, and gathers the findings that it names under each sort: file, form, unit and so on."""

    def __init__(self, findings: Sequence[Finding], plan: Plan, names: _Names) -> None:
        self.findings = findings
        self.plan = plan
        self.names = names
        self.by_sort: dict[str, _Covered] = defaultdict(set)
        self.unplaced: list[str] = []
        self.sheet = ""  # the last one named, which bare cells after it are on

    @property
    def covered(self) -> _Covered:
        """The findings that every sort names."""
        return set.intersection(*self.by_sort.values())

    def read(self, text: str) -> None:
        """Put what `text` names in `by_sort`, and the words that name nothing in `unplaced`."""
        if fold(text) in _EVERY_FINDING:
            self._add("all", self.findings)
            return
        without_files = self._take_files(text)
        parts = [without_files] if self.is_a_name(without_files) else re.split(r"[,;\n]", without_files)
        rest = []
        for part in parts:
            part = part.strip(" ,;\n")
            if part and not self._take(part):
                rest.append(part)
        if rest:
            self._read_units_and_names(", ".join(rest))
        if not self.by_sort and not self.unplaced:
            self.unplaced.append(text.strip())

    def _add(self, sort: str, findings: Iterable[Finding]) -> None:
        self.by_sort[sort].update(findings)

    def _take_files(self, text: str) -> str:
        """Record each file that `text` names, and return the rest. A file's name may hold any character."""
        files = {finding.source.file for finding in self.findings} | {form.file for form in self.plan.every_form()}
        for file in sorted(filter(None, files), key=len, reverse=True):
            stem, _, suffix = file.rpartition(".")
            # The whole name between separators, or the name with no suffix at the end of an item.
            name = rf"(?<![^\s,;]){re.escape(stem)}(?:\.{re.escape(suffix)}(?![^\s,;])|(?=\s*(?:[,;\n]|$)))"
            text, count = re.subn(name, ",", text, flags=re.IGNORECASE)
            if count:
                self._add("file", (finding for finding in self.findings if finding.source.file == file))
        return text

    def is_a_name(self, text: str) -> bool:
        """Whether some finding is about a thing that is called `text`."""
        return bool(self._sort_of(text))

    def _sort_of(self, text: str) -> str:
        """What sort of thing a finding's name is. Empty if no finding has that name."""
        for names in self.names.values():
            for name, sort in names.items():
                if fold(name) == fold(text):
                    return sort
        return ""

    def _take(self, part: str) -> bool:
        """Record a part that is a form, a name, a sheet or cells. False if it is none of these."""
        words = fold(part)
        findings = self.findings
        if form := find_form(part):
            numbers = {"204", "215"} if form.number in ("204", "215") else {form.number}
            self._add("form", (finding for finding in findings if finding.source.form in numbers))
        elif self.plan.units.exactly(part):
            return False  # the units are read together, afterwards
        elif words in _EVERY_FINDING:
            self._add("all", findings)
        elif sort := self._sort_of(part):
            self._add(sort, (finding for finding in findings if words in map(fold, self.names[finding])))
        elif on_sheet := [finding for finding in findings if fold(finding.source.sheet) == words]:
            self._add("sheet", on_sheet)
        elif place := _CELLS.fullmatch(part.upper()) or _ROWS.fullmatch(part):
            self.sheet = fold(place["sheet"] or self.sheet)
            self._add("cell", (finding for finding in findings if self._is_at(finding, place)))
        else:
            # The rule's name may be pasted along with an address. It narrows nothing.
            return bool(findings) and part == findings[0].rule
        return True

    def _is_at(self, finding: Finding, place: re.Match[str]) -> bool:
        """Whether a finding is in the cells or rows that `_CELLS` or `_ROWS` matched."""
        source = finding.source
        column = place.groupdict().get("column")
        is_in_rows = int(place["row"]) <= source.row <= int(place["last"] or place["row"])
        is_in_column = column is None or source.cell == f"{column}{source.row}"
        return is_in_rows and is_in_column and self.sheet in ("", fold(source.sheet))

    def _read_units_and_names(self, text: str) -> None:
        """Read what is left as units, or else as a list of names of one sort: `Crew 1 and Crew 2`."""
        coverage = self.plan.coverage.of_units(Value(text))
        if not coverage.unplaced and not coverage.is_qualified:
            self._add("unit", (finding for finding in self.findings if coverage.units & self._units_of(finding)))
            return
        for sort in sorted({sort for names in self.names.values() for sort in names.values()}):
            reference = read_reference(text, self._vocabulary_of(sort))
            if not reference.unplaced and not reference.is_qualified:
                self._add(sort, reference.meant)
                return
        self.unplaced.append(text)

    def _vocabulary_of(self, sort: str) -> Vocabulary[Finding]:
        """The names of one sort, each standing for the findings that are about it."""
        names_of_sort: set[str] = set()
        for names in self.names.values():
            names_of_sort.update(name for name in names if names[name] == sort)
        vocabulary = Vocabulary(self.findings)
        for name in names_of_sort:
            vocabulary.add_name(name, (finding for finding in self.findings if name in self.names[finding]))
        return vocabulary

    def _units_of(self, finding: Finding) -> set[Unit]:
        """The units that a finding is about: by their names, or by their leaders' titles."""
        units = self.plan.units
        names = [name for name in self.names[finding] if not name[0].isdigit()]
        positions = {self.plan.organization.titled(name) for name in names}
        found = {unit for unit in units.all if unit.leader and unit.leader in positions}
        for name in names:
            if unit := units.named(name):
                found.add(unit)
        return found


def _names_by_finding(findings: Sequence[Finding], plan: Plan) -> _Names:
    """What each finding is about: what it says itself, or else what its cell's row is called."""
    rows = {}
    for form in plan.every_form():
        for table in form.tables.values():
            for entry in table:
                rows[_row_of(entry.source)] = entry
    names_by_finding: _Names = {}
    for finding in findings:
        names = dict.fromkeys(finding.about, "name")
        row = rows.get(_row_of(finding.source))
        if row and not names:
            names = {str(row[key]): sort for key, sort in _NAMING_KEYS.items() if row.cells.get(key)}
        if finding.source.form == "202":
            names |= {f"Objective {name}": sort for name, sort in names.items()}
        names_by_finding[finding] = names
    return names_by_finding


def _row_of(source: Source) -> tuple[str, str, int]:
    return source.file, source.sheet, source.row
