"""Whom each 204 names as its preparer."""

import pytest

from generator.documents.contents.assignment_lists import assignment_lists

WORK = "Prepared By,{}\n\nDivision/Group,Resource Identifier,Work Assignment\n{},{},Patrol the river."
NOTES = "Prepared By,Rae Sample\n\nDivision/Group,Special Instructions\nA,Wear a life jacket."


@pytest.mark.parametrize(
    ("files", "names"),
    [
        ([WORK.format("Ann Model", "A", "Boat 1"), WORK.format("Bob Mock", "O", "Boat 2")], ["Ann Model", "Bob Mock"]),
        ([WORK.format("Ann Model", "A", "Boat 1")], ["Ann Model", "Pat Example"]),
        ([NOTES], ["Rae Sample", "Rae Sample"]),
    ],
)
def test_a_204_workbook_that_lists_assignments_speaks_only_for_its_own_units(period, files, names):
    for letter, text in zip("xy", files, strict=False):
        period.file(f"204 {letter}.csv", text.encode())
    assert [document.context["prepared_by"] for document in assignment_lists(period.plan())] == names
