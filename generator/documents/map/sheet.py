"""What the map shows, as plain data."""

from dataclasses import dataclass

from generator.documents.contents.common import header_context
from generator.plan.boundaries import Boundary, Ring
from generator.plan.geography import Area, Geography
from generator.plan.plan import Plan
from generator.values.positions import Point
from generator.values.text import is_known, joined, listed
from generator.values.value import Value

_NEIGHBOUR_MILES = 250


@dataclass(frozen=True)
class Region:
    """A county or other area, with the units that work in it."""

    name: str
    polygons: list[list[Ring]]
    is_listed: bool = False  # the others are drawn faintly, for context
    branch: str = ""
    division: str = ""
    designation: str = ""


@dataclass(frozen=True)
class Site:
    """A facility."""

    name: str
    kind: str
    point: Point
    sets_view: bool  # a distant field office or hospital does not

    @property
    def place(self) -> tuple[float, float]:
        """Its longitude and latitude, in the order of a boundary's points."""
        return self.point.longitude, self.point.latitude


@dataclass(frozen=True)
class MapSheet:
    """Everything that the map's page is drawn from."""

    incident: str
    period: str
    prepared: str
    regions: list[Region]
    sites: list[Site]

    @property
    def listed_regions(self) -> list[Region]:
        """The incident's own areas, without their neighbours."""
        return [region for region in self.regions if region.is_listed]

    @property
    def words(self) -> str:
        """All that staff typed, run together, from which the fonts are chosen."""
        names = [site.name for site in self.sites]
        names += [f"{region.name}{region.branch}{region.division}" for region in self.regions]
        return "".join((self.incident, self.prepared, *names))

    @property
    def description(self) -> str:
        """The map in words, for a reader who cannot see it."""
        areas_by_unit: dict[str, list[str]] = {}
        for region in self.listed_regions:
            name = f"{region.name} ({region.designation})" if region.designation else region.name
            unit = joined(region.branch, region.division) or "Areas"
            areas_by_unit.setdefault(unit, []).append(name)
        sentences = [f"Incident map for {self.incident}."]
        sentences += [f"{unit}: {listed(areas)}." for unit, areas in areas_by_unit.items()]
        if self.sites:
            sentences.append(f"Facilities: {listed(site.name for site in self.sites)}.")
        return " ".join(sentences)


def map_sheet(plan: Plan) -> tuple[MapSheet, list[Value]]:
    """The sheet, and the values that must be found on it."""
    geography = plan.geography
    regions = [_listed_region(plan, area, area.boundary) for area in geography.areas if area.boundary]
    regions += _neighbours(geography)
    sites = [
        Site(str(facility.name), facility.kind, facility.point, facility.from_map_workbook)
        for facility in geography.facilities
    ]
    header = header_context(plan)
    details = plan.form("map").details
    prepared = joined(
        details["date_time_prepared"] or header["date_time_prepared"],
        details["prepared_by"],
        details["prepared_by_position"],
    )
    sheet = MapSheet(header["incident_name"], header["period"], prepared, regions, sites)
    return sheet, [plan.cover.incident_name, *(facility.name for facility in geography.facilities)]


def _listed_region(plan: Plan, area: Area, boundary: Boundary) -> Region:
    """A row of Areas. Where it names no branch, it takes the one that its division has on the chart."""
    branch: str = area.branch
    if area.unit and not is_known(branch):
        charted = plan.units.branch_of(area.unit)
        if charted:
            branch = charted.name
    return Region(
        boundary.name,
        boundary.polygons,
        is_listed=True,
        branch=str(branch) if is_known(branch) else "",
        division=str(area.division) if is_known(area.division) else "",
        designation=str(area.designation.data or ""),
    )


def _neighbours(geography: Geography) -> list[Region]:
    """The boundary file's other areas that are near the incident."""
    in_the_incident = {area.boundary for area in geography.areas}
    regions = []
    for boundary in geography.boundaries:
        if boundary in in_the_incident:
            continue
        centre, _ = boundary.centre_and_size
        if geography.miles_from_incident(centre) < _NEIGHBOUR_MILES:
            regions.append(Region(boundary.name, boundary.polygons))
    return regions
