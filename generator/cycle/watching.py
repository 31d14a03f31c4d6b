"""`iap watch`: notice when a save is complete."""

import time
from collections.abc import Callable, Iterator
from pathlib import Path

from generator.errors import ReadError
from generator.files import visible_files
from generator.plan.supplied import PICTURE_SUFFIXES
from generator.workbook.folder import PeriodFolder

_SUBFOLDERS = ("maps", "attachments", "logos", "fonts", "templates_docx")
_SHORTEST_PAUSE = 0.1  # seconds
_LONGEST_PAUSE = 1.0
_PAUSE_PER_LOOK = 10  # so a slow shared drive is asked for a tenth of the time at most

_State = dict[Path, tuple[int, int]]  # each file's time of change, and size


def saves(directory: Path, wait: Callable[[float], None] = time.sleep) -> Iterator[None]:
    """Yield at once, and then each time that the files have changed and come to rest.

    It looks again and again, since shared drives do not reliably say when a file changes.
    """
    built = previous = _state(directory)
    pause = _SHORTEST_PAUSE
    yield
    while True:
        wait(pause)
        started = time.monotonic()
        current = _state(directory)
        look = time.monotonic() - started
        pause = min(max(look * _PAUSE_PER_LOOK, _SHORTEST_PAUSE), _LONGEST_PAUSE)
        is_at_rest = current is not None and current == previous
        if is_at_rest and current != built:
            built = current
            yield
        elif _has_lost_a_file(previous, current):  # most likely it is being saved, which a virus scan can slow
            pause = _LONGEST_PAUSE
        previous = current


def _has_lost_a_file(before: _State | None, now: _State | None) -> bool:
    return before is not None and now is not None and bool(before.keys() - now.keys())


def _state(directory: Path) -> _State | None:
    """The files that a build reads, as they are now.

    None if one vanishes while it looks: to save, Excel writes a temporary file, removes the workbook, then renames.
    """
    try:
        folder = PeriodFolder.find(directory)
        files = list(folder.workbooks)
        for name in _SUBFOLDERS:
            files += folder.shared_files(name)
        loose = (*visible_files(folder.path), *visible_files(folder.incident))
        files += [path for path in loose if path.suffix.lower() in PICTURE_SUFFIXES]  # any may be the cover's
        stats = {path: path.stat() for path in files}
    except (OSError, ReadError):
        return None
    return {path: (stat.st_mtime_ns, stat.st_size) for path, stat in stats.items()}
