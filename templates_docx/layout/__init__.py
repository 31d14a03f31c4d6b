"""The code that lays out the Word templates. `python -m tools.regenerate` writes them again."""

from templates_docx.layout import (
    communications,
    cover,
    hazmat,
    logistics,
    operations,
    planning,
    reports,
    resources,
    status,
)
from templates_docx.layout.package import Layout

LAYOUTS: dict[str, Layout] = {
    layout.stem: layout
    for module in (cover, planning, operations, communications, resources, logistics, status, hazmat, reports)
    for layout in vars(module).values()
    if isinstance(layout, Layout)
}
