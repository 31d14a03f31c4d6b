"""Files in a period folder that nothing reads: those of other kinds, and those in folders of staff's own."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from generator.files import visible_files
from generator.findings import Problem, Source
from generator.workbook.identify import forms_named_in
from generator.workbook.opening import OTHER_SPREADSHEETS, SUFFIXES

_PRINTABLE = (".pdf", ".docx", ".doc", ".png", ".jpg", ".jpeg")
_NOT_DOCUMENTS = (".cmd", ".command", ".sh", ".tmp")  # our launchers, and what Excel leaves while it saves
_PRINTED_FOLDERS = ("maps", "attachments", "logos")  # each file in these is printed or reported
_RESOURCE_FOLDERS = ("fonts", "templates_docx")
_OUR_MARKS = (".iap", "*/.iap", "*/bagit.txt")  # of a plan's folder, an output folder and an archive
_MOST_NAMED = 10


def report_other_file(path: Path) -> list[Problem]:
    """The warning for a file that lies beside the workbooks, if it needs one."""
    suffix = path.suffix.lower()
    if suffix in _NOT_DOCUMENTS:
        return []
    if suffix in _PRINTABLE:
        remedy = "Move it to the maps or attachments folder."
    elif suffix in OTHER_SPREADSHEETS:
        remedy = "Save it as .xlsx."
    elif suffix == ".txt" and forms_named_in(path.stem):  # as Excel saves Unicode Text
        remedy = "If it is a form's table, end its name with .tsv or .csv. If not, move it out of the period folder."
    else:
        remedy = "If it should, save it as a PDF in the attachments folder. If not, move it out of the period folder."
    return [_unrecognized(path.name, f"This file is not an Excel workbook, so it does not print. {remedy}")]


def report_subfolders(period: Path) -> list[Problem]:
    """A warning for each file in a folder that is not read, or one for the folder if it holds many."""
    problems = []
    for folder in _folders_in(period):
        if _is_one_of(folder, _PRINTED_FOLDERS):
            continue
        files = _files_under(folder)
        if _is_one_of(folder, _RESOURCE_FOLDERS):
            files = (path for path in files if path.suffix.lower() in SUFFIXES)
        first_files = list(itertools.islice(files, _MOST_NAMED + 1))
        if len(first_files) > _MOST_NAMED:
            message = (
                "Nothing in this folder prints. Move workbooks up into the period folder, and other files into "
                "maps or attachments. Move what should not print out of the period folder."
            )
            problems.append(_unrecognized(folder.name, message))
        else:
            problems += [_misplaced(path, period) for path in first_files]
    return problems


def _is_one_of(folder: Path, names: tuple[str, ...]) -> bool:
    """Whether the system finds this folder under one of the names. Windows ignores their case."""
    candidates = (folder.with_name(name) for name in names)
    return any(candidate.exists() and candidate.samefile(folder) for candidate in candidates)


def _folders_in(folder: Path) -> list[Path]:
    """The folders that a person made there, which leaves out a plan that was built or filed there."""
    folders = (path for path in sorted(folder.glob("[!.]*")) if path.is_dir())
    return [path for path in folders if not _is_ours(path)]


def _is_ours(folder: Path) -> bool:
    return any(any(folder.glob(mark)) for mark in _OUR_MARKS)


def _files_under(folder: Path) -> Iterator[Path]:
    try:
        files = visible_files(folder)
    except OSError:
        return
    yield from (path for path in files if path.suffix.lower() not in _NOT_DOCUMENTS)
    for inner in _folders_in(folder):
        if not inner.is_symlink():
            yield from _files_under(inner)


def _misplaced(path: Path, period: Path) -> Problem:
    place = "up into the period folder" if path.suffix.lower() in SUFFIXES else "into the maps or attachments folder"
    message = (
        f"This file is in the folder {path.parent.name}, so it does not print. If it should, move it {place}. "
        "If not, move it out of the period folder."
    )
    return _unrecognized(path.relative_to(period).as_posix(), message)


def _unrecognized(file: str, message: str) -> Problem:
    return Problem(Source(file=file), message, "workbook-unrecognized")
