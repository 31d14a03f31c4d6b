"""Read and write files. A failure says what to do, and an interruption leaves nothing half done."""

import hashlib
import shutil
import stat
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from generator.errors import IapError, ReadError
from generator.file_names import natural_order

ASIDE_PREFIX = ".iap-"  # starts the name of a file or folder that is still being written
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_ABSENCE = (FileNotFoundError, NotADirectoryError)


def shipped(relative: str) -> Path:
    """A folder that ships with the product: beside the package in a checkout, in the data package in a wheel."""
    root = Path(__file__).resolve().parent.parent
    return root / relative if (root / relative).is_dir() else root / "iap_generator_data" / relative


def visible_files(folder: Path) -> list[Path]:
    """The files that a person put in `folder`, in name order. An absent folder has none."""
    files = [path for path in list_folder(folder) if not path.is_dir() and not _is_hidden(path.name)]
    return sorted(files, key=lambda path: (natural_order(path.stem), path.name))


def _is_hidden(name: str) -> bool:
    """Whether a file is one that the system keeps for itself, or Office's lock on an open file."""
    return name.startswith((".", "~$")) or name.casefold() in _SYSTEM_FILES


def sha256(data: bytes) -> str:
    """The checksum, in hexadecimal."""
    return hashlib.sha256(data).hexdigest()


def read_failure(path: Path, error: OSError | None = None) -> ReadError:
    """The error to raise for a file or folder that cannot be read, with the remedy."""
    cause = f" ({error.strerror})" if error and error.strerror else ""
    return ReadError(
        f"{path} cannot be read just now{cause}. If it is in OneDrive or on a network drive, go online or choose "
        "Always keep on this device. If another program has it open, close it. Then run the command again."
    )


def read_file(path: Path) -> bytes:
    """A file's bytes. Raises ReadError, with the cause and a remedy, if it cannot be read."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise read_failure(path, error) from error


def read_if_present(path: Path) -> bytes | None:
    """A file's bytes, or None if there is no such file. Raises ReadError if it cannot be read."""
    try:
        return path.read_bytes()
    except _ABSENCE:
        return None
    except OSError as error:
        raise read_failure(path, error) from error


def list_folder(folder: Path) -> list[Path]:
    """What a folder holds, or nothing if there is no such folder. Raises ReadError if it cannot be read."""
    try:
        return sorted(folder.iterdir())
    except _ABSENCE:
        return []
    except OSError as error:
        raise read_failure(folder, error) from error


def is_present(path: Path) -> bool:
    """Whether anything has this name. Raises ReadError where `Path.exists` would answer no for want of knowing."""
    return _mode(path) is not None


def is_folder(path: Path) -> bool:
    """Whether this is a folder. Raises ReadError if that cannot be told."""
    return stat.S_ISDIR(_mode(path) or 0)


def _mode(path: Path) -> int | None:
    """A path's type and permissions, or None if nothing has that name."""
    try:
        return path.stat().st_mode
    except _ABSENCE:
        return None
    except OSError as error:
        raise read_failure(path, error) from error


def write_failure(path: Path, error: OSError) -> IapError:
    """The error to raise for a path that cannot be written, with the remedy for its cause."""
    if isinstance(error, PermissionError):
        return IapError(
            f"{path} cannot be written. If it is open in a PDF viewer, Word or Excel, close it and run the command "
            "again. Otherwise choose a folder that you may write to."
        )
    if isinstance(error, FileExistsError | NotADirectoryError):
        return IapError(f"{path} cannot be written, since a file is in the way. Move that, or choose another folder.")
    return IapError(f"{path} cannot be written ({error.strerror}). Free some disk space or choose another folder.")


def _temporary_beside(path: Path) -> Path:
    return path.with_name(f"{ASIDE_PREFIX}{uuid.uuid4().hex[:12]}")


def write_atomically(path: Path, data: bytes) -> None:
    """Replace `path` in one step: a reader sees the old file or the new one, never a part."""
    temporary = _temporary_beside(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            temporary.write_bytes(data)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise write_failure(path, error) from error


@contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """Yield a hidden folder to fill. It becomes `path` only if the block completes."""
    temporary = _temporary_beside(path)
    try:
        temporary.mkdir(parents=True)
        yield temporary
        temporary.rename(path)
    except OSError as error:
        raise write_failure(path, error) from error
    finally:
        shutil.rmtree(temporary, ignore_errors=True)
