"""The distribution list."""

from templates_docx.layout.blocks import Column, block, cell, column_headings, list_rows, row, value
from templates_docx.layout.common import HEADER, foot, signed_as
from templates_docx.layout.package import Layout

_COLUMNS = (
    Column(38, "<b>Recipient</b>", "recipient"),
    Column(9, "<b>Copies</b>", "copies", "center"),
    Column(24, "<b>How</b>", "how"),
    Column(11, "<b>Delivered</b>", ("☐",), "center", "☐"),
    Column(18, "<b>Time and Initials</b>", ("",)),
)
_PLAN = "{{ plan_title }} {{ plan_number }}{% if revision %}, revision {{ revision }}{% endif %}"

DISTRIBUTION = Layout(
    "distribution",
    "DISTRIBUTION LIST",
    block(HEADER),
    (
        block(
            row(
                cell(47, f"<b>{_PLAN}</b>", style="Large"),
                cell(53, ("Large", "<b>Total copies: {{ total }}</b>"), value("summary")),
            ),
            padding=4,
        ),
        block(column_headings(_COLUMNS), *list_rows("recipients", 400, _COLUMNS), padding=4),
    ),
    block(signed_as("<b>Distributed by:</b>", ""), foot("Distribution, Page <page>", date=""), padding=3),
)
