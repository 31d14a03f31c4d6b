"""Give each link a place in the tag tree, around its own words, so that a screen reader meets it where it stands."""

from typing import Any

from pikepdf import Array, Dictionary, Name, NumberTree, Page, Pdf

from generator.pdf.elements import as_list, is_same
from generator.pdf.places import PageArea

_WITHIN = 0.7  # the share of a word's box that a link must cover. Letters overhang their line


def untag_links(pdf: Pdf) -> None:
    """Take the links out of the tags. Their words stay."""
    waiting, seen = [pdf.Root.get("/StructTreeRoot")], set()
    while waiting:
        element = waiting.pop()
        if not isinstance(element, Dictionary) or element.objgen in seen:  # a supplied file's tags may form a loop
            continue
        if element.is_indirect:
            seen.add(element.objgen)
        kids = as_list(element.get("/K"))
        kept = [kid for kid in kids if not _refers_to_a_link(kid)]
        if len(kept) < len(kids):
            element.K = Array(kept)
        if element.get("/S") == Name.Link:
            element.S = Name.Span
        waiting += kept


def _refers_to_a_link(kid: Any) -> bool:
    annotation = kid.get("/Obj") if isinstance(kid, Dictionary) else None
    return isinstance(annotation, Dictionary) and annotation.get("/Subtype") == Name.Link


class LinkTagger:
    """Tags the links of one page, in their order. `places` says where each tagged piece of the page is."""

    def __init__(self, pdf: Pdf, page: Page, places: dict[int, PageArea]) -> None:
        self._pdf, self._page, self._root = pdf, page, pdf.Root.StructTreeRoot
        self._root.ParentTree = pdf.make_indirect(self._root.ParentTree)
        self._parents = NumberTree(self._root.ParentTree)
        number: Any = page.get("/StructParents")
        owners = self._parents[number] if isinstance(number, int) and number in self._parents else None
        self._owners: Any = owners if isinstance(owners, Array) else Array()
        self._places = {piece: box for piece, box in places.items() if self._is_owned(piece)}
        self._next_number = max(self._parents, default=-1) + 1
        self._latest: dict[str, Any] = {}  # by address, the element that was last made for it

    def tag(self, annotation: Any, box: PageArea) -> None:
        level = (piece for piece, place in self._places.items() if place.bottom < box.top and box.bottom < place.top)
        shares = {piece: self._places[piece].shared_with(box).area for piece in level}
        touched = [piece for piece, share in shares.items() if share]
        words = [piece for piece in touched if shares[piece] > _WITHIN * self._places[piece].area]
        words = [piece for piece in words if self._owners[piece].get("/S") != Name.Figure]
        if words:
            element = self._around(words, str(annotation.Contents))
        else:
            element = self._beside(max(touched, key=lambda piece: shares[piece], default=None))
        element.K.append(Dictionary(Type=Name.OBJR, Obj=annotation, Pg=self._page.obj))
        annotation.StructParent = self._next_number
        self._parents[self._next_number] = element
        self._root.ParentTreeNextKey = self._next_number = self._next_number + 1
        self._latest[str(annotation.Contents)] = element

    def _around(self, words: list[int], target: str) -> Any:
        """Move the words from their paragraph to a link's element. The lines of a link that wraps share one."""
        owner = self._owners[words[0]]
        kids = as_list(owner.K)
        pieces = (self._piece(kid, owner) for kid in kids)
        moved = {index: piece for index, piece in enumerate(pieces) if piece is not None and piece in words}
        first = min(moved, default=len(kids))
        is_next_line = first and target in self._latest and is_same(kids[first - 1], self._latest[target])
        element = self._latest[target] if is_next_line else self._new(owner)
        for piece in moved.values():
            element.K.append(piece)
            self._owners[piece] = element
            del self._places[piece]
        after = [kid for index, kid in enumerate(kids) if index >= first and index not in moved]
        owner.K = Array([*kids[:first], *([] if is_next_line else [element]), *after])
        return element

    def _beside(self, piece: int | None) -> Any:
        """An element for a link that has no words to itself: in its paragraph, after its picture, or else last."""
        owner = None if piece is None else self._owners[piece]
        if owner is not None and owner.get("/S") == Name.Figure and isinstance(owner.get("/P"), Dictionary):
            parent, kids = owner.P, as_list(owner.P.get("/K"))
            place = next((index + 1 for index, kid in enumerate(kids) if is_same(kid, owner)), len(kids))
        else:
            parent = self._top() if owner is None else owner
            kids = as_list(parent.get("/K"))
            place = len(kids)
        element = self._new(parent)
        parent.K = Array([*kids[:place], element, *kids[place:]])
        return element

    def _top(self) -> Any:
        tops = as_list(self._root.get("/K"))
        return tops[-1] if tops and isinstance(tops[-1], Dictionary) and tops[-1].is_indirect else self._root

    def _new(self, parent: Any) -> Any:
        element = Dictionary(Type=Name.StructElem, S=Name.Link, P=parent, Pg=self._page.obj, K=Array())
        return self._pdf.make_indirect(element)

    def _is_owned(self, piece: int) -> bool:
        return piece < len(self._owners) and isinstance(self._owners[piece], Dictionary) and "/K" in self._owners[piece]

    def _piece(self, kid: Any, owner: Any) -> int | None:
        """The number of the piece of this page that a kid stands for. A paragraph may run on to another page."""
        number, page = kid, owner.get("/Pg")
        if isinstance(kid, Dictionary):
            number, page = kid.get("/MCID"), kid.get("/Pg", page)
        return number if isinstance(number, int) and is_same(page, self._page.obj) else None
