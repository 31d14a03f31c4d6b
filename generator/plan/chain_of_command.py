"""Build the organization from the rows of a chart: from Reports To, and from ICS titles only where that is blank."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from generator.findings import Source
from generator.forms.shared import POSITIONS
from generator.plan import ics_positions as ics
from generator.plan.organization import BadLink, LinkFault, Organization, Position
from generator.plan.people import Person, people_called, people_titled, read_people
from generator.plan.titles import Title
from generator.values.text import fold, is_known
from generator.values.units import branch_key, divisions_in, unit_key
from generator.values.value import Row, Value
from generator.workbook.contents import blank_row

_COMMAND_AS_A_BODY = re.compile(
    r"(?:the )?(?:(?:unified|joint|incident) )*(?:command|coordination group|ucg|uc|(?:both |all |co )?commanders)|both"
)
_BETWEEN_TWO = re.compile(r" (?:and|or) |[&+/,;\n]| [-–—] ", re.IGNORECASE)
_NO_ONE = ("", "none", "no one", "nobody", "self")


@dataclass(eq=False)
class _Box:
    """A position while its links are being worked out."""

    people: list[Person] = field(default_factory=list)  # the one whose title it bears comes first
    superior: "_Box | None" = None
    is_command: bool = False
    is_named_as_superior: bool = False

    @property
    def holder(self) -> Person:
        """The person whose title it bears."""
        return self.people[0]

    @property
    def role(self) -> Title:
        """What the position is in ICS. Any of its rows may say so."""
        for person in self.people:
            if person.ics_role:
                return person.role
        return self.holder.role

    @property
    def prints(self) -> bool:
        """Whether the chart shows it.

        An ICS position with no name is one of those that a new workbook lists. Any other was typed on purpose.
        """
        is_own_title = not ics.is_usual(self.holder.title.own_key)
        is_needed = self.is_named_as_superior and not self.is_command
        return is_own_title or is_needed or any(person.name for person in self.people)

    def chain(self) -> Iterator["_Box"]:
        """This box, then each one above it."""
        box: _Box | None = self
        while box:
            yield box
            box = box.superior


def build_organization(
    rows: Sequence[Row], branch_of_unit: Mapping[str, str] | None = None, worked: Iterable[str] = ()
) -> Organization:
    """The organization that a chart's rows describe.

    `worked` names the worksheets' units. `branch_of_unit` gives the branch of each, by its key, for a blank Reports To.
    """
    return _Builder(read_people(rows, worked), branch_of_unit or {}).build()


def chart_of_titles(titles: Sequence[str], name: str) -> Organization:
    """An organization of these ICS positions in their usual places, with the same name in each."""
    rows = [blank_row(POSITIONS.columns, Source()) for _ in titles]
    for row, title in zip(rows, titles, strict=True):
        row["position"] = Value(title)
        row["name"] = Value(name)
    return build_organization(rows)


def _names_a_superior(person: Person) -> bool:
    return is_known(person.reports_to) and fold(person.reports_to) not in _NO_ONE


def _choices(people: Sequence[Person]) -> tuple[str, ...]:
    """What to type to mean each of these people: the title, or the name where two have one title."""
    labels = [fold(person.label) for person in people]
    choices = []
    for person in people:
        is_shared = labels.count(fold(person.label)) > 1
        choices.append(str(person.name if is_shared else person.label))
    return tuple(choices)


class _Builder:
    """Puts people in boxes, and links each box to its superior."""

    def __init__(self, people: list[Person], branch_of_unit: Mapping[str, str]) -> None:
        self.people = people
        self.branch_of_unit = branch_of_unit
        self.bad_links: list[BadLink] = []
        typed = {str(person.reports_to) for person in people if _names_a_superior(person)}
        self.meant_by = {text: self._people_meant_by(text) for text in typed}
        self.box_of = self._put_in_boxes()
        self.boxes = list(dict.fromkeys(self.box_of[person] for person in people))

    def build(self) -> Organization:
        for box in self.boxes:
            box.is_command = ics.is_command(box.role.own_key)
        for box in self.boxes:
            self._link_as_typed(box)
        self._find_command()
        for box in self.boxes:
            if box.superior is None and not box.is_command:
                box.superior = self._usual_superior(box)
        return Organization(self._positions(), self.bad_links)

    def _people_meant_by(self, text: str) -> list[Person]:
        """Whom a Reports To means: one post, or each of a list such as `Sheriff and Fire Chief`."""
        return self._holders_meant_by(text) or self._listed_in(text) or self._titled_and_called(text)

    def _listed_in(self, text: str) -> list[Person]:
        """Whom a list of titles or names means. No one, unless every part of it means someone."""
        for separator in reversed(list(_BETWEEN_TWO.finditer(text))):  # a title may have an "and" of its own
            first = self._holders_meant_by(text[: separator.start()].strip())
            if not first:
                continue
            rest = re.sub(r"(?i)^and ", "", text[separator.end() :].strip())
            if others := self._people_meant_by(rest):
                in_both = [person for person in first if person in others]  # "Ann Lee, Mayor" is one person
                return in_both or [*first, *others]
        return []

    def _titled_and_called(self, text: str) -> list[Person]:
        """Whom a title and then a name mean, as in `Mayor Lee`."""
        words = text.split()
        for cut in range(1, len(words)):
            title, name = " ".join(words[:cut]), " ".join(words[cut:])
            if found := people_called(name, people_titled(title, self.people)):
                return found
        return []

    def _holders_meant_by(self, text: str) -> list[Person]:
        """Who has a title, else who leads a unit, else who has a name."""
        text = re.sub(r"(?i)^(?:(?:reports )?to |both )?(?:the )?", "", text)
        if not fold(text):
            return []
        by_unit = (f"branch {branch_key(text)}", f"unit {unit_key(text)}")
        principals = [person for person in self.people if not (person.title.is_deputy or person.title.is_trainee)]
        return (
            people_titled(text, self.people)
            or [person for person in principals if person.role.key in by_unit]
            or [person for person in principals if fold(text) in (fold(person.unit), fold(person.title.unit))]
            or self._called(text)
        )

    def _called(self, text: str) -> list[Person]:
        """Who has this name. It may be cut short, but nothing may be added to it."""
        people = people_called(text, [person for person in self.people if person.is_someone])
        return [person for person in people if person.is_called(text) or len(text.split()) <= len(person.name.split())]

    def _put_in_boxes(self) -> dict[Person, _Box]:
        """Give each position a box. Trainees, and deputies who lead nothing, then join their principal's."""
        superiors = {person for people in self.meant_by.values() for person in people}
        boxes: dict[tuple[str, str], list[_Box]] = defaultdict(list)
        box_of = {}
        for person in sorted(self.people, key=lambda person: person.title.standing):
            title = person.title
            same_post = boxes[title.post]
            box = next((box for box in same_post if self._shares(box, person)), None)
            if box is None and title.is_deputy and person not in superiors and not is_known(person.unit):
                box = self._principal_of(person, boxes[title.key, title.qualifier])
            if box is None:
                box = _Box()
                same_post.append(box)
            box.people.append(person)
            box_of[person] = box
        return box_of

    def _shares(self, box: _Box, person: Person) -> bool:
        """Whether a second row with a box's title is the same position. Each department may have its own Clerk."""
        first = box.holder
        may_hang_apart = person.title.kind in ("division", "group") and person.title.shift != first.title.shift
        if (ics.is_usual(person.title.key) and not may_hang_apart) or person.title.is_trainee:
            return True
        if not (_names_a_superior(person) and _names_a_superior(first)):
            return True
        our_superiors = self._posts_meant_by(person.reports_to)
        their_superiors = self._posts_meant_by(first.reports_to)
        if not our_superiors or not their_superiors:
            return True
        return bool(our_superiors & their_superiors) or first.title.post in our_superiors

    def _posts_meant_by(self, text: str) -> set[tuple[str, str]]:
        return {person.title.post for person in self.meant_by[text]}

    def _principal_of(self, deputy: Person, boxes: list[_Box]) -> _Box | None:
        """Which of its principal's boxes a deputy joins: that of the deputy's own row, or else the first."""
        for box in boxes:
            if any(person.source == deputy.source for person in box.people):
                return box
        return boxes[0] if boxes else None

    def _link_as_typed(self, box: _Box) -> None:
        """Link a box to the first superior that one of its principals names. Every row's faults are recorded."""
        for person in box.people:
            is_principal = person.title.standing == box.holder.title.standing
            superior = self._typed_superior(person) if _names_a_superior(person) else None
            if superior is None or not is_principal or box.superior:
                continue
            if superior is box and person is not box.holder:
                continue  # the night shift answers to the day shift
            if box in superior.chain():
                self.bad_links.append(BadLink(person, LinkFault.LOOP))
            elif box.is_command:
                superior.is_command = True  # an agency administrator, say, stands beside command
            else:
                box.superior = superior
                if box.prints:
                    superior.is_named_as_superior = True

    def _typed_superior(self, person: Person) -> _Box | None:
        """The box that a Reports To names. None for command as a body, and for a fault, which is recorded."""
        meant = self.meant_by[person.reports_to]
        is_in_several_boxes = len({self.box_of[superior] for superior in meant}) > 1
        is_one_title = len({superior.title.key for superior in meant}) == 1
        if is_in_several_boxes and is_one_title:  # Clerk is then meant, and not Clerk (North)
            meant = [superior for superior in meant if not superior.title.qualifier] or meant
        boxes = list(dict.fromkeys(self.box_of[superior] for superior in meant))
        is_one_post = len({(box.role.own_key, box.holder.title.qualifier) for box in boxes}) == 1
        if len(boxes) == 1 or (is_one_post and ics.is_usual(boxes[0].role.own_key)):
            return boxes[0]
        if boxes and all(box.is_command or self._is_at_the_top(box) for box in boxes):
            return boxes[0]
        if boxes:
            self.bad_links.append(BadLink(person, LinkFault.AMBIGUOUS, _choices(meant)))
        elif not _COMMAND_AS_A_BODY.fullmatch(fold(person.reports_to)):
            self.bad_links.append(BadLink(person, LinkFault.UNKNOWN))
        return None

    def _is_at_the_top(self, box: _Box) -> bool:
        """Whether a title of the team's own reports to no one, which puts it in command or directly beneath."""
        return not (ics.is_usual(box.role.own_key) or _names_a_superior(box.holder) or self._principal_box(box))

    def _find_command(self) -> None:
        """Mark as command whoever reports to no one.

        On a chart that leaves its ICS positions to their usual superiors, a blank says nothing, and the title decides.
        """
        blank = [box for box in self.boxes if box.prints and not box.is_command and not self._has_typed_superior(box)]
        own_titles = [box for box in blank if not ics.is_usual(box.role.own_key) and not self._principal_box(box)]
        has_ics_command = any(box.is_command and box.prints for box in self.boxes)
        relies_on_titles = has_ics_command and any(ics.is_usual(box.role.own_key) for box in blank)
        if not relies_on_titles:
            for box in own_titles:
                box.is_command = bool(box.holder.label)
        if not any(box.is_command and box.prints for box in self.boxes):
            self._promote_sole_head(blank)

    def _promote_sole_head(self, blank: list[_Box]) -> None:
        """Mark as command the only box that has no superior, if others report to it.

        An Emergency Management Division Director over everyone is command, and no division of Operations.
        """
        if len(blank) == 1 and blank[0].is_named_as_superior and blank[0].role.key not in ics.SECTIONS:
            blank[0].is_command = True

    def _has_typed_superior(self, box: _Box) -> bool:
        return box.superior is not None or _names_a_superior(box.holder)

    def _principal_box(self, box: _Box) -> _Box | None:
        """For a deputy with a box of their own, the principal's."""
        title = box.holder.title
        if not title.is_deputy:
            return None
        return next((other for other in self.boxes if other.holder.title.own_key == title.key), None)

    def _usual_superior(self, box: _Box) -> _Box | None:
        """The superior of a box that names none: its principal, else the nearest that ICS gives it, else command."""
        in_use_first = sorted(self.boxes, key=lambda other: not other.prints)
        candidates = [self._principal_box(box)]
        for key in self._usual_superior_keys(box.role):
            candidates += [other for other in in_use_first if other.role.own_key == key]
        candidates += [other for other in in_use_first if other.is_command]
        for candidate in candidates:
            if candidate and box not in candidate.chain():
                return candidate
        return None

    def _usual_superior_keys(self, role: Title) -> list[str]:
        """The positions above a role, nearest first. A division's or a group's start with its branch, if known."""
        keys = []
        if role.kind in ("division", "group"):
            branches = [role.branch]
            for name in (role.unit, *divisions_in(role.unit)):
                branches.append(self.branch_of_unit.get(unit_key(name), ""))
            keys += [f"branch {branch_key(branch)}" for branch in branches if branch]
        keys += ics.usual_superiors(role.own_key)
        if role.unit and not keys:
            return [ics.OPERATIONS]
        return keys

    def _positions(self) -> list[Position]:
        """The positions in the chart's order."""
        reports = defaultdict(list)
        for box in self.boxes:
            reports[None if box.is_command else box.superior].append(box)
        positions = []
        command_first = sorted(reports[None], key=lambda box: not box.is_command)
        waiting: list[tuple[_Box, Position | None]] = [(box, None) for box in command_first]
        while waiting:
            box, superior = waiting.pop(0)
            position = Position(box.holder, tuple(box.people), superior, box.is_command, box.prints)
            positions.append(position)
            waiting = [(report, position) for report in reports[box]] + waiting  # its staff come before its peers
        return positions
