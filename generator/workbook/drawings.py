"""What lies over a sheet's cells: pictures, text boxes and charts. Only a team's own pages print these."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from generator.workbook.damage import failure_means_damage, whole_number
from generator.workbook.grid import Address, parse_address
from generator.workbook.ods_styles import attributes
from generator.workbook.xlsx_package import Package, link_id

_EMU_PER_POINT = 12700
_POINTS_PER_UNIT = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1}
_USUAL_COLUMN = 8.43  # characters
_USUAL_ROW = 15  # points
_MOST_COLUMNS_COVERED = 100
_WHOLE_SIDE = 100_000  # a crop is stored in thousandths of a percent
_POINTS_PER_CHARACTER = 5.7
_PICTURE_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff")


@dataclass(frozen=True)
class Drawn:
    """One thing on a sheet. With neither a picture nor text, it is one that cannot be printed, such as a chart."""

    address: Address  # of its top left corner
    picture: bytes = b""
    size: tuple[float, float] | None = None  # the picture's, in points
    crop: tuple[float, ...] = ()  # the shares cut from its left, top, right and bottom
    description: str = ""
    text: str = ""


def read_drawings(data: bytes, sheet_names: list[str]) -> dict[str, list[Drawn]]:
    """What is drawn on each sheet of a workbook that has opened. Raises UnreadableFileError."""
    if not data.startswith(b"PK"):  # xlrd does not read the pictures of an Excel 97 workbook
        has_pictures = any(signature in data for signature in _PICTURE_SIGNATURES)
        if has_pictures and sheet_names:
            return {sheet_names[0]: [Drawn((1, 1))]}
        return {}
    with failure_means_damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
    with archive:
        package = Package(_Parts(archive))
        if "content.xml" in package.parts:
            tables = package.xml("content.xml").iterfind("{*}body/{*}spreadsheet/{*}table")
            return {attributes(table).get("name", ""): list(_on_ods_sheet(package, table)) for table in tables}
        return {name: list(_on_xlsx_sheet(package, part)) for name, part in package.worksheets().items()}


class _Parts(Mapping[str, bytes]):
    """A zip's files, each unpacked only when it is asked for."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def __getitem__(self, name: str) -> bytes:
        stored = self._names[name]
        with failure_means_damage():
            return self._archive.read(stored)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def _on_xlsx_sheet(package: Package, part: str) -> Iterator[Drawn]:
    for drawing in package.related(part, "drawing").values():
        images = package.related(drawing, "image")
        sheet = package.xml(part)
        for anchor in package.xml(drawing).iterchildren("*"):
            address = _corner(anchor, "from")
            for picture in anchor.iter("{*}pic"):
                blip = picture.find("{*}blipFill/{*}blip")
                image = "" if blip is None else images.get(link_id(blip, "embed"), "")
                about = picture.find("{*}nvPicPr/{*}cNvPr")
                description = "" if about is None else about.get("descr", "")
                data = package.parts.get(image.lower(), b"")
                yield Drawn(address, data, _size(anchor, sheet), _crop(picture), description)
            for text_box in anchor.iter("{*}txBody"):
                text = "\n".join(_text_of(paragraph) for paragraph in text_box.iter("{*}p")).strip()
                if text:
                    yield Drawn(address, text=text)
            for _chart in anchor.iter("{*}graphicFrame"):
                yield Drawn(address)
    yield from _placed_in_cells(package, part)


def _text_of(paragraph: Any) -> str:
    text = ""
    for element in paragraph.iter("{*}t", "{*}br"):
        if element.tag.endswith("}br"):
            text += "\n"
        elif element.text:
            text += element.text
    return text


def _corner(anchor: Any, which: str) -> Address:
    """The cell under an anchor's `from` or `to` corner. The file counts from 0."""
    row = anchor.findtext(f".//{{*}}{which}/{{*}}row") or "0"
    column = anchor.findtext(f".//{{*}}{which}/{{*}}col") or "0"
    return whole_number(row) + 1, whole_number(column) + 1


def _size(anchor: Any, sheet: Any) -> tuple[float, float] | None:
    """A picture's size in points: as its anchor says, or else that of the cells that it covers."""
    for extent in (anchor.find("{*}ext"), anchor.find("{*}pic/{*}spPr/{*}xfrm/{*}ext")):
        if extent is not None:
            width = whole_number(extent.get("cx", "0")) / _EMU_PER_POINT
            height = whole_number(extent.get("cy", "0")) / _EMU_PER_POINT
            if width > 0 and height > 0:
                return width, height
    top, left = _corner(anchor, "from")
    bottom, right = _corner(anchor, "to")
    widths = [_column_width(sheet, column) for column in range(left, min(right, left + _MOST_COLUMNS_COVERED))]
    if not widths or bottom <= top:
        return None
    return sum(widths), (bottom - top) * _USUAL_ROW


def _column_width(sheet: Any, column: int) -> float:
    for columns in sheet.iterfind("{*}cols/{*}col"):
        if whole_number(columns.get("min", "0")) <= column <= whole_number(columns.get("max", "0")):
            with failure_means_damage():
                return float(columns.get("width", _USUAL_COLUMN)) * _POINTS_PER_CHARACTER
    return _USUAL_COLUMN * _POINTS_PER_CHARACTER


def _crop(picture: Any) -> tuple[float, ...]:
    cut = picture.find("{*}blipFill/{*}srcRect")
    if cut is None or not cut.attrib:
        return ()
    return tuple(max(whole_number(cut.get(side, "0")), 0) / _WHOLE_SIDE for side in ("l", "t", "r", "b"))


def _placed_in_cells(package: Package, part: str) -> Iterator[Drawn]:
    """The pictures of Excel's Place in Cell. The cell points at metadata, which points at a value that names one."""
    links_part = "xl/richdata/richvaluerel.xml"
    if links_part not in package.parts:
        return
    images = package.related(links_part, "image")
    metadata = package.xml("xl/metadata.xml")
    links = list(package.xml(links_part))
    values = list(package.xml("xl/richData/rdrichvalue.xml"))
    for cell in package.xml(part).iterfind("{*}sheetData/{*}row/{*}c[@vm]"):
        try:
            record = metadata.findall("{*}valueMetadata/{*}bk/{*}rc")[int(cell.get("vm")) - 1]
            pointer = metadata.findall(".//{*}rvb")[int(record.get("v"))]
            value = values[int(pointer.get("i"))]
            link = links[int(value[0].text)]
            data = package.parts[images[link_id(link)].lower()]
        except (LookupError, ValueError, TypeError):
            continue  # it is some other rich value, and the cell's error is reported
        yield Drawn(parse_address(cell.get("r", "")), data, description=value.findtext("{*}v[3]", ""))


def _on_ods_sheet(package: Package, table: Any) -> Iterator[Drawn]:
    for shapes in table.iterfind("{*}shapes"):
        yield from _ods_shapes(package, shapes, (1, 1))
    top = 1
    for row in table.iter("{*}table-row"):
        left = 1
        for cell in row.iterchildren("*"):
            yield from _ods_shapes(package, cell, (top, left))
            left += whole_number(attributes(cell).get("number-columns-repeated", "1"))
        top += whole_number(attributes(row).get("number-rows-repeated", "1"))


def _ods_shapes(package: Package, holder: Any, address: Address) -> Iterator[Drawn]:
    for shape in holder.iter("{*}frame", "{*}custom-shape"):
        image = shape.find("{*}image")
        if shape.find("{*}object") is not None:
            yield Drawn(address)
        elif image is not None:
            width = _points(attributes(shape).get("width", ""))
            height = _points(attributes(shape).get("height", ""))
            size = (width, height) if width and height else None
            data = package.parts.get(attributes(image).get("href", "").lower(), b"")
            description = shape.findtext("{*}desc") or shape.findtext("{*}title") or ""
            yield Drawn(address, data, size, description=description)
        else:
            paragraphs = ["".join(paragraph.itertext()) for paragraph in shape.iter("{*}p")]
            if text := "\n".join(paragraphs).strip():
                yield Drawn(address, text=text)


def _points(length: str) -> float:
    """A length such as `2.5cm` in points. 0 if it cannot be read."""
    try:
        return float(length[:-2]) * _POINTS_PER_UNIT[length[-2:]]
    except (KeyError, ValueError):
        return 0
