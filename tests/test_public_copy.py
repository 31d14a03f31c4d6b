"""`iap build --public`: nothing in the copy gives away a number, an address or a frequency."""

import io
import json
import re

import docx
import pikepdf
import pytest
from pypdf import PdfReader

from generator import pipeline
from generator.forms import all_forms
from generator.plan import public
from generator.plan.loading import load_plan
from tests.audits import pdfua_faults
from tests.kit import ROOT, both_engines, iap, page_texts, picture
from tests.pages.kit import add_picture, sites, workbook

pytestmark = pytest.mark.usefixtures("plan_only")

SECRETS = r"555\W{0,3}0\d{3}|@example|mailto|tel:|\b1[1-6]\d\.\d"


def everything_in(pdf):
    """The pages' text as pypdf reads it, and every string in the file."""
    with pikepdf.open(pdf) as opened:
        objects = [one.unparse(resolved=True) for one in opened.objects if isinstance(one, pikepdf.Dictionary)]
    strings = [text.decode("latin-1") for one in objects for text in re.findall(rb"\((.*?)\)", one)]
    return "\n".join([*(page.extract_text() for page in PdfReader(pdf).pages), *strings])


def titles(pdf):
    return [bookmark.title for bookmark in PdfReader(pdf).outline]


def word_file(document, text):
    document.add_paragraph(text)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@both_engines
def test_it_is_the_plan_without_contact_details_and_says_so_on_each_page(period, engine):
    def link(book):
        book["Notes"]["A1"].hyperlink = "mailto:lodging@example.org"

    period.detail("202", "Safety Message", "Call (202) 555 0150, write safety@example.org, or use 155.160. Dial 911.")
    period.file("attachments/notes.xlsx", workbook(link, Notes="Write to Lodging", Sites=sites(3)))
    built = period.detail("200", "Contents", "Yes").file("maps/map.png", picture()).build(engine=engine, public=True)
    assert built.public_pdf == built.pdf.with_stem(f"{built.pdf.stem}_public")
    assert len(re.findall(SECRETS, everything_in(built.pdf))) > 15
    assert re.findall(SECRETS, everything_in(built.public_pdf)) == []

    assert titles(built.public_pdf) == [part.title for part in built.contents if part.form not in ("205A", "map")]
    pages = page_texts(built.public_pdf)
    assert all("PUBLIC COPY" in page for page in pages) and "PUBLIC" not in " ".join(page_texts(built.pdf))
    assert f"IAP Page {len(pages)} of {len(pages)}" in pages[-1] and "205A" not in pages[1]
    assert "Call (withheld), write (withheld), or use (withheld). Dial 911." in pages[2]
    assert all(text in " ".join(pages) for text in ("Restart the pumps.", "Jon Reyes", "TAC 1", "2 Cedar Avenue"))
    assert PdfReader(built.public_pdf).get_fields() is None
    assert pdfua_faults(built.pdf.parent) == []


def test_no_cell_of_any_form_keeps_one(period):
    typed = "Ask 202-555-0150 or pat@example.org on 154.2800"
    for form in all_forms().values():
        period.books[form.number] = {"Details": [[item.label, typed] for item in form.details]}
        for table in form.tables:
            period.books[form.number][table.name] = [[one.label for one in table.columns], [typed] * len(table.columns)]
    plan = load_plan(period.write(), is_public=True)
    values = [(item.key, value) for form in plan.every_form() for item, value, _ in form.values() if value]
    assert len(values) > 500
    kept = {key for key, value in values if re.search(SECRETS, value)}
    assert kept == {"form_order", "public_attachments", "cover_picture"}  # the names of files, which do not print


def test_supplied_files_and_pictures_are_left_out_unless_the_cover_names_them(period):
    period.file("attachments/roster.docx", word_file(docx.Document(), "Ana: 202-555-0199"))
    period.file("attachments/notes.xlsx", workbook(lambda book: add_picture(book.active, "A3"), Notes="Scan this"))
    built = period.build(public=True)
    assert titles(built.public_pdf)[-1] == "Notes" and "roster" not in everything_in(built.public_pdf)
    assert not any(page.images for page in PdfReader(built.public_pdf).pages)
    (note,) = built.public_notes
    assert "maps/map.png, the pictures in attachments/notes.xlsx and attachments/roster.docx" in note

    built = period.detail("200", "Public Attachments", "map, Notes, roster.docx").build(public=True)
    assert titles(built.public_pdf) == [part.title for part in built.contents if part.form != "205A"]
    assert sum(len(page.images) for page in PdfReader(built.public_pdf).pages) == 2
    (note,) = built.public_notes
    assert "attachments/roster.docx shows" in note and "202-555-0199" in note
    assert "Did you mean roster.docx?" in period.detail("200", "Public Attachments", "rooster.docx").messages()


def test_a_template_with_a_number_in_its_wording_gives_way_to_the_standard_one(period):
    template = word_file(docx.Document(ROOT / "templates_docx" / "ics_206_medical.docx"), "Nurse: 202-555-0199")
    built = period.file("templates_docx/ics_206_medical.docx", template).build(public=True)
    assert "202-555-0199" in everything_in(built.pdf) and "0199" not in everything_in(built.public_pdf)
    assert "uses the standard template" in built.public_notes[-1]


@pytest.mark.parametrize("missed", ["202-555-0111", "154.2800 N"])
def test_a_copy_that_fails_its_reading_back_is_not_written(period, monkeypatch, missed):
    earlier = period.build(public=True).public_pdf
    monkeypatch.setattr(public, "WITHHELD", missed)
    built = period.build(public=True)
    assert (built.public_pdf, earlier.exists(), built.draft) == (None, False, False)
    assert "was not written" in built.public_notes[-1]


def test_the_command_names_it_and_a_build_without_the_option_removes_it(period):
    def build(*options):
        return json.loads(iap("build", period.write(), "--output", period.output, "--json", *options).stdout)

    path = period.output / build("--public", "--draft")["public_pdf"]
    assert "DRAFT – PUBLIC COPY" in page_texts(path)[0]
    assert build()["public_pdf"] is None and not path.exists()


def test_the_example_has_none_left(tmp_path):
    built = pipeline.build(ROOT / "workbooks" / "example", tmp_path, engine="builtin", public=True)
    assert (re.findall(SECRETS, everything_in(built.public_pdf)), built.public_notes) == ([], [])


def test_a_number_in_the_name_of_a_file_is_withheld_too(period):
    period.file("attachments/Desk 202-555-0150.xlsx", workbook(Notes="Sign in."))
    period.file("attachments/Poster 202-555-0151.png", picture())
    built = period.detail("200", "Public Attachments", "Poster 202-555-0151").build(public=True)
    assert titles(built.public_pdf)[-1] == "Attachment: Poster (withheld)"
    assert "Desk (withheld) (Notes)" in page_texts(built.public_pdf)[1]


@pytest.mark.parametrize(
    "typed",
    [
        "Phone | 5550144\nFrequency | 151.4\nBeds | 1200",
        "Frequency | 151.4\nPhone | 5550144\nBeds | 1200",
        "*Item | *Details\nPhone | 5550144\nFrequency | 151.4\nBeds | 1200",
        "Phone: | 5550144 | Beds: | 1200\nSite: | Gym | Frequency: | 151.4",
    ],
)
def test_a_label_says_what_the_cell_beside_it_holds(period, typed):
    plan = load_plan(period.file("attachments/notes.xlsx", workbook(Notes=typed)).write(), is_public=True)
    (book,) = plan.page_workbooks.values()
    assert [text.value for text, _ in book.pages[0].texts() if re.search(r"\d", text.value)] == ["1200"]
