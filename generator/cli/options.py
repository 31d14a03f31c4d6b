"""Arguments and options that several commands take."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from generator.log import shown_on_standard_error
from generator.profiles import DEFAULT_PROFILE, PROFILES

if TYPE_CHECKING:
    from generator.values.moments import Moment

PATH = click.Path(path_type=Path)
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

directory = click.argument("directory", metavar="[DIR]", type=PATH, default=".")
output = click.option(
    "--output", "-o", type=PATH, default="output", show_default=True, metavar="OUT", help="The output folder."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object instead.")
profile = click.option(
    "--profile",
    type=click.Choice(list(PROFILES), case_sensitive=False),
    help=f"{', or '.join(choice.summary for choice in PROFILES.values())}. The default is {DEFAULT_PROFILE.name}.",
)
engine = click.option(
    "--engine",
    type=click.Choice(["auto", "builtin", "libreoffice"]),
    default="auto",
    help="What turns Word into PDF. auto uses the built-in engine, and LibreOffice where it does better.",
)
print_copy = click.option(
    "--print-copy", is_flag=True, help="Also write NAME_print.pdf, laid out for printing on both sides."
)
public = click.option(
    "--public", is_flag=True, help="Also write NAME_public.pdf, with no phone numbers, e-mail addresses or frequencies."
)
open_review = click.option(
    "--open",
    "open_review",
    is_flag=True,
    envvar="IAP_OPEN_REVIEW",  # for the launchers, which may meet an older iap that would refuse the option
    help="Open review.html in the browser once the plan is built.",
)
deadline = click.option(
    "--deadline",
    metavar="TIME",
    callback=lambda _, __, text: moment(text),
    help="When each plan must be complete, such as 1800.",
)


def _show_log(context: click.Context, _: click.Parameter, is_wanted: bool) -> None:
    if is_wanted and not context.meta.get("verbose"):  # it may stand both before and after the command
        context.meta["verbose"] = True
        context.with_resource(shown_on_standard_error())


verbose = click.option(
    "--verbose", "-v", is_flag=True, expose_value=False, callback=_show_log, help="Say each step, on standard error."
)


def moment(text: str | None) -> "Moment | None":
    """The time that was given to an option, or None if there was none. Raises click.BadParameter."""
    from generator.values.moments import parse_time
    from generator.values.value import InvalidValueError, Typed

    if text is None:
        return None
    try:
        parsed: Moment | None = parse_time(Typed(text, text)).data
    except InvalidValueError as error:
        raise click.BadParameter(str(error)) from error
    return parsed


def echo_json(value: dict[str, Any]) -> None:
    """Show a value as JSON, escaped to ASCII so that no code page can spoil it."""
    click.echo(json.dumps(value, indent=2, default=str))
