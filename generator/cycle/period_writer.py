"""Write a new period folder: all of it or none, and never over one that is there."""

import shutil
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from generator.errors import IapError
from generator.file_names import natural_order, unique_names
from generator.files import is_present, new_folder
from generator.forms.declaration import Form
from generator.plan.plan import Plan
from generator.workbook.entries import Entries
from generator.workbook.grid import Sheet
from generator.workbook.suggestions import suggestions_in


@dataclass
class NewForm:
    """One form of a new period, and the file that it goes in."""

    stem: str  # of its file
    form: Form
    entries: Entries
    label: str | None = None  # what the names of its tabs add. None when the file is the form's own


def units_of(plan: Plan) -> list[str]:
    """The names of the divisions, groups and other units that work can be assigned to."""
    return [unit.name for unit in plan.units.all if unit.kind != "branch"]


@dataclass
class NewPeriod:
    """A period folder that is being put together, and what to tell the planner about it."""

    path: Path
    workbooks: list[NewForm] = field(default_factory=list)
    other_tabs: dict[str, list[Sheet]] = field(default_factory=dict)  # kept as they are, by their shared file's stem
    units: list[str] = field(default_factory=list)  # for the drop-downs, besides those that the forms name plainly
    copies: dict[str, Path] = field(default_factory=dict)  # by where they go in the new folder
    carried: list[str] = field(default_factory=list)  # sentences on what it starts with
    attention: list[str] = field(default_factory=list)  # sentences on what the planner must look at

    def entries(self, number: str) -> Entries | None:
        """The entries of the first form with this number, which may still be changed. None if there is none."""
        for book in self.workbooks:
            if book.form.number == number:
                return book.entries
        return None

    def assignment_rows(self) -> list[dict[str, str]]:
        """The rows of every form's table of assignments, which may still be changed."""
        return [row for book in self.workbooks for row in book.entries.tables.get("assignments", [])]

    def copy(self, paths: Iterable[Path], subfolder: str = ".") -> None:
        """Have these files copied into a subfolder when the period is written."""
        self.copies |= {f"{subfolder}/{path.name}": path for path in paths}

    def write(self) -> None:
        """Make the folder and all its files. Raises IapError if it already exists."""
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
            files = self._files()
            stems = unique_names([stem for stem, _ in files])
            for stem, (_, data) in zip(stems, files, strict=True):
                (folder / f"{stem}.xlsx").write_bytes(data)

    def _files(self) -> list[tuple[str, bytes]]:
        """Each workbook, with the stem that it should have."""
        from generator.workbook.shared_writer import NewTabs, write_shared_workbook
        from generator.workbook.writer import write_workbook

        suggestions = suggestions_in([(book.form, book.entries) for book in self.workbooks], self.units)
        files = []
        shared: dict[str, list[NewTabs]] = {stem: [] for stem in self.other_tabs}
        for book in sorted(self.workbooks, key=lambda book: (book.form.number, natural_order(book.label or ""))):
            if book.label is None:
                files.append((book.stem, write_workbook(book.form, book.entries, suggestions)))
            else:
                shared.setdefault(book.stem, []).append(NewTabs(book.form, book.entries, book.label))
        for stem, forms in shared.items():
            files.append((stem, write_shared_workbook(forms, self.other_tabs.get(stem, []), suggestions)))
        return files
