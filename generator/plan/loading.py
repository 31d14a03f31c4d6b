"""From a period folder to a plan: read the workbooks, then complete each from the others."""

from pathlib import Path

from generator.errors import IapError, UnreadableFileError
from generator.findings import Problem, Source
from generator.plan import boundaries
from generator.plan.assignments import branches_typed
from generator.plan.contacts import join_contacts, withhold_personal_details
from generator.plan.geography import Facility, Geography, locate, match_areas, typed_point
from generator.plan.history import read_history
from generator.plan.organization import Organization
from generator.plan.plan import Plan
from generator.plan.radio import complete_channels
from generator.plan.time_zones import refuse_other_time_zones
from generator.profiles import DEFAULT_PROFILE, FIRST_DAY_PROFILE, profile_named
from generator.values.declarations import split_declarations
from generator.values.text import fold, has_phrase, is_known
from generator.values.units import divisions_in
from generator.values.value import Row, Value
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder

_SKETCH_NAMES = {"201": "sketch", "208HM": "site map"}
_PICTURES = (".png", ".jpg", ".jpeg", ".heic", ".tif", ".tiff", ".bmp", ".gif", ".webp")


def load_plan(directory: Path, with_history: bool = True, needs_cover: bool = True) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError when there is no cover."""
    folder = PeriodFolder.find(directory)
    workbooks = read_workbooks(folder)
    plan = Plan(folder, workbooks, DEFAULT_PROFILE, problems=list(workbooks.problems))
    plan.profile = profile_named(plan.cover["profile"])
    if plan.books("201") and (not plan.books("200") or (plan.has("201") and _cover_is_unused(plan))):
        _start_briefing(plan)
    elif not plan.books("200") and (needs_cover or not workbooks.by_form):
        raise IapError(
            f"There is no cover workbook in {folder.path}. Name an incident or period folder, "
            "add a cover with: iap add 200, or start an incident with: iap new NAME"
        )
    every_book = [book for books in workbooks.by_form.values() for book in books]
    if plan.profile.withholds_personal_details:
        plan.withheld = withhold_personal_details(every_book)
    _split_declarations(plan)
    plan.problems += refuse_other_time_zones(every_book, plan.cover["time_zone"])
    plan.organization = Organization(plan.rows("207", "positions"), branches_typed(plan.worksheets))
    plan.contacts = join_contacts(plan.rows("205A", "contacts"), plan.organization)
    _use_chart_names(plan)
    _fill_names_from_chart(plan)
    complete_channels(plan.rows("205", "channels"), plan.rows("217A", "channels"))
    _find_files(plan)
    plan.geography = _read_geography(plan)
    plan.history = read_history(folder) if with_history else []
    return plan


def _cover_is_unused(plan: Plan) -> bool:
    return plan.book("200").readable and not any(plan.cover[key] for key in ("period_start_date", "period_end_date"))


def _start_briefing(plan: Plan) -> None:
    plan.is_briefing = True
    plan.profile = plan.profile if plan.books("200") else FIRST_DAY_PROFILE
    for key in ("incident_name", "incident_number"):
        plan.cover.fill(key, plan.book("201").details[key])


def _split_declarations(plan: Plan) -> None:
    """One row for each declaration, with FEMA's in their standard spelling."""
    rows = []
    for row in plan.rows("200", "declarations"):
        issuer, number = row["issuer"], row["number"]
        found, rest = split_declarations(number) if number.valid else ([], "")
        fema = Value("FEMA", issuer.source)
        rows += [Row({"issuer": fema, "number": Value(str(one), number.source, one)}, row.source) for one in found]
        if found and rest:
            rows.append(Row({"issuer": issuer, "number": number.reworded(rest)}, row.source))
        elif not found:
            rows.append(row)
    plan.book("200").tables["declarations"] = list({str(row["number"]): row for row in reversed(rows)}.values())[::-1]


def _use_chart_names(plan: Plan) -> None:
    """`IA` and `sheltering` become the names that the 207 gives them."""
    for book in (*plan.worksheets, *plan.books("map"), *plan.books("216")):
        for item, value, row in book.fields():
            if item.key == "branch" and value and (branch := plan.organization.branch_named(value)):
                row[item.key] = value.reworded(branch.unit)
            elif item.key in ("division_group", "division") and value:
                unit = plan.organization.unit_named(value)
                if unit and not (unit.title.kind == "division" and divisions_in(value)):
                    row[item.key] = value.reworded(unit.unit)


def _fill_names_from_chart(plan: Plan) -> None:
    approvers = plan.rows("200", "approvers")
    for row in approvers:
        holders = plan.organization.holders_of(row["role"])
        named = {fold(other["name"]) for other in approvers}
        free = [h for h in holders if fold(h.name) not in named and row["agency"] in ("", h.agency)]
        if free and row["name"].is_blank:
            row["name"] = free[0].name
            row.fill("agency", free[0].agency)
    for row in plan.rows("220", "personnel") if plan.has("220") else []:
        if (position := plan.organization.titled(row["position"])) and position.holders:
            row.fill("name", position.holders[0].name)
            if fold(row["name"]) == fold(position.holders[0].name):
                row.fill("phone", next(iter(plan.phones_of(position)), Value()))


def _find_files(plan: Plan) -> None:
    plan.attachments = plan.folder.files("attachments")
    for path in plan.folder.files("maps"):
        shown_by = [
            number for number, name in _SKETCH_NAMES.items() if has_phrase(path.stem, name) and plan.has(number)
        ]
        if shown_by and shown_by[0] not in plan.sketches and path.suffix.lower() in _PICTURES:
            plan.sketches[shown_by[0]] = path
        elif path.suffix.lower() not in boundaries.SUFFIXES:
            plan.maps.append(path)


def _read_geography(plan: Plan) -> Geography:
    if not plan.has("map"):
        return Geography()
    outlines = []
    for path in plan.folder.files("maps") or plan.folder.shared_files("maps"):
        if path.suffix.lower() in boundaries.SUFFIXES:
            try:
                outlines += boundaries.read_boundaries(path)
            except UnreadableFileError as error:
                source = Source("map", plan.folder.relative(path))
                plan.problems.append(Problem(source, str(error), "attachment-unreadable"))
    states = {declaration.state for declaration in plan.fema_declarations}
    facilities = [
        Facility(row["name"], str(row["kind"].data or "Other"), *placed)
        for row in plan.rows("map", "facilities")
        if (placed := typed_point(row))
    ]
    office = plan.profile.facility_kind
    known = [(plan.cover["facility_name"] or Value(office), office, plan.cover["facility_usng"])]
    known += [(row["name"], "Hospital", row["usng"]) for row in plan.rows("206", "hospitals")]
    typed = {fold(facility.name) for facility in facilities}
    facilities += [
        Facility(name, kind, usng.data, usng, from_map_workbook=False)
        for name, kind, usng in known
        if usng.data and is_known(name) and fold(name) not in typed
    ]
    return locate(outlines, match_areas(plan.rows("map", "areas"), outlines, states), facilities)
