"""The cover (200). With a picture, some lines are joined to leave it room."""

from generator.documents.wordml import FLEXIBLE_PICTURE
from templates_docx.layout.blocks import (
    LayoutCell,
    LayoutRow,
    block,
    cell,
    each,
    if_any,
    open_row,
    picture,
    row,
    tag_row,
    value,
)
from templates_docx.layout.package import Layout
from templates_docx.layout.styles import COVER_STYLES

# The signature field is placed by finding this line on the page.
SIGNATURE_LINE = ("SignatureLine", "Approver’s signature{{ tab }}Date")


def _lines(share: float, *paragraphs: str | tuple[str, str]) -> LayoutCell:
    return cell(share, *paragraphs, ("Hairline", ""), style="CoverText", valign="center")


def _space(height: float) -> LayoutRow:
    return open_row(height, cell(1))


_FACILITY = (
    "<b>{{ facility_name }}</b>",
    value("facility_address"),
    *if_any("facility_usng or blank", "USNG {{ facility_usng }}"),
)
_LINK = if_any("plan_link", "<b>This plan:</b> {{ plan_link }}", "CoverLink")


def _approver(index: int) -> LayoutCell:
    """The left or right one of a pair of approvers, with a line to sign if they sign on the cover."""
    approver = f"pair[{index}]"
    style, signature_line = SIGNATURE_LINE
    return cell(
        42,
        f"{{%p if {approver} %}}",
        *if_any("signs_here", signature_line, style),
        ("Large", f"<b>{value(f'{approver}.name')}</b>"),
        value(f"(joined if cover_picture else lines)({approver}.role, {approver}.agency)"),
        "{%p endif %}",
        ("Hairline", ""),
    )


COVER = Layout(
    "ics_200_cover",
    "",
    None,
    (
        block(open_row(26, cell(1)), closed=False, padding=0),
        picture("logos", "{% for logo in logos %}  {{ logo }}  {% endfor %}"),
        block(
            row(
                _lines(
                    1,
                    ("Heading1", value("title")),
                    ("CoverName", "{{ incident_name }}"),
                    "{%p for declaration in declaration_lines %}",
                    "<b>{{ declaration }}</b>",
                    "{%p endfor %}",
                    *if_any("incident_number", "Incident Number {{ incident_number }}"),
                    *if_any("incident_level", "Level {{ incident_level }} Incident"),
                )
            ),
            ruled=False,
            closed=False,
            padding=0,
        ),
        picture("cover_picture", style=FLEXIBLE_PICTURE),
        block(
            tag_row("if cover_message"),
            row(cell(1, value("cover_message"), style="CoverMessage")),
            tag_row("endif"),
            _space(26),
            ruled=False,
            padding=0,
        ),
        block(
            row(
                cell(
                    28,
                    ("CoverLabel", "PLAN NUMBER"),
                    ("CoverName", "{{ plan_number }}"),
                    *if_any("revision", "<b>Revision {{ revision }}</b>", "CoverText"),
                    shaded=True,
                    valign="center",
                ),
                cell(
                    72,
                    ("CoverLabel", "OPERATIONAL PERIOD"),
                    "<b>{{ period }}</b>{% if cover_picture %} {{ time_zone }}{% endif %}",
                    *if_any("time_zone and not cover_picture", "{{ time_zone }}"),
                    style="CoverText",
                    shaded=True,
                    valign="center",
                ),
            ),
            padding=8,
        ),
        block(
            tag_row("if qr_code"),
            _space(4),
            row(_lines(77, *_FACILITY, *_LINK), cell(23, value("qr_code"), style="QRCode", valign="center")),
            _space(4),
            tag_row("else"),
            _space(16),
            row(_lines(1, *_FACILITY, *_LINK)),
            _space(16),
            tag_row("endif"),
            ruled=False,
            padding=0,
        ),
        block(
            open_row(6, cell(1)),
            row(cell(1, "{{ 'APPROVED BY' if signs_here else 'APPROVED ON THE ICS 202 BY' }}", style="CoverLabel")),
            *each("pair in approvers|batch(2, '')", row(cell(5), _approver(0), cell(6), _approver(1), cell(5))),
            open_row(14, cell(1)),
            ruled=False,
            closed=False,
            padding=3,
        ),
    ),
    block(
        row(
            cell(30, "<b>ICS 200 Cover Sheet (adapted)</b>"),
            cell(
                70,
                "{{ credit and 'Prepared: ' ~ credit }}",
                align="right",
            ),
        ),
        padding=3,
    ),
    styles=COVER_STYLES,
)
