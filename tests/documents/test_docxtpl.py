"""What docxtpl's manual promises holds in a user's template."""

import io

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.shared import Pt, RGBColor

from generator.documents.filling import fill_template
from generator.documents.placed import Picture
from generator.documents.template_errors import TemplateError
from generator.documents.wordml import NAMESPACE, W
from generator.zips import unzip_parts, zip_parts
from tests.documents.test_templates import NAME, WHOLE, made_in_word
from tests.kit import both_engines, picture, text_of

pytestmark = pytest.mark.usefixtures("blank_checklist")

AWKWARD = "{_{ a }_} {_% b %_} {{ 7*7 }} <&> snake_case"
CONTEXT = {
    "names": ["Ash", "Birch", "Cedar"],
    "awkward": AWKWARD,
    "address": "https://example.invalid/?a=1&b_c=2",
    "logo": Picture(picture(), 90, 60, 'Logo: "A & B"'),
}


def template(*paragraphs, rows=(), header=""):
    document = docx.Document(io.BytesIO(made_in_word(*paragraphs)))
    if rows:
        table = document.add_table(len(rows), len(rows[0]))
        for row, texts in zip(table.rows, rows, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
    if header:
        document.sections[0].header.paragraphs[0].text = header
    return document


def filled_bytes(document):
    document.save(buffer := io.BytesIO())
    return fill_template(buffer.getvalue(), CONTEXT, {}, 0).docx


def filled(document):
    return docx.Document(io.BytesIO(filled_bytes(document)))


def texts(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_paragraphs_and_runs_repeat():
    result = filled(template("{%p for name in names %}", "{{ name }}", "{%p endfor %}", "{#p a comment #}"))
    assert [paragraph.text for paragraph in result.paragraphs] == ["Ash", "Birch", "Cedar"]


def test_rows_repeat_and_merge_downwards():
    rows = [("{%tr for name in names %}", ""), ("{% vm %}Crews", "{{ name }}"), ("{%tr endfor %}", "")]
    (table,) = filled(template(rows=rows)).tables
    assert texts(table) == [["Crews", "Ash"], ["Crews", "Birch"], ["Crews", "Cedar"]]
    assert [row._tr.tc_lst[0].vMerge for row in table.rows] == ["restart", "continue", "continue"]


def test_cells_repeat_and_merge_across_and_the_grid_follows():
    loop, end = "{%tc for name in names + names[:1] %}", "{%tc endfor %}"
    (table,) = filled(template(rows=[(loop, "{% hm %}Crews", end), (loop, "{{ name }}", end)])).tables
    assert texts(table) == [["Crews"] * 4, ["Ash", "Birch", "Cedar", "Ash"]]
    assert (len(table.rows[0]._tr.tc_lst), len(table.columns)) == (1, 4)


def test_a_cell_takes_its_span_and_colour_from_tags():
    (table,) = filled(template(rows=[("{% colspan names|length %}Wide", "{% cellbg 'FFFF00' %}Yellow")])).tables
    wide, yellow = table.rows[0]._tr.tc_lst
    assert (wide.grid_span, yellow.tcPr.find(W + "shd").get(W + "fill")) == (3, "FFFF00")
    assert texts(table) == [["Wide", "Wide", "Wide", "Yellow"]]


def test_a_nested_table_leaves_the_grid_around_it_alone():
    document = template(rows=[("{{ names[0] }}", "")])
    widths = [column.width for column in document.tables[0].columns]
    document.tables[0].cell(0, 1).add_table(1, 5)
    assert [column.width for column in filled(document).tables[0].columns] == widths


def test_rich_text_has_its_formats_and_stays_text():
    (paragraph,) = filled(template("Note: {{r rich(awkward, bold=True, color='C00000', size=28) }}")).paragraphs
    run = paragraph.runs[-1]
    assert paragraph.text == f"Note: {AWKWARD}"
    assert (run.bold, run.font.color.rgb, run.font.size) == (True, RGBColor(0xC0, 0, 0), Pt(14))


def test_links_and_pictures_work_in_the_body_and_the_header():
    tags = "{{r link('Forecast', address) }}{{ logo }}{{r link('Plain', 'TBD') }}"
    result = filled(template(tags, header=tags))
    for paragraph in (result.paragraphs[0], result.sections[0].header.paragraphs[0]):
        assert [(link.text, link.url) for link in paragraph.hyperlinks] == [("Forecast", CONTEXT["address"])]
        assert paragraph.text == "ForecastPlain"
        assert paragraph._p.xpath(".//wp:docPr/@descr") == ['Logo: "A & B"']
        assert paragraph._p.xpath(".//wp:extent/@cx") == [str(Pt(90))]
        (embedded,) = paragraph._p.xpath(".//a:blip/@r:embed")
        assert paragraph.part.related_parts[embedded].blob == picture()


def test_delimiters_are_unescaped_in_the_template_and_never_in_what_was_typed():
    document = template("{_{ a }_} {_% b %_}", "{{ awkward }}", header="{{ awkward }}")
    document.core_properties.title = "{{ awkward }}"
    result = filled(document)
    assert [paragraph.text for paragraph in result.paragraphs] == ["{{ a }} {% b %}", AWKWARD]
    assert result.sections[0].header.paragraphs[0].text == result.core_properties.title == AWKWARD


def test_a_footnote_is_filled_once_however_many_sections_there_are():
    document = template("Text")
    document.add_section()
    note = "<w:footnote><w:p><w:r><w:t>{{ awkward }}</w:t></w:r></w:p></w:footnote>"
    xml = f'<w:footnotes xmlns:w="{NAMESPACE}">{note}</w:footnotes>'
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, xml.encode(), document.part.package)
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    footnotes = docx.oxml.parse_xml(unzip_parts(filled_bytes(document))["word/footnotes.xml"])
    assert [text.text for text in footnotes.iter(W + "t")] == [AWKWARD]


@pytest.mark.parametrize(
    ("document", "said"),
    [
        (template("{% if not names %}", rows=[("{% endif %}", "Kept")]), "not in matching places"),
        (template("{{r names[0] }}"), 'prints "Ash" is of the wrong kind'),
        (template("{{ rich(names[0]) }}"), 'prints "Ash" is of the wrong kind'),
        (template("Text", header="{{ nams }}"), '"{{ nams }}" uses nams'),
        (template("{{ logo.tpl }}"), "uses tpl"),
    ],
)
def test_a_tag_that_would_lose_content_is_an_error(document, said):
    with pytest.raises(TemplateError) as raised:
        filled(document)
    assert said in str(raised.value)


def test_a_damaged_template_is_an_error():
    parts = unzip_parts(made_in_word("Text"))
    with pytest.raises(TemplateError, match="not a Word file"):
        fill_template(zip_parts(parts | {"word/document.xml": b"<broken"}), CONTEXT, {}, 0)


def test_the_same_values_give_the_same_file():
    first, second = (filled_bytes(template("{{ logo }}")) for _ in range(2))
    assert first == second


@both_engines
def test_rich_text_and_a_link_reach_the_plan(period, engine):
    tags = "{{r rich('Read this', bold=True) }} at {{r link('the forecast', 'https://example.invalid/') }}"
    built = period.file(NAME, made_in_word(tags, *WHOLE)).build(engine=engine)
    assert built.findings == []
    assert text_of(built, "202")[0].startswith("Read this at the forecast")
