"""A tag tree as plain objects, which are quicker and simpler to rearrange than a PDF's own."""

from dataclasses import dataclass, field
from typing import Any

from pikepdf import Array, Dictionary, Name, Pdf

_REARRANGED = ("Document", "Part", "Sect", "Div", "NonStruct", "Table", "THead", "TBody", "TFoot", "TR", "TH", "TD")


@dataclass(eq=False)
class TagElement:
    """One element of a tag tree, with those beneath it."""

    role: str  # such as P or Table
    kids: list["TagElement"] = field(default_factory=list)
    # Of an element that owns a part of a page. It is kept as it is, since the page refers to it.
    original: Any = None
    attributes: dict[str, Any] = field(default_factory=dict)

    @property
    def is_blank(self) -> bool:
        return self.original is None and all(kid.is_blank for kid in self.kids)

    @property
    def is_heading(self) -> bool:
        return self.role in ("H1", "H2", "H3", "H4", "H5", "H6")


def as_list(kids: Any) -> list[Any]:
    """An element's kids as a list. A PDF may give none, a single one, or an array."""
    if kids is None:
        return []
    return list(kids) if isinstance(kids, Array) else [kids]


def is_same(kid: Any, element: Any) -> bool:
    """Whether a kid is this very element. Comparing them would compare all that they lead to."""
    return isinstance(kid, Dictionary) and kid.is_indirect and kid.objgen == element.objgen


def read_elements(parent: Any) -> list[TagElement]:
    """The elements under a tag tree's root, without the empty ones. An empty cell stays, to keep its column."""
    return _read_all(as_list(parent.get("/K")))


def _read_all(dictionaries: list[Any]) -> list[TagElement]:
    elements = map(_read, dictionaries)
    return [element for element in elements if element.role in ("TD", "TH") or not element.is_blank]


def _read(dictionary: Any) -> TagElement:
    role = str(dictionary["/S"]).removeprefix("/")
    kids = as_list(dictionary.get("/K"))
    owns_content = any(isinstance(kid, int) or "/S" not in kid for kid in kids)
    if owns_content or (kids and role not in _REARRANGED):
        return TagElement(role, original=dictionary)
    return TagElement(role, _read_all(kids))


def write_elements(pdf: Pdf, parent: Any, elements: list[TagElement]) -> None:
    """Make these the kids of `parent`."""
    written = []
    for element in elements:
        role = Name(f"/{element.role}")
        if element.original is None:
            dictionary = pdf.make_indirect(Dictionary(S=role, P=parent))
            if element.kids:
                write_elements(pdf, dictionary, element.kids)
        else:
            dictionary = element.original
            dictionary["/S"] = role
            dictionary["/P"] = parent
        if element.attributes:
            dictionary.A = Dictionary(**element.attributes)
        written.append(dictionary)
    parent["/K"] = Array(written)
