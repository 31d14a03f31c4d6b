"""What is typed in a shared workbook outside the tabs of its forms."""

from collections.abc import Iterator

from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.values.text import clean, quoted
from generator.workbook.grid import SHEET_NAME_LENGTH, Address, Sheet
from generator.workbook.tab_claims import resembled_form
from generator.workbook.tabs import SharedWorkbook
from generator.workbook.wording import EXAMPLE_NOTE, FRONT_HEADINGS, FRONT_NOTES, FRONT_TITLE


def report_other_tabs(file: str, shared: SharedWorkbook) -> list[Problem]:
    """A warning for each tab that is no form, and for each note on the front tab."""
    problems = []
    for sheet in shared.others:
        if sheet.rows:
            first = sheet.cells()[0].address
        else:
            first, _ = sheet.notes[0]
        remedy = "If it is one, put the form's number in its name, as in 215 Branch II, and use that form's headings."
        if form := resembled_form(sheet):
            remedy = f"It has headings of the {form.name}. If it is that form, start its name with {form.number}."
        message = (
            f"Tab {quoted(sheet.name)} is no known form, so nothing on it prints. {remedy} "
            "To print it as a page of your own, move it to a workbook in the attachments folder."
        )
        problems.append(Problem(Source("", file, sheet.name, *first), message, "workbook-unrecognized"))
    for sheet in shared.fronts:
        for address, text in notes_on_front(sheet):
            message = f"{quoted(text)} does not print from the front tab. If it should, type it on a form's tab."
            problems.append(Problem(Source("", file, sheet.name, *address), message, "column-unknown"))
    return problems


def notes_on_front(sheet: Sheet) -> Iterator[tuple[Address, str]]:
    """What staff added to the front tab. Its links may name tabs that have since been renamed or deleted."""
    forms = all_forms().values()
    ours = {FRONT_TITLE, *FRONT_NOTES, EXAMPLE_NOTE, *FRONT_HEADINGS}
    ours |= {text for form in forms for text in (form.name, form.prepared_by)}
    link_starts = tuple(f"{form.number} {name}".casefold() for form in forms for name in form.sheet_names)
    for cell in sheet.cells():
        is_link = cell.text.casefold().startswith(link_starts) and len(cell.text) <= SHEET_NAME_LENGTH
        if cell.text not in ours and not is_link:
            yield cell.address, cell.text
    for address, text in sheet.notes:
        if clean(text):
            yield address, clean(text)
