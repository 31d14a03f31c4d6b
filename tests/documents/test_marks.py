"""The Word files of a draft or an exercise are marked, as its PDF is."""

import io

import docx
import pypdfium2
import pytest
from docx.enum.section import WD_ORIENT

from generator.documents.marks import marked, unmarked
from generator.pdf.engine import WordFile
from generator.pdf.libreoffice import find_libreoffice
from generator.zips import unzip_parts
from tests.audits import office_faults
from tests.documents.test_templates import NAME, WHOLE, made_in_word
from tests.kit import ROOT, both_engines, iap, needs_libreoffice, page_texts, saved_by_libreoffice

pytestmark = pytest.mark.usefixtures("blank_checklist")

MARGIN = 36  # points
SHIPPED = (ROOT / "templates_docx" / "ics_202_objectives.docx").read_bytes()


def marks_in(path):
    document = docx.Document(path)
    return document.sections[0].header._element.xpath(".//w:txbxContent//w:t/text()")


@pytest.mark.parametrize(
    ("draft", "exercise", "mark"),
    [(True, "No", "DRAFT"), (False, "Yes", "EXERCISE"), (True, "Yes", "DRAFT – EXERCISE")],
)
def test_each_word_file_has_the_mark_of_its_pdf(period, draft, exercise, mark):
    period.file(NAME, made_in_word(*WHOLE)).detail("200", "Exercise", exercise)
    built = period.build(draft=draft)
    assert {tuple(marks_in(path)) for path in built.pdf.parent.glob("forms/*.docx")} == {(mark, mark)}
    assert {page.count(mark) for page in page_texts(built.pdf)} == {2}
    working = ("EXERCISE",) * 2 if exercise == "Yes" else ()  # a form outside the plan is never a draft
    assert {tuple(marks_in(path)) for path in built.pdf.parent.glob("working/*.docx")} == {working}


def test_the_mark_goes_when_the_plan_is_no_longer_a_draft(period):
    period.build(draft=True)
    built = period.build()
    assert {tuple(marks_in(path)) for path in built.pdf.parent.glob("forms/*.docx")} == {()}
    assert not (built.pdf.parent / "edited").exists()


def test_a_comparison_of_an_exercises_periods_is_marked(period, second):
    iap("diff", period.write(), second.detail("200", "Exercise", "Yes").write(), "--output", period.output)
    [page] = period.output.rglob("Compared-with*.docx")
    assert (marks_in(page), page_texts(page.with_suffix(".pdf"))[0].count("EXERCISE")) == (["EXERCISE"] * 2, 2)


@both_engines
def test_a_marked_file_that_comes_back_as_a_template_or_an_attachment_is_not_marked_twice(period, engine):
    period.file(NAME, marked(SHIPPED, "DRAFT – EXERCISE")).detail("200", "Exercise", "Yes")
    built = period.file("attachments/memo.docx", marked(made_in_word("A memo"), "EXERCISE")).build(engine=engine)
    assert built.findings == []
    assert {(page.count("EXERCISE"), page.count("DRAFT")) for page in page_texts(built.pdf)} == {(2, 0)}
    assert marks_in(built.pdf.parent / built.contents[1].docx) == ["EXERCISE", "EXERCISE"]


def with_every_kind_of_page():
    """A first page with no header, odd and even pages, and a landscape section with a header of its own."""
    document = docx.Document(io.BytesIO(made_in_word("First")))
    document.settings.odd_and_even_pages_header_footer = True
    document.sections[0].different_first_page_header_footer = True
    for text in ("Even", "Odd"):
        document.add_paragraph(text).paragraph_format.page_break_before = True
    wide = document.add_section()
    wide.orientation, wide.page_width, wide.page_height = WD_ORIENT.LANDSCAPE, wide.page_height, wide.page_width
    wide.different_first_page_header_footer = wide.header.is_linked_to_previous = False
    wide.header.paragraphs[0].text = "County heading"
    for text in ("Wide and even", "Wide and odd"):
        document.add_paragraph(text).paragraph_format.page_break_before = text.endswith("odd")
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def letters(pdf):
    """For each page, the letters in its top margin, those in its bottom margin, and the others with their places."""
    pages = []
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            text, top, bottom, others = page.get_textpage(), "", "", []
            for index in range(text.count_chars()):
                letter, (left, low, _, high) = text.get_text_range(index, 1).strip(), text.get_charbox(index)
                if low > page.get_height() - MARGIN and high < page.get_height() - 12:  # printers leave the edge blank
                    top += letter
                elif low > 12 and high < MARGIN:
                    bottom += letter
                elif letter:
                    others.append((letter, round(left), round(low)))
            pages.append((top, bottom, others))
    return pages


@needs_libreoffice
def test_the_mark_is_in_the_margins_of_every_page_and_moves_nothing(period, tmp_path):
    built = period.build()
    plain = [path.read_bytes() for path in sorted(built.pdf.parent.glob("forms/*.docx"))[:3]]
    plain += [made_in_word("No header"), with_every_kind_of_page()]
    files = [marked(file, "DRAFT") for file in plain]
    printed = [letters(pdf) for pdf in find_libreoffice().convert([WordFile(file) for file in plain + files])]
    for before, after in zip(printed[: len(plain)], printed[len(plain) :], strict=True):
        assert after == [("DRAFT", "DRAFT", others) for _, _, others in before]
    assert len(printed[-1]) == 5


def test_a_mark_keeps_a_word_file_to_its_schema(tmp_path):
    def faults(name, data):
        (tmp_path / name).mkdir()
        (tmp_path / name / "own.docx").write_bytes(data)
        return office_faults(tmp_path / name)

    plain = with_every_kind_of_page()
    assert faults("marked", marked(plain, "DRAFT")) == faults("plain", plain)


@needs_libreoffice
def test_a_mark_is_still_known_after_a_word_processor_has_saved_the_file(tmp_path):
    (tmp_path / "form.docx").write_bytes(marked(SHIPPED, "DRAFT"))
    saved = (saved_by_libreoffice([tmp_path / "form.docx"], "docx", tmp_path) / "form.docx").read_bytes()
    before, after = (b"".join(unzip_parts(file).values()) for file in (saved, unmarked(saved)))
    assert (b">DRAFT<" in before, b">DRAFT<" in after, b"INCIDENT OBJECTIVES" in after) == (True, False, True)
