"""Where an import goes, and what it leaves alone."""

import openpyxl
import pytest

from generator import pipeline
from generator.forms import all_forms
from generator.workbook.entries import Entries
from generator.workbook.writer import write_workbook
from tests.importing.filled import FILLED, SAFETY_MESSAGE, channels, resources
from tests.importing.kit import contents, left_over, read_back, run_import, write_form
from tests.kit import iap

SECOND_PAGE = channels("9 | Support | LOG 1 | Logistics | 155.1600 N") | {"5 Special Instructions": "Charge nightly."}


@pytest.fixture
def pdf(tmp_path):
    """Writes a filled form, by default with the usual filling."""
    (tmp_path / "inbox").mkdir()

    def write(number, values=None, name=""):
        name = name or f"{len(contents(tmp_path / 'inbox'))}.pdf"
        return write_form(tmp_path / "inbox" / name, number, values or FILLED[number])

    return write


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "plan").mkdir()
    return tmp_path / "plan"


def statuses(report):
    return [one["status"] for one in report["imports"]]


def put(folder, number, **entries):
    form = all_forms()[number]
    (folder / form.file_name).write_bytes(write_workbook(form, Entries(**entries)))
    return folder / form.file_name


@pytest.mark.parametrize("profile", ["fema", "nims"])
def test_the_workbooks_of_a_new_incident_are_filled_in_place(tmp_path, pdf, profile):
    iap("new", tmp_path / "flood", "--profile", profile)
    period = tmp_path / "flood" / "period-01"
    before = contents(period)
    status, report = run_import(pdf("205"), pdf("207"), pdf("220"), tmp_path / "flood")
    after = contents(period)
    assert (status, after.keys()) == (0, before.keys())
    assert {name[4:7] for name in after if after[name] != before[name]} == {"205", "207", "220"}
    assert 'Incident Name "Example River Flood"; Period Start Date "03/20/2027"' in report["notes"][0]


@pytest.mark.parametrize(
    ("number", "entries"),
    [
        ("205", {"tables": {"channels": [{"name": "Ours"}]}}),
        ("205", {"tables": {"channels": [{"Our own column": "Ours"}]}}),
        ("205", {"details": {"Our own label": "Ours"}}),
        ("207", {"tables": {"positions": [{"position": "Pumps Foreman"}]}}),
        ("207", {"tables": {"positions": [{"position": "Safety Officer", "agency": "County"}]}}),
    ],
)
def test_a_workbook_with_anything_of_staffs_own_is_never_overwritten(folder, pdf, number, entries):
    path = put(folder, number, **entries)
    before = contents(folder)
    status, report = run_import(pdf(number), folder)
    assert (status, contents(folder)) == (3, before)
    assert report["imports"][0]["reason"].startswith(f"{path.name} already has content")


def test_a_workbook_that_cannot_be_read_is_not_replaced(folder, pdf):
    put(folder, "205").write_bytes(b"PK half a file")
    before = contents(folder)
    assert (run_import(pdf("205"), folder)[0], contents(folder)) == (3, before)


def test_a_blank_workbook_that_is_open_in_excel_is_left_alone(folder, pdf):
    (folder / f"~${put(folder, '205').name}").touch()
    before = contents(folder)
    status, report = run_import(pdf("205"), folder)
    assert (status, contents(folder)) == (3, before)
    assert "is open in Excel" in report["imports"][0]["reason"]


def test_what_a_blank_workbook_says_beside_its_content_is_kept_or_quoted(folder, pdf):
    put(folder, "208", details={"prepared_by": "Pat Example", "site_safety_plan_required": "No"})
    _, report = run_import(pdf("208", {SAFETY_MESSAGE: "Rest.", "5 Prepared by Name": "Sam Careful"}), folder)
    details = read_back(folder, "208")[0]["details"]
    assert (details["prepared_by"], details["site_safety_plan_required"]) == ("Sam Careful", "No")
    assert '"Pat Example"' in report["imports"][0]["notes"][0]


@pytest.mark.parametrize("number", ["202", "203", "204", "205", "213", "214", "220"])
def test_the_same_pdf_twice_is_imported_once(folder, pdf, number):
    assert run_import(pdf(number), pdf(number), folder)[0] == 0
    before = contents(folder)
    status, report = run_import(pdf(number), folder)
    assert (status, set(statuses(report)), contents(folder)) == (0, {"unchanged"}, before)
    assert len(read_back(folder, number)) == 1


def test_a_pdf_that_only_drops_a_row_does_not_pass_for_the_same(folder, pdf):
    run_import(pdf("205", channels("1 | | CMD 1 \n 2 | | TAC 1")), folder)
    _, report = run_import(pdf("205", channels("1 | | CMD 1")), folder)
    assert "also says more than the PDF does. To replace it" in report["imports"][0]["notes"][0]


def test_pages_of_a_205_in_one_command_make_one_workbook(folder, pdf):
    second = SECOND_PAGE | {"6 Prepared by Communications Unit Leader Name": "Al Other"}
    status, report = run_import(pdf("205"), pdf("205", second), folder)
    (book,) = read_back(folder, "205")
    assert [row["name"] for row in book["channels"]] == ["CMD 1", "TAC 1", "LOG 1"]
    assert book["details"]["special_instructions"] == "Use plain language.\nCharge nightly."
    assert (status, left_over(report)) == (0, [("6. Prepared by", "Al Other")])


def test_a_second_page_in_a_later_command_says_how_to_add_it(folder, pdf):
    run_import(pdf("205"), folder)
    status, report = run_import(pdf("205", SECOND_PAGE), folder)
    assert status == 3
    assert "with all the form's PDFs in one command" in report["imports"][0]["reason"]


@pytest.mark.parametrize(
    ("number", "change", "said"),
    [
        ("205", {"RX Freq N or WRow1": "155.0000 N"}, "two versions"),
        ("205", {"Date From": "3/19/27"}, "differ in Period Start Date"),
        ("204", {"6 Work Assignments": "Stand down."}, "two versions"),
        ("208", {SAFETY_MESSAGE: "Wear a life vest near any water.\n\nDrink often."}, "two versions"),
        ("213", {"9 Reply": "Understood."}, "two versions"),
    ],
)
def test_of_two_versions_in_one_command_neither_is_chosen(folder, pdf, number, change, said):
    status, report = run_import(pdf(number), pdf(number, FILLED[number] | change), folder)
    assert (status, contents(folder)) == (3, {})
    assert said in report["imports"][0]["reason"]


@pytest.mark.parametrize("is_one_command", [True, False])
@pytest.mark.parametrize(
    ("number", "change"),
    [
        ("204", {"3 Division": "B"}),
        ("213", {"6 Time": "0900", "7 Message": "It is still closed."}),
        ("214", {"3 Name": "Wyn Pattern"}),
    ],
)
def test_each_unit_message_and_log_has_a_workbook(folder, pdf, number, change, is_one_command):
    files = [pdf(number), pdf(number, FILLED[number] | change)]
    for some in [files] if is_one_command else [files[:1], files[1:]]:
        assert run_import(*some, folder)[0] == 0
    assert len(read_back(folder, number)) == len(contents(folder)) == 2


def test_pages_of_one_units_204_make_one_workbook(folder, pdf):
    run_import(pdf("204"), pdf("204", FILLED["204"] | resources("Boat 1\nBoat 2")), folder)
    (book,) = read_back(folder, "204")
    assert (len(book["assignments"]), len(book["units"])) == (4, 1)


def test_a_later_version_of_a_204_is_refused(folder, pdf):
    run_import(pdf("204"), folder)
    status, report = run_import(pdf("204", FILLED["204"] | {"6 Work Assignments": "Stand down."}), folder)
    assert (status, len(contents(folder))) == (3, 1)
    assert "has another version" in report["imports"][0]["reason"]


def test_a_204_that_repeats_a_215_says_so_and_is_known_again(period, pdf):
    values = {"3 Division": "A", "6 Work Assignments": "Work.", **resources("Water Team 1\nDebris Crew 1")}
    _, report = run_import(pdf("204", values), period.write())
    assert report["imports"][0]["notes"][0].startswith("Division A also has work in ics_215")
    assert statuses(run_import(pdf("204", values), period.path)[1]) == ["unchanged"]


def test_where_a_203_and_a_207_differ_the_first_is_taken_and_the_other_reported(folder, pdf):
    _, report = run_import(pdf("203"), pdf("207", FILLED["207"] | {"Safety Officer_4": "Al Other"}), folder)
    names = [row["name"] for row in read_back(folder, "207")[0]["positions"]]
    assert (names.count("Oda Model"), names.count("Sal Watcher")) == (1, 1)
    assert [text for _, text in left_over(report)] == ["Safety Officer, Al Other"]


def test_a_heading_that_differs_from_the_cover_is_an_error_now_and_in_each_check(period, pdf):
    stale = FILLED["205"] | {"Date From": "3/19/27"}
    status, report = run_import(pdf("205", stale), period.drop("205").write())
    assert (status, statuses(report)) == (1, ["written"])
    assert '"03/19/2027" on the PDF, but "03/20/2027" on the cover' in report["imports"][0]["errors"][0]
    assert "header-mismatch" in [finding.rule for finding in pipeline.check(period.path)]


def test_a_folder_with_no_cover_is_told_to_add_one_unless_it_is_the_first_days(folder, pdf):
    assert run_import(pdf("201"), folder)[1]["notes"] == []
    assert [finding.message for finding in pipeline.check(folder) if finding.blocks] == []
    assert "iap add 200" in run_import(pdf("205"), folder)[1]["notes"][0]


def test_a_shared_workbook_is_never_rewritten(folder, pdf):
    shared = openpyxl.Workbook()
    shared.active.title = "ICS 205"
    shared.active.append(["Name", "Assignment", "RX Frequency"])
    medical = shared.create_sheet("206 Hospitals")
    medical.append(["Name", "Address", "Serves"])
    medical.append(["Our Hospital"])
    shared.save(folder / "plan.xlsx")
    before = contents(folder)["plan.xlsx"]
    _, report = run_import(pdf("205"), pdf("206"), folder)
    assert (statuses(report), contents(folder)["plan.xlsx"]) == (["written", "refused"], before)
    assert "clear what is typed on the ICS 206's tabs" in report["imports"][1]["reason"]
    assert [len(book["channels"]) for book in read_back(folder, "205")] == [2]


def test_wildcards_are_expanded_in_page_order_and_dir_defaults_to_here(folder, pdf, monkeypatch):
    pdf("205", SECOND_PAGE, "[EXT] page 10.pdf")
    pdf("205", name="[EXT] page 2.pdf")
    monkeypatch.chdir(folder)
    result = iap("import", "../inbox/[EXT]*.pdf")
    assert "[EXT] page 2.pdf and [EXT] page 10.pdf: written to ics_205_radio.xlsx" in result.stdout
    assert list(contents(folder)) == ["ics_205_radio.xlsx"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["inbox/0.pdf", "absent.pdf", "plan"], "There is no file absent.pdf"),
        (["inbox/*.fdf", "plan"], "No file matches"),
        (["inbox/0.pdf", "absent"], "absent is not a folder"),
        (["inbox"], "Name the PDFs first"),
        (["plan", "inbox/0.pdf"], "put DIR last"),
    ],
)
def test_wrong_usage_writes_nothing(tmp_path, folder, pdf, monkeypatch, arguments, said):
    pdf("205")
    monkeypatch.chdir(tmp_path)
    result = iap("import", *arguments)
    assert (result.exit_code, list(tmp_path.rglob("*.xlsx"))) == (2, [])
    assert said in result.stderr


def test_the_terminal_gives_a_leftovers_page_block_and_whole_text(folder, pdf):
    leader = "Abe Instance, who can be reached on 202-555-0103 by day and on 202-555-0104 at night"
    result = iap("import", pdf("204", FILLED["204"] | {"DivisionGroup Supervisor": leader}), folder)
    assert f'Not imported: page 1, block 4. Division/Group Supervisor: "{leader}"' in result.stdout


def test_the_one_workbook_of_a_new_incident_gets_workbooks_beside_it(tmp_path, pdf):
    iap("new", tmp_path / "flood", "--one-workbook")
    period = tmp_path / "flood" / "period-01"
    before = contents(period)
    status, report = run_import(*map(pdf, ("202", "203", "204", "205", "206", "220")), period)
    assert (status, set(statuses(report))) == (0, {"written"})
    assert before.items() <= contents(period).items()
    assert [len(book["channels"]) for book in read_back(period, "205")] == [2]
    assert [one.message for one in pipeline.check(period) if one.rule.startswith(("workbook-", "column-"))] == []


def test_an_imported_workbook_offers_the_incidents_own_values(period, pdf):
    run_import(pdf("215A"), period.write())
    workbook = openpyxl.load_workbook(period.path / "ics_215a_safety_analysis.xlsx")
    hidden = [sheet for sheet in workbook if sheet.sheet_state != "visible"]
    assert "Division O" in [value for sheet in hidden for row in sheet.values for value in row]
