"""The NIMS example's cover picture and its page of its own. Everything in them is invented."""

import io
import math

from openpyxl.styles import Font
from PIL import Image, ImageDraw

from generator.findings import column_letters
from generator.workbook.styles import new_workbook, put_text, set_up_printing, to_bytes

_SIZE = (1200, 600)
_SKY = ((120, 160, 200), (250, 215, 170))  # at the top, and at the horizon
_RIDGES = ((330, (132, 142, 160)), (400, (150, 140, 96)), (480, (112, 116, 62)), (550, (70, 84, 46)))
# A row that starts with * is bold.
_TRAFFIC_PLAN = """
This page is part of an invented exercise.

*Getting to the incident
Come by School Lane. Ridge Road is one way, eastbound, from 0700 until the end of the period.

*Road closures
*Road | From | To | Staffed by | Who may pass
Ridge Road | Quarry Lane | Orchard Lane | Sheriff | Fire resources only
Orchard Lane | Ridge Road | Mill Street | Sheriff | Fire resources, and residents with an escort
Quarry Lane | Mill Street | Quarry Helispot | County Roads | Fuel trucks and ambulances

*Parking
Engines and tenders park at School Staging. Other vehicles use the north lot of Corbel High School.
Today's closures are also at https://example.org/corbel-ridge/roads
"""


def cover_picture() -> bytes:
    """Ridges at dawn, drawn from sine waves."""
    width, height = _SIZE
    picture = Image.new("RGB", _SIZE)
    pen = ImageDraw.Draw(picture)
    for y in range(height):
        share = min(y / _RIDGES[0][0], 1)
        pen.line((0, y, width, y), tuple(round(top + (low - top) * share) for top, low in zip(*_SKY, strict=True)))
    pen.ellipse((820, 210, 940, 330), (255, 240, 200))
    for number, (level, colour) in enumerate(_RIDGES, 1):
        crest = [
            (x, level + 40 * math.sin(x / 190 + 2 * number) + 12 * math.sin(x / 47 + number)) for x in range(width)
        ]
        pen.polygon([(round(x), round(y)) for x, y in (*crest, _SIZE, (0, height))], colour)
    picture.save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()


def traffic_plan() -> bytes:
    workbook = new_workbook("Traffic Plan")
    sheet = workbook.create_sheet("Traffic Plan")
    for column, width in enumerate((50, 16, 18, 16, 40), 1):
        sheet.column_dimensions[column_letters(column)].width = width
    for row, line in enumerate(_TRAFFIC_PLAN.strip().splitlines(), 1):
        for column, text in enumerate(line.removeprefix("*").split(" | "), 1):
            put_text(sheet, row, column, text, "IAP Text").font = Font("Calibri", 11, bold=line.startswith("*"))
    set_up_printing(sheet)
    return to_bytes(workbook)
