"""The plan's PDF is put in place before anything else is finished, and the folder stays true in between."""

from pathlib import Path

import pytest

from generator import pipeline
from generator.output.folder import PlanFolder
from generator.printing import PrintRun
from tests.kit import iap, text_of, working_text
from tests.review_page.kit import verdict

SIGNATURE = b"\n% /ByteRange, as any signature has\n"


def build(period, **options):
    return pipeline.build(period.write(), period.output, engine="builtin", **options)


def test_the_plan_is_in_place_before_a_working_form_is_begun(period, monkeypatch):
    seen = {}
    start = PrintRun.start_working_forms

    def starting(run):
        seen.setdefault("first", "working forms")
        return start(run)

    def on_plan(pdf):
        seen.setdefault("first", "plan")
        seen["pdf"] = pdf.read_bytes()
        seen["names"] = {path.name for path in pdf.parent.iterdir()}

    monkeypatch.setattr(PrintRun, "start_working_forms", starting)
    built = build(period, on_plan=on_plan)
    assert (seen["first"], seen["pdf"]) == ("plan", built.pdf.read_bytes())
    assert seen["names"] == {".iap", "forms", "printed-values.json", built.pdf.name}
    assert list(built.pdf.parent.glob("working/ICS-215*.pdf"))


@pytest.fixture
def stopped(period):
    """The first build's result, after a second with other work was stopped as soon as its PDF was in place."""
    first = build(period, print_copy=True, public=True)
    period.set("215", "Assignments", "G2", "New work.")

    def stop(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build(period, print_copy=True, public=True, on_plan=stop)
    return first


def file(period):
    return iap("file", period.path, "--output", period.output, "--archive", period.output / "records", "--unsigned")


def test_a_build_stopped_after_the_plan_leaves_nothing_that_passes_for_new(period, stopped):
    assert "New work." in text_of(stopped, "204")[0]
    assert (stopped.print_pdf.exists(), stopped.public_pdf.exists()) == (False, False)
    assert "Out of date" in stopped.review.read_text(encoding="utf-8")
    refused = file(period)
    assert (refused.exit_code, "The last build was stopped" in refused.stderr) == (3, True)

    built = build(period)
    assert (built.stale, built.set_aside) == ([], [])
    assert "New work." in working_text(built, "ICS-215*")
    filed = file(period)
    assert (filed.exit_code, "stopped" in filed.stdout.replace(str(period.output), "")) == (0, False)


def test_a_sealed_plan_of_a_stopped_build_is_filed_without_the_old_working_forms(period, stopped):
    PlanFolder(period.output, stopped.pdf.stem).mark_filed()
    filed = file(period)
    assert (filed.exit_code, "The last build was stopped" in " ".join(filed.stdout.split())) == (0, True)
    names = {path.name for path in (period.output / "records").rglob("*")}
    assert stopped.pdf.name in names
    assert not any(name.startswith(("ICS-215", "qa-checklist")) for name in names)


def test_ctrl_c_after_the_pdf_says_what_is_new_and_what_is_not(period, monkeypatch):
    def stop(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(PrintRun, "working_pages", stop)
    result = iap("build", period.write(), "--output", period.output, "--engine", "builtin")
    assert (result.exit_code, "is ready to open" in result.stdout) == (130, True)
    assert "PDF is up to date, but the files beside it may not be" in result.stderr


@pytest.mark.parametrize(("stopped_at", "is_new"), [(".pdf", False), (".docx", True)])
def test_ctrl_c_while_files_are_swapped_says_whether_the_pdf_is_new(period, monkeypatch, stopped_at, is_new):
    first = build(period)
    replace = Path.replace

    def stop(path, target):
        if target.suffix == stopped_at:
            raise KeyboardInterrupt
        return replace(path, target)

    folder = period.set("215", "Assignments", "G2", "New work.").write()
    monkeypatch.setattr(Path, "replace", stop)
    result = iap("build", folder, "--output", period.output, "--engine", "builtin")
    assert result.exit_code == 130
    assert ("New work." in text_of(first, "204")[0]) == is_new
    assert ("PDF is up to date, but the files beside it may not be" in result.stderr) == is_new
    assert verdict(first.review).startswith("Out of date") == is_new


def test_a_plan_signed_while_the_working_forms_print_keeps_its_signature(period):
    built = build(period, on_plan=lambda pdf: pdf.write_bytes(pdf.read_bytes() + SIGNATURE))
    assert built.pdf.read_bytes().endswith(SIGNATURE)
    assert built.set_aside == []


def test_lent_workers_serve_one_build_after_another_and_change_nothing(period, afresh):
    alone = build(period).pdf.read_bytes()
    with pipeline.start_workers() as workers:
        assert build(period, workers=workers, use_cache=False).pdf.read_bytes() == alone
        period.set("215", "Assignments", "G2", "New work.")
        built = build(period, workers=workers)
    assert "New work." in text_of(built, "204")[0]
    assert "New work." in working_text(built, "ICS-215*")
