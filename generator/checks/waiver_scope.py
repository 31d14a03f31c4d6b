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

_EVERY_FINDING = ("", "all", "any", "plan", "the plan", "whole plan", "the whole plan", "everything")
_NAMING_KEYS = (
    "resource_identifier", "division_group", "position", "name", "leader", "number", "meeting", "area", "item"
)  # fmt: skip
_CELLS = re.compile(
    r"(?:'?(?P<sheet>[^!']+)'?!)?\$?(?P<column>[A-Z]{1,2})\$?(?P<row>\d+)(?::(?P=column)(?P<last>\d+))?"
)
_ROWS = re.compile(r"(?:(?P<sheet>.+?) )?rows? (?P<row>\d+)(?: ?(?:-|–|to) ?(?P<last>\d+))?", re.IGNORECASE)
_COUNT = re.compile(r"\(\d+ (?:cells|findings)\)|\(waived\)|[•:]\s*$|^\s*•")  # pasted along with an address

_Covered = set[Finding]


def findings_in_scope(scope: Value, findings: Sequence[Finding], plan: Plan) -> tuple[_Covered, list[str]]:
    """The findings that `scope` covers, and the words in it that could not be placed."""
    if not scope or (fold(scope) and fold(scope) in _EVERY_FINDING):
        return set(findings), []
    reader = _ScopeReader(findings, plan)
    reader.read(_COUNT.sub(" ", scope))
    if reader.unplaced or not reader.by_sort:
        return set(), reader.unplaced or [str(scope)]
    return set.intersection(*reader.by_sort.values()), []


class _ScopeReader:
    def __init__(self, findings: Sequence[Finding], plan: Plan) -> None:
        self.findings, self.plan = findings, plan
        self.by_sort: dict[str, _Covered] = defaultdict(set)
        self.unplaced: list[str] = []
        self.sheet = ""  # the last one named, which bare cells after it are on
        self.names = _names_by_finding(findings, plan)

    def read(self, text: str) -> None:
        text = self._take_files(text)
        parts = [text] if self._is_a_name(text.strip(" ,;\n")) else re.split(r"[,;\n]", text)
        rest = [part for part in (part.strip(" ,;\n") for part in parts) if part and not self._take(part)]
        if rest:
            self._read_units_and_names(", ".join(rest))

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

    def _is_a_name(self, text: str) -> bool:
        return any(fold(text) in map(fold, names) for names in self.names.values())

    def _take(self, part: str) -> bool:
        """Record a part that is a form, a name, a sheet or cells. False if it is none of these."""
        if form := find_form(part):
            numbers = {"204", "215"} if form.number in ("204", "215") else {form.number}
            return self._add("form", (one for one in self.findings if one.source.form in numbers))
        if self.plan.units.exactly(part):
            return False
        if self._is_a_name(part):
            return self._add("name", (one for one in self.findings if fold(part) in map(fold, self.names[one])))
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
        """Read what is left as units, or else as a list of the findings' own names: `Crew 1 and Crew 2`."""
        coverage = self.plan.coverage.of_units(Value(text))
        if not coverage.unplaced and not coverage.is_qualified:
            self._add("unit", (one for one in self.findings if coverage.units & self._units_of(one)))
            return
        vocabulary = Vocabulary(self.findings)
        for name in {name for names in self.names.values() for name in names}:
            vocabulary.add_name(name, (one for one in self.findings if name in self.names[one]))
        reference = read_reference(text, vocabulary)
        if reference.unplaced or reference.is_qualified:
            self.unplaced += reference.unplaced or [text]
        else:
            self._add("name", reference.meant)

    def _units_of(self, finding: Finding) -> set[Unit]:
        """The units that a finding is about: by their names, or by their leaders' titles."""
        units = self.plan.units
        names = [name for name in self.names[finding] if not name[0].isdigit()]
        positions = {self.plan.organization.titled(name) for name in names}
        named = {unit for name in names if (unit := units.named(name))}
        return named | {unit for unit in units.all if unit.leader and unit.leader in positions}


def _names_by_finding(findings: Sequence[Finding], plan: Plan) -> dict[Finding, list[str]]:
    """What each finding is about: what it says itself, or else what its cell's row is called."""
    rows = {
        (entry.source.file, entry.source.sheet, entry.source.row): entry
        for form in plan.every_form()
        for entries in form.tables.values()
        for entry in entries
    }
    names = {}
    for finding in findings:
        entry = rows.get((finding.source.file, finding.source.sheet, finding.source.row))
        in_row = [entry[key] for key in _NAMING_KEYS if entry.cells.get(key)] if entry else []
        own = list(finding.about) or in_row
        names[finding] = own + [f"Objective {name}" for name in own if finding.source.form == "202"]
    return names
