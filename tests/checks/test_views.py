"""The terminal, JSON, workbook and checklist all show the same findings."""

import json

import openpyxl
import pytest

from tests.kit import iap, page_texts


@pytest.fixture
def faulty(period):
    return period.set("215", "Assignments", "C4", "=Q").detail("202", "Prepared By", None).drop("230")


def test_the_terminal_groups_by_preparer_then_workbook(faulty):
    result = iap("check", faulty.write())
    assert result.exit_code == 1
    assert (
        "Operations Section Chief\n  ics_215.xlsx\n    error  Assignments!C4  [assignment-unknown-unit]"
        in result.stdout
    )
    assert result.stdout.endswith("2 errors, 1 warning.\n")


def test_json_has_the_public_keys(faulty):
    assert json.loads(iap("check", faulty.write(), "--json").stdout)["findings"][0] == {
        "rule": "preparer-missing",
        "severity": "warning",
        "form": "202",
        "file": "ics_202.xlsx",
        "sheet": "Details",
        "cell": "B3",
        "message": "Prepared By is blank. Type your name.",
        "waived": False,
    }


def test_the_findings_workbook_filters_and_links_to_each_cell(faulty):
    folder = faulty.build().pdf.parent
    sheet = openpyxl.load_workbook(folder / "findings.xlsx").active
    assert sheet.auto_filter.ref == "A1:I4"
    assert sheet["F2"].hyperlink.target == "../../R%C3%ADo%20flood/period-01/ics_215.xlsx"
    assert sheet["F2"].hyperlink.location == "'Assignments'!C4"
    assert (sheet["G2"].value[:2], sheet["G2"].data_type) == ("=Q", "s")


def test_the_checklist_passes_only_what_it_checked(faulty):
    text = " ".join(page_texts(faulty.build().pdf.with_name("qa-checklist.pdf")))
    for line in (
        "Plan 01 is a draft: 2 errors, 1 warning",
        "Passed Plans are numbered in sequence",
        "Failed Each resource is on the list of a unit",
        "Warning Each form names its preparer",
        "Not applicable Assigned resources have checked in",
        "Not checked Only meetings are listed",
        "☐ The tasks truly serve the objectives",
        "1 Restore drinking water Division A: Water Team 1",
        "Reviewed by (Planning Section Chief)",
    ):
        assert line in text


def test_a_mistake_in_a_working_form_never_makes_a_draft(period):
    period.add("210", "Changes", "Resource Identifier | New Status | Time\nWater Team 1 | Assigned | 2560")
    built = period.build()
    assert [(f.rule, f.severity, built.draft) for f in built.findings] == [("value-invalid", "warning", False)]
    assert period.detail("200", "Add Forms", "210").build().draft
