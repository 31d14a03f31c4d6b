"""The cover's picture, message and link, and the table of contents."""

import io

import pypdfium2
import pytest
import zxingcpp
from PIL import Image, ImageFilter
from pypdf import PdfReader

from generator.cycle.next_period import start_next_period
from generator.pdf.supplied import uses_colour
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.records.filing import file_plan
from tests.audits import office_faults, pdfua_faults
from tests.kit import both_engines, needs_libreoffice, picture, squeezed, text_of

pytestmark = pytest.mark.usefixtures("plan_only")

SHORT = "https://example.org/iap?day=2&copy=field"
LONG = "https://example.org/:b:/s/" + "aB3_x-9Q" * 27
MESSAGE = (
    "To every responder: thank you. The river is falling, and the hardest work is still ahead of us.\nThe Governor"
)


def cover_of(built, dots_per_inch=72):
    with pypdfium2.PdfDocument(built.pdf.read_bytes()) as document:
        return document[0].render(dots_per_inch / 72).to_pil().convert("RGB")


def photocopy(page):
    """Askew, blurred, in black and white, and then photographed."""
    page = page.convert("L").rotate(1.5, Image.Resampling.BICUBIC, fillcolor=255).filter(ImageFilter.GaussianBlur(1))
    page.point(lambda level: 255 * (level > 140)).save(buffer := io.BytesIO(), "JPEG", quality=50)
    return Image.open(buffer)


def with_everything(period, link):
    period.file("river.jpg", picture((1500, 2000), "blue", "JPEG")).file("logos/seal.png", picture())
    for label, text in (("Cover Picture", "river.jpg"), ("Cover Message", MESSAGE), ("Plan Link", link)):
        period.detail("200", label, text)
    period.add("200", "Declarations", "FEMA | FEMA-3999-EM-KY \n State | Executive Order 2027-999")
    return period.add("200", "Approvers", "Tribal Coordinating Officer | Tia Example \n Governor | Gus Sample")


@both_engines
@pytest.mark.parametrize("link", [SHORT, LONG], ids=["short", "long"])
def test_with_everything_and_four_approvers_it_is_one_page_whose_code_scans(period, engine, link):
    built = with_everything(period, link).build(engine=engine)
    assert (built.contents[0].pages, built.draft) == (1, False)
    assert not [finding for finding in built.findings if finding.rule in ("print-incomplete", "workbook-unrecognized")]
    (text,) = text_of(built, "200")
    assert squeezed(MESSAGE) in squeezed(text) and link in squeezed(text) and text.count("Approver’s signature") == 4
    assert [code.text for code in zxingcpp.read_barcodes(photocopy(cover_of(built, 200)))] == [link]
    assert (pdfua_faults(built.pdf.parent), office_faults(built.pdf.parent / "forms")) == ([], [])


@pytest.mark.parametrize(("profile", "is_coloured"), [("FEMA", False), ("NIMS", True)])
def test_the_picture_is_grey_only_under_fema(period, profile, is_coloured):
    period.file("../River.PNG", picture(colour="blue")).detail("200", "Cover Picture", "river")
    cover = cover_of(period.detail("200", "Profile", profile).build())
    assert uses_colour(cover) == is_coloured
    assert sum(cover.convert("L").histogram()[20:40]) > 50_000


@pytest.mark.parametrize(
    "typed", ["river.jpg", "RIVER", '"C:\\Users\\pat\\flood\\period-01\\river.jpg"', "../river.jpg"]
)
def test_the_picture_is_found_as_people_name_it(period, typed):
    period.file("river.jpg", picture(kind="JPEG")).detail("200", "Cover Picture", typed)
    assert (period.plan().supplied.cover_picture, period.findings()) == (period.path / "river.jpg", [])


@pytest.mark.parametrize(
    ("label", "typed", "advice", "is_draft"),
    [
        ("Cover Picture", "rivr.png", "Did you mean river.png?", True),
        ("Cover Picture", "ics_202.xlsx", "is not a picture", True),
        ("Cover Picture", "broken.png", "damaged", True),
        ("Plan Link", "S:\\Plans\\today.pdf", "is not a web address", False),
        ("Plan Link", LONG * 2, "Use a shorter link", False),
        ("Cover Message", "Thank you all. " * 200, "second page", False),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_cannot_be_used_is_reported_and_the_plan_prints(period, label, typed, advice, is_draft):
    period.file("../river.png", picture()).file("../broken.png", b"not a picture")
    built = period.detail("200", label, typed).build()
    (finding,) = built.findings
    assert advice in finding.message and built.draft == is_draft
    assert zxingcpp.read_barcodes(cover_of(built, 150)) == []


def test_an_address_needs_no_https(period):
    built = period.detail("200", "Plan Link", "example.org/iap").build()
    assert [code.text for code in zxingcpp.read_barcodes(cover_of(built, 150))] == ["https://example.org/iap"]


@pytest.mark.parametrize("file", ["river.png", "../river.png", "photos/river.png"])
def test_the_picture_is_a_source_that_is_filed_and_carried(period, tmp_path, file):
    period.detail("200", "Cover Picture", file)
    before = take_fingerprint(period.file(file, picture(colour="black")).plan())
    after = take_fingerprint(period.file(file, picture()).plan())
    assert before.cells != after.cells and before.values != after.values

    period.build()
    bag = file_plan(period.path, period.output, tmp_path / "archive", unsigned=True).bag
    assert take_fingerprint(load_plan(bag / "data" / "sources")).cells == after.cells

    new = start_next_period(period.path)
    assert load_plan(new.path).supplied.cover_picture.read_bytes() == picture()
    assert not any("river.png" in line for line in new.attention)


@pytest.mark.parametrize(
    ("engine", "attachments"), [("builtin", 30), pytest.param("libreoffice", 1, marks=needs_libreoffice)]
)
def test_each_line_of_the_contents_leads_to_its_page(period, engine, attachments):
    for number in range(attachments):
        period.file(f"attachments/Site {number}.png", picture((20, 20)))
    built = period.detail("200", "Contents", "Yes").build(engine=engine, print_copy=True)
    _, contents, *listed = built.contents
    assert (contents.form, contents.pages, built.findings) == ("contents", 1 + (attachments > 1), [])
    assert all(f"{part.title} {part.first_page}" in text_of(built, "contents")[0] for part in listed)
    plan = PdfReader(built.pdf)
    links = [link.get_object() for page in plan.pages[1 : 1 + contents.pages] for link in page.annotations]
    pages = [page.indirect_reference.idnum for page in plan.pages]
    assert [pages.index(link["/Dest"][0].idnum) + 1 for link in links] == [part.first_page for part in listed]
    assert pdfua_faults(built.pdf.parent) == []
