"""The review page in Chromium, opened as a file."""

import errno
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.review_page.kit import MARKUP, seal, watch

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = [
    pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed"),
    pytest.mark.usefixtures("blank_checklist"),
]
expect.set_options(timeout=30_000)
OPERATIONS = "Operations Section Chief"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def visit(browser):
    """Opens a page. No page may raise an error, break its own policy, or ask for anything but a file."""
    contexts, faults = [], []

    def open_page(path, width=1000, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 600}, offline=True, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def faulty(period):
    """Findings for two people. The last of the Operations Section Chief's is a warning on three rows."""
    for row in (2, 3, 4):
        period.set("215", "Assignments", f"I{row}", None)
    period.set("215", "Assignments", "A2", 7).set("215", "Assignments", "A3", 8)
    return period.set("205", "Channels", "C2", "15x.28")


def test_users_text_stays_text_and_fits_a_phone(period, second, visit):
    sheet, file = "<b id=s>&'x\"", "<i id=f>\"'&.txt" if sys.platform != "win32" else "'&amp;.txt"
    second.detail("200", "Incident Name", MARKUP).set("215", "Assignments", "G2", f"{MARKUP} {'W' * 200}")
    second.set("215", "Assignments", "I2", None).set("215", "Assignments", "K1", MARKUP)
    second.set("215", "Assignments", "K2", "x").add("202", sheet, MARKUP).file(file, b"notes")
    page = visit(second.build().review, width=320)
    expect(page.locator("#refreshes")).to_be_visible()
    assert page.inner_text("h1") == MARKUP
    assert page.locator("dd", has_text=MARKUP).count() >= 2
    assert MARKUP in page.inner_text("details.topic")
    assert sheet in page.inner_text("main") and file in page.inner_text("main")
    assert page.locator("#s, #f, [onerror]").count() == 0 and page.locator("script:not([src])").count() == 1
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_the_policy_stops_markup_that_someone_puts_in_the_file(period, browser):
    path = period.build().review
    path.write_bytes(path.read_bytes().replace(b"<main>", b"<main><script>document.title = 'run'</script>"))
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(path.as_uri())
        assert page.title().startswith("Ready")


def test_it_is_read_with_scripts_off(faulty, visit):
    page = visit(faulty.build().review, java_script_enabled=False)
    expect(page.locator("#headline")).to_have_text("Not ready")
    expect(page.locator(".owner:visible")).to_have_count(page.locator(".owner").count())
    expect(page.locator("#filter")).to_be_hidden()
    page.get_by_text("2 more rows").click()
    expect(page.locator("details .marked").first).to_be_visible()


def test_it_is_filtered_by_keyboard_and_the_filter_survives_a_reload(faulty, visit):
    page = visit(faulty.build().review)
    for key in ("Tab", "Tab", "Tab", "Enter", "Tab"):  # the plan, the checklist, the link to the findings
        page.keyboard.press(key)
    expect(page.get_by_role("combobox", name="Who fixes it")).to_be_focused()
    page.keyboard.type("Operations S")
    expect(page.get_by_role("heading", level=3)).to_have_text([f"{OPERATIONS} 2 errors, 3 warnings"])
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(page.get_by_role("status")).to_have_text("2 shown.")
    page.reload()
    expect(page.get_by_role("article")).to_have_count(2)


def test_it_refreshes_and_keeps_the_filter_the_place_and_the_focus(faulty, visit):
    page = visit(faulty.build().review)
    page.select_option("#who", OPERATIONS)
    more = page.get_by_text("2 more rows")
    more.press("Enter")
    page.evaluate("scrollBy(0, document.querySelector('article:has(details)').getBoundingClientRect().top - 30)")
    place = more.bounding_box()["y"]

    faulty.set("215", "Assignments", "A2", 1).build()  # an entry above the reader goes
    expect(page.get_by_role("status")).to_contain_text("Updated. Not ready.")
    expect(page.get_by_role("article")).to_have_count(2)
    expect(more).to_be_focused()
    expect(page.locator("article details .marked").first).to_be_visible()
    assert more.bounding_box()["y"] == pytest.approx(place, abs=1)

    for row in (2, 3, 4):
        faulty.set("215", "Assignments", f"I{row}", "0730").set("215", "Assignments", f"A{row}", min(row - 1, 2))
    faulty.build()
    expect(page.locator("#none-shown")).to_have_text(f"Nothing to fix for the {OPERATIONS}.")
    expect(page.locator("#forms")).to_be_focused()


def test_under_watch_it_shows_a_failure_and_follows_a_revision(period, visit, monkeypatch):
    built, cover = seal(period.build()), period.path / "ics_200.xlsx"
    page = visit(built.review)
    page.goto(f"{built.review.as_uri()}?who=Safety+Officer")
    headline = page.locator("#headline")

    def lose_the_cover():
        expect(headline).to_have_text("Signed or filed")
        page.evaluate("document.getElementById('pages').scrollIntoView()")
        cover.unlink()

    def revise():
        expect(headline).to_have_text("The last build failed")
        expect(headline).to_be_in_viewport()
        period.set("215", "Assignments", "G2", "New work.").write()

    watch(period, monkeypatch, lose_the_cover, revise, lambda: expect(headline).to_have_text("Ready"))
    expect(page.locator("#who")).to_have_value("Safety Officer")
    expect(page.locator("#pages")).to_be_in_viewport()
    assert "_Rev1/review.html" in page.url
    expect(visit(built.review).locator("#headline")).to_have_text("Not the latest build")


def test_a_page_that_cannot_be_replaced_calls_itself_out_of_date(period, visit, monkeypatch):
    path, replace = period.build().review, Path.replace
    page = visit(path)

    def refuse(source, target):
        if target == path:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        period.set("215", "Assignments", "A2", 7).build()
    expect(page.locator("#headline")).to_have_text("Out of date")
    period.build()
    expect(page.locator("#headline")).to_have_text("Not ready")
