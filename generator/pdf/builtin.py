"""The built-in engine, rdocx. No other module imports it."""

import importlib.util
import re
from collections.abc import Sequence
from pathlib import Path

from generator.documents.fonts import Font
from generator.documents.wordml import HAIRLINE_STYLE, WRAP_POINT
from generator.pdf.engine import Failure, WordFile
from generator.pdf.lean_tags import with_lean_tags
from generator.zips import unzip_parts, zip_parts

_WRAP = f"<!--{WRAP_POINT}-->".encode()
# Reading is most of the engine's time, and a table's grid already gives these widths.
_CELL_WIDTH = re.compile(rb"<w:tcPr><w:tcW [^>]*/></w:tcPr>|<w:tcW [^>]*/>")


class Builtin:
    """The engine that needs nothing installed."""

    name = "builtin"

    @property
    def stamp(self) -> str:
        spec = importlib.util.find_spec("rdocx")
        assert spec and spec.origin
        return f"rdocx {Path(spec.origin).stat().st_mtime_ns}"

    def version(self) -> str:
        from importlib.metadata import version

        return f"rdocx {version('rdocx')}"

    def convert(self, files: Sequence[WordFile]) -> list[bytes | Failure]:
        return [_convert(file) for file in files]


def _convert(file: WordFile) -> bytes | Failure:
    import rdocx

    try:
        document = rdocx.Document.from_bytes(_for_this_engine(file.data))
        for font in file.fonts:
            licence = rdocx.FontEmbeddingLicense(authorized=True, identity="the font's own embedding flags")
            document.embed_font(font.family, _font_program(font, file.data), license=licence)
        return with_lean_tags(document.to_pdfa_deterministic())
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a Rust panic is no Exception
        return Failure(f"the built-in engine stopped: {error}")


def _font_program(font: Font, docx: bytes) -> bytes:
    """The font as TrueType, with the characters that this Word file needs."""
    from generator.documents.truetype import truetype_program

    xml = b"".join(part for name, part in unzip_parts(docx).items() if name.endswith(".xml"))
    return truetype_program(font, xml.decode(errors="ignore"))


def _for_this_engine(docx: bytes) -> bytes:
    """The file with links that print, with breaks in over-wide words, and without what only slows the engine."""
    from generator.pdf.word_links import make_links_printable

    parts = unzip_parts(docx)
    make_links_printable(parts)
    is_like_ours = HAIRLINE_STYLE in parts.get("word/styles.xml", b"")
    xml_parts = [name for name in parts if name.endswith(".xml")]
    for name in xml_parts:
        parts[name] = parts[name].replace(_WRAP, b"<w:br/>")
        if is_like_ours and b'<w:tblLayout w:type="fixed"/>' in parts[name]:
            parts[name] = _CELL_WIDTH.sub(b"", parts[name])
    return zip_parts(parts)
