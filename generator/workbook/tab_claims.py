"""Which form one tab belongs to. Its name or title says so, and its labels must bear that out."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from generator.forms import all_forms
from generator.forms.declaration import Form
from generator.values.text import fold, has_phrase
from generator.workbook.grid import Sheet
from generator.workbook.identify import forms_by_title, forms_named_in, is_title_of, unnumbered_forms_in
from generator.workbook.labels import names_table, working_table_on
from generator.workbook.layout import FoundTable, SheetLayout, find_layout
from generator.workbook.titles import is_title
from generator.workbook.word_forms import is_borne_out, is_word_form
from generator.workbook.wording import LISTS_SHEET, is_our_wording

_STARTS_WITH_A_NUMBER = re.compile(r"\W*(?:(?:fema|ics|form)[\W_]*)*\d{3}", re.IGNORECASE)
_PLAINLY_SHARED = 4  # forms whose numbers start the names of its tabs
_ROWS_LOOKED_AT = 120  # enough for a form's labels, however long its list is


@dataclass(frozen=True, eq=False)
class Claim:
    """That a tab belongs to a form, and how much of the form it has."""

    sheet: Sheet
    form: Form
    labels: int  # how many of the form's own it has, which leaves out Prepared By and the like
    parts: frozenset[str]  # the keys of the tables on it, and "details"
    is_numbered: bool = False  # its name gives the form's number

    @property
    def topic(self) -> str:
        """The name that the tab would have in the form's own workbook, where that differs."""
        return _topic(self.sheet, self.form)


def claim_of(sheet: Sheet) -> Claim | None:
    """The form that the tab's name or title gives. None if it only mentions one, or names none."""
    named = _borne_out(sheet, [*forms_named_in(sheet.name), *unnumbered_forms_in(sheet.name)])
    by_number = _best(sheet, _with_the_chart(sheet, named), is_numbered=True)
    if by_number and by_number.labels:
        return by_number
    titled = _borne_out(sheet, forms_by_title([sheet]))
    called = _borne_out(sheet, [form for form in all_forms().values() if _is_called(form, sheet.name)])
    by_words = _best(sheet, [*titled, *called])
    if by_words and by_words.labels:
        return by_words
    # With none of its labels, a tab is a form's only if it plainly says so.
    if by_number and (by_number.parts or _STARTS_WITH_A_NUMBER.match(sheet.name)):
        return by_number
    for form in titled:
        title = sheet.cells()[0].text
        if _STARTS_WITH_A_NUMBER.match(title) and (is_our_wording(title, form) or is_title(title, form)):
            return _best(sheet, [form])
    return None


def may_be_another_forms(sheet: Sheet, form: Form) -> bool:
    """Whether `claim_of` could give the tab to any form but this. It is quick, since it looks at no labels."""
    named = _with_the_chart(sheet, [*forms_named_in(sheet.name), *unnumbered_forms_in(sheet.name)])
    called = [other for other in all_forms().values() if _is_called(other, sheet.name)]
    return any(other is not form for other in (*named, *forms_by_title([sheet]), *called))


def tabs_needed_for(numbers: Collection[str], names: list[str]) -> list[str]:
    """The tabs that may be these forms'. All of them, unless the names show that the workbook is a shared one."""
    forms_by_tab = {name: forms_named_in(name) if _STARTS_WITH_A_NUMBER.match(name) else [] for name in names}
    leading_numbers = {forms[0].number for forms in forms_by_tab.values() if forms}
    if len(leading_numbers) < _PLAINLY_SHARED:
        return names
    needed = []
    for name, forms in forms_by_tab.items():
        is_another_forms = forms and not any(form.number in numbers for form in forms)
        if not is_another_forms and name != LISTS_SHEET:
            needed.append(name)
    return needed


def claim_by_table(sheet: Sheet, present: Collection[str]) -> Claim | None:
    """The form of a tab that is named only for a table, such as Hospitals. Of two, one that is `present` wins."""
    # A working table's tab is its form's whatever is on it, so that no mistake there counts against the plan.
    present_forms = [all_forms()[number] for number in present]
    owners = [form for form in present_forms if working_table_on(sheet.name, form)]
    if owners:
        return _best(sheet, owners)
    forms = [form for form in all_forms().values() if any(names_table(sheet.name, table) for table in form.tables)]
    forms = [form for form in forms if form.number in present or not is_word_form(form)]
    forms.sort(key=lambda form: (form.number not in present, not _is_first_table(sheet.name, form)))
    claim = _best(sheet, forms)
    return claim if claim and claim.labels > 1 else None


def claim_for(sheet: Sheet, form: Form) -> Claim:
    """What a sheet holds of a form that it is known to belong to."""
    return _best(sheet, [form]) or Claim(sheet, form, 0, frozenset())


def resembled_form(sheet: Sheet) -> Form | None:
    """The form whose labels an unclaimed sheet has, as a suggestion. Of equals, one whose main table it is."""
    best = None
    best_likeness = (0, False)
    for _, form in sorted(all_forms().items()):
        layout = _layout(sheet, form)
        labels = _label_count(layout, form)
        if form.has_number and labels > 1 and all(_has_required_columns(found) for found in layout.tables):
            has_main_table = any(found.table is form.tables[0] for found in layout.tables)
            likeness = (labels, has_main_table)
            if likeness > best_likeness:
                best = form
                best_likeness = likeness
    return best


def _has_required_columns(found: FoundTable) -> bool:
    return all(item in found.columns.values() for item in found.table.columns if item.required)


def count_labels(sheet: Sheet, form: Form) -> int:
    """How many of a form's labels a sheet has, less Prepared By and the others that every form takes."""
    return _label_count(_layout(sheet, form), form)


def _borne_out(sheet: Sheet, forms: list[Form]) -> list[Form]:
    return [form for form in forms if is_borne_out(form, sheet.name, [sheet])]


def _with_the_chart(sheet: Sheet, named: list[Form]) -> list[Form]:
    """Add the 207 to the forms that a tab named 203 may be. Teams list their positions under either number."""
    assignment_list, chart = all_forms()["203"], all_forms()["207"]
    if assignment_list in named and not names_table(sheet.name, assignment_list.tables[0]):
        return [*named, chart]
    return named


def _is_first_table(name: str, form: Form) -> bool:
    return names_table(name, form.tables[0])


def _is_called(form: Form, name: str) -> bool:
    """Whether a name is the form's title, or the word that ends the name of its workbook."""
    folded = fold(name)
    if folded == fold(form.slug):
        table_names = {fold(table.name) for other in all_forms().values() for table in other.tables}
        if folded not in table_names:
            return True
    return is_title_of(form, folded)


def _best(sheet: Sheet, forms: list[Form], is_numbered: bool = False) -> Claim | None:
    """The claim of the form with the most labels on the tab. Of equals, the first."""
    claims = []
    for form in {form.number: form for form in forms}.values():
        layout = _layout(sheet, form)
        parts = {found.table.key for found in layout.tables}
        if layout.fields:
            parts.add("details")
        claims.append(Claim(sheet, form, _label_count(layout, form), frozenset(parts), is_numbered))
    return max(claims, key=lambda claim: claim.labels, default=None)


def _layout(sheet: Sheet, form: Form) -> SheetLayout:
    """The layout of a sheet's first rows, taken as a tab of this form."""
    top = {number: sheet.rows[number] for number in sorted(sheet.rows)[:_ROWS_LOOKED_AT]}
    return find_layout(Sheet(sheet.name, rows=top, merges=sheet.merges, topic=_topic(sheet, form)), form)


def _label_count(layout: SheetLayout, form: Form) -> int:
    fields = {found.field.key for found in layout.fields} & {item.key for item in form.fields}
    return len(fields) + sum(len(found.columns) for found in layout.tables)


def _topic(sheet: Sheet, form: Form) -> str:
    """The name of the form's sheet that a tab's name holds, if any."""
    return next((name for name in form.sheet_names if has_phrase(sheet.name, name)), "")
