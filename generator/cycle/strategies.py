"""What the work analysis (234) passes on, once some objectives are achieved."""

from generator.plan.plan import Plan
from generator.values.numbers import ALL_EXCEPT
from generator.values.text import counted, listed
from generator.workbook.entries import Entries


def leave_achieved_objectives(matrix: Entries, plan: Plan) -> list[str]:
    """Take achieved objectives off the carried 234, with the strategies that serve no other. Returns what to say.

    A retired objective's strategies stay, since they often hold for its new wording.
    """
    achieved = {str(objective.number) for objective in plan.objectives if objective.status == "Achieved"}
    achieved -= {objective.number for objective in plan.active_objectives}
    for row in matrix.tables.get("priorities", []):
        if numbers := _numbers(row):
            row["objective"] = ", ".join(number for number in numbers if number not in achieved)
    kept = []
    finished = []  # the objectives of each row that is left behind
    for row in matrix.tables.get("strategies", []):
        numbers = _numbers(row)
        remaining = [number for number in numbers if number not in achieved]
        if not numbers:
            kept.append(row)
        elif remaining:
            kept.append(row | {"objective": ", ".join(remaining)})
        else:
            finished.append(numbers)
    matrix.tables["strategies"] = kept
    if not finished:
        return []
    objectives = listed(dict.fromkeys(number for numbers in finished for number in numbers))
    return [f"The 234 leaves {counted(len(finished), 'row')} behind, for achieved objectives: {objectives}."]


def _numbers(row: dict[str, str]) -> list[str]:
    """The objectives that a row lists. `All except 3` lists none."""
    text = row.get("objective", "")
    return text.split(", ") if text and not text.startswith(ALL_EXCEPT) else []
