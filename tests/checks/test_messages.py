"""A finding points at the cell to change, and following its remedy clears it."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

from generator import pipeline


def found(period, rule):
    return [finding for finding in pipeline.check(period.write()) if finding.rule == rule]


def checked_in(period, status):
    rows = f"Resource Identifier | Status\nWater Team 1 | {status}\nDebris Crew 1 | Assigned\nDebris Crew 2 | Available"
    return period.add("211", "Check-Ins", rows)


@pytest.mark.parametrize(
    ("status", "said"),
    [
        ("OOS", "is out of service"),
        ("Out of Service", "is out of service"),
        ("O/S Mech", "is out of service"),
        ("Rest", "is out of service"),
        ("Released", "has been released"),
    ],
)
def test_a_resource_that_cannot_work_is_reported_with_the_cell_of_its_status(period, status, said):
    (finding,) = found(checked_in(period, status), "resource-not-checked-in")
    assert finding.source.place == "Assignments!D2"
    assert finding.message.startswith(f"Water Team 1 {said} (ics_211.xlsx, Check-Ins!B2).")
    assert "210" not in finding.message


def test_the_210_has_the_last_word_on_whether_a_resource_can_work(period):
    changes = "Resource Identifier | New Status\nWater Team 1 | Available\nDebris Crew 1 | O/S Pers"
    (finding,) = found(checked_in(period, "OOS").add("210", "Changes", changes), "resource-not-checked-in")
    assert finding.message.startswith("Debris Crew 1 is out of service (ics_210.xlsx, Changes!B3).")


def test_a_number_that_phone_type_marks_as_personal_names_that_cell(period):
    (finding,) = found(period.set("205A", "Contacts", "D5", "personal"), "contact-personal")
    assert finding.source.place == "Contacts!C5"
    assert "change Phone Type in D5" in finding.message
    assert period.set("205A", "Contacts", "D5", "Desk").findings() == []


def test_a_number_that_marks_itself_as_personal_blames_no_other_cell(period):
    (finding,) = found(period.set("205A", "Contacts", "C5", "202-555-0103 (home)"), "contact-personal")
    assert finding.message.endswith("Type a work one instead.")


def test_a_number_that_its_heading_marks_as_personal_names_the_heading(period):
    workbook = openpyxl.Workbook()
    for row in (["Name", "Home phone"], ["Ann Example", "202-555-0170"], ["Bo Example", "None"]):
        workbook.active.append(row)
    for cell in workbook.active[1]:
        cell.font = Font(bold=True)
    workbook.save(buffer := io.BytesIO())
    (finding,) = found(period.file("attachments/Roster.xlsx", buffer.getvalue()), "contact-personal")
    assert 'change the heading "Home phone"' in finding.message
