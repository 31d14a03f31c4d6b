import json
import os
import shutil
import subprocess
import sys

import pikepdf
import pypdf
import pypdfium2
import pytest

from tests.kit import both_engines, iap, text_of
from tests.records.kit import make_key, sign_with


@both_engines
@pytest.mark.usefixtures("plan_only")
def test_each_field_lies_over_its_line(period, engine):
    pdf = period.build(engine=engine).pdf
    widgets = [note.get_object() for note in pypdf.PdfReader(pdf).pages[0]["/Annots"]]
    with pypdfium2.PdfDocument(pdf) as document:
        cover, text = document[0].render(2).to_pil().convert("L"), document[0].get_textpage()
        for widget, name in zip(widgets, ("Fay Example", "Sid Sample"), strict=True):
            left, bottom, right, top = map(float, widget["/Rect"])
            rows = [
                cover.crop((2 * left + 2, y, 2 * right - 2, y + 1))
                for y in range(int(2 * (789 - bottom)), int(2 * (794 - bottom)))
            ]
            assert any(row.getextrema()[1] < 128 for row in rows)
            assert name in text.get_text_bounded(left - 1, bottom - 30, right, bottom)
            assert (right - left > 150, top - bottom > 20) == (True, True)
    assert [widget["/T"] for widget in widgets] == ["FCO", "SCO"]


def test_signing_prints_no_noise_and_leaves_a_readable_stamp(built, keys):
    pdf = built
    command = [sys.executable, "-m", "generator", "sign", pdf, "--role", "FCO", "--p12", keys / "FCO.p12"]
    assert subprocess.run(command, env=os.environ | {"IAP_P12_PASSWORD": "secret"}, capture_output=True).stderr == b""
    with pikepdf.open(pdf) as signed:
        (font,) = dict(signed.pages[0].Annots[0].AP.N.Resources.Font.items()).values()
        widths = [width for run in font.DescendantFonts[0].W if isinstance(run, pikepdf.Array) for width in run]
        drawing = pikepdf.parse_content_stream(signed.pages[0].Annots[0].AP.N, "cm")
        assert {float(step.operands[0]) for step in drawing} == {1}  # not shrunk to fit
    assert 500 < max(widths) < 1000  # thousandths of an em


def test_approvers_sign_in_turn_and_trust_is_judged_apart(built, sign, keys):
    pdf = built
    assert "Yet to sign: SCO" in sign(pdf, "Federal Coordinating Officer", "FCO").stdout
    assert "SCO: yet to sign" in iap("verify", pdf).stdout
    assert sign(pdf, "SCO").exit_code == 0
    assert iap("verify", pdf).exit_code == 0
    assert iap("verify", pdf, "--trust", keys / "FCO.pem", "--trust", keys / "SCO.pem").exit_code == 0
    result = iap("verify", pdf, "--trust", keys / "FCO.pem", "--json")
    signatures = json.loads(result.stdout)["results"][0]["signatures"]
    assert result.exit_code == 1
    assert [(one["signer"], one["unchanged"], one["trusted"]) for one in signatures] == [
        ("Test FCO Muñoz", True, True),
        ("Test SCO Muñoz", True, False),
    ]


@pytest.mark.skipif(not shutil.which("pdfsig"), reason="poppler's pdfsig is not installed")
def test_a_second_reader_finds_both_signatures_valid_and_every_font_embedded(signed):
    report = subprocess.run(["pdfsig", "-nocert", signed], capture_output=True, text=True).stdout
    fonts = subprocess.run(["pdffonts", signed], capture_output=True, text=True).stdout.splitlines()[2:]
    assert report.count("Signature is Valid") == 2
    assert any("DejaVu" in font for font in fonts)
    assert {font.split()[-5] for font in fonts} == {"yes"}


def append_a_page(pdf):
    writer = pypdf.PdfWriter(pdf, incremental=True)
    writer.add_blank_page()
    writer.write(pdf)


def save_again(pdf):
    with pikepdf.open(pdf, allow_overwriting_input=True) as document:
        document.save()


@pytest.mark.parametrize(
    "tamper",
    [
        append_a_page,
        save_again,
        lambda pdf: pdf.write_bytes(pdf.read_bytes().replace(b"Example River", b"Another River", 1)),
        lambda pdf: pdf.write_bytes(pdf.read_bytes() + b"% a remark\n"),
        lambda pdf: pdf.write_bytes(pdf.read_bytes()[:5000]),
    ],
)
def test_any_change_after_signing_fails_and_names_the_file(signed, tamper):
    tamper(signed)
    result = iap("verify", signed)
    assert (result.exit_code, f"{signed.name}: It" in result.stdout) == (1, True)


def test_signing_refuses_and_leaves_the_file_alone(built, sign):
    pdf = built
    sign(pdf, "FCO")
    before = pdf.read_bytes()
    copy = pdf.with_stem(f"{pdf.stem}_public")
    copy.write_bytes(pdf.with_name("qa-checklist.pdf").read_bytes())  # like the copies, it is no edition of the plan
    for result, status, cause in (
        (sign(pdf, "SCO", password="wrong"), 3, "Check the password"),
        (sign(pdf, "FCO"), 3, "already signed"),
        (sign(pdf, "IC"), 2, "Yet to sign: SCO"),
        (sign(pdf.with_name("qa-checklist.pdf"), "SCO"), 3, "not a plan"),
        (sign(copy, "SCO"), 3, f"Sign the plan itself, {pdf.name}"),
    ):
        assert (result.exit_code, cause in result.stderr) == (status, True)
    assert pdf.read_bytes() == before


def test_a_draft_has_no_fields_and_cannot_be_signed(period, sign):
    pdf = period.build(draft=True).pdf
    assert pypdf.PdfReader(pdf).get_fields() is None
    assert "is a draft" in sign(pdf, "FCO").stderr


def test_unified_commanders_sign_the_202_one_after_another(period, sign):
    period.detail("200", "Profile", "NIMS").drop("200", "Approvers")
    pdf = period.add("200", "Approvers", "Role | Name\nIncident Commander | Ian\nIncident Commander | Ida").build().pdf
    assert [len(page.get("/Annots", [])) for page in pypdf.PdfReader(pdf).pages[:2]] == [0, 2]
    assert [sign(pdf, "IC").exit_code for _ in range(3)] == [0, 0, 3]


def test_a_signed_plan_is_kept_and_a_change_makes_a_revision(period, signed, sign):
    original = signed.read_bytes()
    assert period.detail("233", "Prepared By", "Pat").build().was_kept
    first = period.set("215", "Assignments", "G2", "New work.").build()
    assert (first.pdf.name, first.revision) == ("FEMA-4999-DR-KY_IAP-01_Rev1.pdf", 1)
    assert "Revision 1" in text_of(first, "200")[0]
    assert period.set("215", "Assignments", "G2", "Newer work.").build().revision == 1
    assert "Yet to sign: SCO" in sign(first.pdf, "FCO").stdout
    assert period.set("215", "Assignments", "G2", "Newest work.").build().revision == 2
    assert signed.read_bytes() == original


@pytest.mark.parametrize(("added", "revision"), [(None, 0), ("219", 1)])
@pytest.mark.usefixtures("blank_checklist")
def test_a_working_form_makes_a_revision_only_if_it_feeds_the_plan(period, sign, added, revision):
    period.detail("200", "Add Forms", added)
    period.add("211", "Check-Ins", "Resource Identifier | Leader \n Water Team 1 | Jon Reyes")
    sign(period.build().pdf, "FCO")
    assert period.set("211", "Check-Ins", "B2", "Kim Dummy").build().revision == revision


@pytest.mark.parametrize(("role", "holder"), [("IC", "SECOND.BO.1234567890"), ("IC-2", "Al First")])
def test_a_commander_signs_over_their_own_name_unless_they_ask_for_another_line(period, tmp_path, role, holder):
    period.detail("200", "Profile", "NIMS").drop("200", "Approvers")
    period.add("200", "Approvers", "Role | Name\nIncident Commander | Al First\nIncident Commander | Bo Second")
    result = sign_with(period.build().pdf, role, make_key(tmp_path / "key", holder))
    assert "as IC-2.\nYet to sign: IC." in result.stdout
