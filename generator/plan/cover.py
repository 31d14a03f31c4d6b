"""The cover (200): what the plan is, who declared the incident, and who approves."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.plan.entry import Entry, cells_of
from generator.plan.form_lists import FormList, read_form_list
from generator.plan.organization import Organization, Position
from generator.plan.period import Period
from generator.plan.titles import Title, read_title
from generator.values.declarations import Declaration, split_declarations
from generator.values.moments import Moment
from generator.values.positions import Point
from generator.values.value import Row, Value


@dataclass(frozen=True, eq=False)
class Cover(Entry):
    """The cover's Details sheet."""

    incident_name: Value
    incident_number: Value
    plan_title: Value
    plan_number: Value[int]
    start_date: Value[Moment]
    start_time: Value[Moment]
    end_date: Value[Moment]
    end_time: Value[Moment]
    stated_period: Period | None  # even if it ends before it starts
    time_zone: Value
    level: Value
    is_stafford_act: bool
    is_exercise: bool
    facility_name: Value
    facility_address: Value
    facility_usng: Value[Point]
    prepared_at: Value[Moment]
    added_forms: FormList
    form_order: FormList
    message: Value
    link: Value
    has_contents: bool
    public_attachments: FormList


@dataclass(frozen=True, eq=False)
class IssuedDeclaration(Entry):
    """A declaration of disaster or emergency, by FEMA or by anyone else."""

    issuer: Value
    number: Value[Declaration]  # only FEMA's have a meaning


@dataclass(frozen=True, eq=False)
class Approver(Entry):
    """Someone who signs the plan, with their position if it is on the chart."""

    role: Value
    name: Value
    position: Position | None

    @property
    def ics_role(self) -> Title:
        """What the role is in ICS: as the chart says, for a title of the team's own."""
        title = read_title(self.role)
        if self.position and self.position.holder.title.key == title.key:
            return self.position.role
        return title


def read_cover(details: Row, attachments: Sequence[str] = (), maps: Sequence[str] = ()) -> Cover:
    """Read the cover's Details. `attachments` and `maps` are the files that it may name, as a finding would."""
    return Cover(
        details.source,
        cells_of(details),
        incident_name=details["incident_name"],
        incident_number=details["incident_number"],
        plan_title=details["plan_title"],
        plan_number=details["plan_number"],
        start_date=details["period_start_date"],
        start_time=details["period_start_time"],
        end_date=details["period_end_date"],
        end_time=details["period_end_time"],
        stated_period=Period.stated(details),
        time_zone=details["time_zone"],
        level=details["incident_level"],
        is_stafford_act=details["stafford_act"] == "Yes",
        is_exercise=details["exercise"] == "Yes",
        facility_name=details["facility_name"],
        facility_address=details["facility_address"],
        facility_usng=details["facility_usng"],
        prepared_at=details["date_time_prepared"],
        added_forms=read_form_list(details["add_forms"]),
        form_order=read_form_list(details["form_order"], attachments),
        message=details["cover_message"],
        link=details["plan_link"],
        has_contents=details["contents"] == "Yes",
        public_attachments=read_form_list(details["public_attachments"], [*attachments, *maps]),
    )


def one_row_to_a_declaration(rows: Sequence[Row]) -> list[Row]:
    """The Declarations sheet with FEMA's in their standard spelling, each once, where it first stands."""
    by_number: dict[str, Row] = {}
    for row in rows:
        issuer, number = row["issuer"], row["number"]
        found, rest = split_declarations(number)
        if not found or not number.valid:
            by_number.setdefault(number, row)
            continue
        fema: Value = Value("FEMA", issuer.source)
        for declaration in found:
            standard = Value(str(declaration), number.source, declaration)
            by_number.setdefault(standard, Row({"issuer": fema, "number": standard}, row.source))
        if rest:
            by_number.setdefault(rest, Row({"issuer": issuer, "number": number.reworded(rest)}, row.source))
    return list(by_number.values())


def read_declaration(row: Row) -> IssuedDeclaration:
    return IssuedDeclaration(row.source, cells_of(row), row["issuer"], row["number"])


def read_approvers(rows: Sequence[Row], organization: Organization) -> tuple[Approver, ...]:
    """The approvers. A blank name is filled with that of a holder on the chart who is not yet listed."""
    approvers = []
    for row in rows:
        holders = [person for person in organization.people_titled(row["role"]) if person.name]
        of_agency = [person for person in holders if row["agency"] in ("", person.agency)]
        unlisted = [person for person in of_agency if not any(person.is_called(other["name"]) for other in rows)]
        if unlisted and row["name"].is_blank:
            row["name"] = unlisted[0].name
            row.fill("agency", unlisted[0].agency)
        approvers.append(
            Approver(row.source, cells_of(row), row["role"], row["name"], organization.titled(row["role"]))
        )
    return tuple(approvers)
