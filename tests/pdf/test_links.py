"""Addresses in cells are links, attachments keep theirs, and no other action reaches the plan."""

import io
import shutil

import docx
import pikepdf
import pypdfium2
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from pikepdf import Dictionary, Name

from generator.documents.filling import fill_template
from generator.pdf.letter_pages import pdf_on_letter
from generator.pdf.places import picture_places
from generator.records.signatures import check_signatures
from tests.audits import office_faults, pdfua_faults
from tests.documents.test_templates import made_in_word
from tests.kit import Period, both_engines, iap, needs_libreoffice, picture, squeezed, text_of
from tests.pdf.test_archival import elements, marks_of
from tests.pdf.test_attachments import pdf
from tests.records.kit import make_key, sign_with
from tests.shortcuts import only_the_plan

pytestmark = pytest.mark.usefixtures("plan_only")

LONG = "https://example.org/" + "/".join(f"road_closures{number}" for number in range(5)) + "?a=1&b=" + "2x" * 50


def linked_text(data):
    """By address, the characters that lie under its links, with no spaces."""
    found = {}
    with pikepdf.open(io.BytesIO(data)) as document, pypdfium2.PdfDocument(data) as drawn:
        for page, shown in zip(document.pages, drawn, strict=True):
            text = shown.get_textpage()
            middles = [_middle(*text.get_charbox(index)) for index in range(text.count_chars())]
            for link in (one for one in page.get("/Annots", []) if one.Subtype == Name.Link):
                left, bottom, right, top = map(float, link.Rect)
                under = [index for index, (x, y) in enumerate(middles) if left < x < right and bottom < y < top]
                letters = "".join(chr(pypdfium2.raw.FPDFText_GetUnicode(text, index)) for index in under)
                found[str(link.A.URI)] = found.get(str(link.A.URI), "") + squeezed(letters).replace("\x02", "-")
    return found


def _middle(left, bottom, right, top):
    return (left + right) / 2, (bottom + top) / 2


def assert_links_are_tagged_and_plain(data):
    with pikepdf.open(io.BytesIO(data)) as document:
        root = document.Root.StructTreeRoot
        parents, tree = pikepdf.NumberTree(root.ParentTree), list(elements(root))[1:]
        tagged = {
            kid.Obj.objgen: element.objgen
            for element in tree
            if Name.Link == element.S
            for kid in element.K
            if isinstance(kid, Dictionary) and "/Obj" in kid
        }
        links = [(page, one) for page in document.pages for one in page.get("/Annots", []) if one.Subtype == Name.Link]
        assert tagged == {link.objgen: parents[int(link.StructParent)].objgen for _, link in links}
        assert all((link.F, set(link.A.keys()), page.Tabs) == (4, {"/S", "/URI"}, Name.S) for page, link in links)
        assert all(link.Contents for _, link in links)
        numbers = {page.objgen: int(page.get("/StructParents", -1)) for page in document.pages}
        marks = [(mark, element) for element in tree for mark in marks_of(element)]
        assert all(parents[numbers[page]][mark].objgen == element.objgen for (page, mark), element in marks)


@pytest.fixture(scope="module", params=["builtin", pytest.param("libreoffice", marks=needs_libreoffice)])
def built(request, tmp_path_factory):
    period = Period(tmp_path_factory.mktemp("links") / "flood").drop("maps/map.png")
    period.detail("202", "Weather", "Dry (see https://example.org/forecast). Ask met@example.org, or Example.gov/a.")
    period.detail("206", "Prepared By", "Pat pat@example.org")
    period.set("215", "Assignments", "G4", f"Open Mill Road: {LONG}.")
    period.add(
        "map", "Facilities", "Name | Kind | USNG\nDivision A Office, Division O Office | Division Office | 16S FH 8 3"
    )
    with only_the_plan():
        return period.detail("map", "Prepared By", "gis@example.org").build(engine=request.param, print_copy=True)


def test_addresses_in_cells_are_links_without_their_punctuation_even_where_they_wrap(built):
    assert (built.draft, built.prevents_pdfa) == (False, [])
    assert linked_text(built.pdf.read_bytes()) == {
        "https://example.org/forecast": "https://example.org/forecast",
        "mailto:met@example.org": "met@example.org",
        "https://Example.gov/a": "Example.gov/a",
        "mailto:pat@example.org": "pat@example.org",  # in a footer
        "mailto:gis@example.org": "gis@example.org",  # on the drawn map
        LONG: LONG,
    }


def test_they_turn_with_their_pages_in_the_print_copy(built):
    assert linked_text(built.print_pdf.read_bytes()) == linked_text(built.pdf.read_bytes())
    assert_links_are_tagged_and_plain(built.print_pdf.read_bytes())


def test_each_link_is_tagged_around_its_words(built, tmp_path):
    assert_links_are_tagged_and_plain(built.pdf.read_bytes())
    with pikepdf.open(built.pdf) as document:
        links = [one for one in elements(document.Root.StructTreeRoot) if one.get("/S") == Name.Link]
        with_words = [str(link.K[-1].Obj.A.URI) for link in links if list(marks_of(link))]
    assert {"https://example.org/forecast", "mailto:met@example.org", LONG} <= set(with_words)
    shutil.copy(built.pdf, tmp_path)
    assert pdfua_faults(tmp_path) == []


def test_the_word_files_have_the_links_too(built, tmp_path):
    objectives = shutil.copy(next(built.pdf.parent.glob("forms/*ICS-202*")), tmp_path)
    targets = {one.target_ref for one in docx.Document(objectives).part.rels.values() if one.is_external}
    assert targets == {"https://example.org/forecast", "mailto:met@example.org", "https://Example.gov/a"}
    assert office_faults(tmp_path) == []


def test_a_plan_with_links_can_be_signed(built, tmp_path):
    plan, key = shutil.copy(built.pdf, tmp_path / "plan.pdf"), make_key(tmp_path / "key", "Fay Example")
    assert [sign_with(plan, role, key).exit_code for role in ("FCO", "SCO")] == [0, 0]
    assert [one.unchanged for one in check_signatures(plan.read_bytes()).signatures] == [True, True]
    assert linked_text(plan.read_bytes()) == linked_text(built.pdf.read_bytes())


def test_an_address_that_a_template_spreads_over_runs_is_one_link():
    template = made_in_word("See https://example.org/plans/{{ number }}, then\trest.")
    (paragraph,) = docx.Document(io.BytesIO(fill_template(template, {"number": "02"}, {}, 0).docx)).paragraphs
    assert [(link.text, link.url) for link in paragraph.hyperlinks] == [("https://example.org/plans/02",) * 2]
    assert paragraph.text == "See https://example.org/plans/02, then\trest."


def add_link(paragraph, text, address, anchor=None):
    link = OxmlElement("w:hyperlink", {qn("w:anchor"): anchor} if anchor else {})
    if address:
        link.set(qn("r:id"), paragraph.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
    link.append(paragraph.add_run(text).element)
    paragraph._p.append(link)


def add_field(paragraph, text, *code):
    def edge(kind):
        paragraph.add_run().element.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))

    edge("begin")
    for piece in code:
        paragraph.add_run().element.append(instruction := OxmlElement("w:instrText", {qn("xml:space"): "preserve"}))
        instruction.text = piece
    edge("separate")
    paragraph.add_run(text)
    edge("end")


def word_file_with_links():
    document = docx.Document()
    add_link(document.add_paragraph("Park "), "here", "https://example.org/parking", anchor="north")
    add_link(document.add_paragraph("Sleep "), "here", "https://example.org/lodging año")
    add_link(document.add_table(1, 1).cell(0, 0).paragraphs[0], "Call the desk", "tel:+12025550100")
    add_field(document.add_paragraph("Pasted: "), "the form", " HYPER", 'LINK "https://example.org/form" \\t "_blank"')
    simple = OxmlElement("w:fldSimple", {qn("w:instr"): "HYPERLINK mailto:desk@example.org"})
    simple.append((paragraph := document.add_paragraph()).add_run("Write").element)
    paragraph._p.append(simple)
    add_link(document.add_paragraph(), "On the shared drive", "file:///S:/plans/roads.xlsx")
    add_field(document.add_paragraph(), "Also on the drive", 'HYPERLINK "roads.xlsx"')
    add_link(document.add_paragraph(), "To the top", "", anchor="_top")
    add_link(document.sections[0].footer.paragraphs[0], "County site", "https://example.org/county")
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


@both_engines
@pytest.mark.parametrize("name", ["attachments/notices.docx", "../templates_docx/ics_230_meetings.docx"])
def test_a_word_files_links_reach_the_plan_and_others_keep_their_words(period, engine, name):
    built = period.file(name, word_file_with_links()).build(engine=engine)
    assert linked_text(built.pdf.read_bytes()) == {
        "https://example.org/parking#north": "here",
        "https://example.org/lodging%20a%C3%B1o": "here",
        "tel:+12025550100": "Callthedesk",
        "https://example.org/form": "theform",
        "mailto:desk@example.org": "Write",
        "https://example.org/county": "Countysite",
    }
    (text,) = text_of(built, "attachment" if name.startswith("attachments") else "230")
    assert "On the shared drive Also on the drive To the top" in text
    assert built.prevents_pdfa == []
    assert_links_are_tagged_and_plain(built.pdf.read_bytes())


def with_annotations(data, *annotations, **page_entries):
    with pikepdf.open(io.BytesIO(data)) as document:
        defaults = {"Subtype": Name.Link, "Rect": [48, 44, 132, 68]}
        document.pages[0].Annots = [document.make_indirect(Dictionary(**defaults | one)) for one in annotations]
        for key, value in page_entries.items():
            document.pages[0][f"/{key}"] = value
        document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def leads_to(address, **more):
    return {"A": Dictionary(S=Name.URI, URI=address, **more)}


@pytest.mark.parametrize("page", [{}, {"Rotate": 90}, {"Rotate": 180}, {"CropBox": [30, 30, 400, 200], "Rotate": 270}])
def test_a_pdfs_link_stays_over_its_words_however_the_page_is_moved(page):
    printed, _, _ = pdf_on_letter(with_annotations(pdf(), leads_to("https://example.org/"), **page), "Memo")
    assert linked_text(printed) == {"https://example.org/": "Attached"}
    assert_links_are_tagged_and_plain(printed)


def test_a_pdfs_link_that_wraps_covers_only_its_own_lines():
    two_lines = pdf(b"BT /F 20 Tf 50 80 Td (Go) Tj 100 0 Td (to) Tj -100 -30 Td (this) Tj 100 0 Td (now) Tj ET")
    corners = [148, 98, 200, 98, 148, 74, 200, 74, 48, 68, 100, 68, 48, 44, 100, 44]
    link = leads_to("www.example.org") | {"Rect": [48, 44, 200, 98], "QuadPoints": corners}
    printed, _, _ = pdf_on_letter(with_annotations(two_lines, link), "Memo")
    assert linked_text(printed) == {"https://www.example.org": "tothis"}


def test_every_other_action_of_a_pdf_is_dropped(period):
    script = Dictionary(S=Name.JavaScript, JS="app.alert('unwanted')")
    attachment = with_annotations(
        pdf(),
        leads_to("https://example.org/", Next=script) | {"AA": Dictionary(E=script)},
        leads_to("file:///S:/unwanted.xlsx"),
        leads_to("https://example.org/unwanted") | {"Rect": [900, 900, 950, 950]},
        leads_to("https://example.org/unwanted") | {"Rect": ["no", "box"]},
        leads_to("https://example.org/unwanted") | {"F": 2},
        {"A": script},
        {"A": Dictionary(S=Name.Launch, F="unwanted.xlsx")},
        {"Dest": "unwanted"},
        {"Subtype": Name.Text, "Rect": [300, 300, 320, 320], "Contents": "unwanted"},
    )
    built = period.file("attachments/a.pdf", attachment).file("attachments/b.pdf", attachment).build()
    assert (built.findings, linked_text(built.pdf.read_bytes())) == ([], {"https://example.org/": "Attached" * 2})
    assert_links_are_tagged_and_plain(built.pdf.read_bytes())
    with pikepdf.open(built.pdf) as document:
        dictionaries = [one.unparse(resolved=True) for one in document.objects if isinstance(one, Dictionary)]
    assert [one for one in dictionaries if b"unwanted" in one] == []


@both_engines
def test_a_picture_in_a_word_file_keeps_its_link(period, engine):
    document = docx.Document()
    for address in ("file:///S:/scan.png", "https://example.org/scan"):
        shape = document.add_paragraph("Scan this:").add_run().add_picture(io.BytesIO(picture((90, 90))))
        link_id = document.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        shape._inline.docPr.append(OxmlElement("a:hlinkClick", {qn("r:id"): link_id}))
        shape._inline.docPr.set("descr", "A code to scan")
    document.save(buffer := io.BytesIO())
    built = period.file("attachments/code.docx", buffer.getvalue()).build(engine=engine)
    assert linked_text(built.pdf.read_bytes()) == {"https://example.org/scan": ""}
    with pypdfium2.PdfDocument(built.pdf) as drawn, pikepdf.open(built.pdf) as plan:
        lower = min(picture_places(drawn[built.pages - 1]), key=lambda box: box.top)
        (link,) = plan.pages[-1].Annots
        assert [float(edge) for edge in link.Rect] == pytest.approx(list(lower), abs=2)
    assert_links_are_tagged_and_plain(built.pdf.read_bytes())


def with_hyperlink(period, text, address):
    period.set("215", "Assignments", "G2", text)
    return period.touch("215", lambda book: setattr(book["Assignments"]["G2"], "hyperlink", address))


def test_a_link_behind_other_words_is_reported_at_its_cell(period):
    with_hyperlink(period, "Restart the pumps.", "https://example.org/pumps")
    assert period.findings() == [("column-unknown", "215 Assignments!G2")]
    assert "to https://example.org/pumps, does not print" in period.messages()
    assert "Links behind other words were not carried over from ics_215.xlsx" in iap("next", period.path.parent).stdout


def test_the_report_does_not_give_a_personal_address_away(period):
    with_hyperlink(period, "Restart the pumps.", "mailto:jon.example@gmail.com")
    assert period.findings() == [("column-unknown", "215 Assignments!G2")]
    assert "gmail" not in period.messages()


def test_the_link_that_excel_makes_of_a_typed_address_is_no_finding(period):
    assert with_hyperlink(period, "Follow www.example.org", "http://www.example.org/").findings() == []
