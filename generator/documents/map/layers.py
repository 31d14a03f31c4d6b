"""Draw what lies inside the map's frame: areas, the grid, units, facilities and their labels."""

from collections import defaultdict
from typing import Any, NamedTuple

import shapely
from shapely.ops import polylabel

from generator.documents.map import legend
from generator.documents.map.canvas import LINE_SPACING, Canvas
from generator.documents.map.labels import ANYWHERE, FreeSpace
from generator.documents.map.sheet import MapSheet, Site
from generator.documents.map.symbols import RADIUS, draw_symbol, hatch
from generator.documents.map.view import SQUARE_METRES, Box, View

_NEIGHBOUR_WEIGHT = 0.25
_LEADER_WEIGHT = 0.8
_NEARBY = 120  # points: how far a label may move within its own shape
_LABEL_WIDTH = 11  # in multiples of its type size
_SAMPLE_STEP = 28  # points between the places at which the grid square is looked up
_FEWEST_SAMPLES = 4  # a square that shows less has no room for its name


class _UnitStyle(NamedTuple):
    """How one level of the organization is outlined and labelled."""

    key: str  # an attribute of Region
    weight: float
    brackets: str  # a format for its name
    size: float
    label_room: float  # square points that an outlying part needs for a label of its own


_UNIT_STYLES = (
    _UnitStyle("division", legend.DIVISION_WEIGHT, "({})", 13.0, 300),
    _UnitStyle("branch", legend.BRANCH_WEIGHT, "[{}]", 17.0, 2500),
)


class _Label(NamedTuple):
    box: Box
    lines: list[str]
    size: float
    bold: bool


class _PlacedSite(NamedTuple):
    site: Site
    x: float
    y: float


class MapLayers:
    """Draws the map from the bottom layer up. Labels get their places in order of importance, and are drawn last."""

    def __init__(self, canvas: Canvas, sheet: MapSheet, view: View) -> None:
        self.canvas = canvas
        self.sheet = sheet
        self.view = view
        self.space = FreeSpace(view.frame)
        shapes = ((region, view.shape(region.polygons)) for region in sheet.regions)
        self.shapes = [(region, shape) for region, shape in shapes if shape.intersects(view.outline)]
        self.labels: list[_Label] = []
        self.leaders: list[Any] = []  # the lines from what was moved aside to where it belongs

    def draw(self) -> list[Site]:
        """Draw everything, and return the facilities that are not on the map."""
        self._draw_areas()
        self._draw_grid()
        units = {style: self._merged_by(style.key) for style in _UNIT_STYLES}
        for style, shapes in units.items():
            for shape in shapes.values():
                self.canvas.draw(shape.boundary, style.weight)

        placed = self._place_sites()
        for style, shapes in units.items():
            for name, shape in shapes.items():
                self._label_unit(style, name, shape)
        self._label_areas()
        self._label_squares()

        self._draw_labels()
        for site, x, y in placed:
            draw_symbol(self.canvas, site.kind, x, y)
        return [site for site in self.sheet.sites if not any(site is shown.site for shown in placed)]

    def _draw_areas(self) -> None:
        for designation, shape in self._merged_by("designation").items():
            hatch(self.canvas, shape, designation)
        for region, shape in self.shapes:
            weight = legend.AREA_WEIGHT if region.is_listed else _NEIGHBOUR_WEIGHT
            self.canvas.draw(shape.boundary & self.view.outline, weight)

    def _merged_by(self, key: str) -> dict[str, Any]:
        """One shape for each branch, division or designation, by its name.

        Neighbouring outlines seldom meet exactly, so each is grown a little before they are joined.
        """
        groups = defaultdict(list)
        for region, shape in self.shapes:
            if name := getattr(region, key):
                groups[name].append(shape.buffer(0.5, join_style="mitre"))
        return {name: shapely.union_all(parts).buffer(-0.5, join_style="mitre") for name, parts in groups.items()}

    def _draw_grid(self) -> None:
        for line, metres, is_easting in self.view.grid_lines():
            self.canvas.draw(line, legend.GRID_WEIGHT, dashes=legend.GRID_DASHES)
            if self.view.grid_metres < SQUARE_METRES and line.length:
                self._number_grid_line(line, metres, is_easting)

    def _number_grid_line(self, line: Any, metres: int, is_easting: bool) -> None:
        """Label a line with its kilometres within the square: an easting at the bottom, a northing at the left."""
        left, bottom, _, _ = self.view.frame
        number = f"{metres % SQUARE_METRES // 1000:02}"
        for x, y in shapely.get_coordinates(line.boundary):
            is_at_bottom = y < bottom + 0.1
            is_at_left = x < left + 0.1
            is_numbered_end = is_at_bottom if is_easting else is_at_left
            if is_numbered_end:
                self._label(number, max(x, left + 9), max(y, bottom + 7), reach=0)

    def _place_sites(self) -> list[_PlacedSite]:
        """Find room for each facility in view, and then for its name.

        A symbol that would cover another is moved aside, with a line to where it belongs.
        """
        placed = []
        half = RADIUS - 1
        for site in self.sheet.sites:
            x, y = self.view.to_page([site.place])[0]
            if not shapely.contains_xy(self.view.outline, x, y):
                continue
            box = self.space.take(x, y, 2 * half, 2 * half)
            if box is None:
                continue
            left, bottom, _, _ = box
            middle = (left + half, bottom + half)
            placed.append(_PlacedSite(site, *middle))
            if shapely.Point(x, y).distance(shapely.Point(middle)) > 1:
                self.leaders += [shapely.LineString([(x, y), middle]), shapely.Point(x, y).buffer(1)]
        for site, x, y in placed:
            self._label(site.name, x, y, bold=True, slack=RADIUS + 3)
        return placed

    def _label_unit(self, style: _UnitStyle, name: str, shape: Any) -> None:
        """Label a unit's largest part, and any area of it that lies apart and has room. An area's islands get none."""
        text = style.brackets.format(name.removeprefix(f"{style.key.title()} "))
        areas = [area for region, area in self.shapes if getattr(region, style.key) == name]
        mainlands = [_largest(area).point_on_surface() for area in areas]
        parts = sorted(shapely.get_parts(shape), key=lambda part: -part.area)
        outlying = [part for part in parts[1:] if part.area > style.label_room and part.contains(mainlands).any()]
        for part in parts[:1] + outlying:
            self._label_shape(text, part, style.size, bold=True)

    def _label_areas(self) -> None:
        """Name the incident's areas and then their neighbours, the smallest first since they have the least choice."""
        for region, shape in sorted(self.shapes, key=lambda pair: (not pair[0].is_listed, pair[1].area)):
            self._label_shape(region.name, shape & self.view.outline, 8, is_needed=region.is_listed)

    def _label_squares(self) -> None:
        """Name each 100-kilometre square near its upper left corner."""
        left, bottom, right, top = map(int, self.view.frame)
        samples = defaultdict(list)
        for x in range(left + _SAMPLE_STEP, right, _SAMPLE_STEP):
            for y in range(bottom + _SAMPLE_STEP, top, _SAMPLE_STEP):
                samples[self.view.square_at(x, y)].append((x, y))
        for name, points in samples.items():
            if len(points) >= _FEWEST_SAMPLES:
                square = shapely.MultiPoint(points).convex_hull.buffer(2)
                upper_left = max(points, key=lambda point: point[1] - point[0])
                self._label(name, *upper_left, reach=_NEARBY, within=square)

    def _label_shape(self, text: str, shape: Any, size: float, bold: bool = False, is_needed: bool = True) -> None:
        """Put a label inside a shape. With no room there, one that is needed goes outside, and any other is dropped."""
        largest = _largest(shape)
        if not largest.area:
            return
        if not is_needed and largest.area <= 3 * size * self.canvas.width_of(text):
            return
        middle = polylabel(largest, tolerance=2)
        inset = 2 if is_needed else 9
        is_inside = self._label(text, middle.x, middle.y, size, bold, reach=_NEARBY, within=largest.buffer(-inset))
        if is_needed and not is_inside:
            self._label(text, middle.x, middle.y, size, bold, slack=0)

    def _label(
        self,
        text: str,
        x: float,
        y: float,
        size: float = 8,
        bold: bool = False,
        reach: float = ANYWHERE,
        within: Any = None,
        slack: float | None = None,
    ) -> bool:
        """Give a label the free place that is nearest to a point, and return whether there was one.

        A label that ends up more than `slack` from its point gets a line to it.
        """
        lines = self.canvas.wrap(text, _LABEL_WIDTH * size, size, bold)
        if not lines or (within is not None and within.is_empty):
            return False
        width = max(self.canvas.width_of(line, size, bold) for line in lines) + 2
        height = len(lines) * size * LINE_SPACING + 0.5
        box = self.space.take(x, y, width, height, reach, within)
        if box is None:
            return False
        self.labels.append(_Label(box, lines, size, bold))
        leader = shapely.shortest_line(shapely.Point(x, y), shapely.box(*box))
        if slack is not None and leader.length > slack + 3:
            self.leaders.append(leader)
        return True

    def _draw_labels(self) -> None:
        """Draw the leaders, and over them each label on a white ground."""
        self.canvas.draw(shapely.GeometryCollection(self.leaders), _LEADER_WEIGHT)
        for label in self.labels:
            left, _, right, top = label.box
            self.canvas.draw(shapely.box(*label.box), weight=0, fill="white")
            self.canvas.text((left + right) / 2, top, label.lines, label.size, label.bold, "center")


def _largest(shape: Any) -> Any:
    """The largest of a shape's parts."""
    return max(shapely.get_parts(shape), key=lambda part: part.area, default=shape)
