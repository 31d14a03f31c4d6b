"""The situation report, its briefing, spot reports and the collection plan."""

import openpyxl
import pytest

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.documents.contents.resource_totals import resource_totals
from generator.documents.contents.situation import situation_pages, situation_report
from generator.output.loose_pages import write_documents
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.plan.situation import elements_of
from tests.checks.test_rules import REQUIREMENTS, A, reported_on
from tests.kit import both_engines, iap, page_texts, text_of, working_text

pytestmark = pytest.mark.usefixtures("blank_checklist")


def with_results(period):
    reported_on(period).set("215", A, "L1", "Result").set("215", A, "L2", "Zebra pumps run.")
    return period.set("202", "Objectives", "D1", "Result").set("202", "Objectives", "D3", "Zebra roads open")


def elements(folder):
    rows = load_plan(folder, needs_cover=False).form("sitrep").tables["elements"]
    return [(row["element"], row["finding"], row["unit_of_measure"]) for row in rows]


def test_the_report_and_its_briefing_gather_what_was_typed_elsewhere(period):
    with_results(period).add("collection-plan", "Requirements", "Dam fails | Critical | Owner | N/A | At once | SITL")
    for number, name, time in ((2, "Late", "0100"), (3, "Early", "03/20/2027 0800")):
        period.add(
            f"spot {number}", "Details", f"Subject | {name} storm \n When | {time} \n What Happened | Hail fell."
        )
    built = period.detail("spot", "Critical Requirement", "Roads closed").build()
    report, briefing = (working_text(built, name) for name in ("Situation-Report", "Situation-Update-Briefing"))
    assert built.findings == []
    for words in (
        "Reported: see the spot reports",
        "roads County",
        "Nothing reported",
        "Zebra pumps run.",
        "Result: Zebra roads open",
    ):
        assert words in report
    assert report.index("Early storm") < report.index("Late storm") < report.index("Slide")
    assert "Objective 2 (1 partial, 1 not started): Clear debris from main roads. Result: Zebra roads open" in briefing
    assert "Roads closed: 12 roads" in briefing
    assert len(list(built.pdf.parent.glob("working/Spot-Report_*.pdf"))) == 3
    assert working_text(built, "Results") == ""


def test_in_the_plan_the_report_has_no_results_and_they_make_no_revision(period):
    before = take_fingerprint(with_results(period).detail("200", "Add Forms", "sitrep").plan())
    built = period.build()
    (page,) = text_of(built, "sitrep")
    assert "The river is falling." in page
    assert not any(words in page for words in ("Zebra", "partial", "Route 9 is shut"))
    assert "Zebra pumps run." in working_text(built, "Situation-Report")
    period.set("215", A, "K2", "Complete").detail("spot", "What Happened", "It is open again.")
    assert take_fingerprint(period.plan()) == before
    assert take_fingerprint(period.set("collection-plan", "Requirements", "C2", "State").plan()) != before


def test_a_resource_counts_once_and_a_partial_head_count_says_so(period):
    period.set("215", A, "D3", "Water Team 1").set("215", A, "K1", "Persons").set("215", A, "K2", 4)
    period.set("215", A, "K3", 6).add("215", "Needs", "Division/Group | Item | Required | On Hand\nO | Saws | 5 | 2")
    period.add(
        "211", "Check-Ins", "Resource | Persons | Status\nOne | 6 | Assigned\nTwo | 2 | O/S Rest\nGone | 9 | Released"
    )
    totals = resource_totals(period.plan())
    rows = [(row["name"], row["resources"], row["persons"]) for row in (*totals["units"], totals["total"])]
    assert rows == [("Division A", "1", "6"), ("Division O", "1", "Not given"), ("Total", "2", "6 or more")]
    assert totals["checked_in"] == "2 resources, 8 persons; 1 assigned, 1 out of service; 1 more released"
    assert totals["shortfalls"] == "Saws, 3 short (Division O)"


@both_engines
def test_the_briefing_is_one_page_however_long_the_report_is(period, tmp_path, engine):
    words = "WIDE Words about the Flood, " * 40
    with_results(period).detail("200", "Incident Name", "A Long Name for a Flood " * 5)
    period.detail("sitrep", "Summary", f"First things first.\n{words}\n" * 9).detail("sitrep", "Outlook", "A\n" * 80)
    for number in range(3, 40):
        period.add("202", "Objectives", f"{number} | Clear {words} | | {words}")
        period.add("sitrep", "Elements", f"Item {number} {words[: number * 9]} | {'x' * 300}")
    period.add("collection-plan", "Requirements", "Dam fails | Critical").add(
        "sitrep", "Elements", "Dam fails | It leaks"
    )
    (pdf,) = write_documents(situation_pages(period.plan()), tmp_path, engine)
    (page,) = page_texts(pdf)
    for text in ("First things first.", "Dam fails (critical): It leaks", "more in the situation report", "Outlook A"):
        assert text in page


def briefing_lines(period):
    (briefing,) = situation_pages(period.plan())
    points = [point for section in briefing.context["sections"] for point in section["points"]]
    return [f"{point['label']} {point['text']}" for point in points]


@pytest.mark.parametrize(
    ("named", "dam", "death"),
    [
        ("dam fails", "Reported: see the spot reports", ""),
        ("The dam", "Check the critical spot reports", "Check the critical spot reports"),
        ("None", "", ""),
    ],
)
def test_a_critical_requirement_points_to_a_spot_report_that_may_be_of_it(period, named, dam, death):
    reported_on(period).add("collection-plan", "Requirements", "Dam fails | Critical\nA death | Critical")
    plan = period.detail("spot", "Critical Requirement", named).plan()
    rows = situation_report(plan, plan.form("sitrep")).context["elements"]
    assert [row["see_also"] for row in rows] == ["", dam, death]


def test_later_news_does_not_crowd_a_critical_spot_report_out_of_the_briefing(period):
    reported_on(period).detail("spot", "When", "0800").detail("spot", "Subject", "A long slide " * 12)
    for number in range(2, 9):
        period.add(f"spot {number}", "Details", f"Subject | Hail \n When | 1{number}00 \n What Happened | It fell.")
    lines = briefing_lines(period)
    assert lines[1].endswith("… (critical): Route 9 is shut.")
    assert lines[2] == "1800, Hail: It fell."


@pytest.mark.parametrize(("typed", "note"), [("Y", ""), ("N", ", not confirmed"), ("not yet", ", confirmed: not yet")])
def test_the_briefing_says_when_news_is_in_doubt(period, typed, note):
    assert f"Slide (critical{note}): Route 9 is shut." in briefing_lines(
        reported_on(period).detail("spot", "Confirmed", typed)
    )


def test_the_briefing_gives_the_time_of_a_figure(period):
    reported_on(period).set("sitrep", "Elements", "C1", "Time").set("sitrep", "Elements", "C2", "0900")
    assert "Roads closed: 12 roads, as of 0900" in briefing_lines(period)


def test_an_objective_that_is_shortened_keeps_its_result(period):
    with_results(period).set("202", "Objectives", "B3", "Clear the roads " * 900)
    assert "Objective 2 (1 partial, 1 not started): … Result: Zebra roads open" in briefing_lines(period)


def test_work_is_not_singled_out_when_none_of_it_names_an_objective(period):
    column = "ABCDEFGHIJ"[period.books["215"][A][0].index("Objective")]
    for row in (2, 3, 4):
        period.set("215", A, f"{column}{row}", None)
    assert "All work: 2 partial, 1 not started" in briefing_lines(reported_on(period))


def test_a_repeated_or_nameless_requirement_changes_no_other_element(period):
    reported_on(period).add("collection-plan", "Requirements", "roads closed\n | Critical\nDam\nDam | Critical")
    plan = period.add("sitrep", "Elements", " | Stray words").plan()
    found = [(element.name, element.unit, element.is_critical) for element in elements_of(plan)]
    assert found == [("Roads closed", "roads", False), ("", "", False), ("Dam", "", True)]


def test_the_collection_plan_seeds_each_new_report(period):
    period.add("collection-plan", "Requirements", REQUIREMENTS + "Roads closed | | County | roads | Daily | SITL")
    assert iap("add", "sitrep", period.write()).exit_code == 0
    assert elements(period.path) == [("Roads closed", "", "roads")]
    assert not period.plan().has("sitrep")
    assert period.findings() == []


def test_next_keeps_the_elements_and_leaves_the_news(period):
    reported_on(period).add("sitrep", "Elements", "Our own | 7").add("collection-plan", "Requirements", "Meals served")
    new = start_next_period(period.write())
    plan = load_plan(new.path)
    assert elements(new.path) == [("Roads closed", "", "roads"), ("Our own", "", ""), ("Meals served", "", "")]
    assert (plan.has("collection-plan"), plan.has("sitrep"), plan.filled("spot")) == (True, False, ())
    assert "Left in period-01: ics_spot.xlsx." in new.attention


def test_they_work_as_tabs_of_one_workbook(period, tmp_path):
    incident = tmp_path / "one"
    assert iap("new", incident, "--one-workbook", "--from", reported_on(period).write()).exit_code == 0
    for arguments in (["sitrep"], ["spot", "--label", "Slide"], ["spot", "--label", "Hail"]):
        assert iap("add", arguments[0], incident, *arguments[1:]).exit_code == 0
    (path,) = incident.glob("period-01/*.xlsx")
    workbook = openpyxl.load_workbook(path)
    for sheet in workbook:
        for label, value in sheet.iter_rows(max_col=2):
            if label.value in ("Subject *", "What Happened *", "Summary *"):
                value.value = f"News from {sheet.title}"
    workbook.save(path)
    plan = load_plan(incident)
    assert elements(incident) == [("Roads closed", "", "roads")]
    assert (plan.has("sitrep"), [form.has_content for form in plan.filled("spot")]) == (True, [True, True])
    forms = ("sitrep", "spot", "collection-plan")
    assert {one.rule for one in pipeline.check(incident) if one.source.form in forms} == {"element-unreported"}
