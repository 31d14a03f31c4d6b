"""`iap next`: the following period's folder, as fresh workbooks."""

from datetime import timedelta
from pathlib import Path

from generator.cycle.carrying import Shift
from generator.cycle.carrying_period import carry_workbooks
from generator.cycle.period_writer import NewPeriod
from generator.cycle.seeding import seed_situation_report
from generator.errors import IapError
from generator.plan.history import next_objective_number
from generator.plan.loading import load_plan
from generator.plan.period import Period
from generator.plan.plan import Plan
from generator.values.moments import Moment
from generator.values.text import counted, fold, listed
from generator.workbook.collection import read_workbooks


def start_next_period(directory: Path, hours: float | None = None) -> NewPeriod:
    """Write the folder of the period after this one. It lasts `hours`, or else as long as this one."""
    plan = load_plan(directory)
    if plan.period is None or plan.cover.plan_number.data is None:
        raise IapError(
            "The next period follows from the plan number and period in "
            f"{plan.form('200').name or 'the cover workbook'}, "
            "which are missing or wrong. Run iap check, and correct them first."
        )
    period = plan.period.following(timedelta(hours=hours) if hours else None)
    new = NewPeriod(plan.folder.following)
    # Read again, as typed: the plan's own rows have been completed from other forms.
    carry_workbooks(new, plan, read_workbooks(plan.folder), Shift(plan.period, period))
    _advance_cover(new, plan, period)
    _note_objectives(new, plan)
    report = new.entries("sitrep")
    collection = new.entries("collection-plan")
    if report and collection:
        seed_situation_report(report, collection.tables["requirements"])
    if check_ins := new.entries("211"):
        statuses = {fold(resource.name): str(resource.status) for resource in plan.check_ins}
        for row in check_ins.tables["check_ins"]:
            row["status"] = statuses.get(fold(row.get("resource_identifier", "")), "")
    new.write()
    return new


def _note_objectives(new: NewPeriod, plan: Plan) -> None:
    """Put the next free number on the new 202, and say how many objectives go on."""
    objectives = new.entries("202")
    if objectives is None:
        return
    objectives.note = f"The next free objective number is {next_objective_number(plan.objectives, plan.history)}."
    active = len(plan.active_objectives)
    ended = len(plan.objectives) - active
    new.carried.append(f"{counted(active, 'active objective')}; {ended} ended and left. {objectives.note}")
    if unread := [earlier.name for earlier in plan.history if not earlier.is_readable]:
        new.attention.append(
            f"The objectives of {listed(unread)} could not be read. Check that the next free number is unused."
        )


def _advance_cover(new: NewPeriod, plan: Plan, period: Period) -> None:
    """Give the new cover the next plan number and the new period, and mind any change of the clocks."""
    cover = new.entries("200")
    if cover is None or plan.period is None:
        raise IapError(f"{plan.form('200').name} lacks a required column. Run iap check, and correct it first.")
    start = Moment.of(period.start)
    end = Moment.of(period.end)
    cover.details |= {
        "plan_number": str((plan.cover.plan_number.data or 0) + 1),
        "period_start_date": start.date_text,
        "period_start_time": start.time_text,
        "period_end_date": end.date_text,
        "period_end_time": end.time_text,
    }
    new.carried.insert(0, f"Plan {cover.details['plan_number']} runs from {period}.")
    if period.elapsed != period.length:
        new.attention.append(
            f"The clocks change in this period, so it really lasts {period.elapsed / timedelta(hours=1):g} hours."
        )
    old_zone = plan.period.start.replace(tzinfo=period.zone).tzname()
    new_zone = period.start.replace(tzinfo=period.zone).tzname()
    if new_zone and old_zone != new_zone and plan.cover.time_zone.upper() == old_zone:
        cover.details["time_zone"] = new_zone
        new.attention.append(f"Time Zone is now {new_zone}. Change it back if the clocks do not change where you are.")
