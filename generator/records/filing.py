"""`iap file`: put the approved plan and its sources in a bag. A bag is never changed."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator import __version__
from generator.errors import IapError
from generator.files import ASIDE_PREFIX, is_present, sha256
from generator.output.edition import CHECKLIST
from generator.output.folder import PlanFolder, locked
from generator.plan.export import export_plan, export_results
from generator.plan.loading import load_plan
from generator.plan.plan import Plan
from generator.records.archive import LOCK, RECORD, RECORD_FORMAT, Record, bags_in, read_record
from generator.records.bags import bag_name, check_bag, is_zip, read_payload, write_bag
from generator.records.payload import Payload, gather, read_cover_picture, read_scan, read_sources
from generator.records.record import make_record
from generator.records.register import REGISTER, Rows, loss_warnings, read_register, write_register
from generator.records.revisions import Revision, Revisions, not_built
from generator.values.text import listed
from generator.workbook.folder import PeriodFolder


@dataclass(frozen=True)
class Filing:
    """What `iap file` did: the bag that holds the plan, and whether it was written just now."""

    bag: Path
    is_new: bool
    approval: str  # signed, signed in ink or unsigned
    warnings: list[str]


def file_plan(
    directory: Path,
    output: Path,
    archive: Path,
    signed_cover: Path | None = None,
    unsigned: bool = False,
    *,
    revision: int | None = None,
    as_zip: bool = False,
) -> Filing:
    """File `revision`, or else the latest that matches the workbooks. Raises IapError if it may not be filed."""
    sources = read_sources(PeriodFolder.find(directory))
    plan = load_plan(directory, with_history=False)
    scan = read_scan(signed_cover) if signed_cover else {}
    first_issue = PlanFolder(output, plan.name)
    if not is_present(output):
        raise not_built(plan, output)
    with locked(first_issue.lock), locked(archive / LOCK):
        revisions = Revisions(plan, output)
        registered = read_register(archive)
        try:
            if revision is None:
                chosen = revisions.current(prefer_signed=not scan and not unsigned)
            else:
                chosen = revisions.numbered(revision)
            approval = _approval(chosen, bool(scan), unsigned)
        except IapError as error:
            reminders = _reminders(revisions.signed, archive, registered)
            raise IapError(" ".join([str(error), *reminders])) from error
        payload = gather(chosen, plan, sources | read_cover_picture(plan))
        if read_sources(plan.folder) != sources:
            raise IapError(f"A file in {plan.folder.path} was saved while the plan was being filed. File it again.")
        payload.files |= scan
        scan_data = next(iter(scan.values()), None)  # there is one at most
        record = make_record(plan, chosen, payload, approval, scan_data)

        _remove_leftovers(archive)
        earlier = _earlier_bags(archive, chosen.folder.name, record)
        if chosen.matches_sources:
            earlier = [bag for bag in earlier if _has_the_results(bag, plan)]
        bag = next((bag for bag in earlier if _holds_it_all(bag, record, payload, as_zip)), None)
        is_new = bag is None
        if bag is None:
            bag = _free_place(archive, chosen.folder.name, record, registered, as_zip)
            _write(bag, plan, chosen, payload, record)
        chosen.folder.mark_filed()
        register_warnings = _update_register(bag, archive, registered)
    others = [other for other in revisions.signed if other is not chosen]
    warnings = record["warnings"] if is_new else payload.stale_forms
    warnings = [*warnings, *_reminders(others, archive, registered), *register_warnings]
    return Filing(bag, is_new, read_record(bag)["approval"], warnings)


def _update_register(bag: Path, archive: Path, registered: Rows) -> list[str]:
    """Bring the register up to date once `bag` is filed, and return any warnings."""
    was_lost = not is_present(archive / REGISTER) and bags_in(archive) != [bag]
    try:
        warnings = loss_warnings(write_register(archive, registered))
    except IapError as error:
        raise IapError(f"The plan is filed in {bag}, but the register was not brought up to date. {error}") from error
    if was_lost:
        warnings.append(
            f"{REGISTER} was missing. The new one lists only the bags that are there, so a bag that was lost with it "
            "would not be noticed. If you have a backup, put it back and run iap file --rebuild-register."
        )
    return warnings


def _approval(revision: Revision, has_scan: bool, unsigned: bool) -> str:
    """How the revision was approved, in the record's words. Raises IapError if it may not be filed so."""
    if revision.is_signed:
        return "signed"
    if has_scan:
        return "signed in ink"
    if unsigned:
        return "unsigned"
    raise IapError(_why_not_signed(revision))


def _why_not_signed(revision: Revision) -> str:
    """Whose signature is missing, and what can be done about it."""
    waiting = revision.unsigned_fields
    report = revision.report
    by_whom = f" by {listed(waiting)}" if waiting else ""
    sentences = [f"{revision.folder.pdf.name} is not signed{by_whom}."]
    for signature in report.signatures:
        if signature.field not in revision.edition.approvers:
            sentences.append(
                f"{signature.signer} signed in a new box, {signature.field}. "
                "Only the field over an approver's line counts."
            )
    if lockers := [report.locked_by[name] for name in waiting if name in report.locked_by]:
        sentences.append(f"{lockers[0]} locked it when signing, so nobody else can. Have a printed page signed and")
    else:
        sentences.append("Have it signed with iap sign or a PDF reader,")
    return " ".join([*sentences, "give a scan with --signed-cover, or file it as it is with --unsigned."])


def _reminders(signed: list[Revision], archive: Path, registered: Rows) -> list[str]:
    """A sentence for each of these signed revisions that the archive lacks."""
    if not signed:
        return []
    unregistered = [read_record(bag) for bag in bags_in(archive) if bag_name(bag.name) not in registered]
    filed = {row.get("pdf_sha256") for row in (*registered.values(), *unregistered)}
    unfiled = [revision.folder for revision in signed if sha256(revision.pdf) not in filed]
    return [
        f"{folder.pdf.name} is signed, and is not in the archive. File it with --revision {folder.revision}."
        for folder in unfiled
    ]


def _remove_leftovers(archive: Path) -> None:
    """Remove what a filing that was killed had half written."""
    for leftover in archive.glob(f"{ASIDE_PREFIX}*"):
        if leftover.is_dir():
            shutil.rmtree(leftover, ignore_errors=True)
        else:
            leftover.unlink(missing_ok=True)


def _earlier_bags(archive: Path, name: str, record: Record) -> list[Path]:
    """The bags of this revision. Raises IapError if one is damaged, or holds another plan."""
    bags = [bag for bag in bags_in(archive) if bag_name(bag.name).partition("_filing")[0] == name]
    for bag in bags:
        check = check_bag(bag)
        if check.faults:
            raise IapError(f"{bag} is already there, and is damaged: {check.faults[0]} Move it away, and file again.")
        if check.doubts:
            raise IapError(f"{bag} is already there, and cannot be checked: {check.doubts[0]}")
        if read_record(bag).get("fingerprint") != record["fingerprint"]:
            raise IapError(
                f"{bag} holds a different plan under the same number. Copy its PDF back into the plan's output folder "
                "and build again: the result is then a revision."
            )
    return bags


def _has_the_results(bag: Path, plan: Plan) -> bool:
    """Whether a bag holds the results as they now stand. They are often typed after the plan was first filed."""
    filed = json.loads(read_payload(bag, "plan.json") or "{}")
    return not plan.results.by_row or filed.get("results") == export_results(plan)


def _holds_it_all(bag: Path, record: Record, payload: Payload, as_zip: bool) -> bool:
    """Whether filing again would add nothing: no signature, scan, marked checklist, form or file that was left out."""
    filed = read_record(bag)
    if as_zip and not is_zip(bag):
        return False
    if filed["pdf_sha256"] != record["pdf_sha256"]:
        return False
    if record["signed_cover_sha256"] not in (None, filed["signed_cover_sha256"]):
        return False
    left_out = tuple(filed.get("left_out", ()))  # files, and folders such as sources/
    if any(name.startswith(left_out) for name in payload.files):
        return False
    compared = [CHECKLIST] if payload.checklist_is_marked else []
    if filed["format_version"] > 1:  # the first format held no working forms, which is no reason to file again
        compared += [name for name in payload.files if name.startswith(("working/", "edited/"))]
    return all(read_payload(bag, name) == payload.files[name] for name in compared)


def _free_place(archive: Path, name: str, record: Record, registered: Rows, as_zip: bool) -> Path:
    """Where the new bag goes. It takes a lost bag's name only if it holds the same PDF, approved in the same way."""
    taken = {bag_name(path.name).casefold() for path in archive.iterdir()}
    for registered_name, row in registered.items():
        if (row.get("pdf_sha256"), row.get("approval")) != (record["pdf_sha256"], record["approval"]):
            taken.add(registered_name.casefold())
    free = name
    number = 1
    while free.casefold() in taken:
        number += 1
        free = f"{name}_filing{number}"
    return archive / (f"{free}.zip" if as_zip else free)


def _write(bag: Path, plan: Plan, revision: Revision, payload: Payload, record: Record) -> None:
    """Write the bag: the payload, the record, and the plan as data if the sources still match it."""
    files = payload.files | {RECORD: _as_json(record)}
    if revision.matches_sources:
        files["plan.json"] = _as_json(export_plan(plan))
    description = f"{record['incident_name']}: plan {record['plan_number']}, revision {record['revision']}"
    information = {
        "Bag-Software-Agent": f"iap-generator {__version__}",
        "Bagging-Date": record["filed"].partition("T")[0],
        "External-Description": description,
        "External-Identifier": bag_name(bag.name),
        "IAP-Approval": record["approval"],
        "IAP-Format-Version": str(RECORD_FORMAT),
    }
    write_bag(bag, files, information)


def _as_json(value: dict[str, Any]) -> bytes:
    return json.dumps(value, indent=2, ensure_ascii=False).encode()
