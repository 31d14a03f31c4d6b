"""The 215 in each profile's layout, its safety analysis, and the requests that its shortfalls call for."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from generator.documents.contents.common import as_typed, plain
from generator.documents.document import Context, Document
from generator.documents.matrix import WORKSHEET_COLUMNS, figures, matrix_sheets
from generator.forms import all_forms
from generator.plan import titles
from generator.plan.assignments import Need, approved_rows, open_needs
from generator.plan.plan import Plan
from generator.values.numbers import amount_text
from generator.values.text import counted, fold, is_known, joined, lines
from generator.values.value import Row
from generator.workbook.contents import Workbook

_LINE_KEYS = (
    "branch",
    "division_group",
    "overhead_positions",
    "special_equipment",
    "reporting_location",
    "reporting_time",
)


def worksheet(plan: Plan, book: Workbook) -> Document:
    rows, needs = book.tables["assignments"], book.tables["needs"]
    label = joined(*list(dict.fromkeys(row["branch"] for row in rows if is_known(row["branch"])))[:3])
    document = as_typed(plan, book, label, without=["needs"] if plan.profile.worksheet_is_matrix else [])
    approved = approved_rows(book)
    resources = {fold(row["resource_identifier"]): row["persons"].data or 0 for row in approved}
    short = [need for need in open_needs([book]) if need.shortfall]
    totals = (
        f"{len(approved)} of {counted(len(rows), 'assignment')} approved, with {counted(len(resources), 'resource')} "
        f"and {amount_text(sum(resources.values()))} persons; {counted(len(short), 'item')} short"
    )
    document.context |= {
        "needs": [plain(row) | {"shortfall": _shortfall(row)} for row in needs],
        "totals": totals if rows else "",
        "sheets": _matrix(book) if plan.profile.worksheet_is_matrix else [],
    }
    return document


def _shortfall(row: Row) -> str:
    is_counted = row["required"].data is not None and (row["on_hand"].data is not None or row["on_hand"].is_blank)
    return amount_text(Need(row).shortfall) if is_counted else "TBD"


@dataclass
class _MatrixLine:
    text: Context
    counts: bool  # towards the totals: work that was turned down needs nothing
    figures: dict[str, list[Decimal]] = field(default_factory=lambda: defaultdict(lambda: [Decimal()] * 3))

    def add(self, kind: str, *amounts: Decimal | int) -> None:
        self.figures[kind] = [total + amount for total, amount in zip(self.figures[kind], amounts, strict=True)]


def _matrix_lines(book: Workbook) -> list[_MatrixLine]:
    """An assigned resource counts as one of its kind, unless the Needs sheet gives figures for that kind."""
    rows, needs = book.tables["assignments"], book.tables["needs"]
    by_row = {row: _MatrixLine(_line_text(row), row["status"] in ("", "Approved", "Proposed")) for row in rows}
    spelling = {fold(row["item"]): str(row["item"]) for row in reversed(needs)}
    itemized, counted_resources = {key.removesuffix("s") for key in spelling}, set()
    for row, line in by_row.items():
        kind, resource = row["kind_type"], fold(row["resource_identifier"])
        if is_known(kind) and fold(kind).removesuffix("s") not in itemized and resource not in counted_resources:
            line.add(spelling.setdefault(fold(kind), str(kind)), 1, 1, 0)
            counted_resources |= {resource} if line.counts else set()
    for need in needs:
        unit, resource = need["division_group"], fold(need["resource_identifier"])
        served = (
            row
            for row in rows
            if (unit or resource)
            and unit in ("", row["division_group"])
            and resource in ("", fold(row["resource_identifier"]))
            if resource or by_row[row].counts
        )
        own = dict.fromkeys(_LINE_KEYS, "") | {"division_group": str(unit), "work": str(need["resource_identifier"])}
        line = by_row.setdefault(next(served, need), _MatrixLine(own, True))
        line.add(
            spelling[fold(need["item"])], need["required"].data or 0, need["on_hand"].data or 0, Need(need).shortfall
        )
        if not all(need[key].replace(".", "").isdigit() or need[key].is_blank for key in ("required", "on_hand")):
            in_words = f"{need['item']}: {need['required']} required, {need['on_hand'] or 'none'} on hand"
            line.text["work"] = lines(line.text["work"], in_words)
    return list(by_row.values())


def _line_text(row: Row) -> Context:
    persons = row["persons"] and f"{row['persons']} persons"
    resource = joined(row["resource_identifier"], row["kind_type"], row["leader"], row["contact"], persons)
    standing = joined(row["objective"] and f"Objective {row['objective']}", row["status"])
    work = lines(row["work_assignment"], row["additional_information"], resource, standing)
    return {key: str(row[key]) for key in _LINE_KEYS} | {"work": work}


def _matrix(book: Workbook) -> list[Context]:
    every, sheets = _matrix_lines(book), list[Context]()
    for kinds, headings in matrix_sheets(
        list(Counter(kind for line in every for kind in line.figures)), WORKSHEET_COLUMNS
    ):
        shown = [line for line in every if not sheets or set(line.figures) & set(kinds)]
        notes = headings["notes"]
        rows = [line.text | {"figures": [_figures([line], kind, notes) for kind in kinds]} for line in shown]
        totals = [_figures([line for line in every if line.counts], kind, notes) for kind in kinds]
        sheets.append(headings | {"rows": rows, "totals": totals})
    return sheets


def _figures(matrix_lines: list[_MatrixLine], kind: str, notes: list[str]) -> str:
    """Required, on hand and needed, summed over the lines."""
    amounts = zip(*(line.figures[kind] for line in matrix_lines if kind in line.figures), strict=True)
    return figures([amount_text(sum(column)) for column in amounts], notes)


def safety_analysis(plan: Plan, book: Workbook) -> Document:
    document = as_typed(plan, book)
    if (chief := plan.organization.get(titles.OPERATIONS)) and not book.details["operations_section_chief"]:
        document.context["operations_section_chief"] = chief.names
    return document


def draft_requests(plan: Plan) -> list[Document]:
    """A 213RR for each unit that is short of something."""
    served = {
        need.row: (unit.name, line.rows[0])
        for unit in plan.assignment_lists
        for line in unit.lines
        for need in line.needs
    }
    by_unit = defaultdict(list)
    for need in (need for need in plan.needs if need.shortfall):
        by_unit[served[need.row][0] if need.row in served else str(need.row["division_group"])].append(need)
    documents = []
    for unit, needs in by_unit.items():
        document = as_typed(plan, Workbook.empty(all_forms()["213RR"]), f"Draft for {unit or 'the incident'}")
        assignments = [served[need.row][1] for need in needs if need.row in served]
        leader = plan.organization.unit_named(unit)
        start = joined(plan.cover["period_start_date"], plan.cover["period_start_time"]).replace(",", "")
        document.context |= {
            "resource_request_number": "DRAFT",
            "order": [_order_line(need, start) for need in needs],
            "delivery_location": lines(*dict.fromkeys(row["reporting_location"] for row in assignments)) or unit,
            "requested_by": joined(leader.names, leader.label) if leader else "",
        }
        document.expected += [need.row["item"] for need in needs]
        documents.append(document)
    return documents


def _order_line(need: Need, arrival: str) -> Context:
    row = need.row
    purpose = joined(
        row["resource_identifier"] and f"for {row['resource_identifier']}",
        f"{row['required']} required",
        f"{row['on_hand'] or 'none'} on hand",
    )
    filled = {
        "quantity": amount_text(need.shortfall),
        "description": f"{row['item']} ({purpose})",
        "requested_arrival": arrival,
    }
    return {item.key: "" for item in all_forms()["213RR"].table("order").columns} | filled
