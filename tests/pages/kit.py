"""Workbooks of a team's own pages, from text."""

import io

import openpyxl
from openpyxl.drawing.image import Image
from openpyxl.styles import Font

from tests.kit import picture


def workbook(change=None, **sheets):
    """Cells are separated by |, and one that starts with * is bold. `change` gets the openpyxl workbook."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row, line in enumerate(text.strip("\n").splitlines(), 1):
            for column, typed in enumerate(map(str.strip, line.split("|")), 1):
                if typed:
                    cell = sheet.cell(row, column, typed.removeprefix("*"))
                    cell.data_type, cell.font = "s", Font(bold=typed.startswith("*"))
    if change:
        change(book)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def add_picture(sheet, cell, size=(300, 200), colour="red"):
    sheet.add_image(Image(io.BytesIO(picture(size, colour))), cell)


def sites(count):
    rows = (f"Cedar County | Site {n} | {n} Cedar Avenue | 305-555-{n:04}" for n in range(count))
    return "\n".join(["County | Site | Address | Phone", *rows])
