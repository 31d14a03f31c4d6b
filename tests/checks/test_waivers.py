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
        ("All except Water Team 1, Debris Crew 1", "J4"),
        ("215, but not row 3", "J2 J4"),
        ("Division A except Debris Crew 1", "J2"),
        ("All except Debris Crw 1", ""),
        ("All except", ""),
        ("Division O - Debris Crew 1", ""),
        ("Division A, Water Team 1; Division O, Debris Crew 1", "J2"),
        ("N/A", ""),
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


@pytest.mark.parametrize("between", ["; ", "\n", ", "])
def test_two_addresses_cover_only_their_own_cells(period, between):
    headings = "Objective | Division/Group | Resource Identifier | Work Assignment | Status\n"
    rows = "1 | A | Boat 1 | Search. | Proposed\n1 | A | Boat 2 | Ferry. | Proposed"
    period.add("215_boats", "Assignments", headings + rows)
    period.set("215", "Assignments", "J2", "Proposed").set("215", "Assignments", "J3", "Proposed")
    period.add("200", "Waivers", HEADINGS + "assignment-undecided | | Agreed | FCO")
    period.set("200", "Waivers", "B2", f"ics_215.xlsx, row 3{between}ics_215_boats.xlsx, row 2")
    findings = [one for one in pipeline.check(period.write()) if one.waived]
    assert [(one.source.file, one.source.row) for one in findings] == [("ics_215.xlsx", 3), ("ics_215_boats.xlsx", 2)]


def test_a_leader_narrows_a_resource(period):
    for row in (2, 3):
        period.set("215", "Assignments", f"J{row}", "Proposed").set("215", "Assignments", f"E{row}", "Ann Lee")
    findings = waived(period, "assignment-undecided | Debris Crew 1, Ann Lee | Agreed | FCO")
    assert [cell for _, cell, is_waived in findings if is_waived] == ["J3"]


@pytest.mark.parametrize(("column", "cell", "is_waived"), [(" | Only for", " | Division O", False), ("", "", True)])
def test_a_scope_under_another_heading_is_not_taken_for_blank(period, column, cell, is_waived):
    period.set("215", "Assignments", "J3", "Proposed")
    period.add("200", "Waivers", f"Rule | Reason | Approved By{column}\nassignment-undecided | Agreed | FCO{cell}")
    findings = {one.rule: one.waived for one in pipeline.check(period.write())}
    assert (findings["assignment-undecided"], "waiver-unused" in findings) == (is_waived, not is_waived)


def test_the_checklist_counts_what_was_not_checked_and_marks_a_waiver_that_does_nothing(period):
    period.drop("207").add("200", "Waivers", HEADINGS + "form-missing | 207 | Late | Fay\nmap-missing | | Old | Fay")
    built = period.build()
    checklist = " ".join(page_texts(built.pdf.with_name("qa-checklist.pdf")))
    unchecked = [line for line in built.checklist if line.outcome == "not-checked"]
    assert f"Check by hand the {len(unchecked)} lines marked Not checked." in checklist
    assert "form-missing 207 Late Fay map-missing (waives nothing) Old Fay" in checklist
