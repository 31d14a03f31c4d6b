"""The example incidents' workbooks, from the text files in `workbooks/source`.

`== name` starts a workbook and `-- name` a sheet. Cells are separated by `|`, and a table's first line is its headings.
A line that starts with `-` and a space is only in the first period; one that starts with `+`, only in the second.
A `Results` sheet, in any workbook, gives the Progress and Result of the assignments of the resources that it names.
"""

import json
import math
from datetime import date, timedelta
from pathlib import Path

from generator.forms.declaration import key_for
from generator.workbook.entries import Entries
from generator.workbook.identify import forms_by_file_name
from generator.workbook.suggestions import suggestions_in
from generator.workbook.wording import EXAMPLE_NOTE
from generator.workbook.writer import write_workbook

_FIRST_DAY = date(2027, 3, 15)
_COUNTIES = (
    "Norwood Oakhaven Pinecrest Quarry Redfern Stillwater",
    "Thistle Millrace Alder Fenwick Garland Upland",
    "Vesper Corbel Birchfield Ironwood Harlow Westfall",
    "Yarrow Dunmore Elmhurst Juniper Larkspur Zephyr",
    "Ashgrove Bellwether Cinder Dovetail Eastmere Foxglove",
)


def write_entries(books: dict[str, Entries]) -> dict[str, bytes]:
    forms = {stem: (forms_by_file_name(Path(stem))[0], entries) for stem, entries in books.items()}
    suggestions = suggestions_in(list(forms.values()))
    return {f"{stem}.xlsx": write_workbook(form, entries, suggestions) for stem, (form, entries) in forms.items()}


def read_entries(text: str, period: int, latest: bool = False) -> dict[str, Entries]:
    """With `latest`, the second period's lines are used whatever the period."""
    is_later = latest or period > 1
    for word, days in (("<yesterday>", -1), ("<today>", 0), ("<tomorrow>", 1)):
        text = text.replace(word, f"{_FIRST_DAY + timedelta(days=period - 1 + days):%m/%d/%Y}")
    books: dict[str, Entries] = {}
    entries, sheet, headings = Entries(), "", list[str]()
    for line in text.replace("<shelter>", "2a" if is_later else "2").splitlines():
        if line.lstrip("+").startswith("== "):
            entries = Entries(note=EXAMPLE_NOTE)
            books |= {line.split()[1]: entries} if is_later or line[0] != "+" else {}
        elif line.startswith("-- "):
            sheet, headings = key_for(line), []
        elif line == "<assigned resources>":
            entries.tables[sheet] += _check_ins(books)
        elif line and not line.startswith(("#", "- " if is_later else "+ ")):
            cells = [cell.strip().replace("\\n", "\n") for cell in line.lstrip("+-").split("|")]
            if sheet == "details":
                entries.details[key_for(cells[0])] = cells[1]
            elif headings:
                entries.tables.setdefault(sheet, []).append(dict(zip(headings, cells, strict=False)))
            else:
                headings = [key_for(cell) for cell in cells]
    _share_out_results(books)
    return books


def _share_out_results(books: dict[str, Entries]) -> None:
    rows = [row for entries in books.values() for row in entries.tables.get("assignments", [])]
    by_resource = {row["resource_identifier"]: row for row in rows}
    for entries in books.values():
        for result in entries.tables.pop("results", []):
            for resource in result.pop("resources").split(", "):
                by_resource[resource] |= result


def _check_ins(books: dict[str, Entries]) -> list[dict[str, str]]:
    rows = [row for entries in books.values() for row in entries.tables.get("assignments", [])]
    return [
        {key: row[key] for key in ("resource_identifier", "leader", "persons", "contact")}
        | {
            "state": "KY",
            "agency": "FEMA" if row["kind_type"].startswith(("Outreach", "Mobile", "Assessment")) else "State",
            "kind": row["kind_type"],
            "order_request_number": f"C-{number}",
            "date_time_check_in": f"03/14/2027 {6 + number // 4:02}{number % 4 * 15:02}",
            "method_of_travel": "AOV",
            "incident_assignment": row["division_group"],
            "last_work_day": f"{date(2027, 3, 18) + timedelta(days=(number - 2) * 3 % 28):%m/%d/%Y}",
            "status": "Assigned" if row["status"] == "Approved" else "Available",
        }
        for number, row in enumerate(rows, 2)
    ]


def invented_counties() -> bytes:
    """A grid bent by waves, so that neighbours share their winding borders exactly."""

    def place(across: float, down: float) -> list[float]:
        east = across + 0.13 * math.sin(2.1 * down + across) + 0.03 * math.sin(11 * down + 5 * across)
        south = down + 0.14 * math.sin(1.7 * across + 2 * down) + 0.03 * math.sin(13 * across + 3 * down)
        return [round(-85.47 + 0.27 * east, 4), round(38.56 - 0.22 * south, 4)]

    steps = [step / 12 for step in range(12)]
    edge = [
        *((0, s) for s in steps),
        *((s, 1) for s in steps),
        *((1, 1 - s) for s in steps),
        *((1 - s, 0) for s in steps),
        (0, 0),
    ]
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "Polygon", "coordinates": [[place(column + x, row + y) for x, y in edge]]},
        }
        for row, names in enumerate(_COUNTIES)
        for column, name in enumerate(names.split())
    ]
    return json.dumps({"type": "FeatureCollection", "name": "Invented counties", "features": features}).encode() + b"\n"
