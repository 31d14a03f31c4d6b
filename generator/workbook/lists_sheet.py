"""The hidden sheet that the drop-downs take their choices from.

In a shared workbook it holds formulas that follow the other tabs. They use only what Excel 2007, LibreOffice and
Google Sheets all have, and they survive rows that are inserted or deleted.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.worksheet import Worksheet

from generator.findings import column_letters
from generator.forms.declaration import Suggest
from generator.workbook.styles import put_text
from generator.workbook.suggestions import ENDED, ORIGINS, Origin, Suggestions
from generator.workbook.wording import LISTS_SHEET, LISTS_TITLE

_FIRST_ROW = 3
_ROOM_TO_GROW = 100  # rows that are followed beyond those that a table has when the sheet is written
_COLUMNS = {suggest: column for column, suggest in enumerate(Suggest, 1)}  # fixed, since older tabs point at them


@dataclass(frozen=True)
class PlacedTable:
    """Where a table is in a shared workbook."""

    form: str
    table: str
    sheet: str
    columns: Mapping[str, int]  # by field key
    heading_row: int
    rows: int  # how far it reaches below its headings
    can_grow: bool = True  # False when something else lies beneath it


@dataclass(frozen=True)
class Lists:
    """What the sheet is to hold: values as they are now, and the tables to follow."""

    values: Suggestions
    followed: Sequence[PlacedTable] = ()
    sheet: str = LISTS_SHEET

    def range_of(self, suggest: Suggest) -> str:
        """The cells of one list, as a drop-down names them. Empty if there is nothing to offer."""
        length = self._length(suggest)
        if not length:
            return ""
        cells = _column_range(column_letters(_COLUMNS[suggest]), _FIRST_ROW + length - 1)
        return f"{quote_sheetname(self.sheet)}!{cells}"

    def write(self, workbook: Workbook, wanted: Sequence[Suggest] = tuple(Suggest)) -> None:
        """Add the sheet, with those of the `wanted` lists that have anything to offer."""
        offered = [suggest for suggest in wanted if self._length(suggest)]
        if not offered:
            return
        sheet: Worksheet = workbook.create_sheet(self.sheet)
        sheet.sheet_state = "hidden"
        put_text(sheet, 1, 1, LISTS_TITLE, "IAP Note")
        for suggest in offered:
            column = _COLUMNS[suggest]
            put_text(sheet, _FIRST_ROW - 1, column, suggest.value, "IAP Heading")
            sheet.column_dimensions[column_letters(column)].width = 40
            if self._origins(suggest):
                self._write_following(sheet, suggest)
            else:
                for row, value in enumerate(self.values[suggest], _FIRST_ROW):
                    put_text(sheet, row, column, value, "IAP Text")

    def _origins(self, suggest: Suggest) -> list[tuple[Origin, PlacedTable]]:
        """The columns of this workbook that a list follows, each with its table."""
        origins = []
        for origin in ORIGINS:
            if origin.suggest is not suggest:
                continue
            for placed in self.followed:
                if placed.form == origin.form and placed.table == origin.table and origin.column in placed.columns:
                    origins.append((origin, placed))
        return origins

    def _length(self, suggest: Suggest) -> int:
        fixed = len(self.values.get(suggest, ()))
        followed = [placed.rows + _ROOM_TO_GROW for _, placed in self._origins(suggest)]
        return fixed + max(followed, default=0)

    def _write_following(self, sheet: Worksheet, suggest: Suggest) -> None:
        """Write a list that follows other tabs.

        Two working columns list every candidate and count the distinct ones. The list then has no gap or repeat.
        """
        column = _COLUMNS[suggest]
        candidate_column = len(Suggest) + 2 * column
        count_column = candidate_column + 1
        row = _FIRST_ROW
        for origin, placed in self._origins(suggest):
            for formula in _candidates(origin, placed):
                sheet.cell(row, candidate_column, f'=IFERROR({formula},"")')
                row += 1
        for value in self.values.get(suggest, ()):
            put_text(sheet, row, candidate_column, value, "IAP Text")
            row += 1
        last = max(row - 1, _FIRST_ROW)
        candidate = column_letters(candidate_column)
        count = column_letters(count_column)
        candidates = _column_range(candidate, last)
        counts = _column_range(count, last)
        for place, row in enumerate(range(_FIRST_ROW, last + 1), 1):
            is_first = f"IFERROR(MATCH({candidate}{row},{candidates},0),0)={place}"
            sheet.cell(row, count_column, f'={count}{row - 1}+IF({candidate}{row}="",0,IF({is_first},1,0))')
        for place in range(1, self._length(suggest) + 1):
            sheet.cell(_FIRST_ROW + place - 1, column, f'=IFERROR(INDEX({candidates},MATCH({place},{counts},0)),"")')


def _column_range(letter: str, last_row: int) -> str:
    return f"${letter}${_FIRST_ROW}:${letter}${last_row}"


def _candidates(origin: Origin, placed: PlacedTable) -> Iterator[str]:
    """A formula for each row of a table, which gives what that row adds to the list."""
    rows = placed.rows + _ROOM_TO_GROW if placed.can_grow else placed.rows
    for offset in range(1, rows + 1):
        text = _text_in(placed, origin.column, offset)
        if origin.holds_titles_of_leaders:
            names_a_unit = f'OR(ISNUMBER(SEARCH("div",{text})),ISNUMBER(SEARCH("group",{text})))'
            unit = f'LEFT({text},SEARCH(" supervisor",{text})-1)'
            yield f'IF(AND({names_a_unit},LOWER(LEFT({text},6))<>"deputy"),{unit},"")'
        elif origin.suggest is Suggest.UNITS:
            yield f'IF(LEN({text})=1,"Division "&UPPER({text}),{text})'
        elif origin.suggest is Suggest.OBJECTIVES and "status" in placed.columns:
            status = _text_in(placed, "status", offset)
            has_ended = ",".join(f'{status}="{word}"' for word in ENDED)
            yield f'IF(OR({has_ended}),"",{text})'
        else:
            yield text


def _text_in(placed: PlacedTable, key: str, offset: int) -> str:
    """A formula for the text `offset` rows below a heading. A plain reference would break when its row is deleted."""
    sheet = quote_sheetname(placed.sheet)
    letter = column_letters(placed.columns[key])
    return f'TRIM(INDEX({sheet}!${letter}:${letter},ROW({sheet}!${letter}${placed.heading_row})+{offset})&"")'
