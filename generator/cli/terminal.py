"""How results look in a terminal."""

import shutil
import sys
import textwrap
from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import click

from generator.findings import Finding, tally

if TYPE_CHECKING:
    from generator.checks.grouping import FindingGroup
    from generator.cycle.period_writer import NewPeriod

_BAR_WIDTH = 30  # characters
_COLOURS = {"error": "red", "warning": "yellow"}


def echo_wrapped(text: str, indent: int = 0) -> None:
    """Show text wrapped to the terminal. Redirected output is left unwrapped, so that it can be searched."""
    width = shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else sys.maxsize
    margin = " " * indent
    click.echo(textwrap.fill(text, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False))


def echo_table(rows: Sequence[Sequence[str]]) -> None:
    """Show rows in aligned columns. The first row is the headings."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, row in enumerate(rows):
        cells = [text.ljust(width) for text, width in zip(row, widths, strict=True)]
        click.secho("  ".join(cells).rstrip(), bold=number == 0)


def echo_findings(findings: list[Finding]) -> None:
    """Show the findings by who prepares the workbook, then by workbook, and then the totals."""
    from generator.checks.grouping import group_findings
    from generator.forms import who_prepares
    from generator.values.text import counted

    if not findings:
        click.echo("No findings.")
        return

    def owner(finding: Finding) -> str:
        return who_prepares(finding.source.form)

    for who, theirs in groupby(sorted(findings, key=owner), owner):
        click.secho(who, bold=True)
        for file, in_file in groupby(theirs, lambda finding: finding.source.file):
            click.echo(f"  {file or 'The plan as a whole'}")
            for group in group_findings(list(in_file)):
                _echo_group(group)
        click.echo()
    errors, warnings, waived = tally(findings)
    totals = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
    if waived:
        totals += f", {waived} waived"
    click.echo(f"{totals}.")


def _echo_group(group: "FindingGroup") -> None:
    first = group.first
    level = "waived" if first.waived else first.severity.value
    styled = click.style(level, fg=_COLOURS.get(level), bold=first.blocks)
    heading = (styled, group.count or group.places, f"[{first.rule}]")
    click.echo("    " + "  ".join(part for part in heading if part))
    echo_wrapped(group.message, indent=6)
    if group.count:
        echo_wrapped(group.places, indent=6)


def show_progress(done: int, total: int) -> None:
    """Draw a bar over the last one, and wipe it when all is done. Only a terminal gets it."""
    if not sys.stderr.isatty():
        return
    filled = "#" * (_BAR_WIDTH * done // total)
    bar = f"Printing forms [{filled.ljust(_BAR_WIDTH)}] {done}/{total}"
    if done < total:
        click.echo(f"\r{bar}", nl=False, err=True)
    else:
        click.echo(f"\r{' ' * len(bar)}\r", nl=False, err=True)


def echo_new_period(period: "NewPeriod") -> None:
    """Show what was carried into a new period, and what needs attention there."""
    for heading, notes in (("Carried over", period.carried), ("Needs attention", period.attention)):
        if notes:
            click.secho(heading, bold=True)
        for note in notes:
            echo_wrapped(note, indent=2)
