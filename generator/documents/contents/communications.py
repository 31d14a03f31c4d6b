"""The radio and telephone forms: 205, 205A, 216 and 217A."""

from collections import defaultdict

from generator.documents.contents.common import as_typed, plain
from generator.documents.document import Context, Document
from generator.plan.plan import Plan
from generator.plan.radio import frequency
from generator.values.text import fold, joined
from generator.values.value import Row
from generator.workbook.contents import Workbook
from generator.workbook.reader import is_section_row


def _channel(row: Row) -> Context:
    return plain(row) | {f"{side}_frequency": str(frequency(row, side)) for side in ("rx", "tx")}


def radio_plan(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    document.context["channels"] = [_channel(row) for row in book.tables["channels"]]
    return document


def channel_availability(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    document.context["channels"] = [
        _channel(row) | {"section": joined(*row.values.values()) if is_section_row(row) else ""}
        for row in book.tables["channels"]
    ]
    return document


def telephone_plan(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    rows = [contact.row for contact in plan.contacts]
    # A number of no stated type may well be a cell phone's.
    has_cell_numbers = any(row["phone"].data and row["phone_type"] != "Desk" for row in rows)
    if plan.profile.contacts_by_name:
        rows.sort(key=lambda row: (not row["name"], _surname_first(row["name"])))
    document.context |= {
        "contacts": [plain(row) for row in rows],
        "notice": "Contains sensitive information. Not for public release." if has_cell_numbers else "",
    }
    return document


def _surname_first(name: str) -> list[str]:
    words = [word for word in fold(name).split() if word not in ("jr", "sr", "ii", "iii")]
    return words if "," in name else [*words[-1:], *words[:-1]]


def radio_requirements(plan: Plan, book: Workbook) -> Document:
    document, by_unit = as_typed(plan, book, without=["requirements"]), defaultdict(list)
    for row in book.tables["requirements"]:
        by_unit[row["division_group"]].append(row)
    units: list[Context] = [
        {
            "name": str(name),
            "agency": joined(*dict.fromkeys(row["agency"] for row in rows)),
            "rows": [*map(plain, rows)],
        }
        for name, rows in by_unit.items()
    ]
    units += [{"name": "", "agency": "", "rows": []}] * (-len(units) % 4 if units else 4)
    document.context["units"] = [units[start : start + 4] for start in range(0, len(units), 4)]
    keys = ("agency", "id_number", "radio_requirements")
    document.expected += [*by_unit, *(row[key] for row in book.tables["requirements"] for key in keys)]
    return document
