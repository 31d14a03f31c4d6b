"""People's names. `Lund, Chloé`, `Chloe Lund` and `Chloé Lund (remote)` are one person."""

import re
from functools import lru_cache
from itertools import chain

from generator.values.text import fold

_BRACKETS = re.compile(r"\([^)]*\)?|\[[^\]]*\]?")
_SUFFIXES = frozenset({"jr", "sr", "ii", "iii", "iv"})
_HONORIFICS = frozenset(
    "mr mrs ms dr rev capt captain chief lt lieutenant sgt sergeant col maj rn md phd emt".split()  # noqa: SIM905
)
_PARTICLES = frozenset({"de", "la", "del", "los", "van", "von", "der", "den", "di", "da", "le", "st", "al", "el"})


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...]:
    """The name's words with the given name first, and without brackets, ranks or apostrophes."""
    plain = re.sub("['’‘ʻ`]", "", _BRACKETS.sub(" ", name))
    parts = []  # the words between each pair of commas
    suffixes = []
    for part in plain.split(","):
        words = [word for word in fold(part).split() if word not in _HONORIFICS]
        suffixes += [word for word in words if word in _SUFFIXES]
        words = [word for word in words if word not in _SUFFIXES]
        if words:
            parts.append(words)
    if len(parts) == 2:  # Lund, Chloé
        parts.reverse()
    elif len(parts) == 1 and len(parts[0]) == 2 and _starts_with_a_surname_in_capitals(plain, parts[0][0]):
        parts[0].reverse()
    if not parts and not suffixes:  # a rank is all that was typed
        return tuple(fold(name).split())
    return tuple(chain(*parts, suffixes))


def _starts_with_a_surname_in_capitals(name: str, first_word: str) -> bool:
    """Whether it is written like `PIKE Quinn`, and unlike `JJ Pike` or `DR Quinn Pike`."""
    first = name.split()[0]
    return first.isupper() and not name.isupper() and len(first_word) > 2 and fold(first) == first_word


def may_be_one_person(name: str, other: str) -> bool:
    """Whether one name is the other turned round or cut short, as `Tate R.`, `Tate Rosa` and `Tate` are Rosa Tate."""
    ours, theirs = _words(name), _words(other)
    if _SUFFIXES.intersection(ours) != _SUFFIXES.intersection(theirs):
        return False
    return _shortens(ours, theirs) or _shortens(theirs, ours)


def _shortens(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    """Whether each word is in the full name, and the first initial starts one of the words that are left."""
    whole = {word for word in short if len(word) > 1}
    initials = [word for word in short if len(word) == 1]
    left = [word for word in full if word not in whole]
    if not whole or not whole <= set(full):
        return False
    if not initials or not left:
        return True
    return any(word.startswith(initials[0]) for word in left)


def person_key(name: str) -> str:
    """A key that is the same for each usual way of writing one person's name. A middle initial is left out."""
    words = _words(name)
    if len(words) < 3:
        return " ".join(words)
    middle = [word for word in words[1:-1] if len(word) > 1]
    return " ".join((words[0], *middle, words[-1]))


def surname_first(name: str) -> tuple[str, ...]:
    """A sort key for an alphabetical list. `Femi de la Rosa` files under D."""
    words = [word for word in _words(name) if word not in _SUFFIXES]
    start = len(words) - 1  # where the surname starts
    if re.search(r"\w-\w+$", _BRACKETS.sub("", name).partition(",")[0].strip()):  # a double-barrelled surname
        start -= 1
    while start > 1 and words[start - 1] in _PARTICLES:
        start -= 1
    start = max(start, 0)
    return ("".join(words[start:]), *words[:start])
