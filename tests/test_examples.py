"""The shipped examples, templates and generated pages."""

import re

from generator import pipeline
from generator.documents.contents.common import file_stem
from generator.files import unzip_parts
from generator.forms import all_forms
from tests.audits import office_faults, pdfua_faults
from tests.kit import ROOT, both_engines, page_texts, text_of
from tools.regenerate import generated_files

EXAMPLE = ROOT / "workbooks" / "example"


@both_engines
def test_the_example_builds_in_order_with_every_form(tmp_path, engine):
    built = pipeline.build(EXAMPLE, tmp_path, engine=engine)
    pages = page_texts(built.pdf)
    working = {path.name.split("_")[0].removeprefix("ICS-") for path in built.pdf.parent.glob("working/ICS-*.pdf")}
    unnumbered = [form for form in all_forms().values() if not form.has_number]
    working |= {form.number for form in unnumbered if any(built.pdf.parent.glob(f"working/{file_stem(form)}*.pdf"))}
    assert built.pdf == tmp_path / "FEMA-4999-DR-KY_IAP-02" / "FEMA-4999-DR-KY_IAP-02.pdf"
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
    assert (pdfua_faults(tmp_path), office_faults(tmp_path)) == ([], [])


@both_engines
def test_the_nims_example_passes_the_audits(tmp_path, engine):
    pipeline.build(ROOT / "workbooks" / "example_nims", tmp_path, engine=engine)
    assert (pdfua_faults(tmp_path), office_faults(tmp_path)) == ([], [])


def test_the_templates_and_workbooks_keep_to_their_schemas():
    assert office_faults(ROOT / "templates_docx") + office_faults(ROOT / "workbooks") == []


def test_the_first_period_and_the_nims_example_have_no_error():
    assert pipeline.check(EXAMPLE / "period-01") == []
    assert [finding.rule for finding in pipeline.check(ROOT / "workbooks" / "example_nims")] == ["resource-shortfall"]


def test_the_generated_files_are_up_to_date():
    def comparable(data):
        return unzip_parts(data) | {"docProps/app.xml": b""} if data.startswith(b"PK") else data.replace(b"\r\n", b"\n")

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
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
