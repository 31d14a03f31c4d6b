import re

import pytest

from generator.documents import filling, fonts, runs
from generator.findings import Source
from generator.pdf import libreoffice, printer
from generator.pdf.builtin import Builtin
from generator.pdf.engine import Failure
from generator.pdf.proof import Reading, comparable, not_printed
from generator.values.value import Value
from generator.zips import unzip_parts, zip_parts
from tests.documents.test_templates import NAME, WHOLE, made_in_word
from tests.kit import ROOT, iap, needs_libreoffice, saved_by_libreoffice, text_of

pytestmark = pytest.mark.usefixtures("blank_checklist")


def missing(typed, *pages):
    values = [Value(text, Source(row=row)) for row, text in enumerate(typed)]
    return not_printed(values, Reading([comparable(page) for page in pages], []))


def test_text_may_wrap_and_run_over_a_page():
    assert missing(["Open the north-bound lane"], "Header Open the nor\nth-\nbound Footer", "Header lane Footer") == []


def test_a_lost_end_a_lost_middle_and_a_lost_repeat_are_each_found():
    assert missing(["Open the north lane"], "Open the north") == ["Open the north lane"]
    assert missing(["Open the quiet north lane"], "Open the", "north lane") == ["Open the quiet north lane"]
    assert missing(["Open Route 9", "Open Route 9"], "Open Route 9", "Footer") == ["Open Route 9"]


def test_a_value_that_a_template_leaves_out_is_an_error_at_its_cell(period):
    built = period.file(NAME, made_in_word(WHOLE[0].replace("{{ weather }}", ""), *WHOLE[1:])).build()
    assert [(f.rule, f.source.place, built.draft) for f in built.findings] == [("print-incomplete", "Details!B1", True)]


@pytest.fixture
def builtin_fails_on_the_206(monkeypatch):
    convert = Builtin.convert

    def failing(self, files):
        is_206 = b"MEDICAL PLAN" in unzip_parts(files[0].data).get("word/header1.xml", b"")
        return [Failure("it stopped")] if is_206 else convert(self, files)

    monkeypatch.setattr(Builtin, "convert", failing)


@needs_libreoffice
def test_auto_turns_to_libreoffice_for_a_form_that_fails(period, builtin_fails_on_the_206):
    built = period.build(engine="auto")
    assert built.findings == []
    assert "North Hospital" in text_of(built, "206")[0]


def test_without_libreoffice_the_rest_still_prints(period, builtin_fails_on_the_206):
    built = period.build()
    assert [(f.rule, f.source.form, built.draft) for f in built.findings] == [("print-incomplete", "206", True)]


def test_asking_for_an_absent_libreoffice_names_the_remedy(period, monkeypatch):
    monkeypatch.setattr(printer, "find_libreoffice", lambda: None)
    result = iap("build", period.write(), "--output", period.output, "--engine", "libreoffice")
    assert (result.exit_code, "--engine builtin" in result.stderr) == (3, True)


@pytest.mark.skipif("sys.platform == 'win32'", reason="the stand-in is a shell script")
@pytest.mark.parametrize("behaviour", ["exit 0", "sleep 600 & wait"])
def test_a_libreoffice_that_writes_nothing_or_hangs_is_noticed(period, tmp_path, monkeypatch, behaviour):
    (program := tmp_path / "soffice").write_text(f"#!/bin/sh\n{behaviour}\n", encoding="utf-8")
    program.chmod(0o755)
    monkeypatch.setattr(printer, "find_libreoffice", lambda: libreoffice.LibreOffice(program))
    monkeypatch.setattr(libreoffice, "_SECONDS", 0.3)
    monkeypatch.setattr(libreoffice, "_SECONDS_PER_FILE", 0)
    result = iap("build", period.write(), "--output", period.output, "--engine", "libreoffice")
    assert (result.exit_code, "wrote no PDF" in result.stderr) == (3, True)


@needs_libreoffice
def test_libreoffice_accepts_our_settings(tmp_path):
    saved_by_libreoffice([ROOT / "templates_docx" / "report.docx"], "pdf", tmp_path)
    user = tmp_path / "profile" / "user"
    kept = (user / "registrymodifications.xcu").read_text(encoding="utf-8")  # it writes back those that it knows
    assert "FirstRun" in kept
    assert re.search('"BlockUntrustedRefererLinks"[^>]*><value>true<', kept)
    assert not (user / "GraphicsRenderTests.log").exists()


def test_libreoffice_is_given_no_link_to_fetch():
    link = '<Relationship Id="{0}" Type="x/{0}" Target="http://example.invalid/" TargetMode="External"/>'
    docx = zip_parts({"word/_rels/document.xml.rels": (link.format("image") + link.format("hyperlink")).encode()})
    assert list(unzip_parts(libreoffice._for_this_engine(docx)).values()) == [link.format("hyperlink").encode()]


def test_a_box_is_noticed_even_if_a_font_was_thought_to_have_the_character(period, monkeypatch):
    for module in (filling, fonts, runs):
        monkeypatch.setattr(module, "UNUSUAL", re.compile("[☐☒]"))
    built = period.detail("202", "Weather", "Rain, 비").build()
    assert [(f.rule, f.source.place) for f in built.findings] == [("print-incomplete", "Details!B1")]


def test_the_forms_own_font_has_every_character_that_is_taken_as_usual(period):
    usual = [chr(code) for code in range(0xA1, 0x2300) if not fonts.UNUSUAL.match(chr(code))]
    assert (
        period.detail("202", "Safety Message", " ".join(f"a{character}" for character in usual)).build().findings == []
    )
