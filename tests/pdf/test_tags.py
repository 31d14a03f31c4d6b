"""What a screen reader meets: tables of data with their headers, and everything else as what it is."""

import io

import docx
import pypdfium2
import pytest
from docx.shared import Inches

from generator import pipeline
from generator.pdf import form_tags
from generator.zips import unzip_parts, zip_parts
from tests.audits import office_faults, pdfua_faults
from tests.documents.test_templates import NAME, WHOLE, made_in_word
from tests.kit import ROOT, Period, both_engines, iap, needs_libreoffice, page_texts, picture, squeezed
from tests.pdf.outline import read_tags
from tests.shortcuts import only_the_plan


def sections(built):
    """The tags of each form. Of several with one number, the first."""
    pairs = zip(built.contents, read_tags(built.pdf).children("Sect"), strict=True)
    return {section.form: tags for section, tags in reversed(list(pairs))}


def texts(tags):
    return [tag.text for tag in tags]


def without_spaces(*words):
    return [squeezed(text) for text in words]


@pytest.fixture(scope="module", params=["builtin", pytest.param("libreoffice", marks=needs_libreoffice)])
def built(request, tmp_path_factory):
    period = Period(tmp_path_factory.mktemp("tags") / "incident").file("../logos/Seal.png", picture())
    with only_the_plan():
        return period.build(engine=request.param)


def test_a_list_of_data_is_a_table_with_a_header_over_each_column(built):
    [table] = sections(built)["205A"].all("Table")
    header, first, *_ = table.children("TR")
    assert texts(header.children("TH")) == without_spaces("Position", "Name", "Agency", "Phone and E-mail")
    assert {cell.attributes["/Scope"] for cell in header.children()} == {"/Column"}
    assert texts(first.children("TD"))[:3] == without_spaces("Federal Coordinating Officer", "Fay Example", "FEMA")


def test_a_cell_of_one_paragraph_holds_its_words_itself(period):
    [table] = sections(period.build())["205A"].all("Table")
    name = table.children("TR")[1].children("TD")[1]
    assert (name.text, name.children()) == ("FayExample", [])


def test_an_empty_cell_keeps_its_column(built):
    [table] = sections(built)["205"].all("Table")
    header, row = (texts(row.children()) for row in table.children("TR"))
    cells = dict(zip(header, row, strict=True))
    assert (cells["Function"], cells["Assignment"], cells["RXTone/NAC"]) == ("", "BranchI", "156.7")


def test_blocks_that_only_arrange_the_page_are_headings_paragraphs_and_lists(built):
    cover, objectives = sections(built)["200"], sections(built)["202"]
    assert cover.all("Table") + objectives.all("Table") == []
    assert texts(objectives.all("H1")) == without_spaces("INCIDENT OBJECTIVES (ICS 202, adapted)")
    assert [texts(item.children()) for item in objectives.all("LI")] == [
        without_spaces("1", "Restore drinking water"),
        without_spaces("2", "Clear debris from main roads"),
    ]
    lines = texts(objectives.all("H2", "P"))
    assert lines[lines.index(squeezed("6. Weather Forecast for Operational Period:")) + 1] == "Dryandcool."
    assert lines[0].startswith(squeezed("1. Incident Name: Example River Flood"))
    assert any(line.startswith(squeezed("9. Prepared by: Name: Pat Example")) for line in lines[-3:])


def test_the_chart_is_a_list_in_which_staff_are_beneath_their_superior(built):
    def staff(title):
        items = sections(built)["207"].all("LI")
        body = next(item for item in items if item.text.startswith(squeezed(title))).children("LBody")[0]
        return [item.all("P")[0].text for own in body.children("L") for item in own.children("LI")]

    assert staff("Operations Section Chief") == ["BranchIDirector"]
    assert staff("Branch I Director") == ["DivisionASupervisor", "DivisionOSupervisor"]
    assert staff("Division A Supervisor") == []


def test_the_203_is_read_down_one_column_and_then_the_other(tmp_path):
    form = sections(pipeline.build(ROOT / "workbooks" / "example_nims", tmp_path, engine="builtin"))["203"]
    numbers = [heading.text[0] for heading in form.all("H2") if heading.text[0].isdigit()]
    assert numbers == list("345678")
    assert without_spaces("Safety Officer", "Rosalind Teague") in [texts(item.children()) for item in form.all("LI")]


def test_every_word_of_a_form_is_read_once_and_no_heading_is_empty(built):
    pages = page_texts(built.pdf)
    for section, tags in zip(built.contents, read_tags(built.pdf).children("Sect"), strict=True):
        printed = pages[section.first_page - 1].replace(f"IAP Page {section.first_page} of {len(pages)}", "")
        read, shown = (sorted(text.replace("_", "")) for text in (tags.text, squeezed(printed)))  # a ruled line
        assert read == shown, section.title
        assert all(texts(tags.all("H1", "H2", "TH")))


@pytest.mark.parametrize("profile", ["fema", "nims"])
def test_blank_forms_pass_the_audits(tmp_path, profile):
    assert iap("blank", "all", "--profile", profile, "--output", tmp_path).exit_code == 0
    assert (pdfua_faults(tmp_path), office_faults(tmp_path)) == ([], [])


def template_with_tables():
    document = docx.Document(io.BytesIO(made_in_word(*WHOLE)))
    layout = document.add_table(2, 2)
    layout.cell(0, 0).merge(layout.cell(1, 0)).text = "Beside both rows"
    layout.cell(0, 1).paragraphs[0].add_run("Upper right")
    data = layout.cell(1, 1).add_table(2, 2)
    for column, (heading, value) in enumerate([("Gauge", "Mill Dam"), ("Feet", "12")]):
        data.columns[column].width = Inches(1)
        data.cell(0, column).paragraphs[0].add_run(heading).bold = True
        data.cell(1, column).text = value
    document.add_paragraph("Then an empty table")
    document.add_table(2, 2)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@both_engines
def test_in_a_teams_template_only_a_table_with_headings_is_a_table(period, engine):
    built = period.file(NAME, template_with_tables()).build(engine=engine)
    form = sections(built)["202"]
    [table] = form.all("Table")
    assert (texts(table.all("TH")), texts(table.all("TD"))) == (["Gauge", "Feet"], ["MillDam", "12"])
    assert {"Besidebothrows", "Upperright"} <= set(texts(form.all("P")))
    assert pdfua_faults(period.output) == []


def pictures(pdf):
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        return [bytes(page.render().buffer) for page in document]


@both_engines
@pytest.mark.usefixtures("plan_only")
def test_a_fault_in_tagging_is_logged_and_changes_no_page(period, engine, monkeypatch):
    tagged = pictures(period.build(engine=engine, use_cache=False, parallel=False).pdf)
    monkeypatch.setattr(form_tags, "retagged", lambda *_: 1 / 0)
    built = period.build(engine=engine, use_cache=False, parallel=False)
    assert pictures(built.pdf) == tagged
    assert "ZeroDivisionError" in (built.pdf.parent / ".iap" / "iap.log").read_text(encoding="utf-8")
    assert any("/TH" in fault for fault in pdfua_faults(period.output))  # so the audit can fail


@pytest.mark.parametrize(
    ("file", "part", "sound", "broken"),
    [
        ("templates_docx/ics_202_objectives.docx", "word/document.xml", b"<w:tblGrid>", b"<w:p/><w:tblGrid>"),
        ("workbooks/example/period-01/ics_202_objectives.xlsx", "xl/styles.xml", b"<fill>", b"<fill><b/>"),
    ],
)
def test_the_office_audit_can_fail(tmp_path, file, part, sound, broken):
    parts = unzip_parts((ROOT / file).read_bytes())
    parts[part] = parts[part].replace(sound, broken, 1)
    (tmp_path / (ROOT / file).name).write_bytes(zip_parts(parts))
    assert part in " ".join(office_faults(tmp_path))
