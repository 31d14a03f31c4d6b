"""The 204s, derived from the approved rows of the worksheets."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from generator.files import natural_order
from generator.plan.organization import Organization, Position
from generator.values.text import fold, is_known
from generator.values.units import unit_key
from generator.values.value import Row, Value
from generator.workbook.contents import Workbook


@dataclass(frozen=True)
class Need:
    row: Row

    @property
    def shortfall(self) -> Decimal:
        """A blank On Hand is none; TBD is not yet known, so nothing is short."""
        required, on_hand = self.row["required"], self.row["on_hand"]
        if required.data is None or (on_hand.data is None and not on_hand.is_blank):
            return Decimal()
        return max(Decimal(required.data - (on_hand.data or 0)), Decimal())


@dataclass
class Line:
    """One resource in one division, with each row that gives it work there."""

    rows: list[Row]
    needs: list[Need] = field(default_factory=list)

    def distinct(self, key: str) -> list[Value]:
        return list({fold(row[key]) or row[key]: row[key] for row in reversed(self.rows) if row[key]}.values())[::-1]


@dataclass
class AssignmentList:
    name: str
    leader: Position | None  # None when the unit is not on the chart
    lines: list[Line] = field(default_factory=list)
    notes: list[Row] = field(default_factory=list)  # from the 204's Units sheet
    needs: list[Need] = field(default_factory=list)  # of the whole unit
    preparers: list[Row] = field(default_factory=list)  # the Details of each workbook that feeds it

    @property
    def rows(self) -> list[Row]:
        return [row for line in self.lines for row in line.rows]

    @property
    def all_needs(self) -> list[Need]:
        return [*(need for line in self.lines for need in line.needs), *self.needs]

    @property
    def branch(self) -> str:
        if self.leader and self.leader.branch:
            return self.leader.branch.unit
        return next((str(row["branch"]) for row in (*self.rows, *self.notes) if row["branch"]), "")


def uses_status(workbook: Workbook) -> bool:
    return any(not row["status"].is_blank for row in workbook.tables["assignments"])


def approved_rows(workbook: Workbook) -> list[Row]:
    rows = workbook.tables["assignments"]
    return [row for row in rows if row["status"] == "Approved"] if uses_status(workbook) else rows


def undecided_rows(workbook: Workbook) -> list[Row]:
    decided = ("Approved", "Disapproved", "Retained", "Other")
    return (
        [row for row in workbook.tables["assignments"] if row["status"] not in decided] if uses_status(workbook) else []
    )


def branches_typed(worksheets: list[Workbook]) -> dict[str, str]:
    """By unit key, the branch that its first row gives."""
    rows = [row for workbook in worksheets for row in workbook.tables["assignments"] if is_known(row["branch"])]
    return {unit_key(row["division_group"]): str(row["branch"]) for row in reversed(rows)}


class _Lists:
    def __init__(self, organization: Organization) -> None:
        self.organization = organization
        self.by_key: dict[Position | str, AssignmentList] = {}

    def key(self, row: Row) -> Position | str:
        return self.organization.unit_named(row["division_group"]) or unit_key(row["division_group"])

    def of(self, row: Row, workbook: Workbook) -> AssignmentList:
        key = self.key(row)
        leader = key if isinstance(key, Position) else None
        name = leader.unit if leader else str(row["division_group"]) or "TBD"
        unit = self.by_key.setdefault(key, AssignmentList(name, leader))
        if workbook.details not in unit.preparers:
            unit.preparers.append(workbook.details)
        return unit

    def in_chart_order(self) -> list[AssignmentList]:
        charted = [self.by_key[unit] for unit in self.organization.units if unit in self.by_key]
        others = [unit for unit in self.by_key.values() if unit.leader is None]
        return charted + sorted(others, key=lambda unit: natural_order(unit.name))


def derive_assignment_lists(worksheets: list[Workbook], organization: Organization) -> list[AssignmentList]:
    """`worksheets` are the 204 and 215 workbooks. A unit that is not on the chart still gets its list, at the end."""
    lists = _Lists(organization)
    lines: dict[tuple[str, object], Line] = {}
    for workbook in worksheets:
        for row in workbook.tables.get("units", []):
            lists.of(row, workbook).notes.append(row)
        for row in approved_rows(workbook):
            resource = row["resource_identifier"]
            key = (unit_key(row["division_group"]), fold(resource) if is_known(resource) and fold(resource) else row)
            unit = lists.of(row, workbook)
            if key not in lines:
                unit.lines.append(lines.setdefault(key, Line([])))
            lines[key].rows.append(row)
    by_resource: dict[object, list[Line]] = defaultdict(list)
    for (_, resource_key), line in lines.items():
        by_resource[resource_key].append(line)
    for workbook in worksheets:
        proposed = {fold(row["resource_identifier"]) for row in workbook.tables["assignments"]}
        for row in workbook.tables.get("needs", []):
            name = fold(row["resource_identifier"])
            served = [
                line
                for line in by_resource.get(name, [])
                if not row["division_group"] or lists.key(line.rows[0]) == lists.key(row)
            ]
            if served:
                served[0].needs.append(Need(row))
            elif row["division_group"] and not (name and name in proposed) and lists.key(row) in lists.by_key:
                lists.by_key[lists.key(row)].needs.append(Need(row))
    return lists.in_chart_order()


def open_needs(worksheets: list[Workbook]) -> list[Need]:
    """Every need but those of a resource whose work was not approved."""
    approved = {fold(row["resource_identifier"]) for workbook in worksheets for row in approved_rows(workbook)}
    listed = {fold(row["resource_identifier"]) for workbook in worksheets for row in workbook.tables["assignments"]}
    rows = [row for workbook in worksheets for row in workbook.tables.get("needs", [])]
    return [Need(row) for row in rows if fold(row["resource_identifier"]) not in listed - approved - {""}]
