"""What is on one of a team's own pages."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from generator.findings import Source
from generator.values.text import fold
from generator.values.value import Value
from generator.workbook.drawings import Drawn
from generator.workbook.grid import Sheet

_VAGUE_HEADINGS = ("", "detail", "details", "value", "information", "info", "entry", "number")


@dataclass(frozen=True)
class PageText:
    """A cell or a text box."""

    value: Value
    weights: tuple[tuple[str, bool], ...] = ()  # each stretch of the text, and whether it is bold; none if all is plain
    link: str = ""  # where a click on it leads
    is_number: bool = False

    @property
    def is_bold(self) -> bool:
        """Whether all of the text is bold."""
        return bool(self.weights) and all(bold for text, bold in self.weights if text.strip())

    def stretches(self) -> list[tuple[str, bool]]:
        """The text as it prints, divided where its weight changes."""
        if not self.weights or self.is_bold:
            return [(str(self.value), self.is_bold)]
        stretches = []
        start = 0  # of the text that is in no stretch yet
        searched = 0  # how far the value has been matched
        for text, bold in self.weights:
            # The value has been tidied, and may have a number withheld, so each stretch is looked for.
            found = self.value.find(text.strip(), searched)
            if found < 0:
                continue
            searched = found + len(text.strip())
            if bold:
                stretches += [(self.value[start:found], False), (self.value[found:searched], True)]
                start = searched
        stretches.append((self.value[start:], False))
        return [(text, bold) for text, bold in stretches if text]


@dataclass(frozen=True)
class PagePicture:
    """A picture, and the cell at which it lies."""

    source: Source
    drawn: Drawn


@dataclass(frozen=True)
class PageCell:
    """A cell of a table. It may be empty."""

    text: PageText | None = None
    pictures: tuple[PagePicture, ...] = ()
    span: int = 1  # how many columns it covers


@dataclass(frozen=True)
class PageTable:
    """Rows of cells: a table, or a list with its bullets in a column of their own."""

    rows: tuple[tuple[PageCell, ...], ...]  # the cells of each cover every column
    heading_rows: int
    is_list: bool = False  # each row is a bullet or a number, and its text

    def heading_over(self, column: int) -> str:
        """The headings of a column, which is counted from 0."""
        cells = (cell_at(row, column) for row in self.rows[: self.heading_rows])
        return " ".join(cell.text.value for cell in cells if cell.text)


@dataclass(frozen=True)
class BlankRows:
    """One or more blank rows."""


PageBlock = PageText | PageTable | PagePicture | BlankRows
Rewording = Callable[[PageText, str], PageText]  # it is also given the heading over the text, if there is one


def cell_at(row: tuple[PageCell, ...], column: int) -> PageCell:
    """The cell that covers a column, which is counted from 0."""
    by_column = [cell for cell in row for _ in range(cell.span)]
    return by_column[column]


@dataclass(frozen=True)
class OwnPage:
    """One sheet. It may take several pages of the plan."""

    title: Value
    blocks: tuple[PageBlock, ...]

    def texts(self) -> Iterator[tuple[PageText, str]]:
        """Every text, with the heading over it if there is one."""
        for block in self.blocks:
            if isinstance(block, PageText):
                yield block, ""
            elif isinstance(block, PageTable):
                for number, row in enumerate(block.rows):
                    headed = zip(row, _headings(block, number), strict=True)
                    yield from ((cell.text, heading) for cell, heading in headed if cell.text)

    def pictures(self) -> Iterator[PagePicture]:
        """Every picture, those in tables too."""
        for block in self.blocks:
            if isinstance(block, PagePicture):
                yield block
            elif isinstance(block, PageTable):
                for row in block.rows:
                    for cell in row:
                        yield from cell.pictures

    def reworded(self, reword: Rewording) -> "OwnPage":
        """This page with each of its texts, and its title, replaced."""
        blocks: list[PageBlock] = []
        for block in self.blocks:
            if isinstance(block, PageText):
                blocks.append(reword(block, ""))
            elif isinstance(block, PageTable):
                blocks.append(_reworded_table(block, reword))
            else:
                blocks.append(block)
        return OwnPage(reword(PageText(self.title), "").value, tuple(blocks))

    def without_pictures(self) -> "OwnPage":
        """This page with no pictures, and none of the table rows that held nothing else."""
        blocks: list[PageBlock] = []
        for block in self.blocks:
            if isinstance(block, PageTable):
                with_text = (row for row in block.rows if any(cell.text for cell in row))
                rows = tuple(tuple(replace(cell, pictures=()) for cell in row) for row in with_text)
                if rows:
                    blocks.append(replace(block, rows=rows))
            elif not isinstance(block, PagePicture):
                blocks.append(block)
        return replace(self, blocks=tuple(blocks))


def _headings(table: PageTable, row_number: int) -> Iterator[str]:
    """For each cell of a row, what says what it holds: the heading over it, or else a label to its left."""
    column = 0
    label = ""
    for cell in table.rows[row_number]:
        heading = table.heading_over(column) if row_number >= table.heading_rows else ""
        says_nothing = not table.heading_rows or fold(heading) in _VAGUE_HEADINGS
        yield label if label and says_nothing else heading
        if cell.text and (column == 0 or cell.text.value.endswith(":")):
            label = str(cell.text.value)
        column += cell.span


def _reworded_table(table: PageTable, reword: Rewording) -> PageTable:
    rows = []
    for number, row in enumerate(table.rows):
        cells = []
        for cell, heading in zip(row, _headings(table, number), strict=True):
            cells.append(replace(cell, text=reword(cell.text, heading)) if cell.text else cell)
        rows.append(tuple(cells))
    return replace(table, rows=tuple(rows))


@dataclass(frozen=True, eq=False)
class PageWorkbook:
    """A workbook in the attachments folder."""

    path: Path
    pages: tuple[OwnPage, ...] = ()
    # These two are as they are stored, for the fingerprint and the review page.
    sheets: tuple[Sheet, ...] | None = None  # None if it would not open
    drawings: Mapping[str, Sequence[Drawn]] = field(default_factory=dict)  # by sheet

    def reworded(self, reword: Rewording) -> "PageWorkbook":
        """This workbook with each text and title of its pages replaced."""
        return replace(self, pages=tuple(page.reworded(reword) for page in self.pages))

    def without_pictures(self) -> "PageWorkbook":
        """This workbook with no pictures. A page that had nothing else is left out."""
        pages = (page.without_pictures() for page in self.pages)
        return replace(self, pages=tuple(page for page in pages if any(page.texts())))
