"""SmartArt, charts and text boxes in a Word attachment either print or are named in a warning."""

import io

import docx
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml

from generator.findings import Severity
from generator.pdf.proof import comparable
from generator.pdf.word_losses import word_losses
from tests.kit import both_engines, squeezed, text_of

pytestmark = pytest.mark.usefixtures("plan_only")

OFFICE = "http://schemas.openxmlformats.org"
SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
NAMESPACES = (
    f'xmlns:w="{OFFICE}/wordprocessingml/2006/main" xmlns:r="{OFFICE}/officeDocument/2006/relationships" '
    f'xmlns:a="{OFFICE}/drawingml/2006/main" xmlns:wp="{OFFICE}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:c="{OFFICE}/drawingml/2006/chart" xmlns:dgm="{OFFICE}/drawingml/2006/diagram" xmlns:wps="{SHAPES}" '
    f'xmlns:mc="{OFFICE}/markup-compatibility/2006" xmlns:v="urn:schemas-microsoft-com:vml"'
)


def link(document, name, kind, content_type, xml):
    content_type = f"application/vnd.openxmlformats-officedocument.drawingml.{content_type}+xml"
    part = Part(PackURI(f"/word/{name}.xml"), content_type, xml.encode(), document.part.package)
    return document.part.relate_to(part, f"{OFFICE}/officeDocument/2006/relationships/{kind}")


def inline(uri, content):
    return (
        '<w:drawing><wp:inline><wp:extent cx="4000000" cy="2000000"/><wp:docPr id="7" name="Drawing"/>'
        f'<a:graphic><a:graphicData uri="{uri}">{content}</a:graphicData></a:graphic></wp:inline></w:drawing>'
    )


def smart_art(document, text):
    xml = (
        f'<dgm:dataModel {NAMESPACES}><dgm:ptLst><dgm:pt modelId="1"><dgm:t><a:bodyPr/><a:p><a:r><a:t>{text}</a:t>'
        "</a:r></a:p></dgm:t></dgm:pt></dgm:ptLst></dgm:dataModel>"
    )
    data = link(document, "diagrams/data1", "diagramData", "diagramData", xml)
    return inline(f"{OFFICE}/drawingml/2006/diagram", f'<dgm:relIds r:dm="{data}" r:lo="" r:qs="" r:cs=""/>')


def chart(document, text):
    xml = (
        f"<c:chartSpace {NAMESPACES}><c:chart><c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t>{text}</a:t></a:r></a:p>"
        '</c:rich></c:tx></c:title><c:plotArea><c:pieChart><c:ser><c:idx val="0"/><c:order val="0"/><c:val><c:numRef>'
        '<c:f>Sheet1!A1</c:f><c:numCache><c:ptCount val="1"/><c:pt idx="0"><c:v>12</c:v></c:pt></c:numCache></c:numRef>'
        "</c:val></c:ser></c:pieChart></c:plotArea></c:chart></c:chartSpace>"
    )
    part = link(document, "charts/chart1", "chart", "chart", xml)
    return inline(f"{OFFICE}/drawingml/2006/chart", f'<c:chart r:id="{part}"/>')


def text_box(_, text):
    content = f"<w:txbxContent><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:txbxContent>"
    shape = (
        '<wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="4000000" cy="2000000"/>'
        f'</a:xfrm><a:prstGeom prst="rect"/></wps:spPr><wps:txbx>{content}</wps:txbx><wps:bodyPr/></wps:wsp>'
    )
    return (
        f'<mc:AlternateContent><mc:Choice Requires="wps">{inline(SHAPES, shape)}</mc:Choice><mc:Fallback><w:pict>'
        f"<v:shape><v:textbox>{content}</v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent>"
    )


DRAWINGS = {
    "SmartArt": (smart_art, "Call dispatch"),
    "chart": (chart, "River stages"),
    "text box": (text_box, "Detour"),
}


def word_file(*kinds, text="Briefing notes."):
    document = docx.Document()
    document.add_paragraph(text)
    for draw, words in (DRAWINGS[kind] for kind in kinds):
        document.add_paragraph()._p.append(parse_xml(f"<w:r {NAMESPACES}>{draw(document, words)}</w:r>"))
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize("kind", DRAWINGS)
def test_a_drawing_is_reported_only_when_its_words_are_missing(kind):
    words = DRAWINGS[kind][1]
    assert word_losses(word_file(kind), comparable(f"Briefing notes. {words}")) == []
    (message,) = word_losses(word_file(kind), comparable("Briefing notes."))
    assert f'The {kind} that says "{words}"' in message and "as a PDF" in message


@pytest.mark.parametrize("kind", DRAWINGS)
def test_the_same_words_in_a_paragraph_do_not_hide_the_loss(kind):
    words = DRAWINGS[kind][1]
    assert len(word_losses(word_file(kind, text=words), comparable(words))) == 1


@both_engines
def test_each_drawing_prints_or_is_named_in_a_warning(period, engine):
    built = period.file("attachments/Notes.docx", word_file(*DRAWINGS)).build(engine=engine)
    page = squeezed(text_of(built, "attachment")[0])
    lost = [kind for kind, (_, words) in DRAWINGS.items() if squeezed(words) not in page]
    assert "SmartArt" in lost
    named = [finding.message.removeprefix("The ").partition(" that says")[0] for finding in built.findings]
    assert sorted(named) == sorted(lost)
    assert {finding.severity for finding in built.findings} == {Severity.WARNING}
