"""What lies on top of a PDF's page: links, fields and comments."""

from typing import Any

from pikepdf import Array, Dictionary, Matrix, Name, Page, Rectangle

# An annotation's flags.
HIDDEN = 2
PRINTS = 4
NOT_SHOWN = 32


def annotations_of(page: Page) -> list[Any]:
    """A page's annotations, less any entry that is malformed."""
    listed = page.get("/Annots")
    if not isinstance(listed, Array):
        return []
    return [entry for entry in listed if isinstance(entry, Dictionary)]


def is_link(annotation: Any) -> bool:
    return bool(annotation.get("/Subtype") == Name.Link)


def set_annotations(page: Page, annotations: list[Any]) -> None:
    """Replace all of a page's annotations with these."""
    if annotations:
        page.Annots = Array(annotations)
    elif "/Annots" in page:
        del page.Annots


def move_annotation(annotation: Any, matrix: Matrix) -> None:
    """Keep an annotation over the same words when its page's content is moved by `matrix`."""
    annotation.Rect = matrix.transform(Rectangle(annotation.Rect)).as_array()
