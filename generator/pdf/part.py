"""One PDF that goes into a larger one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from generator.pdf.proof import SignatureLine


@dataclass(frozen=True, eq=False)
class Part:
    """A form, a map or an attachment, as its own PDF."""

    form: str  # a form's number, map, attachment, revision, notice or contents
    title: str
    pdf: bytes
    pages: int
    source: str = ""  # the supplied file that it comes from
    has_page_box: bool = False  # its footer has the shipped templates' cell for the page number
    archival: bool = True  # whether it meets PDF/A
    signatures: Sequence[tuple[str, SignatureLine | None]] = ()  # each approver's role and line

    @property
    def place(self) -> str:
        """What the order of assembly calls it."""
        return self.source if self.form == "attachment" else self.form


@dataclass(frozen=True)
class About:
    """What the merged PDF says about itself."""

    title: str
    description: str = ""
    keywords: tuple[str, ...] = ()
    record: dict[str, str] = field(default_factory=dict)  # private keys of the document information


def first_pages(parts: Sequence[Part]) -> dict[Part, int]:
    """Where each part starts, counting from 1."""
    return dict(zip(parts, accumulate((part.pages for part in parts), initial=1), strict=False))
