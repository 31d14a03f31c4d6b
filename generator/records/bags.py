"""A BagIt 1.0 bag (RFC 8493), as a folder or as one zip file: writing it, reading from it and checking it."""

import logging
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

import bagit

from generator.errors import ReadError
from generator.files import is_folder, is_present, new_folder, read_failure, sha256, write_atomically
from generator.zips import zip_parts

_MANIFEST = "manifest-sha256.txt"
_TAG_MANIFEST = "tagmanifest-sha256.txt"
_SIGNS_OF_A_BAG = ("bagit.txt", _MANIFEST, "data/record.json")
_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


@dataclass
class BagCheck:
    """What was found by comparing a bag's files with their checksums."""

    faults: list[str] = field(default_factory=list)  # each file that was changed, added or removed
    doubts: list[str] = field(default_factory=list)  # each that cannot be read just now, and may be sound


def is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip"


def bag_name(file_name: str) -> str:
    """What a bag is called, whether it is zipped or not."""
    return re.sub(r"(?i)\.zip$", "", file_name)


def write_bag(path: Path, payload: Mapping[str, bytes], information: Mapping[str, str]) -> None:
    """Write the whole bag, or nothing.

    The bagit library is not used for this. It writes only version 0.97, and makes `data` with `mkdtemp`, which on
    Windows only its creator can open.
    """
    files = {f"data/{name}": data for name, data in payload.items()}
    total_bytes = sum(len(data) for data in files.values())
    labels = {**information, "Payload-Oxum": f"{total_bytes}.{len(files)}"}
    info_lines = [f"{label}: {' '.join(text.split())}\n" for label, text in labels.items()]
    tags = {
        "bagit.txt": b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        "bag-info.txt": "".join(info_lines).encode(),
        _MANIFEST: _manifest(files),
    }
    files = tags | {_TAG_MANIFEST: _manifest(tags)} | files
    if is_zip(path):
        write_atomically(path, zip_parts({f"{path.stem}/{name}": data for name, data in files.items()}))
        return
    with new_folder(path) as folder:
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)


def _manifest(files: Mapping[str, bytes]) -> bytes:
    def escaped(name: str) -> str:
        return name.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")

    return "".join(f"{sha256(files[name])}  {escaped(name)}\n" for name in sorted(files)).encode()


def is_bag(path: Path) -> bool:
    """Whether it is a bag, or what is left of one. What cannot be opened may be one, and so counts."""
    try:
        if is_folder(path):
            return any(is_present(path / name) for name in _SIGNS_OF_A_BAG)
        if not is_zip(path):
            return False
        with zipfile.ZipFile(path) as archive:
            return _top_folder(archive) is not None
    except (OSError, ReadError, *_DAMAGED_ZIP):
        return True


def _top_folder(archive: zipfile.ZipFile) -> str | None:
    """What the names of the bag's files start with, such as `NAME/`. None if the zip is no bag."""
    names = set(archive.namelist())
    folders = {name.partition("/")[0] + "/" for name in names}
    for top in ("", *sorted(folders)):
        if any(top + sign in names for sign in _SIGNS_OF_A_BAG):
            return top
    return None


def read_payload(bag: Path, name: str) -> bytes | None:
    """A file under the bag's `data`. None if it is absent or damaged; IapError if it cannot be read just now."""
    path = bag if is_zip(bag) else bag / "data" / name
    try:
        if not is_zip(bag):
            return path.read_bytes()
        with zipfile.ZipFile(bag) as archive:
            return archive.read(f"{_top_folder(archive)}data/{name}")
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError, KeyError, *_DAMAGED_ZIP):
        return None
    except OSError as error:
        raise read_failure(path, error) from error


def check_bag(bag: Path) -> BagCheck:
    """Compare every file with its checksum."""
    try:
        return _check_zip(bag) if is_zip(bag) else _check_folder(bag)
    except OSError as error:
        return BagCheck(doubts=[str(read_failure(Path(error.filename or bag), error))])
    except ReadError as error:
        return BagCheck(doubts=[str(error)])


def _check_zip(bag: Path) -> BagCheck:
    """Unpack a zipped bag in a temporary folder, and check that."""
    try:
        archive = zipfile.ZipFile(bag)
    except _DAMAGED_ZIP:
        return BagCheck([f"{bag.name} is damaged, and cannot be opened as a zip file."])
    with archive, tempfile.TemporaryDirectory(prefix="iap-", ignore_cleanup_errors=True) as scratch:
        top = _top_folder(archive) or ""
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        if sum(entry.file_size for entry in entries) > shutil.disk_usage(scratch).free:
            return BagCheck(doubts=[f"There is no room to unpack {bag.name}. Free some disk space."])
        faults = []
        for name, count in Counter(entry.filename for entry in entries).items():
            if count > 1 or not name.startswith(top) or ".." in name.split("/"):
                faults.append(f"{name.removeprefix(top)} was added.")
        for entry in entries:
            try:
                archive.extract(entry, scratch)
            except _DAMAGED_ZIP:
                faults.append(f"{entry.filename.removeprefix(top)} has changed.")
        unpacked = _check_folder(Path(scratch, top))
    return BagCheck(list(dict.fromkeys(faults + unpacked.faults)), unpacked.doubts)


def _check_folder(path: Path) -> BagCheck:
    _list_every_folder(path)
    if missing := [name for name in ("bagit.txt", _MANIFEST, "data") if not is_present(path / name)]:
        return BagCheck([f"{name} is missing." for name in missing])
    check = BagCheck()
    try:
        _opened(path).validate()
    except bagit.BagValidationError as error:
        for detail in error.details:
            name = Path(detail.path).as_posix()
            if isinstance(detail, bagit.FileMissing):
                check.faults.append(f"{name} is missing.")
            elif isinstance(detail, bagit.UnexpectedFile):
                check.faults.append(f"{name} was added.")
            elif re.fullmatch("[0-9a-f]+", detail.found):
                check.faults.append(f"{name} has changed.")
            else:  # the library puts the failure to read a file in place of its checksum
                check.doubts.append(str(read_failure(Path(name))))
        if not error.details:
            check.faults.append(f"{error}.")
    except (bagit.BagError, ValueError, LookupError) as error:
        check.faults.append(f"The bag cannot be read: {error}.")
    if not is_present(path / _TAG_MANIFEST):
        check.faults.append(f"{_TAG_MANIFEST} is missing.")
    return check


def _list_every_folder(path: Path) -> None:
    """Raise OSError for a folder that cannot be listed. The library would report its files as missing."""

    def stop(error: OSError) -> None:
        raise error

    for _ in os.walk(path, onerror=stop):
        pass


def _opened(path: Path) -> bagit.Bag:
    """The library's view of a bag, adjusted so that validating it names each file that differs."""
    logging.getLogger("bagit").setLevel(logging.CRITICAL)
    bag = bagit.Bag(str(path))
    # Without this line the library stops at the total size, and never says which file differs.
    bag.info.pop("Payload-Oxum", None)
    if bag.version_info >= (1, 0):  # the library does not decode the %25 that version 1.0 asks for
        bag.entries = {unquote(name): checksums for name, checksums in bag.entries.items()}
        bag.normalized_manifest_names = {bagit.normalize_unicode(name): name for name in bag.entries}
    return bag
