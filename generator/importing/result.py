"""What an import did."""

from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any

from generator.errors import IapError
from generator.importing.transcript import Leftover


class Status(StrEnum):
    WRITTEN = "written"
    UNCHANGED = "unchanged"  # the workbook already said it
    REFUSED = "refused"


@dataclass
class ImportResult:
    """What became of the PDFs for one workbook, or of a file or page that is no form."""

    files: list[Path]
    status: Status
    form: str = ""
    workbook: Path | None = None
    reason: str = ""  # why it was refused, and what to do
    errors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    leftovers: list[Leftover] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {
            "files": [str(file) for file in self.files],
            "status": self.status.value,
            "form": self.form or None,
            "workbook": str(self.workbook) if self.workbook else None,
            "reason": self.reason or None,
            "errors": self.errors,
            "notes": self.notes,
            "not_imported": [
                {
                    "file": str(one.answer.file),
                    "page": one.answer.page or None,
                    "block": one.answer.block,
                    "text": one.answer.text,
                    "remedy": one.remedy,
                }
                for one in self.leftovers
            ],
        }


@dataclass
class Imported:
    folder: Path
    outcomes: list[ImportResult] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # about the folder as a whole

    @property
    def exit_status(self) -> int:
        if any(outcome.status is Status.REFUSED for outcome in self.outcomes):
            return IapError.exit_status
        return 1 if any(outcome.errors for outcome in self.outcomes) else 0

    def as_json(self) -> dict[str, Any]:
        return {"folder": str(self.folder), "imports": [one.as_json() for one in self.outcomes], "notes": self.notes}
