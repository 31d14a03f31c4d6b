"""`iap import`."""

import re
import sys
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import click

from generator.cli import options
from generator.cli.terminal import echo_wrapped
from generator.errors import UsageError
from generator.file_names import natural_order
from generator.files import is_folder, is_present

if TYPE_CHECKING:
    from generator.importing.result import ImportResult


@click.command("import")
@click.argument("paths", metavar="FILE... [DIR]", type=options.PATH, nargs=-1, required=True)
@options.as_json
def import_(paths: tuple[Path, ...], as_json: bool) -> None:
    """Turn FEMA's fillable ICS forms, filled in, into workbooks.

    FILE may have wildcards, as in inbox/*.pdf. A workbook that has content is never overwritten, and whatever reaches
    no cell is listed.
    """
    from generator.importing.importer import import_forms

    files, directory = _files_and_folder(list(paths))
    result = import_forms(files, directory)
    if as_json:
        options.echo_json(result.as_json())
    else:
        for outcome in result.outcomes:
            _echo_outcome(outcome)
        for note in result.notes:
            echo_wrapped(note)
        if any(outcome.workbook for outcome in result.outcomes):
            click.echo(f'Now run: iap check "{result.folder}"')
    sys.exit(result.exit_status)


def _files_and_folder(paths: list[Path]) -> tuple[list[Path], Path]:
    """The files, each once, and the folder. The last path is the folder if it is one, or cannot be meant as a file."""
    last = paths[-1]
    directory = Path()
    if not _has_wildcard(last):
        is_missing_folder = len(paths) > 1 and not is_present(last) and last.suffix.lower() != ".pdf"
        if is_folder(last) or is_missing_folder:
            directory = paths.pop()
    if not paths:
        raise UsageError(f'{last} is a folder. Name the PDFs first, as in: iap import "{last / "*.pdf"}" DIR')
    files: dict[Path, Path] = {}
    for path in paths:
        for file in _files_named(path):
            files.setdefault(file.resolve(), file)
    return list(files.values()), directory


def _has_wildcard(path: Path) -> bool:
    return any(re.search(r"[*?]", part) for part in path.parts if part != path.anchor)


def _files_named(path: Path) -> list[Path]:
    """The file, or those that its wildcards match, since Windows leaves that to the program."""
    if _has_wildcard(path):
        rest = path.relative_to(path.anchor)
        pattern = str(rest).replace("[", "[[]")  # brackets are common in names, and no wildcard on Windows
        matches = [match for match in Path(path.anchor).glob(pattern) if match.is_file()]
        if not matches:
            raise UsageError(f"No file matches {path}. Check the folder and the name.")
        return sorted(matches, key=lambda match: (natural_order(str(match.with_suffix(""))), match))
    if is_folder(path):
        raise UsageError(f'{path} is a folder. Name the PDFs in it, as in "{path / "*.pdf"}", and put DIR last.')
    if not is_present(path):
        raise UsageError(f"There is no file {path}. Check the folder and the name.")
    return [path]


def _echo_outcome(outcome: "ImportResult") -> None:
    from generator.importing.result import Status
    from generator.values.text import listed

    files = listed(file.name for file in outcome.files)
    if outcome.workbook is None:
        into = f" into the {outcome.form} workbook" if outcome.form else ""  # a 203 fills two
        click.secho(f"{files}: not imported{into}", fg="red", bold=True)
        echo_wrapped(outcome.reason, indent=2)
    else:
        verb = "written to" if outcome.status is Status.WRITTEN else "already in"
        click.secho(f"{files}: {verb} {outcome.workbook.name}", bold=True)
    for error in outcome.errors:
        echo_wrapped(f"Error: {error}", indent=2)
    for note in outcome.notes:
        echo_wrapped(note, indent=2)
    for remedy, leftovers in groupby(outcome.leftovers, lambda leftover: leftover.remedy):
        for leftover in leftovers:
            answer = leftover.answer
            place = []
            if len(outcome.files) > 1:
                place.append(answer.file.name)
            if answer.page:
                place.append(f"page {answer.page}")
            place.append(f"block {answer.block}" if answer.block[0].isdigit() else answer.block)
            text = f': "{" / ".join(answer.text.splitlines())}"' if answer.text else ""
            echo_wrapped(f"Not imported: {', '.join(place)}{text}", indent=2)
        echo_wrapped(remedy, indent=4)
    click.echo()
