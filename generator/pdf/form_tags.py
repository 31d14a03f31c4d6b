"""Put right the tags that an engine gave a form. This is done once for each form, before it is cached."""

import io
import re
from itertools import takewhile
from typing import Any

from pikepdf import Array, Dictionary, Name, NumberTree, Page, Pdf, Stream

from generator.pdf.elements import TagElement, as_list, read_elements, write_elements
from generator.pdf.table_tags import with_true_tables
from generator.pdf.word_tables import word_tables

_ARTIFACT = re.compile(rb"/Artifact BMC\n(.*?)\bEMC\n", re.DOTALL)
_FIGURE = re.compile(rb"/Figure ?<<\s*/MCID (\d+)\s*>> ?BDC\n(.*?)\bEMC\n", re.DOTALL)
_TEXT = re.compile(rb"\bBT\s")
_PICTURE = re.compile(rb"\sDo\s")
_RULE = re.compile(rb"\sl\sS\s")


def retagged(printed: bytes, docx: bytes) -> bytes:
    """The PDF that was printed from `docx`, with tags that say what its parts are. The pages look the same."""
    with Pdf.open(io.BytesIO(printed)) as pdf:
        root = pdf.Root.get("/StructTreeRoot")
        if root is None or "/ParentTree" not in root:
            return printed
        parents = NumberTree(pdf.make_indirect(root.ParentTree))
        pages = [page for page in pdf.pages if "/StructParents" in page and isinstance(page.get("/Contents"), Stream)]
        # For each page, the element that owns each of its tagged pieces.
        owners = [parents[int(page.StructParents)] for page in pages]
        for page, page_owners in zip(pages, owners, strict=True):
            _hide_plain_shapes(page, page_owners)
        body = []
        for top in with_true_tables(read_elements(root), word_tables(docx)):
            if top.role == "Document" and top.original is None:
                body += top.kids
            else:
                body.append(top)
        if pages and pages[0].index == 0:
            header, footer = _tag_header_and_footer(pdf, pages[0], owners[0])
            body = [*header, *body, *footer]
        write_elements(pdf, root, [TagElement("Document", body)])
        buffer = io.BytesIO()
        pdf.save(buffer, compress_streams=False, deterministic_id=True, fix_metadata_version=False)
        return buffer.getvalue()


def _hide_plain_shapes(page: Page, owners: Any) -> None:
    """Mark shapes with no words and no description as decoration.

    LibreOffice calls each bar of the frame a figure.
    """

    def hide(figure: re.Match[bytes]) -> bytes:
        number = int(figure[1])
        element = owners[number]
        if _TEXT.search(figure[2]) or _PICTURE.search(figure[2]) or "/Alt" in element or len(as_list(element.K)) > 1:
            return figure[0]
        element.S = Name.NonStruct
        element.K = Array()
        owners[number] = None
        return b"/Artifact BMC\n%sEMC\n" % figure[2]

    content = page.Contents.read_bytes()
    changed = _FIGURE.sub(hide, content)
    if changed != content:
        page.Contents.write(changed)


def _tag_header_and_footer(pdf: Pdf, page: Page, owners: Any) -> tuple[list[TagElement], list[TagElement]]:
    """Tag the text of a first page's header and footer, and return the elements of each.

    The engines hide them from screen readers, but a form's title, first blocks and preparer are there. The header is
    drawn before everything that is tagged, and the footer after it. Later pages only repeat them.
    """
    content = page.Contents.read_bytes()
    if b"/MCID" not in content:
        return [], []
    header = list(_ARTIFACT.finditer(content, 0, content.find(b"/MCID")))
    footer = list(_ARTIFACT.finditer(content, content.rfind(b"/MCID")))
    title = list(takewhile(lambda artifact: not _RULE.search(artifact[1]), header))
    replacements: list[tuple[re.Match[bytes], bytes]] = []

    def tag(role: str, artifacts: list[re.Match[bytes]]) -> list[TagElement]:
        texts = [artifact for artifact in artifacts if _TEXT.search(artifact[1])]
        if not texts:
            return []
        element = pdf.make_indirect(Dictionary(Pg=page.obj, K=Array()))
        for text in texts:
            number = len(owners)
            replacements.append((text, b"/%s <</MCID %d>> BDC\n%sEMC\n" % (role.encode(), number, text[1])))
            element.K.append(number)
            owners.append(element)
        return [TagElement(role, original=element)]

    before = tag("H1", title)
    for band in _bands(header[len(title) :]):
        before += tag("P", band)
    after = []
    for band in _bands(footer):
        after += tag("P", band)
    for artifact, tagged in reversed(replacements):
        content = content[: artifact.start()] + tagged + content[artifact.end() :]
    page.Contents.write(content)
    return before, after


def _bands(artifacts: list[re.Match[bytes]]) -> list[list[re.Match[bytes]]]:
    """Each row of a header or footer, which starts with the drawing of its rules."""
    bands: list[list[re.Match[bytes]]] = [[]]
    for artifact in artifacts:
        if _RULE.search(artifact[1]):
            bands.append([])
        bands[-1].append(artifact)
    return bands
