"""From the earth to the page, and the U.S. National Grid lines that cross it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from mgrs import MGRS
from pyproj import Proj

Box = tuple[float, float, float, float]  # left, bottom, right, top
_SMALLEST_METRES = 3000


def _project(projection: Proj, points: Any, inverse: bool = False) -> Any:
    """Longitudes and latitudes as metres, or the reverse. Each point is a row of the result."""
    # pyproj gets lists. It would take an array of one point for a number, which NumPy 1.26 warns about.
    xs, ys = np.array(points).T.tolist()
    return np.column_stack(projection(xs, ys, inverse=inverse))


class View:
    """A stereographic projection centred on the incident, which keeps shapes true at any latitude."""

    def __init__(self, places: Sequence[tuple[float, float]], frame: Box) -> None:
        """`places` are the longitudes and latitudes that must be in view."""
        longitudes, latitudes = np.array(places).T
        east = (longitudes - longitudes[0] + 180) % 360 - 180  # unbroken across the date line
        self.longitude = (longitudes[0] + (east.min() + east.max()) / 2 + 180) % 360 - 180
        self.latitude = (latitudes.min() + latitudes.max()) / 2
        self._projection = Proj(proj="stere", lat_0=self.latitude, lon_0=self.longitude, ellps="WGS84")
        metres = _project(self._projection, places)
        low, high, size = metres.min(axis=0), metres.max(axis=0), np.subtract(frame[2:], frame[:2])
        self.scale = float((size * 0.86 / np.maximum(high - low, _SMALLEST_METRES)).min())  # points to the metre
        self._offset = np.add(frame[:2], size / 2) - (low + high) / 2 * self.scale
        self.places, self.frame, self.outline = places, frame, shapely.box(*frame)

    def to_page(self, degrees: Any) -> Any:
        return _project(self._projection, degrees) * self.scale + self._offset

    def to_degrees(self, points: Any) -> Any:
        metres = (np.array(points) - self._offset) / self.scale
        return _project(self._projection, metres, inverse=True)

    def shape(self, polygons: Sequence[Sequence[Any]]) -> Any:
        parts = [shapely.Polygon(self.to_page(rings[0]), [*map(self.to_page, rings[1:])]) for rings in polygons]
        return shapely.union_all([part.buffer(0) for part in parts])

    @property
    def grid_metres(self) -> int:
        return next((metres for metres in (1000, 10_000) if metres * self.scale > 24), 100_000)

    def square_at(self, x: float, y: float) -> str:
        """The grid zone and 100-kilometre square, such as 16S FH."""
        longitude, latitude = self.to_degrees([(x, y)])[0]
        reference = MGRS().toMGRS(latitude, longitude, MGRSPrecision=0)
        return f"{reference[:-2].lstrip('0')} {reference[-2:]}"

    def grid_lines(self) -> Iterator[tuple[Any, int, bool]]:
        """Each line on the page, its value in metres, and whether that is an easting. Each zone has its own grid."""
        edge = self.to_degrees(shapely.get_coordinates(shapely.segmentize(self.outline.exterior, 20)))
        east = (edge[:, 0] - self.longitude + 180) % 360 - 180 + self.longitude
        south, north = max(edge[:, 1].min() - 0.01, -80), min(edge[:, 1].max() + 0.01, 84)
        for west in range(math.floor(east.min() / 6) * 6, math.ceil(east.max()), 6):
            utm = Proj(proj="utm", zone=(west + 180) % 360 // 6 + 1, south=self.latitude < 0, ellps="WGS84")
            strip = shapely.box(max(west, east.min() - 0.01), south, min(west + 6, east.max() + 0.01), north)
            border = shapely.get_coordinates(shapely.segmentize(strip.exterior, 0.5))
            zone, step = shapely.Polygon(_project(utm, border)), self.grid_metres
            left, bottom, right, top = zone.bounds
            lines = [([(x, bottom), (x, top)], x) for x in range(math.ceil(left / step) * step, int(right), step)]
            lines += [([(left, y), (right, y)], y) for y in range(math.ceil(bottom / step) * step, int(top), step)]
            for ends, metres in lines:
                points = shapely.get_coordinates(shapely.segmentize(shapely.LineString(ends) & zone, step))
                if len(points) > 1:
                    on_page = shapely.LineString(self.to_page(_project(utm, points, inverse=True)))
                    yield on_page & self.outline, metres, ends[0][0] == ends[1][0]
