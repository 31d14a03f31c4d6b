"""A PDF's tags as a screen reader meets them: each with its role and its words."""

from collections import defaultdict
from dataclasses import dataclass

import pikepdf
import pypdfium2
import pypdfium2.raw as pdfium


@dataclass
class Tag:
    role: str
    kids: list["Tag | str"]
    attributes: dict

    @property
    def text(self):
        """Without spaces, which each engine places in its own way."""
        return "".join(kid if isinstance(kid, str) else kid.text for kid in self.kids)

    def children(self, *roles):
        return [kid for kid in self.kids if isinstance(kid, Tag) and (kid.role in roles or not roles)]

    def all(self, *roles):
        found = [self] if self.role in roles or not roles else []
        return found + [tag for kid in self.children() for tag in kid.all(*roles)]


def read_tags(path):
    words = _words_by_mark(path)
    with pikepdf.open(path) as pdf:
        pages = {page.objgen: number for number, page in enumerate(pdf.pages)}
        roles = pdf.Root.StructTreeRoot.get("/RoleMap", {})

        def read(element, page):
            if isinstance(element, int):
                return words[page, element]
            page = pages[element.Pg.objgen] if "/Pg" in element else page
            if "/S" not in element:
                return words[page, element.get("/MCID")]
            kids, attributes = element.get("/K", []), element.get("/A")
            return Tag(
                str(roles.get(str(element.S), element.S))[1:],
                [read(kid, page) for kid in (kids if isinstance(kids, pikepdf.Array | list) else [kids])],
                {key: str(value) for key, value in attributes.items()}
                if isinstance(attributes, pikepdf.Dictionary)
                else {},
            )

        return read(pdf.Root.StructTreeRoot.K, None)


def _words_by_mark(path):
    words = defaultdict(str)
    with pypdfium2.PdfDocument(path.read_bytes()) as document:
        for number, page in enumerate(document):
            text = page.get_textpage()
            for index in range(text.count_chars()):
                character = chr(pdfium.FPDFText_GetUnicode(text, index)).replace("\x02", "-").strip()
                if character:
                    owner = pdfium.FPDFText_GetTextObject(text, index)
                    words[number, pdfium.FPDFPageObj_GetMarkedContentID(owner)] += character
    return words
