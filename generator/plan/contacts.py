"""The telephone plan (205A), joined to the people on the chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.plan.entry import Entry, cells_of
from generator.plan.organization import Organization, Position
from generator.plan.people import Person, people_called
from generator.plan.titles import Title, read_title
from generator.plan.units import Units
from generator.values.text import has_phrase, is_known
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Contact(Entry):
    """A row of the 205A, with the position and the person that it is on the chart."""

    label: Value  # the position, as typed
    name: Value
    phone: Value[tuple[str, ...]]
    phone_type: Value
    position: Position | None
    holders: tuple[Person, ...]  # whom the chart has under that title
    person: Person | None  # which of them this is

    @property
    def title(self) -> Title:
        return read_title(self.label)


def read_contacts(rows: Sequence[Row], organization: Organization, units: Units) -> tuple[Contact, ...]:
    """The contacts in the chart's order. Blank names and agencies are filled from the chart."""
    holders = {row: _holders(row, organization, units) for row in rows}
    people: dict[Row, Person | None] = {}
    for row in sorted(rows, key=lambda row: not row["name"]):  # a row with a name has the first claim
        people[row] = _person_meant(row, holders[row], organization, taken=list(people.values()))

    contacts = []
    for row in rows:
        person = people[row]
        if person:
            row.fill("name", person.name)
            row.fill("agency", person.agency)
        charted = person or _first(holders[row])
        contacts.append(
            Contact(
                row.source,
                cells_of(row),
                label=row["position"],
                name=row["name"],
                phone=row["phone"],
                phone_type=row["phone_type"],
                position=organization.position_of(charted) if charted else None,
                holders=tuple(holder for holder in holders[row] if holder.name),
                person=person,
            )
        )
    return _in_chart_order(contacts, organization)


def _in_chart_order(contacts: Sequence[Contact], organization: Organization) -> tuple[Contact, ...]:
    """The contacts with command first, deputies and trainees after their principal, and those off the chart last."""
    command_first = sorted(organization.positions, key=lambda position: not position.is_command)
    place: dict[Position | None, int] = {position: index for index, position in enumerate(command_first)}
    last = len(place)
    return tuple(sorted(contacts, key=lambda contact: (place.get(contact.position, last), contact.title.standing)))


def phones_of(person: Person, contacts: Sequence[Contact]) -> list[Value[tuple[str, ...]]]:
    """A person's numbers: on their own rows or, failing that, on a row for their title that is nobody else's."""
    rows = [contact for contact in contacts if contact.person is person]
    if not rows:
        rows = [contact for contact in contacts if contact.person is None and person in contact.holders]
    return [contact.phone for contact in rows if contact.phone]


def _holders(row: Row, organization: Organization, units: Units) -> list[Person]:
    """Who holds the row's position. A unit's name means its leader."""
    if people := organization.people_titled(row["position"]):
        return people
    title = read_title(row["position"])
    unit = units.named(title.unit or row["position"])
    if unit is None or title.is_deputy or title.is_trainee or (title.qualifier and unit.leader is None):
        return []
    leaders = [person for leader in unit.leaders for person in leader.principals]
    typed = units.shift_in(row["position"])
    shift = title.shift or (typed.shift if typed else "")
    leaders = [person for person in leaders if shift in ("", person.title.shift)]
    names_someone_else = row["name"] and not people_called(row["name"], leaders)
    if title.qualifier or (names_someone_else and title.kind != "division"):
        return []  # a desk or a crew in that unit
    return leaders


def _person_meant(
    row: Row, holders: list[Person], organization: Organization, taken: list[Person | None]
) -> Person | None:
    """Which of a title's holders a row is. A name may also be that of a deputy or a trainee in the same box."""
    named = [holder for holder in holders if holder.name]
    if is_known(row["name"]):
        in_the_box = [person for holder in holders for person in organization.position_of(holder).people]
        return _first(people_called(row["name"], [*named, *in_the_box]))
    for holder in named:
        if holder.agency and has_phrase(f"{row['agency']} {row['position']}", holder.agency):
            return holder
    if len(named) == 1:
        return named[0]
    return _first([holder for holder in named if holder not in taken])  # in the same order on both sheets


def _first(people: Sequence[Person]) -> Person | None:
    return people[0] if people else None
