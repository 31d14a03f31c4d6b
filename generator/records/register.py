"""register.xlsx: a row for each bag that was ever filed. The row outlives its bag, so that a loss is noticed."""

import itertools
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from generator.errors import IapError, UnreadableFileError
from generator.file_names import natural_order
from generator.files import is_folder, read_if_present, write_atomically, write_failure
from generator.output.folder import locked
from generator.records.archive import LOCK, Record, bags_in, read_record
from generator.records.bags import bag_name
from generator.workbook.grid import Cell
from generator.workbook.opening import open_workbook
from generator.workbook.styles import list_sheet, new_workbook, put_text, to_bytes

REGISTER = "register.xlsx"
_COLUMNS = {  # by heading, the record's key and the column's width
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
    "State": ("state", 12),
    "Warnings": ("warnings", 70),
}

_ADDED_WIDTH = 24
_ADDED = "added:"  # starts the key of a column that the archivist added

Rows = dict[str, dict[str, str]]  # by the bag's name, the text under each of the record's keys


class DamagedRegisterError(IapError):
    """The register is there, and is no workbook or has no Bag column."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path} is damaged, so a lost bag would not be noticed. Put back a good copy, or make a new one from "
            "the bags with iap file --rebuild-register."
        )


def read_register(archive: Path) -> Rows:
    """The register's rows. Empty if there is none; raises IapError if there is one and it cannot be read."""
    path = archive / REGISTER
    if read_if_present(path) is None:  # this also tells a file that is out of reach from one that is damaged
        return {}
    try:
        sheets = open_workbook(path)
    except UnreadableFileError as error:
        raise DamagedRegisterError(path) from error
    for sheet in sheets:
        cells = list(sheet.cells())
        keys = _keys_of_columns(cells)
        if "bag" not in keys.values():
            continue
        rows: dict[int, dict[str, str]] = {}
        for cell in cells:
            if cell.row > 1:
                rows.setdefault(cell.row, {})[keys[cell.column]] = cell.text
        return {bag_name(row["bag"]): row for row in rows.values() if row.get("bag")}
    raise DamagedRegisterError(path)


def _keys_of_columns(cells: Sequence[Cell]) -> dict[int, str]:
    """A key for each column that holds anything. An added column whose heading is blank or repeated gets a number."""
    headings = {cell.column: cell.text for cell in cells if cell.row == 1}
    keys: dict[int, str] = {}
    for column in sorted({cell.column for cell in cells}):
        heading = headings.get(column) or f"Column {column}"
        key = _COLUMNS[heading][0] if heading in _COLUMNS else _ADDED + heading
        keys[column] = f"{_ADDED}{heading} {column}" if key in keys.values() else key
    return keys


def lost_bags(registered: Rows, bags: Iterable[Path]) -> list[str]:
    """The file name of each bag that is registered and gone. One that was only zipped or unzipped is not lost."""
    present = {bag_name(bag.name) for bag in bags}
    return [row["bag"] for name, row in registered.items() if name not in present]


def write_register(archive: Path, registered: Rows) -> list[str]:
    """Write a row for each bag, and keep those of `registered` whose bags are gone. Returns the names of those."""
    bags = bags_in(archive)
    lost = lost_bags(registered, bags)
    rows = [_row(bag, registered.get(bag_name(bag.name), {})) for bag in bags]
    rows += [registered[bag_name(name)] | {"state": "MISSING"} for name in lost]
    rows.sort(key=lambda row: natural_order(bag_name(row["bag"])))
    columns = dict(_COLUMNS)
    for row in rows:
        for key in _added_cells(row):
            columns[key.removeprefix(_ADDED)] = (key, _ADDED_WIDTH)
    workbook = new_workbook("Register of filed plans")
    sheet = list_sheet(workbook, "Register", {name: width for name, (_, width) in columns.items()}, len(rows))
    for column, (key, _) in enumerate(columns.values(), 1):
        for number, row in enumerate(rows, 2):
            put_text(sheet, number, column, _shown(row.get(key)), "IAP Text")
    write_atomically(archive / REGISTER, to_bytes(workbook))
    return lost


def holds_another_plan(record: Record, row: dict[str, str]) -> bool:
    """Whether a bag's PDF is not the one that was registered under its name."""
    if not record or "pdf_sha256" not in row:
        return False
    return row["pdf_sha256"] != record.get("pdf_sha256")


def _row(bag: Path, registered: dict[str, str]) -> Record:
    """The row of a bag that is present. If it is damaged or replaced, what was `registered` stays."""
    record = read_record(bag)
    if not record:
        return {"approval": "unreadable"} | registered | {"bag": bag.name, "state": "DAMAGED"}
    if holds_another_plan(record, registered):
        return registered | {"state": "REPLACED"}
    return record | _added_cells(registered) | {"bag": bag.name, "state": "Present"}


def _added_cells(row: Record) -> Record:
    """What the archivist typed in added columns, such as a box number."""
    return {key: text for key, text in row.items() if key.startswith(_ADDED)}


def _shown(value: Any) -> str:
    """A value of a record, as the text of a cell."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, list):
        return "\n".join(map(str, value))
    return "" if value is None else str(value)


def loss_warnings(lost: Iterable[str]) -> list[str]:
    """A sentence for each bag that is registered and gone."""
    return [f"{name} is listed in {REGISTER}, and is missing. Put it back from a backup." for name in lost]


def rebuild_register(archive: Path) -> list[str]:
    """Write the register again, and return any warnings. A damaged one is kept under another name."""
    if not is_folder(archive):
        raise IapError(f"There is no folder {archive}. Give --archive the folder in which the plans were filed.")
    with locked(archive / LOCK):
        try:
            return loss_warnings(write_register(archive, read_register(archive)))
        except DamagedRegisterError:
            kept = _set_aside(archive / REGISTER)
        write_register(archive, {})
    return [f"The old register was damaged, and is now {kept.name}. A bag that was lost before today is not listed."]


def _set_aside(path: Path) -> Path:
    """Rename a damaged register to the first free name, and return that."""
    choices = (path.with_stem(f"{path.stem}-damaged-{number}") for number in itertools.count(1))
    try:
        return path.rename(next(choice for choice in choices if not choice.exists()))
    except OSError as error:
        raise write_failure(path, error) from error
