"""The merged PDF is tagged throughout, and says that it is PDF/A only when it is."""

import re
import shutil
import subprocess

import pikepdf
import pypdf
import pytest

from tests.documents.test_templates import made_in_word
from tests.kit import Period, both_engines, picture
from tests.pdf.test_attachments import pdf

PAINTING = {"Tj", "TJ", "Do", "f", "f*", "S", "B"}


def elements(node):
    yield node
    kids = node.get("/K", [])
    for kid in kids if isinstance(kids, pikepdf.Array | list) else [kids]:
        if isinstance(kid, pikepdf.Dictionary) and "/S" in kid:
            assert kid.P.objgen == node.objgen
            yield from elements(kid)


def marks_of(element):
    kids = element.get("/K", [])
    for kid in kids if isinstance(kids, pikepdf.Array | list) else [kids]:
        if isinstance(kid, int):
            yield element.Pg.objgen, kid
        elif "/MCID" in kid:
            yield kid.get("/Pg", element.get("/Pg")).objgen, int(kid.MCID)


@pytest.fixture
def full(period):
    period.file("../logos/State seal.png", picture()).file("attachments/a.docx", made_in_word("Attached words"))
    period.add(
        "map", "Facilities", "Name | Kind | USNG\nDivision A Office, Division O Office | Division Office | 16S FH 8 3"
    )
    return period.detail("200", "Exercise", "Yes").set("215", "Assignments", "G2", "Long work. " * 400)


@both_engines
@pytest.mark.usefixtures("plan_only")
def test_every_mark_on_every_page_is_in_the_tag_tree(full, engine):
    with pikepdf.open(full.build(engine=engine).pdf) as document:
        tree = list(elements(document.Root.StructTreeRoot))
        owners = {mark: element.objgen for element in tree[1:] for mark in marks_of(element)}
        parents, on_pages = pikepdf.NumberTree(document.Root.StructTreeRoot.ParentTree), {}
        for page in document.pages:
            depth = 0
            for operands, operator in pikepdf.parse_content_stream(page):
                depth += {"BMC": 1, "BDC": 1, "EMC": -1}.get(str(operator), 0)
                assert depth or str(operator) not in PAINTING or engine == "libreoffice"
                if str(operator) == "BDC" and "/MCID" in operands[1]:
                    number = int(operands[1].MCID)
                    on_pages[page.objgen, number] = parents[int(page.StructParents)][number].objgen
        assert on_pages == owners
        lines = [one for one in tree if one.get("/S") in ("/P", "/TR") and engine == "builtin"]
        assert all(any([*marks_of(part)] or "/A" in part for part in elements(one)) for one in lines)  # none is blank
        assert {page for page, _ in owners} == {page.objgen for page in document.pages}
        assert {"/Sect", "/H1", "/H2", "/Table", "/TH", "/TD", "/Figure", "/Form"} <= {
            str(one.get("/S")) for one in tree
        }
        alternatives = [str(one.Alt) for one in tree if one.get("/S") == "/Figure" and "/Alt" in one]
        assert all(
            any(word in text for text in alternatives)
            for word in ("State seal", "Division A Office", "Incident Map: map")
        )
        assert b"/Artifact" in document.pages[1].Contents[-1].read_bytes()


@both_engines
@pytest.mark.usefixtures("plan_only")
def test_it_has_what_pdfa_asks_for(full, engine):
    built = full.build(engine=engine)
    with pikepdf.open(built.pdf) as document:
        xmp, fonts = (
            document.open_metadata(),
            [one for one in document.objects if isinstance(one, pikepdf.Dictionary) and one.get("/Type") == "/Font"],
        )
        assert (xmp.pdfa_status, str(document.Root.Lang), bool(document.Root.MarkInfo.Marked)) == ("2B", "en-US", True)
        assert xmp["dc:title"] == str(document.docinfo.Title) == "Joint Incident Action Plan 01, Example River Flood"
        assert all(
            fact in xmp["dc:description"]
            for fact in ("FEMA-4999-DR-KY", "Plan 01", "03/20/2027 0700 to 03/21/2027 0659")
        )
        assert document.Root.OutputIntents[0].DestOutputProfile.N == 3
        assert "/ID" in document.trailer
        assert all(any("FontFile" in key for key in font.FontDescriptor) for font in fonts if font.Subtype != "/Type0")
        assert document.check_pdf_syntax() == []
    assert [item.title for item in pypdf.PdfReader(built.pdf).outline] == [section.title for section in built.contents]


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not on the PATH")
def test_verapdf_agrees(full):
    report = subprocess.run(
        [shutil.which("verapdf"), "--flavour", "2b", full.build().pdf], capture_output=True, text=True
    )
    assert re.search(r'isCompliant="true"', report.stdout), report.stdout


def test_an_attachment_that_is_not_pdfa_is_named_and_no_claim_is_made(period):
    built = period.file("attachments/memo.pdf", pdf()).build()
    assert (built.prevents_pdfa, built.draft) == (["attachments/memo.pdf"], False)
    assert b"pdfaid" not in pypdf.PdfReader(built.pdf).xmp_metadata.stream.get_data()


def test_the_same_inputs_give_the_same_bytes_with_or_without_the_cache(tmp_path, full, afresh):
    def files(built):
        return {
            p.name: p.read_bytes()
            for p in built.pdf.parent.rglob("*.*")
            if p.is_file() and p.suffix not in (".xlsx", ".json", ".log") and p != built.review
        }

    full.build()
    cached = full.set("215", "Assignments", "G4", "Open Dam Road.").build()
    elsewhere = Period(tmp_path / "other" / "incident")
    elsewhere.books, elsewhere.files = full.books, full.files
    assert files(cached) == files(elsewhere.build(use_cache=False, parallel=True))
