"""The drawn incident map as a part of the plan."""

import string
import tempfile
from pathlib import Path

from generator.documents import fonts
from generator.documents.map.sheet import map_sheet
from generator.findings import Problem
from generator.pdf.cache import cache_key
from generator.pdf.part import Part
from generator.pdf.printer import Printer
from generator.pdf.proof import not_printed, read_back
from generator.plan.plan import Plan
from generator.values.addresses import find_addresses
from generator.values.text import quoted


def drawn_map_parts(plan: Plan, printer: Printer) -> tuple[list[Part], list[Problem]]:
    """The drawn map, if there is one, and a problem for each label that did not reach the page."""
    if not plan.geography.is_drawn or "map" not in plan.order:
        return [], []
    sheet, expected = map_sheet(plan)
    chosen = fonts.choose_fonts(fonts.UNUSUAL.findall(sheet.words), printer.own_fonts)

    def draw() -> bytes:
        from generator.documents.map.drawing import draw_map
        from generator.documents.truetype import saved_as_truetype
        from generator.pdf.letter_pages import tagged_as_figure
        from generator.pdf.links import links_over, with_links

        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:  # matplotlib keeps fonts open
            text = sheet.words + string.printable
            saved = {font: saved_as_truetype(font, text, Path(folder)) for font in set(chosen.values()) if font}
            by_character = {character: saved[font] if font else None for character, font in chosen.items()}
            drawn = draw_map(sheet, by_character)
        addresses = {}
        for label in (sheet.prepared, *expected):
            for address in find_addresses(label):
                addresses[label[address.start : address.end]] = address.target
        return with_links(tagged_as_figure(drawn, sheet.description), links_over(drawn, addresses))

    pdf = printer.cache.remember(cache_key(repr(sheet), str(chosen)), draw)
    fontless = fonts.without_font(chosen)
    boxed = [value for value in expected if fontless & set(value)]
    problems = [Problem(value.source, fonts.no_font_message(value, fontless), "print-incomplete") for value in boxed]
    for value in not_printed((value for value in expected if value not in boxed), read_back(pdf)):
        message = f"There is no room on the map for {quoted(value)}. Shorten the names, or list fewer facilities."
        problems.append(Problem(value.source, message, "print-incomplete"))
    return [Part("map", "Incident Map", pdf, 1)], problems
