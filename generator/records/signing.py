"""`iap sign`: add one approver's signature, leaving earlier ones valid."""

import contextlib
import io
import string
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pyhanko import stamp
from pyhanko.pdf_utils import layout
from pyhanko.pdf_utils.font.api import FontEngineFactory
from pyhanko.pdf_utils.font.opentype import GlyphAccumulator
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError
from pyhanko.pdf_utils.text import TextBoxStyle
from pyhanko.sign import signers
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.general import SigningError

from generator.documents import fonts
from generator.documents.truetype import in_thousandths
from generator.errors import IapError, UsageError
from generator.files import is_folder, read_file, write_atomically
from generator.output.edition import CHECKLIST, edition_of
from generator.output.folder import PlanFolder, locked
from generator.plan.titles import signing_names
from generator.records.approvers import approver_names, is_same_person
from generator.records.certificates import common_name, why_it_cannot_sign
from generator.records.signatures import SignatureReport, check_signatures
from generator.values.text import fold, listed


def sign_plan(pdf: Path, role: str, p12: Path, password: str) -> SignatureReport:
    """Sign in place, and return how the signatures then stand. The file is replaced only if they all hold."""
    folder = PlanFolder(pdf.parent.parent, pdf.stem.rpartition("_Rev")[0] or pdf.stem)
    is_in_output_folder = is_folder(folder.lock.parent)  # a copy elsewhere needs no lock
    lock = locked(folder.lock) if is_in_output_folder else contextlib.nullcontext()
    with lock:
        data = read_file(pdf)
        before = _signable(pdf, data)
        fields = _fields_for(role, before)
        signer = _load_signer(p12, password)
        field = _field_of_signer(fields, signer.signing_cert, before)
        if field in before.locked_by:
            raise IapError(
                f"{pdf} cannot be signed as {field}: {before.locked_by[field]} locked or certified it when signing. "
                "Only the last approver may lock a plan. Sign a printed page in ink and file with --signed-cover, "
                "or move this PDF away, build again, and have everyone sign afresh."
            )
        try:
            signed = _signed(data, field, before.waiting[field], signer)
        except (SigningError, PdfError) as error:
            raise IapError(f"{pdf} cannot be signed ({error}). It is as it was. Sign it in a PDF reader.") from error
        after = check_signatures(signed)
        if fault := _fault_in(after, before):
            raise IapError(
                f"{pdf} was not signed, and is as it was, because the result would not verify: {fault} "
                "Sign it in a PDF reader, or with another certificate."
            )
        write_atomically(pdf, signed)
    return after


def _signable(pdf: Path, data: bytes) -> SignatureReport:
    """How the plan's signatures stand. Raises IapError if nobody may sign it."""
    edition = edition_of(data)
    if edition is None and pdf.name == CHECKLIST:
        raise IapError(f"{pdf} is not a plan. Sign the checklist in a PDF reader, and save it where it is.")
    if edition is None and pdf.stem.endswith(("_print", "_public")):
        raise IapError(f"{pdf} is a copy for handing out. Sign the plan itself, {pdf.stem.rpartition('_')[0]}.pdf.")
    if edition is None:
        raise IapError(f"{pdf} is not a plan made by iap build. Name the PDF at the top of the plan's folder.")
    if edition.draft:
        raise IapError(f"{pdf} is a draft, and cannot be signed. Fix or waive any errors, and build without --draft.")
    report = check_signatures(data)
    if report.changes:
        raise IapError(f"{pdf} cannot be signed. {report.changes[0]} Put back a good copy, or build a revision.")
    return report


def _fault_in(after: SignatureReport, before: SignatureReport) -> str:
    """What signing spoiled. Empty if it added one good signature and harmed none."""
    if after.changes:
        return after.changes[0]
    for doubt in after.doubts:
        if doubt not in before.doubts:
            return doubt
    if len(after.signatures) != len(before.signatures) + 1:
        return "The new signature is not in it."
    return ""


def _fields_for(role: str, report: SignatureReport) -> list[str]:
    """The fields that `role` may mean: by name or by the role as on the cover, then by a post that several share."""
    wanted = {fold(role), _post(role)}
    named = [field for field, title in report.waiting.items() if fold(role) in (fold(field), fold(title))]
    sharing = [field for field, title in report.waiting.items() if _post(title) in wanted]
    if named and fold(role) != _post(role):  # the role says more than the post does, as IC-2 says more than IC
        return named
    if named or sharing:
        return named + sharing
    waiting = f"Yet to sign: {listed(report.waiting)}." if report.waiting else "Every approver has signed."
    for signature in report.signatures:
        if fold(signature.field) in wanted:
            raise IapError(f"{signature.signer} has already signed as {signature.field}. {waiting}")
    raise UsageError(f"This plan has no approver with the role {role}. {waiting}")


def _post(role: str) -> str:
    """The name of the field that a role would have if nobody shared it, folded for comparing."""
    return fold(signing_names([role])[0])


def _field_of_signer(fields: list[str], certificate: Any, report: SignatureReport) -> str:
    """The field over the signer's own name, as among unified commanders, or else the first."""
    holder = common_name(certificate.subject)
    approvers = approver_names(report.as_first_signed)
    for field in fields:
        if is_same_person(holder, approvers.get(field, "")):
            return field
    return fields[0]


def _load_signer(p12: Path, password: str) -> signers.SimpleSigner:
    """The certificate and its key. Raises IapError unless they may sign today."""
    try:
        signer: signers.SimpleSigner = signers.SimpleSigner.load_pkcs12_data(
            read_file(p12), (), password.encode() or None
        )
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise IapError(
            f"{p12} cannot be opened. Check the password, and that it is a .p12 or .pfx file with a private key."
        ) from error
    if reason := why_it_cannot_sign(signer.signing_cert, datetime.now(UTC)):
        raise IapError(
            f"{p12} cannot sign: {reason}. Use a current signing certificate, and check this computer's date."
        )
    return signer


class _EmbeddedFont(FontEngineFactory):
    """The font of a signature's stamp. pyHanko's own is not embedded, which PDF/A forbids."""

    def __init__(self, signer: str) -> None:
        needed = fonts.fonts_used(fonts.choose_fonts(fonts.UNUSUAL.findall(signer), ()))
        font = needed[0] if needed else fonts.Font(fonts.symbol_font(), "DejaVu Sans")
        self._program = in_thousandths(font, signer + string.printable)

    def create_font_engine(self, writer: Any, obj_stream: Any = None) -> GlyphAccumulator:
        return GlyphAccumulator(writer, io.BytesIO(self._program), font_size=8)


def _signed(data: bytes, field: str, role: str, signer: signers.SimpleSigner) -> bytes:
    """The PDF with a signature and its visible stamp appended, in the existing `field`."""
    top_left = layout.SimpleBoxLayoutRule(layout.AxisAlignment.ALIGN_MIN, layout.AxisAlignment.ALIGN_MAX)
    font = _EmbeddedFont(signer.subject_name or "")
    style = stamp.TextStampStyle(
        stamp_text="Digitally signed by %(signer)s\n%(ts)s",
        text_box_style=TextBoxStyle(font=font, font_size=8, leading=9, box_layout_rule=top_left),
        inner_content_layout=top_left,
        border_width=0,
        timestamp_format="%m/%d/%Y %H%M %Z",
    )
    about = signers.PdfSignatureMetadata(
        field_name=field, reason=f"Approved as {role}", subfilter=SigSeedSubFilter.PADES
    )
    writer = IncrementalPdfFileWriter(io.BytesIO(data), strict=False)
    signed = signers.PdfSigner(about, signer, stamp_style=style).sign_pdf(writer, existing_fields_only=True)
    return bytes(signed.getvalue())
