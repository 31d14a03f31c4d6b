"""Which form a workbook is: by the number in its name, or failing that by its title cell."""

import re
from pathlib import Path

from generator.forms import all_forms
from generator.forms.declaration import Form
from generator.values.text import fold
from generator.workbook.grid import Sheet
from generator.workbook.layout import find_layout
from generator.workbook.reader import INSTRUCTIONS_MARK

_NUMBER = re.compile(
    r"(?P<ics>(?:ics|form)[\W_]*)?(?<!\d)(?P<base>2[0-3]\d)(?!\d)(?:(?P<gap>[ _-]?)(?P<suffix>a|hm|rr)(?![a-z]))?"
)
_TITLE_CELLS = 4


def forms_named_in(text: str) -> list[Form]:
    """The forms that a name may mean. `215 A` may be the 215A, or Division A's 215."""
    forms, matches = all_forms(), list(_NUMBER.finditer(text.lower()))
    numbers = []
    for match in [match for match in matches if match["ics"]] or matches:
        full = match["base"] + (match["suffix"] or "").upper()
        numbers += [full] if full in forms else []
        if match["gap"] or full not in forms:
            numbers.append("217A" if match["base"] == "217" else match["base"])
    return [forms[number] for number in dict.fromkeys(numbers) if number in forms]


def forms_by_file_name(path: Path) -> list[Form]:
    return forms_named_in(path.stem) or ([all_forms()["map"]] if "map" in fold(path.stem).split() else [])


def identify(path: Path, sheets: list[Sheet]) -> Form | None:
    candidates = forms_by_file_name(path) or _forms_by_title(sheets)
    if len(candidates) > 1:
        return max(candidates, key=lambda form: sum(find_layout(sheet, form).matches for sheet in sheets))
    return next(iter(candidates), None)


def _forms_by_title(sheets: list[Sheet]) -> list[Form]:
    cells = [cell for sheet in sheets for cell in sheet.cells()[:_TITLE_CELLS]]
    titles = [fold(cell.text.removeprefix(INSTRUCTIONS_MARK)) for cell in cells if cell.row <= 10]
    for title in titles:
        if re.search(r"\b(?:ics|form) ?2\d\d", title) and (forms := forms_named_in(title)):
            return forms
    return [
        form
        for form in all_forms().values()
        for name in (form.title, *form.other_titles.split("|"))
        if name and any(re.fullmatch(rf"(?:2\d\d\w* )?{fold(name)}(?: 2\d\d\w*)?", title) for title in titles)
    ]
