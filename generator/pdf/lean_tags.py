"""Thin out the built-in engine's tags, since merging takes time for each. Padding keeps the file's offsets true."""

import re

_WORDS = re.compile(
    rb"/K \[<<\s+/Type /MCR\s+(/Pg \d+ 0 R)\s+/MCID \d+\s+>>(?: <<\s+/Type /MCR\s+\1\s+/MCID \d+\s+>>)*\]"
)
_CHILDREN = rb"/K \[((?:\d+ 0 R ?)+)\]"
_WITHOUT_OWN_TEXT = re.compile(
    rb"\n(\d+ 0) obj\n<<\s+/Type /StructElem\s+/S /(P|TD|TR)\s+/P \d+ 0 R\s+(?:%s\s+)?>>" % _CHILDREN
)
_NUMBER = re.compile(rb"(\d+ 0) R")


def with_lean_tags(pdf: bytes) -> bytes:
    """The same PDF, with shorter tags for its words and none for what is blank."""
    return _without_blanks(_WORDS.sub(_page_named_once, pdf))


def _page_named_once(words: re.Match[bytes]) -> bytes:
    """An element's list of words as bare numbers, with their page given once instead of for each."""
    numbers = b" ".join(re.findall(rb"/MCID (\d+)", words[0]))
    shorter = b"%s /K [%s]" % (words[1], numbers)
    return shorter.ljust(len(words[0]))


def _without_blanks(pdf: bytes) -> bytes:
    """Drop the tags of empty paragraphs and rows. An empty cell stays, to keep its column."""
    blank: dict[bytes, bytes] = {}
    for number, kind, children in reversed(_WITHOUT_OWN_TEXT.findall(pdf)):  # children follow their parents
        if all(child in blank for child in _NUMBER.findall(children)):
            blank[number] = kind

    def prune(children: re.Match[bytes]) -> bytes:
        kept = [child + b" R" for child in _NUMBER.findall(children[1]) if blank.get(child, b"TD") == b"TD"]
        return (b"/K [%s]" % b" ".join(kept)).ljust(len(children[0]))

    return re.sub(_CHILDREN, prune, pdf)
