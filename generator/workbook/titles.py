"""Telling a sheet's title, which need not print, from a note that someone expects the crews to read.

A title names only the form, the incident, a unit, an agency or a date. One word more makes it a note.
"""

import re
from collections.abc import Iterable

from generator.forms.declaration import Form
from generator.values.text import fold

_TITLE_WORDS = re.compile(
    r"ics|cg|fema|nims|iap|form|incident|action|plan|operational|op|period|worksheet|sheet|workbook|list|log|table"
    r"|details?|summary|page|continued|cont|part|draft|final|rev|revised|revision|version|template|daily"
    r"|branch|division|div|group|section|unit|operations|planning|logistics|finance|administration"
    r"|emergency|management|agency|office|department|services?|center|eoc|ema|oem|joint|field|federal|region|team"
    r"|(?:mon|tues|wednes|thurs|fri|satur|sun)day|january|february|march|april|may|june|july|august|september"
    r"|october|november|december|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec"
)
_FILLERS = re.compile(r"of|for|and|the|[a-z]|[ivx]+|v?\d+(?:[a-z]|st|nd|rd|th)?")
_PLACES = "county|parish|borough|township|state|city|town|village|tribe|nation|commonwealth"
_JURISDICTION = re.compile(rf"\b(?:(?:{_PLACES}) of \w+|\w+ (?:{_PLACES})(?= \w))\b")
# Any one word may say what kind of document it is, as in Phone Directory.
_KIND_OF_DOCUMENT = re.compile(r"\w+ (?:report|roster|directory|schedule|chart|list|log|worksheet|sheet) $")
_PHONE_NUMBER = re.compile(r"\d{3}\W{0,2}\d{3}\W?\d{4}")


def is_title(text: str, form: Form, names: Iterable[str] = ()) -> bool:
    """Whether `text` is only a title. `names` are those of the incident and of the units that the workbook lists."""
    if not any(character.isalnum() for character in text):
        return True  # a line of dashes
    if _PHONE_NUMBER.search(text):
        return False
    rest = f" {fold(text)} "
    for phrase in sorted({*_names_of(form), *map(fold, names)}, key=len, reverse=True):
        if len(phrase) > 2:
            rest = rest.replace(f" {phrase} ", " form ")
    words = _JURISDICTION.sub("agency", _KIND_OF_DOCUMENT.sub("form", rest)).split()
    telling = [word for word in words if not _FILLERS.fullmatch(word)]
    return bool(telling) and all(_TITLE_WORDS.fullmatch(word) for word in telling)


def _names_of(form: Form) -> list[str]:
    names = [form.title, form.number, f"ICS{form.number}", form.prepared_by, *form.other_titles.split("|")]
    for table in form.tables:
        names += [table.name, *table.also.split("|")]
    return [*map(fold, names), *fold(f"{form.title} {form.other_titles}").split()]
