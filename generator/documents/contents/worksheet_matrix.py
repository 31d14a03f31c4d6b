"""The booklet's 215: a line for each assignment, and a column for each kind of resource."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from generator.documents.document import Context
from generator.documents.matrix import WORKSHEET_COLUMNS, figures, matrix_sheets
from generator.forms.shared import ASSIGNMENTS
from generator.plan.assignments import Assignment, Need, Worksheet
from generator.values.numbers import amount_text
from generator.values.text import fold, is_known, joined, lines

_HAVE_A_COLUMN = (
    "branch", "division_group", "overhead_positions", "special_equipment", "reporting_location", "reporting_time"
)  # fmt: skip
_IN_THE_WORK_TEXT = (
    "work_assignment", "additional_information", "resource_identifier", "kind_type", "leader", "contact", "persons",
    "objective", "status",
)  # fmt: skip
_OTHER_COLUMNS = [item for item in ASSIGNMENTS.columns if item.key not in (*_HAVE_A_COLUMN, *_IN_THE_WORK_TEXT)]


@dataclass
class _Line:
    text: Context
    counts: bool  # towards the totals: work that was turned down needs nothing
    figures: dict[str, list[Decimal]] = field(default_factory=lambda: defaultdict(lambda: [Decimal()] * 3))

    def add(self, kind: str, *amounts: Decimal | int) -> None:
        """Add to what is required, on hand and needed of a kind."""
        self.figures[kind] = [total + amount for total, amount in zip(self.figures[kind], amounts, strict=True)]


def matrix_context(sheet: Worksheet) -> list[Context]:
    """Each sheet of the form. After the first, a sheet has only the lines with figures in its columns."""
    every = _lines(sheet)
    kinds_in_use = list(dict.fromkeys(kind for line in every for kind in line.figures))
    pages: list[Context] = []
    for kinds, headings in matrix_sheets(kinds_in_use, WORKSHEET_COLUMNS):
        shown = [line for line in every if not pages or set(line.figures) & set(kinds)]
        notes = headings["notes"]
        rows = [line.text | {"figures": [_figures([line], kind, notes) for kind in kinds]} for line in shown]
        totals = [_figures([line for line in every if line.counts], kind, notes) for kind in kinds]
        pages.append(headings | {"rows": rows, "totals": totals})
    return pages


def _lines(sheet: Worksheet) -> list[_Line]:
    """The lines. An assigned resource counts as one of its kind, unless the Needs sheet gives figures for that kind."""
    by_row: dict[Assignment | Need, _Line] = {
        one: _Line(_text(one), counts=one.status in ("", "Approved", "Proposed")) for one in sheet.assignments
    }
    spelling = {fold(need.item): str(need.item) for need in reversed(sheet.needs)}
    itemized = {item.removesuffix("s") for item in spelling}
    already_counted = set()
    for assignment in sheet.assignments:
        kind, resource = assignment.kind_type, fold(assignment.resource)
        if is_known(kind) and fold(kind).removesuffix("s") not in itemized and resource not in already_counted:
            by_row[assignment].add(spelling.setdefault(fold(kind), str(kind)), 1, 1, 0)
            if by_row[assignment].counts:
                already_counted.add(resource)
    for need in sheet.needs:
        served = (one for one in sheet.assignments if _has_need(one, need) and (need.resource or by_row[one].counts))
        own_text = {"division_group": str(need.division_group), "work": str(need.resource)}
        line = by_row.setdefault(next(served, need), _Line(dict.fromkeys(_HAVE_A_COLUMN, "") | own_text, counts=True))
        on_hand = 0 if need.mixes_units else need.on_hand.data or 0
        line.add(spelling[fold(need.item)], need.required.data or 0, on_hand, need.shortfall)
        if not all(amount.replace(".", "").isdigit() or amount.is_blank for amount in (need.required, need.on_hand)):
            in_words = f"{need.item}: {need.required} required, {need.on_hand or 'none'} on hand"
            line.text["work"] = lines(line.text["work"], in_words)
    return list(by_row.values())


def _has_need(assignment: Assignment, need: Need) -> bool:
    """Whether a need names an assignment's unit or resource, and no other."""
    is_its_unit = need.division_group in ("", assignment.division_group)
    is_its_resource = fold(need.resource) in ("", fold(assignment.resource))
    return bool(need.division_group or need.resource) and is_its_unit and is_its_resource


def _text(assignment: Assignment) -> Context:
    persons = f"{assignment.persons} persons" if assignment.persons.isdigit() else assignment.persons
    facts = (assignment.resource, assignment.kind_type, assignment.leader, assignment.contact, persons)
    resource = lines(*facts) if any("\n" in fact for fact in facts) else joined(*facts)
    others = [
        f"{item.label}: {assignment[item.key]}" for item in _OTHER_COLUMNS if item.prints and assignment[item.key]
    ]
    standing = joined(assignment.objective and f"Objective {assignment.objective}", assignment.status)
    work = lines(assignment.work, assignment.information, resource, *others, standing)
    return {key: str(assignment[key]) for key in _HAVE_A_COLUMN} | {"work": work}


def _figures(matrix_lines: list[_Line], kind: str, notes: list[str]) -> str:
    """Required, on hand and needed, summed over the lines."""
    amounts = zip(*(line.figures[kind] for line in matrix_lines if kind in line.figures), strict=True)
    return figures([amount_text(sum(column)) for column in amounts], notes)
