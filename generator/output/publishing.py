"""Putting a build's files in the plan's folder. They are written aside and swapped in, and only our own are removed."""

import contextlib
import itertools
import shutil
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.errors import ReadError
from generator.files import is_present, read_if_present, sha256, write_failure
from generator.output.folder import Checksums, PlanFolder

PRINTED_VALUES = "printed-values.json"


@dataclass
class Published:
    """What became of a build's files."""

    made: list[str]  # the name of each, even if the one in the folder had to stay
    set_aside: list[Path]  # where files that someone had edited were moved
    stale: list[Path]  # those that could not be replaced or removed just now


class Publisher:
    """Puts one build's files in the plan's folder, a few at a time, so that the plan need not wait for the rest.

    The folder's lists are true after every step. Once there is a new PDF, each other file counts as stale until it is
    put there again, so what an interrupted build leaves behind is never filed as the new plan's.
    """

    def __init__(self, folder: PlanFolder, untouched: Collection[str] = ()) -> None:
        """The files named in `untouched` are neither replaced nor removed."""
        self._folder = folder
        self._untouched = untouched
        self._written = folder.written()
        self._stale = {name: sums for name, sums in folder.stale().items() if name not in untouched}
        self._were_current = {name: sums for name, sums in self._written.items() if name not in self._stale}
        self._ours: Checksums = {
            name: [*self._written.get(name, []), *self._stale.get(name, [])]
            for name in self._written | self._stale
            if name not in untouched
        }
        self._made: list[str] = []
        self._set_aside: list[Path] = []
        self.has_new_pdf = False  # true from the moment that it is in place

    def put(self, files: Mapping[str, bytes]) -> None:
        """Put these files in place. Raises IapError if the plan's PDF cannot be; any other is left stale."""
        self._made += files
        files = {name: data for name, data in files.items() if name not in self._untouched}
        if files:
            self._update(files, unwanted=[])
        if self._folder.pdf.name in files:
            self._withdraw_old_copies()

    def _withdraw_old_copies(self) -> None:
        """Remove the print copy and the public copy of an earlier PDF at once, before anyone hands them out."""
        copies = (self._folder.print_pdf.name, self._folder.public_pdf.name)
        old = [name for name in copies if name in self._stale]
        if old:
            self._update({}, unwanted=old)

    def finish(self) -> Published:
        """Remove the files of earlier builds that this one did not make, and say what needs attention."""
        unwanted = [name for name in self._ours if name not in self._made]
        self._update({}, unwanted)
        for subfolder in {(self._folder.path / name).parent for name in unwanted}:
            with contextlib.suppress(OSError):  # it still holds something
                subfolder.rmdir()
        self._folder.mark_finished()
        return Published(self._made, self._set_aside, [self._folder.path / name for name in self._stale])

    def _update(self, files: Mapping[str, bytes], unwanted: list[str]) -> None:
        folder = self._folder
        wanted = {name: [sha256(data)] for name, data in files.items()}
        present = {name: self._checksum_in_place(name, wanted) for name in [*files, *unwanted]}
        outdated = [name for name in present if [present[name]] != wanted.get(name)]
        replaces_pdf = folder.pdf.name in outdated

        swap = _Swap(folder, present, self._ours)
        try:
            swap.stage({name: files[name] for name in outdated if name in files})
            # Until the list is shortened below, an interrupted build's files are still known as our own.
            changing = {name: [*self._ours.get(name, []), *wanted.get(name, [])] for name in outdated}
            folder.record_stale((self._ours if replaces_pdf else self._stale) | changing)
            if replaces_pdf:
                self._replace_pdf(swap)
                outdated.remove(folder.pdf.name)
            for name in present:
                self._written.pop(name, None)
                self._stale.pop(name, None)
            self._written |= wanted
            folder.record_written(self._written)
            for name in outdated:
                try:
                    swap.update(name)
                except OSError:
                    self._stale[name] = self._ours.get(name, [])
        finally:
            shutil.rmtree(swap.staging, ignore_errors=True)
        folder.record_stale(self._stale)
        self._set_aside += swap.set_aside

    def _checksum_in_place(self, name: str, wanted: Checksums) -> str | None:
        """The checksum of the file that is there now. It is empty if there is none, and None if it is unknown."""
        checksum = _checksum(self._folder, name)
        if checksum is None and name in wanted and self._were_current.get(name) == wanted[name]:
            return wanted[name][0]  # it cannot be read, but there is nothing new to put in it
        return checksum

    def _replace_pdf(self, swap: "_Swap") -> None:
        """Put the new PDF in place, and count every file of the old one as stale."""
        try:
            swap.update(self._folder.pdf.name)
        except OSError as error:
            self._folder.record_stale(self._stale)
            raise write_failure(self._folder.pdf, error) from error
        self.has_new_pdf = True
        self._folder.mark_unfinished()
        self._stale = dict(self._ours)
        self._written = {name: sums for name, sums in self._written.items() if name in self._untouched}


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
    """A file's checksum: empty if there is no such file, and None if it cannot be read.

    Raises ReadError if the file that cannot be read is the plan's PDF.
    """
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
        self.folder = folder
        self.present = present
        self.ours = ours
        self.staging = folder.state / "staging"
        self.staged: dict[str, Path] = {}
        self.set_aside: list[Path] = []

    def stage(self, files: Mapping[str, bytes]) -> None:
        """Write the new files aside. A full disk stops the build here, before any of them replaces an old one."""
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
