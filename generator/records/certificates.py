"""Signers' certificates: whose they are, whether they may sign, and why one is not trusted."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.sign.ades.report import AdESIndeterminate

from generator.errors import UsageError
from generator.files import read_file

_SIGNING_USES = {"digital_signature", "non_repudiation"}
_WEAK = "it uses a key or a method that is too weak"
_DISTRUST = {
    AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE: _WEAK,
    AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE_NO_POE: _WEAK,
    AdESIndeterminate.REVOKED_NO_POE: "the certificate was revoked",
    AdESIndeterminate.REVOKED_CA_NO_POE: "its issuer's certificate was revoked",
}


def load_trusted(paths: Sequence[Path]) -> list[Any]:
    """The certificates in the files that were given to `--trust`."""
    return [certificate for path in paths for certificate in _certificates_in(path)]


def _certificates_in(path: Path) -> list[Any]:
    try:
        certificates = list(load_certs_from_pemder_data(read_file(path)))
        if certificates and all(certificate.subject.native for certificate in certificates):
            return certificates
    except (ValueError, TypeError):
        pass
    raise UsageError(
        f"{path} holds no certificate. --trust takes a certificate file in PEM or DER form (.pem, .crt or .cer), "
        "not a .p12 file."
    )


def common_name(name: Any) -> str:
    """A certificate's subject or issuer, as a person would say it."""
    common = name.native.get("common_name") or name.human_friendly
    return str(common[-1] if isinstance(common, list) else common)  # a directory's path ends with the person


def why_it_cannot_sign(certificate: Any, moment: datetime) -> str:
    """What bars the certificate from signing at that moment, whoever issued it. Empty if nothing does."""
    if moment > certificate.not_valid_after:
        return f"the certificate expired on {certificate.not_valid_after:%m/%d/%Y}"
    if moment < certificate.not_valid_before:
        return f"the certificate is not valid before {certificate.not_valid_before:%m/%d/%Y %H%M} UTC"
    uses = certificate.key_usage_value
    if uses is not None and not _SIGNING_USES & set(uses.native):
        return "the certificate was not issued for signing"
    return ""


def why_it_is_distrusted(status: Any, moment: datetime) -> str:
    """The reason not to trust a signer, from pyHanko's `status` at that moment. Empty if the signer is trusted."""
    certificate = status.signing_cert
    if not (status.intact and status.valid):
        return "the signature does not match the document"
    if reason := why_it_cannot_sign(certificate, moment):
        return reason
    if status.trusted:
        return ""
    if status.trust_problem_indic in _DISTRUST:
        return _DISTRUST[status.trust_problem_indic]
    if status.error_time_horizon:
        return f"its issuer's certificate expired on {status.error_time_horizon:%m/%d/%Y}"
    if certificate.self_issued:
        return "the certificate is self-signed, and was not given to --trust"
    issuer = common_name(certificate.issuer)
    if status.trust_problem_indic is AdESIndeterminate.NO_CERTIFICATE_CHAIN_FOUND:
        return f"its issuer, {issuer}, does not lead to a certificate that was given to --trust"
    return f"the chain of certificates through its issuer, {issuer}, is not valid"
