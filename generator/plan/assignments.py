"""The work on the 215s, and on the 204 workbooks of teams that skip the 215."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from enum import Enum, auto
from string import ascii_lowercase

from generator.plan.entry import Entry
from generator.plan.filled_form import FilledForm
from generator.plan.period import Period
from generator.plan.units import Unit, Units
from generator.values.moments import Moment
from generator.values.numbers import ALL_OBJECTIVES
from generator.values.quantities import are_side_by_side_lists, in_the_unit_of, may_differ_in_unit
from generator.values.text import fold, is_known
from generator.values.value import Value

NO_UNIT = "TBD"  # work with no unit still prints, on a 204 of this name
_NOT_GOING_AHEAD = ("Disapproved", "Retained", "Other")


class Decision(Enum):
    """What an assignment's Status comes to. Only approved work prints on a 204."""

    APPROVED = auto()
    DECLINED = auto()  # disapproved, retained, or handled in another way
    UNDECIDED = auto()


@dataclass(frozen=True, eq=False)
class UnitEntry(Entry):
    """A row about one unit. On the 204's Units sheet, it holds that unit's special instructions."""

    unit: Unit
    division_group: Value  # the cell that names the unit
    branch: Value


@dataclass(frozen=True, eq=False)
class Assignment(UnitEntry):
    """One piece of work for one resource: a row of a 215 or a 204."""

    objective: Value[tuple[str, ...]]
    serves: tuple[str, ...]  # the objectives' numbers, with All spelled out
    resource: Value
    kind_type: Value
    leader: Value
    contact: Value[tuple[str, ...]]
    persons: Value[Decimal]
    work: Value
    location: Value
    time: Value[Moment]
    information: Value
    status: Value
    decision: Decision

    @property
    def excepts(self) -> tuple[str, ...]:
        """The objectives that it leaves out, as in `All except 3`."""
        numbers = self.objective.data or ()
        return numbers[1:] if numbers[:1] == (ALL_OBJECTIVES,) else ()

    @property
    def resource_key(self) -> str:
        """A key shared by each spelling of its resource. Blank where that is not yet known."""
        return fold(self.resource) if is_known(self.resource) else ""

    @property
    def is_still_wanted(self) -> bool:
        """Whether it is to be done at some time, if not in this period."""
        return self.status not in ("Disapproved", "Other")

    @property
    def subject(self) -> str:
        """What a message calls it."""
        return self.resource or "This row"

    def due(self, period: Period | None) -> datetime | str:
        """When its crew reports, for comparing with another's. Words, such as `after the briefing`, are folded."""
        moment = self.time.data
        if moment and moment.when:
            return moment.when
        if moment and moment.minutes is not None and period:
            return period.place(moment.minutes)
        return fold(self.time)


@dataclass(frozen=True, eq=False)
class Need(Entry):
    """Equipment or supplies that a resource or a unit requires, and how much is on hand."""

    unit: Unit | None
    division_group: Value
    resource: Value
    item: Value
    required: Value[Decimal]
    on_hand: Value[Decimal]

    @property
    def mixes_units(self) -> bool:
        """Whether it is like 40 cases required and 2 pallets on hand, between which there is no arithmetic."""
        if self.required.data is None or not self.on_hand.data:
            return False
        return may_differ_in_unit(self.required, self.on_hand, self.item)

    @property
    def has_several_items(self) -> bool:
        """Whether its cells list several items, each with its own quantity. Their sum would mean nothing."""
        return are_side_by_side_lists(self.item, self.required)

    @property
    def is_counted(self) -> bool:
        """Whether the shortfall can be worked out. A blank On Hand is none, but TBD is not yet known."""
        if self.mixes_units or self.has_several_items:
            return False
        is_on_hand_known = self.on_hand.data is not None or self.on_hand.is_blank
        return self.required.data is not None and is_on_hand_known

    @property
    def shortfall(self) -> Decimal:
        """How much is still to be found. Zero where that cannot be worked out."""
        if not self.is_counted or self.required.data is None:
            return Decimal()
        return max(self.required.data - (self.on_hand.data or 0), Decimal())

    @property
    def shortfall_text(self) -> str:
        """The shortfall with the unit of what is required, such as `400 gal`."""
        return in_the_unit_of(self.required, self.shortfall) if self.shortfall else "0"


@dataclass(frozen=True, eq=False)
class Worksheet:
    """One 215 or 204 workbook."""

    form: FilledForm
    assignments: tuple[Assignment, ...]
    needs: tuple[Need, ...]
    notes: tuple[UnitEntry, ...]

    @property
    def approved(self) -> list[Assignment]:
        return [assignment for assignment in self.assignments if assignment.decision is Decision.APPROVED]


def uses_status(statuses: Iterable[Value]) -> bool:
    """Whether any row has a Status. Where none has, they all count as approved."""
    return any(not status.is_blank for status in statuses)


def read_worksheet(form: FilledForm, units: Units, active_objectives: Sequence[str]) -> Worksheet:
    """The assignments, needs and unit instructions of a 215 or a 204, each joined to its unit."""
    rows = form.tables["assignments"]
    is_decided_by_status = uses_status(row["status"] for row in rows)
    assignments = tuple(_assignment(row, units, is_decided_by_status, active_objectives) for row in rows)
    needs = tuple(_need(row, units) for row in form.tables.get("needs", []))
    notes = tuple(
        UnitEntry(row.source, row.cells, _unit(row, units), row["division_group"], row["branch"])
        for row in form.tables.get("units", [])
    )
    return Worksheet(form, assignments, needs, notes)


def _unit(row: Entry, units: Units) -> Unit:
    unit = units.named(row["division_group"] or NO_UNIT)
    assert unit, "every unit that a worksheet names is among the units"
    return unit


def _assignment(row: Entry, units: Units, is_decided_by_status: bool, active_objectives: Sequence[str]) -> Assignment:
    if row["status"] == "Approved" or not is_decided_by_status:
        decision = Decision.APPROVED
    elif row["status"] in _NOT_GOING_AHEAD:
        decision = Decision.DECLINED
    else:
        decision = Decision.UNDECIDED
    return Assignment(
        row.source,
        row.cells,
        unit=_unit(row, units),
        division_group=row["division_group"],
        branch=row["branch"],
        objective=row["objective"],
        serves=objectives_served(row["objective"].data or (), active_objectives),
        resource=row["resource_identifier"],
        kind_type=row["kind_type"],
        leader=row["leader"],
        contact=row["contact"],
        persons=row["persons"],
        work=row["work_assignment"],
        location=row["reporting_location"],
        time=row["reporting_time"],
        information=row["additional_information"],
        status=row["status"],
        decision=decision,
    )


def objectives_served(numbers: tuple[str, ...], active: Sequence[str]) -> tuple[str, ...]:
    """The objectives that a cell's numbers mean, with All spelled out. To leave out 3 is to leave out 3a."""
    if numbers[:1] != (ALL_OBJECTIVES,):
        return numbers
    left_out = {number.rstrip(ascii_lowercase) for number in numbers[1:]}
    return tuple(number for number in active if number.rstrip(ascii_lowercase) not in left_out)


def _need(row: Entry, units: Units) -> Need:
    return Need(
        row.source,
        row.cells,
        unit=units.named(row["division_group"]) if row["division_group"] else None,
        division_group=row["division_group"],
        resource=row["resource_identifier"],
        item=row["item"],
        required=row["required"],
        on_hand=row["on_hand"],
    )


def open_needs(worksheets: Sequence[Worksheet]) -> tuple[Need, ...]:
    """Every need but those of a resource whose work was not approved."""
    listed = {assignment.resource_key for sheet in worksheets for assignment in sheet.assignments}
    approved = {assignment.resource_key for sheet in worksheets for assignment in sheet.approved}
    held_back = listed - approved - {""}
    needs = [need for sheet in worksheets for need in sheet.needs]
    return tuple(need for need in needs if fold(need.resource) not in held_back)
