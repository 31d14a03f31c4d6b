"""What the review page says."""

import base64
import io
import json

import pytest
from openpyxl.styles import Font
from PIL import Image

from generator import pipeline
from generator.findings import Source
from generator.pdf.cache import Cache
from generator.pdf.part import Part
from generator.pdf.workers import Workers
from generator.review_page import changes, entries, pictures
from generator.review_page.typed_rows import TypedRows
from tests.kit import iap
from tests.review_page import kit
from tests.review_page.kit import marked, read, verdict, words
from tests.workbook.shared_kit import save, tabs_of

pytestmark = pytest.mark.usefixtures("blank_checklist")


def test_a_sound_plan_is_ready_with_its_board_and_a_picture_of_each_page(period):
    result = json.loads(iap("build", period.write(), "-o", period.output, "--engine", "builtin", "--json").stdout)
    [path] = period.output.glob("*/review.html")
    page = read(path)
    assert result["review"] == str(path.resolve())
    assert verdict(path) == "Ready The checks found no error."
    board = [words(row) for row in page.xpath("//tbody/tr")]
    assert board[0].startswith("200 Cover Sheet ics_200.xlsx Ready Situation Unit Leader")
    assert "208 Safety Message/Plan Not used Safety Officer" in board
    links = page.xpath("//a[img]/@href")
    assert links == [f"{path.parent.name}.pdf#page={number}" for number in range(1, result["pages"] + 1)]
    cover = Image.open(io.BytesIO(base64.b64decode(page.xpath("//img/@src")[0].partition(",")[2])))
    assert cover.height > cover.width and cover.convert("L").getextrema()[0] < 128


def test_a_draft_that_was_asked_for_is_not_called_ready(period):
    assert verdict(period.build(draft=True).review).startswith("Draft There is no error")


def test_a_finding_has_its_row_as_typed_and_one_cause_is_one_entry(period):
    for row in (2, 3, 4):
        period.set("215", "Assignments", f"I{row}", None)
    period.set("215", "Assignments", "F2", "(202) 555 0111").detail("200", "Facility USNG", "by the bridge 12")
    built = period.drop("maps/map.png").build()
    page = read(built.review)
    assert verdict(built.review).startswith("Not ready Fix or waive")
    [blank] = kit.entries(page, "assignment-blank")
    assert marked(blank) == [("I2", "blank"), ("I3", "blank"), ("I4", "blank")]
    assert "F2 Contact (202) 555 0111" in words(blank) and "Assignments!I2:I4" in words(blank)
    assert blank.getparent().get("data-owner") == "Operations Section Chief"
    [detail] = kit.entries(page, "usng-invalid")
    assert marked(detail) == [("B9", "by the bridge 12")] and "A9 Facility USNG" in words(detail)
    assert not kit.entries(page, "map-missing")[0].find_class("row")


def test_a_row_is_shown_from_a_workbook_that_the_plan_left_out(period):

    rows = TypedRows(period.plan())
    (period.path / "late.xlsx").write_bytes((period.path / "ics_202.xlsx").read_bytes())
    row = rows.row([Source("202", "late.xlsx", "Objectives", 2, 2)])
    assert [(cell.heading, cell.text) for cell in row.cells if cell.is_marked] == [
        ("Objective", "Restore drinking water")
    ]
    assert rows.row([Source("202", "gone.xlsx", "Objectives", 2, 2)]) is None


def test_one_workbook_for_the_whole_plan_has_its_rows_and_tabs(period):
    folder = save(period.path, tabs_of(period.set("215", "Assignments", "A2", 7)))
    page = read(pipeline.build(folder, period.output, engine="builtin").review)
    [entry] = kit.entries(page, "assignment-unknown-objective")
    assert marked(entry) == [("A2", "7")] and "A2 Objective" in words(entry)
    assert "Flood IAP.xlsx (tab 215 Details) Has errors" in words(page.find(".//tbody"))
    assert len(set(page.xpath("//@id"))) == len(page.xpath("//@id"))


def test_personal_details_show_nowhere(period, second):
    period.set("215", "Assignments", "G3", "Ring 202-555-0171 first.").write()  # it printed last period
    second.set("205A", "Contacts", "C5", 2025550171).set("205A", "Contacts", "D5", "Personal")
    second.set("205A", "Contacts", "C6", "+44 20 7946 0172").set("205A", "Contacts", "D6", "his own")
    second.set("205A", "Contacts", "E3", "oda0173@gmail.com")
    second.set("205A", "Contacts", "F1", "Residence (private)").set("205A", "Contacts", "F3", "202-555-0174")
    second.add("205A", "Contacts", "Safety Officer | Sam Gone | 202-555-0175 | the one that she has at home")

    def strike(book):
        for cell in book["Contacts"][7]:
            cell.font = Font(strike=True)

    second.touch("205A", strike).set("215", "Assignments", "I2", None)
    second.set("215", "Assignments", "G2", "x" * 290 + " (202) 555.0171")  # where the cell is cut short
    text = words(read(second.build().review).find(".//main"))
    assert [secret for secret in ("0171", "0172", "0173", "0174", "0175", "(202)") if secret in text] == []
    assert "C5 Phone (the cell to look at) (withheld)" in text and "Sam Gone" in text
    assert "Ring (withheld) first." in text and "202-555-0111" in text


def test_a_number_shows_where_the_plan_prints_it(period):
    period.detail("200", "Profile", "NIMS").set("215", "Assignments", "G2", "Ring home 202-555-0171.")
    page = read(period.set("215", "Assignments", "A2", 7).build().review)
    assert "G2 Work Assignment Ring home 202-555-0171." in words(page)


@pytest.mark.parametrize(
    ("damage", "expected"),
    [
        (False, "Changed Division A, Water Team 1 Was Work Assignment: Restart the pumps. Now Work Assignment: Rest."),
        (True, "The plans could not be compared: ics_215.xlsx in period-01 cannot be read."),
    ],
)
def test_changes_since_the_last_period(period, second, damage, expected):
    if damage:
        (period.path / "ics_215.xlsx").write_bytes(b"junk")
    page = read(second.set("215", "Assignments", "G2", "Rest.").build().review)
    text = words(page.get_element_by_id("changes").getparent())
    assert text.startswith("Changes since period-01") and expected in text


def test_a_long_part_gives_up_pictures_before_a_short_one(monkeypatch):
    monkeypatch.setattr(pictures, "MOST_PICTURES", 5)
    monkeypatch.setattr(pictures, "draw_pages", lambda pdf, pages: dict.fromkeys(map(str, range(pages)), pdf))
    parts = [Part("", "Part", b"pdf", pages) for pages in (1, 9, 2)]
    shown = pictures.page_pictures(parts, Cache(), Workers())
    assert [(one.number, one.pages_after) for one in shown] == [(1, 0), (2, 0), (3, 7), (11, 0), (12, 0)]


def test_a_long_plan_is_cut_short_and_says_so(second, monkeypatch):
    monkeypatch.setattr(entries, "MOST_ENTRIES", 3)
    monkeypatch.setattr(entries, "MOST_CELLS_IN_ALL", 60)
    monkeypatch.setattr(changes, "MOST_CHANGES", 5)
    monkeypatch.setattr(pictures, "MOST_PICTURES", 5)
    for number in range(12):
        second.add(
            "215",
            "Assignments",
            f"{90 + number} | I | A | Crew {number} | Al | 202-555-0120 | Dig. | Here | | Approved",
        )
    built = second.build()
    page = read(built.review)
    [owner] = page.xpath("//*[@data-owner = 'Operations Section Chief']")
    assert len(owner.findall("article")) == 3 and "Every finding is in findings.xlsx" in words(owner)
    assert 0 < len(page.xpath("//dd")) <= 60
    assert len(page.xpath("//details//li")) == 5 and "This list leaves out 7 more" in words(page)
    assert len(page.xpath("//img")) == 5
    starts = [link.partition("=")[2] for link in page.xpath("//ul[@class = 'pages']//a/@href")]
    assert starts == [str(section.first_page) for section in built.contents]
