"""What a built plan records about itself, so that it can later be signed, revised and filed."""

import io
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from generator.files import read_failure
from generator.output.folder import PlanFolder
from generator.plan.fingerprints import format_1, format_2
from generator.plan.plan import Plan

RECORD_KEY = "IAPRecord"


@dataclass(frozen=True)
class Edition:
    fingerprint: str
    draft: bool
    revision: int
    engines: list[str] = field(default_factory=list)
    product: str = ""
    approvers: list[str] = field(default_factory=list)  # the names of the signature fields
    fingerprint_format: int = 1
    values_fingerprint: str = ""  # from format 2, where `fingerprint` is of the cells

    def matches(self, plan: Plan) -> bool:
        """Whether the plan's sources are still those that this edition was built from.

        Raises IapError if that cannot be told, because one of them cannot be read just now.
        """
        now = format_2.take_fingerprint(plan)
        if self.fingerprint == now.cells or self.values_fingerprint == now.values:
            return True
        if unread := [file.path for file in now.files if not file.checksum]:
            raise read_failure(unread[0])
        return self.fingerprint_format == 1 and format_1.matches(plan, self.fingerprint)

    def as_record(self) -> dict[str, str]:
        return {RECORD_KEY: json.dumps(asdict(self))}


def read_edition(pdf: Path) -> Edition | None:
    """None if the file is not a plan that this product built."""
    from pypdf import PdfReader

    try:
        information: Any = PdfReader(io.BytesIO(pdf.read_bytes())).metadata
        record = json.loads(str(information[f"/{RECORD_KEY}"]))
        return Edition(**{key: record[key] for key in Edition.__dataclass_fields__ if key in record})
    except Exception:  # a damaged PDF can fail in any way
        return None


def folder_to_build(output: Path, plan: Plan, draft: bool) -> PlanFolder:
    """The latest revision's folder or, if that is sealed and the plan has changed since, the next one's."""
    latest = PlanFolder.latest(output, plan.name)
    if latest.is_sealed:
        sealed = read_edition(latest.pdf)
        if draft or sealed is None or not sealed.matches(plan):
            return PlanFolder(output, plan.name, latest.revision + 1)
    return latest
