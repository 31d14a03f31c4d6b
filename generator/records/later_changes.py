"""What happened to a PDF after one of its signatures. A signature stays intact when a page is appended."""

import hashlib
import io
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import pikepdf
from pyhanko.sign import diff_analysis as diff
from pyhanko.sign.diff_analysis.constants import ACROFORM_EXEMPT_STRICT_COMPARISON, VALUE_UPDATE_KEYS
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation import SignatureCoverageLevel

_WHAT_A_PAGE_SHOWS = ("/Contents", "/Resources", "/MediaBox", "/CropBox", "/Rotate", "/UserUnit")
_WHAT_A_NOTE_SHOWS = ("/Subtype", "/Rect", "/AP", "/Contents")


class Verdict(StrEnum):
    """Whether a PDF changed after a signature."""

    UNCHANGED = "unchanged"
    CHANGED = "changed"
    CANNOT_JUDGE = "cannot judge"


@dataclass(frozen=True)
class Judgement:
    """A verdict, with a sentence that explains it where there is one."""

    verdict: Verdict
    reason: str = ""


class _SigningMayLock(diff.SigFieldModificationRule):
    """pyHanko's rule for a field that is signed, relaxed so that the signer may lock the document.

    Acrobat's "Lock document after signing" adds /Lock to the field that it signs, which pyHanko's own rule rejects.
    """

    def check_form_field(self, fq_name: str, spec: Any, context: Any) -> Iterator[Any]:
        old, new = spec.old_field, spec.new_field
        is_being_signed = old is not None and new is not None and "/V" not in old and "/V" in new
        if not is_being_signed or spec.field_type != "/Sig" or "/Lock" in old:
            yield from super().check_form_field(fq_name, spec, context)
            return
        lenient = diff.SigFieldModificationRule(value_update_keys=VALUE_UPDATE_KEYS | {"/Lock", "/MK"})
        yield from lenient.check_form_field(fq_name, spec, context)
        for holder, key in ((new, "/Lock"), (new, "/MK"), (new["/V"], "/Reference")):
            if key not in holder:
                continue
            for added in context.new.collect_dependencies(holder.raw_get(key), context.old.revision + 1):
                if context.old.is_ref_unassignable(added):  # a new object, and so none that was signed
                    yield diff.ModificationLevel.FORM_FILLING, diff.FormUpdate(added, field_name=fq_name)


_POLICY = diff.StandardDiffPolicy(
    global_rules=diff.DEFAULT_DIFF_POLICY.global_rules,
    form_rule=diff.FormUpdatingRule(
        field_rules=[diff.SigFieldCreationRule(), _SigningMayLock(), diff.GenericFieldModificationRule()],
        ignored_acroform_keys=ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
    ),
)


def signed_length(signature: Any) -> int:
    """How long the file was when this signature dictionary was made."""
    *_, start, length = signature["/ByteRange"]
    return int(start + length)


def forbids_signing(embedded: Any, field: str) -> bool:
    """Whether this signer locked or certified the document so that `field` may not be signed."""
    if embedded.docmdp_level is MDPPerm.NO_CHANGES:
        return True
    return embedded.fieldmdp is not None and bool(embedded.fieldmdp.is_locked(field))


def judge_later_changes(embedded: Any, data: bytes, signed_later: Collection[str]) -> Judgement:
    """Judge all that follows an intact signature. `signed_later` names the fields that were signed after it."""
    if any(forbids_signing(embedded, field) for field in signed_later):
        return Judgement(Verdict.CHANGED, "That signature locked it, and it was signed again.")
    length = signed_length(embedded.sig_object)
    if data[length:].strip() and not data.rstrip(b"\0\t\r\n ").endswith(b"%%EOF"):
        return Judgement(Verdict.CHANGED, "Something was added at the end of the file.")
    level = _level_of_change(embedded, length)
    # After the last signature, a PDF reader may add the proof that a certificate was valid, and nothing else.
    allowed = diff.ModificationLevel.FORM_FILLING if signed_later else diff.ModificationLevel.LTA_UPDATES
    if level is not None and level <= allowed:
        return Judgement(Verdict.UNCHANGED)
    if difference := _visible_difference(data[:length], data, signed_later):
        return Judgement(Verdict.CHANGED, difference)
    return Judgement(
        Verdict.CANNOT_JUDGE,
        "The signature is intact and no page was found to differ, but the file was saved in a way that is not "
        "understood.",
    )


def _level_of_change(embedded: Any, length: int) -> diff.ModificationLevel | None:
    """pyHanko's measure of the later changes. None if it does not recognize them all, which proves nothing."""
    try:
        _find_signed_revision(embedded, length)
        embedded.coverage = embedded.evaluate_signature_coverage()
        if embedded.coverage < SignatureCoverageLevel.ENTIRE_REVISION:
            return None
        result = embedded.evaluate_modifications(_POLICY)
    except Exception:  # an unusual file can fail in any way
        return None
    return result.modification_level if isinstance(result, diff.DiffResult) else None


def _find_signed_revision(embedded: Any, length: int) -> None:
    """Point pyHanko at the last revision that the signature covers.

    A linearized save has two cross-reference sections, which pyHanko counts as two revisions. It picks the one that
    lists the signature, and that is the earlier unless the field is on page 1.
    """
    sections = embedded.reader.xrefs
    for revision in range(embedded.signed_revision + 1, sections.total_revisions):
        if sections.get_xref_container_info(revision).end_location > length:
            break
        embedded.signed_revision = revision


def _visible_difference(signed: bytes, now: bytes, signed_later: Collection[str]) -> str:
    """A second opinion, from another PDF library: how the pages differ from those that were signed. Empty if not."""
    with pikepdf.open(io.BytesIO(signed)) as before, pikepdf.open(io.BytesIO(now)) as after:
        if len(before.pages) != len(after.pages):
            return f"Its number of pages went from {len(before.pages)} to {len(after.pages)}."
        for number, (old, new) in enumerate(zip(before.pages, after.pages, strict=True), 1):
            if _digest(old.obj, _WHAT_A_PAGE_SHOWS) != _digest(new.obj, _WHAT_A_PAGE_SHOWS):
                return f"Page {number} is different."
            if _notes(old, signed_later) != _notes(new, signed_later):
                return f"A comment or a field on page {number} is different."
        if _digest(before.Root, ["/OCProperties"]) != _digest(after.Root, ["/OCProperties"]):
            return "A map's layers are different."
    return ""


def _notes(page: pikepdf.Page, signed_later: Collection[str]) -> list[bytes]:
    """A digest of each comment and field on the page, but for the signatures that came later."""
    notes: Any = page.obj.get("/Annots", [])
    return [_digest(note, _WHAT_A_NOTE_SHOWS) for note in notes if str(note.get("/T")) not in signed_later]


def _digest(holder: Any, keys: Collection[str]) -> bytes:
    """A checksum of all that lies under these keys, whatever its objects' numbers."""
    checksum = hashlib.sha256()
    seen: set[tuple[int, int]] = set()
    pending = [holder.get(key) for key in keys]
    while pending:
        item = pending.pop()
        if isinstance(item, pikepdf.Object) and item.is_indirect:
            if item.objgen in seen:
                continue
            seen.add(item.objgen)
        if isinstance(item, pikepdf.Stream):
            checksum.update(item.read_raw_bytes())
        if isinstance(item, pikepdf.Stream | pikepdf.Dictionary):
            names = sorted(item.keys())
            checksum.update(repr(names).encode())
            pending += [item.get(name) for name in names]
        elif isinstance(item, pikepdf.Array):
            checksum.update(f"[{len(item)}]".encode())
            pending += list(item)
        elif isinstance(item, pikepdf.Object):
            checksum.update(item.unparse(resolved=True))
        elif item is not None:
            checksum.update(f"{float(item):.3f} ".encode())  # another program may write 792 as 792.0
    return checksum.digest()
