"""Estimate how tall the paragraphs and tables of a Word file are, in points."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from generator.documents.metrics import Run, count_lines
from generator.documents.wordml import W, child

EMU_PER_POINT = 12700
_EIGHTHS = 20 / 8  # a rule's width is in eighths of a point, not twentieths
_HALVES = 20 // 2  # and a type size is in halves of a point
_UNSTATED_WIDTH = 500  # of a cell whose width is automatic, or a percentage
_DEFAULT_PADDING = 10.8  # across a cell, where its table sets none
_INLINE = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}inline"


def points(element: Any, attribute: str = "val", default: float = 0) -> float:
    """An attribute's length in points, where Word gives twentieths. `default` if it is missing or no number."""
    if element is None:
        return default
    try:
        return float(element.get(W + attribute)) / 20
    except (TypeError, ValueError):
        return default


@dataclass(frozen=True)
class TextStyle:
    """What decides how much room a paragraph's text takes."""

    size: float = 10
    bold: bool = False
    exact_line: float = 0
    before: float = 0
    after: float = 0
    indent: float = 0  # left and right together

    @property
    def line(self) -> float:
        """The height of one line."""
        return self.exact_line or self.size * 1.2

    def with_run(self, properties: Any) -> "TextStyle":
        """This style, overruled by a run's properties if it has any."""
        if properties is None:
            return self
        bold = child(properties, "b")
        is_bold = self.bold if bold is None else bold.get(W + "val") not in ("0", "false")
        size = points(child(properties, "sz"), default=self.size / _HALVES) * _HALVES
        return TextStyle(size, is_bold, self.exact_line, self.before, self.after, self.indent)

    def with_paragraph(self, properties: Any) -> "TextStyle":
        """This style, overruled by a paragraph's properties if it has any."""
        if properties is None:
            return self
        spacing, indents = child(properties, "spacing"), child(properties, "ind")
        indent = self.indent if indents is None else points(indents, "left") + points(indents, "right")
        if spacing is None:
            return self if indents is None else replace(self, indent=indent)
        rule = spacing.get(W + "lineRule")
        if rule is None:
            line = self.exact_line
        elif rule == "exact":
            line = points(spacing, "line")
        else:
            line = 0
        before, after = points(spacing, "before", self.before), points(spacing, "after", self.after)
        return replace(self, exact_line=line, before=before, after=after, indent=indent)


class Measurer:
    """Measures the parts of one Word file, by that file's styles."""

    def __init__(self, styles: Any) -> None:
        run_defaults = styles.find("{*}docDefaults/{*}rPrDefault/{*}rPr")
        paragraph_defaults = styles.find("{*}docDefaults/{*}pPrDefault/{*}pPr")
        self._default = TextStyle().with_run(run_defaults).with_paragraph(paragraph_defaults)
        self._elements = {style.get(W + "styleId"): style for style in styles.iterchildren(W + "style")}
        self._styles: dict[str, TextStyle] = {}

    def named(self, name: str) -> TextStyle:
        """The style with this id, or the default if there is none."""
        if name not in self._styles:
            self._styles[name] = self._default  # in case styles are based on each other
            if (element := self._elements.get(name)) is not None:
                parent = child(element, "basedOn")
                base = self._default if parent is None else self.named(parent.get(W + "val"))
                self._styles[name] = base.with_run(child(element, "rPr")).with_paragraph(child(element, "pPr"))
        return self._styles[name]

    def style_of(self, paragraph: Any) -> TextStyle:
        """A paragraph's named style, with whatever the paragraph itself changes."""
        properties = child(paragraph, "pPr")
        if properties is None:
            return self.named("Normal")
        name = child(properties, "pStyle")
        if name is None:
            return self.named("Normal").with_paragraph(properties)
        style = self.named(name.get(W + "val"))
        return style if len(properties) == 1 else style.with_paragraph(properties)

    def runs(self, paragraph: Any, style: TextStyle) -> list[Run]:
        """The text of a paragraph that has this style. A line break is a line feed."""
        runs = []
        for run in paragraph.iterchildren(W + "r", W + "hyperlink"):
            if run.tag == W + "hyperlink":
                runs += self.runs(run, style)
                continue
            run_style = style
            text = ""
            for part in run:
                if part.tag == W + "t":
                    text += part.text or ""
                elif part.tag == W + "rPr":
                    run_style = style.with_run(part)
                elif part.tag == W + "br":
                    text += "\n"
            runs.append((text, run_style.size, run_style.bold))
        return runs

    def paragraph(self, paragraph: Any, width: float) -> float:
        """The height of a paragraph, with its tallest picture and the space around it."""
        style = self.style_of(paragraph)
        lines = count_lines(self.runs(paragraph, style), width - style.indent)
        picture = max((int(inline[0].get("cy", 0)) for inline in paragraph.iter(_INLINE)), default=0)
        return style.before + picture / EMU_PER_POINT + lines * style.line + style.after

    def row(self, row: Any, rule_below: str = "insideH") -> float:
        """The height of a row, with the rule beneath it."""
        table = row.getparent()
        across, down = padding(table)
        usual_rule = rule_width(table, rule_below)
        tallest = edge = 0.0
        for cell in row.iterchildren(W + "tc"):
            own_rule = child(cell, "tcPr", "tcBorders", "bottom")
            edge = max(edge, usual_rule if own_rule is None else points(own_rule, "sz") * _EIGHTHS)
            if not is_turned(cell):
                tallest = max(tallest, self.content(cell, cell_width(cell) - across))
        return max(tallest + down, points(child(row, "trPr", "trHeight"))) + edge

    def content(self, container: Any, width: float) -> float:
        """The height of what a cell, a header or a footer holds."""
        height = 0.0
        for element in container.iterchildren(W + "p", W + "tbl"):
            if element.tag == W + "p":
                height += self.paragraph(element, width)
                continue
            height += rule_width(element, "top")
            for row in element.iterchildren(W + "tr"):
                height += self.row(row, "bottom" if row.getnext() is None else "insideH")
        return height


def rule_width(table: Any, side: str) -> float:
    """How thick a table's rule is on one side, such as `bottom` or `insideH`."""
    return points(child(table, "tblPr", "tblBorders", side), "sz") * _EIGHTHS


def style_name(paragraph: Any) -> str:
    style = child(paragraph, "pPr", "pStyle")
    return "Normal" if style is None else str(style.get(W + "val"))


def is_turned(cell: Any) -> bool:
    """Whether a cell's text runs sideways."""
    return child(cell, "tcPr", "textDirection") is not None


def cell_width(cell: Any) -> float:
    width = child(cell, "tcPr", "tcW")
    if width is None or width.get(W + "type") != "dxa":
        return _UNSTATED_WIDTH
    return points(width, "w", _UNSTATED_WIDTH)


class Padding(NamedTuple):
    across: float  # left and right together
    down: float  # top and bottom together


def padding(table: Any) -> Padding:
    """What a table's cell margins take up."""
    margins = child(table, "tblPr", "tblCellMar")
    if margins is None:
        return Padding(_DEFAULT_PADDING, 0)
    top, left, bottom, right = (points(child(margins, side), "w") for side in ("top", "left", "bottom", "right"))
    return Padding(left + right, top + bottom)
