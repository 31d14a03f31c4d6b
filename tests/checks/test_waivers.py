import pytest

from generator import pipeline
from tests.kit import page_texts

HEADINGS = "Rule | Applies To | Reason | Approved By\n"


def waived(period, waiver):
    findings = pipeline.check(period.add("200", "Waivers", HEADINGS + waiver).write())
    return [(finding.rule, finding.source.cell, finding.waived) for finding in findings]


@pytest.mark.parametrize("scope", ["Division O", "O", "Debris Crew 2", "J4", "Assignments!J4"])
def test_a_waiver_covers_only_what_it_names(period, scope):
    period.set("215", "Assignments", "J3", "Proposed").set("215", "Assignments", "J4", "Proposed")
    assert waived(period, f"assignment-undecided | {scope} | Agreed | FCO") == [
        ("assignment-undecided", "J3", False),
        ("assignment-undecided", "J4", True),
    ]


@pytest.mark.parametrize("scope", ["", "215", "ICS 204", "ics_215.xlsx"])
def test_a_waiver_may_name_a_form_or_a_file_or_nothing(period, scope):
    period.set("215", "Assignments", "J3", "Proposed")
    assert waived(period, f"Assignment Undecided | {scope} | Agreed | FCO") == [("assignment-undecided", "J3", True)]


@pytest.mark.parametrize(
    ("scope", "expected"),
    [
        ("ics_215.xlsx, Assignments!J3", "J3"),
        ("• assignment-undecided, ics_215.xlsx, Assignments!J2:J3 (2 cells):", "J2 J3"),
        ("215, Debris Crew 2", "J4"),
        ("Division A, Debris Crew 1", "J3"),
        ("Division O, Debris Crew 1", ""),
        ("Water Team 1 and Debris Crew 2", "J2 J4"),
        ("Divs A, O", "J2 J3 J4"),
        ("All except Division A", "J4"),
        ("J2, J4", "J2 J4"),
        ("row 3", "J3"),
        ("202, J3", ""),
        ("TBD", ""),
        ("215, Debris Crw 2", ""),
        ("Crew", ""),
        ("-", ""),
    ],
)
def test_several_things_narrow_a_waiver_and_one_that_cannot_be_read_waives_nothing(period, scope, expected):
    for row in (2, 3, 4):
        period.set("215", "Assignments", f"J{row}", "Proposed")
    findings = waived(period, f"assignment-undecided | {scope} | Agreed | FCO")
    assert " ".join(cell for _, cell, is_waived in findings if is_waived) == expected
    assert (("waiver-unused", "B2", False) in findings) == (not expected)


def test_a_waiver_finds_the_unit_of_a_finding_that_has_no_row(period):
    period.drop("205A", "Contacts", 6).drop("205A", "Contacts", 5)
    findings = waived(period, "contact-missing | Division O | No phone yet | FCO")
    assert [is_waived for *_, is_waived in findings] == [False, True]


def test_a_waived_plan_goes_out_clean_and_the_checklist_records_it(period):
    built = (
        period.drop("maps/map.png").add("200", "Waivers", HEADINGS + "map-missing | | GIS is en route | Fay").build()
    )
    checklist = " ".join(page_texts(built.pdf.with_name("qa-checklist.pdf")))
    assert not built.draft
    assert "Waived There is a map" in checklist
    assert "map-missing GIS is en route Fay" in checklist


def test_unreadable_input_cannot_be_waived(period):
    period.drop("206").file("ics_206.xlsx", b"junk")
    assert waived(period, "workbook-unreadable | | No time | FCO") == [
        ("waiver-unused", "A2", False),
        ("workbook-unreadable", "", False),
    ]


@pytest.mark.parametrize("waiver", ["map-missing | | | FCO", "map-missing | | No GIS | TBD"])
def test_a_waiver_needs_a_reason_and_an_approver(period, waiver):
    assert ("map-missing", "", False) in waived(period.drop("maps/map.png"), waiver)


def test_an_unknown_rule_is_reported_with_the_nearest_name(period):
    period.add("200", "Waivers", HEADINGS + "map-mising | | No GIS | FCO")
    assert 'There is no rule "map-mising". Did you mean map-missing?' in period.messages()
