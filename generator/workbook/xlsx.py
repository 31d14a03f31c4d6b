"""Survey an .xlsx for what the value reader drops: errors, formulas never calculated, strikes, hidden rows, notes."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Any, NamedTuple

from generator import limits
from generator.workbook.calamine import Surveyed, load_values
from generator.workbook.damage import DamagedFileError, failure_means_damage, whole_number
from generator.workbook.grid import Address, Marks, Sheet, SheetPicker, Span, parse_address, too_much_content
from generator.workbook.rich_text import Height, Run, mark_runs
from generator.workbook.xlsx_package import Package, link_id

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


class _Style(NamedTuple):
    number_format: str = ""
    struck: bool = False
    bold: bool = False


def read_xlsx(archive: zipfile.ZipFile, pick: SheetPicker = list) -> list[Sheet]:
    """Every sheet. Those that `pick` leaves out are empty."""
    package, lean = _lean_copy(archive)
    calculation = package.xml(package.main).find("{*}calcPr")
    surveyor = _Surveyor(
        package,
        styles=_styles(package.xml("xl/styles.xml")),
        strings=list(package.xml("xl/sharedStrings.xml").iterfind("{*}si")),
        never_calculated=calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true"),
    )
    parts = package.worksheets()
    surveys: dict[str, Surveyed] = {name: (Sheet(name), {}) for name in parts}
    surveys |= {name: surveyor.survey(name, parts[name]) for name in pick(list(parts))}
    return load_values(lean, surveys)


def _lean_copy(archive: zipfile.ZipFile) -> tuple[Package, bytes]:
    """The parts that hold cells, without the empty rows of a sheet formatted to its last row."""
    parts = {}
    size = 0
    buffer = io.BytesIO()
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
    return Package(parts), buffer.getvalue()


def _without_empty_rows(stream: IO[bytes]) -> Iterator[bytes]:
    """A part's XML piece by piece, without the cells and rows that have only a format."""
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


def _text_of(element: Any) -> str | None:
    """An element's text, which may be empty. None if there is no element."""
    if element is None:
        return None
    return element.text or ""


def _has(font: Any, feature: str) -> bool:
    """Whether a font has a feature, such as `strike` or `b`, turned on."""
    element = font.find(f"{{*}}{feature}")
    return element is not None and element.get("val") not in ("0", "false")


def _run(run: Any, cell: _Style) -> Run:
    """One stretch of rich text. With no font of its own, it has that of its cell."""
    text = run.findtext("{*}t", "")
    font = run.find("{*}rPr")
    if font is None:
        return Run(text, cell.struck, bold=cell.bold)
    alignment = font.find("{*}vertAlign")
    height = "" if alignment is None else alignment.get("val")
    return Run(text, _has(font, "strike"), _HEIGHTS.get(height, Height.NORMAL), _has(font, "b"))


def _styles(root: Any) -> dict[str, _Style]:
    """Each cell style, by its number."""
    formats = dict(_BUILT_IN_FORMATS)
    for item in root.iterfind("{*}numFmts/{*}numFmt"):
        formats[item.get("numFmtId")] = item.get("formatCode", "")
    fonts = {}
    for number, font in enumerate(root.iterfind("{*}fonts/{*}font")):
        fonts[str(number)] = (_has(font, "strike"), _has(font, "b"))
    styles = {}
    for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        struck, bold = fonts.get(style.get("fontId"), (False, False))
        styles[str(number)] = _Style(formats.get(style.get("numFmtId"), ""), struck, bold)
    return styles


def _span(cells: str) -> Span:
    """The rows and columns of a range such as B2:D4, or of a single cell."""
    first, _, last = cells.partition(":")
    return (*parse_address(first), *parse_address(last or first))


@dataclass
class _Surveyor:
    """Reads the marks of a workbook's cells from its XML."""

    package: Package
    styles: dict[str, _Style]
    strings: list[Any]
    never_calculated: bool  # a program wrote the file, and stored 0 for every formula

    def survey(self, name: str, part: str) -> Surveyed:
        """The sheet that is stored in `part`, with no values yet, and the marks of its filled cells."""
        if part.lower() not in self.package.parts:
            raise DamagedFileError
        root = self.package.xml(part)
        sheet = Sheet(name)
        marks = {}
        number = 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            # A row or a cell that does not say where it is follows the one before.
            number = whole_number(row.get("r")) if row.get("r") else number + 1
            column = 0
            if row.get("hidden") in ("1", "true") or row.get("ht") == "0":
                sheet.hidden_rows.add(number)
            for cell in row.iterchildren("{*}c"):
                column = parse_address(cell.get("r"))[1] if cell.get("r") else column + 1
                if len(cell):
                    marks[number, column] = self._marks(cell)
        for merge in root.iterfind("{*}mergeCells/{*}mergeCell"):
            sheet.merges.append(_span(merge.get("ref", "")))
        for columns in root.iterfind("{*}cols/{*}col"):
            if columns.get("hidden") in ("1", "true"):
                first = whole_number(columns.get("min"))
                last = whole_number(columns.get("max"))
                sheet.hidden_columns.append(range(first, last + 1))
        self._mark_links(root, part, marks)
        sheet.notes = list(self._notes(part))
        return sheet, marks

    def _mark_links(self, root: Any, part: str, marks: dict[Address, Marks]) -> None:
        """Give each filled cell under a link the address that it leads to."""
        links = root.findall("{*}hyperlinks/{*}hyperlink")
        targets = self.package.addresses(part) if links else {}
        for link in links:
            if link_id(link) not in targets:  # it leads to a place in this workbook
                continue
            top, left, bottom, right = _span(link.get("ref", ""))
            # Excel keeps what follows the # of an address apart.
            target = "#".join(filter(None, (targets[link_id(link)], link.get("location"))))
            is_one_cell = (top, left) == (bottom, right)
            candidates = [(top, left)] if is_one_cell else list(marks)  # a range may be far larger than what is filled
            for row, column in candidates:
                if top <= row <= bottom and left <= column <= right and (row, column) in marks:
                    marks[row, column].link = target

    def _marks(self, cell: Any) -> Marks:
        style = self.styles.get(cell.get("s") or "0", _Style())
        marks = Marks(style.number_format, struck=style.struck, bold=style.bold)
        children = {child.tag.rpartition("}")[2]: child for child in cell.iterchildren("*")}
        stored = _text_of(children.get("v"))
        formula = _text_of(children.get("f"))
        marks.formula = formula
        kind = cell.get("t", "n")
        if formula is not None and not self._has_result(kind, stored):
            marks.error = f"={formula}"
        elif kind == "e":
            marks.error = stored or "#N/A"
        elif kind == "n" and stored:
            with failure_means_damage():
                marks.serial = float(stored)
        rich = self._shared_string(stored) if kind == "s" and stored else children.get("is")
        if rich is not None and any(part.tag.endswith("}r") for part in rich.iterchildren("*")):
            opening = Run(rich.findtext("{*}t", ""), style.struck, bold=style.bold)
            mark_runs(marks, [opening, *(_run(run, style) for run in rich.iterfind("{*}r"))])
        return marks

    def _has_result(self, kind: str, stored: str | None) -> bool:
        """Whether a formula's cell stores what the formula came to."""
        if kind == "inlineStr":
            return True
        if kind == "str":  # its result may be an empty text
            return stored is not None
        if self.never_calculated and stored == "0":
            return False
        return bool(stored)

    def _shared_string(self, stored: str) -> Any:
        try:
            return self.strings[int(stored)]
        except (ValueError, IndexError) as error:
            raise DamagedFileError from error

    def _notes(self, part: str) -> Iterator[tuple[Address, str]]:
        """The text of each note and text box on a sheet, with its cell."""
        for comments in self.package.related(part, "comments").values():
            for comment in self.package.xml(comments).iter("{*}comment"):
                yield parse_address(comment.get("ref", "")), "".join(text.text or "" for text in comment.iter("{*}t"))
        for drawing in self.package.related(part, "drawing").values():
            for anchor in self.package.xml(drawing):
                row = whole_number(anchor.findtext("{*}from/{*}row") or "0") + 1
                column = whole_number(anchor.findtext("{*}from/{*}col") or "0") + 1
                yield (row, column), " ".join(text.text or "" for text in anchor.iter("{*}t"))
