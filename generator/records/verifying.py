"""`iap verify`: a PDF, a bag or a whole archive, offline."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import bagit

from generator.errors import IapError
from generator.records.archive import REGISTER, bags_in, is_bag, read_record, registered_bags
from generator.records.certificates import load_trusted
from generator.records.signatures import SignatureReport, check_signatures


@dataclass
class Verification:
    path: Path
    report: SignatureReport = field(default_factory=lambda: SignatureReport(b""))
    faults: list[str] = field(default_factory=list)  # each names its file
    approval: str = ""  # as a bag records it

    @property
    def passed(self) -> bool:
        return not self.faults and all(one.trusted is not False for one in self.report.signatures)


def verify(path: Path, trust: Sequence[Path] = ()) -> list[Verification]:
    trusted = load_trusted(trust)
    if path.is_file():
        return [_verify_pdf(path, trusted)]
    if is_bag(path):
        return [_verify_bag(path, trusted)]
    bags = bags_in(path)
    lost = [name for name in registered_bags(path) if path / name not in bags]
    if not bags and not lost:
        raise IapError(
            f"{path} is not a bag, and holds none. Name a plan's PDF, a bag, or the folder given to iap file."
        )
    gone = [Verification(path / name, faults=[f"{name} is listed in {REGISTER}, and is missing."]) for name in lost]
    return [_verify_bag(bag, trusted) for bag in bags] + gone


def _verify_pdf(path: Path, trusted: Sequence[Any]) -> Verification:
    report = check_signatures(path.read_bytes(), trusted)
    return Verification(path, report, [f"{path.name}: {change}" for change in report.changes])


def _verify_bag(bag: Path, trusted: Sequence[Any]) -> Verification:
    record = read_record(bag)
    result = Verification(bag, faults=bag_faults(bag), approval=str(record.get("approval", "")))
    if (pdf := bag / "data" / Path(str(record.get("pdf"))).name).is_file():
        own = _verify_pdf(pdf, trusted)
        result.report, result.faults = own.report, result.faults + own.faults
    return result


def bag_faults(path: Path) -> list[str]:
    """Each file that was changed, added or removed."""
    logging.getLogger("bagit").setLevel(logging.CRITICAL)
    try:
        bag = bagit.Bag(str(path))
        # Without this line the library stops at the total size, and never says which file differs.
        bag.info.pop("Payload-Oxum", None)
        bag.validate()
    except bagit.BagValidationError as error:
        outcomes = {bagit.FileMissing: "is missing", bagit.UnexpectedFile: "was added"}
        faults = (f"{Path(one.path).as_posix()} {outcomes.get(type(one), 'has changed')}." for one in error.details)
        return list(dict.fromkeys(faults)) or [f"{error}."]
    except (bagit.BagError, OSError, ValueError, LookupError) as error:
        return [f"The bag cannot be read: {error}."]
    return [] if (path / "tagmanifest-sha256.txt").is_file() else ["tagmanifest-sha256.txt is missing."]
