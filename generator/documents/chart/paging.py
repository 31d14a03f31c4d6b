"""Deal the parts of a chart out to pages, and say on each where the others are."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from generator.documents.chart.dividing import Divider
from generator.documents.chart.grid import Grid
from generator.documents.chart.tree import Chart, ChartBox, ChartPart, Node, whole_chart

_COMFORTABLE = 0.85  # of a page's height
_SMALL_DEPARTMENT = 6  # boxes beneath its chief
_MOST_TRIED = 8  # departments, in the search for a better first page
_MOST_CUT = 3  # departments that show only their chief, in that search
_PADDINGS = (5, 3, 1.5)  # a page with room to spare takes the first of these that is comfortable

_Sheet = dict[ChartPart, Grid]  # the parts on one page


@dataclass(frozen=True)
class ChartPage:
    """The parts of a chart that share a page."""

    grids: tuple[Grid, ...]  # one beneath another
    padding: float  # added to every row


def paginate(chart: Chart, width: float, height: float, apart: ChartBox | None = None) -> list[ChartPage]:
    """The chart on the fewest pages. Of equals, it takes those that show every chief on the first."""
    uncut = whole = whole_chart(chart)
    divider = Divider(width, height)
    own_page = None
    if apart is not None and apart in chart.departments:
        chief = whole.departments[chart.departments.index(apart)]
        if _deserves_a_page(chief, whole, divider):
            alone = chief.cut()
            whole = whole.swapping(chief, alone)
            own_page = alone.continued_in[0]
    choices = []
    for opening in (divider.overview(whole), _leading_with(own_page, whole)):
        if opening is not None:
            grids = divider.divide(opening)
            choices += [_deal(grids, height, own_page, may_share) for may_share in (False, True)]
    best = min(choices, key=len)
    if len(best) == 3:  # with other departments set apart, two pages may do
        for opening in _other_openings(uncut, divider):
            sheets = _deal(divider.divide(opening), height, own_page=None, may_share=True)
            if len(sheets) <= 2:
                return _finished(sheets, height)
    return _finished(best, height)


def _other_openings(whole: ChartPart, divider: Divider) -> Iterator[ChartPart]:
    """First pages on which some departments show only their chief, or nothing at all. Those with every chief first."""
    with_staff = [node for node in whole.departments if node.staff]
    large = sorted(with_staff, key=lambda node: -node.size)[:_MOST_TRIED]
    for count in range(1, _MOST_CUT + 1):
        for chosen in combinations(large, count):
            opening = whole
            for node in chosen:
                opening = opening.swapping(node, node.cut())
            if divider.arranged(opening):
                yield opening
    yield whole
    others = [node for node in whole.departments if node not in large]
    yield replace(whole, departments=(*large, *others))
    yield replace(whole, departments=(*reversed(large), *others))


def _deserves_a_page(chief: Node, whole: ChartPart, divider: Divider) -> bool:
    """Whether a department is large, or the chart would be crowded with it."""
    if not chief.staff:
        return False
    if chief.depth >= 2 and chief.size - 1 > _SMALL_DEPARTMENT:
        return True
    grid = divider.arranged(whole)
    return grid is None or grid.height() > divider.height * _COMFORTABLE


def _leading_with(own_page: ChartPart | None, whole: ChartPart) -> ChartPart:
    """The chart with the chief whose staff are apart put first, so as to stay on the first page."""
    departments = sorted(whole.departments, key=lambda node: own_page not in node.continued_in)
    return replace(whole, departments=tuple(departments))


def _deal(grids: dict[ChartPart, Grid], height: float, own_page: ChartPart | None, may_share: bool) -> list[_Sheet]:
    """Deal the parts out to pages.

    `own_page` starts the second page, and `may_share` lets other parts follow it there.
    """
    opening, *continuations = grids
    continuations.sort(key=lambda part: part is not own_page)
    sheets = [{opening: grids[opening]}]
    for part in continuations:
        sheet = sheets[-1]
        is_full = sum(grid.height() for grid in sheet.values()) + grids[part].height() > height
        is_reserved = own_page in sheet and not may_share
        if is_full or is_reserved or part is own_page:
            sheets.append({})
        sheets[-1][part] = grids[part]
    return sheets


def _finished(sheets: list[_Sheet], height: float) -> list[ChartPage]:
    """The pages, with their cross-references and their padding."""
    page_of = {}
    origin_of: dict[ChartPart, int] = {}  # for each continuation, the page that it is continued from
    for number, sheet in enumerate(sheets, 1):
        for part, grid in sheet.items():
            page_of[part] = number
            origin_of |= dict.fromkeys(grid.continuations, number)
    pages = []
    for number, sheet in enumerate(sheets, 1):
        grids = [_with_references(grid, number, origin_of.get(part, number), page_of) for part, grid in sheet.items()]
        pages.append(ChartPage(tuple(grids), _padding(grids, height)))
    return pages


def _with_references(grid: Grid, page: int, origin_page: int, page_of: dict[ChartPart, int]) -> Grid:
    """The grid with the real page numbers in its boxes' notes of where they continue."""
    origin = "above" if origin_page == page else f"chart page\xa0{origin_page}"
    boxes = []
    for box in grid.boxes:
        onward = [page_of[rest] for rest in box.node.continued_in]
        destinations = ["below" if number == page else f"on chart page\xa0{number}" for number in onward]
        boxes.append(replace(box, title=box.node.title_text(origin), names=box.node.names_text(destinations)))
    return replace(grid, boxes=boxes)


def _padding(grids: list[Grid], height: float) -> float:
    """The most that can be added to every row while the page stays comfortable."""
    for padding in _PADDINGS:
        if sum(grid.height(padding) for grid in grids) <= height * _COMFORTABLE:
            return padding
    return 0
