"""Decide which of a sheet's cells are paragraphs and which are tables, as a person looking at the sheet would."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from generator.plan.pages.page import BlankRows, PageBlock, PageCell, PagePicture, PageTable, PageText
from generator.workbook.grid import Address, Span

_LONGEST_LABEL = 50  # characters: a longer cell is a sentence, and no heading or name
_LARGEST_IN_A_CELL = 150  # points: a larger picture only lies over the table
_LARGEST_SIDE_BY_SIDE = 260  # points: two fit across the page
_ROWS_OUT_OF_LINE = 2  # pictures are dragged into place, so those that look level may start in different rows
_SHARE_OF_COLUMNS = 0.7  # of a table's columns, which rows after a blank one must use to be more of it
# Blocks are sorted by their rows. These put a block between two rows.
_JUST_BELOW = 0.5
_JUST_ABOVE = -0.25
_NO_HEADING = re.compile(r"\d{3}\W?\d{4}|@|://|^\$?\d[\d,]*\.\d+$")  # a number to call, an address or an amount
_LIST_MARK = re.compile(r"[•·▪■●○◦*>–—-]|\(?\d{1,2}[.)]|\(?[a-zA-Z][.)]")


@dataclass
class _Row:
    """The texts and pictures in one row of a sheet."""

    number: int
    texts: dict[int, PageText] = field(default_factory=dict)  # by column
    pictures: dict[int, list[PagePicture]] = field(default_factory=dict)
    ends: dict[int, int] = field(default_factory=dict)  # the last column of each merged cell

    @property
    def columns(self) -> set[int]:
        return {*self.texts, *self.pictures}

    @property
    def is_single(self) -> bool:
        """Whether it uses only one column."""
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
    loose: list[PageText | PagePicture] = []  # those that are in no table
    for item in floating:
        is_in_a_cell = isinstance(item, PagePicture) and _put_in_its_cell(item, rows)
        if not is_in_a_cell:
            loose.append(item)
    for level in _side_by_side([item for item in loose if isinstance(item, PagePicture)]):
        if _put_with_their_captions(level, rows):
            loose = [item for item in loose if item not in level]
    placed = list(_blocks([rows[number] for number in sorted(rows)]))
    placed += [(_row_of(item) + _JUST_BELOW, item) for item in loose]
    return [block for _, block in sorted(placed, key=lambda pair: pair[0])]


def _row_of(floating: PageText | PagePicture) -> int:
    return floating.source.row if isinstance(floating, PagePicture) else floating.value.source.row


def _longer_side(picture: PagePicture) -> float:
    """A picture's width or height, whichever is more. Zero if its size is not known."""
    return max(picture.drawn.size) if picture.drawn.size else 0


def _rows(texts: Mapping[Address, PageText], merges: Sequence[Span]) -> dict[int, _Row]:
    """The rows that have any text, by number."""
    rows: dict[int, _Row] = {}
    for (number, column), text in texts.items():
        rows.setdefault(number, _Row(number)).texts[column] = text
    for top, left, bottom, right in merges:
        if (top, left) not in texts:
            continue
        # A cell that is merged downwards is repeated, since the page may end in the middle of it.
        for row in rows.values():
            if top <= row.number <= bottom:
                row.texts.setdefault(left, texts[top, left])
                row.ends[left] = right
    return rows


def _put_in_its_cell(picture: PagePicture, rows: Mapping[int, _Row]) -> bool:
    """Give a small picture to the table row that it lies in. Returns whether there is one."""
    number, column = picture.drawn.address
    row = rows.get(number)
    if row is None or _longer_side(picture) > _LARGEST_IN_A_CELL:
        return False
    if not any(column in other.texts and len(other.texts) > 1 for other in rows.values()):
        return False
    row.pictures.setdefault(column, []).append(picture)
    return True


def _side_by_side(pictures: Sequence[PagePicture]) -> list[list[PagePicture]]:
    """Each set of pictures that stand level with each other, from left to right."""
    levels: list[list[PagePicture]] = []
    for picture in sorted(pictures, key=_row_of):
        if _longer_side(picture) > _LARGEST_SIDE_BY_SIDE:
            continue
        if levels and _row_of(picture) - _row_of(levels[-1][0]) <= _ROWS_OUT_OF_LINE:
            levels[-1].append(picture)
        else:
            levels.append([picture])
    return [sorted(level, key=lambda picture: picture.source.column) for level in levels if len(level) > 1]


def _put_with_their_captions(level: Sequence[PagePicture], rows: dict[int, _Row]) -> bool:
    """Give level pictures a table row, if the row above or below has a cell for each. Returns whether it has."""
    top = min(map(_row_of, level))
    above = max((number for number in rows if number <= top), default=0)
    below = min((number for number in rows if number > top), default=0)
    neighbours = [rows[number] for number in (above, below) if number in rows]
    captions = next((row for row in neighbours if _are_captions(row, level)), None)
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
    return all(abs(caption - picture) <= 1 for caption, picture in zip(sorted(row.texts), columns, strict=True))


def _blocks(rows: Sequence[_Row]) -> Iterator[tuple[float, PageBlock]]:
    """Each block, with the row at which it starts."""
    table: list[_Row] = []
    for group in _between_blank_rows(rows):
        if table and _continues(table, group):
            table += group
            continue
        yield from _table_and_notes(table)
        if group[0] is not rows[0]:
            yield group[0].number + _JUST_ABOVE, BlankRows()
        leading = list(takewhile(lambda row: row.is_single, group))
        yield from _paragraphs(leading)
        table = group[len(leading) :]
    yield from _table_and_notes(table)


def _between_blank_rows(rows: Sequence[_Row]) -> list[list[_Row]]:
    """The rows, divided wherever a blank one lies between them."""
    groups: list[list[_Row]] = []
    for row in rows:
        if groups and row.number == groups[-1][-1].number + 1:
            groups[-1].append(row)
        else:
            groups.append([row])
    return groups


def _paragraphs(rows: Sequence[_Row]) -> Iterator[tuple[float, PageBlock]]:
    """Each text and picture of these rows as a block of its own, with its row."""
    for row in rows:
        for text in row.texts.values():
            yield row.number, text
        for pictures in row.pictures.values():
            for picture in pictures:
                yield row.number, picture


def _continues(table: Sequence[_Row], group: Sequence[_Row]) -> bool:
    """Whether the rows after a blank one are more of the table: they use its columns, and have no headings."""
    listed = [row for row in group if not row.is_single]
    if not listed or _is_note(table[-1]) or _is_note(group[0]):
        return False
    if group.index(listed[0]) > 1:  # one line before them may be a subheading, but not two
        return False
    table_columns, group_columns = set(_columns(table)), set(_columns(listed))
    if not group_columns <= table_columns or len(group_columns) < len(table_columns) * _SHARE_OF_COLUMNS:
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
    if any(text.value.upper() in ("TBD", "N/A", "UNK") for text in row.texts.values()):
        return False
    for column in row.texts:
        texts = [other.texts[column].value for other in others if column in other.texts]
        if texts and all(map(_has_digit, texts)):
            return True
    return False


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
        yield rows[0].number, PageTable(tuple(pairs), heading_rows=0, is_list=True)
        yield from _blocks(rows[len(items) :])
        return
    left = _columns(rows)[0]
    end = len(rows)
    while rows[end - 1].columns == {left} and (_is_note(rows[end - 1]) or rows[end - 1].ends):
        end -= 1
    yield rows[0].number, _table(rows[:end])
    yield from _paragraphs(rows[end:])


def _table(rows: Sequence[_Row]) -> PageTable:
    columns = sorted([*_columns(rows), *_gaps_between_tables(rows)])
    headings = _heading_rows(rows, columns)
    cells = []
    for index, row in enumerate(rows):
        is_lower_heading = 0 < index < headings
        cells.append(_cells(row, columns, headings_above=rows[0] if is_lower_heading else None))
    return PageTable(tuple(cells), headings)


def _gaps_between_tables(rows: Sequence[_Row]) -> Iterator[int]:
    """The empty columns that part two tables. Without them, a row of one would seem to go on in the other."""
    listed = [row for row in rows if not row.is_single]
    columns = _columns(listed)
    # A gap has two adjacent columns on each side. `last` ends the table on the left, and `first` starts the other.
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
        return 1 if len(rows) > 1 and rows[0].is_bold else 0
    first, second = listed[:2]
    is_over_several = any(left < column <= right for left, right in first.ends.items() for column in columns)
    if is_over_several and len(listed) > 2 and second is rows[1] and _names_columns(second, listed[2], len(columns)):
        return 2
    is_two_by_two = len(columns) == 2 and len(listed) == 2
    if is_two_by_two and not first.is_bold:
        return 0
    return 1 if _names_columns(first, second, len(columns)) else 0


def _names_columns(row: _Row, below: _Row, columns: int) -> bool:
    """Whether a row reads as headings: it is bold, or its texts are short and unlike the values `below`."""
    if row.is_bold:
        return True
    if not row.texts:
        return False
    first = row.texts[min(row.texts)]
    is_label = first.value.endswith(":") or (first.is_bold and columns == 2)
    if is_label:
        return False
    for column, text in row.texts.items():
        if len(text.value) > _LONGEST_LABEL or text.link or _NO_HEADING.search(text.value):
            return False
        beneath = below.texts.get(column)
        if beneath and _has_digit(text.value) and _shape(text.value) == _shape(beneath.value):
            return False
    return True


def _shape(text: str) -> str:
    """A text's pattern of digits and words: `40 Cedar Avenue` and `7 Elm Street` are both `9 a`."""
    return re.sub(r"[^\W\d]+(?: [^\W\d]+)*", "a", re.sub(r"\d+", "9", text))


def _cells(row: _Row, columns: Sequence[int], headings_above: _Row | None) -> tuple[PageCell, ...]:
    """A row's cells, over all the table's columns."""
    if row.columns == {columns[0]} and row.texts and (row.is_bold or _is_note(row)):
        return (PageCell(row.texts[columns[0]], tuple(row.pictures.get(columns[0], ())), len(columns)),)
    cells = []
    index = 0
    while index < len(columns):
        column = columns[index]
        covered = [later for later in columns[index + 1 :] if later <= row.ends.get(column, 0)]
        span = 1
        if row.columns.isdisjoint(covered):
            span += len(covered)
        text = row.texts.get(column)
        is_repeated_heading = headings_above is not None and text is headings_above.texts.get(column)
        cells.append(PageCell(None if is_repeated_heading else text, tuple(row.pictures.get(column, ())), span))
        index += span
    return tuple(cells)
