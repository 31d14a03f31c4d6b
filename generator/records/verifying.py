"""`iap verify`: a PDF, a bag or a whole archive, offline."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from generator.errors import IapError
from generator.files import read_file
from generator.records.archive import Record, bags_in, read_record
from generator.records.bags import bag_name, check_bag, is_bag, is_zip, read_payload
from generator.records.certificates import load_trusted
from generator.records.register import REGISTER, Rows, holds_another_plan, loss_warnings, lost_bags, read_register
from generator.records.signatures import SignatureReport, check_signatures

_WHAT_TO_NAME = "Name a plan's PDF, a bag, or the folder given to iap file."


@dataclass
class Verification:
    """What `iap verify` found of one PDF, bag or register."""

    path: Path
    report: SignatureReport = field(default_factory=lambda: SignatureReport(b""))
    faults: list[str] = field(default_factory=list)  # each names its file
    doubts: list[str] = field(default_factory=list)  # what could not be judged
    warnings: list[str] = field(default_factory=list)  # these fail nothing
    approval: str = ""  # as a bag records it

    @property
    def failed(self) -> bool:
        """Whether something is known to be wrong."""
        return bool(self.faults) or any(signature.trusted is False for signature in self.report.signatures)

    @property
    def passed(self) -> bool:
        """Whether nothing is wrong, and nothing is in doubt."""
        return not self.failed and not self.doubts

    def add_pdf(self, name: str, report: SignatureReport) -> None:
        """Take in the report on a PDF's signatures. `name` is what messages call the file."""
        report.as_first_signed = b""  # an archive's plans need not all stay in memory
        self.report = report
        self.faults += [f"{name}: {change}" for change in report.changes]
        self.doubts += [f"{name}: {doubt}" for doubt in report.doubts]
        self.warnings += report.warnings


def verify(path: Path, trust: Sequence[Path] = ()) -> list[Verification]:
    """One result for a PDF or a bag, and one for each bag of an archive."""
    trusted = load_trusted(trust)
    if is_bag(path):
        return [_verify_bag(path, trusted, {})]
    if path.is_dir():
        return _verify_archive(path, trusted)
    if is_zip(path):
        raise IapError(f"{path} is not a bag. If it holds a whole archive, unpack it and name the folder.")
    data = read_file(path)
    result = Verification(path)
    if path.suffix.lower() != ".pdf" and b"%PDF-" not in data[:1024]:
        result.faults.append(f"{path.name} is not a PDF. {_WHAT_TO_NAME}")
    else:
        result.add_pdf(path.name, check_signatures(data, trusted))
    return [result]


def _verify_archive(archive: Path, trusted: Sequence[Any]) -> list[Verification]:
    """A result for each bag, for each that is registered and lost, and for a register that cannot be read."""
    bags = bags_in(archive)
    registered: Rows = {}
    unread_register = []
    try:
        registered = read_register(archive)
    except IapError as error:
        unread_register.append(Verification(archive / REGISTER, doubts=[str(error)]))
    results = [_verify_bag(bag, trusted, registered.get(bag_name(bag.name), {})) for bag in bags]
    for result in results:
        if not unread_register and bag_name(result.path.name) not in registered:
            result.warnings.append(
                f"It is not listed in {REGISTER}, so its loss would not be noticed. Run iap file --rebuild-register."
            )
    results += [Verification(archive / name, faults=loss_warnings([name])) for name in lost_bags(registered, bags)]
    if not results and not unread_register:
        raise IapError(f"{archive} is not a bag, and holds none. {_WHAT_TO_NAME}")
    return results + unread_register


def _verify_bag(bag: Path, trusted: Sequence[Any], registered: dict[str, str]) -> Verification:
    """Check a bag's files and its PDF's signatures. `registered` is its row of the register, if any."""
    check = check_bag(bag)
    result = Verification(bag, faults=check.faults, doubts=check.doubts)
    try:
        record = read_record(bag)
        name = Path(str(record.get("pdf"))).name
        pdf = read_payload(bag, name)
    except IapError as error:
        if not result.doubts:
            result.doubts.append(str(error))
        return result
    result.approval = str(record.get("approval", ""))
    if pdf is not None:
        result.add_pdf(name, check_signatures(pdf, trusted, _time_of_filing(record)))
    if holds_another_plan(record, registered):
        result.faults.append(f"{name} is not the PDF that {REGISTER} lists for this bag.")
    recorded = record.get("warnings")
    if isinstance(recorded, list):
        said = {*result.warnings, *result.report.doubts}
        result.warnings += [f"When filed: {warning}" for warning in map(str, recorded) if warning not in said]
    return result


def _time_of_filing(record: Record) -> datetime | None:
    try:
        return datetime.fromisoformat(record["filed"]).astimezone(UTC)
    except (KeyError, TypeError, ValueError):
        return None
