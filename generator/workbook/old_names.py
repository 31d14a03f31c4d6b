"""Knowing a sheet or a workbook that its own name calls out of date, whatever is in it."""

import re
from datetime import date

from generator.forms.declaration import Form
from generator.values.dates import dates_in
from generator.values.text import fold
from generator.values.units import KIND_OF_WORD

_SURELY_OLD = re.compile(
    r"\b(?:(?:do ?not|don ?t|dont) ?(?:use|print)|not (?:in use|used|current|for use)|dnu|out ?of ?date|outdated"
    r"|supers?[cs]eded|obsolete|yesterdays?|ignore|void|unused|stale|to delete|delete me)\b"
)
# These also start the names of places and teams: Old Town, Archive Recovery.
_PERHAPS_OLD = re.compile(
    r"\b(?:old|older|prev|previous|prior|earlier|former|archived?|expired|replaced|deleted?"
    r"|last (?:op|ops|period|shift|night|week|plan|iap))\b(?: (?P<next>\w+))?"
)
_BETWEEN_JOINED_WORDS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z]{2})")  # as in 205Old
_OF_A_PLAN = "ics iap plan sheet tab list version copy data one op ops operational period day shift crew draft from"


def says_it_is_old(name: str, form: Form) -> bool:
    """Whether a name is like `OLD - do not use`, `yesterday` or `Old channels`, and unlike `Old Town`."""
    words = fold(_BETWEEN_JOINED_WORDS.sub(" ", name))
    if _SURELY_OLD.search(words):
        return True
    return any(_names_nothing(match["next"] or "", form) for match in _PERHAPS_OLD.finditer(words))


def day_named(name: str, form: Form, near: date | None) -> date | None:
    """The day of a sheet that is named just for one, such as `3-13` or `Channels Mar 13`."""
    text = re.sub(r"(?<=\d)[-._](?=\d)", "/", name)
    found = dates_in(text, near)
    if len(found) != 1:
        return None
    rest = fold(text[: found[0].start] + " " + text[found[0].end :]).split()
    is_only_a_day = all(_names_nothing(word, form) and word not in KIND_OF_WORD for word in rest)
    return found[0].day if is_only_a_day else None


def _names_nothing(word: str, form: Form) -> bool:
    """Whether a word only says what a sheet holds, so that it is no part of a place's name."""
    if len(word) < 2 or word[0].isdigit() or word in KIND_OF_WORD:
        return True
    phrases = [_OF_A_PLAN, "details", form.slug, *(table.name for table in form.tables)]
    plan_words = {plan_word.removesuffix("s") for plan_word in fold(" ".join(phrases)).split()}
    return word.removesuffix("s") in plan_words
