"""Move sheets that we wrote into a team's own .xlsx, and leave all else in it as it is.

Loading and saving the file with a library would drop its shapes, charts and stored results. Here only the list of
sheets and the list of styles grow, and every other part keeps its bytes.
"""

import posixpath
from copy import deepcopy
from itertools import count
from typing import Any

from lxml import etree

from generator.workbook.grid import parse_address
from generator.workbook.xlsx_package import Package
from generator.zips import unzip_parts, zip_parts

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_CONTENT_TYPES = "[content_types].xml"
_STYLE_LISTS = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")  # in order
_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")


class CannotGraftError(Exception):
    """Why a file must not be changed, as the end of a sentence that starts with its name."""


class Graft:
    """The team's file while it is added to. `ours` is a workbook that holds the new sheets."""

    def __init__(self, theirs: bytes, ours: bytes) -> None:
        stored = unzip_parts(theirs)
        self._names = {name.lower(): name for name in stored}
        self._parts = {name.lower(): data for name, data in stored.items()}
        self._theirs = Package(self._parts)
        self._ours = Package({name.lower(): data for name, data in unzip_parts(ours).items()})
        self._edited: dict[str, Any] = {}
        self._book = self._edit(self._theirs.main)
        styles = list(self._theirs.related(self._theirs.main, "styles").values())
        if self._book.tag != f"{_MAIN}workbook" or not styles:
            raise CannotGraftError("is not an ordinary Excel workbook")
        self._refuse_if_guarded()
        folder, base = posixpath.split(self._theirs.main)
        self._links = self._edit(posixpath.join(folder, "_rels", f"{base}.rels"))
        self._styles = self._edit(styles[0])
        self._our_styles = self._ours.xml("xl/styles.xml")
        self._style_numbers: dict[str, str] = {}

    @property
    def titles(self) -> list[str]:
        """The names of all its tabs, those of charts too."""
        return [entry.get("name") for entry in self._book.find(f"{_MAIN}sheets")]

    def add_sheet(self, title: str) -> None:
        """Put our sheet of this name after the last of theirs, so that none of theirs changes its number."""
        link = self._add_part(self._our_sheet(title))
        our_entries = list(self._ours.xml(self._ours.main).find(f"{_MAIN}sheets"))
        our_index = [entry.get("name") for entry in our_entries].index(title)
        state = our_entries[our_index].get("state", "visible")
        sheets = self._book.find(f"{_MAIN}sheets")
        sheet_id = 1 + max(int(entry.get("sheetId")) for entry in sheets)
        entry = _append(sheets, "sheet", name=title, sheetId=str(sheet_id), state=state)
        entry.set(f"{{{_RELATIONSHIP}}}id", link)
        self._copy_print_titles(our_index, len(sheets) - 1)

    def replace_sheet(self, title: str) -> None:
        """Put our sheet in place of the one of this name, which must be one that we wrote."""
        self._edited[self._theirs.worksheets()[title].lower()] = self._our_sheet(title)
        # Excel rebuilds its list of the cells that hold formulas, and calls a file damaged if the list is wrong.
        for link, part in self._theirs.related(self._theirs.main, "calcChain").items():
            self._names.pop(part.lower(), None)
            self._links.remove(next(entry for entry in self._links if entry.get("Id") == link))
            types = self._edit(_CONTENT_TYPES)
            types[:] = [entry for entry in types if entry.get("PartName", "").lower() != f"/{part.lower()}"]

    def add_row(self, title: str, number: int) -> None:
        """Copy a row and its links from our sheet of this name to theirs, where that row must be empty."""
        theirs = self._edit(self._theirs.worksheets()[title])
        ours = self._our_sheet(title)
        rows = theirs.find(f"{_MAIN}sheetData")
        above = [row for row in rows if int(row.get("r", 0)) < number]
        below = [row for row in rows if int(row.get("r", 0)) > number]
        rows[:] = [*above, ours.find(f"{_MAIN}sheetData/{_MAIN}row[@r='{number}']"), *below]
        for extent in theirs.findall(f"{_MAIN}dimension"):
            theirs.remove(extent)
        links = theirs.find(f"{_MAIN}hyperlinks")
        if links is not None:
            kept = [link for link in links if _first_row(link.get("ref")) != number]
            links[:] = [*kept, *ours.iterfind(f"{_MAIN}hyperlinks/*")]

    def to_bytes(self) -> bytes:
        """The team's file with all that has been added."""
        parts = dict(self._parts)
        for name, root in self._edited.items():
            parts[name] = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
        return zip_parts({stored: parts[name] for name, stored in self._names.items()})

    def _add_part(self, worksheet: Any) -> str:
        """Store a worksheet under a free name, and return the id of the workbook's new link to it."""
        folder = posixpath.dirname(self._theirs.main)
        for number in count(1):
            target = f"worksheets/sheet{number}.xml"
            part = posixpath.join(folder, target)
            if part.lower() not in self._names:
                break
        self._names[part.lower()] = part
        self._edited[part.lower()] = worksheet
        _append(self._edit(_CONTENT_TYPES), "Override", PartName=f"/{part}", ContentType=_WORKSHEET_TYPE)
        used = {link.get("Id") for link in self._links}
        free_id = next(f"rId{number}" for number in count(1) if f"rId{number}" not in used)
        _append(self._links, "Relationship", Id=free_id, Type=f"{_RELATIONSHIP}/worksheet", Target=target)
        return free_id

    def _refuse_if_guarded(self) -> None:
        protection = self._book.find(f"{_MAIN}workbookProtection")
        if protection is not None and protection.get("lockStructure") in ("1", "true"):
            raise CannotGraftError("is protected against new tabs")
        if any(name.startswith("_xmlsignatures/") for name in self._parts):
            raise CannotGraftError("is digitally signed")
        if self._theirs.related(self._theirs.main, "revisionHeaders"):
            raise CannotGraftError("tracks its changes")

    def _edit(self, part: str) -> Any:
        """The XML of one of their parts, which will be saved with any changes."""
        if part.lower() not in self._edited:
            self._edited[part.lower()] = self._theirs.xml(part)
        return self._edited[part.lower()]

    def _our_sheet(self, title: str) -> Any:
        """The sheet, with the numbers that its styles have in their file. openpyxl writes its text in the cells."""
        root = self._ours.xml(self._ours.worksheets()[title])
        for tag, attribute in (("c", "s"), ("col", "style")):
            for element in root.iterfind(f".//{_MAIN}{tag}[@{attribute}]"):
                element.set(attribute, self._cell_style(element.get(attribute)))
        for rule in root.iterfind(f".//{_MAIN}cfRule[@dxfId]"):
            rule.set("dxfId", self._adopt("dxfs", self._our_style("dxfs", rule.get("dxfId"))))
        for formula in root.iter(f"{_MAIN}f"):
            formula.set("ca", "1")  # it has no stored result, so Excel must work it out on opening
        for view in root.iter(f"{_MAIN}sheetView"):
            view.attrib.pop("tabSelected", None)  # with two tabs selected, typing would go into both
        return root

    def _cell_style(self, number: str) -> str:
        """The number in their file of one of our cell styles, which is copied there when it is first used."""
        if number not in self._style_numbers:
            style = self._our_style("cellXfs", number)
            for name, attribute in (("fonts", "fontId"), ("fills", "fillId"), ("borders", "borderId")):
                style.set(attribute, self._adopt(name, self._our_style(name, style.get(attribute))))
            style.set("xfId", "0")
            for attribute in ("applyNumberFormat", "applyFont", "applyFill", "applyBorder"):
                style.set(attribute, "1")
            self._style_numbers[number] = self._adopt("cellXfs", style)
        return self._style_numbers[number]

    def _our_style(self, name: str, number: str) -> Any:
        return deepcopy(self._our_styles.find(f"{_MAIN}{name}")[int(number)])

    def _adopt(self, name: str, style: Any) -> str:
        """Add a style to the end of one of their lists, and return its number there."""
        styles = _child(self._styles, name, after=_STYLE_LISTS[: _STYLE_LISTS.index(name)])
        styles.append(style)
        styles.set("count", str(len(styles)))
        return str(len(styles) - 1)

    def _copy_print_titles(self, our_index: int, their_index: int) -> None:
        for name in self._ours.xml(self._ours.main).iterfind(f".//{_MAIN}definedName[@localSheetId='{our_index}']"):
            name.set("localSheetId", str(their_index))
            _child(self._book, "definedNames", after=_BEFORE_NAMES).append(deepcopy(name))


def _first_row(cells: str) -> int:
    """The number of the row in which a range such as C7:D9 starts."""
    row, _ = parse_address(cells.partition(":")[0])
    return row


def _append(parent: Any, tag: str, **attributes: str) -> Any:
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag), attributes)


def _child(parent: Any, tag: str, after: tuple[str, ...]) -> Any:
    """The child with this tag. If there is none, it is made in its place: behind those that it comes `after`."""
    child = parent.find(f"{_MAIN}{tag}")
    if child is None:
        earlier = [index for index, other in enumerate(parent) if etree.QName(other).localname in after]
        child = etree.Element(f"{_MAIN}{tag}")
        parent.insert(max(earlier, default=-1) + 1, child)
    return child
