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
    edition, report = revision.edition, revision.report
    engines = [engine for engine in (Builtin(), find_libreoffice()) if engine and engine.name in edition.engines]
    return {
        "format_version": RECORD_FORMAT,
        **(_facts_of_plan(plan) if revision.matches_sources else _facts_of_pdf(revision.report.as_first_signed)),
        "plan_number": plan.cover.plan_number.data,
        "revision": edition.revision,
        "approval": approval,
        "signed_by": [f"{one.signer} ({one.field})" for one in report.signatures],
        "signatures": [asdict(one) for one in report.signatures],
        "fingerprint": edition.fingerprint,
        "fingerprint_format": edition.fingerprint_format,
        "product": f"iap-generator {edition.product}",
        "engines": dict.fromkeys(edition.engines) | {engine.name: engine.version() for engine in engines},
        "filed": datetime.now(UTC).isoformat(timespec="seconds"),
        "pdf": revision.folder.pdf.name,
        "pdf_sha256": sha256(revision.pdf),
        "signed_cover_sha256": sha256(scan) if scan else None,
        "checklist_marked": payload.checklist_is_marked,
        "left_out": payload.left_out,
        "warnings": [*report.warnings, *report.doubts, *payload.warnings, *payload.stale_forms],
    }


def _facts_of_plan(plan: Plan) -> Record:
    return {
        "incident_name": str(plan.cover.incident_name),
        "declarations": plan.declaration_numbers,
        "period_start": plan.period and plan.period.start.isoformat(timespec="minutes"),
        "period_end": plan.period and plan.period.end.isoformat(timespec="minutes"),
        "exercise": plan.is_exercise,
        "waivers": export_form(plan.form("200"))["waivers"],
    }


def _facts_of_pdf(pdf: bytes) -> Record:
    """The same facts from the PDF's keywords, when the workbooks no longer describe it. None where it does not say."""
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    subjects = reader.xmp_metadata.dc_subject if reader.xmp_metadata else None
    incident, *others = subjects or [""]
    moments = [moment for text in others if text.startswith("operational") for moment in re.findall(_MOMENT, text)]
    times = [datetime.strptime(moment, "%m/%d/%Y %H%M").isoformat(timespec="minutes") for moment in moments]
    start, end = times or (None, None)
    return {
        "incident_name": incident,
        "declarations": [text for text in others if not re.match(r"Plan\b|operational period", text)],
        "period_start": start,
        "period_end": end,
        "exercise": "EXERCISE" in map(str.strip, reader.pages[0].extract_text().splitlines()),
        "waivers": None,
    }
