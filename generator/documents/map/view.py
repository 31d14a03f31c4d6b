"""From the earth to the page, and the U.S. National Grid lines that cross it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from mgrs import MGRS
from pyproj import Proj

Box = tuple[float, float, float, float]  # left, bottom, right, top
SQUARE_METRES = 100_000  # the side of a lettered grid square
_SMALLEST_METRES = 3000  # of the ground that is shown, across and down
_FILLED_SHARE = 0.86  # of the frame, by the places that must be in view
_LEAST_GRID_GAP = 24  # points
_ZONE_DEGREES = 6
_GRID_SOUTH, _GRID_NORTH = -80, 84  # the latitudes between which there are zones
_OVERLAP = 0.01  # degrees by which the grid reaches beyond the frame


class GridLine(NamedTuple):
    line: Any  # on the page
    metres: int
    is_easting: bool


def _wrapped(degrees: Any) -> Any:
    """A longitude, or the difference between two, brought to between -180 and 180."""
    return (degrees + 180) % 360 - 180


def _project(projection: Proj, points: Any, inverse: bool = False) -> Any:
    """Longitudes and latitudes as metres, or the reverse. Each point is a row of the result."""
    # pyproj gets lists. It would take an array of one point for a number, which NumPy 1.26 warns about.
    xs, ys = np.array(points).T.tolist()
    return np.column_stack(projection(xs, ys, inverse=inverse))


class View:
    """A stereographic projection centred on the incident, which keeps shapes true at any latitude."""

    def __init__(self, places: Sequence[tuple[float, float]], frame: Box) -> None:
        """`places` are the longitudes and latitudes that must be in view."""
        self.places = places
        self.frame = frame
        self.outline = shapely.box(*frame)

        longitudes, latitudes = np.array(places).T
        east = _wrapped(longitudes - longitudes[0])  # of the first place, and so unbroken across the date line
        self.longitude = _wrapped(longitudes[0] + (east.min() + east.max()) / 2)
        self.latitude = (latitudes.min() + latitudes.max()) / 2
        self._projection = Proj(proj="stere", lat_0=self.latitude, lon_0=self.longitude, ellps="WGS84")

        metres = _project(self._projection, places)
        southwest, northeast = metres.min(axis=0), metres.max(axis=0)
        ground_size = np.maximum(northeast - southwest, _SMALLEST_METRES)
        left, bottom, right, top = frame
        frame_size = np.array([right - left, top - bottom])
        self.scale = float((frame_size * _FILLED_SHARE / ground_size).min())  # points to the metre
        frame_middle = np.add((left, bottom), frame_size / 2)
        self._offset = frame_middle - (southwest + northeast) / 2 * self.scale

    def to_page(self, degrees: Any) -> Any:
        """Where each pair of longitude and latitude lies on the page."""
        return _project(self._projection, degrees) * self.scale + self._offset

    def to_degrees(self, points: Any) -> Any:
        """The longitude and latitude of each point of the page."""
        metres = (np.array(points) - self._offset) / self.scale
        return _project(self._projection, metres, inverse=True)

    def shape(self, polygons: Sequence[Sequence[Any]]) -> Any:
        """A boundary's polygons as one shape on the page."""
        parts = []
        for outline, *holes in polygons:
            part = shapely.Polygon(self.to_page(outline), [self.to_page(hole) for hole in holes])
            parts.append(part.buffer(0))  # which mends an outline that crosses itself
        return shapely.union_all(parts)

    @property
    def grid_metres(self) -> int:
        """The finest spacing of the grid at which its lines are not crowded."""
        for metres in (1000, 10_000):
            if metres * self.scale > _LEAST_GRID_GAP:
                return metres
        return SQUARE_METRES

    def square_at(self, x: float, y: float) -> str:
        """The grid zone and 100-kilometre square, such as 16S FH."""
        longitude, latitude = self.to_degrees([(x, y)])[0]
        reference = MGRS().toMGRS(latitude, longitude, MGRSPrecision=0)
        zone, square = reference[:-2], reference[-2:]
        return f"{zone.lstrip('0')} {square}"

    def grid_lines(self) -> Iterator[GridLine]:
        """The grid's lines, cut to the frame. Each zone has its own grid."""
        longitudes, latitudes = self.to_degrees(_points_along(self.outline.exterior, 20)).T
        longitudes = _wrapped(longitudes - self.longitude) + self.longitude  # unbroken across the date line
        west, east = longitudes.min(), longitudes.max()
        south = max(latitudes.min() - _OVERLAP, _GRID_SOUTH)
        north = min(latitudes.max() + _OVERLAP, _GRID_NORTH)
        first_zone_west = math.floor(west / _ZONE_DEGREES) * _ZONE_DEGREES
        for zone_west in range(first_zone_west, math.ceil(east), _ZONE_DEGREES):
            zone = (zone_west + 180) % 360 // _ZONE_DEGREES + 1
            strip_west = max(zone_west, west - _OVERLAP)
            strip_east = min(zone_west + _ZONE_DEGREES, east + _OVERLAP)
            yield from self._lines_of_zone(zone, shapely.box(strip_west, south, strip_east, north))

    def _lines_of_zone(self, zone: int, strip: Any) -> Iterator[GridLine]:
        """One zone's lines. `strip` is the part of the zone that is in view, in degrees."""
        utm = Proj(proj="utm", zone=zone, south=self.latitude < 0, ellps="WGS84")
        ground = shapely.Polygon(_project(utm, _points_along(strip.exterior, 0.5)))
        left, bottom, right, top = ground.bounds
        step = self.grid_metres
        eastings = [([(x, bottom), (x, top)], x, True) for x in _multiples(step, left, right)]
        northings = [([(left, y), (right, y)], y, False) for y in _multiples(step, bottom, top)]
        for ends, metres, is_easting in eastings + northings:
            points = _points_along(shapely.LineString(ends) & ground, step)
            if len(points) > 1:
                on_page = shapely.LineString(self.to_page(_project(utm, points, inverse=True)))
                yield GridLine(on_page & self.outline, metres, is_easting)


def _points_along(line: Any, step: float) -> Any:
    """Points no more than `step` apart, so that a straight line can curve in another projection."""
    return shapely.get_coordinates(shapely.segmentize(line, step))


def _multiples(step: int, low: float, high: float) -> range:
    return range(math.ceil(low / step) * step, int(high), step)
