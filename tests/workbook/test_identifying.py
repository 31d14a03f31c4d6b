"""A new form's workbook is recognized with no more than its declaration."""

import pytest

from generator.forms import all_forms, find_form
from generator.forms.declaration import Field, Form
from generator.workbook.collection import read_workbooks
from generator.workbook.entries import Entries
from generator.workbook.folder import PeriodFolder
from generator.workbook.identify import forms_by_file_name
from generator.workbook.writer import write_workbook


@pytest.fixture(params=["260", "309", "309B", "sitrep", "formation"])
def form(request, monkeypatch):
    made_up = Form(request.param, "Tide Report", "tides", "Harbor Master", (), (Field("High Water"),))
    monkeypatch.setitem(all_forms(), made_up.number, made_up)
    return made_up


@pytest.mark.parametrize("name", ["{stem}", "ICS-{number} north", "{number}", "Book1"])
def test_a_new_form_is_known_by_its_file_name_or_its_title(tmp_path, form, name):
    path = tmp_path / f"{name.format(stem=form.stem, number=form.number.upper())}.xlsx"
    path.write_bytes(write_workbook(form, Entries({"high_water": "1400"})))
    found = read_workbooks(PeriodFolder(tmp_path))
    assert found.problems == []
    assert found.by_form[form.number][0].details["high_water"] == "1400"
    needs_its_sheets = name == "Book1" or (name.endswith("north") and not form.has_number)
    assert forms_by_file_name(path) == ([] if needs_its_sheets else [form])


def test_a_new_form_can_be_asked_for(form):
    assert find_form(form.number) is find_form(f"ICS-{form.number.upper()}") is form


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("ICS 205A", ["205A"]),
        ("215 A", ["215A", "215"]),
        ("217", ["217A"]),
        ("room 204 ics215", ["215"]),
        ("incident_map", ["map"]),
        ("roadmap 2027", []),
    ],
)
def test_what_a_file_name_may_mean(tmp_path, name, numbers):
    assert [form.number for form in forms_by_file_name(tmp_path / f"{name}.xlsx")] == numbers
