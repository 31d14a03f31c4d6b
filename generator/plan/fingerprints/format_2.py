"""Format 2: a checksum of what the cells hold, and a second of what they were read as.

The sources are unchanged if either is. A better parser leaves the first as it was. An edit that changes no value, such
as a note in the margin or `7:00` for `0700`, leaves the second. Both cover the team's other files, and no file's name.
Neither covers the results that are typed during the period, or the cover's Distribution sheet.
"""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from typing import Any

from generator.files import sha256
from generator.plan.demobilization import near_last_days
from generator.plan.export import export_form
from generator.plan.filled_form import FilledForm
from generator.plan.fingerprints.cells import stored_sheet
from generator.plan.fingerprints.sources import SourceFile, shaping_files, shaping_forms
from generator.plan.plan import Plan
from generator.workbook.grid import Address, Sheet

FORMAT = 2
_REASON = "revision_reason"  # it explains a revision, and so is no cause for one
_FOR_THE_PUBLIC_COPY = "public_attachments"  # it changes no page of the plan itself


@dataclass(frozen=True)
class Fingerprint:
    """The two checksums, and the team's files that went into both."""

    cells: str
    values: str
    files: Sequence[SourceFile]


def take_fingerprint(plan: Plan) -> Fingerprint:
    """The fingerprint of a plan's sources as they are now."""
    forms, files = shaping_forms(plan), shaping_files(plan)
    checksums = [(file.role, file.checksum) for file in files]
    # Of the 211, only the days that a 204 shows count, so that checking a resource in makes no revision.
    checksums += sorted((f"Last work day of {key}", day.isoformat()) for key, day in near_last_days(plan).items())
    # The 217A fills blanks on the 205, so its part is among the 205's values, but not among its cells.
    lenders = [form for form in plan.filled("217A") if form.has_content and "217A" not in plan.order]
    cells = sorted(_digest(_cells_of(form)) for form in forms + lenders)
    values = [(form.form.number, _values_of(form)) for form in forms]
    return Fingerprint(_digest([cells, checksums]), _digest([values, checksums]), files)


def _digest(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode())


def _values_of(form: FilledForm) -> dict[str, Any]:
    """What a workbook's cells were read as, less what is no part of the plan."""
    exported = export_form(form)
    exported["details"].pop(_REASON, None)
    exported["details"].pop(_FOR_THE_PUBLIC_COPY, None)
    for table in (table for table in form.form.tables if table.is_working):
        del exported[table.key]
    return {key: part for key, part in exported.items() if part}


def _cells_of(form: FilledForm) -> list[object]:
    """What a workbook's cells store, less the results and the reason for a revision."""
    reason = form.details.cells.get(_REASON)
    sheets: list[object] = []
    for whole_sheet in form.sheets:
        sheet = _without_results(whole_sheet, form.result_cells.get(whole_sheet.name, set()))
        cells = sheet.cells()
        if reason and reason.source.sheet == sheet.name:
            cells = [cell for cell in cells if cell.address != (reason.source.row, reason.source.column)]
        if cells:
            sheets.append(stored_sheet(sheet, cells))
    return [form.form.number, sheets]


def _without_results(sheet: Sheet, results: Set[Address]) -> Sheet:
    """The sheet as it was before the columns of results were put in, wherever that was."""
    if not results:
        return sheet
    cells = [cell for cell in sheet.cells() if cell.address not in results]
    removed = sorted({column for _, column in results} - {cell.column for cell in cells})
    before = Sheet(sheet.name, sheet.hidden)
    for cell in cells:
        column = cell.column - bisect_left(removed, cell.column)
        before.rows.setdefault(cell.row, {})[column] = replace(cell, column=column)
    for top, left, bottom, right in sheet.merges:
        first, last = left - bisect_left(removed, left), right - bisect_right(removed, right)
        if first <= last and (top, left) not in results:
            before.merges.append((top, first, bottom, last))
    return before
