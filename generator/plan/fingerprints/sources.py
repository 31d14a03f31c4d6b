"""Which workbooks and which other files shape the printed plan."""

import json
import zipfile
from dataclasses import dataclass
from pathlib import Path

from generator import limits
from generator.errors import UnreadableFileError
from generator.files import sha256
from generator.forms import all_forms
from generator.plan import boundaries
from generator.plan.filled_form import FilledForm
from generator.plan.fingerprints.cells import stored_sheet
from generator.plan.pages.page import PageWorkbook
from generator.plan.plan import Plan
from generator.zips import read_office_file, unzip_parts

# Forms that may be outside the plan, and still decide what these say.
_FEEDERS = {
    "204": ("215", "215A"),
    "209": ("210", "211"),
    "219": ("210", "211"),
    "sitrep": ("210", "211", "collection-plan"),
    "demob-plan": ("210", "211"),
}
_OWN_PAGE_TEMPLATES = ("own_page.docx", "own_page_wide.docx")
_WORD_HOUSEKEEPING = ("docProps/", "customXml/", "word/settings.xml", "[Content_Types].xml", "_rels/", "[trash]/")


@dataclass(frozen=True)
class SourceFile:
    """A file of the team's that is no form's workbook."""

    role: str  # what it is to the plan, such as Map or Template for ICS 204
    path: Path
    checksum: str  # empty when it cannot be read


def shaping_numbers(plan: Plan) -> set[str]:
    """The forms that are in the plan, and those that feed them."""
    return {*plan.order, *(feeder for number in plan.order for feeder in _FEEDERS.get(number, ()))}


def shaping_forms(plan: Plan) -> list[FilledForm]:
    """The workbooks of the forms that shape the plan, less those that are still blank."""
    return [form for number in sorted(shaping_numbers(plan)) for form in plan.filled(number) if form.has_content]


def unreadable_workbooks(plan: Plan, with_check_ins: bool = False) -> list[str]:
    """The files that would not open, of the forms that shape the plan and of the 217A that the 205 borrows from.

    `with_check_ins` adds the 211, for a plan whose 204s showed a last work day.
    """
    numbers = sorted({*shaping_numbers(plan), "217A", *(["211"] if with_check_ins else [])})
    named = [form.name for number in numbers for form in plan.filled(number) if not form.is_readable]
    # A file whose name gives no form may be a shared workbook, with any of them on its tabs.
    unopened = [problem.source for problem in plan.problems if problem.rule == "workbook-unreadable"]
    unnamed = [source.file for source in unopened if not source.form]
    return named + unnamed


def shaping_files(plan: Plan) -> list[SourceFile]:
    """The maps, attachments, logos and own templates of the plan, each kind in the order in which it prints."""
    supplied = plan.supplied
    files = [("Map", path) for path in supplied.maps]
    files += [(f"Sketch on ICS {number}", path) for number, path in supplied.sketches.items() if number in plan.order]
    if plan.has("map"):
        shared = plan.folder.shared_files("maps")
        files += [("Boundaries", path) for path in shared if path.suffix.lower() in boundaries.SUFFIXES]
    files += [("Attachment", path) for path in plan.attachments]
    files += [("Logo", path) for path in plan.folder.shared_files("logos")]
    if supplied.cover_picture:
        files.append(("Cover picture", supplied.cover_picture))
    files += _own_templates(plan)
    pages = plan.page_workbooks
    return [
        SourceFile(role, path, _pages_checksum(pages[path]) if path in pages else _checksum(path))
        for role, path in files
    ]


def _own_templates(plan: Plan) -> list[tuple[str, Path]]:
    """The role and the path of each of the team's templates that the plan is printed with."""
    own = {path.name.lower(): path for path in plan.folder.shared_files("templates_docx")}
    found = []
    for number in sorted(plan.order):
        name = f"{all_forms()[number].stem}{plan.profile.templates.get(number, '')}.docx"
        if name in own and plan.prints(number):
            found.append((f"Template for {all_forms()[number].short_name}", own[name]))
    if plan.cover.has_contents and "contents.docx" in own:
        found.append(("Template for the contents", own["contents.docx"]))
    if any(workbook.pages for workbook in plan.page_workbooks.values()):
        found += [("Template for own pages", own[name]) for name in _OWN_PAGE_TEMPLATES if name in own]
    return found


def _pages_checksum(workbook: PageWorkbook) -> str:
    """A checksum of the cells and drawings of a team's own pages. Saving the workbook again does not change it."""
    if workbook.sheets is None:
        return _checksum(workbook.path)
    content: list[object] = []
    for sheet in workbook.sheets:
        if sheet.hidden:
            continue
        cells = [cell for cell in sheet.cells() if not sheet.hides_column(cell.column)]
        marks = [(cell.marks.bold, cell.marks.weights, cell.marks.link) for cell in cells]
        drawings = [
            (drawn.address, sha256(drawn.picture), drawn.text) for drawn in workbook.drawings.get(sheet.name, ())
        ]
        if cells or drawings:
            content += [stored_sheet(sheet, cells), marks, drawings]
    return sha256(json.dumps(content).encode())


def _checksum(path: Path) -> str:
    """A checksum of a file's bytes, or of a Word file's content. Empty if it cannot be read."""
    try:
        if path.suffix.lower() == ".docx" and (checksum := _word_checksum(path)):
            return checksum
        return sha256(path.read_bytes())
    except OSError:
        return ""  # the build reports the file, and `Edition.matches` refuses to judge without it


def _word_checksum(path: Path) -> str:
    """A checksum of a Word file, without the properties that SharePoint rewrites. Empty if it will not open."""
    try:
        parts = unzip_parts(read_office_file(path, limits.ATTACHMENT_BYTES))
    except (UnreadableFileError, zipfile.BadZipFile):
        return ""
    content = {
        name: sha256(data)
        for name, data in parts.items()
        if not name.startswith(_WORD_HOUSEKEEPING) and not name.endswith((".rels", "/"))
    }
    return sha256(json.dumps(content, sort_keys=True).encode())
