"""The panel beside or beneath the map: north, scale and legend."""

import math

import shapely

from generator.documents.map.canvas import Canvas
from generator.documents.map.sheet import MapSheet, Site
from generator.documents.map.symbols import DESIGNATIONS, draw_symbol, hatch, legend_names
from generator.documents.map.view import Box, View
from generator.values.positions import Point

BRANCH_WEIGHT = 3.4
DIVISION_WEIGHT = 1.6
AREA_WEIGHT = 0.5
GRID_WEIGHT = 0.3
GRID_DASHES = (3, 9)
PANEL_SIZE = 152
_SYMBOL_STEP = 19.0  # from one facility's symbol to the next
_LEAST_SYMBOL_STEP = 14  # in a crowded panel
_LINE_HEIGHT = 9.6
_SAMPLE_WIDTH = 22  # of a line or a pattern
_TEXT_INDENT = 27  # of the words beside a sample or a symbol
_METRES_PER_MILE = 1609.344
_DIRECTIONS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


class _Cursor:
    """Where the panel's next entry goes. A wide panel has several columns."""

    def __init__(self, panel: Box) -> None:
        left, bottom, right, top = panel
        column_count = int((right - left) // PANEL_SIZE)
        self._columns_left = column_count - 1
        self._column_step = (right - left) / column_count
        self._bottom = bottom + 4
        self._top = top - 8
        self.left = left + 8
        self.width = self._column_step - 14
        self.y = self._top

    @property
    def room(self) -> float:
        """The height that is free, in this column and those after it."""
        return self.y - self._bottom + self._columns_left * (self._top - self._bottom - _SYMBOL_STEP)

    def take(self, height: float) -> tuple[float, float]:
        """Take the room for an entry, in the next column if need be, and return its top left corner."""
        if self.y - height < self._bottom and self._columns_left:
            self._columns_left -= 1
            self.left += self._column_step
            self.y = self._top
        self.y -= height
        return self.left, self.y + height


def draw_panel(canvas: Canvas, panel: Box, sheet: MapSheet, view: View, off_map: list[Site]) -> None:
    """Fill the panel. It ends by saying where each of the facilities in `off_map` lies."""
    cursor = _Cursor(panel)
    _draw_north_arrow(canvas, *cursor.take(32))
    cursor.y = _draw_scale(canvas, cursor.left + 2, cursor.y, cursor.width - 24, view.scale) - 8
    canvas.text(*cursor.take(16), ["Legend"], 10, bold=True)
    _draw_line_keys(canvas, cursor, sheet, view)
    _draw_designation_keys(canvas, cursor, sheet)

    notes = []
    for site in off_map:
        notes += canvas.wrap(f"{site.name}: {_bearing(view, site.point)}", cursor.width)
    room_for_notes = 20 + 10 * len(notes) if notes else 0
    names = legend_names(site.kind for site in sheet.sites if site not in off_map)
    _draw_symbol_keys(canvas, cursor, names, cursor.room - room_for_notes)
    if notes:
        x, y = cursor.take(27)
        cursor.y = canvas.text(x, y - 6, ["Off this map"], 9, bold=True)
    for line in notes:
        canvas.text(*cursor.take(_LINE_HEIGHT), [line])


def _draw_north_arrow(canvas: Canvas, x: float, y: float) -> None:
    arrow = shapely.Polygon([(x + 8, y), (x + 14, y - 22), (x + 8, y - 17), (x + 2, y - 22)])
    canvas.draw(arrow, 0.5, "black")
    canvas.text(x + 22, y - 6, ["True north"], 9, bold=True)


def _draw_line_keys(canvas: Canvas, cursor: _Cursor, sheet: MapSheet, view: View) -> None:
    """Show and name each kind of line that the map has."""

    def draw_key(name: str, weight: float, dashes: tuple[float, ...] = ()) -> None:
        x, y = cursor.take(12.6)
        canvas.draw(shapely.LineString([(x, y - 5), (x + _SAMPLE_WIDTH, y - 5)]), weight, dashes=dashes)
        canvas.text(x + _TEXT_INDENT, y, [name])

    if any(region.branch for region in sheet.listed_regions):
        draw_key("Branch, such as [I]", BRANCH_WEIGHT)
    if any(region.division for region in sheet.listed_regions):
        draw_key("Division, such as (A)", DIVISION_WEIGHT)
    if sheet.regions:
        draw_key("County or other area", AREA_WEIGHT)
    draw_key(f"USNG grid, {view.grid_metres // 1000} km", GRID_WEIGHT, GRID_DASHES)


def _draw_designation_keys(canvas: Canvas, cursor: _Cursor, sheet: MapSheet) -> None:
    """Show and name each pattern that the map has."""
    in_use = {region.designation for region in sheet.listed_regions}
    for designation, name in DESIGNATIONS.items():
        if designation in in_use:
            x, y = cursor.take(17)
            swatch = shapely.box(x, y - 15, x + _SAMPLE_WIDTH, y)
            hatch(canvas, swatch, designation)
            canvas.draw(swatch)
            canvas.text(x + _TEXT_INDENT, y - 2.5, [name])


def _draw_symbol_keys(canvas: Canvas, cursor: _Cursor, names: dict[str, str], room: float) -> None:
    """Show and name each facility's symbol, closer together if `room` is short."""
    step = min(_SYMBOL_STEP, room / max(len(names), 1))
    step = max(step, _LEAST_SYMBOL_STEP)
    for kind, name in names.items():
        lines = [name] if name == kind else canvas.wrap(name, cursor.width - _TEXT_INDENT)
        x, y = cursor.take(step + _LINE_HEIGHT * (len(lines) - 1))
        draw_symbol(canvas, kind, x + _SAMPLE_WIDTH / 2, y - 9)
        canvas.text(x + _TEXT_INDENT, y - 4, lines)


def _draw_scale(canvas: Canvas, x: float, y: float, room: float, scale: float) -> float:
    """Draw a bar in miles and one in kilometres, and return the height at which they end."""
    for singular, plural, metres in (("mile", "miles", _METRES_PER_MILE), ("km", "km", 1000)):
        length = _round_length(room / scale / metres)
        width = length * metres * scale
        canvas.draw(shapely.box(x, y - 4, x + width / 2, y), 0.6, "black")
        canvas.draw(shapely.box(x + width / 2, y - 4, x + width, y))
        canvas.text(x, y - 5, ["0"], align="center")
        unit = singular if length == 1 else plural
        y = canvas.text(x + width, y - 5, [f"{length:g} {unit}"], align="center") - 5
    return y


def _round_length(most: float) -> float:
    """The largest round number, such as 0.5, 2 or 40, that is no more than `most`."""
    power_of_ten = 10 ** math.floor(math.log10(most))
    lengths: list[float] = [digit * power_of_ten for digit in (1, 2, 4, 5)]
    return max(length for length in lengths if length <= most)


def _bearing(view: View, point: Point) -> str:
    """Where a point lies, such as `40 miles northeast of the center`."""
    x, y = view.to_page([(point.longitude, point.latitude)])[0]
    left, bottom, right, top = view.frame
    turn = math.atan2(x - (left + right) / 2, y - (bottom + top) / 2) / math.tau  # clockwise from north
    direction = _DIRECTIONS[round(turn * len(_DIRECTIONS)) % len(_DIRECTIONS)]
    miles = Point(view.latitude, view.longitude).miles_to(point)
    return f"{miles:.0f} miles {direction} of the center"
