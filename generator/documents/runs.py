"""Prepare the text of a filled form for printing: line ends, tabs, other fonts and words too wide for their cell."""

import copy
import re
from collections.abc import Mapping
from itertools import groupby, pairwise
from typing import Any

from lxml import etree

from generator.documents.fonts import TICK_BOXES, UNUSUAL, Font
from generator.documents.measuring import Measurer, cell_width, is_turned, padding
from generator.documents.metrics import PIECE, cut_word, text_width
from generator.documents.wordml import WRAP_POINT, W, child

_WRAP = "\x00"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_TICK_FONT = "Segoe UI Symbol"
_FALLBACK_FONT = "Arial Unicode MS"  # for a character that no font of this computer has
_BODY_WIDTH = 460  # points, assumed for text outside a table
_WIDEST_LETTER = 28  # points; text whose words would fit even so need not be measured
_NEVER_CUT = 3  # characters


def prepare_text(part: Any, fonts: Mapping[str, Font | None], measure: Measurer) -> None:
    """Rewrite each text of a part that has a line end, a tab, an unusual character or a word that is too wide."""
    margins = {table: padding(table).across for table in part.iter(W + "tbl")}
    for element in list(part.iter(W + "t")):
        text = element.text
        if not text:
            _drop(element)
            continue
        wrapped = text
        if len(text) > _NEVER_CUT:
            wrapped = _with_wrap_points(text, element.getparent(), measure, margins)
        if not wrapped.isprintable() or UNUSUAL.search(text):
            _replace(element, wrapped, fonts)


def _drop(empty_text: Any) -> None:
    """Remove what a blank value left behind, since the engine's time grows with the elements."""
    run = empty_text.getparent()
    run.remove(empty_text)
    if all(part.tag == W + "rPr" for part in run):
        run.getparent().remove(run)


def _with_wrap_points(text: str, run: Any, measure: Measurer, margins: Mapping[Any, float]) -> str:
    """The text, with a mark at each place where a word must be cut to fit its cell."""
    paragraph = next(run.iterancestors(W + "p"))
    cell = paragraph.getparent()
    if cell.tag == W + "tc":
        table = cell.getparent().getparent()
        width = cell_width(cell) - margins.get(table, 0)
    else:
        width = _BODY_WIDTH
    longest_word = max(map(len, text.split()), default=0)
    if longest_word * _WIDEST_LETTER < width or is_turned(cell):
        return text
    style = measure.style_of(paragraph).with_run(child(run, "rPr"))
    width -= style.indent
    if all(text_width(word, style.size, style.bold) <= width for word in text.split(" ")):
        return text
    pieces = []
    for piece in PIECE.findall(text):
        if text_width(piece.rstrip(), style.size, style.bold) > width:
            pieces.append(_WRAP.join(cut_word(piece, width - 1, style.size, style.bold)))
        else:
            pieces.append(piece)
    return "".join(pieces)


def _replace(element: Any, text: str, fonts: Mapping[str, Font | None]) -> None:
    """Write `text` in place of a text element.

    Each font gets a run of its own, since the built-in engine picks one font for a whole run.
    """
    run = element.getparent()
    properties = run.find(W + "rPr")
    rest = list(element.itersiblings())
    run.remove(element)
    new_runs = []
    for family, characters in groupby(text, lambda character: _family(character, fonts)):
        new_runs.append(_new_run(properties, family))
        _add_text(new_runs[-1], "".join(characters))
    if rest:
        new_runs.append(_new_run(properties, ""))
        new_runs[-1].extend(rest)
    for before, new_run in pairwise([run, *new_runs]):
        before.addnext(new_run)
    if all(part is properties for part in run):
        run.getparent().remove(run)


def _add_text(run: Any, text: str) -> None:
    """Add text to a run, with an element for each line end, tab and wrap point."""
    for piece in re.split(f"([\n\t{_WRAP}])", text):
        if piece == _WRAP:
            run.append(etree.Comment(WRAP_POINT))
        elif piece == "\n":
            etree.SubElement(run, W + "br")
        elif piece == "\t":
            etree.SubElement(run, W + "tab")
        elif piece:
            etree.SubElement(run, W + "t", {_SPACE: "preserve"}).text = piece


def _family(character: str, fonts: Mapping[str, Font | None]) -> str:
    """The font that a character needs, or empty if the text's own will do."""
    if character in TICK_BOXES:
        return _TICK_FONT
    if character not in fonts:
        return ""
    font = fonts[character]
    return font.family if font else _FALLBACK_FONT


def _new_run(properties: Any, family: str) -> Any:
    """An empty run with a copy of these properties, if there are any, and in this font, if one is named."""
    run = etree.Element(W + "r")
    if properties is None and not family:
        return run
    copied = etree.Element(W + "rPr") if properties is None else copy.deepcopy(properties)
    run.append(copied)
    if family:
        etree.strip_elements(copied, W + "rFonts")
        names = {W + script: family for script in ("ascii", "hAnsi", "eastAsia", "cs")}
        after_the_style = len(copied.findall(W + "rStyle"))
        copied.insert(after_the_style, etree.Element(W + "rFonts", names))
    return run
