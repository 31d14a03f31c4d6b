"""Survey an OpenDocument spreadsheet for what the value reader drops."""

import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from generator import limits
from generator.office_xml import parse_xml
from generator.workbook.calamine import Surveyed, load_values
from generator.workbook.damage import failure_means_damage, whole_number
from generator.workbook.grid import Address, Marks, Sheet, check_size, password_protected, too_much_content
from generator.workbook.ods_styles import Styles, attributes
from generator.workbook.rich_text import Run, mark_runs

_REFERENCE = re.compile(r"\[\$?(?P<sheet>'(?:[^']|'')*'|[^.\]]*)\.(?P<cells>[^\]]*)\]")
_SPACING = {"s": " ", "tab": " ", "line-break": "\n"}


def read_ods(archive: zipfile.ZipFile, data: bytes) -> list[Sheet]:
    """Every sheet of an .ods file, given both as an open zip and as its bytes."""
    if b"encryption-data" in _part(archive, "META-INF/manifest.xml"):
        raise password_protected()
    with failure_means_damage():
        content = parse_xml(_part(archive, "content.xml"))
        named_styles = parse_xml(_part(archive, "styles.xml") if "styles.xml" in archive.namelist() else b"<absent/>")
    styles = Styles(named_styles, content)
    surveys = [_survey(table, styles) for table in content.iterfind("{*}body/{*}spreadsheet/{*}table")]
    return load_values(data, {sheet.name: (sheet, marks) for sheet, marks in surveys})


def _part(archive: zipfile.ZipFile, name: str) -> bytes:
    with failure_means_damage():
        if archive.getinfo(name).file_size > limits.CONTENT_BYTES:
            raise too_much_content()
        return archive.read(name)


def _count(about: dict[str, str], key: str) -> int:
    """How often a row, column or cell repeats, or how many it spans. 1 where the file does not say."""
    return whole_number(about[key]) if key in about else 1


class _ColumnStyles:
    """The style that each column gives the cells that have none of their own, and which columns are hidden."""

    def __init__(self, table: Any) -> None:
        self._starts = [1]  # the first column of each stretch of like columns
        self._names: list[str] = []  # the style of each stretch
        self.hidden: list[range] = []
        for about in map(attributes, table.iter("{*}table-column")):
            self._names.append(about.get("default-cell-style-name", ""))
            start = self._starts[-1]
            end = start + _count(about, "number-columns-repeated")
            self._starts.append(end)
            if about.get("visibility", "visible") != "visible":
                self.hidden.append(range(start, end))
        self._names.append("")

    def of(self, column: int) -> str:
        return self._names[bisect_right(self._starts, column) - 1]


def _survey(table: Any, styles: Styles) -> Surveyed:
    """A sheet with no values yet, and the marks of its filled cells."""
    sheet = Sheet(attributes(table).get("name", ""))
    column_styles = _ColumnStyles(table)
    sheet.hidden_columns = column_styles.hidden
    marks: dict[Address, Marks] = {}
    top = 1
    for row in table.iter("{*}table-row"):
        height = _count(attributes(row), "number-rows-repeated")
        left = 1
        for cell in row.iterchildren("*"):
            about = attributes(cell)
            width = _count(about, "number-columns-repeated")
            down = _count(about, "number-rows-spanned")
            across = _count(about, "number-columns-spanned")
            if down > 1 or across > 1:
                sheet.merges.append((top, left, top + down - 1, left + across - 1))
            for note in cell.iter("{*}annotation", "{*}custom-shape", "{*}text-box"):
                sheet.notes.append(((top, left), _note_text(note)))
            if "value-type" in about or "formula" in about:
                for repeat in range(min(height * width, limits.CELLS + 1)):
                    rows_down, columns_across = divmod(repeat, width)
                    column = left + columns_across
                    style = about.get("style-name") or column_styles.of(column)
                    marks[top + rows_down, column] = _marks(cell, style, styles)
                if len(marks) > limits.CELLS:
                    check_size(sheet.name, list(marks))
                if attributes(row).get("visibility", "visible") != "visible":
                    sheet.hidden_rows.update(range(top, top + height))
            left += width
        top += height
    for shape in table.iterfind("{*}shapes/*"):  # anchored to the page, not to a cell
        sheet.notes.append(((1, 1), _note_text(shape)))
    return sheet, marks


def _note_text(note: Any) -> str:
    return " ".join("".join(paragraph.itertext()) for paragraph in note.iter("{*}p"))


def _marks(cell: Any, style: str, styles: Styles) -> Marks:
    about = attributes(cell)
    marks = Marks(styles.number_format(style), struck=styles.is_struck(style))
    runs = []
    for paragraph in cell.iterchildren("{*}p"):
        runs += [*_runs(paragraph, Run("", marks.struck, bold=styles.is_bold(style)), styles), Run("\n")]
    mark_runs(marks, runs)
    addresses = (attributes(link).get("href", "#") for link in cell.iterfind("{*}p//{*}a"))
    marks.link = next((address for address in addresses if not address.startswith("#")), "")
    if "formula" in about:
        marks.formula = _REFERENCE.sub(_as_in_excel, about["formula"].partition("=")[2])
    if about.get("value-type") == "error":
        marks.error = "".join(run.text for run in runs).strip()
    elif "value-type" not in about and not runs:
        marks.error = about["formula"].removeprefix("of:")
    return marks


def _runs(element: Any, around: Run, styles: Styles) -> Iterator[Run]:
    """The text of a paragraph or a span, which keeps the format `around` it unless its style says otherwise."""
    style = attributes(element).get("style-name", "")
    run = Run(
        element.text or "",
        styles.is_struck(style, around.struck),
        styles.height(style, around.height),
        styles.is_bold(style, around.bold),
    )
    yield run
    for child in element.iterchildren("*"):
        if spacing := _SPACING.get(child.tag.rpartition("}")[2]):
            yield Run(spacing)
        else:
            yield from _runs(child, run, styles)
        yield replace(run, text=child.tail or "")


def _as_in_excel(reference: re.Match[str]) -> str:
    """A reference such as `[$Sheet1.A1]` in Excel's notation."""
    cells = reference["cells"].replace(".", "")
    return f"{reference['sheet']}!{cells}" if reference["sheet"] else cells
