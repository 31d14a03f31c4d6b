"""Rules for the incident map, supplied or drawn."""

from collections.abc import Iterator

from generator.checks.needs import CHART, DRAWN_MAP, SUPPLIED_MAP, NotCheckedError
from generator.checks.rule import ERROR, WARNING, Rule, rule
from generator.findings import Problem
from generator.plan.boundaries import area_key
from generator.plan.geography import FAR_MILES
from generator.plan.plan import Plan
from generator.plan.units import GEOGRAPHIC_KINDS
from generator.values.positions import Point
from generator.values.text import did_you_mean, has_phrase, listed, quoted

_SOURCE = "Guide, appendix C, incident map"
_MOST_CODES = 6  # offered for areas that share a name


@rule("map-missing", ERROR, source="Guide, table 7", example="The maps folder is empty.")
def there_is_a_map(plan: Plan) -> Iterator[Problem]:
    """The plan has a map.

    Crews find their division and the facilities on it.
    """
    if plan.prints("map"):
        return
    workbook = plan.form("map")
    if workbook.file and (plan.geography.areas or any(problem.source.form == "map" for problem in plan.problems)):
        raise NotCheckedError(f"The map cannot be drawn until {workbook.name} is put right.")
    yield Problem(
        workbook.source,
        "There is no incident map. Put a PDF or picture in the maps folder, or have one drawn: list the "
        f"facilities or areas in {workbook.name or 'the workbook that iap add map makes'}.",
    )


MAP_COLOR = Rule(
    "map-color",
    WARNING,
    "A supplied map does not rely on colour.",
    "Plans are photocopied in black and white.",
    _SOURCE,
    "Counties are shaded red and green.",
    reads=(SUPPLIED_MAP,),
)


@rule(
    "map-unit-missing",
    WARNING,
    source="Guide, appendix D",
    example="No area on the map belongs to Division D.",
    needs=(DRAWN_MAP, CHART),
)
def the_map_shows_every_division(plan: Plan) -> Iterator[Problem]:
    """The drawn map shows each division on the 207, and no other.

    Its crews must see where their ground ends.
    """
    geography = plan.geography
    if not geography.is_drawn:
        raise NotCheckedError("The map could not be drawn.")
    shown = {area.unit for area in geography.areas}
    absent = []
    for unit in plan.units.in_the_field:
        if unit.kind not in GEOGRAPHIC_KINDS or unit in shown:
            continue
        if not any(has_phrase(facility.name, unit.name) for facility in geography.facilities):
            absent.append(unit)
    uncharted = [area.division for area in geography.areas if area.division and not (area.unit and area.unit.leader)]
    for name in uncharted:
        hint = did_you_mean(name, [unit.name for unit in absent])
        yield Problem(name.source, f"{name} is on the map but not on the 207.{hint} Correct one of them.")
    if len(absent) <= len(set(uncharted)):
        return  # each absent division may be one of those misspelt
    for unit in absent:
        table, remedy = "facilities", f"Add a facility named {unit.name} Office"
        if geography.boundaries:
            table, remedy = "areas", "List its areas"
        message = f"{unit.name} is on the 207 but not on the map. {remedy}."
        yield Problem(plan.form("map").next_rows[table], message, about=(unit.name,))


@rule("map-area-unknown", ERROR, source=_SOURCE, example="Frankin is not in the boundary file.", reads=(DRAWN_MAP,))
def map_areas_exist(plan: Plan) -> Iterator[Problem]:
    """Each area listed for the drawn map is one area of the boundary file.

    One that is not would be missing from its division.
    """
    geography = plan.geography
    if geography.areas and not geography.boundaries:
        if any(problem.rule == "attachment-unreadable" and problem.source.form == "map" for problem in plan.problems):
            raise NotCheckedError("The boundary file could not be read.")
        message = "Areas need a boundary file. Put a GeoJSON file or a zipped shapefile in the maps folder."
        yield Problem(geography.areas[0].name.source, message)
        return
    for area in geography.areas:
        name = area.name
        if not area.matches:
            hint = did_you_mean(name, [boundary.name for boundary in geography.boundaries], cutoff=60, key=area_key)
            yield Problem(name.source, f"{quoted(name)} is not in the boundary file.{hint} Type its name or FIPS code.")
        elif area.boundary is None:
            codes = listed((boundary.code for boundary in area.matches[:_MOST_CODES]), "or")
            yield Problem(name.source, f"{len(area.matches)} areas are named {name}. Type the FIPS code: {codes}.")


@rule(
    "map-position-far", ERROR, source=_SOURCE, example="A longitude in Kentucky has no minus sign.", reads=(DRAWN_MAP,)
)
def facilities_are_at_the_incident(plan: Plan) -> Iterator[Problem]:
    """Each facility has a position within 500 miles of the rest of the incident.

    One that does not is left off the map. Its coordinates are usually swapped or unsigned.
    """
    for name, blank in plan.geography.unplaced:
        yield Problem(blank.source, f"{name} has no position. Type its USNG, or both latitude and longitude.")
    for facility in plan.geography.far:
        typed_as_grid = isinstance(facility.position.data, Point)
        hint = "" if typed_as_grid else _coordinates_meant(facility.point, plan)
        yield Problem(
            facility.position.source,
            f"{facility.name} is {plan.geography.miles_from_incident(facility.point):,.0f} miles from the incident, "
            f"so it is left off the map.{hint} Correct its position.",
        )


def _coordinates_meant(point: Point, plan: Plan) -> str:
    """A suggestion, if changing a sign or swapping the coordinates would bring a point to the incident."""
    north, east = point
    for guess in (Point(north, -east), Point(-north, east), Point(east, north), Point(east, -north)):
        if abs(guess.latitude) <= 90 and plan.geography.miles_from_incident(guess) <= FAR_MILES:
            return f" Did you mean latitude {guess.latitude}, longitude {guess.longitude}?"
    return ""
