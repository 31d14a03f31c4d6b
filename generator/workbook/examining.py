"""Open a file and find out which forms it holds. Under `iap watch`, one that has not changed is opened only once."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from generator.forms.declaration import Form
from generator.workbook.grid import Sheet, SheetPicker
from generator.workbook.identify import identify
from generator.workbook.opening import DELIMITED, sheets_of_file, workbook_bytes
from generator.workbook.tab_claims import claim_by_table, claim_of, tabs_needed_for
from generator.workbook.tabs import SharedWorkbook, divide
from generator.workbook.wording import without_lists


@dataclass(frozen=True)
class ExaminedFile:
    """A file's sheets, and whose they are. Later builds may use it again, so nothing in it may be changed."""

    data: bytes
    sheets: list[Sheet]
    form: Form | None  # None if nothing says which form it is
    shared: SharedWorkbook | None  # set if it holds several forms


_Memory = dict[tuple[Path, frozenset[str]], ExaminedFile]  # by the arguments of `examine`
_memory: ContextVar[_Memory | None] = ContextVar("examined files", default=None)


@contextmanager
def remembering_workbooks() -> Iterator[None]:
    """Within this block, a file is examined again only if its content has changed."""
    token = _memory.set({})
    try:
        yield
    finally:
        _memory.reset(token)


def examine(path: Path, needed: frozenset[str]) -> ExaminedFile:
    """Open and identify a file. If any forms are `needed`, the tabs of all others may come back empty.

    Raises UnreadableFileError.
    """
    data = workbook_bytes(path)
    memory = _memory.get()
    if memory is None:
        return _examine(path, data, needed)
    earlier = memory.get((path, needed))
    if earlier is None or earlier.data != data:
        memory[path, needed] = _examine(path, data, needed)
    return memory[path, needed]


def _examine(path: Path, data: bytes, needed: frozenset[str]) -> ExaminedFile:
    pick: SheetPicker = partial(tabs_needed_for, needed) if needed else list
    sheets = without_lists(sheets_of_file(path, data, pick))
    form = identify(path, sheets)
    if path.suffix.lower() in DELIMITED:
        return ExaminedFile(data, sheets, form or _form_as_a_tab(sheets), None)
    return ExaminedFile(data, sheets, form, divide(path, sheets, form))


def _form_as_a_tab(sheets: list[Sheet]) -> Form | None:
    """The form of a CSV file that is named as a tab might be, such as Cover.csv or Hospitals.csv."""
    for sheet in sheets:
        claim = claim_of(sheet) or claim_by_table(sheet, ())
        if claim and claim.labels:
            return claim.form
    return None
