"""`iap status`: how each form stands."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from generator.findings import Finding
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.workbook.contents import files_of


@dataclass(frozen=True)
class FormStatus:
    """One line of the board: a form's workbook, or a form that has none."""

    form: str
    title: str
    prepared_by: str
    required: bool
    state: str  # missing, empty, has errors or ready
    file: str = ""
    saved: datetime | None = None
    warnings: int = 0
    tabs: tuple[str, ...] = ()  # where its file holds other forms too


def form_board(plan: Plan, findings: list[Finding]) -> list[FormStatus]:
    """A line for each workbook, and for each form of the plan that has none."""
    numbers = list(plan.order)
    if not plan.is_briefing:
        numbers.append("215")
    numbers += sorted(plan.forms)
    standing = [finding for finding in findings if not finding.waived]
    board = []
    for number in dict.fromkeys(numbers):
        board += [_status(plan, number, file, standing) for file in _files(plan, number)]
    return board


class _FormFile(NamedTuple):
    """A file that a form comes from."""

    name: str  # empty for a form that has none
    tabs: tuple[str, ...]
    has_content: bool


def _files(plan: Plan, number: str) -> list[_FormFile]:
    files = []
    for book in plan.filled(number):
        files += [_FormFile(name, book.tabs, book.has_content) for name in files_of(book.file, book.sheets)]
    if number == "map":
        files += [_FormFile(plan.folder.relative(path), (), has_content=True) for path in plan.supplied.maps]
    if not files:
        files.append(_FormFile("", (), has_content=plan.prints(number)))
    return files


def _status(plan: Plan, number: str, file: _FormFile, findings: list[Finding]) -> FormStatus:
    form = all_forms()[number]
    if file.name:
        findings = [finding for finding in findings if finding.source.file == file.name]
        saved = datetime.fromtimestamp((plan.folder.path / file.name).stat().st_mtime)
    else:
        findings = [finding for finding in findings if finding.source.form == number]
        saved = None
    if file.tabs:
        findings = [finding for finding in findings if finding.source.sheet in file.tabs]
    return FormStatus(
        number,
        form.title,
        form.prepared_by,
        required=number in plan.profile.required and not plan.is_briefing,
        state=_state(plan, number, file, findings),
        file=file.name,
        saved=saved,
        warnings=len([finding for finding in findings if not finding.blocks]),
        tabs=file.tabs,
    )


def _state(plan: Plan, number: str, file: _FormFile, findings: list[Finding]) -> str:
    if any(finding.blocks and finding.rule not in ("form-missing", "map-missing") for finding in findings):
        return "has errors"
    prints_from_other_forms = number in ("203", "204") and plan.prints(number)
    if file.has_content or prints_from_other_forms:
        return "ready"
    return "empty" if file.name else "missing"
