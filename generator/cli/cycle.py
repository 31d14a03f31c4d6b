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
    from generator.cycle.changes import Change
    from generator.cycle.status import FormStatus
    from generator.plan.plan import Plan
    from generator.values.moments import Moment

_HOURS_IN_A_YEAR = 24 * 366


@click.command("next")
@options.directory
@click.option(
    "--hours", type=click.FloatRange(0.5, _HOURS_IN_A_YEAR), metavar="N", help="The new period's length, if it differs."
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
    if profile:
        chosen_profile = PROFILES[profile]
    elif plan:
        chosen_profile = plan.profile
    else:
        chosen_profile = DEFAULT_PROFILE
    steps = plan_cycle(chosen_profile, deadline, period, start)

    meetings = [step.as_row() for step in steps if step.meeting]
    headings = ["Time", "Minutes", "Meeting", "Purpose"]
    if meetings[0]["date"]:
        headings.insert(0, "Date")
    rows = [[meeting[heading.lower()] for heading in headings] for meeting in meetings]
    click.echo("Rows for the 230:")
    echo_table([headings, *rows])
    click.echo("\nNot meetings, so not for the 230:")
    for step in steps:
        if not step.meeting:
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
    from generator.workbook.contents import name_in_messages

    review = checking.review(directory)
    plan = review.plan
    board = form_board(plan, review.findings)
    if as_json:
        options.echo_json({"forms": [asdict(line) for line in board]})
        return
    incident = plan.cover.incident_name or plan.folder.incident.name
    click.secho(f"{incident}, {plan.folder.path.name}: {plan.period or 'no period yet'}")
    rows = [("Form", "Workbook", "Prepared by", "State", "Last saved")]
    for line in board:
        workbook = name_in_messages(line.file, line.tabs) or line.title
        saved = f"{line.saved:%m/%d/%Y %H%M}" if line.saved else ""
        rows.append((line.form, workbook, line.prepared_by, _state_in_words(line), saved))
    echo_table(rows)


def _state_in_words(line: "FormStatus") -> str:
    """A form's state, with its count of warnings, and a note if the plan can do without it."""
    from generator.values.text import counted

    state = line.state
    if line.warnings:
        state += f", {counted(line.warnings, 'warning')}"
    is_needed = line.required or line.form == "215"  # the 204s are made from it
    if line.state in ("missing", "empty") and not is_needed:
        state += " (optional)"
    return state


@click.command()
@click.argument("folders", metavar="[OLD] [NEW]", nargs=-1, type=options.PATH)
@click.option(
    "--output", "-o", type=options.PATH, metavar="OUT", help="Also write the page into the plan's working folder there."
)
@options.as_json
def diff(folders: tuple[Path, ...], output: Path | None, as_json: bool) -> None:
    """Show what changed since the previous period, or from OLD to NEW."""
    from generator.cycle.changes import compare, require_comparable, snapshot

    old, new = _plans_to_compare(folders)
    require_comparable(old)
    require_comparable(new)
    changes = compare(snapshot(old), snapshot(new))
    if as_json:
        options.echo_json({"changes": [asdict(change) for change in changes]})
    else:
        _echo_changes(changes, old, new)
    if output:
        click.echo(f"The page is at {_write_changes_page(old, new, output)}", err=as_json)


def _plans_to_compare(folders: tuple[Path, ...]) -> tuple["Plan", "Plan"]:
    """The old plan and the new. With fewer than two folders, the old is that of the period before."""
    from generator.plan.loading import load_plan

    if len(folders) > 2:
        raise click.UsageError("Give one folder, or two.")
    new = load_plan(folders[-1] if folders else Path(), with_history=False)
    if len(folders) == 2:
        old_folder = folders[0]
    elif new.folder.earlier:
        old_folder = new.folder.earlier[-1].path
    else:
        raise IapError(f"There is no period before {new.folder.path.name}. Name two folders: iap diff OLD NEW")
    return load_plan(old_folder, with_history=False), new


def _echo_changes(changes: list["Change"], old: "Plan", new: "Plan") -> None:
    from generator.values.text import counted

    heading = f"From {old.folder.path.name} to {new.folder.path.name}:"
    click.echo(heading if changes else f"{heading} no change.")
    for topic, of_topic in groupby(changes, lambda change: change.topic):
        click.secho(topic, bold=True)
        for change in of_topic:
            click.echo(f"  {change.kind:<8} {change.name}")
            for label, text in (("was", change.before), ("now", change.after)):
                if text:
                    echo_wrapped(f"{label}: {text}", indent=11)  # under the name
    if new.undecided:
        echo_wrapped(f"Left out of the newer plan, as not yet decided: {counted(len(new.undecided), 'assignment')}.")


def _write_changes_page(old: "Plan", new: "Plan", output: Path) -> Path:
    """Print the page of changes into the new plan's working folder, and return its PDF."""
    from generator.cycle.changes import changes_page, snapshot
    from generator.output.folder import PlanFolder
    from generator.output.loose_pages import write_documents

    page = changes_page(new, snapshot(old), old.folder.path.name)
    page.stem = page.stem.replace("Changes-since", "Compared-with")  # the build owns the other name
    working = PlanFolder.latest(output, new.name).path / "working"
    written = write_documents([page], working, mark="EXERCISE" if new.is_exercise else "")
    return written[0]
