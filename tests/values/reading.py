"""Read one cell as a kind of value."""

from datetime import date

from generator.findings import Source
from generator.forms.declaration import Field
from generator.workbook.cells import read_value
from generator.workbook.grid import Marks, Sheet


def make_cell(raw):
    (sheet := Sheet("Sheet")).put((1, 1), raw, Marks())
    return next(iter(sheet.cells()), None)


def read(kind, raw, near=date(2027, 3, 14)):
    """The value, and its problems."""
    problems = []
    return read_value(Field("Field", kind), make_cell(raw), Source(), problems, near), problems


def severities(kind, raw):
    return ["warning" if problem.is_harmless else "error" for problem in read(kind, raw)[1]]
