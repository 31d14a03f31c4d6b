"""The panel beside or beneath the map: north, scale and legend."""

import math

import shapely

from generator.documents.map.canvas import Canvas
from generator.documents.map.sheet import MapSheet, Site
from generator.documents.map.symbols import DESIGNATIONS, draw_symbol, hatch, legend_names
from generator.documents.map.view import Box, View
from generator.values.positions import Point

BRANCH_WEIGHT, DIVISION_WEIGHT, AREA_WEIGHT, GRID_WEIGHT = 3.4, 1.6, 0.5, 0.3
GRID_DASHES = (3, 9)
PANEL_SIZE = 152
_SYMBOL_STEP = 19.0
_METRES_PER_MILE = 1609.344
_DIRECTIONS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


class _Column:
    """Where the next entry goes. A wide panel has several columns."""

    def __init__(self, panel: Box) -> None:
        self._more = int((panel[2] - panel[0]) // PANEL_SIZE) - 1
        self._pitch = (panel[2] - panel[0]) / (self._more + 1)
        self.left, self.width, self._bottom, self._top = panel[0] + 8, self._pitch - 14, panel[1] + 4, panel[3] - 8
        self.y = self._top

    @property
    def room(self) -> float:
        return self.y - self._bottom + self._more * (self._top - self._bottom - _SYMBOL_STEP)

    def take(self, height: float) -> tuple[float, float]:
        """The top left corner of an entry."""
        if self.y - height < self._bottom and self._more:
            self.left, self.y, self._more = self.left + self._pitch, self._top, self._more - 1
        self.y -= height
        return self.left, self.y + height


def draw_panel(canvas: Canvas, panel: Box, sheet: MapSheet, view: View, off_map: list[Site]) -> None:
    column = _Column(panel)
    x, y = column.take(32)
    canvas.draw(shapely.Polygon([(x + 8, y), (x + 14, y - 22), (x + 8, y - 17), (x + 2, y - 22)]), 0.5, "black")
    canvas.text(x + 22, y - 6, ["True north"], 9, bold=True)
    column.y = _draw_scale(canvas, x + 2, column.y, column.width - 24, view.scale) - 8
    canvas.text(*column.take(16), ["Legend"], 10, bold=True)
    _draw_area_keys(canvas, column, sheet, view)
    kinds = legend_names(site.kind for site in sheet.sites if site not in off_map)
    notes = [
        line for site in off_map for line in canvas.wrap(f"{site.name}: {_bearing(view, site.point)}", column.width)
    ]
    step = min(_SYMBOL_STEP, (column.room - 10 * len(notes) - 20 * bool(notes)) / max(len(kinds), 1))
    for kind, name in kinds.items():
        lines = canvas.wrap(name, column.width - 27) if name != kind else [name]
        x, y = column.take(max(step, 14) + 9.6 * (len(lines) - 1))
        draw_symbol(canvas, kind, x + 11, y - 9)
        canvas.text(x + 27, y - 4, lines)
    if notes:
        x, y = column.take(27)
        column.y = canvas.text(x, y - 6, ["Off this map"], 9, bold=True)
    for line in notes:
        canvas.text(*column.take(9.6), [line])


def _draw_area_keys(canvas: Canvas, column: _Column, sheet: MapSheet, view: View) -> None:
    regions = [region for region in sheet.regions if region.is_listed]
    lines = {
        "Branch, such as [I]": BRANCH_WEIGHT * any(region.branch for region in regions),
        "Division, such as (A)": DIVISION_WEIGHT * any(region.division for region in regions),
        "County or other area": AREA_WEIGHT * bool(sheet.regions),
        f"USNG grid, {view.grid_metres // 1000} km": GRID_WEIGHT,
    }
    for name, weight in (pair for pair in lines.items() if pair[1]):
        x, y = column.take(12.6)
        dashes = GRID_DASHES * (weight == GRID_WEIGHT)
        canvas.draw(shapely.LineString([(x, y - 5), (x + 22, y - 5)]), weight, dashes=dashes)
        canvas.text(x + 27, y, [name])
    for designation in (key for key in DESIGNATIONS if any(region.designation == key for region in regions)):
        x, y = column.take(17)
        hatch(canvas, swatch := shapely.box(x, y - 15, x + 22, y), designation)
        canvas.draw(swatch)
        canvas.text(x + 27, y - 2.5, [DESIGNATIONS[designation]])


def _draw_scale(canvas: Canvas, x: float, y: float, room: float, scale: float) -> float:
    for unit, metres in (("miles", _METRES_PER_MILE), ("km", 1000)):
        most = room / scale / metres
        length = max(n for n in (step * 10 ** math.floor(math.log10(most)) for step in (1, 2, 4, 5)) if n <= most)
        width = length * metres * scale
        canvas.draw(shapely.box(x, y - 4, x + width / 2, y), 0.6, "black")
        canvas.draw(shapely.box(x + width / 2, y - 4, x + width, y))
        canvas.text(x, y - 5, ["0"], align="center")
        y = canvas.text(x + width, y - 5, [f"{length:g} {unit.removesuffix('s' * (length == 1))}"], align="center") - 5
    return y


def _bearing(view: View, point: Point) -> str:
    (x, y), (left, bottom, right, top) = view.to_page([point[::-1]])[0], view.frame
    turn = math.atan2(x - (left + right) / 2, y - (bottom + top) / 2) / math.tau
    miles = Point(view.latitude, view.longitude).miles_to(point)
    return f"{miles:.0f} miles {_DIRECTIONS[round(turn * 8) % 8]} of the center"
