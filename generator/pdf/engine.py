"""What an engine is: something that turns Word files into PDFs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from generator.documents.fonts import Font


@dataclass(frozen=True)
class WordFile:
    """A Word file that is to be converted."""

    data: bytes
    fonts: tuple[Font, ...] = ()  # those that it names beyond the usual ones


@dataclass(frozen=True)
class Failure:
    """Why an engine gave no PDF."""

    cause: str


class Engine(Protocol):
    """The built-in engine, or LibreOffice."""

    name: str

    @property
    def stamp(self) -> str:
        """A text for cache keys, which changes when the installed engine does. Unlike the version, it is quick."""

    def version(self) -> str:
        """The engine's name and version, for the record."""

    def convert(self, files: Sequence[WordFile]) -> list[bytes | Failure]:
        """A PDF for each file, or why there is none."""
