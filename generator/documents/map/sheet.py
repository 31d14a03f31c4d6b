"""What the map shows, as plain data."""

from dataclasses import dataclass

from generator.documents.contents.common import header_context
from generator.plan.boundaries import Ring
from generator.plan.plan import Plan
from generator.values.positions import Point
from generator.values.text import is_known, joined, listed
from generator.values.value import Value

_NEIGHBOUR_MILES = 250


@dataclass(frozen=True)
class Region:
    name: str
    polygons: list[list[Ring]]
    is_listed: bool = False  # the others are drawn faintly, for context
    branch: str = ""
    division: str = ""
    designation: str = ""


@dataclass(frozen=True)
class Site:
    name: str
    kind: str
    point: Point
    sets_view: bool  # a distant field office or hospital does not


@dataclass(frozen=True)
class MapSheet:
    incident: str
    period: str
    prepared: str
    regions: list[Region]
    sites: list[Site]

    @property
    def words(self) -> str:
        names = [*(site.name for site in self.sites), *(f"{r.name}{r.branch}{r.division}" for r in self.regions)]
        return "".join((self.incident, self.prepared, *names))

    @property
    def description(self) -> str:
        """For a reader who cannot see it."""
        divisions: dict[str, list[str]] = {}
        for region in (region for region in self.regions if region.is_listed):
            name = f"{region.name} ({region.designation})" if region.designation else region.name
            divisions.setdefault(joined(region.branch, region.division) or "Areas", []).append(name)
        sentences = [f"{unit}: {listed(areas)}." for unit, areas in divisions.items()]
        sentences += [f"Facilities: {listed(site.name for site in self.sites)}."] if self.sites else []
        return " ".join((f"Incident map for {self.incident}.", *sentences))


def map_sheet(plan: Plan) -> tuple[MapSheet, list[Value]]:
    """The sheet, and the values that must be found on it."""
    geography, regions = plan.geography, []
    for area in geography.areas:
        if area.boundary:
            charted = plan.units.branch_of(area.unit) if area.unit else None
            branch = area.branch if is_known(area.branch) or not charted else charted.name
            names = [str(name) if is_known(name) else "" for name in (branch, area.division)]
            designation = str(area.designation.data or "")
            regions.append(Region(area.boundary.name, area.boundary.polygons, True, names[0], names[1], designation))
    listed_boundaries = {area.boundary for area in geography.areas}
    regions += [
        Region(boundary.name, boundary.polygons)
        for boundary in geography.boundaries
        if boundary not in listed_boundaries
        if geography.miles_from_incident(boundary.centre_and_size[0]) < _NEIGHBOUR_MILES
    ]
    sites = [Site(str(one.name), one.kind, one.point, one.from_map_workbook) for one in geography.facilities]
    header, details = header_context(plan), plan.form("map").details
    prepared = joined(
        details["date_time_prepared"] or header["date_time_prepared"],
        details["prepared_by"],
        details["prepared_by_position"],
    )
    sheet = MapSheet(header["incident_name"], header["period"], prepared, regions, sites)
    return sheet, [plan.cover.incident_name, *(facility.name for facility in geography.facilities)]
