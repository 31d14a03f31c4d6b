"""What an engine is: something that turns Word files into PDFs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from generator.documents.fonts import Font


@dataclass(frozen=True)
class WordFile:
    data: bytes
    fonts: tuple[Font, ...] = ()  # those that it names beyond the usual ones


@dataclass(frozen=True)
class Failure:
    cause: str


class Engine(Protocol):
    name: str

    @property
    def stamp(self) -> str:
        """Changes when the installed engine does. Quick to get, unlike the version."""

    def version(self) -> str: ...

    def convert(self, files: Sequence[WordFile]) -> list[bytes | Failure]: ...
