"""When resources leave: each one's last work day from the 211, set against the period and the assignments."""

from datetime import date, timedelta

from generator.plan.check_ins import CheckIn
from generator.plan.plan import Plan
from generator.values.text import fold

NOTICE = timedelta(days=2)  # a 204 shows a last work day that is no later than this after its period
LOOK_AHEAD = timedelta(days=5)  # of the demobilization plan, from the start of the period


def by_last_work_day(plan: Plan) -> dict[str, CheckIn]:
    """By a resource's key, the row of the 211 that gives its last work day.

    Of several rows, the last that gives one counts. A resource that checks in again with none, after a stay that ended
    before this period, has none.
    """
    found: dict[str, CheckIn] = {}
    for check_in in plan.check_ins:
        key = fold(check_in.name)
        if check_in.last_work_day or not check_in.last_work_day.valid:
            found[key] = check_in
        elif key in found and plan.period and _last_day(found[key]) < plan.period.start.date():
            del found[key]
    found.pop("", None)
    return found


def near_last_days(plan: Plan) -> dict[str, date]:
    """By a resource's key, the last work days that the 204s show: those that are near, or past.

    Status plays no part, so that releasing a resource during the period does not change the plan.
    """
    if plan.period is None or "204" not in plan.order:
        return {}
    assigned = {assignment.resource_key for assignment in plan.approved}
    latest = plan.period.end.date() + NOTICE
    days = {key: check_in.last_day for key, check_in in by_last_work_day(plan).items() if key in assigned}
    return {key: day for key, day in days.items() if day and day <= latest}


def leaving_soon(plan: Plan) -> list[CheckIn]:
    """Who is still here, and has a last work day in the next five days or before. The first to leave are first."""
    if plan.period is None:
        return []
    latest = plan.period.start.date() + LOOK_AHEAD
    here = _still_here(plan)
    dated = [check_in for key, check_in in by_last_work_day(plan).items() if key in here]
    return sorted((check_in for check_in in dated if _last_day(check_in) <= latest), key=_last_day)


def unassigned(plan: Plan) -> list[CheckIn]:
    """Who is still here, with no work that is approved or proposed."""
    wanted = {
        assignment.resource_key for assignment in plan.assignments if assignment.status in ("", "Approved", "Proposed")
    }
    return [check_in for key, check_in in _still_here(plan).items() if key not in wanted]


def _last_day(check_in: CheckIn) -> date:
    """Its last work day. One that is no date comes after every other."""
    return check_in.last_day or date.max


def _still_here(plan: Plan) -> dict[str, CheckIn]:
    """By a resource's key, the latest check-in of each that has not been released."""
    latest = {fold(check_in.name): check_in for check_in in plan.check_ins}
    return {key: check_in for key, check_in in latest.items() if check_in.is_on_incident}
