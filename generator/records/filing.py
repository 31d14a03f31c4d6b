"""`iap file`: put the approved plan and its sources in a BagIt bag."""

import json
import shutil
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

import bagit

from generator.errors import IapError, UnreadableFileError
from generator.files import ASIDE_PREFIX, new_folder, sha256
from generator.output.edition import Edition, read_edition
from generator.output.folder import PlanFolder, locked
from generator.pdf.builtin import Builtin
from generator.pdf.libreoffice import find_libreoffice
from generator.pdf.supplied import preview
from generator.plan.export import export_form, export_plan
from generator.plan.loading import load_plan
from generator.plan.plan import Plan
from generator.records.archive import RECORD, RECORD_FORMAT, read_record, write_register
from generator.records.signatures import SignatureReport, check_signatures
from generator.records.verifying import bag_faults
from generator.values.text import listed


@dataclass(frozen=True)
class Filing:
    bag: Path
    is_new: bool
    approval: str  # signed, signed in ink or unsigned


def file_plan(
    directory: Path, output: Path, archive: Path, signed_cover: Path | None = None, unsigned: bool = False
) -> Filing:
    plan = load_plan(directory, with_history=False)
    folder = PlanFolder.latest(output, plan.name)
    if not folder.pdf.is_file():
        raise IapError(f"There is no {folder.pdf}. Build the plan first, or name its output folder with --output.")
    with locked(folder.lock), locked(archive / ".lock"):
        edition, pdf = _current_edition(plan, folder), folder.pdf.read_bytes()
        report = check_signatures(pdf)
        payload = {folder.pdf.name: pdf, **_built_files(folder, pdf, report), **_sources(plan), **_scan(signed_cover)}
        record = _record(plan, edition, report, _approval(folder, edition, report, signed_cover, unsigned))
        record |= {"pdf": folder.pdf.name, "pdf_sha256": sha256(pdf)}
        record["signed_cover_sha256"] = sha256(signed_cover.read_bytes()) if signed_cover else None
        for leftover in archive.glob(f"{ASIDE_PREFIX}*"):  # from a filing that was killed
            shutil.rmtree(leftover, ignore_errors=True)
        bag, is_new = _bag_for(archive, folder.name, record)
        if is_new:
            _write_bag(bag, payload | {"plan.json": _as_json(export_plan(plan)), RECORD: _as_json(record)}, record)
        folder.mark_filed()
        write_register(archive)
    return Filing(bag, is_new, read_record(bag)["approval"])


def _current_edition(plan: Plan, folder: PlanFolder) -> Edition:
    edition = read_edition(folder.pdf)
    if edition is None:
        raise IapError(
            f"{folder.pdf} is damaged, or was replaced by another PDF. Put back a good copy, or build again."
        )
    if edition.draft:
        raise IapError(
            f"{folder.pdf} is a draft, and cannot be filed. Fix or waive its errors, then build and sign it."
        )
    if not edition.matches(plan):
        raise IapError(
            f"The workbooks, maps or attachments have changed since {folder.pdf.name} was built. Run iap build, have "
            "the result signed, and file that."
        )
    return edition


def _built_files(folder: PlanFolder, pdf: bytes, report: SignatureReport) -> dict[str, bytes]:
    """The Word files and the checklist, exactly as the build wrote them."""
    written = folder.written()
    if report.changes:
        raise IapError(f"{folder.pdf} cannot be filed. {report.changes[0]} Put back a good copy.")
    names = [name for name in written if name.startswith("forms/") or name in ("qa-checklist.pdf", "findings.xlsx")]
    files = {name: (folder.path / name).read_bytes() if (folder.path / name).is_file() else b"" for name in names}
    checked = {name: data for name, data in files.items() if name != "findings.xlsx"}
    checked |= {} if report.signatures else {folder.pdf.name: pdf}
    altered = [name for name, data in checked.items() if sha256(data) not in written.get(name, [])]
    if altered or not names:
        raise IapError(
            f"{listed(altered[:3]) or 'The Word files'} in {folder.path} changed after the build. Run iap build again "
            "first."
        )
    return files


def _sources(plan: Plan) -> dict[str, bytes]:
    paths = {path.name: path for path in plan.folder.workbooks}
    paths |= {f"attachments/{path.name}": path for path in plan.supplied.attachments}
    for subfolder in ("maps", "logos", "templates_docx"):
        paths |= {f"{subfolder}/{path.name}": path for path in plan.folder.shared_files(subfolder)}
    return {f"sources/{name}": path.read_bytes() for name, path in paths.items()}


def _scan(path: Path | None) -> dict[str, bytes]:
    try:
        return {f"signed-cover{path.suffix.lower()}": path.read_bytes()} if path and preview(path, 1) else {}
    except UnreadableFileError as error:
        raise IapError(f"{path}: {error}") from error


def _approval(folder: PlanFolder, edition: Edition, report: SignatureReport, scan: Path | None, unsigned: bool) -> str:
    absent = [name for name in edition.approvers if all(one.field != name for one in report.signatures)]
    if report.signatures and not absent:
        return "signed"
    if scan and scan.suffix.lower() in (".doc", ".docx"):
        raise IapError(f"{scan} is not a scan. Give a PDF or a picture of the signed page.")
    if scan or unsigned:
        return "signed in ink" if scan else "unsigned"
    raise IapError(
        f"{folder.pdf.name} is not signed{f' by {listed(absent)}' if absent else ''}. Have it signed with iap sign or "
        "a PDF reader, give a scan with --signed-cover, or file it as it is with --unsigned."
    )


def _record(plan: Plan, edition: Edition, report: SignatureReport, approval: str) -> dict[str, Any]:
    engines = [engine for engine in (Builtin(), find_libreoffice()) if engine and engine.name in edition.engines]
    return {
        "format_version": RECORD_FORMAT,
        "incident_name": str(plan.cover.incident_name),
        "declarations": plan.declaration_numbers,
        "plan_number": plan.cover.plan_number.data,
        "revision": edition.revision,
        "period_start": plan.period and plan.period.start.isoformat(timespec="minutes"),
        "period_end": plan.period and plan.period.end.isoformat(timespec="minutes"),
        "exercise": plan.is_exercise,
        "approval": approval,
        "signed_by": [f"{one.signer} ({one.field})" for one in report.signatures],
        "signatures": [asdict(one) for one in report.signatures],
        "waivers": export_form(plan.form("200"))["waivers"],
        "fingerprint": edition.fingerprint,
        "product": f"iap-generator {edition.product}",
        "engines": dict.fromkeys(edition.engines) | {engine.name: engine.version() for engine in engines},
        "filed": datetime.now(UTC).isoformat(timespec="seconds"),
    }


def _bag_for(archive: Path, name: str, record: dict[str, Any]) -> tuple[Path, bool]:
    """A bag is never changed. If the same plan has gained signatures since it was filed, it gets a further bag."""
    for number in count(1):
        bag = archive / (f"{name}_filing{number}" if number > 1 else name)
        if not bag.exists():
            return bag, True
        if faults := bag_faults(bag):
            raise IapError(f"{bag} is already there, and is damaged: {faults[0]} Move it away, and file again.")
        filed = read_record(bag)
        if filed.get("fingerprint") != record["fingerprint"]:
            raise IapError(
                f"{bag} holds a different plan under the same number. Copy its PDF back into the plan's output folder "
                "and build again: the result is then a revision."
            )
        if filed["pdf_sha256"] == record["pdf_sha256"] and record["signed_cover_sha256"] in (
            None,
            filed["signed_cover_sha256"],
        ):
            break
    return bag, False


def _write_bag(bag: Path, payload: dict[str, bytes], record: dict[str, Any]) -> None:
    with new_folder(bag) as folder:
        for name, data in payload.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        description = f"{record['incident_name']}: plan {record['plan_number']}, revision {record['revision']}"
        information = {
            "External-Identifier": bag.name,
            "External-Description": description,
            "IAP-Approval": record["approval"],
            "IAP-Format-Version": str(RECORD_FORMAT),
        }
        bagit.make_bag(str(folder), information, checksums=["sha256"])


def _as_json(value: dict[str, Any]) -> bytes:
    return json.dumps(value, indent=2, ensure_ascii=False).encode()
