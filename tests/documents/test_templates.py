"""A user's own template."""

import io

import docx
import pypdf
import pytest

from generator.zips import unzip_parts, zip_parts
from tests.kit import ROOT, both_engines, needs_libreoffice, saved_by_libreoffice, text_of

pytestmark = pytest.mark.usefixtures("blank_checklist")

NAME = "../templates_docx/ics_202_objectives.docx"
WHOLE = (
    "{{ incident_name }} {{ weather }} {{ safety_message }} {{ prepared_by }}",
    "{%p for row in objectives %}",
    "{{ row.number }} {{ row.objective }}",
    "{%p endfor %}",
)


def made_in_word(*paragraphs):
    document = docx.Document()
    for text in paragraphs:
        paragraph = document.add_paragraph()
        for start in range(0, len(text), 5):  # Word splits text into runs as it pleases
            paragraph.add_run(text[start : start + 5])
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@both_engines
def test_an_incidents_template_replaces_the_shipped_one(period, engine):
    built = period.file(NAME, made_in_word("County objectives", *WHOLE)).build(engine=engine)
    assert built.findings == []
    assert text_of(built, "202")[0].startswith("County objectives Example River Flood Dry and cool.")
    assert "IAP Page 2 of" in text_of(built, "202")[0]


def test_a_shipped_template_has_only_the_parts_and_styles_that_it_needs():
    path = ROOT / "templates_docx" / "ics_202_objectives.docx"
    parts = {name for name in unzip_parts(path.read_bytes()) if name.startswith("word/") and name.endswith(".xml")}
    assert parts == {f"word/{name}.xml" for name in ("document", "header1", "footer1", "styles", "settings")}
    assert len(docx.Document(path).styles) < 30


def test_a_restyled_shipped_template_prints(period):
    parts = unzip_parts((ROOT / "templates_docx" / "ics_202_objectives.docx").read_bytes())
    parts["word/header1.xml"] = parts["word/header1.xml"].replace(b"INCIDENT OBJECTIVES", b"COUNTY OBJECTIVES")
    built = period.file(NAME, zip_parts(parts)).build()
    assert (built.findings, built.contents[1].pages) == ([], 1)
    assert "COUNTY OBJECTIVES" in text_of(built, "202")[0]


@pytest.mark.parametrize(
    ("tag", "said"),
    [
        ("{{ wether }}", '"{{ wether }}" uses wether, which this form does not have. Did you mean weather?'),
        ("{{ objectives[0].items }}", "uses items"),
        ("{% for row in objectives %}", "endfor"),
        ("{{ weather }", "{{ weather }"),
        ("{{ weather.__class__.__mro__ }}", "__class__"),
        ("{{ tick.__globals__ }}", "__globals__"),
        ("{{ weather|safe }}", "safe"),
        ("{{ 9 ** 9 ** 9 }}", "not allowed"),
        ("{% include 'pyproject.toml' %}", "include"),
    ],
)
def test_a_broken_template_is_named_with_its_tag_and_the_plan_still_prints(period, tag, said):
    built = period.file(NAME, made_in_word(*WHOLE, tag)).build()
    (finding,) = built.findings
    assert (finding.rule, finding.source.file, built.draft) == ("print-incomplete", NAME, True)
    assert "ics_202_objectives.docx" in finding.message
    assert said in finding.message
    assert "5. Incident Objectives" in text_of(built, "202")[0]


@needs_libreoffice
def test_a_template_saved_by_libreoffice_prints_whole_with_the_builtin_engine(period, tmp_path):
    name = "ics_204_assignments.docx"
    saved = saved_by_libreoffice([ROOT / "templates_docx" / name], "docx", tmp_path)
    period.file(f"templates_docx/{name}", (saved / name).read_bytes())
    period.set("215", "Assignments", "E2", "Jon Reyes\nAl Standin")
    period.set("215", "Assignments", "F2", "Day 202-555-0111\nNight 202-555-0119")
    built = period.set("215", "Assignments", "G2", "Restart the pumps, and then test the water. " * 3).build()
    assert list(built.findings) == []
    section = next(section for section in built.contents if section.form == "204")
    assert "Night 202-555-0119" in pypdf.PdfReader(built.pdf).pages[section.first_page - 1].extract_text()
