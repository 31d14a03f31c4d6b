"""Gathering all that the page says about a build."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from generator.cycle.status import form_board
from generator.documents.document import Document
from generator.files import read_file, sha256
from generator.findings import Finding
from generator.output.contents import PlanFiles
from generator.output.edition import CHECKLIST
from generator.output.folder import PlanFolder
from generator.output.publishing import Published
from generator.pdf.part import Part
from generator.pdf.printer import Printer
from generator.review_page.changes import changes_among
from generator.review_page.entries import list_by_owner, short_key
from generator.review_page.pictures import page_pictures
from generator.review_page.rendering import render
from generator.review_page.typed_rows import TypedRows
from generator.review_page.verdicts import Readiness, spoiled, verdict_on


@dataclass(frozen=True)
class BuildReport:
    """A build whose files are all in place."""

    folder: PlanFolder
    findings: list[Finding]
    files: PlanFiles
    working: list[Document]  # the forms outside the plan
    published: Published
    was_kept: bool
    public_notes: list[str]
    is_watched: bool


@dataclass(frozen=True)
class ReviewPage:
    """The finished page."""

    html: str
    stamp: str  # changes when an open page should load itself again


def make_page(report: BuildReport, printer: Printer) -> ReviewPage:
    """The page for a build. `printer` lends its cache and workers for the pictures of the plan's pages."""
    folder = report.folder
    plan = report.files.plan
    findings = report.findings
    now = datetime.now().astimezone()
    pdf = read_file(folder.pdf)
    typed = TypedRows(plan)
    parts = _parts_on_disk(report, pdf)
    verdict = _verdict(report, pdf)
    notes = [typed.withhold(note) for note in _notes(report)]
    owners = list_by_owner(findings, typed)
    changes = changes_among(report.working, typed.withhold)
    board = form_board(plan, findings)

    # Equal inputs give an equal stamp. Under watch each save is answered, even one that changes nothing.
    board_without_times = [replace(line, saved=None) for line in board]
    said = (verdict, notes, findings, changes, board_without_times, _other_pdfs(report))
    stamp = short_key(sha256(pdf), repr(said), now.isoformat() if report.is_watched else "")
    html = render(
        "page.html",
        name=folder.name,
        plan=plan,
        verdict=verdict,
        stamp=stamp,
        built=now,
        pdf=folder.pdf.name,
        pages=sum(part.pages for part in parts),
        other_pdfs=_other_pdfs(report),
        notes=notes,
        findings=findings,
        owners=owners,
        others=sorted({line.prepared_by for line in board} - {owner.name for owner in owners}),
        board=board,
        pictures=page_pictures(parts, printer.cache, printer.workers),
        changes=changes,
    )
    return ReviewPage(html, stamp)


def _verdict(report: BuildReport, pdf: bytes) -> Readiness:
    """Whether the plan is ready. A signed PDF that was kept is first checked for changes."""
    if report.was_kept:
        from generator.records.signatures import check_signatures

        if changes := check_signatures(pdf).changes:
            return spoiled(changes[0])
    return verdict_on(report.findings, report.files.draft, report.was_kept)


def _parts_on_disk(report: BuildReport, pdf: bytes) -> list[Part]:
    """The build's parts, unless the plan was signed when another release or engine gave it other pages."""
    if report.was_kept:
        import pypdfium2

        with suppress(pypdfium2.PdfiumError), pypdfium2.PdfDocument(pdf) as document:  # the verdict reports damage
            if len(document) != sum(part.pages for part in report.files.parts):
                return [Part("", "The signed plan", pdf, len(document))]
    return report.files.parts


def _other_pdfs(report: BuildReport) -> dict[str, str]:
    """The file name of each PDF beside the plan that this build put in place, by its label."""
    folder = report.folder
    names = {"QA checklist": CHECKLIST, "Print copy": folder.print_pdf.name, "Public copy": folder.public_pdf.name}
    return {
        label: name
        for label, name in names.items()
        if name in report.published.made and folder.path / name not in report.published.stale
    }


def _notes(report: BuildReport) -> list[str]:
    """What the terminal says after the findings."""

    def name(path: Path) -> str:
        return path.relative_to(report.folder.path).as_posix()

    notes = []
    if report.folder.revision and not report.was_kept:
        notes.append("The plan changed after it was signed or filed. This revision needs signing once it is ready.")
    for path in report.published.set_aside:
        notes.append(f"A file that someone had edited was kept as {name(path)}. Make the change in the workbook.")
    for path in report.published.stale:
        notes.append(
            f"{name(path)} is out of date: it is open in another program, or offline. Close it, and build again."
        )
    return notes + report.public_notes
