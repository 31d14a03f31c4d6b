"""The built-in engine, rdocx. No other module imports it."""

import importlib.util
from collections.abc import Sequence
from pathlib import Path

from generator.documents.wordml import WRAP_POINT
from generator.files import unzip_parts, zip_parts
from generator.pdf.engine import Failure, WordFile

_WRAP = f"<!--{WRAP_POINT}-->".encode()


class Builtin:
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
        document = rdocx.Document.from_bytes(_with_long_words_broken(file.data))
        for font in file.fonts:
            licence = rdocx.FontEmbeddingLicense(authorized=True, identity="the font's own embedding flags")
            document.embed_font(font.family, font.program(), license=licence)
        return document.to_pdfa_deterministic()
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a Rust panic is no Exception
        return Failure(f"the built-in engine stopped: {error}")


def _with_long_words_broken(docx: bytes) -> bytes:
    parts = unzip_parts(docx)
    broken = {
        name: data.replace(_WRAP, b"<w:br/>") for name, data in parts.items() if name.endswith(".xml") and _WRAP in data
    }
    return zip_parts(parts | broken) if broken else docx
