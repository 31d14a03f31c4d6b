"""The order of the stages: workbooks, plan, findings, Word, PDF, review page.

`check`, `export` and `build` are the Python API.
"""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path

from generator.checking import check, export, read
from generator.checks.outcomes import LineResult, answer_checklist
from generator.checks.review import review_plan
from generator.cycle.companions import calendar_file
from generator.cycle.earlier_work import rules_awaiting_earlier_work, with_earlier_work_checked
from generator.findings import Finding
from generator.log import logged
from generator.output.contents import PlanFiles, Section
from generator.output.edition import CHECKLIST, folder_to_build, has_signed_checklist
from generator.output.findings_workbook import start_findings_file
from generator.output.folder import PlanFolder, locked
from generator.output.print_copy import make_print_copy
from generator.output.printed_values import printed_values
from generator.output.public_copy import PublicCopy, make_public_copy
from generator.output.publishing import PRINTED_VALUES, Published, Publisher, sealed_files
from generator.output.revision_page import revision_pages
from generator.pdf.cache import Cache
from generator.pdf.printer import WORKER_MODULES, Printer, Progress
from generator.pdf.workers import Workers
from generator.plan.fingerprints.format_2 import take_fingerprint
from generator.plan.loading import load_plan
from generator.printing import PrintRun, WorkingPages
from generator.review_page.page import BuildReport
from generator.review_page.writing import mark_out_of_date, out_of_date_if_stopped, write_review_page

__all__ = ["Build", "build", "check", "export"]


@dataclass(frozen=True)
class Build:
    """What a build made, and what it found."""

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


def start_workers(enabled: bool = True) -> Workers:
    """Worker processes, for a `with` block around one build or many."""
    return Workers(enabled, WORKER_MODULES)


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
    workers: Workers | None = None,
    on_plan: Callable[[Path], None] | None = None,
) -> Build:
    """Check the workbooks, put the plan's PDF in place, and then make everything that goes beside it.

    `parallel` spawns processes, so the caller needs a `__main__` guard. To build often, lend `workers` instead.
    `on_plan` is called with the PDF's path as soon as it is there.
    With `watched`, an open review page refreshes even if nothing in the plan has changed.
    """
    with ExitStack() as stack:
        log = stack.enter_context(logged(always=True))
        workers = workers or stack.enter_context(start_workers(parallel))  # they load while the workbooks are read
        stack.callback(workers.drop_waiting_work)

        # Read and check.
        plan = read(directory, with_earlier_work=False)
        public_plan = load_plan(plan.folder.path, with_history=False, is_public=True) if public else None
        first_issue = PlanFolder(output, plan.name)
        review = review_plan(plan, log.keep_in(first_issue.state), put_off=rules_awaiting_earlier_work(plan))
        sources = take_fingerprint(plan)

        # Print the plan.
        stack.enter_context(locked(first_issue.lock))
        folder = folder_to_build(output, plan, draft or review.has_errors)
        was_kept = folder.is_sealed
        printer = Printer(engine, plan.folder, Cache(folder.state / "cache", use_cache), workers, progress)
        run = PrintRun(replace(plan, revision=folder.revision), printer, packet)
        pages = run.plan_pages(watched)
        values = printed_values(plan, pages.forms, sources)
        pages = run.with_pages(pages, revision_pages(plan, values, folder))
        review = review.with_problems(pages.problems)
        assembled = run.assemble(pages, review, sources, draft)
        review = review.once_printed(assembled.problems)
        files = assembled.files

        # Publish it. This is what people are waiting for.
        plan_files = {folder.pdf.name: assembled.pdf, **files.word_files, PRINTED_VALUES: values.as_json()}
        untouched = sealed_files(folder, plan_files) if was_kept else set()
        if has_signed_checklist(folder, sources, files.draft):
            untouched.add(CHECKLIST)
        publisher = Publisher(folder, untouched)
        _publish_plan(publisher, plan_files, folder, plan.folder.path, on_plan)

        with out_of_date_if_stopped(folder, plan.folder.path):
            # Then the copies to hand out.
            blank_log = run.blank_log() if print_copy else None
            if blank_log:
                publisher.put({folder.print_pdf.name: make_print_copy(files, assembled.pdf, blank_log, folder)})
            public_copy = PublicCopy(None, [])
            if public_plan:
                public_copy = make_public_copy(replace(public_plan, revision=folder.revision), files.draft, printer)
            if public_copy.pdf:
                publisher.put({folder.public_pdf.name: public_copy.pdf})

            # Then the working forms, the checklist and the findings.
            run.start_working_forms()
            review = with_earlier_work_checked(review, printer.cache)
            working = run.working_pages(review, blank_log)
            publisher.put(_working_files(files, working, folder, printer, packet))
            published = publisher.finish()

        findings = working.review.findings
        report = BuildReport(
            folder,
            findings,
            files,
            working=[form.document for form in working.forms],
            published=published,
            was_kept=was_kept,
            public_notes=public_copy.notes,
            is_watched=watched,
        )
        review_page = write_review_page(report, printer)
        printer.cache.drop_unused()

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
        print_pdf=_if_current(folder.print_pdf, published),
        public_pdf=_if_current(folder.public_pdf, published),
        public_notes=public_copy.notes,
        review=review_page,
    )


def _publish_plan(
    publisher: Publisher,
    files: dict[str, bytes],
    folder: PlanFolder,
    period: Path,
    on_plan: Callable[[Path], None] | None,
) -> None:
    """Put the PDF and its Word files in place, and announce it. A stop between the two still leaves a new PDF."""

    def announce() -> None:
        if on_plan:
            on_plan(folder.pdf)

    try:
        publisher.put(files)
    except BaseException:
        if publisher.has_new_pdf:
            mark_out_of_date(folder, period)
            announce()
        raise
    with out_of_date_if_stopped(folder, period):
        announce()


def _if_current(path: Path, published: Published) -> Path | None:
    """The path of a copy of the plan, unless this build did not put it there. An older one must not pass for it."""
    return path if path.name in published.made and path not in published.stale else None


def _working_files(
    files: PlanFiles, working: WorkingPages, folder: PlanFolder, printer: Printer, packet: bool
) -> dict[str, bytes]:
    """The working forms, the packet, the checklist, the calendar and the findings, by their names in the folder."""
    plan = files.plan
    findings_file = start_findings_file(working.review.findings, plan.folder.path, folder.path, printer)
    contents = files.working_files(working.forms)
    if packet:
        contents |= files.wall_displays() | files.extracts(working.forms)
    if working.checklist.output.pdf and not plan.is_briefing:
        contents[CHECKLIST] = files.standalone_pdf(working.checklist)
    return contents | calendar_file(plan, folder, printer.cache) | findings_file()
