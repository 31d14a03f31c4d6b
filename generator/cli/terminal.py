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

_BAR = 30


def echo_wrapped(text: str, indent: int = 0) -> None:
    """Redirected output is left unwrapped, so that it can be searched."""
    width = shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else sys.maxsize
    click.echo(
        textwrap.fill(text, width, initial_indent=" " * indent, subsequent_indent=" " * indent, break_on_hyphens=False)
    )


def echo_table(rows: Sequence[Sequence[str]]) -> None:
    """The first row is the headings."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, row in enumerate(rows):
        click.secho("  ".join(map(str.ljust, row, widths)).rstrip(), bold=number == 0)


def echo_findings(findings: list[Finding]) -> None:
    """By who prepares the workbook, then by workbook, and then the totals."""
    from generator.checks.grouping import group_findings
    from generator.forms import who_prepares
    from generator.values.text import counted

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
    click.echo(f"{totals}{f', {waived} waived' * bool(waived)}." if findings else "No findings.")


def _echo_group(group: "FindingGroup") -> None:
    first = group.first
    level = "waived" if first.waived else first.severity.value
    styled = click.style(level, fg={"error": "red", "warning": "yellow"}.get(level), bold=first.blocks)
    click.echo("    " + "  ".join(filter(None, (styled, group.count or group.places, f"[{first.rule}]"))))
    echo_wrapped(group.message, 6)
    if group.count:
        echo_wrapped(group.places, 6)


def show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = f"Printing forms [{'#' * (_BAR * done // total):<{_BAR}}] {done}/{total}"
        click.echo(f"\r{bar}" if done < total else f"\r{' ' * len(bar)}\r", nl=False, err=True)


def echo_new_period(period: "NewPeriod") -> None:
    for heading, notes in (("Carried over", period.carried), ("Needs attention", period.attention)):
        if notes:
            click.secho(heading, bold=True)
        for note in notes:
            echo_wrapped(note, 2)
