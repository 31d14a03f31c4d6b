"""What the public copy leaves out: contact details in every cell, and the files that nobody has vouched for."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from generator.forms.declaration import Field
from generator.plan.pages.page import PageText, PageWorkbook
from generator.plan.plan import Plan, SuppliedFiles
from generator.plan.privacy import WITHHELD
from generator.values import kinds
from generator.values.contact_details import find_contact_details, frequencies_in
from generator.values.text import clean
from generator.values.value import Value
from generator.workbook.contents import Workbook

_TUNING = (kinds.FREQUENCY, kinds.TRANSMIT_FREQUENCY, kinds.TONE)
_POSITIONS = (kinds.USNG, kinds.LATITUDE, kinds.LONGITUDE)
_FILE_NAMES = ("form_order", "public_attachments", "cover_picture")  # of the cover, where they never print


def withhold_contact_details(
    workbooks: Sequence[Workbook], pages: Sequence[PageWorkbook]
) -> tuple[list[PageWorkbook], list[str]]:
    """Replace every telephone number, e-mail address and frequency in the forms' rows.

    Returns the team's own pages without theirs, and all that was taken out.
    """
    cells = []
    for workbook in workbooks:
        cells += [(item, value, row) for item, value, row in workbook.fields() if _may_hold_details(item, value)]
    texts: list[tuple[str, str]] = [(value, _heading(item)) for item, value, _ in cells]
    for page_workbook in pages:
        for page in page_workbook.pages:
            texts += [(text.value, heading) for text, heading in page.texts()]
    details = []
    for text, heading in texts:
        details += [text[start:end] for start, end in find_contact_details(text, heading)]
    frequencies = frequencies_in(details)

    def reword(text: PageText, heading: str) -> PageText:
        link = "" if find_contact_details(text.link) else text.link
        return replace(text, value=text.value.reworded(_withhold(text.value, heading, frequencies)), link=link)

    for item, value, row in cells:
        text = _withhold(value, _heading(item), frequencies)
        if item.kind in _TUNING and any(map(str.isdigit, value)):
            row[item.key] = Value(WITHHELD, value.source)
        elif text != value:
            row[item.key] = Value(text, value.source) if item.kind is kinds.CONTACT else value.reworded(text)
    return [workbook.reworded(reword) for workbook in pages], list(dict.fromkeys(details))


def _may_hold_details(item: Field, value: Value) -> bool:
    """Whether a cell is to be searched. A file's name is not, nor a position whose figures were read as one."""
    is_position = item.kind in _POSITIONS and value.data
    return bool(value) and item.key not in _FILE_NAMES and not is_position


def _withhold(text: str, heading: str = "", frequencies: Collection[float] = ()) -> str:
    """The text with WITHHELD in place of each contact detail."""
    for start, end in reversed(find_contact_details(text, heading, frequencies)):
        text = text[:start] + WITHHELD + text[end:]
    return text.replace(f"({WITHHELD})", WITHHELD)


def printed_name(plan: Plan, path: Path) -> str:
    """What the plan calls a map or attachment: its file's name, which in the public copy has no contact details."""
    name = clean(path.stem)
    return _withhold(name, frequencies=frequencies_in(plan.kept_from_the_public)) if plan.is_public else name


def _heading(item: Field) -> str:
    """What a field's label or kind says of the numbers in it."""
    if item.kind in _TUNING:
        return "Frequency"
    if item.kind is kinds.CONTACT:
        return "Phone"
    return item.label if item.kind.is_text else ""


def without_private_files(plan: Plan) -> tuple[Plan, list[str]]:
    """The plan with only those supplied files that Public Attachments names. Also says what it is without."""
    supplied = plan.supplied
    named = plan.cover.public_attachments

    def is_named(path: Path) -> bool:
        return plan.folder.relative(path) in named.files or (path in supplied.maps and "map" in named.numbers)

    pages = {
        path: workbook if is_named(path) else workbook.without_pictures()
        for path, workbook in plan.page_workbooks.items()
    }
    kept = SuppliedFiles(
        tuple(filter(is_named, supplied.maps)),
        {number: path for number, path in supplied.sketches.items() if is_named(path)},
        tuple(path for path in supplied.attachments if path in pages or is_named(path)),
        supplied.cover_picture,
    )
    sketches = [path for number, path in supplied.sketches.items() if number in plan.order]
    left_out = []
    for path in (*supplied.maps, *sketches, *plan.attachments):
        if is_named(path):
            continue
        if path not in pages:
            left_out.append(plan.folder.relative(path))
        elif any(any(page.pictures()) for page in plan.page_workbooks[path].pages):
            left_out.append(f"the pictures in {plan.folder.relative(path)}")
    return replace(plan, supplied=kept, page_workbooks=pages), left_out
