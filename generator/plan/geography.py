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
    name: Value
    branch: Value
    division: Value
    designation: Value[str]
    unit: Unit | None
    matches: tuple[Boundary, ...]  # exactly one, unless the row is wrong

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


@dataclass(frozen=True)
class Geography:
    boundaries: tuple[Boundary, ...] = ()
    areas: tuple[Area, ...] = ()
    facilities: tuple[Facility, ...] = ()
    far: tuple[Facility, ...] = ()  # left off the map
    unplaced: tuple[tuple[Value, Value], ...] = ()  # each facility with no position, and the cell to fill in

    @property
    def is_drawn(self) -> bool:
        return any(area.boundary for area in self.areas) or any(f.from_map_workbook for f in self.facilities)

    def miles_from_incident(self, point: Point) -> float:
        anchors = [area.boundary.centre_and_size[0] for area in self.areas if area.boundary]
        return min(map(point.miles_to, anchors or [facility.point for facility in self.facilities]), default=0)

    def centre_of(self, unit: Unit) -> Point | None:
        """The middle of a unit's areas or, without any, its office."""
        parts = [area.boundary.centre_and_size for area in self.areas if area.boundary and area.unit is unit]
        if not parts:
            offices = (one for one in self.facilities if one.from_map_workbook and has_phrase(one.name, unit.name))
            return next((office.point for office in offices), None)
        size, first = sum(size for _, size in parts), parts[0][0].longitude
        east = sum(((point.longitude - first + 180) % 360 - 180) * weight for point, weight in parts) / size
        return Point(sum(point.latitude * weight for point, weight in parts) / size, first + east)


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
        else:
            unplaced.append((row["name"], usng if longitude.data is None else latitude))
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
        prefixes = tuple(STATE_FIPS.get(code, "?") for code in ({state[1].upper()} if state else states))
        found = [boundary for boundary in found if boundary.code.zfill(5).startswith(prefixes)] or found
        return [boundary for boundary in found if fold(boundary.full_name) == fold(name)] or found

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
    ground = Geography(tuple(boundaries), tuple(areas))
    miles_to: Callable[[Point], float]
    if any(area.boundary for area in areas):
        miles_to = ground.miles_from_incident
    elif facilities:
        # Grid references cannot be swapped or lose a sign, so they are the better guide to where the incident is.
        trusted = [f.point for f in facilities if isinstance(f.position.data, Point)] or [f.point for f in facilities]
        middle = min(trusted, key=lambda p: (median_low(map(p.miles_to, trusted)), p.latitude < -20, p.longitude > 0))
        miles_to = middle.miles_to
    else:
        return ground
    far = tuple(facility for facility in facilities if miles_to(facility.point) > FAR_MILES)
    return replace(ground, facilities=tuple(one for one in facilities if one not in far), far=far)
