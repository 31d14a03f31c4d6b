"""The cover's Distribution sheet prints apart, is filed and carried, and can never change or hold up the plan."""

import copy

import pytest
from openpyxl.styles import Font

from generator import pipeline
from generator.cycle.next_period import start_next_period
from generator.documents.contents.distribution import distribution_lists
from generator.output.edition import Edition
from generator.plan.distribution import recipients
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from tests.kit import both_engines, page_texts, working_text
from tests.plan.test_fingerprints import FORMAT_1, spell_as_the_parsers_have_since_learned

HEADING = "Recipient | Copies | How\n"
LIST = HEADING + "All supervisors | 12 copies | paper\nCounty Judge | 3 | Paper\nState EOC | 1 | email\nPress"


def listing(period, text=LIST, sheet="Distribution"):
    return period.add("200", sheet, text)


def strike_and_hide(workbook):
    workbook["Distribution"]["A2"].font = Font(strike=True)
    workbook["Distribution"].row_dimensions[3].hidden = True


MISTAKES = {
    "no recipient": lambda p: listing(p, HEADING + "| 3"),
    "no number": lambda p: listing(p, HEADING + "All | a few"),
    "an Excel error": lambda p: listing(p, HEADING + "All | #REF!"),
    "a wrong heading": lambda p: listing(p, "Party | Copies | How\nAll | 3 | Paper"),
    "no headings": lambda p: listing(p, "Governor | 3\nMayor | 2"),
    "the approvers' headings": lambda p: listing(p, "Role | Name | Agency\nGovernor | Gil Example | State"),
    "the cover's labels": lambda p: listing(p, f"Incident Name | Another\n{HEADING}All | 2\nPrepared By | Al"),
    "a personal number": lambda p: listing(p, HEADING + "All | 1 | Text to personal cell 202-555-0103"),
    "struck and hidden rows": lambda p: listing(p).touch("200", strike_and_hide),
    "a copy of the sheet": lambda p: listing(listing(p), LIST + "\nMayor | 1", "Distribution (2)"),
    "a unit left out": lambda p: listing(p, HEADING + "Division A | 1"),
}


@both_engines
@pytest.mark.usefixtures("blank_checklist")
def test_it_prints_in_working_with_its_total_and_boxes(period, engine):
    built = listing(period, LIST + "\nTotal | 16").build(engine=engine)
    text = working_text(built, "Distribution*")
    assert built.findings == []
    assert "Total copies: 16 Paper: 15. E-mail: 1. Not counted: 1 recipient with no number." in text
    assert "County Judge 3 Paper ☐" in text
    assert "County Judge" not in " ".join(page_texts(built.pdf))


def test_other_words_for_paper_are_added_up_with_it(period):
    listing(
        period, "Who | # Copies | How\nAll | 9 | Paper\nJudge | 2 | hard copy\nMayor | 1 | Printed\nEOC | 1 | emailed"
    )
    (document,) = distribution_lists(period.plan())
    assert document.context["summary"] == "Paper: 12. E-mail: 1."


def test_a_list_with_no_numbers_has_no_total(period):
    (document,) = distribution_lists(listing(period, "Recipient\nAll supervisors").plan())
    assert document.context["total"] == "Not given"


def test_an_empty_sheet_prints_nothing(period):
    built = listing(period, HEADING).build()
    assert (built.findings, working_text(built, "Distribution*")) == ([], "")


@pytest.mark.parametrize("mistake", MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_a_warning_and_no_change_to_the_plan(period, mistake):
    raised = ("column-unknown", "row-struck", "row-hidden", "distribution-incomplete")
    period.add("200", "Rules", "Rule | Level\n" + "\n".join(f"{rule} | Error" for rule in raised))
    before = take_fingerprint(period.plan())
    findings = pipeline.check(mistake(period).write())
    assert findings
    assert {(one.blocks, one.source.sheet.split()[0]) for one in findings} == {(False, "Distribution")}
    assert take_fingerprint(period.plan()) == before
    assert load_plan(start_next_period(period.path).path).cover.plan_number.data == 2


@pytest.mark.parametrize("change", [listing, *MISTAKES.values()], ids=["a sound list", *MISTAKES])
def test_a_plan_signed_in_format_1_still_matches(period, change):
    assert Edition(FORMAT_1, False, 0).matches(change(spell_as_the_parsers_have_since_learned(period)).plan())


def test_a_copy_of_the_cover_that_differs_only_there_makes_no_draft(period):
    period.books["200 (1)"] = copy.deepcopy(period.books["200"])
    (finding,) = pipeline.check(period.add("200 (1)", "Distribution", LIST).write())
    assert not finding.blocks
    assert "compare their Distribution sheets" in finding.message


@pytest.mark.parametrize("tab", ["Distribution", "200 Distribution"])
@pytest.mark.parametrize(
    ("text", "count"), [(LIST, 4), ("Recipient\nAll supervisors", 1), ("Role | Agency\nGovernor | State", 0)]
)
def test_it_is_the_same_as_a_tab_of_one_workbook(period, tab, text, count):
    period.add("200", "Rules", "Rule | Level\ncolumn-unknown | Error\nworkbook-unrecognized | Error")
    tabs = {f"{form} {name}": rows for form, sheets in period.books.items() for name, rows in sheets.items()}
    period.books = {"plan": tabs}
    before = take_fingerprint(period.plan())
    plan = period.add("plan", tab, text).plan()
    assert len(recipients(plan)) == count
    assert take_fingerprint(plan) == before
    assert [finding for finding in pipeline.check(period.path) if finding.blocks] == []


def test_points_of_distribution_are_not_recipients(period):
    listing(period, "Name | Quantity\nFairgrounds | 500", "Points of Distribution")
    assert recipients(period.plan()) == []
    assert [rule for rule, _ in period.findings()] == ["column-unknown"]


@pytest.mark.parametrize(
    ("rows", "left_out"),
    [
        ("Division and group supervisors | 2", ""),
        ("Field staff", ""),
        ("Branch I | 3", ""),
        ("Branch I | 1", "Division A and Division O"),
        ("Branch I Director | 3", ""),
        ("Divisions A and O", ""),
        ("Abe Instance\nDivision O Supervisor", ""),
        ("Operations Section Chief | 1\nGovernor | 5", "Division A and Division O"),
        ("Command and General Staff | 9\nDiv A", "Division O"),
    ],
)
def test_the_list_must_reach_each_unit_with_work(period, rows, left_out):
    assert listing(period, HEADING + rows).messages().partition(".")[0].partition(" to ")[2] == left_out


def test_it_goes_on_to_the_next_period(period):
    plan = load_plan(start_next_period(listing(period).write()).path)
    assert [(row.name, row.copies, row.how) for row in recipients(plan)] == [
        ("All supervisors", "12", "Paper"),
        ("County Judge", "3", "Paper"),
        ("State EOC", "1", "E-mail"),
        ("Press", "", ""),
    ]


def test_a_list_typed_after_signing_is_filed_with_the_same_plan(period, signed, file, archive):
    as_signed = signed.read_bytes()
    listing(period)
    assert "may be behind" in file().output
    built = period.build()
    assert (built.was_kept, built.revision, signed.read_bytes()) == (True, 0, as_signed)
    assert file().exit_code == 0
    (filed,) = archive.glob("*/data/working/Distribution-list.pdf")
    assert "County Judge" in page_texts(filed)[0]
