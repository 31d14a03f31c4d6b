"""Survey an OpenDocument spreadsheet for what the value reader drops."""

import zipfile
from typing import Any

from generator import limits
from generator.office_xml import parse_xml
from generator.workbook.calamine import Surveyed, load_values
from generator.workbook.grid import Address, Marks, Sheet, check_size, password_protected, too_much_content


def read_ods(archive: zipfile.ZipFile, data: bytes) -> list[Sheet]:
    if max(archive.getinfo(name).file_size for name in ("content.xml", "META-INF/manifest.xml")) > limits.CONTENT_BYTES:
        raise too_much_content()
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise password_protected()
    root = parse_xml(archive.read("content.xml"))
    struck_styles = {
        _attributes(text.getparent()).get("name")
        for text in root.iter("{*}text-properties")
        if _attributes(text).get("text-line-through-style", "none") != "none"
    }
    tables = root.iterfind("{*}body/{*}spreadsheet/{*}table")
    return load_values(data, {_attributes(table)["name"]: _survey(table, struck_styles) for table in tables})


def _attributes(element: Any) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def _survey(table: Any, struck_styles: set[str | None]) -> Surveyed:
    sheet, top = Sheet(_attributes(table)["name"]), 1
    marks: dict[Address, Marks] = {}
    for row in table.iter("{*}table-row"):
        height, left = int(_attributes(row).get("number-rows-repeated", 1)), 1
        for cell in row:
            about = _attributes(cell)
            width = int(about.get("number-columns-repeated", 1))
            down, across = (int(about.get(f"number-{axis}-spanned", 1)) for axis in ("rows", "columns"))
            if down > 1 or across > 1:
                sheet.merges.append((top, left, top + down - 1, left + across - 1))
            for note in cell.iter("{*}annotation", "{*}custom-shape", "{*}text-box"):
                sheet.asides.append(((top, left), " ".join("".join(p.itertext()) for p in note.iter("{*}p"))))
            if "value-type" in about or "formula" in about:
                for n in range(min(height * width, limits.CELLS + 1)):
                    marks[top + n // width, left + n % width] = _marks(cell, about, struck_styles)
                if len(marks) > limits.CELLS:
                    check_size(sheet.name, list(marks))
                if _attributes(row).get("visibility", "visible") != "visible":
                    sheet.hidden_rows.update(range(top, top + height))
            left += width
        top += height
    return sheet, marks


def _marks(cell: Any, about: dict[str, str], struck_styles: set[str | None]) -> Marks:
    text = "\n".join("".join(paragraph.itertext()) for paragraph in cell.iterchildren("{*}p"))
    marks = Marks(struck=about.get("style-name", "") in struck_styles)
    marks.partly_struck = any(_attributes(span).get("style-name", "") in struck_styles for span in cell.iter("{*}span"))
    if about.get("value-type") == "error":
        marks.error = text
    elif "value-type" not in about and cell.find("{*}p") is None:
        marks.error = about["formula"].removeprefix("of:")
    elif about.get("value-type") in ("float", "percentage", "currency"):
        marks.number_format = "".join("0" if character.isdigit() else character for character in text)
    return marks
