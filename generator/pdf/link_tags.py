"""Give each link a place in the tag tree, around its own words, so that a screen reader meets it where it stands."""

from typing import Any

from pikepdf import Array, Dictionary, Name, NumberTree, Page, Pdf

from generator.pdf.elements import as_list, is_same
from generator.pdf.places import PageArea

_WITHIN = 0.7  # the share of a word's box that a link must cover. Letters overhang their line


def untag_links(pdf: Pdf) -> None:
    """Take the links out of the tags. Their words stay."""
    waiting = [pdf.Root.get("/StructTreeRoot")]
    seen = set()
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


def _place_after(element: Any, kids: list[Any]) -> int:
    """The index that follows an element among these kids, or their end if it is not one of them."""
    for index, kid in enumerate(kids):
        if is_same(kid, element):
            return index + 1
    return len(kids)


class LinkTagger:
    """Tags the links of one page, in their order. `places` says where each tagged piece of the page is."""

    def __init__(self, pdf: Pdf, page: Page, places: dict[int, PageArea]) -> None:
        self._pdf = pdf
        self._page = page
        self._root = pdf.Root.StructTreeRoot
        self._root.ParentTree = pdf.make_indirect(self._root.ParentTree)
        self._parents = NumberTree(self._root.ParentTree)
        number: Any = page.get("/StructParents")
        owners = self._parents[number] if isinstance(number, int) and number in self._parents else None
        self._owners: Any = owners if isinstance(owners, Array) else Array()  # by piece, the element that holds it
        self._places = {piece: box for piece, box in places.items() if self._is_owned(piece)}
        self._next_number = max(self._parents, default=-1) + 1
        self._latest: dict[str, Any] = {}  # by address, the element that was last made for it

    def tag(self, annotation: Any, box: PageArea) -> None:
        """Give the link that lies over `box` an element in the tags."""
        overlaps = self._overlaps(box)
        words = []
        for piece, area in overlaps.items():
            if area > _WITHIN * self._places[piece].area and self._owners[piece].get("/S") != Name.Figure:
                words.append(piece)
        if words:
            element = self._around(words, str(annotation.Contents))
        else:
            most_covered = max(overlaps, key=lambda piece: overlaps[piece], default=None)
            element = self._beside(most_covered)
        element.K.append(Dictionary(Type=Name.OBJR, Obj=annotation, Pg=self._page.obj))
        annotation.StructParent = self._next_number
        self._parents[self._next_number] = element
        self._next_number += 1
        self._root.ParentTreeNextKey = self._next_number
        self._latest[str(annotation.Contents)] = element

    def _overlaps(self, box: PageArea) -> dict[int, float]:
        """For each piece that a box touches, the area that they share."""
        overlaps = {}
        for piece, place in self._places.items():
            is_level = place.bottom < box.top and box.bottom < place.top  # a quick test, which most pieces fail
            if not is_level:
                continue
            if area := place.shared_with(box).area:
                overlaps[piece] = area
        return overlaps

    def _around(self, words: list[int], target: str) -> Any:
        """Move the words from their paragraph to a link's element. The lines of a link that wraps share one."""
        owner = self._owners[words[0]]
        kids = as_list(owner.K)
        moved = {}  # by its place among the kids
        for index, kid in enumerate(kids):
            piece = self._piece(kid, owner)
            if piece is not None and piece in words:
                moved[index] = piece
        first = min(moved, default=len(kids))
        is_next_line = first > 0 and target in self._latest and is_same(kids[first - 1], self._latest[target])
        element = self._latest[target] if is_next_line else self._new(owner)
        for piece in moved.values():
            element.K.append(piece)
            self._owners[piece] = element
            del self._places[piece]
        after = [kid for index, kid in enumerate(kids) if index >= first and index not in moved]
        before = kids[:first]
        if not is_next_line:
            before.append(element)
        owner.K = Array([*before, *after])
        return element

    def _beside(self, piece: int | None) -> Any:
        """An element for a link that has no words to itself: in its paragraph, after its picture, or else last."""
        owner = None if piece is None else self._owners[piece]
        if owner is not None and owner.get("/S") == Name.Figure and isinstance(owner.get("/P"), Dictionary):
            parent = owner.P
            kids = as_list(parent.get("/K"))
            place = _place_after(owner, kids)
        else:
            parent = self._top() if owner is None else owner
            kids = as_list(parent.get("/K"))
            place = len(kids)
        element = self._new(parent)
        parent.K = Array([*kids[:place], element, *kids[place:]])
        return element

    def _top(self) -> Any:
        """The last element at the top of the tree, or the root if there is none."""
        tops = as_list(self._root.get("/K"))
        return tops[-1] if tops and isinstance(tops[-1], Dictionary) and tops[-1].is_indirect else self._root

    def _new(self, parent: Any) -> Any:
        """An empty element for a link. The caller puts it among the parent's kids."""
        element = Dictionary(Type=Name.StructElem, S=Name.Link, P=parent, Pg=self._page.obj, K=Array())
        return self._pdf.make_indirect(element)

    def _is_owned(self, piece: int) -> bool:
        return piece < len(self._owners) and isinstance(self._owners[piece], Dictionary) and "/K" in self._owners[piece]

    def _piece(self, kid: Any, owner: Any) -> int | None:
        """The number of the piece of this page that a kid stands for. A paragraph may run on to another page."""
        number = kid
        page = owner.get("/Pg")
        if isinstance(kid, Dictionary):
            number = kid.get("/MCID")
            page = kid.get("/Pg", page)
        return number if isinstance(number, int) and is_same(page, self._page.obj) else None
