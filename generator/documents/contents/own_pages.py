"""A team's own pages, from the workbooks in the attachments folder."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.documents.contents.common import header_context
from generator.documents.document import Document
from generator.documents.free_content import ColumnNeeds, FreeCell, FreeContent, FreeTable, column_needs
from generator.documents.metrics import text_width
from generator.documents.pictures import fitted_picture
from generator.documents.placed import Span, Text
from generator.documents.wordml import HAIRLINE
from generator.errors import UnreadableFileError
from generator.file_names import safe_name
from generator.findings import Problem
from generator.plan.pages.page import BlankRows, OwnPage, PageCell, PagePicture, PageTable, PageText
from generator.plan.plan import Plan

TEMPLATE, WIDE_TEMPLATE = "own_page", "own_page_wide"
_PORTRAIT, _LANDSCAPE = 540, 720  # the width inside the frame
_USUAL_TYPE, _SMALL_TYPE, _TITLE_TYPE = 9, 8, 12
_LONGEST_HEADING = 80  # characters
_LONGEST_PARAGRAPH = 2000  # characters: a longer one may run over a page, which is foreseen only in a table
_LINE_END_LENGTH = 100  # a line end takes as much room as this many characters
_LARGEST_IN_A_CELL = (110, 110)
_BLANK_ROW = 8  # points
_LIST_INDENT = 36  # points


def own_pages(plan: Plan) -> list[Document]:
    """A document for each sheet, in the order in which they print."""
    workbooks = (plan.page_workbooks[path] for path in plan.attachments if path in plan.page_workbooks)
    return [_PageWriter(plan, page).document() for workbook in workbooks for page in workbook.pages]


class _PageWriter:
    """Turns one sheet into a document, and notes each picture that cannot be printed."""

    def __init__(self, plan: Plan, page: OwnPage) -> None:
        self._plan = plan
        self._page = page
        self._problems: list[Problem] = []

    def document(self) -> Document:
        plan = self._plan
        title = self._page.title
        blocks = list(self._blocks())
        is_wide = any(isinstance(block, FreeTable) and _width(block, _USUAL_TYPE) > _PORTRAIT for block in blocks)
        content: list[Text | FreeTable] = []
        in_the_header = _on_one_line(title, _LANDSCAPE if is_wide else _PORTRAIT)
        if in_the_header != title:
            content += [_blank_row(), Text((Span(title),), "PageHeading", stays_with_next=True)]
        for block in blocks:
            if isinstance(block, Text):
                content.append(block)
            else:
                content += _fitted(block)
        return Document(
            "attachment",
            str(title),
            f"Page_{safe_name(title)}".removesuffix("_"),
            WIDE_TEMPLATE if is_wide else TEMPLATE,
            header_context(plan) | {"title": in_the_header, "content": FreeContent(tuple(content))},
            expected=[title, plan.cover.incident_name, *(text.value for text, _ in self._page.texts())],
            problems=self._problems,
            source=title.source.file,
        )

    def _blocks(self) -> Iterator[Text | FreeTable]:
        blocks = self._page.blocks
        if not isinstance(blocks[0], PageTable):  # the built-in engine drops a style's space at the top of a page
            yield _blank_row()
        for before, block in zip([None, *blocks], blocks, strict=False):
            space = _BLANK_ROW if isinstance(before, BlankRows) else None
            if isinstance(block, PageText):
                yield _paragraph(block, space)
            elif isinstance(block, PagePicture):
                yield from self._pictures([block], "PagePicture")
            elif isinstance(block, PageTable) and block.is_list:
                yield _list(block)
            elif isinstance(block, PageTable):
                if space:
                    yield _blank_row()
                yield self._table(block)

    def _table(self, table: PageTable) -> FreeTable:
        figures = _columns_of_figures(table)
        rows = []
        for number, row in enumerate(table.rows):
            is_heading = number < table.heading_rows
            cells = []
            column = 0
            for cell in row:
                align = "right" if column in figures and cell.span == 1 else ""
                cells.append(self._cell(cell, align, is_heading, is_alone=len(row) == 1))
                column += cell.span
            rows.append(tuple(cells))
        return FreeTable(tuple(rows), table.heading_rows)

    def _cell(self, cell: PageCell, align: str, is_heading: bool, is_alone: bool) -> FreeCell:
        """A table's cell. A heading that has its row to itself is shaded, as a band across the table."""
        is_band = is_alone and cell.text is not None and _is_heading(cell.text)
        style = "PageColumnHeading" if is_heading else "PageCell"
        paragraphs = [Text(_spans(cell.text), style, align, stays_with_next=is_band)] if cell.text else []
        paragraphs += self._pictures(cell.pictures, "PagePicture", _LARGEST_IN_A_CELL)
        return FreeCell(tuple(paragraphs or [Text(style=style)]), cell.span, shaded=is_heading or is_band)

    def _pictures(
        self, pictures: Sequence[PagePicture], style: str, usual_box: tuple[float, float] | None = None
    ) -> Iterator[Text]:
        """A paragraph for each picture that can be printed. One with no size of its own fits `usual_box`."""
        for picture in pictures:
            drawn = picture.drawn
            description = drawn.description or f"Picture on the page {self._page.title}"
            try:
                fitted = fitted_picture(
                    drawn.picture, drawn.size or usual_box, description, self._plan.prints_grey, drawn.crop
                )
            except UnreadableFileError:
                message = (
                    "The picture here is too large, or of a kind that cannot be printed. Right-click it, choose "
                    "Save as Picture, and insert the PNG or JPEG file in its place."
                )
                self._problems.append(Problem(picture.source, message, "print-incomplete"))
            else:
                yield Text((Span(picture=fitted),), style)


def _on_one_line(title: str, width: float) -> str:
    """As many of a title's words as fit above the frame, which would run through a second line."""
    words = title.split()
    shown = title
    while len(words) > 1 and text_width(shown.upper(), _TITLE_TYPE, True) > width:
        words.pop()
        shown = " ".join(words).rstrip(",;:") + "..."
    return shown


def _blank_row() -> Text:
    return Text(style=HAIRLINE, space_after=_BLANK_ROW, stays_with_next=True)


def _spans(text: PageText) -> tuple[Span, ...]:
    return tuple(Span(stretch, bold, link=text.link) for stretch, bold in text.stretches())


def _is_heading(text: PageText) -> bool:
    return text.is_bold and len(text.value) <= _LONGEST_HEADING and not text.value.endswith((".", "!"))


def _paragraph(text: PageText, space_before: float | None) -> Text | FreeTable:
    """A heading or a paragraph. A very long one is put in a table with no rules, so that it can run over a page."""
    if _is_heading(text):
        return Text(_spans(text), "PageHeading", stays_with_next=True)
    paragraph = Text(_spans(text), "PageText", space_before=space_before)
    if len(text.value) + _LINE_END_LENGTH * text.value.count("\n") > _LONGEST_PARAGRAPH:
        return FreeTable(((FreeCell((paragraph,)),),), is_ruled=False)
    return paragraph


def _list(table: PageTable) -> FreeTable:
    """Each item as running text, hanging from its bullet or number."""
    rows = []
    for row in table.rows:
        paragraphs = (Text(_spans(cell.text), "PageText", space_before=0, space_after=2) for cell in row if cell.text)
        rows.append(tuple(FreeCell((paragraph,)) for paragraph in paragraphs))
    return FreeTable(tuple(rows), is_ruled=False, first_width=_LIST_INDENT)


def _columns_of_figures(table: PageTable) -> set[int]:
    """The columns that hold only numbers, which line up on the right."""
    rows = [row for row in table.rows[table.heading_rows :] if all(cell.span == 1 for cell in row)]
    columns = ([cell.text for cell in column if cell.text] for column in zip(*rows, strict=True))
    return {index for index, texts in enumerate(columns) if texts and all(text.is_number for text in texts)}


def _width(table: FreeTable, size: float) -> float:
    """The least width in which a table is easy to read."""
    return sum(column.comfortable for column in column_needs(table, size))


def _fitted(table: FreeTable) -> Iterator[Text | FreeTable]:
    """A table as it fits a landscape page: as it is, in smaller type, or if need be a few columns at a time."""
    if _width(table, _USUAL_TYPE) <= _LANDSCAPE:
        yield table
        return
    table = _in_small_type(table)
    needs = column_needs(table, _SMALL_TYPE)
    if sum(column.least for column in needs) <= _LANDSCAPE:
        yield table
        return
    groups = _column_groups(needs)
    for number, columns in enumerate(groups, 1):
        yield Text((Span(f"Table, part {number} of {len(groups)}"),), "PageHeading", stays_with_next=True)
        yield replace(table, rows=tuple(_only(columns, row) for row in table.rows))


def _column_groups(needs: Sequence[ColumnNeeds]) -> list[list[int]]:
    """The columns of each part of a table. Each starts with the first column, which says whose row it is."""
    groups = [[0]]
    used = needs[0].comfortable
    for index, column in enumerate(needs[1:], 1):
        if used + column.comfortable > _LANDSCAPE and len(groups[-1]) > 1:
            groups.append([0])
            used = needs[0].comfortable
        groups[-1].append(index)
        used += column.comfortable
    return groups


def _in_small_type(table: FreeTable) -> FreeTable:
    def small(text: Text) -> Text:
        if text.style == "PagePicture":
            return text
        is_heading = text.style == "PageColumnHeading"
        spans = tuple(replace(span, bold=span.bold or is_heading) for span in text.spans)
        return replace(text, spans=spans, style="Small")

    rows = []
    for row in table.rows:
        rows.append(tuple(replace(cell, paragraphs=tuple(map(small, cell.paragraphs))) for cell in row))
    return replace(table, rows=tuple(rows))


def _only(columns: Sequence[int], row: Sequence[FreeCell]) -> tuple[FreeCell, ...]:
    """The cells of a row that cover any of these columns."""
    cells = []
    start = 0
    for cell in row:
        covered = [column for column in columns if start <= column < start + cell.span]
        if covered:
            cells.append(replace(cell, span=len(covered)))
        start += cell.span
    return tuple(cells)
