"""Page numbers and marks such as DRAFT, set in the margins where they cover nothing."""

import io
import re
from functools import lru_cache
from typing import Any

from pikepdf import Array, Dictionary, Name, Page, Pdf

from generator.documents.metrics import text_width
from generator.files import shipped
from generator.pdf.builtin import Builtin
from generator.pdf.cache import Cache, cache_key
from generator.pdf.engine import WordFile

BLANK_ON_PURPOSE = "This page is intentionally left blank."
_CHARACTERS = "IAP Page of 0123456789 DRAFT EXERCISE PUBLIC COPY –"
_PAGE_BOX = (149, 44)  # where the shipped footers leave room
_MARGIN_BASELINE = 20
_STYLES = shipped("templates_docx") / "report.docx"


def stamp_characters(cache: Cache) -> bytes:
    """A page of the stamps' characters, from which their embedded font and the output intent are taken."""
    key = cache_key("stamp characters", Builtin().stamp, _STYLES.read_bytes())
    return cache.remember(key, _print_characters)


@lru_cache(maxsize=1)
def _print_characters() -> bytes:
    import docx

    from generator.documents.word_files import saved

    document = docx.Document(str(_STYLES))
    section = document.sections[0]
    section.header.is_linked_to_previous = section.footer.is_linked_to_previous = True  # this removes them
    document.element.body.clear_content()
    paragraph = document.add_paragraph()
    for character in _CHARACTERS + BLANK_ON_PURPOSE:  # a run for each, or the engine would join some into ligatures
        paragraph.add_run(character).bold = True
    pdf = Builtin().convert([WordFile(saved(document))])[0]
    assert isinstance(pdf, bytes), pdf
    return pdf


class Stamper:
    """Writes on the pages of one PDF, in a font that it embeds there."""

    def __init__(self, pdf: Pdf, cache: Cache | None = None) -> None:
        self.pdf = pdf
        self._source = Pdf.open(io.BytesIO(stamp_characters(cache or Cache())))
        fonts = [font for _, font in self._source.pages[0].Resources.Font.items()]
        font = fonts[0]
        character_table = font.ToUnicode.read_bytes().decode("ascii").partition("bfchar")[2]
        pairs = re.findall(r"<(\w{4})> <(\w{4})>", character_table)
        self._codes = {chr(int(character, 16)): code for code, character in pairs}
        self._font = pdf.copy_foreign(font)
        self._save = pdf.make_stream(b"q\n")

    def output_intents(self) -> Any:
        """The colour profile that PDF/A asks for."""
        return self.pdf.copy_foreign(self._source.make_indirect(self._source.Root.OutputIntents))

    def stamp(self, page: Page, number: str, mark: str, has_page_box: bool) -> None:
        """Write the page's number at its foot, and the mark at its head and foot. Either may be blank."""
        if not number and not mark:
            return
        width = float(page.mediabox[2])
        height = float(page.mediabox[3])
        shown = ""
        if number:
            place = _PAGE_BOX if has_page_box else (36, _MARGIN_BASELINE)
            shown += self._text(number, 9, *place)
        if mark:
            left = (width - text_width(mark, 14, bold=True)) / 2
            shown += self._text(mark, 14, left, height - 30)
            shown += self._text(mark, 14, left, _MARGIN_BASELINE - 1)
        resources = page.Resources
        if "/Font" not in resources:
            resources.Font = Dictionary()
        resources.Font.IAPStamp = self._font
        stamp = self.pdf.make_stream(f"\nQ\n/Artifact <</Type /Pagination>> BDC\nq 0 g\n{shown}Q\nEMC\n".encode())
        contents = page.get("/Contents", Array())
        streams = contents if isinstance(contents, Array) else [contents]
        page.Contents = Array([self._save, *streams, stamp])

    def blank_page(self, width: int, height: int, mark: str) -> Page:
        """A page, not yet among the PDF's own, that says it is meant to be empty."""
        left = (width - text_width(BLANK_ON_PURPOSE, 11, bold=True)) / 2
        notice = f"/Artifact BMC\n{self._text(BLANK_ON_PURPOSE, 11, left, height / 2)}EMC\n"
        entries = Dictionary(
            Type=Name.Page,
            MediaBox=[0, 0, width, height],
            Resources=Dictionary(Font=Dictionary(IAPStamp=self._font)),
            Contents=self.pdf.make_stream(notice.encode()),
        )
        page = Page(self.pdf.make_indirect(entries))
        self.stamp(page, "", mark, has_page_box=False)
        return page

    def _text(self, text: str, size: float, x: float, y: float) -> str:
        codes = "".join(self._codes[character] for character in text)
        return f"BT /IAPStamp {size} Tf {x:.1f} {y:.1f} Td <{codes}> Tj ET\n"
