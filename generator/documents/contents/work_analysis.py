"""The work analysis matrix (234), and what the wall displays take from it."""

from collections import defaultdict

from generator.documents.contents.common import as_typed, is_blank
from generator.documents.contents.numbering import drop_typed_numbers, without_number
from generator.documents.document import Context, Document
from generator.plan.filled_form import FilledForm
from generator.plan.plan import Plan
from generator.plan.strategies import Strategy, priorities, strategies
from generator.values.text import joined

_OBJECTIVES_ON_A_BLANK_FORM = 2


def work_analysis(plan: Plan, book: FilledForm) -> Document:
    """The 234: the priorities, and each objective's strategies."""
    document = as_typed(plan, book)
    groups = strategies_by_objective(plan)
    if is_blank(plan):
        groups = [_group("____", "", [])] * _OBJECTIVES_ON_A_BLANK_FORM
    drop_typed_numbers(document, "priorities", "priority")
    document.context |= {"priorities": ranked_priorities(plan), "objectives": groups}
    # A strategy stands under each objective that it serves, so a cell such as "1, 2" is not on the page as typed.
    placed = {strategy.objective.source for strategy in strategies(plan) if strategy.serves}
    document.expected = [value for value in document.expected if value.source not in placed]
    return document


def ranked_priorities(plan: Plan) -> list[Context]:
    """The incident's priorities, numbered from the most important."""
    return [
        priority.as_text() | {"rank": str(rank), "priority": without_number(priority["priority"], rank)}
        for rank, priority in enumerate(priorities(plan), 1)
    ]


def strategies_by_objective(plan: Plan) -> list[Context]:
    """The active objectives in the 202's order, with strategies or not. Then whatever else a strategy names."""
    by_number: dict[str, list[Strategy]] = defaultdict(list)
    for strategy in strategies(plan):
        for number in strategy.serves or (strategy.objective,):
            by_number[number].append(strategy)
    groups = []
    for objective in plan.active_objectives:
        groups.append(_group(objective.number, objective.text, by_number.pop(objective.number, [])))
    ended = {str(objective.number): f"{objective.text} ({objective.status.lower()})" for objective in plan.objectives}
    for number, serving in by_number.items():
        if number:
            groups.append(_group(number, ended.get(number, "(not on the 202)"), serving))
        else:
            groups.append(_group("not given", "", serving))
    return groups


def _group(number: str, text: str, serving: list[Strategy]) -> Context:
    """One objective, with the strategies that serve it."""
    rows = []
    for strategy in serving:
        # Saying that it is shared keeps a reader from counting its resources and cost twice.
        others = joined(*(other for other in strategy.serves if other != number))
        rows.append(strategy.as_text() | {"is_chosen": strategy.is_chosen, "also_serves": others})
    return {"number": number, "objective": text, "strategies": rows}
