"""One operational period's plan, as understood. It never changes once it is read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from generator.file_names import safe_name
from generator.findings import Problem, Source
from generator.plan.assignment_lists import AssignmentList
from generator.plan.assignments import Assignment, Decision, Need, Worksheet
from generator.plan.check_ins import CheckIn
from generator.plan.contacts import Contact
from generator.plan.cover import Approver, Cover, IssuedDeclaration
from generator.plan.coverage import CoverageReader
from generator.plan.filled_form import FilledForm
from generator.plan.geography import Geography
from generator.plan.history import EarlierPeriod
from generator.plan.meetings import Meeting
from generator.plan.objectives import Messages, Objective
from generator.plan.organization import Organization
from generator.plan.pages.page import PageWorkbook
from generator.plan.period import Period
from generator.plan.radio import Channel
from generator.plan.results import Results
from generator.plan.safety import Hazard, Hospital, MedicalPlan
from generator.plan.settings import RuleSetting, Waiver
from generator.plan.units import Unit, Units
from generator.profiles.profile import Profile
from generator.values.text import is_known
from generator.values.value import Value
from generator.workbook.folder import PeriodFolder
from generator.workbook.labels import working_table_on


@dataclass(frozen=True)
class NearestHospital:
    """A hospital, and how far it is from a unit in a straight line."""

    hospital: Hospital
    miles: float


@dataclass(frozen=True)
class SuppliedFiles:
    """The files that the team supplies for the plan, beside its forms' workbooks."""

    maps: tuple[Path, ...]
    sketches: Mapping[str, Path]  # by the form that shows them
    attachments: tuple[Path, ...]  # with the workbooks of the team's own pages
    cover_picture: Path | None = None


@dataclass(frozen=True, eq=False)
class Plan:
    """All that one period's workbooks and files say, with the links between them resolved."""

    folder: PeriodFolder
    profile: Profile
    is_briefing: bool  # the first day: a 201, and no plan yet
    forms: Mapping[str, tuple[FilledForm, ...]]  # by number
    supplied: SuppliedFiles
    page_workbooks: Mapping[Path, PageWorkbook]

    cover: Cover
    period: Period | None  # None when it is missing, unreadable or backwards
    declarations: tuple[IssuedDeclaration, ...]
    approvers: tuple[Approver, ...]
    waivers: tuple[Waiver, ...]
    rule_settings: tuple[RuleSetting, ...]

    objectives: tuple[Objective, ...]  # in order of priority
    messages: Messages
    organization: Organization
    briefing_organization: Organization  # the 201's
    units: Units
    coverage: CoverageReader
    contacts: tuple[Contact, ...]
    worksheets: tuple[Worksheet, ...]
    assignment_lists: tuple[AssignmentList, ...]
    needs: tuple[Need, ...]  # less those of work that was not approved
    channels: tuple[Channel, ...]
    medical: MedicalPlan
    hazards: tuple[Hazard, ...]
    meetings: tuple[Meeting, ...]
    check_ins: tuple[CheckIn, ...]
    geography: Geography
    history: tuple[EarlierPeriod, ...]
    results: Results  # typed during the period; they never print in the plan

    withheld: tuple[Value, ...]  # personal details, which never print
    prints_grey: bool  # its logos, sketches and other pictures
    problems: tuple[Problem, ...]  # met while reading
    revision: int = 0  # how many times it has changed since it was first signed
    is_public: bool = False  # it is for the public copy
    kept_from_the_public: tuple[str, ...] = ()  # the numbers, addresses and frequencies that it then lacks

    def filled(self, number: str) -> tuple[FilledForm, ...]:
        """Each workbook of a form."""
        return self.forms.get(number, ())

    def form(self, number: str) -> FilledForm:
        """The form's workbook, or an empty one."""
        forms = self.filled(number)
        return forms[0] if forms else FilledForm.empty(number)

    def every_form(self) -> Iterator[FilledForm]:
        """Each workbook of each form."""
        for forms in self.forms.values():
            yield from forms

    def has(self, number: str) -> bool:
        """Whether a workbook for this form has anything in it."""
        return any(form.has_content for form in self.filled(number))

    def is_whole(self, number: str) -> bool:
        """Whether other forms can be checked against this one: it is there, and all its columns were read."""
        return self.has(number) and all(form.is_whole for form in self.filled(number))

    def prints(self, number: str) -> bool:
        """Whether there is anything to put on this form, typed or derived."""
        if number == "200":
            return True
        if number == "203":
            return self.has("203") or ("203" in self.order and self.has("207"))
        if number == "204":
            return bool(self.assignment_lists)
        if number == "219":
            return self.has("219") or bool(self.check_ins)
        if number == "map":
            return bool(self.supplied.maps) or self.geography.is_drawn
        return self.has(number)

    @cached_property
    def order(self) -> tuple[str, ...]:
        """The forms that are part of the plan if they have content, in order of assembly."""
        if self.is_briefing:
            return ("201",)
        moved = self.cover.form_order.numbers
        added = self.cover.added_forms.numbers
        numbers = dict.fromkeys(("200", *moved, *self.profile.order, *added))
        return tuple(number for number in numbers if not (self.is_public and number == "205A"))

    @cached_property
    def order_with_files(self) -> tuple[str, ...]:
        """The order of assembly, with the map, and with each attachment as a finding names it."""
        moved = () if self.is_briefing else ("200", *self.cover.form_order.places)
        attachments = [self.folder.relative(path) for path in self.supplied.attachments]
        return tuple(dict.fromkeys((*moved, *self.order, "map", *attachments)))

    @property
    def attachments(self) -> list[Path]:
        """The attachments, in the order in which they print."""
        order = self.order_with_files
        return sorted(self.supplied.attachments, key=lambda path: order.index(self.folder.relative(path)))

    def shapes_plan(self, number: str) -> bool:
        """Whether a mistake in this form's workbook is a mistake in the plan."""
        return number in self.order or number == "" or (number in ("215", "attachment") and not self.is_briefing)

    def is_on_a_working_sheet(self, source: Source) -> bool:
        """Whether something was typed on a sheet that is no part of the plan, though its workbook is."""
        return any(working_table_on(source.sheet, form.form) for form in self.filled(source.form))

    @property
    def is_exercise(self) -> bool:
        return self.cover.is_exercise or (self.is_briefing and self.form("201").details["exercise"] == "Yes")

    @property
    def title(self) -> str:
        """What the plan is called on its cover."""
        if self.is_briefing:
            return "Incident Briefing"
        return self.cover.plan_title or self.profile.plan_title

    @property
    def declaration_numbers(self) -> list[str]:
        return [str(declaration.number) for declaration in self.declarations if declaration.number]

    @property
    def name(self) -> str:
        """The name of the output folder and of the PDF."""
        names = (*filter(is_known, self.declaration_numbers), self.cover.incident_name, self.folder.incident.name)
        usable = [safe_name(name) for name in names if safe_name(name)]
        incident = usable[0] if usable else "Incident"
        if self.is_briefing:
            return f"{incident}_ICS-201"
        number = self.cover.plan_number.data or 0
        return f"{incident}_IAP-{number:02}"

    @property
    def active_objectives(self) -> list[Objective]:
        return [objective for objective in self.objectives if objective.is_active]

    @property
    def assignments(self) -> list[Assignment]:
        """Every row of every worksheet, whatever was decided."""
        return [assignment for sheet in self.worksheets for assignment in sheet.assignments]

    @property
    def worksheet_numbers(self) -> list[str]:
        """The forms that its assignments are typed on: the 204, the 215, or both."""
        return sorted({assignment.source.form for assignment in self.assignments})

    @cached_property
    def approved(self) -> tuple[Assignment, ...]:
        """The assignments that print, in the order of the 204s."""
        return tuple(assignment for unit_list in self.assignment_lists for assignment in unit_list.assignments)

    @property
    def undecided(self) -> list[Assignment]:
        """The assignments that are neither approved nor turned down."""
        return [assignment for assignment in self.assignments if assignment.decision is Decision.UNDECIDED]

    @property
    def units_at_work(self) -> list[Unit]:
        """The units whose crews need a channel or a hospital: those of Operations, and any other with work."""
        with_work = [unit_list.unit for unit_list in self.assignment_lists if unit_list.lines]
        busy = {unit for unit in with_work if unit.leader and unit.kind != "branch"}
        return [unit for unit in self.units.all if unit in busy or unit in self.units.in_the_field]

    def is_placed(self, unit: Unit) -> bool:
        """Whether the chart shows for certain what a unit is under. A broken link has a finding of its own."""
        return unit.leader is not None and self.organization.is_placed(unit.leader)

    def hospitals_for(self, unit: Unit) -> list[Hospital]:
        """The hospitals that say that they serve a unit. A sole hospital that names no unit serves them all."""
        hospitals = self.medical.hospitals
        if len(hospitals) == 1 and not hospitals[0].serves.units:
            return list(hospitals)
        return [hospital for hospital in hospitals if unit in hospital.serves.units]

    def nearest_hospital(self, unit: Unit) -> NearestHospital | None:
        """The hospital closest to a unit on the drawn map. None if either has no position."""
        centre = self.geography.centre_of(unit)
        if centre is None:
            return None
        distances = [
            NearestHospital(hospital, centre.miles_to(hospital.usng.data))
            for hospital in self.medical.hospitals
            if hospital.usng.data
        ]
        return min(distances, key=lambda nearest: nearest.miles, default=None)
