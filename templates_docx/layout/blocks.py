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
_PEN_INSET = 8  # a line for a pen is this much shorter than its cell
_NUMBERED_LABEL = re.compile(r"<b>\*?\d+\. [^{]*$")  # such as `<b>3. Branch:</b>`, with no tag in it


def paragraph(text: str, style: str = "", align: str = "", width: float = 0) -> Text:
    """A paragraph from text with `<b>` and `<page>` marks. `width` is where a line left for a pen ends."""
    spans = []
    bold = False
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
    """A cell that has a share of its row's width, and no place yet."""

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
        """The cell between these sides. A `marker` is the style of its last paragraph, for the page fitter to find."""
        entries = self.paragraphs or ("",)
        content = []
        for number, entry in enumerate(entries, 1):
            style, text = entry if isinstance(entry, tuple) else (self.style, entry)
            if marker and number == len(entries):
                style = marker
            elif not style and _NUMBERED_LABEL.match(text):
                style = "Heading2"
            content.append(paragraph(text, style, self.align, right - left - _PEN_INSET))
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
    """A cell of paragraphs, each a text or a style and its text. `without` names the sides that have no rule."""
    return LayoutCell(share, paragraphs, style, align, valign, shaded, turned, dict.fromkeys(without.split(), 0))


def either(condition: str, spanning: LayoutCell, *otherwise: LayoutCell) -> LayoutCell:
    """One wide cell if the condition holds, else several that share its width."""
    return replace(spanning, alternative=(condition, otherwise))


def _placed(cells: Sequence[LayoutCell], left: float, right: float, marker: str = "") -> list[PlacedCell]:
    """The cells side by side, from `left` to `right`. The widest whose text is upright gets the `marker`."""
    scale = (right - left) / sum(layout_cell.share for layout_cell in cells)
    marked = max(range(len(cells)), key=lambda index: (not cells[index].turned, cells[index].share))
    placed = []
    edge = left
    for index, layout_cell in enumerate(cells):
        start = round(edge, 1)
        edge += layout_cell.share * scale
        end = round(edge, 1)
        whole = layout_cell.placed(start, end, marker if index == marked else "")
        if layout_cell.alternative:
            condition, others = layout_cell.alternative
            placed += [
                _tag_cell(f"if {condition}", start, end),
                whole,
                _tag_cell("else", start, end),
                *_placed(others, start, end),
                _tag_cell("endif", start, end),
            ]
        else:
            placed.append(whole)
    return placed


def _tag_cell(tag: str, left: float, right: float) -> PlacedCell:
    return PlacedCell(left, right, [paragraph(f"{{%tc {tag} %}}", "Small")])


@dataclass(frozen=True)
class LayoutRow:
    """A row of a block. The functions below make each kind."""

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
    opened = []
    for index, layout_cell in enumerate(cells):
        edges = dict(layout_cell.edges)
        if index > 0:
            edges["left"] = 0
        if index < len(cells) - 1:
            edges["right"] = 0
        opened.append(replace(layout_cell, edges=edges))
    return LayoutRow(tuple(opened), height)


def tag_row(tag: str) -> LayoutRow:
    """A `for`, `if` or end tag around rows. Its own row does not print."""
    return LayoutRow((cell(1, f"{{%tr {tag} %}}", style="Small"),), tag=tag)


def each(loop: str, *rows: LayoutRow) -> tuple[LayoutRow, ...]:
    """Rows that are repeated by a loop, such as `row in channels`."""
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
        """Add it to a form's body."""
        edges = {"bottom": HEAVY} if self.closed else {}
        if self.ruled:
            edges |= {"insideH": RULE, "insideV": RULE}
        rows = []
        repeats = True  # only the headings at the very top do
        for layout_row in self.rows:
            repeats = repeats and layout_row.repeats
            cells = _placed(layout_row.cells, 0, width, layout_row.marker)
            names_columns = layout_row.names_columns or layout_row.repeats
            rows.append(PlacedRow(cells, layout_row.height, repeats, names_columns))
        add_table(body, rows, edges, _SIDE_PADDING, self.padding, self.title)

    def add_as_band(self, band: Container, width: float, is_header: bool) -> None:
        """Add it to a header or footer. There the built-in engine drops the rules between rows, so each is a table."""
        edges = {"bottom" if is_header else "top": HEAVY, "insideV": HEAVY}
        for layout_row in self.rows:
            if layout_row.tag:
                add_text(band, paragraph(tag(layout_row.tag), "Small"))
            else:
                add_table(band, [PlacedRow(_placed(layout_row.cells, 0, width))], edges, _SIDE_PADDING, self.padding)
                add_text(band, GAP)


# What a form's body is made of: a table, paragraphs, a tag around whole blocks, or NEW_PAGE.
BodyPart = Block | tuple[Text, ...] | str


def block(*rows: LayoutRow, ruled: bool = True, closed: bool = True, padding: float = 1.5, title: str = "") -> Block:
    return Block(rows, ruled, closed, padding, title)


def band(text: str) -> LayoutRow:
    """A shaded heading across a whole block."""
    return heading(cell(1, f"<b>{text}</b>", align="center", shaded=True))


def text_block(label: str, height: float, *paragraphs: str | tuple[str, str], closed: bool = True) -> Block:
    """A labelled space for running text. The label is repeated if the text runs on to another page."""
    return block(heading(cell(1, label)), open_row(height, cell(1, *paragraphs)), ruled=False, closed=closed)


def value(name: str) -> str:
    """The tag that prints a key or an expression."""
    return f"{{{{ {name} }}}}"


def pen(label: str, name: str = "") -> str:
    """A label and its value, or a line for a pen where there is none."""
    expression = f"{name} or pen" if name else "pen"
    return f"{label} {value(expression)}"


def labelled(share: float, label: str, name: str, style: str = "") -> LayoutCell:
    """A block's label with its value beneath."""
    return cell(share, label, value(name), style=style)


def if_any(name: str, text: str, style: str = "") -> tuple[str | tuple[str, str], ...]:
    """A paragraph that is there only when `name` has a value."""
    styled = (style, text) if style else text
    return tag(f"if {name}"), styled, tag("endif")


@dataclass(frozen=True)
class Column:
    """A column of a list: its heading, and what each row prints in it."""

    share: float
    heading: str
    text: str | tuple[str | tuple[str, str], ...]  # a key of `row`, or paragraphs
    align: str = ""
    blank: str = ""  # what its spare rows show

    def filled(self, style: str) -> LayoutCell:
        """Its cell in an entry of the list."""
        paragraphs = (value(f"row.{self.text}"),) if isinstance(self.text, str) else self.text
        return cell(self.share, *paragraphs, style=style, align=self.align)


def entry_row(columns: Sequence[Column], style: str = "") -> LayoutRow:
    """The row that prints one entry of a list."""
    return row(*(column.filled(style) for column in columns))


def entry_rows(table: str, columns: Sequence[Column], style: str = "") -> tuple[LayoutRow, ...]:
    """A row for each entry of a table, with no spare rows after them."""
    return each(f"row in {table}", entry_row(columns, style))


def spare_list_rows(height: float, columns: Sequence[Column], style: str = "") -> LayoutRow:
    """The spare rows of a list with these columns."""
    cells = [cell(column.share, column.blank, style=style, align=column.align) for column in columns]
    return spare_rows(height, *cells)


def list_rows(table: str, height: float, columns: Sequence[Column], style: str = "") -> tuple[LayoutRow, ...]:
    """A row for each entry of a table, and then spare rows."""
    return *entry_rows(table, columns, style), spare_list_rows(height, columns, style)


def column_headings(columns: Sequence[Column], style: str = "") -> LayoutRow:
    return heading(
        *(cell(column.share, column.heading, style=style, align="center", valign="bottom") for column in columns)
    )


def listing(label: str, table: str, height: float, *columns: Column, style: str = "", padding: float = 3) -> Block:
    """A table of rows under a label. Label and headings are repeated on each page, and spare rows fill the last."""
    labels = [heading(cell(1, label))] if label else []
    return block(*labels, column_headings(columns, style), *list_rows(table, height, columns, style), padding=padding)


def tag(text: str) -> str:
    """A `for`, `if` or end tag around whole blocks."""
    return f"{{%p {text} %}}"


def picture(name: str, text: str = "", style: str = "Picture") -> tuple[Text, ...]:
    """A picture, if there is one. It stands outside any table, where the built-in engine gives it its description."""
    return paragraph(tag(f"if {name}")), paragraph(text or value(name), style), paragraph(tag("endif"))


def section_title(text: str) -> Block:
    """A shaded title over the blocks that follow."""
    return block(row(cell(1, f"<b>{text}</b>", shaded=True)))
