import io

import pikepdf
import pypdfium2
import pytest
from PIL import Image

from generator import limits
from tests.documents.test_templates import made_in_word
from tests.kit import both_engines, page_texts, picture, text_of

pytestmark = pytest.mark.usefixtures("plan_only")

HELVETICA = {
    "/Font": {"/F": {"/Type": pikepdf.Name.Font, "/Subtype": pikepdf.Name.Type1, "/BaseFont": pikepdf.Name.Helvetica}}
}


def pdf(content=b"BT /F 20 Tf 50 50 Td (Attached) Tj ET", size=(595, 842), rotate=0, field=None, pages=1, **saving):
    with pikepdf.new() as document:
        for _ in range(pages):
            page = document.add_blank_page(page_size=size)
            page.Resources, page.Contents, page.Rotate = (
                pikepdf.Dictionary(HELVETICA),
                document.make_stream(content),
                rotate,
            )
        if field:
            names = {"Subtype": pikepdf.Name.Widget, "FT": pikepdf.Name.Tx}
            widget = document.make_indirect(
                pikepdf.Dictionary(T="name", V=field, Rect=[50, 500, 300, 530], DA="/F 12 Tf", F=4, **names)
            )
            page.Annots = [widget]
            document.Root.AcroForm = pikepdf.Dictionary(Fields=[widget], DR=pikepdf.Dictionary(HELVETICA))
        document.save(buffer := io.BytesIO(), **saving)
    return buffer.getvalue()


def last_page(built):
    with pypdfium2.PdfDocument(built.pdf) as document:
        return document[len(document) - 1].render(1).to_pil().convert("L").copy()


def test_attachments_print_last_in_name_order_and_keep_their_own_field_values(period):
    period.file("attachments/10 form.pdf", pdf(field="Second value")).file(
        "attachments/2 form.pdf", pdf(field="First value")
    )
    period.file("attachments/11 locked.pdf", pdf(encryption=pikepdf.Encryption(owner="owner", user="")))
    built = period.build()
    first, second, third = page_texts(built.pdf)[-3:]
    assert built.findings == []
    assert ("First value" in first, "Second value" in second, "Attached" in third) == (True, True, True)
    assert f"IAP Page {built.pages} of {built.pages}" in third


def test_a_rotated_scan_is_upright_and_clear_of_the_page_number(period):
    grey_with_black_corner = b"0.5 g 0 0 1224 792 re f 0 g 0 0 200 200 re f"  # turned right, it is at the top left
    page = last_page(period.file("attachments/scan.pdf", pdf(grey_with_black_corner, (1224, 792), rotate=90)).build())
    assert page.size == (612, 792)
    assert (page.getpixel((110, 80)), page.getpixel((500, 700)) // 10) == (0, 12)
    assert page.crop((0, 758, 612, 762)).getextrema() == (255, 255)
    assert page.crop((30, 762, 140, 780)).getextrema()[0] < 80


def test_a_phone_photo_is_turned_upright(period):
    photo, exif = Image.new("RGB", (4000, 3000), "white"), Image.Exif()
    photo.paste("black", (0, 0, 1000, 3000))
    exif[0x0112] = 6
    photo.save(buffer := io.BytesIO(), "JPEG", exif=exif)
    page = last_page(period.file("attachments/photo.jpg", buffer.getvalue()).build())
    assert page.size == (612, 792)
    assert page.getpixel((306, 80)) < 20 < page.getpixel((80, 500))


@pytest.mark.parametrize(
    ("mode", "kind"), [("CMYK", "JPEG"), ("RGBA", "PNG"), ("I;16", "PNG"), ("1", "TIFF"), ("P", "GIF")]
)
def test_unusual_pictures_print(period, mode, kind):
    Image.new(mode, (60, 40)).save(buffer := io.BytesIO(), kind)
    built = (
        period.file(f"attachments/a.{kind}", buffer.getvalue()).file(f"../logos/a.{kind}", buffer.getvalue()).build()
    )
    assert (built.findings, built.contents[-1].form) == ([], "attachment")


@both_engines
def test_a_word_attachment_prints(period, engine):
    built = period.file(
        "attachments/Weather forecast.docx", made_in_word("Rain by evening {{ x }}", "⚠ Gale ☒ Yes")
    ).build(engine=engine)
    assert (built.findings, built.prevents_pdfa) == ([], [])
    assert "Rain by evening {{ x }}" in text_of(built, "attachment")[0]
    assert "☒ Weather Forecast" in text_of(built, "202")[0]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", pdf(encryption=pikepdf.Encryption(owner="owner", user="secret")), "needs a password"),
        ("a.pdf", b"%PDF-1.7 and no more", "damaged"),
        ("a.pdf", pdf(pages=3), "over the limit"),
        ("a.png", picture((400, 400)), "million pixels"),
        ("a.png", picture()[:60], "damaged"),
        ("a.docx", b"PK junk", "save it as .docx"),
        ("a.txt", b"notes", "Save it as a PDF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_attachment_is_a_finding_and_a_page_says_so(period, patch_with_memory, name, data, cause):
    patch_with_memory.setattr(limits, "ATTACHMENT_PAGES", 2)
    patch_with_memory.setattr(limits, "PICTURE_PIXELS", 100_000)
    built = period.file(f"attachments/{name}", data).build()
    (finding,) = built.findings
    assert (finding.rule, finding.source.file) == ("attachment-unreadable", f"attachments/{name}")
    assert cause in finding.message
    assert f"attachments/{name}" in text_of(built, "notice")[0]
