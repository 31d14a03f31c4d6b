"""Invented certificates, imitations of how PDF readers save a signature, and ways to read an archive."""

import asyncio
import builtins
import errno
import hashlib
import io
import json
import re
import warnings
from datetime import UTC, datetime, timedelta

import openpyxl
import pikepdf
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.signers.pdf_cms import PdfCMSSignedAttributes

from tests.kit import iap

NAME = "FEMA-4999-DR-KY_IAP-01"
_USES = (
    "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign crl_sign "
    "encipher_only decipher_only"
)


def days_from_now(days):
    return datetime.now(UTC) + timedelta(days)


def make_key(stem, holder, days=(-1, 1), use=None, issuer=None):
    """Write STEM.p12, whose password is `secret`, and STEM.pem. `issuer` is the .p12 that an earlier call returned."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, holder)])
    issuer_key, issuer_name = key, name
    if issuer:
        issuer_key, authority, _ = pkcs12.load_key_and_certificates(issuer.read_bytes(), b"secret")
        issuer_name = authority.subject
    serial = x509.random_serial_number()
    builder = x509.CertificateBuilder(issuer_name, name, key.public_key(), serial, *map(days_from_now, days))
    if use:
        builder = builder.add_extension(x509.KeyUsage(*(one == use for one in _USES.split())), critical=True)
    if use == "key_cert_sign":
        builder = builder.add_extension(x509.BasicConstraints(True, None), critical=True)
    certificate = builder.sign(issuer_key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    stem.with_suffix(".pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    stem.with_suffix(".p12").write_bytes(pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked))
    return stem.with_suffix(".p12")


def sign_with(pdf, role, p12, password="secret"):
    return iap("sign", pdf, "--role", role, "--p12", p12, env={"IAP_P12_PASSWORD": password})


def _signer(p12):
    return signers.SimpleSigner.load_pkcs12(p12, passphrase=b"secret")


def sign_in_a_reader(pdf, field, p12, lock=False, **about):
    """`lock` adds a lock to the field in the same save, as "Lock document after signing" does."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()), strict=False)
    if lock:
        ((_, _, reference),) = fields.enumerate_sig_fields(writer, with_name=field)
        spec = fields.SigFieldSpec(
            field,
            field_mdp_spec=fields.FieldMDPSpec(fields.FieldMDPAction.ALL),
            doc_mdp_update_value=fields.MDPPerm.NO_CHANGES,
        )
        reference.get_object()["/Lock"] = writer.add_object(spec.format_lock_dictionary())
        writer.mark_update(reference)
    signed = signers.sign_pdf(writer, signers.PdfSignatureMetadata(field, **about), _signer(p12))
    pdf.write_bytes(signed.getvalue())


def sign_in_a_full_save(pdf, field, p12, when=None, kind="/adbe.pkcs7.detached"):
    """Write the whole file again, linearized, with its first signature inside, as Acrobat does."""
    room, unknown = 4000, 1111111111
    with pikepdf.open(pdf) as document:
        signature = pikepdf.Dictionary(
            Type=pikepdf.Name.Sig,
            Filter=pikepdf.Name("/Adobe.PPKLite"),
            SubFilter=pikepdf.Name(kind),
            ByteRange=[0, unknown, unknown, unknown],
            Contents=b"\0" * room,
        )
        form = document.Root.AcroForm
        form.SigFlags = 3
        next(one for one in form.Fields if field == one.T).V = document.make_indirect(signature)
        # Under its own key qpdf would put the form at the front. Acrobat leaves a field with its page.
        document.Root.AcroFxrm = form
        del document.Root.AcroForm
        with warnings.catch_warnings(action="ignore"):  # of the fields that seem to have no form
            document.save(saved := io.BytesIO(), linearize=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)
    data = saved.getvalue().replace(b"/AcroFxrm", b"/AcroForm")
    start, end = re.search(b"<0{%d}>" % (2 * room), data).span()
    blank = b"%d %d %d" % (unknown, unknown, unknown)
    data = data.replace(blank, (b"%d %d %d" % (start, end, len(data) - end)).ljust(len(blank)))
    digest = hashlib.sha256(data[:start] + data[end:]).digest()
    attributes = PdfCMSSignedAttributes(signing_time=when or datetime.now(UTC))
    proof = asyncio.run(_signer(p12).async_sign(digest, "sha256", signed_attr_settings=attributes)).dump()
    pdf.write_bytes(data[: start + 1] + proof.hex().encode().ljust(2 * room, b"0") + data[end - 1 :])


def update(pdf, change):
    """Append a save to the file, which leaves its signatures intact. `change` gets pyHanko's writer."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()), strict=False)
    change(writer)
    writer.write(saved := io.BytesIO())
    pdf.write_bytes(saved.getvalue())


def take_offline(monkeypatch, path):
    """Make the file fail to open, as a OneDrive placeholder does with no network."""
    real = io.open

    def opened(file, *arguments, **options):
        if str(file) == str(path):
            raise OSError(errno.EINVAL, "Invalid argument", str(file))
        return real(file, *arguments, **options)

    monkeypatch.setattr(io, "open", opened)
    monkeypatch.setattr(builtins, "open", opened)


def verified(path, *options):
    """The exit status of `iap verify`, and its first result."""
    result = iap("verify", path, "--json", *options)
    return result.exit_code, json.loads(result.stdout)["results"][0]


def record(bag):
    return json.loads((bag / "data" / "record.json").read_bytes())


def register(archive, column="Approval"):
    heading, *rows = openpyxl.load_workbook(archive / "register.xlsx").active.values
    return [(row[0], row[heading.index(column)]) for row in rows]
