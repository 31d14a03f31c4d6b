"""An archive: a folder of bags, and a register that is made from them."""

import json
from pathlib import Path
from typing import Any

from generator.errors import UnreadableFileError
from generator.files import natural_order, write_atomically
from generator.workbook.opening import open_workbook
from generator.workbook.styles import list_sheet, new_workbook, put_text, to_bytes

RECORD_FORMAT = 1
RECORD, REGISTER = "record.json", "register.xlsx"
_COLUMNS = {
    "Bag": ("bag", 34),
    "Incident": ("incident_name", 34),
    "Declarations": ("declarations", 28),
    "Plan Number": ("plan_number", 10),
    "Revision": ("revision", 10),
    "Period Start": ("period_start", 20),
    "Period End": ("period_end", 20),
    "Exercise": ("exercise", 10),
    "Approval": ("approval", 16),
    "Signed By": ("signed_by", 34),
    "Filed": ("filed", 26),
    "PDF SHA-256": ("pdf_sha256", 68),
}


def is_bag(path: Path) -> bool:
    """Any one of its parts will do, so that a bag that has lost another is still noticed."""
    return any((path / name).exists() for name in ("bagit.txt", "manifest-sha256.txt", f"data/{RECORD}"))


def bags_in(archive: Path) -> list[Path]:
    bags = (path for path in archive.iterdir() if not path.name.startswith(".") and path.is_dir() and is_bag(path))
    return sorted(bags, key=lambda path: natural_order(path.name))


def read_record(bag: Path) -> dict[str, Any]:
    """Empty if it cannot be read."""
    try:
        return dict(json.loads((bag / "data" / RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def write_register(archive: Path) -> Path:
    workbook = new_workbook("Register of filed plans")
    records = [(read_record(bag) or {"approval": "unreadable"}) | {"bag": bag.name} for bag in bags_in(archive)]
    sheet = list_sheet(workbook, "Register", {name: width for name, (_, width) in _COLUMNS.items()}, len(records))
    for column, (key, _) in enumerate(_COLUMNS.values(), 1):
        for row, record in enumerate(records, 2):
            put_text(sheet, row, column, _shown(record.get(key)), "IAP Text")
    write_atomically(archive / REGISTER, to_bytes(workbook))
    return archive / REGISTER


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return "\n".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)


def registered_bags(archive: Path) -> list[str]:
    try:
        sheet = open_workbook(archive / REGISTER)[0]
    except (UnreadableFileError, IndexError):
        return []
    return [cell.text for cell in sheet.cells() if cell.column == 1 and cell.row > 1]
