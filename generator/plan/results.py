"""What came of the plan: the Progress and Result that are typed on the 215 and the 202 during the period.

They are kept apart from the plan's rows, so that nothing in them can reach its pages or its fingerprint.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType

from generator.findings import Source
from generator.plan.assignments import Assignment, Need
from generator.plan.entry import Entry
from generator.plan.privacy import withholder
from generator.values.personal import personal_details
from generator.values.progress import COMPLETE
from generator.values.text import fold, is_known
from generator.values.value import Value
from generator.workbook.contents import Workbook


@dataclass(frozen=True)
class Result:
    """What came of one assignment or objective."""

    progress: Value[str]  # always blank for an objective
    text: Value

    @property
    def is_typed(self) -> bool:
        return bool(self.progress or self.text)

    @property
    def is_complete(self) -> bool:
        return self.progress.data == COMPLETE


_NOTHING = Result(Value(), Value())


@dataclass(frozen=True)
class Results:
    """The result of each row that has one."""

    by_row: Mapping[Source, Result] = field(default_factory=dict)  # only the rows that have any
    withheld: tuple[Value, ...] = ()  # the cells that hold a personal number or address

    def of(self, entry: Entry) -> Result:
        """The result of an assignment or an objective. It is blank if none was typed."""
        return self.by_row.get(entry.source, _NOTHING)


def read_results(workbooks: Iterable[Workbook], withheld: Sequence[Value] | None) -> Results:
    """Every result, less its own personal details and those of the `withheld` cells. With None, they all stay."""
    rows = []
    for book in workbooks:
        for table in book.tables.values():
            rows += [row for row in table if any(row.results.values())]
    personal = []
    withhold: Callable[[str], str] = str
    if withheld is not None:
        typed = [value for row in rows for value in row.results.values()]
        personal = [value for value in typed if personal_details(value)]
        withhold = withholder([*withheld, *personal])
    by_row = {}
    for row in rows:
        progress = row.results.get("progress", Value())
        text = row.results.get("result", Value())
        by_row[row.source] = Result(progress.reworded(withhold(progress)), text.reworded(withhold(text)))
    return Results(MappingProxyType(by_row), tuple(personal))


def finished_needs(needs: Iterable[Need], assignments: Sequence[Assignment], results: Results) -> list[Need]:
    """The needs whose work, on whichever worksheet it is, is all complete."""
    wanted = [assignment for assignment in assignments if assignment.is_still_wanted]
    resources = {assignment.resource_key for assignment in assignments}
    finished = []
    for need in needs:
        # The need of a resource that has no work anywhere is its unit's, as it is on the 204.
        resource = fold(need.resource) if is_known(need.resource) and fold(need.resource) in resources else ""
        if not (resource or need.division_group):
            continue
        served = wanted
        if resource:
            served = [assignment for assignment in served if assignment.resource_key == resource]
        if need.division_group:
            served = [assignment for assignment in served if assignment.unit is need.unit]
        if served and all(results.of(assignment).is_complete for assignment in served):
            finished.append(need)
    return finished
