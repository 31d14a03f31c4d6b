"""Draw the incident map."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import shapely
from shapely.ops import polylabel

from generator.documents.fonts import Font
from generator.documents.map import legend
from generator.documents.map.canvas import HEIGHT, LINE_SPACING, WIDTH, Canvas
from generator.documents.map.labels import FreeSpace
from generator.documents.map.sheet import MapSheet, Site
from generator.documents.map.symbols import RADIUS, draw_symbol, hatch
from generator.documents.map.view import Box, View

_MARGIN = 36
_LABEL_ROOM = {"division": 300, "branch": 2500}  # square points
_NEAR = 1.6  # the view may grow by this much to take in the field office or a hospital


def draw_map(sheet: MapSheet, fonts: Mapping[str, Font | None]) -> bytes:
    canvas, right = Canvas(fonts), WIDTH - _MARGIN
    top = canvas.text(WIDTH / 2, HEIGHT - _MARGIN - 2, ["INCIDENT MAP"], 12, bold=True, align="center") - 2
    ends = [
        canvas.text(x, canvas.text(x, top - 3, [label], bold=True), canvas.wrap(text, width, 9) or [""], 9)
        for x, width, label, text in (
            (40, 290, "Incident Name:", sheet.incident),
            (340, 210, "Operational Period:", sheet.period),
            (560, 190, "Date/Time Prepared:", sheet.prepared),
        )
    ]
    view, panel = _best_layout(sheet, (_MARGIN, _MARGIN, right, min(ends) - 3))
    off_map = _Drawing(canvas, sheet, view).draw()
    legend.draw_panel(canvas, panel, sheet, view, off_map)
    for box in (view.frame, panel, (_MARGIN, _MARGIN, right, top)):
        canvas.draw(shapely.box(*box), 1.2)
    return canvas.as_pdf()


def _best_layout(sheet: MapSheet, page: Box) -> tuple[View, Box]:
    """The view and the panel's place, which is beneath an incident that is long from east to west."""
    left, bottom, right, top = page
    beside = _fitted_view(sheet, (left, bottom, right - legend.PANEL_SIZE, top))
    beneath = View(beside.places, (left, bottom + legend.PANEL_SIZE, right, top))
    if beneath.scale > 1.1 * beside.scale:
        return beneath, (left, bottom, right, beneath.frame[1])
    return beside, (beside.frame[2], bottom, right, top)


def _fitted_view(sheet: MapSheet, frame: Box) -> View:
    places = [place for one in sheet.regions if one.is_listed for rings in one.polygons for place in rings[0]]
    places += [(site.point.longitude, site.point.latitude) for site in sheet.sites if site.sets_view]
    view = tightest = View(places, frame)
    for site in (site for site in sheet.sites if not site.sets_view):
        wider = View([*places, place := (site.point.longitude, site.point.latitude)], frame)
        if wider.scale * _NEAR > tightest.scale or wider.scale > 0.01:  # which is about 50 km across
            view, places = wider, [*places, place]
    return view


def _largest(shape: Any) -> Any:
    return max(shapely.get_parts(shape), key=lambda part: part.area, default=shape)


class _Drawing:
    def __init__(self, canvas: Canvas, sheet: MapSheet, view: View) -> None:
        self.canvas, self.sheet, self.view, self.space = canvas, sheet, view, FreeSpace(view.frame)
        shapes = ((region, view.shape(region.polygons)) for region in sheet.regions)
        self.shapes = [(region, shape) for region, shape in shapes if shape.intersects(view.outline)]
        self.labels: list[tuple[Box, list[str], float, bool]] = []
        self.leaders: list[Any] = []

    def draw(self) -> list[Site]:
        """Returns the facilities that lie outside the view."""
        for designation, shape in self._dissolved("designation").items():
            hatch(self.canvas, shape, designation)
        for region, shape in self.shapes:
            self.canvas.draw(shape.boundary & self.view.outline, legend.AREA_WEIGHT if region.is_listed else 0.25)
        self._grid()
        units = {key: self._dissolved(key) for key in ("division", "branch")}
        for key, weight in (("division", legend.DIVISION_WEIGHT), ("branch", legend.BRANCH_WEIGHT)):
            for shape in units[key].values():
                self.canvas.draw(shape.boundary, weight)
        placed = self._place_sites()
        for key, brackets, size in (("division", "()", 13.0), ("branch", "[]", 17.0)):
            for name, shape in units[key].items():
                for part in self._parts_to_label(key, name, shape):
                    self._label_shape(name.removeprefix(f"{key.title()} ").join(brackets), part, size, bold=True)
        for region, shape in sorted(self.shapes, key=lambda pair: (not pair[0].is_listed, pair[1].area)):
            self._label_shape(region.name, shape & self.view.outline, 8, is_needed=region.is_listed)
        self._name_squares()
        self.canvas.draw(shapely.GeometryCollection(self.leaders), 0.8)
        for box, lines, size, bold in self.labels:
            self.canvas.draw(shapely.box(*box), 0, "white")
            self.canvas.text((box[0] + box[2]) / 2, box[3], lines, size, bold, "center")
        for site, (x, y) in placed:
            draw_symbol(self.canvas, site.kind, x, y)
        return [site for site in self.sheet.sites if not any(site is other for other, _ in placed)]

    def _dissolved(self, key: str) -> dict[str, Any]:
        """Neighbouring outlines seldom meet exactly, so each is grown a little before they are joined."""
        groups = defaultdict(list)
        for region, shape in self.shapes:
            if name := getattr(region, key):
                groups[name].append(shape.buffer(0.5, join_style="mitre"))
        return {name: shapely.union_all(parts).buffer(-0.5, join_style="mitre") for name, parts in groups.items()}

    def _parts_to_label(self, key: str, name: str, shape: Any) -> list[Any]:
        """A unit's largest part, and any area of it that lies apart and has room. An area's own islands get none."""
        areas = [_largest(area).point_on_surface() for region, area in self.shapes if getattr(region, key) == name]
        parts = sorted(shapely.get_parts(shape), key=lambda part: -part.area)
        return parts[:1] + [part for part in parts[1:] if part.area > _LABEL_ROOM[key] and part.contains(areas).any()]

    def _grid(self) -> None:
        left, bottom, _, _ = self.view.frame
        for line, metres, is_easting in self.view.grid_lines():
            self.canvas.draw(line, legend.GRID_WEIGHT, dashes=legend.GRID_DASHES)
            for x, y in (
                shapely.get_coordinates(line.boundary) if self.view.grid_metres < 100_000 and line.length else ()
            ):
                if y < bottom + 0.1 if is_easting else x < left + 0.1:
                    self._label(f"{metres // 1000 % 100:02}", max(x, left + 9), max(y, bottom + 7), reach=0)

    def _name_squares(self) -> None:
        left, bottom, right, top = self.view.frame
        samples = defaultdict(list)
        for x, y in (
            (x, y) for x in range(int(left) + 28, int(right), 28) for y in range(int(bottom) + 28, int(top), 28)
        ):
            samples[self.view.square_at(x, y)].append((x, y))
        for name, points in samples.items():
            if len(points) > 3:
                square = shapely.MultiPoint(points).convex_hull.buffer(2)
                self._label(name, *max(points, key=lambda point: point[1] - point[0]), reach=120, within=square)

    def _place_sites(self) -> list[tuple[Site, tuple[float, float]]]:
        """A symbol that would cover another is moved aside, with a line to where it belongs."""
        placed = []
        for site in self.sheet.sites:
            x, y = self.view.to_page([site.point[::-1]])[0]
            is_in_view = shapely.contains_xy(self.view.outline, x, y)
            if box := is_in_view and self.space.take(x, y, 2 * RADIUS - 2, 2 * RADIUS - 2):
                placed.append((site, middle := (box[0] + RADIUS - 1, box[1] + RADIUS - 1)))
                if shapely.Point(x, y).distance(shapely.Point(middle)) > 1:
                    self.leaders += [shapely.LineString([(x, y), middle]), shapely.Point(x, y).buffer(1)]
        for site, (x, y) in placed:
            self._label(site.name, x, y, bold=True, slack=RADIUS + 3)
        return placed

    def _label_shape(self, text: str, shape: Any, size: float, bold: bool = False, is_needed: bool = True) -> None:
        if not (largest := _largest(shape)).area:
            return
        middle = polylabel(largest, 2)
        fits = is_needed or largest.area > 3 * size * self.canvas.width_of(text)
        is_inside = fits and self._label(
            text, middle.x, middle.y, size, bold, 120, largest.buffer(-2 if is_needed else -9)
        )
        if is_needed and not is_inside:
            self._label(text, middle.x, middle.y, size, bold, slack=0)

    def _label(
        self,
        text: str,
        x: float,
        y: float,
        size: float = 8,
        bold: bool = False,
        reach: float = 700,
        within: Any = None,
        slack: float | None = None,
    ) -> bool:
        """A label that ends up more than `slack` from its point gets a line to it."""
        lines = self.canvas.wrap(text, 11 * size, size, bold)
        if not lines or (within is not None and within.is_empty):
            return False
        width = max(self.canvas.width_of(line, size, bold) for line in lines) + 2
        if box := self.space.take(x, y, width, len(lines) * size * LINE_SPACING + 0.5, reach, within):
            self.labels.append((box, lines, size, bold))
            leader = shapely.shortest_line(shapely.Point(x, y), shapely.box(*box))
            self.leaders += [leader] if slack is not None and leader.length > slack + 3 else []
        return box is not None
