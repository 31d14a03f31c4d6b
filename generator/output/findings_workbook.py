"""findings.xlsx: the findings as a list that can be filtered, each linking to its cell."""

import io
import os
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path
from urllib.parse import quote, unquote

from generator.errors import UnreadableFileError
from generator.findings import Finding, Source
from generator.forms import who_prepares
from generator.pdf.cache import cache_key
from generator.pdf.printer import Printer

_COLUMNS = {
    "Severity": 11,
    "Who fixes it": 26,
    "Form": 9,
    "File": 32,
    "Sheet": 15,
    "Cell": 9,
    "Message": 80,
    "Rule": 26,
    "Waived": 10,
}


def start_findings_file(
    findings: list[Finding], period: Path, home: Path, printer: Printer
) -> Callable[[], dict[str, bytes]]:
    """Have a worker start on findings.xlsx. Call the result to get the file.

    Its links are relative to `home`, so they hold on a shared drive.
    """
    key = cache_key("findings", repr(findings), str(period), str(home.resolve()))
    if entry := printer.cache.get(key):
        return lambda: entry
    workbook = printer.workers.start(partial(_workbook, findings, period, home.resolve()))
    return lambda: printer.cache.put(key, {"findings.xlsx": workbook.result()})


def _workbook(findings: list[Finding], period: Path, home: Path) -> bytes:
    from openpyxl.worksheet.hyperlink import Hyperlink

    from generator.workbook.styles import list_sheet, new_workbook, put_text, to_bytes

    workbook = new_workbook("Findings")
    sheet = list_sheet(workbook, "Findings", _COLUMNS, len(findings))
    errors_first = sorted(findings, key=lambda finding: not finding.blocks)
    for row, finding in enumerate(errors_first, 2):
        source = finding.source
        texts = {
            "Severity": str(finding.severity),
            "Who fixes it": who_prepares(source.form),
            "Form": source.form,
            "File": source.file,
            "Sheet": source.sheet,
            "Cell": source.cell,
            "Message": finding.message,
            "Rule": finding.rule,
            "Waived": "Yes" if finding.waived else "No",
        }
        linked_column = "Cell" if source.cell else "File"
        for column, heading in enumerate(_COLUMNS, 1):
            is_link = bool(source.file) and heading == linked_column
            cell = put_text(sheet, row, column, str(texts[heading]), "IAP Link" if is_link else "IAP Text")
            if is_link:
                target = _link(period / source.file, home)
                cell.hyperlink = Hyperlink(cell.coordinate, _place_in_workbook(source), target=target)
    return to_bytes(workbook)


def _place_in_workbook(source: Source) -> str | None:
    """A cell's address as Excel writes it, or None for a finding about the whole file."""
    if not source.cell:
        return None
    sheet = source.sheet.replace("'", "''")
    return f"'{sheet}'!{source.cell}"


def _link(target: Path, home: Path) -> str:
    try:
        return quote(Path(os.path.relpath(target, home)).as_posix(), errors="replace")
    except ValueError:  # on another drive
        return target.as_uri()


def with_links_into(findings_file: bytes, folder: str, sources: Collection[str]) -> bytes:
    """findings.xlsx with its links led into `folder`, which stands beside it and holds copies of these `sources`.

    A link to any other file is removed. Raises UnreadableFileError if the workbook is damaged.
    """
    import openpyxl

    from generator.workbook.styles import to_bytes

    try:
        workbook = openpyxl.load_workbook(io.BytesIO(findings_file))
    except Exception as error:  # a damaged workbook can fail in any way
        raise UnreadableFileError("The workbook is damaged.") from error
    for cell in (cell for sheet in workbook.worksheets for row in sheet.iter_rows() for cell in row):
        if not cell.hyperlink or not cell.hyperlink.target:
            continue
        target = "/" + unquote(cell.hyperlink.target).replace("\\", "/")  # Excel saves links with backslashes
        if copies := [name for name in sources if target.endswith(f"/{name}")]:
            cell.hyperlink.target = quote(f"{folder}/{max(copies, key=len)}", errors="replace")
        else:
            cell.hyperlink = None
            if "IAP Text" in workbook.named_styles:
                cell.style = "IAP Text"
    return to_bytes(workbook)
