"""The radio and telephone forms: 205, 205A, 216 and 217A."""

from collections import defaultdict

from generator.documents.contents.common import as_typed
from generator.documents.document import Context, Document
from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.radio import frequency
from generator.values.names import surname_first
from generator.values.text import joined


def _channel(row: Entry) -> Context:
    return row.as_text() | {f"{side}_frequency": frequency(row.cells, side) for side in ("rx", "tx")}


def _is_heading(row: Entry) -> bool:
    """Whether a row of the 217A is a heading or a footnote, which has a single cell."""
    return sum(map(bool, row.cells.values())) == 1


def radio_plan(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    document.context["channels"] = [_channel(row) for row in book.tables["channels"]]
    return document


def channel_availability(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    document.context["channels"] = [
        _channel(row) | {"section": joined(*row.cells.values()) if _is_heading(row) else ""}
        for row in book.tables["channels"]
    ]
    return document


def telephone_plan(plan: Plan, book: FilledForm) -> Document:
    document = as_typed(plan, book)
    contacts = list(plan.contacts)
    # A number of no stated type may well be a cell phone's.
    has_cell_numbers = any(contact.phone.data and contact.phone_type != "Desk" for contact in contacts)
    if plan.profile.contacts_by_name:  # desks and hotlines have no name, and stay at the top as they were typed
        contacts.sort(key=lambda contact: (surname_first(contact.name) if contact.name else (), contact.source))
    document.context |= {
        "contacts": [contact.as_text() for contact in contacts],
        "notice": "Contains sensitive information. Not for public release." if has_cell_numbers else "",
    }
    return document


def radio_requirements(plan: Plan, book: FilledForm) -> Document:
    document, by_unit = as_typed(plan, book, without=["requirements"]), defaultdict(list)
    for row in book.tables["requirements"]:
        by_unit[row["division_group"]].append(row)
    units: list[Context] = [
        {
            "name": str(name),
            "agency": joined(*dict.fromkeys(row["agency"] for row in rows)),
            "rows": [*map(Entry.as_text, rows)],
        }
        for name, rows in by_unit.items()
    ]
    units += [{"name": "", "agency": "", "rows": []}] * (-len(units) % 4 if units else 4)
    document.context["units"] = [units[start : start + 4] for start in range(0, len(units), 4)]
    keys = ("agency", "id_number", "radio_requirements")
    document.expected += [*by_unit, *(row[key] for row in book.tables["requirements"] for key in keys)]
    return document
