"""What a rule needs before it can judge: a form that was read in full, the period, or the period before."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.values.text import is_known
from generator.values.value import Value


class NotCheckedError(Exception):
    """A rule cannot tell whether the plan meets it. The message says why."""


class NotApplicableError(Exception):
    """There is nothing in this plan for a rule to judge, and there need not be. The message says why."""


@dataclass(frozen=True)
class Prerequisite:
    """Something that a plan must have before a rule can judge it."""

    form: str  # the workbook that it comes from
    require: Callable[[Plan], None]  # raises one of the errors above if the plan lacks it


def _form(number: str, *printed_as: str) -> Prerequisite:
    """The need for a form. It may be absent only if the plan requires neither it nor a form that is made from it."""

    def require(plan: Plan) -> None:
        sources = ("215", "204") if number == "215" else (number,)  # a team may type its work on either
        forms = [form for source in sources for form in plan.filled(source)]
        for form in forms:
            if not form.is_whole:
                raise NotCheckedError(f"{form.name} could not be read in full.")
        if any(plan.has(source) for source in sources):
            return
        if number == "map":  # a map may be supplied instead of drawn
            raise NotApplicableError("The map workbook is absent or empty.")
        declaration = all_forms()[number]
        name = number if declaration.has_number else declaration.title.lower()
        if plan.profile.required & {number, *printed_as}:
            raise NotCheckedError(f"There is no {name}.")
        raise NotApplicableError(f"There is no {name}.")

    return Prerequisite(number, require)


def _require_period(plan: Plan) -> None:
    if plan.period is None:
        raise NotCheckedError("The cover gives no period that can be used.")


def _require_earlier_period(plan: Plan) -> None:
    if plan.history:
        return
    if plan.cover.plan_number.data == 1:
        raise NotApplicableError("This is the first plan.")
    raise NotCheckedError("There is no folder for the period before.")


def _require_every_workbook(plan: Plan) -> None:
    for problem in plan.problems:
        if problem.rule == "workbook-unreadable":
            raise NotCheckedError(f"{problem.source.file} could not be read.")


def _require_approved_work(plan: Plan) -> None:
    WORKSHEETS.require(plan)
    if not plan.approved:
        raise NotCheckedError("No work is approved yet.")


def _require_active_objectives(plan: Plan) -> None:
    OBJECTIVES.require(plan)
    if not plan.active_objectives:
        raise NotCheckedError("There is no active objective.")


def _require_meeting_times(plan: Plan) -> None:
    SCHEDULE.require(plan)
    for meeting in plan.meetings:
        if meeting.start is None:
            raise NotCheckedError(f"It is not known when the meeting in row {meeting.source.row} starts.")


def _require_sound_links(plan: Plan) -> None:
    CHART.require(plan)
    if plan.organization.bad_links:
        raise NotCheckedError("A Reports To on the 207 could not be followed.")


def _require_map(plan: Plan) -> None:
    if plan.prints("map"):
        return
    if "map" in plan.profile.required:
        raise NotCheckedError("There is no map.")
    raise NotApplicableError("There is no map.")


def _require_supplied_map(plan: Plan) -> None:
    _require_map(plan)
    if not plan.supplied.maps:
        raise NotApplicableError("No map was supplied. The drawn one uses patterns.")
    for problem in plan.problems:
        if problem.rule == "attachment-unreadable" and problem.source.form == "map":
            raise NotCheckedError(f"{problem.source.file} could not be read.")
    if any(path.suffix.lower().startswith(".do") for path in plan.supplied.maps):
        raise NotCheckedError("The colours of a map in a Word file are not judged.")


def require_known(value: Value, label: str) -> None:
    """Raise NotCheckedError for a cell that is blank, says TBD or could not be read."""
    if not value.valid:
        raise NotCheckedError(f"{label} could not be read.")
    if not is_known(value):
        raise NotCheckedError(f"{label} is {value or 'blank'}.")


COVER = _form("200")
OBJECTIVES = _form("202")
RADIO_PLAN = _form("205")
CONTACTS = _form("205A")
MEDICAL_PLAN = _form("206")
CHART = _form("207", "203")
CHECK_INS = _form("211")
WORKSHEETS = _form("215", "204")
SAFETY_ANALYSIS = _form("215A")
CHANNEL_LIST = _form("217A")
SCHEDULE = _form("230")
WORK_ANALYSIS = _form("234")
SITUATION_REPORT = _form("sitrep")
SPOT_REPORTS = _form("spot")
COLLECTION_PLAN = _form("collection-plan")
DELEGATION = _form("delegation")
GENERAL_PLAN = _form("general-plan")
DEMOBILIZATION_PLAN = _form("demob-plan")
DRAWN_MAP = _form("map")
PERIOD = Prerequisite("200", _require_period)
EARLIER_PERIOD = Prerequisite("", _require_earlier_period)
EVERY_WORKBOOK = Prerequisite("", _require_every_workbook)
APPROVED_WORK = Prerequisite("215", _require_approved_work)
ACTIVE_OBJECTIVES = Prerequisite("202", _require_active_objectives)
MEETING_TIMES = Prerequisite("230", _require_meeting_times)
SOUND_CHART = Prerequisite("207", _require_sound_links)
ANY_MAP = Prerequisite("map", _require_map)
SUPPLIED_MAP = Prerequisite("map", _require_supplied_map)
