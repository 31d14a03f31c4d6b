"""Cell values, through python-calamine. It opens what openpyxl cannot, but drops what `Marks` holds."""

import io
from collections.abc import Mapping
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from generator.workbook.damage import DamagedFileError, failure_means_damage
from generator.workbook.grid import Address, Marks, Sheet, check_size

Surveyed = tuple[Sheet, dict[Address, Marks]]  # a sheet with no values yet, and the marks of its filled cells


def load_values(data: bytes, surveys: Mapping[str, Surveyed]) -> list[Sheet]:
    """The surveyed sheets with their values put in."""
    for name, (_, marks) in surveys.items():
        check_size(name, list(marks))
    sheets = []
    filled = {name for name, (_, marks) in surveys.items() if marks}
    for name, is_hidden, values in _stored_sheets(data, filled):
        if name not in surveys:
            raise DamagedFileError
        sheet, marks = surveys[name]
        sheet.hidden = is_hidden
        for (row, column), mark in marks.items():
            inside = 0 < row <= len(values) and column <= len(values[row - 1])
            sheet.put((row, column), values[row - 1][column - 1] if inside else "", mark)
        sheets.append(sheet)
    return sheets


def _stored_sheets(data: bytes, filled: set[str]) -> list[tuple[str, bool, list[list[Any]]]]:
    """Each worksheet's name, whether it is hidden, and its rows of values."""
    sheets = []
    with failure_means_damage(), CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            values = []
            if about.name in filled:
                values = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            sheets.append((about.name, about.visible != SheetVisibleEnum.Visible, values))
    return sheets
