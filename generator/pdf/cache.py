"""Results of earlier builds, each under a key made of everything that affects it."""

import contextlib
import io
import zipfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

from generator import __version__
from generator.files import sha256, unzip_parts

CacheEntry = dict[str, bytes]


@cache
def _code() -> str:
    package = Path(__file__).parent.parent
    return sha256(__version__.encode() + b"".join(path.read_bytes() for path in sorted(package.rglob("*.py"))))


def cache_key(*ingredients: str | bytes) -> str:
    parts = (part if isinstance(part, bytes) else part.encode(errors="replace") for part in ingredients)
    return sha256(" ".join((_code(), *map(sha256, parts))).encode())[:32]


class Cache:
    """With no folder, nothing is kept. A damaged entry is a miss, and one that cannot be written is skipped."""

    def __init__(self, folder: Path | None = None, reads: bool = True) -> None:
        self.folder, self.reads = folder, reads
        self._used: set[str] = set()

    def get(self, key: str) -> CacheEntry | None:
        self._used.add(key)
        try:
            return unzip_parts((self.folder / key).read_bytes()) if self.folder and self.reads else None
        except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile):
            return None

    def put(self, key: str, entry: CacheEntry) -> CacheEntry:
        if self.folder:
            with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:  # for its checksums
                for name, data in entry.items():
                    archive.writestr(name, data)
            with contextlib.suppress(OSError):
                self.folder.mkdir(parents=True, exist_ok=True)
                (self.folder / key).write_bytes(buffer.getvalue())
        return entry

    def remember(self, key: str, make: Callable[[], bytes]) -> bytes:
        return (self.get(key) or self.put(key, {"data": make()}))["data"]

    def drop_unused(self) -> None:
        with contextlib.suppress(OSError):
            for path in self.folder.iterdir() if self.folder else ():
                if path.name not in self._used:
                    path.unlink()
