"""The tag tree, by which a screen reader follows a PDF. Merging pages drops it, so it is put together again."""

import re
from collections.abc import Sequence
from typing import Any

from pikepdf import Array, Dictionary, Name, NumberTree, Page, Pdf

_ARTIFACT = re.compile(rb"/Artifact BMC\n(.*?)\nEMC\n", re.DOTALL)


def _element(pdf: Pdf, kind: str, parent: Any, **entries: Any) -> Any:
    return pdf.make_indirect(Dictionary(Type=Name.StructElem, S=Name(f"/{kind}"), P=parent, **entries))


def _as_list(kids: Any) -> list[Any]:
    return list(kids) if isinstance(kids, Array) else [kids]


class TagTree:
    def __init__(self, pdf: Pdf) -> None:
        self.pdf = pdf
        self.root = pdf.Root.StructTreeRoot = pdf.make_indirect(Dictionary(Type=Name.StructTreeRoot))
        self.document = self.root.K = _element(pdf, "Document", self.root, K=Array())
        self.root.ParentTree = pdf.make_indirect(Dictionary(Nums=Array()))
        self.root.ParentTreeNextKey = 0
        pdf.Root.MarkInfo = Dictionary(Marked=True)

    def register(self, parents: Any) -> int:
        """The number by which a page or a field finds its tags."""
        number = int(self.root.ParentTreeNextKey)
        self.root.ParentTree.Nums.extend(Array([number, parents]))
        self.root.ParentTreeNextKey = number + 1
        return number

    def add_section(self, source: Pdf, pages: Sequence[Page], title: str) -> Any:
        """Bring over the tags of `source`, whose pages are already here."""
        section = _element(self.pdf, "Sect", self.document, T=title, K=Array())
        self.document.K.append(section)
        if "/StructTreeRoot" not in source.Root:
            return section
        theirs = self.pdf.copy_foreign(source.make_indirect(source.Root.StructTreeRoot))
        for top in _as_list(theirs.K):
            if top.get("/S") == Name.Document:
                top.S = Name.Div
            top.P = section
            section.K.append(top)
        parents = NumberTree(self.pdf.make_indirect(theirs.ParentTree))
        for page in pages:
            number = page.get("/StructParents")
            own = parents[int(number)] if number is not None and int(number) in parents else Array()
            page.StructParents = self.register(self.pdf.make_indirect(own))
        for key in ("/RoleMap", "/ClassMap"):
            if key in theirs:
                self.root[key] = Dictionary(dict(theirs[key].items()) | dict(self.root.get(key, Dictionary()).items()))
        return section

    def tag_header_blocks(self, section: Any, page: Page) -> None:
        """The built-in engine hides headers and footers from readers, but a form's title and first blocks are there."""
        content = page.Contents.read_bytes() if not isinstance(page.Contents, Array) else b""
        nums = self.root.ParentTree.Nums
        parents, body = nums[2 * int(page.StructParents) + 1], content.find(b"/MCID")
        made: dict[str, Any] = {}

        def retag(match: re.Match[bytes], role: str = "") -> bytes:
            if b"\nBT\n" not in match[1]:
                return match[0]
            role = role or ("header" if b" cm\n" in match[1][:60] else "title")
            kind = "H1" if role == "title" else "P"
            element = made.get(role) or _element(self.pdf, kind, section, Pg=page.obj, K=Array())
            made[role] = element
            element.K.append(len(parents))
            parents.append(element)
            return b"/%s <</MCID %d>> BDC\n%s\nEMC\n" % (kind.encode(), len(parents) - 1, match[1])

        if body < 0:
            return
        tagged = _ARTIFACT.sub(retag, content[:body])
        last = _ARTIFACT.match(content, content.rfind(b"/Artifact BMC\n"))
        if last and last.start() > body and last.end() >= len(content) - 4:
            tagged += content[body : last.start()] + retag(last, "footer") + content[last.end() :]
        else:
            tagged += content[body:]
        if made:
            page.Contents = self.pdf.make_stream(tagged)
            before, after = (
                [made[role] for role in roles if role in made] for roles in (("title", "header"), ("footer",))
            )
            section.K = Array([*before, *section.K, *after])

    def add_field(self, section: Any, page: Page, widget: Any) -> None:
        reference = Dictionary(Type=Name.OBJR, Obj=widget, Pg=page.obj)
        element = _element(self.pdf, "Form", section, Pg=page.obj, K=reference, Alt=widget.TU)
        section.K.append(element)
        widget.StructParent = self.register(element)


def tag_whole_pages(pdf: Pdf, descriptions: Sequence[str]) -> None:
    """Tag each page as one figure with its description or, where that is blank, as one paragraph."""
    tree = TagTree(pdf)
    for page, description in zip(pdf.pages, descriptions, strict=True):
        kind = "Figure" if description else "P"
        element = _element(pdf, kind, tree.document, Pg=page.obj, K=0, **({"Alt": description} if description else {}))
        tree.document.K.append(element)
        page.StructParents = tree.register(pdf.make_indirect(Array([element])))
        page.contents_add(f"/{kind} <</MCID 0>> BDC\n".encode(), prepend=True)
        page.contents_add(b"\nEMC\n")
