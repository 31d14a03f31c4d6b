"""Parsing the XML inside Office files, which come from anywhere."""

from typing import Any

from lxml import etree


def parse_xml(data: bytes) -> Any:
    """The root element. Entities are not expanded, so a file can neither read other files nor multiply itself."""
    return etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True))
