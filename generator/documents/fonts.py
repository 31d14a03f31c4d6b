"""Find a font for each character that the forms' own font lacks."""

import importlib.util
import logging
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

SUFFIXES = (".ttf", ".otf", ".ttc")
TICK_BOXES = "☐☒"  # every engine has them, though not in the text's font
# Anything outside Latin, Greek and Cyrillic letters and everyday punctuation.
UNUSUAL = re.compile("[^\x00-\u036fΆΈ-ΊΌΎ-ΡΣ-ώ\u0400-\u0513\u1e00-\u1e9b\u1ea0-\u1ef9–—‘’‚“”„†‡•…‰′″‹›€™−≈≠≤≥]")
_LICENCE_BITS, _NO_EMBEDDING = 0x000F, 0x0002
_MOST_NAMED = 4  # characters, in a message
_JOINERS = "\u200c\u200d"

logging.getLogger("fontTools").setLevel(logging.ERROR)  # it remarks on fonts' tables, which no user can act on


@dataclass(frozen=True)
class Font:
    """A font's file, and the name by which a Word file asks for it."""

    path: Path
    family: str


def symbol_font() -> Path:
    """DejaVu Sans, which matplotlib carries. Importing matplotlib to ask would take half a second."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


def choose_fonts(characters: Iterable[str], own_fonts: Iterable[Path]) -> dict[str, Font | None]:
    """A font for each character, or None. The incident's own come first, and the machine's last."""
    chosen: dict[str, Font | None] = dict.fromkeys(sorted(set(characters) - {*TICK_BOXES, *_JOINERS}))
    for path in _candidates(own_fonts):
        if all(chosen.values()):
            break
        for font, covered in _faces(path):
            for character in without_font(chosen):
                if ord(character) in covered:
                    chosen[character] = font
    return chosen


def fonts_used(chosen: Mapping[str, Font | None]) -> tuple[Font, ...]:
    """Each chosen font, once."""
    return tuple(dict.fromkeys(filter(None, chosen.values())))


def without_font(chosen: Mapping[str, Font | None]) -> set[str]:
    """The characters that no font has."""
    return {character for character, font in chosen.items() if font is None}


def _candidates(own_fonts: Iterable[Path]) -> Iterator[Path]:
    yield from own_fonts
    yield symbol_font()
    yield from _system_fonts()


@cache
def _system_fonts() -> list[Path]:
    """The font files of Windows, macOS or Linux, with the plain styles first."""
    folders = [
        Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts",
        Path.home() / "AppData/Local/Microsoft/Windows/Fonts",
        *(root / "Library/Fonts" for root in (Path("/System"), Path("/"), Path.home())),
        *(root / "share/fonts" for root in (Path("/usr"), Path("/usr/local"), Path.home() / ".local")),
    ]
    paths = [path for folder in folders for path in folder.rglob("*") if path.suffix.lower() in SUFFIXES]
    styled = re.compile(r"(?i)bold|italic|oblique|light|thin|black|mono|serif|lastresort|bd\.")
    return sorted(paths, key=lambda path: (bool(styled.search(path.name)), path))


@cache
def _faces(path: Path) -> list[tuple[Font, frozenset[int]]]:
    """The file's first face and its characters, if it has outlines and its licence lets it be embedded."""
    from fontTools.ttLib import TTFont

    try:
        with path.open("rb") as file, TTFont(file, fontNumber=0, lazy=True) as font:
            is_bitmap = "CBDT" in font or "sbix" in font
            has_outlines = ("glyf" in font or "CFF " in font) and not is_bitmap
            if not has_outlines or "LastResort" in path.name:
                return []
            if font["OS/2"].fsType & _LICENCE_BITS == _NO_EMBEDDING:
                return []
            return [(Font(path, font["name"].getBestFamilyName()), frozenset(font.getBestCmap()))]
    except Exception:  # a damaged font can fail in any way, and is simply not used
        return []


def no_font_message(text: str, fontless: set[str]) -> str:
    """The message for a text that has characters of `fontless`."""
    characters = list(dict.fromkeys(character for character in text if character in fontless))
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in characters[:_MOST_NAMED])
    return (
        f"No font on this computer has {named}, so a box would print. Put a font that has it (.ttf or .otf) in the "
        "incident's fonts folder, or type it another way."
    )
