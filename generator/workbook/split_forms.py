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
        for group in groups:
            if _completes(claim, [other for _, other in group]):
                group.append((path, claim))
                break
        else:
            groups.append([(path, claim)])
    sheets = dict(files)
    workbooks = []
    for group in groups:
        first_path, _ = group[0]
        workbooks.append((first_path, _as_sheets(group, sheets)))
    return workbooks


def _completes(claim: Claim, others: list[Claim]) -> bool:
    """Whether a file holds a part of the same document that the others lack."""
    first = others[0]
    if not claim.parts or not first.parts:
        return False
    if claim.form.many and _label_of(claim) != _label_of(first):
        return False
    return not any(_main_parts(claim) & _main_parts(other) for other in others)


def _label_of(claim: Claim) -> tuple[str, ...]:
    return label_key(label_in(claim.sheet.name, claim.form))


def _main_parts(claim: Claim) -> frozenset[str]:
    """A file's tables, or its details if it has none. Any file may say who prepared it, above its table."""
    tables = claim.parts - {"details"}
    return tables or claim.parts


def _as_sheets(group: list[tuple[Path, Claim]], sheets: dict[Path, Sheet]) -> list[Sheet]:
    """The files as one workbook's sheets. If Excel's short names for them clash, they keep their whole names."""
    short_names = {sheets[path].name for path, _ in group}
    names_clash = len(short_names) != len(group)
    joined = []
    for path, claim in group:
        sheet = claim.sheet if names_clash else sheets[path]
        joined.append(replace(sheet, file=path.name, topic=claim.topic))
    return joined
