"""Tag each table of a form as what it holds. The engines call them all tables, though most only arrange the page.

Rows beneath column headings are a table. A number or short label beside its text is an item of a list, and so is a box
of the chart. The rest is headings and paragraphs.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from pikepdf import Name

from generator.pdf.elements import TagElement
from generator.pdf.word_tables import WordCell, WordRow, WordTable

_WIDEST_LABEL = 0.25  # of its row
_WIDEST_COLUMN_HEADING = 0.9  # of its row. A wider one is the label of a whole block


@dataclass(frozen=True)
class _TaggedCell:
    """The tagged content of a cell, with its place in the Word file's table."""

    left: int
    right: int
    content: list[TagElement]
    chart_place: tuple[int, int] | None = None

    @property
    def has_heading(self) -> bool:
        return any(element.is_heading for element in self.content)


@dataclass(frozen=True)
class _TaggedRow:
    """A row of such cells."""

    cells: list[_TaggedCell]
    is_heading: bool = False

    @property
    def filled(self) -> list[_TaggedCell]:
        return [cell for cell in self.cells if cell.content]

    @property
    def content(self) -> list[TagElement]:
        return [element for cell in self.cells for element in cell.content]

    @property
    def edges(self) -> set[int]:
        return {edge for cell in self.cells for edge in (cell.left, cell.right)}


def with_true_tables(elements: list[TagElement], tables: Sequence[WordTable]) -> list[TagElement]:
    """The elements with each table retagged. `tables` are those of the Word file that they were printed from."""
    return _retagged(elements, deque(tables))


def _retagged(elements: list[TagElement], waiting: deque[WordTable]) -> list[TagElement]:
    result = []
    for element in elements:
        if element.role == "Table" and element.original is None:
            result += _retagged_table(element, waiting)
        elif element.kids:
            result.append(replace(element, kids=_retagged(element.kids, waiting)))
        else:
            result.append(element)
    return result


def _retagged_table(table: TagElement, waiting: deque[WordTable]) -> list[TagElement]:
    """What takes a tagged table's place. The Word table that it matches is taken out of `waiting`."""
    tagged_rows = _tagged_rows(table)
    if any(row.role != "TR" or row.original is not None for row in tagged_rows):  # such as a caption
        return [table]
    rows = _rows_by_their_tags(tagged_rows)
    has_two_columns = False
    for index, candidate in enumerate(waiting):
        if matched := _matched_rows(tagged_rows, candidate):
            rows = matched
            has_two_columns = candidate.has_two_columns
            del waiting[index]
            break
    for cell in _filled_cells(rows):
        cell.content[:] = _retagged(cell.content, waiting)
    if any(cell.chart_place for row in rows for cell in row.cells):
        return _chart(rows)
    return _two_columns(rows) if has_two_columns else _blocks(rows)


def _filled_cells(rows: list[_TaggedRow]) -> list[_TaggedCell]:
    return [cell for row in rows for cell in row.filled]


def _tagged_rows(table: TagElement) -> list[TagElement]:
    """A table's kids, with the rows of its head, body and foot in place of those."""
    rows = []
    for kid in table.kids:
        if kid.role in ("THead", "TBody", "TFoot") and kid.kids:
            rows += kid.kids
        else:
            rows.append(kid)
    return rows


def _content(cell: TagElement) -> list[TagElement]:
    if cell.original is not None:  # its text is in no paragraph
        return [replace(cell, role="P")]
    return list(cell.kids)


def _matched_rows(tagged_rows: list[TagElement], table: WordTable) -> list[_TaggedRow]:
    """The tagged rows with their places in this table, or none if they are not its rows."""
    rows = []
    remaining = iter(table.rows)
    for tagged in tagged_rows:
        for row in remaining:
            if cells := _matched_cells(tagged, row):
                pairs = zip(cells, tagged.kids, strict=True)
                placed = [_TaggedCell(cell.left, cell.right, _content(kid), cell.chart_place) for cell, kid in pairs]
                rows.append(_TaggedRow(placed, row.is_heading))
                break
            if any(cell.has_text for cell in row.cells):  # a row with only a picture may have no tags
                return []
        else:  # the Word table has no row left for it
            return []
    return rows


def _matched_cells(tagged: TagElement, row: WordRow) -> list[WordCell]:
    """The cell of a Word row for each cell of a tagged one. Empty if they are not the same row."""
    cells = row.cells
    if len(cells) != len(tagged.kids):
        cells = [cell for cell in cells if not cell.is_merged_up]
    if len(cells) != len(tagged.kids):
        return []
    if any(cell.has_text and kid.is_blank for cell, kid in zip(cells, tagged.kids, strict=True)):
        return []
    return cells


def _rows_by_their_tags(tagged_rows: list[TagElement]) -> list[_TaggedRow]:
    """The rows of a table that is not found in the Word file. Each cell counts as one column wide."""
    rows = []
    for row in tagged_rows:
        cells = [_TaggedCell(column, column + 1, _content(cell)) for column, cell in enumerate(row.kids)]
        is_heading = all(cell.role == "TH" for cell in row.kids)
        rows.append(_TaggedRow(cells, is_heading))
    return rows


def _blocks(rows: list[_TaggedRow]) -> list[TagElement]:
    """Labels, tables of data, lists and paragraphs, as they follow one another."""
    result: list[TagElement] = []
    waiting = deque(rows)
    while waiting:
        if waiting[0].is_heading and _names_columns(waiting):
            result.append(_data_table(_take_table(waiting)))
        elif waiting[0].is_heading:
            result += _as_heading(waiting.popleft().content)
        elif _is_item(waiting[0]):
            items = []
            while waiting and _is_item(waiting[0]):
                label, text = waiting.popleft().cells
                items.append(_item(label.content, text.content))
            result.append(TagElement("L", items))
        else:
            result += waiting.popleft().content
    return result


def _names_columns(waiting: deque[_TaggedRow]) -> bool:
    """Whether the first row heads columns. Otherwise it is the label of the whole block."""
    row = waiting[0]
    if len(row.filled) != 1:
        return True
    label = row.filled[0]
    return label.right - label.left < _WIDEST_COLUMN_HEADING * (row.cells[-1].right - row.cells[0].left)


def _take_table(waiting: deque[_TaggedRow]) -> list[_TaggedRow]:
    """The headings, and the rows that keep to their columns. A numbered block of the form ends the table."""
    rows = [waiting.popleft()]
    while waiting and waiting[0].is_heading:
        rows.append(waiting.popleft())
    columns = rows[-1].edges
    while waiting and not waiting[0].is_heading:
        row = waiting[0]
        keeps_to_columns = row.edges <= columns or row.edges >= columns
        if not keeps_to_columns or any(cell.has_heading for cell in row.cells):
            break
        rows.append(waiting.popleft())
    return rows


def _data_table(rows: list[_TaggedRow]) -> TagElement:
    edges = sorted({edge for row in rows for edge in row.edges})
    filled = _filled_cells(rows)
    # A column with neither heading nor text, such as a strip down the side, is left out.
    columns = [edge for edge in edges if any(cell.left <= edge < cell.right for cell in filled)]
    return TagElement("Table", [_data_row(row, columns) for row in rows])


def _data_row(row: _TaggedRow, columns: list[int]) -> TagElement:
    """A row of a table of data. `columns` are their left edges, and a cell spans each one that it covers."""

    def cell_at(column: int) -> _TaggedCell | None:
        return next((cell for cell in row.cells if cell.left <= column < cell.right), None)

    cells = []
    for cell, covered in groupby(columns, cell_at):
        element = TagElement("TD", cell.content if cell else [])
        if row.is_heading and element.kids:
            element.role = "TH"
            element.attributes["Scope"] = Name.Column
        span = len(list(covered))
        if span > 1:
            element.attributes["ColSpan"] = span
        if element.attributes:
            element.attributes["O"] = Name.Table
        cells.append(_without_lone_paragraph(element))
    return TagElement("TR", cells)


def _without_lone_paragraph(cell: TagElement) -> TagElement:
    """A cell of one paragraph, holding the words itself. That saves a quarter of a plan's tags, and time in merging."""
    if len(cell.kids) != 1:
        return cell
    paragraph = cell.kids[0]
    if paragraph.role != "P" or paragraph.original is None:
        return cell
    return replace(cell, kids=[], original=paragraph.original)


def _as_heading(content: list[TagElement]) -> list[TagElement]:
    """The content with its first paragraph made a heading, if it starts with a plain one."""
    first, *others = content
    if first.is_heading or first.original is None or first.role in ("Figure", "L"):
        return content
    return [replace(first, role="H2"), *others]


def _is_item(row: _TaggedRow) -> bool:
    """Whether a row is an item of a list: a narrow label, and its text."""
    if row.is_heading or len(row.cells) != 2 or len(row.filled) != 2 or any(cell.has_heading for cell in row.cells):
        return False
    label, text = row.cells
    return len(label.content) == 1 and label.right - label.left <= _WIDEST_LABEL * (text.right - label.left)


def _item(label: list[TagElement], body: list[TagElement]) -> TagElement:
    parts = [TagElement("Lbl", label), TagElement("LBody", body)]
    return TagElement("LI", [part for part in parts if part.kids])


def _two_columns(rows: list[_TaggedRow]) -> list[TagElement]:
    """The 203: down the left half, then down the right. Each half of a row is a heading, or a position and a name."""
    shared = set.intersection(*(row.edges for row in rows))
    if not shared:
        return _blocks(rows)
    middle = min(sorted(shared), key=lambda edge: abs(edge - max(shared) / 2))
    halves = [_TaggedRow([cell for cell in row.cells if cell.left < middle]) for row in rows]
    halves += [_TaggedRow([cell for cell in row.cells if cell.left >= middle]) for row in rows]
    result: list[TagElement] = []
    for half in halves:
        if not half.filled:
            continue
        if len(half.cells) == 1:
            result += _as_heading(half.content)
            continue
        if not result or result[-1].role != "L":
            result.append(TagElement("L"))
        result[-1].kids.append(_item(half.cells[0].content, _TaggedRow(half.cells[1:]).content))
    return result


def _chart(rows: list[_TaggedRow]) -> list[TagElement]:
    """A list of the boxes, in which each position is followed by a list of those who report to it."""
    captions: list[TagElement] = []
    boxes: list[tuple[tuple[int, int], TagElement]] = []
    latest: dict[int, TagElement] = {}  # by its left edge. A box's names are in the row beneath its title.
    for cell in _filled_cells(rows):
        if cell.chart_place:
            latest[cell.left] = TagElement("LBody", cell.content)
            boxes.append((cell.chart_place, latest[cell.left]))
        elif cell.left in latest:
            latest.pop(cell.left).kids += cell.content
        else:
            captions += cell.content

    chart = TagElement("L")
    superiors: list[tuple[int, TagElement]] = []
    for (_, level), body in sorted(boxes, key=lambda box: box[0]):
        while superiors and superiors[-1][0] >= level:
            superiors.pop()
        staff = _staff_list(superiors[-1][1]) if superiors else chart
        staff.kids.append(TagElement("LI", [body]))
        superiors.append((level, body))
    return [*captions, chart]


def _staff_list(box: TagElement) -> TagElement:
    """The list of those who report to a box. It is added if the box has none yet."""
    if box.kids[-1].role != "L":
        box.kids.append(TagElement("L"))
    return box.kids[-1]
