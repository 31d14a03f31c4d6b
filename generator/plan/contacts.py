"""The 205A joined to the 207, and personal contact details kept out of the plan."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from generator.plan.organization import Holder, Organization, Position
from generator.plan.titles import read_title
from generator.values import kinds
from generator.values.text import fold, has_phrase, is_known
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook

WITHHELD = "(withheld)"
_CONSUMER_EMAIL = re.compile(
    r"[\w.+'-]{1,64}@(?:(?:gmail|googlemail|yahoo|ymail|hotmail|outlook|live|msn|aol|icloud|me|mac|mail|gmx|proton"
    r"|protonmail|pm|zoho|yandex|fastmail)\.(?:com|me|net|co\.\w\w|\w\w)"
    r"|(?:comcast|att|verizon|sbcglobal|bellsouth|cox|charter|earthlink)\.net)\b(?!\.\w)",
    re.IGNORECASE,
)
_STAFF_CONTACT_FORMS = ("204", "205A", "215", "220")


@dataclass(frozen=True)
class Contact:
    row: Row
    position: Position | None
    holders: list[Holder]  # whom the 207 has in that position

    @property
    def is_deputy(self) -> bool:
        return read_title(self.row["position"]).is_deputy


def join_contacts(rows: list[Row], organization: Organization) -> list[Contact]:
    """Each row with its position, in chart order. Blank names and agencies are filled from the chart."""
    contacts = []
    taken: list[Holder] = []
    for row in rows:
        title = read_title(row["position"])
        position = organization.titled(row["position"])
        if position is None and title.kind == "division":
            position = organization.unit_named(title.unit)
        elif position is None and (unit := organization.unit_named(row["position"])):  # "Div A" means its leader
            position = unit if _holder_meant(row, unit.holders, []) else None
        holders = [] if position is None else position.deputies if title.is_deputy else position.holders
        if holder := _holder_meant(row, holders, taken):
            taken.append(holder)
            row.fill("name", holder.name)
            row.fill("agency", holder.agency)
        contacts.append(Contact(row, position, holders))
    order = {
        position: index
        for index, position in enumerate(sorted(organization.positions, key=lambda box: not box.is_command))
    }
    return sorted(contacts, key=lambda c: (order[c.position] if c.position else len(order), c.is_deputy))


def _holder_meant(row: Row, holders: list[Holder], taken: list[Holder]) -> Holder | None:
    if row["name"]:
        return next((holder for holder in holders if fold(holder.name) == fold(row["name"])), None)
    named = [h for h in holders if h.agency and has_phrase(f"{row['agency']} {row['position']}", h.agency)]
    if len(holders) > 1 and not named:  # joint holders, in the same order on both sheets
        return next((holder for holder in holders if not any(holder is other for other in taken)), None)
    return next(iter(named or holders), None)


def withhold_personal_details(workbooks: Iterable[Workbook]) -> list[Value]:
    """Replace personal numbers and addresses wherever they are typed. Returns the cells that gave them away."""
    cells = [(book, *cell) for book in workbooks for cell in book.fields()]
    found, secrets = [], []
    for book, item, value, row in cells:
        if book.form.number not in _STAFF_CONTACT_FORMS or not (item.kind is kinds.CONTACT or item.key == "email"):
            continue
        marked = item.key == "phone" and row.values.get("phone_type") == "Personal"
        if is_known(value) and (marked or has_phrase(value, "personal")):
            secrets += [r"\(?" + r"\W{0,3}".join(number[:12].split("-")) for number in value.data or ()]
            row[item.key] = Value(WITHHELD, value.source)
            found.append(value)
        elif addresses := _CONSUMER_EMAIL.findall(value):
            secrets += map(re.escape, addresses)
            found.append(value)
    if secrets:
        pattern = re.compile("|".join(secrets), re.IGNORECASE)
        for _, item, _, row in cells:
            if pattern.search(value := row[item.key]):
                row[item.key] = Value(pattern.sub(WITHHELD, value), value.source)
    return found
