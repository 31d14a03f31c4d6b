"""Whose name stands under each signature field, and whether a certificate is that person's."""

import io
import re
from collections.abc import Iterator
from typing import Any

import pikepdf
import pypdfium2

from generator.output.edition import edition_of
from generator.values.names import person_key
from generator.values.text import fold, is_known

_CAPTION = "approver s signature"
_LINES_BENEATH = 70  # points: the caption, the name, the role and the agency
_SPELLED_OUT = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i"})
_CARD_NOISE = re.compile(r"@\S*|\w*\d\w*")  # the domain of an email address, or the holder's number
_GENERATIONS = frozenset({"jr", "sr", "ii", "iii", "iv"})

Rectangle = tuple[float, float, float, float]


def approver_names(pdf: bytes) -> dict[str, str]:
    """By signature field, the approver whom the plan names. A field whose approver is not known is left out."""
    edition = edition_of(pdf)
    if edition is None:
        return {}
    names = edition.approver_names or _printed_names(pdf)
    return {field: name for field, name in names.items() if is_known(name)}


def is_same_person(signer: str, approver: str) -> bool:
    """Whether a certificate's name can be the approver's: `HALE.PRIYA.K.1234567890` is Priya Hale's.

    The surname and the given name must both be there, in any order. The plan may have an initial for the given name.
    """
    on_card, in_plan = _words(_CARD_NOISE.sub(" ", signer)), _words(approver)
    if not on_card or not in_plan:
        return False
    if "".join(on_card) == "".join(in_plan):
        return True
    if len(in_plan) == 1:
        return in_plan[0] in on_card
    # A card may write `de la Rosa` or `Mary-Jo` as one word.
    for surname in ("".join(in_plan[start:]) for start in range(1, len(in_plan))):
        for others in _without(on_card, surname):
            if _has_given_name(others, in_plan):
                return True
    return False


def _words(name: str) -> list[str]:
    return [word.translate(_SPELLED_OUT) for word in person_key(name).split() if word not in _GENERATIONS]


def _without(words: list[str], surname: str) -> Iterator[list[str]]:
    """The other words, for each run of `words` that spells the surname."""
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            if "".join(words[start:end]) == surname:
                yield words[:start] + words[end:]


def _has_given_name(on_card: list[str], in_plan: list[str]) -> bool:
    given = in_plan[0]
    if len(given) == 1:
        return any(word.startswith(given) for word in on_card if len(word) > 1) or on_card[:1] == [given]
    return given in on_card or "".join(in_plan[:2]) in on_card or on_card == [given[0]]


def _printed_names(pdf: bytes) -> dict[str, str]:
    """For a plan that does not record its approvers' names: those printed where the shipped templates put them."""
    names = {}
    with pikepdf.open(io.BytesIO(pdf)) as objects, pypdfium2.PdfDocument(pdf) as pages:
        for number, page in enumerate(objects.pages):
            notes: Any = page.obj.get("/Annots", [])
            for field in (note for note in notes if note.get("/FT") == "/Sig" and "/TU" in note):
                left, bottom, right, top = map(float, field.Rect)
                text, box, role = pages[number].get_textpage(), (left, bottom, right, top), str(field.TU)
                names[str(field.T)] = _name_beneath(text, box, role) or _name_beside(text, box, role)
    return names


def _name_beneath(text: Any, field: Rectangle, role: str) -> str:
    """On a cover, the name is all that stands between the line's caption and the role."""
    left, bottom, right, _ = field
    caption, *lines = text.get_text_bounded(left - 1, bottom - _LINES_BENEATH, right + 40, bottom).splitlines() or [""]
    if fold(caption).startswith(_CAPTION):
        for count in range(len(lines)):
            if fold(" ".join(lines[count:])).startswith(fold(role)):
                return " ".join(" ".join(lines[:count]).split())
    return ""


def _name_beside(text: Any, field: Rectangle, role: str) -> str:
    """On a 202, the line to the left reads `Name: NAME, ROLE`."""
    left, bottom, _, top = field
    line = " ".join(text.get_text_bounded(0, bottom - 10, left - 1, top).split())
    names = re.findall(rf"Name: ([^:]+?), {re.escape(role)}", line)
    return str(names[0]) if len(names) == 1 else ""
