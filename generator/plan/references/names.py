"""Find the names and ranges among a cell's tokens."""

import re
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
    things: frozenset[Thing]
    kind: str = ""  # where it is one of a series, such as the lettered divisions. `word` is then its designator


def find_names(text: str, vocabulary: Vocabulary[Thing]) -> list[Token]:
    """The cell's tokens, with a Name in place of the words of each name or range."""
    tokens = tokens_of(text)
    found: list[Token] = []
    while tokens:
        choices = (_spelled_out(tokens, vocabulary), _designated(tokens, found, vocabulary, text))
        name = max(filter(None, choices), key=lambda name: (name.end, bool(name.kind)), default=None)
        name = name or _sharing_words(tokens, found, vocabulary)
        found.append(name or tokens[0])
        tokens = [token for token in tokens[1:] if token.start >= found[-1].end]
        if name:
            _join_range(found, vocabulary)
    return found


def looks_like_a_designator(typed: str) -> bool:
    return bool(re.fullmatch(r"[A-Z]|[IVX]+|\d{1,2}", typed))


def _spelled_out(tokens: list[Token], vocabulary: Vocabulary[Thing]) -> Name[Thing] | None:
    """The longest name that the tokens start with."""
    name, words = None, tuple[str, ...]()
    for token in tokens if tokens[0].word else []:
        if token.part is TokenKind.BREAK or len(words) == vocabulary.longest_name:
            break
        if token.word:
            words += (token.word,)
            if (things := vocabulary.named(words)) is not None:
                name = Name(TokenKind.NAME, " ".join(words), tokens[0].start, token.end, things)
    return name


def _sharing_words(tokens: list[Token], before: list[Token], vocabulary: Vocabulary[Thing]) -> Name[Thing] | None:
    """A name that shares words with its neighbour: `North` in `North and South Clinics` or `Clinics South, North`."""
    own = list(takewhile(lambda token: token.part is TokenKind.WORD, tokens[: vocabulary.longest_name]))
    rest = tokens[len(own) : _LONGEST_LIST]
    if not own or (before and before[-1].part is TokenKind.WORD):
        return None
    words = tuple(token.word for token in own)
    spellings = []
    for index, token in enumerate(rest if rest and rest[0].part in _JOINS else []):
        if token.part not in (*_JOINS, TokenKind.WORD):
            break
        if token.part is TokenKind.WORD and (later := _spelled_out(rest[index:], vocabulary)):
            shared = later.word.split()
            spellings += [(*words, *shared[start:]) for start in range(1, len(shared))]
            break
    earlier = next((token for token in reversed(before) if token.part not in _JOINS), None)
    if isinstance(earlier, Name) and earlier is not before[-1]:
        shared = earlier.word.split()
        spellings += [(*shared[:end], *words) for end in range(1, len(shared))]
    for spelling in spellings:
        if (things := vocabulary.named(spelling)) is not None:
            return Name(TokenKind.NAME, " ".join(spelling), own[0].start, own[-1].end, things)
    return None


def _designated(
    tokens: list[Token], before: list[Token], vocabulary: Vocabulary[Thing], text: str
) -> Name[Thing] | None:
    """`Division A`, or a bare `A`, if the tokens start with one."""
    first = tokens[0]
    if first.part is TokenKind.KIND:
        last = next((token for token in tokens[1:3] if token.part is not TokenKind.DASH), first)
        kinds = [first.word]
    elif first.part is TokenKind.WORD and _stands_alone(tokens, before, text):
        last = first
        kinds = _kinds_meant(first.word, before, vocabulary)
    else:
        return None
    things = vocabulary.designated(kinds[0], last.word) if len(kinds) == 1 else None
    return None if things is None else Name(TokenKind.NAME, last.word, first.start, last.end, things, kinds[0])


def _stands_alone(tokens: list[Token], before: list[Token], text: str) -> bool:
    """Whether a letter or number is an item of a list, unlike those of `Route 9` and `a steep bank`."""
    if before and before[-1].part is TokenKind.WORD and before[-1].word not in ("in", "of", "for", "from"):
        return False
    if _letters_something_else(tokens, before, text):
        return False
    if len(tokens) == 1 or tokens[1].part is not TokenKind.WORD or _continues_a_series(tokens[0], before, text):
        return True
    return tokens[1].word in PLACE_WORDS or looks_like_a_designator(text[tokens[1].start : tokens[1].end])


def _letters_something_else(tokens: list[Token], before: list[Token], text: str) -> bool:
    """Whether a letter or number is that of `A shift`, `Shift: A`, `C-wing` or `2 pm`."""
    marks = (TokenKind.DASH, TokenKind.OPEN)
    following = next((token for token in tokens[1:3] if token.part not in marks), None)
    preceding = next((token for token in reversed(before) if token.part not in marks), None)
    if preceding and preceding.word in _ALSO_LETTERED:
        return True
    if following is None or following.part is not TokenKind.WORD:
        return False
    if following.word in _ALSO_LETTERED or (tokens[0].word.isdigit() and following.word in ("am", "pm")):
        return True
    is_hyphenated = text[tokens[0].end : following.start] == "-" and following.word not in PLACE_WORDS
    return is_hyphenated and len(tokens[0].word) == 1 and len(following.word) > 2 and bool(following.word.strip("ivx"))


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
