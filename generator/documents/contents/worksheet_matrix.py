"""The booklet's 215: a line for each assignment, and a column for each kind of resource."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from generator.documents.document import Context
from generator.documents.matrix import WORKSHEET_COLUMNS, figures, matrix_sheets
from generator.forms.shared import ASSIGNMENTS
from generator.plan.assignments import Assignment, Need, Worksheet
from generator.values.numbers import amount_text
from generator.values.text import fold, is_known, joined, lines, with_slashes

_HAVE_A_COLUMN = (
    "branch", "division_group", "overhead_positions", "special_equipment", "reporting_location", "reporting_time"
)  # fmt: skip
_IN_THE_WORK_TEXT = (
    "work_assignment", "additional_information", "resource_identifier", "kind_type", "leader", "contact", "persons",
    "objective", "status",
)  # fmt: skip
_OTHER_COLUMNS = [item for item in ASSIGNMENTS.columns if item.key not in (*_HAVE_A_COLUMN, *_IN_THE_WORK_TEXT)]


@dataclass
class _MatrixLine:
    """One line of the matrix: its words, and its three figures for each kind of resource."""

    text: Context
    counts: bool  # towards the totals: work that was turned down needs nothing
    figures: dict[str, list[Decimal]] = field(default_factory=lambda: defaultdict(lambda: [Decimal()] * 3))

    def add(self, kind: str, *amounts: Decimal | int) -> None:
        """Add to what is required, on hand and needed of a kind."""
        self.figures[kind] = [total + amount for total, amount in zip(self.figures[kind], amounts, strict=True)]


def matrix_context(sheet: Worksheet) -> list[Context]:
    """Each sheet of the form. After the first, a sheet has only the lines with figures in its columns."""
    all_lines = _lines(sheet)
    kinds_in_use = list(dict.fromkeys(kind for line in all_lines for kind in line.figures))
    pages: list[Context] = []
    for kinds, headings in matrix_sheets(kinds_in_use, WORKSHEET_COLUMNS):
        shown = all_lines
        if pages:
            shown = [line for line in all_lines if any(kind in line.figures for kind in kinds)]
        notes = headings["notes"]
        rows = [line.text | {"figures": [_figures([line], kind, notes) for kind in kinds]} for line in shown]
        totals = [_figures([line for line in all_lines if line.counts], kind, notes) for kind in kinds]
        pages.append(headings | {"rows": rows, "totals": totals})
    return pages


def _lines(sheet: Worksheet) -> list[_MatrixLine]:
    """A line for each assignment, and one for each need that serves none.

    An assigned resource counts as one of its kind, unless the Needs sheet gives figures for that kind.
    """
    by_assignment = {
        assignment: _MatrixLine(_text(assignment), counts=assignment.status in ("", "Approved", "Proposed"))
        for assignment in sheet.assignments
    }
    spelling = {fold(need.item): str(need.item) for need in reversed(sheet.needs)}  # the first that was typed
    itemized = {item.removesuffix("s") for item in spelling}
    already_counted = set()
    for assignment, line in by_assignment.items():
        kind = assignment.kind_type
        resource = fold(assignment.resource)
        is_itemized = fold(kind).removesuffix("s") in itemized
        if is_known(kind) and not is_itemized and resource not in already_counted:
            line.add(spelling.setdefault(fold(kind), str(kind)), 1, 1, 0)
            if line.counts:
                already_counted.add(resource)

    of_needs_alone = []
    for need in sheet.needs:
        served = _line_served(need, by_assignment)
        if served is None:
            text = {"division_group": str(need.division_group), "work": str(need.resource)}
            served = _MatrixLine(dict.fromkeys(_HAVE_A_COLUMN, "") | text, counts=True)
            of_needs_alone.append(served)
        _add_need(served, need, spelling[fold(need.item)])
    return [*by_assignment.values(), *of_needs_alone]


def _line_served(need: Need, by_assignment: dict[Assignment, _MatrixLine]) -> _MatrixLine | None:
    """The first line that a need is for. A whole unit's need passes over work that was turned down."""
    for assignment, line in by_assignment.items():
        if _has_need(assignment, need) and (need.resource or line.counts):
            return line
    return None


def _add_need(line: _MatrixLine, need: Need, kind: str) -> None:
    """Add a need to a line's figures. Amounts that are not plain numbers are also given in its words."""
    on_hand = need.on_hand.data or 0
    if not need.has_several_items:
        line.add(kind, need.required.data or 0, 0 if need.mixes_units else on_hand, need.shortfall)
    if not all(amount.replace(".", "").isdigit() or amount.is_blank for amount in (need.required, need.on_hand)):
        in_words = f"{need.item}: {need.required} required, {need.on_hand or 'none'} on hand"
        line.text["work"] = lines(line.text["work"], with_slashes(in_words))


def _has_need(assignment: Assignment, need: Need) -> bool:
    """Whether a need names an assignment's unit or resource, and no other."""
    is_its_unit = need.division_group in ("", assignment.division_group)
    is_its_resource = fold(need.resource) in ("", fold(assignment.resource))
    return bool(need.division_group or need.resource) and is_its_unit and is_its_resource


def _text(assignment: Assignment) -> Context:
    """An assignment's words, by column. Whatever has no column of its own goes with the work."""
    persons = f"{assignment.persons} persons" if assignment.persons.isdigit() else assignment.persons
    facts = (assignment.resource, assignment.kind_type, assignment.leader, assignment.contact, persons)
    resource = lines(*facts) if any("\n" in fact for fact in facts) else joined(*facts)
    others = [
        f"{item.label}: {assignment[item.key]}" for item in _OTHER_COLUMNS if item.prints and assignment[item.key]
    ]
    objective = f"Objective {assignment.objective}" if assignment.objective else ""
    standing = joined(objective, assignment.status)
    work = lines(assignment.work, assignment.information, resource, *others, standing)
    return {key: str(assignment[key]) for key in _HAVE_A_COLUMN} | {"work": work}


def _figures(matrix_lines: list[_MatrixLine], kind: str, notes: list[str]) -> str:
    """Required, on hand and needed, summed over the lines."""
    amounts = zip(*(line.figures[kind] for line in matrix_lines if kind in line.figures), strict=True)
    return figures([amount_text(sum(column)) for column in amounts], notes)
