"""The review page never gets in a build's way, and never goes on saying what is no longer so."""

import errno
from pathlib import Path

import pytest

from generator.records import signatures
from generator.records.signatures import SignatureReport
from generator.review_page import pictures
from tests.kit import Period, iap, page_texts
from tests.review_page.kit import read, seal, verdict, watch

pytestmark = pytest.mark.usefixtures("blank_checklist")


def test_pictures_are_drawn_after_the_pdf_is_in_place_and_only_for_what_changed(period, monkeypatch):
    pdf, seen, draw = period.build().pdf, [], pictures.draw_pages

    def drawing(*arguments):
        seen.append("New work." in " ".join(page_texts(pdf)))
        return draw(*arguments)

    monkeypatch.setattr(pictures, "draw_pages", drawing)
    period.set("215", "Assignments", "G2", "New work.").build()
    period.build()
    assert seen == [True]


def test_a_fault_leaves_the_build_sound_and_the_old_page_overruled(period, monkeypatch):
    page = period.build().review
    monkeypatch.setattr("generator.review_page.page.page_pictures", lambda *_: 1 / 0)
    result = iap("build", period.set("215", "Assignments", "G2", "New work.").write(), "-o", period.output)
    assert result.exit_code == 0 and "The review page could not be written" in result.stdout
    assert verdict(page).startswith("Out of date") and read(page).findtext(".//title").startswith("Out of date:")
    assert "ZeroDivisionError" in (page.parent / ".iap" / "iap.log").read_text(encoding="utf-8")


def test_ctrl_c_while_drawing_does_not_leave_the_old_verdict_beside_the_new_plan(period, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    page = period.build().review
    monkeypatch.setattr(pictures, "draw_pages", interrupt)
    with pytest.raises(KeyboardInterrupt):
        period.set("215", "Assignments", "G2", "New work.").build()
    assert verdict(page).startswith("Out of date")


def test_a_page_that_is_held_open_or_edited_troubles_no_build(period, monkeypatch):
    page, replace = period.build().review, Path.replace
    page.write_text("edited")

    def refuse(path, target):
        if target == page:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        held = period.build()
    assert (held.review, held.stale, held.draft) == (None, [], False)
    assert period.build().set_aside == [] and verdict(page).startswith("Ready")


def test_it_is_not_filed_and_a_revision_takes_its_place(period, tmp_path):
    first = period.build()
    filed = iap("file", period.path, "-o", period.output, "--archive", tmp_path / "records", "--unsigned")
    assert filed.exit_code == 0, filed.output
    assert not list((tmp_path / "records").rglob("review.*"))
    pdf = first.pdf.read_bytes()
    assert verdict(period.build().review).startswith("Signed or filed")

    revision = period.set("215", "Assignments", "G2", "New work.").build(draft=True)
    assert verdict(first.review).startswith("Not the latest build")
    assert read(first.review).get_element_by_id("latest").get("href") == f"../{revision.pdf.stem}/review.html"

    period.set("215", "Assignments", "G2", "Restart the pumps.").build()
    assert verdict(first.review).startswith("Signed or filed") and first.pdf.read_bytes() == pdf
    assert verdict(revision.review).startswith("Not the latest build")


def test_a_signed_plan_that_was_altered_is_not_called_sound(period, monkeypatch):
    seal(period.build())
    monkeypatch.setattr(signatures, "check_signatures", lambda pdf: SignatureReport(pdf, changes=["Page 2 changed."]))
    assert verdict(period.build().review).startswith("The signed PDF cannot be filed Page 2 changed.")


def test_a_new_plan_number_takes_the_place_of_the_old_but_a_new_period_does_not(period, second):
    first, misnumbered = period.build().review, second.detail("200", "Plan Number", 20).build().review
    second.detail("200", "Plan Number", 2).build()
    assert verdict(first).startswith("Ready") and verdict(misnumbered).startswith("Not the latest build")


def test_watch_reports_a_failure_on_the_page_of_an_earlier_run(period, monkeypatch):
    page = period.build().review
    (period.path / "ics_200.xlsx").unlink()
    watch(period, monkeypatch, lambda: None)
    assert verdict(page).startswith("The last build failed") and "There is no cover workbook" in verdict(page)
    assert read(page).xpath("//img")


def test_watch_opens_the_page_once_and_leads_it_on_to_the_next_period(period, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", lambda address: opened.append(address) or True)
    watch(period, monkeypatch, Period(period.path.parent, 2).write, lambda: None, options=["--open"])
    first, second = sorted(period.output.glob("*/review.html"))
    assert opened in ([first.as_uri()], [str(first)])
    assert f"now built in {second.parent.name}" in verdict(first)
