"""Open a workbook by what it is, not by what it is called."""

import io
import zipfile
from pathlib import Path

from generator import limits
from generator.errors import UnreadableFileError
from generator.workbook.damage import failure_means_damage
from generator.workbook.delimited import read_delimited
from generator.workbook.formulas import settle_zeros
from generator.workbook.grid import SHEET_NAME_LENGTH, Sheet, SheetPicker, password_protected
from generator.workbook.ods import read_ods
from generator.workbook.xlsx import read_xlsx

DELIMITED = (".csv", ".tsv")
SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xls", ".ods", *DELIMITED)
OTHER_SPREADSHEETS = (".xlsb", ".numbers", ".gsheet", ".fods")
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_SAVE_AS = "Open it in the program that made it and save it as an Excel Workbook (.xlsx)."


def open_workbook(path: Path, pick: SheetPicker = list) -> list[Sheet]:
    """Every sheet. Raises UnreadableFileError with the real cause and a remedy; any other error is our fault.

    To save time, the sheets that `pick` leaves out may come back empty.
    """
    return sheets_of_file(path, workbook_bytes(path), pick)


def workbook_bytes(path: Path) -> bytes:
    """The file's content. Raises UnreadableFileError if it cannot be had, or is too large."""
    return limits.read_bounded(path, limits.WORKBOOK_BYTES, "Remove pictures and unused sheets, and save it again.")


def sheets_of_file(path: Path, data: bytes, pick: SheetPicker = list) -> list[Sheet]:
    """As `open_workbook`, for a file whose content is already at hand."""
    if path.suffix.lower() in DELIMITED and data and not data.startswith((b"PK\x03\x04", _COMPOUND_FILE)):
        return [read_delimited(data, path.stem[:SHEET_NAME_LENGTH])]  # Excel names its one sheet so
    return read_sheets(data, pick)


def read_sheets(data: bytes, pick: SheetPicker = list) -> list[Sheet]:
    """Every sheet of a spreadsheet file's bytes."""
    sheets = _read(data, pick)
    settle_zeros(sheets)
    return sheets


def is_open_elsewhere(path: Path) -> bool:
    """Whether the lock file of Excel or LibreOffice lies beside a workbook."""
    return path.with_name(f"~${path.name}").exists() or path.with_name(f".~lock.{path.name}#").exists()


def _read(data: bytes, pick: SheetPicker) -> list[Sheet]:
    if not data:
        raise UnreadableFileError("The file is empty (0 bytes). Copy or download it again.")
    if data.startswith(_COMPOUND_FILE):
        return _read_compound(data)
    if not data.startswith(b"PK"):
        kind = "a PDF" if data.startswith(b"%PDF") else "text, a web page or something else"
        raise UnreadableFileError(f"The file is not a workbook: it is {kind}. {_SAVE_AS}")
    with failure_means_damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
    with archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
            raise UnreadableFileError(
                f"Unpacked, the workbook is over the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB. "
                "Copy the filled rows into a new workbook."
            )
        names = [name.replace("\\", "/").lower() for name in archive.namelist()]
        if "content.xml" in names:
            return read_ods(archive, data)
        if any(name.startswith("xl/") and name.endswith(".xml") and "workbook" in name for name in names):
            return read_xlsx(archive, pick)
    raise UnreadableFileError(f"The file is not a workbook in a format that can be read. {_SAVE_AS}")


def _read_compound(data: bytes) -> list[Sheet]:
    """Read an Excel 97 workbook. Encrypted workbooks and old Word files share its container, and are refused."""
    from generator.workbook.xls import read_xls

    if "DRMEncrypted".encode("utf-16-le") in data:
        raise UnreadableFileError(
            "A sensitivity label encrypts the workbook. In Excel, choose a label without encryption and save it again."
        )
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise password_protected()
    if "WordDocument".encode("utf-16-le") in data:
        raise UnreadableFileError("The file is not a workbook: it is a Word file. Move it to the attachments folder.")
    return read_xls(data)
