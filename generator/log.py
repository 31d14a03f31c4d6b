"""The log: what a command did, and the traceback of any fault of this program."""

import contextlib
import logging
import platform
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from generator import __version__
from generator.errors import IapError, ProgramError

LOG_NAME = "iap.log"
_FORMAT = logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s")
_logger = logging.getLogger("generator")
_logger.addHandler(logging.NullHandler())  # or Python would print tracebacks that nobody asked for
logging.getLogger("pypdf").addHandler(logging.NullHandler())  # a damaged PDF is reported in our own words


class Log(logging.Handler):
    """Holds the lines until the command ends, since the plan's folder is known only once the cover has been read."""

    def __init__(self, always: bool) -> None:
        super().__init__(logging.INFO)
        self.path = Path(tempfile.gettempdir(), LOG_NAME)
        self._always = always
        self._has_folder = False
        self._has_fault = False
        self._lines = [f"IAP Generator {__version__}, Python {platform.python_version()}, {sys.platform}"]

    def keep_in(self, folder: Path) -> Path:
        """Put the log in a plan's `.iap` folder, and return its path."""
        self.path = (folder / LOG_NAME).absolute()
        self._has_folder = True
        return self.path

    def emit(self, record: logging.LogRecord) -> None:
        self._lines.append(_FORMAT.format(record))
        if record.levelno >= logging.ERROR:
            self._has_fault = True

    def save(self) -> None:
        """Write the log if there was a fault, or if it is always kept and has a plan's folder to go in."""
        if self._has_fault or (self._always and self._has_folder):
            with contextlib.suppress(OSError):  # the log is never a reason to fail
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.write_text("\n".join([*self._lines, ""]), encoding="utf-8", errors="backslashreplace")


@contextlib.contextmanager
def logged(always: bool = False, passing: tuple[type[Exception], ...] = ()) -> Iterator[Log]:
    """Record the block, and save the log if it met a fault or `always` is set.

    An unexpected exception becomes a ProgramError that says where the log is. Those of `passing` are left alone.
    """
    log = Log(always)
    earlier_level = _logger.level
    _logger.addHandler(log)
    _logger.setLevel(logging.INFO)
    try:
        yield log
    except Exception as error:
        if isinstance(error, (IapError, OSError, *passing)):
            raise
        _logger.exception("The command stopped")
        raise ProgramError(
            f"A fault of this program, and not of your files, stopped the command ({type(error).__name__}). "
            f"Please report it with the log, which is in {log.path}."
        ) from error
    finally:
        _logger.removeHandler(log)
        _logger.setLevel(earlier_level)
        log.save()


@contextlib.contextmanager
def shown_on_standard_error() -> Iterator[None]:
    """Print the log's lines as they happen, for --verbose."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_FORMAT)
    _logger.addHandler(handler)
    try:
        yield
    finally:
        _logger.removeHandler(handler)
