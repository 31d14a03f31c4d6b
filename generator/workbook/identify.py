"""Which form a workbook is: by the number in its name, or failing that by its title cell."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from generator.forms import all_forms
from generator.forms.declaration import Form
from generator.values.text import fold, has_phrase
from generator.workbook.grid import Sheet
from generator.workbook.layout import find_layout
from generator.workbook.word_forms import is_borne_out, is_named_as_ours, is_word_form
from generator.workbook.wording import INSTRUCTIONS_MARK

_TITLE_CELLS = 4  # a title is among a sheet's first few cells,
_TITLE_ROWS = 10  # and in its first few rows


def forms_named_in(text: str) -> list[Form]:
    """The forms whose numbers a name holds. `215 A` may be the 215A, or Division A's 215."""
    families = _families()
    known_suffixes = {"a"}
    for family in families.values():
        known_suffixes.update(suffix for suffix in family if suffix)
    suffixes = "|".join(sorted(known_suffixes))
    pattern = (
        rf"(?P<ics>(?:ics|form)[\W_]*)?(?<!\d)(?P<base>{'|'.join(families)})(?!\d)"
        rf"(?:(?P<gap>[ _-]?)(?P<suffix>{suffixes})(?![a-z]))?"
    )
    matches = list(re.finditer(pattern, text.lower()))
    named = []
    if any(match["ics"] for match in matches):  # then any other number is no form's
        matches = [match for match in matches if match["ics"]]
    for match in matches:
        family = families[match["base"]]
        suffix = match["suffix"] or ""
        if suffix in family:
            named.append(family[suffix])
        if match["gap"] or suffix not in family:
            named.append(next(iter(family.values())))  # 217 can only mean the 217A
    return _unique(named)


def _families() -> dict[str, dict[str, Form]]:
    """The numbered forms by their digits, and then by the letters that follow: 205 holds the 205 and the 205A."""
    families: dict[str, dict[str, Form]] = {}
    for number, form in sorted(all_forms().items()):
        if parts := re.fullmatch(r"(\d+)\W?(\w*)", number.lower()):
            families.setdefault(parts[1], {})[parts[2]] = form
    return families


def _unique(forms: Iterable[Form]) -> list[Form]:
    return list({form.number: form for form in forms}.values())


def forms_by_file_name(path: Path) -> list[Form]:
    """The forms that a file's name may mean: by a number, or by the word or the title of a form that has none."""
    unnumbered = unnumbered_forms_in(path.stem)
    plainly_named = [form for form in unnumbered if not is_word_form(form) or is_named_as_ours(form, path.stem)]
    return [*forms_named_in(path.stem), *plainly_named]


def unnumbered_forms_in(typed: str) -> list[Form]:
    """The forms with no number whose word or title a name holds."""
    spaced = re.sub(r"(?<=[^\W\d_])(?=\d)", " ", typed)  # map2 as map 2
    forms = []
    for form in all_forms().values():
        if form.has_number:
            continue
        names = (form.number, form.slug, form.title)
        if any(has_phrase(typed, name) or has_phrase(spaced, name) for name in names):
            forms.append(form)
    return forms


def identify(path: Path, sheets: list[Sheet]) -> Form | None:
    """The form that a file is, by its name or else by a title on its sheets. None if neither gives one."""

    def borne_out(forms: list[Form]) -> list[Form]:
        return [form for form in forms if is_borne_out(form, path.stem, sheets)]

    named = [*forms_named_in(path.stem), *unnumbered_forms_in(path.stem)]
    candidates = borne_out(named) or borne_out(forms_by_title(sheets))
    if len(candidates) > 1:
        return best_fit(candidates, sheets)
    return candidates[0] if candidates else None


def best_fit(forms: list[Form], sheets: list[Sheet]) -> Form:
    """The form that has the most of its labels on the sheets."""
    return max(forms, key=lambda form: sum(find_layout(sheet, form).matches for sheet in sheets))


def forms_by_title(sheets: list[Sheet]) -> list[Form]:
    """The forms that the first cells of the sheets may mean."""
    cells = [cell for sheet in sheets for cell in sheet.cells()[:_TITLE_CELLS]]
    titles = [fold(cell.text.removeprefix(INSTRUCTIONS_MARK)) for cell in cells if cell.row <= _TITLE_ROWS]
    for title in titles:
        if re.search(r"\b(?:ics|form) ?\d", title):
            forms = forms_named_in(title)
            if forms:
                return forms
    return [form for form in all_forms().values() if any(is_title_of(form, title) for title in titles)]


def is_title_of(form: Form, title: str) -> bool:
    """Whether `title` is the form's own, with or without a number and the name of one of its sheets."""
    return bool(_title_pattern(form).fullmatch(title))


@cache
def _title_pattern(form: Form) -> re.Pattern[str]:
    names = [form.title, *filter(None, form.other_titles.split("|"))]
    if not form.has_number:
        for word in (form.number, f"ICS {form.number}"):
            names += [word, f"{word} {form.title}"]
    any_name = "|".join(map(fold, names))
    number = r"\d\d+\w*"
    sheet_names = "|".join(["details", *(fold(table.name) for table in form.tables)])
    return re.compile(rf"(?:{number} )?(?:{any_name})(?: (?:{number}|{sheet_names}))?")
