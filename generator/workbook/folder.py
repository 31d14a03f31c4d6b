"""Incident and period folders."""

import re
from dataclasses import dataclass
from pathlib import Path

from generator.errors import IapError, UsageError
from generator.files import is_folder, is_present, list_folder, visible_files
from generator.workbook.opening import SUFFIXES

_PERIOD_NAME = re.compile(r"(?P<prefix>(?:(?:operational[ _-]?)?period|op|iap)[ _#-]*)(?P<number>\d{1,4})", re.I | re.A)
FIRST_PERIOD = "period-01"


def free_workbook_path(folder: Path, stem: str) -> Path:
    """The path for a new .xlsx file in the folder, with a number after `stem` if that name is taken."""
    path = folder / f"{stem}.xlsx"
    number = 1
    while is_present(path):
        number += 1
        path = folder / f"{stem}_{number}.xlsx"
    return path


def _period_folders(incident: Path) -> dict[int, Path]:
    """An incident's period folders by their numbers, in order."""
    numbered = []
    for path in list_folder(incident):
        match = _PERIOD_NAME.fullmatch(path.name)
        if match and is_folder(path):
            numbered.append((int(match["number"]), path))
    return dict(sorted(numbered))


@dataclass(frozen=True)
class PeriodFolder:
    """The folder that holds one operational period's workbooks."""

    path: Path

    @classmethod
    def find(cls, folder: Path) -> "PeriodFolder":
        """The period that `folder` means: itself, or an incident's latest."""
        if not is_folder(folder):
            raise UsageError(f"{folder} is not a folder. Name an incident or period folder, or start one with iap new.")
        folder = folder.resolve()
        if periods := _period_folders(folder):
            return cls(periods[max(periods)])
        return cls(folder)

    @property
    def incident(self) -> Path:
        return self.path.parent

    @property
    def earlier(self) -> list["PeriodFolder"]:
        """The incident's earlier periods, the oldest first. Raises ReadError if its folder cannot be read."""
        match = _PERIOD_NAME.fullmatch(self.path.name)
        if not match:
            return []
        periods = _period_folders(self.incident)
        return [PeriodFolder(path) for number, path in periods.items() if number < int(match["number"])]

    @property
    def following(self) -> Path:
        """The path for the next period, named in the same style. Raises IapError if this one has no number."""
        match = _PERIOD_NAME.fullmatch(self.path.name)
        if not match:
            raise IapError(f"{self.path} is not named like a period. Rename it period-01, period-02 and so on.")
        number = str(int(match["number"]) + 1).zfill(len(match["number"]))
        return self.path.with_name(match["prefix"] + number)

    @property
    def workbooks(self) -> list[Path]:
        return [path for path in visible_files(self.path) if path.suffix.lower() in SUFFIXES]

    def files(self, subfolder: str) -> list[Path]:
        """The visible files in one of the period's folders, such as maps."""
        return visible_files(self.path / subfolder)

    def shared_files(self, subfolder: str) -> list[Path]:
        """Logos, fonts or templates: the period's own if it has any, else the incident's."""
        return self.files(subfolder) or visible_files(self.incident / subfolder)

    def relative(self, path: Path) -> str:
        """A file's path from the period folder, as findings give it. The incident's files start with `../`."""
        if path.is_relative_to(self.path):
            return path.relative_to(self.path).as_posix()
        return f"../{path.relative_to(self.incident).as_posix()}"
