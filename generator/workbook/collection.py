"""Read all the workbooks of a period folder."""

import json
import logging
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from generator.errors import UnreadableFileError
from generator.file_names import natural_order
from generator.files import visible_files
from generator.findings import Problem, Source
from generator.forms import all_forms
from generator.forms.declaration import Form, Table
from generator.values.value import Value
from generator.workbook.contents import Workbook, name_in_messages
from generator.workbook.copies import is_copy, is_named_like_a_copy, repeats_rows
from generator.workbook.examining import examine
from generator.workbook.folder import PeriodFolder
from generator.workbook.grid import Sheet
from generator.workbook.identify import best_fit, forms_by_file_name, unnumbered_forms_in
from generator.workbook.old_names import says_it_is_old
from generator.workbook.opening import DELIMITED, OTHER_SPREADSHEETS, SUFFIXES, is_open_elsewhere
from generator.workbook.other_files import report_other_file, report_subfolders
from generator.workbook.other_tabs import report_other_tabs
from generator.workbook.reader import read_form
from generator.workbook.split_forms import join_files
from generator.workbook.tab_claims import resembled_form
from generator.workbook.tabs import FormTabs, SharedWorkbook
from generator.workbook.word_forms import is_word_form

_DATING_FIELDS = {
    "200": ("period_start_date", "period_end_date", "date_time_prepared"),
    "201": ("date_time_initiated", "date_time_prepared"),
}


@dataclass(frozen=True)
class _Opened:
    """A file's sheets, before they are read. `form` is None if nothing says which form they are."""

    path: Path
    form: Form | None
    sheets: list[Sheet]
    tabs: FormTabs | None = None  # set when these are only one form's tabs of a shared workbook


@dataclass(frozen=True)
class _CoverFacts:
    """What the cover says that the other workbooks are read against."""

    first_day: date | None = None
    incident: str = ""


@dataclass
class Workbooks:
    """A period's workbooks by form number, in an order that depends only on what they say."""

    by_form: dict[str, list[Workbook]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # files that are no form, a copy of one, or out of place
    shared: dict[str, SharedWorkbook] = field(default_factory=dict)  # the files that hold several forms, by name
    unclaimed: list[tuple[str, Sheet]] = field(default_factory=list)  # the sheets of no form, each with its file

    @property
    def all(self) -> list[Workbook]:
        """Every form's workbooks, in one list."""
        return [book for books in self.by_form.values() for book in books]

    def resembling(self, number: str) -> list[tuple[str, Sheet]]:
        """The unclaimed sheets that have this form's labels."""
        return [(file, sheet) for file, sheet in self.unclaimed if resembled_form(sheet) is all_forms()[number]]

    @property
    def unopened(self) -> list[Problem]:
        """The problems of files that would not open and whose names give no form. Any may hold the whole plan."""
        return [
            problem for problem in self.problems if problem.rule == "workbook-unreadable" and not problem.source.form
        ]


def read_workbooks(folder: PeriodFolder, only: Collection[str] = ()) -> Workbooks:
    """Read a period's workbooks. With `only`, those named for other forms are opened only if one is still missing."""
    result = Workbooks()
    opened, unreadable = _open_all(folder, only, result)
    if not only:
        _report_unread(report_subfolders(folder.path), result)
    cover = _cover_facts(opened)

    workbooks = list(unreadable)
    for file in opened:
        is_other_forms_tabs = only and file.tabs and file.tabs.form.number not in only
        if file.form and not is_other_forms_tabs:
            workbooks.append(_read(file, file.form, cover))
    for workbook in sorted(workbooks, key=_preference):
        kept = result.by_form.setdefault(workbook.form.number, [])
        if _is_wanted(workbook, kept, result):
            kept.append(workbook)
            result.problems += workbook.problems
    _leave_out_borrowed_tables(result)

    for file in opened:
        if file.form is None:
            result.unclaimed += [(file.path.name, sheet) for sheet in file.sheets]
            _report_unread([_no_known_form(file, cover, result)], result)
    for kept in result.by_form.values():
        if len(kept) > 1:
            kept.sort(key=lambda workbook: (natural_order(_content(workbook)), _content(workbook)))
    if result.shared:  # several forms may share one Details tab
        result.problems = list(dict.fromkeys(result.problems))
    return result


def _open_all(folder: PeriodFolder, only: Collection[str], result: Workbooks) -> tuple[list[_Opened], list[Workbook]]:
    """Open the folder's files. Returns those that opened, and an empty workbook for each form's that did not."""
    opened: list[_Opened] = []
    unreadable: list[Workbook] = []
    passed_over = []
    for path in visible_files(folder.path):
        named = forms_by_file_name(path)
        suffix = path.suffix.lower()
        is_plainly_named = any(not is_word_form(form) for form in named)  # a word may be there by chance
        if only and is_plainly_named and not any(form.number in only for form in named):
            if suffix in SUFFIXES:
                passed_over.append(path)
        elif suffix in SUFFIXES or (suffix in OTHER_SPREADSHEETS and is_plainly_named):
            try:
                opened += _open(path, result, only)
            except Exception as error:
                if named:
                    unreadable.append(_unreadable(named[0], path, error))
                else:
                    _report_unread([_failure(Source(file=path.name), error)], result)
        else:
            _report_unread(report_other_file(path), result)
    opened = _with_csv_files_joined(opened)
    present = {file.form.number for file in opened if file.form}
    present |= {workbook.form.number for workbook in unreadable}
    if not present.issuperset(only):
        opened += _tabs_among(passed_over, only)
    return opened, unreadable


def _open(path: Path, result: Workbooks, only: Collection[str]) -> list[_Opened]:
    """The file as one form's workbook, or else each form's tabs in it."""
    needed = frozenset({*only, *_DATING_FIELDS} if only else ())
    examined = examine(path, needed)
    shared = examined.shared
    if shared is None:
        return [_Opened(path, examined.form, examined.sheets)]
    result.shared[path.name] = shared
    result.unclaimed += [(path.name, sheet) for sheet in shared.others]
    result.problems += report_other_tabs(path.name, shared)
    if is_open_elsewhere(path):
        result.problems.append(_still_open(Source(file=path.name)))
    return [_Opened(path, tabs.form, tabs.sheets, tabs) for tabs in shared.forms]


def _with_csv_files_joined(opened: list[_Opened]) -> list[_Opened]:
    """The same files, with the CSV files that make up one workbook as one."""
    by_form: dict[Form, list[tuple[Path, Sheet]]] = {}
    joined = []
    for file in opened:
        if file.form and file.path.suffix.lower() in DELIMITED and len(file.sheets) == 1:
            by_form.setdefault(file.form, []).append((file.path, file.sheets[0]))
        else:
            joined.append(file)
    for form, files in by_form.items():
        joined += [_Opened(path, form, sheets) for path, sheets in join_files(form, files)]
    return joined


def _tabs_among(paths: list[Path], only: Collection[str]) -> list[_Opened]:
    """The forms in shared workbooks whose names happen to hold a form's number, such as Highway 211 Fire."""
    opened = []
    for path in paths:
        with suppress(UnreadableFileError):  # by its name it is another form's, which was not asked for
            opened += [file for file in _open(path, Workbooks(), only) if file.tabs]
    return opened


def _still_open(source: Source) -> Problem:
    message = "This workbook is open in Excel, so anything not yet saved is missing. Save it, and run this again."
    return Problem(source, message, "workbook-open")


def _report_unread(problems: list[Problem], result: Workbooks) -> None:
    """Add the problems, and list the file or tab of each as unread."""
    result.problems += problems
    for problem in problems:
        tabs = (problem.source.sheet,) if problem.source.sheet else ()
        result.unread.append(name_in_messages(problem.source.file, tabs))


def _unreadable(form: Form, path: Path, error: Exception, tabs: Sequence[Sheet] = ()) -> Workbook:
    """An empty workbook that carries the problem."""
    workbook = Workbook.empty(form, path.name)
    workbook.tabs = tuple(sheet.name for sheet in tabs)
    workbook.sheets = list(tabs)
    workbook.readable = False
    workbook.problems = [_failure(workbook.source, error)]
    return workbook


def _failure(source: Source, error: Exception) -> Problem:
    """Why a workbook could not be read. Call it while handling the error, so that the log gets the traceback."""
    if isinstance(error, UnreadableFileError):
        return Problem(source, str(error), "workbook-unreadable")
    logging.getLogger(__name__).exception("Could not read %s", source.file)
    message = (
        "This workbook could not be read, through a fault of this program and not of the workbook. Please report it. "
        "Meanwhile, it may help to paste the values into a new workbook from iap add."
    )
    return Problem(source, message, "workbook-unreadable", is_our_fault=True)


def _cover_facts(opened: list[_Opened]) -> _CoverFacts:
    """The incident's name, and the first of `_DATING_FIELDS` that is typed with its year."""
    incident = ""
    for number, keys in _DATING_FIELDS.items():
        books = [_read(file, file.form, _CoverFacts()) for file in opened if file.form and file.form.number == number]
        for book in sorted(books, key=_preference):
            incident = incident or book.details["incident_name"]
            moments = [book.details[key].data for key in keys]
            days: list[date] = [moment.day for moment in moments if moment and moment.day]
            if days:
                return _CoverFacts(days[0], incident)
    return _CoverFacts(incident=incident)


def _read(opened: _Opened, form: Form, cover: _CoverFacts) -> Workbook:
    """Read the sheets as this form. If that fails, the workbook is empty and carries the problem."""
    path = opened.path
    tabs = opened.tabs
    try:
        workbook = read_form(form, path.name, opened.sheets, cover.first_day, cover.incident, bool(tabs))
    except Exception as error:  # the rest of the plan must still print
        return _unreadable(form, path, error, opened.sheets if tabs else [])
    if tabs:
        workbook.label = tabs.label
    elif is_open_elsewhere(path):
        workbook.problems.append(_still_open(workbook.source))
    return workbook


def _no_known_form(opened: _Opened, cover: _CoverFacts, result: Workbooks) -> Problem:
    """The report of a workbook that neither its name nor its title gives a form. It may still be a copy of one."""
    if forms := [books[0].form for books in result.by_form.values()]:
        form = best_fit(forms, opened.sheets)
        workbook = _read(opened, form, cover)
        original = _original_of(workbook, result.by_form[form.number]) if workbook.has_content else None
        if original:
            return _duplicate(workbook, original)
    message = (
        "This workbook is no known form, so nothing in it prints. If it is one, put the form's number in the "
        "file name, as in ICS 215 Branch II.xlsx. If not, move it out of the period folder."
    )
    word_forms = [form for form in unnumbered_forms_in(opened.path.stem) if is_word_form(form)]
    if word_forms:
        mentioned = word_forms[0]
        message = (
            f"This workbook lacks the headings of the {mentioned.title}, so nothing in it prints. If it is one, paste "
            f"it into a workbook from iap add {mentioned.number}. If not, move it out of the period folder."
        )
    return Problem(Source(file=opened.path.name), message, "workbook-unrecognized")


def _content(workbook: Workbook) -> str:
    """What a workbook says in the plan, as text to compare and sort by."""
    content = workbook.as_json()
    return json.dumps([*(content[table.key] for table in workbook.form.plan_tables), content["details"]])


def _preference(workbook: Workbook) -> tuple[bool, bool, bool, int, bool, str, bool]:
    """A sort key. Of two copies the first prints: the one whose name is most like a name that we give."""
    path = Path(workbook.file)
    return (
        not workbook.has_content,
        is_named_like_a_copy(path.stem) or _is_old(workbook),
        not path.stem.startswith(workbook.form.stem.removesuffix(f"_{workbook.form.slug}")),
        len(path.stem),
        path.suffix.lower() != ".xlsx",
        workbook.file,
        is_named_like_a_copy(" ".join(workbook.tabs)),
    )


def _is_old(workbook: Workbook) -> bool:
    """Whether its name calls it out of date. A log or a message may be named for anyone and any day."""
    form = workbook.form
    return not (form.is_log or form.known_by) and says_it_is_old(Path(workbook.file).stem, form)


def _is_wanted(workbook: Workbook, kept: list[Workbook], result: Workbooks) -> bool:
    """Whether a workbook prints beside those `kept`. A copy does not, and is reported unless it is still blank."""
    if not kept or (workbook.form.many and not workbook.has_content):
        return True
    if not workbook.has_content:
        result.problems += workbook.problems
        if workbook.problems:
            result.unread.append(workbook.name)
        return False
    original = _original_of(workbook, kept) if workbook.form.many else kept[0]
    if original is None and _is_old(workbook):
        message = (
            f"By its name, {workbook.file} is out of date, so it does not print. Move it out of the folder or, "
            "if it is for this period, rename it."
        )
        _report_unread([Problem(workbook.source, message, "workbook-duplicate")], result)
        return False
    if original is None:
        return True
    duplicate = _duplicate(workbook, original)
    _report_unread([duplicate], result)
    if duplicate.is_harmless:  # it can differ from the original only in what does not print
        result.problems += [problem for problem in workbook.problems if problem.rule == "column-unknown"]
    return False


def _leave_out_borrowed_tables(result: Workbooks) -> None:
    """Leave out a table that repeats another form's main table, as a 204's may repeat a 215's."""
    books = [book for book in result.all if book.form.many and book.form.tables]
    for original in books:
        table = original.form.tables[0]
        for book in books:
            if any(table is other for other in book.form.tables[1:]) and repeats_rows(book, original, [table]):
                result.problems.append(_leave_out_table(book, table, original))


def _leave_out_table(book: Workbook, table: Table, original: Workbook) -> Problem:
    source = book.tables[table.key][0].source
    is_identical = book.as_json()[table.key] == original.as_json()[table.key]
    book.tables[table.key] = []
    book.left_out.append(Value(f"a copy of the {table.name} in {original.name}", source))
    message = (
        f"The {table.name} in {book.name} repeat those in {original.name}, and only those in {original.name} print. "
        "Put any changes there, and delete these rows."
    )
    return Problem(source, message, "workbook-duplicate", is_harmless=is_identical)


def _original_of(workbook: Workbook, kept: list[Workbook]) -> Workbook | None:
    """The kept workbook that this one is a copy of, if any."""
    for other in kept:
        if other.has_content and is_copy(workbook, other):
            return other
    return None


def _duplicate(copy: Workbook, original: Workbook) -> Problem:
    """The report of a copy that does not print. It is harmless if the original says the same."""
    has_tabs = bool(copy.tabs or original.tabs)
    are_in_two_shared_files = bool(copy.tabs and original.tabs) and copy.file != original.file
    are_whole_files = not has_tabs or are_in_two_shared_files
    if _content(copy) == _content(original):
        message = f"{copy.name} says the same as {original.name}, which prints once. "
        message += "Move one out of the folder." if are_whole_files else "Delete one."
        if copy.results and copy.results != original.results:
            message += f" First copy the results from {copy.name}, since only those in {original.name} are read."
        for table in copy.form.tables:
            if not table.is_working:
                continue
            rows = copy.as_json()[table.key]
            if rows and rows != original.as_json()[table.key]:
                message += f" First compare their {table.name} sheets, which differ."
        return Problem(copy.source, message, "workbook-duplicate", is_harmless=True)
    thing = "form" if has_tabs else "workbook"
    removal = "move the other out of the folder" if are_whole_files else "delete the other"
    message = (
        f"{copy.name} and {original.name} are two versions of one {thing}, "
        f"and only {original.name} prints. Put any changes into one of them, and {removal}."
    )
    return Problem(copy.source, message, "workbook-duplicate")
