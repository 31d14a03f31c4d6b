"""One plan's folder under the output folder. Files are written aside and swapped in, and only our own are removed."""

import contextlib
import itertools
import json
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.errors import IapError
from generator.files import sha256, write_atomically, write_failure

_WAIT_SECONDS = 120


@dataclass(frozen=True)
class PlanFolder:
    output: Path
    plan_name: str
    revision: int = 0

    @classmethod
    def latest(cls, output: Path, plan_name: str) -> "PlanFolder":
        """The plan's highest revision that has been built, or else its first issue."""
        prefix = f"{plan_name}_Rev"
        numbers = (path.name.removeprefix(prefix) for path in output.glob(f"{prefix}*"))
        built = [cls(output, plan_name, int(number)) for number in numbers if number.isdecimal()]
        return max((f for f in built if f.pdf.is_file()), key=lambda f: f.revision, default=cls(output, plan_name))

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
    def state(self) -> Path:
        """The product's own notes: the cache, the lock and the list of what it wrote."""
        return self.path / ".iap"

    @property
    def lock(self) -> Path:
        """One for all the plan's revisions."""
        return PlanFolder(self.output, self.plan_name).state / "lock"

    @property
    def is_sealed(self) -> bool:
        """Whether the plan has been signed or filed, and so may never be replaced."""
        with contextlib.suppress(OSError):
            return b"/ByteRange" in self.pdf.read_bytes() or (self.state / "filed").exists()
        return False

    def mark_filed(self) -> None:
        write_atomically(self.state / "filed", b"")

    def written(self) -> dict[str, list[str]]:
        """By file, the checksums of what builds have put there. A build that was cut short leaves two."""
        with contextlib.suppress(OSError, ValueError):
            listed = dict(json.loads((self.state / "written.json").read_bytes()))
            return {name: sums for name, sums in listed.items() if ".." not in name and not Path(name).anchor}
        return {}

    def publish(self, files: Mapping[str, bytes]) -> list[Path]:
        """Make the folder hold `files`, in their order. Returns where files that someone had edited were moved."""
        before, sums = self.written(), {name: [sha256(data)] for name, data in files.items()}
        if self.pdf.name not in files and self.pdf.name in before:  # a sealed plan stays as it is
            sums[self.pdf.name] = before[self.pdf.name]
        present = {name: _checksum(self.path / name) for name in (*files, *before)}
        changed = [name for name in files if [present[name]] != sums[name]]
        staging, kept, failures = self.state / "staging", list[Path](), list[IapError]()
        try:
            self._stage(staging, [files[name] for name in changed])
            self._record(before | {name: [*before.get(name, []), *sums[name]] for name in changed})
            for number, name in enumerate((*changed, *(name for name in before if name not in sums))):
                target = self.path / name
                try:
                    if present[name] and present[name] not in before.get(name, []):
                        kept.append(self._set_aside(target))
                    if name in files:
                        target.parent.mkdir(exist_ok=True, parents=True)
                        (staging / str(number)).replace(target)
                    else:
                        target.unlink(missing_ok=True)
                except OSError as error:
                    if target == self.pdf:
                        raise write_failure(target, error) from error
                    failures.append(write_failure(target, error))
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        if failures:
            raise IapError(f"{failures[0]} The plan itself, {self.pdf.name}, is up to date.")
        self._record(sums)
        for folder in {(self.path / name).parent for name in before.keys() - files.keys()}:
            with contextlib.suppress(OSError):
                folder.rmdir()
        return kept

    def _stage(self, staging: Path, contents: list[bytes]) -> None:
        """A full disk stops the build here, before anything is replaced."""
        try:
            staging.mkdir(parents=True, exist_ok=True)
            for number, data in enumerate(contents):
                (staging / str(number)).write_bytes(data)
        except OSError as error:
            raise write_failure(self.pdf, error) from error

    def _record(self, sums: Mapping[str, list[str]]) -> None:
        write_atomically(self.state / "written.json", json.dumps(sums, indent=1).encode())

    def _set_aside(self, path: Path) -> Path:
        (folder := self.path / "edited").mkdir(exist_ok=True)
        names = (f"{path.stem}{f' ({n})' * (n > 1)}{path.suffix}" for n in itertools.count(1))
        return path.rename(next(folder / name for name in names if not (folder / name).exists()))


def _checksum(path: Path) -> str:
    try:
        return sha256(path.read_bytes())
    except OSError:
        return ""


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
