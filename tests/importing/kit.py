"""PDF forms to import: FEMA's own where the reference folder has them, and stand-ins with the same fields' names."""

import json

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name

from generator.importing.mapping import Ticks
from generator.importing.official import official_forms
from generator.workbook.collection import read_workbooks
from generator.workbook.folder import PeriodFolder
from tests.kit import SHARED, iap, needs_shared

FILLABLE = SHARED / "forms" / "fillable"
both_editions = pytest.mark.parametrize("is_official", [False, pytest.param(True, marks=needs_shared)])


def check_boxes(number):
    return {name for source in official_forms()[number].sources if isinstance(source, Ticks) for name in source.names}


def add_field(pdf, name, page=0, **entries):
    widget = Dictionary(Type=Name.Annot, Subtype=Name.Widget, Rect=[0, 0, 9, 9], **{"FT": Name.Tx} | entries)
    if name:
        widget.T = name
    widget = pdf.make_indirect(widget)
    pdf.pages[page].Annots.append(widget)
    if "Parent" in entries:
        entries["Parent"].Kids.append(widget)
    else:
        pdf.Root.AcroForm.Fields.append(widget)
    return widget


def stand_in(names, boxes=()):
    pdf = pikepdf.new()
    pdf.add_blank_page().Annots = Array()
    pdf.Root.AcroForm = Dictionary(Fields=Array())
    for name in sorted(names):
        add_field(pdf, name, FT=Name.Btn if name in boxes else Name.Tx)
    return pdf


def blank_form(number, is_official=False):
    if is_official:
        return pikepdf.open(FILLABLE / f"ics_{number.lower()}.pdf")
    return stand_in(official_forms()[number].names, check_boxes(number))


def widgets(pdf):
    """Each widget with its field and that field's name."""
    for page in pdf.pages:
        for widget in page.get("/Annots", []):
            field = widget if "/T" in widget else widget.get("/Parent")
            if field is not None:
                yield widget, field, " ".join(str(field.T).split())


def fill(pdf, values):
    """Fill as Acrobat does: the value on the field, CR between lines, and True for a tick."""
    unused = set(values)
    for widget, field, name in widgets(pdf):
        unused.discard(name)
        if values.get(name) is True:
            field.V = widget.AS = Name.Yes
        elif name in values:
            field.V = values[name].replace("\n", "\r")
    assert not unused
    return pdf


def write_form(path, number, values, is_official=False):
    with blank_form(number, is_official) as pdf:
        fill(pdf, values).save(path)
    return path


def run_import(*arguments):
    """The exit status, and the JSON."""
    result = iap("import", *arguments, "--json")
    return result.exit_code, json.loads(result.stdout)


def left_over(report):
    return [(one["block"], one["text"]) for outcome in report["imports"] for one in outcome["not_imported"]]


def read_back(folder, number):
    """What each of the form's workbooks says."""
    return [book.as_json() for book in read_workbooks(PeriodFolder.find(folder)).by_form.get(number, [])]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}
