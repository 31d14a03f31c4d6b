"""Values that are read against the rest of their row, or against the period."""

from datetime import date, datetime, time, timedelta

import pytest

from generator import pipeline
from generator.plan.export import export_plan
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from tests.kit import text_of


def forms(period):
    return export_plan(period.plan())["forms"]


def test_a_date_with_no_year_is_checked_against_the_period(period):
    period.set("215", "Assignments", "I2", "3/26 0700").set("215", "Assignments", "I3", "Mar 20 2030")
    assert [row["reporting_time"] for row in forms(period)["215"][0]["assignments"][:2]] == [
        "03/26/2027 0700",
        "03/20/2027 2030",
    ]
    assert period.findings() == [("reporting-time-outside", "215 Assignments!I2")]


@pytest.mark.parametrize(("start", "end"), [("12/31", "1/1/2028"), ("12/31/2027", "Jan 1")])
def test_one_year_on_the_cover_is_enough(period, start, end):
    period.detail("200", "Period Start Date", start).detail("200", "Period End Date", end)
    assert export_plan(period.plan())["period"] == {"start": "2027-12-31T07:00:00", "end": "2028-01-01T06:59:00"}


def test_a_cover_with_no_year_is_asked_for_one(period):
    period.detail("200", "Period Start Date", "3/20").detail("200", "Period End Date", "3/21")
    assert '"3/20" has no year' in period.messages()


def test_a_briefing_with_no_cover_takes_the_year_from_when_it_began(period):
    period.drop("200").detail("201", "Date/Time Initiated", "12/31/2026 2200")
    period.add("201", "Actions", "Time | Actions \n 1 Jan 0130 | Closed the road.")
    (briefing,) = read_workbooks(PeriodFolder(period.write())).by_form["201"]
    assert briefing.tables["actions"][0]["time"] == "01/01/2027 0130"


@pytest.mark.parametrize("stored", [date(2030, 3, 20), datetime(2030, 3, 20)])
def test_a_time_that_excel_took_for_a_year_is_read_as_the_time_with_a_warning(period, stored):
    period.set("215", "Assignments", "I2", stored)
    assert forms(period)["215"][0]["assignments"][0]["reporting_time"] == "03/20/2027 2030"
    assert [problem.is_harmless for problem in period.plan().problems] == [True]


@pytest.mark.parametrize(
    ("typed", "start", "minutes"),
    [
        ("1300-1400", "1300", "60"),
        ("9:00-9:45", "0900", "45"),
        ("1-2 pm", "1300", "60"),
        ("11 – 1 PM", "1100", "120"),
        ("11:30am to 1", "1130", "90"),
        ("12:30-1:15", "1230", "45"),
        ("noon-1pm", "1200", "60"),
        ("2330-0015", "2330", "45"),
        ("3/20 1300 - 1330 hrs", "1300", "30"),
        ("Mar 20 2000-2100", "2000", "60"),
    ],
)
def test_a_meeting_typed_as_a_range_gives_its_start_and_length(period, typed, start, minutes):
    period.set("230", "Meetings", "B4", typed).set("230", "Meetings", "C4", None)
    meeting = forms(period)["230"][0]["meetings"][2]
    assert (meeting["time"], meeting["minutes"]) == (start, minutes)


def test_a_range_must_agree_with_the_minutes_beside_it(period):
    assert period.set("230", "Meetings", "B4", "1200-1300").findings() == []
    assert period.set("230", "Meetings", "B4", "1200-1230").findings() == [("value-invalid", "230 Meetings!B4")]


def test_the_period_starts_at_one_time(period):
    assert "is two times" in period.detail("200", "Period Start Time", "0700-1900").messages()


@pytest.mark.parametrize("contact", ["Day – 202-555-0116\nNight – 202-555-0117", "202-555-0116\n202-555-0117"])
def test_leaders_and_their_numbers_keep_their_lines(period, contact):
    period.set("215", "Assignments", "E2", "Abara, Elena\nOtt, Ben").set("215", "Assignments", "F2", contact)
    row = forms(period)["215"][0]["assignments"][0]
    assert (row["leader"], row["contact"]) == ("Abara, Elena\nOtt, Ben", contact)


def test_everyday_words_for_a_status_or_a_phone_type_are_read(period):
    period.set("202", "Objectives", "C2", "In Progress").set("205A", "Contacts", "D3", "Cell")
    period.set("215", "Assignments", "J2", "Yes").set("215", "Assignments", "J3", "no")
    read = forms(period)
    assert read["202"][0]["objectives"][0]["status"] == "Active"
    assert read["205A"][0]["contacts"][1]["phone_type"] == "Cell"
    assert [row["status"] for row in read["215"][0]["assignments"]] == ["Approved", "Disapproved", "Approved"]
    assert period.plan().problems == ()


@pytest.mark.parametrize("typed", ["Personal cell phone", "Cell (personal)", "HOME", "own mobile"])
def test_any_wording_for_a_personal_phone_withholds_its_number(period, typed):
    period.set("205A", "Contacts", "D3", typed)
    assert "202-555-0101" not in str(forms(period))


@pytest.mark.parametrize(
    ("change", "severity"),
    [
        (lambda p: p.detail("202", "Date/Time Prepared", "last night"), "warning"),
        (lambda p: p.detail("206", "Aviation Used", "If needed"), "warning"),
        (lambda p: p.detail("200", "Incident Level", "Type 4"), "warning"),
        (lambda p: p.set("230", "Meetings", "C2", "30-45"), "warning"),
        (lambda p: p.add("230", "Meetings", "Daily | 1800 | 30 | Public Meeting"), "warning"),
        (lambda p: p.add("230", "Meetings", " | After supper | 30 | Public Meeting"), "warning"),
        (lambda p: p.set("230", "Meetings", "B2", "2560"), "error"),
        (lambda p: p.set("215", "Assignments", "I2", "7"), "error"),
        (lambda p: p.detail("200", "Exercise", "Partly"), "error"),
    ],
)
def test_an_unread_value_is_an_error_only_if_something_depends_on_it(period, change, severity):
    findings = pipeline.check(change(period).write())
    assert [(finding.rule, finding.severity) for finding in findings] == [("value-invalid", severity)]


def test_a_facility_of_any_kind_is_drawn_and_named_in_the_legend(period):
    period.add("map", "Facilities", "Name | Kind | USNG \n County Annex | EOC | 16S FH 80000 30000")
    built = period.drop("maps/map.png").build()
    (page,) = text_of(built, "map")
    assert {finding.rule for finding in built.findings} == {"map-unit-missing"}
    assert "County Annex" in page
    assert "EOC" in page


@pytest.mark.parametrize(
    ("stored", "printed"), [(time(0, 20), "0:20"), (timedelta(minutes=90), "1:30"), ("20 min", "20 min"), (45, "45")]
)
def test_a_travel_time_is_no_time_of_day(period, stored, printed):
    period.set("206", "Hospitals", "D1", "Travel Time Ground").set("206", "Hospitals", "D2", stored)
    assert forms(period)["206"][0]["hospitals"][0]["travel_time_ground"] == printed


@pytest.mark.parametrize("typed", ["3-26 0700", "Fri 3-26 @ 7:00", "03-26, 7 am"])
def test_a_date_with_a_dash_before_a_time_is_checked_against_the_period(period, typed):
    period.set("215", "Assignments", "I2", typed)
    assert period.findings() == [("reporting-time-outside", "215 Assignments!I2")]
