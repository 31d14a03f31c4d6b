"""`python -m tools.pictures` makes the manual's pictures again. It needs LibreOffice and Chromium.

They are apart from `tools.regenerate`, whose files a test compares, because they differ with the computer's fonts.
"""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

from generator import pipeline
from generator.output.folder import REVIEW_PAGE
from generator.pdf.libreoffice import find_libreoffice, new_profile
from tools import tutorial

ROOT = Path(__file__).resolve().parent.parent
_EXAMPLE = ROOT / "workbooks" / "example"
_EXAMPLE_ROWS = (("200", "202", "205A", "206"), ("207", "map", "204"))  # the portrait forms, then the landscape ones
_DESK = (150, 150, 150)  # the colour around the pages
_GAP = 8  # pixels
_BROWSER_WIDTH = 1000


def make_pictures(scratch: Path) -> dict[str, Image.Image]:
    """Every picture, by its file's name in `docs`. `scratch` is an empty folder to work in."""
    return _tutorial_pictures(scratch) | {
        "example-pages.png": _example_pages(scratch),
        "review-page.png": _example_review_page(scratch),
    }


def _tutorial_pictures(scratch: Path) -> dict[str, Image.Image]:
    """The cover workbook and the review page at the first build, and the plan at the last."""
    builds = (run for run in tutorial.follow(scratch) if run.command.startswith("iap build"))
    incident = next(builds).folder
    (review_page,) = incident.glob(f"output/*/{REVIEW_PAGE}")
    cover = _sheet_picture(incident / "period-01" / "ics_200_cover.xlsx", "Details", "A1:C14", scratch)
    review = _browser_picture(review_page)

    list(builds)  # do the rest of the tutorial
    plan = review_page.with_name(f"{review_page.parent.name}.pdf")
    pages = _page_pictures(plan, dots_per_inch=56)
    return {
        "tutorial-cover.png": cover,
        "tutorial-review.png": review,
        "tutorial-plan.png": _lay_out([pages[:3], pages[3:]]),
    }


def _example_pages(scratch: Path) -> Image.Image:
    """The first page of some of the example's forms."""
    built = pipeline.build(_EXAMPLE, scratch / "example-output")
    pages = _page_pictures(built.pdf, dots_per_inch=46)
    first_pages: dict[str, Image.Image] = {}
    for section in built.contents:
        first_pages.setdefault(section.form, pages[section.first_page - 1])
    return _lay_out([[first_pages[form] for form in row] for row in _EXAMPLE_ROWS])


def _example_review_page(scratch: Path) -> Image.Image:
    """The example's review page, after one assignment is given an objective that does not exist."""
    incident = shutil.copytree(_EXAMPLE, scratch / "example")
    worksheet = incident / "period-02" / "ics_215_branch_I.xlsx"
    workbook = openpyxl.load_workbook(worksheet)
    workbook["Assignments"]["B6"] = "9"
    workbook.save(worksheet)
    built = pipeline.build(incident, scratch / "example-output")
    return _browser_picture(built.pdf.with_name(REVIEW_PAGE))


def _sheet_picture(path: Path, tab: str, cells: str, scratch: Path) -> Image.Image:
    """Some cells of a sheet as LibreOffice draws them, with the column letters and row numbers."""
    libreoffice = find_libreoffice()
    if libreoffice is None:
        raise SystemExit("Install LibreOffice, which draws the workbook.")
    workbook = openpyxl.load_workbook(path)
    for name in workbook.sheetnames:
        if name != tab:
            del workbook[name]
    sheet = workbook[tab]
    sheet.print_area = cells
    sheet.print_options.headings = True
    sheet.print_options.gridLines = True
    sheet.HeaderFooter = type(sheet.HeaderFooter)()
    workbook.save(scratch / "sheet.xlsx")

    profile = new_profile(scratch / "libreoffice")
    command = [str(libreoffice.program), profile, "--headless", "--convert-to", "pdf", "sheet.xlsx"]
    subprocess.run(command, cwd=scratch, check=True, capture_output=True)
    page = _page_pictures(scratch / "sheet.pdf", dots_per_inch=120)[0]
    inked = ImageOps.invert(page).getbbox()
    return ImageOps.expand(page.crop(inked), _GAP, "white")


def _browser_picture(review_page: Path) -> Image.Image:
    """A review page in Chromium, from its top to the end of its first finding."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        raise SystemExit("Install Chromium, which draws the review page.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        page = browser.new_page(viewport={"width": _BROWSER_WIDTH, "height": 1000})
        page.goto(review_page.as_uri())
        bottom = page.locator("article").first.evaluate("finding => finding.getBoundingClientRect().bottom")
        screenshot = page.screenshot(clip={"x": 0, "y": 0, "width": _BROWSER_WIDTH, "height": bottom + _GAP - 1})
    return Image.open(io.BytesIO(screenshot)).convert("RGB")


def _page_pictures(pdf: Path, dots_per_inch: int) -> list[Image.Image]:
    """Each page of a PDF."""
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        return [page.render(scale=dots_per_inch / 72).to_pil().convert("RGB") for page in document]


def _lay_out(rows: list[list[Image.Image]]) -> Image.Image:
    """Pages side by side, with each row centred."""
    widths = [sum(page.width + _GAP for page in row) + _GAP for row in rows]
    heights = [max(page.height for page in row) + _GAP for row in rows]
    desk = Image.new("RGB", (max(widths), sum(heights) + _GAP), _DESK)
    top = _GAP
    for row, width, height in zip(rows, widths, heights, strict=True):
        left = (desk.width - width) // 2 + _GAP
        for page in row:
            desk.paste(page, (left, top))
            left += page.width + _GAP
        top += height
    return desk


def _save_small(picture: Image.Image, path: Path) -> None:
    """Save with few colours, which keeps the file small. Printed pages need only a few greys."""
    red, green, blue = picture.split()
    colours = 16 if red == green == blue else 255
    picture.quantize(colours, Image.Quantize.MAXCOVERAGE, kmeans=1).save(path, optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="iap-pictures-") as folder:
        for file_name, made in make_pictures(Path(folder).resolve()).items():
            _save_small(made, ROOT / "docs" / file_name)
