"""Recognizing a label however it is typed: any case, with a colon, an asterisk, a block number or a note."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache

from generator.forms.declaration import Field, Form, Table
from generator.values.text import fold

_LONGEST_LABEL = 160
_BLOCK_NUMBER = re.compile(r"^\W*?(?:block ?)?\(?\d{1,2}[a-z]?(?:[.):\]]| [-–]?)\s*(?=[^\d\s])", re.IGNORECASE)
# What a sheet's name may say besides its table's name.
_BESIDE_THE_NAME = re.compile(r"\d+|\b(?:ics|form|iap|plan|cover|sheet|list|copy|of|old|new)\b")
_SYNONYMS = {"no": "number", "num": "number", "nbr": "number"}


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    """A label without its case, spaces, punctuation and plurals, so that two spellings compare equal."""
    words = fold(text.replace("(s)", "").replace("(S)", "").replace("#", " number ")).split()
    return "".join(_singular(_SYNONYMS.get(word, word)) for word in words)


def _singular(word: str) -> str:
    return word if word == "s" else word.removesuffix("s")


@lru_cache(maxsize=4096)
def label_keys(text: str) -> tuple[str, ...]:
    """The ways to read `text` as a label, the most literal first."""
    if len(text) > _LONGEST_LABEL:
        return ()
    without_number = _BLOCK_NUMBER.sub("", text)
    without_notes = re.sub(r"\(.*?\)|\[.*?\]", "", without_number, flags=re.DOTALL)
    keys = [_key(reading) for reading in (text, without_number, without_notes)]
    return tuple(key for key in dict.fromkeys(keys) if key)


class Labels:
    """Looks fields up by their labels."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self._fields: dict[str, list[Field]] = {}
        fields = list(fields)
        for item in fields:
            self._fields.setdefault(_key(item.label), []).append(item)
        for item in fields:
            for other in filter(None, item.also.split("|")):
                self._fields.setdefault(_key(other), []).append(item)

    def find(self, text: str, taken: Collection[str] = ()) -> Field | None:
        """The field that `text` names, leaving out those whose keys are `taken`."""
        for key in label_keys(text):
            if key in self._fields:
                return next((item for item in self._fields[key] if item.key not in taken), None)
        return None


def is_main_label(text: str, item: Field) -> bool:
    """Whether `text` is the field's label, and not just one of its other names."""
    return _key(item.label) in label_keys(text)


def names_table(text: str, table: Table) -> bool:
    """Whether a sheet name or a title says that `table` follows."""
    names = [_key(name) for name in (table.name, *table.also.split("|")) if name]
    return any(name in key for name in names for key in label_keys(text))


def working_table_on(sheet_name: str, form: Form) -> Table | None:
    """The table outside the plan that has this sheet to itself. `Points of Distribution` is not `Distribution`."""
    key = _key(_BESIDE_THE_NAME.sub(" ", fold(sheet_name)))
    for table in form.tables:
        if table.is_working and key in map(_key, (table.name, *table.also.split("|"))):
            return table
    return None
