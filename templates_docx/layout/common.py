"""Blocks that many forms share."""

from generator.forms import all_forms
from templates_docx.layout.blocks import (
    Block,
    BodyPart,
    Column,
    LayoutCell,
    LayoutRow,
    block,
    cell,
    labelled,
    pen,
    row,
    tag_row,
    unruled,
    value,
)
from templates_docx.layout.package import Layout


def incident(share: float = 34, number: int = 1) -> LayoutCell:
    return labelled(share, f"<b>{number}. Incident Name:</b>", "incident_name")


def incident_number(share: float = 24, number: int = 2) -> LayoutCell:
    return labelled(share, f"<b>{number}. Incident Number:</b>", "incident_number")


def period(number: int = 2, share: float = 66) -> tuple[LayoutCell, ...]:
    """The label beside the dates and times."""
    ends = [
        (f"Date {end}: {value(f'date_{end.lower()}')}", f"Time {end}: {value(f'time_{end.lower()}')}")
        for end in ("From", "To")
    ]
    label = cell(share * 0.32, f"<b>{number}. Operational Period:</b>")
    return unruled(label, cell(share * 0.36, *ends[0]), cell(share * 0.32, *ends[1])).cells


def short_period(number: int, share: float) -> LayoutCell:
    """For a header with no room for the label beside the dates."""
    return cell(
        share,
        f"<b>{number}. Operational Period:</b>",
        "Date From: {{ date_from or gap }}  Time From: {{ time_from }}",
        "Date To: {{ date_to or gap }}  Time To: {{ time_to }}",
    )


def moment(share: float, label: str, name: str) -> LayoutCell:
    return cell(share, label, f"Date: {{{{ date_of({name}) or gap }}}}  Time: {{{{ time_of({name}) }}}}")


def prepared_at(number: int, share: float) -> LayoutCell:
    return moment(share, f"<b>{number}. Date/Time Prepared:</b>", "date_time_prepared")


HEADER = row(incident(), *period())


def signed(label: str, name: str = "prepared_by", position: str = "prepared_by_position") -> LayoutRow:
    """Name, position and signature on one line."""
    return unruled(
        cell(41, pen(f"{label}  Name:", name)), cell(36, pen("Position/Title:", position)), cell(23, pen("Signature:"))
    )


def prepared_by(number: int) -> LayoutRow:
    return signed(f"<b>{number}. Prepared by:</b>")


def signed_as(label: str, name: str) -> LayoutRow:
    """For a block whose label already gives the position."""
    return unruled(cell(70, pen(f"{label}  Name:", name)), cell(30, pen("Signature:")))


PREPARER_AND_POSITION = "joined(prepared_by, prepared_by_position)"


def foot(name: str, landscape: bool = False, date: str = "date_time_prepared") -> LayoutRow:
    """The last row. The plan's page number is stamped into its middle cell, which is the same on every form."""
    rest = 720 if landscape else 540
    return row(
        cell(110, f"<b>{name}</b>"), cell(110, "<b>{{ page_label }}</b>"), cell(rest - 220, pen("Date/Time:", date))
    )


def form(
    number: str,
    header: LayoutRow,
    *body: BodyPart,
    signatures: tuple[LayoutRow, ...],
    landscape: bool = False,
    title: str = "",
    profile: str = "",
    adapted: bool = False,
    paged: bool = False,
    notice: bool = False,
    second_header: LayoutRow | None = None,
    date: str = "date_time_prepared",
) -> Layout:
    """A form in the booklet's style: title and header blocks above, signatures and the form's number below."""
    declared = all_forms()[number]
    name = f"ICS {number.replace('RR', ' RR').replace('HM', ' HM')}"
    remarks = [name, "adapted"] if adapted else [name]
    if not declared.has_number:
        name, remarks = number.replace("-", " ").title(), remarks[1:]
    banner = row(cell(1, "<b>{{ notice }}</b>", align="center", shaded=True))
    warning = (tag_row("if notice"), banner, tag_row("endif")) if notice else ()
    if not any("prepared_by" in str(part) for part in (*body, *signatures)):
        signatures += (tag_row("if credit"), row(cell(1, "<b>Prepared by:</b> {{ credit }}")), tag_row("endif"))
    return Layout(
        declared.stem + (f"_{profile}" if profile else ""),
        (title or declared.title).upper() + (f" ({', '.join(remarks)})" if remarks else ""),
        block(*warning, header, *filter(None, [second_header])),
        body,
        block(*signatures, foot(f"{name}, Page <page>" if paged else name, landscape, date), padding=3),
        landscape,
    )


def site_safety_plan(number: int) -> Block:
    return block(
        row(
            cell(
                1,
                f"<b>{number}. Site Safety Plan Required?</b>  {value('yes_no(site_safety_plan_required)')}",
                f"<b>Approved Site Safety Plan(s) Located at:</b> {value('site_safety_plan_location')}",
            )
        ),
        padding=3,
    )


def yes_no(share: float, heading: str, key: str) -> Column:
    return Column(share, heading, (value(f"yes_no(row.{key})"),), "center", "☐\xa0Yes  ☐\xa0No")
