"""Every place where the plan gives a number for a person. A cell may hold one person to a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from generator.plan.plan import Plan
from generator.values.text import is_known
from generator.values.value import Value

_CAPTION = re.compile(r"^[^:–—]{1,20}?(?::| [-–—]) ")  # the Day of "Day – Ann Lee"


@dataclass(frozen=True)
class PhoneListing:
    """One person, the cell that gives their number, and the numbers in it that are theirs."""

    name: Value
    phone: Value
    numbers: tuple[str, ...]


def people_in(names: Value) -> list[Value]:
    """Each person of a Name or Leader cell, without the shift or role that may stand before them."""
    return [names.reworded(_CAPTION.sub("", line)) for line in names.split("\n")]


def phone_listings(plan: Plan) -> Iterator[PhoneListing]:
    """The listings of the 205A, the 220 and the approved assignments, in that order."""
    pairs = [(contact.name, contact.phone) for contact in plan.contacts]
    pairs += [(entry["name"], entry["phone"]) for entry in plan.form("220").tables["personnel"]]
    pairs += [(assignment.leader, assignment.contact) for assignment in plan.approved]
    for names, phone in pairs:
        people = people_in(names)
        lines = phone.split("\n") if len(people) > 1 else [phone]
        if len(lines) != len(people):
            continue  # there is no telling whose number is whose
        for person, line in zip(people, lines, strict=True):
            numbers = tuple(number for number in phone.data or () if number in line)
            if is_known(person) and numbers:
                yield PhoneListing(person, phone, numbers)
