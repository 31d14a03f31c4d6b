"""The names of a form's tabs in a shared workbook: its number, what the tab holds, and whose it is."""

import re

from generator.forms.declaration import Form
from generator.values.text import fold

_GIVEN_BY_THE_PROGRAM = re.compile(r"(?:sheet|tab|table|hoja|feuille?)\W*\d*", re.IGNORECASE)


def label_in(name: str, form: Form) -> str:
    """What a tab's name says besides the form and its parts: `II` for `215 Assignments II`."""
    if _GIVEN_BY_THE_PROGRAM.fullmatch(name.strip()):
        return ""
    digits, letters = re.findall(r"(\d*)(.*)", form.number)[0]
    rest = re.sub(rf"(?:(?:ics|form)[\W_]*)*(?<!\d){digits}[ _-]?{letters}(?!\d)", " ", name, count=1, flags=re.I)
    rest = rest.replace("_", " ")
    for phrase in sorted(_own_words(form), key=len, reverse=True):
        words = r"\W+".join(fold(phrase).removesuffix("s").split())
        rest = re.sub(rf"\b{words}s?\b", " ", rest, count=1, flags=re.IGNORECASE)
    return " ".join(rest.split()).strip(" -–:,.")


def label_key(label: str) -> tuple[str, ...]:
    """What two spellings of one label share: `II` and `Branch II`."""
    return tuple(word for word in fold(label).split() if word not in ("branch", "br"))


def _own_words(form: Form) -> list[str]:
    phrases = ["Details", form.title, form.slug, *form.other_titles.split("|")]
    for table in form.tables:
        phrases += [table.name, *table.also.split("|")]
    return list(filter(None, phrases))
