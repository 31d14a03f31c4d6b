"""The panel beside the map: north, scale and legend."""

import math

import shapely

from generator.documents.map.canvas import Canvas
from generator.documents.map.sheet import MapSheet, Site
from generator.documents.map.symbols import DESIGNATIONS, SYMBOLS, draw_symbol, hatch
from generator.documents.map.view import Box, View
from generator.values.positions import Point

BRANCH_WEIGHT, DIVISION_WEIGHT, AREA_WEIGHT, GRID_WEIGHT = 3.4, 1.6, 0.5, 0.3
GRID_DASHES = (3, 9)
_METRES_PER_MILE = 1609.344
_DIRECTIONS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


def draw_panel(canvas: Canvas, panel: Box, sheet: MapSheet, view: View, off_map: list[Site]) -> None:
    left, bottom, right, top = panel[0] + 8, panel[1], panel[2] - 6, panel[3] - 8
    canvas.draw(
        shapely.Polygon([(left + 8, top), (left + 14, top - 22), (left + 8, top - 17), (left + 2, top - 22)]),
        0.5,
        "black",
    )
    canvas.text(left + 22, top - 6, ["True north"], 9, bold=True)
    y = _draw_scale(canvas, left + 2, top - 32, right - left - 24, view.scale)
    y = canvas.text(left, y - 8, ["Legend"], 10, bold=True) - 4
    regions = [region for region in sheet.regions if region.is_listed]
    lines = {
        "Branch, such as [I]": BRANCH_WEIGHT * any(region.branch for region in regions),
        "Division, such as (A)": DIVISION_WEIGHT * any(region.division for region in regions),
        "County or other area": AREA_WEIGHT * bool(sheet.regions),
        f"USNG grid, {view.grid_metres // 1000} km": GRID_WEIGHT,
    }
    for name, weight in (pair for pair in lines.items() if pair[1]):
        canvas.draw(
            shapely.LineString([(left, y - 5), (left + 22, y - 5)]),
            weight,
            dashes=GRID_DASHES * (weight == GRID_WEIGHT),
        )
        y = canvas.text(left + 27, y, [name]) - 3
    for designation in (key for key in DESIGNATIONS if any(region.designation == key for region in regions)):
        hatch(canvas, swatch := shapely.box(left, y - 15, left + 22, y), designation)
        canvas.draw(swatch)
        y = canvas.text(left + 27, y - 2.5, [DESIGNATIONS[designation]]) - 5
    kinds = [kind for kind in SYMBOLS if any(site.kind == kind and site not in off_map for site in sheet.sites)]
    notes = [
        line for site in off_map for line in canvas.wrap(f"{site.name}: {_bearing(view, site.point)}", right - left)
    ]
    step = min(19.0, (y - bottom - 10 * len(notes) - 20 * bool(notes) - 4) / max(len(kinds), 1))
    for kind in kinds:
        draw_symbol(canvas, kind, left + 11, y - 9)
        canvas.text(left + 27, y - 4, [kind])
        y -= max(step, 14)
    if notes:
        canvas.text(left, canvas.text(left, y - 6, ["Off this map"], 9, bold=True), notes)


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
