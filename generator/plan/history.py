"""The incident's earlier periods. What cannot be read of them is left out, and never stops today's plan."""

from dataclasses import dataclass

from generator.plan.period import Period
from generator.values.value import Row
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder


@dataclass(frozen=True)
class EarlierPeriod:
    name: str
    objectives: list[Row] | None  # None when its 202 cannot be read
    plan_number: int | None = None
    period: Period | None = None


def is_active(objective: Row) -> bool:
    return objective["status"] not in ("Achieved", "Retired")


def next_objective_number(objectives: list[Row], history: list[EarlierPeriod]) -> int:
    """One more than any number that the incident has used."""
    rows = [*objectives, *(row for period in history for row in period.objectives or [])]
    return 1 + max((int(row["number"].data[0].partition(".")[0]) for row in rows if row["number"].data), default=0)


def read_history(folder: PeriodFolder) -> list[EarlierPeriod]:
    """The oldest first. Only the latest has its plan number and period read: nothing asks for older ones."""
    earlier = folder.earlier
    return [_read(other, with_cover=other == earlier[-1]) for other in earlier]


def _read(folder: PeriodFolder, with_cover: bool) -> EarlierPeriod:
    try:
        found = read_workbooks(folder, only=("200", "202") if with_cover else ("202",)).by_form
    except OSError:
        found = {}
    objectives = [row for book in found.get("202", []) for row in book.tables["objectives"] if row["number"].data]
    if "200" not in found:
        return EarlierPeriod(folder.path.name, objectives or None)
    cover = found["200"][0].details
    return EarlierPeriod(folder.path.name, objectives or None, cover["plan_number"].data, Period.stated(cover))
