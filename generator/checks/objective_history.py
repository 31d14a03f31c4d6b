"""Rules that compare the objectives with those of earlier periods."""

from collections.abc import Iterator

from generator.checks.needs import EARLIER_PERIOD, OBJECTIVES, NotCheckedError
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.history import EarlierPeriod, next_objective_number
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.values.text import fold, is_known, quoted

_SOURCE = "Guide, appendix A"

_Listed = tuple[EarlierPeriod, Objective]  # an objective, and the period that listed it


def _numbered(plan: Plan) -> list[Objective]:
    """The active objectives whose numbers can be read."""
    return [objective for objective in plan.active_objectives if objective.family]


def _last_listed(plan: Plan) -> dict[str, _Listed]:
    """By number, each earlier objective as it last stood."""
    return {objective.number: (period, objective) for period in plan.history for objective in period.objectives}


def _ended(plan: Plan) -> dict[str, _Listed]:
    """By number, each objective that an earlier period listed as achieved or retired."""
    ended: dict[str, _Listed] = {}
    for period in plan.history:
        for objective in period.objectives:
            if not objective.is_active:
                ended[objective.number] = (period, objective)
    return ended


def _require_previous_objectives(plan: Plan) -> None:
    if not plan.history[-1].objectives:
        raise NotCheckedError(f"The objectives of {plan.history[-1].name} could not be read.")


def renumbered_objectives(plan: Plan) -> dict[Objective, _Listed]:
    """Each active objective whose text was last active under another number, with that earlier one."""
    last = _last_listed(plan)
    by_text = {fold(earlier.text): (period, earlier) for period, earlier in last.values() if earlier.is_active}
    found = {}
    for objective in _numbered(plan):
        text = fold(objective.text)
        if objective.number in last:
            _, with_same_number = last[objective.number]
            if fold(with_same_number.text) == text:
                continue
        if is_known(objective.text) and text in by_text:
            found[objective] = by_text[text]
    return found


@rule(
    "objective-renumbered",
    ERROR,
    source=_SOURCE,
    example="Yesterday's objective 4 is today's 3.",
    needs=(EARLIER_PERIOD,),
    reads=(OBJECTIVES,),
)
def objectives_keep_their_numbers(plan: Plan) -> Iterator[Problem]:
    """An objective keeps its number for the whole incident.

    Progress is tracked by number from period to period.
    """
    for objective, (period, earlier) in renumbered_objectives(plan).items():
        first_with_number = next(other for other in plan.objectives if other.number == objective.number)
        if first_with_number is objective and objective.family != earlier.family:  # a repeat has its own finding
            yield Problem(
                objective.number.source,
                f"Objective {objective.number} was number {earlier.number} in {period.name}. Type {earlier.number}: "
                "row order shows priority, and numbers never change.",
            )
    _require_previous_objectives(plan)


@rule(
    "objective-reused",
    ERROR,
    source=_SOURCE,
    example="Achieved objective 1 is listed again.",
    needs=(EARLIER_PERIOD,),
    reads=(OBJECTIVES,),
)
def retired_numbers_stay_retired(plan: Plan) -> Iterator[Problem]:
    """The number of an achieved or retired objective is not used again.

    Crews would go back to finished work, or one number would mean two things.
    """
    ended = _ended(plan)
    free = next_objective_number(plan.objectives, plan.history)
    renumbered = renumbered_objectives(plan)
    for objective in _numbered(plan):
        if objective.number in ended and objective not in renumbered:
            period, earlier = ended[objective.number]
            yield Problem(
                objective.number.source,
                f"Objective {objective.number} was {earlier.status.lower()} in {period.name}. Delete the row or, "
                f"if this is new work, give it the next free number, {free}.",
            )
    _require_previous_objectives(plan)


@rule(
    "objective-reworded",
    WARNING,
    source=_SOURCE,
    example="Objective 2 has new words and no letter.",
    needs=(EARLIER_PERIOD,),
    reads=(OBJECTIVES,),
)
def changed_objectives_get_a_letter(plan: Plan) -> Iterator[Problem]:
    """A reworded objective gets a new letter.

    The letter tells readers that the direction has changed.
    """
    last = _last_listed(plan)
    renumbered = renumbered_objectives(plan)
    numbers = [objective.number for objective in plan.objectives]
    for objective in _numbered(plan):
        if objective.number not in last or objective in renumbered or numbers.count(objective.number) > 1:
            continue
        period, earlier = last[objective.number]
        if earlier.is_active and earlier.text and objective.text and fold(earlier.text) != fold(objective.text):
            yield Problem(
                objective.text.source,
                f"In {period.name}, objective {objective.number} read {quoted(earlier.text, length=100)}. Restore "
                f"that, or number the new wording {objective.next_revision}.",
            )
    _require_previous_objectives(plan)


@rule(
    "objective-dropped",
    WARNING,
    source=_SOURCE,
    example="Objective 3 has vanished.",
    needs=(EARLIER_PERIOD, OBJECTIVES),
)
def objectives_end_on_purpose(plan: Plan) -> Iterator[Problem]:
    """An objective leaves the list only after it is marked Achieved or Retired.

    A deleted row may be an accident, and the record should say how each objective ended.
    """
    _require_previous_objectives(plan)
    if not (plan.objectives and all(objective.family for objective in plan.objectives)):
        raise NotCheckedError("The objectives' own numbers must be put right first.")
    families = {objective.family for objective in plan.objectives}
    texts = {fold(objective.text) for objective in plan.objectives}
    previous = plan.history[-1]
    for earlier in previous.objectives:
        if earlier.is_active and earlier.family not in families and fold(earlier.text) not in texts:
            yield Problem(
                plan.form("202").next_rows["objectives"],
                f"Objective {earlier.number} of {previous.name} is gone: {quoted(earlier.text)}. "
                "List it again, with the Status Achieved or Retired if it has ended.",
                about=(earlier.number,),
            )
