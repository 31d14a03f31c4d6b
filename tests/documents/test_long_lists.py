"""A very long working form is printed in parts, and is still one PDF with every row."""

import docx
import pypdfium2
import pytest

from generator.documents import oxml
from generator.documents.contents import long_lists, working_documents
from generator.documents.page_numbers import number_pages_as_part
from generator.documents.wordml import W
from generator.forms import all_forms
from generator.pdf import printer

NAMES = [f"Pump {letter * 3}" for letter in "ABCDEFG"]


@pytest.fixture
def checked_in(period, monkeypatch):
    monkeypatch.setitem(long_lists._LISTS, "211", ("check_ins", 3))
    monkeypatch.setitem(long_lists._LISTS, "219", ("cards", 2))
    return period.add("211", "Check-Ins", "\n".join(["Resource Identifier | Kind", *(f"{n} | Pump" for n in NAMES)]))


def pages_of(built, pattern):
    (path,) = built.pdf.parent.glob(f"working/{pattern}.pdf")
    with pypdfium2.PdfDocument(path.read_bytes()) as pdf:
        return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pdf]


def test_the_parts_make_one_pdf_and_only_a_changed_part_is_printed_again(checked_in, monkeypatch):
    built = checked_in.build()
    assert "print-incomplete" not in {finding.rule for finding in built.findings}
    for number, size in (("211", 3), ("219", 2)):
        pages = pages_of(built, f"ICS-{number}*")
        assert [[name for name in NAMES if name in page] for page in pages] == [
            NAMES[start : start + size] for start in range(0, len(NAMES), size)
        ]
        assert all(f"ICS {number}, Page {part}-1" in page for part, page in enumerate(pages, 1))
        assert len(list(built.pdf.parent.glob(f"working/ICS-{number}*_part-0?.docx"))) == len(pages)

    parts = []
    run = printer.run_builtin_job
    monkeypatch.setattr(printer, "run_builtin_job", lambda job: parts.append(job.part) or run(job))
    built = checked_in.set("211", "Check-Ins", "B8", "Generator").build()
    assert sorted(filter(None, parts)) == [3, 4]
    assert "Generator" in pages_of(built, "ICS-219*")[-1]


def test_each_row_is_proved_in_its_own_part_and_the_heading_in_all(checked_in):
    plan = checked_in.plan()
    for number in ("211", "219"):
        parts = [document for document in working_documents(plan) if document.form == number]
        assert [name for part in parts for name in part.expected if name in NAMES] == NAMES
        assert all(plan.cover.incident_name in part.expected for part in parts)


def test_each_list_that_is_divided_is_a_table_of_its_form():
    for number, (key, _) in long_lists._LISTS.items():
        assert key in {table.key for table in all_forms()[number].tables}


def test_a_page_number_as_word_saves_it_also_gets_the_parts_number():
    document = docx.Document()
    paragraph = document.sections[0].footer.paragraphs[0]
    paragraph.add_run("Page ")
    paragraph.add_run()._r.append(oxml.element("fldChar", fldCharType="begin"))
    paragraph.add_run()._r.append(instruction := oxml.element("instrText"))
    instruction.text = " PAGE \\* MERGEFORMAT "
    number_pages_as_part(document, 12)
    assert [text.text for text in paragraph._p.iter(W + "t", W + "instrText")] == ["Page ", "12-", instruction.text]
