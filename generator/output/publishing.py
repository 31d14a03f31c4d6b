"""Putting a build's files in the plan's folder. They are written aside and swapped in, and only our own are removed."""

import contextlib
import itertools
import shutil
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from generator.errors import ReadError
from generator.files import is_present, read_if_present, sha256, write_failure
from generator.output.folder import Checksums, PlanFolder

PRINTED_VALUES = "printed-values.json"


@dataclass
class Published:
    set_aside: list[Path] = field(default_factory=list)  # where files that someone had edited were moved
    stale: list[Path] = field(default_factory=list)  # those that could not be replaced or removed just now


def publish(folder: PlanFolder, files: Mapping[str, bytes], untouched: Collection[str] = ()) -> Published:
    """Make the folder hold `files`, but leave alone those named in `untouched`.

    Only the plan's own PDF must be written. Any other file that is open elsewhere is left stale until the next build.
    """
    written, stale = folder.written(), folder.stale()
    ours = {name: [*written.get(name, []), *stale.get(name, [])] for name in written | stale}
    files = {name: data for name, data in files.items() if name not in untouched}
    wanted = {name: written[name] for name in untouched if name in written}
    wanted |= {name: [sha256(data)] for name, data in files.items()}

    present = {name: _checksum(folder, name) for name in [*files, *ours] if name not in untouched}
    for name in files:
        if present[name] is None and name not in stale and written.get(name) == wanted[name]:
            present[name] = wanted[name][0]  # it cannot be read, but there is nothing new to put in it
    outdated = {name: ours.get(name, []) for name in present if [present[name]] != wanted.get(name)}

    swap = _Swap(folder, present, ours)
    try:
        swap.stage({name: files[name] for name in outdated if name in files})
        # Until the list is shortened below, an interrupted build's files are still known as our own.
        folder.record_stale({name: [*sums, *wanted.get(name, [])] for name, sums in outdated.items()})
        if folder.pdf.name in outdated:
            try:
                swap.update(folder.pdf.name)
            except OSError as error:
                folder.record_stale(stale)
                raise write_failure(folder.pdf, error) from error
        folder.record_written(wanted)
        left: Checksums = {}
        for name in (name for name in outdated if name != folder.pdf.name):
            try:
                swap.update(name)
            except OSError:
                left[name] = outdated[name]
    finally:
        shutil.rmtree(swap.staging, ignore_errors=True)
    folder.record_stale(left)

    for emptied in {(folder.path / name).parent for name in ours.keys() - wanted.keys()}:
        with contextlib.suppress(OSError):  # it still holds something
            emptied.rmdir()
    return Published(swap.set_aside, [folder.path / name for name in left])


def sealed_files(folder: PlanFolder, built: Collection[str]) -> set[str]:
    """The names that a rebuild of a sealed plan must not touch: its PDF, and the files that say what it says.

    A Word file is made again only if it has been lost or edited, or was left stale, since the plan cannot be filed
    without it.
    """
    written = {name: sums for name, sums in folder.written().items() if _mirrors_the_plan(name)}
    if not written:  # the PDF was copied here alone
        return {folder.pdf.name}
    intact = {name for name, sums in written.items() if _checksum(folder, name) in sums}
    to_mend = (written.keys() - intact) & set(built)
    return {folder.pdf.name, *written, *filter(_mirrors_the_plan, built)} - to_mend


def _mirrors_the_plan(name: str) -> bool:
    return name.startswith("forms/") or name == PRINTED_VALUES


def _checksum(folder: PlanFolder, name: str) -> str | None:
    """Empty if there is no such file, and None if it cannot be read. If that is the plan's PDF, raises ReadError."""
    try:
        data = read_if_present(folder.path / name)
    except ReadError:
        if name == folder.pdf.name:
            raise
        return None
    return "" if data is None else sha256(data)


class _Swap:
    """The new files, waiting beside the old ones."""

    def __init__(self, folder: PlanFolder, present: Mapping[str, str | None], ours: Checksums) -> None:
        self.folder, self.present, self.ours = folder, present, ours
        self.staging = folder.state / "staging"
        self.staged: dict[str, Path] = {}
        self.set_aside: list[Path] = []

    def stage(self, files: Mapping[str, bytes]) -> None:
        """A full disk stops the build here, before anything is replaced."""
        try:
            self.staging.mkdir(parents=True, exist_ok=True)
            for number, (name, data) in enumerate(files.items()):
                self.staged[name] = self.staging / str(number)
                self.staged[name].write_bytes(data)
        except OSError as error:
            raise write_failure(self.folder.pdf, error) from error

    def update(self, name: str) -> None:
        """Put the new file in place, or remove the old one if there is no new. Raises OSError if it is in use."""
        target, checksum = self.folder.path / name, self.present[name]
        if checksum is None:
            raise OSError(f"{target} may hold someone's edits, and cannot be read.")
        if checksum and checksum not in self.ours.get(name, []):
            self.set_aside.append(self._set_aside(target))
        if name in self.staged:
            target.parent.mkdir(exist_ok=True, parents=True)
            self.staged[name].replace(target)
        else:
            target.unlink(missing_ok=True)

    def _set_aside(self, path: Path) -> Path:
        edited = self.folder.path / "edited"
        edited.mkdir(exist_ok=True)
        numbered = (f"{path.stem} ({number}){path.suffix}" for number in itertools.count(2))
        names = itertools.chain([path.name], numbered)
        return path.rename(next(edited / name for name in names if not is_present(edited / name)))
