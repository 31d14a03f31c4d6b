"""The names of a form's tabs in a shared workbook: its number, what the tab holds, and whose it is."""

import re
import textwrap
from collections.abc import Iterable

from generator.forms.declaration import Form
from generator.values.text import clean, fold
from generator.workbook.grid import SHEET_NAME_LENGTH

NOT_IN_A_SHEET_NAME = re.compile(r"[\\/?*\[\]:]")
_GIVEN_BY_THE_PROGRAM = re.compile(r"(?:sheet|tab|table|hoja|feuille?)\W*\d*", re.IGNORECASE)


def tab_name(form: Form, sheet: str, label: str = "") -> str:
    """The name of the tab for a form's sheet, such as `215 Assignments II`. `label` comes from `free_label`."""
    number = form.number if form.number[0].isdigit() else form.number.capitalize()
    return f"{number} {sheet} {label}".strip()


def free_label(form: Form, wanted: str, taken: Iterable[str]) -> str:
    """`wanted` as it fits in the name of each of the form's tabs, with a number if it is among those `taken`."""
    if not form.many:
        return ""
    room = SHEET_NAME_LENGTH - max(len(tab_name(form, sheet)) for sheet in form.sheet_names) - 1
    text = " ".join(NOT_IN_A_SHEET_NAME.sub(" ", clean(wanted)).split())
    keys = {_key_as_read(form, label) for label in taken}
    label = _shortened(text, room).strip()
    number = 1
    while _key_as_read(form, label) in keys:
        number += 1
        ending = f" {number}"
        label = (_shortened(text, room - len(ending)) + ending).strip()
    return label


def _shortened(text: str, length: int) -> str:
    """As many whole words as fit, or else the start of the first. A tab's name may not end in an apostrophe."""
    lines = textwrap.wrap(text, length)
    return lines[0].rstrip("' ") if lines else ""


def _key_as_read(form: Form, label: str) -> tuple[str, ...]:
    """The key that the reader will find for a label, once that is part of a tab's name."""
    return label_key(label_in(tab_name(form, "Details", label), form))


def label_in(name: str, form: Form) -> str:
    """What a tab's name says besides the form and its parts: `II` for `215 Assignments II`."""
    if _GIVEN_BY_THE_PROGRAM.fullmatch(name.strip()):
        return ""
    digits, letters = re.findall(r"(\d*)(.*)", form.number)[0]
    rest = re.sub(rf"(?:(?:ics|form)[\W_]*)*(?<!\d){digits}[ _-]?{letters}(?!\d)", " ", name, count=1, flags=re.I)
    rest = rest.replace("_", " ")
    for phrase in sorted(_names_of_form_and_parts(form), key=len, reverse=True):
        words = r"\W+".join(fold(phrase).removesuffix("s").split())
        rest = re.sub(rf"\b{words}s?\b", " ", rest, count=1, flags=re.IGNORECASE)
    return " ".join(rest.split()).strip(" -–:,.")


def label_key(label: str) -> tuple[str, ...]:
    """What two spellings of one label share: `II` and `Branch II`."""
    return tuple(word for word in fold(label).split() if word not in ("branch", "br"))


def _names_of_form_and_parts(form: Form) -> list[str]:
    phrases = ["Details", form.title, form.slug, *form.other_titles.split("|")]
    for table in form.tables:
        phrases += [table.name, *table.also.split("|")]
    return list(filter(None, phrases))
