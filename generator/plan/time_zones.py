"""Times that were typed with a zone. `1700 EDT` prints as 1700, which would mislead in any other zone."""

from collections.abc import Iterable
from datetime import date, datetime, time

from generator.findings import Problem
from generator.values.moments import Moment
from generator.values.text import fold
from generator.values.value import Value
from generator.values.zones import zone_named
from generator.workbook.contents import Workbook


def refuse_other_time_zones(workbooks: Iterable[Workbook], cover_zone: str, day: date | None) -> list[Problem]:
    """Mark each time that is in another zone than the plan's as unreadable, and return a problem for it."""
    zoned = []
    for workbook in workbooks:
        for item, value, row in workbook.fields():
            if isinstance(value.data, Moment) and value.data.zone and item.kind.name != "date":
                zoned.append((item, value, row, value.data.zone))
    ours = _zone_of_the_plan(cover_zone, [zone for *_, zone in zoned])
    problems = []
    for item, value, row, zone in zoned:
        if not _is_same_zone(zone, ours, day):
            message = (
                f"{item.label} is given in {zone}, but the plan's times are in {ours}. "
                f"Type the time in {ours}, or correct Time Zone on the cover."
            )
            problems.append(Problem(value.source, message, "value-invalid"))
            row[item.key] = Value(f"{value} {zone}", value.source, valid=False)
    return problems


def _is_same_zone(typed: str, ours: str, day: date | None) -> bool:
    """Whether two zones show the same time on the period's first day. `MST` may be Arizona's or Denver's."""
    our_zone = zone_named(ours, day)
    readings = [zone for zone in (zone_named(typed), zone_named(typed, day)) if zone]
    if our_zone is None or day is None:
        return our_zone in readings
    noon = datetime.combine(day, time(12))
    return any(zone.utcoffset(noon) == our_zone.utcoffset(noon) for zone in readings)


def _zone_of_the_plan(cover_zone: str, typed: list[str]) -> str:
    """The cover's zone or, without one, the first local zone that anyone typed."""
    if fold(cover_zone) in ("arizona", "america phoenix"):
        return "MST"
    if zone_named(cover_zone):
        return cover_zone
    return next((zone for zone in typed if str(zone_named(zone)) != "UTC"), "local time")
