"""The plan's PDF is put in place before anything else is finished, and the folder stays true in between."""

import pytest

from generator import pipeline
from generator.output.folder import PlanFolder
from generator.printing import PrintRun
from tests.kit import iap, text_of, working_text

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


def test_a_build_stopped_after_the_plan_leaves_nothing_that_passes_for_new(period):
    first = build(period)
    period.set("215", "Assignments", "G2", "New work.")

    def stop(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build(period, on_plan=stop)
    assert "New work." in text_of(first, "204")[0]
    assert "out of date" in first.review.read_text(encoding="utf-8").lower()
    stale = PlanFolder(period.output, first.pdf.stem).stale()
    assert {"qa-checklist.pdf", "findings.xlsx"} < stale.keys()
    assert not any(name.startswith("forms/") or name == first.pdf.name for name in stale)

    records = period.output / "records"
    filed = iap("file", period.path, "--output", period.output, "--archive", records, "--unsigned")
    assert "could not update" in " ".join(filed.output.split())
    assert not list(records.rglob("working/ICS-215*"))

    built = build(period)
    assert (built.stale, built.set_aside) == ([], [])
    assert "New work." in working_text(built, "ICS-215*")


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
