"""Cut a cell into words and marks, and give each the part that it plays."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto

from generator.values.text import fold
from generator.values.units import KIND_OF_WORD, singular


class TokenKind(Enum):
    """The part that a word or a mark plays in a cell."""

    WORD = auto()  # any word that is none of the others
    NAME = auto()  # one or more words that the vocabulary knows
    KIND = auto()  # division, branch, zone
    ALL = auto()
    EXCEPT = auto()
    THROUGH = auto()
    DASH = auto()
    AND = auto()
    COMMA = auto()
    BREAK = auto()  # a semicolon or a new line
    OPEN = auto()
    CLOSE = auto()


_PARTS = {
    TokenKind.ALL: "all every everyone everybody everywhere each any entire whole both general",
    TokenKind.EXCEPT: (
        "except excepting excluding exclude excl exc but not non less minus without w/o save outside besides"
    ),
    TokenKind.THROUGH: "to through thru",
    TokenKind.DASH: "- – — − :",
    TokenKind.AND: "and or plus & +",
    TokenKind.COMMA: ", / |",
    TokenKind.BREAK: ";",
    TokenKind.OPEN: "( [",
    TokenKind.CLOSE: ") ]",
}
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()} | {"\n": TokenKind.BREAK}
_WHOLES = (
    "incident|area|operation|event|site|campus|system|agency|community|village|town|township|city|borough|parish|county"
    "|island|reservation|region|state|territory|jurisdiction"
)
_TOKEN = re.compile(
    r"(?P<exception>(?:other than|apart from|aside from|with the exception of|w/o)\b)"
    r"|(?P<others>(?:not |un)(?:otherwise )?(?:listed|named)(?: above| here)?\b)"
    rf"|(?P<everywhere>(?:{_WHOLES})[ -]?wide\b)"
    r"|(?P<word>\d+(?:\.\d+)*(?:[a-z]{1,2}\b)?|[^\W\d_]+)(?:['’]s\b)?"
    r"|[-–—−:&+,/|;()\[\]\n]",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Token:
    """A word or a mark of a cell."""

    part: TokenKind
    word: str  # as it is compared: lower case, singular, and with a kind spelled out. Blank for a mark
    start: int  # where it stands in the cell
    end: int


def tokens_of(text: str) -> list[Token]:
    """The words and marks of `text`, in order. Full stops and other signs are dropped."""
    return [_token(match) for match in _TOKEN.finditer(unicodedata.normalize("NFC", text))]


def words_of(name: str) -> tuple[str, ...]:
    """The words by which a name is compared: the same for `Div. A` and `Divisions A`."""
    return tuple(token.word for token in tokens_of(name) if token.word)


def _token(match: re.Match[str]) -> Token:
    if match["exception"]:
        return Token(TokenKind.EXCEPT, "except", *match.span())
    if match["others"]:
        return Token(TokenKind.WORD, "other", *match.span())
    if match["everywhere"]:
        return Token(TokenKind.ALL, "wide", *match.span())
    if not match["word"]:
        return Token(_PART_OF[match[0]], "and" if match[0] == "&" else "", *match.span())
    word = match["word"].lower() if match["word"][0].isdigit() else fold(match["word"])
    if word in KIND_OF_WORD:
        return Token(TokenKind.KIND, KIND_OF_WORD[word], *match.span())
    if word in _PART_OF:
        return Token(_PART_OF[word], word, *match.span())
    return Token(TokenKind.WORD, singular(word), *match.span())
