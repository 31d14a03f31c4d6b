"""The tolerance of the reference pictures passes another way of drawing a page, and no change to its layout."""

import pypdfium2
import pytest
from PIL import Image
from pypdfium2.raw import FPDF_PAGEOBJ_PATH, FPDF_PAGEOBJ_TEXT

from tests.kit import Period
from tools.reference_pictures import changed_pages, difference, draw_page, renew


@pytest.fixture(scope="module")
def form(tmp_path_factory):
    """A PDF of one 204."""
    built = Period(tmp_path_factory.mktemp("pictures") / "flood").build()
    first_page = next(section.first_page for section in built.contents if section.form == "204")
    with pypdfium2.PdfDocument(built.pdf.read_bytes()) as plan, pypdfium2.PdfDocument.new() as form:
        form.import_pages(plan, [first_page - 1])
        form.save(path := built.pdf.with_name("204.pdf"))
    return path


@pytest.fixture
def document(form):
    with pypdfium2.PdfDocument(form.read_bytes()) as document:
        yield document


def level_with(page, words):
    """The pieces of text on the line that has these words."""
    text = page.get_textpage()
    start, _ = text.search(words).get_next()
    _, bottom, _, top = text.get_charbox(start)
    middle = (bottom + top) / 2
    pieces = page.get_objects([FPDF_PAGEOBJ_TEXT])
    return [piece for piece in pieces if piece.get_bounds()[1] < middle < piece.get_bounds()[3]]


def rules_across(page):
    """The strokes of each horizontal rule. Where two cells meet, both draw it."""
    rules = {}
    for stroke in page.get_objects([FPDF_PAGEOBJ_PATH]):
        left, bottom, right, top = stroke.get_bounds()
        if top - bottom < 3 < right - left:
            rules.setdefault(round((bottom + top) / 2), []).append(stroke)
    return list(rules.values())


def move(pieces, right, up):
    assert pieces
    for piece in pieces:
        piece.transform(pypdfium2.PdfMatrix().translate(right, up))


def take_off_the_page(pieces):
    move(pieces, 2000, 0)


@pytest.mark.parametrize(("right", "up"), [(3, 0), (0, 3)])
def test_a_block_that_moves_by_a_millimetre_is_caught(document, right, up):
    page = document[0]
    expected = draw_page(page)
    move(level_with(page, "Restart the pumps") + level_with(page, "Open Route 9"), right, up)
    assert difference(expected, draw_page(page))


def test_a_lost_line_of_text_is_caught(document):
    page = document[0]
    expected = draw_page(page)
    take_off_the_page(level_with(page, "Restart the pumps"))
    assert difference(expected, draw_page(page))


def test_each_lost_rule_is_caught(document):
    page = document[0]
    expected = draw_page(page)
    rules = rules_across(page)
    assert len(rules) > 5
    for strokes in rules:
        take_off_the_page(strokes)
        found = draw_page(page)
        assert difference(expected, found)
        expected = found


@pytest.mark.parametrize(
    ("scale", "shift", "options"),
    [(2, 0, {}), (4, 0, {}), (3, 0.2, {}), (3, 0.5, {}), (3, 0, {"no_smoothtext": True, "no_smoothpath": True})],
)
def test_other_anti_aliasing_passes(document, scale, shift, options):
    page = document[0]
    expected = draw_page(page)
    move(list(page.get_objects()), shift, shift)
    found = page.render(scale, grayscale=True, **options).to_pil().reduce(scale)
    assert found.tobytes() != expected.tobytes()
    assert difference(expected, found) is None


def test_a_page_that_is_turned_is_caught():
    assert difference(Image.new("L", (6, 8), "white"), Image.new("L", (8, 6), "white"))


def test_a_change_is_drawn_and_named_until_the_pictures_are_renewed(form, document, tmp_path):
    references, changed, drawn = tmp_path / "references", tmp_path / "changed.pdf", tmp_path / "page-01.png"
    assert renew(form, references) == [references / "page-01.png"]
    assert (changed_pages(form, references, tmp_path), renew(form, references)) == ([], [])

    page = document[0]
    take_off_the_page(level_with(page, "Restart the pumps"))
    page.gen_content()
    document.new_page(612, 792)
    document.save(changed)
    assert changed_pages(changed, references, tmp_path) == [
        f"page-01.png has changed. Lost ink is red and new ink is blue in {drawn}",
        "page-02.png has no reference picture.",
    ]
    with Image.open(drawn) as picture:
        assert any(red - blue > 150 for _, (red, _, blue) in picture.getcolors(4096))

    renew(changed, references)
    assert changed_pages(changed, references, tmp_path) == []
    assert "page-02.png has no page in the plan." in changed_pages(form, references, tmp_path)
    renew(form, references)
    assert [path.name for path in references.iterdir()] == ["page-01.png"]
