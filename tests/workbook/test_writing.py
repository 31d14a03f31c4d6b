import io
import tempfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.forms import all_forms
from generator.values.text import clean
from generator.workbook.entries import Entries
from generator.workbook.opening import open_workbook
from generator.workbook.reader import read_form
from generator.workbook.writer import write_workbook
from generator.zips import unzip_parts


def round_trip(form, entries):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, form.file_name)).write_bytes(write_workbook(form, entries))
        return read_form(form, path.name, open_workbook(path))


@pytest.mark.parametrize("form", all_forms().values(), ids=all_forms())
def test_a_blank_workbook_reads_as_empty_with_no_problem(form):
    book = round_trip(form, Entries(note="The next free objective number is 4."))
    assert (book.has_content, book.problems) == (False, [])


def test_a_blank_workbook_guides_the_planner():
    workbook = openpyxl.load_workbook(io.BytesIO(write_workbook(all_forms()["215"], Entries())))
    sheet = workbook["Assignments"]
    lists = [rule.formula1 for rule in sheet.data_validations.dataValidation if rule.type == "list"]
    assert "Operations Section Chief" in sheet["A2"].value
    assert (sheet["E4"].value, sheet.freeze_panes, sheet.print_title_rows) == ("Resource Identifier *", "B5", "$4:$4")
    assert (sheet["K5"].number_format, sheet["K5"].fill.fill_type, sheet["K5"].alignment.wrap_text) == (
        "@",
        "solid",
        True,
    )
    assert lists == ['"Proposed,Approved,Disapproved,Retained,Other"', '"Complete,Partial,Not Started"']
    assert any("Approved rows become the 204s" in (row[0].value or "") for row in workbook["Instructions"])


def test_rows_are_tall_enough_for_their_text_and_can_still_grow():
    rows = [{"work_assignment": text} for text in ("Short", "One\nTwo\nThree", "word " * 6000)]
    data = write_workbook(all_forms()["215"], Entries(tables={"assignments": rows}))
    sheet = openpyxl.load_workbook(io.BytesIO(data))["Assignments"]
    assert [sheet.row_dimensions[row].height for row in (5, 6, 7)] == [None, 45, 409]
    assert b"customHeight" not in unzip_parts(data)["xl/worksheets/sheet1.xml"]
    assert sheet.page_setup.fitToWidth == 1


TEXT = st.one_of(st.text(max_size=40), st.sampled_from(["=SUM(A1)", "+1", "_x0041_", "{{ 7*7 }}", "0700", "a\nb"]))


@settings(max_examples=25)
@given(st.lists(TEXT.map(clean).filter(bool), min_size=2, max_size=4))
def test_what_is_written_is_read_back(texts):
    rows = [{"number": str(number), "objective": text, "status": "Active"} for number, text in enumerate(texts, 1)]
    book = round_trip(all_forms()["202"], Entries({"weather": texts[0]}, {"objectives": rows}))
    assert (book.as_json(), book.problems) == ({"details": {"weather": texts[0]}, "objectives": rows}, [])
