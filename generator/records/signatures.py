"""Who has signed a PDF, and whether it changed afterwards. Nothing is fetched from a network."""

import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from generator.errors import UsageError


@dataclass(frozen=True)
class Signature:
    field: str
    role: str
    signer: str
    signed_at: str  # by the signer's own clock
    unchanged: bool
    trusted: bool | None  # None when no certificate was given to trust


@dataclass
class SignatureReport:
    signatures: list[Signature] = field(default_factory=list)
    waiting: dict[str, str] = field(default_factory=dict)  # by field, the role of each approver yet to sign
    changes: list[str] = field(default_factory=list)


def load_trusted(paths: Sequence[Path]) -> list[Any]:
    try:
        certificates = list(load_certs_from_pemder([str(path) for path in paths]))
        if all(certificate.subject.native for certificate in certificates):
            return certificates
    except (OSError, ValueError, TypeError):
        pass
    raise UsageError("--trust takes a certificate file in PEM or DER form (.pem, .crt or .cer), not a .p12 file.")


def check_signatures(data: bytes, trusted: Sequence[Any] = ()) -> SignatureReport:
    for library in ("pyhanko", "pyhanko_certvalidator"):  # they log an untrusted signer with a traceback
        logging.getLogger(library).setLevel(logging.CRITICAL)
    report = SignatureReport()
    try:
        reader = PdfFileReader(io.BytesIO(data), strict=False)
        roles = {name: str(ref.get_object().get("/TU", name)) for name, _, ref in enumerate_sig_fields(reader)}
        signed = reader.embedded_regular_signatures
        report.waiting = {
            name: role
            for name, role in roles.items()
            if all(one.field_name != name for one in reader.embedded_signatures)
        }
        for embedded in signed:
            report.signatures.append(_checked(embedded, roles, trusted, data, is_last=embedded is signed[-1]))
    except Exception:  # an altered file can fail in any way
        report.changes.append("It cannot be read as a signed PDF, so it is damaged or has been altered.")
        return report
    report.changes += [
        f"It was changed after {one.signer} signed as {one.field}." for one in report.signatures if not one.unchanged
    ]
    if not signed and b"/ByteRange" in data:
        report.changes.append("It was signed, and the signature has since been removed.")
    return report


def _checked(embedded: Any, roles: dict[str, str], trusted: Sequence[Any], data: bytes, is_last: bool) -> Signature:
    """A signature stays intact when a page is appended, so what came after it is judged too."""
    status = validate_pdf_signature(embedded, ValidationContext(trust_roots=list(trusted), allow_fetching=False))
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        only_signed_since = True
    elif is_last:  # a PDF reader may add the proof that a certificate was valid, and nothing else
        only_signed_since = status.modification_level == ModificationLevel.LTA_UPDATES and data.rstrip().endswith(
            b"%%EOF"
        )
    else:
        only_signed_since = (status.modification_level or ModificationLevel.NONE) <= ModificationLevel.FORM_FILLING
    covers = status.coverage is not None and status.coverage >= SignatureCoverageLevel.ENTIRE_REVISION
    subject, time = status.signing_cert.subject, status.signer_reported_dt
    return Signature(
        embedded.field_name,
        roles.get(embedded.field_name, embedded.field_name),
        str(subject.native.get("common_name") or subject.human_friendly),
        time.isoformat(timespec="seconds") if time else "",
        status.intact and status.valid and covers and only_signed_since,
        status.trusted if trusted else None,
    )
