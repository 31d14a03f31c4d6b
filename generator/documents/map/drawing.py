"""Lay out the incident map's page: its header, the map itself and the panel with the legend."""

from collections.abc import Mapping

import shapely

from generator.documents.fonts import Font
from generator.documents.map import legend
from generator.documents.map.canvas import HEIGHT, WIDTH, Canvas
from generator.documents.map.layers import MapLayers
from generator.documents.map.sheet import MapSheet
from generator.documents.map.view import Box, View

_MARGIN = 36
_FRAME_WEIGHT = 1.2
_WORTHWHILE_GAIN = 1.1  # the panel goes beneath the map if the map is then this many times as large
# The view takes in the field office or a hospital if it grows by no more than this, or stays at a larger scale.
_MOST_GROWTH = 1.6
_CLOSE_SCALE = 0.01  # points to the metre, which is about 50 km across


def draw_map(sheet: MapSheet, fonts: Mapping[str, Font | None]) -> bytes:
    """The map as a PDF of one page."""
    canvas = Canvas(fonts)
    right = WIDTH - _MARGIN
    top = canvas.text(WIDTH / 2, HEIGHT - _MARGIN - 2, ["INCIDENT MAP"], 12, bold=True, align="center") - 2
    header_bottom = _draw_header(canvas, sheet, top - 3)
    view, panel = _best_layout(sheet, (_MARGIN, _MARGIN, right, header_bottom - 3))
    off_map = MapLayers(canvas, sheet, view).draw()
    legend.draw_panel(canvas, panel, sheet, view, off_map)
    for box in (view.frame, panel, (_MARGIN, _MARGIN, right, top)):
        canvas.draw(shapely.box(*box), _FRAME_WEIGHT)
    return canvas.as_pdf()


def _draw_header(canvas: Canvas, sheet: MapSheet, top: float) -> float:
    """Write the header's three blocks side by side, and return the height at which the longest ends."""
    blocks = (
        (40, 290, "Incident Name:", sheet.incident),
        (340, 210, "Operational Period:", sheet.period),
        (560, 190, "Date/Time Prepared:", sheet.prepared),
    )
    bottoms = []
    for left, width, label, text in blocks:
        beneath_label = canvas.text(left, top, [label], bold=True)
        lines = canvas.wrap(text, width, size=9) or [""]
        bottoms.append(canvas.text(left, beneath_label, lines, size=9))
    return min(bottoms)


def _best_layout(sheet: MapSheet, page: Box) -> tuple[View, Box]:
    """The view and the panel's place, which is beneath an incident that is long from east to west."""
    left, bottom, right, top = page
    panel_left = right - legend.PANEL_SIZE
    panel_top = bottom + legend.PANEL_SIZE
    beside_panel = _fitted_view(sheet, (left, bottom, panel_left, top))
    above_panel = View(beside_panel.places, (left, panel_top, right, top))
    if above_panel.scale > _WORTHWHILE_GAIN * beside_panel.scale:
        return above_panel, (left, bottom, right, panel_top)
    return beside_panel, (panel_left, bottom, right, top)


def _fitted_view(sheet: MapSheet, frame: Box) -> View:
    """A view of the incident's areas and facilities, widened for each other facility that is near."""
    places: list[tuple[float, float]] = []
    for region in sheet.regions:
        if region.is_listed:
            for outline, *_holes in region.polygons:
                places += outline
    places += [site.place for site in sheet.sites if site.sets_view]
    view = tightest = View(places, frame)
    for site in sheet.sites:
        if site.sets_view:
            continue
        wider = View([*view.places, site.place], frame)
        if wider.scale * _MOST_GROWTH > tightest.scale or wider.scale > _CLOSE_SCALE:
            view = wider
    return view
