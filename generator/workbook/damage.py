"""Telling a damaged file from a fault of our own. Only what a library or a check refuses counts as damage."""

from collections.abc import Iterator
from contextlib import contextmanager

from generator.errors import UnreadableFileError


class DamagedFileError(UnreadableFileError):
    """The file is in a format that we read, but its structure is broken."""

    def __init__(self) -> None:
        super().__init__(
            "The workbook is damaged, or was not completely saved. Open it in Excel and save it again, "
            "or put back the last good copy."
        )


@contextmanager
def failure_means_damage() -> Iterator[None]:
    """Turn any failure into DamagedFileError. It is for calls into zipfile, lxml, calamine and xlrd."""
    try:
        yield
    except (UnreadableFileError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a Rust panic is no Exception
        raise DamagedFileError from error


def whole_number(text: str | None) -> int:
    """Read a number in the file's own structure, such as that of a row. Raises DamagedFileError."""
    with failure_means_damage():
        return int(text or "")
