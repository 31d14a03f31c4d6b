"""Survey an .xlsx for what the value reader drops: errors, formulas never calculated, strikes, hidden rows, notes."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Any

from generator import limits
from generator.office_xml import parse_xml
from generator.workbook.calamine import Surveyed, load_values
from generator.workbook.damage import DamagedFileError, failure_means_damage, whole_number
from generator.workbook.grid import Address, Marks, Sheet, parse_address, too_much_content
from generator.workbook.rich_text import Height, Run, mark_runs

_UNUSED_PARTS = re.compile("pivot|externallink|calcchain|theme|docprops|customxml|chart[^s]")
_EMPTY_CELL_OR_ROW = re.compile(rb'<(?:x:)?(?:c|row) r="[^>]*/>')
_BUILT_IN_FORMATS = {
    "1": "0",
    "2": "0.00",
    "3": "#,##0",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    "12": "# ?/?",
    "13": "# ??/??",
    **dict.fromkeys(("5", "6", "42"), "$#,##0;($#,##0)"),
    **dict.fromkeys(("7", "8", "44"), "$#,##0.00;($#,##0.00)"),
    **dict.fromkeys(("37", "38", "41"), "#,##0;(#,##0)"),
    **dict.fromkeys(("39", "40", "43"), "#,##0.00;(#,##0.00)"),
}
_HEIGHTS = {"superscript": Height.RAISED, "subscript": Height.LOWERED}


@dataclass
class _Package:
    parts: dict[str, bytes]

    def xml(self, name: str) -> Any:
        with failure_means_damage():
            return parse_xml(self.parts.get(name.lower(), b"<absent/>"))

    def related(self, name: str, kind: str) -> dict[str, str]:
        """The parts of one kind that the part `name` points at, by relationship id."""
        folder, base = posixpath.split(name)
        return {
            link.get("Id"): posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            for link in self.xml(posixpath.join(folder, "_rels", f"{base}.rels"))
            if link.get("Type", "").endswith(f"/{kind}")
        }


def read_xlsx(archive: zipfile.ZipFile) -> list[Sheet]:
    package, lean = _lean_copy(archive)
    main = next(iter(package.related("", "officeDocument").values()), "xl/workbook.xml")
    workbook = package.xml(main)
    calculation = workbook.find("{*}calcPr")
    surveyor = _Surveyor(
        package,
        styles=_styles(package.xml("xl/styles.xml")),
        strings=list(package.xml("xl/sharedStrings.xml").iterfind("{*}si")),
        never_calculated=calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true"),
    )
    worksheets = package.related(main, "worksheet")
    surveys = {}
    for entry in workbook.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link in worksheets:
            surveys[entry.get("name")] = surveyor.survey(entry.get("name"), worksheets[link])
    return load_values(lean, surveys)


def _lean_copy(archive: zipfile.ZipFile) -> tuple[_Package, bytes]:
    """The parts that hold cells, without the empty rows of a sheet formatted to its last row."""
    parts, size, buffer = {}, 0, io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as lean:
        for entry in archive.infolist():
            name = entry.filename.replace("\\", "/")
            if not name.lower().endswith((".xml", ".rels")) or _UNUSED_PARTS.search(name.lower()):
                continue
            pieces = []
            with failure_means_damage(), archive.open(entry) as stream:
                for piece in _without_empty_rows(stream):
                    size += len(piece)
                    if size > limits.CONTENT_BYTES:
                        raise too_much_content()
                    pieces.append(piece)
            parts[name.lower()] = b"".join(pieces)
            lean.writestr(name, parts[name.lower()])
    return _Package(parts), buffer.getvalue()


def _without_empty_rows(stream: IO[bytes]) -> Iterator[bytes]:
    pending = b""
    while chunk := stream.read(limits.MEGABYTE // 4):
        pending += chunk
        if len(pending) > limits.CONTENT_BYTES:
            raise too_much_content()
        last_row = max(pending.rfind(b'<row r="'), pending.rfind(b'<x:row r="'))
        if last_row > 0:
            whole_rows, pending = pending[:last_row], pending[last_row:]
            if any(tag in whole_rows for tag in (b"v>", b"is>", b"f>", b"sheetData")):
                yield _EMPTY_CELL_OR_ROW.sub(b"", whole_rows)
    yield pending


def _is_struck(font: Any) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")


def _run(run: Any, cell_is_struck: bool) -> Run:
    text, font = run.findtext("{*}t", ""), run.find("{*}rPr")
    if font is None:
        return Run(text, cell_is_struck)
    alignment = font.find("{*}vertAlign")
    height = "" if alignment is None else alignment.get("val")
    return Run(text, _is_struck(font), _HEIGHTS.get(height, Height.NORMAL))


def _styles(root: Any) -> dict[str, tuple[str, bool]]:
    """The number format and strike of each cell style."""
    formats = _BUILT_IN_FORMATS | {
        item.get("numFmtId"): item.get("formatCode", "") for item in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {str(n) for n, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
    return {
        str(n): (formats.get(style.get("numFmtId"), ""), style.get("fontId") in struck)
        for n, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    }


@dataclass
class _Surveyor:
    package: _Package
    styles: dict[str, tuple[str, bool]]
    strings: list[Any]
    never_calculated: bool  # a program wrote the file, and stored 0 for every formula

    def survey(self, name: str, part: str) -> Surveyed:
        if part.lower() not in self.package.parts:
            raise DamagedFileError
        root = self.package.xml(part)
        sheet, marks, number = Sheet(name), {}, 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            number, column = whole_number(row.get("r")) if row.get("r") else number + 1, 0
            if row.get("hidden") in ("1", "true") or row.get("ht") == "0":
                sheet.hidden_rows.add(number)
            for cell in row.iterchildren("{*}c"):
                column = parse_address(cell.get("r"))[1] if cell.get("r") else column + 1
                if len(cell):
                    marks[number, column] = self._marks(cell)
        for merge in root.iterfind("{*}mergeCells/{*}mergeCell"):
            first, _, last = merge.get("ref", "").partition(":")
            sheet.merges.append((*parse_address(first), *parse_address(last or first)))
        sheet.asides = list(self._asides(part))
        return sheet, marks

    def _marks(self, cell: Any) -> Marks:
        number_format, struck = self.styles.get(cell.get("s") or "0", ("", False))
        marks = Marks(number_format, struck=struck)
        children = {child.tag.rpartition("}")[2]: child for child in cell.iterchildren("*")}
        stored, formula = (children[name].text or "" if name in children else None for name in "vf")
        marks.formula = formula
        kind = cell.get("t", "n")
        calculated = stored is not None if kind == "str" else stored and not (self.never_calculated and stored == "0")
        if formula is not None and not calculated and kind != "inlineStr":
            marks.error = f"={formula}"
        elif kind == "e":
            marks.error = stored or "#N/A"
        elif kind == "n" and stored:
            with failure_means_damage():
                marks.serial = float(stored)
        rich = self._shared_string(stored) if kind == "s" and stored else children.get("is")
        if rich is not None and any(part.tag.endswith("}r") for part in rich.iterchildren("*")):
            opening = Run(rich.findtext("{*}t", ""), struck)
            mark_runs(marks, [opening, *(_run(run, struck) for run in rich.iterfind("{*}r"))])
        return marks

    def _shared_string(self, stored: str) -> Any:
        try:
            return self.strings[int(stored)]
        except (ValueError, IndexError) as error:
            raise DamagedFileError from error

    def _asides(self, part: str) -> Iterator[tuple[Address, str]]:
        for comments in self.package.related(part, "comments").values():
            for comment in self.package.xml(comments).iter("{*}comment"):
                yield parse_address(comment.get("ref", "")), "".join(text.text or "" for text in comment.iter("{*}t"))
        for drawing in self.package.related(part, "drawing").values():
            for anchor in self.package.xml(drawing):
                corner = [anchor.findtext(f"{{*}}from/{{*}}{axis}") or "0" for axis in ("row", "col")]
                row, column = (whole_number(index) + 1 for index in corner)
                yield (row, column), " ".join(text.text or "" for text in anchor.iter("{*}t"))
