"""Which findings a waiver's Applies To covers.

Things of one sort add up: `Division A, Division B` is both. Things of different sorts narrow each other:
`215, Debris Crew 2` is that crew on the 215. With any word that cannot be placed, nothing is covered.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from generator.findings import Finding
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
_CELLS = re.compile(
    r"(?:'?(?P<sheet>[^!']+)'?!)?\$?(?P<column>[A-Z]{1,2})\$?(?P<row>\d+)(?::(?P=column)(?P<last>\d+))?"
)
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
    if len(halves := _EXCEPT.split(text, maxsplit=1)) == 2 and not whole.is_a_name(text):
        kept, excepted = read(halves[0].strip() or "all"), read(halves[1])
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
    def __init__(self, findings: Sequence[Finding], plan: Plan, names: _Names) -> None:
        self.findings, self.plan, self.names = findings, plan, names
        self.by_sort: dict[str, _Covered] = defaultdict(set)
        self.unplaced: list[str] = []
        self.sheet = ""  # the last one named, which bare cells after it are on

    @property
    def covered(self) -> _Covered:
        return set.intersection(*self.by_sort.values())

    def read(self, text: str) -> None:
        if fold(text) in _EVERY_FINDING:
            self._add("all", self.findings)
            return
        without_files = self._take_files(text)
        parts = [without_files] if self.is_a_name(without_files) else re.split(r"[,;\n]", without_files)
        rest = [part for part in (part.strip(" ,;\n") for part in parts) if part and not self._take(part)]
        if rest:
            self._read_units_and_names(", ".join(rest))
        if not self.by_sort and not self.unplaced:
            self.unplaced.append(text.strip())

    def _add(self, sort: str, findings: Iterable[Finding]) -> bool:
        self.by_sort[sort].update(findings)
        return True

    def _take_files(self, text: str) -> str:
        """Record each file that `text` names, and return the rest. A file's name may hold any character."""
        files = {finding.source.file for finding in self.findings} | {form.file for form in self.plan.every_form()}
        for file in sorted(filter(None, files), key=len, reverse=True):
            stem, _, suffix = file.rpartition(".")
            name = rf"(?<![^\s,;]){re.escape(stem)}(?:\.{re.escape(suffix)}(?![^\s,;])|(?=\s*(?:[,;\n]|$)))"
            text, count = re.subn(name, ",", text, flags=re.IGNORECASE)
            if count:
                self._add("file", (finding for finding in self.findings if finding.source.file == file))
        return text

    def is_a_name(self, text: str) -> bool:
        return bool(self._sort_of(text))

    def _sort_of(self, text: str) -> str:
        """What sort of thing a finding's name is. Empty if no finding has that name."""
        sorts = (sort for names in self.names.values() for name, sort in names.items() if fold(name) == fold(text))
        return next(sorts, "")

    def _take(self, part: str) -> bool:
        """Record a part that is a form, a name, a sheet or cells. False if it is none of these."""
        if form := find_form(part):
            numbers = {"204", "215"} if form.number in ("204", "215") else {form.number}
            return self._add("form", (one for one in self.findings if one.source.form in numbers))
        if self.plan.units.exactly(part):
            return False
        if fold(part) in _EVERY_FINDING:
            return self._add("all", self.findings)
        if sort := self._sort_of(part):
            return self._add(sort, (one for one in self.findings if fold(part) in map(fold, self.names[one])))
        if any(fold(part) == fold(one.source.sheet) for one in self.findings):
            return self._add("sheet", (one for one in self.findings if fold(part) == fold(one.source.sheet)))
        if place := _CELLS.fullmatch(part.upper()) or _ROWS.fullmatch(part):
            self.sheet = fold(place["sheet"] or self.sheet)
            return self._add("cell", (one for one in self.findings if self._is_at(one, place)))
        return part == self.findings[0].rule if self.findings else False

    def _is_at(self, finding: Finding, place: re.Match[str]) -> bool:
        source = finding.source
        column = place.groupdict().get("column")
        is_in_rows = int(place["row"]) <= source.row <= int(place["last"] or place["row"])
        is_in_column = column is None or source.cell == f"{column}{source.row}"
        return is_in_rows and is_in_column and self.sheet in ("", fold(source.sheet))

    def _read_units_and_names(self, text: str) -> None:
        """Read what is left as units, or else as a list of names of one sort: `Crew 1 and Crew 2`."""
        coverage = self.plan.coverage.of_units(Value(text))
        if not coverage.unplaced and not coverage.is_qualified:
            self._add("unit", (one for one in self.findings if coverage.units & self._units_of(one)))
            return
        for sort in sorted({sort for names in self.names.values() for sort in names.values()}):
            vocabulary = Vocabulary(self.findings)
            for name in {name for names in self.names.values() for name in names if names[name] == sort}:
                vocabulary.add_name(name, (one for one in self.findings if name in self.names[one]))
            reference = read_reference(text, vocabulary)
            if not reference.unplaced and not reference.is_qualified:
                self._add(sort, reference.meant)
                return
        self.unplaced.append(text)

    def _units_of(self, finding: Finding) -> set[Unit]:
        """The units that a finding is about: by their names, or by their leaders' titles."""
        units = self.plan.units
        names = [name for name in self.names[finding] if not name[0].isdigit()]
        positions = {self.plan.organization.titled(name) for name in names}
        named = {unit for name in names if (unit := units.named(name))}
        return named | {unit for unit in units.all if unit.leader and unit.leader in positions}


def _names_by_finding(findings: Sequence[Finding], plan: Plan) -> _Names:
    """What each finding is about: what it says itself, or else what its cell's row is called."""
    rows = {
        (entry.source.file, entry.source.sheet, entry.source.row): entry
        for form in plan.every_form()
        for entries in form.tables.values()
        for entry in entries
    }
    names: _Names = {}
    for finding in findings:
        entry = rows.get((finding.source.file, finding.source.sheet, finding.source.row))
        in_row = {str(entry[key]): sort for key, sort in _NAMING_KEYS.items() if entry and entry.cells.get(key)}
        own: dict[str, str] = dict.fromkeys(finding.about, "name") or in_row
        names[finding] = own | {f"Objective {name}": own[name] for name in own if finding.source.form == "202"}
    return names
