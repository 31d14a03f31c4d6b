"""People's names. `Lund, Chloé`, `Chloe Lund` and `Chloé Lund (remote)` are one person."""

import re
from functools import lru_cache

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
    parts = [[word for word in fold(part).split() if word not in _HONORIFICS] for part in plain.split(",")]
    suffixes = [word for part in parts for word in part if word in _SUFFIXES]
    parts = [words for part in parts if (words := [word for word in part if word not in _SUFFIXES])]
    if len(parts) == 2:
        parts.reverse()
    return (*(word for part in parts for word in part), *suffixes) or tuple(fold(name).split())


def person_key(name: str) -> str:
    """The same for each usual way of writing one person's name. A middle initial is left out."""
    words = _words(name)
    middle = [word for word in words[1:-1] if len(word) > 1]
    return " ".join(words if len(words) < 3 else (words[0], *middle, words[-1]))


def surname_first(name: str) -> tuple[str, ...]:
    """A sort key for an alphabetical list. `Femi de la Rosa` files under D."""
    words = [word for word in _words(name) if word not in _SUFFIXES]
    start = len(words) - 1
    if re.search(r"\w-\w+$", _BRACKETS.sub("", name).partition(",")[0].strip()):  # a double-barrelled surname
        start -= 1
    while start > 1 and words[start - 1] in _PARTICLES:
        start -= 1
    start = max(start, 0)
    return ("".join(words[start:]), *words[:start])
