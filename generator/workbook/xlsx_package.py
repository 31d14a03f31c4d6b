"""The parts of an .xlsx file, and how they point at each other."""

import posixpath
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from generator.office_xml import parse_xml
from generator.workbook.damage import failure_means_damage


def link_id(element: Any, attribute: str = "id") -> str:
    """The relationship that an element names, in whichever namespace."""
    return next((str(value) for key, value in element.items() if key.endswith(f"}}{attribute}")), "")


@dataclass
class Package:
    """The unpacked files of a workbook."""

    parts: Mapping[str, bytes]  # by name, in lower case

    @property
    def main(self) -> str:
        """The name of the part that lists the sheets."""
        return next(iter(self.related("", "officeDocument").values()), "xl/workbook.xml")

    def xml(self, name: str) -> Any:
        """A part's root element, or an empty one if there is no such part. Raises DamagedFileError."""
        with failure_means_damage():
            return parse_xml(self.parts.get(name.lower(), b"<absent/>"))

    def worksheets(self) -> dict[str, str]:
        """The part of each worksheet, by the sheet's name."""
        parts = self.related(self.main, "worksheet")
        entries = self.xml(self.main).iterfind("{*}sheets/{*}sheet")
        return {entry.get("name"): parts[link_id(entry)] for entry in entries if link_id(entry) in parts}

    def related(self, name: str, kind: str) -> dict[str, str]:
        """The parts of one kind that the part `name` points at, by relationship id."""
        folder = posixpath.dirname(name)
        return {
            key: posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            for key, target in self._targets(name, kind).items()
        }

    def addresses(self, name: str) -> dict[str, str]:
        """Where the links of the part `name` lead, by relationship id."""
        return self._targets(name, "hyperlink")

    def _targets(self, name: str, kind: str) -> dict[str, str]:
        folder, base = posixpath.split(name)
        links = self.xml(posixpath.join(folder, "_rels", f"{base}.rels"))
        return {link.get("Id"): link.get("Target", "") for link in links if link.get("Type", "").endswith(f"/{kind}")}
