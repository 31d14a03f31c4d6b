"""The ways in which programs store what was typed, and files that cannot be imported."""

import io

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name
from PIL import Image
from pypdf import PdfWriter

from tests.importing.filled import FILLED, SAFETY_MESSAGE
from tests.importing.kit import (
    add_field,
    blank_form,
    fill,
    left_over,
    read_back,
    run_import,
    stand_in,
    widgets,
    write_form,
)
from tests.kit import iap

YES = "Site Safety Plan Required? Yes"


@pytest.fixture
def safety():
    return fill(blank_form("208"), {SAFETY_MESSAGE: "Drink often."})


@pytest.fixture
def imported(tmp_path):
    def run(pdf, **options):
        pdf.save(tmp_path / "form.pdf", **options)
        status, report = run_import(tmp_path / "form.pdf", tmp_path)
        return status, report, next(iter(read_back(tmp_path, "208")), {}).get("details")

    return run


def field(pdf, name):
    return next(one for _, one, own_name in widgets(pdf) if own_name == name)


def with_text(pdf, text):
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    page = pdf.add_blank_page()
    page.Resources = Dictionary(Font=Dictionary(F=font))
    page.Contents = pdf.make_stream(b"BT /F 9 Tf " + pikepdf.String(text).unparse() + b" Tj ET")
    return pdf


@pytest.mark.parametrize("way", ["cr", "crlf", "utf-8", "stream", "rich", "parent", "renamed"])
def test_text_is_read_however_it_is_stored(safety, imported, way):
    message = field(safety, SAFETY_MESSAGE)
    del message.V
    if way == "cr":
        message.V = "Peña ≥ 5\rB & C"
    elif way == "crlf":
        message.V = "Peña ≥ 5\r\nB & C\r\n"
    elif way == "utf-8":
        message.V = pikepdf.String("Peña ≥ 5\nB & C".encode("utf-8-sig"))
    elif way == "stream":
        message.V = safety.make_stream(b"\xfe\xff" + "Peña ≥ 5\rB & C".encode("utf-16-be"))
    elif way == "rich":
        message.RV = '<?xml version="1.0"?><body><p>Pe&#241;a <b>≥</b> 5</p><p><span>B &amp; C</span></p></body>'
    elif way == "parent":
        message.Parent = safety.make_indirect(Dictionary(T=message.T, V="Peña ≥ 5\rB & C", Kids=[message]))
        del message.T
    else:
        message.V, message.T = "Peña ≥ 5\rB & C", f"{SAFETY_MESSAGE}+1"
    _, report, details = imported(safety)
    assert (details["safety_message"], left_over(report)) == ("Peña ≥ 5\nB & C", [])


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ({"/V": Name.Yes}, "Yes"),
        ({"/AS": Name.On}, "Yes"),
        ({"/V": "Yes", "/AS": Name.Off}, "Yes"),
        ({"/V": Name.Off, "/AS": Name.Off}, None),
        ({"/V": ""}, None),
    ],
)
def test_a_tick_is_read_from_its_value_or_its_look(safety, imported, entries, expected):
    for key, value in entries.items():
        field(safety, YES)[key] = value
    assert imported(safety)[2].get("site_safety_plan_required") == expected


def test_what_is_no_mapped_field_is_reported_with_its_page(safety, imported):
    add_field(safety, "Added by the county", V="Gate code 12")
    group = safety.make_indirect(Dictionary(T="Risk", FT=Name.Btn, Ff=1 << 15, V=Name.High, Kids=Array()))
    safety.Root.AcroForm.Fields.append(group)
    for choice in ("Low", "High"):
        look = Dictionary(N=Dictionary({f"/{choice}": safety.make_stream(b"")}))
        add_field(safety, "", FT=Name.Btn, Parent=group, AP=look)
    add_field(safety, "Signature_14", FT=Name.Sig, V=Dictionary(Name="Sam Careful"))
    field(safety, "5 Prepared by Name").AP = Dictionary(N=safety.make_stream(b"BT (Only drawn) Tj ET"))
    safety.pages[0].Annots.append(Dictionary(Subtype=Name.FreeText, Contents="Typed on top"))
    safety.pages[0].Annots.append(Dictionary(Subtype=Name.Ink))
    safety.Root.AcroForm.Fields.append(safety.make_indirect(Dictionary(T="Gone", FT=Name.Tx, V="On no page")))
    status, report, _ = imported(safety)
    assert status == 0
    assert {(one["page"], one["text"]) for one in report["imports"][0]["not_imported"]} == {
        *((1, text) for text in ("Gate code 12", "ticked: High", "Sam Careful", "Only drawn", "Typed on top", "")),
        (None, "On no page"),
    }


def test_a_field_that_differs_between_its_boxes_is_reported(safety, imported):
    add_field(safety, SAFETY_MESSAGE, V="Rest often.")
    _, report, details = imported(safety)
    assert (details["safety_message"], left_over(report)) == ("Drink often.", [("3. Safety Message", "Rest often.")])


def test_a_pdf_that_is_only_locked_against_editing_is_read(safety, imported):
    assert imported(safety, encryption=pikepdf.Encryption(owner="x", user=""))[2]["safety_message"] == "Drink often."


def test_each_form_of_a_joined_pdf_is_imported_and_a_flattened_page_is_named(tmp_path):
    joined = PdfWriter()
    second = FILLED["204"] | {"3 Division": "B"}
    for number, values in (("205", FILLED["205"]), ("204", FILLED["204"]), ("204", second)):
        joined.append(write_form(tmp_path / "part.pdf", number, values))
    with_text(pikepdf.new(), "MEDICAL PLAN (ICS 206)").save(tmp_path / "part.pdf")
    joined.append(tmp_path / "part.pdf")
    joined.write(tmp_path / "plan.pdf")
    status, report = run_import(tmp_path / "plan.pdf", tmp_path)
    assert status == 3
    assert [one["form"] for one in report["imports"] if one["workbook"]] == ["205", "204", "204"]
    assert report["imports"][0]["reason"].startswith("Page 4: It is an ICS 206 with no fields")


def _saved(pdf, **options):
    pdf.save(buffer := io.BytesIO(), **options)
    return buffer.getvalue()


def _scan():
    Image.new("L", (80, 100), "gray").save(buffer := io.BytesIO(), "PDF")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"", "The file is empty"),
        (lambda: b"PK\x03\x04", "not a PDF"),
        (lambda: _saved(blank_form("208"))[:300], "damaged"),
        (lambda: _saved(blank_form("208"), encryption=pikepdf.Encryption(owner="x", user="y")), "needs a password"),
        (_scan, "a scan or a picture"),
        (lambda: _saved(with_text(pikepdf.new(), "MEDICAL PLAN (ICS 206)")), "an ICS 206 with no fields to read"),
        (lambda: _saved(with_text(pikepdf.new(), "A letter")), "no fields to read"),
        (lambda: _saved(with_text(stand_in(["A"]), "REQUEST MESSAGE (ICS 213 RR)")), "ICS 213 RR, which cannot be"),
        (lambda: _saved(stand_in(["Date From", "Date To", "Time From", "Time To", "Text1"])), "another agency's"),
        (lambda: _saved(stand_in(["6 Resources 1", "Div, Gp, Other 1"])), "FEMA's ICS 215, which cannot be"),
        (lambda: _saved(fill(blank_form("208"), {"Date From": "3/20"})), "The body of the ICS 208 is blank"),
    ],
)
def test_a_file_that_cannot_be_imported_says_why_and_the_others_still_are(tmp_path, make, said):
    (tmp_path / "bad.pdf").write_bytes(make())
    result = iap("import", tmp_path / "bad.pdf", write_form(tmp_path / "good.pdf", "213", FILLED["213"]), tmp_path)
    assert (result.exit_code, result.stderr) == (3, "")
    assert "bad.pdf: not imported" in result.stdout
    assert said in result.stdout
    assert [path.name for path in tmp_path.glob("*.xlsx")] == ["ics_213_message_Bridge-closed.xlsx"]


def test_our_own_plan_is_known(period):
    status, report = run_import(period.build().pdf, period.path)
    assert status == 3
    assert "printed by IAP Generator" in report["imports"][0]["reason"]
