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

    entries = []
    for form in all_forms().values():
        if form.number == "map":
            continue
        entry = {"form": form.number, "title": form.title, "prepared_by": form.prepared_by, "workbook": form.file_name}
        for name, profile in PROFILES.items():
            entry[name] = profile.place_of(form.number)
        entries.append(entry)
    if as_json:
        options.echo_json({"forms": entries})
        return
    keys = ("form", "title", *PROFILES, "prepared_by")
    rows = [[entry[key] for key in keys] for entry in entries]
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

    if "all" in names:
        wanted = [form for form in all_forms().values() if form.number != "map"]
    else:
        wanted = [form_named(name) for name in dict.fromkeys(names)]
    documents = blank_documents(wanted, profile_named(profile))
    for path in write_documents(documents, output / "blank", engine):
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
            for rule in group:
                click.echo(f"  {rule.name:<28} {rule.level:<8} {rule.what}")
        return
    if name.lower() not in RULES:
        raise UsageError(f"There is no rule {name}.{did_you_mean(name, RULES, cutoff=60)} iap rules lists them.")
    rule = RULES[name.lower()]
    click.secho(f"{rule.name}: {rule.standing}", bold=True)
    for label, text in (("Asks", rule.what), ("Why", rule.why), ("Example", rule.example), ("Source", rule.source)):
        echo_wrapped(f"{label}: {text}", indent=2)
