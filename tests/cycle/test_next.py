import json

import openpyxl
import pytest

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.plan.loading import load_plan
from tests.kit import iap, working_text

pytestmark = pytest.mark.usefixtures("blank_checklist")

A = "Assignments"


def following(period, **options):
    return load_plan(start_next_period(period.write(), **options).path)


def edit(path, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(path)


def test_what_carries_what_moves_and_what_is_cleared(period):
    period.add("202", "Objectives", "7 | Finish the search | Achieved").detail(
        "200", "Date/Time Prepared", "03/19/2027 1800"
    )
    period.add("200", "Waivers", "Rule | Reason | Approved By\nmap-color | Only copy | FCO").detail(
        "213", "Message", "Fuel is at gate 3."
    )
    period.set("215", A, "I2", "03/20/2027 0800").set("215", A, "J3", "Retained").set("215", A, "J4", "Disapproved")
    plan = following(period)
    assert (plan.cover["plan_number"], str(plan.period)) == ("02", "03/21/2027 0700 to 03/22/2027 0659")
    assert [row["number"] for row in plan.objectives] == ["1", "2"]
    assert openpyxl.load_workbook(plan.folder.path / "ics_202.xlsx").active["A3"].value.endswith("number is 8.")
    assert [(row["reporting_time"], row["status"]) for row in plan.assignments] == [
        ("03/21/2027 0800", "Proposed"),
        ("0730", "Proposed"),
    ]
    assert {row["date"] for row in plan.meetings} == {"03/21/2027"}
    assert not any(
        (
            plan.messages.weather,
            plan.cover["date_time_prepared"],
            plan.waivers,
            plan.filled("213"),
        )
    )
    assert [len(plan.supplied.maps), len(plan.contacts), len(plan.organization.filled)] == [1, 5, 6]


def test_names_taken_from_the_chart_are_not_frozen_into_the_next_period(period):
    plan = following(period)
    edit(plan.folder.path / "ics_207.xlsx", lambda workbook: workbook.active.cell(9, 2, "New Person"))
    assert load_plan(plan.folder.path).contacts[3].name == "New Person"


def test_a_team_that_uses_no_status_keeps_none(period):
    period.books["215"][A] = [row[:-1] for row in period.books["215"][A]]
    assert [row["status"] for row in following(period).approved] == [""] * 3


def test_added_columns_and_sheets_keep_their_values(period):
    period.set("215", A, "K1", "Vehicle").set("215", A, "K3", "=Van 7").add("215", "Fuel", "Depot | 300 gallons")
    workbook = openpyxl.load_workbook(following(period).folder.path / "ics_215.xlsx")
    assert [(cell.value, cell.data_type) for cell in workbook[A]["R"][3:6:2]] == [("Vehicle", "s"), ("=Van 7", "s")]
    assert workbook["Fuel"]["B1"].value == "300 gallons"


def test_the_period_keeps_its_clock_times_across_a_clock_change(period):
    period.detail("200", "Period Start Date", "03/12/2027").detail("200", "Period End Date", "03/13/2027").detail(
        "200", "Time Zone", "EST"
    )
    assert "really lasts 23 hours" in " ".join(start_next_period(period.write()).attention)
    plan = load_plan(start_next_period(period.path.parent).path)
    assert (str(plan.period), plan.cover["time_zone"]) == ("03/14/2027 0700 to 03/15/2027 0659", "EDT")


def test_hours_sets_a_new_length(period):
    assert str(following(period, hours=12).period) == "03/21/2027 0700 to 03/21/2027 1859"


def test_next_never_overwrites_and_copies_what_it_cannot_read(period):
    result = iap("next", period.drop("206").file("ics_206.xlsx", b"junk").write())
    assert "ics_206.xlsx could not be read in full" in result.stdout
    assert (period.path.with_name("period-02") / "ics_206.xlsx").read_bytes() == b"junk"
    assert iap("next", period.path).exit_code == 3


def test_ten_periods_from_start_to_end(period):
    def fill_in(number, workbook):
        workbook["Details"]["B5"], workbook["Details"]["B6"] = f"Day {number} is dry.", "Stay alert."
        sheet = workbook["Objectives"]
        if number > 2:
            sheet["C7"] = "Achieved"
        for column, text in enumerate((str(number + 1), f"Open shelter {number}"), 1):
            sheet.cell(9, column, text)

    def approve(number, workbook):
        for row in (5, 6, 7):
            workbook[A].cell(row, 1, "Approved")
        workbook[A]["B7"] = f"2, {number + 1}"

    incident = period.write().parent
    for number in range(2, 11):
        folder = start_next_period(incident).path
        assert {finding.rule for finding in pipeline.check(folder)} == {
            "weather-missing",
            "safety-message-missing",
            "assignment-undecided",
        }
        edit(folder / "ics_202.xlsx", lambda workbook, number=number: fill_in(number, workbook))
        edit(folder / "ics_215.xlsx", lambda workbook, number=number: approve(number, workbook))
        assert pipeline.check(incident) == []
    built, exported = pipeline.build(incident, period.output), pipeline.export(incident)
    assert (built.pdf.name, built.findings) == ("FEMA-4999-DR-KY_IAP-10.pdf", [])
    assert exported["period"] == {"start": "2027-03-29T07:00:00", "end": "2027-03-30T06:59:00"}


def test_an_incident_starts_from_an_earlier_one(period, tmp_path):
    period.set("202", "Objectives", "A3", "6b").set("215", A, "A3", "6b").set("215", A, "I2", "03/20/2027 0800")
    assert iap("new", tmp_path / "again", "--from", period.write()).exit_code == 0
    plan = load_plan(tmp_path / "again")
    assert (plan.cover["plan_number"], plan.period, plan.declarations) == ("01", None, ())
    assert [row["number"] for row in plan.active_objectives] == ["1", "2"]
    assert [(row["objective"], row["reporting_time"]) for row in plan.assignments][:2] == [
        ("1", "0800"),
        ("2", "0730"),
    ]
    assert [(row["date"], row["time"]) for row in plan.meetings][0] == ("", "0600")  # noqa: RUF015


@pytest.mark.parametrize("profile", [(), ("--profile", "fema")])
def test_an_incident_starts_from_a_201(period, tmp_path, profile):
    period.books, period.files = {}, {}
    period.detail("201", "Incident Name", "Barn Fire").add(
        "201", "Objectives", "Number | Objective\n| Contain the fire"
    )
    period.add("201", "Organization", "Position | Name\nIncident Commander | Ian Command")
    assert iap("new", tmp_path / "barn", "--from", period.write(), *profile).exit_code == 0
    exported = json.loads(iap("export", tmp_path / "barn").stdout)
    assert (exported["incident_name"], exported["profile"]) == ("Barn Fire", "fema" if profile else "nims")
    assert exported["forms"]["202"][0]["objectives"] == [
        {"number": "1", "objective": "Contain the fire", "status": "Active"}
    ]
    assert exported["forms"]["207"][0]["positions"][0] == {"position": "Incident Commander", "name": "Ian Command"}


def test_a_204_with_no_objective_column_is_not_given_one_to_leave_blank(period):
    period.add("204", A, "Division/Group | Resource Identifier | Work Assignment \n A | Boat 1 | Patrol the river.")
    new = start_next_period(period.write())
    assert "Boat 1" in [one.resource for one in load_plan(new.path).approved]
    assert "assignment-no-objective" not in [one.rule for one in pipeline.check(new.path)]


def test_a_215_with_no_objective_column_is_given_one(period):
    period.books["215"][A] = [row[1:] for row in period.books["215"][A]]
    assert not following(period).assignments[0].objective.source.absent_label


def test_the_forms_that_are_named_add_up_to_the_number_carried(period):
    period.file("215 Law.csv", b"Division/Group,Resource Identifier,Work Assignment\nO,Patrol 1,Close the bridge.")
    lines = start_next_period(period.write()).carried
    assert "9 workbooks: 200, 202, 205, 205A, 206, 207, 215 (2) and 230." in lines


def test_added_columns_that_share_a_heading_all_carry_over_in_order(period):
    texts = ["first", "second", "third"]

    def add_columns(workbook):
        for column, text in enumerate(texts, 15):
            workbook["Objectives"].cell(1, column, "Ours")
            workbook["Objectives"].cell(2, column, text)
        workbook["Objectives"].cell(3, 17, "alone")

    new = start_next_period(period.touch("202", add_columns).write())
    headings, first_row, second_row = openpyxl.load_workbook(new.path / "ics_202.xlsx")["Objectives"][4:6]
    assert [cell.value for cell in headings[-3:]] == ["Ours", "Ours (2)", "Ours (3)"]
    assert [cell.value for cell in first_row[-3:]] == texts
    assert [cell.value for cell in second_row[-3:]] == [None, None, "alone"]


@pytest.mark.parametrize("damaged", ["period-01", "period-02"])
def test_plans_are_not_compared_while_a_workbook_of_either_is_damaged(period, second, damaged):
    period.write()
    (second.write().parent / damaged / "ics_215.xlsx").write_bytes(b"PK damaged")
    result = iap("diff", second.path)
    assert (result.exit_code, "Assignments" in result.output) == (3, False)
    assert f"ics_215.xlsx in {damaged} cannot be read." in result.output
    assert f"could not be compared ics_215.xlsx in {damaged}" in working_text(second.build(), "Changes*")


def test_a_new_incident_says_which_forms_stay_with_the_old_one(period, tmp_path):
    period.add("233", "Actions", "Item | Owner\nOrder sand | Logistics").detail("200", "Add Forms", "233")
    said = " ".join(iap("new", tmp_path / "other", "--from", period.write()).output.split())
    assert "were not carried over: 233. " in said
    assert "Add Forms on the cover still lists 233." in said
    assert "Or take 233 out of Add Forms" in " ".join(iap("check", tmp_path / "other").output.split())
