"""The incident's earlier periods. What cannot be read of them is marked so, and never stops today's plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from generator.errors import ReadError
from generator.plan.objectives import Objective, read_objective
from generator.plan.period import Period
from generator.values.progress import COMPLETE
from generator.values.text import fold, is_known
from generator.workbook.collection import Workbooks, read_workbooks
from generator.workbook.folder import PeriodFolder

WorkKey = tuple[str, str]


class CompletedWork(NamedTuple):
    """What a period's Progress column says is done, as the `work_key` of each assignment."""

    certain: frozenset[WorkKey]
    unclear: frozenset[WorkKey]  # its Progress is filled in, but is none of the choices


@dataclass(frozen=True)
class EarlierPeriod:
    """What today's checks need to know of a period before."""

    name: str
    objectives: tuple[Objective, ...]  # none when its 202 cannot be read
    plan_number: int | None = None
    period: Period | None = None
    is_readable: bool = True  # False when its folder or its 202 would not open
    attachments: tuple[str, ...] = ()  # their file names
    completed: CompletedWork | None = None  # None if its work was not read


def work_key(resource: str, work: str) -> WorkKey:
    """A key that stays the same when an assignment is carried from one period to the next."""
    return fold(resource), fold(work)


def next_objective_number(objectives: Sequence[Objective], history: Sequence[EarlierPeriod]) -> int:
    """One more than any number that the incident has used."""
    used = list(objectives)
    for period in history:
        used += period.objectives
    whole_numbers = [int(objective.family.partition(".")[0]) for objective in used if objective.family]
    return max(whole_numbers, default=0) + 1


def read_history(folder: PeriodFolder, worksheets: Sequence[str] = ()) -> tuple[EarlierPeriod, ...]:
    """The earlier periods, the oldest first.

    Only the latest has its cover read, and the forms named in `worksheets`: nothing asks for older ones.
    """
    try:
        earlier = folder.earlier
    except ReadError:  # the checks then say that they could not be made, and not that this is the first plan
        return (EarlierPeriod("the period before", (), is_readable=False),)
    return tuple(_read_period(other, other == earlier[-1], worksheets) for other in earlier)


def _read_period(folder: PeriodFolder, is_latest: bool, worksheets: Sequence[str]) -> EarlierPeriod:
    try:
        workbooks = read_workbooks(folder, only=("200", "202", *worksheets) if is_latest else ("202",))
        attachments = tuple(path.name for path in folder.files("attachments"))
    except (OSError, ReadError):
        return EarlierPeriod(folder.path.name, (), is_readable=False)
    found = workbooks.by_form
    may_be_in_unopened_file = "202" not in found and bool(workbooks.unopened)
    is_readable = all(book.readable for book in found.get("202", [])) and not may_be_in_unopened_file
    rows = [row for book in found.get("202", []) for row in book.tables["objectives"]]
    objectives = tuple(read_objective(row) for row in rows if row["number"].data)
    completed = _completed(workbooks, worksheets) if worksheets else None
    plan_number = period = None
    if "200" in found:
        cover = found["200"][0].details
        plan_number = cover["plan_number"].data
        period = Period.stated(cover)
    return EarlierPeriod(folder.path.name, objectives, plan_number, period, is_readable, attachments, completed)


def read_completed_work(folder: PeriodFolder, worksheets: Sequence[str]) -> CompletedWork | None:
    """What is marked Complete on these forms of a period. None if they cannot be read whole."""
    try:
        return _completed(read_workbooks(folder, only=("200", *worksheets)), worksheets)
    except (OSError, ReadError):
        return None


def _completed(workbooks: Workbooks, worksheets: Sequence[str]) -> CompletedWork | None:
    books = [book for number in worksheets for book in workbooks.by_form.get(number, [])]
    if not all(book.is_whole for book in books):
        return None
    certain, unclear = set(), set()
    for book in books:
        for row in book.tables["assignments"]:
            key = work_key(row["resource_identifier"], row["work_assignment"])
            progress = row.results.get("progress")
            if progress == COMPLETE:
                certain.add(key)
            elif progress and is_known(progress) and progress.data is None:
                unclear.add(key)
    return CompletedWork(frozenset(certain), frozenset(unclear))
