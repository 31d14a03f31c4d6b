"""Fonts in TrueType form. The built-in engine and the map label every font so, and PDF readers may believe them."""

import io
from dataclasses import replace
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from fontTools.ttLib.scaleUpem import scale_upem

from generator.documents.fonts import Font
from generator.files import sha256

_TOLERANCE = 1  # font units
_POSTSCRIPT_OUTLINES, _COLLECTION = b"OTTO", b"ttcf"  # how such files begin


def truetype_program(font: Font, text: str) -> bytes:
    """The font as a file of its own. One with PostScript outlines is cut down to `text`, and redrawn."""
    data = font.path.read_bytes()
    if not data.startswith((_POSTSCRIPT_OUTLINES, _COLLECTION)):
        return data
    face = TTFont(io.BytesIO(data), fontNumber=0, recalcTimestamp=False)
    if "CFF " in face:
        _cut_down(face, text)
        _redraw(face)
    return _saved(face)


def in_thousandths(font: Font, text: str) -> bytes:
    """Enough of the font for `text`, at 1,000 units to the em. pyHanko spaces the letters of any other wrongly."""
    face = TTFont(io.BytesIO(truetype_program(font, text)), recalcTimestamp=False)
    _cut_down(face, text)
    scale_upem(face, 1000)
    return _saved(face)


def saved_as_truetype(font: Font, text: str, folder: Path) -> Font:
    """The font as a .ttf file. One of another kind is converted, and saved in `folder`."""
    if font.path.suffix.lower() == ".ttf":
        return font
    program = truetype_program(font, text)
    path = folder / f"{sha256(program)[:16]}.ttf"
    path.write_bytes(program)
    return replace(font, path=path)


def _cut_down(face: TTFont, text: str) -> None:
    """Remove the glyphs that `text` does not need."""
    subsetter = Subsetter(Options(layout_features=["*"], name_IDs=["*"], notdef_outline=True, hinting=False))
    subsetter.populate(text=text)
    subsetter.subset(face)


def _saved(face: TTFont) -> bytes:
    buffer = io.BytesIO()
    face.save(buffer)
    return buffer.getvalue()


def _redraw(face: TTFont) -> None:
    """Replace a face's PostScript outlines with TrueType ones."""
    outlines = face.getGlyphSet()
    glyphs = {}
    for name in face.getGlyphOrder():
        pen = TTGlyphPen(None)
        outlines[name].draw(Cu2QuPen(pen, _TOLERANCE, reverse_direction=True))
        glyphs[name] = pen.glyph()
    for table in {"CFF ", "VORG"} & set(face.keys()):
        del face[table]
    face.sfntVersion = "\0\1\0\0"
    builder = FontBuilder(font=face)
    builder.isTTF = True
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (face["hmtx"][name][0], glyph.xMin) for name, glyph in glyphs.items()})
    builder.setupMaxp()
