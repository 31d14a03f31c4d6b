"""The units: those that the chart names, and whatever else a 215 assigns work to. And who leads each."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.file_names import natural_order
from generator.plan import ics_positions as ics
from generator.plan.organization import Organization, Position
from generator.plan.references.tokens import words_of
from generator.plan.titles import UnitShift, read_unit_shift
from generator.values.text import fold, is_known
from generator.values.units import (
    KIND_OF_WORD,
    as_digits,
    branch_key,
    branch_name,
    designator_key,
    divisions_in,
    singular,
    unit_key,
    unit_name,
)

GEOGRAPHIC_KINDS = ("division", "zone", "district", "sector")
_GENERAL_WORDS = frozenset({*KIND_OF_WORD.values(), "unit", "team", "section", "department", "dept", "the", "and"})
_QUALIFIED = re.compile(r"(.+?)(?: [-–—] |, | ?\().*")  # Div A - north end
# How a position claims a unit. The lowest prevails.
_BY_UNIT_COLUMN, _BY_TITLE, _BY_EMPTY_ROW = range(3)


@dataclass(frozen=True, eq=False)
class Unit:
    """A division, group, branch or other body that can be given work, with the position that leads it."""

    name: str
    kind: str  # division, group, branch, staging, zone, district or sector. Blank where its name does not say
    leaders: tuple[Position, ...] = ()  # several only where shifts of one post report to different superiors
    rivals: tuple[Position, ...] = ()  # unrelated positions that could each be its leader, so that it has none

    @property
    def leader(self) -> Position | None:
        """Its first leader, or None if the chart has none for it."""
        return self.leaders[0] if self.leaders else None

    @property
    def chain(self) -> tuple[Position, ...]:
        """Its leader, then each position above; and then the same for each other shift's leader."""
        return tuple(dict.fromkeys(position for leader in self.leaders for position in leader.chain))

    @property
    def is_staffed(self) -> bool:
        """Whether the chart has a name, or TBD, for its leader."""
        return any(person.name for leader in self.leaders for person in leader.people)


class Units:
    """Every unit, in the chart's order. Those with no leader come last, by name."""

    def __init__(self, organization: Organization, worked: Iterable[str] = (), branches: Iterable[str] = ()) -> None:
        """Gather the units. `worked` and `branches` are what the worksheets have under Division/Group and Branch."""
        self._by_key: dict[tuple[str, str], Unit] = {}
        self._branches: dict[Position, Unit] = {}
        self._organization = organization
        worked = list(dict.fromkeys(worked))
        for name, candidates in _charted(organization, worked):
            self._add(name, candidates)
        self._shifts = {name: self._read_shift(name) for name in worked}
        worked = [shift.unit if shift else name for name, shift in self._shifts.items()]
        uncharted = [name for name in dict.fromkeys(worked) if not self._is_charted(name)]
        for name in uncharted:
            self._add_by_title(name, organization, uncharted)
        for name in dict.fromkeys(filter(is_known, branches)):
            leaders, _ = _leaders_and_rivals(_positions_holding(name, organization, []), name)
            if leaders and not self.branch_named(name):
                self._branches.setdefault(leaders[0], Unit(name, "branch", leaders))
        self.all = _in_chart_order(dict.fromkeys(self._by_key.values()), organization)

    def named(self, text: str) -> Unit | None:
        """The unit that a cell names, perhaps with words after it that say which part or which shift."""
        if shift := self.shift_in(text):
            text = shift.unit
        if unit := self.exactly(text):
            return unit
        qualified = _QUALIFIED.fullmatch(text)
        if qualified and not divisions_in(text):
            return self.exactly(qualified[1])
        return None

    def shift_in(self, text: str) -> UnitShift | None:
        """The shift that a cell adds to a unit's name. None if there is none, or the words are a unit's own name."""
        return self._shifts[text] if text in self._shifts else self._read_shift(text)

    def branch_named(self, text: str) -> Unit | None:
        """The branch that `text` names, with or without the word Branch."""
        return self._by_key.get(("branch", _key(branch_key(text))))

    def branch_of(self, unit: Unit) -> Unit | None:
        """The nearest branch at or above a unit: one of ICS, or one that the worksheets name."""
        branches = self.branches_of(unit)
        return branches[0] if branches else None

    def branches_of(self, unit: Unit) -> list[Unit]:
        """The nearest branch for each of a unit's leaders, since shifts may hang in different ones."""
        nearest = (self.branch_over(leader) for leader in unit.leaders)
        return list(dict.fromkeys(filter(None, nearest)))

    def branch_over(self, leader: Position) -> Unit | None:
        """The branch that a position leads, or else the nearest above it."""
        for position in leader.chain:
            if position in self._branches:
                return self._branches[position]
        return None

    @property
    def in_the_field(self) -> list[Unit]:
        """The staffed divisions, groups and zones of Operations, each of which should have work."""
        staffed = [unit for unit in self.all if unit.is_staffed and unit.kind in (*GEOGRAPHIC_KINDS, "group")]
        return [unit for unit in staffed if unit.leader and unit.leader.section == ics.OPERATIONS]

    def exactly(self, text: str) -> Unit | None:
        """The unit of which `text` is a spelling, with nothing added."""
        if kind_of(text) == "branch":
            return self.branch_named(text)
        key = _key(unit_key(text))
        spoken = designator_key("division", unit_key(text))  # Div. Alpha
        if unit := self._by_key.get(("unit", key)) or self._by_key.get(("unit", spoken)):
            return unit
        if not fold(text).startswith("div"):
            return self._by_key.get(("branch", key))
        # Several divisions are one unit if they share a supervisor.
        owners = {self._by_key.get(("unit", unit_key(division))) for division in divisions_in(text)}
        return owners.pop() if len(owners) == 1 else None

    def _read_shift(self, name: str) -> UnitShift | None:
        """Judge by the chart whether a word such as Night is a shift, or a part of the unit's name."""
        shift = read_unit_shift(name)
        if shift is None or self._is_charted(name):
            return None
        unit = self.exactly(shift.unit) if self._is_charted(shift.unit) else None
        if unit:
            leaders, rivals = unit.leaders, unit.rivals
        else:
            leaders, rivals = _leaders_and_rivals(_positions_holding(shift.unit, self._organization, []), shift.unit)
        holders = _positions_holding(name, self._organization, [])
        if any(person.title.shift == shift.shift for leader in leaders for person in leader.principals):
            return shift
        if holders and (rivals or not shift.is_certain):
            return None  # it has a leader of its own
        follows_a_unit = bool(leaders or rivals) and not shift.is_first
        return shift if shift.is_certain or follows_a_unit else None

    def _is_charted(self, name: str) -> bool:
        """Whether a position claims this unit. The empty rows of a new workbook claim nothing."""
        unit = self.exactly(name)
        return unit is not None and any(position.prints for position in (*unit.leaders, *unit.rivals))

    def _add(self, name: str, candidates: Sequence[Position]) -> None:
        """Add a unit under its name and under each of its divisions. A staffed unit displaces an unstaffed one."""
        leaders, rivals = _leaders_and_rivals(candidates, name)
        unit = Unit(name, kind_of(name), leaders, rivals)
        for key in (_index_key(name), *map(_index_key, divisions_in(name))):
            if key not in self._by_key or (unit.is_staffed and not self._by_key[key].is_staffed):
                self._by_key[key] = unit
        if unit.kind == "branch":
            self._branches |= dict.fromkeys(unit.leaders, unit)

    def _add_by_title(self, name: str, organization: Organization, others: list[str]) -> None:
        """Add a unit that only the worksheets name. Its leader is whoever's title holds that name."""
        candidates = _positions_holding(name, organization, others)
        if self._is_charted(name) or (self.exactly(name) and not candidates):
            return
        qualified = _QUALIFIED.fullmatch(name)
        if candidates or not qualified or divisions_in(name):
            self._add(name, candidates)
        elif not self.exactly(qualified[1]):
            candidates = _positions_holding(qualified[1], organization, others)
            self._add(qualified[1] if candidates else name, candidates)


def _in_chart_order(units: Iterable[Unit], organization: Organization) -> tuple[Unit, ...]:
    place: dict[Position | None, int] = {position: index for index, position in enumerate(organization.positions)}
    place[None] = len(place)  # units with no leader come last
    return tuple(sorted(units, key=lambda unit: (place[unit.leader], natural_order(unit.name))))


def kind_of(name: str) -> str:
    """The kind of unit that a name says it is, or nothing."""
    words = [KIND_OF_WORD.get(word, word) for word in fold(name).split()]
    kinds = ("division", "group", "branch", "staging", *GEOGRAPHIC_KINDS)
    return next((kind for kind in kinds if kind in words), "")


def _key(words: str) -> str:
    """Folded words in the singular, with their numbers as digits."""
    return " ".join(singular(as_digits(word)) for word in words.split())


def _index_key(name: str) -> tuple[str, str]:
    """The key under which a unit is kept. Branch I and Division I are different units."""
    if kind_of(name) == "branch":
        return "branch", _key(branch_key(name))
    return "unit", _key(unit_key(name))


def _charted(organization: Organization, worked: list[str]) -> list[tuple[str, list[Position]]]:
    """Each unit that the chart names, with the positions that claim it. The Unit column outranks a title."""
    names: dict[tuple[str, str], str] = {}
    claims: dict[tuple[str, str], dict[int, list[Position]]] = defaultdict(lambda: defaultdict(list))
    for position in organization.positions:
        typed = [name for person in position.principals for name in _names_under_unit(person.unit, worked)]
        ranked = [(_BY_UNIT_COLUMN, name) for name in typed]
        if position.role.unit and not position.role.is_deputy and not position.is_command:
            ranked.append((_BY_TITLE if position.prints else _BY_EMPTY_ROW, position.role.unit))
        for rank, name in ranked:
            names.setdefault(_index_key(name), name)
            claims[_index_key(name)][rank].append(position)
    charted = []
    for key, name in names.items():
        best_rank = min(claims[key])
        charted.append((name, list(dict.fromkeys(claims[key][best_rank]))))
    return charted


def _names_under_unit(text: str, worked: list[str]) -> list[str]:
    """The units in a Unit cell. A comma parts two of them, unless a 215 has the whole as one name."""
    if not is_known(text):
        return []
    is_one_name = bool(divisions_in(text)) or any(_index_key(text) == _index_key(name) for name in worked)
    names = [text] if is_one_name else [name for name in re.split(r"[,;/\n]", text) if name.strip()]
    return [branch_name(name) if kind_of(name) == "branch" else unit_name(name) for name in names]


def _telling_words(name: str) -> tuple[str, ...]:
    """The words of a unit's name that a title must hold. A letter or a number says nothing without its kind."""
    words = words_of(name)
    telling = tuple(word for word in words if word not in _GENERAL_WORDS)
    is_designator = all(len(word) == 1 or word.isdigit() for word in telling)
    return tuple(word for word in words if word not in ("the", "and")) if is_designator else telling


def title_holds(position: Position, name: str) -> bool:
    """Whether a position's title, or its ICS Role, has every telling word of a unit's name."""
    wanted = set(_telling_words(name))
    titles = (position.label, position.holder.ics_role)
    return bool(wanted) and any(wanted <= set(words_of(title)) for title in titles)


def _positions_holding(name: str, organization: Organization, other_names: list[str]) -> list[Position]:
    """The positions whose title holds a unit's name, less those that plainly lead something else."""
    candidates = [position for position in organization.filled if title_holds(position, name)]
    longer = [other for other in other_names if set(_telling_words(name)) < set(_telling_words(other))]
    reasons_to_pass_over = (
        lambda position: any(title_holds(position, other) for other in longer),
        lambda position: is_known(position.holder.unit),
        lambda position: position.holder.title.is_deputy or position.holder.title.is_trainee,
        lambda position: "assistant" in position.holder.title.key.split(),
        lambda position: not position.holders,
    )
    for is_passed_over in reasons_to_pass_over:
        candidates = [position for position in candidates if not is_passed_over(position)] or candidates
    return candidates


def _leaders_and_rivals(candidates: Sequence[Position], name: str) -> tuple[tuple[Position, ...], tuple[Position, ...]]:
    """A unit's leaders, or else its rivals. Of candidates in one line, the one whose title is just the name leads."""
    heads = [position for position in candidates if not any(other in position.chain[1:] for other in candidates)]
    heads.sort(key=lambda head: head.holder.source)  # shifts keep the order in which they are typed
    posts = {(head.holder.title.key, head.holder.title.qualifier) for head in heads}
    shifts = {head.holder.title.shift for head in heads}
    if len(heads) > 1:
        is_one_post = len(posts) == 1 and len(shifts) == len(heads)
        if is_one_post:
            return tuple(heads), ()
        return (), tuple(heads)
    wanted = _telling_words(name)
    exact = [position for position in candidates if _telling_words(position.holder.title.subject) == wanted]
    leaders = exact if len(exact) == 1 else heads
    return tuple(leaders), ()
