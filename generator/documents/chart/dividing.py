"""Divide a chart into parts that each fit on a page."""

from dataclasses import dataclass

from generator.documents.chart.arranging import arrange, arrange_widely
from generator.documents.chart.grid import Grid
from generator.documents.chart.tree import ChartPart, Node

_MOST_BOXES = 200  # no page holds more, so a larger part is not worth arranging
_MOST_LEVELS = 20


@dataclass(frozen=True)
class Divider:
    """Fits the parts of a chart to pages of one size."""

    width: float
    height: float

    def arranged(self, part: ChartPart) -> Grid | None:
        """The part on one page, or None if it does not fit."""
        if sum(node.size for node in part.members) > _MOST_BOXES:
            return None
        return arrange(part, self.width, self.height)

    def overview(self, part: ChartPart) -> ChartPart | None:
        """Every member on one page, with some trees moved to continuations. None if that is not enough."""
        largest_first = sorted((node for node in part.members if node.staff), key=lambda node: -node.size)
        moved = []
        while not self.arranged(part):
            if not largest_first:
                return None
            node = largest_first.pop(0)
            alone = node.cut()
            moved.append((alone, node))
            part = part.swapping(node, alone)
        for alone, node in moved[:-1]:  # the last may have been the only one in the way
            fuller = part.swapping(alone, node)
            if self.arranged(fuller):
                part = fuller
        return part

    def divide(self, whole: ChartPart) -> dict[ChartPart, Grid]:
        """The part and all its continuations, in reading order."""
        grids: dict[ChartPart, Grid] = {}
        waiting = [whole]
        while waiting:
            part = waiting.pop()
            grids[part] = self._as_much_as_fits(part)
            waiting += reversed(grids[part].continuations)
        return grids

    def _as_much_as_fits(self, part: ChartPart) -> Grid:
        """One page of a part: all of it, or else with its trees cut, or else with only its first members."""
        if grid := self.arranged(part):
            return grid
        for node in part.advisers + part.departments:
            if node.staff:
                part = part.swapping(node, self._trimmed(node, part))
        if grid := self.arranged(part):
            return grid
        # A repeated head alone would be no progress.
        fewest = 2 if part.members[0].is_repeat else 1
        for count in range(fewest, len(part.members)):
            longer = self.arranged(part.first(count))
            if longer is None:
                break
            grid = longer
        if grid:
            return grid
        for node in part.members[:fewest]:
            part = part.swapping(node, node.cut())
        return arrange_widely(part.first(fewest), self.width)

    def _trimmed(self, node: Node, part: ChartPart) -> Node:
        """The node whole if it fits beneath the heads, or else cut as low as leaves one continuation."""

        def fits(candidate: Node) -> bool:
            # With a follower that is left out, so that the heads are measured with their note.
            trial = ChartPart(part.heads, departments=(candidate, candidate))
            return self.arranged(trial.first(len(part.heads) + 1)) is not None

        if fits(node):
            return node
        depth = 0
        lowest = node
        while len(lowest.staff) == 1 and depth < _MOST_LEVELS and fits(node.cut(depth + 1)):
            lowest = lowest.staff[0]
            depth += 1
        return node.cut(depth)
