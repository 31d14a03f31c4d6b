"""The general plan and its timeline, the demobilization plan, and last work days on the 204."""

from datetime import date, timedelta
from decimal import Decimal

import pypdfium2
import pytest
from PIL import ImageFilter

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.documents.contents import form_documents
from generator.documents.time_scale import MOST_COLUMNS, TimeScale
from generator.documents.timeline import BAR_STYLE
from generator.errors import ReadError
from generator.output.folder import PlanFolder
from generator.plan.demobilization import near_last_days
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.values import kinds
from generator.values.value import InvalidValueError, Typed
from tests.audits import pdfua_faults
from tests.checks.test_rules import delegated, forecast, timed, winding_down
from tests.kit import both_engines, page_texts, squeezed, text_of, working_text

pytestmark = pytest.mark.usefixtures("blank_checklist")

MONDAY = date(2027, 3, 15)


def context(period, number):
    return form_documents(period.plan(), number)[0].context


@pytest.mark.parametrize(
    ("typed", "amount"),
    [("$1.2M", 1_200_000), ("1.2 million", 1_200_000), ("$ 25,000", 25_000), ("40k", 40_000), ("None", 0)],
)
def test_a_cost_is_read_in_dollars(typed, amount):
    assert kinds.COST.parse(Typed(typed, typed)).data == amount


def test_a_cost_is_what_its_cell_holds_however_that_is_rounded():
    assert kinds.COST.parse(Typed(1_234_567.5, "$1.2M")).data == Decimal("1234567.50")


@pytest.mark.parametrize("typed", ["$500/day", "$10-20k", "1.200,50", "€900", "-40", "12 pumps"])
def test_a_doubtful_cost_prints_as_typed_and_is_not_added(typed):
    with pytest.raises(InvalidValueError, match="left out of the total") as caught:
        kinds.COST.parse(Typed(typed, typed))
    assert (caught.value.reading.text, caught.value.reading.data) == (typed, None)


@pytest.mark.parametrize(("days", "months"), [(1, 0), (21, 0), (84, 0), (85, 1), (280, 1), (700, 2), (9000, 25)])
def test_any_length_fits_the_scale_and_one_day_still_shows(days, months):
    last = MONDAY + timedelta(days=days - 1)
    scale = TimeScale.covering(MONDAY, last, 0, 288)
    assert (scale.months, len(scale.columns) <= MOST_COLUMNS) == (months, True)
    for day in (MONDAY, last):
        left, right = scale.bar(day, day)
        assert 0 <= left <= right - 2
        assert right <= 288


def test_a_bar_runs_from_its_first_day_through_its_last(period):
    forecast(period, "Whole | 03/15/2027 | 04/04/2027\nMiddle week | 03/22/2027 | 03/28/2027\nLater | TBD | TBD")
    rows = context(period, "general-plan")["timeline"].pages[0][2:]
    bars = [[cell for cell in row.cells if cell.paragraphs[0].style == BAR_STYLE] for row in rows]
    assert [(cells[0].left, cells[-1].right) for cells in bars[:2]] == [(262, 550), (358, 454)]
    assert bars[2] == []


def test_totals_count_each_task_once_and_say_what_they_lack(period):
    tasks = """
        Pump | 03/15/2027 | 03/16/2027 | 10 | $1.5k | Response
        House | 03/17/2027 | 03/23/2027 | 4 | TBD | Recovery
        Haul | 03/16/2027 | 03/17/2027 | 3 | 500 | response
        Total | | | 17 | 2000"""
    found = context(forecast(period, tasks.strip()), "general-plan")
    texts = [
        [span.text for cell in row.cells for span in cell.paragraphs[0].spans if span.text]
        for row in found["timeline"].pages[0]
    ]
    assert found["total_cost"] == "$2,000, not counting 1 task with no figure"
    assert found["time_frame"] == "03/15/2027 to 03/23/2027 (9 days)"
    assert (texts[2], texts[4][:2]) == (["Response", "$2,000"], ["2", "Haul"])
    assert texts[-1] == ["Most persons at work on one day", "13", "4"]
    assert period.findings() == []


@both_engines
def test_a_long_general_plan_has_its_scale_and_black_bars_on_every_page(period, engine):
    days = [(MONDAY + timedelta(days=5 * n), MONDAY + timedelta(days=5 * n + 60)) for n in range(44)]
    forecast(period, "\n".join(f"Job {n} | {a:%m/%d/%Y} | {b:%m/%d/%Y}" for n, (a, b) in enumerate(days)))
    built = period.build(engine=engine)
    pdf = built.pdf.parent / "working" / "General-Plan.pdf"
    pages = page_texts(pdf)
    assert built.findings == []
    assert len(pages) == 2
    assert all("Mar2027" in squeezed(page) and "Dec2027" in squeezed(page) for page in pages)
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            timeline = page.render(grayscale=True).to_pil().crop((320, 170, 584, 400))
            solid = timeline.filter(ImageFilter.MaxFilter(3))  # no rule is thick enough to be left
            assert sum(solid.histogram()[:30]) > 500
    assert pdfua_faults(pdf.parent) == []


@pytest.mark.parametrize(
    ("day", "is_shown"), [("03/19/2027", True), ("3/23", True), ("03/24/2027", False), ("TBD", False)]
)
def test_the_204_shows_a_last_work_day_only_when_it_is_near(period, day, is_shown):
    line = context(timed(period, day), "204")["resources"][0]
    assert line["additional_information"].startswith("Last work day is 03/") == is_shown


def test_work_on_the_last_work_day_is_allowed_but_not_after_its_midnight(period):
    assert timed(period, "03/20/2027").findings() == []
    assert period.set("215", "Assignments", "I2", "0100").findings() == [("resource-timed-out", "215 Assignments!D2")]


def test_a_resource_that_comes_back_starts_afresh(period):
    timed(period, "03/10/2027").add("211", "Check-Ins", "Water Team 1")
    assert (period.findings(), near_last_days(period.plan())) == ([], {})


def test_the_demobilization_plan_lists_who_leaves_and_who_is_idle(period):
    timed(period, "03/25/2027").add("211", "Check-Ins", "Spare | 03/26/2027\nLate | 03/19/2027\nGone | 03/19/2027")
    period.add("210", "Changes", "Resource Identifier | New Status\nGone | Released")
    found = context(winding_down(period), "demob-plan")
    assert [(one["name"], one["last_work_day"], one["assigned_to"]) for one in found["leaving"]] == [
        ("Late", "03/19/2027\n(past)", "No assignment"),
        ("Water Team 1", "03/25/2027", "Division A"),
    ]
    assert [one["name"] for one in found["unassigned"]] == ["Spare", "Late"]


def test_an_empty_list_says_why(period):
    assert context(winding_down(period), "demob-plan")["leaving_note"] == "There is no check-in list (211)."
    assert context(timed(period, "next week"), "demob-plan")["leaving_note"].endswith("not a date for: Water Team 1.")


def test_only_a_day_that_prints_changes_the_fingerprint(period):
    def fingerprint():
        taken = take_fingerprint(period.plan())
        return taken.cells, taken.values

    without = fingerprint()
    timed(period, "04/15/2027").add("211", "Check-Ins", "Newcomer | 03/20/2027")
    assert fingerprint() == without
    period.set("211", "Check-Ins", "B2", "03/21/2027")
    assert set(near := fingerprint()).isdisjoint(without)
    period.add("211", "Check-Ins", "Water Team 1\nAnother").set("211", "Check-Ins", "B2", "3/21")
    period.add("210", "Changes", "Resource Identifier | New Status\nWater Team 1 | Released")
    assert fingerprint() == near


def test_a_changed_last_work_day_makes_a_revision_that_lists_it(period):
    first = timed(period, "03/21/2027").build()
    assert "Note: Last work day is 03/21/2027." in text_of(first, "204")[0]
    PlanFolder(period.output, first.pdf.stem).mark_filed()
    assert period.add("211", "Check-Ins", "Newcomer | 03/20/2027").build().was_kept
    built = period.set("211", "Check-Ins", "B2", "03/22/2027").build()
    page = text_of(built, "revision")[0]
    assert squeezed("Water Team 1 Last Work Day 03/21/2027 03/22/2027") in squeezed(page)
    assert "Additional Information" not in page


def test_a_damaged_211_is_not_taken_for_a_change_of_last_work_day(period):
    PlanFolder(period.output, timed(period, "03/21/2027").build().pdf.stem).mark_filed()
    with pytest.raises(ReadError, match=r"ics_211\.xlsx cannot be read"):
        period.drop("211").file("ics_211.xlsx", b"not a workbook").build()


def test_both_plans_can_join_the_plan_and_its_public_copy(period):
    winding_down(forecast(timed(period, "03/21/2027"), "Call 202-555-0188 | 03/21/2027 | 04/10/2027"))
    built = period.detail("200", "Add Forms", "General Plan and demob-plan").build(public=True)
    assert built.findings == []
    assert "202-555-0188" in text_of(built, "general-plan")[0]
    public = " ".join(page_texts(next(built.pdf.parent.glob("*_public.pdf"))))
    assert "GENERAL PLAN" in public
    assert "0188" not in public
    PlanFolder(period.output, built.pdf.stem).mark_filed()
    revised = period.add("211", "Check-Ins", "Newcomer").build()  # it is now on a page, as having no assignment
    assert "Newcomer" in text_of(revised, "revision")[0]


def test_the_next_period_keeps_every_date_as_it_is(period):
    start_next_period(winding_down(forecast(timed(period, "03/25/2027"))).write())
    plan = load_plan(period.path.with_name("period-02"))
    assert plan.check_ins[0].last_day == date(2027, 3, 25)
    assert plan.form("general-plan").tables["tasks"][0]["start"] == "03/21/2027"
    assert plan.form("general-plan").details["date_updated"] == "03/17/2027"
    assert plan.has("demob-plan")


def test_rows_that_staff_numbered_are_not_numbered_twice(period):
    delegated(period).add("delegation", "Priorities", "Priority\n1. Lives").add(
        "delegation", "Limits", "Limit\n1) No aircraft"
    )
    winding_down(period).add("demob-plan", "Procedures", "Procedure\n(1) Return keys")
    built = period.add("demob-plan", "Release Priorities", "Resources\n1. Contractors").build()
    text = working_text(built, "Delegation*") + working_text(built, "Demobilization*")
    assert built.findings == []
    for row in ("Priority 1 Lives", "Limit 1 No aircraft", "Reason 1 Contractors", "Where 1 Return keys"):
        assert row in text


def test_two_names_on_one_line_of_a_delegation_are_asked_for_on_two(period):
    delegated(period).detail("delegation", "Delegated To", "Fay Example and Oda Model")
    (finding,) = pipeline.check(period.write())
    assert "put each name on a line of its own" in finding.message


def test_a_task_with_one_date_and_a_range_of_persons_says_what_each_is(period):
    text = working_text(forecast(period, "Pump | 03/21/2027 | TBD | 20-30").build(), "General*")
    assert "A bar needs a start date and an end date" in text
    assert "20-30 persons" in text
