"""`iap new` and `iap add`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from generator.cli import options
from generator.cli.terminal import echo_new_period

if TYPE_CHECKING:
    from generator.values.moments import Moment


@click.command()
@click.argument("directory", metavar="DIR", type=options.PATH)
@options.profile
@click.option("--example", is_flag=True, help="Copy the invented example instead of blank workbooks.")
@click.option(
    "--from", "source", type=options.PATH, metavar="DIR", help="Start from a plan prepared in advance, or from a 201."
)
@click.option("--one-workbook", is_flag=True, help="Write one workbook with tabs for each form.")
@options.deadline
def new(
    directory: Path,
    profile: str | None,
    example: bool,
    source: Path | None,
    one_workbook: bool,
    deadline: "Moment | None",
) -> None:
    """Start an incident in a new folder."""
    from generator.cycle.starting import SHARED_STEM, copy_example, start_incident
    from generator.profiles import PROFILES, profile_named

    if example and source:
        raise click.UsageError("Give --example or --from, not both.")
    if example and one_workbook:
        raise click.UsageError("The example has separate workbooks. Copy it first, then give --from with its folder.")
    if example:
        period = copy_example(directory, profile_named(profile))
        click.echo(f'The example, in which everything is invented, is in {period}. Now run: iap build "{directory}"')
        return
    chosen_profile = PROFILES[profile] if profile else None
    started = start_incident(directory, chosen_profile, source, deadline, one_workbook)
    echo_new_period(started)
    if one_workbook:
        place = f"The workbook is {started.path / SHARED_STEM}.xlsx. Fill it in"
    else:
        place = f"The workbooks are in {started.path}. Fill them in"
    click.echo(f'{place}, cover first, then run: iap build "{directory}"')


@click.command()
@click.argument("form")
@options.directory
@click.option(
    "--label",
    default="",
    metavar="TEXT",
    help="Added to the name of the file or tabs, such as Branch II. For a page, its title.",
)
@click.option("--separate", is_flag=True, help="Add a workbook of its own, even where the forms share one.")
@options.deadline
def add(form: str, directory: Path, label: str, separate: bool, deadline: "Moment | None") -> None:
    """Add a blank workbook for FORM, such as 215, 211 or map, or with `page` for a page of your own."""
    from generator.cycle.adding import add_form, add_page
    from generator.forms import form_named
    from generator.values.text import counted, listed

    if form.lower() == "page":
        click.echo(f"Added {add_page(directory, label)}")
        return
    added = add_form(form_named(form), directory, label, deadline, separate)
    if added.why_separate:
        click.echo(f"{added.why_separate} The form has a workbook of its own instead, which is read just the same.")
    if added.tabs:
        click.echo(f"Added {counted(len(added.tabs), 'tab')} to {added.path}: {listed(added.tabs)}")
    else:
        click.echo(f"Added {added.path}")
