"""Boundary files: GeoJSON, or a zipped shapefile such as the Census Bureau's."""

import io
import json
import re
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from generator import limits
from generator.errors import UnreadableFileError
from generator.values.positions import Point
from generator.values.text import fold

SUFFIXES = (".geojson", ".json", ".zip")
Ring = list[tuple[float, float]]  # longitude, latitude
_SMALLEST_AREA = 1e-10  # square degrees: anything less is a line or a point

_NAME_KEYS = ("name", "county_name", "county", "countyname", "county_nam", "name20", "name10", "namelsad", "municipio")
_CODE_KEYS = ("fips", "geoid", "geoid20", "geoid10", "fips_code", "cnty_fips", "id")
_SUFFIX = re.compile(r"^(?:municipio|county|parish) (?:de|of) | (?:county|co|parish|municipio|municipality|borough"
                     r"|city and borough|census area|island|district)$")  # fmt: skip
STATE_FIPS = dict(
    re.findall(
        r"([A-Z]{2})(\d\d)",
        "AL01 AK02 AZ04 AR05 CA06 CO08 CT09 DE10 DC11 FL12 GA13 HI15 ID16 IL17 IN18 IA19 KS20 KY21 LA22 ME23 MD24 MA25 "
        "MI26 MN27 MS28 MO29 MT30 NE31 NV32 NH33 NJ34 NM35 NY36 NC37 ND38 OH39 OK40 OR41 PA42 RI44 SC45 SD46 TN47 TX48 "
        "UT49 VT50 VA51 WA53 WV54 WI55 WY56 AS60 GU66 MP69 PR72 VI78",
    )
)


@dataclass(frozen=True, eq=False)
class Boundary:
    """The outline of a county or another area, with its names and its FIPS code."""

    name: str
    full_name: str
    code: str
    polygons: list[list[Ring]]  # each an outline, then its holes

    @cached_property
    def centre_and_size(self) -> tuple[Point, float]:
        """The centroid of its largest outline, and that outline's size in square degrees."""
        return max((_centroid(polygon[0]) for polygon in self.polygons), key=lambda pair: pair[1])


def _centroid(ring: Ring) -> tuple[Point, float]:
    """A ring's centroid and its area, by the shoelace formula."""
    double_area = x_sum = y_sum = 0.0
    for (x1, y1), (x2, y2) in zip(ring, [*ring[1:], ring[0]], strict=True):
        cross = x1 * y2 - x2 * y1
        double_area += cross
        x_sum += (x1 + x2) * cross
        y_sum += (y1 + y2) * cross
    if abs(double_area) < _SMALLEST_AREA:
        longitude, latitude = ring[0]
        return Point(latitude, longitude), _SMALLEST_AREA
    return Point(y_sum / (3 * double_area), x_sum / (3 * double_area)), abs(double_area) / 2


def area_key(name: str) -> str:
    """A key shared by each spelling of an area's name, such as `St. Mary's Parish` and `saint marys`."""
    return re.sub(r"\bsaint\b", "st", _SUFFIX.sub("", fold(name))).replace(" ", "")


def read_boundaries(path: Path) -> list[Boundary]:
    """The areas in a boundary file. Raises UnreadableFileError if it has none that can be drawn."""
    data = limits.read_bounded(path, limits.BOUNDARY_BYTES, "Use a generalized file, or one State's.")
    try:
        features = _shapefile(data) if data.startswith(b"PK") else _geojson(data)
        boundaries = []
        for properties, geometry in features:
            if boundary := _boundary(properties, geometry):
                boundaries.append(boundary)
    except UnreadableFileError:
        raise
    except Exception as error:
        raise UnreadableFileError(
            "The boundary file is damaged, or is neither GeoJSON nor a zipped shapefile. Export or download it again."
        ) from error
    if not boundaries:
        raise UnreadableFileError(
            "The boundary file has no areas, only points or lines. Export the counties' outlines."
        )
    first_outlines = [boundary.polygons[0][0] for boundary in boundaries]
    first_points = [outline[0] for outline in first_outlines]
    if any(abs(longitude) > 360 or abs(latitude) > 90 for longitude, latitude in first_points):
        raise UnreadableFileError("The boundary file is not in latitude and longitude. Export it again as WGS 84.")
    return boundaries


def _geojson(data: bytes) -> Iterator[tuple[Mapping[str, Any], Any]]:
    """The properties and the geometry of each feature."""
    document = json.loads(data)
    for feature in document.get("features", [document]):
        yield {"id": feature.get("id"), **(feature.get("properties") or {})}, feature["geometry"]


def _shapefile(data: bytes) -> Iterator[tuple[Mapping[str, Any], Any]]:
    """The properties and the geometry of each shape in a zipped shapefile, in degrees."""
    import shapefile

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.BOUNDARY_BYTES:
            raise UnreadableFileError("Unpacked, the boundary file is over the limit. Use a generalized file.")
        names = [name for name in archive.namelist() if "__MACOSX" not in name]
        stem = next(name[:-4] for name in names if name.lower().endswith(".shp"))
        parts = {name[-3:].lower(): archive.read(name) for name in names if name[:-4] == stem}
    projection = parts.get("prj", b"").decode("latin-1")
    to_degrees = None
    if projection.lstrip().upper().startswith("PROJ"):
        from pyproj import Transformer

        to_degrees = Transformer.from_crs(projection, "EPSG:4326", always_xy=True)
    for encoding in ("utf-8", "cp1252"):
        try:
            reader = shapefile.Reader(shp=io.BytesIO(parts["shp"]), dbf=io.BytesIO(parts["dbf"]), encoding=encoding)
            records = reader.records()
            break
        except (UnicodeDecodeError, shapefile.ShapefileException):
            continue
    for record, shape in zip(records, reader.iterShapes(), strict=False):
        if shape.points:
            if to_degrees:
                shape.points = list(to_degrees.itransform(shape.points))
            yield record.as_dict(), shape.__geo_interface__


def _boundary(properties: Mapping[str, Any], geometry: Any) -> Boundary | None:
    """The boundary of one feature. None unless it encloses an area."""
    if not geometry or geometry["type"] not in ("Polygon", "MultiPolygon") or not geometry["coordinates"]:
        return None
    about = {key.lower(): str(value).strip() for key, value in properties.items() if value is not None}
    if "countyfp" in about:
        about.setdefault("fips", about.get("statefp", "") + about["countyfp"])
    code = _first_filled(about, ("geoid", *_CODE_KEYS))
    name = _first_filled(about, _NAME_KEYS) or code
    polygons = _polygons(geometry)
    return Boundary(name, about.get("namelsad", name), code, polygons) if polygons else None


def _first_filled(properties: Mapping[str, str], keys: tuple[str, ...]) -> str:
    for key in keys:
        if properties.get(key):
            return properties[key]
    return ""


def _polygons(geometry: Any) -> list[list[Ring]]:
    """The polygons of a Polygon or a MultiPolygon, without heights, and without rings too short to enclose anything."""
    stored = [geometry["coordinates"]] if geometry["type"] == "Polygon" else geometry["coordinates"]
    polygons = []
    for polygon in stored:
        closed = [ring for ring in polygon if len(ring) > 3]
        if closed:
            polygons.append([[(float(x), float(y)) for x, y, *_ in ring] for ring in closed])
    return polygons
