"""Write paragraphs and tables into a Word file with python-docx. Lengths are in points."""

import io
from collections.abc import Mapping, Sequence
from itertools import pairwise

from docx.blkcntnr import BlockItemContainer
from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_PARAGRAPH_ALIGNMENT, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Pt, RGBColor, Twips
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph

from generator.documents import oxml
from generator.documents.placed import PlacedCell, PlacedRow, Span, Text
from generator.documents.wordml import LINK_COLOUR, twips

Container = Document | BlockItemContainer


def add_text(container: Container, text: Text) -> None:
    """Add a paragraph at the end of a body, a header, a footer or a cell."""
    _write(container.add_paragraph(), text)


def add_table(
    container: Container,
    rows: Sequence[PlacedRow],
    edges: Mapping[str, float],
    across: float,
    down: float,
    title: str = "",
) -> None:
    """Add a table whose cells have margins of `across` and `down`.

    Rows may be divided differently: the grid is made of every cell's edges.
    """
    stops = sorted({twips(x) for row in rows for cell in row.cells for x in (cell.left, cell.right)})
    table = container.add_table(0, 0) if isinstance(container, Document) else container.add_table(0, 0, Pt(0))
    table.alignment = WD_TABLE_ALIGNMENT.CENTER
    table.autofit = False
    oxml.format_table(table, (stops[-1] - stops[0]) / 20, edges, across, down)
    if title:
        oxml.set_title(table, title)
    for left, right in pairwise(stops):
        table.add_column(Twips(right - left))
    written: dict[str, _Cell] = {}  # python-docx is slow for a chart's many like cells, so those are copied
    for row in rows:
        added = oxml.add_empty_row(table)
        if row.height:
            added.height = Twips(twips(row.height))
            added.height_rule = WD_ROW_HEIGHT_RULE.AT_LEAST
        if row.repeats:
            oxml.repeat_on_each_page(added)
        elif row.names_columns:
            oxml.mark_as_headings(added)
        for cell in row.cells:
            span = stops.index(twips(cell.right)) - stops.index(twips(cell.left))
            look = repr((cell.paragraphs, cell.edges, cell.shaded, cell.turned, cell.valign))
            if look not in written:
                written[look] = _new_cell(added, cell)
            oxml.add_copy(added, written[look], Twips(twips(cell.right) - twips(cell.left)), span)


def _new_cell(row: _Row, cell: PlacedCell) -> _Cell:
    added = oxml.new_cell(row)
    oxml.format_cell(added, cell.edges, cell.shaded, cell.turned)
    if cell.valign:
        added.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.from_xml(cell.valign)
    first, *others = cell.paragraphs
    _write(added.paragraphs[0], first)
    for text in others:
        add_text(added, text)
    return added


def _write(paragraph: Paragraph, text: Text) -> None:
    """Give an empty paragraph its format and its text."""
    if text.style:
        oxml.set_style_id(paragraph, text.style)
    if text.align:
        paragraph.alignment = WD_PARAGRAPH_ALIGNMENT.from_xml(text.align)
    layout = paragraph.paragraph_format
    if text.starts_page:
        layout.page_break_before = True
    if text.stays_with_next:
        layout.keep_with_next = True
    if text.space_before is not None:
        layout.space_before = Twips(twips(text.space_before))
    if text.space_after is not None:
        layout.space_after = Twips(twips(text.space_after))
    if text.indent:
        layout.left_indent = layout.right_indent = Pt(text.indent)
    if text.tab_stop:
        leader = WD_TAB_LEADER.LINES if text.ruled_tab else WD_TAB_LEADER.SPACES
        layout.tab_stops.add_tab_stop(Twips(twips(text.tab_stop)), WD_TAB_ALIGNMENT.RIGHT, leader)
    for span in text.spans:
        _add_run(paragraph, span)
    if text.bookmark:
        oxml.add_bookmark(paragraph, *text.bookmark)


def _add_run(paragraph: Paragraph, span: Span) -> None:
    run = paragraph.add_run(span.text)
    if span.bold:
        run.bold = True
    if span.field_code:
        oxml.make_field(run, span.field_code)
    if span.link:
        run.font.color.rgb = RGBColor.from_string(LINK_COLOUR)
        run.underline = True
        oxml.make_link(run, paragraph.part.relate_to(span.link, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
    if picture := span.picture:
        shape = run.add_picture(io.BytesIO(picture.data), Pt(picture.width), Pt(picture.height))
        oxml.describe_picture(shape, picture.description)
