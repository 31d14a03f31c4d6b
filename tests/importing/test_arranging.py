"""Blocks of an official form that have another shape in the workbook."""

import pytest

from generator.importing.objectives import split_objectives
from generator.importing.reporting import split_reporting
from tests.importing.filled import FILLED, REPORTING, WORK, resources
from tests.importing.kit import left_over, read_back, run_import, write_form


@pytest.fixture
def imported(tmp_path):
    def run(number, values, read=""):
        _, report = run_import(write_form(tmp_path / "form.pdf", number, values), tmp_path)
        return read_back(tmp_path, read or number)[0], report

    return run


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. Open roads\n2. Feed people", ["1 Open roads", "2 Feed people"]),
        ("1.Open roads\n\n(4) Feed people\n2A) Pump", ["1 Open roads", "4 Feed people", "2a Pump"]),
        ("Objective 1: Open roads\nObj #2 - Feed people\n#3 Pump", ["1 Open roads", "2 Feed people", "3 Pump"]),
        ("1 Open roads\n2 Feed people", ["1 Open roads", "2 Feed people"]),
        ("1. Open Route 2. Then rest. 2. Feed people", ["1 Open Route 2. Then rest.", "2 Feed people"]),
        ("1. Open roads by\n1800 hours\n2. Feed", ["1 Open roads by 1800 hours", "2 Feed"]),
        ("1. Open roads by\n18:00.\n2. Feed", ["1 Open roads by 18:00.", "2 Feed"]),
        ("1. Open roads:\n- Route 9\n1.1 Mill Road\n2. Feed", ["1 Open roads:\n- Route 9\n1.1 Mill Road", "2 Feed"]),
        ("1.\nOpen roads\n2.\nFeed", ["1 Open roads", "2 Feed"]),
        ("• Open roads\n• Feed people", ["Open roads", "Feed people"]),
        ("A. Open roads:\n1. Route 9\nB. Feed", ["Open roads:\n1. Route 9", "Feed"]),
        ("Open roads in\nthe north.\nFeed people", ["Open roads in the north.", "Feed people"]),
        ("open roads\nfeed people", ["open roads", "feed people"]),
        ("Keep everyone safe.\n1. Open roads", ["Keep everyone safe.", "1 Open roads"]),
        ("2.5 miles of levee are raised", ["2.5 miles of levee are raised"]),
        ("Open roads\n200 people are fed", ["Open roads", "200 people are fed"]),
    ],
)
def test_a_block_of_text_is_divided_into_objectives(text, expected):
    assert [f"{one.number} {one.text}".strip() for one in split_objectives(text)[1]] == expected


def test_an_objective_with_no_number_takes_a_free_one_and_a_heading_is_reported(imported):
    book, report = imported("202", {"3 Objectives": "Today:\nKeep everyone safe.\n1. Open roads"})
    assert [(row["number"], row["objective"]) for row in book["objectives"]] == [
        ("2", "Keep everyone safe."),
        ("1", "Open roads"),
    ]
    assert left_over(report) == [("3. Objectives", "Today:")]


def test_the_one_work_assignment_of_a_204_serves_each_resource(imported):
    book, _ = imported("204", FILLED["204"])
    keys = ("branch", "division_group", "work_assignment", "reporting_location", "reporting_time")
    assert [tuple(row[key] for key in keys) for row in book["assignments"]] == [
        ("Branch I", "Division A", WORK, "Fairground gate", "0700"),
        ("Branch I", "Division A", WORK, "Route 9 at Mill Road", "0730"),
    ]
    assert book["units"][0]["communications"] == "Dispatch: 202-555-0150"


@pytest.mark.parametrize("place", ["Room 1200", "Meet at 1200 Main St", "Example City, 40601", "Gate 2, 0700-1900"])
def test_a_number_in_a_reporting_location_is_not_taken_for_a_time(imported, place):
    (row,) = imported("204", {"3 Division": "A", REPORTING: place, **resources("Crew 1")})[0]["assignments"]
    assert (row["reporting_location"], row.get("reporting_time")) == (place, None)


@pytest.mark.parametrize(
    ("boxes", "unit"),
    [
        ({"3 Division": "Div. B"}, "Division B"),
        ({"3 Division": "North"}, "North Division"),
        ({"3 Division": "-", "3 Group": "Debris"}, "Debris Group"),
        ({"3 Group": "B"}, "Group B"),
        ({"3 Staging Area": "Fairground"}, "Fairground Staging Area"),
        ({"3 Branch": "Law"}, "Law Branch"),
    ],
)
def test_a_204_with_work_and_no_resource_is_its_units(imported, boxes, unit):
    (row,) = imported("204", boxes | {"6 Work Assignments": "Wait."})[0]["assignments"]
    assert (row["division_group"], row["resource_identifier"], row["work_assignment"]) == (unit, "TBD", "Wait.")


def test_a_203_fills_the_207(imported):
    chart, _ = imported("203", FILLED["203"], read="207")
    rows = {row["position"]: (row["name"], row.get("reports_to")) for row in chart["positions"]}
    assert rows["Incident Commander"] == ("Ida Example\nSid Second (County Sheriff)", None)
    assert rows["Fairground Staging Area Manager"] == ("Stu Waiting", None)
    assert rows["Division A Supervisor"] == ("Abe Instance", "Branch I Director")
    assert rows["Water Group Supervisor"] == ("Wyn Pattern", "Branch I Director")
    assert rows["Hydrology Technical Specialist"] == ("Hal Gauge", None)


@pytest.mark.parametrize(
    ("left", "right", "title", "name", "is_a_guess"),
    [
        ("II", "Bea Specimen", "Branch II Director", "Bea Specimen", False),
        ("Law Branch", "", "Law Branch Director", "TBD", False),
        ("Public Works", "Bea Specimen", "Public Works Branch Director", "Bea Specimen", True),
        ("Bea Specimen", "", "Branch I Director", "Bea Specimen", True),
        ("B. Specimen", "T. Learner (T)", "Branch I Director", "B. Specimen\nT. Learner (T)", True),
    ],
)
def test_the_box_beside_a_branch_director_holds_the_branch_or_a_person(imported, left, right, title, name, is_a_guess):
    chart, report = imported("203", {"Branch Director 1": left, "Branch Director 2": right}, read="207")
    assert chart["positions"] == [{"position": title, "name": name}]
    assert bool(report["imports"][0]["notes"]) == is_a_guess


def test_a_box_of_the_207_with_no_caption_needs_a_title_and_a_name(imported):
    boxes = {
        "undefined_27": "Abe Instance, Div A Supervisor",
        "undefined_28": "Pumps Foreman: Pat",
        "undefined_29": "Al",
    }
    chart, report = imported("207", boxes)
    assert [(row["position"], row.get("name")) for row in chart["positions"]] == [
        ("Operations Section Chief", None),
        ("Div A Supervisor", "Abe Instance"),
        ("Pumps Foreman", "Pat"),
    ]
    assert [text for _, text in left_over(report)] == ["Al"]


def test_a_line_with_only_more_text_continues_the_row_above(imported):
    book, _ = imported("205A", FILLED["205A"])
    assert [row["phone"] for row in book["contacts"]][:2] == ["Cell 202-555-0100\nida@example.gov", "202-555-0101"]


def test_yes_and_no_together_are_reported(imported):
    book, report = imported("206", FILLED["206"] | {"Check Box Helipad No 1": True})
    assert "helipad" not in book["hospitals"][0]
    assert left_over(report) == [("5. Hospitals, row 1", "Yes and No")]


def test_text_too_long_for_a_cell_is_reported_whole(imported):
    text = "Wait. " * 6000 + "End."
    _, report = imported("205", FILLED["205"] | {"5 Special Instructions": text})
    assert left_over(report) == [("5. Special Instructions", text)]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("0630 at Boat ramp", {"Boat ramp", "0630"}),
        ("1900 hrs, Station 1", {"Station 1", "1900"}),
        ("1200 Main St, 0700", {"1200 Main St", "0700"}),
        ("Main gate at 0700", {"Main gate", "0700"}),
        ("Main gate - 0700", {"Main gate", "0700"}),
        ("Station 1 at 07:00.\nCall 202-555-0100", {"Station 1", "07:00", "Call 202-555-0100"}),
        ("1200, Main St", set()),
        ("Hall, 1200, Main St", set()),
        ("Day 0700, night 1900", set()),
        ("Gate at 0700, yard at 1900", set()),
        ("0700 - 1900 at the gate", set()),
    ],
)
def test_a_reporting_time_is_taken_only_where_there_is_plainly_one(text, parts):
    assert set(split_reporting(text).values()) == parts


def test_remarks_after_a_reporting_time_are_kept(imported):
    typed = {"3 Division": "A", REPORTING: "Station 1, 0700, bring waders", **resources("Crew 1")}
    (row,) = imported("204", typed)[0]["assignments"]
    keys = ("reporting_location", "reporting_time", "additional_information")
    assert [row[key] for key in keys] == ["Station 1", "0700", "bring waders"]
