"""Choose the file for an imported workbook, so that nothing that staff typed is overwritten."""

from dataclasses import dataclass
from pathlib import Path

from generator.file_names import safe_name
from generator.forms.declaration import PREPARATION, Form
from generator.importing.drafts import Draft, holds
from generator.importing.transcript import Transcript
from generator.profiles import PROFILES
from generator.values.text import quoted
from generator.workbook.collection import Workbooks
from generator.workbook.contents import Workbook
from generator.workbook.copies import is_copy
from generator.workbook.folder import free_workbook_path
from generator.workbook.identify import forms_named_in
from generator.workbook.old_names import says_it_is_old
from generator.workbook.opening import is_open_elsewhere

_LABEL_LENGTH = 40


class InTheWayError(Exception):
    """A workbook in the folder prevents the import. The message says what to do."""


@dataclass(frozen=True)
class Place:
    """The file that an imported workbook is to be saved as."""

    path: Path
    blank: Workbook | None = None  # the workbook that is there now


def already_holding(draft: Draft, found: Workbooks) -> Workbook | None:
    """The workbook that already says all that the draft does."""
    for book in found.by_form.get(draft.book.form.number, []):
        if book.readable and holds(book, draft.book):
            return book
    return None


def choose_place(draft: Draft, folder: Path, found: Workbooks) -> Place:
    """A blank workbook to fill, or a free name. Raises InTheWayError if the form is there already."""
    form = draft.book.form
    books = found.by_form.get(form.number, [])
    stem = _stem(form, draft.transcript.label)
    if form.many:
        for book in books:
            if book.has_content and is_copy(draft.book, book):
                raise InTheWayError(_refusal(book, "has another version of this form"))
        books = [book for book in books if Path(book.file).stem in (stem, form.stem) and _is_untouched(book)]
    for book in books:
        if not book.readable:
            raise InTheWayError(
                f"{book.name} cannot be read, so it was not replaced. Mend it, as iap check says, or move it out of "
                "the period folder. Then import again."
            )
        if not _is_blank(book):
            raise InTheWayError(_refusal(book, "already has content"))
        path = folder / book.file
        if path.suffix.lower() == ".xlsx" and not book.tabs:
            if is_open_elsewhere(path):
                raise InTheWayError(f"{book.file} is open in Excel, and was not changed. Close it, and import again.")
            return Place(path, book)
    return Place(free_workbook_path(folder, stem))


def _stem(form: Form, label: str) -> str:
    """The new file's name. It leaves out a label that would make it look like another form's, or out of date."""
    name = safe_name(label[:_LABEL_LENGTH])
    if not (form.many and name) or forms_named_in(name) or says_it_is_old(name, form):
        return form.stem
    return f"{form.stem}_{name}"


def how_to_replace(book: Workbook) -> str:
    """The sentence that tells a planner how to put an import in this workbook's place."""
    clearing = "move it out of the period folder"
    if book.tabs:
        clearing = f"clear what is typed on the ICS {book.form.number}'s tabs"
    return f"To replace it, {clearing} and import again, with all the form's PDFs in one command."


def _refusal(book: Workbook, state: str) -> str:
    return (
        f"{book.name} {state}, and was not changed. {how_to_replace(book)} To add to it, import into an empty folder "
        "and copy the rows across."
    )


def _is_blank(book: Workbook) -> bool:
    """Whether it has no content, no rows but those of a new workbook, and nothing of staff's own."""
    if book.has_content or book.added_sheets or book.added_rows or book.left_out or book.details.added:
        return False
    if any(problem.rule != "workbook-open" for problem in book.problems):
        return False
    positions = {title for profile in PROFILES.values() for title in profile.positions}
    for table in book.form.tables:
        first, *others = table.columns
        for row in book.tables[table.key]:
            is_listed = row[first.key] in table.starter_rows or row[first.key] in positions
            if not is_listed or row.added or any(row[item.key] != item.default for item in others):
                return False
    return True


def _is_untouched(book: Workbook) -> bool:
    """Whether it is blank, and no one has put their name to it."""
    return book.readable and _is_blank(book) and not any(book.details.values.values())


def details_to_keep(blank: Workbook, transcript: Transcript) -> tuple[dict[str, str], list[str]]:
    """What a blank workbook says that the PDF does not, such as who prepares it, and a note for each that gives way."""
    kept = {}
    notes = []
    for item in blank.form.details:
        value = blank.details[item.key]
        answer = transcript.details.get(item.key)
        names_another_preparer = item in PREPARATION and "prepared_by" in transcript.details
        if not value or (answer and answer.text == value):
            continue
        if answer or names_another_preparer:
            notes.append(f"The blank workbook had {quoted(value)} for {item.label}. It now has what the PDF says.")
        else:
            kept[item.key] = str(value)
    return kept, notes
