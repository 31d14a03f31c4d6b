"""The `iap` command. Each command imports what it needs when it runs, so that starting is quick."""

import atexit
import gc
import io
import sys
import warnings
from typing import Any

import click

from generator import __version__
from generator.cli import building, cycle, importing, options, records, reference, starting
from generator.errors import IapError
from generator.log import logged


class _Commands(click.Group):
    """Turns an expected failure into its message and exit status."""

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # redirected output on Windows has a legacy code page
                stream.reconfigure(errors="backslashreplace")
        try:
            with logged(passing=(click.ClickException, click.exceptions.Exit, click.Abort)):
                return super().invoke(ctx)
        except IapError as error:
            message, status = str(error), error.exit_status
        except BrokenPipeError:
            raise
        except OSError as error:
            message = (
                f"{error.filename or 'A file'} cannot be used ({error.strerror}). Close or free it, and try again."
            )
            status = IapError.exit_status
        except KeyboardInterrupt:
            message, status = "Stopped. No file was left half written.", 130
        click.echo(f"Error: {message}", err=True)
        sys.exit(status)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="IAP Generator")
@options.verbose
def main() -> None:
    """Build an Incident Action Plan from Excel workbooks.

    DIR is a period folder, or an incident folder, which means its latest period. It defaults to the current folder.
    To try it: iap new demo --example, then iap build demo.
    """
    # A command makes many objects and few cycles. Collecting as usual, and at exit, took a tenth of its time.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    warnings.filterwarnings("ignore", module="pyhanko")  # notices for its developers, which no user can act on


for _module in (starting, importing, building, cycle, records, reference):
    for _command in vars(_module).values():
        if isinstance(_command, click.Command):
            main.add_command(options.verbose(_command))
