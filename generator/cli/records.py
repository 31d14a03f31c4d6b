"""`iap sign`, `iap file` and `iap verify`."""

import os
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from generator.cli import options

if TYPE_CHECKING:
    from generator.records.signatures import SignatureReport

_TRUST = {True: "signer trusted", False: "signer NOT TRUSTED", None: "trust not checked (give --trust)"}


@click.command()
@click.argument("pdf", type=options.FILE)
@click.option("--role", required=True, help="Whose block to sign: FCO, SCO, TCO, IC, or the role as on the cover.")
@click.option("--p12", required=True, type=options.FILE, help="The signer's certificate and key (.p12 or .pfx).")
def sign(pdf: Path, role: str, p12: Path) -> None:
    """Sign the plan in place. The password is asked for, or read from IAP_P12_PASSWORD."""
    from generator.records.signing import sign_plan

    password = os.environ.get("IAP_P12_PASSWORD")
    if password is None:
        password = click.prompt(f"Password for {p12.name}", default="", hide_input=True, show_default=False, err=True)
    report = sign_plan(pdf.resolve(), role, p12, password)
    click.echo(f"{report.signatures[-1].signer} signed {pdf} as {report.signatures[-1].field}.")
    click.echo(
        f"Yet to sign: {', '.join(report.waiting)}."
        if report.waiting
        else "Every approver has signed. Now run iap file."
    )


@click.command()
@options.directory
@options.output
@click.option("--archive", required=True, type=options.PATH, metavar="FOLDER", help="The folder of filed plans.")
@click.option("--signed-cover", type=options.FILE, metavar="SCAN", help="A scan of the page that was signed in ink.")
@click.option("--unsigned", is_flag=True, help="File it although it is not fully signed. This is recorded.")
@click.option("--rebuild-register", is_flag=True, help="File nothing; only write register.xlsx again from the bags.")
def file(
    directory: Path, output: Path, archive: Path, signed_cover: Path | None, unsigned: bool, rebuild_register: bool
) -> None:
    """File the approved plan and its sources in the archive."""
    from generator.records.archive import write_register
    from generator.records.filing import file_plan

    if rebuild_register:
        click.echo(f"Wrote {write_register(archive)}")
        return
    filing = file_plan(directory, output, archive, signed_cover, unsigned)
    click.echo(f"{'Filed' if filing.is_new else 'Already filed'}, {filing.approval}: {filing.bag}")


@click.command()
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--trust", multiple=True, type=options.FILE, metavar="CERT", help="A certificate to trust. May be repeated."
)
@options.as_json
def verify(path: Path, trust: tuple[Path, ...], as_json: bool) -> None:
    """Show who signed, and whether anything changed.

    It takes a PDF, a bag or a whole archive.
    """
    from generator.records.verifying import verify as verify_path

    results = verify_path(path, trust)
    passed = all(result.passed for result in results)
    if as_json:
        items = [
            {
                "path": str(result.path),
                "passed": result.passed,
                "changes": result.faults,
                "signatures": [asdict(one) for one in result.report.signatures],
                "yet_to_sign": list(result.report.waiting),
                "approval": result.approval or None,
            }
            for result in results
        ]
        options.echo_json({"passed": passed, "results": items})
    for result in [] if as_json else results:
        click.secho(f"{'OK' if result.passed else 'FAILED'}  {result.path}", bold=True)
        _echo_signatures(result.report)
        for fault in result.faults:
            click.secho(f"  {fault}", fg="red")
        if result.approval:
            click.echo(f"  Filed as {result.approval}.{'' if result.faults else ' Every file matches its checksum.'}")
        elif not (result.report.signatures or result.faults):
            click.echo("  It has no signature, so a change to it cannot be detected.")
    sys.exit(int(not passed))


def _echo_signatures(report: "SignatureReport") -> None:
    for one in report.signatures:
        state = "unchanged since" if one.unchanged else "CHANGED since"
        click.echo(f"  {one.field}: signed by {one.signer} at {one.signed_at}; {state}; {_TRUST[one.trusted]}")
    for name, role in report.waiting.items():
        click.echo(f"  {name}: yet to sign ({role})")
