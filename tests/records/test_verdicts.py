import re
import shutil
from pathlib import Path

import pikepdf
import pytest
from pyhanko.pdf_utils import generic
from pyhanko.sign.fields import MDPPerm

from generator.records import signing
from tests.kit import ROOT, Period, iap
from tests.records.kit import (
    NAME,
    days_from_now,
    make_key,
    record,
    sign_in_a_full_save,
    sign_in_a_reader,
    sign_with,
    take_offline,
    update,
    verified,
)
from tests.records.test_signing import append_a_page


def states(pdf):
    status, result = verified(pdf)
    return status, [one["unchanged"] for one in result["signatures"]]


def first_page(writer):
    page, _ = writer.find_page_for_modification(0)
    writer.mark_update(page)
    return page.get_object()


def paint_over(pdf):
    def change(writer):
        first_page(writer)["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b"0 0 99 99 re f"))

    update(pdf, change)


def add_a_comment(pdf):
    def change(writer):
        note = generic.DictionaryObject({"/Subtype": generic.NameObject("/FreeText")})
        note["/Contents"] = generic.TextStringObject("Cancelled")
        page = first_page(writer)
        page["/Annots"] = generic.ArrayObject([*page.get("/Annots", []), writer.add_object(note)])

    update(pdf, change)


def save_a_preference(pdf):
    def change(writer):
        writer.root["/PageLayout"] = generic.NameObject("/OneColumn")
        writer.update_root()

    update(pdf, change)


@pytest.fixture(scope="module")
def _nims(tmp_path_factory):
    period = Period(tmp_path_factory.mktemp("nims") / "fire").detail("200", "Profile", "NIMS").drop("200", "Approvers")
    approvers = "Role | Name | Agency \n Incident Commander | Lund, Ian | Fire \n Incident Commander | Ida Sample"
    return period.add("200", "Approvers", approvers).build().pdf


@pytest.fixture
def nims(_nims, tmp_path):
    return Path(shutil.copy(_nims, tmp_path))


@pytest.mark.parametrize("how", [{"lock": True}, {"certify": True, "docmdp_permissions": MDPPerm.NO_CHANGES}])
def test_a_locked_or_certified_plan_is_not_signed_again(built, keys, sign, how):
    sign_in_a_reader(built, "FCO", keys / "FCO.p12", **how)
    before = built.read_bytes()
    result = sign(built, "SCO")
    assert (result.exit_code, "Test FCO Muñoz locked or certified it" in result.stderr) == (3, True)
    assert built.read_bytes() == before


def test_a_plan_that_is_certified_for_signing_can_be_signed(built, keys, sign):
    sign_in_a_reader(built, "FCO", keys / "FCO.p12", certify=True, docmdp_permissions=MDPPerm.FILL_FORMS)
    assert (sign(built, "SCO").exit_code, states(built)) == (0, (0, [True, True]))


def test_a_result_that_does_not_verify_never_replaces_the_plan(built, sign, monkeypatch):
    before, real = built.read_bytes(), signing._signed
    monkeypatch.setattr(signing, "_signed", lambda *given: real(*given).replace(b"Example River", b"Another River", 1))
    assert ((result := sign(built, "FCO")).exit_code, "would not verify" in result.stderr) == (3, True)
    assert built.read_bytes() == before


@pytest.mark.parametrize(
    ("flaw", "cause"),
    [
        ({"days": (-9, -2)}, "expired on"),
        ({"days": (2, 9)}, "not valid before"),
        ({"use": "key_agreement"}, "not issued for signing"),
    ],
)
def test_a_certificate_that_cannot_sign_is_refused(built, tmp_path, flaw, cause):
    before = built.read_bytes()
    result = sign_with(built, "FCO", make_key(tmp_path / "flawed", "Fay Example", **flaw))
    assert (result.exit_code, cause in result.stderr, built.read_bytes() == before) == (3, True, True)


def test_a_file_that_is_offline_is_not_called_something_else(built, keys, sign, monkeypatch):
    for path in (built, keys / "FCO.p12", keys / "FCO.pem"):
        with monkeypatch.context() as patch:
            take_offline(patch, path)
            result = iap("verify", built, "--trust", path) if path.suffix == ".pem" else sign(built, "FCO")
        assert (result.exit_code, "cannot be read just now" in result.stderr) == (3, True)


def test_signatures_are_pades(signed):
    with pikepdf.open(signed) as pdf:
        assert [field.V.SubFilter for field in pdf.Root.AcroForm.Fields] == ["/ETSI.CAdES.detached"] * 2


@pytest.mark.parametrize(
    ("signed_on", "trusted", "distrust"),
    [
        (-700, "root", None),
        (-100, "root", "the certificate expired on"),
        (-700, "other", "its issuer, Example Root, does not lead to"),
    ],
)
def test_trust_is_judged_at_the_time_of_signing(built, tmp_path, signed_on, trusted, distrust):
    root = make_key(tmp_path / "root", "Example Root", (-900, -50), "key_cert_sign")
    make_key(tmp_path / "other", "Other Root", use="key_cert_sign")
    card = make_key(tmp_path / "card", "Fay Example", (-800, -400), "digital_signature", issuer=root)
    sign_in_a_full_save(built, "FCO", card, when=days_from_now(signed_on))
    result = iap("verify", built, "--trust", tmp_path / f"{trusted}.pem")
    assert result.exit_code == (1 if distrust else 0)
    assert (f"NOT TRUSTED: {distrust}" if distrust else "signer trusted") in result.stdout
    assert "not from a time-stamp service" in result.stdout


def test_a_signature_cannot_be_later_than_its_filing(built, file, archive, tmp_path):
    sign_in_a_full_save(built, "FCO", make_key(tmp_path / "card", "Fay Example"), when=days_from_now(30))
    file("--unsigned")
    status, result = verified(archive, "--trust", tmp_path / "card.pem")
    assert (status, result["signatures"][0]["trust_judged_at"]) == (0, record(archive / NAME)["filed"])


def test_the_last_signer_may_lock_the_plan(built, keys, sign, file):
    sign(built, "FCO")
    sign_in_a_reader(built, "SCO", keys / "SCO.p12", lock=True)
    assert (states(built), file().exit_code) == ((0, [True, True]), 0)
    append_a_page(built)
    assert states(built) == (1, [False, False])


def test_signing_past_a_lock_is_a_change(built, keys):
    sign_in_a_reader(built, "FCO", keys / "FCO.p12", lock=True)
    sign_in_a_reader(built, "SCO", keys / "SCO.p12")
    assert states(built) == (1, [False, True])
    assert "locked it, and it was signed again" in iap("verify", built).stdout


def test_a_linearized_first_signature_after_page_1_may_be_followed_by_a_second(nims, keys, sign):
    sign_in_a_full_save(nims, "IC", keys / "FCO.p12")
    assert states(nims) == (0, [True])
    assert (sign(nims, "IC").exit_code, states(nims)) == (0, (0, [True, True]))


@pytest.mark.parametrize(
    ("tamper", "reason"),
    [(append_a_page, "number of pages"), (paint_over, "Page 1 is different"), (add_a_comment, "A comment or a field")],
)
def test_neither_save_hides_a_change_between_the_signatures(nims, keys, tamper, reason):
    sign_in_a_full_save(nims, "IC", keys / "FCO.p12")
    tamper(nims)
    sign_in_a_reader(nims, "IC-2", keys / "SCO.p12", lock=True)
    status, result = verified(nims)
    assert (status, [one["verdict"] for one in result["signatures"]]) == (1, ["changed", "unchanged"])
    assert reason in result["changes"][0]


def test_a_save_that_is_not_understood_is_not_called_a_change(signed, file, archive):
    save_a_preference(signed)
    status, result = verified(signed)
    assert (status, result["outcome"], result["changes"], len(result["cannot_judge"])) == (1, "cannot judge", [], 2)
    assert "CHANGED" not in iap("verify", signed).stdout
    assert "Warning: It cannot be judged" in file().stdout
    assert [one["verdict"] for one in record(archive / NAME)["signatures"]] == ["cannot judge"] * 2


def test_a_changed_plan_cannot_be_filed(signed, file):
    paint_over(signed)
    assert ((result := file()).exit_code, "Page 1 is different" in result.stderr) == (3, True)


def test_an_unknown_kind_of_signature_is_not_called_removed(built, keys):
    sign_in_a_full_save(built, "FCO", keys / "FCO.p12", kind="/adbe.pkcs7.sha1")
    status, result = verified(built)
    assert (status, result["outcome"], result["yet_to_sign"]) == (1, "cannot judge", ["SCO"])


def test_another_name_than_the_approvers_is_warned_of_and_recorded(built, sign, file, archive, tmp_path):
    assert "Warning" not in sign_with(built, "FCO", make_key(tmp_path / "card", "EXAMPLE.FAY.K.1234567890")).stdout
    warning = "The plan names Sid Sample as SCO, but the certificate is that of Test SCO Muñoz"
    for result in (sign(built, "SCO"), iap("verify", built), file(), iap("verify", archive)):
        assert (result.exit_code, result.stdout.count(warning)) == (0, 1)
    recorded = [(one["approver"], one["is_approver"]) for one in record(archive / NAME)["signatures"]]
    assert recorded == [("Fay Example", True), ("Sid Sample", False)]


def test_the_approvers_name_cannot_be_changed_after_signing(signed):
    def rename(writer):
        information = writer.trailer["/Info"]
        information["/IAPRecord"] = generic.TextStringObject(information["/IAPRecord"].replace("Sid Sample", "Muñoz"))
        writer.update_container(information)

    update(signed, rename)
    assert verified(signed)[1]["signatures"][1]["approver"] == "Sid Sample"


def test_a_plan_that_does_not_record_its_approvers_has_them_read_from_its_page(nims, tmp_path):
    from generator.records.approvers import approver_names

    shutil.unpack_archive(ROOT / "tests/released/format-1.zip", tmp_path)
    signatures = verified(tmp_path / "records")[1]["signatures"]
    assert [one["approver"] for one in signatures] == ["Marguerite Ashby", "Cormac Ellery"]
    with pikepdf.open(nims, allow_overwriting_input=True) as pdf:
        pdf.docinfo.IAPRecord = str(pdf.docinfo.IAPRecord).replace("approver_names", "unknown")
        pdf.save()
        assert approver_names(nims.read_bytes()) == {"IC": "Lund, Ian", "IC-2": "Ida Sample"}
        pdf.Root.AcroForm.Fields[0].Rect = [300, 600, 500, 630]  # as in a template of the team's own
        pdf.save()
        assert approver_names(nims.read_bytes()) == {"IC-2": "Ida Sample"}


@pytest.mark.parametrize(
    ("signer", "approver", "is_same"),
    [
        ("HALE.PRIYA.K.1234567890", "Priya Hale", True),
        ("HALE.PRIYA.1234567890", "Dr. Priya K. Hale (acting)", True),
        ("PRIYA K HALE (Affiliate)", "Hale, Priya", True),
        ("Priya Hale:A01234B0000012CD", "P. Hale", True),
        ("DELAROSA.FEMI.JR.1234567890", "Femi de la Rosa, Jr.", True),
        ("OBRIEN-LUND.MARYJO.A.1234567890", "Mary-Jo O’Brien-Lund", True),
        ("MUNOZ.BJORN.1234567890", "Bjørn Muñoz", True),
        ("priya.hale@example.org", "Priya Hale", True),
        ("HALE.PETER.K.1234567890", "Priya Hale", False),
        ("HALE.PETER.P.1234567890", "Priya Hale", False),
        ("HALEY.PRIYA.1234567890", "Priya Hale", False),
        ("Signing Key 7", "Priya Hale", False),
        ("1234567890", "Priya Hale", False),
    ],
)
def test_names_are_compared_as_cards_spell_them(signer, approver, is_same):
    from generator.records.approvers import is_same_person

    assert is_same_person(signer, approver) is is_same


def test_a_signature_with_an_expired_certificate_is_warned_of_without_trust(built, file, archive, tmp_path):
    sign_in_a_reader(built, "FCO", make_key(tmp_path / "old", "Old Key", days=(-9, -2)))
    status, result = verified(built)
    assert (status, "the certificate expired" in result["warnings"][-1]) == (0, True)
    file("--unsigned")
    assert result["warnings"] == record(archive / NAME)["warnings"]


def test_a_build_that_keeps_a_spoiled_plan_says_so(period, signed):
    def said():
        return " ".join(iap("build", period.write(), "--output", period.output).stdout.split())

    assert "cannot be filed" not in said()
    signed.write_bytes(cut_short := signed.read_bytes()[:-3000])
    assert "cannot be filed. It cannot be read as a signed PDF" in said()
    assert signed.read_bytes() == cut_short


def test_verify_gives_the_time_as_the_stamp_does(signed):
    assert re.search(r"at \d\d/\d\d/\d{4} \d{4} UTC", iap("verify", signed).stdout)


def test_signing_the_checklist_is_sent_to_a_pdf_reader(built, sign):
    assert "in a PDF reader" in sign(built.with_name("qa-checklist.pdf"), "FCO").stderr
