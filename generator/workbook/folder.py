"""Incident and period folders."""

import re
from dataclasses import dataclass
from pathlib import Path

from generator.errors import IapError, UsageError
from generator.files import is_folder, list_folder, visible_files
from generator.workbook.opening import SUFFIXES

_PERIOD_NAME = re.compile(r"(?P<prefix>(?:(?:operational[ _-]?)?period|op|iap)[ _#-]*)(?P<number>\d{1,4})", re.I | re.A)
FIRST_PERIOD = "period-01"


def _period_folders(incident: Path) -> dict[int, Path]:
    matches = {path: _PERIOD_NAME.fullmatch(path.name) for path in list_folder(incident)}
    return dict(sorted((int(match["number"]), path) for path, match in matches.items() if match and is_folder(path)))


@dataclass(frozen=True)
class PeriodFolder:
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
        periods = _period_folders(self.incident) if match else {}
        return [PeriodFolder(path) for number, path in periods.items() if match and number < int(match["number"])]

    @property
    def following(self) -> Path:
        if not (match := _PERIOD_NAME.fullmatch(self.path.name)):
            raise IapError(f"{self.path} is not named like a period. Rename it period-01, period-02 and so on.")
        return self.path.with_name(f"{match['prefix']}{int(match['number']) + 1:0{len(match['number'])}}")

    @property
    def workbooks(self) -> list[Path]:
        return [path for path in visible_files(self.path) if path.suffix.lower() in SUFFIXES]

    def files(self, subfolder: str) -> list[Path]:
        return visible_files(self.path / subfolder)

    def shared_files(self, subfolder: str) -> list[Path]:
        """Logos, fonts or templates: the period's own if it has any, else the incident's."""
        return self.files(subfolder) or visible_files(self.incident / subfolder)

    def relative(self, path: Path) -> str:
        if path.is_relative_to(self.path):
            return path.relative_to(self.path).as_posix()
        return f"../{path.relative_to(self.incident).as_posix()}"
