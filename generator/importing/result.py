"""What an import did."""

from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any

from generator.errors import IapError
from generator.importing.transcript import Leftover


class Status(StrEnum):
    """Whether a workbook was written."""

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
        """The result as `--json` gives it."""
        return {
            "files": [str(file) for file in self.files],
            "status": self.status.value,
            "form": self.form or None,
            "workbook": str(self.workbook) if self.workbook else None,
            "reason": self.reason or None,
            "errors": self.errors,
            "notes": self.notes,
            "not_imported": [_leftover_as_json(leftover) for leftover in self.leftovers],
        }


def _leftover_as_json(leftover: Leftover) -> dict[str, Any]:
    answer = leftover.answer
    return {
        "file": str(answer.file),
        "page": answer.page or None,
        "block": answer.block,
        "text": answer.text,
        "remedy": leftover.remedy,
    }


@dataclass
class Imported:
    """All that one `iap import` did."""

    folder: Path
    outcomes: list[ImportResult] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # about the folder as a whole

    @property
    def exit_status(self) -> int:
        if any(outcome.status is Status.REFUSED for outcome in self.outcomes):
            return IapError.exit_status
        return 1 if any(outcome.errors for outcome in self.outcomes) else 0

    def as_json(self) -> dict[str, Any]:
        """The whole import as `--json` gives it."""
        imports = [outcome.as_json() for outcome in self.outcomes]
        return {"folder": str(self.folder), "imports": imports, "notes": self.notes}
