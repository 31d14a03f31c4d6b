"""Read all the workbooks of a period folder."""

import json
import logging
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from generator.errors import UnreadableFileError
from generator.files import natural_order, visible_files
from generator.findings import Problem, Source
from generator.forms.declaration import Form, Table
from generator.values.value import Value
from generator.workbook.contents import Workbook
from generator.workbook.copies import is_copy, is_named_like_a_copy, repeats_rows
from generator.workbook.folder import PeriodFolder
from generator.workbook.grid import Sheet
from generator.workbook.identify import best_fit, forms_by_file_name, identify
from generator.workbook.old_names import says_it_is_old
from generator.workbook.opening import OTHER_SPREADSHEETS, SUFFIXES, is_open_elsewhere, open_workbook
from generator.workbook.other_files import report_other_file, report_subfolders
from generator.workbook.reader import read_form

_DATING_FIELDS = {
    "200": ("period_start_date", "period_end_date", "date_time_prepared"),
    "201": ("date_time_initiated", "date_time_prepared"),
}


@dataclass(frozen=True)
class _Opened:
    path: Path
    form: Form | None
    sheets: list[Sheet]


@dataclass(frozen=True)
class _Setting:
    """What the cover says that the other workbooks are read against."""

    first_day: date | None = None
    incident: str = ""


@dataclass
class Workbooks:
    """By form number, in an order that depends only on what they say."""

    by_form: dict[str, list[Workbook]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # files that are no form, a copy of one, or out of place


def read_workbooks(folder: PeriodFolder, only: Collection[str] = ()) -> Workbooks:
    """Read a period's workbooks. With `only`, those named for other forms are not opened."""
    result, found, opened = Workbooks(), list[Workbook](), list[_Opened]()
    for path in visible_files(folder.path):
        named = forms_by_file_name(path)
        if only and named and not any(form.number in only for form in named):
            continue
        suffix = path.suffix.lower()
        if suffix in SUFFIXES or (suffix in OTHER_SPREADSHEETS and named):
            try:
                sheets = open_workbook(path)
                opened.append(_Opened(path, identify(path, sheets), sheets))
            except Exception as error:
                _report_unopened(path, error, found, result)
        else:
            _report_unread(report_other_file(path), result)
    if not only:
        _report_unread(report_subfolders(folder.path), result)
    setting = _setting(opened)
    found += [_read(one, one.form, setting) for one in opened if one.form]
    for workbook in sorted(found, key=_preference):
        kept = result.by_form.setdefault(workbook.form.number, [])
        if _is_wanted(workbook, kept, result):
            kept.append(workbook)
            result.problems += workbook.problems
    _leave_out_borrowed_tables(result)
    for one in opened:
        if one.form is None:
            _report_unread([_no_known_form(one, setting, result)], result)
    for kept in (kept for kept in result.by_form.values() if len(kept) > 1):
        kept.sort(key=lambda workbook: (natural_order(_content(workbook)), _content(workbook)))
    return result


def _report_unread(problems: list[Problem], result: Workbooks) -> None:
    result.problems += problems
    result.unread += [problem.source.file for problem in problems]


def _report_unopened(path: Path, error: Exception, found: list[Workbook], result: Workbooks) -> None:
    if forms := forms_by_file_name(path):
        found.append(_unreadable(forms[0], path, error))
    else:
        _report_unread([_failure(Source(file=path.name), error)], result)


def _unreadable(form: Form, path: Path, error: Exception) -> Workbook:
    """An empty workbook that carries the problem."""
    workbook = Workbook.empty(form, path.name)
    workbook.readable, workbook.problems = False, [_failure(workbook.source, error)]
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


def _setting(opened: list[_Opened]) -> _Setting:
    """The incident's name, and the first of `_DATING_FIELDS` that is typed with its year."""
    incident = ""
    for number, keys in _DATING_FIELDS.items():
        books = [_read(one, one.form, _Setting()) for one in opened if one.form and one.form.number == number]
        for book in sorted(books, key=_preference):
            incident = incident or book.details["incident_name"]
            moments = [book.details[key].data for key in keys]
            days: list[date] = [moment.day for moment in moments if moment and moment.day]
            if days:
                return _Setting(days[0], incident)
    return _Setting(incident=incident)


def _read(opened: _Opened, form: Form, setting: _Setting) -> Workbook:
    path = opened.path
    try:
        workbook = read_form(form, path.name, opened.sheets, setting.first_day, setting.incident)
    except Exception as error:  # the rest of the plan must still print
        return _unreadable(form, path, error)
    if is_open_elsewhere(path):
        message = "This workbook is open in Excel, so anything not yet saved is missing. Save it, and run this again."
        workbook.problems.append(Problem(workbook.source, message, "workbook-open"))
    return workbook


def _no_known_form(opened: _Opened, setting: _Setting, result: Workbooks) -> Problem:
    """The report of a workbook that neither its name nor its title gives a form. It may still be a copy of one."""
    if forms := [books[0].form for books in result.by_form.values()]:
        form = best_fit(forms, opened.sheets)
        workbook = _read(opened, form, setting)
        if workbook.has_content and (original := _original_of(workbook, result.by_form[form.number])):
            return _duplicate(workbook, original)
    message = (
        "This workbook is no known form, so nothing in it prints. If it is one, put the form's number in the "
        "file name, as in ICS 215 Branch II.xlsx. If not, move it out of the period folder."
    )
    return Problem(Source(file=opened.path.name), message, "workbook-unrecognized")


def _content(workbook: Workbook) -> str:
    content = workbook.as_json()
    return json.dumps([content.pop(table.key) for table in workbook.form.tables] + [content])


def _preference(workbook: Workbook) -> tuple[bool, bool, bool, int, bool, str]:
    """Of two copies, the one that sorts first prints: the one whose name is most like a name that we give."""
    path = Path(workbook.file)
    return (
        not workbook.has_content,
        is_named_like_a_copy(path.stem) or _is_old(workbook),
        not path.stem.startswith(workbook.form.stem.removesuffix(f"_{workbook.form.slug}")),
        len(path.stem),
        path.suffix.lower() != ".xlsx",
        workbook.file,
    )


def _is_old(workbook: Workbook) -> bool:
    """Whether its name calls it out of date. A log or a message may be named for anyone and any day."""
    form = workbook.form
    return not (form.is_log or form.known_by) and says_it_is_old(Path(workbook.file).stem, form)


def _is_wanted(workbook: Workbook, kept: list[Workbook], result: Workbooks) -> bool:
    """False for a second copy, which is reported unless it is still blank."""
    if not kept or (workbook.form.many and not workbook.has_content):
        return True
    if not workbook.has_content:
        result.problems += workbook.problems
        if workbook.problems:
            result.unread.append(workbook.file)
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
    """A 204 may hold the table that the 215 is for. Where it repeats a 215's rows, those of the 215 print."""
    books = [book for books in result.by_form.values() for book in books if book.form.many and book.form.tables]
    for original in books:
        table = original.form.tables[0]
        for book in books:
            if any(table is other for other in book.form.tables[1:]) and repeats_rows(book, original, [table]):
                result.problems.append(_leave_out_table(book, table, original))


def _leave_out_table(book: Workbook, table: Table, original: Workbook) -> Problem:
    source = book.tables[table.key][0].source
    is_identical = book.as_json()[table.key] == original.as_json()[table.key]
    book.tables[table.key] = []
    book.left_out.append(Value(f"a copy of the {table.name} in {original.file}", source))
    message = (
        f"The {table.name} in {book.file} repeat those in {original.file}, and only those in {original.file} print. "
        "Put any changes there, and delete these rows."
    )
    return Problem(source, message, "workbook-duplicate", is_harmless=is_identical)


def _original_of(workbook: Workbook, kept: list[Workbook]) -> Workbook | None:
    return next((other for other in kept if other.has_content and is_copy(workbook, other)), None)


def _duplicate(copy: Workbook, original: Workbook) -> Problem:
    if _content(copy) == _content(original):
        message = f"{copy.file} says the same as {original.file}, which prints once. Move one out of the folder."
        return Problem(copy.source, message, "workbook-duplicate", is_harmless=True)
    message = (
        f"{copy.file} and {original.file} are two versions of one workbook, and only {original.file} prints. "
        "Put any changes into one of them, and move the other out of the folder."
    )
    return Problem(copy.source, message, "workbook-duplicate")
