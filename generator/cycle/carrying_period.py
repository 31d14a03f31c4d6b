"""What a whole period passes on to the next, or to a new incident, and what the planner is told of that."""

from collections import Counter
from pathlib import Path

from generator.cycle.carrying import Shift, carried_entries
from generator.cycle.finished_work import FinishedWork
from generator.cycle.period_writer import NewForm, NewPeriod, units_of
from generator.cycle.strategies import leave_achieved_objectives
from generator.findings import Source
from generator.forms.declaration import Carry
from generator.plan.plan import Plan
from generator.values.text import counted, listed, quoted
from generator.workbook.collection import Workbooks
from generator.workbook.contents import Workbook, files_of
from generator.workbook.other_tabs import notes_on_front
from generator.workbook.reader import NOTE_NOTICE
from generator.workbook.reading import LINK_NOTICE


def carry_workbooks(new: NewPeriod, plan: Plan, typed: Workbooks, shift: Shift, without: tuple[str, ...] = ()) -> None:
    """Add the workbooks and files that carry over, with notes on what was cleared or left behind.

    `typed` are the plan's workbooks as they were typed. The forms whose numbers are in `without` are passed over.
    """
    books = []
    for number in sorted(typed.by_form):
        if number not in without:
            books += typed.by_form[number]
    _carry_forms(new, plan, books, shift)
    _carry_other_tabs(new, typed)
    new.units = units_of(plan)
    _count_what_is_carried(new)
    if shift.old and shift.new and shift.new.start.time() != shift.old.start.time():
        new.attention.append(
            "The period starts at another hour. Check the meetings, and reporting times that have no date."
        )
    for subfolder in ("maps", "logos", "fonts", "templates_docx"):
        new.copy(plan.folder.files(subfolder), subfolder)
    if matrix := new.entries("234"):
        new.attention += leave_achieved_objectives(matrix, plan)
    if plan.supplied.maps:
        new.attention.append("The supplied map was copied. Check its date, and that it still shows the organization.")
    _carry_own_pages(new, plan)
    _carry_cover_picture(new, plan)
    _note_what_is_left(new, plan, typed, books)


def _carry_forms(new: NewPeriod, plan: Plan, books: list[Workbook], shift: Shift) -> None:
    finished: set[Source] = set()
    if shift.new:  # what was completed on one incident is still to be done on a new one
        work = FinishedWork(plan)
        finished = work.rows
        new.attention += work.notes()
    for book in books:
        if not book.form.carried:
            continue
        if not book.is_whole:
            _copy_unchanged(new, plan, book)
            continue
        label = book.label if book.tabs else None
        entries = carried_entries(book, shift, finished)
        new.workbooks.append(NewForm(Path(book.file).stem, book.form, entries, label))
        if cleared := _cleared_labels(book):
            new.attention.append(f"{book.name}: cleared {listed(cleared)}.")
        new.attention += [f"Not carried over from {text.source}: {quoted(text)}." for text in book.left_out]


def _count_what_is_carried(new: NewPeriod) -> None:
    """Say which forms go on, how many assignments, and how many of those await a decision."""
    noun = "workbook" if all(book.label is None for book in new.workbooks) else "form"
    copies = Counter(book.form.number for book in new.workbooks)
    numbers = [number if count == 1 else f"{number} ({count})" for number, count in copies.items()]
    new.carried.append(f"{counted(len(new.workbooks), noun)}: {listed(numbers)}.")
    # A row with no status holds only staff's own columns.
    statuses = [row["status"] for row in new.assignment_rows() if "status" in row]
    new.carried.append(f"{counted(len(statuses), 'assignment')}.")
    if proposed := statuses.count("Proposed"):
        new.attention.append(f"{counted(proposed, 'assignment')} now Proposed. Decide each at the tactics meeting.")


def _note_what_is_left(new: NewPeriod, plan: Plan, typed: Workbooks, books: list[Workbook]) -> None:
    """Name the files, notes, links and unsaved edits that stay in the old period."""
    left = [book.name for book in books if not book.form.carried and book.has_content]
    left += [file for file in typed.unread if plan.folder.path / file != plan.supplied.cover_picture]
    left += [plan.folder.relative(path) for path in plan.supplied.attachments if path not in plan.page_workbooks]
    if left:
        new.attention.append(f"Left in {plan.folder.path.name}: {listed(left)}.")
    if with_notes := _files_with_notice(typed, NOTE_NOTICE):
        new.attention.append(f"Cell notes and text boxes were not carried over from {listed(with_notes)}.")
    if with_links := _files_with_notice(typed, LINK_NOTICE):
        new.attention.append(f"Links behind other words were not carried over from {listed(with_links)}.")
    for problem in plan.problems:
        if problem.rule == "workbook-open":
            new.attention.append(f"{problem.source.file} was open. Its unsaved edits were not carried over.")


def _files_with_notice(typed: Workbooks, notice: str) -> list[str]:
    """The files that have a problem whose message starts with `notice`."""
    return sorted({problem.source.file for problem in typed.problems if problem.message.startswith(notice)})


def _copy_unchanged(new: NewPeriod, plan: Plan, book: Workbook) -> None:
    if book.tabs:
        new.other_tabs.setdefault(Path(book.file).stem, []).extend(book.sheets)
    else:
        new.copy(plan.folder.path / file for file in files_of(book.file, book.sheets))
    new.attention.append(f"{book.name} could not be read in full, so it was copied as it is. Bring it up to date.")


def _carry_other_tabs(new: NewPeriod, typed: Workbooks) -> None:
    """Keep the tabs that are no form, in each shared workbook that goes on. A copy of the whole file does not."""
    kept = {book.file for book in typed.all if book.form.carried}
    for file, shared in typed.shared.items():
        names = listed(sheet.name for sheet in shared.others)
        if names and file in kept:
            new.other_tabs.setdefault(Path(file).stem, []).extend(shared.others)
            new.attention.append(f"Tabs of {file} that are no form keep their values, but not their formulas: {names}.")
        elif names:
            new.attention.append(f"Tabs of {file} that were not carried over: {names}.")
        notes = [text for front in shared.fronts for _, text in notes_on_front(front)]
        new.attention += [f"Not carried over from the front tab of {file}: {quoted(text)}." for text in notes]


def _carry_own_pages(new: NewPeriod, plan: Plan) -> None:
    if paths := list(plan.page_workbooks):
        new.copy(paths, "attachments")
        new.carried.append(f"Your own pages: {listed(map(plan.folder.relative, paths))}.")
        new.attention.append("Your own pages were copied as they are. Bring them up to date, or delete them.")


def _carry_cover_picture(new: NewPeriod, plan: Plan) -> None:
    """Copy the cover's picture, unless it lies in the incident's folder, where the new period finds it too."""
    if picture := plan.supplied.cover_picture:
        is_periods_own = picture.is_relative_to(plan.folder.path)
        if is_periods_own or new.path.resolve().parent != plan.folder.incident:
            root = plan.folder.path if is_periods_own else plan.folder.incident
            new.copy([picture], picture.parent.relative_to(root).as_posix())
    if plan.cover.message:
        new.attention.append(f"The Cover Message still says {quoted(plan.cover.message)}.")


def _cleared_labels(book: Workbook) -> list[str]:
    """The names of the fields, results and tables that are filled now, and start blank in the new period."""
    labels = []
    for item, value, _ in book.fields():
        if value and item.is_content and item.carry is Carry.CLEAR:
            labels.append(item.label)
    for table in book.form.tables:
        for item in table.results:
            if any(row.results.get(item.key) for row in book.tables[table.key]):
                labels.append(item.label)
    labels += [table.name for table in book.form.tables if table.carry is Carry.CLEAR and book.tables[table.key]]
    return list(dict.fromkeys(labels))
