from datetime import date

import pytest

from generator.values import kinds
from generator.values.dates import dates_in
from generator.values.zones import zone_named
from tests.values.reading import read, severities


@pytest.mark.parametrize(
    "typed", ["3/14", "3-14", "14MAR", "14-Mar", "Sun 3/14", "March 14th", "the 14th day of March, 2027", "3/14/27."]
)
def test_spellings_of_a_date(typed):
    assert read(kinds.DATE, typed) == ("03/14/2027", [])


@pytest.mark.parametrize(
    ("typed", "near", "expected"),
    [
        ("1/2", date(2026, 12, 31), "01/02/2027"),
        ("Dec 30", date(2027, 1, 1), "12/30/2026"),
        ("Oct 22", date(2027, 3, 14), "10/22/2026"),
        ("2/29", date(2027, 12, 1), "02/29/2028"),
        ("3/14/99", date(2027, 3, 14), "03/14/1999"),
    ],
)
def test_a_missing_year_or_century_is_the_nearest(typed, near, expected):
    assert read(kinds.DATE, typed, near) == (expected, [])


@pytest.mark.parametrize("typed", ["2/29", "14/3", 41527, "Mar 14-15"])
def test_a_date_is_not_guessed(typed):
    assert severities(kinds.DATE, typed) == ["error"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("14 Mar 0730", "03/14/2027 0730"),
        ("Mar 14 2030", "03/14/2027 2030"),
        ("13 Mar 2000", "03/13/2027 2000"),
        ("2030 Mar 14", "03/14/2027 2030"),
        ("3/14 2030", "03/14/2027 2030"),
        ("Mar 14 10 am", "03/14/2027 1000"),
        ("Mar 14 2027 hrs", "03/14/2027 2027"),
        ("Mar 14 2027 2030", "03/14/2027 2030"),
        ("14 Mar 27 0700", "03/14/2027 0700"),
        ("14 Mar 27 - 0700", "03/14/2027 0700"),
        ("Mar 14 2026 - 0700", "03/14/2026 0700"),
        ("Mar 14-27", "03/14/2027"),
        ("Mar 14 2027", "03/14/2027"),
        ("Mar 14 2026", "03/14/2026"),
        ("Aug 29 2005", "08/29/2005"),
        ("3/14/2030", "03/14/2030"),
        ("0700 Eastern Daylight Time", "0700"),
    ],
)
def test_a_time_is_told_from_a_year(typed, expected):
    assert read(kinds.DUE, typed) == (expected, [])


@pytest.mark.parametrize(
    "typed",
    ["24/7", "2 hrs", "48 hours", "3/14-3/16", "30-31 Mar", "Mar 14-15", "Gate 13/14", "0700-1900", "141830Z MAR 27"],
)
def test_what_is_no_single_moment_prints_as_typed(typed):
    value, problems = read(kinds.DUE, typed)
    assert (value, value.data, problems) == (typed, None, [])


def test_nothing_vanishes_from_a_cell_with_no_neighbour_to_take_it():
    assert read(kinds.TIME, "1-2 pm") == ("1300-1400", [])
    assert read(kinds.NOTED_DATE, "3/14 5 pm") == ("03/14/2027 1700", [])


def test_an_afternoon_hour_with_no_pm_is_questioned():
    assert severities(kinds.TIME, "1:30") == severities(kinds.DUE, "3/14 4:00") == ["warning"]
    assert severities(kinds.SUNSET, "6:45") == ["warning"]
    assert [severities(kinds.TIME, typed) for typed in ("01:30", "1:30 am", "7:30", "0130")] == [[]] * 4


@pytest.mark.parametrize(
    ("kind", "typed", "printed"),
    [
        (kinds.MOMENT, "3/14 5:30", "03/14/2027 0530"),
        (kinds.NOTED_DATE, "3/14 5:30", "03/14/2027 0530"),
        (kinds.DATE, "3/14 5:30", "03/14/2027"),
        (kinds.ONE_TIME, "5:30", "0530"),
    ],
)
def test_every_cell_that_takes_a_time_questions_the_small_hours(kind, typed, printed):
    assert read(kind, typed)[0] == printed
    assert severities(kind, typed) == ["warning"]
    assert severities(kind, f"{typed} am") == severities(kind, typed.replace("5:30", "0530")) == []


def test_a_sunrise_is_plainly_in_the_morning():
    assert read(kinds.SUNRISE, "5:30") == ("0530", [])


def test_running_text_tells_a_time_from_a_year_too():
    found = dates_in("Open by Mar 15 2030, close 16 Mar 0700", date(2027, 3, 14))
    assert [one.day for one in found] == [date(2027, 3, 15), date(2027, 3, 16)]


@pytest.mark.parametrize(
    ("typed", "month", "key"),
    [
        ("MST", 7, "America/Phoenix"),
        ("Mountain Standard Time", 7, "America/Phoenix"),
        ("MST", 1, "America/Denver"),
        ("MDT", 7, "America/Denver"),
        ("MST/MDT", 7, "America/Denver"),
        ("Mountain (Arizona)", 1, "America/Phoenix"),
        ("EST", 7, "America/New_York"),
        ("(UTC-05:00) Eastern Time (US & Canada)", 7, "America/New_York"),
        ("Local (C.D.T.)", 7, "America/Chicago"),
        ("UTC -5", 7, "Etc/GMT+5"),
        ("Puerto Rico", 7, "America/Puerto_Rico"),
    ],
)
def test_a_time_zone_is_read_on_the_day_of_the_period(typed, month, key):
    value, problems = read(kinds.TIME_ZONE, typed, date(2027, month, 10))
    assert (value, value.data.key, problems) == (typed, key, [])
    assert zone_named(typed, date(2027, month, 10)).key == key


def test_an_unknown_time_zone_is_a_warning():
    assert (severities(kinds.TIME_ZONE, "Estern"), severities(kinds.TIME_ZONE, "Local")) == (["warning"], [])


@pytest.mark.parametrize("kind", [kinds.DATE, kinds.DUE])
@pytest.mark.parametrize("typed", ["Mon 3/14", "Monday, March 14, 2027", "3/14/27 (Mon.) 0700"])
def test_a_date_on_another_weekday_is_refused(kind, typed):
    value, (problem,) = read(kind, typed)
    assert (value, problem.is_harmless) == (typed, False)
    assert "03/14/2027 is a Sunday, and Monday is 03/15/2027" in problem.message


@pytest.mark.parametrize("typed", ["Sun 3/14", "3.14", 3.14, "3.14.", "Sun. 3.14", "3-14 (Sunday)"])
def test_a_month_and_day_may_have_a_point_between_them_and_their_own_weekday(typed):
    assert read(kinds.DATE, typed) == ("03/14/2027", [])


@pytest.mark.parametrize("typed", ["Daily", 3.1, 14, "0700", "7 am"])
def test_a_meetings_date_that_is_no_date_is_only_a_warning(typed):
    assert severities(kinds.or_words(kinds.DATE), typed) == ["warning"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("6:30-7", "0630-0700"), ("11:30-1", "1130-1300"), ("9 to 9:45", "0900-0945"), ("12-1:30", "1200-1330")],
)
def test_one_end_of_a_range_may_be_just_an_hour(typed, expected):
    assert read(kinds.TIME, typed) == (expected, [])
