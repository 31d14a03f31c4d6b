"""The order of the stages: workbooks, plan, findings, Word, PDF, review page.

`check`, `export` and `build` are the Python API.
"""

from dataclasses import dataclass, field, replace
from pathlib import Path

from generator.checking import check, export, read
from generator.checks.outcomes import LineResult, answer_checklist
from generator.checks.review import review_plan
from generator.cycle.companions import calendar_file
from generator.findings import Finding
from generator.log import logged
from generator.output.contents import PlanFiles, Section
from generator.output.edition import CHECKLIST, folder_to_build, has_signed_checklist
from generator.output.findings_workbook import start_findings_file
from generator.output.folder import PlanFolder, locked
from generator.output.print_copy import make_print_copy
from generator.output.printed_values import printed_values
from generator.output.public_copy import PublicCopy, make_public_copy
from generator.output.publishing import PRINTED_VALUES, Published, publish, sealed_files
from generator.output.revision_page import revision_pages
from generator.pdf.cache import Cache
from generator.pdf.printer import WORKER_MODULES, Printer, Progress
from generator.pdf.workers import Workers
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.printing import PrintRun, WorkingPages
from generator.review_page.page import BuildReport
from generator.review_page.writing import write_review_page

__all__ = ["Build", "build", "check", "export"]


@dataclass(frozen=True)
class Build:
    pdf: Path
    draft: bool
    revision: int
    findings: list[Finding]
    contents: list[Section]
    prevents_pdfa: list[str]  # the supplied files that keep the plan from being PDF/A
    was_kept: bool  # the PDF is signed or filed and still matches, so it was left as it is
    set_aside: list[Path]  # where edited output files were moved
    stale: list[Path]  # output files that were open elsewhere, and are out of date until the next build
    checklist: list[LineResult]
    print_pdf: Path | None = None  # None if it was not asked for, or is among the stale
    public_pdf: Path | None = None  # likewise, or if it would have given something away
    public_notes: list[str] = field(default_factory=list)
    review: Path | None = None  # review.html; None if it could not be written

    @property
    def pages(self) -> int:
        return sum(section.pages for section in self.contents)


def build(
    directory: Path,
    output: Path = Path("output"),
    *,
    draft: bool = False,
    engine: str = "auto",
    use_cache: bool = True,
    packet: bool = False,
    print_copy: bool = False,
    public: bool = False,
    parallel: bool = False,
    progress: Progress | None = None,
    watched: bool = False,
) -> Build:
    """Check, fill, convert and assemble. `parallel` spawns processes, so the caller needs a `__main__` guard.

    With `watched`, an open review page refreshes even if nothing in the plan has changed.
    """
    # The workers load while the workbooks are read.
    with logged(always=True) as log, Workers(parallel, WORKER_MODULES) as workers:
        plan = read(directory)
        for_the_public = load_plan(plan.folder.path, with_history=False, is_public=True) if public else None
        review = review_plan(plan, log.keep_in(PlanFolder(output, plan.name).state))
        sources = take_fingerprint(plan)
        with locked(PlanFolder(output, plan.name).lock):
            folder = folder_to_build(output, plan, draft or review.has_errors)
            was_kept = folder.is_sealed
            printer = Printer(engine, plan.folder, Cache(folder.state / "cache", use_cache), workers, progress)
            run = PrintRun(replace(plan, revision=folder.revision), printer, packet, print_copy)

            pages = run.plan_pages()
            values = printed_values(plan, pages.forms, sources)
            pages = run.with_pages(pages, revision_pages(plan, values, folder))
            review = review.with_problems(pages.problems)
            assembled = run.assemble(pages, review, sources, draft)
            review = review.once_printed(assembled.problems)
            working = run.working_pages(review)

            files = assembled.files
            contents = {folder.pdf.name: assembled.pdf} | _beside_the_plan(files, working, folder, printer, packet)
            contents[PRINTED_VALUES] = values.as_json()
            if working.blank_log:
                contents[folder.print_pdf.name] = make_print_copy(files, assembled.pdf, working.blank_log, folder)
            public_copy = PublicCopy(None, [])
            if for_the_public:
                public_copy = make_public_copy(replace(for_the_public, revision=folder.revision), files.draft, printer)
            if public_copy.pdf:
                contents[folder.public_pdf.name] = public_copy.pdf
            untouched = sealed_files(folder, contents) if was_kept else set()
            if has_signed_checklist(folder, sources, files.draft):
                untouched.add(CHECKLIST)
            published = publish(folder, contents, untouched)

            # The review page comes last, so that nobody waits for it to have the PDF.
            report = BuildReport(
                folder,
                working.review.findings,
                files,
                working=[form.document for form in working.forms],
                written=list(contents),
                published=published,
                was_kept=was_kept,
                public_notes=public_copy.notes,
                is_watched=watched,
            )
            review_page = write_review_page(report, printer)
            printer.cache.drop_unused()

    findings = working.review.findings
    return Build(
        folder.pdf,
        files.draft,
        folder.revision,
        findings,
        files.sections,
        files.not_pdfa,
        was_kept,
        published.set_aside,
        published.stale,
        answer_checklist(working.review),
        print_pdf=_if_written(folder.print_pdf, contents, published),
        public_pdf=_if_written(folder.public_pdf, contents, published),
        public_notes=public_copy.notes,
        review=review_page,
    )


def _if_written(path: Path, contents: dict[str, bytes], published: Published) -> Path | None:
    """The path of a copy of the plan, unless this build did not put it there. An older one must not pass for it."""
    return path if path.name in contents and path not in published.stale else None


def _beside_the_plan(
    files: PlanFiles, working: WorkingPages, folder: PlanFolder, printer: Printer, packet: bool
) -> dict[str, bytes]:
    """Every file of the plan's folder but the plan's own PDF, by its name there."""
    plan = files.plan
    findings_file = start_findings_file(working.review.findings, plan.folder.path, folder.path, printer)
    contents = files.word_files | files.working_files(working.forms)
    if packet:
        contents |= files.wall_displays() | files.extracts(working.forms)
    if working.checklist.output.pdf and not plan.is_briefing:
        contents[CHECKLIST] = files.standalone_pdf(working.checklist)
    return contents | calendar_file(plan, folder, printer.cache) | findings_file()
