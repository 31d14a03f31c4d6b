"""The work that `iap next` leaves behind because it is complete, and what it says of that."""

from generator.findings import Source
from generator.plan.assignments import Assignment
from generator.plan.plan import Plan
from generator.plan.results import finished_needs
from generator.values.text import counted, listed

_MOST_NAMED = 12


class FinishedWork:
    """A plan's complete assignments, and the needs that were only for those."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        complete = [work for work in plan.assignments if plan.results.of(work).is_complete]
        needs = [need for sheet in plan.worksheets for need in sheet.needs]
        met = finished_needs(needs, plan.assignments, plan.results) if complete else []
        self.rows: set[Source] = {row.source for row in (*complete, *met)}  # these do not go on to the next period

    def notes(self) -> list[str]:
        """What was left behind, and what the planner must now decide."""
        return [*self._left_behind(), *self._objectives_without_work(), *self._unreported()]

    def _left_behind(self) -> list[str]:
        # A workbook that could not be read in full is copied as it is, and has a note of its own.
        whole = [sheet for sheet in self._plan.worksheets if sheet.form.is_whole]
        assignments = [work for sheet in whole for work in sheet.assignments if work.source in self.rows]
        needs = [need for sheet in whole for need in sheet.needs if need.source in self.rows]
        notes = []
        if assignments:
            folder = self._plan.folder.path.name
            notes.append(f"{counted(len(assignments), 'complete assignment')} left in {folder}: {_named(assignments)}.")
        if needs:
            items = _shortened([str(need.item) for need in needs])
            notes.append(f"{counted(len(needs), 'need')} left with the complete work: {items}.")
        return notes

    def _objectives_without_work(self) -> list[str]:
        plan = self._plan
        notes = []
        wanted = [work for work in plan.assignments if work.is_still_wanted]
        for objective in plan.active_objectives:
            serving = [work for work in wanted if objective.number in work.serves]
            if serving and all(plan.results.of(work).is_complete for work in serving):
                notes.append(
                    f"All the work for objective {objective.number} is complete. On the new 202, mark it Achieved, "
                    "or else give it new work."
                )
        return notes

    def _unreported(self) -> list[str]:
        """A note on the assignments with no clear Progress, unless the team types none at all."""
        plan = self._plan
        if not any(plan.results.of(work).progress for work in plan.assignments):
            return []
        unknown = [work for work in plan.approved if plan.results.of(work).progress.data is None]
        if not unknown:
            return []
        return [f"{counted(len(unknown), 'assignment')} carried with Progress blank or unclear: {_named(unknown)}."]


def _named(assignments: list[Assignment]) -> str:
    return _shortened([f"{work.resource or 'TBD'} ({work.unit.name})" for work in assignments])


def _shortened(names: list[str]) -> str:
    """The distinct names as a list in words. A long one ends with how many more there are."""
    names = list(dict.fromkeys(names))
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} more"]
    return listed(names)
