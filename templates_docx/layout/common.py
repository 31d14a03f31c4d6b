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

_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 540, 720  # points, inside the frame
_FOOTER_BOX = 110


def incident(share: float = 34, number: int = 1) -> LayoutCell:
    return labelled(share, f"<b>{number}. Incident Name:</b>", "incident_name")


def incident_number(share: float = 24, number: int = 2) -> LayoutCell:
    return labelled(share, f"<b>{number}. Incident Number:</b>", "incident_number")


def period(number: int = 2, share: float = 66) -> tuple[LayoutCell, ...]:
    """The operational period's block, with its label beside the dates and times."""
    return unruled(
        cell(share * 0.32, f"<b>{number}. Operational Period:</b>"),
        cell(share * 0.36, "Date From: {{ date_from }}", "Time From: {{ time_from }}"),
        cell(share * 0.32, "Date To: {{ date_to }}", "Time To: {{ time_to }}"),
    ).cells


def short_period(number: int, share: float) -> LayoutCell:
    """The operational period in one cell, for a header with no room for the label beside the dates."""
    return cell(
        share,
        f"<b>{number}. Operational Period:</b>",
        "Date From: {{ date_from or gap }}  Time From: {{ time_from }}",
        "Date To: {{ date_to or gap }}  Time To: {{ time_to }}",
    )


def moment(share: float, label: str, name: str) -> LayoutCell:
    """A label over a date and a time, both taken from one value."""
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
    """Name and signature on one line, for a block whose label already gives the position."""
    return unruled(cell(70, pen(f"{label}  Name:", name)), cell(30, pen("Signature:")))


PREPARER_AND_POSITION = "joined(prepared_by, prepared_by_position)"


def foot(name: str, landscape: bool = False, date: str = "date_time_prepared") -> LayoutRow:
    """The last row. The plan's page number is stamped into its middle cell, which is the same on every form."""
    return footer_row(name, pen("Date/Time:", date), landscape)


def footer_row(name: str, last: str, landscape: bool = False) -> LayoutRow:
    """The page's name, the box for the plan's page number, and one more cell."""
    width = _LANDSCAPE_WIDTH if landscape else _PORTRAIT_WIDTH
    return row(
        cell(_FOOTER_BOX, f"<b>{name}</b>"),
        cell(_FOOTER_BOX, "<b>{{ page_label }}</b>"),
        cell(width - 2 * _FOOTER_BOX, last),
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
    """A form in the booklet's style: title and header blocks above, signatures and the form's number below.

    `profile` names the profile that has this layout in place of the usual one. `adapted` says in the title that it
    differs from the official form. `paged` numbers its pages, and `notice` leaves room for a warning at the top.
    `date` is the key of the footer's date and time.
    """
    declared = all_forms()[number]
    if declared.has_number:
        name = "ICS " + number.replace("RR", " RR").replace("HM", " HM")
        remarks = [name]
    else:
        name = number.replace("-", " ").title()
        remarks = []
    if adapted:
        remarks.append("adapted")
    full_title = (title or declared.title).upper()
    if remarks:
        full_title += f" ({', '.join(remarks)})"

    header_rows = []
    if notice:
        banner = row(cell(1, "<b>{{ notice }}</b>", align="center", shaded=True))
        header_rows += [tag_row("if notice"), banner, tag_row("endif")]
    header_rows.append(header)
    if second_header:
        header_rows.append(second_header)

    names_preparer = any("prepared_by" in str(part) for part in (*body, *signatures))
    if not names_preparer:
        signatures += (tag_row("if credit"), row(cell(1, "<b>Prepared by:</b> {{ credit }}")), tag_row("endif"))
    page_name = f"{name}, Page <page>" if paged else name
    footer = block(*signatures, foot(page_name, landscape, date), padding=3)

    stem = f"{declared.stem}_{profile}" if profile else declared.stem
    return Layout(stem, full_title, block(*header_rows), body, footer, landscape)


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
    """A list's column with a box for Yes and one for No."""
    return Column(share, heading, (value(f"yes_no(row.{key})"),), "center", "☐\xa0Yes  ☐\xa0No")
