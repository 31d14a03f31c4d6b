"""The frame of a team's own pages, upright and on its side."""

from templates_docx.layout.blocks import block
from templates_docx.layout.common import HEADER, footer_row
from templates_docx.layout.package import Layout, inserted
from templates_docx.layout.styles import OWN_PAGE_STYLES


def _own_page(stem: str, landscape: bool) -> Layout:
    prepared = "{{ date_time_prepared and 'Date/Time: ' ~ date_time_prepared }}"
    footer = footer_row("Attachment, Page <page>", prepared, landscape)
    body = (inserted("content"),)
    return Layout(
        stem, "{{ title|upper }}", block(HEADER), body, block(footer, padding=3), landscape, styles=OWN_PAGE_STYLES
    )


OWN_PAGE = _own_page("own_page", landscape=False)
WIDE_OWN_PAGE = _own_page("own_page_wide", landscape=True)
