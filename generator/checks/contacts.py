"""Rules for the telephone plan (205A), and for phone numbers anywhere."""

from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan import titles
from generator.plan.contacts import Contact
from generator.plan.plan import Plan
from generator.values import kinds
from generator.values.phones import undiallable
from generator.values.text import did_you_mean, fold, is_known, listed, nearest, quoted

_SOURCE = "Guide, appendix C, form 205A"


def _uncharted(plan: Plan) -> list[Contact]:
    return [contact for contact in plan.contacts if contact.row["position"] and not contact.holders]


@rule(
    "contact-missing",
    ERROR,
    source="Guide, appendix D",
    example="Division B's supervisor is not on the 205A.",
)
def operations_leaders_can_be_reached(plan: Plan) -> Iterator[Problem]:
    """The 205A has a number for each leader in Operations.

    It prints on their 204s, and crews call it first.
    """
    if not plan.is_whole("205A"):
        return
    listed_positions = {contact.position for contact in plan.contacts if not contact.is_deputy}
    # A row under a misspelt position has its own finding.
    strays = [contact.row for contact in plan.contacts if contact.position is None]
    for position in plan.organization.filled:
        leads = position.title.key == titles.OPERATIONS or position in plan.organization.units
        if not leads or position in listed_positions or not any(is_known(h.name) for h in position.holders):
            continue
        names = {fold(holder.name) for holder in position.holders}
        stray = next(
            (r for r in strays if fold(r["name"]) in names or nearest(r["position"], [position.label], 85)), None
        )
        if stray is None:
            message = f"{position.names}, the {position.label}, has no phone number. Add a row to the 205A."
            yield Problem(plan.book("205A").table_source("contacts"), message)
        elif stray["position"]:
            message = f"The {position.label} has no phone number. If this row is meant, type {position.label} here."
            yield Problem(stray["position"].source, message)


@rule("contact-mismatch", ERROR, source=_SOURCE, example="The 205A and the 207 name different Safety Officers.")
def contacts_are_those_on_the_chart(plan: Plan) -> Iterator[Problem]:
    """The 205A and the 207 name the same person for a position.

    Otherwise a caller reaches someone who has left the job.
    """
    for contact in plan.contacts:
        name, position = contact.row["name"], contact.position
        charted = [holder.name for holder in contact.holders if is_known(holder.name)]
        deputies = [holder.name for holder in position.deputies] if position else []
        if is_known(name) and charted and fold(name) not in map(fold, charted + deputies):
            yield Problem(
                name.source,
                f"The 205A names {name} as {contact.row['position']}, but the 207 names {listed(charted)} "
                f"({charted[0].source.place}). Correct the 207, or clear this cell to use its name.",
            )


@rule("contact-personal", ERROR, source=_SOURCE, example="A Phone Type is Personal.")
def personal_details_stay_private(plan: Plan) -> Iterator[Problem]:
    """The plan shows no personal phone number or consumer e-mail address.

    It is widely copied and becomes a public record, so these never print, not even in a draft.
    """
    for value in plan.withheld:
        yield Problem(
            value.source, "This is a personal number or address, so it does not print. Type a work one instead."
        )


@rule("contact-leader-desk", WARNING, source=_SOURCE, example="The FCO is listed with a cell number.")
def coordinating_officers_give_desk_numbers(plan: Plan) -> Iterator[Problem]:
    """The FCO, SCO and TCO are listed with a desk number.

    An assistant can then take their calls.
    """
    for row in (contact.row for contact in plan.contacts if not contact.is_deputy):
        officer = titles.read_title(row["position"]).key in (titles.FCO, titles.SCO, titles.TCO)
        if officer and row["phone_type"] in ("Government Cell", "Satellite"):
            message = f"The {row['position']} is listed with a {row['phone_type'].lower()} number. Give a desk number."
            yield Problem(row["phone_type"].source, message)


@rule("contact-directory", WARNING, source=_SOURCE, example="The 205A lists the mail room.")
def the_list_is_not_a_directory(plan: Plan) -> Iterator[Problem]:
    """The 205A lists only positions that are on the 207.

    A long list hides the numbers that matter.
    """
    reported = {problem.source for problem in operations_leaders_can_be_reached.run(plan)}
    for contact in _uncharted(plan) if plan.is_whole("207") else []:
        label = contact.row["position"]
        if label.source not in reported:
            hint = "" if contact.position else did_you_mean(label, [p.label for p in plan.organization.filled], 80)
            yield Problem(
                label.source, f"Nobody on the 207 is {quoted(label)}.{hint} Add the position there, or delete this row."
            )


@rule("phone-invalid", WARNING, source="Guide, table 8", example="202-555-014 is a digit short.")
def phone_numbers_can_be_dialled(plan: Plan) -> Iterator[Problem]:
    """Every phone number can be dialled.

    A missing digit is found out only when the call matters.
    """
    printed = set(plan.approved)
    for book in (book for books in plan.workbooks.by_form.values() for book in books):
        for item, value, row in book.fields():
            if item.kind is kinds.CONTACT and value.valid and ("work_assignment" not in row.values or row in printed):
                for number in undiallable(value):
                    message = f"{quoted(number)} cannot be dialled. Type all ten digits, as in 202-555-0100."
                    yield Problem(value.source, message)
