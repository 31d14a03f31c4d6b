"""The cover (200)."""

from templates_docx.layout.blocks import Block, Cell, block, cell, each, if_any, open_row, picture, row, value
from templates_docx.layout.package import Layout

# The signature field is placed by finding this line on the page.
SIGNATURE_LINE = ("SignatureLine", "Approver’s signature{{ tab }}Date")


def _centred(space: float, *paragraphs: str | tuple[str, str], above: bool = True) -> Block:
    content, gap = row(cell(1, *paragraphs, ("Hairline", ""), style="CoverText")), open_row(space, cell(1))
    return block(*[gap] * above, content, gap, ruled=False, padding=0)


def _approver(index: int) -> Cell:
    one = f"pair[{index}]"
    return cell(
        42,
        f"{{%p if {one} %}}",
        *if_any("signs_here", SIGNATURE_LINE[1], SIGNATURE_LINE[0]),
        ("Large", f"<b>{value(f'{one}.name')}</b>"),
        value(f"lines({one}.role, {one}.agency)"),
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
        _centred(
            26,
            ("Heading1", value("title")),
            ("CoverName", "{{ incident_name }}"),
            "{%p for declaration in declarations %}",
            "<b>{{ declaration }}</b>",
            "{%p endfor %}",
            *if_any("incident_number", "Incident Number {{ incident_number }}"),
            *if_any("incident_level", "Level {{ incident_level }} Incident"),
            above=False,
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
                    "<b>{{ period }}</b>",
                    *if_any("time_zone", "{{ time_zone }}"),
                    style="CoverText",
                    shaded=True,
                    valign="center",
                ),
            ),
            padding=8,
        ),
        _centred(
            16,
            "<b>{{ facility_name }}</b>",
            value("facility_address"),
            *if_any("facility_usng or blank", "USNG {{ facility_usng }}"),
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
)
