"""`iap forms`, `iap blank` and `iap rules`."""

from pathlib import Path

import click

from generator.cli import options
from generator.cli.terminal import echo_table, echo_wrapped
from generator.errors import UsageError


@click.command()
@options.as_json
def forms(as_json: bool) -> None:
    """List the forms."""
    from generator.forms import all_forms
    from generator.profiles import PROFILES

    entries = [
        {
            "form": form.number,
            "title": form.title,
            "prepared_by": form.prepared_by,
            "workbook": form.file_name,
            **{name: profile.place_of(form.number) for name, profile in PROFILES.items()},
        }
        for form in all_forms().values()
        if form.number != "map"
    ]
    if as_json:
        options.echo_json({"forms": entries})
        return
    rows = [[entry[key] for key in ("form", "title", *PROFILES, "prepared_by")] for entry in entries]
    plans = [f"{profile.label} plan" for profile in PROFILES.values()]
    echo_table([["Form", "Title", *plans, "Prepared by"], *rows])
    click.echo("\niap add FORM gives a form's workbook, and iap add map the workbook for a drawn map.")


@click.command()
@click.argument("names", metavar="FORM...", nargs=-1, required=True)
@options.output
@options.profile
@options.engine
def blank(names: tuple[str, ...], output: Path, profile: str | None, engine: str) -> None:
    """Print empty forms, for use with a pen. FORM may be all."""
    from generator.forms import all_forms, form_named
    from generator.output.loose_pages import blank_documents, write_documents
    from generator.profiles import profile_named

    every = [form for form in all_forms().values() if form.number != "map"]
    wanted = every if "all" in names else [form_named(name) for name in dict.fromkeys(names)]
    for path in write_documents(blank_documents(wanted, profile_named(profile)), output / "blank", engine):
        click.echo(path)


@click.command()
@click.argument("name", metavar="[RULE]", required=False)
def rules(name: str | None) -> None:
    """List the rules, or explain one."""
    from generator.checks import RULE_GROUPS, RULES
    from generator.values.text import did_you_mean

    if name is None:
        for heading, group in RULE_GROUPS.items():
            click.secho(heading, bold=True)
            for one in group:
                click.echo(f"  {one.name:<28} {one.level:<8} {one.what}")
        return
    if (rule := RULES.get(name.lower())) is None:
        raise UsageError(f"There is no rule {name}.{did_you_mean(name, RULES, 60)} iap rules lists them.")
    click.secho(f"{rule.name}: {rule.standing}", bold=True)
    for label, text in (("Asks", rule.what), ("Why", rule.why), ("Example", rule.example), ("Source", rule.source)):
        echo_wrapped(f"{label}: {text}", 2)
