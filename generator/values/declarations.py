"""FEMA declaration numbers."""

import re
from dataclasses import dataclass

# The States, the District of Columbia, the territories and the freely associated states.
STATE_CODES = frozenset(
    re.findall(
        r"\w\w",
        "AK AL AR AS AZ CA CO CT DC DE FL FM GA GU HI IA ID IL IN KS KY LA MA MD ME MH MI MN MO MP MS MT NC ND NE NH "
        "NJ NM NV NY OH OK OR PA PR PW RI SC SD TN TX UT VA VI VT WA WI WV WY",
    )
)
RANGES = {"DR": "under 2000 or from 4000", "EM": "3000 to 3999", "FM": "2000 to 2999 or from 5000"}

_GAP = r"[\s\-–—_#.]*"
_TYPE = r"(?:DR|EM|FM(?:AG)?)"
_STATE = r"(?!(?-i:in|or) \w)[A-Z]{2}(?![A-Z])"  # in a sentence, "in" is not Indiana
_DECLARATION = re.compile(
    rf"(?<![A-Z\d])(?:FEMA{_GAP})?(?:"
    rf"(?P<number>\d{{1,4}}){_GAP}(?P<type>{_TYPE}){_GAP}(?P<state>{_STATE})"
    rf"|(?P<type2>{_TYPE}){_GAP}(?P<number2>\d{{1,4}}){_GAP}(?P<state2>{_STATE})"
    rf"|(?P<type3>{_TYPE}){_GAP}(?P<state3>{_STATE}){_GAP}(?P<number3>\d{{1,4}})(?!\d))",
    re.ASCII | re.IGNORECASE,
)
_SEPARATORS_AT_THE_ENDS = re.compile(r"^(?:[\s,;/&+.|]|and\b)+|(?:[\s,;/&+.|]|\band)+$")


@dataclass(frozen=True)
class Declaration:
    """A declaration's number, its type (DR, EM or FM) and its State."""

    number: int
    type: str
    state: str

    @property
    def in_range(self) -> bool:
        """Whether the number is one that FEMA gives to this type."""
        if self.type == "DR":
            return not 2000 <= self.number < 4000
        if self.type == "EM":
            return 3000 <= self.number < 4000
        return 2000 <= self.number < 3000 or self.number >= 5000

    def __str__(self) -> str:
        return f"FEMA-{self.number}-{self.type}-{self.state}"


def split_declarations(text: str) -> tuple[list[Declaration], str]:
    """The FEMA declarations in a cell, and whatever else it says."""
    found = []
    for match in _DECLARATION.finditer(text):
        # The pattern has a set of groups for each order in which people write the three parts.
        number = match["number"] or match["number2"] or match["number3"]
        kind = match["type"] or match["type2"] or match["type3"]
        state = match["state"] or match["state2"] or match["state3"]
        found.append(Declaration(int(number), kind[:2].upper(), state.upper()))
    rest = text
    if found:
        rest = _SEPARATORS_AT_THE_ENDS.sub("", _DECLARATION.sub(" ", text))
    if not re.search(r"\w", rest):
        rest = ""
    return found, rest
