"""Prepare the text of a filled form for printing: line ends, tabs, other fonts and words too wide for their cell."""

import copy
import re
from collections.abc import Mapping
from itertools import groupby
from typing import Any

from lxml import etree

from generator.documents.fonts import TICK_BOXES, UNUSUAL, Font
from generator.documents.measuring import Measurer, cell_width, is_turned, padding
from generator.documents.metrics import PIECE, cut_word, text_width
from generator.documents.wordml import WRAP_POINT, W, child

_WRAP = "\x00"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_TICK_FONT = "Segoe UI Symbol"


def prepare_text(part: Any, fonts: Mapping[str, Font | None], measure: Measurer) -> None:
    margins = {table: padding(table)[0] for table in part.iter(W + "tbl")}
    for element in list(part.iter(W + "t")):
        text = element.text
        if not text:
            _drop(element)
            continue
        wrapped = _with_wrap_points(text, element.getparent(), measure, margins) if len(text) > 3 else text
        if not wrapped.isprintable() or UNUSUAL.search(text):
            _replace(element, wrapped, fonts)


def _drop(empty_text: Any) -> None:
    """Remove what a blank value left behind, since the engine's time grows with the elements."""
    run = empty_text.getparent()
    run.remove(empty_text)
    if all(part.tag == W + "rPr" for part in run):
        run.getparent().remove(run)


def _with_wrap_points(text: str, run: Any, measure: Measurer, margins: Mapping[Any, float]) -> str:
    paragraph = next(run.iterancestors(W + "p"))
    cell = paragraph.getparent()
    width = cell_width(cell) - margins.get(cell.getparent().getparent(), 0) if cell.tag == W + "tc" else 460
    if max(map(len, text.split()), default=0) * 28 < width or is_turned(cell):
        return text
    style = measure.style_of(paragraph).with_run(child(run, "rPr"))
    width -= style.indent
    if all(text_width(word, style.size, style.bold) <= width for word in text.split(" ")):
        return text
    return "".join(
        _WRAP.join(cut_word(piece, width - 1, style.size, style.bold))
        if text_width(piece.rstrip(), style.size, style.bold) > width
        else piece
        for piece in PIECE.findall(text)
    )


def _replace(element: Any, text: str, fonts: Mapping[str, Font | None]) -> None:
    """Give each font a run of its own, since the built-in engine picks one font for a whole run."""
    run = last = element.getparent()
    properties, rest = run.find(W + "rPr"), list(element.itersiblings())
    run.remove(element)
    for family, characters in groupby(text, lambda character: _family(character, fonts)):
        last.addnext(last := _new_run(properties, family))
        for piece in filter(None, re.split(f"([\n\t{_WRAP}])", "".join(characters))):
            if piece == _WRAP:
                last.append(etree.Comment(WRAP_POINT))
            elif piece in "\n\t":
                etree.SubElement(last, W + ("br" if piece == "\n" else "tab"))
            else:
                etree.SubElement(last, W + "t", {_SPACE: "preserve"}).text = piece
    if rest:
        last.addnext(last := _new_run(properties, ""))
        last.extend(rest)
    if len(run) == (properties is not None):
        run.getparent().remove(run)


def _family(character: str, fonts: Mapping[str, Font | None]) -> str:
    if character in TICK_BOXES:
        return _TICK_FONT
    if character in fonts:
        return font.family if (font := fonts[character]) else "Arial Unicode MS"
    return ""


def _new_run(properties: Any, family: str) -> Any:
    run = etree.Element(W + "r")
    if properties is not None or family:
        run.append(properties := etree.Element(W + "rPr") if properties is None else copy.deepcopy(properties))
    if family:
        etree.strip_elements(properties, W + "rFonts")
        names = {W + script: family for script in ("ascii", "hAnsi", "eastAsia", "cs")}
        properties.insert(len(properties.findall(W + "rStyle")), etree.Element(W + "rFonts", names))
    return run
