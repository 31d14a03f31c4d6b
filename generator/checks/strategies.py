"""Rules for the work analysis matrix (234). None applies to a team that keeps no 234."""

from collections.abc import Iterator
from string import ascii_lowercase

from generator.checks.needs import ACTIVE_OBJECTIVES, WORK_ANALYSIS, NotApplicableError, NotCheckedError
from generator.checks.rule import WARNING, rule
from generator.findings import Problem
from generator.plan.objectives import Objective
from generator.plan.plan import Plan
from generator.plan.strategies import Priority, Strategy, priorities, strategies
from generator.values.text import listed, quoted

_SOURCE = "Guide, chapter 5"
_WEIGHED_BY = {"resources": "Resources", "availability": "Availability", "cost": "Cost"}


@rule(
    "strategy-unknown-objective",
    WARNING,
    source="Guide, chapters 4 and 5",
    example="A strategy names objective 2, now 2a.",
    needs=(WORK_ANALYSIS, ACTIVE_OBJECTIVES),
)
def the_matrix_names_current_objectives(plan: Plan) -> Iterator[Problem]:
    """A strategy or priority names objectives that are on the 202, and not retired.

    A strategy for an old wording may not meet the new one.
    """
    if not all(objective.family for objective in plan.objectives):
        raise NotCheckedError("The objectives' own numbers must be put right first.")
    active = {objective.family: str(objective.number) for objective in plan.active_objectives}
    current = {objective.number for objective in plan.objectives if objective.status != "Retired"}
    retired = {objective.number for objective in plan.objectives} - current
    rows: list[Priority | Strategy] = [*priorities(plan), *strategies(plan)]
    for row in rows:
        for number in row.serves:
            if number in current:
                continue
            standing = "retired" if number in retired else "not on the 202"
            if revision := active.get(number.rstrip(ascii_lowercase)):
                remedy = f"If this row holds for {revision}, type that."
            else:
                remedy = f"Type {listed(active.values(), 'or')}, or delete the row."
            yield Problem(row.objective.source, f"Objective {number} is {standing}. {remedy}")


def _by_objective(plan: Plan) -> dict[Objective, list[Strategy]]:
    """Each active objective's strategies. One that still names an earlier wording counts, and has its own finding."""
    rows = strategies(plan)
    if not rows:
        raise NotApplicableError("The 234 lists only priorities.")
    return {
        objective: [row for row in rows if _serves(row, objective)]
        for objective in plan.active_objectives
        if objective.family
    }


def _serves(strategy: Strategy, objective: Objective) -> bool:
    """Whether a strategy names an objective's number, with any revision's letter or none."""
    return any(number.rstrip(ascii_lowercase) == objective.family for number in strategy.serves)


@rule(
    "strategy-missing",
    WARNING,
    source=_SOURCE,
    example="The 234 has no row for objective 5.",
    needs=(WORK_ANALYSIS, ACTIVE_OBJECTIVES),
)
def objectives_have_strategies(plan: Plan) -> Iterator[Problem]:
    """Where the 234 lists strategies, each active objective has one.

    Tactics that follow from no strategy may work against each other.
    """
    lacking = [objective for objective, options in _by_objective(plan).items() if not options]
    if lacking and not all(strategy.serves for strategy in strategies(plan)):
        raise NotCheckedError("A strategy's objective is blank, or could not be read.")
    if lacking:
        numbers = listed(objective.number for objective in lacking)
        subject = f"Objective {numbers} has" if len(lacking) == 1 else f"Objectives {numbers} have"
        message = f"{subject} no strategy. Add a row that says how each objective will be met."
        yield Problem(plan.form("234").next_rows["strategies"], message)


@rule(
    "strategy-undecided",
    WARNING,
    source="NIMS planning process, on objectives and strategy",
    example="Objective 3 has two strategies, and neither is Chosen.",
    needs=(WORK_ANALYSIS, ACTIVE_OBJECTIVES),
)
def a_strategy_is_chosen(plan: Plan) -> Iterator[Problem]:
    """One of an objective's strategies is chosen. A sole primary one needs no decision.

    Supervisors cannot tell from a list of options which one they are carrying out.
    """
    for objective, options in _by_objective(plan).items():
        if not options or any(strategy.is_chosen for strategy in options):
            continue
        if len(options) == 1 and options[0].decision.is_blank and not options[0].is_alternative:
            continue
        still_open = [strategy for strategy in options if not strategy.is_set_aside]
        if still_open:
            cell = still_open[0].decision
            remedy = "Set Decision to Chosen on the one that goes ahead."
        else:
            cell = options[0].decision
            remedy = "Add another, or choose one."
        yield Problem(cell.source, f"No strategy is chosen for objective {objective.number}. {remedy}")


@rule(
    "alternative-incomplete",
    WARNING,
    source="Planning Section Chief's job aid, on alternative strategies",
    example="An alternative has no Cost.",
    needs=(WORK_ANALYSIS,),
)
def alternatives_can_be_weighed(plan: Plan) -> Iterator[Problem]:
    """An alternative that is still open gives its resources, their availability and its cost.

    The planning meeting weighs it against the primary strategy by these.
    """
    alternatives = [row for row in strategies(plan) if row.is_alternative and not row.is_set_aside]
    if not alternatives:
        raise NotApplicableError("No alternative is open.")
    for strategy in alternatives:
        if blank := [key for key in _WEIGHED_BY if strategy[key].is_blank]:
            labels = listed((_WEIGHED_BY[key] for key in blank), "or")
            message = (
                f"The alternative {quoted(strategy.text)} has no {labels}. "
                "Type an estimate or TBD, or set its Decision to Ruled Out."
            )
            yield Problem(strategy[blank[0]].source, message)
