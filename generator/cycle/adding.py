"""`iap add`: a blank form in a period, as a workbook of its own or as tabs of the team's shared one."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from generator.cycle.period_writer import units_of
from generator.cycle.seeding import seed_situation_report
from generator.cycle.starting import starter_entries
from generator.errors import IapError, UsageError
from generator.file_names import readable_name, safe_name
from generator.files import is_present, write_atomically
from generator.forms.declaration import Form
from generator.plan.loading import load_plan
from generator.plan.period import Period
from generator.profiles import DEFAULT_PROFILE, profile_named
from generator.values.moments import Moment
from generator.values.text import clean
from generator.workbook.adding_tabs import add_tabs
from generator.workbook.collection import Workbooks, read_workbooks
from generator.workbook.entries import Entries
from generator.workbook.folder import PeriodFolder, free_workbook_path
from generator.workbook.grafting import CannotGraftError
from generator.workbook.page_writer import write_page_workbook
from generator.workbook.shared_writer import NewTabs
from generator.workbook.suggestions import Suggestions, suggestions_in, without
from generator.workbook.writer import write_workbook


@dataclass(frozen=True)
class Added:
    """Where a new form was put."""

    path: Path
    tabs: tuple[str, ...] = ()  # none when it is a workbook of its own
    why_separate: str = ""  # set when it could not go into the shared workbook


def add_form(
    form: Form, directory: Path, label: str = "", deadline: Moment | None = None, separate: bool = False
) -> Added:
    """Add the form to the period's shared workbook if it has one, unless it is to be `separate`."""
    folder = PeriodFolder.find(directory)
    found = read_workbooks(folder)
    books = found.by_form.get(form.number)
    if books and not form.many:
        raise IapError(
            f"{books[0].name} is already the workbook for the {form.name}, and there can be only one. Open it."
        )
    entries = _starter(form, found, deadline)
    if form.number == "sitrep":
        for book in found.by_form.get("collection-plan", []):
            seed_situation_report(entries, book.as_entries().tables["requirements"])
    suggestions = _suggestions(folder, found, form, entries)
    why_separate = ""
    file = _shared_file_for(form, found)
    if file and not separate:
        in_file = [(book.form, book.as_entries()) for book in found.all if book.file == file]
        followed = suggestions_in([(form, entries), *in_file])
        try:
            titles = add_tabs(folder.path / file, NewTabs(form, entries, label), without(suggestions, followed))
            return Added(folder.path / file, tuple(titles))
        except CannotGraftError as error:
            why_separate = f"{file} {error}, so it was not changed."
    path = _free_path(folder, form, label)
    write_atomically(path, write_workbook(form, entries, suggestions))
    return Added(path, why_separate=why_separate)


def _starter(form: Form, found: Workbooks, deadline: Moment | None) -> Entries:
    """What the blank form starts with, under the cover's profile and period if there is a cover."""
    if "200" not in found.by_form:
        return starter_entries(form.number, DEFAULT_PROFILE, None, deadline)
    cover = found.by_form["200"][0].details
    return starter_entries(form.number, profile_named(cover["profile"]), Period.stated(cover), deadline)


def _suggestions(folder: PeriodFolder, found: Workbooks, form: Form, entries: Entries) -> Suggestions:
    """What the new form's drop-downs offer: the values in the period's other forms, and its own."""
    units = []
    with suppress(IapError):  # the folder has no form yet
        units = units_of(load_plan(folder.path, with_history=False, needs_cover=False))
    typed = [(book.form, book.as_entries()) for book in found.all]
    return suggestions_in([*typed, (form, entries)], units)


def _shared_file_for(form: Form, found: Workbooks) -> str:
    """The shared workbook that has others of this form, or the cover, or our front tab. Empty if there is none."""
    books = [book for number in (form.number, "200") for book in found.by_form.get(number, [])]
    files = [book.file for book in books if book.tabs]
    files += [file for file, shared in found.shared.items() if shared.fronts]
    return files[0] if files else ""


def _free_path(folder: PeriodFolder, form: Form, label: str) -> Path:
    """The path for a new workbook. With no label, a name that is taken gets a number; with one, it is refused."""
    stem = f"{form.stem}_{safe_name(label)}".rstrip("_")
    path = folder.path / f"{stem}.xlsx"
    if label and is_present(path):
        raise IapError(f"{path} already exists, and was not changed. Choose another --label.")
    return free_workbook_path(folder.path, stem)


def add_page(directory: Path, label: str) -> Path:
    """Write an empty workbook for one of the team's own pages, and return its path."""
    title = " ".join(clean(label).split())
    if not safe_name(title):
        raise UsageError('A page needs a title. Give it with --label, as in: iap add page --label "Work Sites"')
    path = PeriodFolder.find(directory).path / "attachments" / f"{readable_name(title)}.xlsx"
    if is_present(path):
        raise IapError(f"{path} already exists, and was not changed. Choose another --label.")
    write_atomically(path, write_page_workbook(title))
    return path
