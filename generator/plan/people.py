"""The people on the organization chart, and finding them by their titles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from generator.plan import ics_positions as ics
from generator.plan.entry import Entry, cells_of
from generator.plan.titles import Title, read_as_shift, read_title, read_unit_shift
from generator.values.names import may_be_one_person, person_key
from generator.values.text import fold, has_phrase, is_known, with_notes
from generator.values.value import Row, Value

_NOBODY = ("vacant", "open", "unfilled", "none", "needed", "ordered")


@dataclass(frozen=True, eq=False)
class Person(Entry):
    """One holder of a title: a row of the 207, or the deputy on it. A vacant post's has no name."""

    name: Value
    agency: Value
    label: Value  # the title as typed
    title: Title
    ics_role: Value
    reports_to: Value
    unit: Value  # what the Unit column says they lead

    @property
    def role(self) -> Title:
        """What the title means in ICS: the ICS Role where one is typed, else the title itself."""
        return read_title(self.ics_role) if is_known(self.ics_role) else self.title

    @property
    def is_someone(self) -> bool:
        """Whether the name is a person's, and not blank, TBD or Vacant."""
        return is_known(self.name) and fold(self.name) not in _NOBODY

    def is_called(self, name: str) -> bool:
        """Whether this is their name, or that on one line of their cell, in any usual way of writing it."""
        return any(person_key(typed) == person_key(name) for typed in (self.name, *self.name.split("\n")))

    def __str__(self) -> str:
        return with_notes(self.name, [self.agency])


def people_called(name: str, people: Sequence[Person]) -> list[Person]:
    """Whom a name means: those who have it, or else those whose name it shortens or turns round."""
    if exact := [person for person in people if person.is_called(name)]:
        return exact
    named = [person for person in people if person.is_someone]
    return [person for person in named if any(may_be_one_person(name, line) for line in person.name.split("\n"))]


def read_people(rows: Sequence[Row], worked: Iterable[str] = ()) -> list[Person]:
    """A person for each row, and one more for each name in its Deputy column. `worked` names the units with work."""
    people = []
    rows = [row for row in rows if row["position"] or row["name"]]
    titles = _titles([row["position"] for row in rows], set(worked))
    for row, title in zip(rows, titles, strict=True):
        if title.qualifier == fold(row["agency"]):  # Incident Commander (Sheriff) only repeats the Agency
            title = replace(title, qualifier="")
        person = Person(
            row.source,
            cells_of(row),
            name=row["name"],
            agency=row["agency"],
            label=row["position"],
            title=title,
            ics_role=row["ics_role"],
            reports_to=row["reports_to"],
            unit=row["unit"],
        )
        people.append(person)
        if row["deputy"]:
            people.append(_deputy_of(person, row["deputy"]))
    return people


def _titles(labels: Sequence[str], worked: set[str]) -> list[Title]:
    """What each title says. The Night of `Night Pumps Foreman` is a shift if the post is also held at another time.

    It is not where it names a unit that has work of its own, such as Night Shelter.
    """
    worked = {name for name in worked if not ((typed := read_unit_shift(name)) and typed.is_certain)}
    titles = [read_title(label) for label in labels]
    as_shifts = [read_as_shift(label) for label in labels]
    posts = {(title.key, title.shift) for title in (*titles, *filter(None, as_shifts))}
    for index, shift in enumerate(as_shifts):
        if shift is None or titles[index].shift:
            continue
        has_other_shift = any(key == shift.key and other != shift.shift for key, other in posts)
        names_a_unit = any(has_phrase(unit, shift.notes[0]) and has_phrase(labels[index], unit) for unit in worked)
        is_ics_post = ics.is_usual(shift.key) and not titles[index].unit
        if (has_other_shift or is_ics_post) and not names_a_unit:
            titles[index] = shift
    return titles


def _deputy_of(principal: Person, name: Value) -> Person:
    """The person whom a row's Deputy column names."""
    blank: Value = Value("", name.source)
    return replace(
        principal,
        name=name,
        agency=blank,
        label=principal.label.reworded(f"Deputy {principal.label}"),
        title=replace(principal.title, is_deputy=True, base=f"Deputy {principal.title.base}"),
        ics_role=Value(f"Deputy {principal.ics_role}", name.source) if is_known(principal.ics_role) else blank,
        reports_to=blank,
        unit=blank,
    )


def people_titled(text: str, people: Sequence[Person]) -> list[Person]:
    """Whom a title on another form means. Its brackets count, unless the chart has none for that title."""
    if found := _holders_of(read_title(text), people):
        return found
    shift = read_as_shift(text)
    if shift is None:
        return []
    return [person for person in _holders_of(shift, people) if person.title.shift]


def _holders_of(wanted: Title, people: Sequence[Person]) -> list[Person]:
    """Who has this title or ICS Role. Its qualifier and shift must match theirs, or else they must have none."""
    same_post = [person for person in people if wanted.own_key in (person.title.own_key, person.role.own_key)]
    same_post = [person for person in same_post if person.title.is_trainee == wanted.is_trainee]
    if wanted.qualifier:
        exact = [person for person in same_post if person.title.qualifier == wanted.qualifier]
        same_post = exact or [person for person in same_post if not person.title.qualifier]
    if wanted.shift:
        exact = [person for person in same_post if person.title.shift == wanted.shift]
        same_post = exact or [person for person in same_post if not person.title.shift]
    # A starter row that was left empty gives way to the team's own title for the same role.
    return [person for person in same_post if person.name] or same_post
