"""`iap sign`, `iap file` and `iap verify`."""

import os
import sys
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from generator.cli import options

if TYPE_CHECKING:
    from generator.records.signatures import Signature
    from generator.records.verifying import Verification

_TRUST = {True: "signer trusted", False: "signer NOT TRUSTED", None: "trust not checked (give --trust)"}
_SINCE = {"unchanged": "unchanged since", "changed": "CHANGED since", "cannot judge": "later changes CANNOT BE JUDGED"}
_ABOUT_TIME = (
    "Trust was judged at the time of signing or, if that is unknown or later, of filing. These times are from the "
    "signer's and the filer's own computers, not from a time-stamp service."
)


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
    newest = report.signatures[-1]
    click.echo(f"{newest.signer} signed {pdf} as {newest.field}.")
    if report.waiting:
        click.echo(f"Yet to sign: {', '.join(report.waiting)}.")
    else:
        click.echo("Every approver has signed. Now run iap file.")
    print_copy = pdf.with_stem(f"{pdf.stem}_print")
    if print_copy.is_file():
        click.echo(f"{print_copy.name} does not show this signature. Run iap build --print-copy again to add it.")
    _warn(report.warnings + report.doubts)


@click.command()
@options.directory
@options.output
@click.option("--archive", required=True, type=options.PATH, metavar="FOLDER", help="The folder of filed plans.")
@click.option("--signed-cover", type=options.FILE, metavar="SCAN", help="A scan of the page that was signed in ink.")
@click.option("--unsigned", is_flag=True, help="File it although it is not fully signed. This is recorded.")
@click.option(
    "--revision",
    type=click.IntRange(min=0),
    metavar="NUMBER",
    help="File this revision; 0 is the first issue. Its sources are left out if they have changed since.",
)
@click.option("--zip", "as_zip", is_flag=True, help="Write the bag as one zip file, which SharePoint leaves alone.")
@click.option("--rebuild-register", is_flag=True, help="File nothing; only write register.xlsx again from the bags.")
def file(
    directory: Path,
    output: Path,
    archive: Path,
    signed_cover: Path | None,
    unsigned: bool,
    revision: int | None,
    as_zip: bool,
    rebuild_register: bool,
) -> None:
    """File the approved plan and its sources in the archive."""
    from generator.records import register
    from generator.records.filing import file_plan

    if rebuild_register:
        warnings = register.rebuild_register(archive)
        click.echo(f"Wrote {archive / register.REGISTER}")
        _warn(warnings)
        return
    filing = file_plan(directory, output, archive, signed_cover, unsigned, revision=revision, as_zip=as_zip)
    click.echo(f"{'Filed' if filing.is_new else 'Already filed'}, {filing.approval}: {filing.bag}")
    _warn(filing.warnings)


@click.command()
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--trust", multiple=True, type=options.FILE, metavar="CERT", help="A certificate to trust. May be repeated."
)
@options.as_json
def verify(path: Path, trust: tuple[Path, ...], as_json: bool) -> None:
    """Show who signed, and whether anything changed.

    It takes a PDF, a bag (a folder or a zip file) or a whole archive.
    """
    from generator.records.verifying import verify as verify_path

    results = verify_path(path, trust)
    passed = all(result.passed for result in results)
    if as_json:
        options.echo_json({"passed": passed, "results": [_as_json(result) for result in results]})
    else:
        for result in results:
            _echo_result(result)
        if trust and any(result.report.signatures for result in results):
            click.echo(_ABOUT_TIME)
    sys.exit(0 if passed else 1)


def _outcome(result: "Verification") -> str:
    if result.failed:
        return "failed"
    return "ok" if result.passed else "cannot judge"


def _as_json(result: "Verification") -> dict[str, Any]:
    return {
        "path": str(result.path),
        "passed": result.passed,
        "outcome": _outcome(result),
        "changes": result.faults,
        "cannot_judge": result.doubts,
        "warnings": result.warnings,
        "signatures": [asdict(signature) for signature in result.report.signatures],
        "yet_to_sign": list(result.report.waiting),
        "approval": result.approval or None,
    }


def _echo_result(result: "Verification") -> None:
    click.secho(f"{_outcome(result).upper()}  {result.path}", bold=True)
    for signature in result.report.signatures:
        click.echo(f"  {_signature_in_words(signature)}")
    for name, role in result.report.waiting.items():
        click.echo(f"  {name}: yet to sign ({role})")
    for fault in result.faults:
        click.secho(f"  {fault}", fg="red")
    for doubt in result.doubts:
        click.secho(f"  {doubt}", fg="yellow")
    _warn(result.warnings, indent="  ")
    is_sound = not result.faults and not result.doubts
    if result.approval:
        checksums = " Every file matches its checksum." if is_sound else ""
        click.echo(f"  Filed as {result.approval}.{checksums}")
    elif is_sound and not result.report.signatures:
        click.echo("  It has no signature, so a change to it cannot be detected.")


def _signature_in_words(signature: "Signature") -> str:
    when = "an unstated time"
    if signature.signed_at:
        when = f"{datetime.fromisoformat(signature.signed_at):%m/%d/%Y %H%M %Z}"
    trust = _TRUST[signature.trusted]
    if signature.distrust:
        trust += f": {signature.distrust}"
    return f"{signature.field}: signed by {signature.signer} at {when}; {_SINCE[signature.verdict]}; {trust}"


def _warn(warnings: list[str], indent: str = "") -> None:
    for warning in warnings:
        click.secho(f"{indent}Warning: {warning}", fg="yellow")
