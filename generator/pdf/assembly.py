"""Merge parts into one tagged PDF, with bookmarks, stamps and signature fields."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any

from pikepdf import Array, Dictionary, Name, OutlineItem, Page, Pdf

from generator.pdf.annotations import PRINTS
from generator.pdf.cache import Cache
from generator.pdf.letter_pages import saved
from generator.pdf.metadata import describe
from generator.pdf.page_links import resolve_page_links
from generator.pdf.part import About, Part, first_pages
from generator.pdf.stamps import Stamper
from generator.pdf.tags import TagTree
from generator.plan.titles import signing_names


def assemble(
    parts: Sequence[Part],
    about: About,
    mark: str = "",
    plan: Sequence[Part] = (),
    signable: bool = False,
    cache: Cache | None = None,
) -> bytes:
    """Merge the parts into one PDF, with `mark` on every page.

    Pages after the cover are numbered by their place in `plan`, if one is given.
    """
    starts = first_pages(plan)
    total = sum(part.pages for part in plan)
    with Pdf.new() as pdf, ExitStack() as sources:
        tags = TagTree(pdf)
        stamper = Stamper(pdf, cache)
        with pdf.open_outline() as outline:
            for part in parts:
                source = sources.enter_context(Pdf.open(io.BytesIO(part.pdf)))
                first = len(pdf.pages)
                pdf.pages.extend(source.pages)
                pages = pdf.pages[first:]
                section = tags.add_section(source, pages, part.title)
                if signable:
                    _add_signature_fields(pdf, part, pages, tags, section)
                for number, page in enumerate(pages, starts.get(part, 0)):
                    is_cover = number == 1 and part.form == "200"
                    label = f"IAP Page {number} of {total}" if part in starts and not is_cover else ""
                    stamper.stamp(page, label, mark, part.has_page_box)
                _keep_layers(pdf, source)
                outline.root.append(OutlineItem(part.title, first))
        resolve_page_links(pdf)
        pdf.Root.OutputIntents = stamper.output_intents()
        if len(parts) > 1:
            pdf.Root.PageMode = Name.UseOutlines
        describe(pdf, about, archival=all(part.archival for part in parts))
        return saved(pdf)


def _add_signature_fields(pdf: Pdf, part: Part, pages: list[Page], tags: TagTree, section: Any) -> None:
    """Put a field on each approver's line. Without a line it is invisible, so that the plan can still be signed."""
    names = signing_names([role for role, _ in part.signatures])
    for name, (role, line) in zip(names, part.signatures, strict=True):
        index, left, bottom, right, top = line or (0, 0, 0, 0, 0)
        empty = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Form, BBox=[0, 0, right - left, top - bottom])
        page = pages[index]
        widget = pdf.make_indirect(
            Dictionary(
                Type=Name.Annot,
                Subtype=Name.Widget,
                FT=Name.Sig,
                T=name,
                TU=role,
                F=PRINTS,
                Rect=[left, bottom, right, top],
                P=page.obj,
                AP=Dictionary(N=empty),
            )
        )
        page.Annots = Array([*page.get("/Annots", Array()), widget])
        page.Tabs = Name.S
        if "/AcroForm" not in pdf.Root:
            pdf.Root.AcroForm = pdf.make_indirect(Dictionary(Fields=Array(), SigFlags=1))
        pdf.Root.AcroForm.Fields.append(widget)
        tags.add_field(section, page, widget)


def _keep_layers(pdf: Pdf, source: Pdf) -> None:
    """Bring over which of a source's layers are hidden. Without this, a supplied map would show them all."""
    if not isinstance(source.Root.get("/OCProperties"), Dictionary):
        return
    theirs = pdf.copy_foreign(source.make_indirect(source.Root.OCProperties))
    if "/OCProperties" not in pdf.Root:
        pdf.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(OFF=Array()))
    pdf.Root.OCProperties.OCGs.extend(theirs.get("/OCGs", Array()))
    pdf.Root.OCProperties.D.OFF.extend(theirs.get("/D", Dictionary()).get("/OFF", Array()))
