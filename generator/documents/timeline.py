"""The general plan's table of tasks, with a bar for each. Lengths are in points.

Bars are solid black and rules are lines, with no meaning in any grey, so that a photocopy loses nothing. It is an
ordinary table, which the fitter divides between pages under repeated headings.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import chain, pairwise

from generator.documents.document import Drawing
from generator.documents.placed import PlacedCell, PlacedRow, Span, Text
from generator.documents.time_scale import MOST_COLUMNS, TimeScale
from generator.documents.wordml import HAIRLINE, RULE
from generator.plan.general_plan import Task, by_phase, most_persons, total_cost
from generator.values.moments import Moment
from generator.values.money import dollars
from generator.values.numbers import amount_text
from generator.values.text import lines

BAR_STYLE = "TimelineBar"
# The left and right side of each column.
_NUMBER, _TASK, _START, _END, _BARS, _RESOURCES, _COST = pairwise((0, 20, 168, 215, 262, 550, 654, 720))
_BEFORE_BARS = (0, _BARS[0])
_AFTER_BARS = (_BARS[1], _COST[1])
_TODAY_RULE = 2.0
_BLANK_ROWS, _BLANK_HEIGHT = 12, 20
_ROOMY_HEIGHT, _ROOM_FOR_TASKS = 36, 250  # a few tasks spread out over their page
_Sides = tuple[float, float]


def draw_timeline(tasks: Sequence[Task], scale: TimeScale | None, today: date | None) -> Drawing:
    """The table of tasks. With none, its rows are left for a pen.

    `today` gets a heavy line, and must be on the scale.
    """
    rows = _headings(scale, today)
    phases = by_phase(tasks)
    numbers = {task: number for number, task in enumerate(chain.from_iterable(phases), 1)}
    height = min(_ROOMY_HEIGHT, _ROOM_FOR_TASKS // max(len(tasks) + len(phases), 1))
    names_phases = any(task["phase"] for task in tasks)
    for phase_tasks in phases:
        if names_phases:
            rows.append(_phase_row(phase_tasks[0]["phase"] or "Other tasks", phase_tasks))
        rows += [PlacedRow(_task_cells(numbers[task], task, scale, today), height) for task in phase_tasks]
    if not tasks:
        columns = (_NUMBER, _TASK, _START, _END, *_columns(None), _RESOURCES, _COST)
        rows += [PlacedRow([_cell(sides) for sides in columns], _BLANK_HEIGHT)] * _BLANK_ROWS
    if scale and any(task.persons.data and task.days for task in tasks):
        rows.append(_persons_row(tasks, scale))
    return Drawing([rows], is_ruled=True)


def scale_for(tasks: Sequence[Task]) -> TimeScale | None:
    """A scale that holds every task, or None if no task has dates."""
    days = [day for task in tasks for day in task.days or ()]
    return TimeScale.covering(min(days), max(days), *_BARS) if days else None


def _columns(scale: TimeScale | None) -> list[_Sides]:
    """The sides of each week's or month's column. With no scale, they are evenly spaced."""
    if scale:
        return list(pairwise(map(scale.place, scale.edges)))
    left, right = _BARS
    return list(pairwise(left + (right - left) * number / MOST_COLUMNS for number in range(MOST_COLUMNS + 1)))


def _cell(sides: _Sides, text: str = "", align: str = "", bold: bool = False, shaded: bool = False) -> PlacedCell:
    indent = 0 if align == "center" else 3
    paragraph = Text((Span(str(text), bold),), "Small", align, space_before=1.5, space_after=1.5, indent=indent)
    return PlacedCell(*sides, [paragraph], {"left": RULE}, shaded, valign="center")


def _headings(scale: TimeScale | None, today: date | None) -> list[PlacedRow]:
    above = [
        _cell(_BEFORE_BARS, "6. Tasks and Timeline:", bold=True),
        _cell(_BARS, scale.caption if scale else "Week", "center", bold=True),
        _cell(_AFTER_BARS, f"Heavy line: this period, {Moment(today)}" if today else ""),
    ]
    labels = [scale.label(first) for first, _ in scale.columns] if scale else [""] * MOST_COLUMNS
    names = [
        (_NUMBER, "No."),
        (_TASK, "Task, and who is responsible"),
        (_START, "Start"),
        (_END, "End"),
        *zip(_columns(scale), labels, strict=True),
        (_RESOURCES, "Resources"),
        (_COST, "Cost"),
    ]
    beneath = [_cell(sides, name, "center") for sides, name in names]
    return [PlacedRow(above, repeats=True), PlacedRow(beneath, repeats=True)]


def _task_cells(number: int, task: Task, scale: TimeScale | None, today: date | None) -> list[PlacedCell]:
    if scale and task.days:
        bars = _bar_cells(scale, scale.bar(*task.days), today)
    elif task.is_a_total:
        bars = [_cell(_BARS, "As typed, and not counted again")]
    else:
        bars = [
            _cell(_BARS, "Ends before it starts" if task.is_backwards else "A bar needs a start date and an end date")
        ]
    persons = str(task.persons)
    if persons[:1].isdigit() and not any(map(str.isalpha, persons)):
        persons += " person" if task.persons.data == 1 else " persons"
    responsible = f"({task['responsible']})" if task["responsible"] else ""
    return [
        _cell(_NUMBER, str(number), "center"),
        _cell(_TASK, lines(task.name, responsible)),
        _cell(_START, task.start, "center"),
        _cell(_END, task.end, "center"),
        *bars,
        _cell(_RESOURCES, lines(task["resources"], persons)),
        _cell(_COST, task.cost, "right"),
    ]


def _bar_cells(scale: TimeScale, bar: _Sides, today: date | None) -> list[PlacedCell]:
    """A row's part of the timeline, cut at each column's edge and at the ends of the bar."""
    rules = dict.fromkeys(map(scale.place, scale.edges), RULE)
    if today:
        rules[scale.place(today)] = _TODAY_RULE
    cells = []
    for left, right in pairwise(sorted({*rules, *bar})):
        edges = {"left": rules.get(left, 0), "right": rules.get(right, 0)}
        filling = Text(style=BAR_STYLE if bar[0] <= left < bar[1] else HAIRLINE)
        cells.append(PlacedCell(left, right, [filling], edges, valign="center"))
    return cells


def _phase_row(phase: str, tasks: Sequence[Task]) -> PlacedRow:
    """The shaded row above a phase's tasks, with their cost."""
    cost = total_cost(tasks)
    name = _cell((0, _COST[0]), phase, bold=True, shaded=True)
    name = replace(name, paragraphs=[replace(name.paragraphs[0], stays_with_next=True)])
    return PlacedRow([name, _cell(_COST, "" if cost is None else dollars(cost), "right", bold=True, shaded=True)])


def _persons_row(tasks: Sequence[Task], scale: TimeScale) -> PlacedRow:
    """The last row, with the most persons at work on any day of each column."""
    counts = [most_persons(tasks, first, last) for first, last in scale.columns]
    figures = [amount_text(count).replace(",", "") for count in counts]
    return PlacedRow(
        [
            _cell(_BEFORE_BARS, "Most persons at work on one day", "right", bold=True),
            *(_cell(sides, figure, "center") for sides, figure in zip(_columns(scale), figures, strict=True)),
            _cell(_AFTER_BARS),
        ]
    )
