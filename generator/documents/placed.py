"""Paragraphs and table rows as plain data, which `tables` writes into a Word file. Lengths are in points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from generator.documents.wordml import HAIRLINE


@dataclass(frozen=True)
class Picture:
    """A picture at the size at which it prints, with the text that a screen reader says for it."""

    data: bytes  # PNG or JPEG
    width: float
    height: float
    description: str

    def within(self, width: float, height: float) -> "Picture":
        """This picture, made smaller if it does not fit a box."""
        scale = min(width / self.width, height / self.height, 1)
        return replace(self, width=self.width * scale, height=self.height * scale)


@dataclass(frozen=True)
class Span:
    """A run of text, or a picture in a line."""

    text: str = ""
    bold: bool = False
    field_code: str = ""  # such as PAGE
    link: str = ""
    picture: Picture | None = None


@dataclass(frozen=True)
class Text:
    """A paragraph."""

    spans: tuple[Span, ...] = ()
    style: str = ""  # a style's id
    align: str = ""
    tab_stop: float = 0  # where the text after a tab ends
    ruled_tab: bool = False  # whether a line for a pen leads up to it
    space_before: float | None = None
    space_after: float | None = None
    indent: float = 0  # on both sides
    starts_page: bool = False
    stays_with_next: bool = False
    bookmark: tuple[int, str] | None = None  # its number and name, each used once in the file


GAP = Text(style=HAIRLINE)  # Word joins tables that have no paragraph between them
PAGE_BREAK = Text(style=HAIRLINE, starts_page=True)


@dataclass(frozen=True)
class PlacedCell:
    """A cell, with where its sides stand from the table's left edge."""

    left: float
    right: float
    paragraphs: Sequence[Text]
    edges: Mapping[str, float] = field(default_factory=dict)
    shaded: bool = False
    turned: bool = False
    valign: str = ""


@dataclass(frozen=True)
class PlacedRow:
    """A row of a table. Its cells need not line up with those of other rows."""

    cells: Sequence[PlacedCell]
    height: float = 0  # always "at least": an exact height cuts text off
    repeats: bool = False  # at the top of each page that the table continues on
    names_columns: bool = False  # for headings that do not repeat
