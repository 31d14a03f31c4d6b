"""What a built plan records about itself, so that it can later be signed, revised and filed."""

import io
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from generator.output.folder import PlanFolder

RECORD_KEY = "IAPRecord"


@dataclass(frozen=True)
class Edition:
    fingerprint: str
    draft: bool
    revision: int
    engines: list[str] = field(default_factory=list)
    product: str = ""
    approvers: list[str] = field(default_factory=list)  # the names of the signature fields

    def as_record(self) -> dict[str, str]:
        return {RECORD_KEY: json.dumps(asdict(self))}


def read_edition(pdf: Path) -> Edition | None:
    """None if the file is not a plan that this product built."""
    from pypdf import PdfReader

    try:
        information: Any = PdfReader(io.BytesIO(pdf.read_bytes())).metadata
        record = json.loads(str(information[f"/{RECORD_KEY}"]))
        return Edition(**{key: record[key] for key in Edition.__dataclass_fields__})
    except Exception:  # a damaged PDF can fail in any way
        return None


def folder_to_build(output: Path, plan_name: str, fingerprint: str, draft: bool) -> PlanFolder:
    """The latest revision's folder or, if that is sealed and the plan has changed since, the next one's."""
    latest = PlanFolder.latest(output, plan_name)
    if latest.is_sealed:
        sealed = read_edition(latest.pdf)
        if draft or sealed is None or sealed.fingerprint != fingerprint:
            return PlanFolder(output, plan_name, latest.revision + 1)
    return latest
