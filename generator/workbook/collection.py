"""Read all the workbooks of a period folder."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from generator.errors import UnreadableFileError
from generator.files import natural_order, visible_files
from generator.findings import Problem, Source
from generator.forms.declaration import Form
from generator.workbook.contents import Workbook
from generator.workbook.folder import PeriodFolder
from generator.workbook.grid import Sheet
from generator.workbook.identify import forms_by_file_name, identify
from generator.workbook.opening import OTHER_SPREADSHEETS, SUFFIXES, open_workbook
from generator.workbook.reader import read_form

_COPY_NAME = re.compile(r"\(\d+\)|\bcopy\b|conflict|-(?:desktop|laptop)-", re.IGNORECASE)
_PRINTABLE = (".pdf", ".docx", ".doc", ".png", ".jpg", ".jpeg")
_DATING_FIELDS = {
    "200": ("period_start_date", "period_end_date", "date_time_prepared"),
    "201": ("date_time_initiated", "date_time_prepared"),
}


@dataclass(frozen=True)
class _Opened:
    path: Path
    form: Form
    sheets: list[Sheet]


@dataclass
class Workbooks:
    """By form number, in an order that depends only on what they say."""

    by_form: dict[str, list[Workbook]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)  # files that are no form, or a second copy of one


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
                opened += filter(None, [_open(path, result)])
            except UnreadableFileError as error:
                found += filter(None, [_report_unreadable(path, error, result)])
        elif suffix in (*_PRINTABLE, *OTHER_SPREADSHEETS):
            message = "This file is not an Excel workbook, so it does not print. " + (
                "Move it to the maps or attachments folder." if suffix in _PRINTABLE else "Save it as .xlsx."
            )
            result.problems.append(Problem(Source(file=path.name), message, "workbook-unrecognized"))
    near = _first_day(opened)
    found += [_read(one, near) for one in opened]
    for workbook in sorted(found, key=_preference):
        kept = result.by_form.setdefault(workbook.form.number, [])
        if _is_wanted(workbook, kept, result):
            kept.append(workbook)
            result.problems += workbook.problems
    for kept in (kept for kept in result.by_form.values() if len(kept) > 1):
        kept.sort(key=lambda workbook: (natural_order(_content(workbook)), _content(workbook)))
    return result


def _report_unreadable(path: Path, error: UnreadableFileError, result: Workbooks) -> Workbook | None:
    """An empty workbook that carries the problem, or None when the file's name gives no form."""
    form = next(iter(forms_by_file_name(path)), None)
    problem = Problem(Source(form.number if form else "", path.name), str(error), "workbook-unreadable")
    if form is None:
        result.problems.append(problem)
        result.unread.append(path.name)
        return None
    workbook = Workbook.empty(form, path.name)
    workbook.readable, workbook.problems = False, [problem]
    return workbook


def _open(path: Path, result: Workbooks) -> _Opened | None:
    sheets = open_workbook(path)
    form = identify(path, sheets)
    if form is None:
        message = (
            "This workbook is no known form, so nothing in it prints. If it is one, put the form's number in the "
            "file name, as in ICS 215 Branch II.xlsx. If not, move it out of the period folder."
        )
        result.problems.append(Problem(Source(file=path.name), message, "workbook-unrecognized"))
        result.unread.append(path.name)
        return None
    return _Opened(path, form, sheets)


def _first_day(opened: list[_Opened]) -> date | None:
    """The day that dates with no year are read against: the first of `_DATING_FIELDS` that is typed with its year."""
    for number, keys in _DATING_FIELDS.items():
        books = [_read(one, near=None) for one in opened if one.form.number == number]
        for book in sorted(books, key=_preference):
            moments = [book.details[key].data for key in keys]
            days: list[date] = [moment.day for moment in moments if moment and moment.day]
            if days:
                return days[0]
    return None


def _read(opened: _Opened, near: date | None) -> Workbook:
    path = opened.path
    workbook = read_form(opened.form, path.name, opened.sheets, near)
    if path.with_name(f"~${path.name}").exists() or path.with_name(f".~lock.{path.name}#").exists():
        message = "This workbook is open in Excel, so anything not yet saved is missing. Save it, and run this again."
        workbook.problems.append(Problem(workbook.source, message, "workbook-open"))
    return workbook


def _content(workbook: Workbook) -> str:
    content = workbook.as_json()
    return json.dumps([content.pop(table.key) for table in workbook.form.tables] + [content])


def _preference(workbook: Workbook) -> tuple[bool, bool, int, str]:
    return not workbook.has_content, bool(_COPY_NAME.search(workbook.file)), len(workbook.file), workbook.file


def _is_wanted(workbook: Workbook, kept: list[Workbook], result: Workbooks) -> bool:
    """False for a second copy, which is reported unless leaving it out loses nothing."""
    if not kept or (workbook.form.many and not workbook.has_content):
        return True
    if not workbook.has_content:
        result.problems += workbook.problems
        return False
    if workbook.form.many and any(_content(other) == _content(workbook) for other in kept):
        result.problems += [problem for problem in workbook.problems if problem.rule == "column-unknown"]
        return False
    original = next((other for other in kept if not workbook.form.many or _is_copy(workbook, other)), None)
    if original:
        message = (
            f"This is a second workbook beside {original.file}, and only that one prints. "
            "Merge any changes into one of them, and move the other out of the folder."
        )
        result.problems.append(Problem(workbook.source, message, "workbook-duplicate"))
        result.unread.append(workbook.file)
    return original is None


def _is_copy(workbook: Workbook, other: Workbook) -> bool:
    """Named like a copy, and about mostly the same resources. The name alone may just be a browser's download."""
    ours, theirs = (
        {(row["division_group"], row["resource_identifier"]) for row in book.tables.get("assignments", [])}
        for book in (workbook, other)
    )
    return bool(_COPY_NAME.search(workbook.file)) and 2 * len(ours & theirs) > len(ours)
