"""The print copy is the plan's own pages, laid out for both sides of portrait Letter paper."""

import io
import json
import re
import shutil

import docx
import pikepdf
import pypdfium2
import pytest
from docx.shared import Inches
from PIL import ImageChops, ImageStat

from generator import pipeline
from generator.output.edition import edition_of
from generator.pdf.assembly import assemble
from generator.pdf.part import About, Part
from generator.pdf.print_copy import for_the_copier
from generator.pdf.stamps import BLANK_ON_PURPOSE
from tests.audits import pdfua_faults
from tests.kit import ROOT, Period, both_engines, iap, page_texts
from tests.pdf.test_attachments import pdf
from tests.records.kit import make_key, sign_in_a_full_save, sign_with
from tests.test_output_in_use import build, held_open

pytestmark = pytest.mark.usefixtures("plan_only")


def on_paper(name, width, height):
    """A shipped template, on other paper."""
    document = docx.Document(ROOT / "templates_docx" / name)
    document.sections[0].page_width, document.sections[0].page_height = Inches(width), Inches(height)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def picture_of(path, index):
    with pypdfium2.PdfDocument(path) as document:
        document.init_forms()
        return document[index].render(1).to_pil().convert("L").copy()


def unlikeness(one, other):
    """The mean difference of two pictures' greys, out of 255."""
    return ImageStat.Stat(ImageChops.difference(one, other)).mean[0]


def plan_numbers(path):
    """The plan's number for each page, with 1 for the cover and None for a page that was added."""
    found = [re.search(r"IAP Page (\d+) of", text) for text in page_texts(path)]
    return [1, *(match and int(match[1]) for match in found[1:])]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """An exercise with a 204 of several pages, a drawn map, a form on tabloid paper and odd attachments."""
    period = Period(tmp_path_factory.mktemp("copy") / "flood").detail("200", "Exercise", "Yes").drop("maps/map.png")
    period.set("215", "Assignments", "G2", "Long work. " * 300)
    period.add(
        "map", "Facilities", "Name | Kind | USNG\nDivision A Office, Division O Office | Division Office | 16S FH 8 3"
    )
    period.file("../templates_docx/ics_205_radio.docx", on_paper("ics_205_radio.docx", 17, 11))
    period.file("attachments/a4.pdf", pdf()).file("attachments/turned.pdf", pdf(size=(612, 1008), rotate=270))
    return period.build(print_copy=True)


def test_every_page_is_exactly_portrait_letter(built):
    with pikepdf.open(built.print_pdf) as document:
        assert {tuple(page.mediabox) for page in document.pages} == {(0, 0, 612, 792)}
        assert not any(key in page for page in document.pages for key in ("/Rotate", "/CropBox"))
        assert document.check_pdf_syntax() == []


def test_it_has_each_page_of_the_plan_once_with_landscape_ones_turned_left(built):
    numbers = plan_numbers(built.print_pdf)
    assert [number for number in numbers if number] == list(range(1, built.pages + 1))
    sizes = set()
    for number in range(1, built.pages + 1):
        original, copy = picture_of(built.pdf, number - 1), picture_of(built.print_pdf, numbers.index(number))
        sizes.add(original.size)
        if original.width > original.height:
            original = original.rotate(90, expand=True)
        if original.size == (792, 1224):
            copy = copy.crop((50, 0, 562, 792))
        original, copy = original.resize((34, 44)), copy.resize((34, 44))
        assert unlikeness(original, copy) < min(5, unlikeness(original.rotate(180), copy)), number
    assert sizes == {(612, 792), (792, 612), (1224, 792)}


def test_each_204_has_its_sheets_to_itself(built):
    numbers = plan_numbers(built.print_pdf)
    lists = [section for section in built.contents if section.form == "204"]
    assert {section.pages for section in lists} == {1, 2}
    for section in lists:
        front = numbers.index(section.first_page)
        own = list(range(section.first_page, section.first_page + section.pages))
        assert front % 2 == 0
        assert numbers[front : front + 2] == [*own, None][:2]


def test_added_pages_are_blank_backs_and_then_a_214_on_its_own_sheet(built):
    texts, numbers = page_texts(built.print_pdf), plan_numbers(built.print_pdf)
    fillers = [index for index, number in enumerate(numbers[:-2]) if not number]
    assert {texts[index] for index in fillers} == {f"{BLANK_ON_PURPOSE} EXERCISE EXERCISE"}
    assert {index % 2 for index in fillers} == {1}
    assert len(texts) % 2 == 0
    for text in texts[-2:]:
        assert all(words in text for words in ("ICS 214", "Example River Flood", "03/20/2027", "0659", "EXERCISE"))
        assert not any(words in text for words in ("N/A", "IAP Page", "Pat Example"))


def test_its_bookmarks_lead_to_the_same_pages(built):
    numbers = plan_numbers(built.print_pdf)
    with pypdfium2.PdfDocument(built.print_pdf) as document:
        led_to = [numbers[mark.get_dest().get_index()] for mark in document.get_toc(max_depth=1)]
    assert led_to == [*(section.first_page for section in built.contents), None]


def test_it_cannot_pass_for_the_plan_that_is_signed(built):
    assert (built.draft, edition_of(built.print_pdf.read_bytes())) == (False, None)
    with pikepdf.open(built.print_pdf) as document:
        assert "/AcroForm" not in document.Root
        assert "/Annots" not in document.pages[0]
        assert str(document.docinfo.Title).endswith("print copy")


def test_hatching_turns_with_its_page():
    with pikepdf.new() as document:
        page = document.add_blank_page(page_size=(792, 612))
        stripes = document.make_stream(
            b"0 0 40 20 re f", PatternType=1, PaintType=1, TilingType=1, BBox=[0, 0, 40, 40], XStep=40, YStep=40
        )
        stripes.Resources = pikepdf.Dictionary()
        page.Resources = pikepdf.Dictionary(Pattern=pikepdf.Dictionary(Stripes=stripes))
        page.Contents = document.make_stream(b"/Pattern cs /Stripes scn 0 0 400 400 re f")
        document.save(buffer := io.BytesIO())
    plan = assemble([Part("map", "Map", buffer.getvalue(), 1)], About("Plan"))
    copy = for_the_copier(plan, lambda title: False, None, About("Copy"), "")
    assert unlikeness(picture_of(plan, 0).rotate(90, expand=True), picture_of(copy, 0)) < 3


@both_engines
def test_a_drafts_copy_says_so_on_every_page_and_is_tagged(period, engine, tmp_path):
    built = period.build(print_copy=True, draft=True, engine=engine)
    assert all("DRAFT" in text for text in page_texts(built.print_pdf))
    (alone := tmp_path / "alone").mkdir()
    shutil.copy(built.print_pdf, alone)
    assert pdfua_faults(alone) == []


def test_a_build_that_does_not_ask_for_it_removes_the_old_one(period):
    first = json.loads(build(period, "--print-copy", "--json").stdout)
    assert first["print_pdf"] == first["pdf"].replace(".pdf", "_print.pdf")
    assert len(list(period.output.glob("*/*_print.pdf"))) == 1
    assert json.loads(build(period, "--json").stdout)["print_pdf"] is None
    assert list(period.output.rglob("*_print.pdf")) == []


def test_one_that_is_open_in_a_reader_is_named_as_out_of_date(period):
    path = period.build(print_copy=True).print_pdf
    with held_open(path):
        built = period.detail("202", "Weather", "Hail.").build(print_copy=True)
    assert (built.print_pdf, built.stale) == (None, [path])
    assert "Hail." in page_texts(period.build(print_copy=True).print_pdf)[1]


def test_a_signed_plans_copy_shows_its_signatures_and_a_revision_gets_its_own(period, tmp_path):
    plan = period.build(print_copy=True).pdf
    key = make_key(tmp_path / "key", "Fay Example")
    sign_in_a_full_save(plan, "SCO", key)
    assert "Run iap build --print-copy again" in sign_with(plan, "FCO", key).stdout
    signed = plan.read_bytes()

    built = period.build(print_copy=True)
    assert (built.was_kept, plan.read_bytes()) == (True, signed)
    assert "Digitally signed by Fay Example" in page_texts(built.print_pdf)[0]
    assert unlikeness(picture_of(plan, 0), picture_of(built.print_pdf, 0)) < 0.2
    assert b"/ByteRange" not in built.print_pdf.read_bytes()

    revised = period.detail("202", "Weather", "Hail.").build(print_copy=True)
    assert revised.print_pdf == revised.pdf.with_name(f"{plan.stem}_Rev1_print.pdf")
    assert "Digitally signed" not in page_texts(revised.print_pdf)[0]


def test_a_plan_that_an_earlier_release_signed_has_one_too(tmp_path):
    shutil.unpack_archive(ROOT / "tests" / "released" / "format-1.zip", tmp_path)
    data = next(tmp_path.glob("records/*/data"))
    (folder := tmp_path / "output" / data.parent.name).mkdir(parents=True)
    shutil.copy(data / f"{folder.name}.pdf", folder)
    built = pipeline.build(data / "sources", folder.parent, engine="builtin", print_copy=True)
    texts = page_texts(built.print_pdf)
    assert texts[0].count("Digitally signed") == 2
    starts = [index for index, text in enumerate(texts) if "ASSIGNMENT LIST (ICS 204" in text]
    assert {index % 2 for index in starts} == {0}


def test_watch_takes_the_option(period, monkeypatch):
    monkeypatch.setattr("generator.cycle.watching.saves", lambda directory: [None])
    result = iap("watch", period.write(), "--output", period.output, "--engine", "builtin", "--print-copy")
    assert str(next(period.output.glob("*/*_print.pdf"))) in result.stdout
