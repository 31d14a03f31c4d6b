"""Decide which of a sheet's cells are paragraphs and which are tables, as a person looking at the sheet would."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile

from generator.plan.pages.page import BlankRows, PageBlock, PageCell, PagePicture, PageTable, PageText
from generator.workbook.grid import Address, Span

_LONGEST_LABEL = 50  # characters: a longer cell is a sentence, and no heading or name
_LARGEST_IN_A_CELL = 150  # points: a larger picture only lies over the table
_LARGEST_SIDE_BY_SIDE = 260  # points: two fit across the page
_ROWS_OUT_OF_LINE = 2  # pictures are dragged into place, so those that look level may start in different rows
_NO_HEADING = re.compile(r"\d{3}\W?\d{4}|@|://|^\$?\d[\d,]*\.\d+$")  # a number to call, an address or an amount
_LIST_MARK = re.compile(r"[•·▪■●○◦*>–—-]|\(?\d{1,2}[.)]|\(?[a-zA-Z][.)]")


@dataclass
class _Row:
    number: int
    texts: dict[int, PageText] = field(default_factory=dict)  # by column
    pictures: dict[int, list[PagePicture]] = field(default_factory=dict)
    ends: dict[int, int] = field(default_factory=dict)  # the last column of each merged cell

    @property
    def columns(self) -> set[int]:
        return {*self.texts, *self.pictures}

    @property
    def is_single(self) -> bool:
        return len(self.columns) == 1

    @property
    def is_bold(self) -> bool:
        return bool(self.texts) and all(text.is_bold for text in self.texts.values())

    @property
    def first_text(self) -> str:
        return str(self.texts[min(self.texts)].value)


def arrange(
    texts: Mapping[Address, PageText], merges: Sequence[Span], floating: Sequence[PageText | PagePicture]
) -> list[PageBlock]:
    """A sheet's blocks, from the top down. `floating` are its text boxes and pictures."""
    rows = _rows(texts, merges)
    floating = [one for one in floating if not (isinstance(one, PagePicture) and _put_in_its_cell(one, rows))]
    for level in _side_by_side([one for one in floating if isinstance(one, PagePicture)]):
        if _put_with_their_captions(level, rows):
            floating = [one for one in floating if one not in level]
    placed = [*_blocks([rows[number] for number in sorted(rows)])]
    placed += [(_row_of(one) + 0.5, one) for one in floating]
    return [block for _, block in sorted(placed, key=lambda pair: pair[0])]


def _row_of(floating: PageText | PagePicture) -> int:
    return floating.source.row if isinstance(floating, PagePicture) else floating.value.source.row


def _rows(texts: Mapping[Address, PageText], merges: Sequence[Span]) -> dict[int, _Row]:
    rows: dict[int, _Row] = {}
    for (number, column), text in texts.items():
        rows.setdefault(number, _Row(number)).texts[column] = text
    for top, left, bottom, right in merges:
        if (top, left) not in texts:
            continue
        # A cell that is merged downwards is repeated, since the page may end in the middle of it.
        for row in (row for row in rows.values() if top <= row.number <= bottom):
            row.texts.setdefault(left, texts[top, left])
            row.ends[left] = right
    return rows


def _put_in_its_cell(picture: PagePicture, rows: Mapping[int, _Row]) -> bool:
    """Give a small picture to the table row that it lies in. Returns whether there is one."""
    number, column = picture.drawn.address
    row = rows.get(number)
    if row is None or max(picture.drawn.size or (0,)) > _LARGEST_IN_A_CELL:
        return False
    if not any(column in other.texts and len(other.texts) > 1 for other in rows.values()):
        return False
    row.pictures.setdefault(column, []).append(picture)
    return True


def _side_by_side(pictures: Sequence[PagePicture]) -> list[list[PagePicture]]:
    """Each set of pictures that stand level with each other, from left to right."""
    levels: list[list[PagePicture]] = []
    for picture in sorted(pictures, key=_row_of):
        if max(picture.drawn.size or (0,)) > _LARGEST_SIDE_BY_SIDE:
            continue
        if levels and _row_of(picture) - _row_of(levels[-1][0]) <= _ROWS_OUT_OF_LINE:
            levels[-1].append(picture)
        else:
            levels.append([picture])
    return [sorted(level, key=lambda one: one.source.column) for level in levels if len(level) > 1]


def _put_with_their_captions(level: Sequence[PagePicture], rows: dict[int, _Row]) -> bool:
    """Give level pictures a table row, if the row above or below has a cell for each. Returns whether it has."""
    top = min(map(_row_of, level))
    above = max((number for number in rows if number <= top), default=0)
    below = min((number for number in rows if number > top), default=0)
    captions = next((rows[one] for one in (above, below) if one in rows and _are_captions(rows[one], level)), None)
    if captions is None:
        return False
    row = rows.setdefault(top, _Row(top))
    for column, picture in zip(sorted(captions.texts), level, strict=True):
        row.pictures.setdefault(column, []).append(picture)
    return True


def _are_captions(row: _Row, level: Sequence[PagePicture]) -> bool:
    """Whether a row has one cell for each picture, in its column or the next on either side."""
    columns = sorted({picture.source.column for picture in level})
    if not len(row.texts) == len(columns) == len(level):
        return False
    return all(abs(own - other) <= 1 for own, other in zip(sorted(row.texts), columns, strict=True))


def _blocks(rows: Sequence[_Row]) -> Iterator[tuple[float, PageBlock]]:
    """Each block, with the row at which it starts."""
    table: list[_Row] = []
    for group in _between_blank_rows(rows):
        if table and _continues(table, group):
            table += group
            continue
        yield from _table_and_notes(table)
        if group[0] is not rows[0]:
            yield group[0].number - 0.25, BlankRows()
        first = next((index for index, row in enumerate(group) if not row.is_single), len(group))
        yield from _paragraphs(group[:first])
        table = group[first:]
    yield from _table_and_notes(table)


def _between_blank_rows(rows: Sequence[_Row]) -> list[list[_Row]]:
    runs = groupby(enumerate(rows), lambda pair: pair[1].number - pair[0])
    return [[row for _, row in run] for _, run in runs]


def _paragraphs(rows: Sequence[_Row]) -> Iterator[tuple[float, PageBlock]]:
    for row in rows:
        yield from ((row.number, text) for text in row.texts.values())
        yield from ((row.number, picture) for pictures in row.pictures.values() for picture in pictures)


def _continues(table: Sequence[_Row], group: Sequence[_Row]) -> bool:
    """Whether the rows after a blank one are more of the table: they use its columns, and have no headings."""
    listed = [row for row in group if not row.is_single]
    if not listed or any(map(_is_note, (table[-1], group[0]))) or group.index(listed[0]) > 1:
        return False
    columns, own = _columns(table), _columns(listed)
    if not set(own) <= set(columns) or len(own) < len(columns) * 0.7:
        return False
    first, others = listed[0], listed[1:]
    if first.is_bold and others and not others[0].is_bold:
        return False
    above = [row for row in table[1:] if not row.is_single]
    return not _lacks_their_figures(first, [*above, *others])


def _lacks_their_figures(row: _Row, others: Sequence[_Row]) -> bool:
    """Whether a row has no digit at all, in columns where every other row has some."""
    if any(_has_digit(text.value) for text in row.texts.values()):
        return False
    columns = ([other.texts[column].value for other in others if column in other.texts] for column in row.texts)
    figures = [texts for texts in columns if texts and all(map(_has_digit, texts))]
    is_placeholder = any(text.value.upper() in ("TBD", "N/A", "UNK") for text in row.texts.values())
    return bool(figures) and not is_placeholder


def _has_digit(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _columns(rows: Sequence[_Row]) -> list[int]:
    return sorted({column for row in rows for column in row.columns})


def _is_note(row: _Row) -> bool:
    """Whether a row is one sentence."""
    if not row.is_single or not row.texts:
        return False
    (text,) = row.texts.values()
    return len(text.value) > _LONGEST_LABEL or (text.value.endswith((".", "!")) and text.value.count(" ") > 2)


def _table_and_notes(rows: Sequence[_Row]) -> Iterator[tuple[float, PageBlock]]:
    """A table, and as paragraphs the sentences that were typed directly beneath it."""
    if not rows:
        return
    if items := _list_items(rows):
        pairs = (tuple(PageCell(row.texts[column]) for column in sorted(row.texts)) for row in items)
        yield rows[0].number, PageTable(tuple(pairs), 0, is_list=True)
        yield from _blocks(rows[len(items) :])
        return
    left = _columns(rows)[0]
    end = len(rows)
    while rows[end - 1].columns == {left} and (_is_note(rows[end - 1]) or rows[end - 1].ends):
        end -= 1
    columns = _columns(rows[:end])
    columns = sorted([*columns, *_gaps_between_tables(rows[:end])])
    headings = _heading_rows(rows[:end], columns)
    cells = [_cells(row, columns, rows[0] if 0 < index < headings else None) for index, row in enumerate(rows[:end])]
    yield rows[0].number, PageTable(tuple(cells), headings)
    yield from _paragraphs(rows[end:])


def _gaps_between_tables(rows: Sequence[_Row]) -> Iterator[int]:
    """The empty columns that part two tables. Without them, a row of one would seem to go on in the other."""
    listed = [row for row in rows if not row.is_single]
    columns = _columns(listed)
    for before, last, first, after in zip(columns, columns[1:], columns[2:], columns[3:], strict=False):
        is_gap = last - before == 1 and first - last > 1 and after - first == 1
        if not is_gap or last + 1 in _columns(rows) or any(row.ends.get(last, 0) > last for row in listed):
            continue
        # One table can have a hidden column, but its rows then run across it, under different headings.
        is_uneven = any(min(row.columns) >= first or max(row.columns) <= last for row in rows[1:])
        headings = [text.value for text in listed[0].texts.values()]
        if is_uneven or len(set(headings)) < len(headings):
            yield last + 1


def _list_items(rows: Sequence[_Row]) -> list[_Row]:
    """The first rows, if they are a list: a bullet or a number in one cell, and its text in the next."""
    items: list[_Row] = []
    for row in takewhile(lambda row: len(row.texts) == 2 and not row.pictures, rows):
        # Excel turns "1." into the number 1.
        if not _LIST_MARK.fullmatch(row.first_text) and row.first_text != str(len(items) + 1):
            break
        items.append(row)
    following = rows[len(items) :]
    return items if not following or following[0].is_single else []


def _heading_rows(rows: Sequence[_Row], columns: Sequence[int]) -> int:
    """How many rows name the columns: none, one, or two where the first is merged over several."""
    listed = [row for row in rows if not row.is_single]
    if len(listed) < 2:
        return int(len(rows) > 1 and rows[0].is_bold)
    first, second = listed[:2]
    is_over_several = any(left < column <= right for left, right in first.ends.items() for column in columns)
    if is_over_several and len(listed) > 2 and second is rows[1] and _names_columns(second, listed[2], len(columns)):
        return 2
    return int(_names_columns(first, second, len(columns)) and (first.is_bold or len(columns) + len(listed) > 4))


def _names_columns(row: _Row, below: _Row, columns: int) -> bool:
    if row.is_bold or not row.texts:
        return row.is_bold
    first, *others = (row.texts[column] for column in sorted(row.texts))
    is_label = first.value.endswith(":") or (first.is_bold and columns == 2)
    if is_label or any(len(text.value) > _LONGEST_LABEL or text.link for text in (first, *others)):
        return False
    if any(_NO_HEADING.search(text.value) for text in (first, *others)):
        return False
    pairs = ((text.value, below.texts[column].value) for column, text in row.texts.items() if column in below.texts)
    return not any(_has_digit(text) and _shape(text) == _shape(other) for text, other in pairs)


def _shape(text: str) -> str:
    """`40 Cedar Avenue` and `7 Elm Street` are both `9 a`."""
    return re.sub(r"[^\W\d]+(?: [^\W\d]+)*", "a", re.sub(r"\d+", "9", text))


def _cells(row: _Row, columns: Sequence[int], headings_above: _Row | None) -> tuple[PageCell, ...]:
    """A row's cells, over all the table's columns."""
    if row.columns == {columns[0]} and row.texts and (row.is_bold or _is_note(row)):
        return (PageCell(row.texts[columns[0]], tuple(row.pictures.get(columns[0], ())), len(columns)),)
    cells, index = [], 0
    while index < len(columns):
        column = columns[index]
        covered = [one for one in columns[index + 1 :] if one <= row.ends.get(column, 0)]
        span = 1 + (len(covered) if row.columns.isdisjoint(covered) else 0)
        text = row.texts.get(column)
        is_repeated_heading = headings_above is not None and text is headings_above.texts.get(column)
        cells.append(PageCell(None if is_repeated_heading else text, tuple(row.pictures.get(column, ())), span))
        index += span
    return tuple(cells)
