"""A symbol for each kind of facility, and a pattern for each designation."""

import math
from collections.abc import Iterable
from typing import Any

import shapely
from shapely import affinity

from generator.documents.map.canvas import Canvas

RADIUS = 10  # of the room that a symbol takes
_HATCH_GAP = 7
_KINDS_NAMED = 6  # beside the general symbol; more would crowd the legend
_ANGLES = {"IA": (0,), "PA": (90,), "IA/PA": (0, 90), "HM": (45,)}
DESIGNATIONS = {
    "IA": "Individual Assistance (IA)",
    "PA": "Public Assistance (PA)",
    "IA/PA": "IA and PA",
    "HM": "Hazard Mitigation (HM)",
}


def _star() -> Any:
    """A star with five points."""
    corners = []
    for number in range(10):
        angle = number * math.pi / 5
        is_tip = number % 2 == 0
        reach = 9.5 if is_tip else 3.8
        corners.append((reach * math.sin(angle), reach * math.cos(angle)))
    return shapely.Polygon(corners)


_CIRCLE = shapely.Point(0, 0).buffer(7)
_SQUARE = shapely.box(-6, -6, 6, 6)
_PLATE = shapely.box(-10, -6, 10, 6)
_DIAMOND = shapely.Polygon([(0, 8), (8, 0), (0, -8), (-8, 0)])
_CROSS = shapely.box(-1.6, -5, 1.6, 5) | shapely.box(-5, -1.6, 5, 1.6)
_TRIANGLE = shapely.Polygon([(0, 7), (7, -6), (-7, -6)])
_NOTHING = shapely.Polygon()
# Each is an outline, what is solid within it, and its letters.
SYMBOLS: dict[str, tuple[Any, Any, str]] = {
    "Joint Field Office": (_star(), _star(), ""),
    "Incident Command Post": (_SQUARE, shapely.Polygon([(-6, -6), (6, -6), (6, 6)]), ""),
    "Branch Office": (_DIAMOND, _DIAMOND, ""),
    "Division Office": (_DIAMOND, _NOTHING, ""),
    "Staging Area": (_CIRCLE, _NOTHING, "S"),
    "Incident Support Base": (_PLATE, _NOTHING, "ISB"),
    "Camp": (_CIRCLE, _NOTHING, "C"),
    "Helibase": (_CIRCLE, _NOTHING, "H"),
    "Helispot": (shapely.Point(0, 0).buffer(4.5), shapely.Point(0, 0).buffer(4.5), ""),
    "Fixed Wing Base": (shapely.Point(0, 0).buffer(9), _NOTHING, "FW"),
    "Disaster Recovery Center": (_TRIANGLE, _TRIANGLE, ""),
    "Hazard/Incident Origin": (
        _CIRCLE,
        affinity.rotate(shapely.box(-0.7, -7, 0.7, 7) | shapely.box(-7, -0.7, 7, 0.7), 45),
        "",
    ),
    "Hospital": (shapely.box(-7, -7, 7, 7), _CROSS, ""),
    "Shelter": (shapely.Polygon([(0, 8), (7, 1), (7, -6), (-7, -6), (-7, 1)]), _NOTHING, ""),
    "Point of Distribution": (_PLATE, _NOTHING, "POD"),
    "Other": (shapely.box(-4, -4, 4, 4), _NOTHING, ""),
}


def legend_names(kinds: Iterable[str]) -> dict[str, str]:
    """By symbol, what the legend calls it. The general symbol is named for the kinds that share it."""
    shown = dict.fromkeys(kinds)
    names = {kind: kind for kind in SYMBOLS if kind in shown}
    general = [kind for kind in shown if kind not in SYMBOLS]
    if general:
        names["Other"] = ", ".join(general[:_KINDS_NAMED])
        if "Other" in shown or len(general) > _KINDS_NAMED:
            names["Other"] += " and others"
    return names


def draw_symbol(canvas: Canvas, kind: str, x: float, y: float) -> None:
    """Draw a facility. A kind with no symbol of its own gets the general one."""
    outline, solid, letters = SYMBOLS.get(kind, SYMBOLS["Other"])
    canvas.draw(affinity.translate(outline.buffer(1.5), x, y), 0, "white")
    canvas.draw(affinity.translate(outline, x, y), 1)
    canvas.draw(affinity.translate(solid, x, y), 0, "black")
    if letters:
        canvas.text(x, y + 4.7, [letters], bold=len(letters) < 3, align="center")


def hatch(canvas: Canvas, shape: Any, designation: str) -> None:
    """Fill a shape with a designation's pattern. It is of real lines, since some printers turn a fill to grey."""
    left, bottom, right, top = shape.bounds
    half_diagonal = math.hypot(right - left, top - bottom) / 2  # lines that reach so far cover it at any angle
    reach = math.ceil(half_diagonal / _HATCH_GAP) * _HATCH_GAP
    lines = shapely.MultiLineString([[(-reach, y), (reach, y)] for y in range(-reach, reach + 1, _HATCH_GAP)])
    for angle in _ANGLES[designation]:
        turned = affinity.rotate(lines, angle, (0, 0))
        canvas.draw(affinity.translate(turned, (left + right) / 2, (bottom + top) / 2) & shape, 0.35)
