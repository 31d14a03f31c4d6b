"""The tag tree, by which a screen reader follows a PDF. Merging pages drops it, so it is put together again."""

from collections.abc import Sequence
from typing import Any

from pikepdf import Array, Dictionary, Name, NumberTree, Page, Pdf

from generator.pdf.annotations import annotations_of
from generator.pdf.elements import as_list, is_same

_STANDARD_TAGS = frozenset(
    (
        *("Document", "Part", "Art", "Sect", "Div", "BlockQuote", "Caption", "TOC", "TOCI", "Index", "NonStruct"),
        *("Private", "P", "H", "H1", "H2", "H3", "H4", "H5", "H6", "L", "LI", "Lbl", "LBody"),
        *("Table", "TR", "TH", "TD", "THead", "TBody", "TFoot", "Figure", "Formula", "Form"),
        *("Span", "Quote", "Note", "Reference", "BibEntry", "Code", "Link", "Annot"),
    )
)


def _element(pdf: Pdf, kind: str, parent: Any, **entries: Any) -> Any:
    return pdf.make_indirect(Dictionary(Type=Name.StructElem, S=Name(f"/{kind}"), P=parent, **entries))


class TagTree:
    """The tags of a PDF that is being merged, with a section for each part."""

    def __init__(self, pdf: Pdf, keep: bool = False) -> None:
        """A new tree or, with `keep`, the one that assembly gave the PDF."""
        self.pdf = pdf
        if keep:
            self.root = pdf.Root.StructTreeRoot
            self.document = self.root.K
            return
        self.root = pdf.Root.StructTreeRoot = pdf.make_indirect(Dictionary(Type=Name.StructTreeRoot))
        self.document = self.root.K = _element(pdf, "Document", self.root, K=Array())
        self.root.ParentTree = pdf.make_indirect(Dictionary(Nums=Array()))
        self.root.ParentTreeNextKey = 0
        pdf.Root.MarkInfo = Dictionary(Marked=True)

    def register(self, parents: Any) -> int:
        """The number by which a page, a link or a field finds its tags."""
        number = int(self.root.ParentTreeNextKey)
        NumberTree(self.root.ParentTree)[number] = parents
        self.root.ParentTreeNextKey = number + 1
        return number

    def add_section(self, source: Pdf, pages: Sequence[Page], title: str) -> Any:
        """Bring over the tags of `source`, whose pages are already here."""
        section = _element(self.pdf, "Sect", self.document, T=title, K=Array())
        self.document.K.append(section)
        if "/StructTreeRoot" not in source.Root:
            return section
        theirs = self.pdf.copy_foreign(source.make_indirect(source.Root.StructTreeRoot))
        _free_standard_tags(theirs)
        for top in as_list(theirs.K):
            if top.get("/S") == Name.Document:
                top.S = Name.Div
            top.P = section
            section.K.append(top)
        parents = NumberTree(self.pdf.make_indirect(theirs.ParentTree))
        for page in pages:
            number = page.get("/StructParents")
            page_tags: Any = Array()
            if number is not None and int(number) in parents:
                page_tags = parents[int(number)]
            page.StructParents = self.register(self.pdf.make_indirect(page_tags))
            for link in annotations_of(page):
                if "/StructParent" in link and int(link.StructParent) in parents:
                    link.StructParent = self.register(parents[int(link.StructParent)])
        for key in ("/RoleMap", "/ClassMap"):
            if key in theirs:
                so_far = dict(self.root.get(key, Dictionary()).items())
                self.root[key] = Dictionary(dict(theirs[key].items()) | so_far)
        return section

    def add_field(self, section: Any, page: Page, widget: Any) -> None:
        """Tag a signature field, at the end of its part's section."""
        reference = Dictionary(Type=Name.OBJR, Obj=widget, Pg=page.obj)
        element = _element(self.pdf, "Form", section, Pg=page.obj, K=reference, Alt=widget.TU)
        section.K.append(element)
        widget.StructParent = self.register(element)

    def remove_annotation(self, annotation: Any) -> None:
        """Take out the tag of a field that is leaving its page."""
        parents = NumberTree(self.root.ParentTree)
        number = annotation.get("/StructParent")
        if number is not None and int(number) in parents:
            element = parents[int(number)]
            element.P.K = Array([kid for kid in as_list(element.P.K) if not is_same(kid, element)])
            del parents[int(number)]


def _free_standard_tags(root: Any) -> None:
    """Take standard tags out of a part's role map, which would hold for the whole plan. PDF/UA forbids them there.

    LibreOffice names a paragraph's tag after its style, so a style called Figure would make the map a paragraph.
    """
    roles = root.get("/RoleMap")
    if not isinstance(roles, Dictionary):
        return
    redefined = {}
    for name, role in list(roles.items()):
        if name[1:] in _STANDARD_TAGS:
            del roles[name]
            if role != Name(name):
                redefined[name] = role
    if not redefined:
        return
    waiting = as_list(root.get("/K"))
    seen = set()
    while waiting:
        element = waiting.pop()
        if not isinstance(element, Dictionary) or element.objgen in seen:  # a supplied file's tags may form a loop
            continue
        if element.is_indirect:
            seen.add(element.objgen)
        if str(element.get("/S")) in redefined and "/Alt" not in element:
            element.S = redefined[str(element.S)]
        waiting += as_list(element.get("/K"))


def tag_whole_pages(pdf: Pdf, descriptions: Sequence[str]) -> None:
    """Tag each page as one figure with its description or, where that is blank, as one paragraph."""
    tree = TagTree(pdf)
    for page, description in zip(pdf.pages, descriptions, strict=True):
        kind = "Figure" if description else "P"
        element = _element(pdf, kind, tree.document, Pg=page.obj, K=0)
        if description:
            element.Alt = description
        tree.document.K.append(element)
        page.StructParents = tree.register(pdf.make_indirect(Array([element])))
        page.contents_add(f"/{kind} <</MCID 0>> BDC\n".encode(), prepend=True)
        page.contents_add(b"\nEMC\n")
