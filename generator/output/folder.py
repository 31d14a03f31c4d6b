"""One plan's folder under the output folder. It knows its revision, and what builds have put in it."""

import contextlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from generator.errors import IapError
from generator.files import is_present, list_folder, read_if_present, write_atomically, write_failure

Checksums = dict[str, list[str]]  # by a file's name in the folder

REVIEW_PAGE = "review.html"
STATE = ".iap"
_WAIT_SECONDS = 120


@dataclass(frozen=True)
class PlanFolder:
    """The folder of one revision of a plan, which may not exist yet."""

    output: Path
    plan_name: str
    revision: int = 0

    @classmethod
    def latest(cls, output: Path, plan_name: str) -> "PlanFolder":
        """The plan's highest revision that has been built, or else its first issue."""
        prefix = f"{plan_name}_Rev"
        numbers = (path.name.removeprefix(prefix) for path in list_folder(output) if path.name.startswith(prefix))
        folders = [cls(output, plan_name, int(number)) for number in numbers if number.isdecimal()]
        built = [folder for folder in folders if is_present(folder.pdf)]
        return max(built, key=lambda folder: folder.revision, default=cls(output, plan_name))

    @property
    def name(self) -> str:
        return f"{self.plan_name}_Rev{self.revision}" if self.revision else self.plan_name

    @property
    def path(self) -> Path:
        return self.output / self.name

    @property
    def pdf(self) -> Path:
        return self.path / f"{self.name}.pdf"

    @property
    def print_pdf(self) -> Path:
        return self.path / f"{self.name}_print.pdf"

    @property
    def public_pdf(self) -> Path:
        return self.path / f"{self.name}_public.pdf"

    @property
    def review_page(self) -> Path:
        return self.path / REVIEW_PAGE

    @property
    def state(self) -> Path:
        """The product's own notes: the cache, the lock and the list of what it wrote."""
        return self.path / STATE

    @property
    def lock(self) -> Path:
        """The lock file, which all the plan's revisions share."""
        return PlanFolder(self.output, self.plan_name).state / "lock"

    @property
    def is_sealed(self) -> bool:
        """Whether the plan has been signed or filed, and so may never be replaced. Raises ReadError if unknown."""
        pdf = read_if_present(self.pdf)
        return pdf is not None and (is_signed(pdf) or is_present(self.state / "filed"))

    def mark_filed(self) -> None:
        write_atomically(self.state / "filed", b"")

    @property
    def is_unfinished(self) -> bool:
        """Whether the build that put the PDF here was stopped before it had made the other files."""
        return is_present(self.state / "unfinished")

    def mark_unfinished(self) -> None:
        write_atomically(self.state / "unfinished", b"")

    def mark_finished(self) -> None:
        with contextlib.suppress(OSError):  # at worst, iap file asks for another build
            (self.state / "unfinished").unlink(missing_ok=True)

    def written(self) -> Checksums:
        """The files that belong with the plan's PDF, each with the checksum that it should have."""
        return self._checksums("written.json")

    def stale(self) -> Checksums:
        """The files that the last build could not bring up to date, each with the checksums of our older copies."""
        return self._checksums("stale.json")

    def record_written(self, checksums: Checksums) -> None:
        write_atomically(self.state / "written.json", json.dumps(checksums, indent=1).encode())

    def record_stale(self, checksums: Checksums) -> None:
        write_atomically(self.state / "stale.json", json.dumps(checksums, indent=1).encode())

    def _checksums(self, list_name: str) -> Checksums:
        try:
            listed = dict(json.loads(read_if_present(self.state / list_name) or b"{}"))
        except (ValueError, TypeError):  # with a damaged list every file counts as someone's own, and is kept
            return {}
        return {name: sums for name, sums in listed.items() if ".." not in name and not Path(name).anchor}


def is_signed(pdf: bytes) -> bool:
    """Whether a PDF has a signature, valid or not."""
    return b"/ByteRange" in pdf


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Wait for any other command that is holding this lock file. The system frees the lock if a process dies."""
    from filelock import FileLock, Timeout

    lock = FileLock(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        lock.acquire(timeout=_WAIT_SECONDS)
    except Timeout as error:
        raise IapError(f"Another iap command is still holding {path}. Let it finish, and try again.") from error
    except OSError as error:
        raise write_failure(path.parent, error) from error
    try:
        yield
    finally:
        lock.release()
