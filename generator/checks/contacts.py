"""Rules for the telephone plan (205A), and for phone numbers anywhere."""

from collections import defaultdict
from collections.abc import Iterator

from generator.checks.needs import CHART, CONTACTS, EVERY_WORKBOOK, NotApplicableError, NotCheckedError
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan import ics_positions as ics
from generator.plan.contacts import Contact
from generator.plan.organization import Position
from generator.plan.people import Person
from generator.plan.phone_listings import phone_listings
from generator.plan.plan import Plan
from generator.values import kinds
from generator.values.names import person_key
from generator.values.phones import undiallable
from generator.values.text import did_you_mean, is_known, listed, nearest, quoted
from generator.values.value import Value

_SOURCE = "Guide, appendix C, form 205A"
_NOT_A_DESK = ("Government Cell", "Satellite", "Cell")


def _leaders(plan: Plan) -> list[Position]:
    """The chief and the unit leaders of Operations, and the leader of any other unit that has work."""
    leaders: set[Position] = set()
    for unit in plan.units.all:
        leaders.update(leader for leader in unit.leaders if leader.section == ics.OPERATIONS)
    for unit in plan.units_at_work:
        leaders.update(unit.leaders)
    positions = plan.organization.filled
    return [position for position in positions if position in leaders or position.role.own_key == ics.OPERATIONS]


def _leaders_with_no_number(plan: Plan) -> Iterator[tuple[Person, Contact | None]]:
    """Each leader of Operations or of a unit who is not on the 205A, with the misspelt row that may be theirs."""
    uncharted = [contact for contact in plan.contacts if contact.position is None]
    for position in _leaders(plan):
        rows = [contact for contact in plan.contacts if contact.position is position]
        # One number for a shift is enough, whichever of its joint holders answers it.
        shifts = {person.title.shift: person for person in reversed(position.holders) if person.is_someone}
        for shift, person in shifts.items():
            if not any(_is_for_shift(contact, position, shift) for contact in rows):
                yield person, _row_meant_for(person, uncharted)


def _row_meant_for(person: Person, contacts: list[Contact]) -> Contact | None:
    """The first row that has a person's name, or nearly their title."""
    for contact in contacts:
        if person.is_called(contact.name) or nearest(contact.label, [person.label], cutoff=85):
            return contact
    return None


def _is_for_shift(contact: Contact, position: Position, shift: str) -> bool:
    """Whether a row of the 205A gives the number of someone who holds a position on that shift."""
    meant = contact.holders
    if contact.person is not None and contact.person in contact.holders:
        meant = (contact.person,)
    return any(person in position.holders and person.title.shift == shift for person in meant)


@rule(
    "contact-missing",
    ERROR,
    source="Guide, appendix D",
    example="Division B's supervisor is not on the 205A.",
    needs=(CONTACTS, CHART),
)
def operations_leaders_can_be_reached(plan: Plan) -> Iterator[Problem]:
    """The 205A has a number for each leader in Operations.

    It prints on their 204s, and crews call it first.
    """
    for person, misspelt in _leaders_with_no_number(plan):
        if misspelt is None:
            yield Problem(
                plan.form("205A").next_rows["contacts"],
                f"{person.name}, the {person.label}, has no phone number. Add a row to the 205A.",
                cause="These leaders have no phone number. Add a row to the 205A for each.",
                about=(person.label, person.name),
            )
        elif misspelt.label:
            message = f"The {person.label} has no phone number. If this row is meant, type {person.label} here."
            yield Problem(misspelt.label.source, message, about=(person.label, person.name))
    leaders = _leaders(plan)
    for contact in plan.contacts:
        if contact.position in leaders and not any(character.isdigit() for character in contact.phone):
            raise NotCheckedError(f"The number of the {contact.label} is {contact.phone or 'blank'}.")


@rule(
    "contact-mismatch",
    ERROR,
    source=_SOURCE,
    example="The 205A and the 207 name different Safety Officers.",
    reads=(CONTACTS, CHART),
)
def contacts_are_those_on_the_chart(plan: Plan) -> Iterator[Problem]:
    """The 205A and the 207 name the same person for a position.

    Otherwise a caller reaches someone who has left the job.
    """
    for contact in plan.contacts:
        charted = [holder.name for holder in contact.holders if holder.is_someone]
        if not is_known(contact.name) or not charted or _agrees_with_chart(contact):
            continue
        yield Problem(
            contact.name.source,
            f"The 205A names {contact.name} as {contact.label}, but the 207 names {listed(charted)} "
            f"({charted[0].source.place}). Correct the 207, or clear this cell to use its name.",
        )


def _agrees_with_chart(contact: Contact) -> bool:
    """Whether the row names a holder of its title, or the deputy who answers for them."""
    person = contact.person
    return person is not None and (person in contact.holders or person.title.is_deputy)


@rule("contact-personal", ERROR, source=_SOURCE, example="A Phone Type is Personal.", reads=(EVERY_WORKBOOK,))
def personal_details_stay_private(plan: Plan) -> Iterator[Problem]:
    """The plan shows no personal phone number or consumer e-mail address.

    It is widely copied and becomes a public record, so these never print, not even in a draft.
    """
    for value in plan.withheld:
        message = f"This is a personal number or address, so it does not print. {_remedy_for_personal(value, plan)}"
        yield Problem(value.source, message)
    for value in plan.results.withheld:
        message = "This result holds a personal number or address, which is withheld from the reports. Delete it."
        yield Problem(value.source, message, in_plan=False)


def _remedy_for_personal(value: Value, plan: Plan) -> str:
    """What to type. Where another cell marks the detail as personal, that cell must change too."""
    for contact in plan.contacts:
        if contact.phone.source == value.source and contact.phone_type == "Personal":
            return (
                f"Type a work number, and change Phone Type in {contact.phone_type.source.cell}, which says Personal."
            )
    for workbook in plan.page_workbooks.values():
        for page in workbook.pages:
            for text, heading in page.texts():
                if text.value.source == value.source and value.startswith(f"{heading}: "):
                    return f"Type a work one, and change the heading {quoted(heading)}, which marks it as personal."
    return "Type a work one instead."


@rule(
    "contact-leader-desk", WARNING, source=_SOURCE, example="The FCO is listed with a cell number.", reads=(CONTACTS,)
)
def coordinating_officers_give_desk_numbers(plan: Plan) -> Iterator[Problem]:
    """The FCO, SCO and TCO are listed with a desk number.

    An assistant can then take their calls.
    """
    officers = [contact for contact in plan.contacts if _role_of(contact) in (ics.FCO, ics.SCO, ics.TCO)]
    for contact in officers:
        if contact.phone_type in _NOT_A_DESK:
            message = f"The {contact.label} is listed with a {contact.phone_type.lower()} number. Give a desk number."
            yield Problem(contact.phone_type.source, message)
    if not officers:
        raise NotApplicableError("No coordinating officer is on the 205A.")
    if any(contact.phone_type != "Desk" for contact in officers):
        raise NotCheckedError("A coordinating officer's Phone Type does not say Desk.")


def _role_of(contact: Contact) -> str:
    """The key of a row's ICS position: that of its person on the 207, or else of its own title."""
    role = contact.person.role if contact.person else contact.title
    return role.own_key


@rule(
    "contact-directory",
    WARNING,
    source=_SOURCE,
    example="The 205A lists the mail room.",
    needs=(CHART,),
    reads=(CONTACTS,),
)
def the_list_is_not_a_directory(plan: Plan) -> Iterator[Problem]:
    """The 205A lists only positions that are on the 207.

    A long list hides the numbers that matter.
    """
    meant_for_leaders = {misspelt for _, misspelt in _leaders_with_no_number(plan)}
    labels = [person.label for person in plan.organization.people if person.name]
    for contact in plan.contacts:
        if not contact.label or contact.holders or contact in meant_for_leaders:
            continue
        if contact.position:
            yield Problem(
                contact.label.source,
                f"The 207 has no name for {quoted(contact.label)}. Type one there, or delete this row.",
            )
            continue
        hint = did_you_mean(contact.label, labels, cutoff=80)
        yield Problem(
            contact.label.source,
            f"Nobody on the 207 is {quoted(contact.label)}.{hint} Add the position there, or delete this row.",
            cause="" if hint else "These positions are not on the 207. Add them there, or delete these rows.",
        )


@rule(
    "phone-invalid",
    WARNING,
    source="Guide, table 8",
    example="202-555-014 is a digit short.",
    reads=(EVERY_WORKBOOK,),
)
def phone_numbers_can_be_dialled(plan: Plan) -> Iterator[Problem]:
    """Every phone number can be dialled.

    A missing digit is found out only when the call matters.
    """
    remedy = "cannot be dialled. Type all ten digits, as in 202-555-0100."
    cells = _contact_cells(plan)
    for cell in cells:
        if cell.valid:
            for number in undiallable(cell):
                yield Problem(cell.source, f"{quoted(number)} {remedy}", cause=f"These numbers {remedy}")
    for cell in cells:
        if not cell.valid:
            raise NotCheckedError(f"{cell.source} could not be read.")


def _contact_cells(plan: Plan) -> list[Value]:
    """Every cell that is meant for a phone number, less those of assignments that are not approved."""
    approved_rows = {assignment.source for assignment in plan.approved}
    unapproved_rows = {assignment.source for assignment in plan.assignments} - approved_rows
    cells = []
    for form in plan.every_form():
        for item, value, entry in form.values():
            if item.kind is kinds.CONTACT and entry.source not in unapproved_rows:
                cells.append(value)
    return cells


@rule(
    "phone-inconsistent",
    WARNING,
    source="Guide, table 8",
    example="A leader has one number on the 205A and another on a 215.",
    reads=(EVERY_WORKBOOK,),
)
def one_person_has_one_number(plan: Plan) -> Iterator[Problem]:
    """A person has the same number wherever it is given.

    One of two is usually old or mistyped. Two numbers in one cell, or of two Phone Types on the 205A, are both theirs.
    """
    phone_types = {contact.phone.source: contact.phone_type for contact in plan.contacts}
    by_person = defaultdict(list)
    for listing in phone_listings(plan):
        by_person[person_key(listing.name)].append(listing)
    for first, *others in by_person.values():
        known = set(first.numbers)
        types = {phone_types.get(first.phone.source)}
        for listing in others:
            phone_type = phone_types.get(listing.phone.source)
            is_known_line = any(_is_same_line(number, other) for number in known for other in listing.numbers)
            if is_known_line or (phone_type and phone_type not in types):
                known |= set(listing.numbers)
                types.add(phone_type)
            else:
                yield Problem(
                    listing.phone.source,
                    f"{listing.name} has the number {listing.numbers[0]} here, but {first.numbers[0]} in "
                    f"{first.phone.source}. Correct one or, if these are two people, tell their names apart.",
                )


def _is_same_line(number: str, other: str) -> bool:
    """Whether two numbers are the same, or one only adds an extension."""
    return number == other or _without_extension(number) == other or _without_extension(other) == number


def _without_extension(number: str) -> str:
    return number.partition(" x")[0]
