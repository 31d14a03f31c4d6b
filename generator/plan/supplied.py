"""The files in a period folder that are no workbook: maps, pictures, boundaries and attachments."""

from collections.abc import Callable
from pathlib import Path, PureWindowsPath

from generator.errors import ReadError, UnreadableFileError
from generator.file_names import readable_name
from generator.files import is_folder, visible_files
from generator.findings import Problem, Source
from generator.plan import boundaries
from generator.plan.plan import SuppliedFiles
from generator.values.text import did_you_mean, has_phrase, is_known, quoted
from generator.values.value import Value
from generator.workbook.folder import PeriodFolder

_SKETCH_NAMES = {"201": "sketch", "208HM": "site map"}
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".heic", ".tif", ".tiff", ".bmp", ".gif", ".webp")


def find_supplied_files(folder: PeriodFolder, has_form: Callable[[str], bool]) -> SuppliedFiles:
    """Sort out the maps folder. A picture is a form's sketch if it is named so, and that form is there."""
    maps: list[Path] = []
    sketches: dict[str, Path] = {}
    for path in folder.files("maps"):
        shown_by = [
            number for number, name in _SKETCH_NAMES.items() if has_phrase(path.stem, name) and has_form(number)
        ]
        if shown_by and shown_by[0] not in sketches and path.suffix.lower() in PICTURE_SUFFIXES:
            sketches[shown_by[0]] = path
        elif path.suffix.lower() not in boundaries.SUFFIXES:
            maps.append(path)
    return SuppliedFiles(tuple(maps), sketches, tuple(folder.files("attachments")))


def find_cover_picture(folder: PeriodFolder, name: Value) -> tuple[Path | None, list[Problem]]:
    """The file that Cover Picture names, or the problem. Capitals and the file's ending do not matter."""
    if not is_known(name):
        return None, []
    typed = PureWindowsPath(name.strip("\"“”'"))
    # Of a path that was pasted whole, only the last folder can still be right on another computer.
    subfolder = readable_name(typed.parent.name)
    places = [folder.path, folder.incident]
    if subfolder:
        places = [folder.path / subfolder, folder.incident / subfolder, *places]
    files = [path for place in places for path in _files_in(place)]
    pictures = [path for path in files if path.suffix.lower() in PICTURE_SUFFIXES]
    named = [path for path in files if path.name.casefold() == typed.name.casefold()]
    named += [path for path in pictures if path.stem.casefold() == typed.name.casefold()]
    if named and named[0] in pictures:
        return named[0], []
    if named:
        message = f"{named[0].name} is not a picture. Save it as a PNG or JPEG, and type that file's name here."
    else:
        message = (
            f"There is no picture {quoted(typed.name)} in the period's folder or the incident's."
            f"{did_you_mean(typed.name, [path.name for path in pictures])} Put it there, or clear this cell."
        )
    return None, [Problem(name.source, message, "attachment-unreadable")]


def _files_in(folder: Path) -> list[Path]:
    try:
        return visible_files(folder) if is_folder(folder) else []
    except ReadError:  # the picture is then reported as missing, and the plan still prints
        return []


def read_boundary_files(folder: PeriodFolder) -> tuple[list[boundaries.Boundary], list[Problem]]:
    """The areas of every boundary file, and a problem for each file that cannot be read."""
    outlines = []
    problems = []
    for path in folder.shared_files("maps"):
        if path.suffix.lower() in boundaries.SUFFIXES:
            try:
                outlines += boundaries.read_boundaries(path)
            except UnreadableFileError as error:
                problems.append(Problem(Source("map", folder.relative(path)), str(error), "attachment-unreadable"))
    return outlines, problems
