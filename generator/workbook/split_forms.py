"""A form that came as several CSV files, one for each of its sheets: `206 Details.csv` and `206 Hospitals.csv`."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.forms.declaration import Form
from generator.workbook.grid import Sheet
from generator.workbook.tab_claims import Claim, claim_for
from generator.workbook.tab_names import label_in, label_key


def join_files(form: Form, files: Sequence[tuple[Path, Sheet]]) -> list[tuple[Path, list[Sheet]]]:
    """A form's CSV files as workbooks, each with the file that stands for it.

    Two that hold the same table are versions of each other, and stay apart.
    """
    groups: list[list[tuple[Path, Claim]]] = []
    for path, sheet in sorted(files, key=lambda file: len(file[0].name)):
        claim = claim_for(replace(sheet, name=path.stem), form)
        group = next((group for group in groups if _completes(claim, [other for _, other in group])), None)
        if group is None:
            groups.append(group := [])
        group.append((path, claim))
    sheets = dict(files)
    return [(group[0][0], _as_sheets(group, sheets)) for group in groups]


def _completes(claim: Claim, others: list[Claim]) -> bool:
    """Whether a file holds a part of the same document that the others lack."""
    form, first = claim.form, others[0]
    labels = {label_key(label_in(one.sheet.name, form)) for one in (claim, first)}
    if not (claim.parts and first.parts) or (form.many and len(labels) > 1):
        return False
    # Each may say who prepared it, above its table.
    own = claim.parts - {"details"} or claim.parts
    return not any(own & (other.parts - {"details"} or other.parts) for other in others)


def _as_sheets(group: list[tuple[Path, Claim]], sheets: dict[Path, Sheet]) -> list[Sheet]:
    names = {sheets[path].name for path, _ in group}
    named = sheets if len(names) == len(group) else {path: claim.sheet for path, claim in group}  # not cut short
    return [replace(named[path], file=path.name, topic=claim.topic) for path, claim in group]
