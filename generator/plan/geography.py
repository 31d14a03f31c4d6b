"""Where things are: the areas and facilities of the drawn map, and each division's nearest hospital."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from statistics import median_low

from generator.plan.boundaries import STATE_FIPS, Boundary, area_key
from generator.plan.organization import Organization, Position
from generator.values.positions import Point
from generator.values.text import fold, has_phrase
from generator.values.value import Row, Value

FAR_MILES = 500  # from the nearest part of the incident


@dataclass(frozen=True)
class Area:
    row: Row
    matches: list[Boundary]  # exactly one, unless the row is wrong

    @property
    def boundary(self) -> Boundary | None:
        return self.matches[0] if len(self.matches) == 1 else None


@dataclass(frozen=True)
class Facility:
    name: Value
    kind: str
    point: Point
    position: Value  # the cell that places it
    from_map_workbook: bool = True


@dataclass
class Geography:
    boundaries: list[Boundary] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    facilities: list[Facility] = field(default_factory=list)
    far: list[Facility] = field(default_factory=list)  # left off the map

    @property
    def is_drawn(self) -> bool:
        return any(area.boundary for area in self.areas) or any(f.from_map_workbook for f in self.facilities)

    def miles_from_incident(self, point: Point) -> float:
        anchors = [area.boundary.centre_and_size[0] for area in self.areas if area.boundary]
        return min(map(point.miles_to, anchors or [facility.point for facility in self.facilities]), default=0)

    def centre_of(self, unit: Position, organization: Organization) -> Point | None:
        """The middle of a division's areas or, without any, its office."""
        parts = [
            area.boundary.centre_and_size
            for area in self.areas
            if area.boundary and area.row["division"] and organization.unit_named(area.row["division"]) is unit
        ]
        if not parts:
            return next(
                (f.point for f in self.facilities if f.from_map_workbook and has_phrase(f.name, unit.unit)), None
            )
        size, first = sum(size for _, size in parts), parts[0][0].longitude
        east = sum(((point.longitude - first + 180) % 360 - 180) * weight for point, weight in parts) / size
        return Point(sum(point.latitude * weight for point, weight in parts) / size, first + east)


def typed_point(row: Row) -> tuple[Point, Value] | None:
    if row["usng"].data:
        return row["usng"].data, row["usng"]
    if row["latitude"].data is None or row["longitude"].data is None:
        return None
    return Point(row["latitude"].data, row["longitude"].data), row["latitude"]


def match_areas(rows: list[Row], boundaries: list[Boundary], states: set[str]) -> list[Area]:
    """`states` are the declarations' State codes, which settle a name that several States share."""
    index: dict[str, list[Boundary]] = defaultdict(list)
    for boundary in boundaries:
        for key in {area_key(boundary.name), boundary.code.lstrip("0")} - {""}:
            index[key].append(boundary)
    full_names: dict[str, list[Boundary]] = defaultdict(list)
    for boundary in boundaries:
        if boundary.full_name != boundary.name:
            full_names[fold(boundary.full_name)].append(boundary)

    def matches(text: str) -> list[Boundary]:
        state = re.search(r", ?([A-Za-z]{2})$", text)
        name = text[: state.start()] if state else text
        found = index.get(area_key(name).lstrip("0"), []) or full_names.get(fold(name), [])
        prefixes = tuple(STATE_FIPS.get(code, "?") for code in ({state[1].upper()} if state else states))
        found = [boundary for boundary in found if boundary.code.zfill(5).startswith(prefixes)] or found
        return [boundary for boundary in found if fold(boundary.full_name) == fold(name)] or found

    return [Area(row, matches(row["area"])) for row in rows if row["area"]]


def locate(boundaries: list[Boundary], areas: list[Area], facilities: list[Facility]) -> Geography:
    """Set aside the facilities that lie nowhere near the rest."""
    geography = Geography(boundaries, areas)
    if any(area.boundary for area in areas):
        distances = [geography.miles_from_incident(facility.point) for facility in facilities]
    elif facilities:
        # Grid references cannot be swapped or lose a sign, so they are the better guide to where the incident is.
        trusted = [f.point for f in facilities if isinstance(f.position.data, Point)] or [f.point for f in facilities]
        middle = min(trusted, key=lambda p: (median_low(map(p.miles_to, trusted)), p.latitude < -20, p.longitude > 0))
        distances = [middle.miles_to(facility.point) for facility in facilities]
    else:
        distances = []
    for facility, miles in zip(facilities, distances, strict=True):
        (geography.far if miles > FAR_MILES else geography.facilities).append(facility)
    return geography
