"""Cleaning typed text, and comparing it without regard to case, accents or punctuation."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

_LINE_END = re.compile("(?:_x000[dD]_|\r)+\n?|[\x0b\x0c\x85\u2028\u2029]")
_SPACES = re.compile("[ \t\xa0\u2000-\u200a\u202f\u205f\u3000]+")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u034f\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufe0e\ufe0f\ufeff\ufffe\uffff"
    "\ud800-\udfff]"
)
# Word's bullets arrive as private-use characters of the Symbol and Wingdings fonts.
_WORD_BULLETS = str.maketrans(
    {"\uf0b7": "•", "\uf0a7": "•", "\uf076": "•", "\uf0d8": "•", "\uf0fc": "✓", "\u2010": "-", "\u2011": "-"}
)
_PLACEHOLDERS = {"tbd": "TBD", "tba": "TBD", "na": "N/A", "unk": "UNK", "unknown": "UNK"}


def clean(text: str) -> str:
    """`text` with LF line ends, single spaces and no control characters."""
    if text.isascii() and text.isprintable() and "  " not in text and "_x" not in text:
        return text.strip()
    text = _INVISIBLE.sub("", _LINE_END.sub("\n", text)).translate(_WORD_BULLETS)
    lines = (_SPACES.sub(" ", line).strip() for line in text.split("\n"))
    return unicodedata.normalize("NFC", "\n".join(lines).strip())


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Lower-case words with no accents or punctuation: the form in which names are compared."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", plain.replace("&", " and ")))


def choice_key(text: str) -> str:
    """The form in which a drop-down's choices are compared: folded, with no spaces. A symbol such as ✓ is kept."""
    return fold(text).replace(" ", "") or text


def has_phrase(text: str, phrase: str) -> bool:
    """Whether `phrase` stands in `text` as whole words."""
    return f" {fold(phrase)} " in f" {fold(text)} "


@lru_cache(maxsize=8192)
def placeholder(text: str) -> str | None:
    """TBD, N/A or UNK, if `text` is one of the doctrine's placeholders."""
    return _PLACEHOLDERS.get(re.sub(r"[./ ]", "", text.casefold()))


def is_known(text: str) -> bool:
    """Whether `text` says something: it is neither blank nor a placeholder."""
    return bool(text) and not placeholder(text)


def nearest(text: str, choices: Iterable[str], cutoff: int = 70) -> str | None:
    """The choice most like `text`, or None when none scores `cutoff` out of 100."""
    from rapidfuzz import fuzz, process

    match = process.extractOne(text, list(choices), scorer=fuzz.ratio, processor=fold, score_cutoff=cutoff)
    return match[0] if match else None


def did_you_mean(text: str, choices: Iterable[str], cutoff: int = 70, key: Callable[[str], str] = str) -> str:
    """A sentence that suggests the nearest choice, or nothing. `key` gives the part of a name that is compared."""
    by_key = {key(choice): choice for choice in choices}
    match = nearest(key(text), by_key, cutoff)
    return f" Did you mean {by_key[match]}?" if match else ""


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`A`, `A and B`, or `A, B and C`."""
    words = list(items)
    if not words:
        return ""
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def quoted(text: str, length: int = 60) -> str:
    """`text` in quotation marks, on one line, shortened for a message."""
    line = " ".join(text.split())
    return f'"{line}"' if len(line) <= length else f'"{line[: length - 3]}..."'


def with_slashes(text: str) -> str:
    """A cell's lines on one line, as `Tarps / Rope`, so that they stay apart inside a sentence."""
    return " / ".join(filter(None, text.splitlines()))


def counted(number: int, noun: str) -> str:
    """`1 page`, or `2 pages`."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def joined(*parts: str) -> str:
    """The parts that are not blank, with commas between them. A placeholder is not said twice running."""
    said: list[str] = []
    for part in filter(None, parts):
        if not said or part != said[-1] or is_known(part):
            said.append(part)
    return ", ".join(said)


def lines(*parts: str) -> str:
    """The parts that are not blank, each on a line."""
    return "\n".join(filter(None, parts))


def joined_facts(*parts: str) -> str:
    """Like `joined`, but each part is said once, and a placeholder only if there is nothing else."""
    distinct = list(dict.fromkeys(filter(None, parts)))
    if known := [part for part in distinct if is_known(part)]:
        return joined(*known)
    return distinct[0] if distinct else ""


def applies(text: str) -> bool:
    """Whether `text` is neither blank nor N/A. What is TBD still applies."""
    return bool(text) and placeholder(text) != "N/A"


def in_brackets(text: str) -> str:
    """`text` in one pair of brackets: its own if it has them, and square ones if it holds round ones."""
    if re.fullmatch(r"\([^()]*\)|\[[^][]*\]", text):
        return text
    return f"[{text}]" if "(" in text else f"({text})"


def notes_missing_from(text: str, notes: Iterable[str]) -> list[str]:
    """The notes that `text` does not already say, alone or in brackets. `Ann Day` does not say Day."""
    said = {fold(text)}
    for bracketed in re.findall(r"[(\[]([^)\]]*)", text):
        said.update(fold(part) for part in re.split("[,;]", bracketed))
    return [note for note in notes if note and fold(note) not in said]


def with_notes(text: str, notes: Iterable[str]) -> str:
    """`text`, then in brackets the notes that it does not already say."""
    missing = notes_missing_from(text, notes)
    return f"{text} {in_brackets(joined(*missing))}" if missing else str(text)
