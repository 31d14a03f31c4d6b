"""What lies on top of a PDF's page: links, fields and comments."""

from typing import Any

from pikepdf import Array, Dictionary, Matrix, Page, Rectangle

HIDDEN, PRINTS, NOT_SHOWN = 2, 4, 32  # an annotation's flags


def annotations_of(page: Page) -> list[Any]:
    listed = page.get("/Annots")
    return [one for one in listed if isinstance(one, Dictionary)] if isinstance(listed, Array) else []


def set_annotations(page: Page, annotations: list[Any]) -> None:
    if annotations:
        page.Annots = Array(annotations)
    elif "/Annots" in page:
        del page.Annots


def move_annotation(annotation: Any, matrix: Matrix) -> None:
    """Keep it over the same words when its page's content is moved by `matrix`."""
    annotation.Rect = matrix.transform(Rectangle(annotation.Rect)).as_array()
