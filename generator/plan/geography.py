"""Where things are: the areas and facilities of the drawn map, and each division's nearest hospital."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from generator.plan.boundaries import STATE_FIPS, Boundary, area_key
from generator.plan.entry import Entry, cells_of
from generator.plan.units import Unit, Units
from generator.values.positions import Point
from generator.values.text import fold, has_phrase
from generator.values.value import Row, Value

FAR_MILES = 500  # from the nearest part of the incident


@dataclass(frozen=True, eq=False)
class Area(Entry):
    """A county or another area of the map, with the boundaries that have its name."""

    name: Value
    branch: Value
    division: Value
    designation: Value[str]
    unit: Unit | None
    matches: tuple[Boundary, ...]  # exactly one, unless the row is wrong

    @property
    def boundary(self) -> Boundary | None:
        """Its boundary, or None if its name matches none or several."""
        return self.matches[0] if len(self.matches) == 1 else None


@dataclass(frozen=True)
class Facility:
    """A place that the map marks."""

    name: Value
    kind: str
    point: Point
    position: Value  # the cell that places it
    from_map_workbook: bool = True


@dataclass(frozen=True)
class Geography:
    """All that the drawn map shows, and what had to be left off it."""

    boundaries: tuple[Boundary, ...] = ()
    areas: tuple[Area, ...] = ()
    facilities: tuple[Facility, ...] = ()
    far: tuple[Facility, ...] = ()  # left off the map
    unplaced: tuple[tuple[Value, Value], ...] = ()  # each facility with no position, and the cell to fill in

    @property
    def is_drawn(self) -> bool:
        """Whether the map's workbook gives anything to draw."""
        has_area = any(area.boundary for area in self.areas)
        return has_area or any(facility.from_map_workbook for facility in self.facilities)

    def miles_from_incident(self, point: Point) -> float:
        """The distance to the middle of the nearest area or, if there is none, to the nearest facility."""
        anchors = [area.boundary.centre_and_size[0] for area in self.areas if area.boundary]
        if not anchors:
            anchors = [facility.point for facility in self.facilities]
        return min(map(point.miles_to, anchors), default=0)

    def centre_of(self, unit: Unit) -> Point | None:
        """The middle of a unit's areas or, without any, its office."""
        parts = [area.boundary.centre_and_size for area in self.areas if area.boundary and area.unit is unit]
        if parts:
            return _weighted_centre(parts)
        for facility in self.facilities:
            if facility.from_map_workbook and has_phrase(facility.name, unit.name):
                return facility.point
        return None


def _weighted_centre(parts: Sequence[tuple[Point, float]]) -> Point:
    """The mean of some points, each weighted by its area's size."""
    total_size = sum(size for _, size in parts)
    latitude = sum(point.latitude * size for point, size in parts) / total_size
    # Longitudes are measured from the first, the short way round, since an incident may cross the 180th meridian.
    first_point, _ = parts[0]
    origin = first_point.longitude
    east = sum(((point.longitude - origin + 180) % 360 - 180) * size for point, size in parts) / total_size
    return Point(latitude, origin + east)


def read_facility(row: Row) -> Facility | None:
    """A row of the map's Facilities. None if it has no position."""
    kind = str(row["kind"].data or "Other")
    usng, latitude, longitude = row["usng"].data, row["latitude"].data, row["longitude"].data
    if usng:
        return Facility(row["name"], kind, usng, row["usng"])
    if latitude is None or longitude is None:
        return None
    return Facility(row["name"], kind, Point(latitude, longitude), row["latitude"])


def unplaced_facilities(rows: Sequence[Row]) -> tuple[tuple[Value, Value], ...]:
    """Each facility whose position is blank or half typed, with the cell to fill in."""
    unplaced = []
    for row in rows:
        usng, latitude, longitude = row["usng"], row["latitude"], row["longitude"]
        if not row["name"] or read_facility(row) or not (usng.valid and latitude.valid and longitude.valid):
            continue
        if latitude.data is not None:
            unplaced.append((row["name"], longitude))
        elif longitude.data is not None:
            unplaced.append((row["name"], latitude))
        else:
            unplaced.append((row["name"], usng))
    return tuple(unplaced)


def match_areas(rows: list[Row], boundaries: list[Boundary], states: set[str], units: Units) -> list[Area]:
    """Each row of Areas with its boundary.

    `states` are the declarations' State codes, which settle a name that several States share.
    """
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
        state_codes = {state[1].upper()} if state else states
        prefixes = tuple(STATE_FIPS.get(code, "?") for code in state_codes)
        in_the_state = [boundary for boundary in found if boundary.code.zfill(5).startswith(prefixes)]
        found = in_the_state or found
        named_in_full = [boundary for boundary in found if fold(boundary.full_name) == fold(name)]
        return named_in_full or found

    return [
        Area(
            row.source,
            cells_of(row),
            name=row["area"],
            branch=row["branch"],
            division=row["division"],
            designation=row["designation"],
            unit=units.named(row["division"]) if row["division"] else None,
            matches=tuple(matches(row["area"])),
        )
        for row in rows
        if row["area"]
    ]


def locate(boundaries: list[Boundary], areas: list[Area], facilities: list[Facility]) -> Geography:
    """The geography, with the facilities that lie nowhere near the rest set aside."""
    geography = Geography(tuple(boundaries), tuple(areas))
    miles_to: Callable[[Point], float]
    if any(area.boundary for area in areas):
        miles_to = geography.miles_from_incident
    elif facilities:
        miles_to = _most_central(facilities).miles_to
    else:
        return geography
    far = tuple(facility for facility in facilities if miles_to(facility.point) > FAR_MILES)
    near = tuple(facility for facility in facilities if facility not in far)
    return replace(geography, facilities=near, far=far)


def _most_central(facilities: Sequence[Facility]) -> Point:
    """The position of the facility that is closest to the others."""
    # Grid references cannot be swapped or lose a sign, so they are the better guide to where the incident is.
    points = [facility.point for facility in facilities if isinstance(facility.position.data, Point)]
    if not points:
        points = [facility.point for facility in facilities]

    def remoteness(point: Point) -> tuple[float, bool, bool]:
        # These two settle a tie.
        may_be_swapped = point.latitude < -20
        may_lack_its_sign = point.longitude > 0
        return median_low(map(point.miles_to, points)), may_be_swapped, may_lack_its_sign

    return min(points, key=remoteness)
