"""The shipped examples, templates and generated pages."""

import io
import re
from functools import cache

import pikepdf
import pytest
from PIL import Image

from generator import pipeline
from generator.documents.contents.common import file_stem
from generator.forms import all_forms
from generator.zips import unzip_parts
from tests.audits import office_faults, pdfua_faults
from tests.kit import ROOT, both_engines, page_texts, text_of
from tools.reference_pictures import EXAMPLES, PICTURES, changed_pages
from tools.regenerate import generated_files

EXAMPLE = ROOT / "workbooks" / "example"


@pytest.fixture(scope="module")
def build_once(tmp_path_factory):
    """Gives an example's build with an engine, and its output folder."""

    @cache
    def build(example, engine):
        output = tmp_path_factory.mktemp(example)
        return pipeline.build(ROOT / "workbooks" / example, output, engine=engine), output

    return build


@both_engines
def test_the_example_builds_in_order_with_every_form(build_once, engine):
    built, output = build_once("example", engine)
    pages = page_texts(built.pdf)
    working = {path.name.split("_")[0].removeprefix("ICS-") for path in built.pdf.parent.glob("working/ICS-*.pdf")}
    unnumbered = [form for form in all_forms().values() if not form.has_number]
    working |= {form.number for form in unnumbered if any(built.pdf.parent.glob(f"working/{file_stem(form)}*.pdf"))}
    assert built.pdf == output / "FEMA-4999-DR-KY_IAP-02" / "FEMA-4999-DR-KY_IAP-02.pdf"
    assert {finding.rule for finding in built.findings} == {"resource-shortfall"}
    assert [s.form for s in built.contents] == [
        "200",
        "202",
        "205",
        "205A",
        "207",
        "map",
        *["204"] * 8,
        "220",
        "206",
        "230",
        "208",
        "213",
    ]
    assert {section.form for section in built.contents} | working == set(all_forms())
    assert [re.findall(r"IAP Page (\d+) of (\d+)", page) for page in pages] == [
        [],
        *([(str(n), "21")] for n in range(2, 22)),
    ]
    assert all("EXERCISE" in page and "DRAFT" not in page for page in pages)
    assert "Dry, test and restart the intake pumps" in text_of(built, "204")[0]
    assert all(phone[4:10] == "555-01" for phone in re.findall(r"\d{3}-\d{3}-\d{4}", " ".join(pages)))
    assert (pdfua_faults(output), office_faults(output)) == ([], [])


@both_engines
def test_the_nims_example_passes_the_audits(build_once, engine):
    _, output = build_once("example_nims", engine)
    assert (pdfua_faults(output), office_faults(output)) == ([], [])


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_pages_look_like_their_reference_pictures(build_once, example, tmp_path):
    built, _ = build_once(example, "builtin")
    changes = changed_pages(built.pdf, PICTURES / example, tmp_path)
    assert not changes, "\n".join([*changes, "If that was meant, run python -m tools.reference_pictures"])


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_pages_need_no_font_of_this_machine(build_once, example):
    built, _ = build_once(example, "builtin")
    with pikepdf.open(built.pdf) as pdf:
        fonts = [one for one in pdf.objects if isinstance(one, pikepdf.Dictionary) and "/FontName" in one]
        families = {re.sub(r"^/(\w+\+)?|-.*", "", str(font.FontName)) for font in fonts}
        assert all("/FontFile2" in font for font in fonts)
    assert families == {"LiberationSans", "NotoSansSymbols2", "DejaVuSans"}  # rdocx and matplotlib carry these


def test_the_templates_and_workbooks_keep_to_their_schemas():
    assert office_faults(ROOT / "templates_docx") + office_faults(ROOT / "workbooks") == []


def test_the_first_period_and_the_nims_example_have_no_error():
    assert pipeline.check(EXAMPLE / "period-01") == []
    assert [finding.rule for finding in pipeline.check(ROOT / "workbooks" / "example_nims")] == ["resource-shortfall"]


def test_the_generated_files_are_up_to_date():
    def comparable(data):
        """A file's content, without what differs from one system to another, such as its compression."""
        if data.startswith(b"PK"):
            return unzip_parts(data) | {"docProps/app.xml": b""}
        if data.startswith(b"\x89PNG"):
            return Image.open(io.BytesIO(data)).convert("RGB").tobytes()
        return data.replace(b"\r\n", b"\n")

    files = generated_files()
    stale = [name for name, data in files.items() if comparable((ROOT / name).read_bytes()) != comparable(data)]
    committed = {
        path.relative_to(ROOT).as_posix()
        for kind in ("templates_docx/*.docx", "workbooks/**/*.xlsx")
        for path in ROOT.glob(kind)
    }
    assert stale == [], "Run python -m tools.regenerate"
    assert committed <= set(files)


def test_every_link_in_the_manual_leads_somewhere():
    for page in (*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
