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
_OVERHANG = 40  # points by which those lines may run past the field's right edge
_DROP = 10  # points by which a line beside the field may stand lower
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
    on_card = _words(_CARD_NOISE.sub(" ", signer))
    in_plan = _words(approver)
    if not on_card or not in_plan:
        return False
    if "".join(on_card) == "".join(in_plan):
        return True
    if len(in_plan) == 1:
        return in_plan[0] in on_card
    # A card may write `de la Rosa` or `Mary-Jo` as one word.
    for start in range(1, len(in_plan)):
        surname = "".join(in_plan[start:])
        for others in _without(on_card, surname):
            if _has_given_name(others, in_plan):
                return True
    return False


def _words(name: str) -> list[str]:
    """A name's words, in plain lower-case letters and with no Jr or III."""
    return [word.translate(_SPELLED_OUT) for word in person_key(name).split() if word not in _GENERATIONS]


def _without(words: list[str], surname: str) -> Iterator[list[str]]:
    """The other words, for each run of `words` that spells the surname."""
    for start in range(len(words)):
        for end in range(start + 1, len(words) + 1):
            if "".join(words[start:end]) == surname:
                yield words[:start] + words[end:]


def _has_given_name(on_card: list[str], in_plan: list[str]) -> bool:
    """Whether a card's words, less the surname, have the plan's given name or its initial."""
    given = in_plan[0]
    if len(given) == 1:
        # A lone letter counts only if it comes first. Later it is a middle initial.
        return on_card[:1] == [given] or any(word.startswith(given) for word in on_card if len(word) > 1)
    double_name = "".join(in_plan[:2])
    has_only_the_initial = on_card == [given[0]]
    return given in on_card or double_name in on_card or has_only_the_initial


def _printed_names(pdf: bytes) -> dict[str, str]:
    """The approvers' names where the shipped templates print them, for a plan that does not record them."""
    names = {}
    with pikepdf.open(io.BytesIO(pdf)) as objects, pypdfium2.PdfDocument(pdf) as pages:
        for number, page in enumerate(objects.pages):
            notes: Any = page.obj.get("/Annots", [])
            fields = [note for note in notes if note.get("/FT") == "/Sig" and "/TU" in note]
            for field in fields:
                left, bottom, right, top = map(float, field.Rect)
                box = (left, bottom, right, top)
                text = pages[number].get_textpage()
                role = str(field.TU)
                names[str(field.T)] = _name_beneath(text, box, role) or _name_beside(text, box, role)
    return names


def _name_beneath(text: Any, field: Rectangle, role: str) -> str:
    """The name under a field on a cover: all that stands between the caption and the role. Empty if none."""
    left, bottom, right, _ = field
    beneath = text.get_text_bounded(left - 1, bottom - _LINES_BENEATH, right + _OVERHANG, bottom).splitlines()
    if not beneath or not fold(beneath[0]).startswith(_CAPTION):
        return ""
    lines = beneath[1:]
    for count in range(len(lines)):
        name = " ".join(lines[:count])
        rest = " ".join(lines[count:])
        if fold(rest).startswith(fold(role)):
            return " ".join(name.split())
    return ""


def _name_beside(text: Any, field: Rectangle, role: str) -> str:
    """The name to the left of a field on a 202, in a line that reads `Name: NAME, ROLE`. Empty if none."""
    left, bottom, _, top = field
    line = " ".join(text.get_text_bounded(0, bottom - _DROP, left - 1, top).split())
    names = re.findall(rf"Name: ([^:]+?), {re.escape(role)}", line)
    return str(names[0]) if len(names) == 1 else ""
