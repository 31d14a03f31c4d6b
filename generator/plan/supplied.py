"""The files in a period folder that are no workbook: maps, sketches, boundaries and attachments."""

from collections.abc import Callable
from pathlib import Path

from generator.errors import UnreadableFileError
from generator.findings import Problem, Source
from generator.plan import boundaries
from generator.plan.plan import SuppliedFiles
from generator.values.text import has_phrase
from generator.workbook.folder import PeriodFolder

_SKETCH_NAMES = {"201": "sketch", "208HM": "site map"}
_PICTURES = (".png", ".jpg", ".jpeg", ".heic", ".tif", ".tiff", ".bmp", ".gif", ".webp")


def find_supplied_files(folder: PeriodFolder, has_form: Callable[[str], bool]) -> SuppliedFiles:
    """Sort out the maps folder. A picture is a form's sketch if it is named so, and that form is there."""
    maps: list[Path] = []
    sketches: dict[str, Path] = {}
    for path in folder.files("maps"):
        shown_by = [
            number for number, name in _SKETCH_NAMES.items() if has_phrase(path.stem, name) and has_form(number)
        ]
        if shown_by and shown_by[0] not in sketches and path.suffix.lower() in _PICTURES:
            sketches[shown_by[0]] = path
        elif path.suffix.lower() not in boundaries.SUFFIXES:
            maps.append(path)
    return SuppliedFiles(tuple(maps), sketches, tuple(folder.files("attachments")))


def read_boundary_files(folder: PeriodFolder) -> tuple[list[boundaries.Boundary], list[Problem]]:
    """The areas of every boundary file, and a problem for each file that cannot be read."""
    outlines, problems = [], []
    for path in folder.shared_files("maps"):
        if path.suffix.lower() in boundaries.SUFFIXES:
            try:
                outlines += boundaries.read_boundaries(path)
            except UnreadableFileError as error:
                problems.append(Problem(Source("map", folder.relative(path)), str(error), "attachment-unreadable"))
    return outlines, problems
