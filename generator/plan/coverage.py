"""Which units a cell covers: a hazard's Incident Area, a hospital's Serves, a channel's Assignment."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.plan import ics_positions as ics
from generator.plan.organization import Organization, Position
from generator.plan.references import Reference, Vocabulary, read_reference
from generator.plan.titles import read_unit_shift
from generator.plan.units import Unit, Units, kind_of
from generator.values.text import fold, is_known
from generator.values.units import KIND_OF_WORD, PROGRAMS, as_digits, divisions_in, unit_key
from generator.values.value import Value

# A unit, and one of its divisions where it has several: to leave out B is not to leave out Division A, B and C.
_UnitPart = tuple[Unit | None, str]
_OFF_THE_204S: frozenset[_UnitPart] = frozenset({(None, "")})
# Who else uses a channel or a hospital.
_OTHER_USERS = (
    "Command", "Command Staff", "General Staff", "Command and General Staff", "Overhead", "Dispatch", "Planning",
    "Logistics", "Finance", "Medical", "Safety", "Security", "Staging", "Air", "Aircraft", "Aviation", "Air Ops",
    "Air Operations", "Air to Air", "Air to Ground", "ICP", "Incident Command Post", "EOC", "JFO", "Joint Field Office",
    "Base", "Camp", "Helibase", "Emergency", "Spare", "Unassigned", "None",
)  # fmt: skip


@dataclass(frozen=True)
class Coverage:
    """The units that a cell covers, and the words in it that name none."""

    text: Value
    units: frozenset[Unit] = frozenset()
    unplaced: tuple[str, ...] = ()
    is_qualified: bool = False  # other words say which part of a unit is meant


class CoverageReader:
    """Reads such cells against one plan's units and chart."""

    def __init__(self, units: Units, organization: Organization) -> None:
        self._units = units
        self._organization = organization
        self._shifts_of = _separate_shifts(units)
        self._of_units = self._vocabulary()
        self._of_anyone = self._vocabulary()
        for name in _OTHER_USERS:
            self._of_anyone.add_name(name, _OFF_THE_204S)
        for position in organization.filled:
            for name in _names_of(position):
                self._of_anyone.add_name(name, _OFF_THE_204S)

    def of_units(self, text: Value) -> Coverage:
        """Read a cell whose row must reach a crew. Whatever is no unit is unplaced."""
        reference = read_reference(text, self._of_units)
        # A unit that has a hazard of its own may face this one too, so `All others` reaches it, as typed.
        return _coverage(text, reference, reference.meant, reference.is_qualified or bool(reference.rest))

    def of_anyone(self, texts: Sequence[Value]) -> list[Coverage]:
        """Read a column whose cells may also name command, a section or a facility.

        `All others` in one cell means the units that none of the other cells names.
        """
        references = [read_reference(text if is_known(text) else "", self._of_anyone) for text in texts]
        claimed = frozenset[_UnitPart]().union(*(reference.claimed for reference in references))
        coverages = []
        for text, reference in zip(texts, references, strict=True):
            claimed_elsewhere = reference.rest & claimed
            coverages.append(_coverage(text, reference, reference.meant - claimed_elsewhere, reference.is_qualified))
        return coverages

    def _vocabulary(self) -> Vocabulary[_UnitPart]:
        """Every name by which a cell may mean a unit: its own, a shorter one, or the title of someone above it."""
        units = [unit for unit in self._units.all if unit.leader is None or unit.leader.prints]
        vocabulary = Vocabulary(_parts_of(units))
        named = list(dict.fromkeys([*units, *self._shifts_of]))
        for unit in named:
            self._add_unit(vocabulary, unit)
        for unit in named:  # the shorter names give way to any unit that is really called so
            covered = self._covered_by(unit)
            for name in _shorter_names(unit):
                vocabulary.add_name(name, covered)
                vocabulary.add_name(f"{name} {unit.kind or 'group'}", covered)
        for position in self._organization.filled:
            beneath = _parts_of([unit for unit in units if position in unit.chain])
            if beneath and not position.is_command:
                for name in _names_of(position):
                    vocabulary.add_name(name, beneath)
        return vocabulary

    def _add_unit(self, vocabulary: Vocabulary[_UnitPart], unit: Unit) -> None:
        divisions = divisions_in(unit.name)
        if len(divisions) > 1:
            for division in divisions:
                vocabulary.add_to_kind("division", [(unit, division)], division.removeprefix("Division "))
            return
        covered = self._covered_by(unit)
        vocabulary.add_name(unit.name, covered)
        vocabulary.add_to_kind(unit.kind or "group", covered, designator_of(unit))

    def _covered_by(self, unit: Unit) -> list[_UnitPart]:
        """A unit, each unit beneath it, and each of its shifts that is a unit of its own."""
        beneath = [other for other in self._units.all if set(unit.leaders) & set(other.chain[1:]) and other is not unit]
        itself = [unit] if unit in self._units.all else []
        return _parts_of([*itself, *beneath, *self._shifts_of.get(unit, [])])


def _separate_shifts(units: Units) -> dict[Unit, list[Unit]]:
    """Units such as Zone 1 (Day) and Zone 1 (Night), under the Zone 1 that means both, which may be only a name."""
    wholes: dict[str, Unit] = {}
    shifts: dict[Unit, list[Unit]] = {}
    for unit in units.all:
        shift = read_unit_shift(unit.name)
        if shift and shift.is_certain:
            whole = units.exactly(shift.unit) or Unit(shift.unit, kind_of(shift.unit))
            shifts.setdefault(wholes.setdefault(fold(whole.name), whole), []).append(unit)
    return shifts


def _coverage(
    text: Value, reference: Reference[_UnitPart], meant: frozenset[_UnitPart], is_qualified: bool
) -> Coverage:
    return Coverage(text, frozenset(unit for unit, _ in meant if unit), reference.unplaced, is_qualified)


def _parts_of(units: Sequence[Unit]) -> list[_UnitPart]:
    """One part for each unit, or one for each of its divisions."""
    parts: list[_UnitPart] = []
    for unit in units:
        divisions = divisions_in(unit.name) or [""]
        parts += [(unit, division) for division in divisions]
    return parts


def _shorter_names(unit: Unit) -> list[str]:
    """A unit's name without its kind, and a program's initials. None for a unit with a letter or a number."""
    if designator_of(unit) or divisions_in(unit.name):
        return []
    without_kind = " ".join(word for word in fold(unit.name).split() if word not in KIND_OF_WORD)
    key = unit_key(unit.name)
    initials = [letters for letters, program in PROGRAMS.items() if program == key]
    return [without_kind, key, *initials]


def designator_of(unit: Unit) -> str:
    """The A of Division A, or the 2 of Zone 2. Blank for a unit that has a name instead."""
    words = fold(unit.name).split()
    if len(words) != 2 or words[0] not in KIND_OF_WORD:
        return ""
    designator = as_digits(words[1])
    is_roman = set(designator) <= set("ivx")
    return designator if len(designator) <= 2 or is_roman else ""


def _names_of(position: Position) -> list[str]:
    """What a cell may call a position and its staff: `Mass Care Lead`, or `Mass Care`."""
    names: list[str] = [position.label, position.holder.ics_role]
    names += [mnemonic for mnemonic, key in ics.MNEMONICS.items() if key == position.role.own_key]
    if not position.role.unit:  # a unit has its own names
        names += [position.holder.title.subject, position.role.subject]
    return [name for name in names if len(name) > 1 and fold(name) not in KIND_OF_WORD]
