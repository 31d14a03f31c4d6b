"""Who has signed a PDF, and whether it changed afterwards. Nothing is fetched from a network."""

import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from generator.output.folder import is_signed
from generator.records.approvers import approver_names, is_same_person
from generator.records.certificates import common_name, why_it_cannot_sign, why_it_is_distrusted
from generator.records.later_changes import Judgement, Verdict, forbids_signing, judge_later_changes, signed_length

_SECOND_OPINION = "Check it in a PDF reader's signature panel."
# pyHanko would demand non-repudiation, which many signing certificates lack. `why_it_is_distrusted` checks the uses.
_ANY_USE = KeyUsageConstraints(key_usage=set())


@dataclass(frozen=True)
class Signature:
    """One signature. Its fields are keys of `iap verify --json` and of `record.json`."""

    field: str
    role: str
    signer: str
    signed_at: str  # by the signer's own clock
    unchanged: bool
    trusted: bool | None  # None when no certificate was given to trust
    verdict: Verdict
    trust_judged_at: str | None
    distrust: str | None  # why the signer is not trusted
    approver: str | None  # whom the plan names for this field, if that is known
    is_approver: bool | None  # whether the certificate bears that name

    @property
    def name_warning(self) -> str:
        """A warning if someone other than the named approver signed. Otherwise empty."""
        if self.is_approver is not False:
            return ""
        return (
            f"The plan names {self.approver} as {self.field}, but the certificate is that of {self.signer}. "
            "Make sure that this is the same person, or a delegate."
        )


@dataclass
class SignatureReport:
    """Who has signed a PDF, who has yet to, and whether it changed afterwards."""

    as_first_signed: bytes  # the part of the file that every signature covers; all of it if there is none
    signatures: list[Signature] = field(default_factory=list)
    waiting: dict[str, str] = field(default_factory=dict)  # by field, the role of each approver yet to sign
    locked_by: dict[str, str] = field(default_factory=dict)  # by waiting field, the signer who barred its signing
    changes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what could be shown neither changed nor unchanged
    warnings: list[str] = field(default_factory=list)  # about who signed, or with what. They fail nothing


def check_signatures(data: bytes, trusted: Sequence[Any] = (), filed: datetime | None = None) -> SignatureReport:
    """How the PDF's signatures stand. Trust is judged at each time of signing, and never later than `filed`."""
    for library in ("pyhanko", "pyhanko_certvalidator"):  # they log an untrusted signer with a traceback
        logging.getLogger(library).setLevel(logging.CRITICAL)
    try:
        return _Examination(data, trusted, filed or datetime.now(UTC)).report()
    except Exception:  # an altered file can fail in any way
        return SignatureReport(
            data, changes=["It cannot be read as a signed PDF, so it is damaged or has been altered."]
        )


class _Examination:
    """Reads one PDF's signature fields, and reports on them. Trust is judged no later than `latest`."""

    def __init__(self, data: bytes, trusted: Sequence[Any], latest: datetime) -> None:
        self._data = data
        self._trusted = trusted
        self._latest = latest
        self._reader = PdfFileReader(io.BytesIO(data), strict=False)
        self._roles: dict[str, str] = {}
        self._lengths: dict[str, int] = {}  # by signed field, how much of the file it covers
        for name, value, reference in enumerate_sig_fields(self._reader):
            self._roles[str(name)] = str(reference.get_object().get("/TU", name))
            if value is not None and value.get_object().get("/Type") != "/DocTimeStamp":
                self._lengths[str(name)] = signed_length(value.get_object())

    def report(self) -> SignatureReport:
        first_signed_length = min(self._lengths.values(), default=len(self._data))
        report = SignatureReport(self._data[:first_signed_length])
        understood = {embedded.field_name for embedded in self._reader.embedded_signatures}
        for name, role in self._roles.items():
            if name not in understood and name not in self._lengths:
                report.waiting[name] = role
        approvers = approver_names(report.as_first_signed) if self._lengths else {}
        for embedded in self._reader.embedded_regular_signatures:
            self._add(report, embedded, approvers.get(embedded.field_name))
        for name in self._lengths:
            if name not in understood:
                report.doubts.append(f"The signature as {name} is of a kind that cannot be checked. {_SECOND_OPINION}")
        if not self._lengths and not understood and is_signed(self._data):
            report.changes.append("It was signed, and the signature has since been removed.")
        return report

    def _add(self, report: SignatureReport, embedded: Any, approver: str | None) -> None:
        """Validate one signature, and add it to the report with any change, doubt or warning."""
        name = str(embedded.field_name)  # pyHanko's own string holds on to the whole file
        signer = common_name(embedded.signer_cert.subject)
        signed_at = embedded.self_reported_timestamp
        if signed_at and not signed_at.tzinfo:
            signed_at = signed_at.replace(tzinfo=UTC)
        moment = min(signed_at or self._latest, self._latest)
        context = ValidationContext(trust_roots=list(self._trusted), allow_fetching=False, moment=moment)
        status = validate_pdf_signature(embedded, context, key_usage_settings=_ANY_USE, skip_diff=True)
        judgement = self._judge(embedded, status)
        distrust = why_it_is_distrusted(status, moment) if self._trusted else ""
        signature = Signature(
            field=name,
            role=self._roles[name],
            signer=signer,
            signed_at=signed_at.isoformat(timespec="seconds") if signed_at else "",
            unchanged=judgement.verdict is Verdict.UNCHANGED,
            trusted=not distrust if self._trusted else None,
            verdict=judgement.verdict,
            trust_judged_at=moment.isoformat(timespec="seconds") if self._trusted else None,
            distrust=distrust or None,
            approver=approver,
            is_approver=is_same_person(signer, approver) if approver else None,
        )
        report.signatures.append(signature)
        if signature.name_warning:
            report.warnings.append(signature.name_warning)
        if not self._trusted:  # otherwise `distrust` says this
            flaw = why_it_cannot_sign(embedded.signer_cert, moment)
            if flaw:
                report.warnings.append(f"{signer} signed as {name}, but {flaw}. It will not pass iap verify --trust.")
        event = f"after {signer} signed as {name}. {judgement.reason}".strip()
        if judgement.verdict is Verdict.CHANGED:
            report.changes.append(f"It was changed {event}")
        elif judgement.verdict is Verdict.CANNOT_JUDGE:
            report.doubts.append(f"It cannot be judged whether it changed {event} {_SECOND_OPINION}")
        report.locked_by |= {waiting: signer for waiting in report.waiting if forbids_signing(embedded, waiting)}

    def _judge(self, embedded: Any, status: Any) -> Judgement:
        """Whether the PDF changed after this signature, given pyHanko's `status` of it."""
        if not (status.intact and status.valid):
            return Judgement(Verdict.CHANGED)
        covered_length = self._lengths[embedded.field_name]
        signed_later = [name for name, length in self._lengths.items() if length > covered_length]
        return judge_later_changes(embedded, self._data, signed_later)
