"""Pictures of the examples' pages as they should look, and how a page is compared with its picture.

`python -m tools.reference_pictures` renews them, after a change that was meant to show.
"""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageChops, ImageFilter

from generator import pipeline

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "tests" / "reference_pictures"
EXAMPLES = ("example", "example_nims")

_OVERSAMPLING = 3  # drawn large and then reduced, or a thin rule would jump from one row of pixels to the next
_GREY_STEP = 17  # 16 greys keep the files small
_BLUR = 1.0  # in pixels; it evens out anti-aliasing
_HEAVIER = 1.4  # anti-aliasing can make a stroke this many times as dark
_TOLERANCE = 28  # of 255. Anti-aliasing gives a distance of up to 20, and a lost half-point rule about 40 to 60


def draw_page(page: pypdfium2.PdfPage) -> Image.Image:
    """The page in grey, with one pixel to a point."""
    large: Image.Image = page.render(_OVERSAMPLING, grayscale=True).to_pil()
    return large.reduce(_OVERSAMPLING).point(lambda grey: round(grey / _GREY_STEP) * _GREY_STEP)


def draw_pages(pdf: Path) -> dict[str, Image.Image]:
    """Each page, under the name of its picture's file."""
    with pypdfium2.PdfDocument(pdf.read_bytes()) as document:
        return {f"page-{number:02}.png": draw_page(page) for number, page in enumerate(document, 1)}


def distance(one: Image.Image, other: Image.Image) -> int:
    """The most ink, from 0 to 255, that either picture has at any spot beyond what the other accounts for."""
    one, other = (ImageChops.invert(picture).filter(ImageFilter.GaussianBlur(_BLUR)) for picture in (one, other))
    lost = ImageChops.subtract(one, _ink_accounted_for(other))
    gained = ImageChops.subtract(other, _ink_accounted_for(one))
    counts = ImageChops.lighter(lost, gained).histogram()
    return max(ink for ink, count in enumerate(counts) if count)


def _ink_accounted_for(ink: Image.Image) -> Image.Image:
    """Another way of drawing may put a stroke one pixel away, and make it somewhat heavier."""
    return ink.filter(ImageFilter.MaxFilter(3)).point(lambda amount: min(round(amount * _HEAVIER), 255))


def difference(expected: Image.Image, found: Image.Image) -> Image.Image | None:
    """A picture of both pages, with lost ink in red and new ink in blue. None if they are alike."""
    if expected.size == found.size and distance(expected, found) <= _TOLERANCE:
        return None
    size = (max(expected.width, found.width), max(expected.height, found.height))
    expected, found = _on_white(expected, size), _on_white(found, size)
    return Image.merge("RGB", (found, ImageChops.darker(expected, found), expected))


def _on_white(picture: Image.Image, size: tuple[int, int]) -> Image.Image:
    sheet = Image.new("L", size, "white")
    sheet.paste(picture)
    return sheet


def _read(path: Path) -> Image.Image:
    with Image.open(path) as picture:
        return picture.convert("L")


def changed_pages(pdf: Path, references: Path, differences: Path) -> list[str]:
    """A line for each page that is not like its picture in `references`. What changed is drawn in `differences`."""
    pages = draw_pages(pdf)
    names = {path.name for path in references.glob("*.png")}
    lines = [f"{name} has no page in the plan." for name in sorted(names - set(pages))]
    for name, page in pages.items():
        if name not in names:
            lines.append(f"{name} has no reference picture.")
        elif picture := difference(_read(references / name), page):
            differences.mkdir(parents=True, exist_ok=True)
            picture.save(differences / name)
            lines.append(f"{name} has changed. Lost ink is red and new ink is blue in {differences / name}")
    return lines


def renew(pdf: Path, references: Path) -> list[Path]:
    """Make the pictures match the PDF, and return those written or removed. One that still matches is left alone."""
    pages = draw_pages(pdf)
    references.mkdir(parents=True, exist_ok=True)
    renewed = [path for path in references.glob("*.png") if path.name not in pages]
    for path in renewed:
        path.unlink()
    for name, page in pages.items():
        path = references / name
        if not path.exists() or difference(_read(path), page):
            page.save(path, optimize=True)
            renewed.append(path)
    return renewed


def main() -> None:
    for example in EXAMPLES:
        with tempfile.TemporaryDirectory() as output:
            built = pipeline.build(ROOT / "workbooks" / example, Path(output), engine="builtin")
            for path in renew(built.pdf, PICTURES / example):
                print(f"Renewed {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
