"""The cover's lists of forms and files: Add Forms, Form Order and Public Attachments."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from generator.forms import all_forms, find_form
from generator.values.text import fold, is_known
from generator.values.value import Value

_BETWEEN_FORMS = ("ICS", "ICS-", "FORM", "AND", "THEN", "-", "TBD", "N", "A")
_BETWEEN_ENTRIES = re.compile(r"[,;>\n]")
_FORM_NUMBER = r"\d{3}(?: ?(?:A|HM|RR)\b)?(?:-CG)?"
_FILE_NAME = re.compile(r".+\.[A-Za-z][A-Za-z0-9]{1,3}")
_AROUND_A_NAME = " \t\"“”'‘’"


@dataclass(frozen=True)
class FormList:
    """A cell that lists forms and files. A place is a form's number, or a file's path with its folder."""

    text: Value
    entries: Mapping[str, Sequence[str]]  # each as it was typed, with the places that it names

    @cached_property
    def places(self) -> tuple[str, ...]:
        """Form numbers, and files as a finding names them, in the order typed."""
        return tuple(dict.fromkeys(place for places in self.entries.values() for place in places))

    @property
    def unknown(self) -> tuple[str, ...]:
        """The entries that name neither a form nor a file."""
        return tuple(entry for entry, places in self.entries.items() if not places)

    @property
    def numbers(self) -> tuple[str, ...]:
        """The forms that it names."""
        return tuple(place for place in self.places if "/" not in place)

    @property
    def files(self) -> tuple[str, ...]:
        """The files that it names."""
        return tuple(place for place in self.places if "/" in place)


def is_file_name(entry: str) -> bool:
    """Whether an entry ends as a file's name does."""
    return bool(_FILE_NAME.fullmatch(entry))


def read_form_list(text: Value, files: Sequence[str] = ()) -> FormList:
    """Read a list of forms and files. `files` are those that it may name, such as `attachments/welcome.xlsx`."""
    entries: dict[str, list[str]] = {}
    if is_known(text):
        for typed, place in _entries(text, files):
            places = entries.setdefault(typed, [])
            if place:
                places.append(place)
    return FormList(text, entries)


def _entries(text: str, files: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each entry as it was typed, with its place if it has one."""
    # Whole file names are taken out first, since one may hold a comma or a form's number.
    for file in sorted(files, key=len, reverse=True):
        if match := re.search(_spellings(file), text, re.IGNORECASE):
            yield from _entries(text[: match.start()], files)
            yield match[0], file
            yield from _entries(text[match.end() :], files)
            return
    for entry in _BETWEEN_ENTRIES.split(text):
        entry = entry.strip(_AROUND_A_NAME)
        if is_file_name(entry):
            yield entry, ""
        elif named := _with_stem(entry, files):
            yield from ((entry, file) for file in named)
        else:
            yield from _forms(entry, files)


def _is_numbered_or_the_map(text: str) -> bool:
    """Whether text can only mean a form. Any other form's word gives way to an attachment of that name."""
    form = find_form(text)
    return form is not None and (form.has_number or form.number == "map")


def _spellings(file: str) -> str:
    """A pattern for a file's whole name, with or without its folder."""
    path = PurePosixPath(file)
    name = r"\s+".join(map(re.escape, path.name.split()))
    return rf"(?<![\w.-])(?:{path.parent.name}[/\\])?{name}(?![\w-]|\.\w)"


def _with_stem(entry: str, files: Sequence[str]) -> list[str]:
    """The files that have this name without their extension, as Windows shows it."""
    if not fold(entry) or _is_numbered_or_the_map(entry):
        return []
    return [file for file in files if fold(PurePosixPath(file).stem) == fold(entry)]


def _forms(text: str, files: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each word of an entry such as `ICS 205A and 206`, with its place if it has one. A form's title is one word."""
    unnumbered = [form for form in all_forms().values() if not form.has_number]
    names = [name for form in unnumbered for name in (form.title, form.number)]
    phrases = "|".join(r"[\s_-]+".join(fold(name).split()) for name in names)
    for word in re.findall(rf"{_FORM_NUMBER}|(?:{phrases})(?![^\s/&])|[^\s/&]+", text, re.IGNORECASE):
        if named := _with_stem(word, files):
            yield from ((word, file) for file in named)
        elif form := find_form(word):
            yield word, form.number
        elif fold(word) and word.upper() not in _BETWEEN_FORMS:
            yield word, ""
