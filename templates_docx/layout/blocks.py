"""The vocabulary of a form's layout. Widths are shares of the page's width, and `<b>` marks bold text."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from generator.documents.placed import GAP, PlacedCell, PlacedRow, Span, Text
from generator.documents.tables import Container, add_table, add_text
from generator.documents.wordml import OPEN_BLOCK, RULE, SPARE_ROW

HEAVY = 1.0
NEW_PAGE = "<new page>"
_FIELDS = {"<page>": "PAGE", "<pages>": "NUMPAGES"}
_SIDE_PADDING = 3


def paragraph(text: str, style: str = "", align: str = "", width: float = 0) -> Text:
    """A paragraph from text with `<b>` and `<page>` marks. `width` is where a line left for a pen ends."""
    spans, bold = [], False
    for piece in re.split(r"(</?b>|<pages?>)", text):
        if piece in ("<b>", "</b>"):
            bold = piece == "<b>"
        elif piece in _FIELDS:
            spans.append(Span("1", bold, _FIELDS[piece]))
        elif piece:
            spans.append(Span(piece, bold))
    has_pen = "pen }}" in text
    tab_stop = width if has_pen or style == "SignatureLine" else 0
    return Text(tuple(spans), style, align, tab_stop, ruled_tab=has_pen)


@dataclass(frozen=True)
class LayoutCell:
    share: float
    paragraphs: tuple[str | tuple[str, str], ...]  # text, or a style and its text
    style: str = ""
    align: str = ""
    valign: str = ""
    shaded: bool = False
    turned: bool = False
    edges: Mapping[str, float] = field(default_factory=dict)
    alternative: "tuple[str, tuple[LayoutCell, ...]] | None" = None  # a condition, and the cells to use instead

    def placed(self, left: float, right: float, marker: str = "") -> PlacedCell:
        content = []
        for index, entry in enumerate(self.paragraphs or ("",)):
            style, text = entry if isinstance(entry, tuple) else (self.style, entry)
            if not style and re.match(r"<b>\*?\d+\. [^{]*$", text):
                style = "Heading2"
            style = marker if marker and index == max(len(self.paragraphs) - 1, 0) else style
            content.append(paragraph(text, style, self.align, right - left - 8))
        return PlacedCell(left, right, content, self.edges, self.shaded, self.turned, self.valign)


def cell(
    share: float,
    *paragraphs: str | tuple[str, str],
    style: str = "",
    align: str = "",
    valign: str = "",
    shaded: bool = False,
    turned: bool = False,
    without: str = "",
) -> LayoutCell:
    """`without` names the sides that have no rule."""
    return LayoutCell(share, paragraphs, style, align, valign, shaded, turned, dict.fromkeys(without.split(), 0))


def either(condition: str, spanning: LayoutCell, *otherwise: LayoutCell) -> LayoutCell:
    """One wide cell if the condition holds, else several that share its width."""
    return replace(spanning, alternative=(condition, otherwise))


def _placed(cells: Sequence[LayoutCell], left: float, right: float, marker: str = "") -> list[PlacedCell]:
    placed, scale = [], (right - left) / sum(one.share for one in cells)
    marked = max(range(len(cells)), key=lambda index: (not cells[index].turned, cells[index].share))
    for index, one in enumerate(cells):
        start, end = round(left, 1), round(left := left + one.share * scale, 1)
        own = one.placed(start, end, marker if index == marked else "")
        if one.alternative:
            condition, others = one.alternative
            tags = [
                PlacedCell(start, end, [paragraph(f"{{%tc {tag} %}}", "Small")])
                for tag in (f"if {condition}", "else", "endif")
            ]
            placed += [tags[0], own, tags[1], *_placed(others, start, end), tags[2]]
        else:
            placed.append(own)
    return placed


@dataclass(frozen=True)
class LayoutRow:
    cells: tuple[LayoutCell, ...]
    height: float = 0
    repeats: bool = False
    marker: str = ""
    tag: str = ""  # for a row that only holds a for, if or end tag
    names_columns: bool = False


def row(*cells: LayoutCell, height: float = 0) -> LayoutRow:
    return LayoutRow(cells, height)


def heading(*cells: LayoutCell, height: float = 0) -> LayoutRow:
    """Column headings or a label. Those at the top of a block are repeated on each of its pages."""
    return LayoutRow(cells, height, repeats=True)


def column_names(*cells: LayoutCell) -> LayoutRow:
    """Column headings that are never repeated."""
    return LayoutRow(cells, names_columns=True)


def open_row(height: float, *cells: LayoutCell) -> LayoutRow:
    """A row that grows or shrinks to fill the page. `height` is its height on the blank form."""
    return LayoutRow(cells, height, marker=OPEN_BLOCK)


def spare_rows(height: float, *cells: LayoutCell) -> LayoutRow:
    """Empty rows that pad a list. `height` is that of the whole list on the blank form."""
    return LayoutRow(cells, height, marker=SPARE_ROW)


def unruled(*cells: LayoutCell, height: float = 0) -> LayoutRow:
    """Cells side by side with no rules between them."""
    last = len(cells) - 1
    inner = [dict.fromkeys(["left"] * (index > 0) + ["right"] * (index < last), 0) for index in range(len(cells))]
    return LayoutRow(
        tuple(replace(one, edges={**one.edges, **edges}) for one, edges in zip(cells, inner, strict=True)), height
    )


def tag_row(tag: str) -> LayoutRow:
    return LayoutRow((cell(1, f"{{%tr {tag} %}}", style="Small"),), tag=tag)


def each(loop: str, *rows: LayoutRow) -> tuple[LayoutRow, ...]:
    return tag_row(f"for {loop}"), *rows, tag_row("endfor")


@dataclass(frozen=True)
class Block:
    """One table."""

    rows: tuple[LayoutRow, ...]
    ruled: bool = True  # whether its rows and cells have rules between them
    closed: bool = True  # whether it has a rule beneath
    padding: float = 1.5
    title: str = ""  # for a screen reader

    def add_to(self, body: Container, width: float) -> None:
        edges = {"bottom": HEAVY} if self.closed else {}
        edges |= {"insideH": RULE, "insideV": RULE} if self.ruled else {}
        rows = [
            PlacedRow(
                _placed(one.cells, 0, width, one.marker),
                one.height,
                repeats=all(earlier.repeats for earlier in self.rows[:number]),
                names_columns=one.names_columns or one.repeats,
            )
            for number, one in enumerate(self.rows, 1)
        ]
        add_table(body, rows, edges, _SIDE_PADDING, self.padding, self.title)

    def add_as_band(self, band: Container, width: float, is_header: bool) -> None:
        """Add it to a header or footer. There the built-in engine drops the rules between rows, so each is a table."""
        edges = {"bottom" if is_header else "top": HEAVY, "insideV": HEAVY}
        for one in self.rows:
            if one.tag:
                add_text(band, paragraph(tag(one.tag), "Small"))
            else:
                add_table(band, [PlacedRow(_placed(one.cells, 0, width))], edges, _SIDE_PADDING, self.padding)
                add_text(band, GAP)


# What a form's body is made of: a table, paragraphs, a tag around whole blocks, or NEW_PAGE.
BodyPart = Block | tuple[Text, ...] | str


def block(*rows: LayoutRow, ruled: bool = True, closed: bool = True, padding: float = 1.5, title: str = "") -> Block:
    return Block(rows, ruled, closed, padding, title)


def band(text: str) -> LayoutRow:
    return heading(cell(1, f"<b>{text}</b>", align="center", shaded=True))


def text_block(label: str, height: float, *paragraphs: str | tuple[str, str], closed: bool = True) -> Block:
    """A labelled space for running text. The label is repeated if the text runs on to another page."""
    return block(heading(cell(1, label)), open_row(height, cell(1, *paragraphs)), ruled=False, closed=closed)


def value(name: str) -> str:
    return f"{{{{ {name} }}}}"


def pen(label: str, name: str = "") -> str:
    """A label and its value, or a line for a pen where there is none."""
    return f"{label} {{{{ {f'{name} or ' if name else ''}pen }}}}"


def labelled(share: float, label: str, name: str, style: str = "") -> LayoutCell:
    """A block's label with its value beneath."""
    return cell(share, label, value(name), style=style)


def if_any(name: str, text: str, style: str = "") -> tuple[str | tuple[str, str], ...]:
    """A paragraph that is there only when `name` has a value."""
    return f"{{%p if {name} %}}", (style, text) if style else text, "{%p endif %}"


@dataclass(frozen=True)
class Column:
    share: float
    heading: str
    text: str | tuple[str | tuple[str, str], ...]  # a key of `row`, or paragraphs
    align: str = ""
    blank: str = ""  # what its spare rows show

    def filled(self, style: str) -> LayoutCell:
        paragraphs = (value(f"row.{self.text}"),) if isinstance(self.text, str) else self.text
        return cell(self.share, *paragraphs, style=style, align=self.align)


def list_rows(table: str, height: float, columns: Sequence[Column], style: str = "") -> tuple[LayoutRow, ...]:
    spare = (cell(column.share, column.blank, style=style, align=column.align) for column in columns)
    return *each(f"row in {table}", row(*(column.filled(style) for column in columns))), spare_rows(height, *spare)


def column_headings(columns: Sequence[Column], style: str = "") -> LayoutRow:
    return heading(*(cell(one.share, one.heading, style=style, align="center", valign="bottom") for one in columns))


def listing(label: str, table: str, height: float, *columns: Column, style: str = "", padding: float = 3) -> Block:
    """A table of rows under a label. Label and headings are repeated on each page, and spare rows fill the last."""
    labels = [heading(cell(1, label))] if label else []
    return block(*labels, column_headings(columns, style), *list_rows(table, height, columns, style), padding=padding)


def tag(text: str) -> str:
    """A `for`, `if` or end tag around whole blocks."""
    return f"{{%p {text} %}}"


def picture(name: str, text: str = "", style: str = "Picture") -> tuple[Text, ...]:
    """Outside any table, where the built-in engine gives a picture its description."""
    return paragraph(tag(f"if {name}")), paragraph(text or value(name), style), paragraph(tag("endif"))


def section_title(text: str) -> Block:
    return block(row(cell(1, f"<b>{text}</b>", shaded=True)))
