"""Rules for the 202: its numbering, its history and its messages."""

from collections import defaultdict
from collections.abc import Iterator

from generator.checks.rule import ERROR, WARNING, rule
from generator.findings import Problem
from generator.plan.assignments import undecided_rows
from generator.plan.history import EarlierPeriod, is_active, next_objective_number
from generator.plan.plan import Plan
from generator.values.moments import dates_in
from generator.values.text import fold, is_known, quoted
from generator.values.value import Row

_SOURCE = "Guide, appendix A"


def _numbered(plan: Plan) -> list[Row]:
    return [row for row in plan.active_objectives if row["number"].data]


def _last_listed(plan: Plan) -> dict[str, tuple[EarlierPeriod, Row]]:
    """By number, each earlier objective as it last stood."""
    return {row["number"]: (period, row) for period in plan.history for row in period.objectives or []}


def _next_letter(row: Row) -> str:
    number, letter = row["number"].data
    return f"{number}{chr(ord(letter[-1]) + 1) if letter else 'a'}"


def _renumbered(plan: Plan) -> dict[Row, tuple[EarlierPeriod, Row]]:
    """Each active objective whose text was last active under another number, with that earlier row."""
    last = _last_listed(plan)
    by_text = {fold(row["objective"]): (period, row) for period, row in last.values() if is_active(row)}
    found = {}
    for row in _numbered(plan):
        text, own = fold(row["objective"]), last.get(row["number"])
        unchanged = own and fold(own[1]["objective"]) == text
        if is_known(row["objective"]) and text in by_text and not unchanged:
            found[row] = by_text[text]
    return found


@rule("objective-none", ERROR, source="Guide, chapter 4", example="Every objective is marked Achieved.")
def there_is_an_objective(plan: Plan) -> Iterator[Problem]:
    """At least one objective is active.

    All the work in the plan follows from the objectives.
    """
    if plan.is_whole("202") and not plan.active_objectives:
        source = plan.book("202").table_source("objectives")
        yield Problem(source, "There is no active objective. Add one, with its number.")


@rule("objective-number", ERROR, source=_SOURCE, example="Two objectives are numbered 4.")
def objective_numbers_are_unique(plan: Plan) -> Iterator[Problem]:
    """Each objective has a number of its own, such as 2 or 2a.

    Assignments refer to objectives by number.
    """
    rows, seen = plan.rows("202", "objectives"), dict[str, Row]()
    for row in rows:
        number = row["number"]
        if number.data and seen.setdefault(number, row) is not row:
            yield Problem(
                number.source,
                f"Number {number} is already used in {seen[number]['number'].source.cell}. Give a new objective the "
                f"next free number, {next_objective_number(rows, plan.history)}, or a revision the number "
                f"{_next_letter(row)}.",
            )


@rule("objective-superseded", ERROR, source=_SOURCE, example="2 and 2a are both active.")
def a_revision_retires_the_original(plan: Plan) -> Iterator[Problem]:
    """A revised objective replaces the one before it.

    Two wordings of one objective give two directions.
    """
    versions = defaultdict(list)
    for row in _numbered(plan):
        versions[row["number"].data[0]].append(row["number"])
    for numbers in versions.values():
        latest = max(numbers, key=lambda number: (len(number), str(number)))
        for number in numbers:
            if number != latest:
                yield Problem(
                    number.source, f"Objective {latest} replaces {number}. Set the Status of {number} to Retired."
                )


@rule("objective-renumbered", ERROR, source=_SOURCE, example="Yesterday's objective 4 is today's 3.")
def objectives_keep_their_numbers(plan: Plan) -> Iterator[Problem]:
    """An objective keeps its number for the whole incident.

    Progress is tracked by number from period to period.
    """
    repeated = {problem.source for problem in objective_numbers_are_unique.run(plan)}
    for row, (period, earlier) in _renumbered(plan).items():
        if row["number"].source not in repeated and row["number"].data[0] != earlier["number"].data[0]:
            yield Problem(
                row["number"].source,
                f"Objective {row['number']} was number {earlier['number']} in {period.name}. Type {earlier['number']}: "
                "row order shows priority, and numbers never change.",
            )


@rule("objective-reused", ERROR, source=_SOURCE, example="Achieved objective 1 is listed again.")
def retired_numbers_stay_retired(plan: Plan) -> Iterator[Problem]:
    """The number of an achieved or retired objective is not used again.

    Crews would go back to finished work, or one number would mean two things.
    """
    ended = {
        row["number"]: (period, row) for period in plan.history for row in period.objectives or [] if not is_active(row)
    }
    free, renumbered = next_objective_number(plan.rows("202", "objectives"), plan.history), _renumbered(plan)
    for row in _numbered(plan):
        if row["number"] in ended and row not in renumbered:
            period, earlier = ended[row["number"]]
            yield Problem(
                row["number"].source,
                f"Objective {row['number']} was {earlier['status'].lower()} in {period.name}. Delete the row or, "
                f"if this is new work, give it the next free number, {free}.",
            )


@rule("objective-reworded", WARNING, source=_SOURCE, example="Objective 2 has new words and no letter.")
def changed_objectives_get_a_letter(plan: Plan) -> Iterator[Problem]:
    """A reworded objective gets a new letter.

    The letter tells readers that the direction has changed.
    """
    last, renumbered = _last_listed(plan), _renumbered(plan)
    numbers = [row["number"] for row in plan.rows("202", "objectives")]
    for row in _numbered(plan):
        if row["number"] in last and row not in renumbered and row["objective"] and numbers.count(row["number"]) == 1:
            period, earlier = last[row["number"]]
            if is_active(earlier) and earlier["objective"] and fold(earlier["objective"]) != fold(row["objective"]):
                yield Problem(
                    row["objective"].source,
                    f"In {period.name}, objective {row['number']} read {quoted(earlier['objective'], 100)}. Restore "
                    f"that, or number the new wording {_next_letter(row)}.",
                )


@rule("objective-dropped", WARNING, source=_SOURCE, example="Objective 3 has vanished.")
def objectives_end_on_purpose(plan: Plan) -> Iterator[Problem]:
    """An objective leaves the list only after it is marked Achieved or Retired.

    A deleted row may be an accident, and the record should say how each objective ended.
    """
    rows = plan.rows("202", "objectives")
    if not (plan.history and plan.is_whole("202") and rows and all(row["number"].data for row in rows)):
        return
    families, texts = {row["number"].data[0] for row in rows}, {fold(row["objective"]) for row in rows}
    for earlier in filter(is_active, plan.history[-1].objectives or []):
        if earlier["number"].data[0] not in families and fold(earlier["objective"]) not in texts:
            yield Problem(
                plan.book("202").table_source("objectives"),
                f"Objective {earlier['number']} of {plan.history[-1].name} is gone: {quoted(earlier['objective'])}. "
                "List it again, with the Status Achieved or Retired if it has ended.",
            )


@rule("objective-overdue", WARNING, source=_SOURCE, example="An objective is due by a date that has passed.")
def objectives_are_not_past_their_date(plan: Plan) -> Iterator[Problem]:
    """An active objective's date is not before the period.

    A passed date means that it is achieved, or needs a new one.
    """
    for row in plan.active_objectives if plan.period else []:
        text = row["objective"]
        due = [
            day
            for day, start, _ in dates_in(text, plan.period.start.date() if plan.period else None)
            if set(fold(text[:start]).split()[-4:]) & {"by", "before", "until", "through", "nlt", "than", "due"}
        ]
        if due and plan.period and max(due) < plan.period.start.date():
            yield Problem(
                text.source,
                f"Objective {row['number']} was due on {max(due):%m/%d/%Y}, before this period. Mark it Achieved, or "
                "retire it and add a revision with a new date.",
            )


@rule("objective-unsupported", WARNING, source="Guide, appendix D", example="No approved assignment names objective 5.")
def objectives_have_work(plan: Plan) -> Iterator[Problem]:
    """An approved assignment serves each objective.

    An objective that nobody works on will not be met.
    """
    if not any(row["objective"].data for row in plan.approved) or not plan.worksheets_are_whole:
        return
    rows = [*plan.approved, *(row for book in plan.worksheets for row in undecided_rows(book))]
    served = {number for row in rows for number in row["objective"].data or ()}
    active = {row["number"] for row in _numbered(plan)}
    replaced = {problem.source for problem in a_revision_retires_the_original.run(plan)}
    families = {number.rstrip("abcdefghijklmnopqrstuvwxyz") for number in served}
    idle = [
        number
        for number in (row["number"] for row in _numbered(plan) if row not in _renumbered(plan))
        if number.data[0] not in families and number.source not in replaced
    ]
    # A row with a wrong objective has its own finding, and may be the one that was meant to serve this.
    astray = {row["objective"] for row in plan.approved if not set(row["objective"].data or ["?"]) <= active}
    for number in idle if len(idle) > len(astray) else []:
        yield Problem(
            number.source, f"No approved assignment serves objective {number}. Add one on a 215, or retire it."
        )


def _blank_message(plan: Plan, key: str, message: str) -> Iterator[Problem]:
    value = plan.book("202").details[key]
    if plan.has("202") and value.is_blank:
        yield Problem(value.source, message)


@rule("weather-missing", ERROR, source="Guide, appendix C, form 202", example="Weather is blank.")
def there_is_a_forecast(plan: Plan) -> Iterator[Problem]:
    """The 202 gives the weather for the period.

    Crews plan their day by it.
    """
    return _blank_message(plan, "weather", "Weather is blank. Type the forecast for this period.")


@rule(
    "safety-message-missing",
    ERROR,
    source="Guide, appendix C, form 202",
    example="Safety Message is blank.",
)
def there_is_a_safety_message(plan: Plan) -> Iterator[Problem]:
    """The 202 gives a safety message.

    It is the one page that everyone reads.
    """
    return _blank_message(plan, "safety_message", "Safety Message is blank. Type what field staff must watch for.")
