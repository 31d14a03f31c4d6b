"""Check the plan against the work that the period before completed.

That can only give a warning, and reading it is slow, so a build leaves it until the PDF is in place.
"""

import json
from dataclasses import replace

from generator.checks import RULES
from generator.checks.review import Review, run_rules
from generator.checks.rule import Rule
from generator.errors import ReadError
from generator.files import read_file
from generator.pdf.cache import Cache, cache_key
from generator.plan.history import CompletedWork, WorkKey, read_completed_work
from generator.plan.plan import Plan
from generator.workbook.folder import PeriodFolder


def rules_awaiting_earlier_work(plan: Plan) -> list[Rule]:
    """The rules that cannot run until the last period's assignments are read. None, if that is done or needless."""
    if plan.history and plan.assignments and plan.history[-1].completed is None:
        return [RULES["work-already-complete"]]
    return []


def with_earlier_work_checked(review: Review, cache: Cache) -> Review:
    """The review with those rules run."""
    plan = review.plan
    rules = rules_awaiting_earlier_work(plan)
    if not rules:
        return review
    *older, latest = plan.history
    history = (*older, replace(latest, completed=_completed_work(plan, cache)))
    return run_rules(replace(review, plan=replace(plan, history=history)), rules)


def _completed_work(plan: Plan, cache: Cache) -> CompletedWork | None:
    """What the period before completed, from the cache if its workbooks have not changed. None if it is unknown."""
    try:
        earlier = plan.folder.earlier
        if not earlier:
            return None
        key = cache_key("progress of work", *plan.worksheet_numbers, *workbook_contents(earlier[-1]))
    except (ReadError, OSError):
        return None
    if entry := cache.get(key):
        return CompletedWork(_from_json(entry["certain"]), _from_json(entry["unclear"]))
    completed = read_completed_work(earlier[-1], plan.worksheet_numbers)
    if completed is not None:
        cache.put(key, {"certain": _as_json(completed.certain), "unclear": _as_json(completed.unclear)})
    return completed


def _as_json(keys: frozenset[WorkKey]) -> bytes:
    return json.dumps(sorted(keys)).encode()


def _from_json(data: bytes) -> frozenset[WorkKey]:
    return frozenset((resource, work) for resource, work in json.loads(data))


def workbook_contents(folder: PeriodFolder) -> list[str | bytes]:
    """The name and the bytes of each of a period's workbooks, for a cache key. Raises ReadError."""
    contents: list[str | bytes] = []
    for path in folder.workbooks:
        contents += [path.name, read_file(path)]
    return contents
