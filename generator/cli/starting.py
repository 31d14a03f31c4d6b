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
@options.deadline
def new(directory: Path, profile: str | None, example: bool, source: Path | None, deadline: "Moment | None") -> None:
    """Start an incident in a new folder."""
    from generator.cycle.starting import copy_example, start_incident
    from generator.profiles import PROFILES, profile_named

    if example and source:
        raise click.UsageError("Give --example or --from, not both.")
    if example:
        period = copy_example(directory, profile_named(profile))
        click.echo(f'The example, in which everything is invented, is in {period}. Now run: iap build "{directory}"')
        return
    started = start_incident(directory, PROFILES.get(profile or ""), source, deadline)
    echo_new_period(started)
    click.echo(f'The workbooks are in {started.path}. Fill them in, cover first, then run: iap build "{directory}"')


@click.command()
@click.argument("form")
@options.directory
@click.option(
    "--label", default="", metavar="TEXT", help="Added to the file's name, such as Branch II. For a page, its title."
)
@options.deadline
def add(form: str, directory: Path, label: str, deadline: "Moment | None") -> None:
    """Add a blank workbook for FORM, such as 215, 211 or map, or with `page` for a page of your own."""
    from generator.cycle.starting import add_page, add_workbook
    from generator.forms import form_named

    if form.lower() == "page":
        click.echo(f"Added {add_page(directory, label)}")
    else:
        click.echo(f"Added {add_workbook(form_named(form), directory, label, deadline)}")
