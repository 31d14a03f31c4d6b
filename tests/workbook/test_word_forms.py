"""A form that is named by a word is known by its sheets too, since the word may be there by chance."""

import openpyxl
import pytest

from generator.forms import all_forms, find_form
from generator.plan.form_lists import read_form_list
from generator.values.value import Value
from generator.workbook.entries import Entries
from generator.workbook.word_forms import is_word_form
from generator.workbook.writer import write_workbook
from tests.kit import iap, text_of

WORD_FORMS = [form for form in all_forms().values() if is_word_form(form)]
each_form = pytest.mark.parametrize("form", WORD_FORMS, ids=lambda form: form.number)
DELEGATION = "Delegated By | Ray Example \n Delegated To | Fay Example \n Authority | Manage the flood."


@each_form
@pytest.mark.parametrize("name", ["{number} notes", "parking {number} list", "{title}", "{stem}_old"])
def test_a_teams_own_workbook_that_mentions_a_form_is_only_a_warning(period, form, name):
    workbook = openpyxl.Workbook()
    workbook.active.title = form.title
    for row in ([form.title], ["Name", "Location", "Notes"], ["Pat", "Lot 4", "By the gate"]):
        workbook.active.append(row)
    workbook.save(period.write() / f"{name.format(number=form.number, title=form.title, stem=form.stem)}.xlsx")
    assert [rule for rule, _ in period.findings()] == ["workbook-unrecognized"]
    assert f"iap add {form.number}" in period.messages()
    assert iap("add", form.number, period.path, "--label", "new").exit_code == 0


@each_form
def test_a_spreadsheet_that_cannot_be_opened_is_no_form_by_its_word_alone(period, form):
    period.file(f"{form.stem}.numbers", b"PK")
    assert [rule for rule, _ in period.findings()] == ["workbook-unrecognized"]


@each_form
@pytest.mark.parametrize("name", ["{stem}", "{title} for Tuesday", "{stem}_Highway-211", "Book1"])
def test_our_own_workbook_is_known_under_any_name(period, form, name):
    period.file(f"{name.format(stem=form.stem, title=form.title)}.xlsx", write_workbook(form, Entries()))
    assert len(period.plan().filled(form.number)) == 1
    assert period.findings() == []


@each_form
def test_a_list_of_forms_takes_its_word_or_its_title(form):
    assert find_form(form.title) is form
    for name in (form.number, form.title, form.number.replace("-", " ").upper()):
        assert read_form_list(Value(f"209 and {name} 214")).places == ("209", form.number, "214")


def test_an_attachment_of_the_same_name_keeps_its_place_in_form_order():
    files = ["attachments/Delegation.pdf"]
    assert read_form_list(Value("202, delegation"), files).places == ("202", *files)


def test_a_word_form_joins_the_plan_and_is_never_called_ics(period):
    built = period.add("delegation", "Details", DELEGATION).detail("200", "Add Forms", "delegation").build()
    (page,) = text_of(built, "delegation")
    assert "DELEGATION OF AUTHORITY (adapted)" in page
    assert "Accepted by: Fay Example" in page
    assert "ICS" not in page
    assert list(built.pdf.parent.glob("forms/*_Delegation-of-Authority.docx"))
