"""Forms that are named by a word, such as the delegation.

A number in a file's name can only mean a form, but a word may be there by chance, as in `parking spot list.xlsx`. So
the sheets must bear the word out. The map has always been known by its word alone.
"""

from generator.forms.declaration import Form
from generator.values.text import fold
from generator.workbook.grid import Sheet
from generator.workbook.layout import find_layout
from generator.workbook.wording import INSTRUCTIONS_MARK

_FEWEST_LABELS = 3


def is_word_form(form: Form) -> bool:
    """Whether a form is known by a word that its sheets must bear out."""
    return not form.has_number and form.number != "map"


def is_named_as_ours(form: Form, stem: str) -> bool:
    """Whether a file's name is the form's own, alone or with a label as `iap add` writes it."""
    return _is_only_its_name(form, stem) or stem.lower().startswith(f"{form.stem}_")


def is_borne_out(form: Form, name: str, sheets: list[Sheet]) -> bool:
    """Whether sheets that mention a form, in a title or in the `name` of their file or tab, really are that form."""
    if not is_word_form(form) or any(_is_our_sheet(form, sheet) for sheet in sheets):
        return True
    layouts = [find_layout(sheet, form) for sheet in sheets]
    fields = {found.field.key for layout in layouts for found in layout.fields} & {item.key for item in form.fields}
    columns = {found.table.key: len(found.columns) for layout in layouts for found in layout.tables}
    labels = len(fields) + sum(columns.values())
    possible = len(form.fields) + sum(len(table.columns) for table in form.tables)
    if labels > possible / 2:
        return True
    has_required_fields = all(item.key in fields for item in form.fields if item.required)
    return _is_only_its_name(form, name) and labels >= _FEWEST_LABELS and has_required_fields


def _is_only_its_name(form: Form, name: str) -> bool:
    """Whether a name says nothing but the form's, apart from a number or a date."""
    words = " ".join(word for word in fold(name).split() if not word.isdigit() and word != "ics")
    return words in (fold(form.number), fold(form.slug), fold(form.title))


def _is_our_sheet(form: Form, sheet: Sheet) -> bool:
    """Whether a sheet has the title that `iap add` gives it, or is a tab named for the form and one of its parts."""
    title = fold(sheet.cells()[0].text) if sheet.rows else ""
    titles = [f"{INSTRUCTIONS_MARK} {form.title}", *(f"{form.title} {part}" for part in form.sheet_names)]
    tab_names = [f"{name} {part}" for name in (form.number, form.title) for part in form.sheet_names]
    return title in map(fold, titles) or fold(sheet.name) in map(fold, tab_names)
