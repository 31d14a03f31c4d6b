"""`iap check`, `iap build`, `iap watch` and `iap export`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from generator.cli import options
from generator.cli.terminal import echo_findings, echo_wrapped, show_progress
from generator.errors import IapError

if TYPE_CHECKING:
    from generator.pipeline import Build

_NOT_READ = {
    "cell-error",
    "column-missing",
    "column-unknown",
    "value-invalid",
    "workbook-duplicate",
    "workbook-unreadable",
    "workbook-unrecognized",
}


@click.command()
@options.directory
@options.as_json
def check(directory: Path, as_json: bool) -> None:
    """Apply the checklists, and say where each mistake is."""
    from generator import checking
    from generator.checks.outcomes import answer_checklist

    review = checking.review(directory)
    findings = review.findings
    if as_json:
        checklist = [line.as_json() for line in answer_checklist(review)]
        options.echo_json({"findings": [finding.as_json() for finding in findings], "checklist": checklist})
    else:
        echo_findings(findings)
    sys.exit(int(any(finding.blocks for finding in findings)))


@click.command()
@options.directory
@options.output
@click.option("--draft", is_flag=True, help="Mark every page DRAFT even if there is no error.")
@options.engine
@click.option("--no-cache", is_flag=True, help="Convert every form again.")
@click.option("--packet", is_flag=True, help="Also make the planning packet, and an extract for each unit.")
@options.print_copy
@options.public
@options.open_review
@options.as_json
def build(
    directory: Path,
    output: Path,
    draft: bool,
    engine: str,
    no_cache: bool,
    packet: bool,
    print_copy: bool,
    public: bool,
    open_review: bool,
    as_json: bool,
) -> None:
    """Check the workbooks, and make the plan's PDF. With errors it is marked DRAFT."""
    from generator import pipeline

    with _announcing_the_pdf(is_quiet=as_json) as on_plan:
        built = pipeline.build(
            directory,
            output,
            draft=draft,
            engine=engine,
            use_cache=not no_cache,
            packet=packet,
            print_copy=print_copy,
            public=public,
            parallel=True,
            progress=show_progress,
            on_plan=on_plan,
        )
    if as_json:
        pdf = built.pdf.resolve()
        options.echo_json(
            {
                "findings": [finding.as_json() for finding in built.findings],
                "checklist": [line.as_json() for line in built.checklist],
                "pdf": str(pdf),
                "print_pdf": built.print_pdf and str(built.print_pdf.resolve()),
                "public_pdf": built.public_pdf and str(built.public_pdf.resolve()),
                "public_notes": built.public_notes,
                "review": built.review and str(built.review.resolve()),
                "draft": built.draft,
                "pages": built.pages,
                "contents": [asdict(one) | {"docx": one.docx and str(pdf.parent / one.docx)} for one in built.contents],
                "revision": built.revision,
                "pdfa": not built.prevents_pdfa,
                "prevents_pdfa": built.prevents_pdfa,
                "stale": [str(path.resolve()) for path in built.stale],
            }
        )
    else:
        _echo_build(built)
    if open_review and built.review:
        _open_in_browser(built.review)
    sys.exit(int(any(finding.blocks for finding in built.findings)))


@contextmanager
def _announcing_the_pdf(is_quiet: bool = False) -> Iterator[Callable[[Path], None]]:
    """Give a build its `on_plan`, which says that the PDF is ready. If the build then stops, say what is not."""
    ready: list[Path] = []

    def on_plan(pdf: Path) -> None:
        ready.append(pdf)
        if not is_quiet:
            click.echo(f"{pdf} is ready to open. The working forms and the findings follow.")

    try:
        yield on_plan
    except BaseException:
        if ready:
            click.echo(
                "The plan's PDF is up to date, but the files beside it may not be. Build again before you file it.",
                err=True,
            )
        raise


def _open_in_browser(page: Path) -> None:
    import webbrowser

    page = page.resolve()  # the share's own name, since a launcher gives its drive letter back
    try:
        is_open = webbrowser.open(str(page) if sys.platform == "win32" else page.as_uri())
    except (webbrowser.Error, OSError):
        is_open = False
    if not is_open:
        click.echo(f"No browser could be started. Open {page} yourself.", err=True)


def _warn_if_spoiled(pdf: Path) -> None:
    """Warn if a signed PDF was damaged or altered since. It is kept, and should not be handed out unawares."""
    from generator.files import read_file
    from generator.records.signatures import check_signatures

    if changes := check_signatures(read_file(pdf)).changes:
        echo_wrapped(
            f"Warning: {pdf.name} cannot be filed. {changes[0]} Put back a good copy, or move it away, build again, "
            "and have everyone sign afresh."
        )


def _echo_build(built: "Build") -> None:
    from generator.values.text import counted, listed

    echo_findings(built.findings)
    for path in built.set_aside:
        echo_wrapped(f"A file that someone had edited was kept as {path}. Make the change in the workbook instead.")
    for path in built.stale:
        echo_wrapped(f"{path} is out of date: it is open in another program, or offline. Close it, and build again.")
    if built.prevents_pdfa:
        echo_wrapped(
            f"The plan is not marked PDF/A because of {listed(built.prevents_pdfa)}. For the archive, save that as "
            "PDF/A."
        )
    if built.was_kept:
        click.echo("Nothing in the plan has changed since it was signed or filed, so its PDF was left as it is.")
        _warn_if_spoiled(built.pdf)
    elif built.revision and built.draft:
        click.echo(f"The signed or filed plan was left as it is. This is a draft of revision {built.revision}.")
    elif built.revision:
        click.echo(
            f"The plan changed after it was signed or filed. This is revision {built.revision}, and needs signing."
        )
    for note in built.public_notes:
        echo_wrapped(note)
    if built.review:
        click.echo(f"The review page, to open in a browser, is at {built.review}")
    else:
        echo_wrapped(
            "The review page could not be written, which does the plan no harm. If review.html is open in another "
            "program, close it and build again. The log, .iap/iap.log, has the cause."
        )
    if built.public_pdf:
        click.echo(f"The public copy, to read through before you post it, is at {built.public_pdf}")
    if built.print_pdf:
        click.echo(f"The print copy, for both sides of the paper, is at {built.print_pdf}")
    click.secho(
        f"{'The DRAFT' if built.draft else 'The plan'} ({counted(built.pages, 'page')}) is at {built.pdf}", bold=True
    )


@click.command()
@options.directory
@options.output
@options.engine
@options.print_copy
@options.public
@options.open_review
def watch(directory: Path, output: Path, engine: str, print_copy: bool, public: bool, open_review: bool) -> None:
    """Build again whenever a workbook is saved. Ctrl-C stops it."""
    from generator import pipeline
    from generator.cycle.watching import saves
    from generator.output.folder import REVIEW_PAGE
    from generator.review_page.writing import lead_on, show_failure
    from generator.workbook.examining import remembering_workbooks

    last_page: Path | None = None
    with suppress(KeyboardInterrupt), pipeline.start_workers() as workers, remembering_workbooks():
        for _ in saves(directory):
            click.secho(f"\nBuilding at {datetime.now():%H:%M:%S}", bold=True)
            try:
                with _announcing_the_pdf() as on_plan:
                    built = pipeline.build(
                        directory,
                        output,
                        engine=engine,
                        print_copy=print_copy,
                        public=public,
                        progress=show_progress,
                        watched=True,
                        workers=workers,
                        on_plan=on_plan,
                    )
                page = built.pdf.with_name(REVIEW_PAGE)
                if last_page and last_page != page:
                    lead_on(last_page, page)
                last_page = page
                _echo_build(built)
                if open_review and built.review:
                    _open_in_browser(built.review)
                    open_review = False  # from here on it refreshes by itself
            except (IapError, OSError) as error:
                click.echo(f"Error: {error}", err=True)
                show_failure(str(error), directory, output, last_page)
            click.echo("Watching for saves. Ctrl-C stops.")
    click.echo("Stopped.")


@click.command()
@options.directory
def export(directory: Path) -> None:
    """Print the plan as it was understood, as JSON."""
    from generator.plan.export import export_plan
    from generator.plan.loading import load_plan

    plan = load_plan(directory, with_history=False)
    options.echo_json(export_plan(plan))
    if unread := [problem for problem in plan.problems if problem.rule in _NOT_READ]:
        files = ", ".join(sorted({problem.source.file for problem in unread}))
        click.echo(f"Not everything in {files} could be read. iap check says where, and what to do.", err=True)
