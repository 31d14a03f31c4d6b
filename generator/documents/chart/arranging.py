"""Place one part of a chart: heads at the top, advisers beside the trunk, and departments in columns beneath."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from generator.documents.chart.grid import Grid
from generator.documents.chart.tree import ChartPart, Node

_NARROWEST_COLUMN, _WIDEST_COLUMN = 98, 200
_NARROWEST_BOX = 62
_WIDEST_REPEAT = 420  # so that "continued from" stays on the title's line
_GAP = 3  # on either side of a box
_INDENT = 8
_RAIL = 4  # the line down the left edge that joins one tier of joint heads to the next
_AISLE = 8  # on either side of the trunk, where it passes through a tier of departments
_TIER_GAP = 3  # rows, so that a crossbar is plainly not part of the boxes above it
_ADVISER_GAP = 2
_MARGIN = 7
_TIDY_LENGTH = 4  # a column of no more boxes is not worth splitting


@dataclass
class _Family:
    """A head with its staff beneath it, in one column or several. Without a head they hang from the crossbar."""

    head: Node | None
    staff: tuple[Node, ...]
    column_count: int = 1

    @property
    def columns(self) -> list[list[Node]]:
        """The staff in order, in columns as even as whole trees allow."""
        total = sum(node.size for node in self.staff)
        columns: list[list[Node]] = [[] for _ in range(self.column_count)]
        done = 0
        for node in self.staff:
            middle = done + (node.size - 1) / 2
            columns[int(middle * self.column_count / total)].append(node)
            done += node.size
        return [column for column in columns if column]

    @property
    def length(self) -> int:
        """The number of boxes in its longest column."""
        return max((sum(node.size for node in column) for column in self.columns), default=0)


def arrange(part: ChartPart, width: float, height: float) -> Grid | None:
    """The legible arrangement with the fewest tiers, and of those the shortest. None if none fits in `height`."""
    most_columns = max(int((width - 2 * _MARGIN) // _NARROWEST_COLUMN), 1)
    counts = range(max(most_columns - 3, 1), most_columns + 1)
    grids = [_arranged(part, width, count, _WIDEST_COLUMN) for count in counts]
    fitting = [grid for grid in grids if _is_legible(grid) and grid.height() <= height]
    return min(fitting, key=lambda grid: (grid.tier_count, grid.height()), default=None)


def arrange_widely(part: ChartPart, width: float) -> Grid:
    """An arrangement with one box to a row, for text that is too long for a column."""
    return _arranged(part, width, 1, width)


def _is_legible(grid: Grid) -> bool:
    return all(box.right - box.left >= _NARROWEST_BOX for box in grid.boxes)


def _arranged(part: ChartPart, width: float, column_count: int, widest: float) -> Grid:
    """The part in at most `column_count` columns, none of which is wider than `widest`."""
    grid = Grid(width, part.rest)
    trunk_top = _place_heads(grid, part.heads, column_count, widest)
    crossbars = _place_advisers(grid, part.advisers, column_count, widest, trunk_top + 1)
    if part.departments:
        gap = _ADVISER_GAP if part.advisers else 1
        first_row = max(grid.next_row, trunk_top) + gap
        crossbars += _place_departments(grid, part.departments, column_count, widest, first_row)
    if crossbars:
        grid.add_upright(width / 2, trunk_top if part.heads else crossbars[0], crossbars[-1])
    return grid


def _place_heads(grid: Grid, heads: Sequence[Node], column_count: int, widest: float) -> int:
    """Place the heads at the top, and return the row at which the trunk starts."""
    if not heads:
        return 0
    centre = grid.width / 2
    room = grid.width - 2 * _MARGIN
    if len(heads) == 1:
        if heads[0].is_repeat:
            widest = max(widest, _WIDEST_REPEAT)
        span = min(room, widest)
        grid.add_box(heads[0], centre - span / 2, centre + span / 2, 1)
        return grid.next_row
    step = min(widest, room / min(len(heads), column_count))
    crossbars = [0]
    for start in range(0, len(heads), column_count):
        tier = heads[start : start + column_count]
        row = crossbars[-1] + 1
        middles = [centre + step * (index - (len(tier) - 1) / 2) for index in range(len(tier))]
        for head, middle in zip(tier, middles, strict=True):
            grid.add_box(head, middle - step / 2 + _GAP, middle + step / 2 - _GAP, row)
            grid.add_upright(middle, row + 2, row + 3)
        has_several_tiers = len(heads) > column_count
        grid.add_crossbar(_RAIL if has_several_tiers else middles[0], middles[-1], row + 3)
        crossbars.append(row + 3)
    grid.add_upright(_RAIL, crossbars[1], crossbars[-1])
    return crossbars[-1]


def _place_advisers(grid: Grid, advisers: Sequence[Node], column_count: int, widest: float, row: int) -> list[int]:
    """Place the advisers on both sides of the trunk, and return the rows of the crossbars that it must reach."""
    centre = grid.width / 2
    room = centre - _MARGIN - _GAP
    per_side = max(column_count // 2, 1)
    crossbars = []
    for start in range(0, len(advisers), 2 * per_side):
        tier = [_Family(node, node.staff) for node in advisers[start : start + 2 * per_side]]
        on_left = (len(tier) + 1) // 2
        step = min(widest, room / on_left)
        drops = _hang(grid, tier[:on_left], centre - _GAP - step * on_left, step, row)
        drops += _hang(grid, tier[on_left:], centre + _GAP, step, row)
        grid.add_crossbar(min(drops), max(centre, *drops), row)
        crossbars.append(row)
        row = grid.next_row + _ADVISER_GAP
    return crossbars


def _place_departments(
    grid: Grid, departments: Sequence[Node], column_count: int, widest: float, row: int
) -> list[int]:
    """Place the departments in tiers, and return the rows of the crossbars.

    Each tier hangs from the trunk, which passes through those above it.
    """
    centre = grid.width / 2
    *upper_tiers, last_tier = _tiers(departments, column_count)
    crossbars = []
    for tier in upper_tiers:
        on_left = (len(tier) + 1) // 2
        drops = [centre]
        for side, is_left in ((tier[:on_left], True), (tier[on_left:], False)):
            if side:
                used = _widen(side, max(column_count // 2, 1))
                step = min(widest, (centre - _MARGIN - _AISLE) / used)
                left = centre - _AISLE - step * used if is_left else centre + _AISLE
                drops += _hang(grid, side, left, step, row)
        grid.add_crossbar(min(drops), max(drops), row)
        crossbars.append(row)
        row = grid.next_row + _TIER_GAP
    used = _widen(last_tier, column_count)
    step = min(widest, (grid.width - 2 * _MARGIN) / used)
    drops = [centre, *_hang(grid, last_tier, centre - step * used / 2, step, row)]
    grid.add_crossbar(min(drops), max(drops), row)
    # Departments with no staff are stacked in columns, and each row of them counts as a tier.
    rows_of_last_tier = max(1 if family.head else family.length for family in last_tier)
    grid.tier_count = len(upper_tiers) + rows_of_last_tier
    grid.department_heads = frozenset(departments)
    return [*crossbars, row]


def _tiers(nodes: Sequence[Node], column_count: int) -> list[list[_Family]]:
    """The departments in even rows. Where many have no staff, those share the columns of a last tier of their own."""
    stacked = tuple(node for node in nodes if not (node.staff or node.continued_in))
    if len(stacked) <= column_count:
        stacked = ()
    waiting = [_Family(node, node.staff) for node in nodes if node not in stacked]
    beside_the_trunk = max(column_count - column_count % 2, 1)  # the most in a tier that the trunk passes through
    if stacked:
        upper_count = ceil(len(waiting) / beside_the_trunk)
        tiers_left = upper_count
    else:  # the last tier takes families too, in all its columns
        upper_count = max(ceil((len(waiting) - column_count) / beside_the_trunk), 0)
        tiers_left = upper_count + 1
    tiers = []
    for _ in range(upper_count):
        on_each_side = ceil(len(waiting) / tiers_left / 2)
        share = min(2 * on_each_side, beside_the_trunk)
        tiers.append(waiting[:share])
        waiting = waiting[share:]
        tiers_left -= 1
    tiers.append([_Family(None, stacked)] if stacked else waiting)
    return [tier for tier in tiers if tier]


def _widen(tier: list[_Family], column_count: int) -> int:
    """Give the spare columns to the longest families. Returns how many columns are then used."""
    for _ in range(column_count - len(tier)):
        longest = max(tier, key=lambda family: family.length)
        if longest.length <= _TIDY_LENGTH and longest.head is not None:
            break
        longest.column_count += 1
    for family in tier:
        if len(family.columns) < family.column_count and len(family.staff) <= family.column_count:
            family.column_count = max(len(family.staff), 1)
    return sum(family.column_count for family in tier)


def _hang(grid: Grid, families: list[_Family], left: float, step: float, row: int) -> list[float]:
    """Hang families side by side from a crossbar along the top of `row`. Returns where they meet it."""
    drops = []
    for family in families:
        right = left + step * family.column_count
        columns = family.columns
        if family.head:
            grid.add_box(family.head, left + _GAP, right - _GAP, row + 1)
            grid.add_upright((left + right) / 2, row, row + 1)
            drops.append((left + right) / 2)
        for index, column in enumerate(columns):
            column_width = (right - left) / len(columns)
            edge = left + column_width * index + _GAP
            _stack(grid, column, edge, edge + column_width - 2 * _GAP, row + 3 if family.head else row)
            if not family.head:
                drops.append(edge + _INDENT / 2)
        left = right
    return drops


def _stack(grid: Grid, nodes: Sequence[Node], left: float, right: float, top: int) -> int:
    """Stack boxes, each joined to a spine that starts at row `top`. Returns the row after them."""
    spine = left + _INDENT / 2
    edge = left + _INDENT
    row = top
    for node in nodes:
        grid.add_box(node, edge, right, row + 1)
        grid.add_upright(spine, top, row + 2)
        grid.add_crossbar(spine, edge, row + 2)
        row = _stack(grid, node.staff, edge, right, row + 3)
    return row
