"""The finished plan, as a second reader sees it."""

import io
from dataclasses import replace

import pikepdf
import pytest

from generator.pdf.assembly import assemble
from generator.pdf.inspection import Bookmark, SignatureField, differences, inspect_pdf
from generator.pdf.part import About, Part


def part(title, pages, **options):
    with pikepdf.new() as pdf:
        for _ in range(pages):
            pdf.add_blank_page().Resources = pikepdf.Dictionary()
        pdf.save(buffer := io.BytesIO())
    return Part("attachment", title, buffer.getvalue(), pages, **options)


COVER = part("Cover", 1)
SIGNED = part("Objectives – Łódź", 2, signatures=[("Incident Commander", (1, 300.0, 100.0, 500.0, 123.0))])
LAST = part("Medical Plan", 3)
PARTS = [COVER, SIGNED, LAST]


def inspected(parts, signable=True):
    return inspect_pdf(assemble(parts, About("Plan"), plan=parts, signable=signable))


def signed_at(line):
    return [COVER, replace(SIGNED, signatures=[("Incident Commander", line)]), LAST]


def test_it_reads_the_pages_bookmarks_and_fields():
    found = inspected(PARTS)
    assert found.pages == 6
    assert found.bookmarks == (Bookmark("Cover", 1), Bookmark("Objectives – Łódź", 2), Bookmark("Medical Plan", 4))
    assert found.signature_fields == (SignatureField("IC", "Incident Commander", 3, (300, 100, 500, 123)),)
    assert differences(found, PARTS, signable=True) == []


def test_a_draft_must_have_no_signature_field():
    assert differences(inspected(PARTS, signable=False), PARTS, signable=False) == []
    (problem,) = differences(inspected(PARTS), PARTS, signable=False)
    assert problem.message.startswith("The signature field IC belongs to no approver.")


@pytest.mark.parametrize(
    ("assembled", "said"),
    [
        ([COVER, SIGNED], "The PDF has 3 pages, and its parts have 6."),
        ([COVER, SIGNED], "Medical Plan has no bookmark."),
        ([*PARTS, part("Map", 1)], "The bookmark Map belongs to no part of the plan."),
        ([LAST, SIGNED, COVER], "The bookmark Medical Plan is where Cover should be."),
        ([part("Cover", 2), SIGNED, LAST], "Medical Plan should start on page 4, and its bookmark leads to page 5."),
        ([COVER, replace(SIGNED, signatures=[]), LAST], "The Incident Commander has no signature field."),
        (signed_at((0, 300, 100, 500, 123)), "is on page 2, and the line is on page 3."),
        (signed_at((1, 300, 200, 500, 223)), "The signature field of the Incident Commander is not on its line."),
    ],
)
def test_each_difference_is_put_in_words(assembled, said):
    assert said in " ".join(problem.message for problem in differences(inspected(assembled), PARTS, signable=True))
