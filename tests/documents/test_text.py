"""Text stays text, however long or strange."""

import io

import docx
import pikepdf
import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.documents import fonts
from generator.documents.contents import form_documents
from generator.pdf.printer import Printer
from generator.pdf.proof import comparable
from generator.values.text import clean
from generator.values.value import Value
from generator.zips import unzip_parts
from tests.kit import ROOT, both_engines, page_texts, squeezed, text_of

pytestmark = pytest.mark.usefixtures("blank_checklist")

A = "Assignments"
AWKWARD = "RH <15% & falling <none> {{ 7*7 }} {% if %} {_{ =SUM(A1) ☐ No ☒ Yes ⚠ slope ✓ done Nguyễn ʻAiea Łódź Ж"


@both_engines
def test_markup_and_symbols_print_as_typed(period, engine):
    period.set("215", A, "G2", AWKWARD + "_x000B_second & <line>").detail("200", "Incident Name", "A&B <Flood> {{ x }}")
    built = period.build(engine=engine)
    section = next(section for section in built.contents if section.form == "204")
    cells = [
        cell.text
        for table in docx.Document(built.pdf.parent / section.docx).tables
        for row in table.rows
        for cell in row.cells
    ]
    assert built.findings == []
    assert squeezed(AWKWARD.partition(" ☐")[0]) in squeezed(text_of(built, "204")[0])
    assert set(AWKWARD) <= set(text_of(built, "204")[0])
    assert "second & <line>" in text_of(built, "204")[0]
    assert "A&B <Flood> {{ x }}" in text_of(built, "204")[0]
    assert any(cell.startswith(AWKWARD + "\nsecond & <line>") for cell in cells)


@both_engines
def test_long_text_continues_under_repeated_headings_and_covers_nothing(period, engine):
    words, address = [f"word{number}" for number in range(2000)], "https://example.invalid/" + "Wx" * 48
    name = "Severe Winter Storms, Straight-Line Winds, Tornadoes, Flooding, Landslides, and Mudslides"
    period.set("215", A, "G2", " ".join(words)).set("215", A, "H3", address).detail("200", "Incident Name", name)
    for number in range(60):
        period.add("215", A, f"1 | I | O | Crew {number} | TBD | TBD | Task number {number}. | Depot | 0800 | Approved")
    built = period.build(engine=engine)
    pages = page_texts(built.pdf)
    lists = [section for section in built.contents if section.form == "204"]
    assert built.findings == []
    assert [word for word in text_of(built, "204")[0].split() if word.startswith("word")] == words
    assert address in squeezed(text_of(built, "204")[0])
    assert min(section.pages for section in lists) >= 3
    with pypdfium2.PdfDocument(built.pdf) as document:
        for index in range(lists[0].first_page - 1, lists[1].first_page + lists[1].pages - 1):
            assert name in pages[index]
            assert "Reporting Location" in pages[index] or not ("word" in pages[index] or "Task" in pages[index])
            text = document[index].get_textpage()
            header, footer = (
                text.get_charbox(text.search(label).get_next()[0]) for label in ("Mudslides", "12. Prepared")
            )
            body = text.get_text_bounded(bottom=footer[3] + 1, top=header[1] - 1)
            assert body.count("word") + body.count("Task") == pages[index].count("word") + pages[index].count("Task")


def test_no_template_has_small_type_or_a_row_that_cuts_text_off():
    for path in (ROOT / "templates_docx").glob("*.docx"):
        small = {style.name for style in docx.Document(path).styles if style.font.size.pt < 8}
        assert small <= {"Cover Picture", "QR Code", "Timeline Bar"}  # these hold no text
        assert b'w:hRule="exact"' not in b"".join(unzip_parts(path.read_bytes()).values())


def test_a_character_that_no_font_has_is_an_error_at_its_cell(period, monkeypatch):
    monkeypatch.setattr(fonts, "_system_fonts", list)
    built = period.set("215", A, "E2", "김민준").build()
    (finding,) = built.findings
    assert (finding.rule, finding.source.place, built.draft) == ("print-incomplete", "Assignments!E2", True)
    assert "U+AE40" in finding.message
    assert "fonts folder" in finding.message


@both_engines
@pytest.mark.usefixtures("plan_only")
def test_a_font_in_the_incident_folder_is_used(period, monkeypatch, engine):
    monkeypatch.setattr(fonts, "_system_fonts", list)
    period.set("215", A, "G2", "Find the ⟁ mark.")  # in STIX, and not in DejaVu Sans
    assert period.build(engine=engine).draft
    built = period.file("../fonts/stix.ttf", fonts.symbol_font().with_stem("STIXGeneral").read_bytes()).build(
        engine=engine
    )
    assert built.findings == []
    assert "Findthe⟁mark." in squeezed(text_of(built, "204")[0])


def postscript_font(character):
    pen = T2CharStringPen(700, None)
    pen.moveTo((50, 0))
    pen.curveTo((50, 700), (650, 700), (650, 0))
    pen.closePath()
    names = [".notdef", "arch"]
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(character): "arch"})
    builder.setupCFF("Arch", {}, {name: pen.getCharString() for name in names}, {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (700, 50)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Arch", "styleName": "Regular", "psName": "Arch"})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    builder.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_an_opentype_font_is_embedded_as_what_the_pdf_says_it_is(period):
    period.set("215", A, "E2", "김").file("../fonts/arch.otf", postscript_font("김"))
    built = period.add("map", "Facilities", "Name | Kind | USNG\n김 | Shelter | 16S FH 80000 30000").build()
    with pikepdf.open(built.pdf) as pdf:
        embedded = [one for one in pdf.objects if isinstance(one, pikepdf.Dictionary) and "/FontFile2" in one]
        assert {one.FontFile2.read_bytes()[:4] for one in embedded} == {b"\0\1\0\0"}
        assert sum("Arch" in str(one.FontName) for one in embedded) == 2
    assert not built.draft


@pytest.fixture
def safety_form(period):
    return form_documents(period.detail("208", "Safety Message", "x").plan(), "208")[0]


@settings(max_examples=40)
@given(st.text(st.characters(categories=["L", "N", "P", "S", "Zs"], max_codepoint=0x52F), min_size=1, max_size=300))
def test_any_printable_text_reaches_the_pdf(safety_form, text):
    safety_form.context["safety_message"], safety_form.expected = clean(text), [Value(clean(text))]
    (printed,) = Printer("builtin").print([safety_form])
    assert printed.problems == [] or not all(printed.job.fonts.values())
    assert comparable(clean(text)) in "".join(printed.output.reading.pages) or not all(printed.job.fonts.values())
