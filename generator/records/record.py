"""record.json: what a bag says about the plan that it holds."""

import io
import re
from dataclasses import asdict
from datetime import UTC, datetime

import pypdf

from generator.files import sha256
from generator.pdf.builtin import Builtin
from generator.pdf.libreoffice import find_libreoffice
from generator.plan.export import export_form
from generator.plan.plan import Plan
from generator.records.archive import RECORD_FORMAT, Record
from generator.records.payload import Payload
from generator.records.revisions import Revision

_MOMENT = r"\d\d/\d\d/\d{4} \d{4}"


def make_record(plan: Plan, revision: Revision, payload: Payload, approval: str, scan: bytes | None) -> Record:
    """The record of a revision that is being filed now. `scan` is the page that was signed in ink, if there is one."""
    edition = revision.edition
    report = revision.report
    facts = _facts_of_plan(plan) if revision.matches_sources else _facts_of_pdf(report.as_first_signed)
    return {
        "format_version": RECORD_FORMAT,
        **facts,
        "plan_number": plan.cover.plan_number.data,
        "revision": edition.revision,
        "approval": approval,
        "signed_by": [f"{signature.signer} ({signature.field})" for signature in report.signatures],
        "signatures": [asdict(signature) for signature in report.signatures],
        "fingerprint": edition.fingerprint,
        "fingerprint_format": edition.fingerprint_format,
        "product": f"iap-generator {edition.product}",
        "engines": _engine_versions(edition.engines),
        "filed": datetime.now(UTC).isoformat(timespec="seconds"),
        "pdf": revision.folder.pdf.name,
        "pdf_sha256": sha256(revision.pdf),
        "signed_cover_sha256": sha256(scan) if scan else None,
        "checklist_marked": payload.checklist_is_marked,
        "left_out": payload.left_out,
        "warnings": [*report.warnings, *report.doubts, *payload.warnings, *payload.stale_forms],
    }


def _engine_versions(names: list[str]) -> dict[str, str | None]:
    """The version of each of these engines. None for one that is not installed here."""
    versions: dict[str, str | None] = dict.fromkeys(names)
    for engine in (Builtin(), find_libreoffice()):
        if engine and engine.name in names:
            versions[engine.name] = engine.version()
    return versions


def _facts_of_plan(plan: Plan) -> Record:
    """What the record says of the incident and the period, from the workbooks."""
    return {
        "incident_name": str(plan.cover.incident_name),
        "declarations": plan.declaration_numbers,
        "period_start": plan.period.start.isoformat(timespec="minutes") if plan.period else None,
        "period_end": plan.period.end.isoformat(timespec="minutes") if plan.period else None,
        "exercise": plan.is_exercise,
        "waivers": export_form(plan.form("200"))["waivers"],
    }


def _facts_of_pdf(pdf: bytes) -> Record:
    """The same facts from the PDF's keywords, when the workbooks no longer describe it. None where it does not say."""
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    subjects = reader.xmp_metadata.dc_subject if reader.xmp_metadata else None
    incident, *others = subjects or [""]
    moments = []
    for text in others:
        if text.startswith("operational"):
            moments += re.findall(_MOMENT, text)
    times = [datetime.strptime(moment, "%m/%d/%Y %H%M").isoformat(timespec="minutes") for moment in moments]
    start, end = times or (None, None)
    cover_lines = [line.strip() for line in reader.pages[0].extract_text().splitlines()]
    return {
        "incident_name": incident,
        "declarations": [text for text in others if not re.match(r"Plan\b|operational period", text)],
        "period_start": start,
        "period_end": end,
        "exercise": "EXERCISE" in cover_lines,
        "waivers": None,
    }
