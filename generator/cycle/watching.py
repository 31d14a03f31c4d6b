"""`iap watch`: notice when a save is complete."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path

from generator.errors import ReadError
from generator.files import visible_files
from generator.plan.supplied import PICTURE_SUFFIXES
from generator.workbook.folder import PeriodFolder

_SUBFOLDERS = ("maps", "attachments", "logos", "fonts", "templates_docx")
_POLL_SECONDS = 0.5


def _state(directory: Path) -> dict[Path, tuple[int, int]] | None:
    """None in the middle of a save: Excel writes a temporary file, removes the workbook, then renames."""
    try:
        folder = PeriodFolder.find(directory)
        files = [*folder.workbooks, *(path for name in _SUBFOLDERS for path in folder.shared_files(name))]
        loose = (*visible_files(folder.path), *visible_files(folder.incident))
        files += [path for path in loose if path.suffix.lower() in PICTURE_SUFFIXES]  # any may be the cover's
        stats = {path: path.stat() for path in files}
    except (OSError, ReadError):
        return None
    return {path: (stat.st_mtime_ns, stat.st_size) for path, stat in stats.items()}


def saves(directory: Path, wait: Callable[[float], None] = time.sleep) -> Iterator[None]:
    """Yields at once, then each time that the files have changed and come to rest. Polling works on shared drives."""
    built = previous = _state(directory)
    yield
    while True:
        wait(_POLL_SECONDS)
        current = _state(directory)
        if current is not None and current == previous != built:
            built = current
            yield
        previous = current
