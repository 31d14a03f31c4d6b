"""Zip files, which is what Word and Excel files are."""

import io
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

from generator.errors import UnreadableFileError
from generator.limits import CONTENT_BYTES, read_bounded


def zip_parts(parts: Mapping[str, bytes]) -> bytes:
    """A zip file with no time stamps, so that the same parts always give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED, 3)
    return buffer.getvalue()


def unzip_parts(data: bytes) -> dict[str, bytes]:
    """The files in a zip file, by name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def read_office_file(path: Path, limit: int) -> bytes:
    """A Word file's bytes. Raises UnreadableFileError if it is no such file, or unpacks to more than `limit`."""
    data = read_bounded(path, limit, "Remove or shrink its pictures.")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            xml_bytes = sum(entry.file_size for entry in entries if entry.filename.endswith(".xml"))
            all_bytes = sum(entry.file_size for entry in entries)
            if xml_bytes > CONTENT_BYTES or all_bytes > limit:
                raise UnreadableFileError("Unpacked, the Word file is over the limit. Split it, or save it as a PDF.")
            if "word/document.xml" in archive.namelist() and archive.testzip() is None:
                return data
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        pass
    raise UnreadableFileError(
        "The Word file is damaged, has a password or is in an old format. Open it in Word and save it as .docx."
    )
