"""The organization: who holds each position, and whom it reports to."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from generator.plan import ics_positions as ics
from generator.plan.people import Person, people_titled
from generator.plan.titles import Title
from generator.values.text import is_known
from generator.values.value import Value

_ASSISTANT_WORDS = ("assistant", "asst", "associate", "aide", "intern", "junior", "to", "the")


@dataclass(frozen=True, eq=False)
class Position:
    """One box of the chart. Joint holders, shifts, trainees and deputies with no staff share it."""

    holder: Person  # whose title the box bears: the first who is neither a deputy nor a trainee, if there is one
    people: tuple[Person, ...]
    superior: "Position | None"
    is_command: bool
    prints: bool

    @property
    def label(self) -> Value:
        """The title as typed."""
        return self.holder.label

    @property
    def role(self) -> Title:
        """What the position is in ICS. Any of its rows may say so."""
        return next((person.role for person in self.principals if person.ics_role), self.holder.role)

    @property
    def principals(self) -> list[Person]:
        """Those who hold it in their own right, on any shift. A vacant post's have no name."""
        return [person for person in self.people if person.title.standing == self.holder.title.standing]

    @property
    def holders(self) -> list[Person]:
        """The principals for whom a name, or TBD, is typed."""
        return [person for person in self.principals if person.name]

    @property
    def names(self) -> str:
        """The holders' names, with commas between them."""
        return ", ".join(person.name for person in self.holders)

    @cached_property
    def chain(self) -> tuple["Position", ...]:
        """This position, then each one above it."""
        chain = [self]
        while superior := chain[-1].superior:
            chain.append(superior)
        return tuple(chain)

    @property
    def top(self) -> "Position | None":
        """The highest position of its chain beneath command and command's deputies. None for those themselves."""
        for position in reversed(self.chain):
            stands_in = position.holder.title.is_deputy and position.superior and position.superior.is_command
            if not position.is_command and not (stands_in and _is_deputy_of_superior(position)):
                return position
        return None

    @cached_property
    def section(self) -> str:
        """The key of its section's chief, whether or not that position is filled. Blank outside the four sections."""
        keys = [position.role.own_key for position in self.chain if not position.is_command]
        if self.top and not self.top.advises_command:
            keys += ics.usual_superiors(self.top.role.own_key)
        return next((key for key in keys if key in ics.SECTIONS), "")

    @property
    def advises_command(self) -> bool:
        """Whether it is a technical specialist whom Reports To places under command, and so not in Planning."""
        is_under_command = is_known(self.holder.reports_to) and self.top is self
        return is_under_command and ics.is_specialist(self.role.key)

    @property
    def is_air_staff(self) -> bool:
        """Whether it is in the Air Operations Branch, whose work and frequencies are on the 220."""
        return any(position.role.key == ics.AIR_OPERATIONS for position in self.chain)


def _is_deputy_of_superior(position: Position) -> bool:
    """Whether a Deputy Director stands in for the director above, unlike a Deputy Director of Finance."""
    if position.superior is None:
        return False
    words = set(position.role.key.split())
    return any(words <= set(title.key.split()) for title in (position.superior.holder.title, position.superior.role))


def _assists(position: Position, principal: Position) -> bool:
    """Whether a title only makes its holder the principal's second, as Assistant Geologist does."""
    words = [word for word in position.holder.title.key.split() if word not in _ASSISTANT_WORDS]
    return not words or words == principal.holder.title.key.split()


class LinkFault(Enum):
    """Why a Reports To could not be followed."""

    UNKNOWN = auto()
    AMBIGUOUS = auto()
    LOOP = auto()


@dataclass(frozen=True)
class BadLink:
    """A Reports To that could not be followed. The position is drawn under its usual superior, or under command."""

    person: Person
    fault: LinkFault
    choices: tuple[str, ...] = ()  # the titles that an ambiguous one could mean


class Organization:
    """The positions in the chart's order: each one, then those beneath it."""

    def __init__(self, positions: Sequence[Position] = (), bad_links: Sequence[BadLink] = ()) -> None:
        self.positions = tuple(positions)
        self.bad_links = tuple(bad_links)
        self.filled = tuple(position for position in positions if position.prints)
        self.command = tuple(position for position in self.filled if position.is_command)
        self._position_of = {person: position for position in positions for person in position.people}
        self.people = tuple(sorted(self._position_of, key=lambda person: person.source))
        self._reports: dict[Position | None, list[Position]] = defaultdict(list)
        for position in positions:
            self._reports[position.superior].append(position)

    def position_of(self, person: Person) -> Position:
        return self._position_of[person]

    def people_titled(self, text: str) -> list[Person]:
        """Who holds a title as another form spells it, by their own title or by its ICS Role."""
        return people_titled(text, self.people)

    def titled(self, text: str) -> Position | None:
        """The position that has a title as another form spells it, or None."""
        people = self.people_titled(text)
        return self.position_of(people[0]) if people else None

    def in_role(self, key: str) -> Position | None:
        """The position that is this one of ICS. One that prints is preferred."""
        positions = (*self.filled, *self.positions)
        return next((position for position in positions if position.role.own_key == key), None)

    def staff_of(self, position: Position | None) -> list[Position]:
        """The boxes that print directly beneath a position, or at the top of the chart for None."""
        staff = []
        for report in self._reports.get(position, []):
            if report.prints:
                staff.append(report)
            else:
                staff += self.staff_of(report)
        return staff

    def walk(self, position: Position) -> Iterator[Position]:
        """A position and every box beneath it."""
        yield position
        for report in self.staff_of(position):
            yield from self.walk(report)

    def department_of(self, position: Position) -> Position | None:
        """The head of its department, where that is no standard section. None for command and its staff too."""
        if position.section:
            return None
        for head in reversed(position.chain):
            if head.is_command or head.top is None or not head.prints:
                continue
            if any(member.section for member in self.walk(head)):
                continue  # a chief of staff over the sections is command staff, and the next one down may be a head
            has_staff = any(not _assists(member, head) for member in self.walk(head) if member is not head)
            is_department = has_staff and head.role.key not in ics.COMMAND_STAFF
            return head if is_department else None
        return None

    def is_placed(self, position: Position) -> bool:
        """Whether every link above it is sound, so that its branch is known."""
        return not any(self.position_of(link.person) in position.chain for link in self.bad_links)
