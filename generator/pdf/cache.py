"""Results of earlier builds, each under a key made of everything that affects it."""

import contextlib
import io
import zipfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

from generator import __version__
from generator.files import sha256
from generator.zips import unzip_parts

CacheEntry = dict[str, bytes]


@cache
def _code_checksum() -> str:
    """A checksum of the product's own code, so that no other version's results are used."""
    package = Path(__file__).parent.parent
    sources = [path.read_bytes() for path in sorted(package.rglob("*.py"))]
    return sha256(__version__.encode() + b"".join(sources))


def cache_key(*ingredients: str | bytes) -> str:
    """A key that changes whenever one of the ingredients does, or the product."""
    checksums = [_code_checksum()]
    for ingredient in ingredients:
        data = ingredient if isinstance(ingredient, bytes) else ingredient.encode(errors="replace")
        checksums.append(sha256(data))
    return sha256(" ".join(checksums).encode())[:32]


class Cache:
    """A folder with a file for each entry. A damaged entry is a miss, and one that cannot be written is skipped."""

    def __init__(self, folder: Path | None = None, reads: bool = True) -> None:
        """With no folder, nothing is kept. Without `reads`, entries are written but never found."""
        self.folder = folder
        self.reads = reads
        self._used: set[str] = set()

    def get(self, key: str) -> CacheEntry | None:
        """The entry under a key, or None."""
        self._used.add(key)
        if not self.folder or not self.reads:
            return None
        try:
            return unzip_parts((self.folder / key).read_bytes())
        except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile):
            return None

    def put(self, key: str, entry: CacheEntry) -> CacheEntry:
        """Keep an entry, and return it."""
        if self.folder:
            buffer = io.BytesIO()
            with zipfile.ZipFile(buffer, "w") as archive:  # for its checksums
                for name, data in entry.items():
                    archive.writestr(name, data)
            with contextlib.suppress(OSError):
                self.folder.mkdir(parents=True, exist_ok=True)
                (self.folder / key).write_bytes(buffer.getvalue())
        return entry

    def remember(self, key: str, make: Callable[[], bytes]) -> bytes:
        """The bytes under a key. If there are none, `make` gives them and they are kept."""
        entry = self.get(key) or self.put(key, {"data": make()})
        return entry["data"]

    def drop_unused(self) -> None:
        """Delete every entry that this build did not ask for."""
        if not self.folder:
            return
        with contextlib.suppress(OSError):
            for path in self.folder.iterdir():
                if path.name not in self._used:
                    path.unlink()
