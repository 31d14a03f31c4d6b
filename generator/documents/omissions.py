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
    """One text of the context that a template may print."""

    key: str  # its name in a tag
    text: str  # a Value, where it is one cell


@dataclass(frozen=True)
class Omission:
    """A text that a team's template prints less often than the shipped one."""

    datum: Datum
    is_printed_elsewhere: bool  # the shipped template prints it more often
    is_by_design: bool  # the template says `omit`, or owes nothing to the shipped one


def omissions(template: bytes, shipped: bytes, context: Context) -> list[Omission]:
    """What the shipped template would print of this context, and `template` does not. Raises TemplateError."""
    standard = _Filling(shipped, context)
    custom = _Filling(template, context)
    # The same words may come by another key, as `period` gives the dates, or be typed into the template.
    spare_words = Counter[str]()
    for number in (custom.printed - standard.printed).elements():
        spare_words.update(custom.words(number))
    found = []
    for number, times in (standard.printed - custom.printed).items():
        words = Counter(custom.words(number) * times)
        if words and words <= spare_words:
            spare_words -= words
            continue
        datum = custom.data[number]
        is_typed_in = len(datum.text) >= _LEAST_WORDING and custom.says(datum.text) > standard.says(datum.text)
        if not is_typed_in:
            is_by_design = number in custom.omitted or not custom.is_restyled
            found.append(Omission(datum, custom.printed[number] > 0, is_by_design))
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
        self.printed.update(_numbers_in(shown))
        self._wording = _MARK.sub("\n", shown).casefold()

    def words(self, number: int) -> list[str]:
        """The words of the text that a mark stands for."""
        return _WORD.findall(self.data[number].text.casefold())

    def says(self, text: str) -> int:
        """How often a text is in the template's own wording."""
        return self._wording.count(text.casefold())

    def _marked(self, key: str, value: Any) -> Any:
        """A value of the context, with a mark in place of each text in it."""
        if isinstance(value, dict):
            return {inner_key: self._marked(inner_key, item) for inner_key, item in value.items()}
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

    def _mark(self, key: str, text: str) -> "_MarkedText":
        """A mark for a text. A date with its time gets one for each, since a form may have a blank for each."""
        date, time = helpers.date_of(text), helpers.time_of(text)
        first = len(self.data)
        if date and time:
            self.data += [Datum(key, _part_of(text, date)), Datum(key, _part_of(text, time))]
        else:
            self.data.append(Datum(key, text))
        return _MarkedText(text, range(first, len(self.data)), self.printed)

    def _marked_number(self, key: str, number: int) -> int:
        return _MarkedNumber(number, self._mark(key, str(number))) if number else number

    def _helpers(self) -> Context:
        """Helpers that pass a mark on, where the usual ones would look into the text."""

        def as_it_is(value: Any, *_: Any, **__: Any) -> Any:
            return value

        def tick(value: Any) -> str:
            return value if isinstance(value, _MarkedText) else helpers.tick(value)

        def date_of(moment: str) -> str:
            if isinstance(moment, _MarkedText) and helpers.date_of(moment.text):
                return _mark_text(moment.numbers[:1])
            return ""

        def time_of(moment: str) -> str:
            if isinstance(moment, _MarkedText) and helpers.time_of(moment.text):
                return _mark_text(moment.numbers[-1:])
            return ""

        def omit(*values: Any) -> str:
            for value in values:
                self.omitted.update(_numbers_in(_all_marks(value)))
            return ""

        boxes = dict.fromkeys(("box", "choices", "yes_no"), as_it_is)
        return boxes | {helper.__name__: helper for helper in (tick, date_of, time_of, omit)}


class _MarkedText(str):
    """A stand-in for a text, which prints as its numbers and compares as that text.

    A match counts as printed, since it ticks a box.
    """

    text: str
    numbers: range
    _printed: Counter[int]

    def __new__(cls, text: str, numbers: range, printed: Counter[int]) -> "_MarkedText":
        mark = super().__new__(cls, _mark_text(numbers))
        mark.text = text
        mark.numbers = numbers
        mark._printed = printed
        return mark

    def __eq__(self, other: object) -> bool:
        is_same = self.text == (other.text if isinstance(other, _MarkedText) else other)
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
    """A number that a template can calculate with, and that prints as its mark."""

    mark: str

    def __new__(cls, number: int, mark: str) -> "_MarkedNumber":
        marked = super().__new__(cls, number)
        marked.mark = mark
        return marked

    def __str__(self) -> str:
        return self.mark


def _mark_text(numbers: range) -> str:
    return "".join(f"\ue000{number}\ue001" for number in numbers)


def _numbers_in(text: str) -> list[int]:
    return [int(number) for number in _MARK.findall(text)]


def _all_marks(value: Any) -> str:
    """A value and everything inside it, as one text."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return "".join(map(_all_marks, value))
    return str(value)


def _part_of(whole: str, part: str) -> str:
    """A part of a text, which keeps the whole's cell if it has one."""
    return whole.reworded(part) if isinstance(whole, Value) else part


def _is_hidden(run: Any) -> bool:
    vanish = run.find(f"{W}rPr/{W}vanish")
    return vanish is not None and vanish.get(W + "val") not in ("0", "false", "off")
