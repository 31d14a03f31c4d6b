"""Cell values, through python-calamine. It opens what openpyxl cannot, but drops what `Marks` holds."""

import io
from collections.abc import Mapping

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from generator.workbook.grid import Address, Marks, Sheet, check_size

Surveyed = tuple[Sheet, dict[Address, Marks]]  # a sheet with no values yet, and the marks of its filled cells


def load_values(data: bytes, surveys: Mapping[str, Surveyed]) -> list[Sheet]:
    """The surveyed sheets with their values put in."""
    for name, (_, marks) in surveys.items():
        check_size(name, list(marks))
    sheets = []
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet, marks = surveys[about.name]
            sheet.hidden = about.visible != SheetVisibleEnum.Visible
            values = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False) if marks else []
            for (row, column), mark in marks.items():
                inside = row <= len(values) and column <= len(values[row - 1])
                sheet.put((row, column), values[row - 1][column - 1] if inside else "", mark)
            sheets.append(sheet)
    return sheets
