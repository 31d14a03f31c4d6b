"""A revision says what it changed, old value beside new."""

import copy
import io
import shutil
from dataclasses import astuple

import docx
import pytest

from generator.cycle.next_period import start_next_period
from generator.output.differences import differences
from generator.output.folder import PlanFolder
from generator.output.printed_values import Item
from generator.plan.loading import load_plan
from tests.kit import ROOT, Period, both_engines, picture, squeezed, text_of
from tests.pages.kit import workbook
from tests.test_output_in_use import change, offline

pytestmark = pytest.mark.usefixtures("plan_only")

VALUES = "printed-values.json"


@pytest.fixture(scope="module")
def first_issue(tmp_path_factory):
    period = Period(tmp_path_factory.mktemp("issued") / "flood")
    period.add("205A", "Contacts", "Night Desk | | 202-555-0177 | Personal")
    period.add("200", "Waivers", "Rule | Reason | Approved By \n contact-personal | It is withheld. | Fay Example")
    period.add("215", "Assignments", "2 | I | O | Secret Crew | | | Not agreed. | | | Disapproved")
    return period.books, period.build().pdf


@pytest.fixture
def sealed(period, first_issue):
    books, pdf = first_issue
    period.books = copy.deepcopy(books)
    shutil.copytree(pdf.parent, period.output / pdf.stem)
    folder = PlanFolder(period.output, pdf.stem)
    folder.mark_filed()
    return folder


@both_engines
def test_the_page_follows_the_cover_and_lists_each_change(period, sealed, engine):
    change(period).detail("200", "Revision Reason", "The bridge {{ closed }}.").drop("215", "Assignments", 4)
    period.set("206", "Hospitals", "B2", "Division A, Division O").set("207", "Positions", "B5", "Ben Newcomer")
    period.file("maps/map.png", picture(colour="white")).file("attachments/Detour.png", picture())
    period.detail("208", "Safety Message", "Mind the mud.").detail("208", "Prepared By", "Pat Example")
    built = period.build(engine=engine)
    assert (built.revision, built.draft) == (1, False)
    assert [(one.form, one.first_page) for one in built.contents[:2]] == [("200", 1), ("revision", 2)]
    page = text_of(built, "revision")[0]
    for expected in (
        f"IAP Page 2 of {built.pages}",
        "Reason: The bridge {{ closed }}.",
        "Water Team 1 Work Assignment Restart the pumps. New work.",
        "Branch I Director Name Bea Specimen Ben Newcomer",
        "North Hospital Serves Division A Division A, Division O",
        "Division O (removed)",
        "Safety Message: Mind the mud.",
        "Map File map.png (checksum",
        "Attachment Added (not there) Detour.png",
    ):
        assert squeezed(expected) in squeezed(page)
    assert "Open Route 9" not in page


def test_the_reason_alone_makes_no_revision_and_lasts_one_period(period, sealed):
    assert period.detail("200", "Revision Reason", "The bridge closed.").build().was_kept
    assert load_plan(start_next_period(period.path).path).cover["revision_reason"] == ""


def test_naming_a_file_for_the_public_makes_no_revision_and_lasts_one_period(period, sealed):
    built = period.detail("200", "Public Attachments", "map").build(public=True)
    assert (built.was_kept, built.public_notes) == (True, [])
    assert load_plan(start_next_period(period.path).path).cover["public_attachments"] == ""


def test_an_edited_row_of_an_own_page_shows_old_beside_new(period):
    typed = "*Site | *Beds\nGym | 40\nHall | 25"
    built = period.file("attachments/notes.xlsx", workbook(Shelters=typed)).build()
    PlanFolder.latest(period.output, built.pdf.stem).mark_filed()
    built = period.file("attachments/notes.xlsx", workbook(Shelters=typed.replace("40", "60"))).build()
    assert "Beds 40 60" in (page := text_of(built, "revision")[0]) and "Removed" not in page


def test_a_second_revision_is_compared_with_the_first_and_wants_its_own_reason(period, sealed):
    change(period).detail("200", "Revision Reason", "The bridge closed.").build()
    PlanFolder.latest(period.output, sealed.plan_name).mark_filed()
    assert period.build().was_kept
    built = period.set("215", "Assignments", "G2", "Newer work.").build()
    assert "replaces revision 1" in (page := text_of(built, "revision")[0])
    assert "New work. Newer work." in page
    assert "still that of revision 1" in " ".join(finding.message for finding in built.findings)


def test_what_is_withheld_or_never_printed_is_neither_kept_nor_shown(period, sealed):
    kept = (sealed.path / VALUES).read_text(encoding="utf-8")
    assert ("555-0104" in kept, "555-0177" in kept, "Secret Crew" in kept) == (True, False, False)
    page = text_of(period.set("205A", "Contacts", "D6", "Personal").build(), "revision")[0]
    assert "Government Cell Personal" in page
    assert "555-0104" not in page
    assert "changed too, as they draw on others ICS 204 Assignment List: Division O" in page


def test_the_page_is_held_to_the_proof(period, sealed):
    docx.Document().save(without_tags := io.BytesIO())
    built = change(period).file("templates_docx/report.docx", without_tags.getvalue()).build()
    assert any('"Restart the pumps." did not reach' in finding.message for finding in built.findings if finding.blocks)


def test_old_values_that_are_offline_or_gone_are_said_to_be(period, sealed):
    change(period).write()
    with offline(sealed.path / VALUES):
        built = period.build()
    assert (built.draft, "could not be read" in text_of(built, "revision")[0]) == (False, True)
    assert any("cannot be read just now" in finding.message for finding in built.findings)
    (sealed.path / VALUES).write_bytes(b"[]")
    assert "is missing or damaged" in text_of(period.build(), "revision")[0]


def test_a_plan_of_the_first_release_has_no_old_values(period, tmp_path):
    shutil.unpack_archive(ROOT / "tests/released/format-1.zip", tmp_path)
    pdf = next(tmp_path.glob("records/*/data/FEMA*.pdf"))
    (period.output / pdf.stem).mkdir(parents=True)
    shutil.copy(pdf, period.output / pdf.stem)
    built = period.detail("200", "Plan Number", 2).build()
    assert "made by an earlier release, which kept no list of its values" in text_of(built, "revision")[0]


def crew(name, work, leader="Kim"):
    return Item("Crews", name, {"Name": name, "Work": work, "Leader": leader})


A, B, C = crew("A", "Dig"), crew("B", "Haul", "Lee"), crew("C", "Saw", "Jon")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([A, B], [A, B], []),
        ([A, B], [crew("Z", "Dig"), B], [("Z\nName", "A", "Z")]),
        ([A, B, C], [A, C, B], [("Crews\nOrder", "B\nC", "C\nB")]),
        ([A, B], [B], [("A\nRemoved", "Name: A\nWork: Dig\nLeader: Kim", "(removed)")]),
        ([A, crew("A", "Saw", "Jon")], [crew("A", "Saw", "Jon"), A], []),
        ([A], [C, crew("A", "Fill")], [
            ("C\nAdded", "(not there)", "Name: C\nWork: Saw\nLeader: Jon"), ("A\nWork", "Dig", "Fill"),
        ]),
    ],
)  # fmt: skip
def test_rows_are_followed_when_renamed_moved_added_or_removed(old, new, expected):
    assert [astuple(one) for one in differences(old, new)] == expected
