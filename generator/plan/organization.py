"""The organization chart: who holds each position, and whom it reports to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from generator.plan import titles
from generator.plan.titles import Title, read_title
from generator.values.text import fold, is_known
from generator.values.units import branch_key, divisions_in, unit_key
from generator.values.value import Row, Value

_COMMAND_NAMES = ("unified coordination group", "ucg", "unified command", "command", "none")


@dataclass(frozen=True)
class Holder:
    name: Value
    agency: Value

    def __str__(self) -> str:
        return f"{self.name} ({self.agency})" if self.agency else str(self.name)


@dataclass(eq=False)
class Position:
    """One box of the chart. Joint holders and deputies share it."""

    label: Value
    title: Title
    rows: list[Row] = field(default_factory=list)
    holders: list[Holder] = field(default_factory=list)
    deputies: list[Holder] = field(default_factory=list)
    superior: "Position | None" = None
    reports: list["Position"] = field(default_factory=list)
    is_command: bool = False
    prints: bool = False  # someone holds it, or names it under Reports To

    @property
    def chain(self) -> list["Position"]:
        """This position, then each one above it."""
        return [self, *self.superior.chain] if self.superior else [self]

    @property
    def section(self) -> str:
        """The key of its section chief, whether or not that position is filled. Blank for command and its staff."""
        keys = [position.title.key for position in self.chain if not position.is_command]
        keys += titles.usual_superiors(keys[-1]) if keys else []
        return next((key for key in keys if key in titles.SECTIONS), "")

    @property
    def branch(self) -> "Position | None":
        return next((position for position in self.chain if position.title.kind == "branch"), None)

    @property
    def is_air_staff(self) -> bool:
        """Its work and its frequencies are on the 220."""
        return self.branch is not None and self.branch.title.key == titles.AIR_OPERATIONS

    @property
    def unit(self) -> str:
        return self.title.unit

    @property
    def names(self) -> str:
        return ", ".join(holder.name for holder in self.holders)

    @property
    def staff(self) -> list["Position"]:
        """The boxes that print directly beneath this one."""
        return [box for report in self.reports for box in ([report] if report.prints else report.staff)]

    def walk(self) -> Iterator["Position"]:
        yield self
        for report in self.reports:
            yield from report.walk()


@dataclass(frozen=True)
class BadLink:
    reports_to: Value
    position: Position
    cause: str  # unknown, loop or deputy
    principal: Position | None = None


class Organization:
    def __init__(self, rows: list[Row], branch_of_unit: Mapping[str, str] | None = None) -> None:
        """`branch_of_unit` gives, by unit key, the branch that the worksheets use where Reports To is blank."""
        self._by_key: dict[str, Position] = {}
        self.bad_links: list[BadLink] = []
        for row in rows:
            self._add(row)
        listed = list(self._by_key.values())
        for position in listed:
            self._link_as_typed(position)
        for position in listed:
            self._link_as_usual(position, branch_of_unit or {})
        for position in listed:
            if position.superior:
                position.superior.reports.append(position)
        roots = sorted((box for box in listed if not box.superior), key=lambda box: not box.is_command)
        self.positions = [position for root in roots for position in root.walk()]  # in chart order
        self.command = [position for position in self.positions if position.is_command and position.prints]
        self.units = [box for box in self.positions if box.unit and box.section == titles.OPERATIONS]
        self._units_by_key = {
            unit_key(name): box
            for box in sorted(self.units, key=lambda box: (box.title.kind != "branch", box.prints))
            for name in (box.unit, *divisions_in(box.unit))
        }

    def get(self, key: str) -> Position | None:
        return self._by_key.get(key)

    def titled(self, text: str) -> Position | None:
        """The position with this title. A deputy's title gives the principal's."""
        title = read_title(text)
        return self._by_key.get(title.key)

    def holders_of(self, text: str) -> list[Holder]:
        """Who holds this title. For a deputy's title, the deputies."""
        position = self.titled(text)
        return [] if position is None else position.deputies if read_title(text).is_deputy else position.holders

    def unit_named(self, text: str) -> Position | None:
        """The supervisor or director of the Operations unit that `text` names."""
        if fold(text).startswith("branch "):
            return self.branch_named(text)
        if unit := self._units_by_key.get(unit_key(text)):
            return unit if unit.title.kind != "branch" or not fold(text).startswith("div") else None
        owners = {self._units_by_key.get(unit_key(division)) for division in divisions_in(text)}
        return owners.pop() if len(owners) == 1 else None

    def is_placed(self, position: Position) -> bool:
        """Whether every link above it is sound, so that its branch is known."""
        return not any(link.position in position.chain for link in self.bad_links)

    def branch_named(self, text: str) -> Position | None:
        return self._by_key.get(f"branch {branch_key(text)}")

    @property
    def filled(self) -> list[Position]:
        return [position for position in self.positions if position.prints]

    @property
    def field_units(self) -> list[Position]:
        """The divisions and groups that print on the chart."""
        return [unit for unit in self.units if unit.prints and unit.title.kind in ("division", "group")]

    def _add(self, row: Row) -> None:
        label = row["position"]
        if not label and not row["name"]:
            return
        title = read_title(label)
        position = self._by_key.setdefault(title.key, Position(label, title, is_command=title.is_command))
        if position.title.is_deputy and not title.is_deputy:
            position.label, position.title = label, title
        position.rows.append(row)
        if row["name"]:
            (position.deputies if title.is_deputy else position.holders).append(Holder(row["name"], row["agency"]))
        if row["deputy"]:
            position.deputies.append(Holder(row["deputy"], Value()))
        position.prints = bool(position.holders or position.deputies)

    def _link_as_typed(self, position: Position) -> None:
        typed = [row["reports_to"] for row in position.rows if not read_title(row["position"]).is_deputy]
        named = next((value for value in typed if is_known(value)), None)
        if named is None or fold(named) in _COMMAND_NAMES:
            return
        superior, is_deputy = self._superior_named(named)
        if superior is None:
            self.bad_links.append(BadLink(named, position, "unknown"))
        elif position in superior.chain:
            self.bad_links.append(BadLink(named, position, "loop", superior))
        elif position.is_command:
            superior.is_command = True  # an agency administrator, say, stands beside command
        else:
            if is_deputy:
                self.bad_links.append(BadLink(named, position, "deputy", superior))
            position.superior = superior
            superior.prints = superior.prints or (position.prints and not superior.is_command)

    def _superior_named(self, text: str) -> tuple[Position | None, bool]:
        """The position that a title, a unit or a person's name means, and whether it meant the deputy."""
        by_unit = self.branch_named(text) or self._by_key.get(f"unit {unit_key(text)}")
        if position := self.titled(text) or by_unit:
            return position, read_title(text).is_deputy
        for position in self._by_key.values():
            for holder in (*position.holders, *position.deputies):
                if fold(holder.name) == fold(text):
                    return position, holder in position.deputies
        return None, False

    def _link_as_usual(self, position: Position, branch_of_unit: Mapping[str, str]) -> None:
        if position.superior or position.is_command:
            return
        candidates = [self._by_key.get(key) for key in titles.usual_superiors(position.title.key)]
        if position.title.kind in ("division", "group"):
            names = (position.unit, *divisions_in(position.unit))
            branches = (position.title.branch, *(branch_of_unit.get(unit_key(name), "") for name in names))
            candidates[:0] = [self.branch_named(branch) for branch in branches if branch]
        candidates += sorted((box for box in self._by_key.values() if box.is_command), key=lambda box: not box.prints)
        position.superior = next((box for box in candidates if box and position not in box.chain), None)
