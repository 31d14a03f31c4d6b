"""`iap status`: how each form stands."""

from dataclasses import dataclass
from datetime import datetime

from generator.findings import Finding
from generator.forms import all_forms
from generator.plan.plan import Plan
from generator.workbook.contents import files_of


@dataclass(frozen=True)
class FormStatus:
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
    board = []
    for number in dict.fromkeys((*plan.order, *(() if plan.is_briefing else ("215",)), *sorted(plan.forms))):
        form, required = all_forms()[number], number in plan.profile.required and not plan.is_briefing
        books = plan.filled(number)
        files = [(file, book.tabs, book.has_content) for book in books for file in files_of(book.file, book.sheets)]
        files += [(plan.folder.relative(path), (), True) for path in plan.supplied.maps] if number == "map" else []
        for file, tabs, has_content in files or [("", (), plan.prints(number))]:
            own = [f for f in findings if not f.waived and (f.source.file == file if file else f.source.form == number)]
            own = [finding for finding in own if not tabs or finding.source.sheet in tabs]
            faulty = any(finding.blocks and finding.rule not in ("form-missing", "map-missing") for finding in own)
            is_ready = has_content or (number in ("203", "204") and plan.prints(number))
            state = "has errors" if faulty else "ready" if is_ready else "empty" if file else "missing"
            saved = datetime.fromtimestamp((plan.folder.path / file).stat().st_mtime) if file else None
            warnings = sum(not finding.blocks for finding in own)
            board.append(FormStatus(number, form.title, form.prepared_by, required, state, file, saved, warnings, tabs))
    return board
