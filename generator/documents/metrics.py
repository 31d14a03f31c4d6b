"""How wide text is in Arial, and where its lines break."""

import re
import unicodedata
from functools import lru_cache

Run = tuple[str, float, bool]  # text, its size and whether it is bold

# Thousandths of the font size, for the characters from space to tilde.
_REGULAR = (
    "278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 278 278 "
    "584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667 611 722 667 944 "
    "667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 "
    "278 556 500 722 500 500 500 334 260 334 584"
)
_BOLD = (
    "278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 333 333 "
    "584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 722 667 611 722 667 944 "
    "667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611 611 278 278 556 278 889 611 611 611 611 389 556 "
    "333 611 556 778 556 556 500 389 280 389 584"
)
_OTHERS = {"•": 350, "’": 222, "‘": 222, "“": 333, "”": 333, "–": 556, "°": 400, "\xa0": 278, "☐": 900, "☒": 900}


def _widths_by_character(widths: str) -> dict[str, int]:
    return {chr(code): int(width) for code, width in enumerate(widths.split(), ord(" "))} | _OTHERS


_REGULAR_WIDTHS = _widths_by_character(_REGULAR)
_BOLD_WIDTHS = _widths_by_character(_BOLD)
# Guesses for any other character. The scripts from Devanagari on, such as Chinese, are wide.
_NARROW_GUESS, _WIDE_GUESS = 660, 1000
_FIRST_WIDE = "\u0900"
# What is kept together on a line, with the spaces after it.
PIECE = re.compile(r"\n|[^ \n]+?(?:[-/](?=[A-Za-z])| +|(?=\n)|$)| +")


def _estimated_width(character: str, widths: dict[str, int]) -> int:
    """The width of a character that is not in the table. An accented letter is as wide as its plain one."""
    if unicodedata.combining(character):
        return 0
    unaccented = unicodedata.normalize("NFD", character)[0]
    if unaccented in widths:
        return widths[unaccented]
    return _NARROW_GUESS if character < _FIRST_WIDE else _WIDE_GUESS


@lru_cache(maxsize=16384)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of a text on one line, in points."""
    widths = _BOLD_WIDTHS if bold else _REGULAR_WIDTHS
    return size * sum(widths.get(character) or _estimated_width(character, widths) for character in text) / 1000


def widest_word(line: list[Run]) -> float:
    """The width of the longest stretch of a line that cannot wrap."""
    widths = (text_width(word.strip(), size, bold) for text, size, bold in line for word in PIECE.findall(text))
    return max(widths, default=0)


def cut_word(word: str, width: float, size: float, bold: bool) -> list[str]:
    """A word as the parts that each fit in `width`."""
    parts = [""]
    used = 0.0
    for character in word:
        advance = text_width(character, size, bold)
        may_start_a_line = character != " " and advance > 0  # an accent stays with its letter
        if used + advance > width and parts[-1] and may_start_a_line:
            parts.append("")
            used = 0
        parts[-1] += character
        used += advance
    return parts


def typed_lines(runs: list[Run]) -> list[list[Run]]:
    """A paragraph's runs, divided at its line breaks."""
    lines: list[list[Run]] = [[]]
    for text, size, bold in runs:
        first, *others = text.split("\n")
        lines[-1].append((first, size, bold))
        lines += [[(other, size, bold)] for other in others]
    return lines


def count_lines(runs: list[Run], width: float) -> int:
    """The lines that a paragraph takes."""
    lines = 1
    used = 0.0  # of the last line
    for text, size, bold in runs:
        for piece in PIECE.findall(text):
            if piece == "\n":
                lines += 1
                used = 0
                continue
            inked = text_width(piece.rstrip(" "), size, bold)
            if used and used + inked > width:
                lines += 1
                used = 0
            if inked > width:
                *whole, piece = cut_word(piece, width, size, bold)
                lines += len(whole)
            used += text_width(piece, size, bold)
    return lines
