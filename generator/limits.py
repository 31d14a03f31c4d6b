"""Ceilings on input, far above real use. `docs/reading.md` lists them."""

from pathlib import Path

from generator.errors import UnreadableFileError

MEGABYTE = 1024 * 1024

WORKBOOK_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 1024 * MEGABYTE  # streamed, never held: mostly formatting of empty rows
CONTENT_BYTES = 20 * MEGABYTE  # what is left of a workbook or Word file once empty rows are dropped
ROWS = 10_000
CELLS = 200_000
EXTENT = 4_000_000  # rows times columns, from A1 to the last value
CELL_CHARACTERS = 32_767  # Excel's own limit

ATTACHMENT_BYTES = 100 * MEGABYTE
ATTACHMENT_PAGES = 500
QR_CHARACTERS = 250  # the code of a longer address would be too large for the cover, or too fine to copy
PICTURE_PIXELS = 80_000_000
BOUNDARY_BYTES = 200 * MEGABYTE


def read_bounded(path: Path, limit: int, remedy: str) -> bytes:
    """The file's bytes, or UnreadableFileError when it is larger than `limit` or cannot be opened."""
    try:
        size = path.stat().st_size
        if size > limit:
            raise UnreadableFileError(
                f"The file is {size / MEGABYTE:.0f} MB, over the limit of {limit // MEGABYTE} MB. {remedy}"
            )
        return path.read_bytes()
    except OSError as error:
        raise UnreadableFileError(
            f"The file cannot be opened ({error.strerror}). Close any program that is using it, "
            "and make sure that it is on this computer and not only in the cloud."
        ) from error
