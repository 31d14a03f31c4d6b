"""What a built plan records about itself, so that it can later be signed, revised and filed."""

import io
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from generator.errors import ReadError
from generator.files import read_failure, read_if_present
from generator.output.folder import PlanFolder, is_signed
from generator.plan.fingerprints import format_1, format_2
from generator.plan.fingerprints.sources import unreadable_workbooks
from generator.plan.plan import Plan

RECORD_KEY = "IAPRecord"
CHECKLIST = "qa-checklist.pdf"


@dataclass(frozen=True)
class Edition:
    """What a plan's PDF says of the build that made it. It is stored in the PDF's properties."""

    fingerprint: str
    draft: bool
    revision: int
    engines: list[str] = field(default_factory=list)
    product: str = ""
    approvers: list[str] = field(default_factory=list)  # the names of the signature fields
    fingerprint_format: int = 1
    values_fingerprint: str = ""  # from format 2, where `fingerprint` is of the cells
    approver_names: dict[str, str] = field(default_factory=dict)  # by signature field
    word_files: dict[str, str] = field(default_factory=dict)  # the checksum of each from which it was printed
    shows_last_work_days: bool = False  # its 204s took something from the 211

    def matches(self, plan: Plan) -> bool:
        """Whether the plan's sources are still those that this edition was built from.

        Raises ReadError if that cannot be told, because one of them cannot be read just now.
        """
        now = format_2.take_fingerprint(plan)
        if self.has_fingerprint(now.cells, now.values):
            return True
        if unread := [file.path for file in now.files if not file.checksum]:
            raise read_failure(unread[0])
        if self.fingerprint_format == 1 and format_1.matches(plan, self.fingerprint):
            return True
        if workbooks := unreadable_workbooks(plan, self.shows_last_work_days):
            raise ReadError(
                f"{workbooks[0]} cannot be read, so there is no telling whether the plan has changed since it was "
                "built. iap check says why. Mend the workbook, or move it out of the period folder."
            )
        return False

    def has_fingerprint(self, cells: str, values: str) -> bool:
        """Whether either checksum of format 2 is this edition's."""
        return cells == self.fingerprint or values == self.values_fingerprint

    def as_record(self) -> dict[str, str]:
        """The entry for the PDF's properties, which `edition_of` reads back."""
        return {RECORD_KEY: json.dumps(asdict(self))}


def read_edition(pdf: Path) -> Edition | None:
    """The edition of a PDF file. None if it is absent or no plan; raises ReadError if it cannot be read."""
    data = read_if_present(pdf)
    return None if data is None else edition_of(data)


def edition_of(pdf: bytes) -> Edition | None:
    """The edition that a PDF records. None if it is no plan of this product's."""
    from pypdf import PdfReader

    try:
        information: Any = PdfReader(io.BytesIO(pdf)).metadata
        record = json.loads(str(information[f"/{RECORD_KEY}"]))
        return Edition(**{key: record[key] for key in Edition.__dataclass_fields__ if key in record})
    except Exception:  # a damaged PDF can fail in any way
        return None


def folder_to_build(output: Path, plan: Plan, draft: bool) -> PlanFolder:
    """The latest revision's folder or, if that is sealed and the plan has changed since, the next one's.

    A revision that never got beyond a draft is passed over while the sealed plan before it still matches.
    """
    latest = PlanFolder.latest(output, plan.name)
    if latest.is_sealed:
        sealed = read_edition(latest.pdf)
        if draft or sealed is None or not sealed.matches(plan):
            return PlanFolder(output, plan.name, latest.revision + 1)
    elif latest.revision and not draft:
        before = PlanFolder(output, plan.name, latest.revision - 1)
        if _is_draft(latest) and _still_stands(before, plan):
            return before
    return latest


def _is_draft(folder: PlanFolder) -> bool:
    edition = read_edition(folder.pdf)
    return edition is not None and edition.draft


def _still_stands(folder: PlanFolder, plan: Plan) -> bool:
    """Whether the folder is known to hold a sealed plan that matches the sources."""
    try:
        sealed = read_edition(folder.pdf) if folder.is_sealed else None
        return sealed is not None and sealed.matches(plan)
    except ReadError:  # the revision is built instead, which replaces only a draft
        return False


def has_signed_checklist(folder: PlanFolder, sources: format_2.Fingerprint, draft: bool) -> bool:
    """Whether the chief has signed the checklist where it lies, for the very plan that is being built again."""
    try:
        checklist = read_if_present(folder.path / CHECKLIST)
    except ReadError:
        return False  # a file that cannot be read is never replaced
    if checklist is None or not is_signed(checklist):
        return False
    if CHECKLIST in folder.stale():
        return False  # it was open during the last build, so what was signed may be an earlier draft's
    if folder.is_sealed:
        return True
    built = read_edition(folder.pdf)
    return built is not None and built.draft == draft and built.has_fingerprint(sources.cells, sources.values)
