"""The names and units of Word's XML, for the code that reads a filled form. This loads no library."""

import re
from typing import Any

NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f"{{{NAMESPACE}}}"
LINK_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"  # an attribute of a link
SIDES = ("top", "left", "bottom", "right")
RULE = 0.5
LINK_COLOUR = "0000EE"
# The page fitter finds the rows that it may stretch or repeat by these paragraph styles.
OPEN_BLOCK, SPARE_ROW = "OpenBlock", "SpareRow"
PAIRED_ROW = "PairedRow"  # a row that stays on the page of the same row of the table before
FLEXIBLE_PICTURE = "CoverPicture"  # it shrinks to keep its form on one page
HAIRLINE = "Hairline"  # the thin paragraph between two tables
HAIRLINE_STYLE = b'"Hairline"'  # only a file that was made from a shipped template has it
# Word breaks an over-long word by itself. The built-in engine must be told where, and turns this comment into a break.
WRAP_POINT = "wrap"
# These two tell the PDF's tags in what order a table is read.
TWO_COLUMNS = "Two columns, read one after the other"  # a table's title
CHART_BOX = re.compile(r"_Chart(\d+)_(\d+)")  # a hidden bookmark, with a box's number and its level


def twips(points: float) -> int:
    """A length in twentieths of a point, which is Word's unit."""
    return round(points * 20)


def child(element: Any, *names: str) -> Any:
    """The element at the end of this path, or None. It is several times quicker than `find`."""
    for name in names:
        element = next(element.iterchildren(W + name), None)
        if element is None:
            return None
    return element


def column_span(cell: Any) -> int:
    """How many columns of its table's grid a cell covers."""
    span = child(cell, "tcPr", "gridSpan")
    return 1 if span is None else int(span.get(W + "val"))
