"""Progress and Result never touch the plan, and they shape the next one."""

import json
import shutil

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from generator import checking, pipeline
from generator.cycle.changes import compare, snapshot
from generator.cycle.next_period import start_next_period
from generator.output.edition import read_edition
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from generator.workbook.shared_writer import NewTabs, write_shared_workbook
from tests.kit import ROOT, Period, iap, page_texts, squeezed, working_text

A = "Assignments"
NEEDS = "Division/Group | Resource Identifier | Item | Required | On Hand\n"


def reported(period, *rows):
    """With the two columns added to the 215, and a Progress and Result for each of its first rows."""
    for number, (progress, result) in enumerate([("Progress", "Result"), *rows], 1):
        period.set("215", A, f"K{number}", progress).set("215", A, f"L{number}", result)
    return period


def on_sheet(change):
    return lambda period: reported(period, ("Complete", "Done")).touch("215", lambda workbook: change(workbook[A]))


def put_in_first(sheet):
    sheet.move_range("K1:L4", cols=2)
    sheet.move_range("A1:J4", cols=2)
    sheet.move_range("M1:N4", cols=-12)


def checksums(period):
    taken = take_fingerprint(period.plan())
    return taken.cells, taken.values


# What is typed, and the findings that it gives.
TYPED = {
    "only the headings": (reported, []),
    "results": (lambda p: reported(p, ("done", "Pumps run."), ("60%", "3 of 5 miles"), ("Not started", "TBD")), []),
    "on the 202": (lambda p: p.set("202", "Objectives", "D1", "Results").set("202", "Objectives", "D2", "Half"), []),
    "in the first columns": (on_sheet(put_in_first), []),
    "merged": (on_sheet(lambda sheet: sheet.merge_cells("L2:L3")), []),
    "a time in another zone": (lambda p: reported(p, ("Partial", "0900 PST")), []),
    "a misspelling": (lambda p: reported(p, ("Compleet", None)), ["value-invalid"]),
    "an error": (lambda p: reported(p, ("#REF!", "#N/A")), ["cell-error"] * 2),
    "a formula with no result": (on_sheet(lambda sheet: sheet.cell(2, 12, "=Log!A1")), ["cell-error"]),
    "a number that the plan prints": (
        lambda p: reported(p, ("Partial", "Jon's personal cell is 202-555-0111")),
        ["contact-personal"],
    ),
    "a total beneath": (lambda p: reported(p).add("215", A, "|" * 10 + "3 done | Good"), ["column-unknown"] * 2),
    "a strike": (on_sheet(lambda sheet: setattr(sheet["L2"], "font", Font(strike=True))), ["row-struck"]),
    "a note": (on_sheet(lambda sheet: setattr(sheet["L2"], "comment", Comment("Ask", "Al"))), ["column-unknown"]),
}


@pytest.mark.parametrize("name", TYPED)
def test_nothing_in_the_columns_changes_either_checksum_or_makes_a_draft(period, name):
    strict = "Rule | Level | Reason\ncolumn-unknown | Error | Ours\nrow-struck | Error | Ours"
    before = checksums(period.add("200", "Rules", strict))
    change, rules = TYPED[name]
    assert checksums(change(period)) == before
    findings = pipeline.check(period.path)
    assert [(one.rule, one.blocks) for one in findings] == [(rule, False) for rule in rules]


def test_a_change_beside_the_results_is_still_a_change(period):
    cells, values = checksums(reported(period, ("Complete", "Done")))
    after = checksums(period.set("215", A, "G2", "Other work."))
    assert after[0] != cells
    assert after[1] != values


def test_a_sheet_of_results_alone_is_no_worksheet(period):
    period.add("215", "Reports", "Resource | Progress | Result\nWater Team 1 | Complete | Pumps run.")
    assert period.findings() == [("column-unknown", "215 Reports!A1")]


def test_results_in_a_copy_are_pointed_out_and_make_no_draft(period):
    period.file("ics_215 (1).xlsx", (reported(period, ("Complete", None)).write() / "ics_215.xlsx").read_bytes())
    (finding,) = pipeline.check(reported(period, (None, None)).write())
    assert not finding.blocks
    assert "First copy the results from ics_215 (1).xlsx" in finding.message


def test_a_plan_that_the_first_release_signed_still_matches(tmp_path):
    shutil.unpack_archive(ROOT / "tests" / "released" / "format-1.zip", tmp_path)
    data = next(tmp_path.glob("records/*/data"))
    typed = {"Progress": ["Complete", "Compleet", "#REF!"], "Result": ["Home phone 859-555-0101", "=A1", "Fine"]}
    for path in [*data.glob("sources/ics_215_*.xlsx"), *data.glob("sources/ics_202_*.xlsx")]:
        workbook = openpyxl.load_workbook(path)
        sheet = workbook.worksheets[0]
        for heading in typed if "215" in path.name else ["Result"]:
            column = sheet.max_column + 1
            for row, text in enumerate([heading, *typed[heading]], 4):
                sheet.cell(row, column, text)
        workbook.save(path)
    plan = load_plan(data / "sources")
    assert len(plan.results.by_row) == 12
    assert read_edition(data / f"{data.parent.name}.pdf").matches(plan)
    assert not any(finding.blocks for finding in pipeline.check(data / "sources"))


@pytest.mark.parametrize("profile", ["FEMA", "NIMS"])
def test_results_print_on_their_own_page_and_nowhere_else(period, profile):
    period.detail("200", "Profile", profile).detail("200", "Add Forms", "215")
    period.set("202", "Objectives", "D1", "Result").set("202", "Objectives", "D2", "Zebra taps run")
    reported(period, ("Complete", "Zebra pumps run"), ("40%", "Zebra, on home phone 202-555-0199"))
    built = period.build(packet=True)
    holders = [pdf.name for pdf in built.pdf.parent.rglob("*.pdf") if "Zebra" in " ".join(page_texts(pdf))]
    assert (holders, built.draft) == (["Results.pdf"], False)
    page = working_text(built, "Results")
    assert "3 assignments: 1 complete, 1 partial, 1 not reported" in page
    assert "Objective 1: Restore drinking water 1 assignment: 1 complete Result: Zebra taps run" in page
    assert "Partial (40%)" in page
    review = (built.pdf.parent / "review.html").read_text(encoding="utf-8")
    is_shown = "555-0199" in page + json.dumps(pipeline.export(period.path)) + review
    assert is_shown == (profile == "NIMS")  # which has no rule against personal numbers


def test_the_page_of_changes_knows_nothing_of_results(tmp_path):
    earlier, period = (Period(tmp_path / "flood", number) for number in (1, 2))
    reported(earlier, ("Partial", "Zebra yesterday")).write()
    reported(period, ("Complete", "Zebra today"))
    assert compare(snapshot(earlier.plan()), snapshot(period.plan())) == []


def test_results_work_in_one_workbook_even_when_they_come_late(period, tmp_path):
    shutil.copytree(period.write() / "maps", (folder := tmp_path / "one" / "period-01") / "maps")
    books = [book for books in read_workbooks(PeriodFolder(period.path)).by_form.values() for book in books]
    path = folder / "incident_action_plan.xlsx"
    path.write_bytes(write_shared_workbook([NewTabs(book.form, book.as_entries()) for book in books]))
    before, new = take_fingerprint(load_plan(folder)), start_next_period(folder)
    workbook = openpyxl.load_workbook(path)
    sheet = next(sheet for sheet in workbook if sheet.title.startswith("215") and "Needs" not in sheet.title)
    next(cell for cell in sheet[4] if cell.value == "Progress").offset(row=1).value = "Complete"
    workbook.save(path)
    assert take_fingerprint(load_plan(folder)) == before
    assert [one.rule for one in pipeline.check(new.path)].count("work-already-complete") == 1


def test_each_extract_ends_with_its_units_sheet_to_report_on(period):
    folder = period.build(packet=True).pdf.parent / "working"
    last = squeezed(page_texts(folder / "extracts" / "Division-A.pdf")[-1])
    for words in ("PROGRESS REPORT", "Abe Instance", "Restart the pumps.", "Open Route 9.", "Not Started"):
        assert squeezed(words) in last
    assert "MillRoad" not in last
    assert not [path for path in folder.rglob("*") if "Progress-Report" in path.name or "Results" in path.name]


def test_results_make_no_revision_and_are_filed_with_the_sources(period, tmp_path):
    def file():
        result = iap("file", period.write(), "--output", period.output, "--archive", tmp_path / "bags", "--unsigned")
        assert result.exit_code == 0
        return sorted(tmp_path.glob("bags/*/data"))

    period.build()
    assert len(file()) == 1
    reported(period, ("Complete", "Pumps run."))
    _, again = file()
    assert (again / "sources" / "ics_215.xlsx").read_bytes() == (period.path / "ics_215.xlsx").read_bytes()
    (result,) = json.loads((again / "plan.json").read_bytes())["results"]["assignments"]
    assert (result["resource"], result["progress"], result["result"]) == ("Water Team 1", "Complete", "Pumps run.")
    assert len(file()) == 2
    built = period.build()
    assert (built.was_kept, built.revision) == (True, 0)


def test_next_leaves_complete_work_and_its_needs_and_clears_the_rest(period):
    reported(period, ("Complete", "Pumps run."), ("Compleet", "Nearly."), ("100%", None))
    period.add("215", "Needs", NEEDS + "| Water Team 1 | Gaskets | 2 | 2\n| Debris Crew 1 | Saws | 2 | 2")
    period.add("215", "Needs", "A | | Fuel | 1 | 1\n| | Radios | 1 | 1")
    period.add("215 Logistics", "Needs", NEEDS + "O | | Cones | 9 | 9")
    new = start_next_period(period.write())
    plan, said = load_plan(new.path), "\n".join(new.attention)
    assert [one.resource for one in plan.assignments] == ["Debris Crew 1"]
    assert sorted(need.item for sheet in plan.worksheets for need in sheet.needs) == ["Fuel", "Radios", "Saws"]
    assert not plan.results.by_row
    assert "2 complete assignments left in period-01: Water Team 1 (Division A) and Debris Crew 2 (Division O)." in said
    assert "2 needs left with the complete work: " in said
    assert "All the work for objective 1 is complete." in said
    assert "objective 2" not in said
    assert "1 assignment carried with Progress blank or unclear: Debris Crew 1 (Division A)." in said
    assert "ics_215.xlsx: cleared Progress and Result." in said


def test_a_need_stays_while_its_resource_has_other_work(period):
    period.set("215", A, "D3", "Water Team 1").add("215", "Needs", NEEDS + "| Water Team 1 | Gaskets | 2 | 2")
    plan = load_plan(start_next_period(reported(period, ("Complete", None)).write()).path)
    assert [need.item for need in plan.worksheets[0].needs] == ["Gaskets"]


def test_a_new_incident_keeps_the_work_that_an_earlier_one_completed(period, tmp_path):
    assert iap("new", tmp_path / "other", "--from", reported(period, ("Complete", "Done")).write()).exit_code == 0
    plan = load_plan(tmp_path / "other")
    assert (len(plan.assignments), dict(plan.results.by_row)) == (3, {})


def test_a_build_finds_the_completed_work_that_a_check_does_and_notices_a_late_result(period, second):
    def answers():
        checked = checking.review(second.write())
        built = second.build()
        assert built.findings == checked.findings
        return [(finding.rule, finding.source.place) for finding in built.findings]

    assert answers() == []
    reported(period, ("Complete", "Done.")).write()
    for _ in ("read", "from the cache"):
        assert answers() == [("work-already-complete", "Assignments!G2")]


def test_a_build_says_when_the_work_before_cannot_be_read(period, second):
    (period.path / "ics_215.xlsx").write_bytes(b"PK damaged")
    checklist = str([line.as_json() for line in second.build().checklist])
    assert "The assignments of period-01 could not be read." in checklist
    period.set("215", "Assignments", "G2", "Other work.").write()
    log = next(second.output.glob("*/.iap/iap.log"))
    log.write_bytes(b"")
    assert "could not be read" not in str([line.as_json() for line in second.build().checklist])
    logged = log.read_text(encoding="utf-8")
    assert ("Printed ICS 202" in logged, "could not be read" in logged) == (True, False)


def test_a_waiver_of_completed_work_is_judged_before_the_pdf_is_made(second):
    second.add(
        "200", "Waivers", "Rule | Reason | Approved By \n work-already-complete | It is done daily. | Fay Example"
    )
    built = second.add("200", "Rules", "Rule | Level \n waiver-unused | Error").build()
    assert ([finding.rule for finding in built.findings if finding.blocks], built.draft) == (["waiver-unused"], True)


def test_completed_work_is_not_passed_while_its_progress_is_not_understood(period, second):
    reported(period, ("Complete 1400", None)).write()
    for _ in ("read", "from the cache"):
        [line] = [str(line.as_json()) for line in second.build().checklist if "assigned again" in str(line.as_json())]
        assert "A Progress in period-01 is not understood." in line
    reported(period, ("60%", None), ("TBD", None)).write()
    assert checking.review(second.path).why_not_checked("work-already-complete") is None
