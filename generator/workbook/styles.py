"""The look of the workbooks that we write, and putting text in them safely."""

import io
import re
import textwrap
from collections.abc import Mapping
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.worksheet.worksheet import Worksheet

from generator.findings import column_letters
from generator.zips import unzip_parts, zip_parts

_NAVY = "1F3864"
_LINE_POINTS = 15
_TALLEST_ROW = 409  # Excel's limit, in points
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as A
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff]")
_RULE = Side("thin", "A6A6A6")
_BOX = Border(_RULE, _RULE, _RULE, _RULE)
_WRAP = Alignment(vertical="top", wrap_text=True)


def new_workbook(title: str) -> Workbook:
    """A workbook with no sheets, and with our named styles."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.title = title
    workbook.properties.creator = "IAP Generator"
    plain = Font("Calibri", 11)
    bold = Font("Calibri", 11, bold=True)
    for style in (
        NamedStyle("IAP Title", Font("Calibri", 15, bold=True, color=_NAVY)),
        NamedStyle("IAP Note", Font("Calibri", 10, color="595959")),
        NamedStyle("IAP Help", Font("Calibri", 10, color="595959"), alignment=_WRAP),
        NamedStyle("IAP Text", plain, alignment=_WRAP, number_format="@"),
        NamedStyle("IAP Link", Font("Calibri", 11, color="0563C1", underline="single"), alignment=_WRAP),
        NamedStyle("IAP Label", bold, border=_BOX, alignment=_WRAP),
        NamedStyle(
            "IAP Heading",
            Font("Calibri", 11, bold=True, color="FFFFFF"),
            PatternFill("solid", _NAVY),
            _BOX,
            Alignment(vertical="center", wrap_text=True),
        ),
        # Text format keeps 0700, 154.2800 and a leading minus or equals sign exactly as typed.
        NamedStyle("IAP Input", plain, PatternFill("solid", "FFF9E5"), _BOX, _WRAP, "@"),
    ):
        workbook.add_named_style(style)
    return workbook


def put_text(sheet: Worksheet, row: int, column: int, text: str, style: str) -> Any:
    """Style a cell and put text in it, which stays text whatever it looks like. Returns the cell."""
    cell = sheet.cell(row, column)
    cell.style = style
    if text:
        cell.value = _NOT_IN_XML.sub("?", _LIKE_AN_ESCAPE.sub("_x005F_", text))
        cell.data_type = "s"  # openpyxl would take a leading = for a formula
    return cell


def style_column(sheet: Worksheet, column: int, width: int, style: str) -> None:
    """Give a style to every cell of a column that has none of its own."""
    model = Cell(sheet, 1, column)
    model.style = style
    dimension = sheet.column_dimensions[column_letters(column)]
    dimension.width = width
    for aspect in ("font", "fill", "border", "alignment", "number_format"):
        setattr(dimension, aspect, copy(getattr(model, aspect)))


def list_sheet(workbook: Workbook, name: str, widths: Mapping[str, int], rows: int) -> Worksheet:
    """A sheet with these headings, ready to filter and print once `rows` rows are put beneath them."""
    sheet: Worksheet = workbook.create_sheet(name)
    for column, (heading, width) in enumerate(widths.items(), 1):
        put_text(sheet, 1, column, heading, "IAP Heading")
        sheet.column_dimensions[column_letters(column)].width = width
    sheet.auto_filter.ref = f"A1:{column_letters(len(widths))}{rows + 1}"
    set_up_printing(sheet, 1)
    return sheet


def set_up_printing(sheet: Worksheet, heading_row: int = 0) -> None:
    """Make a sheet print one landscape page wide. A `heading_row` stays in view, and repeats on each page."""
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER
    sheet.page_setup.fitToWidth = 1
    sheet.page_setup.fitToHeight = 0  # as many pages as it takes
    assert sheet.sheet_properties.pageSetUpPr
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_margins.left = sheet.page_margins.right = sheet.page_margins.top = 0.5
    if heading_row:
        sheet.freeze_panes = f"A{heading_row + 1}"
        sheet.print_title_rows = f"{heading_row}:{heading_row}"


def to_bytes(workbook: Workbook) -> bytes:
    """The saved file, without the time of saving, so that the same content gives the same bytes."""
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            _fit_rows(sheet)
    buffer = io.BytesIO()
    workbook.save(buffer)
    parts = unzip_parts(buffer.getvalue())
    for name in parts:
        if name.startswith("xl/worksheets/"):  # a custom height would never grow
            parts[name] = re.sub(rb'(<row [^>]*) customHeight="1"', rb"\1", parts[name])
    parts["docProps/core.xml"] = re.sub(rb"<dcterms:(\w+)\b.*?</dcterms:\1>", b"", parts["docProps/core.xml"])
    return zip_parts(parts)


def _fit_rows(sheet: Worksheet) -> None:
    """Give each row the height that its text needs. LibreOffice opens a row with no stated height one line tall."""
    for cell in sheet._cells.values():  # iter_rows would make every cell up to the farthest
        if not cell.value:
            continue
        width = max(int(sheet.column_dimensions[column_letters(cell.column)].width) - 1, 1)
        lines = _wrapped_lines(str(cell.value), width) if cell.alignment.wrap_text else 1
        line_height = max(_LINE_POINTS, cell.font.size * 4 // 3)
        height = lines * line_height
        if height > _LINE_POINTS:
            row = sheet.row_dimensions[cell.row]
            row.height = min(max(row.height or 0, height), _TALLEST_ROW)


def _wrapped_lines(text: str, width: int) -> int:
    """How many lines a text takes in a column that is `width` characters wide."""
    return sum(max(len(textwrap.wrap(paragraph, width)), 1) for paragraph in text.split("\n"))
