"""A team's own pages in the plan: their look, their place, and their life from period to period."""

import io

import docx
import openpyxl
import pypdfium2
import pytest
from docx.shared import Pt
from pypdf import PdfReader

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.pdf.supplied import uses_colour
from tests.audits import office_faults, pdfua_faults
from tests.kit import ROOT, SHARED, Period, both_engines, iap, needs_shared, page_texts, picture, text_of
from tests.pages.kit import add_picture, sites, workbook

pytestmark = pytest.mark.usefixtures("plan_only")


def first_page(built, form="attachment"):
    """The size and a picture of the first page of a part."""
    section = next(section for section in built.contents if section.form == form)
    with pypdfium2.PdfDocument(built.pdf.read_bytes()) as document:
        page = document[section.first_page - 1]
        return page.get_size(), page.render(0.5).to_pil().convert("RGB")


def own_template(change):
    document = docx.Document(ROOT / "templates_docx" / "own_page.docx")
    change(document)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@both_engines
def test_each_sheet_prints_in_the_plans_frame_with_its_headings_on_every_page(period, engine):
    def decorate(book):
        add_picture(book["Welcome"], "A3")
        add_picture(book["Work Sites"], "D2", (40, 40))
        book["Welcome"]["A2"].hyperlink = "https://example.org/lodging"

    typed = workbook(decorate, Welcome="*Thank you\n{{ 1 + 1 }} <b>& more", Work_Sites=sites(100))
    built = period.file("attachments/notes.xlsx", typed).build(engine=engine)
    assert built.findings == []
    welcome, listed = built.contents[-2:]
    assert (welcome.title, welcome.pages, listed.title, listed.pages) == ("Welcome", 1, "Work Sites", 3)
    first, *others = page_texts(built.pdf)[welcome.first_page - 1 :]
    assert "WELCOME" in first and "{{ 1 + 1 }} <b>& more" in first
    for number, page in enumerate(others, listed.first_page):
        assert "County Site Address Phone" in page and "Example River Flood" in page
        assert f"IAP Page {number} of {built.pages}" in page
    links = PdfReader(built.pdf).pages[welcome.first_page - 1].annotations
    assert [link["/A"]["/URI"] for link in links] == ["https://example.org/lodging"]
    assert (pdfua_faults(built.pdf.parent), office_faults(built.pdf.parent / "forms")) == ([], [])


@pytest.mark.parametrize(("columns", "size"), [(7, (612, 792)), (10, (792, 612)), (30, (792, 612))])
def test_a_table_turns_landscape_only_when_it_must_and_never_cuts_a_number(period, columns, size):
    numbers = [f"305-555-01{n:02}" for n in range(columns)]
    typed = " | ".join(f"*Line {n}" for n in range(columns)) + "\n" + " | ".join(numbers)
    built = period.file("attachments/lines.xlsx", workbook(Lines=typed)).build()
    assert (first_page(built)[0], built.findings) == (size, [])
    assert set(numbers) <= set(text_of(built, "attachment")[0].split())


def test_running_text_gets_the_width_that_short_columns_do_not_need(period):
    typed = "*No. | *Notes | *Open\n1 | " + "Use the side door. " * 20 + "| Yes"
    built = period.file("attachments/notes.xlsx", workbook(Notes=typed)).build()
    (table,) = docx.Document(built.pdf.parent / built.contents[-1].docx).tables
    assert [round(column.width.pt, -2) for column in table.columns] == [0, 500, 0]


def test_no_page_ends_with_a_heading(period):
    typed = "\n".join(f"*Heading {n}\n" + "Some words. " * (8 * (n % 5) + 1) for n in range(60))
    built = period.file("attachments/notes.xlsx", workbook(Notes=typed)).build()
    pages = page_texts(built.pdf)[built.contents[-1].first_page - 1 :]
    assert len(pages) > 4
    assert all(page.rindex("Some words.") > page.rindex("Heading") for page in pages)


@pytest.mark.parametrize(("profile", "is_coloured"), [("FEMA", False), ("NIMS", True)])
def test_a_picture_keeps_its_colour_unless_the_profile_forbids_it(period, profile, is_coloured):
    period.detail("200", "Profile", profile)
    period.file("attachments/notes.xlsx", workbook(lambda book: add_picture(book.active, "A1", (4000, 2000)), Notes=""))
    built = period.build()
    assert built.contents[-1].pages == 1
    assert uses_colour(first_page(built)[1]) == is_coloured


def test_a_team_restyles_its_pages_and_the_proof_still_reads_them(period):
    def restyle(document):
        document.styles["Page Cell"].font.size = Pt(14)
        document.styles["Page Cell"].paragraph_format.line_spacing = Pt(17)

    def empty(document):
        document.paragraphs[0].text = ""

    period.file("attachments/sites.xlsx", workbook(Sites=sites(35)))
    assert period.build().contents[-1].pages == 1
    built = period.file("templates_docx/own_page.docx", own_template(restyle)).build()
    assert (built.contents[-1].pages, built.findings) == (2, [])
    built = period.file("templates_docx/own_page.docx", own_template(empty)).build()
    assert built.draft and {finding.rule for finding in built.findings} == {"print-incomplete"}
    assert "Sites!D36" in {finding.source.place for finding in built.findings}


@pytest.mark.parametrize(
    "typed",
    [
        "200, Welcome Note.xlsx, 202, 205 notes, v2.png",
        "welcome note; ICS 202; attachments\\205 NOTES, V2.PNG",
        '200 "welcome  note.xlsx" 202 then 205 notes, v2.png',
    ],
)
def test_form_order_places_any_attachment_and_the_202_lists_them(period, typed):
    period.file("attachments/Welcome Note.xlsx", workbook(Message="Hello.")).detail("200", "Form Order", typed)
    built = period.file("attachments/205 notes, v2.png", picture()).file("attachments/a.png", picture()).build()
    titles = [section.title for section in built.contents]
    assert titles[1:4] == ["Message", "ICS 202 Incident Objectives", "Attachment: 205 notes, v2"]
    assert (built.contents[4].form, titles[-1], built.findings) == ("205", "Attachment: a", [])
    assert "Welcome Note (Message)" in text_of(built, "202")[0] and "205 notes, v2" in text_of(built, "202")[0]


def test_a_file_that_form_order_names_must_be_there(period):
    period.file("attachments/weather.png", picture()).detail("200", "Form Order", "202, wether.png")
    (finding,) = pipeline.check(period.write())
    assert finding.blocks and "Did you mean weather.png?" in finding.message
    following = Period(period.path.parent, 2).detail("200", "Form Order", "202, weather.png")
    (finding,) = pipeline.check(following.write())
    assert not finding.blocks and "not in this period's attachments folder" in finding.message


def test_an_earlier_file_with_a_comma_in_its_name_is_one_warning(period):
    period.file("attachments/Shelters, north.png", picture()).write()
    following = Period(period.path.parent, 2).detail("200", "Form Order", "202, Shelters, north.png, 205")
    (finding,) = pipeline.check(following.write())
    assert not finding.blocks and '"Shelters, north.png" is not in this period' in finding.message


def test_a_long_title_takes_one_line_above_the_frame_and_prints_whole_within_it(period):
    title = "Standing instructions for all staff who work at night in the northern shelters and kitchens"
    built = period.file(f"attachments/{title}.xlsx", workbook(Sheet1="Sign in.")).build()
    (page,) = text_of(built, "attachment")
    assert "THE NORTHERN..." in page and "KITCHENS" not in page and title in page
    assert (built.contents[-1].title, built.findings) == (title, [])


def test_add_page_starts_one_and_next_carries_it(period):
    title = "Parking/Lodging: Notices for All Staff"
    assert iap("add", "page", period.write(), "--label", title).exit_code == 0
    (path,) = (period.path / "attachments").iterdir()
    assert "nothing to print yet" in period.messages()
    assert [iap("add", "page", period.path, *label).exit_code for label in (("--label", title), ())] == [3, 2]
    book = openpyxl.load_workbook(path)
    book.active["A1"] = "Use the north lot."
    book.save(path)
    assert period.build().contents[-1].title == "Parking Lodging Notices for All Staff"

    new = start_next_period(period.file("attachments/weather.png", picture()).write())
    assert [one.read_bytes() for one in (new.path / "attachments").iterdir()] == [path.read_bytes()]
    assert f"Your own pages: attachments/{path.name}." in new.carried
    assert "Left in period-01: attachments/weather.png." in new.attention


@needs_shared
def test_the_sample_pages_print_with_no_finding(period):
    for path in (SHARED / "samples" / "own-pages").glob("*.xlsx"):
        period.file(f"attachments/{path.name}", path.read_bytes())
    built = period.build()
    assert [(one.title, one.pages) for one in built.contents[-2:]] == [("Notices", 1), ("Work Sites", 2)]
    assert built.findings == []
