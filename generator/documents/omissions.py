"""Find what a team's template leaves out, by filling it and the shipped one with numbered marks in place of the data.

Reading the page back cannot tell: a missing `4` is always somewhere else on it.
"""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from generator.documents import helpers
from generator.documents.document import Context, Drawing
from generator.documents.free_content import FreeContent
from generator.documents.placed import Picture
from generator.documents.template import render
from generator.documents.word_files import text_parts
from generator.documents.wordml import HAIRLINE, W
from generator.values.value import Value

_MARK = re.compile("\ue000(\\d+)\ue001")  # characters of private use, which no template's own wording has
_WORD = re.compile(r"\w+")
_LEAST_WORDING = 6  # characters: anything shorter is in a template's wording by chance


@dataclass(frozen=True)
class Datum:
    key: str  # its name in a tag
    text: str  # a Value, where it is one cell


@dataclass(frozen=True)
class Omission:
    datum: Datum
    is_printed_elsewhere: bool  # the shipped template prints it more often
    is_by_design: bool  # the template says `omit`, or owes nothing to the shipped one


def omissions(template: bytes, shipped: bytes, context: Context) -> list[Omission]:
    """What the shipped template would print of this context, and `template` does not. Raises TemplateError."""
    standard, own = _Filling(shipped, context), _Filling(template, context)
    # The same words may come by another key, as `period` gives the dates, or be typed into the template.
    spare_words = Counter(word for number in (own.printed - standard.printed).elements() for word in own.words(number))
    found = []
    for number, times in (standard.printed - own.printed).items():
        datum, words = own.data[number], Counter(own.words(number) * times)
        if words and words <= spare_words:
            spare_words -= words
        elif len(datum.text) < _LEAST_WORDING or own.says(datum.text) <= standard.says(datum.text):
            is_by_design = number in own.omitted or not own.is_restyled
            found.append(Omission(datum, own.printed[number] > 0, is_by_design))
    return found


class _Filling:
    """A template filled with marks. The same context always gets the same numbers."""

    def __init__(self, template: bytes, context: Context) -> None:
        self.data: list[Datum] = []
        self.printed = Counter[int]()
        self.omitted: set[int] = set()
        marked = {key: self._marked(key, value) for key, value in context.items()}
        marked |= {key: self._marked_number(key, value) for key, value in context.items() if type(value) is int}
        document = render(template, self._helpers() | marked)
        self.is_restyled = document.styles.element.get_by_id(HAIRLINE) is not None
        runs = (run for part in text_parts(document) for run in part.iter(W + "r") if not _is_hidden(run))
        shown = "".join(text.text or "" for run in runs for text in run.iterchildren(W + "t"))
        self.printed.update(map(int, _MARK.findall(shown)))
        self._wording = _MARK.sub("\n", shown).casefold()

    def words(self, number: int) -> list[str]:
        return _WORD.findall(self.data[number].text.casefold())

    def says(self, text: str) -> int:
        """How often a text is in the template's own wording."""
        return self._wording.count(text.casefold())

    def _marked(self, key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {own_key: self._marked(own_key, item) for own_key, item in value.items()}
        if isinstance(value, list):
            return [self._marked(key, item) for item in value]
        if isinstance(value, Drawing):  # its names are long enough to be looked for on the page
            return Drawing([])
        if isinstance(value, FreeContent):  # each of its cells is looked for on the page
            return FreeContent(())
        if isinstance(value, Picture):
            return self._mark(key, value.description)
        if isinstance(value, str) and value.strip():
            return self._mark(key, value)
        return value

    def _mark(self, key: str, text: str) -> "_Mark":
        """A mark for a text. A date with its time gets one for each, since a form may have a blank for each."""
        date, time = helpers.date_of(text), helpers.time_of(text)
        first = len(self.data)
        if date and time:
            self.data += [Datum(key, _part_of(text, date)), Datum(key, _part_of(text, time))]
        else:
            self.data.append(Datum(key, text))
        return _Mark(text, range(first, len(self.data)), self.printed)

    def _marked_number(self, key: str, number: int) -> int:
        return _MarkedNumber(number, self._mark(key, str(number))) if number else number

    def _helpers(self) -> Context:
        """Helpers that pass a mark on, where the usual ones would look into the text."""

        def as_it_is(value: Any, *_: Any, **__: Any) -> Any:
            return value

        def tick(value: Any) -> str:
            return value if isinstance(value, _Mark) else helpers.tick(value)

        def date_of(moment: str) -> str:
            return _mark_text(moment.numbers[:1]) if isinstance(moment, _Mark) and helpers.date_of(moment.text) else ""

        def time_of(moment: str) -> str:
            return _mark_text(moment.numbers[-1:]) if isinstance(moment, _Mark) and helpers.time_of(moment.text) else ""

        def omit(*values: Any) -> str:
            self.omitted.update(map(int, _MARK.findall(" ".join(map(_all_marks, values)))))
            return ""

        boxes = dict.fromkeys(("box", "choices", "yes_no"), as_it_is)
        return boxes | {helper.__name__: helper for helper in (tick, date_of, time_of, omit)}


class _Mark(str):
    """Prints as its numbers, and equals the text that it stands for. A match counts as printed: it ticks a box."""

    text: str
    numbers: range
    _printed: Counter[int]

    def __new__(cls, text: str, numbers: range, printed: Counter[int]) -> "_Mark":
        mark = super().__new__(cls, _mark_text(numbers))
        mark.text, mark.numbers, mark._printed = text, numbers, printed
        return mark

    def __eq__(self, other: object) -> bool:
        is_same = self.text == (other.text if isinstance(other, _Mark) else other)
        if is_same:
            self._printed.update(self.numbers)
        return is_same

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __contains__(self, part: str) -> bool:  # type: ignore[override]
        return part in self.text

    def __hash__(self) -> int:
        return hash(self.text)


class _MarkedNumber(int):
    mark: str

    def __new__(cls, number: int, mark: str) -> "_MarkedNumber":
        marked = super().__new__(cls, number)
        marked.mark = mark
        return marked

    def __str__(self) -> str:
        return self.mark


def _mark_text(numbers: range) -> str:
    return "".join(f"\ue000{number}\ue001" for number in numbers)


def _all_marks(value: Any) -> str:
    if isinstance(value, dict | list):
        return "".join(map(_all_marks, value.values() if isinstance(value, dict) else value))
    return str(value)


def _part_of(whole: str, part: str) -> str:
    return whole.reworded(part) if isinstance(whole, Value) else part


def _is_hidden(run: Any) -> bool:
    vanish = run.find(f"{W}rPr/{W}vanish")
    return vanish is not None and vanish.get(W + "val") not in ("0", "false", "off")
