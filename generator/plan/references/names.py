"""Find the names and ranges among a cell's tokens."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Generic

from generator.plan.references.tokens import Token, TokenKind, tokens_of
from generator.plan.references.vocabulary import Thing, Vocabulary

# Words that say which part of a unit is meant, or when. They never name another unit.
PLACE_WORDS = frozenset(
    """north south east west northern southern eastern western northeast northwest southeast southwest upper lower
    central end side half part edge only day night shift am pm near along at on boundary border
    line""".split()  # noqa: SIM905
)
# Shifts and the sides of a building have letters too.
_ALSO_LETTERED = frozenset({"shift", "watch", "platoon", "tour", "rotation", "side"})
_JOINS = (TokenKind.AND, TokenKind.COMMA)
_LONGEST_LIST = 40  # tokens that are searched for the ending that a list shares


@dataclass(frozen=True)
class Name(Token, Generic[Thing]):
    """One or more words that the vocabulary knows, with the things that they cover."""

    things: frozenset[Thing]
    kind: str = ""  # where it is one of a series, such as the lettered divisions. `word` is then its designator


def find_names(text: str, vocabulary: Vocabulary[Thing]) -> list[Token]:
    """The cell's tokens, with a Name in place of the words of each name or range."""
    tokens = tokens_of(text)
    found: list[Token] = []
    while tokens:
        name = _leading_name(tokens, found, vocabulary, text)
        found.append(name or tokens[0])
        tokens = [token for token in tokens[1:] if token.start >= found[-1].end]
        if name:
            _join_range(found, vocabulary)
    return found


def _leading_name(
    tokens: list[Token], before: list[Token], vocabulary: Vocabulary[Thing], text: str
) -> Name[Thing] | None:
    """The name that the tokens start with. Of two, the longer is taken, and then the one that is of a series."""
    choices = (_spelled_out(tokens, vocabulary), _designated(tokens, before, vocabulary, text))
    if names := [name for name in choices if name]:
        return max(names, key=lambda name: (name.end, bool(name.kind)))
    return _sharing_words(tokens, before, vocabulary)


def looks_like_a_designator(typed: str) -> bool:
    """Whether a word is a capital letter, a Roman numeral or a small number."""
    return bool(re.fullmatch(r"[A-Z]|[IVX]+|\d{1,2}", typed))


def _spelled_out(tokens: list[Token], vocabulary: Vocabulary[Thing]) -> Name[Thing] | None:
    """The longest name that the tokens start with."""
    if not tokens[0].word:
        return None
    name = None
    words: tuple[str, ...] = ()
    for token in tokens:
        if token.part is TokenKind.BREAK or len(words) == vocabulary.longest_name:
            break
        if token.word:
            words += (token.word,)
            things = vocabulary.named(words)
            if things is not None:
                name = Name(TokenKind.NAME, " ".join(words), tokens[0].start, token.end, things)
    return name


def _sharing_words(tokens: list[Token], before: list[Token], vocabulary: Vocabulary[Thing]) -> Name[Thing] | None:
    """A name that shares words with its neighbour: `North` in `North and South Clinics` or `Clinics South, North`."""
    leading = list(takewhile(lambda token: token.part is TokenKind.WORD, tokens[: vocabulary.longest_name]))
    if not leading or (before and before[-1].part is TokenKind.WORD):
        return None
    words = tuple(token.word for token in leading)
    later = _next_name_in_list(tokens[len(leading) : _LONGEST_LIST], vocabulary)
    earlier = _previous_name_in_list(before)
    spellings = [(*words, *later[start:]) for start in range(1, len(later))]
    spellings += [(*earlier[:end], *words) for end in range(1, len(earlier))]
    for spelling in spellings:
        things = vocabulary.named(spelling)
        if things is not None:
            return Name(TokenKind.NAME, " ".join(spelling), leading[0].start, leading[-1].end, things)
    return None


def _next_name_in_list(rest: list[Token], vocabulary: Vocabulary[Thing]) -> list[str]:
    """The words of the next whole name, if the tokens go on as a list."""
    if not rest or rest[0].part not in _JOINS:
        return []
    for index, token in enumerate(rest):
        if token.part in _JOINS:
            continue
        if token.part is not TokenKind.WORD:
            break
        if name := _spelled_out(rest[index:], vocabulary):
            return name.word.split()
    return []


def _previous_name_in_list(before: list[Token]) -> list[str]:
    """The words of the last name, if the tokens end with one and then a comma or an `and`."""
    if not before or before[-1].part not in _JOINS:
        return []
    earlier = _first_besides(reversed(before), _JOINS)
    return earlier.word.split() if isinstance(earlier, Name) else []


def _first_besides(tokens: Iterable[Token], skipped: tuple[TokenKind, ...]) -> Token | None:
    """The first token that plays none of the `skipped` parts."""
    return next((token for token in tokens if token.part not in skipped), None)


def _designated(
    tokens: list[Token], before: list[Token], vocabulary: Vocabulary[Thing], text: str
) -> Name[Thing] | None:
    """`Division A`, or a bare `A`, if the tokens start with one."""
    first = tokens[0]
    if first.part is TokenKind.KIND:
        last = _first_besides(tokens[1:3], (TokenKind.DASH,)) or first
        kinds = [first.word]
    elif first.part is TokenKind.WORD and _stands_alone(tokens, before, text):
        last = first
        kinds = _kinds_meant(first.word, before, vocabulary)
    else:
        return None
    if len(kinds) != 1:
        return None
    things = vocabulary.designated(kinds[0], last.word)
    if things is None:
        return None
    return Name(TokenKind.NAME, last.word, first.start, last.end, things, kinds[0])


def _stands_alone(tokens: list[Token], before: list[Token], text: str) -> bool:
    """Whether a letter or number is an item of a list, unlike those of `Route 9` and `a steep bank`."""
    if before and before[-1].part is TokenKind.WORD and before[-1].word not in ("in", "of", "for", "from"):
        return False
    if _designates_something_else(tokens, before, text):
        return False
    if len(tokens) == 1 or tokens[1].part is not TokenKind.WORD or _continues_a_series(tokens[0], before, text):
        return True
    return tokens[1].word in PLACE_WORDS or looks_like_a_designator(text[tokens[1].start : tokens[1].end])


def _designates_something_else(tokens: list[Token], before: list[Token], text: str) -> bool:
    """Whether a letter or number is that of `A shift`, `Shift: A`, `C-wing` or `2 pm`."""
    marks = (TokenKind.DASH, TokenKind.OPEN)
    following = _first_besides(tokens[1:3], marks)
    preceding = _first_besides(reversed(before), marks)
    if preceding and preceding.word in _ALSO_LETTERED:
        return True
    if following is None or following.part is not TokenKind.WORD:
        return False
    if following.word in _ALSO_LETTERED or (tokens[0].word.isdigit() and following.word in ("am", "pm")):
        return True
    is_hyphenated = text[tokens[0].end : following.start] == "-" and following.word not in PLACE_WORDS
    may_end_a_range = len(following.word) <= 2 or set(following.word) <= set("ivx")  # A-C, or I-III
    return is_hyphenated and len(tokens[0].word) == 1 and not may_end_a_range


def _continues_a_series(token: Token, before: list[Token], text: str) -> bool:
    """Whether this is the C of `Div B/C fence` or `Div B and C roads`. An A or a 2 may start other words."""
    if len(before) < 2 or not (isinstance(before[-2], Name) and before[-2].kind):
        return False
    is_close = text[before[-2].end : token.start] in ("/", "-", "&")
    return is_close or (before[-1].part in _JOINS and bool(re.fullmatch("[B-Z]", text[token.start : token.end])))


def _kinds_meant(designator: str, before: list[Token], vocabulary: Vocabulary[Thing]) -> list[str]:
    """The kind of a bare designator: that of the one before it, as in `Branches I, II`, or else a division."""
    possible = vocabulary.kinds_with(designator)
    earlier = [token.kind for token in before if isinstance(token, Name) and token.kind]
    for kind in (*earlier[-1:], "division"):
        if kind in possible:
            return [kind]
    return possible


def _join_range(found: list[Token], vocabulary: Vocabulary[Thing]) -> None:
    """If the tokens end like `A to C` or `Branch I-II`, put one Name in their place."""
    if len(found) < 3 or found[-2].part not in (TokenKind.DASH, TokenKind.THROUGH):
        return
    first, last = found[-3], found[-1]
    if isinstance(first, Name) and isinstance(last, Name) and first.kind and first.kind == last.kind:
        things = first.things | vocabulary.between(first.kind, first.word, last.word)
        found[-3:] = [replace(last, start=first.start, things=things)]
