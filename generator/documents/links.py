"""Make a link of each web and e-mail address in a filled form. The text looks as it did."""

import copy
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import XmlPart
from lxml import etree

from generator.documents.word_files import text_parts
from generator.documents.wordml import LINK_ID, W
from generator.values.addresses import find_addresses

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MAY_HOLD_A_LINK = (W + "p", W + "sdtContent", W + "smartTag")
_UNSEEN = (W + "rPr", W + "lastRenderedPageBreak", W + "softHyphen", etree.Comment)  # a comment is a wrap point


def link_addresses(document: Document) -> None:
    """Link each address in the document's text. What is a link already stays as it is.

    An address may lie in several runs, as where it wraps or changes font.
    """
    roots = text_parts(document)
    for part in list(document.part.package.iter_parts()):
        if isinstance(part, XmlPart) and part.element in roots:
            for _, runs in groupby(list(_free_runs(part.element)), lambda run: run.getparent()):
                _link_in(list(runs), part)


def _free_runs(root: Any) -> Iterator[Any]:
    """The runs that are in no link and no field."""
    open_fields = 0
    for run in root.iter(W + "r"):
        edges = [edge.get(W + "fldCharType") for edge in run.iterchildren(W + "fldChar")]
        open_fields += edges.count("begin") - edges.count("end")
        if not edges and not open_fields and run.getparent().tag in _MAY_HOLD_A_LINK:
            yield run


def _link_in(runs: list[Any], part: XmlPart) -> None:
    """Link each address in the runs of one paragraph."""
    text = "".join(_text(piece) for run in runs for piece in run)
    addresses = find_addresses(text)
    if not addresses:
        return
    edges = {edge for address in addresses for edge in (address.start, address.end)}
    starts = _divided(runs, edges)
    for address in addresses:
        inside = [run for run, start in starts.items() if address.start <= start < address.end]
        link_id = part.relate_to(address.target, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        link = etree.Element(W + "hyperlink", {LINK_ID: link_id})
        inside[0].addprevious(link)
        link.extend(inside)


def _text(piece: Any) -> str:
    """What a child of a run adds to the text. Anything else that shows, such as a tab, ends an address."""
    if piece.tag == W + "t":
        return str(piece.text or "")
    if piece.tag == W + "noBreakHyphen":
        return "-"
    return "" if piece.tag in _UNSEEN else " "


def _divided(runs: list[Any], edges: set[int]) -> dict[Any, int]:
    """Divide the runs at these places in their text. Returns each run, with where its text starts."""
    starts = {}
    position = 0
    for run in runs:
        starts[run] = position
        pieces = [piece for piece in run if piece.tag != W + "rPr"]
        for piece in pieces:
            run.remove(piece)
        for piece in pieces:
            for fragment in _fragments(piece, position, edges):
                if position in edges and position > starts[run]:
                    following = _empty_copy(run)
                    run.addnext(following)
                    run = following
                    starts[run] = position
                run.append(fragment)
                position += len(_text(fragment))
    return starts


def _fragments(piece: Any, start: int, edges: set[int]) -> list[Any]:
    """A run's child, whose text begins at `start`, cut at each edge that falls inside it."""
    text = _text(piece)
    cuts = sorted(edge - start for edge in edges if start < edge < start + len(text))
    if not cuts:
        return [piece]
    fragments = []
    for left, right in zip([0, *cuts], [*cuts, len(text)], strict=True):
        fragment = etree.Element(W + "t", {_SPACE: "preserve"})
        fragment.text = text[left:right]
        fragments.append(fragment)
    return fragments


def _empty_copy(run: Any) -> Any:
    """A run with the same formatting and no text."""
    twin = etree.Element(W + "r")
    twin.extend(copy.deepcopy(properties) for properties in run.iterchildren(W + "rPr"))
    return twin
