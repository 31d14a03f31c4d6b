"""Each form's mapping: nothing is lost, and each field goes where it lies on the page."""

import itertools
import json

import openpyxl
import pikepdf
import pytest

from generator.forms import all_forms
from generator.importing.mapping import Rows, names_in
from generator.importing.official import official_forms
from generator.importing.pdf_form import read_pdf_form
from generator.importing.sources import read_source
from tests.importing.filled import FILLED, INCIDENT, PERIOD, WORK
from tests.importing.kit import (
    FILLABLE,
    blank_form,
    both_editions,
    check_boxes,
    fill,
    left_over,
    read_back,
    run_import,
    widgets,
    write_form,
)
from tests.kit import SHARED, iap, needs_shared, page_texts, squeezed

every_form = pytest.mark.parametrize("number", official_forms())
# With every field different: page numbers, second preparers, boxes with no caption, and what other forms supply.
_REPORTED = {"201": 10, "202": 3, "203": 1, "204": 5, "205": 2, "205A": 1, "206": 1, "207": 7, "208": 1}
_REPORTED |= {"214": 4, "215A": 1, "220": 3, "221": 3}


@every_form
@both_editions
def test_every_text_field_reaches_a_cell_or_is_reported(tmp_path, number, is_official):
    names = sorted(official_forms()[number].names - check_boxes(number))
    values = {name: f"Mark{index}x" for index, name in enumerate(names)}
    status, report = run_import(write_form(tmp_path / "any name.pdf", number, values, is_official), tmp_path)
    in_cells = str([list(sheet.values) for path in tmp_path.glob("*.xlsx") for sheet in openpyxl.load_workbook(path)])
    reported = [text for _, text in left_over(report)]
    assert status == 0
    assert [name for name, mark in values.items() if mark not in in_cells + str(reported)] == []
    assert len(reported) == _REPORTED.get(number, 0)


@pytest.mark.parametrize("number", [number for number in official_forms() if check_boxes(number)])
def test_every_check_box_changes_a_cell_or_is_reported(tmp_path, number):
    def transcribed(ticks):
        texts = dict.fromkeys(official_forms()[number].names - check_boxes(number), "1")
        texts = {name: text for name, text in texts.items() if "Trauma Center - Level" not in name}
        (transcript,), _ = read_source(write_form(tmp_path / "form.pdf", number, texts | dict.fromkeys(ticks, True)))
        return repr((transcript.details, transcript.tables, transcript.leftovers))

    outcomes = [transcribed([]), *(transcribed([name]) for name in check_boxes(number))]
    assert len(set(outcomes)) == len(outcomes)


@needs_shared
@every_form
def test_the_mapping_names_each_field_of_the_official_pdf_once(number):
    official = official_forms()[number]
    pdf = read_pdf_form(FILLABLE / f"ics_{number.lower()}.pdf")
    mapped = [name for source in official.sources for name in names_in(source)]
    assert sorted(mapped) == sorted({box.name for page in pdf.pages for box in page.boxes})


def _centres(number):
    with blank_form(number, is_official=True) as pdf:
        corners = {name: [float(edge) for edge in widget.Rect] for widget, _, name in widgets(pdf)}
    return {name: ((x1 + x2) / 2, (y1 + y2) / 2) for name, (x1, y1, x2, y2) in corners.items()}


@needs_shared
@pytest.mark.parametrize("number", sorted(set(official_forms()) - {"202", "203", "207", "208", "213"}))
def test_a_rows_fields_lie_in_a_line_and_a_columns_one_above_another(number):
    centres = _centres(number)
    for part in official_forms()[number].parts:
        if not isinstance(part, Rows) or part.table == "organization":
            continue
        rows = [{key: centres[name] for key, one in row.items() for name in names_in(one)[:1]} for row in part.rows]
        for upper, lower in itertools.pairwise(rows):
            assert min(y for _, y in upper.values()) > max(y for _, y in lower.values()), part.block
            assert all(abs(upper[key][0] - lower[key][0]) < 8 for key in upper.keys() & lower.keys()), part.block
        if number not in ("204", "221"):  # their workbooks have the columns in another order
            columns = [item.key for item in all_forms()[number].table(part.table).columns if item.key in rows[0]]
            assert columns == sorted(columns, key=lambda key: rows[0][key][0]), part.block


@needs_shared
def test_the_chiefs_of_a_201_are_taken_from_left_to_right_whatever_their_fields_are_called(tmp_path):
    centres = _centres("201")
    chiefs = sorted((name for name in centres if "Section Chief" in name and len(name) < 40), key=centres.get)
    run_import(write_form(tmp_path / "a.pdf", "201", dict(zip(chiefs, "ABCD", strict=True)), True), tmp_path)
    rows = read_back(tmp_path, "201")[0]["organization"]
    assert [(row["position"].split()[0], row["name"]) for row in rows] == [
        ("Operations", "A"),
        ("Planning", "B"),
        ("Logistics", "C"),
        ("Finance/Administration", "D"),
    ]


@needs_shared
def test_only_the_filled_forms_of_the_booklet_are_imported(tmp_path):
    values = {"Resource Name or ID 2": "Loader 4", "6 Order Request Row2": "E-7", "3 Objectives": "1. Open Route 9"}
    with pikepdf.open(SHARED / "forms" / "nims-ics-forms-booklet.pdf") as booklet:
        fill(booklet, values | PERIOD).save(tmp_path / "booklet.pdf")
    status, report = run_import(tmp_path / "booklet.pdf", tmp_path)
    assert (status, [one["form"] for one in report["imports"]]) == (0, ["202", "211"])
    assert read_back(tmp_path, "211")[0]["check_ins"] == [
        {"resource_identifier": "Loader 4", "order_request_number": "E-7"}
    ]


@needs_shared
@pytest.mark.parametrize("number", ["209", "215"])
def test_an_official_form_with_no_mapping_is_named(tmp_path, number):
    status, report = run_import(FILLABLE / f"ics_{number}.pdf", tmp_path)
    assert status == 3
    assert f"It is FEMA's ICS {number}, which cannot be imported" in report["imports"][0]["reason"]


# What FEMA's PDFs have no box for, and what these fillings leave out.
_NOT_THE_IMPORTERS = {"emergency-number-missing", "medical-coverage", "preparer-missing", "unit-no-assignments"}
_ASKED_BY_FEMA = {"contact-missing", "weather-missing", "safety-message-missing", "position-below-level"}


@pytest.mark.parametrize(
    ("profile", "is_official"), [("NIMS", False), ("FEMA", False), pytest.param("NIMS", True, marks=needs_shared)]
)
def test_a_whole_plan_from_pdfs_has_no_finding_of_the_imports_making_and_prints(period, tmp_path, profile, is_official):
    for form in set(period.books) - {"200", "230"}:
        period.drop(form)
    period.drop("200", "Approvers").add("200", "Approvers", "Role | Name \n Incident Commander | Ida Example")
    period.detail("200", "Profile", profile).detail("200", "Add Forms", "201, 203, 210, 211, 214, 215A, 218, 221")
    pdfs = [write_form(tmp_path / f"{n}.pdf", form, FILLED[form], is_official) for n, form in enumerate(FILLED)]
    status, report = run_import(*pdfs, period.write())
    assert (status, left_over(report)) == (0, [])

    result = json.loads(iap("build", period.path, "-o", period.output, "--engine", "builtin", "--json").stdout)
    excused = _NOT_THE_IMPORTERS | (_ASKED_BY_FEMA if profile == "FEMA" else set())
    assert [one["message"] for one in result["findings"] if one["rule"] not in excused] == []
    printed = squeezed(" ".join(page_texts(period.output / result["pdf"])))
    typed = [text for values in FILLED.values() for text in values.values() if isinstance(text, str)]
    words = {word for text in typed for word in text.split() if word.isalpha()}
    assert [word for word in words if word not in printed] == []
    assert squeezed(INCIDENT) in printed
    assert printed.count(squeezed(WORK.splitlines()[0])) == 1
    assert "☒ALS☒BLS" in printed
    assert "Level:Yes" not in printed
