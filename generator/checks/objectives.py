"""Rules for the 202: its numbering, its dates and its messages."""

from collections.abc import Iterator
from datetime import date
from string import ascii_lowercase

from generator.checks.needs import ACTIVE_OBJECTIVES, OBJECTIVES, PERIOD, WORKSHEETS, NotCheckedError, require_known
from generator.checks.objective_history import renumbered_objectives
from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.history import next_objective_number
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.values.moments import dates_in
from generator.values.text import fold

_SOURCE = "Guide, appendix A"
_SETS_A_DATE = {"by", "before", "until", "through", "nlt", "than", "due"}
_WORDS_BEFORE_A_DATE = 4  # how far back one of those is looked for


@rule(
    "objective-none",
    ERROR,
    source="Guide, chapter 4",
    example="Every objective is marked Achieved.",
    needs=(OBJECTIVES,),
)
def there_is_an_objective(plan: Plan) -> Iterator[Problem]:
    """At least one objective is active.

    All the work in the plan follows from the objectives.
    """
    if not plan.active_objectives:
        yield Problem(
            plan.form("202").next_rows["objectives"], "There is no active objective. Add one, with its number."
        )


@rule("objective-number", ERROR, source=_SOURCE, example="Two objectives are numbered 4.", reads=(ACTIVE_OBJECTIVES,))
def objective_numbers_are_unique(plan: Plan) -> Iterator[Problem]:
    """Each objective has a number of its own, such as 2 or 2a.

    Assignments refer to objectives by number.
    """
    first_with: dict[str, Objective] = {}
    free = next_objective_number(plan.objectives, plan.history)
    for objective in plan.objectives:
        if not objective.family:
            continue
        first = first_with.setdefault(objective.number, objective)
        if first is not objective:
            yield Problem(
                objective.number.source,
                f"Number {objective.number} is already used in {first.number.source.cell}. Give a new objective the "
                f"next free number, {free}, or a revision the number {objective.next_revision}.",
            )


@rule("objective-superseded", ERROR, source=_SOURCE, example="2 and 2a are both active.", reads=(ACTIVE_OBJECTIVES,))
def a_revision_retires_the_original(plan: Plan) -> Iterator[Problem]:
    """A revised objective replaces the one before it.

    Two wordings of one objective give two directions.
    """
    for original, revision in _replaced(plan).items():
        number = original.number
        message = f"Objective {revision.number} replaces {number}. Set the Status of {number} to Retired."
        yield Problem(number.source, message)


def _replaced(plan: Plan) -> dict[Objective, Objective]:
    """Each active objective of which a later revision is active too, with that revision."""
    numbered = [objective for objective in plan.active_objectives if objective.family]
    oldest_first = sorted(numbered, key=lambda objective: (len(objective.number), str(objective.number)))
    latest = {objective.family: objective for objective in oldest_first}
    replaced = {}
    for objective in numbered:
        revision = latest[objective.family]
        if revision.number != objective.number:
            replaced[objective] = revision
    return replaced


@rule(
    "objective-overdue",
    WARNING,
    source=_SOURCE,
    example="An objective is due by a date that has passed.",
    needs=(PERIOD,),
    reads=(ACTIVE_OBJECTIVES,),
)
def objectives_are_not_past_their_date(plan: Plan) -> Iterator[Problem]:
    """An active objective's date is not before the period.

    A passed date means that it is achieved, or needs a new one.
    """
    assert plan.period
    first_day = plan.period.start.date()
    for objective in plan.active_objectives:
        text = objective.text
        due = _due_dates(text, first_day)
        if due and max(due) < first_day:
            yield Problem(
                text.source,
                f"Objective {objective.number} was due on {max(due):%m/%d/%Y}, before this period. Mark it Achieved, "
                "or retire it and add a revision with a new date.",
            )


def _due_dates(text: str, first_day: date) -> list[date]:
    """The dates in an objective that follow a word such as `by`. `first_day` gives a year to those that have none."""
    due = []
    for day, start, _ in dates_in(text, first_day):
        words_before = fold(text[:start]).split()[-_WORDS_BEFORE_A_DATE:]
        if _SETS_A_DATE.intersection(words_before):
            due.append(day)
    return due


@rule(
    "objective-unsupported",
    WARNING,
    source="Guide, appendix D",
    example="No approved assignment names objective 5.",
    needs=(OBJECTIVES, WORKSHEETS),
)
def objectives_have_work(plan: Plan) -> Iterator[Problem]:
    """An approved assignment serves each objective.

    An objective that nobody works on will not be met.
    """
    if not any(assignment.serves for assignment in plan.approved):
        raise NotCheckedError("No approved assignment names an objective.")
    served: set[str] = set()  # numbers, with no revision's letter
    for assignment in (*plan.approved, *plan.undecided):
        served.update(number.rstrip(ascii_lowercase) for number in assignment.serves)
    numbered = [objective for objective in plan.active_objectives if objective.family]
    explained = {*_replaced(plan), *renumbered_objectives(plan)}
    idle = [objective for objective in numbered if objective.family not in served and objective not in explained]
    # A row with a wrong objective has its own finding, and may be the one that was meant to serve one of these.
    active = {str(objective.number) for objective in numbered}
    wrong = set()
    for assignment in plan.approved:
        if not assignment.serves or not active.issuperset(assignment.serves):
            wrong.add(str(assignment.objective))
    if len(idle) > len(wrong):
        for objective in idle:
            number = objective.number
            message = f"No approved assignment serves objective {number}. Add one on a 215, or retire it."
            yield Problem(number.source, message)
    elif any(objective.family not in served for objective in numbered):
        raise NotCheckedError("Some assignments or objectives have the wrong number, or none.")


@rule("weather-missing", ERROR, source="Guide, appendix C, form 202", example="Weather is blank.", needs=(OBJECTIVES,))
def there_is_a_forecast(plan: Plan) -> Iterator[Problem]:
    """The 202 gives the weather for the period.

    Crews plan their day by it.
    """
    if plan.messages.weather.is_blank:
        yield Problem(plan.messages.weather.source, "Weather is blank. Type the forecast for this period.")
    require_known(plan.messages.weather, "Weather")


@rule(
    "safety-message-missing",
    ERROR,
    source="Guide, appendix C, form 202",
    example="Safety Message is blank.",
    needs=(OBJECTIVES,),
)
def there_is_a_safety_message(plan: Plan) -> Iterator[Problem]:
    """The 202 gives a safety message.

    It is the one page that everyone reads.
    """
    if plan.messages.safety.is_blank:
        yield Problem(plan.messages.safety.source, "Safety Message is blank. Type what field staff must watch for.")
    require_known(plan.messages.safety, "Safety Message")
