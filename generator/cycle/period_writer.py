"""Write a new period folder: all of it or none, and never over one that is there."""

import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from generator.errors import IapError
from generator.files import is_present, new_folder, unique_names
from generator.forms.declaration import Form
from generator.workbook.entries import Entries


@dataclass
class NewPeriod:
    path: Path
    workbooks: list[tuple[str, Form, Entries]] = field(default_factory=list)  # each with its file's stem
    copies: dict[str, Path] = field(default_factory=dict)  # by where they go in the new folder
    carried: list[str] = field(default_factory=list)
    attention: list[str] = field(default_factory=list)

    def entries(self, number: str) -> Entries | None:
        return next((entries for _, form, entries in self.workbooks if form.number == number), None)

    def copy(self, paths: Iterable[Path], subfolder: str = ".") -> None:
        self.copies |= {f"{subfolder}/{path.name}": path for path in paths}

    def write(self) -> None:
        from generator.workbook.writer import write_workbook

        if is_present(self.path):
            raise IapError(
                f"{self.path} already exists, and nothing in it was changed. Work in it, or move it away first."
            )
        with new_folder(self.path) as folder:
            for name in ("maps", "attachments"):
                (folder / name).mkdir()
            for name, source in self.copies.items():
                (folder / name).parent.mkdir(exist_ok=True)
                shutil.copyfile(source, folder / name)
            stems = unique_names([stem for stem, _, _ in self.workbooks])
            for stem, (_, form, entries) in zip(stems, self.workbooks, strict=True):
                (folder / f"{stem}.xlsx").write_bytes(write_workbook(form, entries))
