"""`iap next`, `iap schedule`, `iap status` and `iap diff`."""

from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import click

from generator.cli import options
from generator.cli.terminal import echo_new_period, echo_table, echo_wrapped
from generator.errors import IapError

if TYPE_CHECKING:
    from generator.values.moments import Moment


@click.command("next")
@options.directory
@click.option(
    "--hours", type=click.FloatRange(0.5, 24 * 366), metavar="N", help="The new period's length, if it differs."
)
def next_period(directory: Path, hours: float | None) -> None:
    """Start the next operational period from this one."""
    from generator.cycle.next_period import start_next_period

    started = start_next_period(directory, hours)
    echo_new_period(started)
    click.echo(f"The new workbooks are in {started.path}")


@click.command()
@options.directory
@options.deadline
@click.option(
    "--start",
    metavar="TIME",
    callback=lambda _, __, text: options.moment(text),
    help="When the period starts, if not as on the cover.",
)
@options.profile
def schedule(directory: Path, deadline: "Moment | None", start: "Moment | None", profile: str | None) -> None:
    """Work the meeting times back from the deadline.

    They are shown as rows for the 230.
    """
    from generator.cycle.schedule import USUAL_START, plan_cycle
    from generator.plan.loading import load_plan
    from generator.profiles import DEFAULT_PROFILE, PROFILES
    from generator.workbook.folder import PeriodFolder

    has_workbooks = bool(PeriodFolder.find(directory).workbooks)
    plan = load_plan(directory, with_history=False, needs_cover=False) if has_workbooks else None
    period = plan.period if plan else None
    steps = plan_cycle(
        PROFILES.get(profile or "") or (plan.profile if plan else DEFAULT_PROFILE), deadline, period, start
    )
    rows = [list(step.as_row().values()) for step in steps if step.meeting]
    click.echo("Rows for the 230:")
    echo_table([row[not rows[0][0] : 5] for row in (["Date", "Time", "Minutes", "Meeting", "Purpose"], *rows)])
    click.echo("\nNot meetings, so not for the 230:")
    for step in (step for step in steps if not step.meeting):
        click.echo(f"{step.moment}  {step.name}")
    if not (period or start):
        click.echo(f"\nThe briefing assumes that the period starts at {USUAL_START}. Give --start if it does not.")


@click.command()
@options.directory
@options.as_json
def status(directory: Path, as_json: bool) -> None:
    """Show how each form stands, and who prepares it."""
    from generator import checking
    from generator.cycle.status import form_board
    from generator.values.text import counted
    from generator.workbook.contents import name_in_messages

    review = checking.review(directory)
    plan = review.plan
    board = form_board(plan, review.findings)
    if as_json:
        options.echo_json({"forms": [asdict(line) for line in board]})
        return
    click.secho(
        f"{plan.cover.incident_name or plan.folder.incident.name}, {plan.folder.path.name}: "
        f"{plan.period or 'no period yet'}"
    )
    rows = [
        (
            line.form,
            name_in_messages(line.file, line.tabs) or line.title,
            line.prepared_by,
            line.state
            + f", {counted(line.warnings, 'warning')}" * bool(line.warnings)
            + " (optional)" * (not line.required and line.state in ("missing", "empty") and line.form != "215"),
            f"{line.saved:%m/%d/%Y %H%M}" if line.saved else "",
        )
        for line in board
    ]
    echo_table([("Form", "Workbook", "Prepared by", "State", "Last saved"), *rows])


@click.command()
@click.argument("folders", metavar="[OLD] [NEW]", nargs=-1, type=options.PATH)
@click.option(
    "--output", "-o", type=options.PATH, metavar="OUT", help="Also write the page into the plan's working folder there."
)
@options.as_json
def diff(folders: tuple[Path, ...], output: Path | None, as_json: bool) -> None:
    """Show what changed since the previous period, or from OLD to NEW."""
    from generator.cycle.changes import changes_page, compare, snapshot
    from generator.plan.loading import load_plan
    from generator.values.text import counted

    if len(folders) > 2:
        raise click.UsageError("Give one folder, or two.")
    new = load_plan(folders[-1] if folders else Path(), with_history=False)
    if len(folders) < 2 and not new.folder.earlier:
        raise IapError(f"There is no period before {new.folder.path.name}. Name two folders: iap diff OLD NEW")
    old = load_plan(folders[0] if len(folders) == 2 else new.folder.earlier[-1].path, with_history=False)
    changes = compare(snapshot(old), snapshot(new))
    if as_json:
        options.echo_json({"changes": [asdict(change) for change in changes]})
    else:
        click.echo(f"From {old.folder.path.name} to {new.folder.path.name}:{'' if changes else ' no change.'}")
        for topic, own in groupby(changes, lambda change: change.topic):
            click.secho(topic, bold=True)
            for change in own:
                click.echo(f"  {change.kind:<8} {change.name}")
                for label, text in (("was", change.before), ("now", change.after)):
                    if text:
                        echo_wrapped(f"{label}: {text}", 11)
        if undecided := len(new.undecided):
            echo_wrapped(f"Left out of the newer plan, as not yet decided: {counted(undecided, 'assignment')}.")
    if output:
        from generator.output.folder import PlanFolder
        from generator.output.loose_pages import write_documents

        page = changes_page(new, snapshot(old), old.folder.path.name)
        page.stem = page.stem.replace("Changes-since", "Compared-with")  # the build owns the other name
        working = PlanFolder.latest(output, new.name).path / "working"
        written = write_documents([page], working, mark="EXERCISE" if new.is_exercise else "")
        click.echo(f"The page is at {written[0]}", err=as_json)
