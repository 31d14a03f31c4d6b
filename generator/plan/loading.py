"""From a period folder to a plan. This is the only stage that changes a row, and the last that sees one."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

from generator.errors import IapError
from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.plan.assignment_lists import derive_assignment_lists
from generator.plan.assignments import NO_UNIT, open_needs, read_worksheet
from generator.plan.chain_of_command import build_organization
from generator.plan.check_ins import read_check_ins
from generator.plan.completing import fill_air_personnel, use_chart_names
from generator.plan.contacts import read_contacts
from generator.plan.cover import Cover, one_row_to_a_declaration, read_approvers, read_cover, read_declaration
from generator.plan.coverage import CoverageReader
from generator.plan.filled_form import FilledForm
from generator.plan.geography import Facility, Geography, locate, match_areas, read_facility, unplaced_facilities
from generator.plan.history import read_history
from generator.plan.meetings import read_meetings
from generator.plan.objectives import Messages, read_objective
from generator.plan.organization import Organization
from generator.plan.pages.page import PageWorkbook
from generator.plan.pages.reading import read_page_workbooks
from generator.plan.plan import Plan, SuppliedFiles
from generator.plan.privacy import (
    personal_details_on,
    withhold_on_working_sheets,
    withhold_personal_details,
    without_personal_details,
)
from generator.plan.public import withhold_contact_details
from generator.plan.radio import read_channels
from generator.plan.results import Results, read_results
from generator.plan.safety import MedicalPlan, read_hazard, read_medical_plan
from generator.plan.settings import prints_grey, read_rule_setting, read_waiver, withholds_personal_details
from generator.plan.supplied import find_cover_picture, find_supplied_files, read_boundary_files
from generator.plan.time_zones import refuse_other_time_zones
from generator.plan.titles import read_unit_shift
from generator.plan.units import Units
from generator.profiles import FIRST_DAY_PROFILE, profile_named
from generator.profiles.profile import Profile
from generator.values.text import fold, is_known
from generator.values.units import unit_key
from generator.values.value import Row, Value
from generator.workbook.collection import Workbooks, read_workbooks
from generator.workbook.contents import Workbook
from generator.workbook.folder import PeriodFolder
from generator.workbook.missing_cover import why_there_is_no_cover


def load_plan(
    directory: Path,
    with_history: bool = True,
    needs_cover: bool = True,
    is_public: bool = False,
    with_earlier_work: bool = True,
) -> Plan:
    """The plan in a period folder, or in an incident's latest. Raises IapError when there is no cover.

    A public plan is read as if no telephone number, e-mail address or frequency had been typed. Without
    `with_earlier_work`, the history may lack the last period's assignments, which are most of the work of reading it.
    """
    folder = PeriodFolder.find(directory)
    pages, page_problems = read_page_workbooks(folder)
    workbooks = read_workbooks(folder)
    loader = _Loader(folder, workbooks, pages)
    loader.problems += page_problems
    is_briefing = loader.is_briefing()
    lacks_cover = not is_briefing and not loader.books("200")
    if lacks_cover and (needs_cover or not loader.by_form):
        raise IapError(why_there_is_no_cover(folder.path, workbooks))
    profile = profile_named(loader.cover.details["profile"])
    if is_briefing:
        if not loader.books("200"):
            profile = FIRST_DAY_PROFILE
        for key in ("incident_name", "incident_number"):
            loader.cover.details.fill(key, loader.details("201")[key])
    plan = loader.plan(profile, is_briefing, loader.supplied_files(), is_public)
    if not with_history:
        return plan
    # Whether a waiver is used can decide whether the plan is a draft, so with waivers no rule can wait.
    worksheets = plan.worksheet_numbers if with_earlier_work or plan.waivers else []
    return replace(plan, history=read_history(folder, worksheets))


def empty_plan(profile: Profile) -> Plan:
    """A plan with no workbooks, from which the blank forms are printed."""
    loader = _Loader(PeriodFolder(Path()), Workbooks())
    return loader.plan(profile, is_briefing=False, supplied=SuppliedFiles((), {}, ()))


class _Loader:
    """Holds a period's workbooks while they complete each other, and gathers the problems met on the way."""

    def __init__(self, folder: PeriodFolder, workbooks: Workbooks, pages: Sequence[PageWorkbook] = ()) -> None:
        self.folder = folder
        self.by_form = workbooks.by_form
        self._pages = pages
        self.problems: list[Problem] = list(workbooks.problems)
        self.cover = self._book("200")

    def books(self, number: str) -> list[Workbook]:
        return self.by_form.get(number, [])

    def has(self, number: str) -> bool:
        return any(book.has_content for book in self.books(number))

    def details(self, number: str) -> Row:
        return self._book(number).details

    def rows(self, number: str, table: str) -> list[Row]:
        return [row for book in self.books(number) for row in book.tables[table]]

    def _book(self, number: str) -> Workbook:
        """The form's workbook, or an empty one."""
        books = self.books(number)
        return books[0] if books else Workbook.empty(all_forms()[number])

    def is_briefing(self) -> bool:
        """Whether it is the first day: there is a 201, and no cover with a period on it."""
        if not self.books("200"):
            return bool(self.books("201"))
        has_period = self.cover.details["period_start_date"] or self.cover.details["period_end_date"]
        return self.has("201") and self.cover.readable and not has_period

    def supplied_files(self) -> SuppliedFiles:
        """Find the maps, sketches, attachments and cover picture."""
        picture, problems = find_cover_picture(self.folder, self.cover.details["cover_picture"])
        if picture:  # it was reported as a file that nothing reads
            stray = Source(file=self.folder.relative(picture))
            self.problems = [problem for problem in self.problems if problem.source != stray]
        self.problems += problems
        return replace(find_supplied_files(self.folder, self.has), cover_picture=picture)

    def plan(self, profile: Profile, is_briefing: bool, supplied: SuppliedFiles, is_public: bool = False) -> Plan:
        """Complete the rows from each other, and then freeze them as the plan."""
        # First, what changes how any cell reads.
        every_book = [book for books in self.by_form.values() for book in books]
        settings = tuple(map(read_rule_setting, self.rows("200", "rules")))
        pages = self._pages
        withheld: list[Value] = []
        is_private = withholds_personal_details(profile, settings)
        if is_private:
            withheld = withhold_personal_details(every_book, personal_details_on(pages))
            pages = [without_personal_details(workbook, withheld) for workbook in pages]
            withheld += withhold_on_working_sheets([self.cover])
        contact_details: list[str] = []
        if is_public:
            pages, contact_details = withhold_contact_details(every_book, pages)
        start = self.cover.details["period_start_date"].data
        first_day = start.day if start else None
        self.problems += refuse_other_time_zones(every_book, self.cover.details["time_zone"], first_day)
        self.cover.tables["declarations"] = one_row_to_a_declaration(self.cover.tables["declarations"])

        # Then the organization, and the forms that take names from it.
        organization, units = self._organization()
        use_chart_names([book for number in ("204", "215", "216", "map") for book in self.books(number)], units)
        coverage = CoverageReader(units, organization)
        contacts = read_contacts(self.rows("205A", "contacts"), organization, units)
        approvers = read_approvers(self.rows("200", "approvers"), organization)
        if self.has("220"):
            fill_air_personnel(self.rows("220", "personnel"), organization, contacts)
        available = self.rows("217A", "channels")
        channels = read_channels(self.rows("205", "channels"), available, coverage)

        # Every row is now complete.
        forms = {number: tuple(map(FilledForm.of, books)) for number, books in self.by_form.items()}
        attachments = [self.folder.relative(path) for path in supplied.attachments]
        maps = [self.folder.relative(path) for path in (*supplied.maps, *supplied.sketches.values())]
        cover = read_cover(self.cover.details, attachments, maps)
        stated = cover.stated_period
        period = stated if stated and stated.end > stated.start else None
        objectives = tuple(map(read_objective, self.rows("202", "objectives")))
        active = [str(objective.number) for objective in objectives if objective.is_active and objective.family]
        worksheets = [
            read_worksheet(form, units, active) for number in ("204", "215") for form in forms.get(number, ())
        ]
        medical = read_medical_plan(self.details("206"), self.rows("206", "hospitals"), coverage)
        geography = self._geography(profile, cover, medical, units) if self.has("map") else Geography()
        results = Results()
        if not is_public:
            results = read_results(every_book, withheld if is_private else None)
        return Plan(
            folder=self.folder,
            profile=profile,
            is_briefing=is_briefing,
            forms=MappingProxyType(forms),
            supplied=supplied,
            page_workbooks=MappingProxyType({workbook.path: workbook for workbook in pages}),
            cover=cover,
            period=period,
            declarations=tuple(map(read_declaration, self.rows("200", "declarations"))),
            approvers=approvers,
            waivers=tuple(map(read_waiver, self.rows("200", "waivers"))),
            rule_settings=settings,
            objectives=objectives,
            messages=Messages(self.details("202")["weather"], self.details("202")["safety_message"]),
            organization=organization,
            briefing_organization=build_organization(self.rows("201", "organization")),
            units=units,
            coverage=coverage,
            contacts=contacts,
            worksheets=tuple(worksheets),
            assignment_lists=derive_assignment_lists(worksheets, units),
            needs=open_needs(worksheets),
            channels=channels,
            medical=medical,
            hazards=tuple(read_hazard(row, coverage) for row in self.rows("215A", "hazards")),
            meetings=read_meetings(self.rows("230", "meetings"), period, profile),
            check_ins=read_check_ins(self.rows("211", "check_ins"), self.rows("210", "changes"), period),
            geography=geography,
            history=(),
            results=results,
            withheld=tuple(withheld),
            prints_grey=prints_grey(profile, settings),
            problems=tuple(self.problems),
            is_public=is_public,
            kept_from_the_public=tuple(contact_details),
        )

    def _organization(self) -> tuple[Organization, Units]:
        """The chart and the units. The worksheets say which units there are, and may say which branch each is in."""
        work = [*self.rows("204", "units"), *self.rows("204", "assignments"), *self.rows("215", "assignments")]
        branch_of_unit: dict[str, str] = {}
        for row in work:
            if is_known(row["branch"]):
                branch_of_unit.setdefault(unit_key(row["division_group"]), row["branch"])
                if shift := read_unit_shift(row["division_group"]):
                    branch_of_unit.setdefault(unit_key(shift.unit), row["branch"])
        worked = [str(row["division_group"]) or NO_UNIT for row in work]
        organization = build_organization(self.rows("207", "positions"), branch_of_unit, worked)
        return organization, Units(organization, worked, [str(row["branch"]) for row in work])

    def _geography(self, profile: Profile, cover: Cover, medical: MedicalPlan, units: Units) -> Geography:
        """What the map shows: its own workbook's rows, the cover's facility and the 206's hospitals."""
        outlines, unreadable = read_boundary_files(self.folder)
        self.problems += unreadable
        rows = self.rows("map", "facilities")
        facilities = list(filter(None, map(read_facility, rows)))
        typed = {fold(facility.name) for facility in facilities}
        known = [(cover.facility_name or Value(profile.facility_kind), profile.facility_kind, cover.facility_usng)]
        known += [(hospital.name, "Hospital", hospital.usng) for hospital in medical.hospitals]
        for name, kind, usng in known:
            if usng.data and is_known(name) and fold(name) not in typed:
                facilities.append(Facility(name, kind, usng.data, usng, from_map_workbook=False))
        declared = [row["number"].data for row in self.rows("200", "declarations")]
        states = {declaration.state for declaration in declared if declaration}
        areas = match_areas(self.rows("map", "areas"), outlines, states, units)
        return replace(locate(outlines, areas, facilities), unplaced=unplaced_facilities(rows))
