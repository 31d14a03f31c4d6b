"""Follow `docs/tutorial.md` as its reader would. The tutorial's test and its pictures both come from here.

The page is the only source. Its commands are in `sh` blocks, and what they print is in `text` blocks. A table whose
second heading is Label says what to type, in the workbook and on the tab that the text before it names.
"""

import contextlib
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import openpyxl
from click.testing import CliRunner
from openpyxl.worksheet.worksheet import Worksheet

from generator.cli import main

PAGE = Path(__file__).resolve().parent.parent / "docs" / "tutorial.md"
_HEADING_ROW = 4


@dataclass(frozen=True)
class TypedCell:
    """One value that the reader types, with the label that the page says is beside or above it."""

    address: str
    label: str
    text: str


@dataclass(frozen=True)
class CommandRun:
    """An `iap` command of the tutorial, once it has run."""

    command: str
    folder: Path  # where the terminal was
    exit_status: int
    printed: str
    opened: list[str]  # the addresses that it gave to the browser
    text_after: str  # the page from here to its next commands


def follow(folder: Path) -> Iterator[CommandRun]:
    """Do the tutorial in `folder`. Pauses after each `iap` command, so that the caller can look at its results."""
    _, *parts = re.split(r"```sh\n(.*?)```", PAGE.read_text(encoding="utf-8"), flags=re.DOTALL)
    for commands, text_after in zip(parts[::2], parts[1::2], strict=True):
        for command in commands.splitlines():
            if command.startswith("cd "):
                folder = folder / command.removeprefix("cd ")
            else:
                yield _run(command, folder, text_after)
        _type_values(text_after, folder / "period-01")


def table_rows(block: str) -> list[list[str]]:
    """The cells of a Markdown table, with its headings as the first row."""
    headings, _ruled_line, *rows = block.strip().splitlines()
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in (headings, *rows)]


def _run(command: str, folder: Path, text_after: str) -> CommandRun:
    program, *arguments = shlex.split(command)
    if program != "iap":
        raise ValueError(f"The tutorial has a command that cannot be followed: {command}")
    with contextlib.chdir(folder), mock.patch("webbrowser.open") as browser:
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    opened = [call.args[0] for call in browser.call_args_list]
    return CommandRun(command, folder, result.exit_code, result.output, opened, text_after)


def _type_values(text: str, period: Path) -> None:
    """Type and save what each table in `text` asks for."""
    file = tab = ""
    for block in text.split("\n\n"):
        if named := re.search(r"Open `(.+?\.xlsx)`", block):
            file = named[1]
        if named := re.search(r"\*\*(\w+)\*\*\s+tab", block):
            tab = named[1]
        if re.match(r"\| \w+ \| Label \|", block):
            workbook = openpyxl.load_workbook(period / file)
            for typed in _typed_cells(block):
                _type_into(workbook[tab], typed)
            workbook.save(period / file)


def _typed_cells(table: str) -> Iterator[TypedCell]:
    """The values in a table that has a line for each cell, or a line for each column."""
    headings, *lines = table_rows(table)
    for place, label, *texts in lines:
        if headings[0] == "Cell":
            yield TypedCell(place, label, texts[0])
        else:
            for heading, text in zip(headings[2:], texts, strict=True):
                yield TypedCell(place + heading.removeprefix("Row "), label, text)


def _type_into(sheet: Worksheet, typed: TypedCell) -> None:
    """Fill in one cell. Raises ValueError if the workbook no longer looks as the page says."""
    cell = sheet[typed.address]
    beside, above = sheet.cell(cell.row, 1), sheet.cell(_HEADING_ROW, cell.column)
    labels = [str(label.value).removesuffix(" *") for label in (beside, above)]
    if typed.label not in labels:
        raise ValueError(f"{sheet.title}!{typed.address} is labelled {labels}, but the tutorial says {typed.label}.")
    if cell.number_format != "@":
        raise ValueError(f"{sheet.title}!{typed.address} is not a text cell, so Excel would not keep it as typed.")
    cell.value = typed.text
