"""What a rule needs before it can judge: a form that was read in full, the period, or the period before."""

from collections.abc import Callable
from dataclasses import dataclass

from generator.plan.plan import Plan


class NotCheckedError(Exception):
    """A rule cannot tell whether the plan meets it. The message says why."""


class NotApplicableError(Exception):
    """There is nothing in this plan for a rule to judge, and there need not be. The message says why."""


@dataclass(frozen=True)
class Need:
    form: str  # the workbook that it comes from
    require: Callable[[Plan], None]  # raises one of the errors above if the plan lacks it


def _form(number: str, *printed_as: str) -> Need:
    """The need for a form. It may be absent only if the plan requires neither it nor a form that is made from it."""

    def require(plan: Plan) -> None:
        sources = ("215", "204") if number == "215" else (number,)  # a team may type its work on either
        forms = [form for source in sources for form in plan.filled(source)]
        if broken := next((form for form in forms if not form.is_whole), None):
            raise NotCheckedError(f"{broken.file} could not be read in full.")
        if any(map(plan.has, sources)):
            return
        absent = "The map workbook is absent or empty." if number == "map" else f"There is no {number}."
        if number != "map" and plan.profile.required & {number, *printed_as}:
            raise NotCheckedError(absent)
        raise NotApplicableError(absent)

    return Need(number, require)


def _require_period(plan: Plan) -> None:
    if plan.period is None:
        raise NotCheckedError("The cover gives no period that can be used.")


def _require_earlier_period(plan: Plan) -> None:
    if plan.history:
        return
    if plan.cover.plan_number.data == 1:
        raise NotApplicableError("This is the first plan.")
    raise NotCheckedError("There is no folder for the period before.")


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
DRAWN_MAP = _form("map")
PERIOD = Need("200", _require_period)
EARLIER_PERIOD = Need("", _require_earlier_period)
