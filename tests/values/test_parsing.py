from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.forms import all_forms
from generator.values import kinds
from generator.values.declarations import split_declarations
from generator.values.phones import undiallable
from generator.values.text import clean, joined
from tests.values.reading import make_cell, read


def cases(kind, expected, *typed):
    return [pytest.param(kind, raw, expected, id=f"{kind.name}: {raw!r}") for raw in typed]


@pytest.mark.parametrize(
    ("kind", "raw", "expected"),
    [
        *cases(
            kinds.DATE, "12/21/2026", "12/21/26", "2026-12-21", "21 Dec 26", "December 21, 2026", "21-DEC-2026", 46377
        ),
        *cases(
            kinds.DATE,
            "12/21/2026",
            "Monday, Dec. 21st, 2026",
            "12.21.2026",
            date(2026, 12, 21),
            datetime(2026, 12, 21),
        ),
        *cases(kinds.TIME, "0700", "0700", 700, "07:00", "7am", "7:00 A.M.", "0700 hrs", "0700h", time(7), 7 / 24),
        *cases(kinds.TIME, "1900", "7:00 PM", "7pm", "1900 EDT", "19:00:00", datetime(2026, 12, 21, 19)),
        *cases(kinds.TIME, "2400", "2400", 2400, "24:00", timedelta(days=1)),
        *cases(kinds.TIME, "0659", "659", time(6, 58, 59, 999999)),
        *cases(kinds.WHEN, "Day 0700, night 1900", "Day 0700, night 1900"),
        *cases(kinds.PLAN_NUMBER, "02", "#2", "02", 2, 2.0, "IAP 2"),
        *cases(kinds.OBJECTIVE_NUMBER, "2a", "2a", "2A", "Obj. 2a", "2(a)"),
        *cases(kinds.OBJECTIVE_NUMBER, "1.10", "1.10"),
        *cases(kinds.OBJECTIVE_NUMBERS, "1, 2, 3", "1,2,3", "1-3", "1; 2 and 3", "#1 #2 #3"),
        *cases(kinds.OBJECTIVE_NUMBERS, "1, 2, 3", "1 to 3", "Objs 1 thru 3"),
        *cases(kinds.OBJECTIVE_NUMBERS, "1.1, 1.2, 1.3", "1.1-1.3"),
        *cases(kinds.OBJECTIVE_NUMBERS, "All", "all", "All objectives"),
        *cases(kinds.PLAN_NUMBER, "02", "2nd", "Operational Period 2"),
        *cases(kinds.MINUTES, "90", "1:30", "1 1/2 hrs", "1½ hours", "1 hour and 30 minutes", time(1, 30)),
        *cases(kinds.MINUTES, "30", "half an hour", "1/2 hr", ".5 h", "30'"),
        *cases(kinds.FREQUENCY, "154.2800", 154.28, "154.28 MHz"),
        *cases(kinds.HEAD_COUNT, "2 SV + 4 SA", "2 SV + 4 SA"),
        *cases(
            kinds.CONTACT,
            "202-555-0100",
            2025550100,
            "202.555.0100",
            "(202) 555-0100",
            "(202-555-0100)",
            "202) 555 0100",
        ),
        *cases(kinds.CONTACT, "202-555-0100", "+1 202 555 0100", "1-202-555-0100"),
        *cases(kinds.CONTACT, "202-555-0100 x12", "202-555-0100 ext. 12"),
        *cases(kinds.CONTACT, "202-555-0100, 202-555-0101", "2025550100 / (202) 555-0101"),
        *cases(kinds.CONTACT, "202-555-0100 code 2025550199#", "202 555 0100 code 2025550199#"),
        *cases(kinds.YES_NO, "Yes", "Y", "yes", "X", "TRUE", True, "✓"),
        *cases(kinds.YES_NO, "TBD", "tbd"),
        *cases(kinds.UNIT, "Division A", "a", "Div. A", "DIVISION A"),
        *cases(kinds.USNG, "16S FH 86218 30243", "16sfh8621830243"),
        *cases(kinds.LONGITUDE, "-84.5", -84.5, "84° 30' W", "−84.5"),
    ],
)
def test_each_spelling_reads_like_its_clean_form(kind, raw, expected):
    assert read(kind, raw) == (expected, [])


@pytest.mark.parametrize(
    ("kind", "raw", "cause"),
    [
        (kinds.DATE, "21/12/2026", "month first"),
        (kinds.DATE, "2/30/2027", "no such date"),
        (kinds.TIME, "7", "could be 0700 or 0007"),
        (kinds.TIME, "midnight", "0000 for the start or 2400"),
        (kinds.TIME, "2560", "not a time of day"),
        (kinds.OBJECTIVE_NUMBERS, date(2027, 1, 2), "Excel turned"),
    ],
)
def test_an_ambiguous_value_is_refused_with_its_cause_and_kept_as_typed(kind, raw, cause):
    value, (problem,) = read(kind, raw)
    assert cause in problem.message
    assert (value, value.valid) == (make_cell(raw).text, False)


@pytest.mark.parametrize("text", ["FEMA-4399-DR-FL", "FEMA-DR-4399-FL", "DR-4399-FL", "dr 4399 fl", "4399DR-FL"])
def test_a_declaration_has_one_spelling(text):
    assert [str(one) for one in split_declarations(f"{text} and EM-3405-FL")[0]] == [
        "FEMA-4399-DR-FL",
        "FEMA-3405-EM-FL",
    ]


@pytest.mark.parametrize(
    ("text", "bad"),
    [
        ("202-555-011", 1),
        ("555-0100", 1),
        ("202-555-0100 x12", 0),
        ("911", 0),
        ("154.2800", 0),
        ("+44 20 7946 0958", 0),
    ],
)
def test_only_numbers_that_cannot_be_dialled_are_flagged(text, bad):
    assert len(list(undiallable(text))) == bad


def test_line_ends_and_control_characters_are_cleaned():
    assert clean("a_x000D_\nb\r\nc\x0bd\x07\t\xa0e \uf0b7") == "a\nb\nc\nd e •"


EVERY_KIND = list(
    {
        item.kind: None
        for form in all_forms().values()
        for fields in (form.details, *(t.columns for t in form.tables))
        for item in fields
    }
)
ANY_CELL = st.one_of(
    st.text(),
    st.text("0123456789/:-.,+ #()apmAPMNSEW²٣"),
    st.integers(-(10**20), 10**20),
    st.floats(),
    st.booleans(),
    st.dates(),
    st.datetimes(),
    st.times(),
    st.timedeltas(),
)


@given(ANY_CELL)
def test_any_cell_gives_a_value_or_a_problem(raw):
    for kind in EVERY_KIND:
        value, problems = read(kind, raw)
        assert value.valid == all(problem.is_harmless for problem in problems)


def test_joined_parts_do_not_repeat_a_placeholder():
    """The first release's 204 template joins a leader's name and number itself."""
    assert [joined("N/A", "", "N/A"), joined("TBD", "N/A"), joined("Lee", "Lee")] == ["N/A", "TBD, N/A", "Lee, Lee"]
