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

_UNITS_ACROSS = 4  # on the 216


def _channel(row: Entry) -> Context:
    """A row of the 205 or 217A, with its frequencies as they print."""
    return row.as_text() | {f"{side}_frequency": frequency(row.cells, side) for side in ("rx", "tx")}


def _is_heading(row: Entry) -> bool:
    """Whether a row of the 217A is a heading or a footnote, which has a single cell."""
    return sum(map(bool, row.cells.values())) == 1


def radio_plan(plan: Plan, book: FilledForm) -> Document:
    """The 205."""
    document = as_typed(plan, book)
    document.context["channels"] = [_channel(row) for row in book.tables["channels"]]
    return document


def channel_availability(plan: Plan, book: FilledForm) -> Document:
    """The 217A, whose headings and footnotes run across the page."""
    document = as_typed(plan, book)
    document.context["channels"] = [
        _channel(row) | {"section": joined(*row.cells.values()) if _is_heading(row) else ""}
        for row in book.tables["channels"]
    ]
    return document


def telephone_plan(plan: Plan, book: FilledForm) -> Document:
    """The 205A, with a warning if it may give someone's cell phone number."""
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
    """The 216, with its units side by side."""
    document = as_typed(plan, book, without=["requirements"])
    by_unit = defaultdict(list)
    for row in book.tables["requirements"]:
        by_unit[row["division_group"]].append(row)
    units: list[Context] = [
        {
            "name": str(name),
            "agency": joined(*dict.fromkeys(row["agency"] for row in rows)),
            "rows": [row.as_text() for row in rows],
        }
        for name, rows in by_unit.items()
    ]
    while not units or len(units) % _UNITS_ACROSS:
        units.append({"name": "", "agency": "", "rows": []})
    document.context["units"] = [units[start : start + _UNITS_ACROSS] for start in range(0, len(units), _UNITS_ACROSS)]
    document.expected += by_unit.keys()
    for row in book.tables["requirements"]:
        document.expected += [row["agency"], row["id_number"], row["radio_requirements"]]
    return document
