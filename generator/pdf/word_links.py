"""Put a Word file's links in the one shape that both engines print, and take out those that a plan may not have."""

import posixpath
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from generator.documents.wordml import LINK_ID, W
from generator.office_xml import parse_xml
from generator.values.addresses import link_target

_TEXT_PART = re.compile(r"word/(?:document\d*|header\d*|footer\d*|footnotes|endnotes)\.xml")
_MARGIN_PART = re.compile(r"word/(?:header|footer)\d*\.xml")
_CODE_TEXT = re.compile(rb":instrText[^>]*>([^<]+)")
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_HYPERLINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/hyperlink"
_FIELD_CODE = re.compile(r'\s*HYPERLINK\s+(?:"(?P<quoted>[^"]*)"|(?P<bare>[^\s"\\]+))', re.IGNORECASE)
_FIELD_ANCHOR = re.compile(r'\\l\s+"([^"]*)"')
_PLACED = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}"
_EMU_PER_POINT = 12700
_STYLES = "word/styles.xml"
_PLAIN_STYLE = "PlainLink"


def make_links_printable(parts: dict[str, bytes]) -> None:
    """Rewrite the links in a Word file's parts, in place. One that is not allowed becomes plain text.

    The built-in engine refuses a whole file over one link to a shared drive, and neither engine prints a link that is
    a field. LibreOffice prints none whose text has no character style.
    """
    linked = _parts_with_links(parts, _TEXT_PART)
    for part in linked:
        part.style_links()
        part.save()
    if linked and _STYLES in parts:
        with suppress(SyntaxError):
            parts[_STYLES] = _with_plain_style(parts[_STYLES])


def margin_links(parts: dict[str, bytes]) -> dict[str, str]:
    """Where each link of the headers and footers leads, by its text."""
    targets = {}
    for part in _parts_with_links(parts, _MARGIN_PART):
        for link in part.root.iter(W + "hyperlink"):
            words = "".join(text.text or "" for text in link.iter(W + "t"))
            targets[words] = part.target_of(link)
    return targets


def pictures_by_size(parts: dict[str, bytes]) -> dict[tuple[float, float], list[str]]:
    """Where each picture leads, in the file's order, under its width and height in points. Empty if it is no link."""
    pictures: dict[tuple[float, float], list[str]] = {}
    for part in _parts_with_links(parts, _TEXT_PART):
        for drawing in part.root.iter(f"{_PLACED}inline", f"{_PLACED}anchor"):
            extent = drawing.find(f"{_PLACED}extent")
            is_picture = drawing.find("{*}graphic/{*}graphicData/{*}pic") is not None
            if extent is None or not is_picture:
                continue
            width = float(extent.get("cx", 0)) / _EMU_PER_POINT
            height = float(extent.get("cy", 0)) / _EMU_PER_POINT
            links = (*drawing.iter("{*}hlinkClick"), *drawing.iterancestors(W + "hyperlink"))
            target = part.target_of(links[0]) if links else ""
            pictures.setdefault((width, height), []).append(target)
    return pictures


def _parts_with_links(parts: dict[str, bytes], names: re.Pattern[str]) -> list["_TextPart"]:
    """The parts of these names that may have links, each with only its allowed ones, and none a field."""
    found = []
    for name, xml in parts.items():
        if not (names.fullmatch(name) and _may_have_links(xml)):
            continue
        with suppress(SyntaxError):  # the engine says what is wrong with a damaged part, or passes over it
            found.append(_TextPart(parts, name))
    for part in found:
        part.keep_allowed_links()
        part.turn_fields_into_links()
    return found


def _may_have_links(xml: bytes) -> bool:
    codes = b"".join(_CODE_TEXT.findall(xml))  # Word may divide a field's name between runs
    return any(word in (xml + codes).lower() for word in (b"hyperlink", b"hlinkclick", b"hlinkhover"))


@dataclass
class _Field:
    """A field that is spread over runs: its edges and its code, and then the runs that it shows."""

    markup: list[Any] = field(default_factory=list)
    shown: list[Any] = field(default_factory=list)
    is_past_code: bool = False

    @property
    def code(self) -> str:
        return "".join(element.text or "" for element in self.markup)


class _TextPart:
    """The body, a header, a footer or the notes, with the list of what its links lead to."""

    def __init__(self, parts: dict[str, bytes], name: str) -> None:
        self._parts = parts
        self._name = name
        self._list_name = f"word/_rels/{posixpath.basename(name)}.rels"
        self.root = parse_xml(parts[name])
        self._list = parse_xml(parts.get(self._list_name, f'<Relationships xmlns="{_RELATIONSHIPS}"/>'.encode()))
        self._entries = {entry.get("Id"): entry for entry in self._list.iterchildren("{*}Relationship")}

    def save(self) -> None:
        for name, root in ((self._name, self.root), (self._list_name, self._list)):
            self._parts[name] = etree.tostring(root, encoding="UTF-8", standalone=True)

    def target_of(self, link: Any) -> str:
        """Where a link leads. Empty if that is nowhere that a plan's link may."""
        entry = self._entries.get(link.get(LINK_ID))
        return "" if entry is None else _target(entry.get("Target", ""), link.get(W + "anchor"))

    def keep_allowed_links(self) -> None:
        for link in list(self.root.iter(W + "hyperlink", "{*}hlinkClick", "{*}hlinkHover")):
            if target := self.target_of(link):
                link.attrib.pop(W + "anchor", None)
                link.set(LINK_ID, self._relate(target))
            elif link.tag == W + "hyperlink":
                _unwrap(link)
            else:
                link.getparent().remove(link)

    def turn_fields_into_links(self) -> None:
        for simple in list(self.root.iter(W + "fldSimple")):
            if target := _field_target(simple.get(W + "instr", "")):
                self._wrap(simple.findall(W + "r"), target)
                _unwrap(simple)
        for spread in _spread_fields(self.root):
            if target := _field_target(spread.code):
                self._wrap(spread.shown, target)
                for element in spread.markup:
                    element.getparent().remove(element)

    def style_links(self) -> None:
        """Give a character style, which changes nothing, to each run of a link that has none."""
        for link in self.root.iter(W + "hyperlink"):
            for run in link.iter(W + "r"):
                if run.find(W + "rPr") is None:
                    run.insert(0, etree.Element(W + "rPr"))
                if run.find(f"{W}rPr/{W}rStyle") is None:
                    run.find(W + "rPr").insert(0, etree.Element(W + "rStyle", {W + "val": _PLAIN_STYLE}))

    def _wrap(self, runs: list[Any], target: str) -> None:
        """Put runs inside links to `target`. Neighbouring runs share one."""
        link_id = self._relate(target)
        link = None
        for run in runs:
            if run.getparent().tag == W + "hyperlink":
                continue
            if link is None or run.getprevious() is not link:
                link = etree.Element(W + "hyperlink", {LINK_ID: link_id})
                run.addprevious(link)
            link.append(run)

    def _relate(self, target: str) -> str:
        """Add an address to the part's list, and return its id there."""
        link_id = f"rIdLink{len(self._entries)}"
        facts = {"Id": link_id, "Type": _HYPERLINK, "Target": target, "TargetMode": "External"}
        self._entries[link_id] = etree.SubElement(self._list, f"{{{_RELATIONSHIPS}}}Relationship", facts)
        return link_id


def _target(address: str, anchor: str | None) -> str:
    """An address with its anchor, which is how Word keeps what follows the #. Empty if it is not allowed."""
    return link_target(f"{address}#{anchor}" if anchor else address)


def _field_target(code: str) -> str:
    """Where a HYPERLINK field leads. Empty for any other field, or an address that is not allowed."""
    address = _FIELD_CODE.match(code)
    if address is None:
        return ""
    anchor = _FIELD_ANCHOR.search(code)
    return _target(address["quoted"] or address["bare"] or "", anchor[1] if anchor else None)


def _spread_fields(root: Any) -> list[_Field]:
    """Every field that is spread over runs, in the order in which they end."""
    closed = []
    nested: list[_Field] = []
    for element in root.iter(W + "fldChar", W + "instrText", W + "t", W + "drawing"):
        edge = element.get(W + "fldCharType")
        if edge == "begin":
            nested.append(_Field())
        if not nested:
            continue
        current = nested[-1]
        if edge or element.tag == W + "instrText":
            current.markup.append(element)
        elif current.is_past_code:
            current.shown.append(element.getparent())
        if edge == "separate":
            current.is_past_code = True
        elif edge == "end":
            closed.append(nested.pop())
    return closed


def _unwrap(element: Any) -> None:
    """Put an element's children in its place."""
    for inner in list(element):
        element.addprevious(inner)
    element.getparent().remove(element)


def _with_plain_style(styles: bytes) -> bytes:
    root = parse_xml(styles)
    style = etree.SubElement(root, W + "style", {W + "type": "character", W + "styleId": _PLAIN_STYLE})
    etree.SubElement(style, W + "name", {W + "val": _PLAIN_STYLE})
    return bytes(etree.tostring(root, encoding="UTF-8", standalone=True))
