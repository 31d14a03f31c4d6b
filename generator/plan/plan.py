"""One operational period's plan, as understood."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path

from generator.files import safe_name
from generator.findings import Problem
from generator.forms import all_forms, find_form
from generator.plan.assignments import AssignmentList, Need, derive_assignment_lists, open_needs
from generator.plan.contacts import Contact
from generator.plan.geography import Geography
from generator.plan.history import EarlierPeriod, is_active
from generator.plan.mentions import units_named
from generator.plan.organization import Organization, Position
from generator.plan.period import Period, combined
from generator.plan.resources import Resource, checked_in
from generator.plan.settings import RuleSetting, read_rule_setting
from generator.profiles.profile import Profile
from generator.values.declarations import Declaration
from generator.values.text import is_known
from generator.values.value import Row, Value
from generator.workbook.collection import Workbooks
from generator.workbook.contents import Workbook
from generator.workbook.folder import PeriodFolder


@dataclass(frozen=True)
class NearestHospital:
    row: Row
    miles: float


@dataclass(eq=False)
class Plan:
    folder: PeriodFolder
    workbooks: Workbooks
    profile: Profile
    is_briefing: bool = False  # the first day: a 201, and no plan yet
    organization: Organization = field(default_factory=lambda: Organization([]))
    contacts: list[Contact] = field(default_factory=list)
    withheld: list[Value] = field(default_factory=list)  # personal details, which never print
    geography: Geography = field(default_factory=Geography)
    history: list[EarlierPeriod] = field(default_factory=list)
    maps: list[Path] = field(default_factory=list)
    sketches: dict[str, Path] = field(default_factory=dict)  # by the form that shows them
    attachments: list[Path] = field(default_factory=list)
    revision: int = 0  # how many times it has changed since it was first signed
    problems: list[Problem] = field(default_factory=list)  # met while reading and printing

    def books(self, number: str) -> list[Workbook]:
        return self.workbooks.by_form.get(number, [])

    def book(self, number: str) -> Workbook:
        """The form's workbook, or an empty one."""
        return next(iter(self.books(number)), None) or Workbook.empty(all_forms()[number])

    def rows(self, number: str, table: str) -> list[Row]:
        return [row for book in self.books(number) for row in book.tables[table]]

    def has(self, number: str) -> bool:
        """Whether a workbook for this form has anything in it."""
        return number in self._filled

    def is_whole(self, number: str) -> bool:
        """Whether other forms can be checked against this one: it is there, and all its columns were read."""
        return self.has(number) and all(book.is_whole for book in self.books(number))

    def prints(self, number: str) -> bool:
        """Whether there is anything to put on this form, typed or derived."""
        if number == "204":
            return bool(self.assignment_lists)
        if number == "map":
            return bool(self.maps) or self.geography.is_drawn
        if number == "203" and number in self.order:
            return self.has("207") or self.has("203")
        return number == "200" or self.has(number) or (number == "219" and bool(self.resources))

    @cached_property
    def _filled(self) -> set[str]:
        return {number for number, books in self.workbooks.by_form.items() if any(b.has_content for b in books)}

    @cached_property
    def cover(self) -> Row:
        return self.book("200").details

    @cached_property
    def period(self) -> Period | None:
        """None when it is missing, unreadable or backwards."""
        period = Period.stated(self.cover)
        return period if period and period.end > period.start else None

    @property
    def is_exercise(self) -> bool:
        return "Yes" in (self.cover["exercise"], self.book("201").details["exercise"] if self.is_briefing else "")

    @property
    def title(self) -> str:
        return "Incident Briefing" if self.is_briefing else self.cover["plan_title"] or self.profile.plan_title

    @property
    def declarations(self) -> list[Value]:
        return [row["number"] for row in self.rows("200", "declarations") if row["number"]]

    @property
    def fema_declarations(self) -> list[Declaration]:
        return [number.data for number in self.declarations if number.data]

    @property
    def name(self) -> str:
        """The name of the output folder and of the PDF."""
        names = (*filter(is_known, self.declarations), self.cover["incident_name"], self.folder.incident.name)
        incident = next(filter(None, map(safe_name, names)), "Incident")
        number = self.cover["plan_number"]
        return f"{incident}_ICS-201" if self.is_briefing else f"{incident}_IAP-{number if number.data else '00'}"

    @property
    def active_objectives(self) -> list[Row]:
        """In priority order. One whose status cannot be read still prints."""
        return [row for row in self.rows("202", "objectives") if is_active(row)]

    @property
    def worksheets(self) -> list[Workbook]:
        return [*self.books("204"), *self.books("215")]

    @property
    def worksheets_are_whole(self) -> bool:
        return all(book.is_whole for book in self.worksheets)

    @property
    def approvers(self) -> list[Row]:
        return self.rows("200", "approvers")

    @cached_property
    def rule_settings(self) -> tuple[RuleSetting, ...]:
        return tuple(map(read_rule_setting, self.rows("200", "rules")))

    @cached_property
    def assignment_lists(self) -> list[AssignmentList]:
        return derive_assignment_lists(self.worksheets, self.organization)

    @cached_property
    def approved(self) -> list[Row]:
        return [row for unit in self.assignment_lists for row in unit.rows]

    @cached_property
    def needs(self) -> list[Need]:
        return open_needs(self.worksheets)

    @cached_property
    def resources(self) -> list[Resource]:
        return checked_in(self.rows("211", "check_ins"), self.rows("210", "changes"), self.period)

    def forms_listed(self, key: str) -> dict[str, str | None]:
        """The cover's Add Forms or Form Order: each entry, and the form that it names."""
        entries = re.findall(r"2\d\d(?: ?(?:A|HM|RR)\b)?(?:-CG)?|[^\s,;/>&]+", self.cover[key].upper())
        wanted = [
            entry for entry in entries if entry not in ("ICS", "ICS-", "FORM", "AND", "THEN", "-", "TBD", "N", "A")
        ]
        return {entry: form.number if (form := find_form(entry)) else None for entry in wanted}

    @cached_property
    def order(self) -> list[str]:
        """The forms that are part of the plan if they have content, in order of assembly."""
        if self.is_briefing:
            return ["201"]
        moved, added = (filter(None, self.forms_listed(key).values()) for key in ("form_order", "add_forms"))
        return list(dict.fromkeys(("200", *moved, *self.profile.order, *added)))

    def shapes_plan(self, number: str) -> bool:
        """Whether a mistake in this form's workbook is a mistake in the plan."""
        return number in self.order or number == "" or (number in ("215", "attachment") and not self.is_briefing)

    def rows_naming(self, unit: Position | None, number: str, table: str, key: str) -> list[Row]:
        """The rows whose `key` column names the unit, its branch, or everyone."""
        return [
            row for row in self.rows(number, table) if row[key] and unit in units_named(row[key], self.organization)
        ]

    def leaves_out(self, unit: Position, number: str, table: str, key: str) -> bool:
        """Whether no row names the unit. Not so if its branch is in doubt, which has a finding of its own."""
        return self.organization.is_placed(unit) and not self.rows_naming(unit, number, table, key)

    def phones_of(self, position: Position | None) -> list[Value]:
        return [c.row["phone"] for c in self.contacts if position and c.position is position and not c.is_deputy]

    def nearest_hospital(self, unit: Position | None) -> NearestHospital | None:
        centre = self.geography.centre_of(unit, self.organization) if unit else None
        placed = [row for row in self.rows("206", "hospitals") if row["usng"].data]
        if centre is None or not placed:
            return None
        return min((NearestHospital(row, centre.miles_to(row["usng"].data)) for row in placed), key=lambda n: n.miles)

    def meeting_start(self, meeting: Row) -> datetime | None:
        """A meeting with no date is taken to be in or just before the period."""
        if meeting["date"].is_blank and meeting["time"].data and self.period:
            return self.period.place(meeting["time"].data.minutes, timedelta(hours=2))
        return combined(meeting["date"], meeting["time"])
