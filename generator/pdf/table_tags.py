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


@dataclass(frozen=True)
class _Cell:
    left: int
    right: int
    content: list[TagElement]
    chart_place: tuple[int, int] | None = None

    @property
    def has_heading(self) -> bool:
        return any(element.is_heading for element in self.content)


@dataclass(frozen=True)
class _Row:
    cells: list[_Cell]
    is_heading: bool = False

    @property
    def filled(self) -> list[_Cell]:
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
        else:
            result.append(replace(element, kids=_retagged(element.kids, waiting)) if element.kids else element)
    return result


def _retagged_table(table: TagElement, waiting: deque[WordTable]) -> list[TagElement]:
    tagged_rows = _tagged_rows(table)
    if any(row.role != "TR" or row.original is not None for row in tagged_rows):  # such as a caption
        return [table]
    rows, has_two_columns = _rows_by_their_tags(tagged_rows), False
    for index, candidate in enumerate(waiting):
        if matched := _matched_rows(tagged_rows, candidate):
            rows, has_two_columns = matched, candidate.has_two_columns
            del waiting[index]
            break
    for cell in (cell for row in rows for cell in row.filled):
        cell.content[:] = _retagged(cell.content, waiting)
    if any(cell.chart_place for row in rows for cell in row.cells):
        return _chart(rows)
    return _two_columns(rows) if has_two_columns else _blocks(rows)


def _tagged_rows(table: TagElement) -> list[TagElement]:
    rows = []
    for kid in table.kids:
        rows += kid.kids if kid.role in ("THead", "TBody", "TFoot") and kid.kids else [kid]
    return rows


def _content(cell: TagElement) -> list[TagElement]:
    if cell.original is not None:  # its text is in no paragraph
        return [replace(cell, role="P")]
    return list(cell.kids)


def _matched_rows(tagged_rows: list[TagElement], table: WordTable) -> list[_Row]:
    """The tagged rows with their places in this table, or none if they are not its rows."""
    rows, remaining = [], iter(table.rows)
    for tagged in tagged_rows:
        for row in remaining:
            if cells := _matched_cells(tagged, row):
                placed = zip(cells, map(_content, tagged.kids), strict=True)
                own = [_Cell(cell.left, cell.right, content, cell.chart_place) for cell, content in placed]
                rows.append(_Row(own, row.is_heading))
                break
            if any(cell.has_text for cell in row.cells):  # a row with only a picture may have no tags
                return []
        else:
            return []
    return rows


def _matched_cells(tagged: TagElement, row: WordRow) -> list[WordCell]:
    cells = row.cells
    if len(cells) != len(tagged.kids):
        cells = [cell for cell in cells if not cell.is_merged_up]
    if len(cells) != len(tagged.kids):
        return []
    if any(cell.has_text and kid.is_blank for cell, kid in zip(cells, tagged.kids, strict=True)):
        return []
    return cells


def _rows_by_their_tags(tagged_rows: list[TagElement]) -> list[_Row]:
    """For a table that is not found in the Word file. Its cells are taken to be one column wide."""
    return [
        _Row(
            [_Cell(column, column + 1, _content(cell)) for column, cell in enumerate(row.kids)],
            is_heading=all(cell.role == "TH" for cell in row.kids),
        )
        for row in tagged_rows
    ]


def _blocks(rows: list[_Row]) -> list[TagElement]:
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


def _names_columns(waiting: deque[_Row]) -> bool:
    """Whether the first row heads columns. Otherwise it is the label of the whole block."""
    row = waiting[0]
    if len(row.filled) != 1:
        return True
    label = row.filled[0]
    return label.right - label.left < 0.9 * (row.cells[-1].right - row.cells[0].left)


def _take_table(waiting: deque[_Row]) -> list[_Row]:
    """The headings, and the rows that keep to their columns. A numbered block of the form ends the table."""
    rows = [waiting.popleft()]
    while waiting and waiting[0].is_heading:
        rows.append(waiting.popleft())
    columns = rows[-1].edges
    while waiting and not waiting[0].is_heading:
        row = waiting[0]
        if any(cell.has_heading for cell in row.cells) or not (row.edges <= columns or row.edges >= columns):
            break
        rows.append(waiting.popleft())
    return rows


def _data_table(rows: list[_Row]) -> TagElement:
    edges = sorted({edge for row in rows for edge in row.edges})
    filled = [cell for row in rows for cell in row.filled]
    # A column with neither heading nor text, such as a strip down the side, is left out.
    columns = [edge for edge in edges if any(cell.left <= edge < cell.right for cell in filled)]
    return TagElement("Table", [_data_row(row, columns) for row in rows])


def _data_row(row: _Row, columns: list[int]) -> TagElement:
    def cell_at(column: int) -> _Cell | None:
        return next((cell for cell in row.cells if cell.left <= column < cell.right), None)

    cells = []
    for cell, covered in groupby(columns, cell_at):
        element = TagElement("TD", cell.content if cell else [])
        if row.is_heading and element.kids:
            element.role, element.attributes["Scope"] = "TH", Name.Column
        if (span := len(list(covered))) > 1:
            element.attributes["ColSpan"] = span
        if element.attributes:
            element.attributes["O"] = Name.Table
        cells.append(element)
    return TagElement("TR", cells)


def _as_heading(content: list[TagElement]) -> list[TagElement]:
    first, *others = content
    if first.is_heading or first.original is None or first.role in ("Figure", "L"):
        return content
    return [replace(first, role="H2"), *others]


def _is_item(row: _Row) -> bool:
    if row.is_heading or len(row.cells) != 2 or len(row.filled) != 2 or any(cell.has_heading for cell in row.cells):
        return False
    label, text = row.cells
    return len(label.content) == 1 and label.right - label.left <= _WIDEST_LABEL * (text.right - label.left)


def _item(label: list[TagElement], body: list[TagElement]) -> TagElement:
    parts = [TagElement("Lbl", label), TagElement("LBody", body)]
    return TagElement("LI", [part for part in parts if part.kids])


def _two_columns(rows: list[_Row]) -> list[TagElement]:
    """The 203: down the left half, then down the right. Each half of a row is a heading, or a position and a name."""
    shared = set.intersection(*(row.edges for row in rows))
    if not shared:
        return _blocks(rows)
    middle = min(sorted(shared), key=lambda edge: abs(edge - max(shared) / 2))
    halves = [_Row([cell for cell in row.cells if cell.left < middle]) for row in rows]
    halves += [_Row([cell for cell in row.cells if cell.left >= middle]) for row in rows]
    result: list[TagElement] = []
    for half in (half for half in halves if half.filled):
        if len(half.cells) == 1:
            result += _as_heading(half.content)
            continue
        if not result or result[-1].role != "L":
            result.append(TagElement("L"))
        result[-1].kids.append(_item(half.cells[0].content, _Row(half.cells[1:]).content))
    return result


def _chart(rows: list[_Row]) -> list[TagElement]:
    """A list of the boxes, in which each position is followed by a list of those who report to it."""
    captions: list[TagElement] = []
    boxes: list[tuple[tuple[int, int], TagElement]] = []
    latest: dict[int, TagElement] = {}  # by its left edge. A box's names are in the row beneath its title.
    for cell in (cell for row in rows for cell in row.filled):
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
    if box.kids[-1].role != "L":
        box.kids.append(TagElement("L"))
    return box.kids[-1]
