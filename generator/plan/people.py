"""The people on the organization chart, and finding them by their titles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.plan.entry import Entry, cells_of
from generator.plan.titles import Title, read_title
from generator.values.names import person_key
from generator.values.text import fold, is_known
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
        return any(person_key(own) == person_key(name) for own in (self.name, *self.name.split("\n")))

    def __str__(self) -> str:
        return f"{self.name} ({self.agency})" if self.agency else str(self.name)


def read_people(rows: Sequence[Row]) -> list[Person]:
    """A person for each row, and one more for each name in its Deputy column."""
    people = []
    for row in (row for row in rows if row["position"] or row["name"]):
        label, agency = row["position"], row["agency"]
        title = read_title(label)
        if title.qualifier == fold(agency):  # Incident Commander (Sheriff) only repeats the Agency
            title = replace(title, qualifier="")
        person = Person(
            row.source,
            cells_of(row),
            row["name"],
            agency,
            label,
            title,
            row["ics_role"],
            row["reports_to"],
            row["unit"],
        )
        people.append(person)
        if row["deputy"]:
            people.append(_deputy_of(person, row["deputy"]))
    return people


def _deputy_of(principal: Person, name: Value) -> Person:
    blank: Value = Value("", name.source)
    return replace(
        principal,
        name=name,
        agency=blank,
        label=principal.label.reworded(f"Deputy {principal.label}"),
        title=replace(principal.title, is_deputy=True),
        ics_role=Value(f"Deputy {principal.ics_role}", name.source) if is_known(principal.ics_role) else blank,
        reports_to=blank,
        unit=blank,
    )


def people_titled(text: str, people: Sequence[Person]) -> list[Person]:
    """Whom a title on another form means. Its brackets count, unless the chart has none for that title."""
    wanted = read_title(text)
    same_post = [person for person in people if wanted.own_key in (person.title.own_key, person.role.own_key)]
    same_post = [person for person in same_post if person.title.is_trainee == wanted.is_trainee]
    for note in ("qualifier", "shift"):
        if typed := getattr(wanted, note):
            exact = [person for person in same_post if getattr(person.title, note) == typed]
            same_post = exact or [person for person in same_post if not getattr(person.title, note)]
    # A starter row that was left empty gives way to the team's own title for the same role.
    return [person for person in same_post if person.name] or same_post
