"""The 204s: one for each division or group, drawn from the 215, 207, 205A, 205, 215A and 206."""

from generator.documents.contents.common import as_typed, is_blank
from generator.documents.document import Context, Document
from generator.forms import all_forms
from generator.forms.declaration import PREPARATION
from generator.plan import titles
from generator.plan.assignments import AssignmentList, Line, Need
from generator.plan.organization import Position
from generator.plan.plan import Plan
from generator.plan.radio import frequency
from generator.values.numbers import amount_text
from generator.values.text import joined, lines
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook

_NEVER_BLANK = ("leader", "contact", "persons", "work_assignment", "reporting_location", "reporting_time")
_OPTIONAL = ("kind_type", "additional_information", "special_equipment", "overhead_positions")
_NOTES = ("special_instructions", "communications", "staging_area")


def assignment_lists(plan: Plan) -> list[Document]:
    return [_document(plan, unit) for unit in ([AssignmentList("", None)] if is_blank(plan) else plan.assignment_lists)]


def _document(plan: Plan, unit: AssignmentList) -> Document:
    book = Workbook.empty(all_forms()["204"])
    preparers = [*(other.details for other in plan.books("204")), *unit.preparers]
    if preparer := next((details for details in preparers if details["prepared_by"]), next(iter(preparers), None)):
        book.details.values |= {item.key: preparer[item.key] for item in PREPARATION}
    document = as_typed(plan, book, unit.name)
    leader, none = unit.leader, document.context["not_applicable"]
    branch = leader.branch if leader else None
    leaders = {
        "chief": _leader(plan, plan.organization.get(titles.OPERATIONS), "TBD"),
        "director": _leader(plan, branch, "TBD" if unit.branch else none),
        "supervisor": _leader(plan, None if leader is branch else leader, none if leader else "TBD"),
    }
    notes = {key: lines(*(row[key] for row in unit.notes)) for key in _NOTES}
    hazards = plan.rows_naming(leader, "215A", "hazards", "incident_area")
    channels = [_channel(row) for row in plan.rows_naming(leader, "205", "channels", "assignment")]
    phones = [
        {"name": who["name"], "contact": who["contact"]} for who in leaders.values() if who["contact"][:1].isdigit()
    ]
    special = [{"name": "Special", "contact": notes["communications"]}] if notes["communications"] else []
    is_division = unit.name.startswith("Division")
    document.context |= {
        **leaders,
        **notes,
        "unit": unit.name,
        "branch": unit.branch or none,
        "division": unit.name if is_division else none,
        "group": none if is_division else unit.name,
        "resources": [_line(line, unit) for line in unit.lines],
        "needs": lines(*map(_need, unit.all_needs)),
        "safety": lines(*(": ".join(filter(None, (row["hazards_risks"], row["mitigations"]))) for row in hazards)),
        "hospital": _hospitals(plan, leader),
        "communications": lines(*(f"{one['name']}: {one['contact']}" for one in channels), notes["communications"]),
        "contacts": [*phones, *channels, *special],
    }
    for line in unit.lines:
        document.expected.append(line.rows[0]["resource_identifier"])
        document.expected += [value for key in (*_NEVER_BLANK, *_OPTIONAL) for value in line.distinct(key)]
    document.expected += [row[key] for row in unit.notes for key in _NOTES]
    document.expected += [need.row["item"] for need in unit.all_needs]
    document.expected += [row[key] for row in hazards for key in ("hazards_risks", "mitigations")]
    document.expected += [holder.name for holder in leader.holders] if leader else []
    return document


def _leader(plan: Plan, position: Position | None, vacant: str) -> dict[str, str]:
    if is_blank(plan):
        return {"name": "", "contact": ""}
    if position is None:
        return {"name": vacant, "contact": vacant}
    return {"name": position.names or "TBD", "contact": joined(*plan.phones_of(position)) or "TBD"}


def _line(line: Line, unit: AssignmentList) -> Context:
    """Where a resource's rows differ, each is numbered, so that every task keeps its own place and time."""

    def merged(key: str) -> str:
        values: list[Value] = [row[key] for row in line.rows]
        is_shared = key in ("leader", "contact", "persons", "kind_type")
        if len({value for value in values if value or not is_shared}) <= 1:
            return str(max(values))
        filled = [value or ("TBD" if key in _NEVER_BLANK and not is_shared else "") for value in values]
        return lines(*(f"({number}) {value}" for number, value in enumerate(filled, 1) if value))

    first = line.rows[0]
    entry = {key: merged(key) or "TBD" for key in _NEVER_BLANK} | {key: merged(key) for key in _OPTIONAL}
    if first["division_group"] != unit.name:  # one supervisor has several divisions
        entry["kind_type"] = lines(entry["kind_type"], first["division_group"])
    return entry | {"resource_identifier": str(first["resource_identifier"]) or "TBD"}


def _need(need: Need) -> str:
    row = need.row
    amounts = joined(
        f"{row['required']} required",
        row["on_hand"] and f"{row['on_hand']} on hand",
        f"{amount_text(need.shortfall)} short" if need.shortfall else "",
    )
    return f"{row['resource_identifier']}{': ' if row['resource_identifier'] else ''}{row['item']} ({amounts})"


def _channel(row: Row) -> dict[str, str]:
    tuning = [
        " ".join(
            filter(None, (side.upper(), frequency(row, side), row[f"{side}_tone"] and f"tone {row[f'{side}_tone']}"))
        )
        for side in ("rx", "tx")
        if row[f"{side}_frequency"]
    ]
    if len(tuning) == 2 and tuning[0][2:] == tuning[1][2:]:
        tuning = [f"RX/{tuning[1]}"]
    where = joined(row["zone"] and f"zone {row['zone']}", row["channel"] and f"channel {row['channel']}", *tuning)
    return {"name": joined(row["name"], row["function"]), "contact": where or "radio"}


def _hospitals(plan: Plan, unit: Position | None) -> str:
    def described(row: Row) -> str:
        return joined(row["name"], " ".join(row["address"].split()), row["contact"])

    every = plan.rows("206", "hospitals")
    named = plan.rows_naming(unit, "206", "hospitals", "serves") or (every if len(every) == 1 else [])
    texts = {row: described(row) for row in named}
    if nearest := plan.nearest_hospital(unit):
        texts[nearest.row] = f"{described(nearest.row)} ({nearest.miles:.1f} miles, straight-line distance)"
    return lines(*texts.values()) or ("See the Medical Plan" if every else "")
